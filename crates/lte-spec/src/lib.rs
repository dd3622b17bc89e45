//! Table specs in TOML: loading, derivation and invariants.
//!
//! A [`Library`] holds the files of `specs/`. It loads a [`Spec`] by name, path or text.
//! [`Spec::tables`] gives the look-ups of `lte-tables`, and [`check`] what the spec breaks.
//! NR's specs are in [`nr`], and an [`AnySpec`] is for either standard.
//!
//! ```
//! let library = lte_spec::Library::new(lte_data::SPECS.iter().copied())?;
//! let text = r#"
//!     format = 1
//!     base = "dl256"
//!     tbs.set = [{ i_tbs = "10", n_prb = 50, tbs = 8752 }]
//! "#;
//! let spec = library.load_str("mine", text)?;
//! let findings = lte_spec::check(&spec);
//! assert!(findings.iter().any(|finding| finding.waiver.is_none()));
//! # Ok::<(), lte_spec::Error>(())
//! ```

mod any;
mod check;
mod common;
mod decimal;
pub mod derive;
mod diff;
mod error;
mod library;
mod model;
pub mod nr;
mod resolve;
mod schema;
mod source;
mod values;

pub use any::AnySpec;
pub use check::{Note, check, notes};
pub use decimal::Decimal;
pub use diff::{
    CellChange, Diff, EntryChange, NrPeakChange, PeakChange, RateChange, TranslationChange,
    ValueChange,
};
pub use error::Error;
pub use library::Library;
pub use model::categories::{BlockLimit, DlCategory, KcCase, UlCategory};
pub use model::common::Common;
pub use model::entry::Entry;
pub use model::finding::Finding;
pub use model::frame::{Bandwidth, DwptsSymbols, Frame, TddFrame};
pub use model::kind::Kind;
pub use model::reference_channels::{ChannelTable, DownlinkChannel, UplinkChannel};
pub use model::rule::Rule;
pub use model::snr::{PrintedSnr, SnrPoint};
pub use model::spec::Spec;
pub use model::table::Table;
pub use source::FORMAT;
pub use values::MAX_TBS;
