//! Finds the parity bits w for which H [c w] = 0, a whole column of Z bits at a time.

use check_simd::bits::{self, Writer};
use check_simd::{Backend, vectorized};
use fearless_simd::{prelude::*, u64x8};
use nr_phy::LdpcCode;
use nr_tables::Circulant;

use super::{CORE_ROWS, MAX_SHARED_COLUMNS};

/// A column in its first Z bits. The rest means nothing.
type Column = [u64; 8];

/// A column twice in a row, so that any rotation of it is a plain run of bits.
type Doubled = [u64; 16];

#[derive(Debug, Default)]
pub(crate) struct Encoder {
    code: Option<LdpcCode>,
    rows: Vec<Vec<Circulant>>,
    codeword: Vec<u64>,
}

impl Encoder {
    /// At least the first `reach` bits of d, for the K bits of `input`.
    pub fn encode(
        &mut self,
        backend: Backend,
        code: LdpcCode,
        input: &[u64],
        reach: usize,
    ) -> &[u64] {
        if self.code.replace(code) != Some(code) {
            self.rows.resize_with(code.graph().rows(), Vec::new);
            self.rows.iter_mut().for_each(Vec::clear);
            code.circulants().for_each(|block| self.rows[block.row].push(block));
        }
        let needed = (reach + code.punctured()).saturating_sub(code.k()).div_ceil(code.z());
        let (rows, mut writer) =
            (&self.rows[..needed.max(CORE_ROWS)], Writer::new(&mut self.codeword, code.n()));
        writer.copy(input, code.punctured(), code.k() - code.punctured());
        vectorized!(backend, simd => write_parity(simd, code, rows, input, &mut writer));
        &self.codeword
    }
}

#[inline(always)]
fn write_parity<S: Simd>(
    simd: S,
    code: LdpcCode,
    rows: &[Vec<Circulant>],
    input: &[u64],
    writer: &mut Writer,
) {
    let (z, first) = (code.z(), code.graph().systematic_columns());
    let mut columns = [[0; 16]; MAX_SHARED_COLUMNS];
    for (j, column) in columns[..first].iter_mut().enumerate() {
        double(input, j * z, z, column);
    }

    // In the sum of the core rows, every block of the parity columns meets its like and cancels,
    // but for one of the three in the first.
    let (mut sums, mut unpaired) = ([u64x8::splat(simd, 0); CORE_ROWS], 0);
    for (sum, row) in sums.iter_mut().zip(rows) {
        for block in row {
            if block.column < first {
                *sum ^= rotated(simd, &columns[block.column], block.shift);
            } else if block.column == first {
                unpaired ^= block.shift;
            }
        }
    }
    let (total, mut doubled) = ((sums[0] ^ sums[1] ^ sums[2] ^ sums[3]).to_array(), [0; 16]);
    double(&total, 0, z, &mut doubled);
    double(&doubled, z - unpaired, z, &mut columns[first]);
    writer.copy(&columns[first], 0, z);

    // Each row then ends in one more column, unshifted. The last core row has nothing left to say.
    for (i, row) in rows.iter().enumerate().filter(|(i, _)| *i != CORE_ROWS - 1) {
        let (mut sum, done) =
            if i < CORE_ROWS { (sums[i], first) } else { (u64x8::splat(simd, 0), 0) };
        for block in row[..row.len() - 1].iter().rev().take_while(|block| block.column >= done) {
            sum ^= rotated(simd, &columns[block.column], block.shift);
        }
        let column: Column = sum.to_array();
        for (word, &bits) in column[..z.div_ceil(64)].iter().enumerate() {
            writer.push(bits, (z - 64 * word).min(64));
        }
        if i < CORE_ROWS {
            double(&column, 0, z, &mut columns[first + 1 + i]);
        }
    }
}

/// Makes `column`, which is zero, the `z` bits of `source` from position `at`, twice.
#[inline(always)]
fn double(source: &[u64], at: usize, z: usize, column: &mut Doubled) {
    for word in 0..z.div_ceil(64) {
        let bits = bits::read(source, at + 64 * word) & u64::MAX << (64 - (z - 64 * word).min(64));
        column[word] |= bits;
        column[word + z / 64] |= bits >> (z % 64);
        column[word + z / 64 + 1] |= bits << 1 << (63 - z % 64);
    }
}

#[inline(always)]
fn rotated<S: Simd>(simd: S, column: &Doubled, shift: usize) -> u64x8<S> {
    let (words, bit) = (&column[shift / 64 % 8..][..9], (shift % 64) as u32);
    u64x8::from_slice(simd, &words[..8]) << bit
        | u64x8::from_slice(simd, &words[1..]) >> 1 >> (63 - bit)
}
