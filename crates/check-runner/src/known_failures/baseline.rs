//! Version 2 of the known-failures file: what passed, and how each other case failed.
//!
//! Passes are counted for each stage and operation, with a digest of their names. Failures are named one
//! by one, or by a digest each where there are too many to read.

use std::collections::{BTreeMap, HashMap};
use std::fmt::Write;

use check_model::files::sha256;
use check_suite::{CaseResult, Outcome, Way};

use crate::report::Report;
use crate::report::wording::quoted;

/// The most failures that are named. The smallest lists get the names.
const NAMED: usize = 100;

const DIGITS: usize = 8;
const DIGESTS_A_LINE: usize = 16;

/// A stage, and the operation that its cases ask for.
pub(super) type GroupName = (String, String);

/// The cases of one stage and operation.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Group {
    pub passed: usize,
    /// With those that fail or are unsupported.
    pub cases: usize,
    pub unsupported: usize,
    /// Of the names of those that pass.
    pub digest: String,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Baseline {
    /// The digests of the suite, of the options that chose the cases, and of what was declared.
    pub origin: [String; 3],
    pub groups: BTreeMap<GroupName, Group>,
    /// By the digest of each name: how it fails, and what the file calls it.
    pub failures: HashMap<String, (Way, String)>,
    pub ends_badly: bool,
    pub is_whole: bool,
}

pub(super) fn digest(text: &str) -> String {
    sha256(text)[..DIGITS].into()
}

pub(super) fn origin(report: &Report) -> [String; 3] {
    let Report { implementation: it, filters, exhaustive, quick, random, .. } = report;
    let suite = serde_json::json!([report.suite_version, report.manifest_sha256]);
    let selection = serde_json::json!([filters, exhaustive, quick, random]);
    let declared = serde_json::json!([it.operations, it.specs, it.limits, it.conventions, it.stub]);
    [suite, selection, declared].map(|part| digest(&part.to_string()))
}

pub(super) fn grouped(report: &Report) -> BTreeMap<GroupName, Vec<&CaseResult>> {
    let mut groups: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for case in &report.cases {
        let operation = case.operation.map_or("specs", |operation| operation.name());
        groups.entry((case.stage().into(), operation.into())).or_default().push(case);
    }
    groups
}

impl Group {
    pub fn of(cases: &[&CaseResult]) -> Self {
        let passes = Vec::from_iter(
            cases
                .iter()
                .filter(|it| matches!(it.outcome, Outcome::Pass { .. }))
                .map(|it| &*it.name),
        );
        let unsupported =
            cases.iter().filter(|it| matches!(it.outcome, Outcome::Unsupported { .. })).count();
        Self {
            passed: passes.len(),
            cases: cases.len(),
            unsupported,
            digest: digest(&passes.join("\n")),
        }
    }
}

pub(super) fn render(report: &Report) -> String {
    let [suite, selection, declared] = origin(report);
    let mut text = format!("version 2\nsuite {suite} selection {selection} declared {declared}\n");
    let groups = grouped(report);
    let failing = |cases: &[&'_ CaseResult], way| {
        Vec::from_iter(
            cases.iter().filter(|it| it.outcome.way() == Some(way)).map(|&it| it.clone()),
        )
    };
    let mut lengths = Vec::from_iter(
        groups.values().flat_map(|cases| Way::ALL.map(|(way, ..)| failing(cases, way).len())),
    );
    lengths.sort_unstable();
    let named = |longest: &&usize| {
        lengths.iter().filter(|length| length <= longest).sum::<usize>() <= NAMED
    };
    let longest_named = lengths.iter().take_while(named).last().copied().unwrap_or(0);
    for ((stage, operation), cases) in &groups {
        let Group { passed, cases: all, unsupported, digest: passes } = Group::of(cases);
        if unsupported < all {
            let _ = writeln!(
                text,
                "pass {} {operation} {passed} of {all} unsupported {unsupported} names {passes}",
                quoted(stage)
            );
        }
        for (way, word, _) in Way::ALL {
            let cases = failing(cases, way);
            let cause = |case: &CaseResult| {
                let cause =
                    case.outcome.failure().and_then(|it| it.cause).filter(|_| way == Way::Wrong);
                cause
                    .filter(|it| *it != check_model::cause::UNKNOWN)
                    .map(|it| format!("  # {}", it.title))
                    .unwrap_or_default()
            };
            if cases.len() <= longest_named {
                cases.iter().for_each(|case| {
                    _ = writeln!(text, "  {word} {}{}", quoted(&case.name), cause(case))
                });
                continue;
            }
            let _ = writeln!(
                text,
                "  # {} cases, such as {}{}",
                cases.len(),
                cases[0].name.escape_debug(),
                cause(&cases[0])
            );
            let mut digests = Vec::from_iter(cases.iter().map(|case| digest(&case.name)));
            digests.sort();
            digests
                .chunks(DIGESTS_A_LINE)
                .for_each(|line| _ = writeln!(text, "  {word} digests {}", line.join(" ")));
        }
    }
    if report.ending.is_some() || report.known_ending.is_some() {
        text += "ends badly\n";
    }
    text + "end\n"
}

impl Baseline {
    pub fn add(&mut self, line: &str) -> Result<(), String> {
        let words = shlex::split(line).ok_or("a quote is not closed")?;
        let number = |word: &str| word.parse().map_err(|_| format!("`{word}` is not a count"));
        let way =
            |word: &str| Way::ALL.iter().find(|(_, name, _)| *name == word).map(|(way, ..)| *way);
        match Vec::from_iter(words.iter().map(String::as_str))[..] {
            [] | ["version", "2"] => {}
            ["end"] => self.is_whole = true,
            ["ends", "badly"] => self.ends_badly = true,
            ["suite", suite, "selection", selection, "declared", declared] => {
                self.origin = [suite, selection, declared].map(String::from)
            }
            [
                "pass",
                stage,
                operation,
                passed,
                "of",
                cases,
                "unsupported",
                unsupported,
                "names",
                names,
            ] => {
                let group = Group {
                    passed: number(passed)?,
                    cases: number(cases)?,
                    unsupported: number(unsupported)?,
                    digest: names.into(),
                };
                self.groups.insert((stage.into(), operation.into()), group);
            }
            [word, "digests", ref digests @ ..] if let Some(way) = way(word) => {
                self.failures.extend(
                    digests
                        .iter()
                        .map(|&it| (it.into(), (way, format!("the case with the digest {it}")))),
                );
            }
            [word, name] if let Some(way) = way(word) => {
                drop(self.failures.insert(digest(name), (way, name.into())))
            }
            _ => {
                return Err(
                    "it is no line of a baseline; write the file again with --write-known-failures"
                        .into(),
                );
            }
        }
        Ok(())
    }

    pub fn way_of(&self, case: &str) -> Option<Way> {
        self.failures.get(&digest(case)).map(|(way, _)| *way)
    }
}
