//! Assignments and grants in which the settings that bear on a look-up meet in pairs and triples.

use std::collections::{BTreeMap, BTreeSet};

use lte_space::parameter::*;
use lte_space::{Covering, Plan};
use lte_tables::{DciFormat, Link, McsKind, McsTable, Rnti as Identifier, Scaling, Tables};

use crate::look_up;
use crate::operations::Request;
use crate::request::{DownlinkAssignment, FirstTransmission, ScaledAssignment, UplinkGrant};

/// Requests by the name of their case. An implementation that lacks a format, a layer count or a
/// kind of subframe loses only the cases that have it.
type Cases = BTreeMap<String, Vec<Request>>;

/// An MCS from here up cannot activate semi-persistent scheduling (36.213 Table 9.2-1).
const SPS_MCS_END: u8 = 16;

pub fn assignments(tables: &Tables) -> Cases {
    type A = DownlinkAssignment;
    let mut all: Vec<A> = each_format(Link::Downlink, |format, rnti, layers| A {
        dci: format.name().into(),
        rnti: rnti.name().into(),
        layers,
        ..A::new(tables.name, 0, 0)
    });
    let rows: BTreeSet<_> =
        tables.mcs.alternatives.iter().map(|row| row.i_tbs.to_string()).collect();
    vary(&mut all, [false, true], |it, disabled| it.table_disabled = disabled);
    vary(&mut all, [false, true], |it, configured| {
        it.alternative_rows =
            rows.iter().filter(|_| configured && !it.table_disabled).cloned().collect()
    });
    // A whole subframe, its second slot, and a long and a short DwPTS with each prefix.
    let special = [(Some(7), false), (Some(9), false), (Some(6), true), (Some(7), true)];
    vary(
        &mut all,
        [(None, false), (None, true)].into_iter().chain(special),
        |it, kind| match kind {
            (None, second_slot) => it.second_slot_only = second_slot,
            _ => (it.special_subframe, it.extended_prefix) = kind,
        },
    );
    // These formats' reference signals exist only in some DwPTS with the extended prefix.
    all.retain(|it| !(it.extended_prefix && ["2B", "2C", "2D"].contains(&&*it.dci)));
    vary(&mut all, [1, 24, 44, 96], |it, n_prb| it.n_prb = n_prb);
    all.retain(|it| {
        look_up::assignment(it).is_some_and(|it| it.unschedulable(tables).count() == 0)
    });
    vary(&mut all, landmarks(tables), |it, mcs| it.mcs = mcs);

    let has_scaling = tables.mcs.indices().any(|mcs| tables.mcs.is_scaled(mcs));
    let finished = |(turn, mut request): (usize, A)| {
        let assignment = look_up::assignment(&request)?;
        if !assignment.rnti.is_broadcast() {
            let table = tables.downlink_table(&assignment);
            request.first = first_transmission(&table, request.mcs, assignment.rnti, turn, 10)?;
        } else if assignment.format == DciFormat::F1A {
            // Real receivers differ on SC-RNTI in this format, which 36.213 7.1.7 leaves half said.
            (assignment.rnti != Identifier::Sc).then_some(())?;
            request.tpc_bit = turn % 2 == 1;
        }
        let activates = assignment.rnti == Identifier::SpsC && request.first.is_none();
        if assignment.format != DciFormat::F1C && !activates {
            request.rv = (turn / 3 % 4) as u8;
        }
        Some(match has_scaling && !request.table_disabled {
            true => ScaledAssignment::new(request, Scaling::ALL[turn / 5 % 4]).into(),
            false => request.into(),
        })
    };
    let crossed = [DCI, RNTI, TABLE_DISABLED, RETRANSMISSION, DWPTS];
    let paired = [MCS, N_PRB, LAYERS, RV, SPECIAL_SUBFRAME, SECOND_SLOT, ALTERNATIVE_ROWS, SCALING];
    let mut plan = Plan::new(3, &crossed, &paired);
    plan.crosses.extend([vec![LAYERS, N_PRB, DWPTS], vec![ALTERNATIVE_ROWS, MCS, LAYERS]]);
    choose(tables, &plan, all.into_iter().enumerate().filter_map(finished))
}

pub fn grants(tables: &Tables) -> Cases {
    type G = UplinkGrant;
    let mut all: Vec<G> = each_format(Link::Uplink, |format, rnti, layers| G {
        dci: format.name().into(),
        rnti: rnti.name().into(),
        layers,
        ..G::new(tables.name, 0, 0)
    });
    vary(&mut all, [false, true], |it, common| it.common_search_space = common);
    // A UE that is held to 16QAM has no 256QAM table configured.
    vary(&mut all, [(false, false), (true, false), (true, true)], |it, setting| {
        (it.table_disabled, it.limited_to_16qam) = setting
    });
    let kinds = [(None, false), (None, true), (Some(3), false), (Some(4), false)];
    vary(&mut all, kinds, |it, kind| (it.uppts_symbols, it.tti_bundling) = kind);
    // Only format 0 is bundled, and the message of random access is never in UpPTS.
    all.retain(|it| {
        (it.dci == "0" || !it.tti_bundling) && (it.rnti != "TC-RNTI" || it.uppts_symbols.is_none())
    });
    vary(&mut all, [1, 3, 48, 96], |it, n_prb| it.n_prb = n_prb);
    all.retain(|it| look_up::grant(it).is_some_and(|it| it.unschedulable().count() == 0));
    vary(&mut all, landmarks(tables), |it, mcs| it.mcs = mcs);

    let finished = |(turn, mut request): (usize, G)| {
        let grant = look_up::grant(&request)?;
        request.first =
            first_transmission(&tables.uplink_table(&grant), request.mcs, grant.rnti, turn, 2)?;
        Some(request.into())
    };
    let crossed = [
        DCI,
        RNTI,
        TABLE_DISABLED,
        COMMON_SEARCH_SPACE,
        RETRANSMISSION,
        LIMITED_TO_16QAM,
        TTI_BUNDLING,
    ];
    let mut plan = Plan::new(3, &crossed, &[MCS, N_PRB, LAYERS, UPPTS_SYMBOLS]);
    plan.crosses.push(vec![LAYERS, N_PRB, UPPTS_SYMBOLS]);
    choose(tables, &plan, all.into_iter().enumerate().filter_map(finished))
}

/// A request for each format of `link` with each identifier and layer count that it has. Format 0C
/// has an operation of its own.
fn each_format<T>(link: Link, request: impl Fn(DciFormat, Identifier, u8) -> T) -> Vec<T> {
    let mut requests = Vec::new();
    for &format in DciFormat::ALL.iter().filter(|&&it| it.link() == link && it != DciFormat::F0C) {
        for &rnti in format.rntis() {
            requests.extend((1..=format.max_layers()).map(|layers| request(format, rnti, layers)));
        }
    }
    requests
}

/// Replaces each request by one for each value, without repeats.
fn vary<T: Clone + PartialEq, V: Copy>(
    requests: &mut Vec<T>,
    values: impl IntoIterator<Item = V>,
    set: impl Fn(&mut T, V),
) {
    let values: Vec<V> = values.into_iter().collect();
    for request in std::mem::take(requests) {
        for &value in &values {
            let mut varied = request.clone();
            set(&mut varied, value);
            requests.push(varied);
        }
    }
    requests.dedup();
}

/// The indices at which a table changes: the last of each modulation, those with an alternative row,
/// and the first and last of a retransmission.
fn landmarks(tables: &Tables) -> BTreeSet<u8> {
    let table = &tables.mcs;
    let qm = |kind| if let McsKind::Explicit { qm, .. } = kind { Some(qm) } else { None };
    let runs = table.entries.chunk_by(|a, b| qm(a.kind) == qm(b.kind));
    let mut indices: BTreeSet<u8> = runs.map(|run| run[run.len() - 1].index).collect();
    indices.extend(table.entries.iter().find(|it| qm(it.kind).is_none()).map(|it| it.index));
    indices.extend(table.alternatives.iter().map(|row| row.i_mcs));
    indices
}

/// How a block that `mcs` sends again was first scheduled; nothing for an `mcs` with a size of its
/// own. The outer `None` is for one that does not go with `rnti`.
fn first_transmission(
    table: &McsTable,
    mcs: u8,
    rnti: Identifier,
    turn: usize,
    n_prb: u32,
) -> Option<Option<FirstTransmission>> {
    let is_explicit = |mcs| matches!(table.entry(mcs), Ok(McsKind::Explicit { .. }));
    let can_be_first =
        |&mcs: &u8| is_explicit(mcs) && (rnti != Identifier::SpsC || mcs < SPS_MCS_END);
    if is_explicit(mcs) {
        return can_be_first(&mcs).then_some(None);
    }
    let firsts: Vec<u8> = table.indices().filter(can_be_first).collect();
    let mcs = *firsts.get(turn.checked_rem(firsts.len())?)?;
    Some(Some(FirstTransmission { mcs, n_prb }))
}

fn choose(tables: &Tables, plan: &Plan, candidates: impl Iterator<Item = Request>) -> Cases {
    let defined = candidates.filter(|request| look_up::scheduled_by(tables, request).is_some());
    let mut cases = Cases::new();
    for request in Covering::choose(plan, defined.collect(), |request| (request.parameters(), 1)) {
        let parameters = request.parameters();
        let dci = parameters.get(DCI).map(|dci| dci.to_string()).unwrap_or_default();
        let mut name = format!("dci{dci}-layers{}", parameters.number(LAYERS).unwrap_or(1));
        let marks = [
            (parameters.holds(DWPTS), "-dwpts"),
            (parameters.holds(SECOND_SLOT), "-second-slot"),
            (parameters.get(UPPTS_SYMBOLS).is_some(), "-uppts"),
            (parameters.get(SCALING).is_some(), "-scaled"),
        ];
        name.extend(marks.into_iter().filter_map(|(holds, mark)| holds.then_some(mark)));
        cases.entry(name).or_default().push(request);
    }
    cases
}
