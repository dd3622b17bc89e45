use lte_spec::derive::{self, Design, Method, RowRule};
use lte_spec::{Decimal, MAX_TBS};
use lte_tables::{CodeBlocks, ITbs, QPP, Ratio, code_rate};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rstest::rstest;

use crate::{LIBRARY, builtin};

fn rule(method: Method, max_tbs: u32) -> RowRule<'static> {
    RowRule { method, max_rate: Ratio::new(930, 1000), max_tbs, candidates: None }
}

fn exact(text: &str) -> Ratio {
    text.parse::<Decimal>().unwrap().value()
}

#[rstest]
#[case("dl256-three-reserved", ["711", "753", "797", "840", "882", "916", "948"])]
#[case("dl256-four-reserved", ["711", "754", "797", "839.5", "882", "915", "948"])]
#[case("dl256", ["711", "754", "797", "841", "885", "916.5", "948"])]
fn the_rule_gives_all_770_cells(#[case] name: &str, #[case] rates: [&str; 7]) {
    let spec = builtin(name);
    for (number, rate) in (27..).zip(rates) {
        let design = Design { qm: 8, rate: exact(rate), res: if number == 33 { 136 } else { 120 } };
        let derived = derive::row(LIBRARY.common(), design, rule(Method::Reuse, 97896)).unwrap();
        assert_eq!(derived, spec.tables().row(ITbs::plain(number)).unwrap().sizes, "row {number}");
    }
}

#[test]
fn the_last_block_procedure_gives_its_example_but_also_filler_bits() {
    let design = Design { qm: 8, rate: exact("0.8940") * 1024u32, res: 144 };
    let sizes = derive::row(LIBRARY.common(), design, rule(Method::LastBlock, MAX_TBS)).unwrap();
    assert_eq!(sizes[9], 10296);
    assert!(sizes.iter().any(|&tbs| CodeBlocks::new(tbs as usize + 24, &QPP).unwrap().filler > 0));
}

#[test]
fn given_candidates_replace_the_usual_ones_and_a_tie_goes_down() {
    // The nominal size is 120 bits a PRB, and the candidates have 110, 130 and 1000 with their CRC.
    let design = Design { qm: 2, rate: 512u32.into(), res: 120 };
    let with =
        |candidates| RowRule { candidates: Some(candidates), ..rule(Method::Reuse, MAX_TBS) };
    let sizes = derive::row(LIBRARY.common(), design, with(&[86, 106, 976])).unwrap();
    assert_eq!(sizes[..5], [86, 106, 106, 106, 976]);
    let error = derive::row(LIBRARY.common(), design, with(&[976])).unwrap_err();
    assert_eq!(error.to_string(), "no candidate size fits N_PRB = 1 within the limits");
}

#[test]
fn a_downlink_rate_is_rescaled_for_the_uplink() {
    assert_eq!(Design { qm: 2, rate: exact("120"), res: 120 }.rate_at(2, 144), exact("100"));
    assert_eq!(Design { qm: 8, rate: exact("711"), res: 120 }.rate_at(6, 144), exact("790"));
    assert_eq!(Design { qm: 8, rate: exact("948"), res: 136 }.rate_at(8, 144), Ratio::new(2686, 3));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn rows_on_the_qpp_grid_are_sound(half_qm in 1..=5u8, rate in 60..=1024u32, res in 100..=168u16) {
        let design = Design { qm: 2 * half_qm, rate: rate.into(), res };
        let sizes = derive::row(LIBRARY.common(), design, rule(Method::Qpp, MAX_TBS)).unwrap();
        prop_assert!(sizes.is_sorted());
        for (n_prb, tbs) in (1..).zip(sizes) {
            let blocks = CodeBlocks::new(tbs as usize + 24, &QPP).unwrap();
            prop_assert_eq!((blocks.filler, blocks.c_minus, tbs % 8), (0, 0, 0));
            let g = n_prb * u32::from(res) * u32::from(design.qm);
            prop_assert!(code_rate(tbs, g).unwrap() <= Ratio::new(930, 1000));
        }
    }
}
