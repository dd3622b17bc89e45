//! The invariants of a spec as cases. They judge the tables, not the implementation.

use std::sync::{Arc, LazyLock, OnceLock};

use lte_spec::{Finding, Library, Rule, Spec};
use lte_vectors::{Capabilities, Operation};

use super::{Case, Procedure};
use crate::subject::Subject;
use crate::{Cause, Failure, Outcome};

/// The first part of these cases' names.
pub(crate) const STAGE: &str = "invariants";

/// How many findings a failure spells out.
const SHOWN: usize = 5;

static LIBRARY: LazyLock<Result<Library, String>> = LazyLock::new(|| {
    Library::new(lte_data::SPECS.iter().copied()).map_err(|error| error.to_string())
});

/// A case for each rule. A spec that is not given is the built-in one, read when first needed.
pub(super) fn cases(name: &str, spec: Option<Arc<Spec>>) -> impl Iterator<Item = Case> {
    let checked = Arc::new(Checked { name: name.into(), spec, findings: OnceLock::new() });
    Rule::ALL.iter().map(move |&rule| {
        let name = format!("{STAGE}/{}/{}", checked.name, rule.name());
        Case::procedure(name, rule.reason(), Invariant { rule, checked: Arc::clone(&checked) })
    })
}

struct Checked {
    name: String,
    spec: Option<Arc<Spec>>,
    findings: OnceLock<Result<Vec<Finding>, String>>,
}

impl Checked {
    fn findings(&self) -> &Result<Vec<Finding>, String> {
        self.findings.get_or_init(|| match &self.spec {
            Some(spec) => Ok(lte_spec::check(spec)),
            None => Ok(lte_spec::check(
                &LIBRARY.as_ref()?.load(&self.name).map_err(|error| error.to_string())?,
            )),
        })
    }
}

struct Invariant {
    rule: Rule,
    checked: Arc<Checked>,
}

impl Procedure for Invariant {
    fn operation(&self) -> Option<Operation> {
        None
    }

    fn exclusion(&self, _: &Capabilities) -> Option<String> {
        None
    }

    fn run(&self, _: &mut Subject) -> Outcome {
        let failure = |summary| {
            let stage = format!("the tables of {}", self.checked.name);
            Box::new(Failure {
                stage,
                summary,
                cause: Some(Cause::SpecBreaksRule),
                ..Failure::default()
            })
        };
        let findings = match self.checked.findings() {
            Ok(findings) => findings.iter().filter(|finding| finding.rule == self.rule),
            Err(error) => return Outcome::Error(failure(error.clone())),
        };
        let open: Vec<&str> = findings
            .filter(|finding| finding.waiver.is_none())
            .map(|finding| finding.message.as_str())
            .collect();
        match open.len() {
            0 => Outcome::PASS,
            1..=SHOWN => Outcome::Fail(failure(open.join("\n"))),
            count => Outcome::Fail(failure(format!(
                "{}\nand {} more",
                open[..SHOWN].join("\n"),
                count - SHOWN
            ))),
        }
    }
}
