//! The conjunctions that hold for one failure and for no pass.
//!
//! Each parameter of that failure, the seed, gives atoms: "is the same" or, for a size, "is no less"
//! and "is no more". A few atoms must between them rule out every pass. Each such set is then widened
//! over the other failures, and the one that takes in most of them is the best.

use std::collections::{BTreeSet, HashSet};

use lte_space::{Condition, Kind, Parameter, Parameters, Term};

/// An interval takes two.
const MOST_ATOMS: usize = 5;

/// How many sets of atoms are widened, the smallest first, and how many are kept on the way there.
const MOST_SETS: usize = 200;
const MOST_UNFINISHED: usize = 4000;

/// How many conditions are given.
const RIVALS: usize = 8;

/// How many of the best are learnt again, from all the failures that they hold.
const REFINED: usize = 3;

/// The values that a term allows, as the codes of [`Parameters::number`].
#[derive(Clone, PartialEq)]
enum Span {
    Among(Vec<usize>),
    From(usize),
    UpTo(usize),
}

type Atom = (Parameter, Span);

fn holds((parameter, span): &Atom, row: &Parameters) -> bool {
    row.number(*parameter).is_some_and(|code| match span {
        Span::Among(codes) => codes.contains(&code),
        Span::From(least) => code >= *least,
        Span::UpTo(most) => code <= *most,
    })
}

/// The best conditions that hold for `seed` and for none of `passes`, the very best first.
pub(crate) fn rivals(
    seed: &Parameters,
    fails: &[&Parameters],
    passes: &[&Parameters],
) -> Vec<Condition> {
    let mut found = regions(&atoms(seed), fails, passes);
    // At the seed alone, a bound can make a term look needless that other failures do need.
    let mut hulls: Vec<Vec<Atom>> = Vec::new();
    for (_, region) in found.iter().take(REFINED) {
        let hull = hull(seed, region, fails, passes);
        if !hulls.contains(&hull) {
            hulls.push(hull);
        }
    }
    found.extend(hulls.iter().flat_map(|hull| regions(hull, fails, passes)));
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    found.dedup_by(|a, b| a.1 == b.1);
    found.iter().take(RIVALS).map(|(_, region)| condition(region, seed, fails)).collect()
}

/// The few of `atoms` that rule out every pass, widened, each with its score and the best first.
fn regions(atoms: &[Atom], fails: &[&Parameters], passes: &[&Parameters]) -> Vec<(f64, Vec<Atom>)> {
    let excluders = |row: &&Parameters| {
        (0..).zip(atoms).fold(0, |mask, (at, atom)| mask | u128::from(!holds(atom, row)) << at)
    };
    let masks: Vec<u128> = passes.iter().map(excluders).collect();
    let mut found: Vec<(f64, Vec<Atom>)> = Vec::new();
    for set in hitting_sets(&masks) {
        let chosen = (0..).zip(atoms).filter(|(at, _)| set >> at & 1 == 1);
        let region = widened(chosen.map(|(_, atom)| atom.clone()).collect(), fails, passes);
        let covered = fails.iter().filter(|row| is_within(&region, row)).count();
        let mut parameters: Vec<Parameter> = region.iter().map(|atom| atom.0).collect();
        parameters.dedup();
        let oddness: usize = parameters.iter().map(|&parameter| rank(parameter)).sum();
        // Only retransmissions can be short, so "a first transmission" easily stands in for a size.
        let is_first = region.contains(&(Parameter::Combines, Span::Among(vec![0])));
        let length = (region.len() + parameters.len() + usize::from(is_first)) as i32;
        found.push((covered as f64 * 0.99f64.powi(length) - 1e-6 * oddness as f64, region));
    }
    found.sort_by(|a, b| b.0.total_cmp(&a.0));
    found
}

fn is_within(region: &[Atom], row: &Parameters) -> bool {
    region.iter().all(|atom| holds(atom, row))
}

/// The tightest atoms around `seed`, the failures in `region`, and each other failure that can join
/// them without a pass.
fn hull(
    seed: &Parameters,
    region: &[Atom],
    fails: &[&Parameters],
    passes: &[&Parameters],
) -> Vec<Atom> {
    let (own, mut others): (Vec<&Parameters>, Vec<_>) =
        fails.iter().partition(|row| is_within(region, row));
    let mut hull = own.into_iter().fold(atoms(seed), stretched);
    others.sort_by_cached_key(|row| hull.iter().filter(|atom| !holds(atom, row)).count());
    // The pass that barred one failure is the likeliest to bar the next.
    let mut passes = passes.to_vec();
    for row in others {
        if is_within(&hull, row) {
            continue;
        }
        let wider = stretched(hull.clone(), row);
        match passes.iter().position(|pass| is_within(&wider, pass)) {
            Some(place) => passes[..=place].rotate_right(1),
            None => hull = wider,
        }
    }
    hull
}

/// `atoms` with just enough room for `row` too.
fn stretched(mut atoms: Vec<Atom>, row: &Parameters) -> Vec<Atom> {
    atoms.retain_mut(|(parameter, span)| {
        let Some(code) = row.number(*parameter) else { return false };
        match span {
            Span::Among(codes) => {
                if let Err(place) = codes.binary_search(&code) {
                    codes.insert(place, code);
                }
            }
            Span::From(least) => *least = code.min(*least),
            Span::UpTo(most) => *most = code.max(*most),
        }
        true
    });
    atoms
}

/// Whether `condition`, which was fitted to `fails` and to so many `passes`, says more than it takes to
/// write down. Among many parameters, some conjunction fits any few failures.
pub(crate) fn is_beyond_chance(
    condition: &Condition,
    fails: &[&Parameters],
    passes: usize,
) -> bool {
    let inside: HashSet<_> = fails.iter().filter(|row| condition.holds(row)).collect();
    let surprise = ((fails.len() + passes) as f64 / fails.len() as f64).log2();
    // Roughly the bits that choose a parameter, a value and a bound.
    let bits =
        |term: &Term| 5 + 3 * term.among.len() + 6 * term.min.iter().chain(&term.max).count();
    match condition.0.iter().map(bits).sum::<usize>() {
        0 => inside.len() >= 5,
        bits => inside.len() as f64 * surprise >= bits as f64,
    }
}

/// Of two parameters that say the same, the one of lower rank is used.
fn rank(parameter: Parameter) -> usize {
    match parameter.kind() {
        // Any parameter of a transport block says that there is one.
        _ if parameter == Parameter::HasData => 0,
        Kind::Size(_) if parameter != Parameter::C => Parameter::ALL.len() + parameter as usize,
        _ => parameter as usize,
    }
}

fn atoms(seed: &Parameters) -> Vec<Atom> {
    let of = |&parameter: &Parameter| match (seed.number(parameter), parameter.kind()) {
        (None, _) => Vec::new(),
        (Some(n), Kind::Size(_)) => vec![(parameter, Span::From(n)), (parameter, Span::UpTo(n))],
        (Some(code), _) => vec![(parameter, Span::Among(vec![code]))],
    };
    Parameter::ALL.iter().flat_map(of).take(u128::BITS as usize).collect()
}

/// The smallest sets of bits that meet every mask, and have no bit to spare.
fn hitting_sets(masks: &[u128]) -> Vec<u128> {
    let distinct: BTreeSet<(u32, u128)> =
        masks.iter().map(|&mask| (mask.count_ones(), mask)).collect();
    let mut tightest: Vec<u128> = Vec::new();
    for (_, mask) in distinct {
        if tightest.iter().all(|tighter| tighter & !mask != 0) {
            tightest.push(mask);
        }
    }
    let (mut found, mut sets) = (Vec::<u128>::new(), BTreeSet::from([0u128]));
    for _ in 0..=MOST_ATOMS {
        let mut larger = BTreeSet::new();
        for set in sets.into_iter().take(MOST_UNFINISHED) {
            match tightest.iter().find(|&mask| mask & set == 0) {
                _ if found.iter().any(|smaller| smaller & !set == 0) => {}
                None if found.len() == MOST_SETS => return found,
                None => found.push(set),
                Some(mask) => larger.extend(
                    (0..u128::BITS).filter(|at| mask >> at & 1 == 1).map(|at| set | 1 << at),
                ),
            }
        }
        sets = larger;
    }
    found
}

/// `region` with each atom in turn taking in the failures that it can without taking in a pass.
fn widened(mut region: Vec<Atom>, fails: &[&Parameters], passes: &[&Parameters]) -> Vec<Atom> {
    for at in 0..region.len() {
        let (parameter, span) = region.remove(at);
        let codes = |rows: &[&Parameters]| -> BTreeSet<usize> {
            let near = rows.iter().filter(|row| is_within(&region, row));
            near.filter_map(|row| row.number(parameter)).collect()
        };
        let (failing, passing) = (codes(fails), codes(passes));
        let span = match span {
            Span::Among(own) => {
                let free = failing.difference(&passing).copied().chain(own);
                Span::Among(free.collect::<BTreeSet<_>>().into_iter().collect())
            }
            Span::From(least) => {
                let from = passing.range(..least).next_back().map_or(0, |pass| pass + 1);
                Span::From(failing.range(from..=least).next().copied().unwrap_or(least))
            }
            Span::UpTo(most) => {
                let end = passing.range(most + 1..).next().copied().unwrap_or(usize::MAX);
                Span::UpTo(failing.range(most..end).next_back().copied().unwrap_or(most))
            }
        };
        region.insert(at, (parameter, span));
    }
    region
}

fn condition(region: &[Atom], seed: &Parameters, fails: &[&Parameters]) -> Condition {
    let term = |atoms: &[Atom]| {
        let parameter = atoms[0].0;
        let value = |&code: &usize| {
            let row = fails.iter().chain([&seed]).find(|row| row.number(parameter) == Some(code));
            row?.get(parameter)
        };
        let (mut min, mut max) = (None, None);
        for (_, span) in atoms {
            match span {
                Span::Among(codes) => {
                    let values: BTreeSet<_> = codes.iter().filter_map(value).collect();
                    return Term::among(parameter, values);
                }
                Span::From(least) => min = Some(*least as u32),
                Span::UpTo(most) => max = Some(*most as u32),
            }
        }
        Term::between(parameter, min, max)
    };
    Condition(region.chunk_by(|a, b| a.0 == b.0).map(term).collect())
}
