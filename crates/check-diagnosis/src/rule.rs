//! Finds the conjunctions that part failing requests from passing ones.
//!
//! A rule is grown a term at a time, by the gain of Quinlan's FOIL, and then each term is fitted again
//! beside the others. Every rule holds for the failure that it starts from.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::rc::Rc;

use check_space::{Condition, Kind, Parameter, Parameters, Term};

use crate::neighbourhood::Place;

/// A longer rule describes the sample, not the fault.
pub(crate) const MOST_TERMS: usize = 4;

/// How many first terms are followed up.
const STARTS: usize = 8;

/// A request, and whether it fails with the symptom at hand.
#[derive(Clone)]
pub(crate) struct Observation {
    pub parameters: Parameters,
    /// Those of the requests that a failure is combined with, any of which may be to blame.
    pub earlier: Vec<Parameters>,
    pub fails: bool,
    /// Where an experiment found it; `None` for a case of the run, whose data may be of any kind.
    pub place: Option<Rc<Place>>,
}

/// The values that one parameter must have, by their codes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Bound {
    Among(Parameter, Vec<usize>),
    AtLeast(Parameter, usize),
    AtMost(Parameter, usize),
}

impl Bound {
    pub fn parameter(&self) -> Parameter {
        let (Self::Among(parameter, _) | Self::AtLeast(parameter, _) | Self::AtMost(parameter, _)) =
            self;
        *parameter
    }

    /// How many values it names.
    pub fn values(&self) -> usize {
        if let Self::Among(_, values) = self { values.len() } else { 1 }
    }

    pub fn holds(&self, request: &Parameters) -> bool {
        request.number(self.parameter()).is_some_and(|value| match self {
            Self::Among(_, values) => values.contains(&value),
            Self::AtLeast(_, least) => value >= *least,
            Self::AtMost(_, most) => value <= *most,
        })
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rule(pub Vec<Bound>);

impl Rule {
    pub fn holds(&self, request: &Parameters) -> bool {
        self.0.iter().all(|bound| bound.holds(request))
    }

    pub fn covers(&self, observation: &Observation) -> bool {
        self.holds(&observation.parameters) || observation.earlier.iter().any(|it| self.holds(it))
    }

    pub fn without(&self, place: usize) -> Self {
        let mut rest = self.clone();
        rest.0.remove(place);
        rest
    }

    /// Its public form. `examples` give the codes their names.
    pub fn condition<'a>(
        &self,
        examples: impl Iterator<Item = &'a Parameters> + Clone,
    ) -> Condition {
        let (mut bounds, mut terms) = (self.0.clone(), Vec::<Term>::new());
        bounds.sort_by_key(|bound| (bound.parameter(), matches!(bound, Bound::AtMost(..))));
        for bound in bounds {
            match (bound, terms.last_mut()) {
                (Bound::Among(parameter, codes), _) => {
                    let named = |code| {
                        examples
                            .clone()
                            .find(|it| it.number(parameter) == Some(code))?
                            .get(parameter)
                    };
                    let mut values = Vec::from_iter(codes.into_iter().filter_map(named));
                    values.sort();
                    terms.push(Term::among(parameter, values));
                }
                (Bound::AtLeast(parameter, least), _) => {
                    terms.push(Term::between(parameter, Some(least as u32), None))
                }
                (Bound::AtMost(parameter, most), Some(last)) if last.parameter == parameter => {
                    match last.min {
                        Some(least) if least as usize == most => {
                            *last = Term::among(parameter, [most])
                        }
                        _ => last.max = Some(most as u32),
                    }
                }
                (Bound::AtMost(parameter, most), _) => {
                    terms.push(Term::between(parameter, None, Some(most as u32)))
                }
            }
        }
        Condition(terms)
    }
}

/// For each value of a parameter, the failures and the passes that have it.
type Counts = BTreeMap<usize, [usize; 2]>;

fn counts(parameter: Parameter, observations: &[&Observation]) -> Counts {
    let mut counts = Counts::new();
    for it in observations {
        if let Some(value) = it.parameters.number(parameter) {
            counts.entry(value).or_default()[usize::from(!it.fails)] += 1;
        }
    }
    counts
}

/// Every term on `parameter` that holds for `seed`, with the failures and passes that it keeps.
fn terms(
    parameter: Parameter,
    seed: &Parameters,
    observations: &[&Observation],
) -> Vec<(Bound, [usize; 2])> {
    let (counts, own) = (counts(parameter, observations), seed.number(parameter).unwrap_or(0));
    let (mut terms, mut kept) = (Vec::new(), [0, 0]);
    let add =
        |kept: &mut [usize; 2], more: [usize; 2]| *kept = [kept[0] + more[0], kept[1] + more[1]];
    if matches!(parameter.kind(), Kind::Size(_)) {
        for (&value, &count) in counts.iter().rev() {
            add(&mut kept, count);
            terms.extend(
                (value <= own && count[0] > 0).then_some((Bound::AtLeast(parameter, value), kept)),
            );
        }
        kept = [0, 0];
        for (&value, &count) in &counts {
            add(&mut kept, count);
            terms.extend(
                (value >= own && count[0] > 0).then_some((Bound::AtMost(parameter, value), kept)),
            );
        }
        return terms;
    }
    let mut purest = Vec::from_iter(counts.into_iter().filter(|(_, count)| count[0] > 0));
    purest
        .sort_by_key(|&(value, [fails, passes])| (value != own, 1000 * passes / (fails + passes)));
    let mut values = Vec::new();
    for (value, count) in purest {
        add(&mut kept, count);
        values.push(value);
        values.sort_unstable();
        terms.push((Bound::Among(parameter, values.clone()), kept));
    }
    terms
}

#[derive(Clone)]
struct Search<'a> {
    seed: &'a Parameters,
    observations: Vec<&'a Observation>,
    /// The parameters that some of the requests lack.
    partial: Vec<Parameter>,
}

impl<'a> Search<'a> {
    fn within(&self, rule: &Rule) -> Vec<&'a Observation> {
        self.observations.iter().copied().filter(|it| rule.holds(&it.parameters)).collect()
    }

    /// The best term of each parameter and direction to add to `rule`, the best first.
    fn next_terms(&self, rule: &Rule) -> Vec<Bound> {
        let within = self.within(rule);
        let (all, failing) = (within.len(), within.iter().filter(|it| it.fails).count());
        let purity = |[fails, passes]: [usize; 2]| (fails as f64 / (fails + passes) as f64).ln();
        let gain =
            |kept: [usize; 2]| kept[0] as f64 * (purity(kept) - purity([failing, all - failing]));
        let mut best: Vec<(f64, Bound)> = Vec::new();
        for (parameter, _) in self.seed.iter() {
            let useful = terms(parameter, self.seed, &within)
                .into_iter()
                .filter(|(_, kept)| kept[1] < all - failing);
            let useful = Vec::from_iter(useful.map(|(bound, kept)| (gain(kept), bound)));
            for alike in
                useful.chunk_by(|a, b| std::mem::discriminant(&a.1) == std::mem::discriminant(&b.1))
            {
                best.extend(alike.iter().max_by(|a, b| a.0.total_cmp(&b.0)).cloned());
            }
        }
        best.sort_by(|a, b| b.0.total_cmp(&a.0));
        best.into_iter().map(|(_, bound)| bound).collect()
    }

    fn is_pure(&self, rule: &Rule) -> bool {
        !self.observations.iter().any(|it| !it.fails && rule.holds(&it.parameters))
    }

    fn grown(&self, mut rule: Rule) -> Option<Rule> {
        while !self.is_pure(&rule) {
            rule.0.push(
                self.next_terms(&rule)
                    .into_iter()
                    .next()
                    .filter(|_| rule.0.len() < 2 * MOST_TERMS)?,
            );
        }
        Some(rule)
    }

    /// Each rule that is `rest` with at most one term more, is pure, and keeps most failures by its parameter.
    fn completions(&self, rest: &Rule) -> Vec<Rule> {
        let within = self.within(rest);
        if within.iter().all(|it| it.fails) {
            return vec![rest.clone()];
        }
        let widest = |(parameter, _)| {
            let pure =
                terms(parameter, self.seed, &within).into_iter().filter(|(_, kept)| kept[1] == 0);
            let (bound, _) = pure.max_by_key(|(_, kept)| kept[0])?;
            Some(Rule([&rest.0[..], &[bound]].concat()))
        };
        self.seed.iter().filter_map(widest).collect()
    }

    /// More is better. A term must pay for itself, and parameters that a network chooses come first.
    fn merit(&self, rule: &Rule) -> impl Ord + use<> {
        let covered = self.observations.iter().filter(|it| it.fails && rule.covers(it)).count();
        let mut parameters = Vec::from_iter(rule.0.iter().map(Bound::parameter));
        parameters.sort();
        // A flag says more than a count, and a count more than the size that it follows from.
        let obscurity = |bound: &Bound| match bound {
            // Such a term may only be asking that the request has the parameter.
            _ if self.partial.contains(&bound.parameter()) => 3,
            Bound::AtLeast(_, 16..) | Bound::AtMost(_, 16..) => 2,
            _ => usize::from(!matches!(bound.parameter().kind(), Kind::Flag(..))),
        };
        let values: usize = rule.0.iter().map(Bound::values).sum();
        let worth = 40 * covered - rule.0.len() * covered.min(80);
        (worth, Reverse((values, rule.0.iter().map(obscurity).sum::<usize>(), parameters)))
    }

    /// The rules that are `rule` with one or two terms replaced by at most one.
    fn variations(&self, rule: &Rule) -> Vec<Rule> {
        let rests = (0..rule.0.len()).flat_map(|last| {
            let rest = rule.without(last);
            Vec::from_iter((0..last).map(|first| rest.without(first)).chain([rest.clone()]))
        });
        rests.flat_map(|rest| self.completions(&rest)).collect()
    }

    fn best_rules(&self) -> Vec<Rule> {
        let starts = self.next_terms(&Rule::default()).into_iter().take(STARTS);
        let mut grown = Vec::from_iter(starts.filter_map(|first| self.grown(Rule(vec![first]))));
        grown.sort_by_cached_key(|rule| Reverse(self.merit(rule)));
        let mut rules =
            Vec::from_iter(grown.into_iter().take(STARTS / 2).map(|rule| self.refitted(rule)));
        rules.sort_by_cached_key(|rule| Reverse(self.merit(rule)));
        rules
    }

    fn refitted(&self, mut rule: Rule) -> Rule {
        while let Some(better) = self.variations(&rule).into_iter().max_by_key(|it| self.merit(it))
        {
            if self.merit(&better) <= self.merit(&rule) {
                break;
            }
            rule = better;
        }
        rule.0.sort_by_key(|bound| (bound.parameter(), matches!(bound, Bound::AtMost(..))));
        rule
    }
}

/// Rules that hold for `seed` and for no passing request, the best first.
pub(crate) fn rules(seed: &Parameters, observations: &[Observation]) -> Vec<Rule> {
    let is_partial =
        |&it: &Parameter| observations.iter().any(|one| one.parameters.number(it).is_none());
    let partial = seed.iter().map(|(parameter, _)| parameter).filter(is_partial).collect();
    let search = Search { seed, observations: observations.iter().collect(), partial };
    if search.is_pure(&Rule::default()) {
        return vec![Rule::default()];
    }
    let mut rules = search.best_rules();
    // The search is greedy. From a failure that it has left out, it may reach a wider rule that fits too.
    let left_out = |best: &Rule| observations.iter().find(|it| it.fails && !best.covers(it));
    if let Some(other) = rules.first().and_then(left_out) {
        let other = Search { seed: &other.parameters, ..search.clone() };
        rules.extend(other.best_rules().into_iter().filter(|rule| rule.holds(seed)));
        rules.sort_by_cached_key(|rule| Reverse(search.merit(rule)));
    }
    let rivals = rules.first().map(|best| search.variations(best)).unwrap_or_default();
    rules.extend(rivals);
    rules.sort_by_cached_key(|rule| Reverse(search.merit(rule)));
    rules.dedup();
    rules
}

/// The few terms that all failures meet and that leave out many passes.
pub(crate) fn shared_terms(observations: &[Observation]) -> Rule {
    let (failing, mut passing): (Vec<_>, Vec<_>) = observations.iter().partition(|it| it.fails);
    let Some(first) = failing.first() else { return Rule::default() };
    let widest = |(parameter, _)| {
        terms(parameter, &first.parameters, &failing)
            .into_iter()
            .filter(|(_, kept)| kept[0] == failing.len())
    };
    // A threshold or a list of values that few failures have set is likely to be chance.
    let is_supported = |bound: &Bound| match bound {
        Bound::Among(_, values) => failing.len() >= 3 * values.len(),
        _ => failing.len() >= 6,
    };
    let candidates = Vec::from_iter(
        first.parameters.iter().flat_map(widest).map(|(bound, _)| bound).filter(is_supported),
    );
    let mut rule = Rule::default();
    // A few passes can be left out by almost any further term.
    while rule.0.is_empty() || rule.0.len() < MOST_TERMS - 1 && passing.len() >= 10 {
        // Failures cluster, so that a size or a list of values fits them too well; a flag cannot.
        let is_flag = |bound: &Bound| matches!(bound.parameter().kind(), Kind::Flag(..));
        let kept = |bound: &Bound| {
            let lacks = |it: &Parameters| is_flag(bound) && it.number(bound.parameter()).is_none();
            passing.iter().filter(|it| bound.holds(&it.parameters) || lacks(&it.parameters)).count()
        };
        let share = |bound: &Bound| (kept(bound) + 1) as f64 / (passing.len() + 1) as f64;
        let tells = |bound: &&Bound| {
            let most = match bound {
                _ if is_flag(bound) => 0.7,
                Bound::Among(..) => 0.5,
                _ if rule.0.iter().all(|it| it.parameter() == bound.parameter()) => 0.5,
                _ => 0.0,
            };
            // By chance alone, this many failures would hardly all lie in such a share of the requests.
            share(bound) <= most && share(bound).powi(failing.len().min(1000) as i32) <= 1e-4
        };
        let weight = |bound: &&Bound| kept(bound) * if is_flag(bound) { 1 } else { 2 };
        let Some(best) = candidates.iter().filter(tells).min_by_key(weight) else { break };
        passing.retain(|it| best.holds(&it.parameters));
        rule.0.push(best.clone());
    }
    rule
}

#[cfg(test)]
mod tests {
    use check_space::Random;
    use check_space::shared::{G, QM, RV};

    use super::*;

    fn observed(fails: impl Fn(&Parameters) -> bool) -> Vec<Observation> {
        let mut random = Random::new(1);
        let mut one = |_| {
            let [qm, rv, g] = [2 + 2 * random.below(4), random.below(4), random.below(100)];
            let parameters = Parameters::default().with(QM, qm).with(RV, rv).with(G, g);
            Observation { fails: fails(&parameters), parameters, earlier: Vec::new(), place: None }
        };
        (0..4000).map(&mut one).collect()
    }

    #[test]
    fn each_of_two_faults_gets_its_own_rule() {
        let [first, second] =
            ["qm=4|8,g>=40", "g<=20,rv=2"].map(|text| text.parse::<Condition>().unwrap());
        let observations = observed(|it| first.holds(it) || second.holds(it));
        for condition in [first, second] {
            let seed =
                &observations.iter().find(|it| condition.holds(&it.parameters)).unwrap().parameters;
            let found = rules(seed, &observations)[0]
                .condition(observations.iter().map(|it| &it.parameters));
            assert_eq!(found, condition);
        }
    }

    #[test]
    fn an_irregular_fault_gets_the_terms_that_its_failures_share() {
        let observations =
            observed(|it| it.number(RV) == Some(3) && it.number(G).is_some_and(|g| g % 3 == 0));
        assert_eq!(shared_terms(&observations), Rule(vec![Bound::Among(RV, vec![3])]));
    }
}
