//! Removes, lists, derives and changes TBS rows.

use std::collections::BTreeSet;
use std::sync::Arc;

use lte_tables::{DciFormats, ITbs, MAX_PRB, Ratio};
use toml::Spanned;

use crate::decimal::Decimal;
use crate::error::Result;
use crate::model::common::Common;
use crate::model::design::{Method, RowRule, Sizes};
use crate::model::entry::Entry;
use crate::model::row::{OwnedRule, Row};
use crate::source::Source;
use crate::values::{MAX_QM, MAX_TBS, Size, names};
use crate::{derive, schema};

const MAX_ROWS: usize = 128;

/// Applies `remove` and `rows`. The sizes are not in force until [`evaluate_rows`].
pub(crate) fn change_rows(
    source: &Source,
    tbs: &schema::Tbs,
    res: u16,
    max_rate: Ratio,
    rows: &mut Vec<Row>,
) -> Result<()> {
    for label in &tbs.remove {
        rows.remove(position(source, rows, label.get_ref().0, label.span())?);
    }
    let stated_max_rate = source.optional_decimal(&tbs.max_rate, 1)?.map(Decimal::value);
    let candidates = tbs.candidates.as_ref().map(|sizes| -> Arc<[u32]> {
        sizes.iter().map(|size| size.0).collect::<BTreeSet<_>>().into_iter().collect()
    });
    // The limits of a row's rule: those of `[tbs]`, or else those of the row that it replaces.
    let defaults = |inherited: Option<&OwnedRule>| OwnedRule {
        method: Method::Reuse,
        max_rate: stated_max_rate.or(inherited.map(|rule| rule.max_rate)).unwrap_or(max_rate),
        max_tbs: tbs
            .max_tbs
            .map(|size| size.0)
            .or(inherited.map(|rule| rule.max_tbs))
            .unwrap_or(MAX_TBS),
        candidates: candidates.clone().or(inherited.and_then(|rule| rule.candidates.clone())),
    };
    let mut seen = BTreeSet::new();
    for stated in &tbs.rows {
        let label = &stated.get_ref().i_tbs;
        let i_tbs = label.get_ref().0;
        if !seen.insert(i_tbs) {
            return Err(source.error(label.span(), format_args!("row {i_tbs} is stated twice")));
        }
        let at = rows.iter().position(|row| row.i_tbs == i_tbs);
        let inherited = at.map(|at| &rows[at]);
        let defaults = defaults(inherited.and_then(|row| row.rule.as_ref()));
        let row = read_row(source, stated, inherited, res, &defaults)?;
        match at {
            Some(at) => rows[at] = row,
            None if rows.len() == MAX_ROWS => {
                return Err(source.error(label.span(), format_args!("more than {MAX_ROWS} rows")));
            }
            None => {
                let before = rows.iter().rposition(|row| row.i_tbs.number() <= i_tbs.number());
                rows.insert(before.map_or(0, |before| before + 1), row);
            }
        }
    }
    Ok(())
}

fn read_row(
    source: &Source,
    spanned: &Spanned<schema::Row>,
    inherited: Option<&Row>,
    default_res: u16,
    defaults: &OwnedRule,
) -> Result<Row> {
    let stated = spanned.get_ref();
    let error = |cause: &str| source.error(stated.i_tbs.span(), cause);
    let rate = source.rate(&stated.rate, &stated.code_rate)?;
    if stated.efficiency.is_some() && (rate.is_none() || stated.qm.is_none()) {
        return Err(error("a row with `efficiency` needs `qm` and a rate"));
    }
    let proposed = stated.sizes.is_some() || stated.derive.is_some();
    let listed = match (&stated.sizes, inherited) {
        (Some(sizes), _) => Some(read_sizes(source, sizes)?),
        _ if proposed => None,
        (None, Some(inherited)) => Some(inherited.sizes),
        (None, None) => return Err(error("a new row needs `sizes` or `derive`")),
    };
    let max_rate = source.optional_decimal(&stated.max_rate, 1)?;
    let formats =
        stated.formats.as_deref().map(|formats| DciFormats::of(&names::<_, Vec<_>>(formats)));
    Ok(Row {
        i_tbs: stated.i_tbs.get_ref().0,
        sizes: [0; MAX_PRB as usize],
        listed,
        derived: None,
        design: None,
        qm: stated.qm.map(|qm| qm.0),
        rate,
        printed_efficiency: source.optional_decimal(&stated.efficiency, MAX_QM)?,
        res: stated.res.map(|res| res.0 as u16).or(inherited.and_then(|row| row.res)),
        default_res,
        formats: formats.or(inherited.and_then(|row| row.formats)),
        rule: stated.derive.map(|method| OwnedRule {
            method: method.0,
            max_rate: max_rate.map_or(defaults.max_rate, Decimal::value),
            max_tbs: stated.max_tbs.map_or(defaults.max_tbs, |size| size.0),
            candidates: defaults.candidates.clone(),
        }),
        example: stated.example.clone(),
        proposed: proposed || inherited.is_some_and(|row| row.proposed),
        stands_alone: stated.qm.is_some(),
    })
}

fn read_sizes(source: &Source, sizes: &Spanned<Vec<Size>>) -> Result<Sizes> {
    let values: Vec<u32> = sizes.get_ref().iter().map(|size| size.0).collect();
    values.try_into().map_err(|values: Vec<u32>| {
        let cause = format!("a row has {MAX_PRB} sizes, one for each N_PRB, not {}", values.len());
        source.error(sizes.span(), cause)
    })
}

/// Derives the rows that have a rule, puts the sizes in force and applies `set`.
pub(crate) fn evaluate_rows(
    source: &Source,
    tbs: &schema::Tbs,
    rows: &mut [Row],
    mcs: &[Entry],
    common: &Common,
) -> Result<()> {
    for row in rows.iter_mut() {
        let error = |cause: &dyn std::fmt::Display| {
            let mut labels = tbs.rows.iter().map(|stated| &stated.get_ref().i_tbs);
            let span = labels.find(|label| label.get_ref().0 == row.i_tbs).map(Spanned::span);
            source.error(span.unwrap_or(0..0), format_args!("row {}: {cause}", row.i_tbs))
        };
        // An inherited row keeps its design when the entry that gave it is gone.
        let design = row.find_design(mcs).or(row.design);
        if let Some(rule) = row.rule.as_ref().filter(|_| design != row.design || design.is_none()) {
            let design = design.ok_or_else(|| {
                error(&"`derive` needs `qm` and `rate`, here or in the MCS entry that uses the row")
            })?;
            let OwnedRule { method, max_rate, max_tbs, ref candidates } = *rule;
            let rule = RowRule { method, max_rate, max_tbs, candidates: candidates.as_deref() };
            row.derived = Some(derive::row(common, design, rule).map_err(|cause| error(&cause))?);
        }
        row.design = design;
        row.sizes = row.listed.or(row.derived).unwrap_or(row.sizes);
    }
    for cell in &tbs.set {
        let schema::Cell { i_tbs, n_prb, tbs } = *cell.get_ref();
        let row = &mut rows[position(source, rows, i_tbs.0, cell.span())?];
        row.sizes[n_prb.0 as usize - 1] = tbs.0;
        (row.listed, row.proposed) = (Some(row.sizes), true);
    }
    Ok(())
}

fn position(
    source: &Source,
    rows: &[Row],
    i_tbs: ITbs,
    span: std::ops::Range<usize>,
) -> Result<usize> {
    let at = rows.iter().position(|row| row.i_tbs == i_tbs);
    at.ok_or_else(|| source.error(span, format_args!("there is no row {i_tbs} to change")))
}
