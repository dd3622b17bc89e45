//! Tests the best condition where it is likeliest to be wrong, until it stands.

use lte_space::{Condition, Kind, Parameter, Parameters, Random};

use super::edge::sharpen;
use super::study::{Study, Verdict};
use super::survey::Survey;
use crate::points::{Knobs, Point, Setting};
use crate::trial::size;

/// A condition that has not settled after this many rounds, or passes inside it, is not a conjunction.
const ROUNDS: usize = 20;
const SURPRISES: usize = 12;

/// How many points are drawn in a round, and how many of them are asked at most.
const DRAWN: usize = 60;
const ASKED: usize = 24;

/// Failures or passes that a value of a term needs before it is believed.
const WITNESSES: usize = 3;

/// Up to this size all of the seed's neighbours are asked.
const CHEAP: usize = 2000;

/// The condition of the fault that shows at `seed`: `Ok` if it stood, or else the last one held.
pub(crate) fn confirm(study: &mut Study, seed: &Point) -> Result<Condition, Option<Condition>> {
    let origin = seed.parameters().ok_or(None)?;
    let mut random = Random::new(study.failed.len() as u64);
    let neighbours = placed(study.setup.knobs.neighbours(seed, study.grid()));
    if size(&origin) <= CHEAP {
        let cheap = neighbours.iter().filter(|(_, parameters)| size(parameters) <= CHEAP);
        cheap.for_each(|(point, _)| _ = study.verdict(point));
    }
    let (mut rivals, mut surprises) = (study.rivals(&origin), 0);
    let mut survey = None;
    for _ in 0..ROUNDS {
        let best = rivals.first().cloned().ok_or(None)?;
        sharpen(study, &best, seed);
        rivals = study.rivals(&origin);
        let sharper = rivals.first().cloned().ok_or(None)?;
        if !sharper.0.iter().map(|term| term.parameter).eq(best.0.iter().map(|term| term.parameter))
        {
            continue;
        }
        let mut pool = neighbours.clone();
        witness_values(study, &sharper, &mut random);
        pool.extend(placed(strolls(study, &sharper, seed, &mut random)));
        surprises += test(study, &rivals, &origin, &pool, neighbours.len());
        rivals = study.rivals(&origin);
        if !study.lab.is_open() || surprises > SURPRISES {
            break;
        }
        if rivals.first() != Some(&sharper) {
            continue;
        }
        if let Some(survey) = survey.get_or_insert_with(|| Survey::new(study, seed)) {
            survey.challenge(study, &rivals);
            rivals = study.rivals(&origin);
        }
        if rivals.first() == Some(&sharper) {
            return Ok(sharper);
        }
    }
    Err(rivals.into_iter().next())
}

fn placed(points: Vec<Point>) -> Vec<(Point, Parameters)> {
    let with_parameters = |point: Point| point.parameters().map(|parameters| (point, parameters));
    let mut placed: Vec<_> = points.into_iter().filter_map(with_parameters).collect();
    placed.sort_by_key(|(_, parameters)| size(parameters));
    placed
}

/// Asks for each value of each term from several failures, until it has been seen to fail or to pass:
/// next to the seed, another fault may hide it or stand in for it.
fn witness_values(study: &mut Study, condition: &Condition, random: &mut Random) {
    let starts: Vec<Point> = study.inside(condition).map(|(point, _)| point.clone()).collect();
    for term in condition.0.iter().filter(|term| !term.among.is_empty()) {
        let is_own =
            |(knob, _): &&(String, Setting)| knob.rsplit('.').next() == Some(term.parameter.name());
        let Some((knob, Setting::Choice(values))) = study.setup.knobs.0.iter().find(is_own) else {
            continue;
        };
        for value in values {
            let mut seen = 0;
            for _ in 0..2 * WITNESSES.min(starts.len()) {
                let start = random.below(starts.len());
                let moved = Knobs::turned(&starts[start], knob, value.clone(), study.grid());
                let is_near = |at: Parameters| {
                    size(&at) < 100_000
                        && broken_terms(condition, &at)
                            .iter()
                            .all(|broken| *broken == term.parameter)
                };
                let Some(point) = moved.filter(|point| point.parameters().is_some_and(is_near))
                else {
                    continue;
                };
                match study.verdict(&point) {
                    Verdict::Shows => seen += 1,
                    Verdict::Unclear => {}
                    Verdict::Absent | Verdict::Other(_) => break,
                }
                if seen == 2 {
                    break;
                }
            }
        }
    }
}

/// Points a few moves from the failures inside `condition`.
fn strolls(study: &Study, condition: &Condition, seed: &Point, random: &mut Random) -> Vec<Point> {
    let starts: Vec<&Point> = study.inside(condition).map(|(point, _)| point).collect();
    let stroll = |_| {
        let mut point = random.pick(&starts).copied().unwrap_or(seed).clone();
        for _ in 0..2 + random.below(3) {
            point = study.setup.knobs.stroll(&point, study.grid(), random).unwrap_or(point);
        }
        point
    };
    (0..DRAWN).map(stroll).collect()
}

/// Asks those of `pool` that can teach something. Its first `near` points are the neighbours of
/// `origin`. Gives the number of passes inside the best condition.
fn test(
    study: &mut Study,
    rivals: &[Condition],
    origin: &Parameters,
    pool: &[(Point, Parameters)],
    near: usize,
) -> usize {
    let best = &rivals[0];
    let mut rivals: Vec<&Condition> = rivals[1..].iter().collect();
    let (mut asked, mut surprises, mut fresh) = (0, 0, [0, 0]);
    let owned = |rows: Vec<&Parameters>, broken: usize| -> Vec<Parameters> {
        rows.into_iter()
            .filter(|row| broken_terms(best, row).len() == broken)
            .take(400)
            .cloned()
            .collect()
    };
    let mut witnesses = [owned(study.fails(), 0), owned(study.passes(), 1)];
    for (at, (point, parameters)) in pool.iter().enumerate() {
        let broken = broken_terms(best, parameters);
        let (is_inside, side) = (broken.is_empty(), broken.len().min(1));
        let alike = |parameter: Parameter| {
            let is_alike = |row: &&Parameters| row.class(parameter) == parameters.class(parameter);
            witnesses[side].iter().filter(is_alike).count()
        };
        let moves_a_term = |term: &lte_space::Term| {
            !matches!(term.parameter.kind(), Kind::Size(_))
                && parameters.number(term.parameter) != origin.number(term.parameter)
        };
        let is_new = match broken[..] {
            [] => {
                best.0.iter().any(|term| alike(term.parameter) < WITNESSES)
                    || Parameter::ALL.iter().any(|&parameter| alike(parameter) == 0)
            }
            [parameter] => alike(parameter) == 0,
            _ => false,
        };
        let is_telling = rivals.iter().any(|rival| rival.holds(parameters) != is_inside)
            || broken.len() < 2
                && (is_new
                    || at < near && best.0.iter().any(moves_a_term)
                    || at >= near && fresh[side] < WITNESSES);
        // A large request is worth asking only where the fault needs large ones.
        if !is_telling || size(parameters) > 4 * size(origin) + 80_000 || study.has_tried(point) {
            continue;
        }
        let shows = match study.verdict(point) {
            Verdict::Unclear => continue,
            verdict => verdict == Verdict::Shows,
        };
        rivals.retain(|rival| rival.holds(parameters) == is_inside);
        witnesses[side].push(parameters.clone());
        fresh[side] += usize::from(at >= near);
        surprises += usize::from(is_inside && !shows);
        asked += usize::from(at >= near);
        if asked == ASKED || surprises == 2 {
            break;
        }
    }
    surprises
}

fn broken_terms(condition: &Condition, parameters: &Parameters) -> Vec<Parameter> {
    let broken = condition.0.iter().filter(|term| !term.holds(parameters));
    broken.map(|term| term.parameter).take(2).collect()
}
