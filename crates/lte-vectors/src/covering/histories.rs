//! What may come before a transmission on its HARQ process.

use lte_space::Parameter;
use lte_space::parameter::*;
use lte_space::{Block, History, Plan, Space, Transmission};

use super::choice::Family;

/// The orders in which schedulers send redundancy versions. In the last, the UE missed the first grant.
const ORDERS: [&[usize]; 14] = [
    &[0, 2],
    &[0, 2, 3, 1],
    &[0, 0],
    &[0, 1],
    &[0, 3],
    &[0, 1, 2, 3],
    &[0, 1, 3, 2],
    &[0, 2, 1, 3],
    &[0, 3, 1, 2],
    &[0, 3, 2, 1],
    &[0, 0, 0, 0],
    &[0, 2, 0, 2],
    &[0, 2, 3, 1, 0],
    &[2, 3, 1],
];

const OTHERS: [Family; 8] = [
    Family::NEW_MODULATION,
    Family::NEW_ALLOCATION,
    Family::NEW_LAYERS,
    Family::AFTER_UNLIMITED,
    Family::AFTER_LARGER,
    Family::AFTER_SMALLER,
    Family::AFTER_ALIKE,
    Family::AFTER_LOST,
];

const CROSSED: [Parameter; 7] = [QM, LAYERS, C, UNEVEN, LIMITED, WRAPS, Q];

/// A kind of history, and how many transmissions it is tried on.
pub(super) struct Scenario {
    pub family: Family,
    order: &'static [usize],
    crossed: &'static [Parameter],
    strength: usize,
    most_code_blocks: usize,
}

pub(super) fn scenarios(quick: bool) -> Vec<Scenario> {
    let each_class = |family, order| Scenario {
        family,
        order,
        crossed: &CROSSED,
        strength: 1,
        most_code_blocks: 3,
    };
    let orders = ORDERS.map(|order| each_class(Family::RV_ORDER, order));
    let mut all: Vec<_> =
        orders.into_iter().chain(OTHERS.map(|family| each_class(family, &[0, 2]))).collect();
    if quick {
        all.iter_mut().for_each(|scenario| scenario.strength = 0);
        (all[0].crossed, all[0].strength) = (&[C], 1);
    } else {
        // The rarer orders differ from those before them in nothing but their start offsets.
        all[5..ORDERS.len()].iter_mut().for_each(|scenario| scenario.crossed = &[LIMITED, WRAPS]);
        // The commonest retransmission meets every pair.
        (all[0].strength, all[0].most_code_blocks) = (2, 13);
    }
    all
}

fn number(transmission: &Transmission, parameter: Parameter) -> usize {
    transmission.parameters().number(parameter).unwrap_or(0)
}

impl Scenario {
    pub fn plan(&self) -> Plan {
        Plan::new(self.strength, self.crossed, &[])
    }

    /// Whether `base` can be the first transmission of the block under test.
    pub fn starts_from(&self, base: &Transmission) -> bool {
        // A block must be long enough to be heard in parts.
        let is_sized = |blocks: lte_tables::CodeBlocks| {
            blocks.k_plus >= 256 && blocks.c <= self.most_code_blocks
        };
        base.rv == 0
            && base.must_be_decoded()
            && base.code_blocks().is_some_and(is_sized)
            && (self.family != Family::AFTER_UNLIMITED || base.n_ir.is_some())
    }

    /// Whether a history of this family is one of this scenario.
    pub fn gives(&self, history: &History) -> bool {
        self.family != Family::RV_ORDER
            || history.transmissions().map(|(sent, _)| &sent.rv).eq(self.order)
    }

    /// Ways to make the history around `base`, the best first. `stock` has other blocks to choose from.
    pub fn histories(
        &self,
        base: Transmission,
        space: &Space,
        stock: &[Transmission],
    ) -> Vec<History> {
        // At least as many bits as the base has, so that the retransmission can complete the block.
        let resent = |like: Transmission, g: usize| {
            let roomy = space
                .reallocated(&Transmission { rv: 2, ..like })
                .into_iter()
                .find(|sent| sent.g >= g);
            roomy.map(|again| History::of([base, again.identified()]))
        };
        // The earlier block fills its whole buffer.
        let after = |like: Transmission, lost| {
            let earlier =
                space.reallocated(&like).into_iter().find(|sent| sent.parameters().holds(WRAPS))?;
            let blocks = [(earlier.identified(), lost), (base, false)];
            Some(History(
                blocks.map(|(sent, lost)| Block { transmissions: vec![sent], lost }).into(),
            ))
        };
        let after_one = |is_wanted: &dyn Fn(&Transmission) -> bool| {
            let others = stock.iter().filter(|other| {
                other.rv == 0 && other.n_ir.is_none() && other.qm != base.qm && is_wanted(other)
            });
            others
                .filter(|other| other.parameters().holds(WRAPS))
                .min_by_key(|other| (other.tbs, other.g))
                .and_then(|&other| after(other, false))
        };
        let in_order = || {
            History::of(
                self.order
                    .iter()
                    .scan(base, |sent, &rv| {
                        *sent = Transmission { rv, ..*sent }.identified();
                        Some(*sent)
                    })
                    .collect::<Vec<_>>(),
            )
        };
        let all: Vec<Option<History>> = match self.family {
            Family::NEW_MODULATION => {
                let (up_to, above) = space
                    .modulations()
                    .split_at(space.modulations().partition_point(|&qm| qm <= base.qm));
                let others = above.iter().chain(up_to).filter(|&&qm| qm != base.qm);
                others.map(|&qm| resent(Transmission { qm, ..base }, base.g + 1)).collect()
            }
            Family::NEW_ALLOCATION => vec![resent(base, base.g * 3 / 2)],
            Family::NEW_LAYERS => {
                let others = (1..=4).filter(|&layers| layers != base.layers);
                others.map(|layers| resent(Transmission { layers, ..base }, base.g + 1)).collect()
            }
            Family::AFTER_UNLIMITED => vec![after(Transmission { n_ir: None, ..base }, false)],
            Family::AFTER_LARGER => {
                let c = number(&base, C);
                vec![
                    after_one(&|other| other.tbs > base.tbs && number(other, C) > c),
                    after_one(&|other| other.tbs > base.tbs),
                ]
            }
            Family::AFTER_SMALLER => vec![after_one(&|other| other.tbs < base.tbs)],
            Family::AFTER_ALIKE => vec![after(base, false)],
            Family::AFTER_LOST => vec![after(base, true)],
            _ => vec![Some(in_order())],
        };
        all.into_iter().flatten().collect()
    }
}
