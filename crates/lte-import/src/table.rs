//! A table found in a file.

use std::collections::BTreeSet;
use std::fmt;

use crate::find::{Column, Entry, SizeRow, read_entries};
use crate::grid::{Cell, Place, Remark, Row};

/// A kind of table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// Channel quality indicators (36.213 7.2.3).
    Cqi,
    /// Modulation and coding schemes (36.213 7.1.7.1, 8.6.1).
    Mcs,
    /// One-layer transport block sizes (36.213 7.1.7.2.1).
    Tbs,
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Cqi => "CQI",
            Self::Mcs => "MCS",
            Self::Tbs => "TBS",
        })
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Content {
    Cqi(Vec<Entry>),
    Mcs(Vec<Entry>),
    Tbs(Vec<SizeRow>),
    Other,
}

/// A table found in a [`Document`](crate::Document).
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) caption: String,
    pub(crate) place: Place,
    /// As far as it was read before `fault`.
    pub(crate) content: Content,
    pub(crate) fault: Option<Remark>,
    pub(crate) notes: Vec<Remark>,
    /// The rows below the header, to be read again if the user names the columns.
    body: Vec<Row>,
}

impl Table {
    pub(crate) fn new(
        place: Place,
        content: Content,
        fault: Option<Remark>,
        notes: Vec<Remark>,
        body: Vec<Row>,
    ) -> Self {
        Self { caption: String::new(), place, content, fault, notes, body }
    }

    /// What its header says that it is; `None` for any other table.
    pub fn kind(&self) -> Option<Kind> {
        match self.content {
            Content::Cqi(_) => Some(Kind::Cqi),
            Content::Mcs(_) => Some(Kind::Mcs),
            Content::Tbs(_) => Some(Kind::Tbs),
            Content::Other => None,
        }
    }

    /// The text above it, or its sheet's name. It may be empty.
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
        let indices = |entries: &[Entry]| ranges(entries.iter().map(|entry| entry.index));
        match (&self.fault, &self.content) {
            (Some(fault), _) => Err(fault.to_string()),
            (_, Content::Cqi(entries)) => Ok(format!("CQI {}", indices(entries))),
            (_, Content::Mcs(entries)) => Ok(format!("MCS {}", indices(entries))),
            (_, Content::Tbs(rows)) => {
                let counts: BTreeSet<u32> =
                    rows.iter().flat_map(|row| row.sizes.keys()).copied().collect();
                let labels = label_list(rows.iter().map(|row| &row.label));
                Ok(format!("I_TBS {labels} at N_PRB {}", ranges(counts)))
            }
            (_, Content::Other) => Ok(String::new()),
        }
    }

    /// Reads it again as a CQI or MCS table with these columns.
    pub(crate) fn name_columns(&mut self, columns: &[Column]) {
        let rows: Vec<&[Cell]> = self.body.iter().map(Vec::as_slice).collect();
        self.notes = crate::find::caveats(self.body.iter().flatten());
        let (content, fault) = read_entries(columns, &rows, &self.place, &mut self.notes);
        let unnamed =
            rows.iter().flat_map(|row| row.iter().skip(columns.len())).find(|c| !c.is_blank());
        let unnamed = unnamed.map(|cell| {
            cell.remark(format!(
                "{:?} stands beyond the {} named columns",
                cell.text,
                columns.len()
            ))
        });
        (self.content, self.fault) = (content, unnamed.or(fault));
    }

    /// Whether `next` is the rest of this table, under a repeated header.
    pub(crate) fn is_continued_by(&self, next: &Self, untitled: bool) -> bool {
        let untitled = untitled || next.caption.to_lowercase().contains("cont");
        let sound = self.fault.is_none() && next.fault.is_none();
        match (&self.content, &next.content) {
            (Content::Cqi(own), Content::Cqi(more)) | (Content::Mcs(own), Content::Mcs(more)) => {
                let follows = own.last().and_then(|last| last.index.checked_add(1));
                sound && untitled && follows == more.first().map(|first| first.index)
            }
            (Content::Tbs(own), Content::Tbs(more)) => {
                let same_row = |new: &SizeRow| own.iter().find(|row| row.label == new.label);
                let overlaps = |new: &SizeRow| {
                    same_row(new)
                        .is_some_and(|row| new.sizes.keys().any(|n| row.sizes.contains_key(n)))
                };
                let same_rows = more.iter().all(|new| same_row(new).is_some());
                // A band with a fault belongs to its table too, which must not pass without it.
                (untitled || (same_rows && sound)) && !more.iter().any(overlaps)
            }
            _ => false,
        }
    }

    pub(crate) fn append(&mut self, next: Self) {
        match (&mut self.content, next.content) {
            (Content::Cqi(own), Content::Cqi(more)) | (Content::Mcs(own), Content::Mcs(more)) => {
                own.extend(more);
            }
            (Content::Tbs(own), Content::Tbs(more)) => {
                for new in more {
                    match own.iter_mut().find(|row| row.label == new.label) {
                        Some(row) => row.sizes.extend(new.sizes),
                        None => own.push(new),
                    }
                }
            }
            _ => {}
        }
        self.fault = self.fault.take().or(next.fault);
        self.notes.extend(next.notes);
        self.body.extend(next.body);
    }
}

/// `1..5, 7` for 1, 2, 3, 4, 5, 7.
pub(crate) fn ranges(numbers: impl IntoIterator<Item = u32>) -> String {
    label_list(numbers.into_iter().map(|number| number.to_string()))
}

/// `27..33, 33A` for those TBS indices.
pub(crate) fn label_list(labels: impl IntoIterator<Item = impl ToString>) -> String {
    let labels: Vec<String> = labels.into_iter().map(|label| label.to_string()).collect();
    let number = |label: &String| label.parse::<u64>().ok();
    let runs = labels.chunk_by(|a, b| number(a).is_some_and(|a| number(b) == Some(a + 1)));
    let run = |run: &[String]| match run {
        [first, _, .., last] => format!("{first}..{last}"),
        _ => run.join(", "),
    };
    runs.map(run).collect::<Vec<_>>().join(", ")
}
