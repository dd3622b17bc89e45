use lte_tables::AltCqiTable::{self, Qam256, Qam1024};
use lte_tables::{CategoryField, DlCategory, Rnti, SoftBuffer, Undefined};
use rstest::rstest;

const PLAIN: AltCqiTable = AltCqiTable::None;

/// `4` is `ue-Category` 4, and `DL14` is `ue-CategoryDL` 14.
fn categories(names: &str) -> Vec<&'static DlCategory> {
    let find = |name: &str| match name.strip_prefix("DL") {
        Some(name) => DlCategory::find(CategoryField::Downlink, name),
        None => DlCategory::find(CategoryField::Combined, name),
    };
    names.split(' ').map(|name| find(name).unwrap()).collect()
}

#[rstest]
#[case("1", 1, PLAIN, 1, None, 250368 / 8)]
#[case("3", 4, PLAIN, 2, None, 1237248 / 16)]
#[case("3", 7, PLAIN, 2, None, 1237248 / 8)]
#[case("4 6", 4, PLAIN, 4, None, 1827072 / 16)]
#[case("4 6", 4, PLAIN, 4, Some(4), 3654144 / 16)]
#[case("4 6", 9, PLAIN, 2, None, 3654144 / 32)]
#[case("4 6", 9, PLAIN, 4, Some(2), 3654144 / 32)]
#[case("5 8", 9, PLAIN, 8, None, 35982720 / 80)]
#[case("4 6 9 11", 3, PLAIN, 2, None, 1827072 / 16)]
#[case("4 6 9 11", 3, Qam256, 2, None, 7308288 / 48)]
#[case("4 6 9 11", 3, Qam256, 4, None, 7308288 / 24)]
#[case("4 7 10 12", 3, Qam1024, 2, None, 190320)]
#[case("4 7 10 12", 3, Qam1024, 4, None, 380640)]
#[case("5 8 DL14", 9, Qam256, 8, None, 47431680 / 80)]
#[case("5 8 DL14", 9, PLAIN, 8, None, 35982720 / 80)]
#[case("4 6 11 DL18", 9, Qam256, 8, Some(8), 14616576 / 24)]
#[case("4 6 11 DL18", 9, PLAIN, 8, Some(8), 14616576 / 32)]
#[case("4 6 11 DL18", 9, Qam256, 8, Some(4), 7308288 / 24)]
#[case("4 6 11 DL19", 10, Qam1024, 8, Some(8), 761280)]
#[case("4 6 11 DL19", 10, PLAIN, 8, Some(8), 456768)]
#[case("1 DL0", 2, PLAIN, 1, None, 25344 / 8)]
#[case("DLM1 DLM2", 2, PLAIN, 1, None, 73152 / 8)]
#[case("DLM1", 9, PLAIN, 1, None, 3168)]
#[case("DLM1 DLM2", 9, PLAIN, 1, None, 9144)]
#[case("DL0", 9, PLAIN, 1, None, 1584)]
#[case("4 6 9 11", 2, Qam256, 4, None, 7308288 / 24)]
fn n_ir_in_fdd(
    #[case] signalled: &str,
    #[case] transmission_mode: u8,
    #[case] alt_cqi_table: AltCqiTable,
    #[case] ue_layers: u8,
    #[case] max_layers_mimo: Option<u8>,
    #[case] n_ir: u32,
) {
    let categories = categories(signalled);
    let plain = SoftBuffer::new(&categories);
    let buffer =
        SoftBuffer { transmission_mode, alt_cqi_table, ue_layers, max_layers_mimo, ..plain };
    assert_eq!(buffer.n_ir(), Ok(Some(n_ir)));
}

#[test]
fn tdd_counts_at_most_8_processes() {
    let categories = categories("1");
    let n_ir = |number| {
        SoftBuffer { tdd_configuration: Some(number), ..SoftBuffer::new(&categories) }.n_ir()
    };
    assert_eq!([0, 1, 5, 6].map(n_ir), [4, 7, 8, 6].map(|count| Ok(Some(250368 / count))));
    assert_eq!(n_ir(7), Err(Undefined::TddConfiguration(7)));
}

#[test]
fn categories_m1_and_m2_have_more_processes_in_tdd() {
    let categories = categories("DLM1");
    let n_ir = |number| {
        SoftBuffer { tdd_configuration: Some(number), ..SoftBuffer::new(&categories) }.n_ir()
    };
    assert_eq!([0, 1, 6].map(n_ir), [4224, 3168, 3168].map(|n_ir| Ok(Some(n_ir))));
}

#[test]
fn category_0_has_no_limit_for_broadcasts() {
    let n_ir = |names| SoftBuffer { rnti: Rnti::Si, ..SoftBuffer::new(&categories(names)) }.n_ir();
    assert_eq!(n_ir("DL0"), Ok(None));
    assert_eq!(n_ir("1"), Ok(Some(250368 / 8)));
}

#[test]
fn a_category_that_no_rule_names_is_refused() {
    let categories = categories("9 DL17");
    let buffer = SoftBuffer::new(&categories);
    assert_eq!(buffer.n_ir(), Err(Undefined::Category));
    assert_eq!(buffer.n_ir_of(303562752), Ok(303562752 / 32 / 8));
    let refused = SoftBuffer { transmission_mode: 11, ..buffer }.n_ir_of(1);
    assert_eq!(refused, Err(Undefined::TransmissionMode(11)));
}
