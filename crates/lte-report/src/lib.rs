//! Self-contained HTML reports, SVG plots and a spec's [tables] as files, for ltecheck.
//!
//! A report is one file with no scripts and no links to anything outside it. Text from a spec or
//! an implementation is always escaped.

mod adaptation;
mod assumptions;
mod charts;
pub mod html;
mod plot;
mod subject;
pub mod svg;
pub mod tables;

pub use adaptation::{Adaptation, ladders, simulated, width};
pub use lte_sim::{cqi_cases, mcs_cases};
pub use subject::Subject;
