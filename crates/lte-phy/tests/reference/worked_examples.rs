//! Values worked out from the standard, or given by other implementations.

use std::collections::HashMap;

use lte_phy::bit_swap::BitSwap;
use lte_phy::channel_interleaver::Shape;
use lte_phy::crc::Crc;
use lte_phy::modulation::{Demapping, Symbol};
use lte_phy::rate_matching::RateMatching;
use lte_phy::{AnyModulation, Constellation};
use lte_phy::{Bits, Link, Modulation, Transmitter, TransportFormat};
use lte_phy::{concatenation, scrambling, segmentation, turbo};
use rstest::rstest;

use crate::{bits, random_bits};

#[rstest]
#[case(Crc::A, "313233343536373839", 72, 0xCDE703)]
#[case(Crc::B, "313233343536373839", 72, 0x23EF52)]
#[case(Crc::A, "A53C", 16, 0xE02A65)]
#[case(Crc::A, "01864CFB", 32, 0)]
#[case(Crc::A, "8", 1, 0x864CFB)]
#[case(Crc::B, "008", 9, 0x800063)]
fn parity_bits(#[case] crc: Crc, #[case] hex: &str, #[case] length: usize, #[case] parity: u32) {
    assert_eq!(crc.parity(&bits(hex, length)), parity);
}

#[test]
fn a_block_shorter_than_a_crc_is_bad() {
    assert!(!Crc::A.check(&Bits::repeat(false, 23)));
    assert!(Crc::A.check(&Bits::repeat(false, 24)));
}

#[rstest]
#[case(25, &[40], 15)]
#[case(6144, &[6144], 0)]
#[case(6145, &[3072, 3136], 15)]
#[case(12240, &[6144, 6144], 0)]
#[case(12961, &[4352, 4352, 4352], 23)]
#[case(12961 + 24, &[4352, 4352, 4416], 63)]
fn segment_sizes(#[case] b: usize, #[case] sizes: &[usize], #[case] filler: usize) {
    let input = Bits::repeat(true, b);
    let blocks = segmentation::segment(&input).unwrap();
    assert_eq!(blocks.iter().map(Bits::len).collect::<Vec<_>>(), sizes);
    assert_eq!(blocks[0].leading_zeros(), filler);
}

#[test]
fn turbo_streams() {
    let codeword = turbo::encode(&bits("A53CE02A65", 40)).unwrap();
    let expected = ["A53CE02A657", "C804B71E438", "8734E01168A"].map(|hex| bits(hex, 44));
    assert_eq!(codeword, concatenation::concatenate(&expected));
}

#[rstest]
#[case(0, "1823F9D230D8CE4239A052A46C56470C3182")]
#[case(1, "61B19C847340A548D8AC8E1863047F3A461B")]
#[case(2, "E6814A91B1591C30C608FE748C3633908E68")]
#[case(3, "B1591C30C608FE748C3633908E6814A91B15")]
fn redundancy_versions(#[case] rv: usize, #[case] expected: &str) {
    let format = TransportFormat { rv, ..TransportFormat::downlink(16, Modulation::Qpsk, 144) };
    let coded = Transmitter::new(&bits("A53C", 16)).unwrap().coded(&format).unwrap();
    assert_eq!(coded, bits(expected, 144));
}

#[test]
fn fillers_are_left_out_of_d0_and_d1_only() {
    let matching = RateMatching { k: 40, filler: 8, n_cb: 192, rv: 0, e: 132 - 16 };
    let mut sent: Vec<usize> = matching.positions().unwrap().collect();
    sent.sort_unstable();
    assert_eq!(sent, (8..44).chain(52..132).collect::<Vec<_>>());
}

#[test]
fn a_limited_buffer_is_shared_and_moves_the_start() {
    let link = Link::Downlink { n_ir: Some(114_192) };
    let format = TransportFormat {
        link,
        rv: 2,
        ..TransportFormat::downlink(75376, Modulation::Qam64, 86400)
    };
    let matching = format.rate_matching().unwrap()[0];
    assert_eq!((matching.k, matching.n_cb, matching.start()), (5824, 8784, 183 * 26));
}

#[test]
fn the_last_blocks_get_the_extra_symbols() {
    let lengths = concatenation::block_lengths(86400, Modulation::Qam64, 1, 13).unwrap();
    assert_eq!(lengths, [[6642; 4].as_slice(), &[6648; 9]].concat());
    assert_eq!(concatenation::block_lengths(9838, Modulation::Qpsk, 1, 2).unwrap(), [4918, 4920]);
    assert_eq!(concatenation::block_lengths(84, Modulation::Qam16, 3, 2).unwrap(), [36, 48]);
}

#[test]
fn the_channel_interleaver_reads_groups_by_columns() {
    let positions: Vec<usize> =
        Shape::new(Modulation::Qpsk, 2, 3).unwrap().positions(24).unwrap().collect();
    let groups: Vec<usize> =
        [0, 3, 1, 4, 2, 5].into_iter().flat_map(|n| 4 * n..4 * n + 4).collect();
    assert_eq!(positions, groups);
}

#[test]
fn gold_sequence() {
    let c_init = scrambling::seed(0x1234, 1, 3, 101).unwrap();
    assert_eq!(c_init, 76_359_269);
    assert_eq!(random_bits(c_init, 64), bits("71AB8D6FAAA548DF", 64));
}

#[test]
fn bit_swap_sends_the_listed_bit_in_each_place() {
    let swap = BitSwap::new(&[1, 2, 3, 0]).unwrap();
    assert_eq!(swap.swap(&bits("84", 8)).unwrap(), bits("18", 8));
}

#[rstest]
#[case(Modulation::Qpsk, "4", 1, -1, 2)]
#[case(Modulation::Qam16, "B", -3, 3, 10)]
#[case(Modulation::Qam64, "00", 3, 3, 42)]
#[case(Modulation::Qam256, "FF", -15, -15, 170)]
#[case(Modulation::Qam1024, "000", 11, 11, 682)]
// 32 - (16 - (8 - (4 - (2 - 1)))) = 21, and the corner.
#[case(Constellation::QAM4096, "000", 21, 21, 2730)]
#[case(Constellation::QAM4096, "BFF", -63, 63, 2730)]
fn constellation_point(
    #[case] modulation: impl AnyModulation,
    #[case] label: &str,
    #[case] i: i16,
    #[case] q: i16,
    #[case] energy: i16,
) {
    let modulation = modulation.into();
    let symbol = modulation.modulate(&bits(label, modulation.qm())).unwrap()[0];
    let expected = Symbol::new(i.into(), q.into()) / f32::from(energy).sqrt();
    assert!((symbol - expected).norm() < 1e-6, "{symbol}");
}

/// No standard has the points of 4096QAM, so it is held to what makes the others what they are.
#[test]
fn every_constellation_is_a_gray_coded_square_of_mean_energy_one() {
    for constellation in Constellation::all() {
        let (qm, mut labels, mut energy) = (constellation.qm(), HashMap::new(), 0.0);
        for label in 0u32..1 << qm {
            let bits: Bits = (0..qm).map(|i| label >> i & 1 == 1).collect();
            let point = constellation.modulate(&bits).unwrap()[0];
            energy += f64::from(point.norm_sqr()) / f64::from(1 << qm);
            let [i, q] = [point.re, point.im].map(|x| f64::from(x) * constellation.norm());
            labels.insert((i.round() as i32, q.round() as i32), label);
        }
        assert!((energy - 1.0).abs() < 1e-6 && labels.len() == 1 << qm, "{constellation}");
        let neighbours = labels.iter().flat_map(|(&(i, q), label)| {
            [(i + 2, q), (i, q + 2)].map(|next| Some((label ^ labels.get(&next)?).count_ones()))
        });
        let side = 1 << (qm / 2);
        assert_eq!(neighbours.flatten().collect::<Vec<_>>(), vec![1; 2 * side * (side - 1)]);
    }
}

#[test]
fn constellations_have_their_usual_names() {
    let names = Modulation::ALL.map(|modulation| modulation.to_string());
    assert_eq!(names, ["QPSK", "16QAM", "64QAM", "256QAM", "1024QAM"]);
    assert_eq!(Constellation::QAM4096.to_string(), "4096QAM");
}

/// The definition of an LLR, summed over the whole plane.
#[rstest]
fn demapping_follows_the_definition(
    #[values(Modulation::Qpsk, Modulation::Qam16, Modulation::Qam1024)] modulation: Modulation,
    #[values(Demapping::Exact, Demapping::MaxLog)] demapping: Demapping,
) {
    let (received, variance, qm) = (Symbol::new(0.37, -0.81), 0.3, modulation.qm());
    let llrs = modulation.demap(&[received], variance, demapping).unwrap();
    for (bit, llr) in llrs.into_iter().enumerate() {
        let mut likelihood = [0f32; 2];
        for point in 0..1 << qm {
            let label: Bits = (0..qm).map(|i| point >> i & 1 == 1).collect();
            let p =
                (-(received - modulation.modulate(&label).unwrap()[0]).norm_sqr() / variance).exp();
            let total = &mut likelihood[usize::from(label[bit])];
            *total = if demapping == Demapping::Exact { *total + p } else { total.max(p) };
        }
        assert!((llr - (likelihood[0] / likelihood[1]).ln()).abs() < 1e-4, "bit {bit}: {llr}");
    }
}
