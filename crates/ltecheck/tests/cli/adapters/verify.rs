//! `ltecheck verify`.

use std::fs;
use std::io::Read;

use check_suite::bbdev::words;
use lte_phy::crc::Crc;
use lte_phy::{Bits, Modulation, Transmitter, TransportFormat};
use rstest::rstest;

use crate::desk::{Desk, workspace};

const BLOCK: &str = r#"{"id":"one","link":"dl","tbs":16,"qm":2,"g":144,"layers":1,"rv":0,"c_init":76359269,"payload":"a53c","scrambled":"698874bd9a7d869d83fd3c8b5c9de1380e3b"}"#;
const CODEWORD: &str =
    r#"{"k":40,"input":"a53ce02a65","d0":"a53ce02a6570","d1":"c804b71e4380","d2":"8734e01168a0"}"#;
const BBDEV: &str = "op_type = RTE_BBDEV_OP_TURBO_ENC\ninput0 = 0x3ca5\noutput0 = 0xd2f92318, 0x30\n\
                     k = 40\ne = 40\nncb = 192\n\
                     op_flags = RTE_BBDEV_TURBO_RATE_MATCH, RTE_BBDEV_TURBO_CRC_24A_ATTACH";

#[rstest]
#[case(BLOCK, ["6988", "6989"], "line 1 (one): `scrambled` first differs at bit 15 (1 of 144 differ)")]
#[case(BLOCK, ["0e3b", "0e"], "144 bits take 36 hex digits")]
#[case(CODEWORD, ["68a0", "68b0"], "`d2` first differs at bit 43")]
#[case(BBDEV, ["0x30", "0x31"], "`output0` first differs at bit 39")]
#[case(BBDEV, [", 0x30", ""], "has 4 bytes, the reference 5")]
#[case("qm,bits,i,q\n4,0001,1,3", ["1,3", "3,1"], "line 2: the file has (3, 1), the reference (1, 3)")]
#[case("Points\n\nQ;I;Bits;Qm\n-0,7071;0,7071;1;2\n;;;", ["-", ""], "line 4")]
fn a_right_vector_passes_and_a_changed_one_fails(
    #[case] text: &str,
    #[case] change: [&str; 2],
    #[case] difference: &str,
) {
    let desk = Desk::new();
    desk.feed("verify -", text).exits(0).says("1 of 1 match");
    desk.feed("verify -", &text.replace(change[0], change[1])).exits(1).says(difference);
}

#[test]
fn it_says_what_it_compared_and_what_it_ignored() {
    let text = format!("{BLOCK}\n{}", BLOCK.replace('}', r#","coded":"","codde":"00","n_re":72}"#));
    let ran = Desk::new().feed("verify -", &text).exits(1);
    ran.says("compared: coded (in 1), scrambled\n").says("ignored: codde, n_re\n");
}

#[rstest]
#[case(format!("// comment\n/* another */\n{BBDEV}"))]
#[case(BBDEV.replace("k = 40", "/ comment\nk = 050").replace("192", "0XC0"))]
#[case(format!("{BBDEV}, RTE_BBDEV_TURBO_ENC_INTERRUPTS"))]
fn what_test_bbdev_reads_is_read(#[case] text: String) {
    Desk::new().feed("verify -", &text).exits(0);
}

#[test]
fn a_bbdev_decoder_without_a_sign_flag_has_negative_ones() {
    let block = Crc::A.attach(&Bits::from_slice(&[0xA5, 0x3C]));
    let codeword = lte_phy::turbo::encode(&block).unwrap();
    let llr = |place: Option<usize>| place.map_or(0, |at| if codeword[at] { 0xF0 } else { 0x10 });
    let input: Vec<u8> = lte_phy::rate_matching::circular_buffer(40, 0).map(llr).collect();
    let text = format!(
        "op_type = RTE_BBDEV_OP_TURBO_DEC\ninput0 = {}\nhard_output0 = {}\nk = 40\n\
         op_flags = RTE_BBDEV_TURBO_SUBBLOCK_DEINTERLEAVE",
        words(&input),
        words(&block.into_vec())
    );
    Desk::new().feed("verify -", &text).exits(0);
    Desk::new().feed("verify -", &(text + ", RTE_BBDEV_TURBO_POS_LLR_1_BIT_IN")).exits(1);
}

#[test]
fn a_bbdev_transport_block_is_checked_whole_or_in_part() {
    let payload = Bits::from_vec((0..775).map(|i| i as u8).collect());
    let format = TransportFormat::downlink(6200, Modulation::Qam256, 8008);
    let input = Crc::A.attach(&payload).into_vec();
    let output = Transmitter::new(&payload).unwrap().coded(&format).unwrap().into_vec();
    let verify = |input: &[u8], output: &[u8], cab: u8| {
        let text = format!(
            "op_type = RTE_BBDEV_OP_TURBO_ENC\ninput0 = {}\noutput0 = {}\ncode_block_mode = 0\n\
             c = 2\nc_neg = 0\nk_pos = 3136\nncb_pos = 9504\ncab = {cab}\nea = 4000\neb = 4008\n\
             op_flags = RTE_BBDEV_TURBO_RATE_MATCH, RTE_BBDEV_TURBO_CRC_24B_ATTACH",
            words(input),
            words(output)
        );
        Desk::new().feed("verify -", &text)
    };
    verify(&input, &output, 1).exits(0);
    verify(&input[..389], &output[..500], 1).exits(0);
    verify(&input, &output, 2).exits(1);
    verify(&input[..400], &output, 1).exits(2).says("call for 778");
}

#[test]
fn our_own_vectors_are_checked() {
    let text = fs::read_to_string(workspace("golden/stages/smoke.jsonl")).unwrap();
    let desk = Desk::new();
    desk.feed("verify -", &text).exits(0);
    desk.feed("verify -", &text.replace("4008", "4016")).exits(1).says("smoke/tbs_entry");
}

#[rstest]
#[case("", "nothing to check")]
#[case("qm,bits,i,q\n", "nothing to check")]
#[case(r#"{"format":"ltecheck-vectors","version":1}"#, "nothing to check")]
#[case(r#"{"format":"ltecheck-vectors","version":2}"#, "version 2")]
#[case(&BLOCK.replace("scrambled", "scrambeld"), "line 1: there is nothing to check")]
#[case(&format!("{BLOCK}\n{{"), "line 2")]
#[case(&BBDEV.replace("k = 40", "k = 41"), "K = 41")]
#[case(&BBDEV.replace("e = 40", "e = 4000000000"), "E is 4000000000")]
#[case(&BBDEV.replace("RATE_MATCH", "NEW"), "RTE_BBDEV_TURBO_NEW")]
#[case(&BBDEV.replace("TURBO_ENC", "FFT"), "`op_type`")]
#[case(&BLOCK.replace('}', r#","coded":null}"#), "`coded` is null")]
#[case(&BLOCK.replace('}', r#","Coded":"00"}"#), "`Coded` would not be checked: spell it `coded`")]
#[case(&BLOCK.replace('{', r#"{"scrambled":"00","#), "`scrambled` is given twice")]
#[case(&CODEWORD.replace("d2", "D2"), "spell it `d2`")]
#[case("qm,bits,i,q\n2,00,1,1\n#N/A,01,1,-1", "line 3: `qm` is")]
#[case("prose", "not JSON Lines")]
fn a_file_that_cannot_be_checked_is_bad_input(#[case] text: &str, #[case] cause: &str) {
    let desk = Desk::new();
    desk.write("good", BLOCK);
    desk.write("bad", text);
    desk.run("verify bad good").exits(2).says(cause).says("PASS good");
}

#[test]
#[ignore = "needs the shared folder"]
fn the_outside_vectors_verify() {
    let folder = workspace("../shared/outside-vectors");
    let mut files = vec![
        (folder.join("transport-blocks.jsonl"), 61),
        (folder.join("turbo-encoder.jsonl"), 188),
        (folder.join("constellations.csv"), 340),
    ];
    let bbdev = fs::read_dir(folder.join("bbdev")).unwrap().map(|entry| entry.unwrap().path());
    files.extend(bbdev.filter(|path| path.extension().unwrap() == "data").map(|path| (path, 1)));
    assert_eq!(files.len(), 3 + 8);
    for (path, count) in files {
        let text = fs::read_to_string(path).unwrap();
        Desk::new().feed("verify -", &text).exits(0).says(&format!("{count} of {count} match"));
    }
}

#[rstest]
#[case::read_whole(b'0', "limit of 16777216 bytes")]
#[case::blank_lines(b'\n', "limit of 10000000 lines")]
fn a_file_that_goes_on_and_on_meets_a_limit(#[case] byte: u8, #[case] limit: &str) {
    let rows = b"qm,bits,i,q\n".chain(std::io::repeat(byte).take(20 << 20));
    let error = ltecheck_outside::verify_stream("rows", rows.chain(&b"2,00,1,1"[..])).unwrap_err();
    assert!(error.to_string().contains(limit), "{error}");
}
