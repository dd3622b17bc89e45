//! Both links together, and what they ask of a single stage.

use std::collections::BTreeMap;

use lte_tables::{CRC_BITS, CodeBlocks, Link, QPP, Tables};

use crate::allocation::{FEWEST_ELEMENTS, Widths};
use crate::derived::{Derived, buffer_length};
use crate::space::{NO_SUCH_G, NO_SUCH_SEED, NO_SUCH_SIZE, Space};
use crate::transmission::{Identity, Transmission};
use crate::ue::ues;
use check_space::Parameters;

/// Both links.
#[derive(Clone, Debug)]
pub struct Network {
    spaces: [Space; 2],
    /// For each K that some size has, the numbers of code blocks with which it occurs.
    block_counts: BTreeMap<usize, Vec<usize>>,
    widened: Option<Box<Network>>,
}

impl Network {
    /// A network that has these specs.
    pub fn new(specs: &[Tables]) -> Self {
        let widened = Some(Self::within(Widths::Tabulated, specs).into());
        Self { widened, ..Self::within(Widths::Carriers, specs) }
    }

    /// The same with cells as wide as the TBS table, 110 PRBs, which no carrier is. Cases are chosen
    /// there first, as their names must stay; those that are too wide are beyond scheduling.
    pub fn widened(&self) -> &Self {
        self.widened.as_deref().unwrap_or(self)
    }

    fn within(widths: Widths, specs: &[Tables]) -> Self {
        let spaces = [Link::Downlink, Link::Uplink].map(|link| Space::within(widths, link, specs));
        let mut block_counts: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        let sizes = spaces.iter().flat_map(Space::sizes);
        for blocks in sizes.filter_map(|tbs| CodeBlocks::new(tbs + CRC_BITS, &QPP)) {
            block_counts.entry(blocks.size(0)).or_default().push(blocks.c);
        }
        Self { spaces, block_counts, widened: None }
    }

    /// The space of `link`.
    pub fn space(&self, link: Link) -> &Space {
        &self.spaces[usize::from(link == Link::Uplink)]
    }

    /// The spaces that have any transmission.
    pub fn spaces(&self) -> impl Iterator<Item = &Space> {
        self.spaces.iter().filter(|space| !space.grants.is_empty())
    }

    /// Transmissions that stand for all that can be scheduled.
    pub fn schedulable(&self) -> Vec<&Transmission> {
        self.spaces().flat_map(Space::schedulable).collect()
    }

    /// What puts the request to a single stage beyond scheduling, if anything does.
    pub fn beyond_in_stage(
        &self,
        parameters: &Parameters,
        c_init: Option<u32>,
    ) -> Option<&'static str> {
        use crate::parameter::*;
        let number = |parameter| parameters.number(parameter);
        let has_size = |tbs| self.spaces().any(|space| space.grants.contains_key(&tbs));
        let has_buffer = |k: usize, n_cb: usize| {
            let gives = |&c: &usize| ues().iter().any(|ue| ue.n_ir / c == n_cb && ue.holds(c, k));
            n_cb == buffer_length(k)
                || self.block_counts.get(&k).is_some_and(|counts| counts.iter().any(gives))
        };
        let has_room = |g: usize| match (number(QM), number(LAYERS)) {
            (Some(qm), Some(layers)) => self
                .space(parameters.link().unwrap_or(lte_tables::Link::Downlink))
                .has_room(g, qm, layers, number(N_SYMB)),
            _ => g >= 2 * FEWEST_ELEMENTS && g.is_multiple_of(2),
        };
        let faults = [
            (parameters.holds(FILLER), "filler bits"),
            (parameters.holds(PARTIAL_BYTES), "a payload that is not whole bytes"),
            (number(TBS).is_some_and(|tbs| !has_size(tbs)), NO_SUCH_SIZE),
            (
                number(K).is_some_and(|k| !self.block_counts.contains_key(&k)),
                "a K that no size in the tables has",
            ),
            (number(E).is_some_and(|e| e % 2 == 1), "an odd E"),
            (
                number(K).zip(number(N_CB)).is_some_and(|(k, n_cb)| !has_buffer(k, n_cb)),
                "an N_cb that no UE has for this K",
            ),
            (number(G).is_some_and(|g| !has_room(g)), NO_SUCH_G),
            (c_init.is_some_and(|c_init| Identity::of(c_init).is_none()), NO_SUCH_SEED),
        ];
        faults.into_iter().find_map(|(is_so, what)| is_so.then_some(what))
    }
}
