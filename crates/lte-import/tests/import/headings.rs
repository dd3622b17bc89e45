//! Headings that are short, pictures or lost.

use rstest::rstest;

use crate::{CQI_14, assert_contains, assert_refused, import};

#[rstest]
#[case("MCS,MO,TBS", "")]
#[case("I_MCS,Mod. order,TBS idx", "")]
#[case("MCS #,Q_m,TBSI", "")]
#[case("MCS Index<br>![][a],Q,TBS Index<br>![][c]", "")]
#[case("MCS Index ![](a.wmf),Modulation Order ![](b.wmf),TBS Index ![](c.wmf){width=\"1in\"}", "")]
#[case("$I_{MCS}$,$Q_m$,$I_{\\text{TBS}}$", "")]
#[case("I<sub>MCS</sub>,Q~m~,*I*~TBS~", "")]
#[case("MCS Index EMBED Equation.3,Modulation Order EMBED Equation.DSMT4,TBS Index", "")]
fn an_mcs_table_is_known(#[case] header: &str, #[case] note: &str) {
    let file = format!("{header}\n--,--,--\n20,8,25\n21,8,27\n22,8,29\n").replace(',', " | ");
    let imported = import(file, "dl256");
    assert_eq!(imported.changes, "[mcs] set = [ { index = 22, i_tbs = \"29\" }, ]");
    assert_contains(&imported.notes, note);
}

#[rstest]
#[case("CQI,Mod,CR,Eff.\n")]
#[case("CQI,QAM,R x1024,SE\n")]
fn a_cqi_table_is_known(#[case] header: &str) {
    let rows = "12,256QAM,711,5.5547\n13,256QAM,797,6.2266\n14,256QAM,882,6.8906\n";
    assert_eq!(import(header.to_owned() + rows, "dl256").changes, CQI_14);
}

#[rstest]
#[case::sizes("MCS,Qm,TBS\n0,2,16\n1,2,32\n2,2,56\n")]
#[case::ratios("MCS,Qm,SNR\n0,2,1\n1,2,3\n2,2,5\n")]
fn other_numbers_are_not_taken_for_tbs_indices(#[case] file: &str) {
    assert_refused(file, "dl256", "no column of TBS indices");
}

#[rstest]
#[case("Index,Q,TBS\n")]
#[case("索引,调制阶数,传输块\n")]
#[case("MCS,Modulation,[image: c.wmf]\n")]
#[case("")]
fn a_heading_that_is_not_understood_needs_the_users_name_for_it(#[case] header: &str) {
    let file = format!("{header}20,8,25\n21,8,27\n22,8,29\n");
    assert_refused(&file, "dl256", "line 1, field 1");
    let mut document = lte_import::Document::from_bytes(file.as_bytes(), "file").unwrap();
    document.name_columns(&[], &["i_mcs", "qm", "i_tbs"].map(|it| it.parse().unwrap())).unwrap();
    let imported = crate::import_document(&document, &[], "dl256").unwrap();
    assert_eq!(imported.changes, "[mcs] set = [ { index = 22, i_tbs = \"29\" }, ]");
}
