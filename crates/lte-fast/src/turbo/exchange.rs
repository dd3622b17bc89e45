//! Passing extrinsic values through the interleaver, and the hard decisions made on the way.

use fearless_simd::{i16x32, mask16x32, prelude::*, u8x64};
use lte_phy::crc::Crc;

use super::windows::{Shuffle, Windows};
use super::{EXTRINSIC_LIMIT, LANES, Row};

/// Extrinsic weights are in sixteenths.
const FULL_WEIGHT: i16 = 16;

/// Max-log overrates its extrinsic values, and most so at first. Their weight starts here and rises
/// by one after each of these numbers of half iterations. That gains 0.02 dB over a constant 3/4.
const FIRST_WEIGHT: i16 = 10;
const RISES: [i16; 4] = [1, 3, 7, 10];

/// The constituent decoder that has just run.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Half {
    First,
    Second,
}

/// What the posterior LLRs say. The masks have a bit for each lane.
#[derive(Debug, Default)]
pub(super) struct Decisions {
    /// The bits of 16 steps a row, the last in the low bit.
    pub bits: Vec<Row>,
    /// At a block's first lane: the low 16 bits of its CRC remainder are zero.
    pub promising: u32,
    /// Some bit has no evidence.
    pub undecided: u32,
    /// Some decision goes against its channel value.
    pub overturned: u32,
}

pub(super) struct Exchange<'a> {
    pub windows: &'static Windows,
    pub crc: Option<Crc>,
    pub extrinsic_scaling: bool,
    /// The half iterations that each lane's block has been through, before this one.
    pub ages: &'a mut Row,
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
        let (syndrome_rows, weights) =
            (syndromes.as_chunks().0, weights(simd, self.extrinsic_scaling, self.ages));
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
            decisions.promising = lanes(sum_windows(syndrome, windows.count).simd_eq(0));
            decisions.undecided = lanes(weakest.simd_eq(0));
            decisions.overturned = lanes(overturned.simd_lt(0));
        }
    }
}

/// The weight of extrinsic values in each lane. Makes the lanes half an iteration older.
#[inline(always)]
fn weights<S: Simd>(simd: S, scaling: bool, ages: &mut Row) -> i16x32<S> {
    let (age, mut weights) = (load(simd, ages), i16x32::splat(simd, FIRST_WEIGHT));
    age.saturating_add(1).store_slice(ages);
    for rise in RISES {
        weights = age.simd_ge(rise).select(weights + 1, weights);
    }
    if scaling { weights } else { i16x32::splat(simd, FULL_WEIGHT) }
}

/// In each lane, the XOR of the `count` lanes from there on.
#[inline(always)]
fn sum_windows<S: Simd>(mut terms: i16x32<S>, count: usize) -> i16x32<S> {
    for step in 0..count.ilog2() {
        terms ^= match step {
            0 => terms.rotate_elements_left::<1>(),
            1 => terms.rotate_elements_left::<2>(),
            2 => terms.rotate_elements_left::<4>(),
            3 => terms.rotate_elements_left::<8>(),
            _ => terms.rotate_elements_left::<16>(),
        };
    }
    terms
}

#[inline(always)]
fn lanes<S: Simd>(mask: mask16x32<S>) -> u32 {
    mask.to_bitmask() as u32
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
