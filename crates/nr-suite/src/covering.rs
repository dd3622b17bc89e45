//! Chooses few transmissions in which every pair and triple of classes occurs.

use check_space::{Covering, Parameter, Parameters, Plan, Stretch};
use check_suite::Bounds;

use crate::network::Network;
use crate::operations::Operation::{self, *};
use crate::parameter::*;
use crate::stages::Transmission;

/// The operations whose parameters interact.
pub(crate) const COVERED: [Operation; 5] =
    [NrRateMatch, NrRateRecover, NrBlockLengths, NrEncode, NrDecode];

/// The parameters whose triples are met, and those that are only paired with them.
pub(crate) fn crossed(operation: Operation) -> (&'static [Parameter], &'static [Parameter]) {
    const WHOLE: &[Parameter] = &[
        COMBINES,
        LINK,
        QM,
        LAYERS,
        RV,
        C,
        BASE_GRAPH,
        LIMITED,
        WRAPS,
        UNEVEN,
        FILLER,
        GROUPS_LEFT_OUT,
    ];
    const BESIDE: &[Parameter] =
        &[Z, LIFTING_SET, K_B, K0_IN_FILLER, SHORT, TBS, G, E, G_MOD_8, CRC, CODE_RATE, N_FILLER];
    match operation {
        NrEncode => (&WHOLE[1..], BESIDE),
        NrDecode => (WHOLE, BESIDE),
        NrRateMatch | NrRateRecover => (
            &[RV, BASE_GRAPH, Z, LIMITED, WRAPS, FILLER, K0_IN_FILLER, SHORT],
            &[LIFTING_SET, E, N_CB, N_FILLER],
        ),
        NrBlockLengths => (&[QM, LAYERS, C, UNEVEN, GROUPS_LEFT_OUT], &[G, G_MOD_8]),
        NrSegment | NrDesegment => (&[BASE_GRAPH, C, FILLER, K_B], &[TBS, LIFTING_SET]),
        NrLdpcEncode | NrLdpcDecode => (&[BASE_GRAPH, Z, N_FILLER], &[LIFTING_SET]),
        NrInterleave | NrDeinterleave => (&[QM, E], &[]),
        NrConcatenate => (&[C, G_MOD_8], &[G]),
        NrScramble | NrDescramble => (&[G, G_MOD_8], &[]),
        NrModulate | NrDemap => (&[QM, G_MOD_8], &[]),
        NrCrcAttach | NrCrcCheck => (&[CRC, LENGTH], &[]),
        NrCqiEntry | NrMcsEntry | NrTbs | NrTbsLbrm | NrCodeBlocks | NrBlocksNotSent
        | NrScramblingSeed => (&[], &[]),
    }
}

fn plans(operation: Operation, is_quick: bool) -> Vec<Plan> {
    let (crossed, paired) = crossed(operation);
    if is_quick {
        return vec![Plan::new(2, crossed, &[])];
    }
    let triples = Plan::new(3, crossed, paired);
    match operation {
        NrEncode | NrDecode => vec![
            triples.stretched(Stretch::Most(C, 34), 1, crossed).stretched(
                Stretch::Least(TBS),
                1,
                crossed,
            ),
            Plan::every_value(&[Z], &[crossed, &[K0_IN_FILLER]].concat()),
        ],
        NrRateMatch | NrRateRecover => vec![
            triples,
            Plan::every_value(&[Z], &[RV, BASE_GRAPH, LIMITED, WRAPS, FILLER, K0_IN_FILLER]),
        ],
        NrBlockLengths => vec![triples, Plan::every_value(&[C], &[GROUPS_LEFT_OUT])],
        NrSegment | NrDesegment | NrLdpcEncode | NrLdpcDecode => {
            vec![triples, Plan::every_value(&[Z], &[BASE_GRAPH, FILLER])]
        }
        NrInterleave | NrDeinterleave => vec![triples.stretched(Stretch::Least(E), 1, &[QM])],
        _ => vec![triples],
    }
}

/// A transmission as `operation` is asked it. A receiver takes it as a new block or not.
pub(crate) type Candidate<'a> = (&'a Transmission, Parameters);

pub(crate) fn candidates(network: &Network, operation: Operation) -> Vec<Candidate<'_>> {
    // A stage has few parameters, whose classes a part of the sample meets.
    let sample = network.sample();
    let sample = if matches!(operation, NrEncode | NrDecode | NrRateMatch | NrRateRecover) {
        sample
    } else {
        &sample[..sample.len() / 4]
    };
    let mut all = Vec::from_iter(sample.iter().map(|it| (it, it.parameters(operation))));
    let alone = all.iter().filter(|(_, it)| it.number(COMBINES) == Some(0));
    all.extend(Vec::from_iter(
        alone.map(|(it, parameters)| (*it, parameters.clone().with(COMBINES, true))),
    ));
    all
}

fn cost(parameters: &Parameters) -> usize {
    let number = |parameter| parameters.number(parameter).unwrap_or(0);
    200 + number(G).max(number(E)) + 2 * number(TBS).max(number(K)) + number(LENGTH)
}

/// Those that cover `operation` within `bounds`, and those that would without any limit, so that a
/// report shows what the limits leave out.
pub(crate) fn choose<'a>(
    network: &'a Network,
    operation: Operation,
    bounds: &Bounds,
    is_quick: bool,
) -> Vec<Candidate<'a>> {
    let all = candidates(network, operation);
    let is_within =
        |parameters: &Parameters| bounds.exceeded(operation.erased(), parameters).is_none();
    let mut chosen: Vec<usize> = Vec::new();
    let everything = Vec::from_iter(0..all.len());
    let within = Vec::from_iter((0..all.len()).filter(|&at| is_within(&all[at].1)));
    let is_limited = within.len() < all.len() && bounds.capabilities.offers(operation.erased());
    for places in [everything].into_iter().chain(is_limited.then_some(within)) {
        let offered =
            Vec::from_iter(places.iter().map(|&at| (all[at].1.clone(), cost(&all[at].1))));
        for plan in plans(operation, is_quick) {
            let mut covering = Covering::new(&plan, &offered);
            for &at in chosen.iter().filter(|at| places.binary_search(at).is_ok()) {
                covering.add(&all[at].1);
            }
            while let Some(choice) = covering.next_choice() {
                covering.add(&offered[choice].0);
                chosen.push(places[choice]);
            }
        }
    }
    chosen.into_iter().map(|at| all[at].clone()).collect()
}
