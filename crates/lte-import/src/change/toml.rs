//! A spec's text, laid out like the built-in specs. A serialiser would drop printed zeros.

use lte_tables::ITbs;

use super::wanted::Wanted;
use check_files::one_line;

pub fn spec(title: &str, base: &str, notes: &[String], changes: &str) -> String {
    let mut text = format!(
        "format = {}\ntitle = {}\nbase = {}\n",
        lte_spec::FORMAT,
        string(title),
        string(base)
    );
    if !notes.is_empty() {
        text += "\n# Notes of the import:\n";
        text.extend(notes.iter().map(|note| format!("# - {}\n", one_line(note))));
    }
    text + changes
}

/// A table's changes under its heading, or nothing.
pub fn section(name: &str, source: &str, changes: &str) -> String {
    match changes {
        "" => String::new(),
        _ => format!("\n[{name}]\nsource = {}\n{changes}", string(source)),
    }
}

/// A key with an item a line, or nothing.
pub fn list(key: &str, items: impl Iterator<Item = String>) -> String {
    match items.map(|item| format!("    {item},\n")).collect::<String>() {
        items if items.is_empty() => items,
        items => format!("{key} = [\n{items}]\n"),
    }
}

pub fn entry(entry: &Wanted) -> String {
    let label = |i_tbs: &ITbs| format!("\"{i_tbs}\"");
    let labels =
        |rows: &Vec<ITbs>| format!("[{}]", rows.iter().map(label).collect::<Vec<_>>().join(", "));
    let keys = [
        ("index", Some(entry.index.to_string())),
        ("printed_index", entry.printed_index.map(|index| index.to_string())),
        ("reserved", entry.reserved.then(|| "true".into())),
        ("qm", entry.qm.map(|qm| qm.to_string())),
        ("qm_second_slot", entry.qm_second_slot.map(|qm| qm.to_string())),
        ("pi2_bpsk", entry.pi2_bpsk.map(|has_q| has_q.to_string())),
        ("i_tbs", entry.i_tbs.as_ref().map(label)),
        ("alternatives", entry.alternatives.as_ref().map(labels)),
        ("after", entry.after.map(|(first, qm)| format!("{{ first_qm = {first}, qm = {qm} }}"))),
        ("rv", entry.rv.map(|rv| rv.to_string())),
        ("rate", entry.rate.map(|rate| rate.to_string())),
        ("efficiency", entry.efficiency.map(|efficiency| efficiency.to_string())),
    ];
    let stated = keys.into_iter().filter_map(|(key, value)| Some(format!("{key} = {}", value?)));
    format!("{{ {} }}", stated.collect::<Vec<_>>().join(", "))
}

/// A whole row, ten sizes a line as in the standard.
pub fn row(i_tbs: ITbs, sizes: impl Iterator<Item = u32>) -> String {
    let sizes: Vec<_> = sizes.map(|size| format!("{size:6}")).collect();
    format!(
        "\n[[tbs.rows]]\ni_tbs = \"{i_tbs}\"\n{}",
        list("sizes", sizes.chunks(10).map(|band| band.join(", ")))
    )
}

/// A row that keeps the base's sizes, but neither its rate nor its rule.
pub fn row_without_rule(i_tbs: ITbs) -> String {
    format!("\n[[tbs.rows]]\ni_tbs = \"{i_tbs}\" # has its MCS entry's rate, not the base's\n")
}

/// JSON's escapes are TOML's too, but JSON leaves DEL alone.
fn string(text: &str) -> String {
    serde_json::Value::from(text).to_string().replace('\u{7f}', "\\u007f")
}
