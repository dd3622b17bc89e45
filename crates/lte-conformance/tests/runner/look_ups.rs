//! What the suite asks of the look-ups, against rules that are written out here once more.

use std::collections::BTreeSet;

use lte_conformance::request::{DownlinkAssignment, UplinkGrant};
use lte_conformance::{Capabilities, Implementation, Reference, Request, Selection, Suite};

/// Each format with its identifiers, by their first letters, and the most layers of a block.
const FORMATS: [(&str, &str, u8); 12] = [
    ("0", "C SPS TC", 1),
    ("4", "C", 2),
    ("1", "C SPS TC", 1),
    ("1A", "C SPS TC P RA SI", 1),
    ("1B", "C", 1),
    ("1C", "P RA SI SC", 1),
    ("1D", "C", 1),
    ("2", "C SPS", 2),
    ("2A", "C SPS", 2),
    ("2B", "C SPS", 1),
    ("2C", "C SPS", 4),
    ("2D", "C SPS", 4),
];

/// Each request for a look-up, with whether its case is marked as beyond scheduling.
fn requests(capabilities: &Capabilities) -> Vec<(Request, bool)> {
    let suite = Suite::new(&Selection::matching("tables/"), capabilities).unwrap();
    let cases = suite.cases().filter(|case| !case.name().contains("/tbs/"));
    let of_case = |case: &lte_conformance::Case| -> Vec<_> {
        let is_beyond = case.beyond_scheduling().is_some();
        case.erased()
            .steps()
            .unwrap()
            .iter()
            .map(|step| (step.request.typed::<Request>().unwrap().clone(), is_beyond))
            .collect()
    };
    cases.flat_map(of_case).collect()
}

fn signalling(request: &Request) -> Option<(&str, &str, &str, u8)> {
    let (spec, dci, rnti, layers) = match request {
        Request::DownlinkAssignment(r) => (&r.spec, &r.dci, &r.rnti, r.layers),
        Request::ScaledAssignment(r) => {
            (&r.assignment.spec, &r.assignment.dci, &r.assignment.rnti, r.assignment.layers)
        }
        Request::UplinkGrant(r) => (&r.spec, &r.dci, &r.rnti, r.layers),
        _ => return None,
    };
    Some((spec, dci, rnti.split('-').next()?, layers))
}

fn is_sent_down(r: &DownlinkAssignment) -> bool {
    let activates = r.rnti == "SPS-C-RNTI" && r.first.is_none();
    (1..=100).contains(&r.n_prb)
        && (r.dci != "1C" || (r.rv == 0 && r.n_prb.is_multiple_of(4)))
        && (r.rnti != "TC-RNTI" || r.table_disabled || r.spec == "dl64")
        && (!activates || (r.mcs < 16 && r.rv == 0))
        && (!r.second_slot_only || (r.special_subframe.is_none() && r.rnti == "C-RNTI"))
}

fn is_sent_up(r: &UplinkGrant) -> bool {
    // Any number up to 100 with no prime factor but 2, 3 and 5 divides this.
    (64 * 81 * 25u32).is_multiple_of(r.n_prb)
        && r.n_prb <= 100
        && !r.modulation_override
        && (r.dci == "0" || !r.common_search_space)
        && (r.rnti != "TC-RNTI" || r.common_search_space)
}

#[test]
fn only_a_marked_case_asks_what_no_network_sends() {
    let all = requests(&Reference::default().capabilities());
    for (request, is_beyond) in &all {
        let Some((_, dci, rnti, layers)) = signalling(request) else { continue };
        let (_, rntis, most) = FORMATS.into_iter().find(|format| format.0 == dci).unwrap();
        let is_sent = rntis.split(' ').any(|known| known == rnti)
            && layers <= if rnti == "C" { most } else { 1 }
            && match request {
                Request::DownlinkAssignment(r) => is_sent_down(r),
                Request::ScaledAssignment(r) => is_sent_down(&r.assignment),
                Request::UplinkGrant(r) => is_sent_up(r),
                _ => false,
            };
        assert_eq!(is_sent, !is_beyond, "{request:?}");
    }
    assert!(all.iter().any(|(request, is_beyond)| *is_beyond && signalling(request).is_some()));
}

#[test]
fn every_spec_is_asked_each_format_with_each_identifier_and_layer_count() {
    let all = requests(&Reference::default().capabilities());
    let asked: BTreeSet<_> = all.iter().filter_map(|(request, _)| signalling(request)).collect();
    let specs: BTreeSet<_> = asked.iter().map(|(spec, ..)| *spec).collect();
    let with_mcs = lte_tables::builtin::ALL.iter().filter(|it| !it.mcs.entries.is_empty());
    assert_eq!(specs, with_mcs.map(|tables| tables.name).collect());
    for spec in specs {
        let (uplink, downlink) = FORMATS.split_at(2);
        for &(dci, rntis, most) in if spec.starts_with("ul") { uplink } else { downlink } {
            let one_layer = rntis.split(' ').map(|rnti| (rnti, 1));
            for (rnti, layers) in one_layer.chain((2..=most).map(|layers| ("C", layers))) {
                assert!(asked.contains(&(spec, dci, rnti, layers)), "{spec} {dci} {rnti} {layers}");
            }
        }
    }
}

#[test]
fn the_6_bit_table_is_asked_only_of_those_who_name_it() {
    let is_asked = |capabilities| {
        let is_of_it = |request| signalling(request).is_some_and(|it| it.0 == "dl1024-6bit");
        let all = requests(&capabilities);
        all.iter().any(|(request, _)| is_of_it(request))
    };
    assert!(!is_asked(Capabilities::default()));
    assert!(is_asked(Reference::default().capabilities()));
}

/// K_C counts the layers in the configured mode, and four in modes 3 and 4 are a capability of their own.
#[test]
fn no_soft_buffer_depends_on_a_capability_that_the_request_leaves_out() {
    let mut open = 0;
    for (request, _) in requests(&Reference::default().capabilities()) {
        let Request::SoftBufferSize(mut ue) = request else { continue };
        if ue.ue_layers > 2 && ue.transmission_mode < 9 && ue.max_layers_mimo.is_none() {
            let n_ir = Reference::default().soft_buffer_size(&ue);
            ue.ue_layers = 2;
            assert_eq!(Reference::default().soft_buffer_size(&ue), n_ir, "{ue:?}");
            open += 1;
        }
    }
    assert!(open > 10);
}
