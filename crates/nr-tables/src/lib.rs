//! NR's LDPC graphs, MCS and CQI tables and the look-ups of 3GPP TS 38.212 and 38.214, for `no_std`.
//!
//! [`Tables`] is one spec as plain data. The built-in specs are statics in `builtin`; a spec read
//! from a file at run time gives the same type, so both share every look-up.
//!
//! ```
//! # #[cfg(feature = "builtin")] {
//! use nr_tables::{BaseGraph, CodeBlocks, Grant, builtin::NR_256QAM};
//!
//! let (qm, rate) = NR_256QAM.mcs(27)?.first_transmission()?;
//! let tbs = Grant { n_prb: 273, layers: 4, ..Grant::new(qm, rate) }.size()?.tbs;
//! assert_eq!(tbs, 1277992);
//! let blocks = CodeBlocks::of_transport_block(tbs, rate)?;
//! assert_eq!((blocks.code.graph(), blocks.c, blocks.code.z()), (BaseGraph::One, 152, 384));
//! # }
//! # Ok::<(), nr_tables::Error>(())
//! ```

#![no_std]

mod base_graph;
#[cfg(feature = "builtin")]
mod code_blocks;
pub mod error;
#[cfg(feature = "builtin")]
#[rustfmt::skip]
mod generated;
#[cfg(feature = "builtin")]
mod ldpc_code;
#[cfg(feature = "builtin")]
mod limited_buffer;
mod link;
mod reference_channel;
mod seed;
mod size;
mod tables;

pub use base_graph::{BaseGraph, Edge, LIFTING_SETS, Lifting};
pub use check_ratio::Ratio;
#[cfg(feature = "builtin")]
pub use code_blocks::{CODE_BLOCK_CRC_BITS, CodeBlocks, MAX_TBS, transport_block_crc_bits};
pub use error::Error;
#[cfg(feature = "builtin")]
pub use generated::{LBRM_WIDTHS, LIFTING_SIZES, REFERENCE_CHANNELS, SIZE_TABLE};
#[cfg(feature = "builtin")]
pub use ldpc_code::{Circulant, LdpcCode};
#[cfg(feature = "builtin")]
pub use limited_buffer::{LbrmWidth, LimitedBuffer, n_prb_lbrm};
pub use link::Link;
pub use reference_channel::{Figures, ReferenceChannel};
pub use seed::{msg_a_seed, scrambling_seed};
pub use size::{Grant, MAX_LAYERS, MAX_PRB, MAX_RES, MAX_SMALL_SIZE, Size, SizeTable};
pub use tables::{Cqi, MAX_CODE_RATE, Mcs, Tables};

/// The tables of the built-in specs.
#[cfg(feature = "builtin")]
pub mod builtin {
    use crate::Tables;
    pub use crate::generated::specs::*;

    /// The spec of this name.
    pub fn by_name(name: &str) -> Option<&'static Tables<'static>> {
        ALL.iter().copied().find(|tables| tables.name == name)
    }
}
