//! Which transmissions a network can schedule with some specs.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use lte_tables::{Link, Tables, is_pusch_width};

use crate::allocation::{self, Allocation, Widths};
use crate::transmission::{Identity, Transmission};
use crate::ue::{Ue, ues};
use check_space::{Random, seed_of};

/// A way to schedule a size with an explicit MCS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Grant {
    pub qm: usize,
    pub layers: usize,
    pub n_prb: u32,
}

/// The transmissions of one link.
///
/// A first transmission takes its size and modulation from the tables. A retransmission keeps the size
/// and may have any allocation; in the downlink it may have any modulation too (36.213 7.1.7, 8.6).
#[derive(Clone, Debug)]
pub struct Space {
    link: Link,
    widths: Widths,
    pub(crate) grants: BTreeMap<usize, Vec<Grant>>,
    modulations: Vec<usize>,
    pub(crate) schedulable: OnceLock<Vec<Transmission>>,
}

impl Space {
    /// The space of those of `specs` that are for `link`.
    pub fn new(link: Link, specs: &[Tables]) -> Self {
        Self::within(Widths::Carriers, link, specs)
    }

    pub(crate) fn within(widths: Widths, link: Link, specs: &[Tables]) -> Self {
        let mut grants: BTreeMap<usize, Vec<Grant>> = BTreeMap::new();
        let mut modulations = Vec::new();
        let columns: Vec<u32> = (1..=widths.widest())
            .filter(|&n| link == Link::Downlink || is_pusch_width(n))
            .collect();
        for tables in specs.iter().filter(|tables| tables.link == link) {
            for scheme in tables.schemes {
                let qm = scheme.qm.into();
                modulations.push(qm);
                for layers in (1..=4).filter(|&layers| !widths.allocations(link, layers).is_empty())
                {
                    for &n_prb in &columns {
                        if let Ok(cell) = tables.cell(scheme.i_tbs, n_prb, layers as u8) {
                            grants.entry(cell.tbs as usize).or_default().push(Grant {
                                qm,
                                layers,
                                n_prb,
                            });
                        }
                    }
                }
            }
            for &tbs in tables.dci_1c.iter().filter(|_| link == Link::Downlink) {
                // The size does not depend on the allocation; this one gives a code rate near 1/3.
                let n_prb = tbs.div_ceil(80);
                grants.entry(tbs as usize).or_default().push(Grant { qm: 2, layers: 1, n_prb });
            }
        }
        grants.retain(|&tbs, ways| {
            ways.sort();
            ways.dedup();
            tbs > 0
        });
        modulations.sort();
        modulations.dedup();
        Self { link, widths, grants, modulations, schedulable: OnceLock::new() }
    }

    /// The link.
    pub fn link(&self) -> Link {
        self.link
    }

    pub(crate) fn allocations(&self, layers: usize) -> &'static [Allocation] {
        self.widths.allocations(self.link, layers)
    }

    /// The transport block sizes, ascending.
    pub fn sizes(&self) -> impl DoubleEndedIterator<Item = usize> {
        self.grants.keys().copied()
    }

    /// The values of Qm, ascending.
    pub fn modulations(&self) -> &[usize] {
        &self.modulations
    }

    /// The soft buffer sizes N_IR of the UE categories, ascending. The uplink has none.
    pub fn soft_buffers(&self) -> Vec<usize> {
        let mut sizes: Vec<_> =
            ues().iter().filter(|_| self.link == Link::Downlink).map(|ue| ue.n_ir).collect();
        sizes.dedup();
        sizes
    }

    /// A block of `tbs` bits on codeword `q`, in QPSK on one layer, that has no allocation yet.
    pub fn blank(&self, tbs: usize, q: u8) -> Transmission {
        let (link, c_init) = (self.link, Identity { rnti: 1, q, subframe: 1, cell: 0 }.c_init());
        Transmission { link, tbs, qm: 2, g: 0, layers: 1, rv: 0, n_ir: None, n_symb: None, c_init }
    }

    /// `like` with each G that an allocation gives for its Qm, N_L and N_symb, ascending.
    pub fn reallocated(&self, like: &Transmission) -> Vec<Transmission> {
        let fitting = self.allocations(like.layers).iter().filter(|a| a.n_symb == like.n_symb);
        let mut all: Vec<_> = fitting.map(|allocation| like.allocated(allocation)).collect();
        all.dedup_by_key(|transmission| transmission.g);
        all
    }

    /// The first transmissions that the tables have for the block of `like` and its UE, each with the
    /// most room that its PRBs give, from the lowest modulation up.
    pub fn first_transmissions(&self, like: &Transmission) -> impl Iterator<Item = Transmission> {
        let grants = self.grants.get(&like.tbs).into_iter().flatten();
        grants.filter_map(move |grant| self.granted(like, grant))
    }

    pub(crate) fn granted(&self, like: &Transmission, grant: &Grant) -> Option<Transmission> {
        let fits = |a: &&Allocation| a.n_prb == grant.n_prb && !a.meets_pbch && !a.diversity;
        let allocation = self.allocations(grant.layers).iter().rfind(fits)?;
        Some(
            Transmission { qm: grant.qm, layers: grant.layers, rv: 0, ..*like }
                .allocated(allocation),
        )
    }

    /// What puts `transmission` beyond what a network can schedule, if anything does.
    pub fn beyond(&self, transmission: &Transmission) -> Option<&'static str> {
        let &Transmission { tbs, qm, g, layers, n_ir, n_symb, c_init, .. } = transmission;
        let Some(grants) = self.grants.get(&tbs) else { return Some(NO_SUCH_SIZE) };
        // 36.213 8.6.1: a UE may be held to 16QAM, and TTI bundling sends up to three PRBs in QPSK.
        let gives_qm = |grant: &Grant| {
            grant.qm == qm || (grant.qm, qm) == (6, 4) || qm == 2 && grant.n_prb <= 3
        };
        let has_ue = |n_ir| {
            let holds =
                |ue: &Ue| transmission.code_blocks().is_some_and(|b| ue.holds(b.c, b.k_plus));
            let from = ues().partition_point(|ue| ue.n_ir < n_ir);
            ues()[from..]
                .iter()
                .take_while(|ue| ue.n_ir == n_ir)
                .any(|ue| ue.receives(transmission) && holds(ue))
        };
        if !self.modulations.contains(&qm)
            || self.link == Link::Uplink && !grants.iter().any(gives_qm)
        {
            Some("a modulation that no table gives for the size")
        } else if !self.has_room(g, qm, layers, n_symb) {
            Some(NO_SUCH_G)
        } else if !n_ir.is_none_or(has_ue) {
            Some("a soft buffer that no UE has for such a block")
        } else {
            Identity::of(c_init).is_none().then_some(NO_SUCH_SEED)
        }
    }

    pub(crate) fn has_room(
        &self,
        g: usize,
        qm: usize,
        layers: usize,
        n_symb: Option<usize>,
    ) -> bool {
        let group = qm.saturating_mul(layers).max(1);
        g.is_multiple_of(group)
            && allocation::exists(self.allocations(layers), self.link, g / group, n_symb)
    }

    /// A schedulable transmission. Three in four have the allocation and modulation of a first one.
    pub fn sample(&self, random: &mut Random) -> Option<Transmission> {
        let (&tbs, grants) = self.grants.iter().nth(random.below(self.grants.len()))?;
        let Grant { mut qm, mut layers, n_prb } = *random.pick(grants)?;
        let is_adapted = random.below(4) == 0;
        if is_adapted && self.link == Link::Downlink {
            (qm, layers) = (*random.pick(&self.modulations)?, 1 + random.below(4));
        }
        let q = random.below(2) as u8;
        // Transmit diversity carries a one-layer size with N_L = 2.
        let diversity = (self.link, layers, q) == (Link::Downlink, 1, 0) && random.below(4) == 0;
        layers += usize::from(diversity);
        let fits = |a: &&Allocation| a.diversity == diversity && (is_adapted || a.n_prb == n_prb);
        let fitting: Vec<&Allocation> = self.allocations(layers).iter().filter(fits).collect();
        let (rv, c_init) = (random.below(4), Identity::drawn(random, q).c_init());
        let blank = Transmission { qm, layers, rv, c_init, ..self.blank(tbs, q) };
        let unlimited = blank.allocated(random.pick(&fitting)?);
        let buffers = self
            .soft_buffers()
            .into_iter()
            .map(|n_ir| Transmission { n_ir: Some(n_ir), ..unlimited });
        let mut choices: Vec<_> =
            buffers.filter(|limited| self.beyond(limited).is_none()).collect();
        // Most buffers are so large that they limit nothing, so the small ones get half of the draws.
        choices.truncate(if random.below(2) == 0 { 3 } else { usize::MAX });
        choices.push(unlimited);
        random.pick(&choices).copied()
    }
}

impl Transmission {
    /// The same on `allocation`, in a subframe that has it.
    pub(crate) fn allocated(self, allocation: &Allocation) -> Self {
        let g = allocation.symbols * self.qm * self.layers;
        let moved = |identity: Identity| match (allocation.meets_pbch, identity.subframe) {
            (true, _) => Identity { subframe: 0, ..identity },
            (false, 0 | 5) if self.link == Link::Downlink => Identity { subframe: 1, ..identity },
            _ => identity,
        };
        let c_init =
            Identity::of(self.c_init).map_or(self.c_init, |identity| moved(identity).c_init());
        Self { g, n_symb: allocation.n_symb, c_init, ..self }
    }

    /// The same for a UE and a cell that follow from its other parameters.
    pub fn identified(self) -> Self {
        let mut random = Random::new(seed_of(&self.to_string()).into());
        let mut identity = Identity::drawn(&mut random, self.q());
        match Identity::of(self.c_init) {
            _ if self.link == Link::Uplink => identity.subframe = random.below(10) as u8,
            Some(Identity { subframe: 0, .. }) => identity.subframe = 0,
            _ => {}
        }
        Self { c_init: identity.c_init(), ..self }
    }
}

pub(crate) const NO_SUCH_SIZE: &str = "a size that no table has";
pub(crate) const NO_SUCH_G: &str = "a G that no allocation gives";
pub(crate) const NO_SUCH_SEED: &str = "a c_init that no RNTI, subframe and cell give";
