//! Where an array of sizes without labels belongs in the TBS table: where it agrees with the base.

use lte_spec::Spec;
use lte_tables::{ITbs, MAX_PRB, TbsRow};

use super::readings::McsRows;
use crate::content::{Size, SizeRow};
use crate::grid::Remark;
use crate::ranges::{label_list, ranges};
use crate::value::BANDWIDTHS;

/// More than any TBS table has.
const MAX_ROWS: usize = 64;

/// The array's sizes with a line for each index, one way round.
struct Lines<'a> {
    lines: Vec<Vec<&'a Size>>,
    turned: bool,
}

struct Placement<'a> {
    lines: &'a Lines<'a>,
    labels: Vec<ITbs>,
    counts: Vec<u32>,
    by_mcs: bool,
}

/// The rows under their labels. Those that the user `named` hold, whatever the base has. A
/// `trusted` array that agrees with nothing starts at I_TBS 0.
pub fn place(
    rows: &[SizeRow],
    named: &[ITbs],
    trusted: bool,
    base: &Spec,
    mcs: &McsRows,
    notes: &mut Vec<Remark>,
) -> Result<Vec<SizeRow>, Remark> {
    let Some(first) = rows.first() else { return Ok(Vec::new()) };
    let upright: Vec<Vec<&Size>> = rows.iter().map(|row| row.sizes.values().collect()).collect();
    let column = |at: usize| upright.iter().map(|line| line[at]).collect();
    let turned = Lines { lines: (0..first.sizes.len()).map(column).collect(), turned: true };
    let both = [Lines { lines: upright, turned: false }, turned];
    let fits =
        |it: &&Lines<'_>| it.lines.len() <= MAX_ROWS && it.lines[0].len() <= MAX_PRB as usize;
    let own: Vec<u32> = first.sizes.keys().copied().collect();
    let shape = format!("{} x {} sizes", rows.len(), own.len());

    let as_given = |labels: Vec<ITbs>| {
        let lines = both.iter().filter(fits).find(|it| it.lines.len() == labels.len())?;
        Some(Placement { lines, labels, counts: columns(lines, &own).next()?, by_mcs: false })
    };
    let placement = if named.is_empty() {
        let from_zero =
            |it: &Lines<'_>| as_given((0..it.lines.len() as u8).map(ITbs::plain).collect());
        let best = best(both.iter().filter(fits), &own, base, mcs);
        let fallback = || both.iter().filter(fits).filter(|_| trusted).find_map(from_zero);
        best.or_else(fallback).ok_or_else(|| {
            first.place.remark(format!(
                "these {shape} have no labels, and agree with no part of the TBS table of {}; \
                 give the TBS index of each row with --rows",
                base.name()
            ))
        })?
    } else {
        let wrong = || first.place.remark(format!("{} rows are named for {shape}", named.len()));
        as_given(named.to_vec()).ok_or_else(wrong)?
    };

    let Placement { lines, labels, counts, by_mcs } = placement;
    let (indices, prbs) = if lines.turned { ("columns", "rows") } else { ("rows", "columns") };
    let through =
        if by_mcs { format!("MCS 0..{}, that is ", labels.len() - 1) } else { String::new() };
    notes.push(first.place.remark(format!(
        "the array's {indices} are read as {through}I_TBS {}, and its {prbs} as N_PRB {}",
        label_list(&labels),
        ranges(counts.iter().copied())
    )));
    let row = |(line, label): (&Vec<&Size>, &ITbs)| SizeRow {
        place: line[0].place.clone(),
        label: label.to_string(),
        sizes: counts.iter().copied().zip(line.iter().copied().cloned()).collect(),
    };
    Ok(lines.lines.iter().zip(&labels).map(row).collect())
}

/// The PRB counts that the sizes of a line may be for, the likeliest first.
fn columns(lines: &Lines<'_>, own: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    let width = lines.lines[0].len() as u32;
    let are_counts = own.iter().all(|count| (1..=MAX_PRB).contains(count));
    let own = (!lines.turned && are_counts).then(|| own.to_vec());
    let runs = (1..=MAX_PRB + 1 - width).map(move |first| (first..first + width).collect());
    own.into_iter()
        .chain(runs)
        .chain((width == 6).then(|| BANDWIDTHS.map(|(_, count)| count).to_vec()))
}

/// The placement that agrees with the most cells, if they are enough to be sure.
fn best<'a>(
    ways: impl Iterator<Item = &'a Lines<'a>>,
    own: &[u32],
    base: &Spec,
    mcs: &McsRows,
) -> Option<Placement<'a>> {
    let known = base.tables().rows;
    let ways: Vec<&Lines<'_>> = ways.collect();
    let likeliest =
        ways.iter().flat_map(|&it| columns(it, own).take(1).map(move |counts| (it, counts)));
    let others =
        ways.iter().flat_map(|&it| columns(it, own).skip(1).map(move |counts| (it, counts)));
    let mut best = (0, None);
    for (lines, counts) in likeliest.chain(others) {
        let total = lines.lines.len() * counts.len();
        if 10 * best.0 >= 9 * total {
            break;
        }
        let same = |line: &[&Size], row: &TbsRow| {
            line.iter()
                .zip(&counts)
                .filter(|(size, n)| size.bits == row.sizes[**n as usize - 1])
                .count()
        };
        let of_line =
            |line: &Vec<&Size>| known.iter().map(|row| (row.i_tbs, same(line, row))).collect();
        let agreement: Vec<Vec<(ITbs, usize)>> = lines.lines.iter().map(of_line).collect();

        let starts = known.iter().filter(|row| row.i_tbs.letter().is_none());
        let in_order =
            starts.map(|row| (labels_from(row.i_tbs.number(), &agreement, counts.len()), false));
        let by_mcs = (0..agreement.len() as u8).map(|index| mcs.rows.get(&index).copied());
        for (labels, by_mcs) in in_order.chain(by_mcs.collect::<Option<_>>().map(|it| (it, true))) {
            let agreeing =
                agreement.iter().zip(&labels).map(|(line, &label)| agreeing(line, label)).sum();
            // Among so many placements, one that starts anywhere fits half of a small array by chance.
            let is_usual = labels[0] == ITbs::plain(0) && counts[0] == 1;
            let is_sure = if is_usual { 2 * agreeing > total } else { 4 * agreeing >= 3 * total };
            if is_sure && agreeing > best.0 {
                best =
                    (agreeing, Some(Placement { lines, labels, counts: counts.clone(), by_mcs }));
            }
        }
    }
    best.1
}

fn agreeing(line: &[(ITbs, usize)], label: ITbs) -> usize {
    line.iter().find(|(known, _)| *known == label).map_or(0, |(_, cells)| *cells)
}

/// Labels that count up. Programs put the lettered rows anywhere among the others, so those are
/// known by their sizes. A plain row never is: a row that is lost or doubled must show.
fn labels_from(mut next: u8, agreement: &[Vec<(ITbs, usize)>], width: usize) -> Vec<ITbs> {
    let mut labels: Vec<ITbs> = Vec::new();
    for line in agreement {
        let plain = |number: u8| agreeing(line, ITbs::plain(number));
        // 26A may stand in the place of 26.
        let is_replaced =
            labels.last().is_some_and(|last| last.letter().is_some() && last.number() == next);
        next += u8::from(is_replaced && plain(next + 1) > plain(next));
        let lettered =
            line.iter().rev().filter(|(it, _)| it.letter().is_some() && !labels.contains(it));
        match lettered.max_by_key(|(_, cells)| cells) {
            Some(&(label, cells)) if 2 * cells > width && cells > plain(next) => labels.push(label),
            _ => {
                labels.push(ITbs::plain(next));
                next = next.saturating_add(1).min(u8::MAX - 2);
            }
        }
    }
    labels
}
