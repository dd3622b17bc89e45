//! Passing extrinsic values through the interleaver, and the hard decisions made on the way.

use fearless_simd::{i16x32, prelude::*, u8x64};
use lte_phy::crc::Crc;

use super::windows::{Shuffle, Windows};
use super::{EXTRINSIC_LIMIT, LANES, Row};

/// Extrinsic weights are in sixteenths.
pub(super) const FULL_WEIGHT: i16 = 16;

/// The constituent decoder that has just run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Half {
    First,
    Second,
}

/// What the posterior LLRs say, lane by lane.
#[derive(Debug, Default)]
pub(super) struct Decisions {
    /// The bits of 16 steps a row, the last in the low bit.
    pub bits: Vec<Row>,
    /// The lane's term of the low 16 bits of the CRC remainder.
    pub syndrome: Row,
    /// The smallest magnitude; zero if some bit has no evidence.
    pub weakest: Row,
    /// Negative if some decision goes against its channel value.
    pub overturned: Row,
}

pub(super) struct Exchange<'a> {
    pub windows: &'static Windows,
    pub crc: Option<Crc>,
    /// The weight of extrinsic values in each lane.
    pub weights: &'a Row,
    pub systematic: &'a [Row],
    /// The output of the decoder that has just run, in its own order.
    pub extrinsic: &'a [Row],
    /// The input of the first decoder; after its half, that of the second in natural order.
    pub natural: &'a mut [Row],
    /// The input of the second decoder.
    pub interleaved: &'a mut [Row],
}

impl Exchange<'_> {
    /// Prepares the other decoder's input, and makes `decisions` if given.
    #[inline(always)]
    pub fn run<S: Simd>(&mut self, simd: S, half: Half, decisions: Option<&mut Decisions>) {
        // Each arm becomes a loop of its own, without these branches.
        match (half, decisions) {
            (Half::First, None) => self.pass(simd, Half::First, None),
            (Half::Second, None) => self.pass(simd, Half::Second, None),
            (Half::First, Some(made)) => self.pass(simd, Half::First, Some(made)),
            (Half::Second, Some(made)) => self.pass(simd, Half::Second, Some(made)),
        }
    }

    #[inline(always)]
    fn pass<S: Simd>(&mut self, simd: S, half: Half, mut decisions: Option<&mut Decisions>) {
        let windows = self.windows;
        let (length, zero) = (windows.length, i16x32::splat(simd, 0));
        let (systematic, natural) = (&self.systematic[..length], &mut self.natural[..length]);
        let (extrinsics, interleaved) = (self.extrinsic, &mut *self.interleaved);
        let (there, back) = (&windows.interleave[..], &windows.deinterleave[..]);
        let syndromes = self.crc.map_or(&[][..], |crc| windows.syndromes(crc));
        let (syndrome_rows, weights) = (syndromes.as_chunks().0, load(simd, self.weights));
        let is_cut = windows.count > 1;
        let (mut bits, mut syndrome, mut overturned) = (zero, zero, zero);
        let mut weakest = i16x32::splat(simd, i16::MAX);

        for (row, &twin) in windows.interleaved_row[..length].iter().enumerate() {
            let twin = usize::from(twin);
            let extrinsic = match half {
                Half::First => load(simd, &extrinsics[row]),
                Half::Second => shuffle(simd, load(simd, &extrinsics[twin]), back.get(row)),
            };
            let channel = load(simd, &systematic[row]);
            let posterior = load(simd, &natural[row]) + extrinsic;
            // Rounding never takes a value to zero, so no evidence is lost altogether.
            let limited = extrinsic.max(-EXTRINSIC_LIMIT).min(EXTRINSIC_LIMIT);
            let input = channel + ((limited * weights + FULL_WEIGHT / 2) >> FULL_WEIGHT.ilog2());
            input.store_slice(&mut natural[row]);
            if half == Half::First {
                shuffle(simd, input, there.get(row)).store_slice(&mut interleaved[twin]);
            }

            let Some(decisions) = &mut decisions else { continue };
            let ones = posterior >> 15;
            bits = bits + bits - ones;
            bits.store_slice(&mut decisions.bits[row / 16]);
            weakest = weakest.min(posterior.abs());
            overturned |= (posterior ^ channel) & -channel.abs();
            if is_cut {
                if let Some(terms) = syndrome_rows.get(row) {
                    syndrome ^= ones & load(simd, terms);
                }
            } else if let Some(&term) = syndromes.get(row) {
                syndrome ^= ones & term;
            }
        }
        if let Some(decisions) = decisions {
            syndrome.store_slice(&mut decisions.syndrome);
            weakest.store_slice(&mut decisions.weakest);
            overturned.store_slice(&mut decisions.overturned);
        }
    }
}

#[inline(always)]
pub(super) fn load<S: Simd>(simd: S, row: &Row) -> i16x32<S> {
    i16x32::from_slice(simd, row)
}

#[inline(always)]
fn shuffle<S: Simd>(simd: S, values: i16x32<S>, shuffle: Option<&Shuffle>) -> i16x32<S> {
    let Some(Shuffle(sources)) = shuffle else { return values };
    if cfg!(target_arch = "x86_64") && S::i16s::LEN == 8 {
        // SSE2 cannot shuffle by a table, and moving lanes is half the work of moving bytes.
        let (values, mut shuffled) = (values.to_array(), [0; LANES]);
        for lane in 0..LANES {
            shuffled[lane] = values[usize::from(sources[2 * lane] / 2) % LANES];
        }
        return load(simd, &shuffled);
    }
    values.swizzle_dyn(u8x64::from_slice(simd, sources))
}
