//! What the tables and the rules for sizes are asked.

use std::collections::{BTreeMap, BTreeSet};

use check_space::{Random, seed_of};
use nr_phy::BaseGraph;
use nr_tables::{LBRM_WIDTHS, MAX_PRB, MAX_SMALL_SIZE, Tables};

use crate::network::{Network, SIZES, draw_grant, entries};
use crate::operations::Request;
use crate::request::*;

/// The end of a case's name, what it catches, and its requests.
pub(crate) type Group = (String, &'static str, Vec<Request>);

const GRANTS_OF_AN_MCS: usize = 16;

/// Every entry of a spec's tables.
pub(crate) fn of_spec(tables: &Tables) -> Vec<Group> {
    let (spec, catches) = (tables.name, "a wrong cell of a table");
    let cqi = |it: &nr_tables::Cqi| {
        (
            format!("{spec}/cqi/{}", it.index),
            catches,
            vec![NrCqiEntry { spec: spec.into(), cqi: it.index }.into()],
        )
    };
    let mcs = |it: &nr_tables::Mcs| {
        let settings =
            [false].into_iter().chain(tables.mcs.iter().any(|it| it.pi2_bpsk).then_some(true));
        (
            format!("{spec}/mcs/{}", it.index),
            catches,
            settings
                .map(|pi2_bpsk| NrMcsEntry { spec: spec.into(), mcs: it.index, pi2_bpsk }.into())
                .collect(),
        )
    };
    tables.cqi.iter().map(cqi).chain(tables.mcs.iter().map(mcs)).collect()
}

/// The size of some grants with each MCS of a spec or, if `is_exhaustive`, of every number of PRBs.
pub(crate) fn sizes(tables: &Tables, is_exhaustive: bool) -> Vec<Group> {
    let of = |entry: crate::network::Entry| {
        let name = format!("{}/qm{}-r{}", tables.name, entry.qm, entry.rate);
        let mut random = Random::new(seed_of(&name).into());
        let grant = |number: usize| {
            let drawn = draw_grant(entry, &mut random);
            NrTbs { n_prb: if is_exhaustive { number } else { drawn.n_prb }, ..drawn }.into()
        };
        let grants =
            (1..=if is_exhaustive { MAX_PRB } else { GRANTS_OF_AN_MCS }).map(grant).collect();
        (name, "a slip in the rule for the size", grants)
    };
    entries(tables).into_iter().map(of).collect()
}

/// The grants at which the rule for the size decides something (38.214 5.1.3.2).
pub(crate) fn size_edges(network: &Network) -> Vec<Group> {
    const MOST: usize = 24;
    let (mut random, mut kinds) = (Random::new(38_214), BTreeMap::<_, Vec<Request>>::new());
    let (mut small, limit) = (BTreeSet::new(), MAX_SMALL_SIZE as f64);
    for number in 0..400_000 {
        let entry = network.entries[random.below(network.entries.len())];
        let grant = draw_grant(entry, &mut random);
        let n_info = grant.n_info();
        let step = f64::from(1 << ((n_info - 24.0).max(64.0) as u32).ilog2().saturating_sub(5));
        let quantised = ((n_info - 24.0) / step).round() * step;
        let share = if grant.code_rate_x1024 <= 256.0 { 3816.0 } else { 8424.0 };
        let blocks = |bits: f64| ((bits + 24.0) / share).ceil();
        let size = || grant.grant().and_then(|it| it.size()).map(|it| it.tbs).ok();
        let kind = match () {
            () if n_info > limit && n_info < limit + 1.0 => "just-above-3824",
            () if n_info > limit - 2.0 && n_info <= limit => "just-within-3824",
            () if n_info > limit && n_info < limit + 24.0 => "raised-to-3840",
            () if n_info < 24.0 => "raised-to-24",
            () if n_info <= limit && number < 20_000 && small.insert(size()) => {
                "every-size-of-the-table"
            }
            () if n_info <= limit => continue,
            () if ((n_info - 24.0) / step).fract() == 0.5 => "ties",
            () if blocks(n_info) != blocks(quantised) && share < 8424.0 => "blocks-at-low-rates",
            () if blocks(n_info) != blocks(quantised) => "blocks-at-high-rates",
            () if (quantised - 8424.0).abs() < 300.0 => "near-8424",
            () if n_info > 1.2e6 => "largest",
            () => continue,
        };
        let all = kinds.entry(kind).or_default();
        all.extend((all.len() < MOST || kind == "every-size-of-the-table").then(|| grant.into()));
    }
    // A case stops at its first failure, and diagnosis needs several to name a mistake.
    let group = |kind: &str, (number, grants): (usize, &[Request])| {
        (format!("{kind}-{number}"), "a slip at an edge of the rule for the size", grants.into())
    };
    let of = |(kind, grants): (&&str, &Vec<Request>)| {
        Vec::from_iter((1..).zip(grants.chunks(3)).map(|it| group(kind, it)))
    };
    kinds.iter().flat_map(of).collect()
}

/// TBS_LBRM, the sizes of code blocks, their groups and the scrambling seeds.
pub(crate) fn rules() -> Vec<Group> {
    let mut all: Vec<Group> = Vec::new();
    let widths = LBRM_WIDTHS.iter().flat_map(|it| [it.from, it.n_prb]).chain([MAX_PRB]);
    for (max_prb, qm) in widths.flat_map(|max_prb| [6, 8, 10].map(|qm| (max_prb, qm))) {
        let requests =
            [1, 2, 3, 4, 8].map(|max_layers| NrTbsLbrm { max_prb, qm, max_layers }.into());
        all.push((
            format!("tbs-lbrm/prb{max_prb}-qm{qm}"),
            "a wrong row of n_PRB,LBRM",
            requests.into(),
        ));
    }
    // The rates of the MCS tables on either side of 1/4 and of 0.67.
    for code_rate_x1024 in [251.0, 308.0, 682.5, 711.0] {
        let fits = |it: &&(usize, BaseGraph)| {
            nr_tables::error::exact("", code_rate_x1024)
                .is_ok_and(|rate| BaseGraph::select(it.0, rate) == it.1)
        };
        for sizes in Vec::from_iter(SIZES.iter().filter(fits).map(|it| it.0)).chunks(16) {
            let requests =
                sizes.iter().map(|&tbs| NrCodeBlocks { tbs, code_rate_x1024 }.into()).collect();
            all.push((
                format!("code-blocks/r{code_rate_x1024}-from{}", sizes[0]),
                "a wrong graph, C, K_b or Z",
                requests,
            ));
        }
    }
    for max_groups in [2, 4, 6, 8] {
        let mut random = Random::new(max_groups as u64);
        let request = |c: usize| {
            let groups = c.min(max_groups);
            let cbgti = ((1 + random.below((1 << groups) - 1)) << (max_groups - groups)) as u8;
            NrBlocksNotSent { c, max_groups, cbgti }.into()
        };
        all.push((
            format!("groups/of{max_groups}"),
            "code blocks in the wrong group",
            (1..=40).chain([151, 152]).map(request).collect(),
        ));
    }
    for q in [0, 1] {
        let identities = [(1, 0), (0x4601, 101), (0x8000, 512), (0xFFEF, 1007), (0xFFFF, 1023)];
        let requests = identities.map(|(rnti, n_id)| NrScramblingSeed { rnti, q, n_id }.into());
        all.push((
            format!("scrambling-seed/q{q}"),
            "a field of c_init in the wrong place",
            requests.into(),
        ));
    }
    all
}
