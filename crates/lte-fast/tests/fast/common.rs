//! Inputs that several tests share.

use lte_fast::{Backend, DecoderOptions, Noise, Receiver, Transmitter, demap, modulate};
use lte_phy::bit_swap::BitSwap;
use lte_phy::modulation::Symbol;
use lte_phy::{AnyFormat, AnyModulation, Bits, Constellation, Link, TransportFormat, llr};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

pub fn config(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(36212);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

pub fn backends() -> impl Iterator<Item = Backend> {
    Backend::available().iter().copied()
}

pub fn receiver() -> Receiver {
    Receiver::new(Backend::best(), DecoderOptions::default())
}

pub fn random_bits(length: usize, seed: u64) -> Bits {
    let mut bytes = vec![0; length.div_ceil(8)];
    Noise::new(Backend::best(), seed, 0).fill_bytes(&mut bytes);
    let mut bits = Bits::from_vec(bytes);
    bits.truncate(length);
    bits
}

/// `bits` with zeros up to a byte.
pub fn packed(bits: &Bits) -> Vec<u8> {
    let mut bits = bits.clone();
    bits.set_uninitialized(false);
    bits.into_vec()
}

/// Values of variance 1.
pub fn gaussian(length: usize, seed: u64) -> Vec<f32> {
    let mut symbols = vec![Symbol::ZERO; length.div_ceil(2)];
    Noise::new(Backend::best(), seed, 1).add_to(&mut symbols, 2.0);
    symbols.iter().flat_map(|symbol| [symbol.re, symbol.im]).take(length).collect()
}

fn transmit(format: &TransportFormat<impl AnyModulation>, payload: &[u8]) -> Vec<u8> {
    let mut transmitter = Transmitter::new(Backend::best());
    transmitter.encode(format.tbs, payload).unwrap();
    transmitter.transmit(format).unwrap().to_vec()
}

pub fn noiseless(
    format: &TransportFormat<impl AnyModulation>,
    payload: &[u8],
    magnitude: f32,
) -> Vec<f32> {
    llr::from_bits(&Bits::from_vec(transmit(format, payload))[..format.g], magnitude)
}

/// The LLRs of a transmission at an Es/N0 of `snr_db`.
pub fn noisy(
    format: &TransportFormat<impl AnyModulation>,
    payload: &[u8],
    snr_db: f32,
    seed: u64,
) -> Vec<f32> {
    let (backend, variance) = (Backend::best(), 10f32.powf(-snr_db / 10.0));
    let mut symbols = vec![Symbol::ZERO; format.g / format.any().modulation.qm()];
    let mut llrs = vec![0.0; format.g];
    modulate(format.modulation, &transmit(format, payload), &mut symbols).unwrap();
    Noise::new(backend, seed, 2).add_to(&mut symbols, variance);
    demap(backend, format.modulation, &symbols, &[variance], &mut llrs).unwrap();
    llrs
}

pub fn modulations() -> impl Strategy<Value = Constellation> {
    prop::sample::select(Constellation::all().collect::<Vec<_>>())
}

/// Valid formats of every kind, with code rates from 1.25 down to 0.2.
pub fn formats() -> impl Strategy<Value = AnyFormat> {
    let sizes = prop_oneof![3 => 1..600usize, 2 => 600..6200usize, 1 => 6100..20_000usize];
    let link = (any::<bool>(), 9..=12usize, prop::option::of(1.0..3.5f64));
    let swap = prop::option::weighted(0.25, 1..10usize);
    (sizes, modulations(), 0.8..5.0f64, 1..=4usize, 0..4usize, 0..1u32 << 31, link, swap).prop_map(
        |(tbs, modulation, expansion, layers, rv, c_init, (uplink, n_symb, buffer), swap)| {
            let (qm, b) = (modulation.qm(), (tbs + 24) as f64);
            let (link, columns) = if uplink && qm <= 8 && layers <= 2 {
                (Link::Uplink { n_symb }, n_symb)
            } else {
                (Link::Downlink { n_ir: buffer.map(|share| (share * b) as usize + 64) }, 1)
            };
            let g = ((expansion * b) as usize).next_multiple_of(qm * layers * columns);
            let bit_swap = swap.map(|turn| {
                let order: Vec<u8> = (0..qm).map(|bit| ((bit + turn) % qm) as u8).collect();
                BitSwap::new(&order).unwrap()
            });
            TransportFormat { link, tbs, modulation, g, layers, rv, c_init, bit_swap }
        },
    )
}
