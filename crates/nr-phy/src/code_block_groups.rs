//! Code block groups, which are acknowledged and sent again as one (38.214 5.1.7, 6.1.5).

use std::ops::Range;

use nr_tables::Error;
use nr_tables::error::{ensure_length, ensure_range};

use crate::concatenation::MAX_BLOCKS;

/// The blocks of each group, for `c` code blocks and `maxCodeBlockGroupsPerTransportBlock`.
pub fn groups(c: usize, max_groups: usize) -> Result<Vec<Range<usize>>, Error> {
    ensure_range("c", c, 1..=MAX_BLOCKS)?;
    if !matches!(max_groups, 2 | 4 | 6 | 8) {
        return Err(Error::value("max_groups", max_groups, "must be 2, 4, 6 or 8"));
    }
    let m = max_groups.min(c);
    // The first C mod M groups have one block more than the others.
    let start = |group: usize| group * (c / m) + group.min(c % m);
    Ok((0..m).map(|group| start(group)..start(group + 1)).collect())
}

/// The blocks that a transmission leaves out. `cbgti` has a value for each of the `max_groups`,
/// group 0 first: whether it is sent. Those of groups that do not exist are ignored.
pub fn blocks_not_sent(c: usize, max_groups: usize, cbgti: &[bool]) -> Result<Vec<usize>, Error> {
    let groups = groups(c, max_groups)?;
    ensure_length("cbgti", cbgti.len(), max_groups)?;
    Ok(groups.into_iter().zip(cbgti).filter(|(_, sent)| !**sent).flat_map(|(it, _)| it).collect())
}
