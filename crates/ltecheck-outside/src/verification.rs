//! How a file's vectors compare with the reference.

pub(crate) use check_suite::bbdev::Use;
use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Display;

use check_model::json::excerpt;
use lte_phy::BitSlice;

/// How many differences are described, so that a long stream needs no more memory than a short one.
const DESCRIBED: usize = 100_000;

/// How many of the fields that were ignored are named.
const NAMED: usize = 30;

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
    /// The results that were compared, each with the number of vectors that have it. It is empty
    /// for a kind of file whose results are not optional.
    pub compared: BTreeMap<String, usize>,
    /// Up to 30 fields that some vector has, and that were neither read nor compared there.
    pub ignored: BTreeSet<String>,
}

/// How one vector differs from the reference, if it does.
pub(crate) type Difference = Option<String>;

impl Verification {
    pub(crate) fn new(kind: &'static str) -> Self {
        let (mismatches, compared, ignored) = Default::default();
        Self { kind, checked: 0, differing: 0, mismatches, compared, ignored }
    }

    /// For a file that is one vector.
    pub(crate) fn of_one(kind: &'static str, difference: Difference) -> Self {
        let mismatches = Vec::from_iter(difference);
        Self { checked: 1, differing: mismatches.len(), mismatches, ..Self::new(kind) }
    }

    /// Counts what was done with the fields of one vector.
    pub(crate) fn note<'a>(&mut self, fields: impl Iterator<Item = (&'a str, Use)>) {
        for (name, used) in fields {
            match used {
                Use::Checked => *self.compared.entry(name.into()).or_default() += 1,
                Use::Ignored if self.ignored.len() < NAMED => {
                    _ = self.ignored.insert(excerpt(name, 40))
                }
                Use::Ignored | Use::Read => {}
            }
        }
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
