//! What a proposal changes, as Word's tracked changes to the tables of its base.
//!
//! Rows are paired by their index, as in a change request, so a renumbered entry shows in each row
//! that it touches.

use lte_spec::{Kind, Spec};

use super::docx::{self, Cell, Table};
use super::error::Error;
use super::layout::{self, Page};
use super::sheet::Sheet;

type Band = [Vec<String>];

/// A Word document with each table that `to` changes. Of the tables of sizes, it has only the rows
/// that change.
pub fn changes(from: &Spec, to: &Spec) -> Result<Vec<u8>, Error> {
    let page = |spec: &Spec, kind| {
        let rows = Vec::from_iter(spec.tables().rows);
        layout::has(spec, kind).then(|| layout::page(spec, kind, &rows))
    };
    let pair = |kind| ([page(from, kind), page(to, kind)], matches!(kind, Kind::Cqi | Kind::Mcs));
    document(&[Kind::Cqi, Kind::Mcs, Kind::Tbs, Kind::Layers].map(pair))
}

/// The same for plain tables, which are paired by their names.
pub fn sheet_changes(from: &[Sheet], to: &[Sheet]) -> Result<Vec<u8>, Error> {
    let named =
        |sheets: &[Sheet], name: &str| Some(sheets.iter().find(|it| it.name == name)?.page());
    let pair = |name: &str| ([named(from, name), named(to, name)], true);
    let names = merged([from, to].map(|sheets| sheets.iter().map(|it| it.name.as_str()).collect()));
    document(&Vec::from_iter(names.into_iter().map(pair)))
}

/// Each pair of pages comes with whether its unchanged rows are shown.
fn document(pairs: &[([Option<Page>; 2], bool)]) -> Result<Vec<u8>, Error> {
    let tables: Vec<_> = pairs.iter().filter_map(|(pages, whole)| table(pages, *whole)).collect();
    if tables.is_empty() {
        return Err(Error("the specs have the same tables, so there is no change to track".into()));
    }
    docx::write(&tables)
}

fn table(pages: &[Option<Page>; 2], is_whole: bool) -> Option<Table<'_>> {
    let Page { title, bands, footnotes } = pages.iter().flatten().next_back()?;
    let differs = |row: &Vec<Cell>| row.iter().any(|[old, new]| old != new);
    let band = |at: usize| {
        let sides = pages.each_ref().map(|page| page.as_ref().map_or(&[][..], |it| &it.bands[at]));
        let mut rows = paired(sides).into_iter();
        let header = rows.next()?;
        let rows = rows.filter(|row| is_whole || differs(row));
        Some([header].into_iter().chain(rows).collect())
            .filter(|it: &Vec<_>| it.iter().any(differs))
    };
    let bands: Vec<_> = (0..bands.len()).filter_map(band).collect();
    (!bands.is_empty()).then_some(Table { title, bands, footnotes })
}

/// The cells of two bands side by side, by their headings and by the first cells of their rows.
fn paired(sides: [&Band; 2]) -> Vec<Vec<Cell<'_>>> {
    let headings = sides.map(|band| band.iter().take(1).flatten().map(String::as_str).collect());
    let keys = merged(sides.map(|band| band.iter().map(|row| row[0].as_str()).collect()));
    let cell = |key: &str, heading: &str| {
        sides.map(|band| {
            let column = band.first()?.iter().position(|own| own == heading)?;
            Some(band.iter().find(|row| row[0] == key)?[column].as_str())
        })
    };
    let headings = merged(headings);
    keys.iter().map(|key| headings.iter().map(|heading| cell(key, heading)).collect()).collect()
}

/// The items of both lists, each once, and each after the one that it follows in its own.
fn merged([old, mut all]: [Vec<&str>; 2]) -> Vec<&str> {
    let mut next = 0;
    for item in old {
        match all.iter().position(|&own| own == item) {
            Some(at) => next = at + 1,
            None => {
                all.insert(next, item);
                next += 1;
            }
        }
    }
    all
}
