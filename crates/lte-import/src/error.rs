//! Why a table cannot be read.

use miette::Diagnostic;

/// Why a table cannot be read.
#[derive(Debug, thiserror::Error, Diagnostic)]
#[non_exhaustive]
pub enum Error {
    /// The file cannot be opened, is too large or is not text.
    #[error(transparent)]
    File(#[from] check_files::Error),
    /// The file is damaged, of a foreign format or past a limit.
    #[error("cannot read {name}: {cause}")]
    Unreadable {
        /// The file.
        name: String,
        /// What is wrong with it.
        cause: String,
    },
    /// A table has a fault, or does not fit the base.
    #[error("{name}, {place}: {cause}")]
    Table {
        /// The file.
        name: String,
        /// The line or cell.
        place: String,
        /// What is wrong there.
        cause: String,
    },
    /// A table may be misread: it leaves rows unread, or another reading fits the base far better.
    /// [`Document::trust_reading`](crate::Document::trust_reading) overrules this.
    #[error("{name}, {place}: {cause}")]
    Doubtful {
        /// The file.
        name: String,
        /// The line or cell.
        place: String,
        /// Why.
        cause: String,
    },
    /// The file has several tables, and none was picked.
    #[error("{name} holds {count} CQI, MCS, TBS or layer translation tables")]
    SeveralTables {
        /// The file.
        name: String,
        /// How many.
        count: usize,
    },
    /// What was asked for does not exist or cannot be done.
    #[error("{0}")]
    Request(String),
    /// The base cannot be loaded.
    #[error(transparent)]
    #[diagnostic(transparent)]
    Base(#[from] lte_spec::Error),
}

impl Error {
    pub(crate) fn at(name: &str, remark: crate::grid::Remark) -> Self {
        Self::Table { name: name.into(), place: remark.place.to_string(), cause: remark.text }
    }

    pub(crate) fn doubtful(name: &str, remark: crate::grid::Remark) -> Self {
        Self::Doubtful { name: name.into(), place: remark.place.to_string(), cause: remark.text }
    }
}
