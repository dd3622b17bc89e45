//! The summary of a run, for people.

use std::fmt::{self, Formatter};

use anstyle::{AnsiColor, Style};
use check_diagnosis::Diagnosis;
use check_model::cause;
use check_suite::{CaseResult, Outcome};

use super::{Report, Tally};

/// How many lines a list gets before it is cut short.
const LIST_LINES: usize = 30;

/// How many other cases of a diagnosis without a cause are named.
const NAMED_CASES: usize = 3;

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
        writeln!(f, "  {}", printable(line).replace('\n', "\n    "))?;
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
        list(
            f,
            "Coverage: schedulable combinations of parameters that were answered rightly",
            &super::coverage::table(&self.coverage),
        )?;
        list(f, "Not covered", &self.not_covered())?;
        self.write_faults(f)?;
        for (number, (diagnosis, case)) in (1..).zip(self.open_diagnoses()) {
            self.write_diagnosis(f, number, diagnosis, case)?;
        }
        list(f, "Not run", &self.not_run())?;
        list(f, "Worse than the known-failures file says", &self.worse)?;
        list(f, "Better than it says, so write it again", &self.stale)?;
        let ending = self.ending.iter().map(|ending| format!("After its last answer, {ending}"));
        let problems = Vec::from_iter(self.problems.iter().cloned().chain(ending));
        list(f, "Problems", &problems)?;
        list(f, "Notes", &self.notices)?;
        self.write_verdict(f)
    }
}

impl Report {
    fn write_stages(&self, f: &mut Formatter) -> fmt::Result {
        let width = self.stages().map(|(stage, _)| stage.len()).fold(14, usize::max);
        heading(
            f,
            &format!(
                "{:<width$}{:>7}{:>7}{:>7}{:>7}{:>13}",
                "stage", "pass", "fail", "error", "known", "unsupported"
            ),
        )?;
        for (stage, cases) in self.stages() {
            let Tally { passed, failed, errors, known, unsupported, not_run, invariants } =
                cases.iter().collect();
            let (passed, errors) = (passed + invariants, errors + not_run);
            let line = format!(
                "{stage:<width$}{passed:>7}{failed:>7}{errors:>7}{known:>7}{unsupported:>13}"
            );
            let style =
                if failed + errors > 0 { AnsiColor::Red.on_default() } else { Style::new() };
            writeln!(f, "{}", paint(f, style, line))?;
        }
        Ok(())
    }

    /// A line for each fault, in the order in which to mend them.
    fn write_faults(&self, f: &mut Formatter) -> fmt::Result {
        let mut rows = vec![["stage", "condition", "cause", "cases"].map(String::from)];
        rows.extend(self.open_diagnoses().map(|(diagnosis, _)| diagnosis.summary()));
        let [a, b, c] = [0, 1, 2]
            .map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
        for (number, [stage, condition, cause, cases]) in
            rows.iter().enumerate().filter(|_| rows.len() > 1)
        {
            let line = printable(&format!("{stage:a$}  {condition:b$}  {cause:c$}  {cases:>5}"));
            match number {
                0 => {
                    heading(f, &format!("Faults, in the order in which to mend them\n     {line}"))?
                }
                _ => writeln!(f, "{number:>3}  {line}")?,
            }
        }
        Ok(())
    }

    fn write_diagnosis(
        &self,
        f: &mut Formatter,
        number: usize,
        diagnosis: &Diagnosis,
        case: &CaseResult,
    ) -> fmt::Result {
        writeln!(
            f,
            "\n{}",
            paint(
                f,
                AnsiColor::Red.on_default().bold(),
                format_args!("{number}. {}", diagnosis.heading())
            )
        )?;
        for sentence in diagnosis.sentences() {
            writeln!(f, "  {}", printable(&sentence))?;
        }
        let indented = |f: &mut Formatter, text: &str| {
            printable(text).lines().try_for_each(|line| writeln!(f, "    {line}"))
        };
        if let Some(example) = &diagnosis.example {
            writeln!(f, "  Smallest failure found:")?;
            indented(f, &example.to_string())?;
        }
        writeln!(f, "  Smallest failing case: {}", printable(&case.name))?;
        let explanation = match diagnosis.example {
            Some(_) => format!("rerun       {}", self.rerun_command(case)),
            None => self.explain(case).unwrap_or_default(),
        };
        indented(f, &explanation)?;
        // Without a cause, the cases themselves are all that the reader has to go by.
        let others: Vec<&str> = (self.open_cases(diagnosis).map(|other| other.name.as_str()))
            .filter(|name| diagnosis.cause == cause::UNKNOWN && *name != case.name)
            .collect();
        if !others.is_empty() {
            writeln!(f, "  Other cases:")?;
            indented(f, &others[..others.len().min(NAMED_CASES)].join("\n"))?;
        }
        if others.len() > NAMED_CASES {
            writeln!(f, "    and {} more", others.len() - NAMED_CASES)?;
        }
        Ok(())
    }

    fn write_verdict(&self, f: &mut Formatter) -> fmt::Result {
        let Tally { passed, failed, errors, known, unsupported, not_run, invariants } =
            self.total();
        if let Some(notice) = self.stub_notice() {
            writeln!(f, "\n{}", paint(f, AnsiColor::Yellow.on_default(), printable(&notice)))?;
        }
        let (word, colour) = match (self.passed(), &self.implementation.stub) {
            (true, None) => ("PASS", AnsiColor::Green),
            (true, Some(_)) => ("PASS (STUB, not your code)", AnsiColor::Yellow),
            (false, _) => ("FAIL", AnsiColor::Red),
        };
        write!(
            f,
            "\n{}: {passed} passed, {failed} failed",
            paint(f, colour.on_default().bold(), word)
        )?;
        for (count, label) in [
            (errors, "errors"),
            (not_run, "not run"),
            (known, "known failures"),
            (unsupported, "unsupported"),
            (self.worse.len(), "worse"),
            (self.stale.len(), "stale"),
        ] {
            if count > 0 {
                write!(f, ", {count} {label}")?;
            }
        }
        if self.is_of_specs_alone {
            write!(f, "; {invariants} invariants of the specs hold")?;
        } else if !self.checked_something() {
            write!(f, "; nothing of the implementation was checked")?;
        }
        writeln!(f)
    }
}
