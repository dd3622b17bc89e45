//! The result of a study: a table, a figure and what they say of the document's claims.

use std::fmt;

use serde::Serialize;

/// One result of a proposal, simulated again.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Study {
    /// Its name among [`names`](crate::reproduction::names).
    pub name: &'static str,
    /// What is reproduced.
    pub title: &'static str,
    /// The conditions, and which of them are assumed.
    pub conditions: &'static str,
    /// The heads of the table.
    pub columns: Vec<&'static str>,
    /// The rows of the table.
    pub rows: Vec<Vec<Cell>>,
    /// What the document says, against what was found.
    pub claims: Vec<Claim>,
    /// The table as a picture.
    #[serde(skip)]
    pub figure: Figure,
}

/// A value in the table of a [`Study`].
#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Cell {
    /// Nothing applies.
    Empty,
    /// A name.
    Text(String),
    /// A count or an index.
    Count(usize),
    /// A code rate or an efficiency.
    Ratio(f64),
    /// An SNR or a step in dB; infinite if no SNR is enough.
    Db(f64),
    /// A difference in dB.
    Difference(f64),
    /// A throughput in Mbit/s.
    Mbps(f64),
}

/// A statement of the document, or an expectation of the simulator, put to the test.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Claim {
    /// The statement.
    pub statement: &'static str,
    /// What was measured.
    pub found: String,
    /// Whether the measurement bears it out.
    pub holds: bool,
    /// Whether the conditions are known well enough that a miss is a fault of the simulator.
    pub gates: bool,
}

/// Lines to plot.
#[derive(Clone, Debug, Default)]
pub struct Figure {
    /// The label of the horizontal axis.
    pub x_label: &'static str,
    /// The label of the vertical axis.
    pub y_label: &'static str,
    /// The lines.
    pub series: Vec<Series>,
}

/// One line of a [`Figure`].
#[derive(Clone, Debug)]
pub struct Series {
    /// Its name in the legend.
    pub label: String,
    /// Its (x, y) points.
    pub points: Vec<(f64, f64)>,
    /// Whether it is someone else's figures, shown for comparison.
    pub quoted: bool,
}

impl Study {
    /// Whether every claim that [gates](Claim::gates) holds.
    pub fn passes(&self) -> bool {
        self.claims.iter().all(|claim| claim.holds || !claim.gates)
    }
}

impl Claim {
    pub(super) fn gate(statement: &'static str, holds: bool, found: String) -> Self {
        Self { statement, found, holds, gates: true }
    }

    pub(super) fn remark(statement: &'static str, holds: bool, found: String) -> Self {
        Self { statement, found, holds, gates: false }
    }
}

impl Series {
    pub(super) fn ours(label: impl Into<String>, points: impl Iterator<Item = (f64, f64)>) -> Self {
        Self { label: label.into(), points: points.collect(), quoted: false }
    }

    pub(super) fn quoted(
        label: impl Into<String>,
        points: impl Iterator<Item = (f64, f64)>,
    ) -> Self {
        Self { quoted: true, ..Self::ours(label, points) }
    }
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Empty => Ok(()),
            Self::Text(text) => f.write_str(text),
            Self::Count(count) => write!(f, "{count}"),
            Self::Ratio(ratio) => write!(f, "{ratio:.4}"),
            Self::Mbps(mbps) => write!(f, "{mbps:.3}"),
            Self::Db(db) if !db.is_finite() => f.write_str("never"),
            Self::Db(db) => write!(f, "{db:.2}"),
            Self::Difference(db) if !db.is_finite() => Ok(()),
            // Adding zero turns -0 into 0.
            Self::Difference(db) => write!(f, "{:+.2}", (db * 100.0).round() / 100.0 + 0.0),
        }
    }
}
