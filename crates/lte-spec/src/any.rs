//! A spec for either standard.

use crate::diff::Diff;
use crate::error::{Error, Result};
use crate::model::entry::Entry;
use crate::model::finding::Finding;
use crate::model::spec::Spec;
use crate::nr;

/// A spec for either standard. A proposal is for the standard of its base.
#[derive(Clone, Debug)]
pub enum AnySpec {
    /// For LTE.
    Lte(Box<Spec>),
    /// For NR.
    Nr(Box<nr::Spec>),
}

impl AnySpec {
    /// Its file's name without `.toml`.
    pub fn name(&self) -> &str {
        match self {
            Self::Lte(spec) => spec.name(),
            Self::Nr(spec) => spec.name(),
        }
    }

    /// A line that says what it is; empty if it has none.
    pub fn title(&self) -> &str {
        match self {
            Self::Lte(spec) => spec.title(),
            Self::Nr(spec) => spec.title(),
        }
    }

    /// The spec that it changes, as its file names it.
    pub fn base(&self) -> Option<&str> {
        match self {
            Self::Lte(spec) => spec.base(),
            Self::Nr(spec) => spec.base(),
        }
    }

    /// The CQI table as printed, without index 0.
    pub fn cqi(&self) -> &[Entry] {
        match self {
            Self::Lte(spec) => spec.cqi(),
            Self::Nr(spec) => spec.cqi(),
        }
    }

    /// The MCS table as printed.
    pub fn mcs(&self) -> &[Entry] {
        match self {
            Self::Lte(spec) => spec.mcs(),
            Self::Nr(spec) => spec.mcs(),
        }
    }

    /// The block error rate that a reported CQI must not exceed.
    pub fn target_bler(&self) -> f64 {
        match self {
            Self::Lte(spec) => spec.target_bler(),
            Self::Nr(spec) => spec.tables().target_bler.to_f64(),
        }
    }

    /// What `to` changes. It must be for the same standard.
    pub fn diff(&self, to: &Self) -> Result<Diff> {
        match (self, to) {
            (Self::Lte(from), Self::Lte(to)) => Ok(Diff::new(from, to)),
            (Self::Nr(from), Self::Nr(to)) => Ok(Diff::nr(from, to)),
            (Self::Lte(_), Self::Nr(_)) => Err(wrong_standard(to.name(), "NR", "LTE")),
            (Self::Nr(_), Self::Lte(_)) => Err(wrong_standard(to.name(), "LTE", "NR")),
        }
    }

    /// Every place where it breaks a rule, waived or not.
    pub fn check(&self) -> Vec<Finding> {
        match self {
            Self::Lte(spec) => crate::check::check(spec),
            Self::Nr(spec) => nr::check(spec),
        }
    }

    /// The spec, if it is for LTE.
    pub fn as_lte(&self) -> Option<&Spec> {
        if let Self::Lte(spec) = self { Some(spec) } else { None }
    }

    /// The spec, where only one for LTE will do.
    pub fn lte(self) -> Result<Spec> {
        match self {
            Self::Lte(spec) => Ok(*spec),
            Self::Nr(spec) => Err(wrong_standard(spec.name(), "NR", "LTE")),
        }
    }

    /// The spec, where only one for NR will do.
    pub fn nr(self) -> Result<nr::Spec> {
        match self {
            Self::Lte(spec) => Err(wrong_standard(spec.name(), "LTE", "NR")),
            Self::Nr(spec) => Ok(*spec),
        }
    }
}

fn wrong_standard(name: &str, is_for: &str, needed: &str) -> Error {
    Error::new(format_args!("{name} is a spec for {is_for}, but one for {needed} is needed here"))
}
