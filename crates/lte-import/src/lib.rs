//! Reads the tables of LTE and NR from the documents that they live in.
//!
//! A [`Document`] holds the tables found in a document, a sheet or source code. An [`Import`]
//! turns some of them into a spec that states only what differs from a base.
//!
//! ```
//! use lte_import::{Document, Import};
//!
//! let library = lte_spec::Library::new(lte_data::SPECS.iter().copied())?;
//! let csv = "CQI index;modulation;code rate x 1024;efficiency\n14;256QAM;882;6,8906\n";
//! let document = Document::from_bytes(csv.as_bytes(), "cqi.csv")?;
//! let import = Import::new(&document, &[], &library, "dl256")?;
//! assert!(import.to_toml("dl256").contains("{ index = 14, rate = 882, efficiency = 6.8906 }"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod axis;
mod change;
mod content;
mod document;
mod error;
mod find;
mod grid;
mod heading;
mod limits;
mod ranges;
mod read;
mod table;
mod value;

pub use change::Import;
pub use document::{Document, Pick};
pub use error::Error;
pub use heading::Column;
pub use lte_spec::Kind;
pub use table::Table;
