//! Holds a whole block's condition against schedulable transmissions far from the first failure.
//!
//! Moving one field at a time keeps sizes in step that are not the same, such as G and E, and never
//! reaches a bound that only the largest or the shortest transmissions meet.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use lte_space::{Condition, Link, Parameter, Parameters, Random, Transmission};
use lte_suite::limits::exclusion;
use lte_vectors::Operation;
use lte_vectors::recipe::Recipe;

use super::edge::{Edge, bounds};
use super::study::{Study, Verdict};
use crate::finding::Finding;
use crate::points::{Content, NETWORK, Point, sending};
use crate::trial::size;

const SIZES: [Parameter; 6] =
    [Parameter::Tbs, Parameter::G, Parameter::C, Parameter::K, Parameter::E, Parameter::NCb];

/// How many transmissions are drawn. Each comes with two more on other allocations.
const DRAWN: usize = 2000;

/// How many transmissions are moved to a bound, and how many of them are asked on each side.
const STARTS: usize = 24;
const WITNESSES: usize = 5;

/// How many of the best conditions have their bounds closed in on.
const CLOSEST: usize = 3;

/// How many transmissions are tried in turn for one question, as other faults may hide the answer.
const TRIES: usize = 4;

/// Schedulable transmissions, from the smallest up.
static SAMPLE: LazyLock<Vec<Transmission>> = LazyLock::new(|| {
    let (mut random, mut all) = (Random::new(0x5EED), Vec::new());
    for number in 0..DRAWN {
        let space = NETWORK.space(if number % 4 == 0 { Link::Uplink } else { Link::Downlink });
        let Some(drawn) = space.sample(&mut random) else { continue };
        let others = space.reallocated(&drawn);
        // A retransmission may have any allocation, and the short ones lie furthest from the rest.
        let few = 1 + (others.len() >> random.below(12));
        let places = [random.below(others.len()), random.below(few)];
        let others = places.into_iter().filter_map(|place| others.get(place).copied());
        all.extend(others.filter(|other| space.beyond(other).is_none()).chain([drawn]));
    }
    all.sort_by_key(|sent| sent.tbs + sent.g);
    all
});

type Candidate = (Transmission, Parameters);

pub(super) struct Survey<'a> {
    seed: &'a Point,
    /// Those of the sample that no known fault hides.
    sample: Vec<Candidate>,
}

impl<'a> Survey<'a> {
    /// None unless the study is of whole blocks with plain data.
    pub fn new(study: &Study, seed: &'a Point) -> Option<Self> {
        let is_whole = matches!(seed.operation, Operation::Encode | Operation::Decode);
        (is_whole && study.content == Content::Plain).then(|| Self {
            seed,
            sample: SAMPLE.iter().filter_map(|sent| candidate(study, seed, *sent)).collect(),
        })
    }

    /// Asks where the first of `rivals` is likeliest to be wrong.
    pub fn challenge(&self, study: &mut Study, rivals: &[Condition]) {
        let Some((best, others)) = rivals.split_first() else { return };
        if self.reach_extremes(study, best) {
            for rival in others {
                let differs = |(_, at): &&Candidate| rival.holds(at) && !best.holds(at);
                self.first_verdict(study, self.sample.iter().filter(differs));
            }
            (0..best.0.len()).for_each(|at| self.try_other_values(study, best, at));
            // A rival's finer size may have the bound that the best one only comes near, as TBS for C.
            let mut closed = BTreeSet::new();
            for rival in rivals.iter().take(CLOSEST) {
                for (at, sign) in bounds(rival) {
                    if let Some(edge) = Edge::new(rival, at, sign, &study.passes())
                        && closed.insert((edge.parameter, sign))
                    {
                        self.close(study, edge);
                    }
                }
            }
        }
    }

    /// Asks for the least and the greatest of each size within `condition`. False if one passes.
    fn reach_extremes(&self, study: &mut Study, condition: &Condition) -> bool {
        let mut inside: Vec<&Candidate> =
            self.sample.iter().filter(|(_, at)| condition.holds(at)).collect();
        [1, -1].into_iter().flat_map(|sign| SIZES.map(|size| (size, sign))).all(|(one, sign)| {
            let depth = |at: &Parameters| at.number(one).map(|value| sign * value as i64);
            let fails = study.fails().into_iter().filter(|at| condition.holds(at));
            let reached = fails.filter_map(depth).min();
            inside.sort_by_key(|(_, at)| (depth(at), size(at)));
            let further = inside.iter().copied().take_while(|(_, at)| depth(at) < reached);
            // Those next to each other are alike, and so are hidden alike.
            let spread = further.enumerate().filter(|(place, _)| [0, 1, 4, 16].contains(place));
            self.first_verdict(study, spread.map(|(_, candidate)| candidate)) != Some(false)
        })
    }

    /// Asks for each value that the term at `place` leaves out, if no pass bears that out.
    fn try_other_values(&self, study: &mut Study, condition: &Condition, place: usize) {
        let mut others = condition.clone();
        let term = others.0.remove(place);
        let value = |at: &Parameters| at.number(term.parameter).filter(|_| others.holds(at));
        let passing: BTreeSet<usize> = study.passes().into_iter().filter_map(value).collect();
        let outside =
            || self.sample.iter().filter(|(_, at)| !term.among.is_empty() && !term.holds(at));
        let offered: BTreeSet<usize> = outside().filter_map(|(_, at)| value(at)).collect();
        for &untried in offered.difference(&passing) {
            self.first_verdict(study, outside().filter(|(_, at)| value(at) == Some(untried)));
        }
    }

    /// Bisects what is left of the gap at `edge`, and asks again on both sides: the failure that
    /// marks it may be another fault's, and the bound may be of another size.
    fn close(&self, study: &mut Study, mut edge: Edge) {
        let mut starts: Vec<&Candidate> =
            self.sample.iter().filter(|(_, at)| edge.others.holds(at)).collect();
        starts.sort_by_key(|(_, at)| edge.depth(at).map(|depth| depth.abs_diff(edge.failing)));
        starts.truncate(8 * STARTS);
        let step = starts.len().div_ceil(STARTS).max(1);
        let lines: Vec<Vec<(i64, Candidate)>> =
            starts.iter().step_by(step).map(|(start, _)| self.line(study, &edge, start)).collect();
        let mut gap: Vec<&(i64, Candidate)> = lines.iter().flatten().collect();
        gap.sort_by_key(|(depth, _)| *depth);
        let mut unclear = 0;
        while unclear < TRIES {
            gap.retain(|(depth, _)| (edge.passing + 1..edge.failing).contains(depth));
            if gap.is_empty() {
                break;
            }
            let (depth, candidate) = gap.remove(gap.len() / 2);
            match self.shows(study, candidate) {
                Some(true) => edge.failing = *depth,
                Some(false) => edge.passing = *depth,
                None => unclear += 1,
            }
        }
        let within = lines.iter().filter_map(|line| line.iter().find(|it| it.0 >= edge.failing));
        let without = lines.iter().filter_map(|line| line.iter().rfind(|it| it.0 <= edge.passing));
        for (mut side, is_inside) in
            [(Vec::from_iter(within), true), (Vec::from_iter(without), false)]
        {
            side.sort_by_key(|(depth, _)| depth.abs_diff(edge.failing));
            let nearest = side.into_iter().take(2 * WITNESSES);
            let verdicts = nearest.filter_map(|(_, it)| self.shows(study, it));
            if !verdicts.take(WITNESSES).all(|shows| shows == is_inside) {
                break;
            }
        }
    }

    /// `start` with the other allocations, sizes or soft buffers that move it from one side of the gap
    /// at `edge` to the other, by depth.
    fn line(&self, study: &Study, edge: &Edge, start: &Transmission) -> Vec<(i64, Candidate)> {
        let space = NETWORK.space(start.link);
        let resized =
            |like: Transmission| space.sizes().map(move |tbs| Transmission { tbs, ..like });
        let moved: Vec<Transmission> = match edge.parameter {
            Parameter::G | Parameter::E => space.reallocated(start),
            Parameter::NCb => {
                let buffers = space.soft_buffers().into_iter().map(Some).chain([None]);
                buffers.flat_map(|n_ir| resized(Transmission { n_ir, ..*start })).collect()
            }
            _ => resized(*start).collect(),
        };
        let placed = |sent: Transmission| Some((edge.depth(&sent.parameters())?, sent));
        let mut moved: Vec<(i64, Transmission)> = moved.into_iter().filter_map(placed).collect();
        moved.sort_by_key(|(depth, _)| *depth);
        moved.drain(..moved.partition_point(|(depth, _)| *depth <= edge.passing).saturating_sub(1));
        let mut line: Vec<(i64, Candidate)> = Vec::new();
        for (depth, sent) in moved {
            if line.last().is_some_and(|(last, _)| *last >= edge.failing) {
                break;
            }
            let candidate = candidate(study, self.seed, sent)
                .filter(|(_, at)| edge.others.holds(at) && space.beyond(&sent).is_none());
            line.extend(candidate.map(|candidate| (depth, candidate)));
        }
        line
    }

    /// Whether the fault shows at the first of `candidates` that gives a clear answer.
    fn first_verdict<'c>(
        &self,
        study: &mut Study,
        candidates: impl Iterator<Item = &'c Candidate>,
    ) -> Option<bool> {
        candidates.take(TRIES).find_map(|candidate| self.shows(study, candidate))
    }

    fn shows(&self, study: &mut Study, (sent, _): &Candidate) -> Option<bool> {
        match study.verdict(&sending(self.seed, *sent)) {
            Verdict::Unclear => None,
            verdict => Some(verdict == Verdict::Shows),
        }
    }
}

/// `sent` with its parameters, unless it is past a limit or a known fault would hide the answer.
fn candidate(study: &Study, seed: &Point, sent: Transmission) -> Option<Candidate> {
    let (operation, at) = (seed.operation, Recipe::parameters_of(seed.operation, &sent));
    let hides = |known: &Finding| {
        known.operations.contains(&operation) && known.is_exact() && known.condition.holds(&at)
    };
    let is_excluded = exclusion(study.lab.capabilities(), operation, &at);
    (is_excluded.is_none() && !study.setup.known.iter().any(hides)).then_some((sent, at))
}
