//! A run's report in each of its forms.

use std::collections::HashMap;

use check_diagnosis::Diagnosis;
use check_runner::KnownFailures;
use pyo3::prelude::*;

#[pyclass(frozen)]
pub struct Report(pub check_runner::Report);

fn words_of(diagnosis: &Diagnosis) -> String {
    format!("{}\n  {}\n", diagnosis.heading(), diagnosis.sentences().join("\n  "))
}

#[pymethods]
impl Report {
    fn text(&self) -> String {
        self.0.to_string()
    }

    fn json(&self) -> String {
        self.0.to_json()
    }

    fn junit(&self) -> String {
        self.0.to_junit()
    }

    fn html(&self) -> String {
        lte_report::html::run(&self.0)
    }

    fn known_failures(&self) -> String {
        KnownFailures::listing(&self.0)
    }

    fn objections(&self) -> Vec<String> {
        self.0.objections()
    }

    fn checked_something(&self) -> bool {
        self.0.checked_something()
    }

    /// The words of each diagnosis.
    fn diagnoses(&self) -> Vec<String> {
        self.0.diagnoses.iter().map(words_of).collect()
    }

    /// For each case that failed, its diagnoses and then what went wrong.
    fn explanations(&self) -> HashMap<String, String> {
        let mut texts = HashMap::<String, String>::new();
        for diagnosis in &self.0.diagnoses {
            for case in self.0.open_cases(diagnosis) {
                *texts.entry(case.name.clone()).or_default() += &words_of(diagnosis);
            }
        }
        for case in &self.0.cases {
            if let Some(failure) = self.0.explain(case) {
                *texts.entry(case.name.clone()).or_default() += &failure;
            }
        }
        texts
    }
}
