//! Lists and derives the layer translations.

use std::collections::BTreeMap;

use lte_tables::Translation;

use crate::error::Result;
use crate::schema;
use crate::source::Source;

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
