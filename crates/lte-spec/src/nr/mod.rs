//! NR's specs. They have the entries, rules and waivers of LTE's, and a rule in place of a TBS table.
//!
//! ```
//! let library = lte_spec::Library::new(lte_data::SPECS.iter().copied())?;
//! let text = "format = 1\nbase = 'nr-1024qam'\nmcs.set = [{ index = 26, qm = 12, rate = 800 }]";
//! let spec = library.load_any_str("mine", text)?.nr()?;
//! assert_eq!(spec.tables().max_qm(), 12);
//! assert_eq!(lte_spec::nr::check(&spec), []);
//! # Ok::<(), lte_spec::Error>(())
//! ```

mod check;
mod common;
mod resolve;
mod spec;

pub use check::check;
pub use common::{Channel, Common, Graph};
pub use spec::Spec;

pub(crate) use check::broken_rules;
pub(crate) use common::CommonFiles;
pub(crate) use resolve::resolve;
