//! The choice of tables and of their form.

use lte_spec::Spec;
use lte_tables::{ITbs, TbsRow};

use super::error::Error;
use super::layout::Page;
use super::{data, docx, layout, print};
use lte_spec::Kind;

pub(super) const ONE_TABLE: &str = "CSV and TSV hold one table: say which";

/// A form that tables are written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Aligned columns.
    Text,
    /// One table with one header row, and no quoting.
    Csv,
    /// The same with tabs.
    Tsv,
    /// GitHub's pipe tables.
    Markdown,
    /// An object with a `format` version and a list of `tables`.
    Json,
    /// A page whose tables paste into Word as tables.
    Html,
    /// A Word document.
    Docx,
}

/// Writes one table of a spec, or its CQI, MCS and TBS tables. `rows` narrows the TBS table unless it is empty.
pub fn render(
    spec: &Spec,
    table: Option<Kind>,
    rows: &[ITbs],
    format: Format,
) -> Result<Vec<u8>, Error> {
    let name = spec.name();
    let has = |&kind: &Kind| layout::has(spec, kind);
    let kinds: Vec<Kind> = match table {
        Some(kind) if !has(&kind) => {
            return Err(Error(format!("{name} has no {kind} table")));
        }
        Some(kind) => vec![kind],
        None => [Kind::Cqi, Kind::Mcs, Kind::Tbs].into_iter().filter(has).collect(),
    };
    if let Some(row) = rows.iter().find(|&&row| spec.tables().row(row).is_err()) {
        return Err(Error(format!("{name} has no TBS row {row}")));
    }
    let is_shown = |row: &&TbsRow| rows.is_empty() || rows.contains(&row.i_tbs);
    let rows: Vec<&TbsRow> = spec.tables().rows.iter().filter(is_shown).collect();

    let pages = || kinds.iter().map(|&kind| layout::page(spec, kind, &rows)).collect::<Vec<_>>();
    let delimited = |separator| match table {
        Some(kind) => Ok(data::delimited(spec, kind, &rows, separator)),
        None => Err(Error(ONE_TABLE.into())),
    };
    let text = match format {
        Format::Csv => delimited(",")?,
        Format::Tsv => delimited("\t")?,
        Format::Json => data::json(spec, &kinds, &rows),
        _ => return printed(name, &pages(), format),
    };
    Ok(text.into_bytes())
}

/// `pages` in one of the forms for people.
pub(super) fn printed(name: &str, pages: &[Page], format: Format) -> Result<Vec<u8>, Error> {
    match format {
        Format::Markdown => Ok(print::markdown(pages).into()),
        Format::Html => Ok(print::html(name, pages).into()),
        Format::Docx => docx::write(&Vec::from_iter(pages.iter().map(docx::Table::plain))),
        _ => Ok(print::text(pages).into()),
    }
}
