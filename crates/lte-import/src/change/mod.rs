//! Tables to a spec that states only what differs from its base.
//!
//! What a spec means is for `lte-spec` to say: a rate may come from a row, and a row from a rate.
//! So each draft is loaded and held against the tables, and what differs is stated, until nothing
//! does.

mod edits;
mod rows;
mod toml;
mod wanted;

use std::collections::BTreeSet;
use std::path::Path;

use lte_spec::{Library, Spec};
use lte_tables::ITbs;

use self::edits::EntryEdits;
use self::rows::RowEdits;
use crate::grid::Remark;
use crate::table::{Content, label_list};
use crate::{Document, Error, Kind, Pick, Table};

/// Each pass settles at least one of the dependent values: entries, their rates, and rows.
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
    /// pick, the document must have just one table that can be meant.
    pub fn new(
        document: &Document,
        picks: &[Pick],
        library: &Library,
        base: &str,
    ) -> Result<Self, Error> {
        let loader = Loader { library, base_name: base, base: library.load(base)?, document };
        let tables: Vec<&Table> =
            document.positions(picks)?.into_iter().map(|at| &document.tables()[at]).collect();
        if let Some(fault) = tables.iter().find_map(|table| table.fault.clone()) {
            return Err(loader.fault(fault));
        }
        let file = Path::new(&document.name).file_name().unwrap_or_default().to_string_lossy();
        let source = |kind| {
            let of_kind = tables.iter().filter(|table| table.kind() == Some(kind));
            let places: Vec<_> = of_kind.map(|table| short_caption(table)).collect();
            format!("{file}, {}", places.join(" and "))
        };

        let mut notes: Vec<Remark> = tables.iter().flat_map(|table| table.notes.clone()).collect();
        let (mut cqi, mut mcs, mut rows) = (Vec::new(), Vec::new(), Vec::new());
        for table in &tables {
            match &table.content {
                Content::Cqi(entries) => cqi.push(entries.as_slice()),
                Content::Mcs(entries) => mcs.push(entries.as_slice()),
                Content::Tbs(own) => rows.extend(own),
                Content::Other => {}
            }
        }
        let mut entries = |kind, tables: &[_]| {
            let wanted = wanted::entries(kind, tables, &loader.base, &mut notes)
                .map_err(|fault| loader.fault(fault))?;
            EntryEdits::new(kind, wanted, &loader)
        };
        let (mut cqi, mut mcs) = (entries(Kind::Cqi, &cqi)?, entries(Kind::Mcs, &mcs)?);
        let mut rows =
            RowEdits::new(&rows, &loader.base, &mut notes).map_err(|fault| loader.fault(fault))?;

        for _ in 0..MAX_PASSES {
            let changes = [
                toml::section("cqi", &source(Kind::Cqi), &cqi.to_toml()),
                toml::section("mcs", &source(Kind::Mcs), &mcs.to_toml()),
                toml::section("tbs", &source(Kind::Tbs), &rows.to_toml()),
            ]
            .concat();
            let draft = loader.load(&changes)?;
            // Sizes may follow from rates, so they wait until the entries are right.
            if (cqi.settle(draft.cqi()) | mcs.settle(draft.mcs()))
                || rows.settle(&loader.base, &draft)
            {
                continue;
            }
            let mut notes: Vec<String> = notes.iter().map(Remark::to_string).collect();
            notes.extend(loose_ends(&loader.base, &draft, &rows));
            notes.extend(without_second_slot(&loader.base, &draft));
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

    /// Each choice that was made in reading, and each thing left for the user to state. The spec
    /// repeats them as comments.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }
}

/// "Table 7" if the caption starts so, or else the place.
fn short_caption(table: &Table) -> String {
    if !crate::value::is_caption(&table.caption) {
        return table.place();
    }
    let words: Vec<_> = table.caption.split(' ').take(2).collect();
    words.join(" ").trim_end_matches(['.', ':']).to_owned()
}

/// Rows and MCS entries that the tables leave without each other.
fn loose_ends(base: &Spec, draft: &Spec, rows: &RowEdits) -> Vec<String> {
    let used = |spec: &Spec| -> BTreeSet<ITbs> {
        let signalled =
            spec.mcs().iter().flat_map(|entry| entry.i_tbs.iter().chain(&entry.alternatives));
        signalled.copied().chain(spec.tables().schemes.iter().map(|scheme| scheme.i_tbs)).collect()
    };
    let (before, now) = (used(base), used(draft));
    let (inherited, missing): (Vec<_>, Vec<_>) = now
        .difference(&before)
        .filter(|&&i_tbs| !rows.gives(i_tbs))
        .partition(|&&i_tbs| draft.tables().row(i_tbs).is_ok());
    let changed = rows.changed();
    let unused = changed.difference(&now).collect();
    [
        (inherited, "newly in use, with the sizes that the base has under that name"),
        (missing, "in use, but without sizes; give `sizes` or `derive` under [[tbs.rows]]"),
        (unused, "in no MCS entry; give `qm` under [[tbs.rows]] to have the code rates checked"),
    ]
    .into_iter()
    .filter(|(rows, _)| !rows.is_empty())
    .map(|(rows, text)| format!("I_TBS {}: {text}", label_list(rows)))
    .collect()
}

/// Most proposals print no Qm', so their new entries have none.
fn without_second_slot(base: &Spec, draft: &Spec) -> Option<String> {
    let lacking = |spec: &Spec| -> Vec<u8> {
        spec.mcs()
            .iter()
            .filter(|entry| entry.qm_second_slot.is_none())
            .map(|entry| entry.index)
            .collect()
    };
    let (before, now) = (lacking(base), lacking(draft));
    (before.len() < base.mcs().len() && now.len() > before.len()).then(|| {
        format!("MCS {}: without Qm'; give `qm_second_slot` if they need one", label_list(now))
    })
}

struct Loader<'a> {
    library: &'a Library,
    base_name: &'a str,
    base: Spec,
    document: &'a Document,
}

impl Loader<'_> {
    fn fault(&self, remark: Remark) -> Error {
        Error::at(&self.document.name, remark)
    }

    /// The base with these changes.
    fn load(&self, changes: &str) -> Result<Spec, Error> {
        let refused = |cause: &dyn std::fmt::Display| {
            Error::Request(format!(
                "the tables of {} make no valid spec: {cause}",
                self.document.name
            ))
        };
        let text = |base: &str| toml::spec("", base, &[], changes);
        if self.library.names().any(|name| name == self.base_name) {
            return self
                .library
                .load_str("draft", &text(self.base_name))
                .map_err(|cause| refused(&cause));
        }
        // Only a spec on disk can have a file for its base.
        let base = std::path::absolute(self.base_name).map_err(|cause| refused(&cause))?;
        let folder = tempfile::tempdir().map_err(|cause| refused(&cause))?;
        let path = folder.path().join("draft.toml");
        lte_files::write(&path, text(&base.to_string_lossy()).as_bytes())?;
        self.library.load(&path.to_string_lossy()).map_err(|cause| refused(&cause))
    }
}
