//! The rows of a CQI or MCS table, read as entries.

use crate::content::{Content, Entry, Values};
use crate::grid::{Caveat, Cell, Place, Remark, filled};
use crate::heading::Column;
use crate::limits;
use crate::ranges::ranges;
use crate::value::{self, is_nothing, is_reserved};

/// The entries up to the first fault, and that fault.
pub fn read_entries(
    columns: &[Column],
    rows: &[&[Cell]],
    header: &Place,
    notes: &mut Vec<Remark>,
) -> (Content, Option<Remark>) {
    let is_mcs = columns.contains(&Column::Mcs);
    let mut reader = Reader { columns, is_mcs, notes, entries: Vec::new(), blank_from: None };
    let fault = reader.read(rows, header).err();
    let entries = reader.entries;
    (if is_mcs { Content::Mcs(entries) } else { Content::Cqi(entries) }, fault)
}

struct Reader<'a> {
    columns: &'a [Column],
    is_mcs: bool,
    notes: &'a mut Vec<Remark>,
    entries: Vec<Entry>,
    /// The first of a run of entries without a TBS index, if nothing calls them reserved.
    blank_from: Option<Remark>,
}

impl Reader<'_> {
    fn read(&mut self, rows: &[&[Cell]], header: &Place) -> Result<(), Remark> {
        let has = |column| self.columns.contains(&column);
        let lacks = if !has(Column::Mcs) && !has(Column::Cqi) {
            Some("column of CQI or MCS indices")
        } else if !self.columns.iter().any(|column| column.is_modulation()) {
            Some("column of modulations")
        } else if self.key_column().is_none() {
            Some(if self.is_mcs {
                "column of TBS indices or code rates"
            } else {
                "column of code rates"
            })
        } else {
            rows.is_empty().then_some("rows")
        };
        if let Some(lacks) = lacks {
            return Err(Remark {
                place: header.clone(),
                text: format!("the table has no {lacks}"),
            });
        }
        if let Some(row) = rows.get(limits::ENTRIES) {
            return Err(row[0].remark(format!("the table has more than {} rows", limits::ENTRIES)));
        }
        let rate_is_fraction = has(Column::Rate) && !has(Column::Rate1024);
        let tail = self.reserved_tail(rows);
        for (at, row) in rows.iter().enumerate() {
            let entry = match at >= tail {
                true => self.entry(&self.with_lost_cells(row))?,
                false => self.entry(row)?,
            };
            self.entries.push(entry);
        }
        // Reserved entries stand at the end of the field, so a blank further up is a lost value.
        if let Some(blank) = self.blank_from.take()
            && self.entries.last().is_some_and(|last| last.index < 28)
        {
            return Err(blank);
        }
        if rate_is_fraction {
            self.scale_rates(header)?;
        }
        self.note_gaps("code rate", |values| values.rate.is_some());
        self.note_gaps("efficiency", |values| values.efficiency.is_some());
        Ok(())
    }

    /// The column that is empty in a reserved entry. NR's MCS have a rate, and no TBS index.
    fn key_column(&self) -> Option<usize> {
        let keys = &[Column::TbsIndex, Column::Rate1024, Column::Rate][usize::from(!self.is_mcs)..];
        keys.iter().find_map(|key| self.columns.iter().position(|column| column == key))
    }

    fn is_explicit(&self, values: &Values) -> bool {
        let by_row = self.is_mcs && self.columns.contains(&Column::TbsIndex);
        if by_row { !values.tbs_indices.is_empty() } else { values.rate.is_some() }
    }

    /// Where the rows start that have lost their merged "reserved" cell, as in text from a PDF.
    fn reserved_tail(&self, rows: &[&[Cell]]) -> usize {
        let Some(key) = self.key_column().filter(|_| self.is_mcs) else { return rows.len() };
        let is_reserved =
            |row: &&&[Cell]| row.len() <= key || row.iter().any(|it| is_reserved(&it.text));
        let tail = rows.iter().rev().take_while(is_reserved).count();
        if tail >= 2 && tail < rows.len() { rows.len() - tail } else { rows.len() }
    }

    /// A row of that tail at full length. In the uplink, its last number is the redundancy version.
    fn with_lost_cells(&self, row: &[Cell]) -> Vec<Cell> {
        let mut cells = row.to_vec();
        let has_rv = self.columns.last() == Some(&Column::RedundancyVersion);
        let ends_in_rv = filled(row).count() > 1
            && row.last().is_some_and(|it| value::integer(&it.text).is_some());
        let rv = cells.pop_if(|_| has_rv && ends_in_rv);
        let length = self.columns.len() - usize::from(rv.is_some());
        cells.resize(length.max(cells.len()), Cell::new("", row[0].place.clone()));
        cells.extend(rv);
        cells
    }

    /// Names the entries that lack a value which others have.
    fn note_gaps(&mut self, what: &str, has: fn(&Values) -> bool) {
        let is_rated = |entry: &&Entry| self.is_explicit(&entry.values);
        let (with, without): (Vec<_>, Vec<_>) =
            self.entries.iter().filter(is_rated).partition(|entry| has(&entry.values));
        if let Some(first) = without.first().filter(|_| !with.is_empty()) {
            let indices = ranges(without.iter().map(|entry| entry.index));
            let text = format!("no {what} is given for index {indices}");
            self.notes.push(Remark { place: first.place.clone(), text });
        }
    }

    fn cell<'r>(&self, row: &'r [Cell], column: Column) -> Option<&'r Cell> {
        row.get(self.columns.iter().position(|&known| known == column)?)
    }

    /// The value in a column, if the cell holds any.
    fn value<T>(
        &self,
        row: &[Cell],
        column: Column,
        parse: fn(&str) -> Option<T>,
        what: &str,
    ) -> Result<Option<T>, Remark> {
        let cell = self.cell(row, column);
        if let Some(cell) = cell.filter(|cell| cell.caveats.contains(&Caveat::Foreign)) {
            return Err(cell.remark(format!("a picture or an equation is not {what}")));
        }
        let cell = cell.filter(|cell| !is_nothing(&cell.text) && !is_reserved(&cell.text));
        let parse = |cell: &Cell| {
            parse(&cell.text).ok_or_else(|| cell.remark(format!("{:?} is not {what}", cell.text)))
        };
        cell.map(parse).transpose()
    }

    fn entry(&mut self, row: &[Cell]) -> Result<Entry, Remark> {
        let (column, name) = if self.is_mcs { (Column::Mcs, "MCS") } else { (Column::Cqi, "CQI") };
        let start = self.cell(row, column).unwrap_or(&row[0]);
        let index = self
            .value(row, column, value::integer, "an index")?
            .ok_or_else(|| start.remark(format!("the row has no {name} index")))?;
        let says = |text: &str| start.remark(format!("{name} {index} {text}"));

        let is_read = |at: &usize| self.columns[*at] != Column::Unused;
        let texts = || (0..row.len()).filter(is_read).map(|at| row[at].text.as_str());
        let reserved = texts().any(is_reserved);
        let follows_reserved = self.is_mcs
            && self.blank_from.is_none()
            && self.entries.last().is_some_and(|last| !self.is_explicit(&last.values));
        let stands_alone = !self.is_mcs && index == 0;
        // In a short row the values after the lost cell stand under the wrong headings.
        let missing = &self.columns[row.len().min(self.columns.len())..];
        let short =
            format!("is a short row: {} cells under {} headings", row.len(), self.columns.len());
        let matters = |c: &Column| !matches!(c, Column::Unused | Column::AlternativeTbsIndex);
        let may_be_short = reserved || stands_alone || (follows_reserved && row.len() <= 4);
        if missing.iter().any(matters) && !may_be_short {
            return Err(says(&short));
        }
        if missing.contains(&Column::Unused) && !may_be_short {
            self.notes.push(says(&short));
        }

        let mut values = self.values(row)?;
        let no_modulation = values.qm.is_empty() && values.qm_prime.is_empty();
        if !self.is_mcs {
            if reserved && !stands_alone && values == Values::default() {
                values.reserved = true;
            } else if !stands_alone && (no_modulation || values.rate.is_none()) {
                return Err(says("needs a modulation and a code rate"));
            }
            if stands_alone && values != Values::default() {
                return Err(says("has values, but CQI 0 means out of range"));
            }
        } else if !self.is_explicit(&values) {
            let key = if self.columns.contains(&Column::TbsIndex) { "TBS index" } else { "rate" };
            if values.rate.is_some() || values.efficiency.is_some() {
                return Err(says(&format!("has a code rate or an efficiency, but no {key}")));
            }
            if reserved {
                self.blank_from = None;
            } else if !follows_reserved && self.blank_from.is_none() {
                self.blank_from =
                    Some(says(&format!("has no {key}, and is not marked as reserved")));
                self.notes.push(says(&format!("has no {key}, so the reserved entries start here")));
            }
        } else if let Some(blank) = self.blank_from.take() {
            return Err(blank);
        } else if no_modulation {
            let is_struck = row.iter().any(|cell| cell.caveats.contains(&Caveat::Struck));
            let beside = if is_struck { " that is not struck out" } else { "" };
            return Err(says(&format!("has no modulation{beside}")));
        }
        if values.qm.len().max(values.qm_prime.len())
            > 1 + usize::from(self.is_mcs && values.tbs_indices.is_empty())
        {
            return Err(says("has too many modulations"));
        }
        Ok(Entry { place: start.place.clone(), index, values })
    }

    fn values(&mut self, row: &[Cell]) -> Result<Values, Remark> {
        let what = "a modulation from QPSK (2) to 4096QAM (12)";
        let has_q = |column| self.cell(row, column).is_some_and(|cell| cell.text == "q");
        let pi2_bpsk = has_q(Column::Qm) || has_q(Column::Modulation);
        let orders = |column| match has_q(column) {
            true => Ok(Some(vec![2])),
            false => self.value(row, column, value::orders, what),
        };
        let (named, qm) = (orders(Column::Modulation)?, orders(Column::Qm)?);
        if let Some(cell) = self.cell(row, Column::Modulation)
            && named.is_some()
            && qm.is_some()
            && named != qm
        {
            return Err(cell.remark(format!("{:?} disagrees with the modulation order", cell.text)));
        }
        let qm_prime = orders(Column::QmPrime)?.unwrap_or_default();

        let labels = |column| self.value(row, column, value::labels, "a TBS index");
        let mut tbs_indices = labels(Column::TbsIndex)?.unwrap_or_default();
        let alternatives = labels(Column::AlternativeTbsIndex)?.unwrap_or_default();
        // 36.213 Table 7.1.7.1-1B prints "37A/37", and 37 is the default.
        let plain = tbs_indices.iter().position(|label| label.bytes().all(|b| b.is_ascii_digit()));
        if let (Some(plain @ 1..), Some(cell)) = (plain, self.cell(row, Column::TbsIndex)) {
            tbs_indices[..=plain].rotate_right(1);
            let default = &tbs_indices[0];
            self.notes
                .push(cell.remark(format!("of {:?}, {default} is read as the default", cell.text)));
        }
        if let Some(cell) = self.cell(row, Column::AlternativeTbsIndex)
            && tbs_indices.is_empty()
            && !alternatives.is_empty()
        {
            return Err(cell.remark("an alternative TBS index has no default beside it"));
        }
        tbs_indices.extend(alternatives);

        let rate =
            if self.columns.contains(&Column::Rate1024) { Column::Rate1024 } else { Column::Rate };
        Ok(Values {
            qm: qm.or(named).unwrap_or_default(),
            qm_prime,
            tbs_indices,
            pi2_bpsk,
            rate: match pi2_bpsk {
                true => {
                    self.value(row, rate, value::over_q, "a code rate over q, such as 240/q")?
                }
                false => self.value(row, rate, value::decimal, "a code rate")?,
            },
            efficiency: self.value(row, Column::Efficiency, value::decimal, "an efficiency")?,
            rv: self.value(
                row,
                Column::RedundancyVersion,
                value::integer,
                "a redundancy version",
            )?,
            ..Values::default()
        })
    }

    /// The heading does not say whether the rates are x 1024, so their size has to.
    fn scale_rates(&mut self, header: &Place) -> Result<(), Remark> {
        let remark = |text: &str| Remark { place: header.clone(), text: text.into() };
        let mut rates: Vec<_> =
            self.entries.iter_mut().filter_map(|e| e.values.rate.as_mut()).collect();
        let fractions = rates.iter().filter(|rate| rate.starts_with("0.")).count();
        if rates.is_empty() {
            return Ok(());
        } else if fractions == 0 {
            self.notes.push(remark("the code rates are above 1, so they are read as x 1024"));
        } else if fractions < rates.len() {
            return Err(remark("some code rates are below 1 and some are not"));
        } else {
            for rate in &mut rates {
                **rate = value::times_1024(rate)
                    .ok_or_else(|| remark("a code rate has too many digits"))?;
            }
            self.notes.push(remark("the code rates are fractions, so they are multiplied by 1024"));
        }
        Ok(())
    }
}
