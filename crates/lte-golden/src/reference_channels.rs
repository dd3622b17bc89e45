//! The whole blocks of the reference channels, pinned by digest.

use check_model::Pin;
use lte_tables::REFERENCE_CHANNELS;
use lte_vectors::Step;
use lte_vectors::reference_channels::{PINS, WHOLE_BLOCKS, name, recipe};
use lte_vectors::{COVERING_FORMAT, Reply, files};
use miette::{IntoDiagnostic, Result};
use rayon::prelude::*;

/// The file's path and text.
pub fn file() -> Result<(String, String)> {
    let cases = REFERENCE_CHANNELS.par_iter().flat_map_iter(|row| WHOLE_BLOCKS.map(|it| (row, it)));
    let pins = cases.filter_map(|(row, operation)| {
        Some(recipe(row, operation)?.steps().map(|steps| {
            Pin::new(name(row, operation), &Vec::from_iter(steps.into_iter().map(Step::erased)))
        }))
    });
    let pins = pins.collect::<Reply<Vec<_>>>().into_diagnostic()?;
    Ok((PINS.into(), files::render(COVERING_FORMAT, &pins).into_diagnostic()?))
}
