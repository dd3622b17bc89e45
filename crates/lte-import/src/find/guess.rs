//! What the columns of a CQI or MCS array hold, told from their values.

use crate::grid::{Cell, text_at};
use crate::heading::Column;
use crate::value::{self, is_nothing, is_reserved};

/// Fewer rows show no pattern.
const MIN_ROWS: usize = 3;

/// `columns`, with those named that are `None` there. A CQI table and an MCS table are told apart
/// by the column of TBS indices, so the result has an index only if it is one of them.
pub fn columns(rows: &[&[Cell]], columns: &[Option<Column>]) -> Vec<Column> {
    let mut named: Vec<Column> = columns.iter().map(|it| it.unwrap_or(Column::Unused)).collect();
    let mut index = None;
    for at in (0..columns.len()).filter(|&at| columns[at].is_none() && rows.len() >= MIN_ROWS) {
        let texts: Vec<&str> = rows.iter().map(|row| text_at(row, at)).collect();
        if at == 0 && !named.iter().any(|column| column.is_index()) && counts_up(&texts) {
            index = Some(at);
            continue;
        }
        let has = |column| named.contains(&column);
        named[at] = match by_values(&texts) {
            Column::Qm if has(Column::Qm) && !has(Column::QmPrime) => Column::QmPrime,
            Column::Rate if has(Column::Rate1024) => Column::Unused,
            Column::TbsIndex if has(Column::Cqi) => Column::Unused,
            column if has(column) => Column::Unused,
            column => column,
        };
    }
    if let Some(at) = index {
        let last = rows.last().and_then(|row| value::integer(text_at(row, at)));
        named[at] = index_for(&named, last.unwrap_or(0));
    }
    named
}

/// The index of a table that has these columns and ends at `last`.
pub fn index_for(columns: &[Column], last: u32) -> Column {
    let has_rate = columns.iter().any(|column| matches!(column, Column::Rate | Column::Rate1024));
    if columns.contains(&Column::TbsIndex) {
        Column::Mcs
    } else if has_rate && last <= 15 {
        Column::Cqi
    } else {
        Column::Unused
    }
}

pub fn counts_up(texts: &[&str]) -> bool {
    let step = |pair: &[&str]| value::integer(pair[1])?.checked_sub(value::integer(pair[0])?);
    texts.windows(2).all(|pair| step(pair) == Some(1))
}

/// Whether an array means by it that there is no value.
pub fn is_filler(text: &str) -> bool {
    let is_named = |word: &&str| text.to_ascii_lowercase().contains(word);
    is_nothing(text)
        || is_reserved(text)
        || ["-1", "255", "65535", "4294967295"].contains(&text)
        || ["invalid", "unused"].iter().any(is_named)
}

/// A few misfits do not change the answer, since they are the typos to be found.
pub fn by_values(texts: &[&str]) -> Column {
    let given: Vec<&str> = texts.iter().copied().filter(|text| !is_filler(text)).collect();
    if given.ends_with(&["0", "1", "2", "3"])
        && given[..given.len() - 3].iter().all(|it| *it == "0")
    {
        return Column::RedundancyVersion;
    }
    let given: Vec<&str> = given.into_iter().filter(|&text| text != "0").collect();
    let most = |count: usize| given.len() >= 2 && 5 * count >= 4 * given.len();
    let numbers = |read: &dyn Fn(&str) -> Option<f64>| -> Vec<f64> {
        given.iter().filter_map(|text| read(text)).collect()
    };
    let within = |numbers: &[f64], low: f64, high: f64| {
        most(numbers.iter().filter(|&number| (low..=high).contains(number)).count())
    };
    let rises = |numbers: &[f64]| numbers.windows(2).filter(|pair| pair[0] < pair[1]).count();
    let falls = |numbers: &[f64]| numbers.windows(2).filter(|pair| pair[0] > pair[1]).count();
    let is_rising = |numbers: &[f64]| {
        2 * rises(numbers) >= numbers.len() && 5 * falls(numbers) <= numbers.len()
    };

    let orders = numbers(&|text| Some((*value::orders(text)?.first()?).into()));
    let labels = numbers(&|text| {
        value::labels(text)?.first()?.trim_end_matches(char::is_alphabetic).parse().ok()
    });
    let decimals = numbers(&|text| value::decimal(text)?.parse().ok());
    if most(orders.len()) && !most(decimals.len()) {
        Column::Modulation
    } else if most(orders.len()) && orders.windows(2).any(|pair| pair[0] == pair[1]) {
        Column::Qm
    } else if within(&labels, 0.0, 45.0)
        && is_rising(&labels)
        && !labels.iter().all(|n| n % 8.0 == 0.0)
    {
        Column::TbsIndex
    } else if within(&decimals, 0.02, 0.999) {
        Column::Rate
    } else if within(&decimals, 0.02, 12.0) && is_rising(&decimals) {
        Column::Efficiency
    } else if within(&decimals, 30.0, 1024.0) && !given.iter().all(|text| value::is_like_size(text))
    {
        Column::Rate1024
    } else {
        Column::Unused
    }
}
