//! Chooses few requests in which every feasible combination of classes occurs.
//!
//! The choice is greedy. A cell is worth what its cheapest candidate costs, and the candidate that brings
//! most for its own cost comes next. See Kuhn, Kacker and Lei, *Practical Combinatorial Testing*, NIST
//! SP 800-142.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use crate::cells::{Cells, Position};
use crate::parameters::Parameters;
use crate::plan::{Plan, Stretch};

/// Some of the crosses. Without a stretch, to be in a cell is to reach 1 there.
struct Goal {
    crosses: Range<usize>,
    stretch: Option<Stretch>,
    /// Whether nothing short of the extreme will do.
    is_exact: bool,
}

struct Candidate {
    position: Position,
    /// For each goal.
    reaches: Box<[u64]>,
    cost: u64,
    is_offered: bool,
}

#[derive(Clone, Copy, Default)]
struct Cell {
    reached: u64,
    wanted: u64,
    worth: u64,
}

impl Cell {
    fn is_gained_by(&self, reach: u64) -> bool {
        self.reached < self.wanted && self.wanted <= reach
    }
}

/// A covering under way. Take the [`next_choice`](Self::next_choice), and [`add`](Self::add) what is
/// made of it; a choice that is not added is replaced by others.
pub struct Covering {
    numbering: Cells,
    goals: Vec<Goal>,
    candidates: Vec<Candidate>,
    cells: Vec<Cell>,
    queue: BinaryHeap<(u64, Reverse<usize>)>,
    /// Whether a candidate has been offered since the cells were aimed.
    is_stale: bool,
}

impl Covering {
    /// An empty covering of `candidates`, each with its cost. Of two as good, the earlier is chosen.
    pub fn new(plan: &Plan, candidates: &[(Parameters, usize)]) -> Self {
        let mut crosses = plan.crosses.clone();
        let mut goals = vec![Goal { crosses: 0..crosses.len(), stretch: None, is_exact: true }];
        for (stretch, among) in &plan.stretches {
            // Beside an edge of its own classes, a size has nothing to spare.
            let is_exact = among.iter().flatten().all(|&parameter| parameter == stretch.size());
            goals.push(Goal {
                crosses: crosses.len()..crosses.len() + among.len(),
                stretch: Some(*stretch),
                is_exact,
            });
            crosses.extend_from_slice(among);
        }
        let requests = candidates.iter().map(|(request, _)| request);
        let numbering = Cells::by_value(&crosses, &plan.by_value, requests);
        let cells = vec![Cell::default(); numbering.all().len()];
        let mut covering = Self {
            numbering,
            goals,
            candidates: Vec::new(),
            cells,
            queue: BinaryHeap::new(),
            is_stale: false,
        };
        covering.candidates =
            candidates.iter().map(|(request, cost)| covering.candidate(request, *cost)).collect();
        covering.aim();
        covering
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
        let added = self.candidate(request, 0);
        let is_new = self.gains(&added).next().is_some();
        for (goal, &reach) in self.goals.iter().zip(&added.reaches).filter(|_| is_new) {
            for cell in self.numbering.at(&added.position, goal.crosses.clone()) {
                self.cells[cell].reached = self.cells[cell].reached.max(reach);
            }
        }
        is_new
    }

    /// The position of the best candidate that has not been offered; `None` when none brings anything.
    pub fn next_choice(&mut self) -> Option<usize> {
        loop {
            // A score can only fall, so one that is still the best when worked out anew is the best.
            while let Some((old, Reverse(at))) = self.queue.pop() {
                match self.score(&self.candidates[at]) {
                    0 => {}
                    score if score < old => self.queue.push((score, Reverse(at))),
                    _ => {
                        (self.candidates[at].is_offered, self.is_stale) = (true, true);
                        return Some(at);
                    }
                }
            }
            // A refused choice may have been the only one to reach an extreme.
            if !self.is_complete() && self.is_stale {
                self.aim();
            }
            if self.is_complete() {
                return None;
            }
            self.enqueue();
        }
    }

    fn is_complete(&self) -> bool {
        self.cells.iter().all(|cell| cell.reached >= cell.wanted)
    }

    fn candidate(&self, request: &Parameters, cost: usize) -> Candidate {
        let reach = |goal: &Goal| goal.stretch.map_or(1, |stretch| stretch.reach(request));
        // Coarse costs keep the choice as it is when one size in a table changes.
        let cost = cost.max(1).next_multiple_of((cost.next_power_of_two() / 8).max(1)) as u64;
        Candidate {
            position: self.numbering.position(request),
            reaches: self.goals.iter().map(reach).collect(),
            cost,
            is_offered: false,
        }
    }

    /// Has each cell want what the remaining candidates can give.
    fn aim(&mut self) {
        self.is_stale = false;
        self.cells.iter_mut().for_each(|cell| cell.wanted = 0);
        for candidate in self.candidates.iter().filter(|candidate| !candidate.is_offered) {
            for (goal, &reach) in self.goals.iter().zip(&candidate.reaches) {
                let near = goal
                    .stretch
                    .filter(|_| !goal.is_exact)
                    .map_or(reach, |stretch| stretch.near(reach));
                for cell in self.numbering.at(&candidate.position, goal.crosses.clone()) {
                    self.cells[cell].wanted = self.cells[cell].wanted.max(near);
                }
            }
        }
    }

    fn enqueue(&mut self) {
        let mut worths = vec![u64::MAX; self.cells.len()];
        let mut useful = Vec::new();
        for (at, candidate) in self.candidates.iter().enumerate().filter(|(_, it)| !it.is_offered) {
            let mut is_useful = false;
            self.gains(candidate).for_each(|cell| {
                (worths[cell], is_useful) = (worths[cell].min(candidate.cost), true)
            });
            useful.extend(is_useful.then_some(at));
        }
        self.cells.iter_mut().zip(worths).for_each(|(cell, worth)| cell.worth = worth);
        self.queue =
            useful.into_iter().map(|at| (self.score(&self.candidates[at]), Reverse(at))).collect();
    }

    fn gains(&self, candidate: &Candidate) -> impl Iterator<Item = usize> {
        self.goals.iter().zip(&candidate.reaches).flat_map(move |(goal, &reach)| {
            let cells = self.numbering.at(&candidate.position, goal.crosses.clone());
            cells.filter(move |&cell| self.cells[cell].is_gained_by(reach))
        })
    }

    fn score(&self, candidate: &Candidate) -> u64 {
        (self.gains(candidate).map(|cell| self.cells[cell].worth).sum::<u64>() << 16)
            .div_ceil(candidate.cost)
    }
}
