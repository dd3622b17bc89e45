//! Tables for programs: CSV, TSV and JSON.

use lte_spec::{Entry, Spec};
use lte_tables::{Link, MAX_PRB, TbsRow};
use serde_json::{Value, json};

use super::layout::{efficiency, modulation, order, rate, rv, title, translations};
use lte_spec::Kind;

/// The value of `format` in JSON.
const JSON_FORMAT: u64 = 1;

const LAYERS: [&str; 4] = ["tbs_l1", "tbs_l2", "tbs_l3", "tbs_l4"];

/// No cell holds free text, so none needs quoting.
pub fn delimited(spec: &Spec, kind: Kind, rows: &[&TbsRow], separator: &str) -> String {
    let lines = match kind {
        Kind::Cqi => cqi(spec),
        Kind::Mcs => mcs(spec),
        Kind::Layers => {
            let cell = |size: Option<u32>| size.map(|size| size.to_string()).unwrap_or_default();
            let rows = translations(spec).into_iter().map(|sizes| sizes.map(cell).into());
            std::iter::once(LAYERS.map(String::from).into()).chain(rows).collect()
        }
        Kind::Tbs => {
            let line = |first: String, rest: &[u32]| {
                std::iter::once(first).chain(rest.iter().map(u32::to_string)).collect()
            };
            let header = line("i_tbs".into(), &Vec::from_iter(1..=MAX_PRB));
            std::iter::once(header)
                .chain(rows.iter().map(|row| line(row.i_tbs.to_string(), &row.sizes)))
                .collect()
        }
    };
    lines.iter().map(|line| line.join(separator) + "\n").collect()
}

type Column = (&'static str, fn(&Entry) -> Option<String>);

const RATES: [Column; 2] = [("code_rate_x1024", rate), ("efficiency", efficiency)];

fn lines(entries: &[Entry], columns: &[Column]) -> Vec<Vec<String>> {
    let line = |entry| columns.iter().map(|(_, cell)| cell(entry).unwrap_or_default()).collect();
    let header = columns.iter().map(|(name, _)| (*name).to_owned()).collect();
    std::iter::once(header).chain(entries.iter().map(line)).collect()
}

fn index(entry: &Entry) -> Option<String> {
    Some(entry.index.to_string())
}

fn i_tbs(entry: &Entry) -> Option<String> {
    Some(entry.i_tbs?.to_string())
}

fn alternatives(entry: &Entry) -> Vec<String> {
    entry.alternatives.iter().map(ToString::to_string).collect()
}

fn cqi(spec: &Spec) -> Vec<Vec<String>> {
    let columns: [Column; 3] = [("cqi", index), ("modulation", modulation), ("qm", order)];
    let mut lines = lines(spec.cqi(), &[&columns[..], &RATES].concat());
    lines.insert(1, ["0", "", "", "", ""].map(String::from).into());
    lines
}

fn mcs(spec: &Spec) -> Vec<Vec<String>> {
    let mut columns: Vec<Column> = match spec.tables().link {
        Link::Uplink => vec![
            ("i_mcs", index),
            ("qm_prime", order),
            ("i_tbs", i_tbs),
            ("rv", |entry| Some(rv(entry).to_string())),
        ],
        _ => vec![
            ("i_mcs", index),
            ("qm", order),
            ("qm_prime", |entry| Some(entry.qm_second_slot?.to_string())),
            ("i_tbs", i_tbs),
            ("i_tbs_alt", |entry| Some(alternatives(entry).join(" "))),
        ],
    };
    // The standard's MCS tables print no rates.
    if spec.mcs().iter().any(|entry| entry.printed_rate.or(entry.printed_efficiency).is_some()) {
        columns.extend(RATES);
    }
    lines(spec.mcs(), &columns)
}

pub fn json(spec: &Spec, kinds: &[Kind], rows: &[&TbsRow]) -> String {
    let table = |&kind: &Kind| {
        let rows: Vec<Value> = match kind {
            Kind::Cqi => spec.cqi().iter().map(cqi_object).collect(),
            Kind::Mcs => {
                spec.mcs().iter().map(|entry| mcs_object(entry, spec.tables().link)).collect()
            }
            Kind::Layers => {
                let object = |sizes: [Option<u32>; 4]| LAYERS.into_iter().zip(sizes).collect();
                translations(spec).into_iter().map(object).collect()
            }
            Kind::Tbs => rows
                .iter()
                .map(|row| json!({ "i_tbs": row.i_tbs.to_string(), "sizes": row.sizes[..] }))
                .collect(),
        };
        json_table(&kind.to_string().to_lowercase(), title(spec, kind), &rows)
    };
    json_document(spec.name(), kinds.iter().map(table))
}

/// A row a line, which neither of serde_json's own layouts gives.
pub fn json_table(name: &str, title: String, rows: &[Value]) -> String {
    let rows: Vec<_> = rows.iter().map(|row| format!("    {row}")).collect();
    let title = Value::from(title);
    format!("  {{\"table\":\"{name}\",\"title\":{title},\"rows\":[\n{}\n  ]}}", rows.join(",\n"))
}

pub fn json_document(spec: &str, tables: impl Iterator<Item = String>) -> String {
    let (name, tables) = (Value::from(spec), tables.collect::<Vec<_>>().join(",\n"));
    format!("{{\"format\":{JSON_FORMAT},\"spec\":{name},\"tables\":[\n{tables}\n]}}\n")
}

fn number(text: Option<String>) -> Value {
    text.and_then(|text| text.parse().ok()).map_or(Value::Null, Value::Number)
}

fn cqi_object(entry: &Entry) -> Value {
    json!({
        "cqi": entry.index,
        "modulation": modulation(entry),
        "qm": entry.qm,
        "code_rate_x1024": number(rate(entry)),
        "efficiency": number(efficiency(entry)),
    })
}

fn mcs_object(entry: &Entry, link: Link) -> Value {
    let mut object = match link {
        Link::Uplink => json!({
            "i_mcs": entry.index,
            "qm_prime": entry.qm,
            "i_tbs": i_tbs(entry),
            "rv": rv(entry),
        }),
        _ => json!({
            "i_mcs": entry.index,
            "qm": entry.qm,
            "qm_prime": entry.qm_second_slot,
            "i_tbs": i_tbs(entry),
            "i_tbs_alt": alternatives(entry),
            "after": entry.after.map(|(first_qm, qm)| json!({ "first_qm": first_qm, "qm": qm })),
        }),
    };
    object["code_rate_x1024"] = number(rate(entry));
    object["efficiency"] = number(efficiency(entry));
    object
}
