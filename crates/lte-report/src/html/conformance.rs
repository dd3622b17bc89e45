//! The report of a conformance run.

use check_runner::{Report, Tally};
use check_suite::{CaseResult, Outcome};
use maud::{Markup, html};

use super::page::{Section, page, tag, tile};

/// A stage shows this many of its failures in full, and names the rest.
const DETAILED_FAILURES: usize = 50;

/// The report on a conformance run: the verdict, probable causes, what was left out, every case.
pub fn run(report: &Report) -> String {
    let sections = [
        ("Probable causes", causes(report)),
        ("What else fails the run", list(&report.objections())),
        ("Stages", Some(stages(report))),
        ("Coverage", super::coverage::section(&report.coverage)),
        ("Measured", measured(report)),
        ("Not covered", list(&report.not_covered())),
        (
            "Cases",
            Some(html! { @for (name, cases) in report.stages() { (stage(report, name, cases)) } }),
        ),
    ];
    let sections: Vec<Section> =
        sections.into_iter().filter_map(|(name, body)| Some(Section::new(name, body?))).collect();
    page(&report.implementation.name, lead(report), &sections)
}

fn lead(report: &Report) -> Markup {
    let Tally { passed, failed, errors, known, unsupported, .. } = report.total();
    let count =
        |count: usize, caption, tone| tile(count, caption, if count > 0 { tone } else { "" });
    let (verdict, tone) = match (report.passed(), &report.implementation.stub) {
        (true, None) => ("PASS", "good"),
        (true, Some(_)) => ("STUB", "warn"),
        (false, _) => ("FAIL", "bad"),
    };
    html! {
        p.soft {
            "Conformance run of ltecheck " (report.suite_version) " on the specs "
            (report.specs.join(", ")) ". Golden data "
            code title=(report.manifest_sha256) { (format!("{:.12}", report.manifest_sha256)) } "."
        }
        @if let Some(notice) = report.stub_notice() { p { (tag("stub", "warn")) " " (notice) } }
        div.tiles {
            (tile(verdict, if report.checked_something() { "verdict" } else { "nothing was checked" }, tone))
            (count(passed, "passed", ""))
            (count(failed, "failed", "bad"))
            (count(errors, "errors", "bad"))
            (count(known, "known failures", "warn"))
            (count(unsupported, "unsupported", "warn"))
        }
    }
}

fn causes(report: &Report) -> Option<Markup> {
    let open: Vec<_> = report.open_diagnoses().collect();
    (!open.is_empty()).then(|| {
        html! {
            @for (diagnosis, case) in open {
                h3 { (tag(&cases(diagnosis.cases), "bad")) " " (diagnosis.cause.title) }
                p { (prose(&diagnosis.sentences().join(" "))) }
                @if let Some(example) = &diagnosis.example {
                    p.soft { "Smallest failure found:" }
                    pre { (example) }
                }
                p.soft { "Smallest failing case: " code { (case.name) } }
                (explanation(report, case))
            }
        }
    })
}

fn stages(report: &Report) -> Markup {
    html! {
        div.scroll { table {
            thead { tr {
                @for heading in ["Stage", "Passed", "Failed", "Errors", "Known", "Unsupported", ""] { th { (heading) } }
            } }
            tbody { @for (name, cases) in report.stages() {
                @let Tally { passed, failed, errors, known, unsupported, .. } = cases.iter().collect();
                tr {
                    td { (name) }
                    td { (passed) }
                    td.bad[failed > 0] { (failed) }
                    td.bad[errors > 0] { (errors) }
                    td { (known) }
                    td { (unsupported) }
                    td { div.bar {
                        @for (share, colour) in [(passed, "#2f9e63"), (failed + errors, "#d92d20"), (known, "#f0b429"), (unsupported, "none")] {
                            span style={ "flex:" (share) ";background:" (colour) } {}
                        }
                    } }
                }
            } }
        } }
    }
}

fn measured(report: &Report) -> Option<Markup> {
    let noted = |case: &&CaseResult| matches!(case.outcome, Outcome::Pass { note: Some(_) });
    let noted: Vec<_> = report.cases.iter().filter(noted).collect();
    (!noted.is_empty()).then(|| case_table(&noted))
}

fn stage(report: &Report, name: &str, all: &[CaseResult]) -> Markup {
    let (mut wrong, rest): (Vec<_>, Vec<_>) =
        all.iter().partition(|c| c.outcome.failure().is_some());
    wrong.sort_by_key(|case| case.known);
    let (detailed, named) = wrong.split_at(wrong.len().min(DETAILED_FAILURES));
    let open = wrong.iter().filter(|case| !case.known).count();
    html! {
        details {
            summary {
                b { (name) } " " span.soft { (cases(all.len())) } " "
                @if open > 0 { (tag(&format!("{open} wrong"), "bad")) }
            }
            @for case in detailed {
                details.inner { summary { (state(case)) " " code { (case.name) } } (explanation(report, case)) }
            }
            @if all.len() > detailed.len() { (case_table(&[named, &rest].concat())) }
        }
    }
}

fn case_table(cases: &[&CaseResult]) -> Markup {
    html! {
        div.scroll { table.words { tbody { @for case in cases { tr {
            td { (state(case)) }
            td { code { (case.name) } }
            td { @match &case.outcome {
                Outcome::Pass { note: Some(curve) } if curve.contains('\n') => pre { (curve) },
                Outcome::Pass { note } => (note.as_ref().unwrap_or(&case.catches)),
                Outcome::Unsupported { reason } => (reason),
                Outcome::Fail(failure) | Outcome::Error(failure) => (failure.summary),
            } }
        } } } } }
    }
}

fn state(case: &CaseResult) -> Markup {
    match case.outcome {
        _ if case.known => tag("known", "warn"),
        Outcome::Pass { .. } => tag("pass", "good"),
        Outcome::Unsupported { .. } => tag("unsupported", ""),
        Outcome::Fail(_) => tag("fail", "bad"),
        Outcome::Error(_) => tag("error", "bad"),
    }
}

fn explanation(report: &Report, case: &CaseResult) -> Markup {
    html! { @if let Some(explanation) = report.explain(case) { pre { (explanation) } } }
}

fn list(items: &[String]) -> Option<Markup> {
    (!items.is_empty()).then(|| html! { ul { @for item in items { li { (prose(item)) } } } })
}

/// A sentence of the text report, in which names stand between backticks.
fn prose(text: &str) -> Markup {
    let is_paired = text.matches('`').count().is_multiple_of(2);
    html! {
        @if is_paired {
            @for (at, part) in text.split('`').enumerate() {
                @if at % 2 == 1 { code { (part) } } @else { (part) }
            }
        } @else { (text) }
    }
}

fn cases(count: usize) -> String {
    if count == 1 { "1 case".into() } else { format!("{count} cases") }
}
