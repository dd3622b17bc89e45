//! Finds the condition and the cause of one failure that does not depend on history.

use lte_space::{Condition, Parameter, Parameters, Term};
use lte_suite::Cause;
use lte_vectors::Operation;

use crate::answers::Answers;
use crate::causes::{self, Theory};
use crate::conditions::{self, Setup, Study, Verdict};
use crate::diagnosis::Certainty;
use crate::finding::Finding;
use crate::lab::{Lab, OUT_OF_BUDGET};
use crate::points::{Content, Grid, Knobs, Point};
use crate::trial::{Data, Miss, is_decoder, is_too_short};

/// A condition with more terms than this, and no cause, only describes a few failures.
const MOST_TERMS: usize = 4;

/// More failures than this are worth a second start.
const MANY: usize = 20;

/// At these sizes, a window of a decoder is a large part of the block.
const SHORT: std::ops::RangeInclusive<u32> = 16..=512;

pub(crate) enum Conclusion {
    /// One finding for each fault that shows in the failure. They have no members yet.
    Found(Vec<Finding>),
    /// With plain data, it is the fault of the finding at this place.
    Known(usize),
    /// An experiment failed only because of those before it.
    Stateful,
    /// A kind of fault, with no condition to tell its failures from those of another of that kind.
    Vague(Theory),
    Nothing,
}

/// What the earlier investigations of an operation have taught.
#[derive(Clone, Copy)]
pub(crate) struct Mood {
    /// That it remembers earlier requests.
    pub is_wary: bool,
    /// That few of them led to nothing, so that the costly experiments with erasures are worth making.
    pub is_hopeful: bool,
}

/// What the experiments on a failure gave.
struct Results {
    content: Content,
    condition: Option<(Condition, Certainty)>,
    /// The failed experiments within the condition, or else all of them.
    failed: Vec<Miss>,
    shrunk: Option<Miss>,
    passed: Vec<Parameters>,
    /// Whether it gets a request right with some data and wrong with other.
    depends_on_data: bool,
}

pub(crate) fn investigate(
    lab: &mut Lab,
    answers: &Answers,
    known: &[Finding],
    anchor: &Miss,
    Mood { is_wary, is_hopeful }: Mood,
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
    let result = match experiment(lab, setup, anchor, is_hopeful, &mut plain) {
        Ok(result) => result.unwrap_or_else(|| infer(anchor, &alike, &passes)),
        Err(conclusion) => return conclusion,
    };

    let holds =
        |miss: &&Miss| result.condition.as_ref().is_some_and(|(c, _)| c.holds(&miss.parameters));
    let is_plain = !result.failed.is_empty() && result.content.is_ordinary();
    let cases = alike.iter().copied().filter(holds).filter(|miss| match is_plain {
        true => miss.data() == Data::Ordinary,
        false => miss.data() == anchor.data(),
    });
    // The experiments have plain data, and are the better witnesses if there are enough of them.
    // Only the cases of control information are made to tell its sizes apart.
    let has_few = result.failed.len() < 6 || anchor.size() == 0;
    let cases = cases.filter(|_| has_few || anchor.trial.operation() > Operation::Decode).take(64);
    let mut suspects: Vec<&Miss> = result.failed.iter().chain(cases).collect();
    if suspects.is_empty() {
        suspects.push(anchor);
    }
    suspects.sort_by_key(|miss| miss.size());
    let (condition, certainty) =
        result.condition.clone().unwrap_or((Condition::default(), Certainty::Partial));
    let theories = match causes::of_content(result.content) {
        _ if !anchor.symptom.is_wrong() => vec![Theory::shown(anchor.symptom.cause(), "")],
        Some(theory) => vec![theory],
        None => causes::identify(lab, &answers.knobs, &condition, &suspects),
    };
    let has_cause = theories.iter().any(Theory::has_test);
    // With data that matters, a few failures can meet a condition by chance.
    let is_sound = match certainty {
        Certainty::Confirmed => {
            // Which values are erased changes with every parameter.
            let most = if result.content == Content::Sparse { MOST_TERMS / 2 } else { MOST_TERMS };
            condition.0.len() <= most && suspects.len() > 2 || anchor.trial.operation().is_look_up()
        }
        Certainty::Inferred => {
            let failed = result.failed.iter().map(|miss| &miss.parameters);
            let fails: Vec<&Parameters> = fails.iter().copied().chain(failed).collect();
            // Another of many failures may give the clear experiments that this one did not.
            let can_wait =
                plain == Verdict::Unclear && is_hopeful && lab.is_open() && alike.len() > MANY;
            matches!(plain, Verdict::Shows | Verdict::Unclear)
                && !can_wait
                && conditions::is_beyond_chance(&condition, &fails, passes.len())
        }
        // It rests on what one failure was shown to need.
        _ => result.condition.is_some(),
    };
    // A decoder that is merely weak fails some sums too.
    if !is_sound && (!has_cause || result.content == Content::Sum) {
        return if let Verdict::Other(place) = plain {
            Conclusion::Known(place)
        } else {
            Conclusion::Nothing
        };
    }
    if let [theory] = &theories[..]
        && theory.is_broad
        && !is_sound
        && result.content.is_ordinary()
    {
        return Conclusion::Vague(theory.clone());
    }
    let theories =
        if theories.is_empty() { vec![unexplained(&result, &suspects)] } else { theories };
    let is_spent = lab.is_spent();
    let finding = |theory| {
        let mut finding = Finding::new(result.shrunk.as_ref().unwrap_or(suspects[0]), theory);
        if is_sound {
            (finding.condition, finding.certainty) = (condition.clone(), certainty);
            (finding.basis, finding.depends_on_data) =
                (basis(&result, is_spent), result.depends_on_data);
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
        _ if anchor.parameters.holds(Parameter::Combines) => vec![Sum, Plain, Sparse],
        // With every value heard, the turbo code covers for many a fault.
        Data::Ordinary if anchor.trial.operation() == Operation::Decode => vec![Plain, Sparse],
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
    is_hopeful: bool,
    plain: &mut Verdict,
) -> Result<Option<Results>, Conclusion> {
    for (content, seed) in contents(anchor) {
        if content == Content::Sparse && !is_hopeful {
            break;
        }
        let mut start = Point::of(&anchor.trial.step.request);
        if content != Content::Plain && anchor.parameters.holds(Parameter::Combines) {
            start = Knobs::turned(&start, "new_data", true.into(), Grid::Any).unwrap_or(start);
        }
        // A verdict that was left standing would pass for one that is always good.
        let is_wary = setup.is_wary || content == Content::Garbage;
        let mut study = Study::new(lab, Setup { is_wary, ..setup }, content, seed);
        study.try_other_data(&start);
        let verdict = study.verdict(&start);
        if content == Content::Plain {
            *plain = verdict;
        }
        match verdict {
            Verdict::Shows => {}
            Verdict::Other(_) if content == Content::Plain && anchor.data() == Data::Ordinary => {
                break;
            }
            Verdict::Absent | Verdict::Other(_) => continue,
            Verdict::Unclear if content == Content::Sum => continue,
            Verdict::Unclear => break,
        }
        study.setup.is_wary = setup.is_wary;
        let mut seed = conditions::shrink(&mut study, start);
        // Another fault may have hidden that this one needs certain data.
        if study.try_other_data(&seed) {
            seed = conditions::shrink(&mut study, seed);
        }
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
        // A long conjunction only describes the few failures that it was fitted to.
        let is_long = |(condition, _): &(Condition, Certainty)| condition.0.len() > MOST_TERMS;
        if seed.operation > Operation::Decode
            && !is_decoder(seed.operation)
            && condition.as_ref().is_none_or(is_long)
        {
            let needed = conditions::needed(&mut study, &seed);
            condition = needed.map(|needed| (needed, Certainty::Partial)).or(condition);
        }
        if let Some((condition, _)) = &mut condition {
            *condition = conditions::rounded(condition.clone(), &study.passes());
            study.failed.retain(|(_, miss)| condition.holds(&miss.parameters));
            if content == Content::Sum {
                condition.0.push(Term::among(Parameter::Combines, [true]));
            }
        }
        // The search for thresholds may have found a smaller failure than shrinking did.
        let is_one_fault =
            matches!(condition, Some((_, Certainty::Confirmed | Certainty::Inferred)));
        let is_telling = |(point, _): &&(Point, Miss)| {
            *point == seed
                || is_one_fault && Grid::of(point) == Grid::of(&seed) && Knobs::is_telling(point)
        };
        let by_size = |(point, miss): &&(Point, Miss)| (miss.size(), *point != seed);
        let shrunk = study
            .failed
            .iter()
            .filter(is_telling)
            .min_by_key(by_size)
            .map(|(_, miss)| miss.clone());
        let failed = study.failed.into_iter().map(|(_, miss)| miss).collect();
        let (passed, depends_on_data) = (study.passed, study.depends_on_data);
        return Ok(Some(Results { content, condition, failed, shrunk, passed, depends_on_data }));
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
        depends_on_data: false,
    }
}

fn basis(result: &Results, is_spent: bool) -> String {
    match (&result.condition, result.failed.len(), result.passed.len()) {
        (Some((_, Certainty::Confirmed)), failed, passed) if result.depends_on_data => format!(
            "It depends on the data: all {failed} experiments within that condition failed with some data, and {passed} around it with none."
        ),
        (Some((_, Certainty::Confirmed)), 1, passed) => {
            format!(
                "The one experiment within that condition failed, and {passed} around it passed."
            )
        }
        (Some((_, Certainty::Confirmed)), failed, 0) => format!("All {failed} experiments failed."),
        (Some((_, Certainty::Confirmed)), failed, passed) => {
            format!(
                "All {failed} experiments within that condition failed, and {passed} around it passed."
            )
        }
        (Some((_, Certainty::Partial)), ..) => {
            "The smallest failure passes with most other values of those parameters.".into()
        }
        _ if is_spent => format!("That is inferred from the cases. {OUT_OF_BUDGET}"),
        _ => "That is inferred from the cases, and was not confirmed by experiment.".into(),
    }
}

/// What can be said of failures that no hypothesis predicts.
fn unexplained(result: &Results, suspects: &[&Miss]) -> Theory {
    let is_short = |term: &Term| {
        matches!(term.parameter, Parameter::K | Parameter::Tbs)
            && term.min.is_none()
            && term.max.is_some_and(|max| SHORT.contains(&max))
    };
    let terms = result.condition.iter().flat_map(|(condition, _)| &condition.0);
    let is_marginal = result.depends_on_data || result.content == Content::Sparse;
    let grounds = match () {
        () if result.content == Content::Sparse => {
            "It shows only when most of the values that a decoder can do without are erased."
        }
        () if suspects.iter().all(|miss| causes::sends_zeros(miss)) => {
            "Its coded bits are all zeros."
        }
        () => "",
    };
    let is_of_short_blocks =
        is_decoder(suspects[0].trial.operation()) && is_marginal && terms.clone().any(is_short);
    Theory::shown(if is_of_short_blocks { Cause::ShortBlocks } else { Cause::Unknown }, grounds)
}
