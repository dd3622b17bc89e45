//! Recorded responses as an implementation.

use std::collections::HashMap;
use std::sync::Arc;

use check_model::{Capabilities, Implementation, Refusal, Reply, Request, Response, Role};
use check_suite::{Standards, Suite, stage_of};

use super::bbdev;
use super::index::Index;
use super::recorded::Recorded;
use super::recording::fingerprint;

pub(super) struct Shared {
    standards: Standards,
    /// The cases whose requests depend on the answers.
    adaptive: Vec<String>,
    index: Index,
    answers: HashMap<u64, Recorded>,
    /// Whether the export was made from other golden data, as by an earlier release.
    is_of_other_data: bool,
    /// Each case's place in the index.
    cases: HashMap<String, usize>,
}

impl Shared {
    pub fn new(index: Index, answers: HashMap<u64, Recorded>, suite: &Suite) -> Self {
        let is_of_other_data = suite.manifest_sha256 != index.manifest_sha256;
        let adaptive = suite
            .cases()
            .filter(|case| case.is_adaptive())
            .map(|case| case.name().into())
            .collect();
        let entries = &index.cases;
        let cases = entries.iter().zip(0..).map(|(entry, at)| (entry.name.clone(), at)).collect();
        Self { standards: suite.standards, adaptive, cases, index, answers, is_of_other_data }
    }
}

pub(super) struct Replay {
    shared: Arc<Shared>,
    case: String,
    step: usize,
}

impl Replay {
    pub fn new(shared: &Arc<Shared>) -> Self {
        Self { shared: Arc::clone(shared), case: String::new(), step: 0 }
    }

    fn id_of(&mut self, request: &Request) -> Reply<u64> {
        let (asked, _) = fingerprint(request);
        let case = &self.case;
        if self.shared.adaptive.contains(case) {
            return Err(Refusal::Unsupported(
                "block error rates cannot be graded from files".into(),
            ));
        }
        let at = self.shared.cases.get(case);
        let at = at.ok_or_else(|| Refusal::Unsupported("not in the export".into()))?;
        let entry = &self.shared.index.cases[*at];
        self.step += 1;
        // The noise of a stored block is not kept for each release, but its right answer is the same.
        let only_noise_differs = self.shared.index.is_of_the_first_release()
            && match request.operation().role() {
                Role::Receives => matches!(stage_of(case), "transport" | "harq"),
                Role::Decodes => case.starts_with("turbo/decode/tail/"),
                _ => false,
            };
        match entry.requests.get(self.step - 1) {
            Some(&(_, exported)) if exported == asked || only_noise_differs => {
                Ok(entry.first_id.saturating_add(self.step as u64 - 1))
            }
            _ if self.shared.is_of_other_data => {
                Err(Refusal::Unsupported("changed since the export was made".into()))
            }
            _ => Err(Refusal::Error(
                "the export is stale: this request is not the one in it. Has the spec changed?"
                    .into(),
            )),
        }
    }
}

impl Implementation for Replay {
    fn capabilities(&self) -> Capabilities {
        self.shared.index.capabilities.clone()
    }

    fn begin_case(&mut self, name: &str) {
        (self.case, self.step) = (name.into(), 0);
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let id = self.id_of(request)?;
        match self.shared.answers.get(&id) {
            Some(Recorded::Reply(reply)) => reply.clone(),
            Some(Recorded::Bbdev(file)) => {
                bbdev::vectors(self.shared.standards, request.operation())
                    .map_or(Err("it is for another operation".into()), |vectors| {
                        vectors.response(request, file)
                    })
                    .map_err(|cause| Refusal::Error(format!("the response is malformed: {cause}")))
            }
            None => Err(Refusal::Error(format!("there is no response to {id} ({id:#x})"))),
        }
    }
}
