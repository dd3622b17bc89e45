//! The golden data that follows from a spec. Built-in specs have it stored; for a user's file it is
//! made when the suite starts.

mod new_constellations;
mod scheduling;
mod scheduling_covering;
mod table_entries;
mod transmissions;

use lte_tables::{Scheme, Tables};

use crate::digest::Sweep;
use crate::{Link, Reply, Vector};

/// The stored vectors of a spec.
pub fn spec_vectors(tables: &Tables) -> Reply<Vec<Vector>> {
    let mut vectors = table_entries::vectors(tables);
    vectors.extend(scheduling::vectors(tables));
    vectors.extend(transmissions::vectors(tables)?);
    vectors.extend(new_constellations::vectors(tables)?);
    Ok(vectors)
}

/// The sweep of each of a spec's pairings of modulation and TBS row, with its name.
pub fn spec_sweeps(tables: &Tables) -> Vec<(String, Sweep)> {
    let named = |(label, sweep)| (format!("exhaustive/{}/{label}", tables.name), sweep);
    sweeps(tables).map(named).collect()
}

/// A scheme whose row is missing has no sweep; the invariants report it.
fn sweeps(tables: &Tables) -> impl Iterator<Item = (String, Sweep)> {
    let link = if tables.link == lte_tables::Link::Uplink { Link::Ul } else { Link::Dl };
    tables.schemes.iter().filter_map(move |scheme| {
        let tbs = tables.row(scheme.i_tbs).ok()?.sizes.iter().map(|&size| size as usize).collect();
        Some((label(scheme), Sweep { link, qm: scheme.qm.into(), res: scheme.res.into(), tbs }))
    })
}

fn label(scheme: &Scheme) -> String {
    match scheme.i_mcs {
        Some(mcs) if scheme.alternative => format!("mcs{mcs:02}-row{}", scheme.i_tbs),
        Some(mcs) => format!("mcs{mcs:02}"),
        None => format!("row{}", scheme.i_tbs),
    }
}
