//! A chosen case: why it was chosen, and its name.

use std::cmp::Reverse;
use std::fmt;
use std::str::FromStr;

use lte_tables::{Tables, builtin};

use crate::recipe::Recipe;

/// Why a case was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Family {
    /// The start of its cases' names.
    pub name: &'static str,
    /// The fault that they are there to catch.
    pub catches: &'static str,
}

macro_rules! families {
    ($($constant:ident: $name:literal, $catches:literal;)*) => {
        impl Family {
            $(#[doc = concat!("Catches ", $catches, ".")]
            pub const $constant: Self = Self { name: $name, catches: $catches };)*

            /// Every family.
            pub const ALL: &[Self] = &[$(Self::$constant),*];
        }
    };
}

families! {
    COVERING: "covering", "a fault that shows only where two or three properties meet, or from some size on";
    RV_ORDER: "history/rv-order", "a transmission that is lost, misplaced or not kept for the next";
    NEW_MODULATION: "history/new-modulation", "Qm or E kept from an earlier transmission of the block";
    NEW_ALLOCATION: "history/new-allocation", "G or its split kept from an earlier transmission of the block";
    NEW_LAYERS: "history/new-layers", "N_L kept from an earlier transmission of the block";
    AFTER_UNLIMITED: "history/after-unlimited", "old bits that survive beyond N_cb";
    AFTER_LARGER: "history/after-larger", "code blocks, lengths or bits left over from a larger block";
    AFTER_SMALLER: "history/after-smaller", "buffers or lengths kept from a smaller block";
    AFTER_ALIKE: "history/after-alike", "bits or verdicts kept from a block of the same size";
    AFTER_LOST: "history/after-lost", "a failed block that is combined with the next one";
    VALUES: "covering/values", "a fault that shows at one value only, such as one number of code blocks";
    RANDOM: "random", "a fault that no chosen case meets";
    LAYERS: "exhaustive/layers", "a fault that shows at one size on several layers";
    SOFT_BUFFERS: "exhaustive/soft-buffers", "a fault that shows at one size in one UE category";
}

impl Family {
    /// Those of the default run: all but the random one and the sweeps.
    pub const COVERINGS: &[Self] = Self::ALL.split_at(Self::ALL.len() - 3).0;
}

/// A case that is made when it runs. Its name, which is its text form, says all there is to it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Choice {
    /// Why it was chosen.
    pub family: Family,
    /// What it asks.
    pub recipe: Recipe,
}

impl fmt::Display for Choice {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.family.name, self.recipe)
    }
}

impl FromStr for Choice {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let recipe: Recipe = name.parse()?;
        let start = name.strip_suffix(&format!("/{recipe}"));
        let family = Family::ALL.iter().find(|family| Some(family.name) == start);
        Ok(Self {
            family: *family.ok_or_else(|| format!("`{name}` is not the name of a made case"))?,
            recipe,
        })
    }
}

/// The built-in specs in the order in which their pins count. The highest modulation comes first, as its
/// covering leaves the others least to add.
pub fn pinned_specs() -> Vec<&'static Tables<'static>> {
    let mut all = builtin::ALL.to_vec();
    all.sort_by_key(|tables| Reverse(tables.schemes.iter().map(|scheme| scheme.qm).max()));
    all
}
