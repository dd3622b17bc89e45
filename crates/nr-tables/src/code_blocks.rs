//! The sizes of code block segmentation (38.212 5.2.2).

use crate::error::{ensure_range, ensure_rate};
use crate::{BaseGraph, Error, LdpcCode, MAX_SMALL_SIZE, Ratio};

/// The largest payload accepted, in bits: twice what 4096QAM gives on the widest carrier.
pub const MAX_TBS: usize = 1 << 22;

/// L of the CRC that each of several code blocks has.
pub const CODE_BLOCK_CRC_BITS: usize = 24;

/// L of the CRC of a transport block of `tbs` bits (38.212 6.2.1, 7.2.1).
pub const fn transport_block_crc_bits(tbs: usize) -> usize {
    if tbs > MAX_SMALL_SIZE { 24 } else { 16 }
}

/// How B bits are cut into code blocks, which are all alike.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CodeBlocks {
    /// B, the transport block with its CRC.
    pub b: usize,
    /// C, the number of blocks.
    pub c: usize,
    /// K', the bits of a block with its CRC and without its filler.
    pub k_prime: usize,
    /// K_b, which only chooses Z.
    pub k_b: usize,
    /// The code of each block.
    pub code: LdpcCode,
}

impl CodeBlocks {
    /// The blocks of `b` bits on `graph`.
    pub fn new(b: usize, graph: BaseGraph) -> Result<Self, Error> {
        ensure_range("b", b, 1..=MAX_TBS + transport_block_crc_bits(MAX_TBS))?;
        Self::equal(b, graph).ok_or(Error::value("b", b, UNEQUAL))
    }

    /// The blocks of `tbs` payload bits whose first transmission's MCS has this rate.
    pub fn of_transport_block(tbs: usize, code_rate_x1024: Ratio) -> Result<Self, Error> {
        ensure_rate(code_rate_x1024)?;
        Self::on_graph(tbs, BaseGraph::select(tbs, code_rate_x1024))
    }

    /// The blocks of `tbs` payload bits on `graph`.
    pub fn on_graph(tbs: usize, graph: BaseGraph) -> Result<Self, Error> {
        ensure_range("tbs", tbs, 1..=MAX_TBS)?;
        let b = tbs + transport_block_crc_bits(tbs);
        Self::equal(b, graph).ok_or(Error::value("tbs", tbs, UNEQUAL))
    }

    fn equal(b: usize, graph: BaseGraph) -> Option<Self> {
        let k_cb = graph.max_block();
        let (c, l) = match b <= k_cb {
            true => (1, 0),
            false => (b.div_ceil(k_cb - CODE_BLOCK_CRC_BITS), CODE_BLOCK_CRC_BITS),
        };
        let k_prime = b / c + l;
        let k_b = match (graph, b) {
            (BaseGraph::One, _) => 22,
            (BaseGraph::Two, 641..) => 10,
            (BaseGraph::Two, 561..) => 9,
            (BaseGraph::Two, 193..) => 8,
            (BaseGraph::Two, _) => 6,
        };
        let code = LdpcCode::all_of(graph).find(|code| k_b * code.z() >= k_prime)?;
        b.is_multiple_of(c).then_some(Self { b, c, k_prime, k_b, code })
    }

    /// L, the CRC bits of each block: none if there is only one.
    pub const fn crc_bits(&self) -> usize {
        if self.c > 1 { CODE_BLOCK_CRC_BITS } else { 0 }
    }

    /// The filler bits at the end of each block: K - K'.
    pub const fn filler(&self) -> usize {
        self.code.k() - self.k_prime
    }

    /// N_cb, the length of each circular buffer; `None` is no limit (38.212 5.4.2.1).
    pub fn n_cb(&self, tbs_lbrm: Option<usize>) -> usize {
        // N_ref = TBS_LBRM / (C R_LBRM), with R_LBRM = 2/3.
        let n_ref = |tbs_lbrm: usize| tbs_lbrm.saturating_mul(3) / (2 * self.c);
        tbs_lbrm.map_or(self.code.n(), |tbs_lbrm| self.code.n().min(n_ref(tbs_lbrm)))
    }
}

const UNEQUAL: &str =
    "must divide into equal code blocks (38.212 5.2.2), as the sizes of 38.214 do";
