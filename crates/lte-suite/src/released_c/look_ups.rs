//! The calls of the table look-ups.

use std::ffi::{CString, c_char, c_int};

use check_model::c::output::{Output, size};
use check_model::c::{Entry, UNDEFINED};
use check_model::call;
use lte_tables::Scaling;
use lte_vectors::request::{
    DownlinkAssignment, FirstTransmission, ResourceElements, SoftBufferSize, UplinkGrant,
};
use lte_vectors::{Cqi, Mcs, Refusal, Reply, Request, Response, Scheduled};

const LABEL_BYTES: usize = 16;

type Text = *const c_char;

/// Each of the header's structs for a look-up: some strings, then some numbers.
#[repr(C)]
struct Fields<const TEXTS: usize, const NUMBERS: usize> {
    texts: [Text; TEXTS],
    numbers: [c_int; NUMBERS],
    /// Past the end of what C sees; owns what `texts` points to.
    owned: [CString; TEXTS],
}

impl<const TEXTS: usize, const NUMBERS: usize> Fields<TEXTS, NUMBERS> {
    fn new(texts: [&str; TEXTS], numbers: [c_int; NUMBERS]) -> Self {
        let owned = texts.map(text);
        Self { texts: owned.each_ref().map(|text| text.as_ptr()), numbers, owned }
    }
}

fn text(text: &str) -> CString {
    CString::new(text).unwrap_or_default()
}

fn optional(number: Option<u8>) -> c_int {
    number.map_or(-1, c_int::from)
}

fn first(first: Option<FirstTransmission>) -> [c_int; 2] {
    first.map_or([-1; 2], |first| [first.mcs.into(), first.n_prb as c_int])
}

/// Calls a look-up with these arguments and then the places for Qm, the size and rv.
macro_rules! schedule {
    ($entry:expr, $($argument:expr => $type:ty),*) => {{
        let [mut qm, mut tbs, mut rv] = [0; 3];
        let status = call!($entry, $($argument => $type,)*
            &raw mut qm => *mut c_int, &raw mut tbs => *mut c_int, &raw mut rv => *mut c_int);
        let scheduled = || Ok(Scheduled { qm: size(qm)?, tbs: size(tbs)?, rv: size(rv)? });
        Response::Scheduled(defined($entry, status, scheduled)?)
    }};
}

/// The answer to `request`, if it is a look-up.
pub(super) fn answer(entry: &Entry, request: &Request) -> Reply<Option<Response>> {
    let mut number: c_int = 0;
    let out = &raw mut number;
    Ok(Some(match request {
        Request::CqiEntry(r) => {
            let (spec, mut rate) = (text(&r.spec), 0.0);
            let status = call!(entry, spec.as_ptr() => Text, r.cqi => c_int,
                out => *mut c_int, &raw mut rate => *mut f64);
            Response::Cqi(defined(entry, status, || Ok(Cqi { qm: size(number)?, rate }))?)
        }
        Request::McsEntry(r) => {
            let (spec, mut label) = (text(&r.spec), Output::<u8>::new(LABEL_BYTES));
            let status = call!(entry, spec.as_ptr() => Text, r.mcs => c_int,
                out => *mut c_int, label.pointer() => *mut u8);
            let i_tbs = label.values()?.into_iter().take_while(|&byte| byte != 0).map(char::from);
            let mcs = || Ok(Mcs { qm: size(number)?, i_tbs: i_tbs.collect() });
            Response::Mcs(defined(entry, status, mcs)?)
        }
        Request::TbsEntry(r) => {
            let (spec, i_tbs) = (text(&r.spec), text(&r.i_tbs));
            let status = call!(entry, spec.as_ptr() => Text, i_tbs.as_ptr() => Text,
                r.n_prb => c_int, r.layers => c_int, out => *mut c_int);
            Response::Tbs(defined(entry, status, || size(number))?)
        }
        Request::DownlinkAssignment(r) => schedule!(entry, &assignment(r) => *const Fields<4, 11>),
        Request::UplinkGrant(r) => schedule!(entry, &grant(r) => *const Fields<3, 11>),
        Request::ScaledAssignment(r) => {
            let scaling = r.scaling.parse::<Scaling>();
            let scaling =
                scaling.map_err(|cause| Refusal::Error(format!("bad request: {cause}")))?;
            schedule!(entry, &assignment(&r.assignment) => *const Fields<4, 11>,
                scaling.eighths() => c_int)
        }
        Request::EnhancedGrant(r) => {
            let spec = text(&r.spec);
            schedule!(entry, spec.as_ptr() => Text, r.mcs => c_int, r.n_prb => c_int,
                r.limited_to_16qam => c_int, r.modulation_override => c_int)
        }
        Request::ResourceElements(r) => {
            // The library is never given lists of two lengths, or a PRB outside its band.
            r.count().map_err(|cause| Refusal::Error(format!("bad request: {cause}")))?;
            let list =
                |prbs: lte_tables::Prbs| prbs.iter().map(|prb| prb as u8).collect::<Vec<_>>();
            let [first, second] = r.slots().unwrap_or_default().map(list);
            entry.done(call!(entry, &subframe(r) => *const Fields<0, 8>, first.len() => c_int,
                first.as_ptr() => *const u8, second.as_ptr() => *const u8, out => *mut c_int))?;
            Response::NRe(size(number)?)
        }
        Request::SoftBufferSize(r) => {
            entry.done(call!(entry, &ue(r) => *const Fields<3, 4>, out => *mut c_int))?;
            Response::NIr(size(number)?)
        }
        _ => return Ok(None),
    }))
}

fn defined<T>(entry: &Entry, status: c_int, value: impl FnOnce() -> Reply<T>) -> Reply<Option<T>> {
    if status == UNDEFINED { Ok(None) } else { entry.done(status).and_then(|()| value()).map(Some) }
}

fn assignment(r: &DownlinkAssignment) -> Fields<4, 11> {
    let [first_mcs, first_n_prb] = first(r.first);
    let numbers = [
        r.mcs.into(),
        r.rv.into(),
        r.n_prb as c_int,
        r.layers.into(),
        r.table_disabled.into(),
        optional(r.special_subframe),
        r.extended_prefix.into(),
        r.second_slot_only.into(),
        r.tpc_bit.into(),
        first_mcs,
        first_n_prb,
    ];
    Fields::new([&r.spec, &r.dci, &r.rnti, &r.alternative_rows.join(",")], numbers)
}

fn grant(r: &UplinkGrant) -> Fields<3, 11> {
    let [first_mcs, first_n_prb] = first(r.first);
    let numbers = [
        r.mcs.into(),
        r.n_prb as c_int,
        r.layers.into(),
        r.table_disabled.into(),
        r.common_search_space.into(),
        r.limited_to_16qam.into(),
        r.tti_bundling.into(),
        r.modulation_override.into(),
        optional(r.uppts_symbols),
        first_mcs,
        first_n_prb,
    ];
    Fields::new([&r.spec, &r.dci, &r.rnti], numbers)
}

fn ue(r: &SoftBufferSize) -> Fields<3, 4> {
    let numbers = [
        r.ue_layers.into(),
        r.transmission_mode.into(),
        optional(r.max_layers_mimo),
        optional(r.tdd_configuration),
    ];
    Fields::new([&r.ue_categories.join(","), &r.dl_categories.join(","), &r.alt_cqi_table], numbers)
}

fn subframe(r: &ResourceElements) -> Fields<0, 8> {
    let numbers = [
        r.n_rb_dl as c_int,
        r.cell_id.into(),
        r.crs_ports.into(),
        r.extended_prefix.into(),
        optional(r.tdd_config),
        optional(r.special_subframe_config),
        r.subframe.into(),
        r.cfi.into(),
    ];
    Fields::new([], numbers)
}
