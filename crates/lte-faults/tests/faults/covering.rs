//! What a pass of the default run stands for, counted from the requests that an implementation sees.

use std::collections::HashSet;
use std::sync::{Arc, LazyLock, Mutex};

use lte_conformance::{
    BitString, Capabilities, Decoded, Format, Implementation, Link, Operation, RandomRun, Refusal,
    Reply, Report, Request, Response, Runner, Selection,
};
use lte_faults::Builtin;
use lte_space::Random;
use rstest::rstest;

use crate::scheduler::{self, CLASSED, Facts, NAMES, facts};

/// A request for a whole block, in a case, that was answered with bits or with a good block.
struct Seen {
    case: String,
    operation: Operation,
    facts: Facts,
}

/// A chain whose interface takes RNTI, codeword, subframe and cell, which skips what a UE may skip, and
/// which panics on anything that cannot be scheduled.
struct Strict {
    chain: Builtin,
    capabilities: Capabilities,
    case: String,
    log: Arc<Mutex<Vec<Seen>>>,
    payload_bits: Arc<Mutex<usize>>,
}

static SIZES: LazyLock<HashSet<usize>> = LazyLock::new(|| {
    let tables = &lte_tables::builtin::DL1024;
    let translated =
        tables.translations.iter().flat_map(|table| table.iter().map(|entry| entry.to));
    let rows = tables.rows.iter().flat_map(|row| row.sizes);
    rows.chain(translated).chain(tables.dci_1c.iter().copied()).map(|size| size as usize).collect()
});

impl Strict {
    fn check(&self, format: &Format) {
        let limits = &self.capabilities.limits;
        assert!(
            format.qm <= limits.max_qm
                && format.layers <= limits.max_layers
                && format.tbs <= limits.max_tbs
        );
        assert!(SIZES.contains(&format.tbs), "no such size");
        check_seed(format.c_init);
        let symbols = format.g / (format.qm * format.layers);
        if format.link == Link::Ul {
            let per_prb = 12 * format.n_symb.unwrap();
            assert!(
                (108..=144).contains(&per_prb) && symbols.is_multiple_of(per_prb) && format.qm <= 8
            );
            let n_prb = (symbols / per_prb) as u32;
            assert!(n_prb <= 100 && lte_tables::is_pusch_width(n_prb), "no such allocation");
        } else {
            assert!((32..=100 * 150).contains(&symbols), "no such allocation");
            assert!(format.n_ir.is_none_or(|n_ir| n_ir > format.tbs), "no such UE");
        }
    }
}

fn check_seed(c_init: u32) {
    let (rnti, q, subframe, cell) =
        (c_init >> 14, c_init >> 13 & 1, c_init >> 9 & 15, c_init & 511);
    assert!(rnti > 0);
    assert_eq!(
        lte_phy::scrambling::seed(rnti.try_into().unwrap(), q as u8, subframe as u8, cell as u16),
        Ok(c_init)
    );
}

impl Implementation for Strict {
    fn capabilities(&self) -> Capabilities {
        self.capabilities.clone()
    }

    fn begin_case(&mut self, name: &str) {
        name.clone_into(&mut self.case);
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let mut format = None;
        match request {
            Request::Encode(r) => format = Some(&r.format),
            Request::Decode(r) => {
                assert!(
                    r.llr.iter().all(|llr| llr.is_finite())
                        && (r.new_data || self.capabilities.limits.harq)
                );
                format = Some(&r.format);
            }
            Request::RateMatch(r) => {
                assert!(r.e.is_multiple_of(2) && r.filler == 0 && r.n_cb > r.k)
            }
            Request::RateRecover(r) => {
                assert!(r.llr.len().is_multiple_of(2) && r.filler == 0 && r.n_cb > r.k)
            }
            Request::TurboDecode(r) => {
                assert!(r.filler == 0 && r.llr.iter().all(|llr| llr.is_finite()))
            }
            Request::PuschEncode(r) => *self.payload_bits.lock().unwrap() += r.format.tbs,
            Request::PuschDecode(r) => *self.payload_bits.lock().unwrap() += r.format.tbs,
            Request::Scramble(r) => check_seed(r.c_init),
            Request::Descramble(r) => check_seed(r.c_init),
            Request::Segment(r) => assert!(SIZES.contains(&(r.bits.len() - 24))),
            _ => {}
        }
        let Some(format) = format else { return self.chain.call(request) };
        self.check(format);
        *self.payload_bits.lock().unwrap() += format.tbs;
        let is_new = matches!(request, Request::Decode(r) if r.new_data);
        if is_new && lte_tables::may_skip_decoding(format.tbs as u32, format.g as u32) == Some(true)
        {
            self.chain = Builtin::default();
            return Ok(Response::Decoded(Decoded { crc_ok: false, payload: BitString::default() }));
        }
        let (case, operation) = (self.case.clone(), request.operation());
        self.log.lock().unwrap().push(Seen { case, operation, facts: facts(format) });
        self.chain.call(request)
    }
}

struct Run {
    report: Report,
    seen: Vec<Seen>,
    payload_bits: usize,
}

fn run_strict(selection: &Selection, declare: impl Fn(&mut Capabilities)) -> Run {
    let mut capabilities = Capabilities::named("strict");
    capabilities.limits.beyond_scheduling = false;
    declare(&mut capabilities);
    let (log, bits) = (Arc::default(), Arc::default());
    let shared = (Arc::clone(&log), Arc::clone(&bits));
    let runner = Runner::new(move || {
        let (log, payload_bits) = shared.clone();
        let (chain, capabilities) = (Builtin::default(), capabilities.clone());
        Ok(Box::new(Strict { chain, capabilities, case: String::new(), log, payload_bits }))
    });
    let runner = runner.unwrap();
    let report = runner.run(&runner.suite(selection).unwrap(), |_| ());
    let (seen, payload_bits) = (std::mem::take(&mut *log.lock().unwrap()), *bits.lock().unwrap());
    Run { report, seen, payload_bits }
}

static DEFAULT: LazyLock<Run> = LazyLock::new(|| run_strict(&Selection::default(), |_| ()));

type Classes = [usize; CLASSED];

fn classes(facts: &Facts) -> Classes {
    std::array::from_fn(|at| facts[at])
}

/// The classes of all that the plain scheduler sends.
static FEASIBLE: LazyLock<HashSet<Classes>> = LazyLock::new(|| {
    let mut with_rv_0 = HashSet::new();
    scheduler::for_each(|format| {
        with_rv_0.insert(classes(&facts(format)));
    });
    let with_rv = |mut classes: Classes, rv| {
        classes[3] = rv;
        classes
    };
    with_rv_0.into_iter().flat_map(|classes| (0..4).map(move |rv| with_rv(classes, rv))).collect()
});

/// Every set of `size` parameters, with their classes.
fn cells(all: impl Iterator<Item = Classes>, size: u32) -> HashSet<Vec<(&'static str, usize)>> {
    let sets: Vec<u32> = (0..1u32 << CLASSED).filter(|set| set.count_ones() == size).collect();
    let cell = |classes: Classes, set: u32| {
        (0..CLASSED).filter(|at| set >> at & 1 == 1).map(|at| (NAMES[at], classes[at])).collect()
    };
    let distinct: HashSet<Classes> = all.collect();
    distinct
        .into_iter()
        .flat_map(|classes| sets.iter().map(move |&set| cell(classes, set)))
        .collect()
}

#[track_caller]
fn assert_meets(run: &Run, size: u32, is_within_limits: impl Fn(&Classes) -> bool) {
    let feasible = cells(FEASIBLE.iter().copied().filter(is_within_limits), size);
    for operation in [Operation::Encode, Operation::Decode] {
        let seen = run.seen.iter().filter(|seen| seen.operation == operation);
        let met = cells(seen.map(|seen| classes(&seen.facts)), size);
        let missing: Vec<_> = feasible.difference(&met).collect();
        assert!(
            feasible.len() > 100 && missing.is_empty(),
            "{operation:?} of {}: {missing:?}",
            feasible.len()
        );
    }
}

#[test]
#[ignore = "slow"]
fn a_strict_chain_passes_and_is_told_that_all_is_covered() {
    let report = &DEFAULT.report;
    assert!(report.passed() && report.total().passed > 4000, "{report}");
    assert_eq!(report.coverage.len(), 13);
    assert!(
        report
            .coverage
            .iter()
            .all(|it| it.gaps.is_empty() && it.triples.answered == it.triples.feasible),
        "{report}"
    );
}

#[test]
#[ignore = "slow"]
fn the_default_run_meets_every_pair_and_triple() {
    assert_meets(&DEFAULT, 2, |_| true);
    assert_meets(&DEFAULT, 3, |_| true);
}

#[test]
#[ignore = "slow"]
fn a_limited_chain_gets_all_of_its_own_triples_and_is_told_the_rest() {
    let mut selection = Selection::default();
    selection.filters = vec!["covering/encode/".into(), "covering/decode/".into()];
    let run = run_strict(&selection, |it| (it.limits.max_qm, it.limits.max_layers) = (6, 2));
    assert_meets(&run, 3, |classes| classes[1] <= 6 && classes[2] <= 2);
    let text = run.report.to_string();
    assert!(
        run.report.passed() && text.contains("`max_qm`") && text.contains("where Qm is 8 or 10"),
        "{text}"
    );
}

#[test]
#[ignore = "slow"]
fn a_quick_run_has_every_operation_and_pair_in_two_megabits() {
    let mut selection = Selection::default();
    selection.quick = true;
    let run = run_strict(&selection, |_| ());
    assert_meets(&run, 2, |_| true);
    assert!(
        run.report.passed() && run.payload_bits <= 2_000_000,
        "{} bits\n{}",
        run.payload_bits,
        run.report
    );
    let suite =
        lte_conformance::Suite::new(&selection, &Builtin::default().capabilities()).unwrap();
    let operations: HashSet<Operation> =
        suite.cases().filter_map(|case| case.operation()).collect();
    assert_eq!(operations, Operation::ALL.iter().copied().collect());
}

#[test]
fn a_random_run_is_schedulable_and_repeats_by_seed_and_by_name() {
    let names = |seed| {
        let mut selection = Selection::default();
        selection.random = Some(RandomRun::new(40, seed));
        let run = run_strict(&selection, |it| it.limits.max_tbs = 30_000);
        assert!(run.report.passed() && run.report.total().passed > 110, "{}", run.report);
        run.report.cases.into_iter().map(|case| case.name).collect::<Vec<_>>()
    };
    let first = names(1);
    assert!(first == names(1) && names(2).iter().all(|name| !first.contains(name)));
    let mut by_name = Selection::default();
    (by_name.filters, by_name.exact) = (first[..5].to_vec(), true);
    assert_eq!(run_strict(&by_name, |_| ()).report.total().passed, 5);
}

#[rstest]
#[case("transport/encode/rate-matching/filler-rv0", "a size that no table has")]
#[case("scrambling/scramble/seed-largest", "a c_init that no RNTI, subframe and cell give")]
fn a_failure_beyond_scheduling_names_the_declaration(#[case] name: &str, #[case] what: &str) {
    let text = run_strict(&Selection::matching(name), |it| it.limits.beyond_scheduling = true)
        .report
        .to_string();
    assert!(
        text.contains(what) && text.contains("`beyond_scheduling: false`") && text.contains("FAIL"),
        "{text}"
    );
}

/// Wrong whenever each of some parameters lies between two bounds.
#[derive(Clone, Debug)]
struct Trigger {
    operation: Operation,
    terms: Vec<(usize, usize, usize)>,
}

impl Trigger {
    /// One to three terms that a schedulable transmission meets. A size is bounded on one side, by that
    /// transmission's own value or by a power of two.
    fn draw(random: &mut Random) -> Self {
        let witness = facts(&scheduler::draw(random));
        let count = 1 + random.below(3);
        let mut terms: Vec<(usize, usize, usize)> = Vec::new();
        while terms.len() < count {
            let at = random.below(NAMES.len());
            let value = witness[at];
            let term = match random.below(4) {
                _ if at < CLASSED => (at, value, value),
                0 => (at, value, usize::MAX),
                1 => (at, 1 << value.ilog2(), usize::MAX),
                2 => (at, 0, value),
                _ => (at, 0, (2 << value.ilog2()) - 1),
            };
            terms.extend(terms.iter().all(|other| NAMES[other.0] != NAMES[at]).then_some(term));
        }
        Self { operation: [Operation::Encode, Operation::Decode][random.below(2)], terms }
    }

    fn holds(&self, operation: Operation, facts: &Facts) -> bool {
        operation == self.operation
            && self.terms.iter().all(|&(at, min, max)| (min..=max).contains(&facts[at]))
    }
}

/// A transmitter with one wrong bit, or a receiver that gets every LLR with the wrong sign.
struct Conditional(Builtin, Trigger);

impl Implementation for Conditional {
    fn call(&mut self, request: &Request) -> Reply<Response> {
        match request {
            Request::Encode(r) if self.1.holds(Operation::Encode, &facts(&r.format)) => {
                Ok(Response::Bits(
                    self.0
                        .encode(r)?
                        .iter()
                        .enumerate()
                        .map(|(at, bit)| *bit ^ (at == 7))
                        .collect(),
                ))
            }
            Request::Decode(r) if self.1.holds(Operation::Decode, &facts(&r.format)) => {
                let mut wrong = r.clone();
                wrong.llr.0.iter_mut().for_each(|llr| *llr = -*llr);
                self.0.decode(&wrong).map(Response::Decoded)
            }
            Request::Encode(_) | Request::Decode(_) => self.0.call(request),
            _ => Err(Refusal::Unsupported("it has whole blocks only".into())),
        }
    }
}

/// The figure in docs/faults.md.
#[test]
#[ignore = "slow"]
fn drawn_conditional_faults_are_caught() {
    let mut random = Random::new(1);
    let triggers: Vec<Trigger> = (0..1000).map(|_| Trigger::draw(&mut random)).collect();
    let suite = crate::suite(&["covering/", "history/", "transport/", "mcs/"], &[]);
    let is_caught = |trigger: &Trigger| {
        // The cases of the default run that set it off are run again, the smallest first, until one fails.
        let mut setting_off: Vec<&Seen> =
            DEFAULT.seen.iter().filter(|seen| trigger.holds(seen.operation, &seen.facts)).collect();
        setting_off.sort_by_key(|seen| seen.facts[10]);
        let mut cases = setting_off
            .iter()
            .filter_map(|seen| suite.cases().find(|case| case.name() == seen.case));
        cases.any(|case| crate::fails(case, Conditional(Builtin::default(), trigger.clone())))
    };
    let missed: Vec<&Trigger> = triggers.iter().filter(|trigger| !is_caught(trigger)).collect();
    let is_cell = |trigger: &Trigger| trigger.terms.iter().all(|term| term.0 < CLASSED);
    let cells = triggers.iter().filter(|trigger| is_cell(trigger)).count();
    assert!(!missed.iter().any(|trigger| is_cell(trigger)) && missed.len() <= 20, "{missed:?}");
    insta::assert_snapshot!(format!(
        "{} of 1000 are caught, and all {cells} that are cells",
        1000 - missed.len()
    ));
}
