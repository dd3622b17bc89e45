//! How a file's vectors compare with the reference.

use std::fmt::Display;

use lte_phy::BitSlice;

/// How many differences are described, so that a long stream needs no more memory than a short one.
const DESCRIBED: usize = 100_000;

/// How a file's vectors compare with the reference.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verification {
    /// What the file holds, such as `transport blocks`.
    pub kind: &'static str,
    /// The number of vectors that were checked; never 0.
    pub checked: usize,
    /// The number of those that the reference disagrees with.
    pub differing: usize,
    /// For each of the first 100,000 of these: its place, and the first difference.
    pub mismatches: Vec<String>,
}

/// How one vector differs from the reference, if it does.
pub(crate) type Difference = Option<String>;

impl Verification {
    pub(crate) fn new(kind: &'static str) -> Self {
        Self { kind, checked: 0, differing: 0, mismatches: Vec::new() }
    }

    /// For a file that is one vector.
    pub(crate) fn of_one(kind: &'static str, difference: Difference) -> Self {
        let mismatches = Vec::from_iter(difference);
        Self { kind, checked: 1, differing: mismatches.len(), mismatches }
    }

    pub(crate) fn add(&mut self, place: impl Display, difference: Difference) {
        self.checked += 1;
        let Some(difference) = difference else { return };
        self.differing += 1;
        if self.differing <= DESCRIBED {
            self.mismatches.push(format!("{place}: {difference}"));
        }
    }
}

/// The first difference between a file's `field` and the reference's bits, which have its length.
pub(crate) fn compare(field: &str, theirs: &BitSlice, ours: &BitSlice) -> Difference {
    let mut wrong = theirs.iter().zip(ours).enumerate().filter(|(_, (a, b))| **a != **b);
    let (first, _) = wrong.next()?;
    let window = |bits: &BitSlice| -> String {
        bits[first..].iter().take(24).map(|bit| if *bit { '1' } else { '0' }).collect()
    };
    Some(format!(
        "`{field}` first differs at bit {first} ({} of {} differ): the file has {}, the reference {}",
        1 + wrong.count(),
        ours.len(),
        window(theirs),
        window(ours),
    ))
}
