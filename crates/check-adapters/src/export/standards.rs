//! Which standards an export is of.

use check_model::Capabilities;
use check_suite::{Selection, Standards};

/// A bench that lists no operation may be older than all but the first standard, and every stimulus
/// that it leaves unanswered fails. So it gets another only where a spec or a filter asks for one.
pub(super) fn standards_meant(
    standards: Standards,
    selection: &Selection,
    capabilities: &Capabilities,
) -> Standards {
    let folder = |name: &str| name.split_once('/').map(|(folder, _)| folder.to_owned());
    let later = standards[1..].iter().flat_map(|standard| standard.stages());
    let is_named = later.filter_map(|stage| folder(stage)).any(|later| {
        selection.filters.iter().any(|filter| folder(filter).as_ref() == Some(&later))
    });
    let asks = is_named || capabilities.operations.is_some() || !selection.specs.is_empty();
    if asks { standards } else { &standards[..1] }
}
