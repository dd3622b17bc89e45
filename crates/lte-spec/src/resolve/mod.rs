//! Applies a spec file to its base.

pub(crate) mod entries;
mod goals;
pub(crate) mod layers;
pub(crate) mod rates;
pub(crate) mod rows;
mod snr;
mod view;
pub(crate) mod waivers;

use std::sync::Arc;

use lte_tables::{DciFormats, Link, Ratio};
use toml::Spanned;

use self::entries::{Owner, cannot_derive, set_source};
use crate::error::Result;
use crate::model::common::Common;
use crate::model::goals::Goals;
use crate::model::spec::{OwnedSelection, Spec, View};
use crate::model::table::Table;
use crate::schema;
use crate::schema::SpecFile;
use crate::source::Source;
use crate::values::{Qm, is_permutation, names};

/// 36.213 7.2.3 and 38.214 5.2.2.1
pub(crate) const DEFAULT_TARGET_BLER: Ratio = Ratio::new(1, 10);

pub(crate) fn spec(
    name: String,
    source: &Arc<Source>,
    file: &SpecFile,
    base: Option<Spec>,
    common: &Arc<Common>,
) -> Result<Spec> {
    let base = Arc::new(base.map_or_else(|| root(source, file, common), Ok)?);
    let mut spec = Spec {
        name,
        title: file.title.clone().unwrap_or_default(),
        base: file.base.as_ref().map(|base| base.get_ref().clone()),
        parent: file.base.is_some().then(|| base.clone()),
        ..Spec::clone(&base)
    };
    settings(source, file, &base, &mut spec)?;
    tables(source, file, &mut spec)?;
    if let Some(tables) = &file.snr {
        spec.printed_snr = snr::read(source, tables)?;
    }
    spec.view = view::build(&spec);
    // The rate of a scaled entry depends on the factor that a UE has configured.
    let mcs = spec.view.mcs.borrowed();
    spec.mcs
        .iter_mut()
        .filter(|entry| mcs.is_scaled(entry.index))
        .for_each(|entry| entry.rate = None);
    layers::derive_missing(source, &file.layers, &base, &mut spec)?;
    if file.goals.is_some() || spec.goals.reference.is_none() {
        spec.goals = Goals::read(source, file.goals.as_ref(), &base, &spec)?;
    }

    let own = waivers::read_waivers(source, &file.waivers)?;
    spec.waivers = [own, waivers::inherit(&base, &spec)].concat();
    Ok(spec)
}

/// What a spec without a base starts from: the shared tables alone.
fn root(source: &Source, file: &SpecFile, common: &Arc<Common>) -> Result<Spec> {
    let (Some(link), Some(res), Some(max_rate)) = (&file.link, file.res, &file.max_rate) else {
        let cause = "a spec needs a `base`, or else `link`, `res` and `max_rate`";
        return Err(source.error(0..0, cause).with_help("for example: base = \"dl256\""));
    };
    Ok(Spec {
        name: String::new(),
        title: String::new(),
        base: None,
        parent: None,
        sources: common.sources.clone(),
        link: link.get_ref().0,
        res: res.0 as u16,
        max_rate: source.decimal(max_rate, 1)?.value(),
        target_bler: DEFAULT_TARGET_BLER,
        cqi: Vec::new(),
        mcs: Vec::new(),
        rows: common.rows.clone(),
        translations: common.translations.clone(),
        layer_method: None,
        selection: None,
        bit_swap: None,
        goals: Goals::default(),
        printed_snr: Vec::new(),
        waivers: common.waivers.clone(),
        common: common.clone(),
        view: View::default(),
    })
}

fn settings(source: &Source, file: &SpecFile, base: &Spec, spec: &mut Spec) -> Result<()> {
    if let Some(link) = file.link.as_ref().filter(|link| link.get_ref().0 != base.link) {
        return Err(source.error(link.span(), format_args!("the base is for the {}", base.link)));
    }
    spec.res = file.res.map_or(base.res, |res| res.0 as u16);
    if let Some(max_rate) = &file.max_rate {
        spec.max_rate = source.decimal(max_rate, 1)?.value();
    }
    spec.target_bler = target_bler(source, &file.cqi, &file.mcs)?.unwrap_or(base.target_bler);
    if let Some(selection) = &file.selection {
        spec.selection = Some(read_selection(source, selection, base)?);
    }
    if let Some(swap) = &file.bit_swap {
        let permutation = swap.permutation.get_ref();
        if Qm::try_from(permutation.len() as i64).is_err()
            || !is_permutation(permutation.iter().map(|&bit| bit.into()))
        {
            let cause = "expected the numbers 0 to Qm - 1, each once, for an even Qm up to 12";
            return Err(source.error(swap.permutation.span(), cause));
        }
        spec.bit_swap = Some((permutation.clone(), swap.period.0 as u8));
    }
    Ok(())
}

/// The target of the CQI table, if the file states one.
pub(crate) fn target_bler(
    source: &Source,
    cqi: &Option<schema::Entries>,
    mcs: &Option<schema::Entries>,
) -> Result<Option<Ratio>> {
    if let Some(target) = mcs.as_ref().and_then(|mcs| mcs.target_bler.as_ref()) {
        return Err(source.error(target.span(), "`target_bler` belongs to the CQI table"));
    }
    let Some(target) = cqi.as_ref().and_then(|cqi| cqi.target_bler.as_ref()) else {
        return Ok(None);
    };
    let stated = source.decimal(target, 1).map(|it| it.value()).ok();
    stated.filter(|&it| it < 1u32.into()).map(Some).ok_or_else(|| {
        source.error(target.span(), "expected a share from 0.000001 to below 1: 0.1 for 10%")
    })
}

fn read_selection(
    source: &Source,
    selection: &Spanned<schema::Selection>,
    base: &Spec,
) -> Result<OwnedSelection> {
    let fallback = base.selection.as_ref().map_or(&base.view.mcs, |selection| &selection.fallback);
    if fallback.entries.is_empty() {
        let cause = "a selection needs a base with an MCS table to fall back to";
        return Err(source.error(selection.span(), cause));
    }
    let formats: Vec<_> = names(&selection.get_ref().formats);
    if let Some(format) = formats.iter().find(|format| format.link() != base.link) {
        let cause = format!("DCI format {format} does not schedule the {}", base.link);
        return Err(source.error(selection.span(), cause));
    }
    Ok(OwnedSelection {
        formats: DciFormats::of(&formats),
        rntis: names(&selection.get_ref().rntis),
        fallback: fallback.clone(),
    })
}

fn tables(source: &Source, file: &SpecFile, spec: &mut Spec) -> Result<()> {
    let link = spec.link;
    for (table, changes, entries) in
        [(Table::Cqi, &file.cqi, &mut spec.cqi), (Table::Mcs, &file.mcs, &mut spec.mcs)]
    {
        entries::change(source, changes, table, Owner::Lte(link), entries, &mut spec.sources)?;
    }
    let tbs = &file.tbs;
    if tbs.source.is_some() || !tbs.rows.is_empty() || !tbs.set.is_empty() {
        set_source(&mut spec.sources, Table::Tbs, &tbs.source);
    }
    spec.sources.extend(file.layers.source.clone().map(|text| (Table::Layers, text)));
    layers::add_translations(source, &file.layers, &mut spec.translations)?;

    let is_too_high = |row: &&Spanned<schema::Row>| row.get_ref().qm.is_some_and(|qm| qm.0 > 10);
    if let Some(row) = tbs.rows.iter().find(is_too_high).filter(|_| link == Link::Uplink) {
        return Err(source.error(row.span(), entries::UPLINK_LIMIT));
    }

    // An entry takes its rate from its row, or a row from its entry, whichever states one.
    rows::change_rows(source, tbs, spec.res, spec.max_rate, &mut spec.rows)?;
    rates::evaluate(&mut spec.cqi, Table::Cqi, &[], spec.res)
        .map_err(|failure| cannot_derive(source, &file.cqi, failure))?;
    rates::evaluate(&mut spec.mcs, Table::Mcs, &spec.rows, spec.res)
        .map_err(|failure| cannot_derive(source, &file.mcs, failure))?;
    rows::evaluate_rows(source, tbs, &mut spec.rows, &spec.mcs, &spec.common)?;
    rates::measure(&mut spec.mcs, &spec.rows, spec.res);
    Ok(())
}
