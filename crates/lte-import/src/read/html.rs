//! HTML tables, as Word, Excel, converters and `tables show` write them.

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::css::{self, Classes};
use super::markup::{Draft, Tables};
use super::refusal::{Refusal, damaged};
use super::runs::{Look, Script};
use super::xml::{attribute, entity};
use crate::grid::Grid;

/// How many elements without an end tag one end tag may close.
const REACH: usize = 64;

/// The elements that leave their text as it is.
const PLAIN: &str = "a b big center code div em font i ins mark nobr o:p p span strong tt u wbr";

pub fn read(text: &str) -> Result<Vec<Grid>, Refusal> {
    let mut reader = Reader::from_str(text);
    let config = reader.config_mut();
    config.expand_empty_elements = true;
    config.check_end_names = false;
    config.allow_unmatched_ends = true;
    config.allow_dangling_amp = true;
    let mut page = Page::default();
    loop {
        match reader.read_event().map_err(damaged)? {
            Event::Start(element) => page.start(&element)?,
            Event::End(element) => page.end(&element.name().into_inner().to_ascii_lowercase())?,
            Event::Text(text) => page.text(&text),
            Event::GeneralRef(reference) => page.text(&entity(&reference)),
            // Word puts its style sheet in a comment.
            Event::Comment(text) if page.is_in(&["style"]) => page.text(&text),
            Event::Eof => return page.tables.finish(),
            _ => {}
        }
    }
}

#[derive(Default)]
struct Page {
    tables: Tables,
    classes: Classes,
    /// The open elements, and how their text looks.
    open: Vec<(String, Look)>,
}

impl Page {
    fn look(&self) -> Look {
        self.open.last().map(|(_, look)| *look).unwrap_or_default()
    }

    fn is_in(&self, names: &[&str]) -> bool {
        self.open.last().is_some_and(|(name, _)| names.contains(&name.as_str()))
    }

    fn start(&mut self, element: &BytesStart<'_>) -> Result<(), Refusal> {
        let span = |name| {
            let count = attribute(element, name).and_then(|n| n.parse::<usize>().ok());
            count.unwrap_or(1).saturating_sub(1)
        };
        let name = element.name().into_inner().to_ascii_lowercase();
        match name.as_str() {
            "td" | "th" => self.end_implied(&["td", "th"])?,
            "tr" => self.end_implied(&["tr"])?,
            _ => {}
        }
        let mut look = self.look();
        match name.as_str() {
            "table" => {
                self.tables.end_paragraph();
                self.tables.start_table()?;
            }
            "tr" => self.tables.start_row()?,
            "td" | "th" => {
                let (more_columns, more_rows) = (span("colspan"), span("rowspan"));
                self.tables.draft = Draft { more_columns, more_rows, ..Draft::default() };
            }
            "br" => self.tables.draft.text.break_line(),
            "sup" => look.script = Script::Super,
            "sub" => look.script = Script::Sub,
            "s" | "strike" | "del" => look.hidden = true,
            name if PLAIN.split(' ').any(|plain| plain == name) => {}
            name => self.tables.draft.text.meet(name),
        }
        if ["br", "img", "hr", "meta", "link", "col", "input", "wbr"].contains(&name.as_str()) {
            return Ok(());
        }
        look.hidden |= attribute(element, "hidden").is_some();
        look = self.classes.look(look, &attribute(element, "class").unwrap_or_default());
        look = css::styled(look, &attribute(element, "style").unwrap_or_default());
        self.open.push((name, look));
        Ok(())
    }

    /// Ends the open cell or row of the innermost table, since HTML lets their end tags be left out.
    fn end_implied(&mut self, names: &[&str]) -> Result<(), Refusal> {
        let open = self.open.iter().rev().take(REACH).take_while(|(name, _)| name != "table");
        let name = open.map(|(name, _)| name).find(|name| names.contains(&name.as_str())).cloned();
        name.map_or(Ok(()), |name| self.end(&name))
    }

    fn end(&mut self, name: &str) -> Result<(), Refusal> {
        match name {
            "tr" => self.end_implied(&["td", "th"])?,
            "table" => self.end_implied(&["tr"])?,
            _ => {}
        }
        if let Some(above) = self.open.iter().rev().take(REACH).position(|(open, _)| open == name) {
            self.open.truncate(self.open.len() - above - 1);
        }
        match name {
            "table" => self.tables.end_table(),
            "caption" => self.tables.end_caption(),
            "tr" => self.tables.end_row()?,
            "td" | "th" => self.tables.end_cell()?,
            "p" | "div" | "h1" | "h2" | "h3" | "h4" => self.tables.end_paragraph(),
            _ => {}
        }
        Ok(())
    }

    fn text(&mut self, text: &str) {
        if self.is_in(&["style"]) {
            self.classes.read(text);
        } else if !self.is_in(&["title", "script"]) {
            let look = self.look();
            self.tables.draft.text.push(text, look);
        }
    }
}
