use nr_fast::stages::LdpcDecoder;
use nr_fast::{Backend, DecoderOptions};
use nr_phy::crc::Crc;
use nr_phy::{BaseGraph, Bits, LdpcCode, ldpc, llr};

use crate::common::{Random, packed};

const CRC: Option<Crc> = Some(Crc::Crc16);

/// K bits that end with a CRC and `filler` zeros, and their codeword.
fn block(random: &mut Random, code: LdpcCode, filler: usize) -> (Vec<u8>, Bits) {
    let mut bits = Crc::Crc16.attach(&random.bits(code.k() - filler - 16));
    bits.resize(code.k(), false);
    (packed(&bits), ldpc::encode(code, &bits).unwrap())
}

#[test]
fn every_code_decodes_the_same_alone_in_a_batch_and_on_every_back_end() {
    let (mut random, mut verdicts) = (Random::new(5), [0; 2]);
    let new = |&backend| LdpcDecoder::new(backend, DecoderOptions::default());
    let (mut alone, mut decoders) =
        (LdpcDecoder::default(), Vec::from_iter(Backend::available().iter().map(new)));
    for code in BaseGraph::ALL.into_iter().flat_map(LdpcCode::all_of) {
        let (filler, count) = (random.below(code.z()), 2 + 200 / code.z());
        let (bits, d) = block(&mut random, code, filler);
        let mut codewords = vec![random.bpsk(&d, 3.0)];
        for _ in 1..count {
            let mut llrs = random.bpsk(&d, -1.0);
            llrs.truncate(random.below(code.n()));
            codewords.push(llrs);
        }
        let codewords: Vec<_> = codewords.iter().map(Vec::as_slice).collect();
        let mut batches: Vec<_> = decoders
            .iter_mut()
            .map(|it| it.decode_batch(code, filler, &codewords, CRC).unwrap())
            .collect();
        for (i, llrs) in codewords.iter().enumerate() {
            let expected = alone.decode(code, filler, llrs, CRC).unwrap();
            assert!(i > 0 || (expected.crc_ok && expected.bits == bits), "{code:?}");
            verdicts[usize::from(expected.crc_ok)] += 1;
            assert!(batches.iter_mut().all(|batch| batch.next() == Some(expected)), "{code:?}");
        }
    }
    assert!(verdicts[0] > 300 && verdicts[1] > 300, "{verdicts:?}");
}

#[test]
fn llrs_may_have_any_size() {
    let (mut random, code) = (Random::new(6), LdpcCode::new(BaseGraph::One, 96).unwrap());
    let (bits, d) = block(&mut random, code, 40);
    let (noisy, certain) = (random.bpsk(&d, -2.0), llr::from_bits(&d, f32::INFINITY));
    let mut inputs = [1e-37, 1e-9, 0.3, 1e9, 1e37]
        .map(|scale| noisy.iter().map(|it| it * scale).collect())
        .to_vec();
    inputs.extend([1e-44, 1.0, f32::MAX, f32::INFINITY].map(|size| llr::from_bits(&d, size)));
    let mixed = |i: usize| {
        [certain[i], f32::NAN, noisy[i] * 1e-20].get(i % 11).copied().unwrap_or(noisy[i])
    };
    inputs.push((0..d.len()).map(mixed).collect());
    for (i, llrs) in inputs.iter().enumerate() {
        let iterations = Vec::from_iter(Backend::available().iter().map(|&backend| {
            let mut decoder = LdpcDecoder::new(backend, DecoderOptions::default());
            let decoded = decoder.decode(code, 40, llrs, CRC).unwrap();
            assert!(decoded.crc_ok && decoded.bits == bits, "input {i} on {backend}");
            decoded.iterations
        }));
        assert!(iterations.iter().all(|&it| it == iterations[0] && it < 10), "{iterations:?}");
    }
}

#[test]
fn a_decoded_block_stays_decoded() {
    let (mut random, mut options) = (Random::new(7), DecoderOptions::default());
    (options.iterations, options.early_stop) = (100, false);
    let mut decoder = LdpcDecoder::new(Backend::best(), options);
    for (graph, columns, es_n0_db) in
        [(BaseGraph::One, 66, -3.0), (BaseGraph::One, 25, 5.0), (BaseGraph::Two, 50, -5.0)]
    {
        let code = LdpcCode::new(graph, 128).unwrap();
        for _ in 0..10 {
            let (bits, d) = block(&mut random, code, 0);
            let llrs = &random.bpsk(&d, es_n0_db)[..columns * code.z()];
            let decoded = decoder.decode(code, 0, llrs, CRC).unwrap();
            assert!(decoded.crc_ok && decoded.bits == bits && decoded.iterations == 100);
        }
    }
}

/// With 0.15 dB less noise, no more blocks are lost than by the floating-point decoder.
#[test]
fn it_loses_no_more_blocks_than_the_reference() {
    let (mut random, mut decoder) = (Random::new(8), LdpcDecoder::default());
    for (graph, columns, es_n0_db) in
        [(BaseGraph::One, 66, -4.2), (BaseGraph::One, 25, 2.8), (BaseGraph::Two, 50, -6.6)]
    {
        let (code, mut lost) = (LdpcCode::new(graph, 64).unwrap(), [0; 2]);
        for _ in 0..100 {
            let d = block(&mut random, code, 0).1;
            let [ours, mut theirs] = [0.15, 0.0].map(|help| random.bpsk(&d, es_n0_db + help));
            theirs[columns * code.z()..].fill(0.0);
            lost[0] += usize::from(
                !decoder.decode(code, 0, &ours[..columns * code.z()], CRC).unwrap().crc_ok,
            );
            lost[1] += usize::from(
                !ldpc::Decoder::default().decode(code, 0, &theirs, CRC).unwrap().is_good,
            );
        }
        assert!(lost[0] <= lost[1] && (5..95).contains(&lost[1]), "{columns} columns: {lost:?}");
    }
}

#[test]
fn a_few_certain_but_wrong_values_are_overturned_for_good() {
    let (mut random, mut options) = (Random::new(15), DecoderOptions::default());
    (options.iterations, options.early_stop) = (100, false);
    let mut decoder = LdpcDecoder::new(Backend::best(), options);
    for graph in BaseGraph::ALL {
        let code = LdpcCode::new(graph, 128).unwrap();
        let (bits, d) = block(&mut random, code, 0);
        let mut llrs = llr::from_bits(&d, 1.0);
        llrs.iter_mut().step_by(97).for_each(|llr| *llr *= f32::NEG_INFINITY);
        let decoded = decoder.decode(code, 0, &llrs, CRC).unwrap();
        assert!(decoded.crc_ok && decoded.bits == bits, "graph {graph}");
    }
}

#[test]
fn bad_parameters_are_refused() {
    let (code, mut decoder) = (LdpcCode::new(BaseGraph::Two, 2).unwrap(), LdpcDecoder::default());
    assert_eq!(decoder.decode(code, 20, &[1.0; 100], CRC).unwrap_err().field(), "filler");
    assert_eq!(
        decoder.decode(code, 0, &[1.0; 101], CRC).unwrap_err().field(),
        "the number of LLRs"
    );
    // One bit has no room for a CRC.
    assert!(!decoder.decode(code, 19, &[1.0; 100], CRC).unwrap().crc_ok);
}
