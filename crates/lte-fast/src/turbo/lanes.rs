//! The blocks that are being decoded side by side, each in a slot of neighbouring lanes.
//!
//! A slot goes by the number of its first lane.

use fearless_simd::{i16x32, mask16x32, prelude::*};
use lte_phy::crc::Crc;

use super::exchange::{Decisions, Exchange, Half, load};
use super::seams::Seams;
use super::trellis::{Edges, STATES, Steps, Strip};
use super::windows::Windows;
use super::{LANES, Row, each_lane};
use crate::aligned::Aligned;
use crate::backend::{Backend, vectorized};
use crate::bits::Writer;
use crate::rate_matching::COLUMNS;
use crate::transpose::{Rows, transpose};

/// What blocks must have in common to share the lanes.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plan {
    pub windows: &'static Windows,
    pub crc: Option<Crc>,
    pub seams: Seams,
}

impl PartialEq for Plan {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.windows, other.windows)
            && (self.crc, self.seams) == (other.crc, other.seams)
    }
}

impl Plan {
    /// Where d0, d1 and d2 of `slot` start in the staging area. There is room for dummy bits before
    /// each, and for as much again after.
    pub fn staged_at(&self, slot: usize) -> [usize; 3] {
        let stride = (self.windows.k + 4).next_multiple_of(COLUMNS) + COLUMNS;
        let dummies = stride - COLUMNS - (self.windows.k + 4);
        let start = 3 * (slot >> self.windows.count.ilog2()) * stride + dummies;
        [start, start + stride, start + 2 * stride]
    }
}

#[derive(Debug, Default)]
pub(super) struct Lanes {
    /// Every slot's streams in their own order: see [`Plan::staged_at`].
    pub staging: Aligned<i16>,
    pub decisions: Decisions,
    /// Where each lane's window of d0 is in `staging`.
    lines: [usize; LANES],
    ages: Row,
    /// The three streams, a row a step.
    channel: [Aligned<i16>; 3],
    /// The inputs of the two constituent decoders.
    inputs: [Aligned<i16>; 2],
    extrinsic: Aligned<i16>,
    alphas: Aligned<i16>,
    /// For each constituent decoder: x and z of the tail's three steps, in a slot's last lane.
    tails: [[[Row; 3]; 2]; 2],
    edges: [Edges; 2],
}

fn rows(values: &[i16], length: usize) -> &[Row] {
    &values.as_chunks().0[..length]
}

fn rows_mut(values: &mut [i16], length: usize) -> &mut [Row] {
    &mut values.as_chunks_mut().0[..length]
}

impl Lanes {
    /// Makes room for `plan`. No block may be in flight.
    pub fn prepare(&mut self, plan: Plan) {
        let length = plan.windows.length;
        self.staging.at_least(plan.staged_at(LANES)[0]);
        for rows in self.channel.iter_mut().chain(&mut self.inputs).chain([&mut self.extrinsic]) {
            rows.at_least(length * LANES);
        }
        self.alphas.at_least(length / 2 * STATES * LANES);
        self.decisions.bits.resize(length.div_ceil(16), [0; LANES]);
        let window = |lane: usize| lane & (plan.windows.count - 1);
        self.lines = std::array::from_fn(|lane| plan.staged_at(lane)[0] + window(lane) * length);
    }

    /// Starts on the staged blocks of the slots that have a bit in `fresh`; the others go on.
    pub fn load(&mut self, backend: Backend, plan: Plan, fresh: u32) {
        let Windows { k, count, length, .. } = *plan.windows;
        let mut fresh_lanes = 0;
        for slot in each_lane(fresh) {
            fresh_lanes |= plan.windows.lanes_from(slot);
            let last_lane = (slot + count - 1) % LANES;
            for (stream, start) in plan.staged_at(slot).into_iter().enumerate() {
                for (i, &value) in self.staging[start + k..][..4].iter().enumerate() {
                    // The termination bits were dealt to the streams in turn (36.212 5.1.3.2.2).
                    let n = 3 * i + stream;
                    self.tails[n / 6][n % 2][n % 6 / 2][last_lane] = value;
                }
            }
        }
        let starts = plan.staged_at(0);
        for (rows, start) in self.channel.iter_mut().zip(starts) {
            let stream = &self.staging[start - starts[0]..];
            transpose(backend, stream, &self.lines, length, rows, Rows::packed(0));
        }
        vectorized!(backend, simd => {
            let fresh = mask16x32::from_bitmask(simd, fresh_lanes.into());
            let zero = i16x32::splat(simd, 0);
            fresh.select(zero, load(simd, &self.ages)).store_slice(&mut self.ages);
            let inputs = rows_mut(&mut self.inputs[0], length);
            for (input, channel) in inputs.iter_mut().zip(rows(&self.channel[0], length)) {
                fresh.select(load(simd, channel), load(simd, input)).store_slice(input);
            }
            for edges in &mut self.edges {
                for metrics in [&mut edges.alpha, &mut edges.beta] {
                    for row in metrics {
                        fresh.select(zero, load(simd, row)).store_slice(row);
                    }
                }
            }
        });
    }

    /// Runs one constituent decoder on the first `lanes` lanes.
    pub fn decode(&mut self, backend: Backend, plan: Plan, half: Half, lanes: usize) {
        let (h, length) = (half as usize, plan.windows.length);
        let (input, parity) = (rows(&self.inputs[h], length), rows(&self.channel[1 + h], length));
        let (steps, edges) = (Steps { input, parity }, &mut self.edges[h]);
        let tail = Steps { input: &self.tails[h][0], parity: &self.tails[h][1] };
        plan.seams.join(backend, plan.windows, lanes, steps, tail, edges);
        let (alphas, extrinsic) = (&mut *self.alphas, rows_mut(&mut self.extrinsic, length));
        vectorized!(backend, simd => for strip in Strip::covering(simd, lanes) {
            strip.decode(steps, edges, plan.seams.training(), alphas, extrinsic);
        });
    }

    /// Hands the result of `half` to the other decoder, and renews the decisions if asked to.
    pub fn exchange(
        &mut self,
        backend: Backend,
        plan: Plan,
        half: Half,
        extrinsic_scaling: bool,
        decide: bool,
    ) {
        let length = plan.windows.length;
        let [natural, interleaved] = self.inputs.each_mut().map(|input| rows_mut(input, length));
        let mut exchange = Exchange {
            windows: plan.windows,
            crc: plan.crc,
            extrinsic_scaling,
            ages: &mut self.ages,
            systematic: rows(&self.channel[0], length),
            extrinsic: rows(&self.extrinsic, length),
            natural,
            interleaved,
        };
        let decisions = decide.then_some(&mut self.decisions);
        vectorized!(backend, simd => exchange.run(simd, half, decisions));
    }

    /// Writes the K decided bits of `slot`.
    pub fn read(&self, plan: Plan, slot: usize, words: &mut Vec<u64>) {
        let (mut writer, length) = (Writer::new(words, plan.windows.k), plan.windows.length);
        let (whole, rest) = self.decisions.bits.split_at(length / 64 * 4);
        for lane in slot..slot + plan.windows.count {
            let bits = |row: &Row| u64::from(row[lane % LANES] as u16);
            for [a, b, c, d] in whole.as_chunks().0 {
                writer.push(bits(a) << 48 | bits(b) << 32 | bits(c) << 16 | bits(d), 64);
            }
            for (i, row) in rest.iter().enumerate() {
                let count = (length % 64 - 16 * i).min(16);
                writer.push(bits(row) << (64 - count), count);
            }
        }
    }
}
