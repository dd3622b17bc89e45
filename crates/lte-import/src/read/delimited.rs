//! Text with a row a line: CSV with any usual separator, Markdown, and columns set with spaces.

use super::{CellCount, Refusal};
use crate::grid::{Cell, Grid, Place, Row};
use crate::value::is_numeric;

#[derive(Clone, Copy)]
enum Separator {
    Byte(u8),
    /// Markdown's bars.
    Bars,
    /// Two or more spaces, so that headings may hold one.
    Gaps,
    Spaces,
}

pub fn read(text: &str) -> Result<Vec<Grid>, Refusal> {
    use Separator::{Bars, Byte, Gaps, Spaces};
    // The separator is the one that makes the most numbers. Spaces also split cells such as
    // `2 or 4` and `10 296`, so they must win by far.
    let weights =
        [(Byte(b'\t'), 4), (Byte(b';'), 4), (Bars, 4), (Byte(b','), 4), (Gaps, 2), (Spaces, 1)];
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
    Ok(vec![Grid { caption: String::new(), rows: best.1 }])
}

/// Numbers in prose do not count.
fn numbers_in_data_row(row: &[Cell]) -> usize {
    let numbers = row.iter().filter(|cell| is_numeric(&cell.text)).count();
    let cells = row.iter().filter(|cell| !cell.is_blank()).count();
    if numbers >= 2 && 3 * numbers >= cells { numbers } else { 0 }
}

fn split(text: &str, separator: Separator) -> Result<Vec<Row>, Refusal> {
    let split_line: fn(&str) -> Vec<&str> = match separator {
        Separator::Byte(byte) => return split_quoted(text, byte),
        Separator::Bars => between_bars,
        Separator::Gaps => |line| line.split("  ").filter(|cell| !cell.trim().is_empty()).collect(),
        Separator::Spaces => |line| line.split_whitespace().collect(),
    };
    let text = text.replace(['\u{a0}', '\u{2007}'], " ");
    let mut count = CellCount::default();
    let is_rule = |line: &str| line.contains("--") && line.chars().all(|c| "-:|+ ".contains(c));
    let lines = text.lines().zip(1..).filter(|(line, _)| !is_rule(line));
    lines.map(|(text, line)| row(&split_line(text), line, &mut count)).collect()
}

fn between_bars(line: &str) -> Vec<&str> {
    let line = line.trim();
    let line = line.strip_prefix('|').map_or(line, |rest| rest.strip_suffix('|').unwrap_or(rest));
    line.split('|').map(unbold).collect()
}

fn unbold(cell: &str) -> &str {
    cell.trim().strip_prefix("**").and_then(|rest| rest.strip_suffix("**")).unwrap_or(cell)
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
        rows.push(row(&fields, line as usize + skipped, &mut count)?);
    }
    Ok(rows)
}

/// Takes off the quotes that follow a space, and those of Excel's `="33A"`.
fn unquote(field: &str) -> &str {
    let quoted = field.trim().trim_start_matches('=');
    quoted.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(field)
}

fn row(fields: &[&str], line: usize, count: &mut CellCount) -> Result<Row, Refusal> {
    count.add(fields.len().max(1))?;
    let cell = |(text, field): (&&str, _)| Cell::new(text, Place::Field { line, field });
    Ok(fields.iter().zip(1..).map(cell).collect())
}
