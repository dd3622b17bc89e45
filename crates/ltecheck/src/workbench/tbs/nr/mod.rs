//! `ltecheck tbs` for NR.

mod answer;
mod explain;
mod options;
mod search;

pub use answer::Answer;
pub use explain::steps;
pub use options::{Options, Question};
pub use search::run as search;
