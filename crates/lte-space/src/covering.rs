//! Chooses few requests in which every feasible combination of classes occurs.
//!
//! The choice is greedy: the candidate with the most new cells for its cost comes next. See Kuhn, Kacker
//! and Lei, *Practical Combinatorial Testing*, NIST SP 800-142.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::cells::{Cells, Position};
use crate::parameter::Parameter;
use crate::parameters::Parameters;

/// What a covering must hold.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Plan {
    /// Every cell of these crosses that some candidate is in.
    pub crosses: Vec<Vec<Parameter>>,
    /// In every cell of these crosses, the extreme that the candidates reach.
    pub stretches: Vec<(Stretch, Vec<Vec<Parameter>>)>,
}

/// An extreme of a size. A fault that starts at any threshold shows at one of the two.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stretch {
    /// The least value.
    Least(Parameter),
    /// The greatest value, or any from this one up.
    Most(Parameter, usize),
}

impl Plan {
    /// Every combination of `strength` classes of `crossed`, and every pair that has one of `paired`.
    pub fn new(strength: usize, crossed: &[Parameter], paired: &[Parameter]) -> Self {
        let mut crosses = Cells::crosses(crossed, strength.min(crossed.len()));
        let pairs = Cells::crosses(&[crossed, paired].concat(), 2);
        crosses.extend(pairs.into_iter().filter(|pair| strength > 2 || paired.contains(&pair[1])));
        Self { crosses, stretches: Vec::new() }
    }

    /// The same, with `stretch` reached in every combination of `strength` classes of `among`.
    pub fn stretched(mut self, stretch: Stretch, strength: usize, among: &[Parameter]) -> Self {
        self.stretches.push((stretch, Cells::crosses(among, strength)));
        self
    }
}

impl Stretch {
    /// How far `request` goes; more is further, and 0 is nowhere.
    pub(crate) fn reach(self, request: &Parameters) -> u64 {
        match self {
            Self::Least(size) => request.number(size).map_or(0, |n| (1 << 40) / (n as u64 + 1)),
            Self::Most(size, enough) => {
                request.number(size).map_or(0, |n| n.min(enough) as u64 + 1)
            }
        }
    }
}

/// Some cells, with how far the covering goes in each. Without a stretch, to be in a cell is to reach 1.
struct Goal {
    stretch: Option<Stretch>,
    cells: Cells,
    /// For each candidate, its position and its reach.
    candidates: Vec<(Position, u64)>,
    reached: Vec<u64>,
    wanted: Vec<u64>,
}

impl Goal {
    fn reach(stretch: Option<Stretch>, request: &Parameters) -> u64 {
        stretch.map_or(1, |stretch| stretch.reach(request))
    }

    fn aim(&mut self, is_open: &[bool]) {
        self.wanted.fill(0);
        for ((position, reach), _) in self.candidates.iter().zip(is_open).filter(|(_, open)| **open)
        {
            // Within a 32nd is near enough, so that one request can serve many cells.
            let near = reach - reach / 32;
            self.cells
                .at(position)
                .for_each(|cell| self.wanted[cell] = self.wanted[cell].max(near));
        }
    }

    fn is_met(&self) -> bool {
        self.reached.iter().zip(&self.wanted).all(|(reached, wanted)| reached >= wanted)
    }

    fn gain(&self, position: &Position, reach: u64) -> usize {
        let is_gained =
            |&cell: &usize| (self.reached[cell] + 1..=reach).contains(&self.wanted[cell]);
        self.cells.at(position).filter(is_gained).count()
    }
}

/// A covering under way. Take the [`next_choice`](Self::next_choice), and [`add`](Self::add) what is
/// made of it; a choice that is not added is replaced by others.
pub struct Covering {
    goals: Vec<Goal>,
    costs: Vec<u64>,
    is_open: Vec<bool>,
    /// Whether the choice has moved on from the crosses to the stretches.
    stretching: bool,
    queue: BinaryHeap<(u64, Reverse<usize>)>,
}

impl Covering {
    /// An empty covering of `candidates`, each with its cost. Of two as good, the earlier is chosen.
    pub fn new(plan: &Plan, candidates: &[(Parameters, usize)]) -> Self {
        let requests = || candidates.iter().map(|(request, _)| request);
        let is_open = vec![true; candidates.len()];
        let goal = |(stretch, crosses): (Option<Stretch>, &Vec<Vec<Parameter>>)| {
            let cells = Cells::new(crosses, requests());
            let candidates =
                requests().map(|r| (cells.position(r), Goal::reach(stretch, r))).collect();
            let (reached, wanted) = (vec![0; cells.all().len()], vec![0; cells.all().len()]);
            let mut goal = Goal { stretch, cells, candidates, reached, wanted };
            goal.aim(&is_open);
            goal
        };
        let stretches = plan.stretches.iter().map(|(stretch, crosses)| (Some(*stretch), crosses));
        let goals = [(None, &plan.crosses)].into_iter().chain(stretches).map(goal).collect();
        // Coarse costs keep the choice as it is when one size in a table changes.
        let costs = candidates.iter().map(|(_, cost)| cost.next_power_of_two() as u64).collect();
        Self { goals, costs, is_open, stretching: false, queue: BinaryHeap::new() }
    }

    /// Those of `items` that cover `plan`. `describe` gives an item's parameters and cost.
    pub fn choose<T>(
        plan: &Plan,
        items: Vec<T>,
        describe: impl Fn(&T) -> (Parameters, usize),
    ) -> Vec<T> {
        let candidates: Vec<_> = items.iter().map(describe).collect();
        let mut covering = Self::new(plan, &candidates);
        let mut is_chosen = vec![false; items.len()];
        while let Some(choice) = covering.next_choice() {
            covering.add(&candidates[choice].0);
            is_chosen[choice] = true;
        }
        items
            .into_iter()
            .zip(is_chosen)
            .filter_map(|(item, chosen)| chosen.then_some(item))
            .collect()
    }

    /// Counts `request`, which need not be a candidate, if it brings anything new, and says whether it does.
    pub fn add(&mut self, request: &Parameters) -> bool {
        let gains = |goal: &Goal| {
            goal.gain(&goal.cells.position(request), Goal::reach(goal.stretch, request)) > 0
        };
        let is_new = self.goals.iter().any(gains);
        for Goal { stretch, cells, reached, .. } in self.goals.iter_mut().filter(|_| is_new) {
            let reach = Goal::reach(*stretch, request);
            cells.of(request).into_iter().for_each(|cell| reached[cell] = reached[cell].max(reach));
        }
        is_new
    }

    /// The position of the best candidate that has not been offered; `None` when none brings anything.
    pub fn next_choice(&mut self) -> Option<usize> {
        loop {
            // A score can only fall, so one that is still the best when worked out anew is the best.
            while let Some((old, Reverse(candidate))) = self.queue.pop() {
                match self.score(candidate) {
                    0 => {}
                    score if score < old => self.queue.push((score, Reverse(candidate))),
                    _ => {
                        self.is_open[candidate] = false;
                        return Some(candidate);
                    }
                }
            }
            // A refused choice may have been the only one to reach an extreme.
            for goal in self.goals.iter_mut().filter(|goal| !goal.is_met()) {
                goal.aim(&self.is_open);
            }
            self.stretching = self.goals[0].is_met();
            if self.active_goals().iter().all(Goal::is_met) {
                return None;
            }
            let open = (0..self.costs.len()).filter(|&candidate| self.is_open[candidate]);
            let scored = open.map(|candidate| (self.score(candidate), Reverse(candidate)));
            self.queue = scored.filter(|(score, _)| *score > 0).collect();
        }
    }

    /// The crosses come first, so that each cell gets a small request before a large one fills it.
    fn active_goals(&self) -> &[Goal] {
        if self.stretching { &self.goals[1..] } else { &self.goals[..1] }
    }

    fn score(&self, candidate: usize) -> u64 {
        let gain = |goal: &Goal| {
            let (position, reach) = &goal.candidates[candidate];
            goal.gain(position, *reach) as u64
        };
        (self.active_goals().iter().map(gain).sum::<u64>() << 40) / self.costs[candidate]
    }
}
