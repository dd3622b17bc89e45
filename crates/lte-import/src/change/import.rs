//! The passes from tables to a spec.

use std::path::Path;

use lte_spec::Library;

use super::edits::EntryEdits;
use super::layers::LayerEdits;
use super::loader::Loader;
use super::parts::Parts;
use super::readings::{self, McsRows};
use super::rows::{self, RowEdits};
use super::wanted::{self, Wanted};
use super::{foreign, loose_ends, partial, placing, toml};
use crate::content::{Axes, Content, Entry, SizeRow};
use crate::document::{Document, Pick};
use crate::error::Error;
use crate::grid::Remark;
use crate::table::Table;
use lte_spec::Kind;

/// Each pass settles at least one of the dependent values: entries, their rates, rows and
/// translations.
const MAX_PASSES: usize = 8;

/// A spec made from tables. It has been loaded, and gives every value that they print.
#[derive(Debug)]
pub struct Import {
    title: String,
    changes: String,
    notes: Vec<String>,
}

impl Import {
    /// Lays the picked tables over `base`, a name in `library` or the path of a spec. Without a
    /// pick, the document must have just one table that can be meant, or be source code. Of its
    /// arrays, those of another spec in `library` are then passed over with a note.
    pub fn new(
        document: &Document,
        picks: &[Pick],
        library: &Library,
        base: &str,
    ) -> Result<Self, Error> {
        let loader = Loader::new(library, base, &document.name)?;
        let mut tables: Vec<&Table> =
            document.positions(picks)?.into_iter().map(|at| &document.tables()[at]).collect();
        let mut notes = Vec::new();
        let is_chosen = picks.iter().any(|pick| matches!(pick, Pick::Number(_)));
        if !is_chosen && document.row_labels.is_empty() {
            foreign::pass_over(&mut tables, &loader, &mut notes);
        }
        if let Some(fault) = tables.iter().find_map(|table| table.fault.clone()) {
            return Err(loader.fault(fault));
        }
        let mut doubts = tables.iter().filter(|table| !table.trusted).map(|table| &table.doubt);
        if let Some(doubt) = doubts.find_map(Clone::clone) {
            return Err(loader.doubt(doubt));
        }
        let file = Path::new(&document.name).file_name().unwrap_or_default().to_string_lossy();
        let source = |kind| {
            let of_kind = tables.iter().filter(|table| table.kind() == Some(kind));
            let places: Vec<_> = of_kind.map(|table| short_caption(table)).collect();
            format!("{file}, {}", places.join(" and "))
        };

        notes.extend(tables.iter().flat_map(|table| table.notes.clone()));
        notes.extend(tables.iter().filter_map(|table| table.doubt.clone()));
        let cqi = entries(Kind::Cqi, &tables, &loader, &mut notes)?;
        let mcs = entries(Kind::Mcs, &tables, &loader, &mut notes)?;
        let sized =
            size_rows(document, &tables, &McsRows::of(&loader.base, &mcs), &loader, &mut notes)?;
        let pairs = tables.iter().flat_map(|table| match &table.content {
            Content::Layers(pairs) => pairs.clone(),
            _ => Vec::new(),
        });
        let pairs: Vec<_> = pairs.collect();

        let mut cqi = EntryEdits::new(Kind::Cqi, cqi, &loader)?;
        let mut mcs = EntryEdits::new(Kind::Mcs, mcs, &loader)?;
        let (mut rows, mut layers) = (RowEdits::default(), LayerEdits::default());
        if !(sized.is_empty() && pairs.is_empty()) {
            let fault = |it| loader.fault(it);
            rows = RowEdits::new(&sized, loader.lte()?, &mut notes).map_err(fault)?;
            layers = LayerEdits::new(&pairs, loader.lte()?, &mut notes).map_err(fault)?;
        }
        for _ in 0..MAX_PASSES {
            let changes = [
                toml::section("cqi", &source(Kind::Cqi), &cqi.to_toml()),
                toml::section("mcs", &source(Kind::Mcs), &mcs.to_toml()),
                toml::section("tbs", &source(Kind::Tbs), &rows.to_toml()),
                toml::section("layers", &source(Kind::Layers), &layers.to_toml()),
            ]
            .concat();
            let draft = loader.load(&changes)?;
            let lte = loader.base.as_lte().zip(draft.as_lte());
            // Sizes may follow from rates, so they wait until the entries are right.
            if (cqi.settle(draft.cqi()) | mcs.settle(draft.mcs()))
                || lte.is_some_and(|(base, draft)| rows.settle(base, draft) || layers.settle(draft))
            {
                continue;
            }
            let mut notes: Vec<String> = notes.iter().map(Remark::to_string).collect();
            notes.extend(document.unread_files().iter().cloned());
            notes
                .extend(lte.iter().flat_map(|(base, draft)| loose_ends::notes(base, draft, &rows)));
            if changes.is_empty() {
                notes.push(format!("nothing differs from {base}"));
            }
            return Ok(Self { title: format!("Imported from {file}"), changes, notes });
        }
        Err(Error::Request(format!("the tables of {file} cannot be stated as changes to {base}")))
    }

    /// The spec. `base` is how it names its base: a name, or a path from the spec's own folder.
    pub fn to_toml(&self, base: &str) -> String {
        toml::spec(&self.title, base, &self.notes, &self.changes)
    }

    /// Whether any value of the tables is not the base's.
    pub fn differs(&self) -> bool {
        !self.changes.is_empty()
    }

    /// Each choice that was made in reading, and each thing left for the user to state. The spec
    /// repeats them as comments.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// The CQI or the MCS entries of these tables together.
fn entries(
    kind: Kind,
    tables: &[&Table],
    loader: &Loader<'_>,
    notes: &mut Vec<Remark>,
) -> Result<Vec<Wanted>, Error> {
    let tables: Vec<&Table> = tables.iter().copied().filter(|it| it.kind() == Some(kind)).collect();
    let of = |is_array: bool| -> Vec<&[Entry]> {
        let own = tables.iter().filter(|table| table.is_array == is_array);
        own.filter_map(|table| match &table.content {
            Content::Cqi(entries) | Content::Mcs(entries) => Some(&entries[..]),
            _ => None,
        })
        .collect()
    };
    let trusted = tables.iter().all(|table| table.trusted);
    let completed = partial::complete(kind, &of(true), trusted, loader, notes)?;
    let printed = [of(false), vec![&completed]].concat();
    let wanted =
        wanted::entries(kind, &printed, &loader.base, notes).map_err(|it| loader.fault(it))?;
    let first = tables.first().filter(|_| !trusted);
    match first.zip(readings::shifted_entries(kind, &wanted, &loader.base)) {
        Some((table, doubt)) => Err(loader.doubt(table.place.remark(doubt))),
        _ => Ok(wanted),
    }
}

/// The rows of the TBS tables among these, by TBS index.
fn size_rows(
    document: &Document,
    tables: &[&Table],
    mcs: &McsRows,
    loader: &Loader<'_>,
    notes: &mut Vec<Remark>,
) -> Result<Vec<SizeRow>, Error> {
    let (mut all, mut parts) = (Vec::new(), Parts::default());
    for table in tables {
        let Content::Tbs(sizes) = &table.content else { continue };
        let rows = if sizes.axes == Axes::Unheaded {
            let named = &document.row_labels;
            let rows = placing::place(&sizes.rows, named, table.trusted, loader.lte()?, mcs, notes)
                .map_err(|fault| loader.fault(fault))?;
            if let Some(doubt) = parts.doubt(table, &sizes.rows, &rows).filter(|_| !table.trusted) {
                return Err(loader.doubt(doubt));
            }
            rows
        } else {
            readings::size_rows(table, sizes, mcs, loader, notes)?
        };
        notes.extend(rows::likely_slips(&rows, table.is_array, loader.lte()?));
        all.extend(rows);
    }
    Ok(all)
}

/// "Table 7" if the caption starts so, an array's name, or else the place.
fn short_caption(table: &Table) -> String {
    if table.is_array && !table.caption.is_empty() {
        return table.caption.clone();
    }
    if !crate::value::is_caption(&table.caption) {
        return table.place();
    }
    let words: Vec<_> = table.caption.split(' ').take(2).collect();
    words.join(" ").trim_end_matches(['.', ':']).to_owned()
}
