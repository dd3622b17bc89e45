//! What is known so far: the faults, and the failures that they do not explain.

use std::collections::BTreeMap;
use std::rc::Rc;

use check_model::Operation;
use check_suite::{Bounds, standard_of};

use crate::experimenter::Experimenter;
use crate::fault::{Fault, Region};
use crate::model::Model;
use crate::neighbourhood::Neighbourhood;
use crate::run::{FailedCase, Run};
use crate::trial::{Symptom, is_decoder, size};

pub(crate) struct Diagnoser<'a> {
    pub run: Run<'a>,
    pub experimenter: Experimenter<'a>,
    /// The failures that nothing explains yet, the next one first.
    pub open: Vec<FailedCase>,
    pub faults: Vec<Fault>,
    /// For a case that fails only after others, those.
    pub after: BTreeMap<usize, Vec<usize>>,
    bounds: &'a Bounds,
    neighbourhoods: BTreeMap<Operation, Rc<Neighbourhood<'a>>>,
}

impl<'a> Diagnoser<'a> {
    pub fn new(run: Run<'a>, bounds: &'a Bounds, experimenter: Experimenter<'a>) -> Self {
        let mut open = Vec::from_iter((0..run.results.len()).filter_map(|case| run.failure(case)));
        // A stage's fault also shows in whole blocks, and a transmitter's answer tells more than a receiver's.
        // Ordinary data comes before special data, since a fault that needs none also spoils such cases.
        open.sort_by_cached_key(|it| {
            let operation = it.miss.trial.operation();
            let is_special = it.has_large_llrs() || it.miss.symptom == Symptom::BadTakenForGood;
            let is_beyond = run.suite.cases[it.case].beyond.is_some();
            let within = (is_special, is_beyond, it.block.len(), size(&it.parameters), it.case);
            (operation.is_whole(), is_decoder(operation), operation, within)
        });
        let (faults, after, neighbourhoods) = Default::default();
        Self { run, experimenter, open, faults, after, bounds, neighbourhoods }
    }

    /// The chain of the standard of `operation`, with the mistakes that have been found.
    pub fn model(&self, operation: Operation) -> Model<'a> {
        let (suite, space) = (self.run.suite, self.run.space(operation));
        let own =
            self.faults.iter().filter(|fault| fault.operation.is_some_and(|it| space.has(it)));
        Model {
            standard: standard_of(suite.standards, operation)
                .expect("every case is of a standard of the run"),
            specs: &suite.selection.specs,
            conventions: self.run.conventions,
            mistakes: own.flat_map(|fault| fault.mistakes.clone()).collect(),
        }
    }

    pub fn neighbourhood(&mut self, operation: Operation) -> Rc<Neighbourhood<'a>> {
        let (run, open, bounds) = (self.run, &self.open, self.bounds);
        let make = || {
            let cases = run.cases_of(operation);
            let stored = cases.flat_map(|case| run.suite.cases[case].stored_steps());
            let steps = stored.chain(open.iter().map(|it| &it.miss.trial.step));
            let requests = steps.map(|step| &step.request).filter(|it| it.operation() == operation);
            let requests = Vec::from_iter(requests);
            Rc::new(Neighbourhood::new(operation, run.space(operation), bounds, &requests))
        };
        Rc::clone(self.neighbourhoods.entry(operation).or_insert_with(make))
    }

    /// Where the known faults always show.
    pub fn regions(&self) -> Vec<Region> {
        self.faults.iter().flat_map(|fault| fault.regions.clone()).collect()
    }

    /// Takes the cases of the open failures that `fits`.
    pub fn set_aside(&mut self, mut fits: impl FnMut(&FailedCase) -> bool) -> Vec<usize> {
        self.open.extract_if(.., |failure| fits(failure)).map(|failure| failure.case).collect()
    }
}
