//! What an NR network can schedule.

use std::collections::BTreeSet;
use std::sync::{LazyLock, OnceLock};

use check_space::Random;
use nr_phy::{BaseGraph, CodeBlocks, LdpcCode, Link, code_block_groups};
use nr_tables::{
    LBRM_WIDTHS, LimitedBuffer, MAX_CODE_RATE, MAX_LAYERS, MAX_PRB, MAX_SMALL_SIZE, SIZE_TABLE,
    Tables, builtin,
};

use crate::request::{NrFormat, NrLink, NrTbs};
use crate::specs::Specs;
use crate::stages::Transmission;

/// The transmissions that stand for all.
const SAMPLE: usize = 12_000;
/// The resource elements of a slot, but for the fewest that DM-RS takes.
pub(crate) const MOST_RES: usize = MAX_PRB * (12 * 14 - 4);
/// Those that the widest carrier's largest size counts. Receivers size their buffers by them.
pub(crate) const PEAK_RES: usize = 273 * nr_tables::MAX_RES;

/// An entry of an MCS table that a first transmission can have.
#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub link: Option<Link>,
    pub qm: usize,
    pub rate: f64,
    /// The highest Qm of its table.
    pub table_qm: usize,
}

pub(crate) fn entries(tables: &Tables) -> Vec<Entry> {
    let both = tables
        .mcs
        .iter()
        .flat_map(|&it| [it].into_iter().chain(it.pi2_bpsk.then(|| it.with_pi2_bpsk())));
    let entry = |it: nr_tables::Mcs| {
        Some(Entry {
            link: tables.link,
            qm: it.qm,
            rate: it.code_rate_x1024?.to_f64(),
            table_qm: tables.max_qm(),
        })
    };
    both.filter_map(entry).collect()
}

/// Every size that 38.214 5.1.3.2 gives up to 1024QAM, ascending, with the graph that it is made for.
pub(crate) static SIZES: LazyLock<Vec<(usize, BaseGraph)>> = LazyLock::new(|| {
    let small =
        SIZE_TABLE.sizes.iter().flat_map(|&tbs| [(tbs, BaseGraph::One), (tbs, BaseGraph::Two)]);
    let mut all = BTreeSet::from_iter(small.filter(|&(tbs, graph)| {
        BaseGraph::select(tbs, 1024u32.into()) == graph || graph == BaseGraph::Two
    }));
    let entries = Vec::from_iter(builtin::ALL.iter().flat_map(|it| entries(it)));
    let largest = |most_rate: f64| {
        let size = |entry: &Entry| {
            let (qm, code_rate_x1024, layers, n_prb) = (entry.qm, entry.rate, MAX_LAYERS, MAX_PRB);
            let (n_symb, n_dmrs, n_oh, scaling) = (14, 12, 0, 1.0);
            let grant = NrTbs { qm, code_rate_x1024, layers, n_prb, n_symb, n_dmrs, n_oh, scaling };
            Some(grant.grant().ok()?.size().ok()?.tbs)
        };
        entries.iter().filter(|it| it.rate <= most_rate).filter_map(size).max().unwrap_or(0)
    };
    let ends = [(BaseGraph::One, largest(1024.0)), (BaseGraph::Two, largest(256.0))];
    for quantised in (6..=15)
        .flat_map(|n| (32usize..64).map(move |steps| steps << n))
        .filter(|&it| it > MAX_SMALL_SIZE)
    {
        let size = |graph: BaseGraph| {
            (quantised + 24).next_multiple_of(8 * (quantised + 24).div_ceil(graph.max_block() - 24))
                - 24
        };
        let within = ends.iter().filter(|&&(graph, end)| size(graph) <= end);
        all.extend(within.map(|&(graph, _)| (size(graph), graph)));
    }
    all.into_iter().collect()
});

/// The filler bits of each size that is coded with `code`.
pub(crate) fn fillers(code: LdpcCode) -> impl Iterator<Item = usize> {
    static ALL: LazyLock<Vec<CodeBlocks>> = LazyLock::new(|| {
        SIZES.iter().filter_map(|&(tbs, graph)| CodeBlocks::on_graph(tbs, graph).ok()).collect()
    });
    ALL.iter().filter(move |it| it.code == code).map(|it| it.filler())
}

/// Whether `g` bits carry `blocks` at a rate that a UE must decode at once (38.214 5.1.3).
pub(crate) fn is_within_rate(blocks: CodeBlocks, g: usize) -> bool {
    (blocks.c * blocks.k_prime) as f64 <= MAX_CODE_RATE.to_f64() * g as f64
}

/// A number up to `most`, each octave as likely as another.
pub(crate) fn spread(random: &mut Random, most: usize) -> usize {
    let octave = 1 << random.below(most.ilog2() as usize + 1);
    octave + random.below(octave.min(most + 1 - octave))
}

fn one_of<T: Copy>(random: &mut Random, items: &[T]) -> T {
    items[random.below(items.len())]
}

/// A grant with this MCS.
pub(crate) fn draw_grant(entry: Entry, random: &mut Random) -> NrTbs {
    let n_symb = if random.below(2) == 0 { 12 + random.below(3) } else { 2 + random.below(13) };
    // Up to four symbols of DM-RS, each with one to three CDM groups of either type.
    let n_dmrs = one_of(random, &[4, 6, 8, 12, 12]) * (1 + random.below(n_symb.div_ceil(4)));
    let n_oh = if n_symb > 3 && random.below(3) == 0 { one_of(random, &[6, 12, 18]) } else { 0 };
    // Only paging and random access scale a size, and they have QPSK on one layer (38.214 5.1.3.2).
    let scaling = if entry.qm == 2 && entry.link != Some(Link::Uplink) && random.below(8) == 0 {
        one_of(random, &[0.5, 0.25])
    } else {
        1.0
    };
    let layers = if scaling < 1.0 || entry.link == Some(Link::Uplink) {
        1
    } else {
        1 + random.below(MAX_LAYERS)
    };
    let n_prb =
        if random.below(4) == 0 { 1 + random.below(MAX_PRB) } else { spread(random, MAX_PRB) };
    NrTbs {
        qm: entry.qm,
        code_rate_x1024: entry.rate,
        layers,
        n_prb,
        n_symb,
        n_dmrs,
        n_oh,
        scaling,
    }
}

/// The grants of some MCS tables, and any retransmission of them.
pub(crate) struct Network {
    pub entries: Vec<Entry>,
    /// Every TBS_LBRM, ascending, with its PRBs, Qm and layers.
    pub limits: Vec<(usize, LimitedBuffer)>,
    sample: OnceLock<Vec<Transmission>>,
}

impl Network {
    pub fn new(specs: &Specs) -> Self {
        let entries = Vec::from_iter(specs.tables().flat_map(|it| entries(&it)));
        let orders = BTreeSet::from_iter(entries.iter().map(|it| it.table_qm.max(6)));
        let mut limits = Vec::new();
        for (width, &qm) in
            LBRM_WIDTHS.iter().flat_map(|width| orders.iter().map(move |qm| (width, qm)))
        {
            let all =
                (1..=MAX_LAYERS).map(|layers| LimitedBuffer { max_prb: width.n_prb, qm, layers });
            limits.extend(all.filter_map(|it| Some((it.tbs_lbrm().ok()?, it))));
        }
        limits.sort_by_key(|limit| limit.0);
        Self { entries, limits, sample: OnceLock::new() }
    }

    /// The limits of a UE that can be given these PRBs, Qm and layers, ascending.
    pub fn limits_for(
        &self,
        n_prb: usize,
        qm: usize,
        layers: usize,
    ) -> impl Iterator<Item = usize> {
        let allows =
            move |it: &LimitedBuffer| it.max_prb + 2 >= n_prb && it.qm >= qm && it.layers >= layers;
        self.limits.iter().filter(move |(_, it)| allows(it)).map(|limit| limit.0)
    }

    /// The same transmissions in every run, drawn so that rare classes meet.
    pub fn sample(&self) -> &[Transmission] {
        self.sample.get_or_init(|| {
            let mut random = Random::new(38_212);
            (0..SAMPLE).map(|_| self.draw(&mut random)).collect()
        })
    }

    pub fn draw(&self, random: &mut Random) -> Transmission {
        loop {
            if let Some(drawn) = self.try_draw(random) {
                return drawn;
            }
        }
    }

    fn try_draw(&self, random: &mut Random) -> Option<Transmission> {
        let entry = *random.pick(&self.entries)?;
        let link = entry.link.unwrap_or(one_of(random, &[Link::Downlink, Link::Uplink]));
        let mut grant = draw_grant(entry, random);
        grant.scaling = if link == Link::Uplink { 1.0 } else { grant.scaling };
        // The buffer is limited only near a UE's peak rate, where few grants come by chance.
        let is_at_peak = entry.qm + 2 >= entry.table_qm.max(6) && random.below(2) == 0;
        if is_at_peak {
            let width =
                if random.below(4) > 0 { LBRM_WIDTHS.first() } else { random.pick(LBRM_WIDTHS) }?;
            grant.n_prb = width.n_prb - random.below(width.n_prb / 3);
            grant.layers = 1 + random.below(grant.layers);
            (grant.n_symb, grant.n_dmrs) = (13 + random.below(2), 12);
        }
        let tbs = grant.grant().ok()?.size().ok()?.tbs;
        let sizes =
            CodeBlocks::of_transport_block(tbs, grant.grant().ok()?.code_rate_x1024).ok()?;
        // Few sizes fill their code blocks, so those get more than their share.
        if sizes.filler() > 0 && random.below(3) > 0 {
            return None;
        }
        let mut res = grant.res_per_prb() * grant.n_prb;
        if !is_within_rate(sizes, res * grant.qm * grant.layers) {
            return None;
        }
        let (mut qm, mut layers, mut rv, mut blocks_not_sent) =
            (grant.qm, grant.layers, 0, Vec::new());
        let mut n_prb = grant.n_prb;
        if random.below(6) > 0 {
            // A retransmission keeps only the size and the graph (38.214 5.1.3.2).
            rv = random.below(4);
            let (most_qm, most_layers, most_prb) = match is_at_peak && random.below(4) > 0 {
                true => (entry.table_qm, grant.layers, grant.n_prb),
                false => (entry.table_qm.max(10), MAX_LAYERS, MAX_PRB),
            };
            if random.below(3) > 0 {
                let orders =
                    if link == Link::Uplink { [1, 2, 4, 6, 8] } else { [2, 4, 6, 8, most_qm] };
                qm = one_of(random, &orders).min(most_qm);
                layers = if qm == 1 { 1 } else { 1 + random.below(most_layers) };
            }
            if sizes.c > 1 && random.below(2) == 0 {
                let max_groups = one_of(random, &[2, 4, 6, 8]);
                let cbgti = Vec::from_iter((0..max_groups).map(|_| random.below(2) == 0));
                blocks_not_sent =
                    code_block_groups::blocks_not_sent(sizes.c, max_groups, &cbgti).ok()?;
            }
            let sent = sizes.c - blocks_not_sent.len();
            let e = sizes.k_prime * one_of(random, &[4, 9, 12, 16, 28, 44]) / 8
                + random.below(sizes.k_prime / 4);
            res = (sent * e / (qm * layers)).clamp(12, most_prb * nr_tables::MAX_RES);
            res -= if random.below(2) == 0 && res > 2 * sent { res % sent.max(1) } else { 0 };
            n_prb = n_prb.max(res.div_ceil(nr_tables::MAX_RES));
        } else if random.below(2) == 0 {
            // CSI-RS, PT-RS and control information take elements that the size does not know of.
            res -= random.below(res / 16 + 1);
        }
        let limits = Vec::from_iter(self.limits_for(
            n_prb,
            qm.max(entry.table_qm),
            layers.max(grant.layers),
        ));
        let limit = *if is_at_peak || random.below(2) == 0 {
            limits.first()
        } else {
            random.pick(&limits)
        }?;
        let tbs_lbrm = (link == Link::Downlink || random.below(3) > 0).then_some(limit);
        let q = usize::from(link == Link::Downlink && random.below(4) == 0);
        let c_init =
            nr_tables::scrambling_seed(1 + random.below(0xFFEF), q, random.below(1024)).ok()?;
        let (link, code_rate_x1024, g) = (link.into(), entry.rate, res * qm * layers);
        Transmission::new(NrFormat {
            link,
            tbs,
            code_rate_x1024,
            qm,
            layers,
            g,
            rv,
            tbs_lbrm,
            blocks_not_sent,
            c_init,
        })
    }

    /// Whether a grant or a retransmission of one can have `format`. G is free, as any resource
    /// element can be reserved.
    pub fn schedules(&self, format: &NrFormat) -> bool {
        let Ok((blocks, _)) = format.layout() else { return false };
        let is_limit =
            |limit| self.limits.iter().any(|it| it.0 == limit) && format.tbs <= limit + limit / 32;
        SIZES.binary_search(&(format.tbs, blocks.code.graph())).is_ok()
            && format.tbs_lbrm.is_none_or(is_limit)
            && (format.link == NrLink::Dl || format.qm <= 8)
            && format.g / (format.qm * format.layers) <= MOST_RES
    }
}
