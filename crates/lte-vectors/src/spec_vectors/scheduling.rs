//! The way from an assignment or a grant to a modulation and a size (36.213 7.1.7, 8.6).

use lte_space::widest_carrier;
use lte_tables::{DciFormat, Link, McsKind, Rnti, Scaling, Tables};

use super::scheduling_covering as covering;
use crate::look_up;
use crate::operations::Request;
use crate::operations::Response;
use crate::operations::Step;
use crate::request::{
    DownlinkAssignment, EnhancedGrant, FirstTransmission, ScaledAssignment, UplinkGrant,
};
use crate::vector::Vector;

/// A group of requests: its name, what it catches, and the requests.
type Group<T> = (&'static str, &'static str, Vec<T>);

/// One rule at a time, and then a covering of the rules together.
pub fn vectors(tables: &Tables) -> Vec<Vector> {
    if tables.mcs.entries.is_empty() {
        return Vec::new();
    }
    let mut vectors = Vec::new();
    let mut add = |name: &str, catches: &str, requests: Vec<Request>| {
        let mut steps: Vec<Step> = each(requests, |request| answered(tables, request));
        // A spec may leave a corner open; only the group of that name asks for refusals.
        steps.retain(|step| {
            name.starts_with("undefined") || step.expect != Response::Scheduled(None)
        });
        let name = format!("tables/{}/scheduling/{name}", tables.name);
        vectors.extend((!steps.is_empty()).then(|| Vector::new(name, catches, steps)));
    };
    let (groups, covered) = match tables.link {
        Link::Downlink => {
            ([any(assignments(tables)), any(scaled(tables))], covering::assignments(tables))
        }
        Link::Uplink => ([any(grants(tables)), any(enhanced(tables))], covering::grants(tables)),
    };
    for (name, catches, requests) in groups.into_iter().flatten() {
        add(name, catches, requests);
    }
    for (name, requests) in covered {
        add(&format!("covering/{name}"), "a rule that fails only beside another", requests);
    }
    vectors
}

fn any<T: Into<Request>>(groups: Vec<Group<T>>) -> Vec<Group<Request>> {
    each(groups, |(name, catches, requests)| (name, catches, each(requests, T::into)))
}

fn answered(tables: &Tables, request: Request) -> Step {
    let expect = Response::Scheduled(look_up::scheduled_by(tables, &request));
    Step::new(request, expect)
}

/// One request for each value.
fn each<V, T>(values: impl IntoIterator<Item = V>, request: impl Fn(V) -> T) -> Vec<T> {
    values.into_iter().map(request).collect()
}

/// One request for each pair of values.
fn pairs<A: Copy, B: Copy, T>(a: &[A], b: &[B], request: impl Fn(A, B) -> T) -> Vec<T> {
    a.iter().flat_map(|&a| b.iter().map(move |&b| (a, b))).map(|(a, b)| request(a, b)).collect()
}

/// The implicit entries, and a first transmission for each modulation.
fn retransmissions(tables: &Tables) -> (Vec<u8>, Vec<FirstTransmission>) {
    let implicit =
        tables.mcs.entries.iter().filter(|entry| !matches!(entry.kind, McsKind::Explicit { .. }));
    let firsts = tables.schemes.chunk_by(|a, b| a.qm == b.qm).filter_map(|run| run[0].i_mcs);
    (
        implicit.map(|entry| entry.index).collect(),
        each(firsts, |mcs| FirstTransmission { mcs, n_prb: 10 }),
    )
}

fn assignments(tables: &Tables) -> Vec<Group<DownlinkAssignment>> {
    type A = DownlinkAssignment;
    const FORMATS: [&str; 9] = ["1", "1A", "1B", "1D", "2", "2A", "2B", "2C", "2D"];
    let at = |mcs, n_prb| A::new(tables.name, mcs, n_prb);
    let by = |dci: &str, rnti: &str, mcs| A { dci: dci.into(), rnti: rnti.into(), ..at(mcs, 25) };
    let (implicit, firsts) = retransmissions(tables);
    let alternatives = pairs(tables.mcs.alternatives, &FORMATS, |row, dci| A {
        alternative_rows: vec![row.i_tbs.to_string()],
        ..by(dci, "C-RNTI", row.i_mcs)
    });
    let special = |(configuration, extended_prefix), n_prb| A {
        special_subframe: Some(configuration),
        extended_prefix,
        ..at(9, n_prb)
    };
    let broadcast = |(rnti, mcs), tpc_bit| A { tpc_bit, ..by("1A", rnti, mcs) };
    let compact = |rnti: &str, mcs| A { n_prb: 24, ..by("1C", rnti, mcs) };
    let after_another =
        |rnti: &Rnti| [A { rv: 2, ..by("1A", "C-RNTI", 5) }, compact(rnti.name(), 13)];
    vec![
        (
            "every-mcs",
            "a wrong step from I_MCS to a size",
            each(tables.mcs.indices(), |mcs| at(mcs, 1 + 3 * u32::from(mcs) % widest_carrier())),
        ),
        (
            "dci-format",
            "the spec's table applied to DCI 1A",
            pairs(&FORMATS, &[1, 20], |dci, mcs| by(dci, "C-RNTI", mcs)),
        ),
        (
            "rnti",
            "the wrong table for semi-persistent or temporary identifiers",
            each([("2", "SPS-C-RNTI"), ("1A", "SPS-C-RNTI"), ("1", "TC-RNTI")], |(dci, rnti)| {
                // A UE has nothing configured while it goes by a temporary C-RNTI.
                A { table_disabled: rnti == "TC-RNTI", ..by(dci, rnti, 12) }
            }),
        ),
        (
            "table-disabled",
            "the spec's table used without its RRC setting",
            each([1, 20], |mcs| A { table_disabled: true, ..at(mcs, 25) }),
        ),
        ("dci-1c", "a mistyped size of DCI 1C", each(0..32, |mcs| compact("SI-RNTI", mcs))),
        (
            "dci-1c-rnti",
            "DCI 1C that leaves rv unset, or as the assignment before had it",
            DciFormat::F1C.rntis().iter().flat_map(after_another).collect(),
        ),
        (
            "broadcast",
            "DCI 1A broadcasts read by their allocation",
            pairs(&[("P-RNTI", 1), ("RA-RNTI", 9), ("SI-RNTI", 26)], &[false, true], broadcast),
        ),
        (
            "alternative-rows",
            "an alternative row ignored, or used with the wrong format",
            alternatives,
        ),
        (
            "implicit",
            "an implicit MCS that forgets the first transmission",
            pairs(&implicit, &firsts, |mcs, first| A { first: Some(first), rv: 2, ..at(mcs, 25) }),
        ),
        (
            "dwpts",
            "a wrong column in a special subframe",
            pairs(
                &[(1, false), (7, false), (9, false), (10, false), (3, true), (7, true)],
                &[1, 50],
                special,
            ),
        ),
        (
            "second-slot",
            "Qm used in place of Qm'",
            each([0, 4, 5, 10, 17], |mcs| A { second_slot_only: true, ..by("1", "C-RNTI", mcs) }),
        ),
        (
            "layers",
            "a wrong switch from a wider column to translation",
            each([(2, 55), (2, 56), (3, 36), (3, 37), (4, 27), (4, 28)], |(layers, n_prb)| A {
                layers,
                dci: "2C".into(),
                ..at(19, n_prb)
            }),
        ),
        ("undefined/allocation", "a missing bound on N_PRB", each([0, 111], |n_prb| at(5, n_prb))),
        (
            "undefined/no-block",
            "a size for a block that is switched off, or whose first transmission is unknown",
            vec![A { rv: 1, ..at(0, 25) }, at(tables.mcs.indices().end - 1, 25)],
        ),
    ]
}

/// Nothing, unless the table has scaled entries.
fn scaled(tables: &Tables) -> Vec<Group<ScaledAssignment>> {
    type A = DownlinkAssignment;
    let entries: Vec<u8> = tables.mcs.indices().filter(|&mcs| tables.mcs.is_scaled(mcs)).collect();
    let Some(&first) = entries.first() else { return Vec::new() };
    let at = |mcs, n_prb| A::new(tables.name, mcs, n_prb);
    let with_each_factor = |assignments: Vec<A>| {
        let scaled =
            |it: A| each(Scaling::ALL, |&factor| ScaledAssignment::new(it.clone(), factor));
        assignments.into_iter().flat_map(scaled).collect()
    };
    let special =
        |configuration, n_prb| A { special_subframe: Some(configuration), ..at(first + 5, n_prb) };
    vec![
        (
            "scaled/every-mcs",
            "the size scaled in place of the column, or the wrong entries scaled",
            with_each_factor(each(first - 1..=entries[entries.len() - 1], |mcs| {
                at(mcs, 1 + 7 * u32::from(mcs + 1 - first) % widest_carrier())
            })),
        ),
        (
            "scaled/dwpts",
            "a floor after each factor, not one after both",
            with_each_factor(pairs(&[7, 9], &[1, 25, 50], special)),
        ),
    ]
}

fn grants(tables: &Tables) -> Vec<Group<UplinkGrant>> {
    type G = UplinkGrant;
    let at = |mcs, n_prb| G::new(tables.name, mcs, n_prb);
    let format_4 = |mcs, n_prb| G { dci: "4".into(), ..at(mcs, n_prb) };
    let (implicit, firsts) = retransmissions(tables);
    let fallbacks = [
        G { table_disabled: true, ..at(12, 25) },
        G { common_search_space: true, ..at(12, 25) },
        G { rnti: "SPS-C-RNTI".into(), ..at(12, 25) },
        G { rnti: "TC-RNTI".into(), common_search_space: true, ..at(12, 25) },
    ];
    let lowered = |mcs| {
        [
            G { limited_to_16qam: true, table_disabled: true, ..at(mcs, 3) },
            G { tti_bundling: true, ..at(mcs, 3) },
        ]
    };
    vec![
        (
            "every-mcs",
            "the downlink's table read for the uplink",
            pairs(&each(0..32, |mcs| mcs), &[1, 50], at),
        ),
        ("table-choice", "the spec's table used where the standard's applies", fallbacks.into()),
        (
            "lower-modulation",
            "Qm' used where Qm is lower",
            [3, 15, 25].into_iter().flat_map(lowered).collect(),
        ),
        (
            "implicit",
            "a wrong rv, Qm or size for I_MCS 29 to 31",
            pairs(&implicit, &firsts, |mcs, first| G { first: Some(first), ..at(mcs, 25) }),
        ),
        (
            "uppts",
            "a wrong column in a special subframe",
            pairs(&[3, 4], &[1, 50], |symbols, n_prb| G {
                uppts_symbols: Some(symbols),
                ..at(9, n_prb)
            }),
        ),
        (
            "layers",
            "a wrong switch from a wider column to translation",
            each([54, 60], |n_prb| G { layers: 2, ..format_4(19, n_prb) }),
        ),
        ("undefined/allocation", "a missing bound on N_PRB", each([0, 111], |n_prb| at(5, n_prb))),
        (
            "undefined/no-block",
            "a size for a block that is switched off, or whose first transmission is unknown",
            vec![format_4(0, 2), format_4(28, 1), at(31, 25)],
        ),
    ]
}

/// Format 0C reads the 64QAM table whatever is configured, so only such a spec is asked.
fn enhanced(tables: &Tables) -> Vec<Group<EnhancedGrant>> {
    let settings = [(false, false), (true, false), (false, true), (true, true)];
    let grant = |mcs, (modulation_override, limited_to_16qam)| EnhancedGrant {
        modulation_override,
        limited_to_16qam,
        ..EnhancedGrant::new(tables.name, mcs, 3)
    };
    let catches = "the override bit ignored, or applied before the limit to 16QAM";
    let group = ("override", catches, pairs(&[10, 11, 20, 21], &settings, grant));
    tables.selection.is_none().then_some(group).into_iter().collect()
}
