//! `--category`: whether a block is within a UE category's limits (36.306 4.1, 4.1A).

use lte_tables::{CategoryField, DL_CATEGORIES, DlCategory, Link, Rnti, UL_CATEGORIES, UlCategory};
use miette::{Result, miette};

use crate::workbench::allocation::counted;

#[derive(Clone, Copy)]
pub enum Category {
    Downlink(&'static DlCategory),
    Uplink(&'static UlCategory),
}

/// Whether a block fits a category, and that in words.
pub struct Fit {
    pub fits: bool,
    pub text: String,
}

/// A plain name is a `ue-Category` if there is one of that name; `DL` or `UL` before it asks for
/// the link's own field.
pub fn find(name: &str, link: Link) -> Result<Category> {
    let all: Vec<Category> = match link {
        Link::Downlink => DL_CATEGORIES.iter().map(Category::Downlink).collect(),
        Link::Uplink => UL_CATEGORIES.iter().map(Category::Uplink).collect(),
    };
    let wanted = name.to_ascii_lowercase().replace(' ', "");
    let wanted = wanted.trim_start_matches("category").trim_start_matches("cat");
    let is_named = |category: &Category| {
        let (prefix, name) = category.label();
        [name.into(), format!("{prefix}{name}")].iter().any(|it| it.eq_ignore_ascii_case(wanted))
    };
    all.iter().copied().find(is_named).ok_or_else(|| {
        let names = all.iter().map(|it| it.label()).map(|(prefix, name)| format!("{prefix}{name}"));
        let help = format!("the categories are {}", names.collect::<Vec<_>>().join(", "));
        miette!(help = help, "the {link} has no UE category {name:?}")
    })
}

impl Category {
    pub fn lacks_uplink_64qam(self) -> bool {
        matches!(self, Self::Uplink(category) if !category.qam64)
    }

    pub fn fit(self, tbs: u32, qm: Option<u8>, layers: u8, rnti: Rnti) -> Fit {
        let (prefix, name) = self.label();
        let category = format!("{prefix} category {name}");
        let category = category.trim_start();
        let (per_block, per_tti) = match self {
            Self::Downlink(category) => (category.bits_per_block, category.bits_per_tti[1]),
            Self::Uplink(category) => (category.bits_per_block, category.bits_per_tti),
        };
        let obstacle = match self {
            // 36.306 Table 4.1A-1, note 2: category 0 takes a broadcast of any size besides.
            Self::Downlink(category) if category.name == "0" && rnti.is_broadcast() => {
                return Fit { fits: true, text: "fits: category 0 takes any broadcast".into() };
            }
            _ if tbs > per_block => {
                Some(format!("too large: {category} takes at most {per_block} bits in a block"))
            }
            Self::Downlink(it) if it.layers.iter().all(|&most| layers > most) => {
                let most = counted(it.layers.iter().copied().max().unwrap_or(1), "layer");
                Some(format!("too many layers: {category} has at most {most}"))
            }
            Self::Uplink(it) if qm > Some(6) && it.qam256 != Some(true) => {
                Some(format!("too high a modulation: {category} has no 256QAM"))
            }
            _ => None,
        };
        let text = obstacle.clone().unwrap_or_else(|| {
            let limits = format!("{per_block} bits in a block and {per_tti} in a TTI");
            format!("fits: {category} takes up to {limits}{}", self.proviso(tbs))
        });
        Fit { fits: obstacle.is_none(), text }
    }

    /// What a UE must support to take `tbs` bits, where not every UE of the category does.
    fn proviso(self, tbs: u32) -> String {
        let Self::Downlink(category) = self else { return String::new() };
        let limits = || category.block_limits.iter();
        let least = limits().filter(|limit| limit.bits >= tbs).min_by_key(|limit| limit.bits);
        match least.filter(|_| limits().any(|limit| limit.bits < tbs)) {
            None => String::new(),
            Some(limit) => {
                let rows =
                    if limit.alternative_tbs_index == Some(true) { " and row 33B" } else { "" };
                let (layers, points) = (counted(limit.layers, "layer"), 1u32 << limit.qm);
                format!(", if the UE supports {layers} with {points}QAM{rows}")
            }
        }
    }

    fn label(self) -> (&'static str, &'static str) {
        let (field, name) = match self {
            Self::Downlink(category) => (category.field, category.name),
            Self::Uplink(category) => (category.field, category.name),
        };
        match field {
            CategoryField::Combined => ("", name),
            CategoryField::Downlink => ("DL", name),
            CategoryField::Uplink => ("UL", name),
        }
    }
}
