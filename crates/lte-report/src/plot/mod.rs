//! Line charts, as SVG documents and as parts of a page.

mod axis;
mod chart;
mod panel;

pub(crate) use self::chart::Chart;
pub(crate) use self::panel::{Line, MAX_MARKERS, Panel};
