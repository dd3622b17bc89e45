use lte_fast::{demap, modulate, stages};
use lte_phy::crc::Crc;
use lte_phy::modulation::{Demapping, Symbol};
use lte_phy::rate_matching::{RateMatching, buffer_length};
use lte_phy::{Constellation, Error, Modulation, scrambling, turbo};
use lte_tables::QPP;
use proptest::prelude::*;

use crate::common::{backends, config, gaussian, modulations, packed, random_bits};

#[test]
fn every_block_size_encodes_like_the_reference() {
    for row in &QPP {
        let block = random_bits(row.k.into(), row.k.into());
        let expected = packed(&turbo::encode(&block).unwrap());
        for backend in backends() {
            let codeword = stages::turbo_encode(backend, &packed(&block)).unwrap();
            assert!(codeword == expected, "K = {} on {backend}", row.k);
        }
    }
}

fn matchings() -> impl Strategy<Value = RateMatching> {
    let k = prop_oneof![0..30usize, 0..QPP.len()].prop_map(|index| usize::from(QPP[index].k));
    k.prop_flat_map(|k| {
        let filler = prop_oneof![Just(0), 0..40usize, 0..k];
        let n_cb = prop_oneof![Just(buffer_length(k)), 1..=buffer_length(k)];
        (filler, n_cb, 0..4usize, 0..7 * k).prop_map(move |(filler, n_cb, rv, e)| RateMatching {
            k,
            filler,
            n_cb,
            rv,
            e,
        })
    })
    .prop_filter("the buffer holds a bit", |matching| matching.validate().is_ok())
}

/// Gaussian values, with every special one among them.
fn awkward(length: usize, seed: u64) -> Vec<f32> {
    let special = [0.0, f32::NAN, f32::INFINITY, f32::NEG_INFINITY, 1e30, -f32::MAX, 1e-42];
    let mut values = gaussian(length, seed);
    values.iter_mut().step_by(11).zip(special.iter().cycle()).for_each(|(value, s)| *value = *s);
    values
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn crcs_match(length in 0..700usize, seed: u64) {
        let bits = random_bits(length, seed);
        for crc in [Crc::A, Crc::B] {
            prop_assert_eq!(stages::crc_parity(crc, length, bits.as_raw_slice())?, crc.parity(&bits));
        }
    }

    #[test]
    fn rate_matching_and_recovery_match(matching in matchings(), seed: u64) {
        let codeword = random_bits(3 * (matching.k + 4), seed);
        let selected = packed(&matching.select(&codeword)?);
        let (received, earlier) = (awkward(matching.e, seed), gaussian(codeword.len(), !seed));
        let mut expected = earlier.clone();
        matching.recover(&received, &mut expected)?;
        for backend in backends() {
            prop_assert_eq!(&stages::rate_match(backend, &matching, &packed(&codeword))?, &selected);
            let mut sums = earlier.clone();
            stages::rate_recover(backend, &matching, &received, &mut sums)?;
            prop_assert_eq!(&sums, &expected);
        }
    }

    #[test]
    fn scrambling_matches(c_init in 0..1u32 << 31, length in 0..9000usize) {
        let (bits, llrs) = (random_bits(length, 1), gaussian(length, 1));
        let scrambled = stages::scramble(c_init, length, bits.as_raw_slice())?;
        prop_assert_eq!(scrambled, packed(&scrambling::scramble(&bits, c_init)?));
        for backend in backends() {
            let mut descrambled = llrs.clone();
            stages::descramble(backend, c_init, &mut descrambled)?;
            prop_assert_eq!(descrambled, scrambling::descramble(&llrs, c_init)?);
        }
    }

    #[test]
    fn modulation_matches(modulation in modulations(), count in 0..300usize, seed: u64) {
        let (bits, mut symbols) = (random_bits(count * modulation.qm(), seed), vec![Symbol::ZERO; count]);
        modulate(modulation, bits.as_raw_slice(), &mut symbols)?;
        prop_assert_eq!(symbols, modulation.modulate(&bits)?);
    }

    #[test]
    fn demapping_matches(modulation in modulations(), count in 1..40usize, each: bool, seed: u64) {
        let axes = awkward(2 * count, seed);
        let symbols: Vec<_> = axes.chunks(2).map(|axes| Symbol::new(axes[0], axes[1])).collect();
        let variances: Vec<_> =
            gaussian(if each { count } else { 1 }, seed).iter().map(|x| 0.05 * x.exp()).collect();
        let mut results = Vec::new();
        for backend in backends() {
            let mut llrs = vec![0.0; count * modulation.qm()];
            demap(backend, modulation, &symbols, &variances, &mut llrs)?;
            results.push(llrs);
        }
        prop_assert!(results.iter().all(|llrs| *llrs == results[0]));
        let per_symbol = results[0].chunks(modulation.qm()).zip(&symbols);
        for ((llrs, &symbol), &variance) in per_symbol.zip(variances.iter().cycle()) {
            let expected = modulation.demap(&[symbol], variance, Demapping::MaxLog)?;
            for (llr, expected) in llrs.iter().zip(expected) {
                prop_assert!((llr - expected).abs() <= 1e-4 * (1.0 + expected.abs()), "{symbol}");
            }
        }
    }
}

/// Each decade of distance and of noise, so that LLRs reach their limit with and without far axes.
#[test]
fn demapping_holds_at_every_scale() {
    let decades = |range: std::ops::Range<i32>| range.map(|exponent| 10f32.powi(exponent));
    for (modulation, distance) in
        Constellation::all().flat_map(|m| decades(-1..9).map(move |d| (m, d)))
    {
        let axes = gaussian(38, 7);
        let symbols: Vec<_> = axes.chunks(2).map(|y| Symbol::new(y[0], y[1]) * distance).collect();
        for (variance, backend) in
            decades(-14..6).zip(backends().collect::<Vec<_>>().iter().cycle())
        {
            let mut llrs = vec![0.0; symbols.len() * modulation.qm()];
            demap(*backend, modulation, &symbols, &[variance], &mut llrs).unwrap();
            let expected = modulation.demap(&symbols, variance, Demapping::MaxLog).unwrap();
            for (llr, expected) in llrs.iter().zip(expected) {
                let tolerance = 1e-4 * expected.abs() + (1e-7 / variance).min(1e7);
                assert!((llr - expected).abs() <= tolerance, "{llr} for {expected} at {distance}");
            }
        }
    }
}

#[test]
fn wrong_lengths_and_variances_are_refused() {
    let (backend, qpsk, symbols) = (lte_fast::Backend::best(), Modulation::Qpsk, [Symbol::ONE; 3]);
    assert_eq!(stages::turbo_encode(backend, &[0; 4]), Err(Error::BlockSize(32)));
    assert!(stages::crc_parity(Crc::A, 9, &[0]).is_err());
    assert!(stages::scramble(1 << 31, 8, &[0]).is_err());
    assert!(modulate(qpsk, &[0; 2], &mut [Symbol::ZERO; 4]).is_err());
    assert!(demap(backend, qpsk, &symbols, &[1.0], &mut [0.0; 5]).is_err());
    assert!(demap(backend, qpsk, &symbols, &[1.0; 2], &mut [0.0; 6]).is_err());
    for bad in [0.0, -1.0, f32::INFINITY] {
        let result = demap(backend, qpsk, &symbols, &[1.0, 1.0, bad], &mut [0.0; 6]);
        assert_eq!(result, Err(Error::NoiseVariance(bad)));
    }
}
