//! Why a reader gives up, and the count that makes it.

use crate::grid::tidy;
use crate::limits;

/// Why a reader gave up; the caller adds the file's name.
pub type Refusal = String;

pub fn damaged(cause: impl std::fmt::Display) -> Refusal {
    format!("it is damaged or cut short ({})", tidy(&cause.to_string()))
}

/// Counts a file's cells against the limit, before they are made.
#[derive(Default)]
pub struct CellCount(usize);

impl CellCount {
    pub fn add(&mut self, cells: usize) -> Result<(), Refusal> {
        self.0 = self.0.saturating_add(cells);
        if self.0 > limits::CELLS {
            return Err(format!(
                "it has more than the limit of {} cells; copy the table into a file of its own",
                limits::CELLS
            ));
        }
        Ok(())
    }
}
