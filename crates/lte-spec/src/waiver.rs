//! Findings that a spec accepts, and why.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::Arc;

use toml::Spanned;

use crate::error::Result;
use crate::source::Source;
use crate::{Finding, Rule, Spec, Table, schema};

const MAX_WAIVERS: usize = 256;

/// A table, a row and, for a cell, its column.
type Place = (Table, String, Option<u32>);

#[derive(Clone, Debug)]
pub(crate) struct Waiver {
    rule: Rule,
    table: Option<Table>,
    rows: Option<BTreeSet<String>>,
    columns: Option<BTreeSet<u32>>,
    pub reason: Arc<str>,
    /// What each spec between the waiver's own and this one has changed. A waiver speaks for the
    /// values that its author saw, not for others put in their place.
    changed: Vec<Arc<BTreeSet<Place>>>,
    source: Arc<Source>,
    span: Range<usize>,
}

impl Waiver {
    pub fn read(source: &Arc<Source>, waivers: &[Spanned<schema::Waiver>]) -> Result<Vec<Self>> {
        source.limit(waivers, MAX_WAIVERS, "waivers")?;
        let read = |spanned: &Spanned<schema::Waiver>| {
            let waiver = spanned.get_ref();
            if waiver.reason.trim().is_empty() {
                return Err(source.error(spanned.span(), "a waiver needs a reason"));
            }
            Ok(Self {
                rule: waiver.rule.0,
                table: waiver.table.map(|table| table.0),
                rows: waiver.rows.as_deref().map(schema::names),
                columns: waiver.columns.as_ref().map(|columns| columns.iter().copied().collect()),
                reason: waiver.reason.trim().into(),
                changed: Vec::new(),
                source: source.clone(),
                span: spanned.span(),
            })
        };
        waivers.iter().map(read).collect()
    }

    /// The waivers of `base` as they apply to `spec`, which changes it.
    pub fn inherit(base: &Spec, spec: &Spec) -> Vec<Self> {
        let changed = Arc::new(changed_places(base, spec));
        let mut waivers = base.waivers.clone();
        waivers.iter_mut().for_each(|waiver| waiver.changed.push(changed.clone()));
        waivers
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

fn changed_places(base: &Spec, spec: &Spec) -> BTreeSet<Place> {
    let mut places = BTreeSet::new();
    for ((table, before), (_, after)) in base.entry_tables().into_iter().zip(spec.entry_tables()) {
        let changed = after.iter().filter(|entry| !before.contains(entry));
        places.extend(changed.map(|entry| (table, entry.index.to_string(), None)));
    }
    for row in &spec.rows {
        let before = base.row(row.i_tbs);
        let redesigned = before.is_none_or(|before| before.design != row.design);
        if redesigned {
            places.insert((Table::Tbs, row.i_tbs.to_string(), None));
        }
        for (n_prb, size) in row.cells() {
            if before.is_none_or(|before| before.size(n_prb) != size) {
                places.insert((Table::Tbs, row.i_tbs.to_string(), Some(n_prb)));
            }
        }
    }
    places
}
