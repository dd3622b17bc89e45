//! The headers, footers and page numbers in text from a PDF.

use crate::value::is_value;

/// The text with those lines emptied, so that the others keep their numbers.
pub fn without_furniture(text: &str) -> String {
    let mut lines: Vec<&str> = text.lines().collect();
    let is_edge: Vec<bool> =
        lines.iter().map(|line| line.contains('\u{c}') || is_furniture(line)).collect();
    let printed: Vec<usize> =
        (0..lines.len()).filter(|&at| is_edge[at] || !lines[at].trim().is_empty()).collect();
    for (position, &at) in printed.iter().enumerate() {
        let mut near = printed[position.saturating_sub(1)..].iter().take(2 + position.min(1));
        // With a tab it is a cell of text from Word.
        let is_page_number = is_number(lines[at].trim())
            && !lines[at].contains('\t')
            && near.any(|&neighbour| is_edge[neighbour]);
        if is_page_number || (is_edge[at] && is_furniture(lines[at])) {
            lines[at] = "";
        }
    }
    lines.join("\n").replace('\u{c}', "")
}

/// Whether it is text from a PDF in which nearly every number has a line of its own.
pub fn has_lost_its_layout(text: &str) -> bool {
    /// More than the page numbers of a contribution.
    const MIN_LINES: usize = 30;
    let numbered = || text.lines().filter(|line| line.contains(|c: char| c.is_ascii_digit()));
    let alone = numbered().filter(|line| !line.contains([' ', '\t', ',', ';', '|'])).count();
    text.contains('\u{c}') && alone >= MIN_LINES && 4 * alone >= 3 * numbered().count()
}

fn is_number(word: &str) -> bool {
    (1..=4).contains(&word.len()) && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// What 3GPP and ETSI print on every page, and the usual ways to number one.
fn is_furniture(line: &str) -> bool {
    let words = line.split(|c: char| c.is_whitespace() || ",;|".contains(c));
    let words: Vec<&str> = words.filter(|word| !word.is_empty()).take(21).collect();
    match words[..] {
        ["3GPP" | "ETSI"] => true,
        ["Page" | "page", number] | ["Page" | "page", number, "of" | "/", _] => is_number(number),
        [number, "Page"] => is_number(number),
        ["-" | "–", number, "-" | "–"] => is_number(number) && !line.contains([',', ';', '|']),
        _ => {
            let names_document =
                words.windows(2).any(|pair| matches!(pair, ["3GPP" | "ETSI", "TS" | "TR"]));
            // A row of a table may name its source too.
            let mut ends = [words.first_chunk::<2>(), words.last_chunk()].into_iter().flatten();
            names_document
                && !ends.any(|pair| pair.iter().all(|word| is_value(word)))
                && !words.contains(&"Table")
                && words.len() <= 20
        }
    }
}
