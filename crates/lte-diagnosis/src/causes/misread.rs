//! The hypothesis that the implementation answers as if one field of the request were another.

use lte_space::Condition;
use lte_suite::Cause;
use lte_vectors::{Implementation, Operation, Reference, Request, Response, Step};
use serde_json::Value;

use super::theory::Theory;
use crate::lab::Lab;
use crate::points::{Knobs, Point, Setting, with_field};
use crate::trial::{Miss, is_decoder};

/// The reference answers every candidate, so the failure must be a small one.
const SMALL: usize = 8000;

/// A short answer may be right by chance: this many different ones must be predicted.
const DISTINCT: usize = 3;

/// What a field is taken to be.
enum Taken {
    Value(Value),
    /// The value of the field at this path.
    Field(String),
}

pub(super) fn theories(
    lab: &mut Lab,
    knobs: &Knobs,
    condition: &Condition,
    clues: &[&Miss],
    suspects: &[&Miss],
) -> Vec<Theory> {
    let is_usable = |clue: &&&Miss| {
        clue.size() <= SMALL
            && !is_decoder(clue.trial.operation())
            && clue.trial.operation() != Operation::CrcCheck
    };
    let Some(clue) = clues.iter().rev().find(is_usable) else { return Vec::new() };
    let mut fields: Vec<_> = knobs.0.iter().filter(|(path, _)| Knobs::is_field(path)).collect();
    // The field that the condition names is the likeliest.
    fields.sort_by_key(|(path, _)| {
        !condition.0.iter().any(|term| path.ends_with(term.parameter.name()))
    });
    let mut found = Vec::new();
    for (path, setting) in &fields {
        let values =
            if let Setting::Choice(values) = setting { &values[..] } else { &[Value::Null] };
        // Such as `n_prb` for `n_prb_initial`.
        let kin =
            fields.iter().filter(|(other, _)| other != path && path.starts_with(other.as_str()));
        let others = kin.map(|(other, _)| Taken::Field(other.clone()));
        for taken in others.chain(values.iter().cloned().map(Taken::Value)) {
            let theory = theory(clue.trial.operation(), path, taken);
            if found.len() < 6
                && theory.predicts(lab, clue)
                && is_beyond_chance(lab, &theory, suspects)
            {
                found.push(theory);
            }
        }
    }
    found
}

fn is_beyond_chance(lab: &mut Lab, theory: &Theory, suspects: &[&Miss]) -> bool {
    let mut answers: Vec<&Response> = Vec::new();
    for miss in suspects.iter().filter(|miss| miss.size() <= SMALL).take(60) {
        if let Ok(answer) = &miss.reply
            && answers.len() < DISTINCT
            && !answers.contains(&answer)
            && theory.predicts(lab, miss)
        {
            answers.push(answer);
        }
    }
    answers.len() == DISTINCT
}

fn theory(operation: Operation, path: &str, taken: Taken) -> Theory {
    let name = path.trim_start_matches("format.");
    let words = match &taken {
        Taken::Value(Value::Null) => "were not set".into(),
        Taken::Value(value) => format!("were {value}"),
        Taken::Field(other) => format!("were `{}`", other.trim_start_matches("format.")),
    };
    let cause = match name {
        "spec" | "dci" | "rnti" | "table_disabled" if operation <= Operation::UplinkGrant => {
            Cause::WrongTable
        }
        _ if operation == Operation::ResourceElements => Cause::ResourceCount,
        _ if operation.is_look_up() => Cause::LookUpRule,
        _ if operation == Operation::UciSizes || name.starts_with("i_offset") => Cause::ControlSize,
        "n_bundled" => Cause::ControlCoding,
        "rv" => Cause::StartOffset,
        "c_init" | "q" if operation <= Operation::Decode => Cause::Scrambling,
        _ => Cause::FieldMisread,
    };
    let (grounds, path) =
        (format!("It answers as the reference would if `{name}` {words}."), path.to_owned());
    let theory = Theory::new(cause, grounds, move |lab, miss| {
        let predicted = |(request, _, actual): (&Request, _, _)| {
            let point = Point::of(request);
            let value = match &taken {
                Taken::Value(value) => value,
                Taken::Field(other) => point.fields.get(other)?,
            };
            (point.get(&path) != value).then_some(())?;
            let other = with_field(request, &path, value).filter(|other| other != request)?;
            let expect = Reference::default().call(&other).ok()?;
            Some(lab.accepts(&Step { request: other, expect, ..miss.trial.step.clone() }, actual))
        };
        !is_decoder(miss.trial.operation()) && miss.answers().and_then(predicted) == Some(true)
    });
    theory.narrow()
}
