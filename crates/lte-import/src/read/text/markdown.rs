//! The cells of a table in Markdown or LaTeX.

use crate::grid::{Cell, Place};
use crate::read::runs::{Look, Runs, Script};

pub fn between_bars(line: &str) -> Vec<&str> {
    let line = line.trim();
    let line = line.strip_prefix('|').map_or(line, |rest| rest.strip_suffix('|').unwrap_or(rest));
    line.split('|').collect()
}

/// A cell without its pictures, emphasis, struck-out text and footnote marks.
pub fn cell(text: &str, place: Place) -> Cell {
    // Longer text is prose, and seeking the end of each mark in it would take long.
    if text.len() > 1000 || !text.contains(['*', '_', '`', '$', '<', '~', '^', '!', '\\']) {
        return Cell::new(text, place);
    }
    let plain = Look::default();
    let (struck, raised) =
        (Look { hidden: true, ..plain }, Look { script: Script::Super, ..plain });
    let lowered = Look { script: Script::Sub, ..plain };
    let spans = [
        ("![][", "]", None),
        ("![", ")", None),
        ("<img", ">", None),
        ("<!--", "-->", None),
        ("{width=", "}", None),
        ("~~", "~~", Some(struck)),
        ("<s>", "</s>", Some(struck)),
        ("<del>", "</del>", Some(struck)),
        ("<sup>", "</sup>", Some(raised)),
        ("[^", "]", Some(raised)),
        ("\\sout{", "}", Some(struck)),
        ("\\st{", "}", Some(struck)),
        ("\\cancel{", "}", Some(struck)),
        ("\\textsuperscript{", "}", Some(raised)),
        ("\\footnote{", "}", Some(raised)),
        ("\\footnotemark[", "]", Some(raised)),
        ("\\tnote{", "}", Some(raised)),
        ("$^", "$", Some(raised)),
        ("\\textbf{", "}", Some(plain)),
        ("\\textit{", "}", Some(plain)),
        ("\\emph{", "}", Some(plain)),
        ("\\underline{", "}", Some(plain)),
        ("^", "^", Some(raised)),
        ("<sub>", "</sub>", Some(lowered)),
        ("~", "~", Some(lowered)),
        ("**", "**", Some(plain)),
        ("`", "`", Some(plain)),
    ];
    let mut runs = Runs::default();
    let mut rest = unwrapped(text);
    while let Some(first) = rest.chars().next() {
        let span = spans.iter().find_map(|(open, close, look)| {
            let (inside, after) = rest.strip_prefix(open)?.split_once(close)?;
            // A formula has a `^` before each superscript, and none after it.
            let is_formula = *open == "^" && inside.contains([' ', '{']);
            (!is_formula && !inside.contains("\\prime")).then_some((inside, after, look))
        });
        let line_break = ["<br>", "<br/>", "<br />"].iter().find_map(|tag| rest.strip_prefix(tag));
        if let Some((inside, after, look)) = span {
            look.iter().for_each(|&look| runs.push(inside, look));
            rest = after;
        } else if let Some(after) = line_break {
            runs.break_line();
            rest = after;
        } else {
            let (character, after) = rest.split_at(first.len_utf8());
            let escapes = first == '\\' && after.starts_with(|c: char| c.is_ascii_punctuation());
            runs.push(if escapes { "" } else { character }, plain);
            rest = after;
        }
    }
    let (text, caveats) = runs.finish();
    Cell::new(&text, place).with(caveats)
}

/// Without the emphasis or the dollars around all of it.
fn unwrapped(cell: &str) -> &str {
    let within = |mark| cell.trim().strip_prefix(mark)?.strip_suffix(mark);
    ['*', '_', '$'].into_iter().find_map(within).map_or(cell, unwrapped)
}
