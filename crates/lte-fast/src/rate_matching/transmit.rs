//! Bit collection and selection.

use std::ops::Range;

use check_simd::bits::Writer;
use check_simd::{Backend, vectorized};
use fearless_simd::{prelude::*, u8x64};
use lte_phy::rate_matching::RateMatching;

use super::{COLUMNS, Layout};

/// Reads the sub-block interleavers by columns.
#[derive(Debug, Default)]
pub(crate) struct Collector {
    /// The rows of y0, and then those of y1 and y2 in turn, as the circular buffer takes them.
    rows: Vec<u32>,
    /// Byte 0, 1, 2 and 3 of every row, the last row first: one vector comparison on these gives
    /// 64 bits of a column.
    planes: [Vec<u8>; 4],
}

impl Collector {
    /// Fills `buffer` from the streams `y`, each led by its dummy bits.
    pub fn collect(
        &mut self,
        backend: Backend,
        layout: &Layout,
        y: &[Vec<u64>; 3],
        buffer: &mut Vec<u64>,
    ) {
        vectorized!(backend, simd => {
            self.write_rows(layout.rows, y);
            self.read_columns(simd, layout, Writer::new(buffer, layout.len()));
        });
    }

    #[inline(always)]
    fn write_rows(&mut self, count: usize, y: &[Vec<u64>; 3]) {
        // A word is two rows; with R odd, the surplus row of y0 is overwritten and the others cut.
        let words = count.div_ceil(2);
        self.rows.resize(count + 4 * words, 0);
        for (rows, &y0) in self.rows.as_chunks_mut().0.iter_mut().zip(&y[0][..words]) {
            *rows = [(y0 >> 32) as u32, y0 as u32];
        }
        let (y1, y2, y2_next) = (&y[1][..words], &y[2][..words], &y[2][1..][..words]);
        for (i, rows) in self.rows[count..].as_chunks_mut().0[..words].iter_mut().enumerate() {
            let (y1, y2) = (y1[i], y2[i] << 1 | y2_next[i] >> 63);
            *rows = [(y1 >> 32) as u32, (y2 >> 32) as u32, y1 as u32, y2 as u32];
        }
        for (byte, plane) in self.planes.iter_mut().enumerate() {
            plane.resize(3 * count + 64, 0);
            for (entry, row) in plane[64..].iter_mut().zip(self.rows[..3 * count].iter().rev()) {
                *entry = (row >> (24 - 8 * byte)) as u8;
            }
        }
    }

    #[inline(always)]
    fn read_columns<S: Simd>(&self, simd: S, layout: &Layout, mut writer: Writer) {
        let rows = layout.rows;
        for column in &layout.columns {
            self.copy_column(simd, column.place, column.nulls..rows, &mut writer);
        }
        for column in &layout.columns {
            for row in column.v2_nulls..column.nulls {
                writer.push(u64::from(self.rows[rows + 2 * row + 1]) << (32 + column.place), 1);
            }
            let end = 3 * rows - usize::from(column.place == COLUMNS - 1);
            self.copy_column(simd, column.place, rows + 2 * column.nulls..end, &mut writer);
        }
    }

    #[inline(always)]
    fn copy_column<S: Simd>(&self, simd: S, place: usize, rows: Range<usize>, writer: &mut Writer) {
        let (plane, bit) = (&self.planes[place / 8], u8x64::splat(simd, 0x80 >> (place % 8)));
        let mut row = rows.start;
        while row < rows.end {
            let bytes = u8x64::from_slice(simd, &plane[plane.len() - row - 64..][..64]);
            writer.push((bytes & bit).simd_eq(bit).to_bitmask(), (rows.end - row).min(64));
            row += 64;
        }
    }
}

/// Appends the E bits that `matching` takes from `buffer`.
#[inline(always)]
pub(crate) fn select(
    layout: &Layout,
    matching: &RateMatching,
    buffer: &[u64],
    writer: &mut Writer,
) {
    for run in layout.runs(matching) {
        writer.copy(buffer, run.start, run.len());
    }
}
