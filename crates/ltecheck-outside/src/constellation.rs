//! A table of constellation points, with the columns `qm`, `bits`, `i` and `q`.

use check_model::json;
use lte_phy::{Bits, Constellation};

use crate::verification::Verification;

const COLUMNS: [&str; 4] = ["qm", "bits", "i", "q"];

/// How many lines of titles may stand above the header.
const MAX_TITLE_LINES: usize = 50;

/// Many times all the points that there are.
const MAX_POINTS: usize = 100_000;

/// How far a coordinate may be off, in units of half the distance between neighbours.
const TOLERANCE: f64 = 0.02;

struct Point {
    line: usize,
    modulation: Constellation,
    bits: Bits,
    place: [f64; 2],
}

pub(super) fn verify(text: &str) -> Result<Verification, String> {
    let points = read(text)?;
    let is_integer = points.iter().flat_map(|point| point.place).any(|x| x.abs() == 1.0);
    let mut verification = Verification::new("constellation points");
    for Point { line, modulation, bits, place } in points {
        let symbol = modulation.modulate(&bits).map_err(|error| error.to_string())?[0];
        // At unit power no coordinate is 1, or as large as 2.
        let is_integer = is_integer || place.iter().any(|x| x.abs() >= 2.0);
        let scale = if is_integer { 1.0 } else { modulation.norm() };
        let ours = [symbol.re, symbol.im].map(|x| (f64::from(x) * modulation.norm()).round());
        let is_right = (0..2).all(|axis| (place[axis] * scale - ours[axis]).abs() <= TOLERANCE);
        let ([i, q], [our_i, our_q]) = (place, ours.map(|x| (x / scale) as f32));
        let difference = format!("the file has ({i}, {q}), the reference ({our_i}, {our_q})");
        verification.add(format_args!("line {line}"), (!is_right).then_some(difference));
    }
    Ok(verification)
}

fn cells(line: &str, delimiter: u8) -> Vec<String> {
    let mut builder = csv::ReaderBuilder::new();
    builder.delimiter(delimiter).has_headers(false).buffer_capacity(256);
    let record = builder.from_reader(line.as_bytes()).records().next().and_then(Result::ok);
    // Spreadsheets keep leading zeros as ="0011" or '0011.
    let clean = |cell: &str| cell.trim().trim_matches(['=', '"', '\'']).replace('\u{2212}', "-");
    record.iter().flatten().map(clean).collect()
}

/// The delimiter and the place of each column, if `line` is the header.
fn header(line: &str) -> Option<(u8, [usize; 4])> {
    b",;\t|".iter().find_map(|&delimiter| {
        let cells = cells(line, delimiter);
        let place = |name: &str| cells.iter().position(|cell| cell.eq_ignore_ascii_case(name));
        let [qm, bits, i, q] = COLUMNS.map(place);
        Some((delimiter, [qm?, bits?, i?, q?]))
    })
}

fn read(text: &str) -> Result<Vec<Point>, String> {
    // Not every `#`: a spreadsheet's #N/A is a bad row, not a comment.
    let is_comment = |line: &str| line.split_whitespace().next() == Some("#");
    let mut lines = (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line));
    let (delimiter, places) =
        (lines.by_ref().take(MAX_TITLE_LINES)).find_map(|(_, line)| header(line)).ok_or(
            "it is not JSON Lines, a bbdev vector, or a table with the columns qm, bits, i and q",
        )?;
    let mut points = Vec::new();
    for (number, line) in lines {
        if points.len() == MAX_POINTS {
            return Err(format!("line {number}: a table has a limit of {MAX_POINTS} points"));
        }
        let cells = cells(line, delimiter);
        let values = places.map(|place| cells.get(place).map_or("", String::as_str));
        let is_repeated_header = values[0].eq_ignore_ascii_case(COLUMNS[0]);
        if values != [""; 4] && !is_repeated_header {
            points.push(point(number, values).map_err(|cause| format!("line {number}: {cause}"))?);
        }
    }
    Ok(points)
}

fn point(line: usize, [qm, bits, i, q]: [&str; 4]) -> Result<Point, String> {
    let number = |column: &str, cell: &str| {
        let value = cell.replace(',', ".").parse::<f64>().ok().filter(|value| value.is_finite());
        value.ok_or_else(|| format!("`{column}` is {:?}, not a number", json::excerpt(cell, 20)))
    };
    let order =
        Some(number("qm", qm)?).filter(|qm| qm.fract() == 0.0).ok_or("`qm` is not whole")?;
    let modulation = Constellation::from_qm(order as usize).map_err(|error| error.to_string())?;
    let qm = modulation.qm();
    if !(1..=qm).contains(&bits.len()) || bits.contains(|c| c != '0' && c != '1') {
        return Err(format!("`bits` is {:?}, not {qm} binary digits", json::excerpt(bits, 20)));
    }
    // A spreadsheet drops leading zeros.
    let bits = format!("{bits:0>qm$}").chars().map(|digit| digit == '1').collect();
    Ok(Point { line, modulation, bits, place: [number("i", i)?, number("q", q)?] })
}
