//! Chooses the covering cases of a network, within an implementation's limits.

use lte_space::parameter;
use std::collections::HashSet;

use lte_space::{Covering, Network, Parameters, Plan, Space, Transmission};

use super::choice::{Choice, Family};
use super::histories::{self, Scenario};
use super::{plans, subframes};
use crate::operations::Operation;
use crate::recipe::{Recipe, SUBFRAME_OPERATIONS};

/// Whether an implementation may be asked for an operation with some parameters.
pub type Admits<'a> = &'a (dyn Fn(Operation, &Parameters) -> bool + Sync);

/// The cost below which a block is quick to simulate and to read.
const SMALL: usize = 8000;

/// How much a covering holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Depth {
    /// The pairs, in the fewest bits.
    Quick,
    /// The triples and the ends of every size's range.
    Schedulable,
    /// Those, and the triples that only a request beyond scheduling has.
    Beyond,
}

/// What one link offers.
struct Stock<'a> {
    space: &'a Space,
    schedulable: Vec<Transmission>,
    beyond: Vec<Transmission>,
    each_size: Vec<Transmission>,
}

/// Makes the coverings of one network.
pub struct Chooser<'a> {
    network: &'a Network,
    stocks: Vec<Stock<'a>>,
    depth: Depth,
    admits: Admits<'a>,
    preferred: &'a [Choice],
}

impl<'a> Chooser<'a> {
    /// Cases among `preferred` are taken first, as far as they bring anything.
    pub fn new(
        network: &'a Network,
        depth: Depth,
        admits: Admits<'a>,
        preferred: &'a [Choice],
    ) -> Self {
        let stock = |space: &'a Space| {
            let candidates =
                |beyond| space.candidates(beyond, |request| admits(Operation::Encode, request));
            let beyond = if depth == Depth::Beyond { candidates(true) } else { Vec::new() };
            let is_admitted = |sent: &Transmission| admits(Operation::Encode, &sent.parameters());
            let all = space.schedulable();
            let schedulable =
                if all.iter().all(is_admitted) { all.to_vec() } else { candidates(false) };
            let each_size = if depth == Depth::Quick { Vec::new() } else { space.each_size() };
            Stock { space, schedulable, beyond, each_size }
        };
        Self { network, stocks: network.spaces().map(stock).collect(), depth, admits, preferred }
    }

    /// The covering cases of `operation`, and for a whole block its histories.
    pub fn cases(&self, operation: Operation) -> Vec<Choice> {
        if SUBFRAME_OPERATIONS.contains(&operation) {
            return self.subframes(operation);
        }
        let is_whole = matches!(operation, Operation::Encode | Operation::Decode);
        // Each link has all its triples. A single stage serves both, and a quick run spares the bits.
        let together =
            if is_whole && self.depth != Depth::Quick { 1 } else { self.stocks.len().max(1) };
        let mut all = Vec::new();
        for stocks in self.stocks.chunks(together) {
            let mut chosen = self.covering(operation, stocks, is_whole);
            self.add_values(&mut chosen, operation, stocks, is_whole);
            all.extend(chosen);
            let scenarios =
                histories::scenarios(self.depth == Depth::Quick).into_iter().filter(|_| is_whole);
            all.extend(scenarios.flat_map(|scenario| self.histories(operation, stocks, &scenario)));
        }
        all
    }

    fn subframes(&self, operation: Operation) -> Vec<Choice> {
        if self.stocks.iter().all(|stock| stock.space.link() != lte_space::Link::Uplink) {
            return Vec::new();
        }
        let admits = |request: &Parameters| (self.admits)(operation, request);
        let is_quick = self.depth == Depth::Quick;
        let mut chosen = subframes::covering(operation, is_quick, admits, self.preferred);
        if !is_quick {
            let plan = plans::values(operation);
            subframes::add_values(&mut chosen, operation, &plan, admits, self.preferred);
        }
        chosen
    }

    fn add_values(
        &self,
        chosen: &mut Vec<Choice>,
        operation: Operation,
        stocks: &[Stock],
        is_whole: bool,
    ) {
        let sizes = stocks.iter().flat_map(|stock| &stock.each_size);
        let is_shortened = |sent: &Transmission| sent.g < sent.tbs;
        // Only a stage that never sees a code block's bits is served by a few symbols of it.
        let needs_room =
            is_whole || matches!(operation, Operation::RateMatch | Operation::RateRecover);
        let firsts = sizes.filter(|sent| !(needs_room && is_shortened(sent))).copied();
        let add = |chosen: &mut Vec<Choice>, candidates| {
            let (family, plan) = (Family::VALUES, plans::values(operation));
            let make = |sent| self.testing(operation, sent);
            self.extend(
                chosen,
                Round { family, operation, plan, candidates },
                |recipe| self.is_schedulable(recipe),
                make,
            );
        };
        add(chosen, firsts.clone().collect());
        if operation == Operation::Decode {
            // The largest sizes have only high code rates, and only some retransmissions make them fair.
            let count = |sent: &Transmission| sent.code_blocks().map(|blocks| blocks.c);
            let tested =
                chosen.iter().filter_map(|it| it.recipe.history.0.last()?.transmissions.first());
            let counts: HashSet<_> = tested.map(count).collect();
            let left = firsts.filter(|first| !counts.contains(&count(first)));
            let again = left.flat_map(|first| {
                self.network
                    .space(first.link)
                    .reallocated(&first)
                    .into_iter()
                    .rev()
                    .step_by(8)
                    .take(16)
            });
            add(
                chosen,
                again.flat_map(|sent| (0..4).map(move |rv| Transmission { rv, ..sent })).collect(),
            );
        }
    }

    fn testing(&self, operation: Operation, sent: Transmission) -> Option<Recipe> {
        let admits = |request: &Parameters| (self.admits)(operation, request);
        Recipe::testing(operation, sent.identified(), self.network.space(sent.link), admits)
    }

    fn covering(&self, operation: Operation, stocks: &[Stock], is_whole: bool) -> Vec<Choice> {
        if !plans::COVERED.contains(&operation) {
            return Vec::new();
        }
        let schedulable = || stocks.iter().flat_map(|stock| &stock.schedulable).copied();
        let crossed = |strength| Plan::new(strength, plans::crossed(operation), &[]);
        // Retransmissions that are very short or very long are costly, and only fill what is left.
        let ordinary = schedulable().filter(|sent| !is_whole || sent.is_ordinary());
        let rounds: Vec<(Plan, Vec<Transmission>, bool)> = match self.depth {
            Depth::Quick => vec![(crossed(2), schedulable().collect(), false)],
            _ => vec![
                // Small blocks first, so that a fault that needs no large one shows in a small one.
                (crossed(3), schedulable().filter(|sent| sent.cost() < SMALL).collect(), false),
                (plans::full(operation), ordinary.collect(), false),
                (plans::unusual(operation), schedulable().collect(), false),
                (
                    crossed(3),
                    stocks.iter().flat_map(|stock| &stock.beyond).copied().collect(),
                    true,
                ),
            ],
        };
        let mut chosen = Vec::new();
        for (plan, candidates, beyond) in rounds {
            let is_preferred = |recipe: &Recipe| beyond || self.is_schedulable(recipe);
            let make = |sent| self.testing(operation, sent);
            self.extend(
                &mut chosen,
                Round { family: Family::COVERING, operation, plan, candidates },
                is_preferred,
                make,
            );
        }
        chosen
    }

    fn histories(
        &self,
        operation: Operation,
        stocks: &[Stock],
        scenario: &Scenario,
    ) -> Vec<Choice> {
        let bases = stocks
            .iter()
            .flat_map(|stock| &stock.schedulable)
            .filter(|base| scenario.starts_from(base));
        let round = Round {
            family: scenario.family,
            operation,
            plan: scenario.plan(),
            candidates: bases.copied().collect(),
        };
        let is_usable = |recipe: &Recipe| {
            self.is_schedulable(recipe) && self.is_admitted(recipe) && recipe.is_possible()
        };
        let make = |base: Transmission| {
            let stock = stocks.iter().find(|stock| stock.space.link() == base.link)?;
            let histories = scenario.histories(base.identified(), stock.space, &stock.schedulable);
            histories.into_iter().map(|history| Recipe::new(operation, history)).find(is_usable)
        };
        let mut chosen = Vec::new();
        self.extend(
            &mut chosen,
            round,
            |recipe| scenario.gives(&recipe.history) && self.is_schedulable(recipe),
            make,
        );
        chosen
    }

    /// Adds to `chosen` what the round still lacks.
    fn extend(
        &self,
        chosen: &mut Vec<Choice>,
        Round { family, operation, plan, mut candidates }: Round,
        is_preferred: impl Fn(&Recipe) -> bool,
        make: impl Fn(Transmission) -> Option<Recipe>,
    ) {
        let mut described = Vec::new();
        let mut seen = HashSet::new();
        candidates.retain(|sent| {
            let request = Recipe::parameters_of(operation, sent);
            let bits = |size| request.number(size).unwrap_or(0);
            let is_whole = request.number(parameter::TBS).is_some();
            let cost = if is_whole {
                sent.cost()
            } else {
                500 + bits(parameter::G) + bits(parameter::E) + 3 * bits(parameter::K)
            };
            // Many transmissions are the same to a single stage.
            let is_kept = (self.admits)(operation, &request)
                && (is_whole || request != Parameters::default() && seen.insert(request.clone()));
            described.extend(is_kept.then_some((request, cost)));
            is_kept
        });
        let mut covering = Covering::new(&plan, &described);
        let links: Vec<_> = self
            .stocks
            .iter()
            .map(|stock| stock.space.link())
            .filter(|&link| candidates.iter().any(|sent| sent.link == link))
            .collect();
        let add = |covering: &mut Covering, recipe: &Recipe| {
            // A block that only comes before the one under test shows nothing of its own.
            let tested = recipe.history.0.last().map_or(&[][..], |block| &block.transmissions);
            let add = |sent: &&Transmission| covering.add(&Recipe::parameters_of(operation, sent));
            tested.iter().filter(add).count() > 0
        };
        for choice in chosen.iter() {
            add(&mut covering, &choice.recipe);
        }
        for choice in self
            .preferred
            .iter()
            .filter(|it| (it.family, it.recipe.operation) == (family, operation))
        {
            let is_of_link =
                choice.recipe.history.transmissions().all(|(sent, _)| links.contains(&sent.link));
            if is_of_link
                && is_preferred(&choice.recipe)
                && self.is_admitted(&choice.recipe)
                && add(&mut covering, &choice.recipe)
            {
                chosen.push(choice.clone());
            }
        }
        while let Some(next) = covering.next_choice() {
            if let Some(recipe) = make(candidates[next]) {
                add(&mut covering, &recipe);
                chosen.push(Choice { family, recipe });
            }
        }
    }

    fn is_schedulable(&self, recipe: &Recipe) -> bool {
        recipe.beyond(self.network).is_none()
    }

    fn is_admitted(&self, recipe: &Recipe) -> bool {
        recipe.parameters().iter().all(|request| (self.admits)(recipe.operation, request))
    }
}

/// One plan, with the transmissions that may meet it.
struct Round {
    family: Family,
    operation: Operation,
    plan: Plan,
    candidates: Vec<Transmission>,
}
