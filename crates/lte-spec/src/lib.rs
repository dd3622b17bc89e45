//! LTE table specs in TOML: loading, derivation and invariants.
//!
//! A [`Library`] holds the files of `specs/`. It loads a [`Spec`] by name, path or text.
//! [`Spec::tables`] gives the look-ups of `lte-tables`, and [`check`] what the spec breaks.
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

mod check;
mod common;
mod decimal;
pub mod derive;
mod diff;
mod error;
mod library;
mod resolve;
mod schema;
mod source;
mod spec;
mod waiver;

pub use check::{Finding, Note, Rule, Table, check, notes};
pub use common::{BlockLimit, Common, DlCategory, KcCase, UlCategory};
pub use decimal::Decimal;
pub use diff::{
    CellChange, Diff, EntryChange, PeakChange, RateChange, TranslationChange, ValueChange,
};
pub use error::Error;
pub use library::Library;
pub use spec::{Entry, SnrPoint, Spec};

/// The version of the spec format: the value of `format` in every file.
pub const FORMAT: u32 = 1;

/// The largest transport block size that a spec may state.
pub const MAX_TBS: u32 = 1_000_000;
