//! The modulation mapper (38.211 5.1) and its soft inverse.

use check_simd::{Backend, SignalError};
use nr_phy::modulation::Demapping;
use nr_phy::{BitSlice, Error, Modulation, Symbol};
use nr_tables::error::ensure_length;

/// Fills `symbols` from Qm bits each. `bits` start a codeword, and have just the bytes needed.
pub fn modulate(modulation: Modulation, bits: &[u8], symbols: &mut [Symbol]) -> Result<(), Error> {
    if let Modulation::Qam(qam) = modulation {
        return check_simd::modulate(qam, bits, symbols).map_err(refusal);
    }
    ensure_length("the bits in bytes", bits.len(), symbols.len().div_ceil(8))?;
    symbols.copy_from_slice(&modulation.modulate(&BitSlice::from_slice(bits)[..symbols.len()])?);
    Ok(())
}

/// Fills `llrs` with the max-log LLRs of the Qm bits of each of `symbols`.
///
/// `noise_variance` is that of the complex noise, half of it on each axis: one value for all
/// symbols, or one for each. An axis that is not a finite number says nothing. pi/2-BPSK goes
/// through the reference, here and in [`modulate`].
pub fn demap(
    backend: Backend,
    modulation: Modulation,
    symbols: &[Symbol],
    noise_variance: &[f32],
    llrs: &mut [f32],
) -> Result<(), Error> {
    if let Modulation::Qam(qam) = modulation {
        return check_simd::demap(backend, qam, symbols, noise_variance, llrs).map_err(refusal);
    }
    ensure_length("the list of LLRs", llrs.len(), symbols.len())?;
    check_simd::least_variance(backend, noise_variance, symbols.len()).map_err(refusal)?;
    let in_unit_noise = modulation.demap(symbols, 1.0, Demapping::MaxLog)?;
    for ((llr, value), n0) in llrs.iter_mut().zip(in_unit_noise).zip(noise_variance.iter().cycle())
    {
        *llr = nr_phy::llr::sanitize(value / n0);
    }
    Ok(())
}

fn refusal(error: SignalError) -> Error {
    match error {
        SignalError::Length { name, actual, expected } => {
            Error::Length { field: name, actual, expected }
        }
        SignalError::NoiseVariance(_) => {
            Error::Rule { field: "noise_variance", rule: "must be positive and finite" }
        }
    }
}
