//! PDSCH allocations as JSON Lines, with the resource elements that they have.

use lte_tables::{CyclicPrefix, Prbs, Subframe};
use lte_vectors::request::ResourceElements;

use crate::line::Line;
use crate::verification::Difference;

/// Whether `line` is one of an allocation, and not a transport block that notes its own.
pub(crate) fn is_allocation(line: &Line) -> bool {
    (line.has("n_re") || line.has("n_rb_dl")) && !line.has("c_init")
}

/// How the count in `line` differs from the reference's.
pub(crate) fn check(line: &Line) -> Result<Difference, String> {
    let mut subframe = Subframe::new(line.field("n_rb_dl")?, line.field("subframe")?);
    (subframe.crs_ports, subframe.cfi) = (line.field("crs_ports")?, line.field("cfi")?);
    let prefix = line.field::<String>("cp")?.trim().parse::<CyclicPrefix>();
    subframe.prefix = prefix.map_err(|cause| format!("`cp`: {cause}"))?;

    let mut request = ResourceElements::new(&subframe, Prbs::default());
    request.cell_id = line.optional("cell_id")?.unwrap_or_default();
    request.prbs = line.field("prbs")?;
    request.second_slot_prbs = line.optional("second_slot_prbs")?.unwrap_or_default();
    match line.field::<String>("duplex")?.trim().to_ascii_lowercase().as_str() {
        "fdd" => {}
        "tdd" => {
            request.tdd_config = Some(line.field("tdd_config")?);
            request.special_subframe_config = line.optional("special_subframe_config")?;
        }
        _ => return Err("`duplex`: expected fdd or tdd".into()),
    }
    line.offers("n_re")?;
    // A count that is no count at all, such as one below zero, is a difference too.
    let (theirs, ours) = (line.field::<f64>("n_re")?, request.count()?);
    Ok((theirs != ours as f64)
        .then(|| format!("`n_re` is {theirs}, but the reference counts {ours}")))
}
