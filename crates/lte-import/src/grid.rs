//! What every reader produces: rows of text cells that remember where they stood.

use std::fmt;
use std::sync::Arc;

use crate::limits;

/// Where something stands in a file, in the terms of the program that shows it. Counts start at 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Place {
    Line(usize),
    Field { line: usize, field: usize },
    Sheet { name: Arc<str>, row: usize, column: usize },
    Table { table: usize, row: usize, column: usize },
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

impl fmt::Display for Remark {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.text)
    }
}

#[derive(Clone, Debug)]
pub struct Cell {
    /// On one line, trimmed, with single spaces.
    pub text: String,
    pub place: Place,
    /// It repeats the merged cell that starts to its left or above it.
    pub merged: bool,
    /// How the reader chose between two readings of it.
    pub caveat: Option<&'static str>,
}

impl Cell {
    pub fn new(text: &str, place: Place) -> Self {
        Self { text: tidy(text), place, merged: false, caveat: None }
    }

    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    pub fn remark(&self, text: impl Into<String>) -> Remark {
        Remark { place: self.place.clone(), text: text.into() }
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

/// A Word table, a sheet or a text file. It may hold several tables, or part of one.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    /// The paragraph before it.
    pub caption: String,
    pub rows: Vec<Row>,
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
            _ => c,
        });
    }
    if rest.is_empty() { tidy } else { tidy + "…" }
}

/// Text that cannot leave the line, comment or element that it is written in.
pub fn one_line(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}
