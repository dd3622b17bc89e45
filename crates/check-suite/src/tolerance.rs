//! How far symbols and LLRs may lie from the reference's, given what an implementation declares.

use std::ops::RangeInclusive;

use check_model::{Conventions, Data, Request};
use check_signal::Symbol;
use check_signal::qam::{Demapping, Qam};
use check_space::shared::QM;

/// The resolution of symbols, taking any scale above 1 for fixed point.
fn symbol_step(conventions: &Conventions) -> f32 {
    if conventions.symbol_scale > 1.0 { 1.0 / conventions.symbol_scale } else { 0.0 }
}

fn constellation(request: &Request) -> Option<Qam> {
    Qam::new(request.parameters().number(QM)?)
}

/// However coarse the declared scale, a symbol must be nearer to its own point than to a neighbour.
pub(crate) fn of_symbols(request: &Request, conventions: &Conventions) -> f32 {
    let nearest = constellation(request).map_or(0.5, |qam| 1.0 / qam.norm() as f32);
    nearest.min(1e-3 + symbol_step(conventions))
}

/// Whether an LLR is right for the exact sum, in an answer that has the values `actual`.
///
/// Sums may saturate at full scale or anywhere beyond, but at one level for each sign.
pub(crate) fn of_sums(
    actual: impl Iterator<Item = f32>,
    conventions: &Conventions,
) -> impl Fn(f32, f32) -> bool + 'static {
    let range = conventions.llr_range();
    let (least, most) =
        actual.fold((-range, range), |(least, most), llr| (least.min(llr), most.max(llr)));
    let slack = 0.01f32.min(0.4 / conventions.unit());
    move |sum, llr| (sum.clamp(least, most) - llr).abs() < slack + 1e-6 * sum.abs()
}

/// An LLR must lie among the max-log, the exact and the piecewise-linear value, give or take 3% and the
/// quantisation.
pub(crate) fn of_demapping(
    request: &Request,
    max_log: &[f32],
    conventions: &Conventions,
) -> Vec<RangeInclusive<f32>> {
    let variance =
        request.data().leaf("noise_variance").and_then(|it| it.number()).unwrap_or(1.0) as f32;
    let (exact, linear) = match (constellation(request), request.data().leaf("symbols")) {
        (Some(qam), Some(Data::Symbols(symbols))) => {
            let complex = Vec::from_iter(symbols.iter().map(|&[i, q]| Symbol::new(i, q)));
            (
                qam.demap(&complex, variance, Demapping::Exact),
                piecewise_linear(qam, symbols, variance),
            )
        }
        _ => Default::default(),
    };
    let range = conventions.llr_range();
    let llr_step = conventions.llr_width.map_or(0.0, |_| 1.0 / conventions.unit());
    // An LLR changes by at most 5 / N0 for a unit change of a symbol.
    let slack = 0.02 + llr_step + 5.0 * symbol_step(conventions) / variance;
    let bounds = |i: usize| {
        let form = |llrs: &[f32]| llrs.get(i).unwrap_or(&max_log[i]).clamp(-range, range);
        let [a, b, c] = [max_log, &exact, &linear].map(form);
        let margin = slack + 0.03 * a.abs();
        a.min(b).min(c) - margin..=a.max(b).max(c) + margin
    };
    (0..max_log.len()).map(bounds).collect()
}

/// The usual approximation: each bit's distance from its nearest decision boundary, with the slope that
/// the max-log LLR has there.
fn piecewise_linear(qam: Qam, symbols: &[[f32; 2]], variance: f32) -> Vec<f32> {
    let (unit, mut llrs) = (1.0 / qam.norm() as f32, Vec::new());
    for mut distances in symbols.iter().copied() {
        for level in (0..qam.qm() / 2).rev() {
            llrs.extend(distances.map(|distance| 4.0 * unit * distance / variance));
            distances = distances.map(|distance| (1 << level) as f32 * unit - distance.abs());
        }
    }
    llrs
}
