//! Whole transport blocks, through the stages.

use lte_phy::bit_swap::BitSwap;
use lte_phy::crc::Crc;
use lte_phy::rate_matching::{RateMatching, buffer_length};
use lte_phy::{AnyFormat, Link, turbo};
use lte_tables::CRC_BITS;
use lte_vectors::request::SwapBits;
use lte_vectors::{BitString, Decoded, Reply, Request};

use super::parts::Checks;
use super::{BlockSize, Chain};

impl Chain {
    pub(super) fn transmit(&mut self, format: &AnyFormat, payload: &BitString) -> Reply<BitString> {
        let blocks = self.cut(&self.attach(Crc::A, payload))?;
        let sizes = self.sizes(payload.len() + CRC_BITS)?;
        let mut selected = Vec::new();
        for (r, e) in self.lengths(format, sizes.len()).into_iter().enumerate() {
            let codeword = self.encode_block(&blocks[r])?;
            selected.push(self.select(r, self.matching(format, &sizes, r, e), &codeword)?);
        }
        let mut bits = self.place(&selected);
        if let Some(shape) = interleaver_shape(format) {
            bits = self.interleave_bits(shape, &bits);
        }
        bits = self.scramble_bits(format.c_init, &bits);
        Ok(match self.bit_swap(format)? {
            Some(swap) => swap.swap(&bits)?.into(),
            None => bits,
        })
    }

    pub(super) fn combine(
        &mut self,
        format: &AnyFormat,
        new_data: bool,
        llrs: &[f32],
    ) -> Reply<()> {
        let mut llrs = llrs.to_vec();
        (self.parts.receive)(format.modulation.qm(), &mut llrs);
        if let Some(swap) = self.bit_swap(format)? {
            llrs = swap.unswap(&llrs)?;
        }
        llrs = self.descramble_llrs(format.c_init, llrs);
        if let Some(shape) = interleaver_shape(format) {
            llrs = self.deinterleave_llrs(shape, &llrs);
        }
        let sizes = self.expected_sizes(format.tbs + CRC_BITS)?;
        self.soft_buffer.resize(sizes.len(), Vec::new());
        let mut has_stopped = false;
        for (r, share) in self.share(&llrs, &self.lengths(format, sizes.len())).enumerate() {
            let matching = self.matching(format, &sizes, r, share.len());
            let mut codeword = vec![0.0; 3 * turbo::stream_length(matching.k)];
            self.recover(matching, &share, &mut codeword)?;
            let sums = &mut self.soft_buffer[r];
            if sums.len() != codeword.len() {
                *sums = vec![0.0; codeword.len()];
            } else if new_data {
                (self.parts.clear)(&matching, sums);
            }
            let is_kept =
                self.parts.keeps_silent_blocks && !new_data && sums.iter().all(|&sum| sum == 0.0);
            if !has_stopped && !is_kept {
                (self.parts.merge)(sums, &codeword);
            }
            if self.parts.stops_at_bad_block && !has_stopped && r + 1 < sizes.len() {
                let sums = sums.clone();
                let (bits, known) = self.decode_block(sizes[r], sums, Some(Crc::B))?;
                has_stopped = !(known && self.holds(Crc::B, &bits));
            }
        }
        Ok(())
    }

    pub(super) fn decode_soft_buffer(&mut self, tbs: usize) -> Reply<Decoded> {
        let b = tbs + CRC_BITS;
        let sizes = self.expected_sizes(b)?;
        let crc = if sizes.len() > 1 { Crc::B } else { Crc::A };
        let (mut blocks, mut evidence) = (Vec::new(), true);
        for (r, size) in sizes.into_iter().enumerate() {
            let (bits, known) = self.decode_block(size, self.soft_buffer[r].clone(), Some(crc))?;
            blocks.push(bits);
            evidence &= known;
        }
        self.last_verdict = (self.parts.verdict)(Checks {
            code_blocks: (crc == Crc::B).then(|| blocks.iter().all(|bits| self.holds(crc, bits))),
            crc24a: self.holds(Crc::A, &self.join(b, &blocks, false)?[..b]),
            evidence: evidence || self.parts.trusts_silence,
            last_verdict: self.last_verdict,
        });
        let length = if self.parts.keeps_crc24a { b } else { tbs };
        let payload = self.join(b, &blocks, self.parts.keeps_crc24b)?[..length].into();
        Ok(Decoded { crc_ok: self.last_verdict, payload })
    }

    fn lengths(&self, format: &AnyFormat, c: usize) -> Vec<usize> {
        (self.parts.lengths)(format.g, format.modulation.qm(), format.layers, c)
    }

    fn matching(
        &self,
        format: &AnyFormat,
        sizes: &[BlockSize],
        r: usize,
        e: usize,
    ) -> RateMatching {
        let BlockSize { k, filler } = sizes[r];
        let n_ir = match format.link {
            Link::Downlink { n_ir } => n_ir,
            _ => self.parts.uplink_n_ir,
        };
        let share = n_ir.map_or(usize::MAX, |n_ir| (self.parts.buffer_share)(n_ir, sizes.len()));
        RateMatching { k, filler, n_cb: share.min(buffer_length(k)), rv: format.rv, e }
    }

    /// The bit swap, read as the single stage reads it.
    fn bit_swap(&self, format: &AnyFormat) -> Reply<Option<BitSwap>> {
        let Some(swap) = format.bit_swap else { return Ok(None) };
        let mut request =
            SwapBits { order: swap.order().into(), bits: BitString::default() }.into();
        self.parts.misread.iter().for_each(|change| change(&mut request));
        let Request::SwapBits(read) = request else { return Ok(None) };
        Ok(Some(BitSwap::new(&read.order)?))
    }
}

fn interleaver_shape(format: &AnyFormat) -> Option<[usize; 3]> {
    let Link::Uplink { n_symb } = format.link else { return None };
    Some([format.modulation.qm(), format.layers, n_symb])
}
