//! Sound chains that declare their conventions wrongly.

use lte_vectors::cause::*;
use lte_vectors::{BitOrder, LlrSign, StreamOrder};

use crate::fault::Fault;

pub(super) const FAULTS: &[Fault] = &[
    Fault::new("llr-sign-undeclared", LLR_SIGN, "A positive LLR means 1", |parts| {
        parts.spoken.llr_sign = LlrSign::PositiveIsOne;
    }),
    Fault::new("llr-sign-misdeclared", LLR_SIGN, "It says so, but means 0", |parts| {
        parts.declared.llr_sign = LlrSign::PositiveIsOne;
    }),
    Fault::new("bit-order-undeclared", BIT_ORDER, "The first bit is the lowest", |parts| {
        parts.spoken.bit_order = BitOrder::LsbFirst;
    }),
    Fault::new("stream-order-undeclared", STREAM_ORDER, "d0, d1 and d2 alternate", |parts| {
        parts.spoken.stream_order = StreamOrder::Interleaved;
    })
    .hidden("the streams stay within the chain"),
    Fault::new("scrambling-undeclared", SCRAMBLING, "Blocks are not scrambled", |parts| {
        parts.spoken.scrambles = false;
    }),
    Fault::new("symbol-scale-undeclared", NORMALISATION, "Symbols are Q12", |parts| {
        parts.spoken.symbol_scale = 4096.0;
    })
    .hidden("a block ends before the mapper and starts after the demapper"),
];
