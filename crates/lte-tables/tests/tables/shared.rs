//! The built-in tables against the figures extracted from the 3GPP documents.

use lte_tables::builtin::{DL64, DL256, DL1024, DL1024_6BIT, UL64, UL256};
use lte_tables::{
    CRC_BITS, CodeBlocks, CyclicPrefix, DL_CATEGORIES, McsKind, QPP, REFERENCE_CHANNELS,
    SUBBLOCK_PERMUTATION, Tables, UCI, UL_CATEGORIES,
};

const STANDARD: [&Tables<'_>; 5] = [&DL64, &DL256, &DL1024, &UL64, &UL256];

/// The lines of a CSV file, without its header.
fn lines(name: &str) -> Vec<String> {
    let path = format!("{}/../../../shared/standard/{name}.csv", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    text.lines().skip(1).map(String::from).collect()
}

#[track_caller]
fn assert_file(name: &str, ours: impl IntoIterator<Item = String>) {
    assert_eq!(ours.into_iter().collect::<Vec<_>>(), lines(name), "{name}");
}

fn join<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn modulation(qm: u8) -> String {
    if qm == 2 { "QPSK".into() } else { format!("{}QAM", 1 << qm) }
}

fn yes_no(value: Option<bool>) -> &'static str {
    value.map_or("", |value| if value { "yes" } else { "no" })
}

#[test]
#[ignore = "needs the shared folder"]
fn cqi_tables() {
    for (name, tables) in [("cqi_64qam", &DL64), ("cqi_256qam", &DL256), ("cqi_1024qam", &DL1024)] {
        let entries = tables.cqi.iter().map(|it| {
            format!(
                "{},{},{},{},{:.4}",
                it.index,
                modulation(it.qm),
                it.qm,
                it.rate,
                it.efficiency()
            )
        });
        assert_file(name, ["0,,,,".to_owned()].into_iter().chain(entries));
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn mcs_tables() {
    let names = ["pdsch_64qam", "pdsch_256qam", "pdsch_1024qam", "pusch_64qam", "pusch_256qam"];
    for (name, tables) in names.into_iter().zip(STANDARD).chain([("pdsch_6bit", &DL1024_6BIT)]) {
        let entries = tables.mcs.entries.iter().map(|entry| {
            let alternatives = tables.mcs.alternatives.iter().filter(|it| it.i_mcs == entry.index);
            let alternatives = join(alternatives.map(|it| it.i_tbs), " ");
            let cells = match entry.kind {
                McsKind::Explicit { qm, qm_second_slot: Some(prime), i_tbs } => {
                    format!("{qm},{prime},{i_tbs},{alternatives}")
                }
                McsKind::Implicit { qm, qm_second_slot: Some(prime), after: None } => {
                    format!("{qm},{prime},,")
                }
                McsKind::Explicit { qm, qm_second_slot: None, i_tbs } => format!("{qm},{i_tbs},0"),
                McsKind::Redundancy { rv } => format!(",,{rv}"),
                other => panic!("the standard has no entry like {other:?}"),
            };
            let scaled = format!(",{}", u8::from(tables.mcs.is_scaled(entry.index)));
            format!("{},{cells}{}", entry.index, if name == "pdsch_6bit" { &scaled } else { "" })
        });
        assert_file(&format!("mcs_{name}"), entries);
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn size_tables() {
    for tables in STANDARD {
        assert_file(
            "tbs",
            tables.rows.iter().map(|row| format!("{},{}", row.i_tbs, join(row.sizes, ","))),
        );
        assert_file(
            "tbs_dci_1c",
            (0..).zip(tables.dci_1c).map(|(index, tbs)| format!("{index},{tbs}")),
        );
        for (layers, table) in (2..).zip(tables.translations) {
            let entries = table.iter().map(|entry| format!("{},{}", entry.from, entry.to));
            assert_file(&format!("tbs_layers_{layers}"), entries);
        }
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn turbo_tables() {
    assert_file("qpp", (1..).zip(QPP).map(|(i, it)| join([i, it.k, it.f1, it.f2], ",")));
    assert_file(
        "subblock_permutation",
        (0..).zip(SUBBLOCK_PERMUTATION).map(|(j, p)| join([j, p], ",")),
    );
}

#[test]
#[ignore = "needs the shared folder"]
fn ue_categories() {
    let downlink = DL_CATEGORIES.iter().map(|it| {
        let bits =
            [it.bits_per_tti[0], it.bits_per_tti[1], it.bits_per_block, it.soft_channel_bits];
        format!("{},{},{},{}", it.field, it.name, join(bits, ","), join(it.layers, " "))
    });
    assert_file("ue_category_dl", downlink);
    let limits = DL_CATEGORIES.iter().flat_map(|category| {
        category.block_limits.iter().map(|it| {
            let (modulation, alternative) = (modulation(it.qm), yes_no(it.alternative_tbs_index));
            let (field, name) = (category.field, category.name);
            format!("{field},{name},{},{modulation},{alternative},{}", it.layers, it.bits)
        })
    });
    assert_file("ue_category_dl_tb_limits", limits);
    let uplink = UL_CATEGORIES.iter().map(|it| {
        let support = join([Some(it.qam64), it.qam256].map(yes_no), ",");
        format!("{},{},{},{},{support}", it.field, it.name, it.bits_per_tti, it.bits_per_block)
    });
    assert_file("ue_category_ul", uplink);
}

#[test]
#[ignore = "needs the shared folder"]
fn reference_channels() {
    let sound = lines("reference_channels").into_iter().filter(|line| line.ends_with(','));
    let sound: Vec<_> = sound.collect();
    // The file lacks the channels of 36.101 A.3.3.2.
    let ours =
        Vec::from_iter(REFERENCE_CHANNELS.iter().filter(|it| !it.source.contains("A.3.3.2")));
    assert_eq!((sound.len(), ours.len()), (222, 222));
    for (line, channel) in sound.iter().zip(ours) {
        let cells: Vec<&str> = line.split(',').collect();
        let unnamed = format!("{} {}MHz", cells[1], cells[4]);
        let name = if cells[2].is_empty() { &unnamed } else { cells[2] };
        let source = format!("{} Table {}", cells[0], cells[1]);
        assert_eq!((channel.name, channel.source), (name, &*source));
        assert_eq!(join(channel.subframes(), " "), cells[5], "{line}");

        let (figures, qm) = (channel.figures().unwrap(), channel.transport().unwrap().qm);
        let ours = [channel.n_prb(), qm.into(), channel.layers.into()];
        let ours = [ours, [figures.payload, figures.code_blocks, figures.channel_bits]].concat();
        assert_eq!(
            ours,
            [6, 8, 9, 12, 13, 14].map(|at| cells[at].parse::<u32>().unwrap()),
            "{line}"
        );
        if !cells[15].is_empty() {
            let blocks = CodeBlocks::new(figures.payload as usize + CRC_BITS, &QPP).unwrap();
            assert_eq!((3 * blocks.k_plus + 12).to_string(), cells[15], "{line}");
        }
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn control_information() {
    let numbered = |rows: Vec<String>| rows.into_iter().zip(0..).map(|(it, i)| format!("{i},{it}"));
    for (name, table) in
        [("ack", UCI.ack_offsets), ("ri", UCI.ri_offsets), ("cqi", UCI.cqi_offsets)]
    {
        let beta = |line: &String| line.split_once(',')?.1.parse::<f64>().ok();
        let printed: Vec<_> = lines(&format!("beta_offset_{name}")).iter().map(beta).collect();
        assert_eq!(printed, table.map(|beta| beta.map(|it| it.to_f64())), "{name}");
    }
    assert_file("basis_32_o", numbered(UCI.basis.map(|row| join(row, ",")).into()));
    assert_file("ack_bundling_sequences", numbered(UCI.bundling.map(|row| join(row, ",")).into()));
    let columns = UCI.subblock_permutation.map(|p| p.to_string());
    assert_file("subblock_permutation_conv", numbered(columns.into()));
    let sets = [("ri", UCI.ri_columns), ("ack", UCI.ack_columns)].map(|(name, set)| {
        CyclicPrefix::ALL.iter().map(move |&cp| format!("{name},{cp},{}", join(set.of(cp), " ")))
    });
    assert_file("uci_column_sets", sets.into_iter().flatten());
}
