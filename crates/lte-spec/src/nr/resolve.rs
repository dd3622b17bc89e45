//! Applies a spec file for NR to its base.

use std::sync::Arc;

use nr_tables::{Cqi, Link, Mcs};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use super::common::CommonFiles;
use super::spec::Spec;
use crate::error::Result;
use crate::model::entry::Entry;
use crate::model::table::Table;
use crate::resolve::entries::{self, Owner};
use crate::resolve::{DEFAULT_TARGET_BLER, rates, target_bler, waivers};
use crate::schema;
use crate::source::Source;
use crate::values::Name;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SpecFile {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    #[serde(rename = "standard")]
    _standard: Option<IgnoredAny>,
    title: Option<String>,
    base: Option<String>,
    link: Option<Name<Link>>,
    cqi: Option<schema::Entries>,
    mcs: Option<schema::Entries>,
    #[serde(default)]
    waivers: Vec<Spanned<schema::Waiver>>,
}

pub(crate) fn resolve(
    name: String,
    source: &Arc<Source>,
    base: Option<Spec>,
    common: &CommonFiles,
) -> Result<Spec> {
    let file: SpecFile = source.deserialize()?;
    let base = Arc::new(base.map_or_else(|| root(common), Ok)?);
    let mut spec = Spec {
        name,
        title: file.title.unwrap_or_default(),
        parent: file.base.is_some().then(|| base.clone()),
        base: file.base,
        link: file.link.map(|link| link.0).or(base.link),
        target_bler: target_bler(source, &file.cqi, &file.mcs)?.unwrap_or(base.target_bler),
        ..Spec::clone(&base)
    };
    for (table, changes, entries) in
        [(Table::Cqi, &file.cqi, &mut spec.cqi), (Table::Mcs, &file.mcs, &mut spec.mcs)]
    {
        entries::change(source, changes, table, Owner::Nr, entries, &mut spec.sources)?;
        rates::evaluate(entries, table, &[], 0)
            .map_err(|failure| entries::cannot_derive(source, changes, failure))?;
        let is_no_rate = |entry: &&Entry| {
            let highest = entry.rate.map(|rate| rate * (1 + u32::from(entry.pi2_bpsk)));
            entry
                .rate
                .into_iter()
                .chain(highest)
                .any(|it| nr_tables::error::ensure_rate(it).is_err())
        };
        if let Some(entry) = entries.iter().find(is_no_rate) {
            let failure = (entry.index, "the code rate x 1024 must come to between 1 and 1024");
            return Err(entries::cannot_derive(source, changes, failure));
        }
    }
    if spec.mcs.iter().all(|entry| entry.rate.is_none()) {
        let error = source.error(0..0, "a spec for NR needs an MCS entry with a rate");
        return Err(error.with_help("start from a base, for example: base = \"nr-256qam\""));
    }
    spec.view =
        (spec.cqi.iter().filter_map(cqi).collect(), spec.mcs.iter().filter_map(mcs).collect());

    let changed = waivers::changed_entries(base.entry_tables(), spec.entry_tables());
    let own = waivers::read_waivers(source, &file.waivers)?;
    spec.waivers = [own, waivers::hand_down(&base.waivers, changed)].concat();
    Ok(spec)
}

/// What a spec without a base starts from.
fn root(common: &CommonFiles) -> Result<Spec> {
    Ok(Spec {
        name: String::new(),
        title: String::new(),
        base: None,
        parent: None,
        sources: Default::default(),
        link: None,
        target_bler: DEFAULT_TARGET_BLER,
        cqi: Vec::new(),
        mcs: Vec::new(),
        waivers: Vec::new(),
        sizes: Arc::new(common.sizes()?),
        view: Default::default(),
    })
}

fn cqi(entry: &Entry) -> Option<Cqi> {
    Some(Cqi { index: entry.index.into(), qm: entry.qm?.into(), code_rate_x1024: entry.rate? })
}

fn mcs(&Entry { index, qm, rate, pi2_bpsk, .. }: &Entry) -> Option<Mcs> {
    Some(Mcs { index: index.into(), qm: qm?.into(), code_rate_x1024: rate, pi2_bpsk })
}
