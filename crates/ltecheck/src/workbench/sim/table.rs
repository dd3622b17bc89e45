//! Rows of results as text, Markdown, CSV or JSON, and the warnings that go with them.

use miette::{IntoDiagnostic, Result};
use serde_json::{Map, Value, json};

use crate::output;

/// The version of the JSON that `sim` and its subcommands print.
const VERSION: u32 = 1;

/// One result: its values by their names in CSV and JSON.
pub type Record = Map<String, Value>;

/// How people are shown a value of a [`Record`]: its name, the heading and the decimals.
pub type Column = (&'static str, &'static str, usize);

/// The fields of a `json!({...})` literal.
pub fn record(object: Value) -> Record {
    let Value::Object(record) = object else { unreachable!("records are written as objects") };
    record
}

pub fn warn(warnings: impl IntoIterator<Item = String>) {
    warnings.into_iter().for_each(|warning| output::note(format_args!("Warning: {warning}.")));
}

/// Drops digits that are only the noise of binary arithmetic.
pub fn rounded(value: f64) -> f64 {
    (value * 1e9).round() / 1e9 + 0.0
}

pub fn json(format: &str, fields: Record) -> String {
    let mut document = record(json!({ "format": format, "version": VERSION }));
    document.extend(fields);
    format!("{:#}\n", Value::Object(document))
}

pub fn csv(records: &[Record]) -> Result<String> {
    let field = |value: &Value| match value {
        Value::Null => String::new(),
        // A spreadsheet would run it as a formula.
        Value::String(text) if text.starts_with(['=', '+', '-', '@', '\t', '\r']) => {
            format!("'{text}")
        }
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    if let Some(first) = records.first() {
        writer.write_record(first.keys()).into_diagnostic()?;
    }
    for record in records {
        writer.write_record(record.values().map(field)).into_diagnostic()?;
    }
    String::from_utf8(writer.into_inner().into_diagnostic()?).into_diagnostic()
}

pub fn text(columns: &[Column], records: &[Record]) -> String {
    let cell = |record: &Record, &(name, _, decimals): &Column| match &record[name] {
        Value::String(text) => text.clone(),
        Value::Null => "-".into(),
        other => other.as_f64().map_or(other.to_string(), |number| format!("{number:.decimals$}")),
    };
    let headings: Vec<&str> = columns.iter().map(|column| column.1).collect();
    let row = |record| columns.iter().map(|column| cell(record, column)).collect();
    aligned(&headings, &records.iter().map(row).collect::<Vec<_>>())
}

/// Right-aligned columns.
pub fn aligned(headings: &[&str], rows: &[Vec<String>]) -> String {
    let headings: Vec<String> = headings.iter().map(|&heading| heading.into()).collect();
    let lines = || std::iter::once(&headings).chain(rows);
    let width = |n: usize| lines().map(|row| row[n].chars().count()).max().unwrap_or(0);
    let widths: Vec<usize> = (0..headings.len()).map(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}"));
        format!("{}\n", cells.collect::<Vec<_>>().join("  ").trim_end())
    };
    lines().map(line).collect()
}

pub fn markdown(headings: &[&str], rows: &[Vec<String>]) -> String {
    let head = format!("| {} |\n|{}\n", headings.join(" | "), "--:|".repeat(headings.len()));
    rows.iter().fold(head, |table, row| format!("{table}| {} |\n", row.join(" | ")))
}
