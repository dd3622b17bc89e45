//! The built-in tables and their findings. A cell is a line, so that a diff shows that cell.

use std::fmt::Write;

use lte_spec::{Entry, Finding, Spec};
use lte_tables::{TbsRow, builtin};

use crate::{LIBRARY, builtin};

fn cells(row: &TbsRow) -> String {
    (1..).zip(row.sizes).map(|(n_prb, tbs)| format!("({}, {n_prb}) {tbs}\n", row.i_tbs)).collect()
}

fn entry(table: &str, entry: &Entry) -> String {
    let mut line = format!("{table} {}:", entry.index);
    let mut field = |name, value: Option<String>| {
        line.extend(value.map(|value| format!(" {name} {value}")));
    };
    let text = |value: Option<u8>| value.map(|value| value.to_string());
    field("printed as", text(Some(entry.printed_index).filter(|&index| index != entry.index)));
    field("Qm", text(entry.qm));
    field("Qm'", text(entry.qm_second_slot));
    field("I_TBS", entry.i_tbs.map(|row| row.to_string()));
    field("after", entry.after.map(|(first, qm)| format!("Qm {first}: Qm {qm}")));
    field("rv", text(entry.rv));
    field("or", entry.pi2_bpsk.then(|| "pi/2-BPSK".into()));
    field("rate", entry.rate.map(|rate| rate.to_string()));
    field("efficiency", entry.printed_efficiency.map(|printed| printed.to_string()));
    line + "\n"
}

/// Everything but the rows and translations that it takes over unchanged.
fn tables(spec: &Spec) -> Result<String, std::fmt::Error> {
    let tables = spec.tables();
    let base = spec.base().map(builtin);
    let inherited = base.as_ref().map_or(LIBRARY.common().rows(), |base| base.tables().rows.into());
    let mut text = format!("{}, {} REs, cap {}\n", tables.link, spec.res(), tables.max_rate);
    if let Some(it) = tables.selection {
        writeln!(text, "for {:?} with {:?}, else {}", it.formats, it.rntis, it.fallback.name)?;
    }
    text.extend(tables.bit_swap.map(|swap| format!("{swap:?}\n")));
    text.extend(spec.cqi().iter().map(|it| entry("CQI", it)));
    text.extend(spec.mcs().iter().map(|it| entry("MCS", it)));
    text.extend(tables.mcs.alternatives.iter().map(|it| format!("{it:?}\n")));
    for scheme in tables.schemes.iter().filter(|it| it.res != spec.res() || it.i_mcs.is_none()) {
        writeln!(text, "row {}: Qm {}, {} REs", scheme.i_tbs, scheme.qm, scheme.res)?;
    }
    for row in inherited.iter().filter(|row| tables.row(row.i_tbs).is_err()) {
        writeln!(text, "row {} removed", row.i_tbs)?;
    }
    text.extend(tables.rows.iter().filter(|row| !inherited.contains(row)).map(cells));
    for ((layers, own), shared) in
        (2..).zip(tables.translations).zip(&LIBRARY.common().translations)
    {
        for entry in own.iter().filter(|entry| !shared.contains(entry)) {
            writeln!(text, "{} on {layers} layers: {}", entry.from, entry.to)?;
        }
    }
    Ok(text)
}

fn finding(finding: Finding) -> String {
    let state = if finding.waiver.is_some() { "waived" } else { "BROKEN" };
    format!("{state} {}: {finding}\n", finding.rule)
}

fn findings(spec: &Spec) -> String {
    let findings = lte_spec::check(spec).into_iter().map(finding);
    let notes = lte_spec::notes(spec).into_iter().map(|note| {
        let row = note.row.map_or(String::new(), |row| format!("I_TBS {row}: "));
        format!("note {}: {row}{}\n", note.topic, note.message)
    });
    findings.chain(notes).collect()
}

#[test]
fn shared_tbs() {
    insta::assert_snapshot!(LIBRARY.common().rows().iter().map(cells).collect::<String>());
}

#[test]
fn shared_other() {
    let common = LIBRARY.common();
    let mut lines = Vec::new();
    for (layers, table) in (2..).zip(&common.translations) {
        lines.extend(table.iter().map(|it| format!("{} on {layers} layers: {}", it.from, it.to)));
    }
    lines.extend((0..).zip(&common.dci_1c).map(|(index, tbs)| format!("DCI 1C {index}: {tbs}")));
    lines.extend(common.qpp.iter().map(|it| format!("{it:?}")));
    lines.push(format!("columns {:?}", common.subblock_permutation));
    lines.push(format!("HARQ {} {:?}", common.fdd_harq_processes, common.tdd_harq_processes));
    lines.extend(common.k_c.iter().map(|it| format!("{it:?}")));
    lines.extend(common.dl_categories.iter().map(|it| format!("{it:?}")));
    lines.extend(common.ul_categories.iter().map(|it| format!("{it:?}")));
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn each_spec() {
    for spec in LIBRARY.load_all().unwrap() {
        insta::assert_snapshot!(format!("tables-{}", spec.name()), tables(&spec).unwrap());
        insta::assert_snapshot!(format!("findings-{}", spec.name()), findings(&spec));
    }
}

#[test]
fn shared_nr() {
    let common = LIBRARY.nr_common().unwrap();
    let mut lines = Vec::new();
    for (number, graph) in (1..).zip(&common.graphs) {
        lines.push(format!("graph {number} k0 {:?}", graph.k0));
        let edges = graph.edges.iter();
        lines.extend(
            edges.map(|it| format!("graph {number} ({}, {}) {:?}", it.row, it.column, it.shifts)),
        );
    }
    lines.extend(common.lifting_sizes.iter().map(|it| format!("Z {}: set {}", it.z, it.set)));
    lines.extend((1..).zip(&common.sizes).map(|(index, tbs)| format!("size {index}: {tbs}")));
    lines.extend(common.scaling.iter().map(|factor| format!("scaling {factor}")));
    lines.push(format!("LBRM rate {}, widths {:?}", common.lbrm_rate, common.lbrm_widths));
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn each_nr_spec() {
    for spec in LIBRARY.load_all_nr().unwrap() {
        let nr_tables::Tables { link, target_bler, .. } = spec.tables();
        let mut text = format!("link {link:?}, target BLER {}\n", target_bler.to_f64());
        text.extend(spec.cqi().iter().map(|it| entry("CQI", it)));
        text.extend(spec.mcs().iter().map(|it| entry("MCS", it)));
        text.extend(lte_spec::nr::check(&spec).into_iter().map(finding));
        insta::assert_snapshot!(spec.name(), text);
    }
}

#[test]
fn every_finding_of_a_built_in_spec_is_waived() {
    for name in LIBRARY.all_names() {
        let findings = LIBRARY.load_any(name).unwrap().check();
        assert_eq!(findings.iter().find(|finding| finding.waiver.is_none()), None, "{name}");
    }
}

#[test]
fn the_generated_code_equals_the_specs() {
    let specs = LIBRARY.load_all().unwrap();
    assert_eq!(specs.len(), builtin::ALL.len(), "run `cargo xtask regen`");
    for (spec, generated) in specs.iter().zip(builtin::ALL) {
        assert!(spec.tables() == **generated, "{}: run `cargo xtask regen`", spec.name());
    }
    let specs = LIBRARY.load_all_nr().unwrap();
    let generated = nr_tables::builtin::ALL.iter().map(|&&tables| tables);
    assert!(specs.iter().map(|spec| spec.tables()).eq(generated), "run `cargo xtask regen`");
}
