//! The mistaken receiver.

use check_model::{BitString, Decoded, Reply};
use check_signal::bits::{from_unpacked, to_unpacked};
use nr_phy::crc::{Crc, of_transport_block};
use nr_phy::ldpc::{self, MinSum, Schedule};
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BitSlice, CodeBlocks, LdpcCode, scrambling};
use nr_tables::error::ensure_length;

use super::Mistaken;
use crate::mistakes::Slip::*;
use crate::request::NrDecode;

/// What a request to decode leaves to the next.
pub(super) struct Kept {
    sizes: CodeBlocks,
    /// The soft bits of each code block, and whether its CRC held.
    blocks: Vec<(Vec<f32>, bool)>,
    crc_ok: bool,
}

impl Mistaken {
    pub(super) fn check(&self, crc: Crc, block: &BitSlice) -> bool {
        block.len() >= crc.length()
            && self.attach(crc, &block[..block.len() - crc.length()])[block.len() - crc.length()..]
                == block[block.len() - crc.length()..]
    }

    pub(super) fn recover(&self, matching: RateMatching, llrs: &[f32]) -> Reply<Vec<f32>> {
        let (mut codeword, kept) =
            (vec![0.0; matching.code.n()], f32::from(!self.has(CopiesOverwrite)));
        self.places(matching)?
            .into_iter()
            .zip(llrs)
            .for_each(|(place, llr)| codeword[place] = kept * codeword[place] + llr);
        Ok(codeword)
    }

    /// The K bits, and whether none of them is undecided, as far as `crc` tells.
    pub(super) fn decode(
        &mut self,
        code: LdpcCode,
        filler: usize,
        llrs: &[f32],
        crc: Option<Crc>,
    ) -> Reply<(BitString, bool)> {
        ensure_length("llr", llrs.len(), code.n())?;
        nr_tables::error::ensure_range("filler", filler, 0..=code.k() - 1)?;
        let filler = if self.has(FillerUnknown) { 0 } else { filler };
        let once = MinSum {
            schedule: Schedule::Flooding,
            iterations: 1,
            width: 8,
            belief_width: 10,
            unit: 4.0,
            eighths: 6,
            offset: 0,
        };
        let stops_at_once = self.has(LastChecksSkipped) && ldpc::CORE_ROWS * code.z() <= 32;
        if let Some(decoder) = stops_at_once.then_some(once).or(self.min_sum) {
            let (bits, is_decided) = decoder.decode(code, filler, llrs);
            return Ok((bits.into(), is_decided));
        }
        let block = self.decoder.decode(code, filler, llrs, crc)?;
        let bits = BitString::from_bytes(block.bits, code.k());
        let is_decided = block.crc_ok || bits.any();
        Ok((bits, is_decided))
    }

    /// Adds one code block's `share` of a transmission to its `sums`.
    fn combine(
        &self,
        r: &NrDecode,
        matching: RateMatching,
        share: &[f32],
        sums: &mut [f32],
    ) -> Reply<()> {
        let RateMatching { n_cb, filler, e, .. } = matching;
        let cleared = match () {
            () if r.new_data && self.has(NotCleared) => 0,
            () if r.new_data && self.has(ClearedToLimit) => n_cb,
            () if r.new_data || self.has(NotCombined) || e == 0 && self.has(UnsentCleared) => {
                sums.len()
            }
            () => 0,
        };
        sums[..cleared].fill(0.0);
        let lost = if self.has(TailNotCombined) && !r.new_data { (n_cb - filler) % 64 } else { 0 };
        let received = self.recover(matching, &self.reorder(share, r.format.qm, false))?;
        sums.iter_mut().zip(&received[..n_cb - lost]).for_each(|(sum, llr)| *sum += llr);
        Ok(())
    }

    pub(super) fn receive(&mut self, r: &NrDecode) -> Reply<Decoded> {
        let format = r.format.resolve()?;
        ensure_length("llr", r.llr.len(), format.g)?;
        let (sizes, matchings) = self.layout(&format)?;
        let (code, llrs) = (sizes.code, scrambling::descramble(&r.llr, format.c_init)?);
        let kept = self.kept.take();
        let follows_single = kept.as_ref().is_some_and(|it| it.sizes.c == 1);
        let follows_good = kept.as_ref().is_some_and(|it| it.crc_ok);
        let mut blocks = match kept.filter(|it| it.sizes == sizes) {
            Some(kept) => kept.blocks,
            None => vec![(vec![0.0; code.n()], false); sizes.c],
        };
        let outer = of_transport_block(format.tbs);
        let is_single = sizes.c == 1 || follows_single && self.has(StaleBlockIndex);
        let inner = if is_single { outer } else { Crc::Crc24B };
        let (mut b, mut start) = (Vec::new(), 0);
        for (matching, (sums, is_good)) in matchings.into_iter().zip(&mut blocks) {
            let is_skipped = self.has(GoodBlockNotPassed) && *is_good && !r.new_data;
            if !is_skipped {
                self.combine(r, matching, &llrs[start..start + matching.e], sums)?;
                start += matching.e;
            }
            let mut given = sums.clone();
            if self.has(LengthOfLast) && (r.new_data || !*is_good) {
                let end =
                    (matching.k0()? + matching.e).min(matching.n_cb).next_multiple_of(code.z());
                given[end.max(code.k() + code.punctured())..].fill(0.0);
            }
            let (block, is_decided) = self.decode(code, sizes.filler(), &given, Some(inner))?;
            *is_good = (is_decided || self.has(SilenceIsGood))
                && self.check(inner, &block[..sizes.k_prime]);
            b.extend(to_unpacked(&block[..sizes.b / sizes.c]));
        }
        let b = from_unpacked(&b);
        let crc_ok = blocks.iter().all(|it| it.1)
            && (self.has(TransportCrcIgnored) || self.check(outer, &b));
        self.kept = Some(Kept { sizes, blocks, crc_ok });
        let is_stale = self.has(StaleVerdict) && follows_good && sizes.c == 1;
        Ok(Decoded { crc_ok: crc_ok || is_stale, payload: b[..format.tbs].into() })
    }
}
