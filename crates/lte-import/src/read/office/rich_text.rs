//! Excel cells with formatting inside their text (ECMA-376 part 1, 18.4). calamine joins the runs,
//! which would make a footnote mark a digit.

use std::collections::HashMap;
use std::io::BufRead;

use super::styles::Format;
use crate::grid::{Caveat, Cell, Place, tidy};
use crate::read::refusal::{CellCount, Refusal};
use crate::read::runs::{Look, Runs};
use crate::read::xml::{Step, walk};

/// How each string with digits reads, by its runs joined. `None` where cells differ in that.
#[derive(Default)]
pub struct RichText {
    readings: HashMap<String, Option<(String, Vec<Caveat>)>>,
    count: CellCount,
}

impl RichText {
    /// Takes in the strings of a sheet, or those that sheets share.
    pub fn read(&mut self, xml: impl BufRead) -> Result<(), Refusal> {
        let (mut joined, mut runs, mut format) =
            (String::new(), Runs::default(), Format::default());
        let (mut in_text, mut in_phonetics) = (false, false);
        walk(xml, |step| {
            match step {
                Step::Start(element) => match element.local_name().into_inner() {
                    "t" => in_text = !in_phonetics,
                    "rPh" => in_phonetics = true,
                    "si" | "is" | "r" => format = Format::default(),
                    _ => format.read(element),
                },
                Step::Text(text) if in_text => {
                    joined += text;
                    // A run may leave its size to the cell, so sizes do not compare.
                    let look = Look { size: None, ..format.look() };
                    for line in text.split_inclusive('\n') {
                        runs.push(line, look);
                        if line.ends_with('\n') {
                            runs.break_line();
                        }
                    }
                }
                Step::End("t") => in_text = false,
                Step::End("rPh") => in_phonetics = false,
                Step::End("si" | "is") => {
                    self.add(&std::mem::take(&mut joined), &std::mem::take(&mut runs))?;
                }
                _ => {}
            }
            Ok(())
        })
    }

    fn add(&mut self, joined: &str, runs: &Runs) -> Result<(), Refusal> {
        if joined.contains(|c: char| c.is_ascii_digit()) {
            self.count.add(1)?;
            let (text, caveats) = runs.finish();
            let reading = Some((tidy(&text), caveats));
            let known = self.readings.entry(tidy(joined)).or_insert_with(|| reading.clone());
            if *known != reading {
                *known = None;
            }
        }
        Ok(())
    }

    pub fn cell(&self, joined: &str, place: Place) -> Cell {
        match self.readings.get(&tidy(joined)) {
            None => Cell::new(joined, place),
            Some(Some((text, caveats))) => Cell::new(text, place).with(caveats.iter().copied()),
            Some(None) => Cell::new(&format!("{joined} (formatted in several ways)"), place),
        }
    }
}
