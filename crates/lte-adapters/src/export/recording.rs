//! Finds the requests that the cases of a suite make.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use lte_suite::conventions::to_implementation;
use lte_suite::instances::locked;
use lte_suite::subject::Subject;
use lte_suite::suite::stage_of;
use lte_suite::{Case, Error, Suite};
use lte_vectors::{Capabilities, Implementation, Reference, Reply, Request, Response, files};
use rayon::prelude::*;

use super::bbdev;
use super::format::ExportFormat;
use crate::protocol;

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
    let line = protocol::line(request);
    (short_hash(&String::from_utf8_lossy(&line)), line.len())
}

/// 48 bits of the SHA-256 of `text`, which any JSON reader keeps exactly.
pub(super) fn short_hash(text: &str) -> u64 {
    u64::from_str_radix(&files::sha256(text)[..12], 16).expect("a hash is hexadecimal")
}

/// Whether the requests of a case depend on the answers, so that they cannot be written in advance.
pub(super) fn is_adaptive(case: &str) -> bool {
    stage_of(case) == "bler"
}

/// The cases that are asked of an implementation with `capabilities` and fit `format`.
pub(super) fn record(
    suite: &Suite,
    capabilities: &Capabilities,
    format: ExportFormat,
) -> Result<Vec<RecordedCase>, Error> {
    let bytes = AtomicUsize::new(0);
    let is_asked = |case: &&Arc<Case>| {
        case.operation().is_some_and(|operation| format.offers(operation))
            && !is_adaptive(case.name())
            && case.exclusion(capabilities).is_none()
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
            None => {
                overhear(case, capabilities).into_iter().map(|request| (request, None)).collect()
            }
        };
        let fits =
            |(request, _): &(Request, _)| format != ExportFormat::Bbdev || bbdev::fits(request);
        if requests.is_empty() || !requests.iter().all(fits) {
            return Ok(None);
        }
        let steps = requests.into_iter().map(step).collect::<Result<_, _>>()?;
        Ok(Some(RecordedCase {
            name: case.name().into(),
            fresh: case.needs_fresh_instance(),
            steps,
        }))
    };
    suite.cases.par_iter().filter(is_asked).map(record_case).filter_map(Result::transpose).collect()
}

/// The requests that a procedure makes of the reference.
fn overhear(case: &Case, capabilities: &Capabilities) -> Vec<Request> {
    struct Listener(Reference, Arc<Mutex<Vec<Request>>>);

    impl Implementation for Listener {
        fn call(&mut self, request: &Request) -> Reply<Response> {
            locked(&self.1).push(request.clone());
            self.0.call(request)
        }
    }

    let heard = Arc::default();
    let mut same_limits = capabilities.clone();
    same_limits.conventions = Default::default();
    let listener = Listener(Reference::default(), Arc::clone(&heard));
    case.run(&mut Subject::new(Box::new(listener), same_limits));
    std::mem::take(&mut locked(&heard))
}
