//! Reads the design goals that a spec claims.

use toml::Spanned;

use crate::error::Result;
use crate::model::common::with_two_layers;
use crate::model::goals::{Goals, ModulationGoal, Reference, Spacing};
use crate::model::spec::{BANDWIDTHS, Spec, largest_block};
use crate::model::table::Table;
use crate::schema;
use crate::source::Source;
use crate::values::{MAX_QM, names};

const MAX_VOIP_SIZES: usize = 64;
const MAX_SPACINGS: usize = 16;
const MAX_LISTED: usize = 64;

impl Goals {
    pub fn read(
        source: &Source,
        stated: Option<&schema::Goals>,
        base: &Spec,
        spec: &Spec,
    ) -> Result<Self> {
        let proposes = stated.is_some() || spec.rows.iter().any(|row| row.proposed);
        let reference = proposes.then(|| {
            let taken_over = spec.live_rows().filter(|row| !row.proposed);
            let sizes = base.live_rows().chain(taken_over).flat_map(|row| row.sizes).collect();
            Reference {
                cqi: base.cqi.clone(),
                mcs: base.mcs.clone(),
                peaks: BANDWIDTHS.map(|n_prb| Some(largest_block(&base.tables(), n_prb, 1)?.1)),
                sizes: with_two_layers(sizes, &base.translations[0]),
            }
        });
        let Some(stated) = stated else { return Ok(Self { reference, ..Self::default() }) };
        if let Some(voip) = &stated.voip {
            source.limit(&voip.sizes, MAX_VOIP_SIZES, "VoIP sizes")?;
        }
        source.limit(&stated.even_spacing, MAX_SPACINGS, "spacing goals")?;
        let spacings = stated.even_spacing.iter().map(|spacing| read_spacing(source, spacing));
        source.limit(&stated.modulations, MAX_LISTED, "goals for modulations")?;
        let modulations =
            stated.modulations.iter().map(|goal| read_modulation(source, goal.get_ref()));
        Ok(Self {
            reference,
            voip: stated.voip.clone(),
            cqi_in_mcs: stated.cqi_in_mcs,
            mcs_between_cqis: stated.mcs_between_cqis,
            no_overlap: stated.no_overlap,
            implicit_entries: stated.implicit_entries,
            added_mcs: stated.added_mcs,
            removed_mcs: stated.removed_mcs,
            new_sizes: stated.new_sizes,
            mean_padding: source.optional_decimal(&stated.mean_padding, 1)?,
            even_spacing: spacings.collect::<Result<_>>()?,
            kept: stated.kept.clone(),
            modulations: modulations.collect::<Result<_>>()?,
            retransmissions: listed(source, &stated.retransmissions, "goals for retransmissions")?,
            mcs_layouts: listed(source, &stated.mcs_layouts, "layouts")?,
            peak_gain: source.optional_decimal(&stated.peak_gain, 10)?,
            size_grid: listed(source, &stated.size_grid, "ranges")?,
            table_choice: stated.table_choice.clone(),
        })
    }
}

fn listed<T: Clone>(source: &Source, items: &[Spanned<T>], what: &str) -> Result<Vec<T>> {
    source.limit(items, MAX_LISTED, what)?;
    Ok(items.iter().map(|item| item.get_ref().clone()).collect())
}

fn read_modulation(source: &Source, stated: &schema::ModulationGoal) -> Result<ModulationGoal> {
    let min_snr = source.optional_decimal(&stated.min_snr_db, 100)?;
    Ok(ModulationGoal {
        qm: stated.qm.0,
        cqi: stated.cqi,
        mcs: stated.mcs,
        lowest_row: stated.lowest_row.map(|row| row.0),
        lowest_efficiency: source.optional_decimal(&stated.lowest_efficiency, MAX_QM)?,
        excluded_rows: names(&stated.excluded_rows),
        min_snr_db: min_snr.map(|db| db.value().to_f64()),
    })
}

fn read_spacing(source: &Source, spanned: &Spanned<schema::Spacing>) -> Result<Spacing> {
    let schema::Spacing { table, from, to, ref tolerance, ref like, ref snr } = *spanned.get_ref();
    let error = |cause| source.error(spanned.span(), cause);
    let (like, fewest_steps) = match like.as_deref() {
        None => ([from, to], 2),
        Some(&[first, last]) if first < last => ([first, last], 1),
        Some(_) => return Err(error("`like` is a first and a last index, such as [27, 32]")),
    };
    if !matches!(table.0, Table::Cqi | Table::Mcs | Table::Tbs)
        || to.saturating_sub(from) < fewest_steps
    {
        return Err(error(
            "spacing is measured over three or more entries of the cqi, mcs or tbs table",
        ));
    }
    let snr = match snr {
        None => Vec::new(),
        Some(schema::Sources::One(name)) => vec![name.clone()],
        Some(schema::Sources::Several(names)) if names.len() > MAX_LISTED => {
            return Err(
                source.error(spanned.span(), format_args!("more than {MAX_LISTED} sources"))
            );
        }
        Some(schema::Sources::Several(names)) => names.clone(),
    };
    let tolerance = source.decimal(tolerance, 10)?.value();
    Ok(Spacing { table: table.0, range: [from, to], like, tolerance, snr })
}
