//! The invariants of a spec as cases. They judge the tables, not the implementation.

use std::sync::{Arc, OnceLock};

use check_model::{Operation, cause};
use check_suite::{Bounds, Case, Error, Failure, Outcome, Procedure, Selection, Subject};
use lte_spec::{Finding, Rule, Spec};

use crate::specs;

/// The first part of these cases' names.
pub(crate) const STAGE: &str = "invariants";

/// How many findings a failure spells out.
const SHOWN: usize = 5;

/// The selected cases of the spec `name`: one for each invariant and each goal that it claims.
pub(super) fn cases(
    name: &str,
    given: Option<&Arc<Spec>>,
    selection: &Selection,
) -> Result<Vec<Case>, Error> {
    let case_name = |rule: Rule| format!("{STAGE}/{name}/{rule}");
    if !Rule::ALL.iter().any(|&rule| selection.takes(&case_name(rule))) {
        return Ok(Vec::new());
    }
    let spec = given.cloned().map_or_else(|| specs::load(name), Ok)?;
    let checked = Arc::new(Checked { spec, findings: OnceLock::new() });
    let case = |rule: Rule| {
        let invariant = Invariant { rule, checked: Arc::clone(&checked) };
        Case::procedure(case_name(rule), rule.reason(), invariant)
    };
    Ok(Rule::ALL.iter().copied().filter(|rule| rule.applies_to(&checked.spec)).map(case).collect())
}

struct Checked {
    spec: Arc<Spec>,
    findings: OnceLock<Vec<Finding>>,
}

struct Invariant {
    rule: Rule,
    checked: Arc<Checked>,
}

impl Procedure for Invariant {
    fn operation(&self) -> Option<Operation> {
        None
    }

    fn exclusion(&self, _: &Bounds) -> Option<String> {
        None
    }

    fn run(&self, _: &mut Subject) -> Outcome {
        let Checked { spec, findings } = &*self.checked;
        let open: Vec<String> = findings
            .get_or_init(|| lte_spec::check(spec))
            .iter()
            .filter(|finding| finding.rule == self.rule && finding.waiver.is_none())
            .map(Finding::to_string)
            .collect();
        let summary = match open.len() {
            0 => return Outcome::PASS,
            1..=SHOWN => open.join("\n"),
            count => format!("{}\nand {} more", open[..SHOWN].join("\n"), count - SHOWN),
        };
        Outcome::Fail(Box::new(Failure {
            stage: format!("the tables of {}", spec.name()),
            summary,
            cause: Some(cause::SPEC_BREAKS_RULE),
            ..Failure::default()
        }))
    }
}
