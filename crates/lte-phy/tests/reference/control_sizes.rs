//! Q' against figures worked out by hand, and the formats that are refused.

use lte_phy::Bits;
use lte_phy::Modulation::{Qam16, Qam64, Qam256, Qam1024, Qpsk};
use lte_phy::uci::{OtherBlock, PerField, PuschFormat, Subframe};
use lte_tables::CyclicPrefix;
use rstest::rstest;

/// QPSK, with the lengths and offset indices of HARQ-ACK, RI and CQI.
fn format(tbs: usize, n_prb: usize, lengths: [usize; 3], indices: [usize; 3]) -> PuschFormat {
    let mut format = PuschFormat::new(tbs, Qpsk, n_prb);
    [format.lengths, format.offset_indices] =
        [lengths, indices].map(|[ack, ri, cqi]| PerField::new(ack, ri, cqi));
    format
}

fn with(mut format: PuschFormat, change: fn(&mut PuschFormat)) -> PuschFormat {
    change(&mut format);
    format
}

#[rstest]
#[case::all_three(format(504, 3, [1, 1, 20], [7, 0, 15]), [9, 2, 144], 572)]
#[case::offset_126(format(840, 2, [1, 0, 0], [14, 0, 2]), [42, 0, 0], 576)]
#[case::offset_1(format(16, 1, [1, 0, 0], [15, 0, 2]), [4, 0, 0], 288)]
#[case::no_crc_at_11_bits(format(256, 2, [0, 0, 11], [0, 0, 7]), [0, 0, 23], 530)]
#[case::crc_at_12_bits(format(256, 2, [0, 0, 12], [0, 0, 7]), [0, 0, 42], 492)]
// 23 x 288 x 2 / 280 = 47.3
#[case::no_crc_counted_for_ack(format(256, 2, [23, 0, 0], [0, 0, 2]), [48, 0, 0], 576)]
#[case::four_columns(format(16, 1, [2, 1, 0], [14, 12, 2]), [48, 48, 0], 192)]
#[case::cqi_takes_the_rest(format(24, 1, [0, 1, 30], [0, 0, 7]), [0, 4, 140], 0)]
// K is 3136 twice: 30 x 4320 x 6.25 / 6272 = 129.1
#[case::every_crc_is_in_the_sum(format(6200, 30, [0, 0, 22], [0, 0, 15]), [0, 0, 130], 8380)]
#[case::first_transmission(with(format(256, 3, [1, 0, 0], [6, 0, 2]), |it| it.n_prb_initial = 2), [9, 0, 0], 864)]
#[case::first_transmission_with_srs(with(format(256, 2, [1, 0, 0], [6, 0, 2]), |it| it.n_symb_initial = 11), [8, 0, 0], 576)]
#[case::whole_quotient_without_data(
    with(format(0, 3, [2, 0, 12], [1, 0, 8]), |it| (it.grid.n_symb, it.o_cqi_min) = (11, 20)), [44, 0, 396], 0)]
#[case::size_at_rank_1(with(format(0, 4, [0, 1, 45], [0, 4, 12]), |it| it.o_cqi_min = 32), [0, 17, 559], 0)]
#[case::two_layers(with(format(504, 3, [1, 1, 20], [7, 0, 15]), |it| it.grid.layers = 2), [9, 2, 144], 1144)]
// 2 x 432 x 288 x 20 / (528 x 288 + 280 x 432) = 18.2, and CQI goes by its own block alone.
#[case::two_blocks(
    with(format(504, 3, [2, 0, 20], [10, 0, 15]), |it| it.other_block = Some(OtherBlock::new(256, Qpsk, 2, 12))),
    [19, 0, 144], 576)]
// The fractions give 2 and 1. With Qm = 4 the least are ceil(14 / 4) + ceil(12 / 4) and ceil(6 / 4).
#[case::two_blocks_have_a_least(
    with(format(2600, 3, [13, 3, 0], [15, 0, 2]), |it| {
        (it.grid.modulation, it.other_block) = (Qam256, Some(OtherBlock::new(1288, Qam16, 3, 12)));
    }),
    [7, 2, 0], 3440)]
#[case::two_blocks_have_a_symbol_a_bit(
    with(format(2600, 3, [2, 0, 0], [0, 0, 2]), |it| {
        (it.grid.modulation, it.other_block) = (Qam256, Some(OtherBlock::new(1736, Qam64, 3, 12)));
    }),
    [2, 0, 0], 3456)]
fn symbols(#[case] format: PuschFormat, #[case] q_prime: [usize; 3], #[case] g: usize) {
    let layout = *Subframe::new(&format).unwrap().layout();
    let PerField { ack, ri, cqi, .. } = layout.q_prime();
    assert_eq!(([ack, ri, cqi], layout.g()), (q_prime, g));
}

type Change = fn(&mut PuschFormat);

#[rstest]
#[case::ack(|it: &mut PuschFormat| it.lengths.ack = 89, "HARQ-ACK is too long for its allocation: it needs 97 channel bits, and can have 96")]
#[case::ri(|it: &mut PuschFormat| it.lengths.ri = 100, "RI is too long")]
#[case::cqi(|it: &mut PuschFormat| it.lengths.cqi = 280, "CQI is too long for its allocation: it needs 288 channel bits, and can have 284")]
#[case::least_of_two_blocks(
    |it: &mut PuschFormat| (it.lengths.ack, it.other_block) = (50, Some(OtherBlock::new(16, Qpsk, 1, 12))),
    "HARQ-ACK is too long")]
#[case::huge(|it: &mut PuschFormat| it.lengths.cqi = usize::MAX, "the number of CQI bits is")]
#[case::reserved_ri(|it: &mut PuschFormat| it.offset_indices.ri = 13, "offset index 13 of RI is reserved")]
#[case::reserved_cqi(|it: &mut PuschFormat| it.offset_indices.cqi = 1, "offset index 1 of CQI")]
#[case::offset(|it: &mut PuschFormat| it.offset_indices.ack = 16, "offset index 16 of HARQ-ACK")]
#[case::bundling(|it: &mut PuschFormat| (it.lengths.ack, it.n_bundled) = (3, 1), "not for 3 of HARQ-ACK")]
#[case::prb(|it: &mut PuschFormat| it.grid.n_prb = 111, "N_PRB is 111")]
#[case::first_prb(|it: &mut PuschFormat| it.n_prb_initial = 0, "N_PRB of the first transmission is 0")]
#[case::prefix(|it: &mut PuschFormat| it.grid.prefix = CyclicPrefix::Extended, "N_symb with this cyclic prefix is 12, but must be from 9 to 10")]
#[case::first_symbols(|it: &mut PuschFormat| it.n_symb_initial = 10, "N_symb of the first transmission is 10")]
#[case::layers(|it: &mut PuschFormat| it.grid.layers = 3, "N_L in the uplink is 3")]
#[case::modulation(|it: &mut PuschFormat| it.grid.modulation = Qam1024, "no 1024QAM")]
#[case::other_block(|it: &mut PuschFormat| it.other_block = Some(OtherBlock::new(0, Qpsk, 1, 12)), "the other transport block's size is 0")]
#[case::rv(|it: &mut PuschFormat| it.rv = 4, "rv is 4")]
#[case::nothing(|it: &mut PuschFormat| (it.tbs, it.lengths.cqi) = (0, 0), "without a transport block has a CQI report")]
#[case::no_rank_1_size(|it: &mut PuschFormat| it.tbs = 0, "needs O_CQI-MIN")]
#[case::no_data_on_two_layers(|it: &mut PuschFormat| (it.tbs, it.grid.layers) = (0, 2), "one layer")]
fn impossible_formats_are_refused(#[case] change: Change, #[case] cause: &str) {
    let error = Subframe::new(&with(format(120, 1, [1, 1, 4], [0, 2, 2]), change)).unwrap_err();
    assert!(error.to_string().contains(cause), "{error}");
}

#[test]
fn bits_must_have_the_lengths_of_the_format() {
    let subframe = Subframe::new(&format(120, 1, [1, 0, 0], [0, 0, 2])).unwrap();
    let send = |tbs, [ack, ri, cqi]: [usize; 3]| {
        let control = PerField::new(ack, ri, cqi).map(|_, &o| Bits::repeat(false, o));
        subframe.transmit(&Bits::repeat(false, tbs), &control).unwrap_err().to_string()
    };
    assert!(send(112, [1, 0, 0]).starts_with("the payload has length 112"));
    assert!(send(120, [2, 0, 0]).starts_with("HARQ-ACK has length 2"));
    assert!(send(120, [1, 1, 0]).starts_with("RI has length 1"));
    assert!(subframe.receive(&[0.0; 287], None).is_err());
}
