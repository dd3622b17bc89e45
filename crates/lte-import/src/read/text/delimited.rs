//! Text with a row a line: CSV with any usual separator, Markdown, LaTeX, and columns set with spaces.

use super::aligned::Splitter;
use super::markdown;
use crate::grid::{Cell, Grid, Place, Row};
use crate::read::refusal::{CellCount, Refusal};
use crate::value::is_numeric;

/// A longer run of blank lines counts as so many.
const MAX_BLANK_LINES: usize = 8;

#[derive(Clone, Copy)]
enum Separator {
    Byte(u8),
    /// Markdown's bars.
    Bars,
    /// LaTeX's.
    Ampersands,
    Spaces,
}

pub fn read(text: &str) -> Result<Vec<Grid>, Refusal> {
    use Separator::{Ampersands, Bars, Byte, Spaces};
    // The separator is the one that makes the most numbers. Spaces also split cells such as
    // `2 or 4` and `10 296`, so they must win by far.
    let marks = [Byte(b'\t'), Byte(b';'), Bars, Ampersands, Byte(b',')];
    let weights = marks.map(|mark| (mark, 2)).into_iter().chain([(Spaces, 1)]);
    let mut best = (0, Vec::new());
    for (separator, weight) in weights {
        let rows = match split(text, separator) {
            Err(_) if best.0 > 0 => continue,
            rows => rows?,
        };
        let score = weight * rows.iter().map(|row| numbers_in_data_row(row)).sum::<usize>();
        if score > best.0 {
            best = (score, rows);
        }
    }
    Ok(vec![Grid { rows: best.1, ..Grid::default() }])
}

/// Numbers in prose do not count.
fn numbers_in_data_row(row: &[Cell]) -> usize {
    let numbers = row.iter().filter(|cell| is_numeric(&cell.text)).count();
    let cells = row.iter().filter(|cell| !cell.is_blank()).count();
    if numbers >= 2 && 3 * numbers >= cells { numbers } else { 0 }
}

fn split(text: &str, separator: Separator) -> Result<Vec<Row>, Refusal> {
    let mut count = CellCount::default();
    let is_rule = |line: &str| {
        ["--", "==", "|-"].iter().any(|it| line.contains(it))
            && line.chars().all(|c| "-=:|+ ".contains(c))
    };
    // The empty rest of a page must not end a table that goes on overleaf.
    let mut blanks = 0;
    let lines = text.lines().zip(1..).filter(|(line, _)| {
        blanks = if line.trim().is_empty() { blanks + 1 } else { 0 };
        blanks <= MAX_BLANK_LINES && !is_rule(line)
    });
    match separator {
        Separator::Byte(byte) if text.as_bytes().contains(&byte) => split_quoted(text, byte),
        Separator::Bars if text.contains('|') => lines
            .map(|(text, line)| {
                row(&markdown::between_bars(text), line, &mut count, markdown::cell)
            })
            .collect(),
        Separator::Ampersands if text.contains("\\\\") => lines
            .map(|(text, line)| {
                let text = text.split("\\\\").next().unwrap_or(text).replace("\\hline", "");
                row(&text.split('&').collect::<Vec<_>>(), line, &mut count, markdown::cell)
            })
            .collect(),
        Separator::Spaces => {
            let mut splitter = Splitter::new(text);
            lines
                .map(|(text, line)| row(&splitter.split(text), line, &mut count, Cell::new))
                .collect()
        }
        _ => Ok(Vec::new()),
    }
}

fn split_quoted(text: &str, separator: u8) -> Result<Vec<Row>, Refusal> {
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let mut count = CellCount::default();
    let mut rows = Vec::new();
    for record in reader.records() {
        let record = record.map_err(|error| error.to_string())?;
        // A record's position is that of the empty lines before it.
        let (line, byte) = record.position().map_or((1, 0), |at| (at.line(), at.byte()));
        let skipped = text.bytes().skip(byte as usize).take_while(|&byte| byte == b'\n').count();
        if skipped > 0 {
            rows.push(Row::new());
        }
        let fields: Vec<_> = record.iter().map(unquote).collect();
        rows.push(row(&fields, line as usize + skipped, &mut count, Cell::new)?);
    }
    Ok(rows)
}

/// Takes off the quotes that follow a space, and those of Excel's `="33A"`.
fn unquote(field: &str) -> &str {
    let quoted = field.trim().trim_start_matches('=');
    quoted.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field)
}

fn row(
    fields: &[impl AsRef<str>],
    line: usize,
    count: &mut CellCount,
    cell: fn(&str, Place) -> Cell,
) -> Result<Row, Refusal> {
    count.add(fields.len().max(1))?;
    let numbered = fields.iter().zip(1..);
    Ok(numbered.map(|(text, field)| cell(text.as_ref(), Place::Field { line, field })).collect())
}
