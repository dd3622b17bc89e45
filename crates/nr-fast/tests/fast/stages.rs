use nr_fast::{Backend, demap, modulate, stages};
use nr_phy::crc::Crc;
use nr_phy::modulation::Demapping;
use nr_phy::{BaseGraph, LdpcCode, Modulation, Symbol, interleaving, ldpc, scrambling};

use crate::common::{Random, packed};

#[test]
fn every_code_is_encoded_as_by_the_reference() {
    let mut random = Random::new(2);
    for code in BaseGraph::ALL.into_iter().flat_map(LdpcCode::all_of) {
        let bits = random.bits(code.k());
        let expected = packed(&ldpc::encode(code, &bits).unwrap());
        for &backend in Backend::available() {
            let codeword = stages::ldpc_encode(backend, code, bits.as_raw_slice()).unwrap();
            assert!(codeword == expected, "{code:?} on {backend}");
        }
    }
}

#[test]
fn the_stages_after_the_code_are_those_of_the_reference() {
    let mut random = Random::new(3);
    for _ in 0..100 {
        let format = random.format();
        let (matching, qm, c_init) = (format.rate_matching().unwrap()[0], format.qm, format.c_init);
        let d = random.bits(matching.code.n());
        let e = matching.select(&d).unwrap();
        assert_eq!(stages::rate_match(&matching, &packed(&d)), Ok(packed(&e)));
        let f = interleaving::interleave(&e, qm).unwrap();
        assert_eq!(stages::interleave(qm, e.len(), &packed(&e)), Ok(packed(&f)));
        let scrambled = scrambling::scramble(&f, c_init).unwrap();
        assert_eq!(stages::scramble(c_init, f.len(), &packed(&f)), Ok(packed(&scrambled)));
        for crc in [Crc::Crc16, Crc::Crc24A, Crc::Crc24B] {
            assert_eq!(stages::crc_parity(crc, d.len(), d.as_raw_slice()), Ok(crc.parity(&d)));
        }

        let (llrs, earlier) = (random.bpsk(&f, 0.0), random.bpsk(&d, 0.0));
        let mut wild = llrs.clone();
        for (llr, value) in wild.iter_mut().step_by(7).zip([f32::NAN, f32::INFINITY, -3e38]) {
            *llr = value;
        }
        let mut expected = earlier.clone();
        matching.recover(&wild, &mut expected).unwrap();
        for &backend in Backend::available() {
            let (mut sums, mut descrambled) = (earlier.clone(), llrs.clone());
            stages::rate_recover(backend, &matching, &wild, &mut sums).unwrap();
            assert!(sums == expected, "{matching:?} on {backend}");
            assert!(
                stages::deinterleave(backend, qm, &llrs) == interleaving::deinterleave(&llrs, qm)
            );
            stages::descramble(backend, c_init, &mut descrambled).unwrap();
            assert!(Ok(descrambled) == scrambling::descramble(&llrs, c_init));
        }
    }
}

#[test]
fn every_modulation_is_mapped_and_demapped_as_by_the_reference() {
    for qm in [1, 2, 4, 6, 8, 10, 12] {
        let (modulation, bits) = (Modulation::from_qm(qm).unwrap(), Random::new(4).bits(37 * qm));
        let (mut symbols, mut llrs) = ([Symbol::ZERO; 37], vec![0.0; bits.len()]);
        modulate(modulation, &packed(&bits), &mut symbols).unwrap();
        assert_eq!(symbols[..], modulation.modulate(&bits).unwrap());
        demap(Backend::best(), modulation, &symbols, &[0.01; 37], &mut llrs).unwrap();
        let expected = modulation.demap(&symbols, 0.01, Demapping::MaxLog).unwrap();
        assert!(llrs.iter().zip(expected).all(|(a, b)| (a / b - 1.0).abs() < 1e-3), "{modulation}");
        let refused = demap(Backend::best(), modulation, &symbols, &[0.0], &mut llrs);
        assert_eq!(refused.unwrap_err().field(), "noise_variance");
    }
}
