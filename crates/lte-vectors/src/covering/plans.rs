//! What the covering of each operation holds.

use lte_space::Parameter;
use lte_space::parameter::*;
use lte_space::{Parameters, Plan, Stretch, Transmission};

use super::subframes;
use crate::operations::Operation;
use crate::recipe::{Recipe, SUBFRAME_OPERATIONS};

/// The operations whose parameters interact.
pub const COVERED: [Operation; 13] = {
    use Operation::*;
    [
        Encode,
        Decode,
        RateMatch,
        RateRecover,
        BlockLengths,
        Deconcatenate,
        Interleave,
        Deinterleave,
        UciSizes,
        UciInterleave,
        UciDeinterleave,
        PuschEncode,
        PuschDecode,
    ]
};

/// Whether the default run has cases of `operation` that are chosen from the space.
pub fn is_chosen(operation: Operation) -> bool {
    COVERED.contains(&operation) || !small_valued(operation).is_empty()
}

/// The parameters that have few values but fewer classes, or that are in no cross. Real chains take 4, 8
/// or 16 code blocks at once, and have a table entry or a code path for each value of the others.
fn small_valued(operation: Operation) -> &'static [Parameter] {
    use Operation::*;
    match operation {
        Encode | Decode => &[C, K],
        Segment | Desegment | BlockLengths | Concatenate | Deconcatenate => &[C],
        RateMatch | RateRecover => &[K],
        UciSizes | PuschEncode | PuschDecode => {
            &[C, N_PRB, O_ACK, O_RI, O_CQI, I_OFFSET_ACK, I_OFFSET_RI, I_OFFSET_CQI]
        }
        UciInterleave | UciDeinterleave => &[N_PRB],
        _ => &[],
    }
}

/// Every value of each small-valued parameter, on each link.
pub(super) fn values(operation: Operation) -> Plan {
    Plan::every_value(small_valued(operation), &[LINK])
}

/// The parameters of which the default run meets every feasible pair and triple of classes.
pub fn crossed(operation: Operation) -> &'static [Parameter] {
    match operation {
        Operation::Encode | Operation::Decode => &lte_space::CROSSED,
        Operation::RateMatch | Operation::RateRecover => &[RV, K, LIMITED, WRAPS],
        Operation::BlockLengths | Operation::Deconcatenate => &[QM, LAYERS, C, UNEVEN],
        Operation::Interleave | Operation::Deinterleave => &[QM, LAYERS, N_SYMB],
        _ => subframes::crossed(operation),
    }
}

/// The parameters of requests for `operation` that stand for all that a network can ask, if
/// `schedulable` stands for its transmissions.
pub fn feasible(operation: Operation, schedulable: &[&Transmission]) -> Vec<Parameters> {
    if SUBFRAME_OPERATIONS.contains(&operation) {
        return subframes::feasible(operation);
    }
    schedulable.iter().map(|sent| Recipe::parameters_of(operation, sent)).collect()
}

/// Repetition makes E as large as G. Past the last edge of its classes, more shows nothing new.
const LONG_E: usize = 1 << 16;

/// The triples, the pairs with the classes of sizes, and the ends of each size's range.
pub(super) fn full(operation: Operation) -> Plan {
    let crossed = crossed(operation);
    let (paired, sizes): (&[Parameter], &[Parameter]) = match operation {
        Operation::Encode | Operation::Decode => (&lte_space::PAIRED, &[TBS, G, K, E]),
        Operation::RateMatch | Operation::RateRecover => (&[E, N_CB, K_MOD_32], &[K, E, N_CB]),
        // An answer is a few numbers, however large G is.
        Operation::BlockLengths => (&[G], &[G, C]),
        _ => return Plan::new(3, crossed, &[]).stretched(Stretch::Most(G, usize::MAX), 0, &[]),
    };
    let kinds: Vec<Parameter> = crossed.iter().copied().filter(|&it| it != C && it != K).collect();
    let mut plan = Plan::new(3, crossed, paired);
    for &size in sizes {
        let most = Stretch::Most(size, if size == E { LONG_E } else { usize::MAX });
        for stretch in [Stretch::Least(size), most] {
            // Within its own classes, the ends of a size lie on both sides of each edge.
            plan = plan.stretched(stretch, 2, &kinds).stretched(stretch, 1, &[C]).stretched(
                stretch,
                1,
                &[size],
            );
        }
    }
    plan
}

/// For all transmissions, however high or low their code rate: the triples, and how far repetition
/// takes E.
pub(super) fn unusual(operation: Operation) -> Plan {
    let crossed = crossed(operation);
    let plan = Plan::new(3, crossed, &[]);
    match operation {
        Operation::Encode | Operation::Decode => plan
            .stretched(Stretch::Most(E, LONG_E), 1, crossed)
            .stretched(Stretch::Most(E, usize::MAX), 1, &[E])
            .stretched(Stretch::Least(E), 1, &[E]),
        _ => plan,
    }
}
