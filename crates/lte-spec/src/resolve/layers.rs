//! Lists and derives the layer translations.

use std::collections::{BTreeMap, BTreeSet};

use lte_tables::{ITbs, Ratio, Translation, bits_with_crcs};

use crate::error::Result;
use crate::model::design::Method;
use crate::model::spec::Spec;
use crate::schema;
use crate::source::Source;

/// How far a size may be from so many times the one-layer size, CRCs counted. The standard's own
/// translations are up to 2.9% off.
const TOLERANCE: Ratio = Ratio::new(3, 100);

/// How far `reuse` goes for a size that the base already has.
const REUSE_TOLERANCE: Ratio = Ratio::new(2, 100);

pub(crate) fn add_translations(
    source: &Source,
    layers: &schema::Layers,
    tables: &mut [Vec<Translation>; 3],
) -> Result<()> {
    for (pairs, table) in [&layers.two, &layers.three, &layers.four].into_iter().zip(tables) {
        let mut added = BTreeMap::new();
        for pair in pairs {
            let &[from, to] = pair.get_ref().as_slice() else {
                return Err(source.error(pair.span(), "expected [one-layer size, translated size]"));
            };
            if added.insert(from.0, to.0).is_some() {
                return Err(source.error(pair.span(), format_args!("{} is listed twice", from.0)));
            }
        }
        let kept = table.iter().map(|entry| (entry.from, entry.to));
        let merged: BTreeMap<_, _> = kept.chain(added).collect();
        *table = merged.into_iter().map(|(from, to)| Translation { from, to }).collect();
    }
    Ok(())
}

/// If the spec has a rule for them, adds the translations that its rows need and no table lists.
pub(super) fn derive_missing(
    source: &Source,
    layers: &schema::Layers,
    base: &Spec,
    spec: &mut Spec,
) -> Result<()> {
    if let Some(method) = &layers.derive {
        if method.get_ref().0 == Method::LastBlock {
            return Err(source.error(method.span(), "translations are derived by qpp or reuse"));
        }
        spec.layer_method = Some(method.get_ref().0);
    }
    let mut reusable = BTreeSet::new();
    match spec.layer_method {
        None => return Ok(()),
        Some(Method::Reuse) => {
            reusable.extend(base.rows.iter().flat_map(|row| row.sizes));
            reusable.extend(base.translations.iter().flatten().map(|entry| entry.to));
        }
        Some(_) => {}
    }
    for ((from, layers), cells) in spec.needed_translations() {
        let at_layers = usize::from(layers) - 2;
        let table = &spec.translations[at_layers];
        let Err(at) = table.binary_search_by_key(&from, |entry| entry.from) else { continue };
        let below = table[..at].last().map_or(0, |entry| entry.to);
        let above = table.get(at).map_or(u32::MAX, |entry| entry.to);

        let nominal = Ratio::from(bits_with_crcs(from)) * layers;
        let error = |tbs: u32| Ratio::from(bits_with_crcs(tbs)).abs_diff(nominal);
        let is_reused = |tbs| reusable.contains(&tbs) && error(tbs) <= nominal * REUSE_TOLERANCE;
        let most = most_bits(spec, &cells).map(|most| (most * layers).max(nominal));
        let sizes = &spec.common.aligned_sizes;
        let first = sizes.partition_point(|&tbs| tbs < from * u32::from(layers) / 10 * 9);
        let best = sizes[first..]
            .iter()
            .copied()
            .take_while(|&tbs| tbs / 11 * 10 <= (from + 48) * u32::from(layers))
            .filter(|&tbs| error(tbs) <= nominal * TOLERANCE)
            .filter(|&tbs| most.is_none_or(|most| Ratio::from(bits_with_crcs(tbs)) <= most))
            .min_by_key(|&tbs| (!(below..=above).contains(&tbs), !is_reused(tbs), error(tbs)));
        // What finds no size stays missing, and the check reports it.
        if let Some(to) = best {
            spec.translations[at_layers].insert(at, Translation { from, to });
        }
    }
    Ok(())
}

/// The bits that one layer of the narrowest of these cells holds at the code-rate cap.
fn most_bits(spec: &Spec, cells: &[(ITbs, u32)]) -> Option<Ratio> {
    let channel_bits = |&(i_tbs, n_prb): &_| Some(spec.tightest_scheme(i_tbs)?.channel_bits(n_prb));
    Some(spec.max_rate * cells.iter().filter_map(channel_bits).min()?)
}
