//! The blocks that are being decoded side by side, each in a slot of neighbouring lanes.
//!
//! A slot goes by the number of its first lane.

use check_simd::{Aligned, Backend, vectorized};
use fearless_simd::{i16x32, mask16x32, prelude::*};
use lte_phy::crc::Crc;

use super::decisions::{Decisions, Posteriors};
use super::exchange::Exchange;
use super::metrics::{STATE_ZERO_ROWS, States};
use super::seams::{Joining, Seams};
use super::trellis::{Edges, LONGEST_SEGMENT, SAVED_STATES, Segment, Steps, run_backward};
use super::windows::{Windows, window_in};
use super::{Half, LANES, Row, Window, each_lane, load};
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
    /// For each constituent decoder, in its order: the systematic and the parity values.
    systematic: [Aligned<i16>; 2],
    parity: [Aligned<i16>; 2],
    /// The input and the output of the constituent decoder whose turn it is.
    input: Aligned<i16>,
    extrinsic: Aligned<i16>,
    alphas: Aligned<i16>,
    /// For each constituent decoder: x and z of the tail's three steps, in a slot's last lane.
    tails: [[[Row; 3]; 2]; 2],
    /// The backward metrics before those steps.
    terminated: [States; 2],
    /// For each constituent decoder, the metrics that training starts from.
    kept: [Edges; 2],
    /// The metrics that go from one segment to the next.
    edges: Edges,
}

fn window(values: &[i16]) -> &Window {
    values.as_chunks().0.first_chunk().expect("the lanes are prepared")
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
        let [natural, interleaved] = &mut self.systematic;
        for rows in self.parity.iter_mut().chain([interleaved]) {
            rows.at_least(length * LANES);
        }
        for window in [natural, &mut self.input, &mut self.extrinsic] {
            window.at_least(size_of::<Window>() / size_of::<i16>());
        }
        self.alphas.at_least(length.min(LONGEST_SEGMENT) * SAVED_STATES * LANES);
        self.lines = std::array::from_fn(|lane| {
            plan.staged_at(lane)[0] + window_in(lane, plan.windows.count) * length
        });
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
        for ([input, parity], terminated) in self.tails.iter().zip(&mut self.terminated) {
            run_backward(backend, LANES, Steps { input, parity }, &STATE_ZERO_ROWS, terminated);
        }
        let starts = plan.staged_at(0);
        let [natural, interleaved] = &mut self.systematic;
        for (rows, start) in [&mut *natural].into_iter().chain(&mut self.parity).zip(starts) {
            let stream = &self.staging[start - starts[0]..];
            transpose(backend, stream, &self.lines, length, rows, Rows::packed(0));
        }
        let (natural, route) = (window(natural), &plan.windows.routes[0]);
        let (interleaved, inputs) =
            (rows_mut(interleaved, length), rows_mut(&mut self.input, length));
        vectorized!(backend, simd => {
            for (row, source) in interleaved.iter_mut().zip(route.sources()) {
                source.take(simd, natural).store_slice(row);
            }
            let fresh = mask16x32::from_bitmask(simd, fresh_lanes.into());
            let zero = i16x32::splat(simd, 0);
            fresh.select(zero, load(simd, &self.ages)).store_slice(&mut self.ages);
            for (input, channel) in inputs.iter_mut().zip(natural) {
                fresh.select(load(simd, channel), load(simd, input)).store_slice(input);
            }
            if plan.seams != Seams::Exact {
                for Edges { alpha, beta } in &mut self.kept {
                    for rows in [alpha, beta] {
                        for row in rows {
                            fresh.select(zero, load(simd, row)).store_slice(row);
                        }
                    }
                }
            }
        });
    }

    /// Runs one constituent decoder on the first `lanes` lanes.
    pub fn decode(&mut self, backend: Backend, plan: Plan, half: Half, lanes: usize) {
        let (h, windows, length) = (half as usize, plan.windows, plan.windows.length);
        let steps =
            Steps { input: rows(&self.input, length), parity: rows(&self.parity[h], length) };
        let (seams, terminated) = (plan.seams, &self.terminated[h]);
        let joining = Joining { backend, windows, seams, lanes, steps, terminated };
        let middle = seams.middle(length);
        for range in [0..middle, middle..length] {
            match range.start {
                0 => joining.start_first(&self.kept[h], &mut self.edges),
                _ if range.is_empty() => break,
                _ => joining.start_second(&mut self.edges),
            }
            let mut segment = Segment {
                start: range.start,
                steps: steps.within(range.clone()),
                edges: &mut self.edges,
                marks: seams.marks(length),
                kept: &mut self.kept[h],
                alphas: &mut self.alphas,
                extrinsic: &mut rows_mut(&mut self.extrinsic, length)[range],
            };
            segment.decode(backend, lanes);
        }
    }

    fn posteriors(&self) -> Posteriors<'_> {
        Posteriors { input: window(&self.input), extrinsic: window(&self.extrinsic) }
    }

    /// The slots that may pass their CRC after `half`. Bits of other lanes mean nothing.
    pub fn promising(&self, backend: Backend, plan: Plan, half: Half) -> u32 {
        let Some(crc) = plan.crc else { return 0 };
        self.posteriors().promising(backend, plan.windows.syndromes(crc, half), plan.windows.count)
    }

    /// Whether the result of `half` goes against some systematic value of the block in `slot`.
    pub fn overturns(&self, backend: Backend, plan: Plan, half: Half, slot: usize) -> bool {
        let systematic = rows(&self.systematic[half as usize], plan.windows.length);
        self.posteriors().overturning(backend, systematic) & plan.windows.lanes_from(slot) != 0
    }

    /// Renews the decisions from the result of `half`.
    pub fn decide(&mut self, backend: Backend, plan: Plan, half: Half) {
        let (input, extrinsic) = (window(&self.input), window(&self.extrinsic));
        let route = (half == Half::Second).then_some(&plan.windows.routes[1]);
        self.decisions.renew(backend, Posteriors { input, extrinsic }, route, plan.windows.length);
    }

    /// Hands the result of `half` to the other decoder.
    pub fn exchange(&mut self, backend: Backend, plan: Plan, half: Half, extrinsic_scaling: bool) {
        let (h, length) = (half as usize, plan.windows.length);
        let exchange = Exchange {
            route: &plan.windows.routes[h],
            extrinsic_scaling,
            ages: &mut self.ages,
            extrinsic: window(&self.extrinsic),
            systematic: rows(&self.systematic[1 - h], length),
        };
        exchange.run(backend, rows_mut(&mut self.input, length));
    }
}
