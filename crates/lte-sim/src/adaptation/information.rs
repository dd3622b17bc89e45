//! What the bits of a symbol carry through Gaussian noise. A UE averages it over a fading channel to
//! tell whether a block will decode: the mutual information effective SINR mapping.

use std::f64::consts::LN_2;
use std::sync::OnceLock;

use crate::statistics::from_db;

/// The tables run from -25 dB to 50 dB.
const LOWEST_DB: f64 = -25.0;
const STEP_DB: f64 = 0.5;
const STEPS: usize = 150;

/// Each bit pair up to 4096QAM has a table.
pub(super) const MODULATIONS: usize = 6;

/// The bit-interleaved capacity of Gray-mapped square QAM, in bits a symbol.
pub(super) fn bits_carried(qm: usize, sinr_db: f64) -> f64 {
    let table = table(qm);
    let place = ((sinr_db - LOWEST_DB) / STEP_DB).clamp(0.0, STEPS as f64);
    let below = (place as usize).min(STEPS - 1);
    table[below] + (table[below + 1] - table[below]) * (place - below as f64)
}

/// The SINR in dB at which a symbol carries `bits`.
pub(super) fn sinr_carrying(qm: usize, bits: f64) -> f64 {
    let table = table(qm);
    let above = table.partition_point(|&carried| carried < bits).clamp(1, STEPS);
    let share = (bits - table[above - 1]) / (table[above] - table[above - 1]).max(1e-12);
    LOWEST_DB + STEP_DB * ((above - 1) as f64 + share.clamp(0.0, 1.0))
}

fn table(qm: usize) -> &'static [f64] {
    static TABLES: [OnceLock<Vec<f64>>; MODULATIONS] = [const { OnceLock::new() }; MODULATIONS];
    let entry = |n: usize| 2.0 * axis_bits(qm / 2, from_db(LOWEST_DB + STEP_DB * n as f64));
    TABLES[qm / 2 - 1].get_or_init(|| (0..=STEPS).map(entry).collect())
}

/// What is carried by the `bits` bits of one axis, by the trapezoid rule over the noise.
fn axis_bits(bits: usize, sinr: f64) -> f64 {
    let levels = 1usize << bits;
    // The distance between levels, in standard deviations of the noise.
    let spacing = (12.0 * sinr / (levels * levels - 1) as f64).sqrt();
    let gray = |level: usize| level ^ level >> 1;
    let (mut doubt, mut weights) = (0.0, 0.0);
    // The upper half of the levels mirrors the lower.
    for sent in 0..levels / 2 {
        for noise in (-9..=9).map(|n| 0.5 * f64::from(n)) {
            let (mut all, mut agreeing) = (0.0, [0.0; MODULATIONS]);
            for level in 0..levels {
                let distance = (sent as f64 - level as f64) * spacing + noise;
                let likelihood = libm::exp(-distance * distance / 2.0);
                all += likelihood;
                let differing = gray(sent) ^ gray(level);
                for bit in (0..bits).filter(|bit| differing >> bit & 1 == 0) {
                    agreeing[bit] += likelihood;
                }
            }
            let weight = libm::exp(-noise * noise / 2.0);
            doubt += weight * agreeing[..bits].iter().map(|sum| libm::log(all / sum)).sum::<f64>();
            weights += weight;
        }
    }
    bits as f64 - doubt / weights / LN_2
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The limits of a binary input at rates 1/3 and 1/2 are Eb/N0 = -0.495 and 0.187 dB.
    #[test]
    fn qpsk_meets_the_limits_of_a_binary_input() {
        assert!((bits_carried(2, -0.495 - 1.761) - 2.0 / 3.0).abs() < 0.002);
        assert!((bits_carried(2, 0.187) - 1.0).abs() < 0.002);
    }

    #[test]
    fn each_modulation_stays_near_but_under_shannons_limit_until_it_is_full() {
        for qm in (2..=12).step_by(2) {
            let shannon_bits = 0.6 * qm as f64;
            let carried = bits_carried(qm, 10.0 * (shannon_bits.exp2() - 1.0).log10());
            assert!((shannon_bits - 0.8..shannon_bits).contains(&carried), "Qm {qm}: {carried}");
            assert!((bits_carried(qm, 60.0) - qm as f64).abs() < 1e-3, "Qm {qm}");
        }
    }
}
