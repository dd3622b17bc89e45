//! The turbo encoder, 64 bits a step (36.212 5.1.3.2).

use std::sync::OnceLock;

use check_simd::bits::{self, Writer};
use check_simd::{Backend, vectorized};
use fearless_simd::{mask8x64, prelude::*, u8x64};
use lte_tables::QPP;

use super::windows::permutation;
use crate::format::size_index;
use crate::rate_matching::Layout;

/// Encodes code blocks into streams that are ready for the sub-block interleaver.
#[derive(Debug, Default)]
pub(crate) struct Encoder {
    /// y0, y1 and y2: d0, d1 and d2, each led by its dummy bits as zeros.
    pub streams: [Vec<u64>; 3],
    interleaved: Vec<u64>,
    slices: [Vec<[u8; 64]>; 2],
}

impl Encoder {
    /// Encodes `block`, which has the size of `layout` and zeros for fillers.
    pub fn encode(&mut self, backend: Backend, layout: &Layout, block: &[u8]) {
        vectorized!(backend, simd => self.encode_with(simd, layout, block));
    }

    #[inline(always)]
    fn encode_with<S: Simd>(&mut self, simd: S, layout: &Layout, block: &[u8]) {
        // Zeros in front leave an encoder in state zero, so the dummy bits can go through it.
        let end = layout.dummies + layout.k;
        let mut writer = Writer::new(&mut self.streams[0], end + 64);
        writer.push(0, layout.dummies);
        writer.push_bytes(block);
        self.interleave(simd, layout);

        let [y0, y1, y2] = &mut self.streams;
        let tails = [constituent(y0, end, y1), constituent(&self.interleaved, end, y2)];
        // The termination bits are dealt to the streams in turn (5.1.3.2.2).
        for (n, &bit) in tails.as_flattened().iter().enumerate() {
            self.streams[n % 3][end / 64] |= bit << (63 - end % 64 - n / 3);
        }
    }

    #[inline(always)]
    fn interleave<S: Simd>(&mut self, simd: S, layout: &Layout) {
        let eighth = layout.k / 8;
        let [natural, permuted] = &mut self.slices;
        natural.resize(eighth.div_ceil(64), [0; 64]);
        permuted.resize(eighth.div_ceil(64), [0; 64]);
        let zero = u8x64::splat(simd, 0);
        for (chunk, slices) in natural.iter_mut().enumerate() {
            let mut bytes = zero;
            for t in 0..8 {
                let ones = bits::read(&self.streams[0], layout.dummies + t * eighth + 64 * chunk);
                bytes |=
                    mask8x64::from_bitmask(simd, ones).select(u8x64::splat(simd, 1 << t), zero);
            }
            bytes.store_slice(slices);
        }
        SlicedQpp::of(layout.k).permute(natural.as_flattened(), permuted.as_flattened_mut());
        let mut writer = Writer::new(&mut self.interleaved, layout.dummies + layout.k);
        writer.push(0, layout.dummies);
        for t in 0..8 {
            let bit = u8x64::splat(simd, 1 << t);
            for (chunk, slices) in permuted.iter().enumerate() {
                let ones = (u8x64::from_slice(simd, slices) & bit).simd_eq(bit).to_bitmask();
                writer.push(ones, (eighth - 64 * chunk).min(64));
            }
        }
    }
}

/// Writes the parity of the first `end` bits of `input`; returns x\[K\], z\[K\], ... z\[K+2\].
#[inline(always)]
fn constituent(input: &[u64], end: usize, parity: &mut Vec<u64>) -> [u64; 6] {
    /// Times seven bits, this repeats them from the top of a word down to bit 1.
    const EVERY_SEVENTH: u64 = 0x0204_0810_2040_8102;
    let delayed = |earlier: u64, word: u64, by: u32| word >> by | earlier << (64 - by);

    bits::make_room(parity, end + 64);
    // `end` is 4 short of a multiple of 32, so its word holds the final state and the tail.
    let (input, parity) = (&input[..=end / 64], &mut parity[..=end / 64]);
    // The feedback 1 / (1 + D^2 + D^3) is (1 + D^2 + D^3 + D^4) / (1 + D^7). Each word is first
    // divided on its own, in vectors; then the quotient's last seven bits carry into the next.
    let divided = |earlier: u64, u: u64| {
        let product = u ^ delayed(earlier, u, 2) ^ delayed(earlier, u, 3) ^ delayed(earlier, u, 4);
        [7, 14, 28, 56].into_iter().fold(product, |a, by| a ^ a >> by)
    };
    parity[0] = divided(0, input[0]);
    for (a, u) in parity[1..].iter_mut().zip(input.windows(2)) {
        *a = divided(u[0], u[1]);
    }
    let mut last_a = 0;
    for word in parity.iter_mut() {
        let a = *word ^ (last_a >> 6 & 1) ^ ((last_a & 0x7F) * EVERY_SEVENTH);
        *word = a ^ delayed(last_a, a, 1) ^ delayed(last_a, a, 3);
        last_a = a;
    }
    parity[end / 64] &= u64::MAX << (64 - end % 64);
    let [s1, s2, s3] = [0, 1, 2].map(|age| last_a >> (64 - end % 64 + age) & 1);
    [s2 ^ s3, s1 ^ s3, s1 ^ s2, s2, s1, s1]
}

/// The QPP interleaver on slices: bytes whose bit t comes from the t-th eighth of the block.
///
/// A QPP is contention-free, so each slice goes to one slice, with its bits shuffled in one of a few
/// ways. Slice j is kept at j ^ 63, since a vector mask counts from the low bit.
struct SlicedQpp {
    /// For each output slice: its input slice, and its entry of `shuffles`.
    sources: Vec<[u16; 2]>,
    shuffles: Vec<[u8; 256]>,
}

impl SlicedQpp {
    fn of(k: usize) -> &'static Self {
        static TABLES: [OnceLock<SlicedQpp>; QPP.len()] = [const { OnceLock::new() }; QPP.len()];
        let index = size_index(k).expect("a layout is made of a checked size");
        TABLES[index].get_or_init(|| Self::new(&permutation(index)))
    }

    fn new(pi: &[usize]) -> Self {
        let eighth = pi.len() / 8;
        let mut orders: Vec<[usize; 8]> = Vec::new();
        let mut sources = vec![[0; 2]; eighth.next_multiple_of(64)];
        for j in 0..eighth {
            let order = std::array::from_fn(|t| pi[j + t * eighth] / eighth);
            let known = orders.iter().position(|known| *known == order).unwrap_or_else(|| {
                orders.push(order);
                orders.len() - 1
            });
            sources[j ^ 63] = [(pi[j] % eighth) as u16 ^ 63, known as u16];
        }
        let shuffle = |order: [usize; 8]| {
            std::array::from_fn(|byte| (0..8).map(|t| (byte as u8 >> order[t] & 1) << t).sum())
        };
        Self { sources, shuffles: orders.into_iter().map(shuffle).collect() }
    }

    fn permute(&self, natural: &[u8], permuted: &mut [u8]) {
        for (slice, &[source, shuffle]) in permuted.iter_mut().zip(&self.sources) {
            let bits = natural[usize::from(source)];
            *slice = self.shuffles[usize::from(shuffle)][usize::from(bits)];
        }
    }
}
