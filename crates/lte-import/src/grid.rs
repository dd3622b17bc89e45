//! What every reader produces: rows of text cells that remember where they stood.

use std::fmt;
use std::sync::Arc;

use crate::{limits, value};

/// Where something stands in a file, in the terms of the program that shows it. Counts start at 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Line(usize),
    Field {
        line: usize,
        field: usize,
    },
    Sheet {
        name: Arc<str>,
        row: usize,
        column: usize,
    },
    Table {
        table: usize,
        row: usize,
        column: usize,
    },
    /// In a file of an archive.
    Member {
        name: Arc<str>,
        at: Box<Place>,
    },
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(f, "line {line}"),
            Self::Field { line, field } => write!(f, "line {line}, field {field}"),
            Self::Sheet { name, row, column } => {
                write!(f, "sheet {name:?}, cell {}{row}", column_letters(*column))
            }
            Self::Table { table, row, column } => {
                write!(f, "document table {table}, row {row}, column {column}")
            }
            Self::Member { name, at } => write!(f, "{at} of {name}"),
        }
    }
}

fn column_letters(column: usize) -> String {
    match column.checked_sub(1) {
        Some(n) => format!("{}{}", column_letters(n / 26), char::from(b'A' + (n % 26) as u8)),
        None => String::new(),
    }
}

/// A fault, or a reading that the user should know of, and where it is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Remark {
    pub place: Place,
    pub text: String,
}

impl Place {
    pub fn remark(&self, text: impl Into<String>) -> Remark {
        Remark { place: self.clone(), text: text.into() }
    }
}

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.text)
    }
}

/// How a reader chose between two readings of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Caveat {
    Tracked,
    Struck,
    NoteMark,
    AsShown,
    Provisional,
    /// It has no text, but something else.
    Foreign,
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Tracked => "tracked changes are read as if accepted",
            Self::Struck => "struck-out or hidden text is left out",
            Self::NoteMark => "a superscript is taken for a footnote mark and left out",
            Self::AsShown => "a number with more digits than its cell shows is read as shown",
            Self::Provisional => "a provisional value in square brackets is read like any other",
            Self::Foreign => "a picture or an equation is not read",
        })
    }
}

#[derive(Clone, Debug)]
pub struct Cell {
    /// On one line, trimmed, with single spaces.
    pub text: String,
    pub place: Place,
    /// It repeats the merged cell that starts to its left or above it.
    pub merged: bool,
    pub caveats: Vec<Caveat>,
}

impl Cell {
    pub fn new(text: &str, place: Place) -> Self {
        let text = tidy(text);
        let (text, caveats) = match value::unbracketed(&text) {
            Some(value) => (value, vec![Caveat::Provisional]),
            None => (value::without_exponent(&text).unwrap_or(text), Vec::new()),
        };
        Self { text, place, merged: false, caveats }
    }

    pub fn with(mut self, caveats: impl IntoIterator<Item = Caveat>) -> Self {
        self.caveats.extend(caveats);
        self
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    pub fn remark(&self, text: impl Into<String>) -> Remark {
        self.place.remark(text)
    }
}

pub type Row = Vec<Cell>;

/// The text in `column`; rows may be ragged.
pub fn text_at(row: &[Cell], column: usize) -> &str {
    row.get(column).map_or("", |cell| &cell.text)
}

/// The cells that hold text of their own.
pub fn filled(row: &[Cell]) -> impl Iterator<Item = &Cell> {
    row.iter().filter(|cell| !cell.is_blank() && !cell.merged)
}

/// Columns as rows, if all rows are equally long.
pub fn transposed(rows: &[Row]) -> Option<Vec<Row>> {
    let width = rows.first()?.len();
    let column = |at: usize| rows.iter().map(|row| row[at].clone()).collect();
    rows.iter().all(|row| row.len() == width).then(|| (0..width).map(column).collect())
}

/// One remark for each kind of choice that the reader made in these cells.
pub fn caveats<'a>(cells: impl Iterator<Item = &'a Cell>) -> Vec<Remark> {
    let mut kinds: Vec<(&Cell, Caveat, usize)> = Vec::new();
    for (cell, caveat) in cells.flat_map(|cell| cell.caveats.iter().map(move |&it| (cell, it))) {
        match kinds.iter_mut().find(|(_, known, _)| *known == caveat) {
            Some((_, _, more)) => *more += 1,
            None => kinds.push((cell, caveat, 0)),
        }
    }
    let remark = |(cell, caveat, more): (&Cell, Caveat, usize)| match more {
        0 => cell.remark(caveat.to_string()),
        _ => cell.remark(format!("{caveat}, here and in {more} more of the cells")),
    };
    kinds.into_iter().map(remark).collect()
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Document,
    Array(Array),
}

/// What source code says of an array besides its values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Array {
    /// Why the compiler may see other values.
    pub flaw: Option<Remark>,
    /// A value that its type cannot hold.
    pub overflow: Option<Remark>,
    /// That of its first row, if its rows are assigned one at a time.
    pub subscript: Option<u32>,
    /// How many items it is declared with and not given. The compiler makes them zero.
    pub zeros: usize,
}

/// A Word table, a sheet, an array or a text file. It may hold several tables, or part of one.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    /// The paragraph before it, or its name.
    pub caption: String,
    pub rows: Vec<Row>,
    pub origin: Origin,
    /// Why a table in it may be misread.
    pub doubt: Option<String>,
}

impl Grid {
    pub fn flaw(&self) -> Option<&Remark> {
        match &self.origin {
            Origin::Array(array) => array.flaw.as_ref(),
            Origin::Document => None,
        }
    }
}

/// Puts text on one line, without invisible characters, at a bounded length.
pub fn tidy(text: &str) -> String {
    let invisible = |c: char| {
        matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' | '\u{feff}')
            || (c.is_control() && !c.is_whitespace())
    };
    // A bound on the work, too, if it is nearly all spaces.
    let (text, rest) = text.split_at(text.floor_char_boundary(16 * limits::CELL_CHARS));
    let mut tidy = String::new();
    let mut gap = false;
    for (count, c) in text.trim().chars().filter(|&c| !invisible(c)).enumerate() {
        if count >= limits::CELL_CHARS {
            return tidy + "…";
        }
        if c.is_whitespace() {
            gap = !tidy.is_empty();
            continue;
        }
        if std::mem::take(&mut gap) {
            tidy.push(' ');
        }
        tidy.push(match c {
            // Full-width forms, as East Asian keyboards type them.
            '\u{ff01}'..='\u{ff5e}' => char::from((u32::from(c) - 0xfee0) as u8),
            '【' => '[',
            '】' => ']',
            _ => c,
        });
    }
    if rest.is_empty() { tidy } else { tidy + "…" }
}
