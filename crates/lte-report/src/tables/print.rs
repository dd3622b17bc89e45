//! Laid-out tables as text, Markdown and HTML.

use quick_xml::escape::escape;

use super::layout::Page;
use check_files::one_line;

pub fn text(pages: &[Page]) -> String {
    blocks(pages, str::to_owned, |band| aligned(band).iter().map(|row| row.join("  ")).collect())
}

pub fn markdown(pages: &[Page]) -> String {
    let plain = |text: &str| {
        let escaped =
            |c: char| if "\\`*_[]<>|&#~!$".contains(c) { format!("\\{c}") } else { c.into() };
        text.chars().map(escaped).collect()
    };
    blocks(pages, plain, |band| {
        let mut rows = aligned(band);
        let rule = rows[0].iter().map(|heading| format!("{}:", "-".repeat(heading.len() - 1)));
        rows.insert(1, rule.collect());
        rows.iter().map(|row| format!("| {} |", row.join(" | "))).collect()
    })
}

/// Titles, bands and footnotes, with a blank line between each two.
fn blocks(
    pages: &[Page],
    prose: fn(&str) -> String,
    lines: fn(&[Vec<String>]) -> Vec<String>,
) -> String {
    let mut blocks = Vec::new();
    for page in pages {
        blocks.push(prose(&page.title));
        blocks.extend(page.bands.iter().map(|band| lines(band).join("\n")));
        blocks.extend(page.footnotes.iter().map(|note| prose(note)));
    }
    blocks.join("\n\n") + "\n"
}

fn aligned(band: &[Vec<String>]) -> Vec<Vec<String>> {
    let width = |at: usize| band.iter().map(|row| row[at].len()).fold(3, usize::max);
    let widths: Vec<usize> = (0..band[0].len()).map(width).collect();
    let pad = |row: &Vec<String>| {
        row.iter().zip(&widths).map(|(cell, width)| format!("{cell:>width$}")).collect()
    };
    band.iter().map(pad).collect()
}

/// Styles are inline, since Word drops a style sheet on pasting.
pub fn html(name: &str, pages: &[Page]) -> String {
    let mut html = format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<head><meta charset=\"utf-8\"><title>{}</title></head>\n<body>\n",
        escape(one_line(name))
    );
    for page in pages {
        html += &format!("<p><b>{}</b></p>\n", escape(&page.title));
        html += "<table border=\"1\" cellpadding=\"3\" style=\"border-collapse: collapse\">\n";
        for (at, row) in page.bands.iter().flat_map(|band| band.iter().enumerate()) {
            let tag = if at == 0 { "th" } else { "td" };
            let cell = |cell: &String| {
                format!(
                    "<{tag} align=\"center\">{}</{tag}>",
                    quick_xml::escape::partial_escape(cell)
                )
            };
            html += &format!("<tr>{}</tr>\n", row.iter().map(cell).collect::<String>());
        }
        html += "</table>\n";
        html.extend(page.footnotes.iter().map(|note| format!("<p>{}</p>\n", escape(note))));
    }
    html + "</body>\n</html>\n"
}
