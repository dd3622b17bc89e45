//! The cases that drive fixed-point LLRs to the edges of their declared width.
//!
//! A standard gives samples with ordinary LLRs. For a stage that moves or adds LLRs, they are replaced by
//! patterns, and the reference gives the exact sums. Where sums overflow, all their terms have one sign,
//! so that the order of a saturating addition does not matter. A decoder's LLRs keep their signs and
//! their zeros, and so its right answer stays.

use std::sync::Arc;

use check_model::{Conventions, Implementation, Operation, Role, Step};
use check_space::shared::{AT_EDGE, EXTREME_LLRS};
use check_space::{Parameters, Random, seed_of};

use crate::case::{Case, Recipe};
use crate::limits::Bounds;

/// The magnitude from which an LLR counts as extreme: past the end of every usual fixed-point scale.
pub const EXTREME: f32 = 1000.0;

/// Requests of one operation that show what becomes of large LLRs.
pub struct Sample {
    /// The end of its cases' names, such as `repeated`.
    pub name: String,
    /// Its requests. A decoder's are free of noise.
    pub recipe: Arc<dyn Recipe>,
}

#[derive(Clone, Copy, PartialEq)]
enum Pattern {
    Positive,
    Negative,
    Mixed,
    FullScale,
    OverHalf,
}

const PATTERNS: [(Pattern, &str, &[Role]); 5] = [
    (Pattern::Positive, "positive", &[Role::Moves, Role::Adds]),
    (Pattern::Negative, "negative", &[Role::Moves, Role::Adds]),
    (Pattern::Mixed, "mixed", &[Role::Moves]),
    (Pattern::FullScale, "full-scale", &[Role::Decodes, Role::Receives]),
    // Two of these just overflow, and three wrap to the wrong sign where three at full scale do not.
    (Pattern::OverHalf, "over-half", &[Role::Decodes, Role::Receives]),
];

/// The cases of `samples` under `stage`, if the implementation declares a width.
pub fn cases(
    stage: &str,
    samples: impl FnOnce() -> Vec<Sample>,
    reference: fn() -> Box<dyn Implementation>,
    bounds: &Bounds,
) -> Vec<Case> {
    let mut conventions = bounds.capabilities.conventions.clone();
    let Some(full_scale) = conventions.full_scale() else { return Vec::new() };
    if !bounds.capabilities.limits.extreme_llrs && conventions.llr_range() >= EXTREME - 1.0 {
        conventions.llr_max =
            Some(((EXTREME - 1.0) * conventions.unit()).clamp(1.0, full_scale) as u32);
        conventions.llr_most_negative = false;
    }
    let mut cases = Vec::new();
    for Sample { name, recipe } in samples() {
        let operation = recipe.operation();
        for (pattern, word, _) in
            PATTERNS.iter().filter(|(.., roles)| roles.contains(&operation.role()))
        {
            let name = format!("{stage}/{}/{name}/{word}", operation.name());
            let (sample, conventions, seed) =
                (Arc::clone(&recipe), conventions.clone(), seed_of(&name));
            let edge = Edge { sample, pattern: *pattern, conventions, reference, seed };
            cases.push(Case::made(
                name,
                "fixed-point values that wrap, or lose their top bit",
                edge,
                None,
            ));
        }
    }
    cases
}

struct Edge {
    sample: Arc<dyn Recipe>,
    pattern: Pattern,
    conventions: Conventions,
    reference: fn() -> Box<dyn Implementation>,
    seed: u32,
}

impl Recipe for Edge {
    fn operation(&self) -> Operation {
        self.sample.operation()
    }

    fn parameters(&self) -> Vec<Parameters> {
        let marked = |request: Parameters| request.with(AT_EDGE, true).with(EXTREME_LLRS, false);
        self.sample.parameters().into_iter().map(marked).collect()
    }

    fn steps(&self) -> Result<Vec<Step>, String> {
        let mut steps = self.sample.steps()?;
        let (unit, most) =
            (self.conventions.signed_unit(), self.conventions.full_scale().unwrap_or(1.0));
        let (mut random, mut reference) = (Random::new(self.seed.into()), (self.reference)());
        let least = -most - f32::from(self.conventions.llr_most_negative);
        // Half are at the very edge or at half of it, which meet in sums of exactly one past the edge.
        let mut drawn = |edge: f32| match random.below(4) {
            0 => edge,
            1 => ((most + 1.0) / 2.0).floor().copysign(edge),
            _ => (random.below(edge.abs() as usize + 1) as f32).copysign(edge),
        };
        let mut signs = Random::new(!u64::from(self.seed));
        for step in &mut steps {
            for llr in step.request.llrs_mut().into_iter().flat_map(|llrs| &mut llrs.0) {
                let raw = match self.pattern {
                    Pattern::Positive => drawn(most),
                    Pattern::Negative => drawn(least),
                    Pattern::Mixed => drawn([least, most][signs.below(2)]),
                    _ if *llr == 0.0 => 0.0,
                    Pattern::FullScale => {
                        if *llr * unit > 0.0 {
                            most
                        } else {
                            least
                        }
                    }
                    Pattern::OverHalf => (0.6 * most).ceil().copysign(*llr * unit),
                };
                *llr = raw / unit;
            }
            if matches!(self.operation().role(), Role::Moves | Role::Adds) {
                step.expect =
                    reference.call(&step.request).map_err(|refusal| refusal.to_string())?;
            }
        }
        Ok(steps)
    }
}
