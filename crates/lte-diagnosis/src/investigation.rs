//! Finds the condition and the cause of one failure that does not depend on history.

use lte_space::{Condition, Kind, Parameter, Parameters, Term};
use lte_suite::Cause;

use crate::answers::Answers;
use crate::causes::{self, Theory};
use crate::conditions::{self, Setup, Study, Verdict};
use crate::diagnosis::Certainty;
use crate::finding::Finding;
use crate::lab::Lab;
use crate::points::{Content, Grid, Knobs, Point};
use crate::trial::{Data, Miss, Symptom, is_too_short};

/// A condition with more terms than this, and no cause, only describes a few failures.
const MOST_TERMS: usize = 4;

pub(crate) enum Conclusion {
    /// One finding for each fault that shows in the failure. They have no members yet.
    Found(Vec<Finding>),
    /// With plain data, it is the fault of the finding at this place.
    Known(usize),
    /// An experiment failed only because of those before it.
    Stateful,
    Nothing,
}

/// What the experiments on a failure gave.
struct Results {
    content: Content,
    condition: Option<(Condition, Certainty)>,
    /// The failed experiments within the condition, or else all of them.
    failed: Vec<Miss>,
    shrunk: Option<Miss>,
    passed: Vec<Parameters>,
}

pub(crate) fn investigate(
    lab: &mut Lab,
    answers: &Answers,
    known: &[Finding],
    anchor: &Miss,
    is_wary: bool,
) -> Conclusion {
    let alike: Vec<&Miss> =
        answers.open.iter().filter(|miss| miss.symptom.is_like(&anchor.symptom)).collect();
    let fails: Vec<&Parameters> = alike.iter().map(|miss| &miss.parameters).collect();
    // Wherever it answered at all, the fault that keeps it from answering is absent.
    let absent =
        if anchor.symptom.is_wrong() { &answers.explained } else { &answers.answered_wrongly };
    let shuns_short = anchor.symptom.is_wrong() && !is_too_short(&anchor.parameters);
    let passes = answers.passes.iter().chain(absent);
    let passes: Vec<&Parameters> =
        passes.filter(|pass| !(shuns_short && is_too_short(pass))).collect();
    let setup = Setup {
        knobs: &answers.knobs,
        known,
        symptom: &anchor.symptom,
        fails: &fails,
        passes: &passes,
        is_wary,
        shuns_short,
    };
    let mut plain = Verdict::Unclear;
    let result = match experiment(lab, setup, anchor, &mut plain) {
        Ok(result) => result.unwrap_or_else(|| infer(anchor, &alike, &passes)),
        Err(conclusion) => return conclusion,
    };

    let holds =
        |miss: &&Miss| result.condition.as_ref().is_some_and(|(c, _)| c.holds(&miss.parameters));
    let is_plain = !result.failed.is_empty() && result.content == Content::Plain;
    let cases = alike.iter().copied().filter(holds).filter(|miss| match is_plain {
        true => miss.data() == Data::Ordinary,
        false => miss.data() == anchor.data(),
    });
    // The experiments have plain data, and are the better witnesses if there are enough of them.
    let cases = cases.filter(|_| result.failed.len() < 6 || anchor.size() == 0).take(64);
    let mut suspects: Vec<&Miss> = result.failed.iter().chain(cases).collect();
    if suspects.is_empty() {
        suspects.push(anchor);
    }
    suspects.sort_by_key(|miss| miss.size());
    let (condition, certainty) =
        result.condition.clone().unwrap_or((Condition::default(), Certainty::Partial));
    let theories = match (&anchor.symptom, causes::of_content(result.content)) {
        (Symptom::Error, _) => vec![Theory::shown(Cause::ErrorReturned, "")],
        (Symptom::Crash, _) => vec![Theory::shown(Cause::NoAnswer, "")],
        (_, Some(theory)) => vec![theory],
        (_, None) => causes::identify(lab, &answers.knobs, &condition, &suspects),
    };
    let has_cause = theories.iter().any(Theory::has_test);
    // With data that matters, a few failures can meet a condition by chance.
    let is_sound = match certainty {
        Certainty::Confirmed => {
            condition.0.len() <= MOST_TERMS && suspects.len() > 2 || anchor.size() == 0
        }
        Certainty::Inferred => {
            let has_size =
                condition.0.iter().any(|term| matches!(term.parameter.kind(), Kind::Size(_)));
            let is_supported =
                condition.0.len() + usize::from(has_size) <= suspects.len().min(MOST_TERMS);
            matches!(plain, Verdict::Shows | Verdict::Unclear)
                && (is_supported || anchor.size() == 0)
        }
        _ => false,
    };
    if !has_cause && !is_sound {
        return if let Verdict::Other(place) = plain {
            Conclusion::Known(place)
        } else {
            Conclusion::Nothing
        };
    }
    let theories = if theories.is_empty() {
        vec![Theory::shown(Cause::Unknown, remark(&suspects))]
    } else {
        theories
    };
    let finding = |theory| {
        let mut finding = Finding::new(result.shrunk.as_ref().unwrap_or(suspects[0]), theory);
        if is_sound {
            (finding.condition, finding.certainty) = (condition.clone(), certainty);
            finding.basis = basis(&result);
        }
        finding
    };
    Conclusion::Found(theories.into_iter().map(finding).collect())
}

/// The contents that could bring out the fault of `anchor`, each with a seed.
fn contents(anchor: &Miss) -> Vec<(Content, u32)> {
    use Content::*;
    let contents = match anchor.data() {
        Data::ZeroCrc => vec![Plain, Zeros],
        Data::Silence => vec![Plain, Garbage, Silence],
        Data::Bad => vec![Plain, Garbage, WrongCrc(0), WrongCrc(23)],
        // A plain retransmission needs combining too, but would not show that this is what is missing.
        _ if anchor.parameters.holds(Parameter::Combines) => vec![Sum, Plain],
        _ => vec![Plain],
    };
    contents.into_iter().zip((1..).map(|n| n << 16)).collect()
}

/// Shrinks `anchor` and finds its condition, if it fails with data that can be made for any point.
/// Notes in `plain` what its request gives with plain data.
fn experiment(
    lab: &mut Lab,
    setup: Setup,
    anchor: &Miss,
    plain: &mut Verdict,
) -> Result<Option<Results>, Conclusion> {
    for (content, seed) in contents(anchor) {
        let mut start = Point::of(&anchor.trial.step.request);
        if content != Content::Plain && anchor.parameters.holds(Parameter::Combines) {
            start = Knobs::turned(&start, "new_data", true.into(), Grid::Any).unwrap_or(start);
        }
        // A verdict that was left standing would pass for one that is always good.
        let is_wary = setup.is_wary || content == Content::Garbage;
        let mut study = Study::new(lab, Setup { is_wary, ..setup }, content, seed);
        let verdict = study.verdict(&start);
        if content == Content::Plain {
            *plain = verdict;
        }
        match verdict {
            Verdict::Shows => {}
            Verdict::Absent | Verdict::Other(_) => continue,
            Verdict::Unclear if content == Content::Sum => continue,
            Verdict::Unclear => break,
        }
        study.setup.is_wary = setup.is_wary;
        let seed = conditions::shrink(&mut study, start);
        if let Some((_, smallest)) = study.failed.iter().find(|(point, _)| *point == seed) {
            let trial = smallest.trial.clone();
            study.lab.restart();
            if !setup.is_wary && study.lab.passes(&trial) {
                return Err(Conclusion::Stateful);
            }
        }
        let mut condition = match conditions::confirm(&mut study, &seed) {
            Ok(condition) => Some((condition, Certainty::Confirmed)),
            Err(last) if study.lab.is_spent() => {
                last.map(|condition| (condition, Certainty::Inferred))
            }
            Err(_) => None,
        };
        if let Some((condition, _)) = &mut condition {
            *condition = conditions::rounded(condition.clone(), &study.passes());
            study.failed.retain(|(_, miss)| condition.holds(&miss.parameters));
            if content == Content::Sum {
                condition.0.push(Term::among(Parameter::Combines, [true]));
            }
        }
        // The search for thresholds may have found a smaller failure than shrinking did.
        let is_telling = |(point, _): &&(Point, Miss)| {
            *point == seed || Grid::of(point) == Grid::of(&seed) && Knobs::is_telling(point)
        };
        let by_size = |(point, miss): &&(Point, Miss)| (miss.size(), *point != seed);
        let shrunk = study
            .failed
            .iter()
            .filter(is_telling)
            .min_by_key(by_size)
            .map(|(_, miss)| miss.clone());
        let failed = study.failed.into_iter().map(|(_, miss)| miss).collect();
        return Ok(Some(Results { content, condition, failed, shrunk, passed: study.passed }));
    }
    Ok(None)
}

/// The condition that the answers to the cases suggest by themselves.
fn infer(anchor: &Miss, alike: &[&Miss], passes: &[&Parameters]) -> Results {
    let fails: Vec<&Parameters> = alike.iter().map(|miss| &miss.parameters).collect();
    // The passes are of good blocks, and say nothing of where a bad one is reported as bad.
    let is_comparable = !matches!(anchor.data(), Data::Bad | Data::Silence);
    let best = conditions::rivals(&anchor.parameters, &fails, passes).into_iter().next();
    let condition = best
        .filter(|_| is_comparable)
        .map(|best| (conditions::rounded(best, passes), Certainty::Inferred));
    Results {
        content: Content::Plain,
        condition,
        failed: Vec::new(),
        shrunk: None,
        passed: Vec::new(),
    }
}

fn basis(result: &Results) -> String {
    match (&result.condition, result.failed.len(), result.passed.len()) {
        (Some((_, Certainty::Confirmed)), failed, 0) => format!("All {failed} experiments failed."),
        (Some((_, Certainty::Confirmed)), failed, passed) => {
            format!(
                "All {failed} experiments within that condition failed, and {passed} around it passed."
            )
        }
        _ => "That is inferred from the cases, and was not confirmed by experiment.".into(),
    }
}

/// What else can be said of failures that have no known cause.
fn remark(suspects: &[&Miss]) -> String {
    let grounds = "Its coded bits are all zeros.";
    if suspects.iter().all(|miss| causes::sends_zeros(miss)) {
        grounds.into()
    } else {
        String::new()
    }
}
