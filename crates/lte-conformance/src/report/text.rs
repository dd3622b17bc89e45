//! The summary of a run, for people.

use std::fmt::{self, Formatter};

use anstyle::{AnsiColor, Style};

use crate::{Diagnosis, Failure, Outcome, Report, Tally};

/// How many lines a list gets before it is cut short.
const LIST_LINES: usize = 30;

/// A failure in full, with the command that reruns it.
pub(crate) fn explain(name: &str, catches: &str, failure: &Failure, rerun: &str) -> String {
    let is_plain = name.chars().all(|c| c.is_ascii_alphanumeric() || "/-_.".contains(c));
    let word =
        if is_plain { name.to_owned() } else { format!("'{}'", name.replace('\'', r"'\''")) };
    format!("{failure}catches     {catches}\nrerun       {rerun} {word}\n")
}

/// An implementation's words may hold escape sequences; they must not reach a terminal.
fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() && c != '\n', " ")
}

fn paint(f: &Formatter, style: Style, text: impl fmt::Display) -> String {
    if f.alternate() { format!("{style}{text}{style:#}") } else { text.to_string() }
}

fn heading(f: &mut Formatter, text: &str) -> fmt::Result {
    writeln!(f, "\n{}", paint(f, Style::new().bold(), text))
}

fn list(f: &mut Formatter, title: &str, lines: &[String]) -> fmt::Result {
    if !lines.is_empty() {
        heading(f, title)?;
    }
    for line in lines.iter().take(LIST_LINES) {
        writeln!(f, "  {}", printable(line))?;
    }
    if lines.len() > LIST_LINES {
        writeln!(f, "  and {} more", lines.len() - LIST_LINES)?;
    }
    Ok(())
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        writeln!(f, "{}", paint(f, Style::new().bold(), printable(&self.implementation.name)))?;
        writeln!(f, "ltecheck {}, golden data {:.12}", self.suite_version, self.manifest_sha256)?;
        self.write_stages(f)?;
        let notes = self.cases.iter().filter_map(|case| match &case.outcome {
            Outcome::Pass { note: Some(note) } => Some(format!("{:32}  {note}", case.name)),
            _ => None,
        });
        list(f, "Measured", &notes.collect::<Vec<_>>())?;
        list(f, "Not covered", &self.gaps())?;
        let open = |diagnosis: &&Diagnosis| {
            self.cases.iter().any(|case| {
                !case.known
                    && case
                        .outcome
                        .failure()
                        .is_some_and(|failure| failure.cause == Some(diagnosis.cause))
            })
        };
        for diagnosis in self.diagnoses.iter().filter(open) {
            self.write_diagnosis(f, diagnosis)?;
        }
        list(f, "Stale known failures", &self.stale)?;
        self.write_verdict(f)
    }
}

impl Report {
    fn write_stages(&self, f: &mut Formatter) -> fmt::Result {
        heading(
            f,
            &format!(
                "{:<14}{:>7}{:>7}{:>7}{:>7}{:>13}",
                "stage", "pass", "fail", "error", "known", "unsupported"
            ),
        )?;
        for (stage, cases) in self.stages() {
            let Tally { passed, failed, errors, known, unsupported } = cases.iter().collect();
            let line =
                format!("{stage:<14}{passed:>7}{failed:>7}{errors:>7}{known:>7}{unsupported:>13}");
            let style =
                if failed + errors > 0 { AnsiColor::Red.on_default() } else { Style::new() };
            writeln!(f, "{}", paint(f, style, line))?;
        }
        Ok(())
    }

    fn gaps(&self) -> Vec<String> {
        let (absent, limited): (Vec<_>, Vec<_>) = self
            .unsupported_reasons()
            .into_iter()
            .partition(|(reason, _)| reason.ends_with("` is not offered"));
        let mut gaps: Vec<String> =
            limited.iter().map(|(reason, count)| format!("{}: {reason}", cases(*count))).collect();
        if !absent.is_empty() {
            let names: Vec<&str> =
                absent.iter().filter_map(|(reason, _)| reason.split('`').nth(1)).collect();
            gaps.push(format!(
                "{}: not offered: {}",
                cases(absent.iter().map(|(_, count)| count).sum()),
                names.join(", ")
            ));
        }
        if !self.specs_left_out.is_empty() {
            gaps.push(format!("the specs {}", self.specs_left_out.join(", ")));
        }
        if !self.filters.is_empty() {
            gaps.push(format!("cases outside the filter {}", self.filters.join(" ")));
        } else if !self.exhaustive {
            gaps.push("the exhaustive cases (every MCS, allocation and rv)".into());
        }
        gaps
    }

    fn write_diagnosis(&self, f: &mut Formatter, diagnosis: &Diagnosis) -> fmt::Result {
        let title =
            format!("Probable cause of {}: {}", cases(diagnosis.cases), diagnosis.cause.title());
        writeln!(f, "\n{}", paint(f, AnsiColor::Red.on_default().bold(), title))?;
        if !diagnosis.evidence.is_empty() {
            writeln!(f, "  {}", printable(&diagnosis.evidence))?;
        }
        writeln!(f, "  {}", diagnosis.cause.advice())?;
        let same_cause = |case: &&crate::CaseResult| {
            !case.known
                && case
                    .outcome
                    .failure()
                    .is_some_and(|failure| failure.cause == Some(diagnosis.cause))
        };
        let mut open = self.cases.iter().filter(same_cause);
        let example =
            open.clone().find(|case| case.name == diagnosis.smallest).or_else(|| open.next());
        if let Some((case, failure)) =
            example.and_then(|case| Some((case, case.outcome.failure()?)))
        {
            writeln!(f, "  Smallest failing case: {}", printable(&case.name))?;
            for line in printable(&explain(&case.name, &case.catches, failure, &self.rerun)).lines()
            {
                writeln!(f, "    {line}")?;
            }
        }
        Ok(())
    }

    fn write_verdict(&self, f: &mut Formatter) -> fmt::Result {
        let Tally { passed, failed, errors, known, unsupported } = self.total();
        let (word, colour) =
            if self.passed() { ("PASS", AnsiColor::Green) } else { ("FAIL", AnsiColor::Red) };
        write!(
            f,
            "\n{}: {passed} passed, {failed} failed",
            paint(f, colour.on_default().bold(), word)
        )?;
        for (count, label) in [
            (errors, "errors"),
            (known, "known failures"),
            (unsupported, "unsupported"),
            (self.stale.len(), "stale"),
        ] {
            if count > 0 {
                write!(f, ", {count} {label}")?;
            }
        }
        if !self.checked_something() {
            write!(f, "; nothing of the implementation was checked")?;
        }
        writeln!(f)
    }
}

fn cases(count: usize) -> String {
    if count == 1 { "1 case".into() } else { format!("{count} cases") }
}
