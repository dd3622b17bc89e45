//! The modulation mapper (36.211 7.1.2 to 7.1.6) and its soft inverse.

use check_signal::qam::Qam;
use check_simd::{Backend, SignalError};
use lte_phy::modulation::Symbol;
use lte_phy::{AnyModulation, Constellation, Error};

/// Fills `symbols` from Qm bits each. `bits` must have just the bytes that this takes.
pub fn modulate(
    modulation: impl AnyModulation,
    bits: &[u8],
    symbols: &mut [Symbol],
) -> Result<(), Error> {
    check_simd::modulate(qam(modulation.into()), bits, symbols).map_err(refusal)
}

/// Fills `llrs` with the max-log LLRs of the Qm bits of each of `symbols`.
///
/// `noise_variance` is that of the complex noise, half of it on each axis: one value for all
/// symbols, or one for each. An axis that is not a finite number says nothing.
pub fn demap(
    backend: Backend,
    modulation: impl AnyModulation,
    symbols: &[Symbol],
    noise_variance: &[f32],
    llrs: &mut [f32],
) -> Result<(), Error> {
    let qam = qam(modulation.into());
    check_simd::demap(backend, qam, symbols, noise_variance, llrs).map_err(refusal)
}

fn qam(constellation: Constellation) -> Qam {
    Qam::new(constellation.qm()).expect("every constellation is square")
}

fn refusal(error: SignalError) -> Error {
    match error {
        SignalError::Length { name, actual, expected } => Error::Length { name, actual, expected },
        SignalError::NoiseVariance(variance) => Error::NoiseVariance(variance),
    }
}
