//! Implementations that are wrong whenever a drawn condition holds get that very condition.

use std::sync::LazyLock;

use lte_conformance::{
    BitString, Capabilities, Case, Cause, Diagnosis, Implementation, Operation, Refusal, Reply,
    Report, Request, Response, Suite,
};
use lte_faults::{Builtin, offering};
use lte_space::parameter::*;
use lte_space::{Condition, Kind, Link, Network, Parameters, Random, Term, Transmission};
use rstest::rstest;

use crate::{WHOLE_BLOCKS, outline, run, seeds, suite};

static BLOCKS: LazyLock<Suite> = LazyLock::new(|| suite(&[], &["bler/", "invariants/", "tables/"]));

static NETWORK: LazyLock<Network> = LazyLock::new(|| {
    Network::new(&lte_tables::builtin::ALL.iter().map(|&tables| *tables).collect::<Vec<_>>())
});

/// Schedulable transmissions that owe nothing to the suite's cases.
static SAMPLE: LazyLock<Vec<(Transmission, Parameters)>> = LazyLock::new(|| {
    let mut random = Random::new(1);
    let link = |n: usize| if n.is_multiple_of(3) { Link::Uplink } else { Link::Downlink };
    let drawn = (0..6000).filter_map(|n| NETWORK.space(link(n)).sample(&mut random));
    drawn.map(|transmission| (transmission, transmission.parameters())).collect()
});

/// The last request of each case.
static ASKED: LazyLock<Vec<(Operation, Parameters)>> = LazyLock::new(|| {
    let last = |case: &Case| Some((case.operation()?, case.erased().parameters().pop()?));
    BLOCKS.cases().filter_map(last).collect()
});

#[derive(Clone, Debug)]
struct Conditional {
    condition: Condition,
    operations: &'static [Operation],
    damage: Damage,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Damage {
    /// Inverts the bit so many eighths of the way through the answer.
    Bit(usize),
    /// Zeros from an encoder, and a bad block from a decoder.
    Nothing,
    Error,
}

impl Conditional {
    /// One to three terms that hold at some transmission, and at no more than half of them.
    fn drawn(random: &mut Random, number: usize) -> Option<Self> {
        let all = [LINK, TBS, QM, G, LAYERS, RV, N_SYMB, Q, C, K, E, N_CB, LIMITED, UNEVEN, WRAPS];
        let (_, at) = random.pick(&SAMPLE)?;
        let mut terms: Vec<Term> = Vec::new();
        for _ in 0..1 + random.below(3) {
            let (parameter, (_, other)) = (*random.pick(&all)?, random.pick(&SAMPLE)?);
            let (own, theirs) = (at.number(parameter)? as u32, other.number(parameter)? as u32);
            terms.push(match parameter.kind() {
                Kind::Size(_) if theirs <= own => Term::between(parameter, Some(theirs), None),
                Kind::Size(_) => Term::between(parameter, None, Some(theirs)),
                Kind::Index if own != theirs && random.below(3) == 0 => {
                    Term::among(parameter, [own as usize, theirs as usize])
                }
                _ => Term::among(parameter, at.get(parameter)),
            });
        }
        let condition = Condition(terms);
        let share = SAMPLE.iter().filter(|(_, at)| condition.holds(at)).count();
        let operations = [&WHOLE_BLOCKS[..1], &WHOLE_BLOCKS[1..], WHOLE_BLOCKS][random.below(3)];
        let bit = Damage::Bit(3 * number + random.below(3));
        let damage = *random.pick(&[bit, bit, Damage::Nothing, Damage::Error])?;
        (10..SAMPLE.len() / 2).contains(&share).then_some(Self { condition, operations, damage })
    }

    fn strikes(&self, operation: Operation, parameters: &Parameters) -> bool {
        self.operations.contains(&operation) && self.condition.holds(parameters)
    }

    /// Transmissions on which to compare conditions: the sample, and at some of those that meet this
    /// one, every G and every size that can be scheduled. So a threshold must be exact.
    fn witnesses(&self) -> Vec<Parameters> {
        let mut all: Vec<Parameters> = SAMPLE.iter().map(|(_, at)| at.clone()).collect();
        for &(like, _) in SAMPLE.iter().filter(|(_, at)| self.condition.holds(at)).take(12) {
            let space = NETWORK.space(like.link);
            let resized = space.sizes().map(|tbs| Transmission { tbs, ..like });
            let near = space.reallocated(&like).into_iter().chain(resized);
            all.extend(
                near.filter(|near| space.beyond(near).is_none()).map(|near| near.parameters()),
            );
        }
        // As in the diagnoses, where these flags are false.
        let flags = [BIT_SWAP, COMBINES, EXTREME_LLRS];
        all.into_iter().map(|at| flags.iter().fold(at, |at, &flag| at.with(flag, false))).collect()
    }
}

struct Faulty(Builtin, Vec<Conditional>);

impl Implementation for Faulty {
    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let (mut response, parameters) = (self.0.call(request)?, request.parameters());
        let inverted = |bits: &BitString, eighths: usize| {
            let (mut bytes, at) = (bits.as_bytes().to_vec(), (bits.len().max(1) - 1) * eighths / 8);
            bytes.get_mut(at / 8).into_iter().for_each(|byte| *byte ^= 0x80 >> (at % 8));
            BitString::from_bytes(bytes, bits.len())
        };
        for fault in self.1.iter().filter(|fault| fault.strikes(request.operation(), &parameters)) {
            match (fault.damage, &mut response) {
                (Damage::Bit(at), Response::Bits(bits)) => *bits = inverted(bits, at),
                (Damage::Bit(at), Response::Decoded(block)) => {
                    block.payload = inverted(&block.payload, at)
                }
                (Damage::Nothing, Response::Bits(bits)) => {
                    *bits = BitString::from_bytes(vec![0; bits.as_bytes().len()], bits.len())
                }
                (Damage::Nothing, Response::Decoded(block)) => block.crc_ok = false,
                _ => return Err(Refusal::Error("out of memory".into())),
            }
        }
        Ok(response)
    }
}

fn report(faults: &[Conditional]) -> Report {
    let faults = faults.to_vec();
    let offered: Vec<Operation> =
        faults.iter().flat_map(|fault| fault.operations).copied().collect();
    run(&BLOCKS, move || offering(Box::new(Faulty(Builtin::default(), faults.clone())), &offered))
}

/// Whether a diagnosis has the condition of the fault at `place`: the two agree wherever no other of
/// `faults` hides it. `None` if no case shows it apart from the others.
fn has_condition(report: &Report, faults: &[Conditional], place: usize) -> Option<bool> {
    let (fault, witnesses) = (&faults[place], faults[place].witnesses());
    let verdicts = fault.operations.iter().filter_map(|&operation| {
        let others =
            || (0..faults.len()).filter(|&other| other != place).map(|other| &faults[other]);
        let seen: Vec<_> = witnesses
            .iter()
            .filter(|at| !others().any(|other| other.strikes(operation, at)))
            .collect();
        let agrees = |found: &Diagnosis| {
            found.operations.contains(&operation)
                && seen.iter().all(|at| found.condition.holds(at) == fault.condition.holds(at))
        };
        let is_its_own = |(asked, at): &(Operation, Parameters)| {
            *asked == operation
                && fault.condition.holds(at)
                && !others().any(|other| other.strikes(operation, at))
        };
        (ASKED.iter().any(is_its_own) && seen.iter().any(|at| fault.condition.holds(at)))
            .then(|| report.diagnoses.iter().any(agrees))
    });
    verdicts.reduce(|all, one| all && one)
}

/// The figures in docs/faults.md are from this test, with `FAULT_SEEDS` set.
#[test]
#[ignore = "slow"]
fn drawn_faults_get_their_conditions() {
    let [mut all, mut shown, mut found, mut diagnoses, mut misnamed] = [0; 5];
    for seed in seeds(0..3) {
        let mut random = Random::new(seed);
        let mut drawn = |number| {
            std::iter::repeat_with(|| Conditional::drawn(&mut random, number)).flatten().next()
        };
        let faults: Vec<Conditional> = (0..=seed as usize % 3).filter_map(&mut drawn).collect();
        let report = report(&faults);
        let verdicts: Vec<_> =
            (0..faults.len()).map(|place| has_condition(&report, &faults, place)).collect();
        let returns_errors = faults.iter().any(|fault| fault.damage == Damage::Error);
        let is_true =
            |cause| cause == Cause::Unknown || cause == Cause::ErrorReturned && returns_errors;
        let wrong = report.diagnoses.iter().filter(|found| !is_true(found.cause)).count();
        all += faults.len();
        shown += verdicts.iter().flatten().count();
        found += verdicts.iter().flatten().filter(|&&has| has).count();
        (diagnoses, misnamed) = (diagnoses + report.diagnoses.len(), misnamed + wrong);
        if wrong > 0 || verdicts.contains(&Some(false)) {
            println!("seed {seed}");
            for (Conditional { condition, operations, damage }, has) in faults.iter().zip(verdicts)
            {
                println!("  {} {operations:?} {damage:?}: {has:?}", condition.to_filter());
            }
            print!("{}", outline(&report));
        }
    }
    println!(
        "{shown} of {all} faults showed, and {found} got their condition; {misnamed} of {diagnoses} diagnoses name a wrong cause"
    );
    assert!(100 * found >= 97 * shown && misnamed == 0);
}

#[rstest]
#[case("g>65535", "In `encode` it fails when G >= 65536.")]
#[case("c>13", "In `encode` it fails when C >= 14.")]
#[case("qm=6,rv=2", "In `encode` it fails when Qm is 6 and rv is 2.")]
fn a_condition_is_put_in_words(#[case] condition: &str, #[case] words: &str) {
    let condition = condition.parse().unwrap();
    let report = report(&[Conditional {
        condition,
        operations: &WHOLE_BLOCKS[..1],
        damage: Damage::Bit(8),
    }]);
    assert_eq!(
        (report.diagnoses.len(), report.diagnoses[0].cause),
        (1, Cause::Unknown),
        "{report}"
    );
    assert!(report.to_string().contains(words), "{report}");
}

/// Each of these agrees with a simpler condition on all transmissions near the smallest failure.
#[rstest]
#[case("e>=2784,limited=false,uneven=false", &WHOLE_BLOCKS[1..], Damage::Error)]
#[case("g<=501120,rv=0|1,e<=48432", &WHOLE_BLOCKS[1..], Damage::Bit(2))]
#[case("q=1,k>=1632,n_cb>=10573", &WHOLE_BLOCKS[..1], Damage::Error)]
#[case("c>=8", &WHOLE_BLOCKS[1..], Damage::Bit(1))]
#[ignore = "slow"]
fn a_condition_holds_far_from_its_smallest_failure(
    #[case] condition: &str,
    #[case] operations: &'static [Operation],
    #[case] damage: Damage,
) {
    let faults = [Conditional { condition: condition.parse().unwrap(), operations, damage }];
    let report = report(&faults);
    let is_right = report.diagnoses.len() == 1 && has_condition(&report, &faults, 0) == Some(true);
    assert!(is_right, "{}", outline(&report));
}

#[test]
fn errors_on_the_smallest_blocks_do_not_stop_the_larger_ones_being_asked() {
    let condition: Condition = "k<=4736".parse().unwrap();
    let fault = Conditional { condition, operations: &WHOLE_BLOCKS[..1], damage: Damage::Error };
    assert!(report(&[fault]).total().passed > 100);
}
