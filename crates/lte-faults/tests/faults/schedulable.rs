//! Faults that a network provokes are caught without the cases beyond scheduling.

use std::collections::{BTreeSet, HashSet};
use std::sync::LazyLock;

use lte_conformance::request::{Decode, PuschDecode};
use lte_conformance::{
    Case, Decoded, Implementation, Operation, PuschDecoded, Reply, Selection, Suite,
};
use lte_faults::Builtin;
use lte_phy::rate_matching::RateMatching;
use lte_phy::uci::Field;
use lte_space::{Derived, Link, Parameter, Parameters, parameter};
use rstest::rstest;

use crate::scheduler::{self, facts};

/// As a base station or a UE of today declares itself.
static SUITE: LazyLock<Suite> = LazyLock::new(|| {
    let mut capabilities = Builtin::default().capabilities();
    capabilities.limits.beyond_scheduling = false;
    capabilities.limits.max_qm_uplink = Some(6);
    Suite::new(&Selection::default(), &capabilities).unwrap()
});

/// The cases of `operation` that are asked, each with the parameters of its last request.
fn asked(operation: Operation) -> impl Iterator<Item = (&'static Case, Parameters)> {
    let cases = SUITE.cases().filter(move |case| case.operation() == Some(operation));
    let described = cases.filter(|case| case.beyond_scheduling().is_none()).filter_map(|case| {
        let last = case.erased().parameters().pop().filter(|_| !case.erased().is_procedure())?;
        Some((case, last))
    });
    described
        .filter(|(_, it)| it.link() != Some(Link::Uplink) || it.number(parameter::QM) < Some(8))
}

#[derive(Clone, Copy)]
enum Slip {
    /// The first long code block is read as a short one.
    LastSymbol,
    /// The last value of RI is written over the first of the data.
    RiOverwrites,
}

struct Receiver(Builtin, Slip);

/// The places of the last symbol of the first long block, among those of the data in `order`.
fn last_symbol<'a>(order: &'a [usize], blocks: &[RateMatching]) -> &'a [usize] {
    let short = blocks[0].e;
    let Some(long) = blocks.iter().position(|block| block.e > short) else { return &[] };
    &order[long * short..][short..blocks[long].e]
}

impl Implementation for Receiver {
    fn decode(&mut self, request: &Decode) -> Reply<Decoded> {
        let (format, mut request) = (request.format.resolve().unwrap(), request.clone());
        let mut order: Vec<usize> = (0..format.g).collect();
        if let Some(interleaver) = format.interleaver()? {
            order = interleaver.deinterleave(&order)?;
        }
        last_symbol(&order, &format.rate_matching()?)
            .iter()
            .for_each(|&at| request.llr.0[at] = 0.0);
        self.0.decode(&request)
    }

    fn pusch_decode(&mut self, request: &PuschDecode) -> Reply<PuschDecoded> {
        let (subframe, mut request) = (request.format.resolve()?, request.clone());
        let (layout, llr) = (subframe.layout(), &mut request.llr.0);
        let places: Vec<f32> = (0..llr.len()).map(|at| at as f32).collect();
        let order: Vec<usize> =
            layout.deinterleave(&places)?.data.iter().map(|&at| at as usize).collect();
        match self.1 {
            Slip::LastSymbol => {
                let blocks = subframe.data_format().unwrap().rate_matching()?;
                last_symbol(&order, &blocks).iter().for_each(|&at| llr[at] = 0.0);
            }
            Slip::RiOverwrites => {
                let last_cell = layout.cells_of(Field::Ri).into_iter().max().unwrap();
                llr[order[0]] = llr[(last_cell + 1) * layout.grid().cell_bits() - 1];
            }
        }
        self.0.pusch_decode(&request)
    }
}

#[rstest]
#[case(Slip::LastSymbol, Operation::Decode, "transport/decode/split/last-symbols-downlink")]
#[case(Slip::LastSymbol, Operation::Decode, "transport/decode/split/last-symbols-uplink")]
#[case(Slip::LastSymbol, Operation::PuschDecode, "pusch/decode/split/last-symbols")]
#[case(Slip::RiOverwrites, Operation::PuschDecode, "pusch/decode/first-values-qm2")]
#[case(Slip::RiOverwrites, Operation::PuschDecode, "pusch/decode/first-values-qm4")]
#[ignore = "slow"]
fn a_receiver_that_loses_one_symbol_fails(
    #[case] slip: Slip,
    #[case] operation: Operation,
    #[case] name: &str,
) {
    let (case, _) = asked(operation).find(|(case, _)| case.name() == name).unwrap();
    assert!(crate::fails(case, Receiver(Builtin::default(), slip)));
    assert!(!crate::fails(case, Builtin::default()));
}

/// The link, the number of code blocks and K of all that the plain scheduler sends.
static SENT: LazyLock<HashSet<[usize; 3]>> = LazyLock::new(|| {
    let mut all = HashSet::new();
    scheduler::for_each(|format| {
        let facts = facts(format);
        all.extend((facts[0] == 0 || format.qm < 8).then_some([facts[0], facts[11], facts[12]]));
    });
    all
});

#[track_caller]
fn assert_asks(
    operation: Operation,
    link: Option<Link>,
    parameter: Parameter,
    values: impl Iterator<Item = usize>,
) {
    let on_link = asked(operation).filter(|(_, it)| it.link() == link);
    let met: BTreeSet<usize> = on_link.filter_map(|(_, it)| it.number(parameter)).collect();
    let wanted: BTreeSet<usize> = values.collect();
    let missing: Vec<_> = wanted.difference(&met).collect();
    assert!(
        wanted.len() > 10 && missing.is_empty(),
        "{operation:?} {link:?} {parameter:?}: {missing:?}"
    );
}

#[test]
#[ignore = "slow"]
fn every_number_of_code_blocks_and_every_k_is_asked_on_each_link() {
    use Operation::*;
    for (parameter, at, stages) in [
        (parameter::C, 1, &[Segment, Desegment, BlockLengths, Concatenate, Deconcatenate][..]),
        (parameter::K, 2, &[RateMatch, RateRecover]),
    ] {
        for (side, link) in [Link::Downlink, Link::Uplink].into_iter().enumerate() {
            let values = || SENT.iter().filter(move |it| it[0] == side).map(move |it| it[at]);
            assert_asks(Encode, Some(link), parameter, values());
            // Only sizes with filler bits have these counts, and no made reception has any.
            let is_made = |value: &usize| at == 2 || ![69, 74, 77, 82].contains(value);
            assert_asks(Decode, Some(link), parameter, values().filter(is_made));
            stages.iter().for_each(|&stage| assert_asks(stage, None, parameter, values()));
        }
    }
}

#[rstest]
#[ignore = "slow"]
fn every_width_and_length_of_a_subframe_is_asked(
    #[values(Operation::PuschEncode, Operation::PuschDecode)] operation: Operation,
) {
    let link = Some(Link::Uplink);
    let widths = (1..=100).filter(|&n_prb| lte_tables::is_pusch_width(n_prb as u32));
    assert_asks(operation, link, parameter::N_PRB, widths);
    // 64QAM has 25 blocks only at a code rate too high to ask of every decoder in one subframe.
    let most = if operation == Operation::PuschDecode { 24 } else { 25 };
    let counts = SENT.iter().filter(|it| it[0] == 1 && it[1] <= most).map(|it| it[1]);
    assert_asks(operation, link, parameter::C, counts);
    assert_asks(operation, link, parameter::O_ACK, 0..=40);
    assert_asks(operation, link, parameter::O_RI, 0..=40);
    assert_asks(operation, link, parameter::O_CQI, 4..=116);
}
