//! The calls of the stages and of whole transport blocks.

use std::ffi::c_int;
use std::ptr;

use check_model::c::Entry;
use check_model::c::output::{self, Output};
use check_model::call;
use lte_phy::turbo::stream_length;
use lte_tables::CRC_BITS;
use lte_vectors::request::{Crc, Deconcatenate, Segment};
use lte_vectors::{BitString, Decoded, Format, Link, Refusal, Reply, Request, Response};

const MAX_BLOCKS: usize = 256;
const MAX_BLOCK_BYTES: usize = 6144 / 8;

type Bits = *const u8;
type Floats = *const f32;

#[repr(C)]
struct CFormat {
    /// uplink, tbs, qm, g, layers, rv, n_ir and n_symb.
    numbers: [c_int; 8],
    c_init: u32,
    bit_swap: *const u8,
}

impl From<&Format> for CFormat {
    fn from(format: &Format) -> Self {
        let &Format { link, tbs, qm, g, layers, rv, c_init, .. } = format;
        let [n_ir, n_symb] = [format.n_ir, format.n_symb].map(Option::unwrap_or_default);
        let numbers = [(link == Link::Ul).into(), tbs, qm, g, layers, rv, n_ir, n_symb];
        Self {
            numbers: numbers.map(|number| number as c_int),
            c_init,
            bit_swap: format.bit_swap.as_ref().map_or(ptr::null(), Vec::as_ptr),
        }
    }
}

fn packed(bits: &BitString) -> Bits {
    bits.as_bytes().as_ptr()
}

fn sizes(blocks: &[BitString]) -> Vec<c_int> {
    blocks.iter().map(|block| block.len() as c_int).collect()
}

/// The parameters of a call are in the order of the header.
#[rustfmt::skip]
pub(super) fn answer(entry: &Entry, request: &Request) -> Reply<Option<Response>> {
    macro_rules! done {
        ($($arguments:tt)+) => { entry.done(call!(entry, $($arguments)+)) };
    }
    macro_rules! bits {
        ($length:expr; $($arguments:tt)+) => {
            Response::Bits(output::bits($length, |out| done!($($arguments)+, out => *mut u8))?)
        };
    }
    macro_rules! floats {
        ($length:expr; $($arguments:tt)+) => {
            output::values($length, |out| done!($($arguments)+, out => *mut f32))?
        };
    }
    let llr = |values: Vec<f32>| Response::Llr(values.into());
    let mut crc_ok: c_int = 0;
    Ok(Some(match request {
        Request::CrcAttach(r) => bits!(r.bits.len() + CRC_BITS;
            r.crc == Crc::B => c_int, r.bits.len() => c_int, packed(&r.bits) => Bits),
        Request::CrcCheck(r) => {
            done!(r.crc == Crc::B => c_int, r.bits.len() => c_int, packed(&r.bits) => Bits, &raw mut crc_ok => *mut c_int)?;
            Response::CrcOk(crc_ok != 0)
        }
        Request::Segment(r) => segment(entry, r)?,
        Request::Desegment(r) => {
            let joined: Vec<u8> = r.blocks.iter().flat_map(BitString::as_bytes).copied().collect();
            let sizes = sizes(&r.blocks);
            bits!(r.b; r.b => c_int, sizes.len() => c_int, sizes.as_ptr() => *const c_int, joined.as_ptr() => Bits)
        }
        Request::TurboEncode(r) => bits!(3 * stream_length(r.k);
            r.k => c_int, r.filler => c_int, packed(&r.bits) => Bits),
        Request::TurboDecode(r) => bits!(r.k; r.k => c_int, r.filler => c_int, r.llr.as_ptr() => Floats),
        Request::RateMatch(r) => bits!(r.e;
            r.k => c_int, r.filler => c_int, r.n_cb => c_int, r.rv => c_int, r.e => c_int, packed(&r.bits) => Bits),
        Request::RateRecover(r) => llr(floats!(3 * stream_length(r.k);
            r.k => c_int, r.filler => c_int, r.n_cb => c_int, r.rv => c_int, r.llr.len() => c_int, r.llr.as_ptr() => Floats)),
        Request::BlockLengths(r) => {
            let lengths = output::values(r.c, |out| done!(
                r.g => c_int, r.qm => c_int, r.layers => c_int, r.c => c_int, out => *mut c_int))?;
            Response::Lengths(lengths.into_iter().map(output::size).collect::<Reply<_>>()?)
        }
        Request::Concatenate(r) => {
            let (sizes, blocks) = (sizes(&r.blocks), Vec::from_iter(r.blocks.iter().map(packed)));
            bits!(r.blocks.iter().map(|block| block.len()).sum();
                sizes.len() => c_int, sizes.as_ptr() => *const c_int, blocks.as_ptr() => *const Bits)
        }
        Request::Deconcatenate(r) => deconcatenate(entry, r)?,
        Request::Interleave(r) => bits!(r.bits.len();
            r.qm => c_int, r.layers => c_int, r.n_symb => c_int, r.bits.len() => c_int, packed(&r.bits) => Bits),
        Request::Deinterleave(r) => llr(floats!(r.llr.len();
            r.qm => c_int, r.layers => c_int, r.n_symb => c_int, r.llr.len() => c_int, r.llr.as_ptr() => Floats)),
        Request::ScramblingSeed(r) => {
            let mut c_init = 0;
            done!(r.rnti => c_int, r.q => c_int, r.subframe => c_int, r.cell_id => c_int, &raw mut c_init => *mut u32)?;
            Response::CInit(c_init)
        }
        Request::Scramble(r) => bits!(r.bits.len(); r.c_init => u32, r.bits.len() => c_int, packed(&r.bits) => Bits),
        Request::Descramble(r) => llr(floats!(r.llr.len(); r.c_init => u32, r.llr.len() => c_int, r.llr.as_ptr() => Floats)),
        Request::SwapBits(r) => bits!(r.bits.len();
            r.order.len() => c_int, r.order.as_ptr() => *const u8, r.bits.len() => c_int, packed(&r.bits) => Bits),
        Request::UnswapBits(r) => llr(floats!(r.llr.len();
            r.order.len() => c_int, r.order.as_ptr() => *const u8, r.llr.len() => c_int, r.llr.as_ptr() => Floats)),
        Request::Modulate(r) => {
            let iq = floats!(2 * r.bits.len() / r.qm; r.qm => c_int, r.bits.len() => c_int, packed(&r.bits) => Bits);
            Response::Symbols(iq.as_chunks().0.to_vec())
        }
        Request::Demap(r) => llr(floats!(r.qm * r.symbols.len();
            r.qm => c_int, r.noise_variance => f32, r.symbols.len() => c_int, r.symbols.as_ptr() => Floats)),
        Request::Encode(r) => bits!(r.format.g; &CFormat::from(&r.format) => *const CFormat, packed(&r.payload) => Bits),
        Request::Decode(r) => {
            let payload = output::bits(r.format.tbs, |out| done!(
                &CFormat::from(&r.format) => *const CFormat, r.new_data => c_int, r.llr.as_ptr() => Floats,
                out => *mut u8, &raw mut crc_ok => *mut c_int))?;
            Response::Decoded(Decoded { crc_ok: crc_ok != 0, payload })
        }
        _ => return Ok(None),
    }))
}

fn segment(entry: &Entry, Segment { bits }: &Segment) -> Reply<Response> {
    // No block holds fewer than 6000 bits of a transport block that needs several.
    if bits.len() > MAX_BLOCKS * 6000 {
        return Err(Refusal::Unsupported("beyond LTECHECK_MAX_BLOCKS".into()));
    }
    let (mut c, mut sizes) = (0, Output::new(MAX_BLOCKS));
    let bytes = output::values(MAX_BLOCKS * MAX_BLOCK_BYTES, |out| {
        entry.done(call!(entry, bits.len() => c_int, packed(bits) => Bits,
            &raw mut c => *mut c_int, sizes.pointer() => *mut c_int, out => *mut u8))
    })?;
    let sizes: Vec<usize> = sizes
        .values()?
        .into_iter()
        .take(output::size(c)?)
        .map(output::size)
        .collect::<Reply<_>>()?;
    let blocks = output::blocks(&bytes, sizes.iter().map(|size| size.div_ceil(8)))?;
    let blocks =
        blocks.into_iter().zip(sizes).map(|(block, size)| BitString::from_bytes(block, size));
    Ok(Response::Blocks(blocks.collect()))
}

fn deconcatenate(entry: &Entry, r: &Deconcatenate) -> Reply<Response> {
    let mut sizes = Output::new(r.c);
    let values = output::values(r.llr.len(), |out| {
        entry.done(
            call!(entry, r.qm => c_int, r.layers => c_int, r.c => c_int, r.llr.len() => c_int,
            r.llr.as_ptr() => Floats, sizes.pointer() => *mut c_int, out => *mut f32),
        )
    })?;
    let sizes: Vec<usize> = sizes.values()?.into_iter().map(output::size).collect::<Reply<_>>()?;
    let blocks = output::blocks(&values, sizes)?;
    Ok(Response::LlrBlocks(blocks.into_iter().map(|block| block.to_vec().into()).collect()))
}
