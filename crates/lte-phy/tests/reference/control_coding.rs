//! Coding and placing of control information, against values worked out from the clauses.

use lte_phy::uci::{self, Coding, Field, Grid, Layout, MarkedBit, PerField};
use lte_phy::{Bits, Modulation, llr, scrambling};
use lte_tables::CyclicPrefix;
use rstest::rstest;

use crate::{bits, random_bits};

fn binary(digits: &str) -> Bits {
    digits.chars().map(|digit| digit == '1').collect()
}

fn letters(bits: &[MarkedBit]) -> String {
    bits.iter().map(|bit| bit.letter()).collect()
}

fn marked(text: &str) -> Vec<MarkedBit> {
    let bit = |letter| MarkedBit::ALL.into_iter().find(|bit| bit.letter() == letter);
    text.chars().filter_map(bit).collect()
}

fn coding(field: Field, o: usize, qm: usize, symbols: usize, n_bundled: usize) -> Coding {
    Coding::new(field, o, Modulation::from_qm(qm).unwrap(), symbols, n_bundled).unwrap()
}

#[rstest]
#[case("1", 2, 0, "1y 1y")]
#[case("0", 8, 0, "0yxxxxxx")]
#[case("10", 2, 0, "10 11 01 10")]
#[case("01", 6, 0, "01xxxx 10xxxx")]
#[case("11", 8, 0, "11xxxxxx 01xxxxxx 10xxxxxx")]
// One bundled subframe inverts the bits, and so is not the same as no bundling.
#[case("1", 2, 1, "00 00")]
#[case("1", 4, 3, "00xx 11xx 00xx 11xx")]
#[case("1", 4, 8, "01xx 10xx")]
#[case("10", 2, 3, "01 00 10 10 11 01")]
fn short_fields(
    #[case] ack: &str,
    #[case] qm: usize,
    #[case] n_bundled: usize,
    #[case] sent: &str,
) {
    let symbols = sent.split(' ').count();
    let coded = coding(Field::Ack, ack.len(), qm, symbols, n_bundled).encode(&binary(ack)).unwrap();
    assert_eq!(letters(&coded), sent.replace(' ', ""));
}

#[rstest]
#[case(Field::Cqi, "1011", 2, "9C4312F79C")]
#[case(Field::Cqi, "1", 4, "FFFFFFFF")]
#[case(Field::Ri, "10110011100", 8, "8085CB51")]
#[case(Field::Ack, "1011001110001", 8, "BA32AA39BA3355AA53")]
#[case(Field::Cqi, "101001011100", 2, "97DD431C2FDB6999")]
fn long_fields(#[case] field: Field, #[case] sent: &str, #[case] qm: usize, #[case] hex: &str) {
    let coded = coding(field, sent.len(), qm, 4 * hex.len() / qm, 0).encode(&binary(sent)).unwrap();
    assert!(coded.into_iter().eq(bits(hex, 4 * hex.len()).into_iter().map(MarkedBit::from)));
}

#[test]
fn above_22_bits_every_field_is_coded_like_cqi() {
    let coded =
        |o| Field::ALL.map(|it| coding(it, o, 4, 30, 0).encode(&random_bits(5, o)).unwrap());
    let ([ack, ri, cqi], [short_ack, short_ri, short_cqi]) = (coded(23), coded(22));
    assert!(ack == cqi && ri == cqi && short_ack == short_ri && short_ack != short_cqi);
}

#[test]
fn crc8_has_its_check_value() {
    assert_eq!(uci::attach_crc8(&Bits::from_slice(b"123456789"))[72..], bits("EA", 8));
    assert_eq!(uci::attach_crc8(&binary("101001011100"))[12..], binary("10111110"));
}

#[test]
fn a_wrong_crc_and_silence_are_not_good() {
    let mut block = uci::attach_crc8(&random_bits(3, 24));
    let decode = |block: &Bits, magnitude| {
        let codeword = uci::convolutional::encode(block);
        let sent: Bits =
            uci::convolutional::circular_buffer(32).iter().map(|&i| codeword[i]).collect();
        coding(Field::Cqi, 24, 2, 48, 0).decode(&llr::from_bits(&sent, magnitude)).unwrap().crc_ok
    };
    assert!(decode(&block, 1.0) && !decode(&block, 0.0));
    let last = block[31];
    block.set(31, !last);
    assert!(!decode(&block, 1.0));
}

#[rstest]
#[case(CyclicPrefix::Normal, 12, [1, 10, 7, 4], [2, 9, 8, 3])]
#[case(CyclicPrefix::Normal, 11, [1, 10, 7, 4], [2, 9, 8, 3])]
#[case(CyclicPrefix::Extended, 9, [0, 8, 5, 3], [1, 7, 6, 2])]
fn columns_are_visited_from_the_bottom_row(
    #[case] prefix: CyclicPrefix,
    #[case] n_symb: usize,
    #[case] ri: [usize; 4],
    #[case] ack: [usize; 4],
) {
    let mut grid = Grid::new(Modulation::Qpsk, 1);
    (grid.prefix, grid.n_symb) = (prefix, n_symb);
    let layout = Layout::new(grid, PerField::new(5, 5, 2)).unwrap();
    for (field, [a, b, c, d]) in [(Field::Ri, ri), (Field::Ack, ack)] {
        let cells = [12 * a + 11, 12 * b + 11, 12 * c + 11, 12 * d + 11, 12 * a + 10];
        assert_eq!(layout.cells_of(field), cells);
    }
    assert_eq!(layout.cells_of(Field::Cqi), [0, 12]);
}

#[test]
fn a_second_layer_copies_ack_and_ri_but_not_cqi() {
    let mut grid = Grid::new(Modulation::Qpsk, 1);
    grid.layers = 2;
    let layout = Layout::new(grid, PerField::new(1, 1, 1)).unwrap();
    let control = PerField::new(marked("1y"), marked("10"), marked("1101"));
    let output = letters(&layout.interleave(&control, &Bits::repeat(false, 142 * 4)).unwrap());
    let cell = |column: usize, row: usize| &output[4 * (12 * column + row)..][..4];
    assert_eq!([cell(2, 11), cell(1, 11), cell(0, 0)], ["1y1y", "1010", "1101"]);

    // Data cell 132 would have been in column 2 of the last row.
    let separated = layout.deinterleave(&[1.0; 576]).unwrap();
    assert_eq!(separated.control, PerField::new(vec![2.0; 2], vec![2.0; 2], vec![1.0; 4]));
    let erased: Vec<_> = (0..layout.g()).filter(|&i| separated.data[i] == 0.0).collect();
    assert_eq!(erased, [528, 529, 530, 531]);
}

#[test]
fn placeholders_use_up_the_sequence_and_y_repeats_what_was_sent() {
    for c_init in 0..8 {
        let c = scrambling::sequence(c_init, 6).unwrap();
        let marks = marked("1yxx01");
        let sent = uci::scramble(&marks, c_init).unwrap();
        assert!(sent.iter().by_vals().eq([!c[0], !c[0], true, true, c[4], !c[5]]));
        let restored = uci::descramble(&llr::from_bits(&sent, 2.0), &marks, c_init).unwrap();
        assert_eq!(restored, [-2.0, -2.0, 0.0, 0.0, 2.0, -2.0]);
    }
    assert!(uci::scramble(&marked("y0"), 0).unwrap_err().to_string().contains("no bit before"));
}
