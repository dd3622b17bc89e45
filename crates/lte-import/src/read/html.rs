//! HTML tables whose rows and cells have end tags, as Word, Excel and `tables show` write them.

use quick_xml::Reader;
use quick_xml::events::Event;

use super::Refusal;
use super::markup::{Draft, Tables, attribute, entity};
use super::package::damaged;
use crate::grid::Grid;

pub fn read(text: &str) -> Result<Vec<Grid>, Refusal> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    config.expand_empty_elements = true;
    config.check_end_names = false;
    config.allow_unmatched_ends = true;
    config.allow_dangling_amp = true;
    let mut tables = Tables::default();
    // How many open elements hide their text.
    let mut hidden = 0_usize;
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) => {
                let span = |name| {
                    let count = attribute(&element, name).and_then(|n| n.parse::<usize>().ok());
                    count.unwrap_or(1).saturating_sub(1)
                };
                match element.name().into_inner().to_ascii_lowercase().as_str() {
                    "table" => {
                        tables.end_paragraph();
                        tables.start_table()?;
                    }
                    "tr" => tables.start_row()?,
                    "td" | "th" => {
                        let (more_columns, more_rows) = (span("colspan"), span("rowspan"));
                        tables.draft = Draft { more_columns, more_rows, ..Draft::default() };
                    }
                    "br" => tables.push_text(" "),
                    "sup" => tables.push_text("^"),
                    "s" | "strike" | "del" => {
                        tables.draft.caveat = Some("struck-out text is left out");
                        hidden += 1;
                    }
                    "title" | "style" | "script" => hidden += 1,
                    _ => {}
                }
            }
            Event::End(element) => {
                match element.name().into_inner().to_ascii_lowercase().as_str() {
                    "table" => tables.end_table(),
                    "caption" => tables.end_caption(),
                    "tr" => tables.end_row()?,
                    "td" | "th" => tables.end_cell()?,
                    "p" | "div" | "h1" | "h2" | "h3" | "h4" => tables.end_paragraph(),
                    "s" | "strike" | "del" | "title" | "style" | "script" => {
                        hidden = hidden.saturating_sub(1);
                    }
                    _ => {}
                }
            }
            Event::Text(text) if hidden == 0 => tables.push_text(&text),
            Event::GeneralRef(reference) if hidden == 0 => tables.push_text(&entity(&reference)),
            Event::Eof => return tables.finish(),
            _ => {}
        }
    }
}
