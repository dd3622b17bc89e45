//! The covering cases of each spec, pinned by digest.
//!
//! A spec's file holds what its covering needs beside the cases of the adopted specs before it.

use std::path::Path;

use check_model::Pin;
use lte_space::Network;
use lte_vectors::Step;
use lte_vectors::covering::{Choice, Chooser, Depth, is_chosen, pinned_specs};
use lte_vectors::{COVERING_FORMAT, Operation, files};
use miette::{IntoDiagnostic, Result, WrapErr};
use rayon::prelude::*;

pub fn files(specs: &Path) -> Result<Vec<(String, String)>> {
    let mut earlier: Vec<Choice> = Vec::new();
    let mut files = Vec::new();
    for tables in pinned_specs() {
        let network = Network::new(&[*tables]);
        let chooser = Chooser::new(network.widened(), Depth::Beyond, &|_, _| true, &earlier);
        let mut chosen: Vec<Choice> = Operation::ALL
            .par_iter()
            .filter(|&&it| is_chosen(it))
            .flat_map_iter(|&operation| chooser.cases(operation))
            .collect();
        chosen.retain(|choice| !earlier.contains(choice));
        let pin = |choice: &Choice| {
            let steps =
                choice.recipe.steps().into_diagnostic().wrap_err_with(|| choice.to_string())?;
            Ok(Pin::new(choice.to_string(), &Vec::from_iter(steps.into_iter().map(Step::erased))))
        };
        let pins: Vec<Pin> = chosen.par_iter().map(pin).collect::<Result<_>>()?;
        let text = files::render(COVERING_FORMAT, &pins).into_diagnostic()?;
        files.push((format!("specs/{}/covering.jsonl", tables.name), text));
        // A changed proposal must not move the cases of another.
        if specs.join(format!("standard/{}.toml", tables.name)).exists() {
            earlier.extend(chosen);
        }
    }
    Ok(files)
}
