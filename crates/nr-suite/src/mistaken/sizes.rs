//! The sizes that the mistaken chain works out.

use check_model::Reply;
use nr_phy::crc::of_transport_block;
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BaseGraph, CodeBlocks, TransportFormat, concatenation};
use nr_tables::error::exact;
use nr_tables::{MAX_RES, SIZE_TABLE};

use super::Mistaken;
use crate::mistakes::Slip::*;
use crate::request::NrTbs;

impl Mistaken {
    pub(super) fn size(&self, r: &NrTbs) -> usize {
        let excess = (r.res_per_prb() as f64 / MAX_RES as f64).max(1.0);
        let n_info = r.n_info() * if self.has(ResNotCapped) { excess } else { 1.0 };
        let n_info = if self.has(InfoTruncated) { n_info.floor() } else { n_info };
        if n_info <= 3824.0 {
            let step = 1 << (n_info as usize).max(1).ilog2().saturating_sub(6).max(3);
            return SIZE_TABLE
                .sizes
                .iter()
                .copied()
                .find(|&it| it >= n_info as usize / step * step)
                .unwrap_or_default();
        }
        let step = f64::from(1 << (((n_info - 24.0) as u32).ilog2() - 5));
        let round = if self.has(TiesToEven) { f64::round_ties_even } else { f64::round };
        let quantised = (round((n_info - 24.0) / step) * step).max(3840.0);
        let c = match r.code_rate_x1024 <= if self.has(QuarterInOldUnit) { 25.6 } else { 256.0 } {
            true => (if self.has(BlocksFromInfo) { n_info } else { quantised } + 24.0) / 3816.0,
            false if quantised > 8424.0 => (quantised + 24.0) / 8424.0,
            false => 1.0,
        };
        (quantised as usize + 24).next_multiple_of(8 * c.ceil() as usize) - 24
    }

    pub(super) fn code_blocks(&self, tbs: usize, rate: f64) -> Reply<CodeBlocks> {
        let size = tbs + if self.has(GraphByB) { of_transport_block(tbs).length() } else { 0 };
        let rate = if self.has(GraphTwoThirds) && rate > 681.0 { 1024.0 } else { rate };
        Ok(CodeBlocks::on_graph(tbs, BaseGraph::select(size, exact("code_rate_x1024", rate)?))?)
    }

    pub(super) fn lengths(
        &self,
        g: usize,
        qm: usize,
        layers: usize,
        c: usize,
        left_out: &[usize],
    ) -> Reply<Vec<usize>> {
        let mut lengths = concatenation::block_lengths(
            g,
            qm,
            if self.has(SplitWithoutLayers) { 1 } else { layers },
            c,
            left_out,
        )?;
        if self.has(LongBlocksFirst) {
            let reversed = Vec::from_iter(lengths.iter().rev().copied().filter(|&e| e > 0));
            lengths.iter_mut().filter(|e| **e > 0).zip(reversed).for_each(|(e, other)| *e = other);
        }
        Ok(lengths)
    }

    pub(super) fn layout(
        &self,
        format: &TransportFormat,
    ) -> Reply<(CodeBlocks, Vec<RateMatching>)> {
        let sizes = self.code_blocks(format.tbs, format.code_rate_x1024.to_f64())?;
        let limit = format.tbs_lbrm.filter(|_| !self.has(LimitIgnored));
        let n_cb = match limit.filter(|_| self.has(RefByLbrmBlocks)) {
            Some(limit) => {
                sizes.code.n().min((3 * limit).div_ceil(2 * (limit + 24).div_ceil(8424)))
            }
            None => sizes.n_cb(limit),
        };
        let matching =
            |e| RateMatching { code: sizes.code, filler: sizes.filler(), n_cb, rv: format.rv, e };
        let lengths =
            self.lengths(format.g, format.qm, format.layers, sizes.c, &format.blocks_not_sent)?;
        Ok((sizes, lengths.into_iter().map(matching).collect()))
    }
}
