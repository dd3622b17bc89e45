//! Reports as HTML documents.

mod conformance;
mod coverage;
mod differences;
mod findings;
mod heat_map;
mod link_charts;
mod page;
mod specs;
mod tables;

pub use self::conformance::run;
pub use self::specs::specs;
