//! What the spec states, and what it leaves to the base.

use lte_import::{Document, Import};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use rstest::rstest;

use crate::{LIBRARY, assert_contains, import};

#[rstest]
#[case::nothing("CQI,Qm,r x 1024,SE\n2,2,193.0,0.377\n", "dl256", "", "nothing differs")]
#[case::misprint(
    "CQI,Qm,r x 1024,SE\n1,2,78,0.1520\n",
    "dl256",
    "{ index = 1, efficiency = 0.1520 }",
    "CQI 2..15; those stay"
)]
#[case::fraction(
    "CQI,Qm,code rate\n14,8,0.8625\n",
    "dl256",
    "{ index = 14, rate = 883.2 }",
    "multiplied by 1024"
)]
#[case::long_decimals(
    "CQI,Qm,r x 1024,SE\n1,2,78,0.15234375\n",
    "dl256",
    "efficiency = 0.152344",
    "rounded to 6"
)]
#[case::index_twice(
    "CQI,Qm,r x 1024\n12,8,711\n15,8,797\n14,8,885\n15,8,948\n",
    "dl256",
    "{ index = 13, printed_index = 15 }",
    "printed twice"
)]
#[case::alternatives(
    "MCS,Qm,I_TBS\n27,8,33A/33\n",
    "dl256",
    "{ index = 27, alternatives = [\"33A\"] }",
    "33 is read as the default"
)]
#[case::swap("MCS,Qm,I_TBS\n3,2,8\n4,2,6\n", "dl256", "[mcs] move = [ { from = ", "those stay")]
#[case::either_order(
    "MCS,Qm,I_TBS\n27,8,33/33A/33B\n28,2 or 4*,Reserved\n",
    "dl256",
    "after = { first_qm = 8, qm = 4 }",
    "two modulations"
)]
#[case::beyond_a_gap(
    "MCS,Qm,I_TBS\n40,8,34\n",
    "dl256",
    "{ index = 40, qm = 8, i_tbs = \"34\" }",
    "I_TBS 34: newly in use"
)]
#[case::unknown_row(
    "MCS,Qm,I_TBS\n27,8,39\n",
    "dl256",
    "i_tbs = \"39\"",
    "I_TBS 39: in use, but without sizes"
)]
#[case::second_order(
    "MCS,Modulation Order,Modulation Order,I_TBS\n3,2,2,6\n",
    "dl256",
    "{ index = 3, qm_second_slot = 2 }",
    "read as Qm'"
)]
#[case::uplink(
    "MCS,Qm',I_TBS\n28,8,33B\n29,reserved,\n",
    "ul256",
    "{ index = 28, i_tbs = \"33B\" }",
    "keeps the base's, 1"
)]
fn changes_are_stated(
    #[case] file: &str,
    #[case] base: &str,
    #[case] change: &str,
    #[case] note: &str,
) {
    let imported = import(file, base);
    assert_contains(&imported.changes, change);
    assert_eq!(imported.changes.is_empty(), change.is_empty());
    assert_contains(&imported.notes, note);
}

#[test]
fn printed_sizes_outlast_a_row_that_a_new_rate_derives_again() {
    let base = "dl1024-three-entries";
    let before =
        LIBRARY.load(base).unwrap().tables().cell("36".parse().unwrap(), 100, 1).unwrap().tbs;
    let imported = import(
        format!("MCS,Qm,I_TBS,r x 1024\n26,10,36/36A,900\n\nI_TBS,100\n36,{before}\n"),
        base,
    );
    assert_eq!(imported.size("36", 100), before);
    assert_contains(&imported.changes, "{ i_tbs = \"36\", n_prb = 100,");
}

#[rstest]
#[case::new_rate("r x 1024", "882", 0)]
#[case::new_efficiency("SE", "6.8906", 0)]
#[case::same_rate("r x 1024", "885", 1)]
fn the_bases_rule_judges_a_row_until_its_rate_changes(
    #[case] heading: &str,
    #[case] value: &str,
    #[case] findings: usize,
) {
    let file = format!("MCS,Qm,I_TBS,{heading}\n25,8,31,{value}\n\nI_TBS,21\n31,16992\n");
    let spec = import(file, "dl256").spec;
    let found: Vec<_> =
        lte_spec::check(&spec).into_iter().filter(|it| it.waiver.is_none()).collect();
    assert_eq!(found.len(), findings, "{found:?}");
}

#[test]
fn a_file_name_stays_text() {
    let name = "a\"\n[tbs]\u{7f}\\.csv";
    let document = Document::from_bytes(b"CQI,Qm,r x 1024\n14,8,882\n", name).unwrap();
    let toml = Import::new(&document, &[], &LIBRARY, "dl256").unwrap().to_toml("dl256");
    assert_eq!(LIBRARY.load_str("mine", &toml).unwrap().title(), format!("Imported from {name}"));
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 24, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn any_mcs_table_comes_out_as_printed(
        entries in prop::collection::btree_map(0_u8..34, (1_u8..=4, 0_u8..=33), 1..34),
    ) {
        let rows = entries.iter().map(|(index, (half, row))| format!("{index},{},{row}\n", 2 * half));
        let spec = import(format!("MCS,Qm,I_TBS\n{}", rows.collect::<String>()), "dl256").spec;
        let base = LIBRARY.load("dl256").unwrap();
        for index in 0..34 {
            let signalled = |spec: &lte_spec::Spec| {
                let entry = spec.mcs().iter().find(|entry| entry.index == index)?;
                Some((entry.qm, entry.i_tbs.map(|row| row.number())))
            };
            let printed = entries.get(&index).map(|&(half, row)| (Some(2 * half), Some(row)));
            prop_assert_eq!(signalled(&spec), printed.or(signalled(&base)));
        }
    }
}

#[test]
fn new_rows_are_told_what_no_table_says() {
    let notes = |per_prb: u32| {
        let sizes = crate::joined((1..=110).map(|n_prb| per_prb * n_prb), ",");
        let heads = crate::joined(1..=110, ",");
        let file = format!("MCS,Qm,I_TBS\n26,12,38\n\nTable 2\nI_TBS,{heads}\n38,{sizes}\n");
        import(file, "dl1024").notes
    };
    let dense = notes(1480);
    assert_contains(
        &dense,
        "I_TBS 38: above the cap on the code rate at the base's 120 REs; give `res`",
    );
    assert_contains(&dense, "layer translations are missing; import their tables too");
    assert!(!notes(1280).contains("`res`"));
}
