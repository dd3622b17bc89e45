//! Why a spec cannot be loaded.

use std::fmt;
use std::ops::Range;

use miette::{Diagnostic, LabeledSpan, NamedSource, SourceCode};

/// A longer line is named, not shown.
const MAX_SHOWN_LINE: usize = 1000;

/// A spec that cannot be loaded. Its message names the file and line; as a [`Diagnostic`] it also
/// shows them.
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    message: String,
    help: Option<String>,
    place: Option<(NamedSource<String>, Range<usize>)>,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self(Box::new(Details { message: message.to_string(), help: None, place: None }))
    }

    pub(crate) fn at(file: &str, text: &str, span: Range<usize>, cause: impl fmt::Display) -> Self {
        let start = text.floor_char_boundary(span.start);
        let line = text[..start].split('\n').count();
        let mut error = Self::new(format_args!("{file}:{line}: {cause}"));
        let mut context = text.split('\n').skip(line.saturating_sub(2)).take(3);
        if !text.is_empty() && context.all(|line| line.len() <= MAX_SHOWN_LINE) {
            // A table or list is pointed at by its first line.
            let line_end = text[start..].find('\n').map_or(text.len(), |length| start + length);
            let end = text.floor_char_boundary(span.end.clamp(start, line_end));
            error.0.place = Some((NamedSource::new(file, text.to_owned()), start..end));
        }
        error
    }

    pub(crate) fn with_help(mut self, help: impl fmt::Display) -> Self {
        self.0.help = Some(help.to_string());
        self
    }
}

impl From<check_files::Error> for Error {
    fn from(error: check_files::Error) -> Self {
        Self::new(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for Error {}

impl Diagnostic for Error {
    fn help<'a>(&'a self) -> Option<Box<dyn fmt::Display + 'a>> {
        Some(Box::new(self.0.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.0.place.as_ref()?.0)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let (_, span) = self.0.place.as_ref()?;
        Some(Box::new(std::iter::once(LabeledSpan::at(span.clone(), "here"))))
    }
}
