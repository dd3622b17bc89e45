//! What it means that symbols or LLRs are wrong by these amounts.

use lte_suite::Cause;
use lte_vectors::{Request, Response};

use super::theory::{Reading, Theory};
use crate::trial::Miss;

pub(super) fn reading(miss: &Miss) -> Reading {
    match miss.answers()? {
        (_, Response::Symbols(right), Response::Symbols(found)) if right.len() == found.len() => {
            let scaled = |factor| {
                (Cause::Normalisation, format!("Its symbols are {factor:.4} times the right ones."))
            };
            symbol_factor(miss).map(scaled).or_else(|| points(right, found))
        }
        (Request::Demap(_), Response::Llr(right), Response::Llr(found))
            if right.len() == found.len() =>
        {
            magnitudes(right, found)
        }
        _ => None,
    }
}

/// The hypothesis that a demapper is one of those that leave the noise variance out by design.
pub(super) fn unscaled() -> Theory {
    let grounds = "Its LLRs have the right signs, and are the same whatever the noise variance.";
    let theory = Theory::new(Cause::UnscaledLlrs, grounds, |lab, miss| {
        let Some((Request::Demap(_), Response::Llr(right), Response::Llr(found))) = miss.answers()
        else {
            return false;
        };
        let noisier = miss.trial.changed(|request| {
            let Request::Demap(r) = request else { return None };
            r.noise_variance *= 1000.0;
            Some(())
        });
        has_right_signs(right, found)
            && noisier.and_then(|trial| lab.ask(&trial)).as_ref() == Some(&miss.reply)
    });
    theory.narrow()
}

/// A value near zero may take either sign.
fn has_right_signs(right: &[f32], found: &[f32]) -> bool {
    let (scale, ceiling) = (largest(right), largest(found));
    let is_right =
        |(e, a): (&f32, &f32)| e * a > 0.0 || e.abs() < 0.02 * scale || a.abs() < 0.02 * ceiling;
    right.len() == found.len() && right.iter().zip(found).all(is_right)
}

/// The factor by which all symbols of the answer are off, if they are.
pub(super) fn symbol_factor(miss: &Miss) -> Option<f32> {
    let (_, Response::Symbols(right), Response::Symbols(found)) = miss.answers()? else {
        return None;
    };
    common_factor(right.as_flattened(), found.as_flattened(), 0.002)
}

/// Whether the mapper is a table with wrong entries: the same bits always give the same symbol.
fn points(right: &[[f32; 2]], found: &[[f32; 2]]) -> Reading {
    let is_near = |a: [f32; 2], b: [f32; 2]| (a[0] - b[0]).hypot(a[1] - b[1]) < 0.005;
    let pairs = || right.iter().copied().zip(found.iter().copied());
    let mut wrong = pairs().filter(|&(right, found)| !is_near(right, found)).take(64).peekable();
    let &(point, placed) = wrong.peek()?;
    let is_a_table = wrong.all(|(point, placed)| {
        pairs().all(|(right, found)| right != point || is_near(found, placed))
    });
    is_a_table.then(|| {
        (Cause::ConstellationPoint, format!("It puts the point {point:.4?} at {placed:.4?}."))
    })
}

/// The factor that turns `right` into `found`, if one does within `tolerance` of the largest value.
fn common_factor(right: &[f32], found: &[f32], tolerance: f32) -> Option<f32> {
    let dot = |a: &[f32], b: &[f32]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f32>();
    let factor = dot(right, found) / dot(right, right);
    let margin = tolerance * largest(found);
    let fits = right.len() == found.len()
        && right.iter().zip(found).all(|(e, a)| (e * factor - a).abs() <= margin);
    (fits && factor > 0.0 && (factor - 1.0).abs() > tolerance).then_some(factor)
}

fn largest(values: &[f32]) -> f32 {
    values.iter().fold(0.0, |largest, value| value.abs().max(largest))
}

/// LLRs of the right sign and the wrong size.
fn magnitudes(right: &[f32], found: &[f32]) -> Reading {
    let pairs = || right.iter().copied().zip(found.iter().copied());
    let ceiling = largest(found);
    has_right_signs(right, found).then_some(())?;
    let (clipped, free): (Vec<(f32, f32)>, Vec<_>) =
        pairs().partition(|(_, a)| a.abs() >= 0.98 * ceiling);
    let is_right = |&(e, a): &(f32, f32)| (e - a).abs() <= 0.7 + 0.2 * e.abs();
    let is_cut = clipped.iter().filter(|(e, _)| e.abs() > 1.1 * ceiling).count() > 1;
    if is_cut && !free.is_empty() && free.iter().all(is_right) {
        return Some((Cause::LlrSaturation, format!("Its LLRs stop at {ceiling:.2}.")));
    }
    if let Some(factor) = common_factor(right, found, 0.05) {
        return Some((
            Cause::NoiseVariance,
            format!("Its LLRs are {factor:.3} times the right ones."),
        ));
    }
    let grounds = "Its LLRs have the right signs, and other magnitudes.";
    (4 * pairs().filter(|pair| !is_right(pair)).count() > right.len())
        .then(|| (Cause::UnscaledLlrs, grounds.into()))
}
