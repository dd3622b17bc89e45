//! Values worked out by hand from the clauses, at the places where implementations have slipped.

use std::collections::BTreeSet;

use nr_tables::builtin::{NR_64QAM, NR_256QAM, NR_PRECODED_64QAM};
use nr_tables::error::exact;
use nr_tables::{
    BaseGraph, CodeBlocks, Error, Grant, LdpcCode, LimitedBuffer, REFERENCE_CHANNELS, Ratio,
    msg_a_seed, n_prb_lbrm, scrambling_seed,
};
use rstest::rstest;

/// A grant with `res` resource elements in each PRB.
fn grant(qm: usize, rate: u32, n_prb: usize, res: usize, layers: usize) -> Grant {
    Grant { n_prb, layers, n_dmrs: 168 - res, ..Grant::new(qm, rate.into()) }
}

#[rstest]
#[case::the_smallest(grant(2, 30, 1, 6, 1), 24)]
#[case::a_fraction_above_3824(grant(6, 666, 7, 140, 1), 3840)]
#[case::a_tie_rounds_up(grant(2, 64, 240, 148, 1), 4488)]
#[case::c_comes_from_the_quantised_value(grant(2, 193, 236, 72, 3), 18976)]
#[case::a_low_rate_has_small_blocks(grant(2, 193, 77, 132, 1), 3848)]
#[case::only_156_res_count(grant(8, 948, 273, 168, 4), 1277992)]
#[case::scaled(Grant { scaling: Ratio::new(1, 4), ..grant(2, 120, 48, 108, 1) }, 304)]
fn sizes(#[case] grant: Grant, #[case] tbs: usize) {
    assert_eq!(grant.size().unwrap().tbs, tbs);
}

#[test]
fn every_size_divides_into_equal_blocks() {
    for entry in NR_256QAM.mcs.iter().filter_map(|entry| entry.first_transmission().ok()) {
        for (n_prb, qm) in (1..=275).flat_map(|n_prb| [(n_prb, entry.0), (n_prb, 12)]) {
            let size = Grant { n_prb, layers: 3, ..Grant::new(qm, entry.1) }.size().unwrap();
            let blocks = CodeBlocks::of_transport_block(size.tbs, entry.1).unwrap();
            assert_eq!(blocks.c, size.c.unwrap_or(1));
        }
    }
}

#[rstest]
#[case(292, 948, 2)]
#[case(293, 948, 1)]
#[case(3824, 686, 2)]
#[case(3824, 687, 1)]
#[case(3825, 686, 1)]
#[case(100_000, 256, 2)]
#[case(100_000, 257, 1)]
fn the_graph(#[case] tbs: usize, #[case] rate: u32, #[case] graph: usize) {
    assert_eq!(BaseGraph::select(tbs, rate.into()).number(), graph);
}

#[rstest]
#[case(176, 120, [1, 192, 32, 128])]
#[case(184, 120, [1, 200, 26, 60])]
#[case(8424, 948, [1, 8448, 384, 0])]
#[case(8456, 948, [2, 4264, 208, 312])]
#[case(3848, 193, [2, 1960, 208, 120])]
fn segmentation(#[case] tbs: usize, #[case] rate: u32, #[case] expected: [usize; 4]) {
    let blocks = CodeBlocks::of_transport_block(tbs, rate.into()).unwrap();
    assert_eq!([blocks.c, blocks.k_prime, blocks.code.z(), blocks.filler()], expected);
}

#[test]
fn the_limited_buffer() {
    assert_eq!(
        [32, 33, 66, 217, 218, 275].map(|it| n_prb_lbrm(it).unwrap()),
        [32, 66, 66, 217, 273, 273]
    );
    let widest = LimitedBuffer { max_prb: 275, qm: 8, layers: 8 };
    assert_eq!(widest.tbs_lbrm(), Ok(1277992));
    let blocks = CodeBlocks::of_transport_block(1277992, 948u32.into()).unwrap();
    assert_eq!([blocks.n_cb(None), blocks.n_cb(Some(1277992))], [25344, 12611]);
    assert_eq!([0, 1, 2, 3].map(|rv| blocks.code.k0(12611, rv).unwrap()), [0, 3072, 6144, 10368]);
}

#[test]
fn pi2_bpsk_doubles_the_rate_of_the_entries_with_q() {
    let with = |i_mcs| NR_PRECODED_64QAM.mcs(i_mcs).unwrap().with_pi2_bpsk();
    assert_eq!(with(1).first_transmission(), Ok((1, 314u32.into())));
    assert_eq!(with(2).first_transmission(), Ok((2, 193u32.into())));
    assert_eq!([with(28).qm, with(29).qm], [1, 2]);
}

#[test]
fn seeds() {
    assert_eq!(scrambling_seed(0xFFFF, 1, 1023), Ok(0x7FFF_C3FF));
    assert_eq!(msg_a_seed(0x8001, 63, 1), Ok(0x0001_FC01));
}

#[test]
fn every_reference_channel_has_its_printed_figures_and_a_name_of_its_own() {
    for channel in &REFERENCE_CHANNELS {
        assert_eq!(channel.computed(), Ok(channel.printed), "{}", channel.name);
    }
    assert_eq!(REFERENCE_CHANNELS.iter().map(|it| it.name).collect::<BTreeSet<_>>().len(), 835);
}

#[rstest]
#[case(grant(3, 120, 1, 156, 1).size().err(), "qm is 3, but must be 1")]
#[case(grant(2, 0, 1, 156, 1).size().err(), "code_rate_x1024 is 0, but must be from 1 to 1024")]
#[case(grant(2, 120, 276, 156, 1).size().err(), "n_prb is 276, but must be from 1 to 275")]
#[case(grant(2, 120, 1, 156, 5).size().err(), "layers is 5")]
#[case(grant(2, 120, 1, 0, 1).size().err(), "n_dmrs is 168")]
#[case(Grant { n_oh: 6, ..grant(2, 120, 1, 6, 1) }.size().err(), "n_oh is 6, but must leave")]
#[case(CodeBlocks::of_transport_block(8425, 948u32.into()).err(), "tbs is 8425, but must divide")]
#[case(LdpcCode::new(BaseGraph::One, 17).err(), "z is 17, but must be a lifting size")]
#[case(NR_64QAM.mcs(29).unwrap().first_transmission().err(), "i_mcs is 29, but that entry is for")]
#[case(NR_64QAM.cqi(0).err(), "cqi is 0, but that means")]
#[case(n_prb_lbrm(0).err(), "max_prb is 0")]
#[case(exact("scaling", f64::NAN).err(), "scaling must be a number")]
#[case(exact("scaling", -1.0).err(), "scaling must be a number")]
fn a_refusal_names_the_field(#[case] error: Option<Error>, #[case] start: &str) {
    let message = error.unwrap().to_string();
    assert!(message.starts_with(start), "{message}");
}
