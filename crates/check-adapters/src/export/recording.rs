//! Finds the requests that the cases of a suite make.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use check_model::{Capabilities, Implementation, Reply, Request, Response, files};
use check_suite::conventions::to_implementation;
use check_suite::{Bounds, Case, Error, Subject, Suite, bounds, locked, standard_of};
use rayon::prelude::*;

use super::bbdev;
use super::format::ExportFormat;

/// The most that the requests of an export may take as JSON.
const MAX_BYTES: usize = 500_000_000;

pub(super) struct RecordedCase {
    pub name: String,
    pub fresh: bool,
    pub steps: Vec<RecordedStep>,
}

pub(super) struct RecordedStep {
    /// In the implementation's conventions.
    pub request: Request,
    pub fingerprint: Fingerprint,
    pub expect: Option<Response>,
}

/// Tells a request from the others.
pub(super) type Fingerprint = u64;

/// The fingerprint of `request`, and its size as JSON.
pub(super) fn fingerprint(request: &Request) -> (Fingerprint, usize) {
    let line = request.to_json() + "\n";
    (short_hash(&line), line.len())
}

/// 48 bits of the SHA-256 of `text`, which any JSON reader keeps exactly.
pub(super) fn short_hash(text: &str) -> u64 {
    u64::from_str_radix(&files::sha256(text)[..12], 16).expect("a hash is hexadecimal")
}

/// The cases that are asked of an implementation with `capabilities` and fit `format`.
pub(super) fn record(
    suite: &Suite,
    capabilities: &Capabilities,
    format: ExportFormat,
) -> Result<Vec<RecordedCase>, Error> {
    let (bytes, bounds) = (AtomicUsize::new(0), bounds(suite.standards, capabilities)?);
    let is_asked = |case: &&Arc<Case>| {
        case.operation().is_some_and(|operation| format.offers(suite.standards, operation))
            && !case.is_adaptive()
            && case.exclusion(&bounds).is_none()
    };
    let step = |(request, expect): (Request, Option<Response>)| {
        let request = to_implementation(&capabilities.conventions, &request).into_owned();
        let (fingerprint, size) = fingerprint(&request);
        if bytes.fetch_add(size, Ordering::Relaxed) + size > MAX_BYTES {
            let cause = format!("it is over the limit of {MAX_BYTES} bytes; select fewer cases");
            return Err(Error::Content { name: "the export".into(), cause });
        }
        Ok(RecordedStep { request, fingerprint, expect })
    };
    let record_case = |case: &Arc<Case>| {
        let requests: Vec<_> = match case.steps() {
            Some(steps) => {
                steps.iter().map(|step| (step.request.clone(), Some(step.expect.clone()))).collect()
            }
            // A bbdev file holds its own answer, and only stored vectors have one.
            None if format == ExportFormat::Bbdev => return Ok(None),
            None => overhear(case, suite, capabilities)
                .into_iter()
                .map(|request| (request, None))
                .collect(),
        };
        let steps: Vec<_> = requests.into_iter().map(step).collect::<Result<_, _>>()?;
        let has_vector = |step: &RecordedStep| {
            bbdev::entries(
                suite.standards,
                &step.request,
                step.expect.as_ref(),
                capabilities.conventions.llr_sign,
            )
            .is_some()
        };
        if steps.is_empty() || format == ExportFormat::Bbdev && !steps.iter().all(has_vector) {
            return Ok(None);
        }
        Ok(Some(RecordedCase { name: case.name().into(), fresh: case.is_fresh, steps }))
    };
    suite.cases.par_iter().filter(is_asked).map(record_case).filter_map(Result::transpose).collect()
}

/// The requests that a procedure makes of the reference.
fn overhear(case: &Case, suite: &Suite, capabilities: &Capabilities) -> Vec<Request> {
    struct Listener(Box<dyn Implementation>, Arc<Mutex<Vec<Request>>>);

    impl Implementation for Listener {
        fn capabilities(&self) -> Capabilities {
            self.0.capabilities()
        }

        fn call(&mut self, request: &Request) -> Reply<Response> {
            locked(&self.1).push(request.clone());
            self.0.call(request)
        }
    }

    let Some(standard) = case.operation().and_then(|it| standard_of(suite.standards, it)) else {
        return Vec::new();
    };
    let (heard, mut same_limits) = (Arc::default(), capabilities.clone());
    same_limits.conventions = Default::default();
    let listener = Listener(standard.reference(&suite.selection.specs), Arc::clone(&heard));
    case.run(&mut Subject::new(
        Box::new(listener),
        Arc::new(Bounds::new(same_limits, standard.limits(capabilities))),
    ));
    std::mem::take(&mut locked(&heard))
}
