//! Finds the parity bits w for which H [c w] = 0, a whole column of Z bits at a time.

use check_simd::bits::{self, Writer};
use check_simd::{Backend, vectorized};
use fearless_simd::{prelude::*, u64x8};
use nr_phy::LdpcCode;
use nr_tables::Circulant;

use super::{CORE_ROWS, MAX_SHARED_COLUMNS};

/// A column twice in a row, so that any rotation of it is a plain run of bits.
type Doubled = [u64; 16];

#[derive(Debug, Default)]
pub(crate) struct Encoder {
    code: Option<LdpcCode>,
    rows: Vec<Vec<Circulant>>,
    /// The input between margins.
    padded: Vec<u64>,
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
        self.padded.resize(code.k() / 64 + 12, 0);
        self.padded[1..][..code.k().div_ceil(64)].copy_from_slice(&input[..code.k().div_ceil(64)]);
        vectorized!(backend, simd => {
            writer.copy(input, code.punctured(), code.k() - code.punctured());
            write_parity(simd, code, rows, &self.padded, &mut writer);
        });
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
        double(simd, input, 64 + j * z, z, column);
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
    double_sum(simd, sums[0] ^ sums[1] ^ sums[2] ^ sums[3], z, &mut columns[first]);
    double_sum(simd, rotated(simd, &columns[first], z - unpaired), z, &mut columns[first]);
    writer.copy(&columns[first], 0, z);

    // Each row then ends in one more column, unshifted. The last core row has nothing left to say.
    for (i, row) in rows.iter().enumerate().filter(|(i, _)| *i != CORE_ROWS - 1) {
        let (mut sum, done) =
            if i < CORE_ROWS { (sums[i], first) } else { (u64x8::splat(simd, 0), 0) };
        for block in row[..row.len() - 1].iter().rev().take_while(|block| block.column >= done) {
            sum ^= rotated(simd, &columns[block.column], block.shift);
        }
        let column = sum.to_array();
        for (word, &bits) in column[..z.div_ceil(64)].iter().enumerate() {
            writer.push(bits, (z - 64 * word).min(64));
        }
        if i < CORE_ROWS {
            double_sum(simd, sum, z, &mut columns[first + 1 + i]);
        }
    }
}

/// Makes `column` the `z` bits of `source` from position `at`, twice. They have a word before them.
#[inline(always)]
fn double<S: Simd>(simd: S, source: &[u64], at: usize, z: usize, column: &mut Doubled) {
    let (first, of_second) = (read(simd, source, at), u64::MAX >> (z % 64));
    let seam =
        bits::read(source, at + z / 64 * 64) & !of_second | bits::read(source, at) >> (z % 64);
    first.store_slice(&mut column[..8]);
    read(simd, source, at - z % 64).store_slice(&mut column[z / 64..][..8]);
    column[z / 64] = seam;
}

#[inline(always)]
fn double_sum<S: Simd>(simd: S, sum: u64x8<S>, z: usize, column: &mut Doubled) {
    let mut padded = [0; 10];
    sum.store_slice(&mut padded[1..9]);
    double(simd, &padded, 64, z, column);
}

/// The column in its first Z bits. The rest means nothing.
#[inline(always)]
fn rotated<S: Simd>(simd: S, column: &Doubled, shift: usize) -> u64x8<S> {
    read(simd, column, shift % 512)
}

/// The 512 bits from position `at`.
#[inline(always)]
fn read<S: Simd>(simd: S, words: &[u64], at: usize) -> u64x8<S> {
    let (words, bit) = (&words[at / 64..][..9], (at % 64) as u32);
    u64x8::from_slice(simd, &words[..8]) << bit
        | u64x8::from_slice(simd, &words[1..]) >> 1 >> (63 - bit)
}
