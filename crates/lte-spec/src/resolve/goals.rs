//! Reads the design goals that a spec claims.

use toml::Spanned;

use crate::error::Result;
use crate::model::common::with_two_layers;
use crate::model::goals::{Goals, Reference, Spacing};
use crate::model::spec::Spec;
use crate::model::table::Table;
use crate::schema;
use crate::source::Source;

const MAX_VOIP_SIZES: usize = 64;
const MAX_SPACINGS: usize = 16;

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
                mcs: base.mcs.clone(),
                sizes: with_two_layers(sizes, &base.translations[0]),
            }
        });
        let Some(stated) = stated else { return Ok(Self { reference, ..Self::default() }) };
        if let Some(voip) = &stated.voip {
            source.limit(&voip.sizes, MAX_VOIP_SIZES, "VoIP sizes")?;
        }
        source.limit(&stated.even_spacing, MAX_SPACINGS, "spacing goals")?;
        let spacings = stated.even_spacing.iter().map(|spacing| read_spacing(source, spacing));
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
        })
    }
}

fn read_spacing(source: &Source, spanned: &Spanned<schema::Spacing>) -> Result<Spacing> {
    let schema::Spacing { table, from, to, ref tolerance, ref snr } = *spanned.get_ref();
    if !matches!(table.0, Table::Cqi | Table::Mcs) || to.saturating_sub(from) < 2 {
        let cause = "spacing is measured over three or more entries of the cqi or mcs table";
        return Err(source.error(spanned.span(), cause));
    }
    let tolerance = source.decimal(tolerance, 10)?.value();
    Ok(Spacing { table: table.0, from, to, tolerance, snr: snr.clone() })
}
