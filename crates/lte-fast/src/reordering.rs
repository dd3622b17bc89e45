//! The uplink channel interleaver (36.212 5.2.2.8) and the proposed bit swap.

use check_simd::bits::{self, Writer};
use lte_phy::bit_swap::BitSwap;
use lte_phy::{AnyFormat, Link};

/// The interleaver's matrix: written by rows, read by columns, `group` bits an entry.
#[derive(Clone, Copy)]
pub(crate) struct Interleaver {
    group: usize,
    columns: usize,
    rows: usize,
}

impl Interleaver {
    /// The interleaver of a valid `format`, if it has one.
    pub fn of(format: &AnyFormat) -> Option<Self> {
        let Link::Uplink { n_symb: columns } = format.link else { return None };
        let group = format.modulation.qm() * format.layers;
        Some(Self { group, columns, rows: format.g / (group * columns) })
    }

    pub fn interleave(self, input: &[u64], output: &mut Vec<u64>) {
        let Self { group, columns, rows } = self;
        let mut writer = Writer::new(output, group * columns * rows);
        for column in 0..columns {
            for row in 0..rows {
                writer.push(bits::read(input, (row * columns + column) * group), group);
            }
        }
    }

    pub fn deinterleave(self, input: &[f32], output: &mut Vec<f32>) {
        output.resize(input.len(), 0.0);
        // With its size known, an entry moves in a register rather than through `memcpy`.
        match self.group {
            2 => self.deinterleave_entries::<2>(input, output),
            4 => self.deinterleave_entries::<4>(input, output),
            6 => self.deinterleave_entries::<6>(input, output),
            8 => self.deinterleave_entries::<8>(input, output),
            10 => self.deinterleave_entries::<10>(input, output),
            12 => self.deinterleave_entries::<12>(input, output),
            16 => self.deinterleave_entries::<16>(input, output),
            20 => self.deinterleave_entries::<20>(input, output),
            _ => unreachable!("the uplink has up to two layers of up to 1024QAM"),
        }
    }

    fn deinterleave_entries<const GROUP: usize>(self, input: &[f32], output: &mut [f32]) {
        let input = input.as_chunks::<GROUP>().0;
        for (row, entries) in output.as_chunks_mut().0.chunks_exact_mut(self.columns).enumerate() {
            for (column, entry) in entries.iter_mut().enumerate() {
                *entry = input[column * self.rows + row];
            }
        }
    }
}

/// Reorders each symbol of the `g` bits of `input`.
pub(crate) fn swap(swap: BitSwap, g: usize, input: &[u64], output: &mut Vec<u64>) {
    let (order, mut writer) = (swap.order(), Writer::new(output, g));
    for at in (0..g).step_by(order.len()) {
        let symbol = bits::read(input, at);
        let swapped =
            order.iter().rev().fold(0, |later, &bit| later >> 1 | symbol << bit & 1 << 63);
        writer.push(swapped, order.len());
    }
}

/// Copies `input` with each symbol's LLRs back in order.
pub(crate) fn unswap(swap: BitSwap, input: &[f32], output: &mut Vec<f32>) {
    let order = swap.order();
    output.resize(input.len(), 0.0);
    for (restored, symbol) in output.chunks_mut(order.len()).zip(input.chunks(order.len())) {
        for (&bit, &llr) in order.iter().zip(symbol) {
            restored[usize::from(bit)] = llr;
        }
    }
}
