//! The runner, its selection of cases and its reports.

mod fixed_point;
mod golden;
mod instances;
mod known_failures;
mod look_ups;
mod outcomes;
mod qam4096;
mod reference_channels;
mod reports;
mod selection;
mod subframes;

use std::num::NonZeroUsize;

use lte_conformance::{
    Capabilities, Implementation, Reference, Reply, Report, Request, Response, Runner, Selection,
};

type Tamper = fn(&Request, Reply<Response>) -> Reply<Response>;

/// The reference under other capabilities, with its replies passed through `tamper`.
struct Tampered {
    reference: Reference,
    capabilities: Capabilities,
    tamper: Tamper,
}

impl Implementation for Tampered {
    fn capabilities(&self) -> Capabilities {
        self.capabilities.clone()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        (self.tamper)(request, self.reference.call(request))
    }
}

fn runner(capabilities: Capabilities, tamper: Tamper) -> Result<Runner, lte_conformance::Error> {
    let new = move || {
        Ok(Box::new(Tampered {
            reference: Reference::default(),
            capabilities: capabilities.clone(),
            tamper,
        }) as _)
    };
    Ok(Runner::new(new)?.with_threads(NonZeroUsize::MIN))
}

fn run(filter: &str, capabilities: Capabilities, tamper: Tamper) -> Report {
    let runner = runner(capabilities, tamper).unwrap();
    runner.run(&runner.suite(&Selection::matching(filter)).unwrap(), |_| ())
}

fn honest(_: &Request, reply: Reply<Response>) -> Reply<Response> {
    reply
}

/// The last bit of every turbo codeword is wrong.
fn wrong_last_bit(request: &Request, reply: Reply<Response>) -> Reply<Response> {
    match (request, reply?) {
        (Request::TurboEncode(_), Response::Bits(bits)) => {
            let last = bits.len() - 1;
            Ok(Response::Bits(bits.iter().enumerate().map(|(i, bit)| *bit ^ (i == last)).collect()))
        }
        (_, response) => Ok(response),
    }
}
