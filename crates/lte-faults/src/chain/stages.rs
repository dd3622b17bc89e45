//! The stages, made of the parts. They are lenient: what a fault cuts short is padded with zeros.

use std::ops::Range;

use lte_fast::{Backend, stages};
use lte_phy::crc::Crc;
use lte_phy::rate_matching::{self, RateMatching};
use lte_phy::{BitSlice, Bits, llr, segmentation, turbo};
use lte_tables::{CRC_BITS, QPP};
use lte_vectors::{BitString, Reply};

use super::{BlockSize, Chain, sound_parity};
use crate::builtin::with_parity;

/// The part of `range` that `len` items have.
fn within(len: usize, range: Range<usize>) -> Range<usize> {
    range.start.min(len)..range.end.min(len)
}

/// The bits of `bytes` at `positions`, and then zeros up to `len`.
fn gather(bytes: &[u8], positions: impl Iterator<Item = usize>, len: usize) -> BitString {
    let mut gathered = vec![0; len.div_ceil(8)];
    for (to, from) in (0..len).zip(positions) {
        gathered[to / 8] |= (bytes[from / 8] >> (7 - from % 8) & 1) << (7 - to % 8);
    }
    BitString::from_bytes(gathered, len)
}

impl Chain {
    pub(super) fn attach(&self, crc: Crc, bits: &BitString) -> BitString {
        with_parity(bits, (self.parts.parity)(crc, bits))
    }

    pub(super) fn holds(&self, crc: Crc, block: &BitSlice) -> bool {
        let (data, parity) = block.split_at(block.len().saturating_sub(CRC_BITS));
        let received = parity.iter().by_vals().fold(0, |word, bit| word << 1 | u32::from(bit));
        (self.parts.agree)((self.parts.parity)(crc, &data.into()), received)
    }

    pub(super) fn sizes(&self, b: usize) -> Reply<Vec<BlockSize>> {
        Ok((self.parts.sizes)(b, segmentation::code_blocks(b)?))
    }

    pub(super) fn expected_sizes(&self, b: usize) -> Reply<Vec<BlockSize>> {
        let mut sizes = self.sizes(b)?;
        (self.parts.expected_sizes)(&mut sizes);
        Ok(sizes)
    }

    pub(super) fn cut(&self, bits: &BitSlice) -> Reply<Vec<BitString>> {
        let sizes = self.sizes(bits.len())?;
        let crc_bits = if sizes.len() > 1 { CRC_BITS } else { 0 };
        let mut start = 0;
        let block = |&BlockSize { k, filler }| {
            let mut block = Bits::repeat(false, filler);
            let end = start + k - filler - crc_bits;
            block.extend_from_bitslice(&bits[within(bits.len(), start..end)]);
            block.resize(k - crc_bits, false);
            start = end;
            if crc_bits > 0 { self.attach(Crc::B, &block.into()) } else { block.into() }
        };
        Ok(sizes.iter().map(block).collect())
    }

    /// Reads the blocks from one buffer, by the sizes that the receiver expects.
    pub(super) fn join(&self, b: usize, blocks: &[BitString], keep_crcs: bool) -> Reply<BitString> {
        let sizes = self.expected_sizes(b)?;
        let dropped = if sizes.len() > 1 && !keep_crcs { CRC_BITS } else { 0 };
        let bytes: Vec<&[u8]> = blocks.iter().map(BitString::as_bytes).collect();
        let all = Bits::from_vec(bytes.concat());
        let (mut bits, mut start) = (Bits::new(), 0);
        for BlockSize { k, filler } in sizes {
            bits.extend_from_bitslice(&all[within(all.len(), start + filler..start + k - dropped)]);
            start += k;
        }
        bits.resize(bits.len().max(b), false);
        Ok(bits.into())
    }

    pub(super) fn encode_block(&mut self, block: &BitString) -> Reply<BitString> {
        if !QPP.iter().any(|row| usize::from(row.k) == block.len()) {
            return Err(lte_phy::Error::BlockSize(block.len()).into());
        }
        let right = self.parts.first_encoder.take().unwrap_or(self.parts.encoder)(block)?;
        let mut codeword = right.to_bitvec();
        for [place, origin] in (self.parts.misplaced)(block.len()) {
            codeword.set(place, right[origin]);
        }
        Ok(codeword.into())
    }

    /// The K bits, and whether the LLRs said something about each.
    pub(super) fn decode_block(
        &mut self,
        size: BlockSize,
        mut codeword: Vec<f32>,
        crc: Option<Crc>,
    ) -> Reply<(BitString, bool)> {
        let (actual, expected) = (codeword.len(), 3 * turbo::stream_length(size.k));
        if actual != expected {
            return Err(lte_phy::Error::Length { name: "the codeword", actual, expected }.into());
        }
        let misplaced = (self.parts.misplaced)(size.k).into_iter();
        let moves: Vec<_> = misplaced.map(|[place, origin]| (origin, codeword[place])).collect();
        moves.into_iter().for_each(|(origin, llr)| codeword[origin] = llr);
        (self.parts.load)(size.k, &mut codeword);
        if let Some(bits) = (self.parts.decoder)(size, &codeword) {
            return Ok((bits, codeword.iter().any(|&llr| llr != 0.0)));
        }
        let block = self.decoder.decode(size.k, size.filler, &codeword, crc)?;
        let bits = BitString::from_bytes(block.bits, size.k);
        // The tuned decoder refuses a block whose CRC holds only for want of evidence.
        let evidence = block.crc_ok || crc.is_none_or(|crc| sound_parity(crc, &bits) != 0);
        Ok((bits, evidence))
    }

    /// The positions of one turn of the circular buffer, unless the tuned chain can do the work.
    fn turn(&mut self, matching: &RateMatching) -> Option<Vec<usize>> {
        let parts = &self.parts;
        let is_plain = parts.buffer.is_none() && parts.turn.is_none();
        if is_plain && parts.sends_repeats && parts.adds_repeats && parts.recovered.is_none() {
            return None;
        }
        let size = BlockSize { k: matching.k, filler: matching.filler };
        if self.circular.0 != size {
            let sound = || rate_matching::circular_buffer(size.k, size.filler).collect();
            self.circular = (size, parts.buffer.map_or_else(sound, |lay_out| lay_out(size)));
        }
        let buffer = &self.circular.1;
        Some(parts.turn.map_or_else(
            || super::turn_from(matching.start(), &buffer[..matching.n_cb]),
            |turn| turn(matching, buffer),
        ))
    }

    /// The E bits of code block `r`.
    pub(super) fn select(
        &mut self,
        r: usize,
        mut matching: RateMatching,
        codeword: &BitString,
    ) -> Reply<BitString> {
        matching.validate()?;
        (self.parts.matching)(&mut matching);
        let mut bytes = codeword.as_bytes().to_vec();
        if self.parts.needs_rv0_first {
            self.prepared.resize(self.prepared.len().max(r + 1), BitString::default());
            if matching.rv == 0 {
                self.prepared[r] = codeword.clone();
            } else if self.prepared[r] != *codeword {
                bytes.fill(0);
            }
        }
        bytes.resize((3 * turbo::stream_length(matching.k)).div_ceil(8), 0);
        Ok(match self.turn(&matching) {
            Some(turn) if self.parts.sends_repeats => {
                gather(&bytes, turn.into_iter().cycle(), matching.e)
            }
            Some(turn) => gather(&bytes, turn.into_iter(), matching.e),
            None => {
                let selected = stages::rate_match(Backend::best(), &matching, &bytes)?;
                BitString::from_bytes(selected, matching.e)
            }
        })
    }

    pub(super) fn recover(
        &mut self,
        mut matching: RateMatching,
        received: &[f32],
        codeword: &mut [f32],
    ) -> Reply<()> {
        (self.parts.matching)(&mut matching);
        // The tuned stage would cut infinities short, which some faults need to see.
        let has_extremes =
            received.iter().fold(false, |any, llr| any | (llr.abs() > llr::CERTAIN) | llr.is_nan());
        let turn = match self.turn(&matching) {
            Some(turn) => turn,
            None if has_extremes => matching.positions()?.collect(),
            None => {
                return Ok(stages::rate_recover(Backend::best(), &matching, received, codeword)?);
            }
        };
        for (position, &llr) in turn.into_iter().cycle().zip(received) {
            let sum = if self.parts.adds_repeats { codeword[position] + llr } else { llr };
            codeword[position] = self.parts.recovered.map_or(sum, |stored| stored(sum));
        }
        Ok(())
    }

    pub(super) fn place(&self, blocks: &[BitString]) -> BitString {
        let lengths: Vec<usize> = blocks.iter().map(|block| block.len()).collect();
        let mut bits = Bits::repeat(false, lengths.iter().sum());
        for (block, range) in blocks.iter().zip((self.parts.written_at)(&lengths)) {
            let range = within(bits.len(), range);
            bits[range.clone()].copy_from_bitslice(&block[..range.len()]);
        }
        bits.into()
    }

    pub(super) fn share<'a>(
        &self,
        llrs: &'a [f32],
        lengths: &[usize],
    ) -> impl Iterator<Item = Vec<f32>> + use<'a> {
        (self.parts.read_at)(lengths).into_iter().map(|range| {
            let mut share = llrs[within(llrs.len(), range.clone())].to_vec();
            share.resize(range.len(), 0.0);
            share
        })
    }

    /// For each of `g` bits out of the channel interleaver, its position in the input.
    fn columns(&self, shape: [usize; 3], g: usize) -> impl Iterator<Item = usize> + use<> {
        let [group, columns] = (self.parts.matrix)(shape.map(|size| size.clamp(1, 12)), g);
        let entries = (0..columns).flat_map(move |c| (c..g / group).step_by(columns));
        entries.flat_map(move |entry| entry * group..(entry + 1) * group)
    }

    pub(super) fn interleave_bits(&self, shape: [usize; 3], bits: &BitString) -> BitString {
        let is_written = shape[0] <= self.parts.largest_interleaved_qm;
        let positions = self.columns(shape, bits.len()).take_while(|_| is_written);
        gather(bits.as_bytes(), positions, bits.len())
    }

    pub(super) fn deinterleave_llrs(&self, shape: [usize; 3], llrs: &[f32]) -> Vec<f32> {
        let mut restored = vec![0.0; llrs.len()];
        self.columns(shape, llrs.len()).enumerate().for_each(|(i, from)| restored[from] = llrs[i]);
        restored
    }

    /// The scrambling sequence for `length` bits, in whole bytes.
    fn sequence(&self, c_init: u32, length: usize) -> Vec<u8> {
        let mut bytes = (self.parts.sequence)(c_init, (self.parts.scrambled)(length).div_ceil(8));
        bytes.resize(length.div_ceil(8), 0);
        bytes
    }

    pub(super) fn scramble_bits(&self, c_init: u32, bits: &BitString) -> BitString {
        let mut bytes = self.sequence(c_init, bits.len());
        bytes.iter_mut().zip(bits.as_bytes()).for_each(|(c, byte)| *c ^= byte);
        Bits::from_vec(bytes)[..bits.len()].into()
    }

    pub(super) fn descramble_llrs(&self, c_init: u32, mut llrs: Vec<f32>) -> Vec<f32> {
        let sequence = self.sequence(c_init, llrs.len());
        for (llrs, c) in llrs.chunks_mut(8).zip(sequence) {
            for (place, llr) in llrs.iter_mut().enumerate() {
                *llr = f32::from_bits(llr.to_bits() ^ u32::from(c << place & 0x80) << 24);
            }
        }
        if let Some(stored) = self.parts.descrambled {
            llrs.iter_mut().for_each(|llr| *llr = stored(*llr));
        }
        llrs
    }
}
