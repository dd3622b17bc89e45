//! UE categories (36.306 4.1, 4.1A).

use crate::names::named_enum;

named_enum! {
    /// The capability field that signals a category.
    CategoryField, "a category field", {
        Combined = "ue-Category", Downlink = "ue-CategoryDL", Uplink = "ue-CategoryUL",
    }
}

/// The downlink limits of a category (36.306 Tables 4.1-1, 4.1A-1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct DlCategory {
    /// The field that signals it.
    pub field: CategoryField,
    /// Its name, such as `4`, `1bis` or `M1`.
    pub name: &'static str,
    /// The ends of the range for the most transport block bits in a TTI.
    pub bits_per_tti: [u32; 2],
    /// The largest transport block in any configuration.
    pub bits_per_block: u32,
    /// N_soft.
    pub soft_channel_bits: u32,
    /// The numbers of layers that such a UE may support.
    pub layers: &'static [u8],
    /// The largest block by layers and modulation, where the standard splits it.
    pub block_limits: &'static [BlockLimit],
}

/// The largest transport block of a category in one configuration.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BlockLimit {
    /// The layers of both blocks together.
    pub layers: u8,
    /// Bits per symbol.
    pub qm: u8,
    /// Whether the UE supports `alternativeTBS-Index-r14`, where the limit depends on that.
    pub alternative_tbs_index: Option<bool>,
    /// The size in bits.
    pub bits: u32,
}

/// The uplink limits of a category (36.306 Tables 4.1-2, 4.1A-2).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UlCategory {
    /// The field that signals it.
    pub field: CategoryField,
    /// Its name.
    pub name: &'static str,
    /// The most transport block bits in a TTI.
    pub bits_per_tti: u32,
    /// The largest transport block.
    pub bits_per_block: u32,
    /// Whether it supports 64QAM.
    pub qam64: bool,
    /// Whether it supports 256QAM; `None` where its table does not say.
    pub qam256: Option<bool>,
}

impl DlCategory {
    /// Whether it is M1 or M2, whose UEs receive only a part of the band.
    pub fn is_bandwidth_reduced(&self) -> bool {
        self.name.starts_with('M')
    }

    /// The category of this name in this field.
    #[cfg(feature = "builtin")]
    pub fn find(field: CategoryField, name: &str) -> Option<&'static Self> {
        crate::DL_CATEGORIES
            .iter()
            .find(|category| category.field == field && category.name == name)
    }
}

#[cfg(feature = "builtin")]
impl UlCategory {
    /// The category of this name in this field.
    pub fn find(field: CategoryField, name: &str) -> Option<&'static Self> {
        crate::UL_CATEGORIES
            .iter()
            .find(|category| category.field == field && category.name == name)
    }
}
