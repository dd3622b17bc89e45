//! The stages that depend on Qm, for a constellation that the standard's vectors do not have.

use std::collections::BTreeSet;

use lte_phy::{Constellation, Modulation};
use lte_tables::{McsKind, Tables};

use crate::request::{BlockLengths, Deconcatenate};
use crate::vector::Vector;
use crate::{author, modulation, stimulus};
use check_model::Reply;

pub fn vectors(tables: &Tables) -> Reply<Vec<Vector>> {
    let implicit = tables.mcs.entries.iter().filter_map(|entry| match entry.kind {
        McsKind::Implicit { qm, .. } => Some(qm),
        _ => None,
    });
    let used: BTreeSet<u8> = tables.schemes.iter().map(|it| it.qm).chain(implicit).collect();
    let is_new = |it: &Constellation| Modulation::try_from(*it).is_err();
    let mut vectors = Vec::new();
    for new in Constellation::all().filter(is_new).filter(|it| used.contains(&(it.qm() as u8))) {
        let label = format!("{}/{}", new.to_string().to_lowercase(), tables.name);
        vectors.extend(modulation::vectors(new, &label)?);
        vectors.extend(splits(new.qm(), &label)?);
    }
    Ok(vectors)
}

/// G shared among code blocks of two lengths (36.212 5.1.4.1.2), on each number of layers.
fn splits(qm: usize, label: &str) -> Reply<[Vector; 2]> {
    let (mut lengths, mut shares) = (Vec::new(), Vec::new());
    for (layers, c, gamma) in [(1, 7, 6), (2, 3, 1), (3, 4, 3), (4, 5, 2)] {
        let g = qm * layers * (9 * c + gamma);
        let llr = stimulus::noisy_llrs(&stimulus::payload(g as u32, g), 64, c as u32);
        lengths.push(author::answered(BlockLengths { g, qm, layers, c })?);
        shares.push(author::answered(Deconcatenate { qm, layers, c, llr })?);
    }
    let catches = "a split of G that knows only the standard's modulations";
    Ok([
        Vector::new(format!("concatenation/lengths/{label}"), catches, lengths),
        Vector::new(format!("concatenation/split/{label}"), catches, shares),
    ])
}
