use lte_fast::{Backend, Noise};
use lte_phy::modulation::Symbol;

use crate::common::{backends, gaussian};

fn draw(backend: Backend, seed: u64, stream: u64) -> (Vec<u8>, Vec<Symbol>) {
    let (mut bytes, mut symbols) = (vec![0; 100], vec![Symbol::ZERO; 1001]);
    let mut noise = Noise::new(backend, seed, stream);
    noise.fill_bytes(&mut bytes);
    noise.add_to(&mut symbols, 0.3);
    (bytes, symbols)
}

#[test]
fn values_depend_on_seed_and_stream_alone() {
    let expected = draw(Backend::best(), 1, 2);
    assert!(backends().all(|backend| draw(backend, 1, 2) == expected));
    for (seed, stream) in [(1, 3), (2, 2), (2, 1)] {
        let (bytes, symbols) = draw(Backend::best(), seed, stream);
        assert!(bytes != expected.0 && symbols != expected.1);
    }
}

#[test]
fn noise_is_white_and_gaussian_into_the_tails() {
    let values = gaussian(1 << 22, 5);
    let n = values.len() as f64;
    // Q(x), the probability of exceeding x.
    let tails = [(0.0, 0.5), (0.5, 0.308538), (1.0, 0.158655), (2.0, 0.0227501), (4.0, 3.1671e-5)];
    for (x, q) in tails {
        for sign in [1.0, -1.0] {
            let count = values.iter().filter(|&&value| sign * value > x).count() as f64;
            assert!((count - n * q).abs() < 4.0 * (n * q * (1.0 - q)).sqrt(), "{count} past {x}");
        }
    }
    for lag in [0, 1, 2, 3, 32, 33] {
        let sum: f64 = values.iter().zip(&values[lag..]).map(|(a, b)| f64::from(a * b)).sum();
        assert!((sum / n - f64::from(lag == 0)).abs() < 5.0 / n.sqrt(), "lag {lag}");
    }
}
