//! Tables that are plain rows and columns, as NR's are, in every form.

use serde_json::Value;

use super::data::{json_document, json_table};
use super::error::Error;
use super::layout::Page;
use super::render::{Format, ONE_TABLE, printed};
use check_files::one_line;

/// A table to be written. No cell holds free text, so none needs quoting.
#[derive(Clone, Debug)]
pub struct Sheet {
    /// Its name in JSON.
    pub name: String,
    /// Its caption.
    pub title: String,
    /// The name of each column for programs, and its heading for people.
    pub columns: Vec<[&'static str; 2]>,
    /// A cell for each column; empty where there is no value.
    pub rows: Vec<Vec<String>>,
    /// What a reader is told below it.
    pub footnotes: Vec<String>,
}

/// Writes `sheets`, which belong to the spec `name`.
pub fn render_sheets(name: &str, sheets: &[Sheet], format: Format) -> Result<Vec<u8>, Error> {
    let text = match (format, sheets) {
        (Format::Csv, [sheet]) => sheet.delimited(","),
        (Format::Tsv, [sheet]) => sheet.delimited("\t"),
        (Format::Csv | Format::Tsv, _) => return Err(Error(ONE_TABLE.into())),
        (Format::Json, _) => json_document(name, sheets.iter().map(Sheet::json)),
        _ => return printed(name, &sheets.iter().map(Sheet::page).collect::<Vec<_>>(), format),
    };
    Ok(text.into_bytes())
}

impl Sheet {
    fn delimited(&self, separator: &str) -> String {
        let header = self.columns.iter().map(|[key, _]| (*key).to_owned()).collect();
        [&header].into_iter().chain(&self.rows).map(|row| row.join(separator) + "\n").collect()
    }

    fn json(&self) -> String {
        let value = |cell: &String| match cell.parse() {
            _ if cell.is_empty() => Value::Null,
            Ok(number) => Value::Number(number),
            Err(_) => cell.as_str().into(),
        };
        let object = |row: &Vec<String>| {
            self.columns.iter().map(|[key, _]| *key).zip(row.iter().map(value)).collect()
        };
        json_table(
            &self.name,
            one_line(&self.title),
            &self.rows.iter().map(object).collect::<Vec<_>>(),
        )
    }

    pub(super) fn page(&self) -> Page {
        let header = self.columns.iter().map(|[_, heading]| (*heading).to_owned()).collect();
        let cell = |cell: &String| if cell.is_empty() { "-".into() } else { cell.clone() };
        let rows = self.rows.iter().map(|row| row.iter().map(cell).collect());
        let bands = vec![[header].into_iter().chain(rows).collect()];
        Page { title: one_line(&self.title), bands, footnotes: self.footnotes.clone() }
    }
}
