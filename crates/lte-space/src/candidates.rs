//! A few thousand transmissions that stand for the whole of a space.
//!
//! The space has some 10^8 points. For each combination of classes this keeps the smallest, the
//! largest and those beside the edges of the size classes.

use crate::parameter::*;
use check_space::{Kind, Parameter};
use std::collections::BTreeMap;

use lte_tables::{CRC_BITS, CodeBlocks, Link, QPP};

use crate::allocation::{Allocation, DATA_SYMBOLS};
use crate::derived::{Derived, buffer_length};
use crate::space::Space;
use crate::transmission::Transmission;
use crate::ue::ues;
use check_space::Parameters;

/// The parameters of whole blocks of which the default run has shown every feasible triple of classes.
pub const CROSSED: [Parameter; 9] = [LINK, QM, LAYERS, RV, C, UNEVEN, LIMITED, WRAPS, Q];

/// Those of which it has shown every pair, with each other and with the [`CROSSED`] ones.
pub const PAIRED: [Parameter; 8] = [TBS, G, K, E, N_CB, N_SYMB, K_MOD_32, G_MOD_8];

/// How far to look for a G that splits the other way.
const NEIGHBOURS: usize = 96;

impl Transmission {
    /// Whether its code rate is in the range of a first transmission's, with a little more repetition.
    pub fn is_ordinary(&self) -> bool {
        self.must_be_decoded() && self.g <= self.most_ordinary_bits()
    }

    fn most_ordinary_bits(&self) -> usize {
        (self.tbs + 500) * if self.qm == 2 { 12 } else { 5 }
    }

    /// What it costs to test: its bits, and more where a fault would hardly show or no receiver could
    /// decode it alone.
    pub fn cost(&self) -> usize {
        self.cost_by(&self.parameters())
    }

    fn cost_by(&self, parameters: &Parameters) -> usize {
        let [k, e, n_cb] = [K, E, N_CB].map(|size| parameters.number(size).unwrap_or(0));
        let k_w = buffer_length(k);
        // k0 is the same as without a limit from 11/12 of K_w up (36.212 5.1.4.1.2).
        let is_faint =
            (k_w * 11 / 12 + 1..k_w).contains(&n_cb) || (n_cb + 1..n_cb * 9 / 8).contains(&e);
        let needs_help = 6 * k > 5 * e || self.rv > 0 && e < n_cb * 3 / 4;
        (self.tbs + self.g + 2000) * if is_faint { 8 } else { 1 } * if needs_help { 4 } else { 1 }
    }
}

/// The best transmission so far for each purpose, in one combination of the crossed classes.
#[derive(Default)]
struct Witnesses(Vec<(Slot, Rank, Transmission)>);

/// The order of witnesses. It breaks the covering's ties, so the pinned cases depend on it.
const WITNESSED: [Parameter; 9] = [TBS, G, RV, N_SYMB, K, E, N_CB, K_MOD_32, G_MOD_8];

/// A parameter's place in [`WITNESSED`], one of its classes, and what its witness is for.
type Slot = (Option<usize>, u32, Purpose);

/// The least is the best.
type Rank = (usize, usize);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Purpose {
    Cheapest,
    Roomy,
    Shortest,
    Least,
    Most,
    LeastRepeated,
    MostRepeated,
}

impl Witnesses {
    fn offer(&mut self, transmission: Transmission, parameters: &Parameters) {
        let cost = transmission.cost_by(parameters);
        let [least, most] = match transmission.is_ordinary() {
            true => [Purpose::Least, Purpose::Most],
            false => [Purpose::LeastRepeated, Purpose::MostRepeated],
        };
        let mut offer = |(parameter, class, purpose): (Parameter, u32, Purpose), rank| {
            let slot = (WITNESSED.iter().position(|it| *it == parameter), class, purpose);
            match self.0.binary_search_by_key(&slot, |(slot, ..)| *slot) {
                Ok(at) if rank < self.0[at].1 => self.0[at] = (slot, rank, transmission),
                Ok(_) => {}
                Err(at) => self.0.insert(at, (slot, rank, transmission)),
            }
        };
        // With a redundancy version above 0 a block needs more room to be decoded.
        offer(
            (RV, 0, Purpose::Roomy),
            (Transmission { rv: 2, ..transmission }.cost_by(parameters), 0),
        );
        // A stage that never sees the payload is cheapest on the shortest retransmission.
        offer((G, 0, Purpose::Shortest), (transmission.g, cost));
        for parameter in PAIRED.into_iter().filter(|_| transmission.must_be_decoded()) {
            let (Some(value), Some(class)) =
                (parameters.number(parameter), parameters.class(parameter))
            else {
                continue;
            };
            offer((parameter, class, Purpose::Cheapest), (cost, 0));
            let is_of_use = least == Purpose::Least || [G, E].contains(&parameter);
            if is_of_use && matches!(parameter.kind(), Kind::Size(_)) {
                offer((parameter, class, least), (value, cost));
                offer((parameter, class, most), (usize::MAX - value, cost));
            }
        }
    }
}

impl Space {
    /// The [`candidates`](Self::candidates) of an implementation without limits.
    pub fn schedulable(&self) -> &[Transmission] {
        self.schedulable.get_or_init(|| self.candidates(false, |_| true))
    }

    /// Transmissions that stand for all that `admits` takes, in an order that sizes do not change.
    ///
    /// They are schedulable, or else, if `beyond`, they put a UE's soft buffer, a modulation or an odd
    /// number of symbols where no network does.
    pub fn candidates(
        &self,
        beyond: bool,
        admits: impl Fn(&Parameters) -> bool,
    ) -> Vec<Transmission> {
        let mut groups: BTreeMap<_, Witnesses> = BTreeMap::new();
        for (tbs, is_landmark) in self.distinct_sizes(beyond) {
            for like in self.variants(tbs, beyond) {
                for transmission in self.allocated_variously(&like, is_landmark, beyond) {
                    let parameters = transmission.parameters();
                    let with_rv = |rv: usize| admits(&parameters.clone().with(RV, rv));
                    if (!beyond || self.beyond(&transmission).is_some())
                        && (admits(&parameters) || (1..4).any(with_rv))
                    {
                        let classes = CROSSED.iter().map(|&p| parameters.class(p).unwrap_or(0));
                        let key = classes.fold(0, |key: u64, class| key << 6 | u64::from(class));
                        groups.entry(key).or_default().offer(transmission, &parameters);
                    }
                }
            }
        }
        let mut all = Vec::new();
        for Witnesses(witnesses) in groups.into_values() {
            let start = all.len();
            for (.., witness) in witnesses {
                if !all[start..].contains(&witness) {
                    all.push(witness);
                }
            }
        }
        let with_each_rv =
            all.into_iter().flat_map(|first| (0..4).map(move |rv| Transmission { rv, ..first }));
        with_each_rv.filter(|transmission| admits(&transmission.parameters())).collect()
    }

    /// Every size as a first transmission with each of its modulations and layer counts, and then as
    /// the shortest retransmission that gives each code block a few symbols.
    pub fn each_size(&self) -> Vec<Transmission> {
        let mut all = Vec::new();
        for (&tbs, grants) in &self.grants {
            let blank = self.blank(tbs, 0);
            let kinds = grants.chunk_by(|a, b| (a.qm, a.layers) == (b.qm, b.layers));
            let firsts: Vec<_> =
                kinds.filter_map(|kind| self.granted(&blank, kind.last()?)).collect();
            let shortened = firsts.first().and_then(|first| {
                let symbols = 4 * first.code_blocks()?.c;
                let short =
                    self.allocations(first.layers).iter().find(|it| it.symbols > symbols)?;
                Some(first.allocated(short))
            });
            all.extend(firsts.into_iter().chain(shortened));
        }
        all
    }

    /// The least and the greatest size of each kind, and whether it is the first or last of its classes.
    fn distinct_sizes(&self, fewer: bool) -> Vec<(usize, bool)> {
        let mut ends: [BTreeMap<_, (usize, usize)>; 2] = Default::default();
        for (&tbs, grants) in &self.grants {
            let parameters = Parameters::default().segmented(tbs);
            let [c, size, k, lanes] = [C, TBS, K, K_MOD_32].map(|p| parameters.class(p));
            // Only in the uplink does a size limit the modulation.
            let modulations = grants
                .iter()
                .filter(|_| self.link() == Link::Uplink)
                .fold(0, |set, grant| set | 1 << grant.qm);
            let kinds =
                [(parameters.number(C), size, k, lanes, modulations), (None, size, c, None, 0)];
            for (ends, kind) in ends.iter_mut().zip(kinds) {
                ends.entry(kind).or_insert((tbs, tbs)).1 = tbs;
            }
        }
        let [sizes, landmarks] =
            ends.map(|ends| ends.into_values().flat_map(<[_; 2]>::from).collect::<Vec<_>>());
        let mut all: Vec<_> =
            sizes.into_iter().map(|tbs| (tbs, landmarks.contains(&tbs))).collect();
        all.retain(|(_, is_landmark)| *is_landmark || !fewer);
        all.sort();
        all.dedup();
        all
    }

    /// `tbs` with each modulation, layer count and codeword, unlimited and in the smallest soft buffer.
    fn variants(&self, tbs: usize, beyond: bool) -> Vec<Transmission> {
        let Some(CodeBlocks { c, k_plus, .. }) = CodeBlocks::new(tbs + CRC_BITS, &QPP) else {
            return Vec::new();
        };
        let link = self.link();
        let mut all = Vec::new();
        for &qm in self.modulations() {
            for layers in 1..=4 {
                let Some(smallest) = self.allocations(layers).first() else { continue };
                for q in 0..2 {
                    let unlimited =
                        Transmission { qm, layers, ..self.blank(tbs, q) }.allocated(smallest);
                    if !beyond && self.beyond(&unlimited).is_some() {
                        continue;
                    }
                    all.push(unlimited);
                    let ue = ues()
                        .iter()
                        .find(|ue| ue.holds(c, k_plus) && (beyond || ue.receives(&unlimited)));
                    let limiting = ue
                        .filter(|ue| link == Link::Downlink && ue.n_ir / c < buffer_length(k_plus));
                    all.extend(
                        limiting.map(|ue| Transmission { n_ir: Some(ue.n_ir), ..unlimited }),
                    );
                }
            }
        }
        all
    }

    /// `like` at a few code rates and at the ends of the range, with G split evenly and unevenly.
    fn allocated_variously(
        &self,
        like: &Transmission,
        at_edges: bool,
        odd: bool,
    ) -> Vec<Transmission> {
        let parameters = like.parameters();
        let [c, k, n_cb] = [C, K, N_CB].map(|size| parameters.number(size).unwrap_or(1));
        // G from a target up, or below it.
        let mut targets = vec![
            (c * k * 8 / 7, true),
            (c * n_cb * 4 / 5, true),
            (c * n_cb * 4 / 3, true),
            (like.most_ordinary_bits(), false),
        ];
        if at_edges && !odd {
            for (size, times) in [(G, 1), (E, c)] {
                let Kind::Size(edges) = size.kind() else { continue };
                targets.extend(
                    edges
                        .iter()
                        .flat_map(|&edge| [false, true].map(|up| (edge as usize * times, up))),
                );
            }
            targets.extend([(c * n_cb, false), (0, true), (usize::MAX, false)]);
        }
        let all = self.allocations(like.layers);
        let columns =
            if self.link() == Link::Uplink { DATA_SYMBOLS.map(Some).to_vec() } else { vec![None] };
        let mut found: Vec<Allocation> = Vec::new();
        for (g, upwards) in targets {
            let (below, above) =
                all.split_at(all.partition_point(|a| a.symbols * like.qm * like.layers < g));
            for &n_symb in &columns {
                for uneven in [false, true].into_iter().take(c) {
                    let fits = |a: &&Allocation| {
                        a.n_symb == n_symb && a.symbols.is_multiple_of(c) != uneven
                    };
                    found.extend(match upwards {
                        true => above.iter().take(NEIGHBOURS).find(fits),
                        false => below.iter().rev().take(NEIGHBOURS).find(fits),
                    });
                }
            }
        }
        if odd && self.link() == Link::Downlink {
            found.extend(
                found.clone().into_iter().map(|a| Allocation { symbols: a.symbols - 1, ..a }),
            );
        }
        found.sort();
        found.dedup();
        // A network does not send so few bits that a code block gets no symbol.
        found
            .iter()
            .filter(|a| a.symbols >= c)
            .map(|allocation| like.allocated(allocation))
            .collect()
    }
}
