//! The calls of control information on PUSCH.

use std::ffi::c_int;

use check_model::c::Entry;
use check_model::c::output::{self, Output, size};
use check_model::call;
use lte_phy::uci::Field;
use lte_vectors::request::{PuschDecode, UciDeinterleave};
use lte_vectors::{
    BitString, Decoded, MarkedBits, PuschDecoded, PuschFormat, UciLayout, UciSymbols,
};
use lte_vectors::{Refusal, Reply, Request, Response};

type Bits = *const u8;
type Letters = *const u8;
type Floats = *const f32;

/// `struct ltecheck_pusch`. Its c_init has 31 bits, and so is the same as an int.
type CPusch = [c_int; 22];

/// `struct ltecheck_layout`.
type CLayout = [c_int; 8];

#[rustfmt::skip]
fn pusch(f: &PuschFormat) -> CPusch {
    [
        f.tbs, f.qm, f.layers, f.n_prb, f.n_symb, f.extended_prefix.into(), f.n_prb_initial,
        f.n_symb_initial, f.rv, f.c_init as usize, f.o_ack, f.o_ri, f.o_cqi, f.i_offset_ack,
        f.i_offset_ri, f.i_offset_cqi, f.n_bundled, f.o_cqi_min, f.other_tbs, f.other_qm,
        f.other_n_prb_initial, f.other_n_symb_initial,
    ]
    .map(|number| number as c_int)
}

fn layout(l: &UciLayout) -> CLayout {
    let prefix = l.extended_prefix.into();
    [l.qm, l.layers, l.n_prb, l.n_symb, prefix, l.q_prime_ack, l.q_prime_ri, l.q_prime_cqi]
        .map(|number| number as c_int)
}

fn packed(bits: &BitString) -> Bits {
    bits.as_bytes().as_ptr()
}

fn c_string(bits: &MarkedBits) -> String {
    format!("{bits}\0")
}

/// Runs `fill` on room for `length` letters and a NUL.
fn marked(length: usize, fill: impl FnOnce(*mut u8) -> Reply<()>) -> Reply<Response> {
    let letters = output::values(length + 1, fill)?.into_iter().take(length).map(char::from);
    let parsed = letters.collect::<String>().parse();
    parsed.map(Response::Marked).map_err(|cause| Refusal::Error(format!("in its output, {cause}")))
}

/// The answer to `request`, if it is about control information.
#[rustfmt::skip]
pub(super) fn answer(entry: &Entry, request: &Request) -> Reply<Option<Response>> {
    macro_rules! done {
        ($($arguments:tt)+) => { entry.done(call!(entry, $($arguments)+)) };
    }
    let mut number: c_int = 0;
    Ok(Some(match request {
        Request::UciSizes(r) => {
            let q_prime: Vec<c_int> = output::values(3, |out| done!(
                &pusch(&r.format) => *const CPusch, out => *mut c_int, &raw mut number => *mut c_int))?;
            let [ack, ri, cqi] = [0, 1, 2].map(|field| size(q_prime[field]));
            Response::UciSymbols(UciSymbols::new(ack?, ri?, cqi?, size(number)?))
        }
        Request::UciEncode(r) => marked(r.q_prime * r.qm, |out| done!(
            r.field => c_int, r.qm => c_int, r.q_prime => c_int, r.n_bundled => c_int,
            r.bits.len() => c_int, packed(&r.bits) => Bits, out => *mut u8))?,
        Request::UciDecode(r) => {
            let payload = output::bits(r.o, |out| done!(
                r.field => c_int, r.qm => c_int, r.q_prime => c_int, r.n_bundled => c_int, r.o => c_int,
                r.llr.as_ptr() => Floats, out => *mut u8, &raw mut number => *mut c_int))?;
            Response::Decoded(Decoded { crc_ok: number != 0, payload })
        }
        Request::UciInterleave(r) => {
            let [ack, ri] = [&r.ack, &r.ri].map(c_string);
            marked(r.layout.resolve()?.grid().bits(), |out| done!(
                &layout(&r.layout) => *const CLayout, ack.as_ptr() => Letters, ri.as_ptr() => Letters,
                packed(&r.cqi) => Bits, packed(&r.data) => Bits, out => *mut u8))?
        }
        Request::UciDeinterleave(r) => deinterleave(entry, r)?,
        Request::UciScramble(r) => {
            let letters = c_string(&r.marked);
            Response::Bits(output::bits(r.marked.len(), |out| done!(
                r.c_init => u32, r.marked.len() => c_int, letters.as_ptr() => Letters, out => *mut u8))?)
        }
        Request::PuschEncode(r) => {
            Response::Bits(output::bits(r.format.resolve()?.layout().grid().bits(), |out| done!(
                &pusch(&r.format) => *const CPusch, packed(&r.ack) => Bits, packed(&r.ri) => Bits,
                packed(&r.cqi) => Bits, packed(&r.payload) => Bits, out => *mut u8))?)
        }
        Request::PuschDecode(r) => decode(entry, r)?,
        _ => return Ok(None),
    }))
}

fn deinterleave(entry: &Entry, r: &UciDeinterleave) -> Reply<Response> {
    let resolved = r.layout.resolve()?;
    let [ack, ri, cqi] = Field::ALL.map(|field| resolved.coded_symbols(field) * r.layout.qm);
    let mut parts = [ack, ri, cqi, resolved.g()].map(Output::<f32>::new);
    let [ack, ri, cqi, data] = parts.each_mut().map(Output::pointer);
    entry.done(call!(entry, &layout(&r.layout) => *const CLayout, r.llr.as_ptr() => Floats,
        ack => *mut f32, ri => *mut f32, cqi => *mut f32, data => *mut f32))?;
    let parts = parts.into_iter().map(|part| part.values().map(Into::into));
    parts.collect::<Reply<_>>().map(Response::LlrBlocks)
}

fn decode(entry: &Entry, r: &PuschDecode) -> Reply<Response> {
    let lengths = [r.format.o_ack, r.format.o_ri, r.format.o_cqi, r.format.tbs];
    let mut parts = lengths.map(|length| Output::<u8>::new(length.div_ceil(8)));
    let [ack, ri, cqi, data] = parts.each_mut().map(Output::pointer);
    let verdicts: Vec<c_int> = output::values(parts.len(), |crc_ok| {
        entry.done(call!(entry, &pusch(&r.format) => *const CPusch, r.new_data => c_int,
            r.llr.as_ptr() => Floats, ack => *mut u8, ri => *mut u8, cqi => *mut u8,
            data => *mut u8, crc_ok => *mut c_int))
    })?;
    let mut decoded = PuschDecoded::default();
    for (i, (part, bytes)) in decoded.parts_mut().into_iter().zip(parts).enumerate() {
        let payload = BitString::from_bytes(bytes.values()?, lengths[i]);
        *part = (lengths[i] > 0).then_some(Decoded { crc_ok: verdicts[i] != 0, payload });
    }
    Ok(Response::Pusch(decoded))
}
