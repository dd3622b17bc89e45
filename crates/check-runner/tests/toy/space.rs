//! The requests that the toy defines, and how diagnosis may move among them.

use check_model::{Cause, Operation, Request, Step, stimulus};
use check_space::{Parameter, Parameters, Random};
use check_suite::{Axis, Moves, Reception, Space};

use crate::chain::Chain;
use crate::operations::request::{ToyEncode, ToyRepeat, ToyScramble};
use crate::operations::{self as typed, BLOCKWISE, COPIES, Implementation, SEQUENCE, SIZE};

const SIZES: [usize; 6] = [8, 24, 40, 48, 72, 96];
const ALL_COPIES: [usize; 4] = [1, 2, 3, 4];
const SEQUENCES: [usize; 3] = [0, 1, 2];

pub struct ToySpace;

impl ToySpace {
    /// Every request for `operation`, some of them several times.
    pub fn requests(operation: Operation) -> Vec<Request> {
        let mut all: Vec<typed::Request> = Vec::new();
        for bits in SIZES.map(|size| stimulus::payload(0, size)) {
            for (copies, blockwise) in
                ALL_COPIES.into_iter().flat_map(|it| [(it, false), (it, true)])
            {
                all.push(ToyRepeat { copies, blockwise, bits: bits.clone() }.into());
                for sequence in SEQUENCES {
                    all.push(ToyScramble { sequence, bits: bits.clone() }.into());
                    all.push(ToyEncode { copies, blockwise, sequence, bits: bits.clone() }.into());
                }
            }
        }
        all.into_iter().map(Request::from).filter(|it| it.operation() == operation).collect()
    }
}

impl Space for ToySpace {
    fn covered(&self) -> Vec<Operation> {
        vec![typed::Operation::ToyEncode.erased()]
    }

    fn crossed(&self, operation: Operation) -> &'static [Parameter] {
        match typed::Operation::of(operation) {
            Some(typed::Operation::ToyRepeat) => &[SIZE, COPIES, BLOCKWISE],
            Some(typed::Operation::ToyScramble) => &[SIZE, SEQUENCE],
            Some(typed::Operation::ToyEncode) => &[SIZE, COPIES, BLOCKWISE, SEQUENCE],
            None => &[],
        }
    }

    fn feasible(&self, operation: Operation) -> Vec<Parameters> {
        Self::requests(operation).iter().map(Request::parameters).collect()
    }

    fn has(&self, operation: Operation) -> bool {
        typed::Operation::of(operation).is_some()
    }
}

impl Moves for ToySpace {
    fn axis(&self, _: &Request, field: &str) -> Option<Axis> {
        match field {
            "bits" => Some(Axis::Sizes(SIZES.into())),
            "copies" => Some(Axis::Choice(ALL_COPIES.into())),
            "sequence" => Some(Axis::Choice(SEQUENCES.into())),
            _ => None,
        }
    }

    fn settle(&self, _: &Request, new: Request, _: &str) -> Option<Request> {
        Some(new)
    }

    fn draw(&self, operation: Operation, random: &mut Random) -> Option<Request> {
        random.pick(&Self::requests(operation)).cloned()
    }

    fn is_schedulable(&self, _: &Request) -> bool {
        true
    }

    fn steps(&self, request: &Request, seed: u32, _: Reception) -> Option<Vec<Step>> {
        let mut request: typed::Request = request.clone().into_typed()?;
        let bits = request.bits_mut();
        *bits = stimulus::payload(seed, bits.len());
        let expect = Chain::default().call(&request).ok()?;
        Some(vec![typed::Step::new(request, expect).erased()])
    }

    fn within(&self, request: &Request) -> Vec<(Operation, Parameters)> {
        let Some(typed::Request::ToyEncode(it)) = request.typed() else { return Vec::new() };
        let ToyEncode { copies, blockwise, sequence, bits } = it.clone();
        let repeated = stimulus::payload(0, copies * bits.len());
        let stages: [typed::Request; 2] = [
            ToyRepeat { copies, blockwise, bits }.into(),
            ToyScramble { sequence, bits: repeated }.into(),
        ];
        stages.map(|stage| (stage.operation().erased(), stage.parameters())).into()
    }

    fn cause_of(&self, _: Operation) -> Option<Cause> {
        None
    }
}
