//! LTE CQI, MCS and TBS tables and the look-ups of 3GPP TS 36.213, for `no_std`.
//!
//! [`Tables`] is one spec as plain data. The built-in specs are statics in `builtin`; a spec read
//! from a file at run time gives the same type, so both share every look-up.
//!
//! ```
//! # #[cfg(feature = "builtin")] {
//! use lte_tables::{Assignment, DciFormat, builtin::DL256};
//!
//! let assignment = Assignment::new(27, 100);
//! assert_eq!(DL256.downlink(&assignment).unwrap().tbs, 97896);
//! // DCI 1A falls back to the 64QAM table.
//! let compact = Assignment { format: DciFormat::F1A, ..assignment };
//! assert_eq!(DL256.downlink(&compact).unwrap().tbs, 63776);
//! # }
//! ```

#![no_std]

mod categories;
mod code_blocks;
mod code_rate;
mod cqi;
mod downlink;
mod error;
#[cfg(feature = "builtin")]
#[rustfmt::skip]
mod generated;
mod grid;
mod i_tbs;
mod names;
mod prbs;
#[cfg(feature = "builtin")]
mod reference_channel;
#[cfg(feature = "builtin")]
mod soft_buffer;
#[cfg(feature = "builtin")]
mod subframe;
mod tables;
mod transport;
mod uci;
mod unschedulable;
mod uplink;

pub use categories::{BlockLimit, CategoryField, DlCategory, UlCategory};
pub use check_ratio::Ratio;
pub use code_blocks::{CRC_BITS, CodeBlocks, Qpp};
pub use code_rate::{bits_with_crcs, code_rate, pusch_channel_bits};
pub use downlink::{Assignment, SpecialSubframe};
pub use error::Undefined;
#[cfg(feature = "builtin")]
pub use generated::{
    BANDWIDTHS, DL_CATEGORIES, QPP, REFERENCE_CHANNELS, SUBBLOCK_PERMUTATION, UCI, UL_CATEGORIES,
};
pub use grid::{Centre, PdschGrid};
pub use i_tbs::ITbs;
pub use names::{
    AltCqiTable, CsiRequest, CyclicPrefix, DciFormat, DciFormats, Link, Rnti, Scaling, UnknownName,
};
pub use prbs::Prbs;
#[cfg(feature = "builtin")]
pub use reference_channel::{ChannelAllocation, Figures, ReferenceChannel};
#[cfg(feature = "builtin")]
pub use soft_buffer::SoftBuffer;
#[cfg(feature = "builtin")]
pub use subframe::{Bandwidth, Subframe, Tdd};
pub use tables::{
    Alternative, BitSwap, Cqi, MAX_PRB, Mcs, McsKind, McsTable, Scheme, Selection, Tables, TbsRow,
    Translation,
};
pub use transport::{Cell, Earlier, Origin, Transport};
pub use uci::{BetaOffsets, ColumnSet, UciTables};
pub use unschedulable::Unschedulable;
pub use uplink::{Grant, is_pusch_width};

/// The tables of the built-in specs.
#[cfg(feature = "builtin")]
pub mod builtin {
    pub use crate::generated::specs::*;
    use crate::{AltCqiTable, Tables};

    /// The spec of this name.
    pub fn by_name(name: &str) -> Option<&'static Tables<'static>> {
        ALL.iter().copied().find(|tables| tables.name == name)
    }

    /// The standard's downlink tables for a cell with this RRC setting (36.213 7.1.7.1, 7.2.3).
    pub fn downlink(setting: AltCqiTable) -> &'static Tables<'static> {
        match setting {
            AltCqiTable::None => &DL64,
            AltCqiTable::Qam256 => &DL256,
            AltCqiTable::Qam1024 => &DL1024,
        }
    }
}

/// Whether a UE may skip decoding a first transmission of `tbs` bits in `g` channel bits
/// (36.213 7.1.7). `None` if `g` is 0.
#[cfg(feature = "builtin")]
pub fn may_skip_decoding(tbs: u32, g: u32) -> Option<bool> {
    Some(code_rate(tbs, g)? > builtin::DL64.max_rate)
}
