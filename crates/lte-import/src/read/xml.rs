//! What the readers of XML and HTML share.

use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::escape::resolve_predefined_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::refusal::{Refusal, damaged};

pub enum Step<'a> {
    Start(&'a BytesStart<'a>),
    /// With the element's name, less its prefix.
    End(&'a str),
    Text(&'a str),
}

/// Goes through well-formed XML. An empty element has a start and an end.
pub fn walk(
    xml: impl BufRead,
    mut visit: impl FnMut(Step<'_>) -> Result<(), Refusal>,
) -> Result<(), Refusal> {
    let mut reader = Reader::from_reader(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) => visit(Step::Start(&element))?,
            Event::End(element) => visit(Step::End(element.local_name().into_inner()))?,
            Event::Text(text) => visit(Step::Text(&text))?,
            Event::CData(text) => visit(Step::Text(&text))?,
            Event::GeneralRef(reference) => visit(Step::Text(&entity(&reference)))?,
            Event::Eof => return Ok(()),
            _ => {}
        }
    }
}

/// The value of an attribute, whatever its prefix or case.
pub fn attribute(element: &BytesStart<'_>, name: &str) -> Option<String> {
    let mut attributes = element.html_attributes();
    attributes
        .with_checks(false)
        .map_while(Result::ok)
        .find(|attribute| attribute.key.local_name().into_inner().eq_ignore_ascii_case(name))
        .map(|attribute| attribute.value.into_owned())
}

/// The text that `&name;` stands for; unknown names stay as written.
pub fn entity(reference: &BytesRef<'_>) -> String {
    match (reference.resolve_char_ref(), &**reference) {
        (Ok(Some(c)), _) => c.into(),
        (_, "nbsp") => " ".into(),
        (_, name) => {
            resolve_predefined_entity(name).map_or_else(|| format!("&{name};"), Into::into)
        }
    }
}
