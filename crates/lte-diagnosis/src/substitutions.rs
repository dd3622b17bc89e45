//! Hypotheses of the form "it would be right if this one thing were different".

use lte_phy::rate_matching::buffer_length;
use lte_phy::turbo::stream_length;
use lte_suite::conventions::to_implementation;
use lte_suite::demands::Demands;
use lte_suite::outcome::Evidence;
use lte_vectors::request::Encode;
use lte_vectors::{
    BitOrder, BitString, Conventions, Format, Implementation, Link, LlrSign, Reference, Request,
    Response, Step, StreamOrder,
};

use super::hypotheses::Prober;
use super::{Cause, Finding};

pub(super) fn findings(prober: &Prober, evidence: &Evidence) -> Vec<Finding> {
    if let Some(finding) = without_history(prober, evidence) {
        return vec![finding];
    }
    let mut findings = other_conventions(prober, evidence);
    findings.extend(swapped_streams(prober, evidence));
    for (cause, change, request) in other_requests(&evidence.step.request) {
        if request != evidence.step.request && behaves_as(prober, evidence, &request) == Some(true)
        {
            findings
                .push(Finding::new(cause, format!("It behaves as the reference does {change}.")));
        }
    }
    findings
}

/// A block that a new instance gets right was spoilt by an earlier one.
fn without_history(prober: &Prober, Evidence { step, actual }: &Evidence) -> Option<Finding> {
    let cause = match (&step.request, &step.expect, actual) {
        (Request::CrcCheck(_), ..) => Cause::StaleVerdict,
        (Request::Decode(request), Response::Decoded(expected), Response::Decoded(actual))
            if request.new_data =>
        {
            let verdict_only = !expected.crc_ok || expected.payload == actual.payload;
            if verdict_only { Cause::StaleVerdict } else { Cause::StaleSoftBits }
        }
        _ => return None,
    };
    prober
        .passes_afresh(step)
        .then(|| Finding::new(cause, "A new instance gets the same request right."))
}

/// Whether asking again tells anything: a verdict of "bad" is right for any garbage, and a
/// retransmission needs its history.
fn is_repeatable(step: &Step) -> bool {
    match (&step.request, &step.expect) {
        (Request::Decode(request), Response::Decoded(expected)) => {
            request.new_data && expected.crc_ok
        }
        (_, expect) => *expect != Response::CrcOk(false),
    }
}

fn other_conventions(prober: &Prober, Evidence { step, .. }: &Evidence) -> Vec<Finding> {
    fn other<T: PartialEq>(value: &mut T, [a, b]: [T; 2]) {
        *value = if *value == a { b } else { a };
    }
    type Change = (Cause, &'static str, fn(&mut Conventions));
    let changes: [Change; 4] = [
        (Cause::LlrSign, "llr_sign", |c| {
            other(&mut c.llr_sign, [LlrSign::PositiveIsZero, LlrSign::PositiveIsOne])
        }),
        (Cause::BitOrder, "bit_order", |c| {
            other(&mut c.bit_order, [BitOrder::MsbFirst, BitOrder::LsbFirst])
        }),
        (Cause::StreamOrder, "stream_order", |c| {
            other(&mut c.stream_order, [StreamOrder::Sequential, StreamOrder::Interleaved])
        }),
        (Cause::Scrambling, "scrambles", |c| c.scrambles = !c.scrambles),
    ];
    // Values that wrap around can come out right with the other sign.
    if !is_repeatable(step) || Demands::of(&step.request).extreme_llrs || prober.passes(step) {
        return Vec::new();
    }
    // A first adapter often has two of them wrong, so pairs are tried after single ones.
    let singles = (0..changes.len()).map(|a| vec![a]);
    let pairs = (0..changes.len()).flat_map(|a| (a + 1..changes.len()).map(move |b| vec![a, b]));
    let fits = |set: &Vec<usize>| {
        let mut conventions = prober.conventions().clone();
        set.iter().for_each(|&change| changes[change].2(&mut conventions));
        prober.ask(&conventions, &step.request).is_some_and(|actual| prober.accepts(step, &actual))
    };
    let finding = |set: Vec<usize>| {
        let names: Vec<String> =
            set.iter().map(|&change| format!("`{}`", changes[change].1)).collect();
        Finding::new(
            changes[set[0]].0,
            format!("Its answers are right with the other setting of {}.", names.join(" and ")),
        )
    };
    singles
        .chain(pairs)
        .find(fits)
        .map(finding)
        .into_iter()
        .chain(mirrored_input_or_output(prober, step))
        .collect()
}

/// Bytes mirrored on one side only, which no convention describes.
fn mirrored_input_or_output(prober: &Prober, step: &Step) -> Option<Finding> {
    let mut mirroring = Conventions::default();
    mirroring.bit_order = BitOrder::LsbFirst;
    let mirrored_input =
        Step { request: to_implementation(&mirroring, &step.request).into_owned(), ..step.clone() };
    let mirrored_output = Step {
        expect: lte_suite::conventions::from_implementation(
            &mirroring,
            &step.request,
            step.expect.clone(),
        ),
        ..step.clone()
    };
    let sides = [("input", mirrored_input), ("output", mirrored_output)];
    let (side, _) =
        sides.into_iter().find(|(_, mirrored)| mirrored != step && prober.passes(mirrored))?;
    Some(Finding::new(
        Cause::BitOrder,
        format!("Its answers are right with the bits of each {side} byte reversed."),
    ))
}

fn swapped_streams(prober: &Prober, Evidence { step, actual }: &Evidence) -> Option<Finding> {
    fn swapped<T: Copy>(codeword: &[T], k: usize, (a, b): (usize, usize)) -> Vec<T> {
        let mut streams: Vec<&[T]> = codeword.chunks(stream_length(k)).collect();
        streams.swap(a, b);
        streams.concat()
    }
    let swapped_bits = |bits: &BitString, k, pair| {
        BitString::from_unpacked(&swapped(&bits.to_unpacked(), k, pair))
    };
    let fits = |&pair: &(usize, usize)| {
        let mut step = step.clone();
        match (&mut step.request, &mut step.expect) {
            (Request::TurboEncode(r), Response::Bits(bits)) => {
                *bits = swapped_bits(bits, r.k, pair)
            }
            (Request::RateRecover(r), Response::Llr(llrs)) => {
                *llrs = swapped(llrs, r.k, pair).into()
            }
            (Request::TurboDecode(r), _) => r.llr = swapped(&r.llr, r.k, pair).into(),
            (Request::RateMatch(r), _) => r.bits = swapped_bits(&r.bits, r.k, pair),
            _ => return false,
        }
        prober.accepts(&step, actual) || prober.passes(&step)
    };
    let (a, b) = [(1, 2), (0, 1), (0, 2)].into_iter().find(fits)?;
    Some(Finding::new(
        Cause::StreamOrder,
        format!("Its answers are right with d{a} and d{b} swapped."),
    ))
}

/// `request` with one parameter changed, for each parameter that is often ignored.
fn other_requests(request: &Request) -> Vec<(Cause, &'static str, Request)> {
    let mut others = Vec::new();
    let mut add = |cause, change, edit: &dyn Fn(&mut Request)| {
        let mut request = request.clone();
        edit(&mut request);
        others.push((cause, change, request));
    };
    fn format_of(request: &mut Request, edit: impl FnOnce(&mut Format)) {
        match request {
            Request::Encode(r) => edit(&mut r.format),
            Request::Decode(r) => edit(&mut r.format),
            _ => {}
        }
    }
    add(Cause::RvIgnored, "with rv 0", &|request| match request {
        Request::RateMatch(r) => r.rv = 0,
        Request::RateRecover(r) => r.rv = 0,
        _ => format_of(request, |format| format.rv = 0),
    });
    add(Cause::SoftBufferLimit, "with an unlimited soft buffer", &|request| match request {
        Request::RateMatch(r) => r.n_cb = buffer_length(r.k),
        Request::RateRecover(r) => r.n_cb = buffer_length(r.k),
        _ => format_of(request, |format| format.n_ir = None),
    });
    add(Cause::FillerBits, "with filler bits sent like any others", &|request| match request {
        Request::RateMatch(r) => r.filler = 0,
        Request::RateRecover(r) => r.filler = 0,
        _ => {}
    });
    add(Cause::SplitOfG, "with one layer", &|request| match request {
        Request::BlockLengths(r) => r.layers = 1,
        Request::Deconcatenate(r) => r.layers = 1,
        _ => format_of(request, |format| {
            format.layers = if format.link == Link::Dl { 1 } else { format.layers }
        }),
    });
    add(Cause::ChannelInterleaver, "in the downlink, which has no interleaver", &|request| {
        format_of(request, |format| (format.link, format.n_symb) = (Link::Dl, None));
    });
    add(Cause::BitSwap, "without the swap", &|request| {
        format_of(request, |format| format.bit_swap = None)
    });
    add(Cause::LookUpRule, "with no alternative row configured", &|request| {
        if let Request::DownlinkAssignment(r) = request {
            r.alternative_rows.clear();
        }
    });
    add(Cause::WrongTable, "with DCI format 1, which can select the spec's table", &|request| {
        if let Request::DownlinkAssignment(r) = request {
            (r.dci, r.rnti, r.table_disabled) = ("1".into(), "C-RNTI".into(), false);
        }
    });
    for spec in ["dl64", "dl256", "ul64"] {
        add(Cause::WrongTable, "with another spec's table", &|request| match request {
            Request::McsEntry(r) => r.spec = spec.into(),
            Request::DownlinkAssignment(r) => r.spec = spec.into(),
            Request::UplinkGrant(r) => r.spec = spec.into(),
            _ => {}
        });
    }
    others
}

/// Whether the implementation treats the request of `evidence` as the reference treats `other`.
fn behaves_as(
    prober: &Prober,
    Evidence { step, actual }: &Evidence,
    other: &Request,
) -> Option<bool> {
    let (Request::Decode(asked), Request::Decode(other), Response::Decoded(expected)) =
        (&step.request, other, &step.expect)
    else {
        let expect = Reference::default().call(other).ok()?;
        return Some(
            prober.accepts(&Step { request: other.clone(), expect, ..step.clone() }, actual),
        );
    };
    if !is_repeatable(step) {
        return None;
    }
    // Send the block as `other` describes it, through the same noise, and ask as before.
    let sent = |format: &Format| {
        Reference::default()
            .encode(&Encode { format: format.clone(), payload: expected.payload.clone() })
            .ok()
    };
    let (right, assumed) = (sent(&asked.format)?, sent(&other.format)?);
    let mut probe = asked.clone();
    probe.llr = (0..right.len())
        .map(|i| if right[i] == assumed[i] { asked.llr[i] } else { -asked.llr[i] })
        .collect();
    Some(right != assumed && prober.passes(&Step::new(probe, step.expect.clone())))
}
