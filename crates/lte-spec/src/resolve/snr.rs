//! Reads the simulation results that a proposal prints.

use std::sync::Arc;

use crate::error::Result;
use crate::model::snr::PrintedSnr;
use crate::schema;
use crate::source::Source;

const MAX_SNR_POINTS: usize = 1024;

pub(super) fn read(source: &Source, tables: &[schema::SnrTable]) -> Result<Vec<PrintedSnr>> {
    let mut points = Vec::new();
    for table in tables {
        let name: Arc<str> = table.source.as_str().into();
        for spanned in &table.points {
            let (point, error) = (spanned.get_ref(), |cause| source.error(spanned.span(), cause));
            if points.len() == MAX_SNR_POINTS {
                let cause = format!("more than {MAX_SNR_POINTS} simulation results");
                return Err(source.error(spanned.span(), cause));
            } else if !(-100.0..=100.0).contains(&point.db) {
                return Err(error("expected an SNR from -100 to 100 dB"));
            } else if point.n_prb.is_some() != point.tbs.is_some() {
                return Err(error("give both `n_prb` and `tbs`, or neither"));
            }
            let rate = source.rate(&point.rate, &point.code_rate)?;
            points.push(PrintedSnr {
                source: name.clone(),
                qm: table.qm.0,
                rate: rate.ok_or_else(|| error("a result needs `rate` or `code_rate`"))?,
                block: point.n_prb.zip(point.tbs).map(|(n_prb, tbs)| (n_prb.0, tbs.0)),
                db: point.db,
                gap: source.optional_decimal(&point.gap, 100)?,
            });
        }
    }
    Ok(points)
}
