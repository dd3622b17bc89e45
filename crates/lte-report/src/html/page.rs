//! The frame and the parts that all reports share.

use maud::{DOCTYPE, Markup, PreEscaped, html};

/// A page needs nothing from outside, and runs nothing, whatever text its input holds.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; img-src data:";

pub(super) struct Section {
    heading: String,
    /// What a folded section holds, in a few words; `None` if it is open.
    gist: Option<String>,
    body: Markup,
}

impl Section {
    pub fn new(heading: impl Into<String>, body: Markup) -> Self {
        Self { heading: heading.into(), gist: None, body }
    }

    /// A section that shows only its heading and `gist` until it is opened.
    pub fn folded(heading: impl Into<String>, gist: impl Into<String>, body: Markup) -> Self {
        Self { gist: Some(gist.into()), ..Self::new(heading, body) }
    }
}

pub(super) fn page(title: &str, lead: Markup, sections: &[Section]) -> String {
    // Folded sections are their own table of contents.
    let is_long = sections.iter().filter(|section| section.gist.is_none()).count() > 2;
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(POLICY);
                link rel="icon" href="data:,";
                title { (title) }
                style { (PreEscaped(include_str!("style.css"))) }
            }
            body {
                header { h1 { (title) } (lead) }
                @if is_long { nav { div {
                    @for (n, section) in sections.iter().enumerate() {
                        a href={ "#s" (n) } { (section.heading) }
                    }
                } } }
                main {
                    @for (n, section) in sections.iter().enumerate() {
                        section.folded[section.gist.is_some()] id={ "s" (n) } {
                            @if let Some(gist) = &section.gist {
                                details {
                                    summary { h2 { (section.heading) } " " span.soft { (gist) } }
                                    (section.body)
                                }
                            } @else { h2 { (section.heading) } (section.body) }
                        }
                    }
                }
                footer { "Made by ltecheck " (env!("CARGO_PKG_VERSION")) ". This is not a 3GPP certification." }
            }
        }
    };
    page.into_string() + "\n"
}

/// A headline figure. `tone` is `good`, `bad`, `warn` or empty.
pub(super) fn tile(value: impl ToString, caption: &str, tone: &str) -> Markup {
    html! { div class={ "tile " (tone) } { b { (value.to_string()) } (caption) } }
}

pub(super) fn tag(text: &str, tone: &str) -> Markup {
    html! { span class={ "tag " (tone) } { (text) } }
}

/// A message, with what it quotes in backticks set as code.
pub(super) fn prose(text: &str) -> Markup {
    let is_paired = text.matches('`').count().is_multiple_of(2);
    let parts: Vec<&str> = if is_paired { text.split('`').collect() } else { vec![text] };
    html! { @for (n, part) in parts.iter().enumerate() {
        @if n % 2 == 1 { code { (part) } } @else { (part) }
    } }
}

/// The same message in a tooltip, which has no markup.
pub(super) fn tooltip(text: &str) -> String {
    text.replace('`', "")
}

pub(super) fn warnings(warnings: &[String]) -> Markup {
    html! { @for warning in warnings { p.note.warn { (prose(warning)) "." } } }
}

pub(super) fn table(headings: &[&str], rows: impl IntoIterator<Item = Vec<String>>) -> Markup {
    html! {
        div.scroll { table {
            thead { tr { @for heading in headings { th scope="col" { (heading) } } } }
            tbody { @for row in rows { tr { @for cell in row { td { (cell) } } } } }
        } }
    }
}

/// `value` with so many decimals, or nothing.
pub(super) fn decimal(value: impl Into<Option<f64>>, decimals: usize) -> String {
    value.into().map_or(String::new(), |value| format!("{value:.decimals$}"))
}
