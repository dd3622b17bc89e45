use lte_tables::{
    Centre, DciFormat, ITbs, PdschGrid, Ratio, Rnti, bits_with_crcs, code_rate, may_skip_decoding,
};
use rstest::rstest;

#[rstest]
#[case(16, 40)]
#[case(6120, 6144)]
#[case(6121, 6121 + 24 + 2 * 24)]
#[case(12216, 12216 + 24 + 2 * 24)]
#[case(12217, 12217 + 24 + 3 * 24)]
fn every_crc_counts(#[case] tbs: u32, #[case] bits: u64) {
    assert_eq!(bits_with_crcs(tbs), bits);
}

#[test]
fn decoding_may_be_skipped_only_strictly_above_the_threshold() {
    assert_eq!(code_rate(908, 1000), Some(Ratio::new(932, 1000)));
    assert_eq!(may_skip_decoding(908, 1000), Some(false));
    assert_eq!(may_skip_decoding(909, 1000), Some(true));
    assert_eq!(may_skip_decoding(909, 0), None);
}

#[rstest]
#[case(3, 2, Centre::Clear, 1, Some(120))]
#[case(1, 4, Centre::Clear, 1, Some(136))]
#[case(2, 4, Centre::Clear, 1, Some(128))]
#[case(1, 2, Centre::Sync, 6, Some(6 * 144 - 144))]
#[case(1, 1, Centre::SyncAndPbch, 6, Some(6 * 150 - 144 - 276))]
#[case(1, 3, Centre::Clear, 1, None)]
#[case(0, 2, Centre::Clear, 1, None)]
#[case(1, 2, Centre::Sync, 5, None)]
fn pdsch_resource_elements(
    #[case] control_symbols: u8,
    #[case] crs_ports: u8,
    #[case] centre: Centre,
    #[case] n_prb: u32,
    #[case] res: Option<u32>,
) {
    let grid = PdschGrid { control_symbols, crs_ports, centre };
    assert_eq!(grid.channel_bits(n_prb, 6, 2), res.map(|res| 12 * res));
}

#[test]
fn ratios_print_rounded_half_up() {
    assert_eq!(format!("{:.4}", Ratio::new(4 * 616, 1024)), "2.4063");
    assert_eq!(format!("{:6.2}", Ratio::new(1999, 2000)), "  1.00");
    let plain = [Ratio::new(1896, 2), Ratio::new(1833, 2), Ratio::new(2686, 3)];
    assert_eq!(plain.map(|ratio| ratio.to_string()), ["948", "916.5", "895.3333"]);
}

#[test]
fn names_read_back() {
    for label in ["0", "9A", "26", "33B", "255Z"] {
        assert_eq!(label.parse::<ITbs>().unwrap().to_string(), label);
    }
    for bad in ["", "A", "33AB", "+3", "256", "3é", "3 "] {
        assert!(bad.parse::<ITbs>().is_err(), "{bad}");
    }
    assert!(DciFormat::ALL.iter().all(|format| format.name().parse() == Ok(*format)));
    assert_eq!("sps-c-rnti".parse(), Ok(Rnti::SpsC));
}
