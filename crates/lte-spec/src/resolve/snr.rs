//! Reads the simulation results that a proposal prints.

use std::sync::Arc;

use crate::error::Result;
use crate::model::snr::SnrPoint;
use crate::schema;
use crate::source::Source;

const MAX_SNR_POINTS: usize = 1024;

pub(super) fn snr_points(source: &Source, tables: &[schema::SnrTable]) -> Result<Vec<SnrPoint>> {
    let mut points = Vec::new();
    for table in tables {
        let name: Arc<str> = table.source.as_str().into();
        for spanned in &table.points {
            let point = spanned.get_ref();
            if points.len() == MAX_SNR_POINTS {
                let cause = format!("more than {MAX_SNR_POINTS} simulation results");
                return Err(source.error(spanned.span(), cause));
            } else if !(-100.0..=100.0).contains(&point.db) {
                return Err(source.error(spanned.span(), "expected an SNR from -100 to 100 dB"));
            }
            points.push(SnrPoint {
                source: name.clone(),
                qm: table.qm.0,
                rate: source.decimal(&point.rate, 1024)?.value(),
                n_prb: point.n_prb.0,
                tbs: point.tbs.0,
                db: point.db,
            });
        }
    }
    Ok(points)
}
