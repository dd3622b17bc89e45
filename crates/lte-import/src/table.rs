//! A table found in a file.

use std::collections::BTreeSet;

use crate::content::{Content, SizeRow, layer_counts};
use crate::find::Band;
use crate::grid::{Place, Remark, Row};
use crate::value::name_one_table;
use lte_spec::Kind;

/// A table found in a [`Document`](crate::Document).
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) caption: String,
    pub(crate) place: Place,
    /// As far as it was read before `fault`.
    pub(crate) content: Content,
    pub(crate) fault: Option<Remark>,
    /// Why it may be misread, as far as the file alone shows.
    pub(crate) doubt: Option<Remark>,
    /// The user vouches for the reading, so no doubt stops it.
    pub(crate) trusted: bool,
    /// It is an array, which gives some values of each entry and leaves the rest to the base.
    pub(crate) is_array: bool,
    /// That of its first row, if it is an array whose rows are assigned one at a time.
    pub(crate) subscript: Option<u32>,
    pub(crate) notes: Vec<Remark>,
    /// The rows below the header, to be read again if the user names the columns.
    pub(crate) body: Vec<Row>,
    /// The same for sizes, if the user names the rows.
    pub(crate) bands: Vec<Band>,
}

impl Table {
    pub(crate) fn new(
        place: Place,
        content: Content,
        fault: Option<Remark>,
        notes: Vec<Remark>,
    ) -> Self {
        Self {
            caption: String::new(),
            place,
            content,
            fault,
            doubt: None,
            trusted: false,
            is_array: false,
            subscript: None,
            notes,
            body: Vec::new(),
            bands: Vec::new(),
        }
    }

    /// What its header or its values say that it is; `None` for any other table.
    pub fn kind(&self) -> Option<Kind> {
        match self.content {
            Content::Cqi(_) => Some(Kind::Cqi),
            Content::Mcs(_) => Some(Kind::Mcs),
            Content::Tbs(_) => Some(Kind::Tbs),
            Content::Layers(_) => Some(Kind::Layers),
            Content::Other => None,
        }
    }

    /// The text above it, or the name of its sheet or array. It may be empty.
    pub fn caption(&self) -> &str {
        &self.caption
    }

    /// The line or cell where it starts.
    pub fn place(&self) -> String {
        self.place.to_string()
    }

    /// The entries or cells that it gives, such as `MCS 0..23`; or else where and why it cannot be
    /// imported.
    pub fn extent(&self) -> Result<String, String> {
        self.fault
            .as_ref()
            .map_or_else(|| Ok(self.content.extent()), |fault| Err(fault.to_string()))
    }

    /// Whether `next` is the rest of this table, under a repeated header.
    pub(crate) fn is_continued_by(&self, next: &Self, untitled: bool) -> bool {
        let untitled = untitled
            || next.caption.to_lowercase().contains("cont")
            || name_one_table(&self.caption, &next.caption);
        let sound = self.fault.is_none() && next.fault.is_none();
        match (&self.content, &next.content) {
            _ if self.is_array || next.is_array => false,
            (Content::Cqi(own), Content::Cqi(more)) | (Content::Mcs(own), Content::Mcs(more)) => {
                let follows = own.last().and_then(|last| last.index.checked_add(1));
                sound && untitled && follows == more.first().map(|first| first.index)
            }
            (Content::Tbs(own), Content::Tbs(more)) => {
                let same_row = |new: &SizeRow| own.rows.iter().find(|row| row.label == new.label);
                let overlaps = |new: &SizeRow| {
                    same_row(new)
                        .is_some_and(|row| new.sizes.keys().any(|n| row.sizes.contains_key(n)))
                };
                let same_rows = more.rows.iter().all(|new| same_row(new).is_some());
                // A band with a fault belongs to its table too, which must not pass without it.
                (untitled || (same_rows && sound))
                    && (own.by_mcs || !more.by_mcs)
                    && !more.rows.iter().any(overlaps)
            }
            (Content::Layers(own), Content::Layers(more)) => {
                let known: BTreeSet<u32> = own.iter().map(|pair| pair.from).collect();
                untitled
                    && layer_counts(more).is_subset(&layer_counts(own))
                    && !more.iter().any(|pair| known.contains(&pair.from))
            }
            _ => false,
        }
    }

    /// Whether `sizes` stand beside the entries of this table, and share its column of TBS indices.
    pub(crate) fn has_beside(&self, sizes: &Self) -> bool {
        let (Content::Mcs(_), Content::Tbs(sizes)) = (&self.content, &sizes.content) else {
            return false;
        };
        let is_own = |row: &SizeRow| self.body.iter().flatten().any(|cell| cell.place == row.place);
        sizes.rows.first().is_some_and(is_own)
    }

    pub(crate) fn append(&mut self, next: Self) {
        self.content.append(next.content);
        self.fault = self.fault.take().or(next.fault);
        self.doubt = self.doubt.take().or(next.doubt);
        self.notes.extend(next.notes);
        self.body.extend(next.body);
        self.bands.extend(next.bands);
    }
}
