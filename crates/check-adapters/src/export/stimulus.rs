//! One request of an export.

use check_model::{Request, Response};

/// A request in the implementation's conventions.
pub(super) struct Stimulus<'a> {
    pub id: u64,
    pub case: &'a str,
    pub fresh: bool,
    pub request: &'a Request,
    /// The right answer, in the suite's conventions, if the case has a fixed one.
    pub expect: Option<&'a Response>,
}
