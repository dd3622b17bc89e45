//! Coverage in words.

use check_suite::coverage::{Coverage, Gap};

pub(super) fn table(coverage: &[Coverage]) -> Vec<String> {
    let width = coverage.iter().map(|it| it.operation.name().len()).fold(15, usize::max);
    let row = |it: &Coverage| {
        format!("{:<width$}{:>20}{:>22}", it.operation.name(), it.pairs, it.triples)
    };
    let heading = coverage
        .first()
        .map(|_| format!("{:<width$}{:>20}{:>22}", "operation", "pairs", "triples"));
    heading.into_iter().chain(coverage.iter().map(row)).collect()
}

/// A line for each gap. Those of whole blocks say what a single stage's would, so they stand for them.
pub(super) fn gaps(coverage: &[Coverage]) -> Vec<String> {
    let is_whole = |it: &Coverage| it.operation.is_whole();
    let is_said = |gap: &Gap| {
        coverage
            .iter()
            .filter(|it| is_whole(it))
            .flat_map(|it| &it.gaps)
            .any(|said| said.reason == gap.reason)
    };
    let mut lines: Vec<(Vec<&str>, &Gap)> = Vec::new();
    for of_operation in coverage {
        for gap in of_operation.gaps.iter().filter(|gap| is_whole(of_operation) || !is_said(gap)) {
            match lines.iter_mut().find(|(_, other)| *other == gap) {
                Some((operations, _)) => operations.push(of_operation.operation.name()),
                None => lines.push((vec![of_operation.operation.name()], gap)),
            }
        }
    }
    lines
        .into_iter()
        .map(|(operations, gap)| format!("{}, {gap}", operations.join(" and ")))
        .collect()
}
