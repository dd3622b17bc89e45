//! The mistaken transmitter, and the stages that the receiver shares with it.

use check_model::{BitString, Refusal, Reply};
use check_signal::bits::{from_unpacked, to_unpacked};
use nr_phy::crc::{Crc, of_transport_block};
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BaseGraph, BitSlice, Bits, CodeBlocks, LdpcCode, TransportFormat, ldpc, scrambling};
use nr_tables::error::ensure_length;

use super::Mistaken;
use crate::mistakes::Slip::*;

fn refuse_if(is_refused: bool, why: &str) -> Reply<()> {
    if is_refused { Err(Refusal::Error(why.into())) } else { Ok(()) }
}

impl Mistaken {
    pub(super) fn attach(&self, crc: Crc, bits: &BitSlice) -> Bits {
        let mut block = if crc == Crc::Crc24B && self.has(BlockCrc24A) { Crc::Crc24A } else { crc }
            .attach(bits);
        if crc == Crc::Crc16 && self.has(CrcRegisterOnes) {
            let _ = !&mut block[bits.len()..];
        }
        block
    }

    pub(super) fn segment(&self, bits: &BitSlice, sizes: CodeBlocks) -> Reply<Vec<BitString>> {
        refuse_if(self.has(LimitForgetsCrc) && sizes.b > 1_277_992, "the block is too large")?;
        refuse_if(
            self.has(FullBlockRefused) && sizes.c == 1 && sizes.b > 8424,
            "no lifting size fits",
        )?;
        let share = sizes.b / sizes.c;
        let stride = share + if self.has(FillerInInput) { sizes.filler() } else { 0 };
        let block = |r: usize| {
            let mut block =
                bits[(r * stride).min(sizes.b)..(r * stride + share).min(sizes.b)].to_bitvec();
            block.resize(share, false);
            let mut block = if sizes.c > 1 { self.attach(Crc::Crc24B, &block) } else { block };
            block.resize(sizes.code.k(), false);
            block.into()
        };
        Ok((0..sizes.c).map(block).collect())
    }

    pub(super) fn encode(&self, code: LdpcCode, filler: usize, bits: &BitSlice) -> Reply<Bits> {
        let (z, is_two, mut rows) = (code.z(), code.graph() == BaseGraph::Two, ldpc::rows(code));
        let k_b = code
            .k()
            .checked_sub(filler)
            .and_then(|b| CodeBlocks::new(b, code.graph()).ok())
            .map_or(10, |it| it.k_b);
        refuse_if(self.has(WidthKb) && k_b < 10, "the block does not fit the graph")?;
        if let Some(other) = LdpcCode::all_of(code.graph())
            .find(|it| it.z() * k_b >= code.k())
            .filter(|_| self.has(SetFromK))
        {
            rows.iter_mut()
                .flatten()
                .zip(code.graph().edges())
                .for_each(|(block, edge)| block.shift = usize::from(edge.shifts[other.set()]) % z);
        }
        if self.has(ShiftTakenForEmpty) && !is_two && z == 104 {
            rows[1].retain(|block| block.column != 22);
        }
        let mut codeword = ldpc::encode_by(code, &rows, bits)?;
        if self.has(GraphTwoCut) && is_two {
            codeword[30 * z..].fill(false);
        }
        if self.has(NarrowMask) && z % 64 > 31 {
            codeword[code.k() - code.punctured()..]
                .chunks_mut(z)
                .for_each(|column| column[z / 64 * 64 + 31..].fill(false));
        }
        Ok(codeword)
    }

    /// The place in d of each of the E bits.
    pub(super) fn places(&self, matching: RateMatching) -> Reply<Vec<usize>> {
        matching.validate()?;
        let (RateMatching { code, n_cb, rv, e, .. }, mut filler) =
            (matching, matching.filler_places());
        refuse_if(self.has(ShortRefused) && (1..filler.start).contains(&e), "E is too small")?;
        refuse_if(self.has(NoRepetition) && e + filler.len() > code.n(), "the rate is too low")?;
        let k0 = match () {
            () if self.has(StartInFullBuffer) => code.k0(code.n(), rv)?,
            () if self.has(StartNotAligned) => code.k0(code.n(), rv)? * n_cb / code.n(),
            () if self.has(ParityOffset) && rv > 0 => {
                matching.k0()?.saturating_sub(code.punctured())
            }
            () => matching.k0()?,
        } % n_cb;
        filler.end += usize::from(self.has(EmptyFillerIsOne) && filler.is_empty());
        let turn = Vec::from_iter(
            (k0..n_cb).chain(0..k0).filter(|place| self.has(FillerSent) || !filler.contains(place)),
        );
        Ok(turn.into_iter().cycle().take(e).collect())
    }

    pub(super) fn select(&self, matching: RateMatching, codeword: &BitSlice) -> Reply<Vec<u8>> {
        ensure_length("bits", codeword.len(), matching.code.n())?;
        let (d, places, z) = (to_unpacked(codeword), self.places(matching)?, matching.code.z());
        let mut e = Vec::from_iter(places.iter().map(|&place| d[place]));
        // A read starts inside a column after a turn of a buffer that is no whole number of them.
        if let Some(&last) =
            places.last().filter(|_| self.has(PartialRead) && !matching.filler.is_multiple_of(z))
        {
            e[places.len().saturating_sub(1 + last % z)..].fill(0);
        }
        Ok(e)
    }

    /// The interleaver, or else its inverse.
    pub(super) fn reorder<T: Copy>(&self, values: &[T], qm: usize, interleaves: bool) -> Vec<T> {
        let rows =
            if interleaves == self.has(InterleaverTransposed) { values.len() / qm } else { qm };
        let columns = if self.has(NoInterleaver) { 1 } else { values.len() / rows.max(1) };
        (0..columns).flat_map(|column| values[column..].iter().step_by(columns).copied()).collect()
    }

    pub(super) fn send(&self, format: &TransportFormat, payload: &BitSlice) -> Reply<Bits> {
        ensure_length("payload", payload.len(), format.tbs)?;
        let ((sizes, matchings), mut all) = (self.layout(format)?, Vec::new());
        for (block, matching) in self
            .segment(&self.attach(of_transport_block(format.tbs), payload), sizes)?
            .iter()
            .zip(matchings)
        {
            let selected =
                self.select(matching, &self.encode(sizes.code, sizes.filler(), block)?)?;
            all.extend(self.reorder(&selected, format.qm, true));
        }
        Ok(scrambling::scramble(&from_unpacked(&all), format.c_init)?)
    }
}
