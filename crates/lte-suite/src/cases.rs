//! LTE's vectors and recipes as the engine's cases.

use check_suite::Case;
use lte_space::{Network, Parameters};
use lte_vectors::recipe::Recipe;
use lte_vectors::{Step, Vector};

/// The case of `vector`, marked with what in it `network` never schedules.
pub(crate) fn stored(vector: Vector, network: &Network) -> Case {
    // Each size in a row is one that its table defines.
    let beyond = vector.steps.iter().find_map(|step| step.request.beyond(network));
    let Vector { name, catches, fresh, steps, .. } = vector.expanded();
    let mut case = Case::stored(name, catches, steps.into_iter().map(Step::erased).collect());
    case.is_fresh = fresh;
    case.beyond(beyond)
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
