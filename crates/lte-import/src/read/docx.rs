//! The tables in the body of a Word document (ECMA-376 part 1, 17.4).

use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::Refusal;
use super::markup::{Draft, Tables, attribute, entity};
use super::package::damaged;
use crate::grid::Grid;

const TRACKED: &str = "tracked changes are read as if accepted";
const STRUCK: &str = "struck-out or hidden text is left out";
/// Word itself needs a few dozen levels.
const MAX_DEPTH: usize = 1000;

pub fn read(xml: impl BufRead) -> Result<Vec<Grid>, Refusal> {
    let mut reader = Reader::from_reader(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut body = Body::default();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) => body.start(&element)?,
            Event::End(element) => body.end(element.local_name().into_inner())?,
            Event::Text(text) => body.text(&text),
            Event::CData(text) => body.text(&text),
            Event::GeneralRef(reference) => body.text(&entity(&reference)),
            Event::Eof => return body.tables.finish(),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Body {
    tables: Tables,
    depth: usize,
    /// The depth of the element whose contents are being passed over.
    skipping: Option<usize>,
    /// The depths of the open rows, and whether each is a tracked deletion.
    rows: Vec<(usize, bool)>,
    /// A row was deleted, which the next cell tells, since that row has none left to do so.
    row_was_deleted: bool,
    in_text: bool,
    struck: bool,
    superscript: bool,
}

impl Body {
    fn start(&mut self, element: &BytesStart<'_>) -> Result<(), Refusal> {
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(format!("its XML nests deeper than the limit of {MAX_DEPTH}"));
        }
        if self.skipping.is_some() {
            return Ok(());
        }
        let value = || attribute(element, "val");
        let is_on = || !matches!(value().as_deref(), Some("0" | "false" | "off"));
        let count = || value().and_then(|value| value.parse::<usize>().ok()).unwrap_or(0);
        let continues = || value().as_deref() != Some("restart");
        match element.local_name().into_inner() {
            "tbl" => self.tables.start_table()?,
            "tr" => {
                self.rows.push((self.depth, false));
                self.tables.start_row()?;
            }
            "tc" => {
                let caveat = std::mem::take(&mut self.row_was_deleted).then_some(TRACKED);
                self.tables.draft = Draft { caveat, ..Draft::default() };
            }
            "gridBefore" if count() > 0 => {
                self.tables.draft = Draft { more_columns: count() - 1, ..Draft::default() };
                self.tables.end_cell()?;
            }
            "gridSpan" => self.tables.draft.more_columns = count().saturating_sub(1),
            "vMerge" => self.tables.draft.continues_above = continues(),
            "hMerge" => self.tables.draft.continues_left = continues(),
            "r" => (self.struck, self.superscript) = (false, false),
            "strike" | "dstrike" | "vanish" => self.struck |= is_on(),
            "vertAlign" => self.superscript = value().as_deref() == Some("superscript"),
            "t" => self.in_text = true,
            "br" | "cr" | "tab" => self.tables.push_text(" "),
            "noBreakHyphen" => self.tables.push_text("-"),
            "sym" => self.tables.push_text(match attribute(element, "char").as_deref() {
                Some("F0A2") => "'",
                Some("F0B4") => "x",
                _ => "?",
            }),
            "ins" | "moveTo" => self.tables.draft.caveat = Some(TRACKED),
            "del" | "moveFrom" => {
                // In a row's properties it deletes the row.
                if let Some((_, deleted)) =
                    self.rows.last_mut().filter(|row| row.0 + 2 == self.depth)
                {
                    *deleted = true;
                }
                self.tables.draft.caveat = Some(TRACKED);
                self.skipping = Some(self.depth);
            }
            // Former formatting, and the second copy of a drawing.
            "pPr" | "rPrChange" | "tcPrChange" | "trPrChange" | "Fallback" => {
                self.skipping = Some(self.depth);
            }
            _ => {}
        }
        Ok(())
    }

    fn end(&mut self, name: &str) -> Result<(), Refusal> {
        let depth = self.depth;
        self.depth = depth.saturating_sub(1);
        if let Some(skipped) = self.skipping {
            self.skipping = (skipped != depth).then_some(skipped);
            return Ok(());
        }
        match name {
            "t" => self.in_text = false,
            "p" => self.tables.end_paragraph(),
            "tc" => self.tables.end_cell()?,
            "tr" if self.rows.pop().is_some_and(|(_, deleted)| deleted) => {
                self.tables.clear_row();
                self.row_was_deleted = true;
            }
            "tbl" => {
                self.row_was_deleted = false;
                self.tables.end_table();
            }
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str) {
        if !self.in_text || self.skipping.is_some() {
            return;
        }
        if self.struck {
            self.tables.draft.caveat = Some(STRUCK);
            return;
        }
        // Or a footnote mark would become a digit of the number before it.
        if self.superscript {
            self.tables.push_text("^");
        }
        self.tables.push_text(text);
    }
}
