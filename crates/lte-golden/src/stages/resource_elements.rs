//! From an allocation to the PDSCH's resource elements (36.211 6.4).

use lte_space::parameter;
use std::collections::BTreeMap;

use lte_space::parameter::*;
use lte_space::{Covering, Plan};
use lte_tables::{BANDWIDTHS, CyclicPrefix, Prbs, Subframe, Tdd};
use lte_vectors::request::ResourceElements;
use lte_vectors::{Reply, Request};

use super::Collection;

/// For each bandwidth: the PRBs of a resource block group (36.213 Table 7.1.6.1-1), and the gap
/// between the two slots of a distributed block (36.211 Table 6.2.3.2-1).
const GROUPS_AND_GAPS: [(u32, u32); 6] = [(1, 3), (2, 8), (2, 12), (3, 27), (4, 32), (4, 48)];

pub fn add(all: &mut Collection) -> Reply<()> {
    let name = |name: &str| format!("tables/resource-elements/{name}");
    let one =
        |subframe: &Subframe, prb: u32| ResourceElements::new(subframe, Prbs::from_bits(1 << prb));
    let around_centre = BANDWIDTHS.iter().flat_map(|bandwidth| {
        let (n_rb, subframe) = (bandwidth.n_rb, Subframe::new(bandwidth.n_rb, 0));
        ((n_rb / 2).saturating_sub(4)..n_rb.min(n_rb.div_ceil(2) + 4))
            .map(move |prb| one(&subframe, prb))
    });
    all.answered(name("centre"), "the centre 72 subcarriers in the wrong PRBs", around_centre)?;
    let narrow = [9, 10, 11].into_iter().flat_map(|n_rb| {
        [1, 3].map(|cfi| {
            let mut subframe = Subframe::new(n_rb, 1);
            subframe.cfi = cfi;
            one(&subframe, 0)
        })
    });
    all.answered(
        name("ten-prbs"),
        "a wrong bound for the extra control symbol of a narrow cell",
        narrow,
    )?;

    let (tdd, number) = (parameter::TDD, parameter::SUBFRAME);
    let crossed = [N_RB_DL, CRS_PORTS, CFI, EXTENDED_PREFIX, CENTRE, DWPTS];
    let mut plan = Plan::new(
        3,
        &crossed,
        &[tdd, number, TDD_CONFIG, SPECIAL_SUBFRAME, N_PRB, CRS_SHIFT, DISTRIBUTED],
    );
    plan.crosses.extend([
        vec![tdd, number, CENTRE, EXTENDED_PREFIX],
        vec![tdd, number, CENTRE, CRS_PORTS],
        vec![tdd, number, DISTRIBUTED],
        vec![SPECIAL_SUBFRAME, EXTENDED_PREFIX, CRS_PORTS, CFI],
    ]);
    let describe =
        |it: &ResourceElements| (Request::from(it.clone()).parameters(), 64 + it.prbs.len());
    let mut cases: BTreeMap<String, Vec<ResourceElements>> = BTreeMap::new();
    for request in Covering::choose(&plan, candidates(), describe) {
        let subframe = request.to_subframe();
        let kind = match (subframe.tdd, subframe.special_subframe()) {
            _ if !request.second_slot_prbs.is_empty() => "distributed",
            (None, _) => "fdd",
            (_, None) => "tdd",
            _ => "dwpts",
        };
        let case = format!("{kind}/{}-prefix-ports{}", subframe.prefix, subframe.crs_ports);
        cases.entry(case).or_default().push(request);
    }
    for (case, requests) in cases {
        all.answered(
            name(&case),
            "elements of another signal counted, or taken off twice",
            requests,
        )?;
    }
    Ok(())
}

/// Allocations that one DCI can signal, in every kind of subframe.
fn candidates() -> Vec<ResourceElements> {
    let mut all = Vec::new();
    for (bandwidth, (group, gap)) in BANDWIDTHS.iter().zip(GROUPS_AND_GAPS) {
        let n_rb = bandwidth.n_rb;
        let every_other_group = (0..n_rb).filter(|prb| (prb / group).is_multiple_of(2));
        // The lowest PRB with a part in the centre, and a PRB in the centre with its distributed twin.
        let (edge, middle) = ((n_rb - 6) / 2, n_rb / 2 + 2);
        let shapes: [(Vec<u32>, Vec<u32>); 7] = [
            (vec![0], vec![]),
            (vec![edge], vec![]),
            (vec![n_rb / 2], vec![]),
            ((0..n_rb).collect(), vec![]),
            (every_other_group.collect(), vec![]),
            (vec![middle], vec![middle - gap]),
            (vec![middle - gap], vec![middle]),
        ];
        for subframe in subframes(n_rb) {
            for (prbs, second_slot_prbs) in shapes.iter().cloned() {
                let mut request = ResourceElements::new(&subframe, Prbs::default());
                (request.prbs, request.second_slot_prbs) = (prbs, second_slot_prbs);
                request.cell_id = (all.len() * 101 % 503) as u16;
                all.extend(request.count().is_ok().then_some(request));
            }
        }
    }
    all
}

fn subframes(n_rb: u32) -> Vec<Subframe> {
    let mut all = Vec::new();
    for (number, &prefix) in
        (0..10).flat_map(|number| CyclicPrefix::ALL.iter().map(move |it| (number, it)))
    {
        // The special configuration bears only on subframes 1 and 6.
        let specials = if number % 5 == 1 { 0..=10 } else { 2..=2 };
        let frames =
            specials.flat_map(|special| (0..=6).map(move |it| Some(Tdd::new(it, special))));
        for tdd in [None].into_iter().chain(frames) {
            for (crs_ports, cfi) in
                [1, 2, 4].into_iter().flat_map(|ports| [1, 2, 3].map(|cfi| (ports, cfi)))
            {
                let mut subframe = Subframe::new(n_rb, number);
                (subframe.prefix, subframe.tdd, subframe.crs_ports, subframe.cfi) =
                    (prefix, tdd, crs_ports, cfi);
                all.push(subframe);
            }
        }
    }
    all
}
