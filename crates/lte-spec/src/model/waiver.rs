//! Findings that a spec accepts, and why.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use crate::error::Result;
use crate::model::finding::Finding;
use crate::model::rule::Rule;
use crate::model::table::Table;
use crate::source::Source;

/// A table, a row and, for a cell, its column.
pub(crate) type Place = (Table, String, Option<u32>);

#[derive(Clone, Debug)]
pub(crate) struct Waiver {
    pub rule: Rule,
    pub table: Option<Table>,
    pub rows: Option<BTreeSet<String>>,
    pub columns: Option<BTreeSet<u32>>,
    pub reason: Arc<str>,
    /// What each spec between the waiver's own and this one has changed. A waiver speaks for the
    /// values that its author saw, not for others put in their place.
    pub changed: Vec<Arc<BTreeSet<Place>>>,
    pub source: Arc<Source>,
    pub span: Range<usize>,
}

impl Waiver {
    /// Whether the spec that holds it states it.
    pub fn is_own(&self) -> bool {
        self.changed.is_empty()
    }

    pub fn covers(&self, finding: &Finding) -> bool {
        fn admits<T: Ord>(set: &Option<BTreeSet<T>>, value: &Option<T>) -> bool {
            set.as_ref().is_none_or(|set| value.as_ref().is_some_and(|value| set.contains(value)))
        }
        let is_changed = |row: &String| {
            let place = (finding.table, row.clone(), finding.column);
            self.changed.iter().any(|places| places.contains(&place))
        };
        self.rule == finding.rule
            && self.table.is_none_or(|table| table == finding.table)
            && admits(&self.rows, &finding.row)
            && admits(&self.columns, &finding.column)
            && !finding.row.as_ref().is_some_and(is_changed)
    }

    /// Refuses a waiver that has outlived what it waived.
    pub fn require_match(&self, findings: &[Finding]) -> Result<()> {
        if findings.iter().any(|finding| self.covers(finding)) {
            return Ok(());
        }
        let cause = format!("this waiver of `{}` matches no finding", self.rule);
        let help = "if you have corrected what it waived, delete it; if not, check its place";
        Err(self.source.error(self.span.clone(), cause).with_help(help))
    }
}
