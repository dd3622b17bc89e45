//! LTE's vectors and recipes as the engine's cases.

use std::sync::OnceLock;

use check_suite::Case;
use lte_space::{Network, Parameters};
use lte_vectors::recipe::Recipe;
use lte_vectors::{Operation, Step, Vector};

/// The case of `vector`, marked with what in it `network` never schedules.
pub(crate) fn stored(vector: Vector, network: &Network) -> Case {
    // Each size in a row is one that its table defines.
    if vector.steps.is_empty() && vector.tbs_row.is_some() {
        let (name, catches) = (vector.name.clone(), vector.catches.clone());
        return Case::made(name, catches, Row(vector, OnceLock::new()), None);
    }
    let beyond = vector.steps.iter().find_map(|step| step.request.beyond(network));
    let Vector { name, catches, fresh, steps, .. } = vector.expanded();
    let mut case = Case::stored(name, catches, steps.into_iter().map(Step::erased).collect());
    case.is_fresh = fresh;
    case.beyond(beyond)
}

/// A row of sizes. The steps of all rows at once would take a third of a run's memory.
struct Row(Vector, OnceLock<Vec<check_model::Step>>);

impl check_suite::Recipe for Row {
    fn operation(&self) -> check_model::Operation {
        Operation::TbsEntry.erased()
    }

    fn parameters(&self) -> Vec<Parameters> {
        self.0.clone().expanded().steps.iter().map(|step| step.request.parameters()).collect()
    }

    fn steps(&self) -> Result<Vec<check_model::Step>, String> {
        Ok(self.0.clone().expanded().steps.into_iter().map(Step::erased).collect())
    }

    fn kept_steps(&self) -> &[check_model::Step] {
        self.1.get_or_init(|| self.steps().unwrap_or_default())
    }
}

/// The same for a case that is made when it runs.
pub(crate) fn made(
    name: String,
    catches: &'static str,
    recipe: Recipe,
    sha256: Option<String>,
    network: &Network,
) -> Case {
    let beyond = recipe.beyond(network);
    Case::made(name, catches, Made(recipe), sha256).beyond(beyond)
}

pub(crate) struct Made(pub Recipe);

impl check_suite::Recipe for Made {
    fn operation(&self) -> check_model::Operation {
        self.0.operation.erased()
    }

    fn parameters(&self) -> Vec<Parameters> {
        self.0.parameters()
    }

    fn tested(&self) -> usize {
        self.0.history.0.last().map_or(1, |block| block.transmissions.len())
    }

    fn steps(&self) -> Result<Vec<check_model::Step>, String> {
        Ok(self
            .0
            .steps()
            .map_err(|refusal| refusal.to_string())?
            .into_iter()
            .map(Step::erased)
            .collect())
    }
}
