//! The vectors of modulation and demapping (36.211 7.1).

use lte_phy::{Constellation, llr};

use crate::operations::Response;
use crate::operations::Step;
use crate::request::{Demap, Modulate};
use crate::vector::Vector;
use crate::{author, stimulus};
use check_model::BitString;
use check_model::Reply;

/// The labels of all points, in order.
fn every_point(modulation: Constellation) -> BitString {
    let qm = modulation.qm();
    (0..1 << qm).flat_map(|label| (0..qm).rev().map(move |bit| label >> bit & 1 == 1)).collect()
}

/// Four decimals are finer than any demapper's input, and keep the file short.
fn rounded(value: f32) -> f32 {
    (value * 1e4).round() / 1e4
}

/// The noise variance at which the weakest bit of a noiseless point has an LLR of `llr`.
fn variance_for(modulation: Constellation, llr: f64) -> f32 {
    rounded((4.0 / llr / (modulation.norm() * modulation.norm())) as f32)
}

/// Every point without noise: each LLR must have the sign of its bit.
pub fn clean_demapping(modulation: Constellation) -> Reply<Step> {
    let bits = every_point(modulation);
    let symbols = modulation
        .modulate(&bits)?
        .iter()
        .map(|symbol| [symbol.re, symbol.im].map(rounded))
        .collect();
    let request =
        Demap { qm: modulation.qm(), noise_variance: variance_for(modulation, 4.0), symbols };
    Ok(Step {
        signs_only: true,
        ..Step::new(request, Response::Llr(llr::from_bits(&bits, 1.0).into()))
    })
}

/// The mapper's and the demapper's vectors for one constellation, which their names call `label`.
pub fn vectors(modulation: Constellation, label: &str) -> Reply<Vec<Vector>> {
    let qm = modulation.qm();
    let bits = stimulus::payload(stimulus::seed(label), 37 * qm);
    let mut vectors = vec![
        Vector::new(
            format!("modulation/map/{label}/every-point"),
            "a wrong point or a wrong normalisation",
            vec![author::answered(Modulate { qm, bits: every_point(modulation) })?],
        ),
        Vector::new(
            format!("modulation/map/{label}/odd-length"),
            "the last symbols of a vector register lost",
            vec![author::answered(Modulate { qm, bits })?],
        ),
        Vector::new(
            format!("modulation/demap/{label}/every-point"),
            "a wrong decision boundary or bit order",
            vec![clean_demapping(modulation)?],
        ),
    ];
    let noises = [
        ("variance-one", "wrong magnitudes", 1.0),
        (
            "waterfall",
            "a misapplied noise variance, or LLRs that saturate early",
            variance_for(modulation, 1.5),
        ),
        (
            "quiet",
            "a misapplied noise variance, or LLRs that wrap around",
            variance_for(modulation, 8.0),
        ),
    ];
    for (name, catches, noise_variance) in noises {
        let name = format!("modulation/demap/{label}/{name}");
        // Spread over the constellation and beyond its edge.
        let mut noise =
            stimulus::noise(stimulus::seed(&name)).map(|sample| rounded(sample as f32 / 320.0));
        let symbols = (0..75).filter_map(|_| Some([noise.next()?, noise.next()?])).collect();
        let step = author::answered(Demap { qm, noise_variance, symbols })?;
        vectors.push(Vector::new(name, catches, vec![step]));
    }
    Ok(vectors)
}
