//! Every allocation and redundancy version of an MCS, against its digest.
//!
//! The tuned transmitter supplies the expected bits, and is itself held to the reference's digest
//! before any of them is used.

use std::sync::Arc;

use check_model::RollingHash;
use check_suite::{BEYOND_SCHEDULING, Bounds, Case, Outcome, Procedure, Subject, beyond_advice};
use lte_fast::{Backend, Transmitter, stages};
use lte_phy::{AnyFormat, llr};
use lte_space::{Network, Parameters};
use lte_vectors::digest::Sweep;
use lte_vectors::request::Encode;
use lte_vectors::{BitString, Format, Operation, Response, Step, author};

/// The encoding and the decoding case of a sweep. Without a stored hash the reference makes one.
pub(super) fn cases(
    name: &str,
    sweep: Sweep,
    sha256: Option<String>,
    seed: fn(u32) -> u32,
    network: &Arc<Network>,
) -> [Case; 2] {
    let digest = Arc::new((sweep, sha256));
    [Operation::Encode, Operation::Decode].map(|operation| {
        let procedure = Exhaustive {
            operation,
            digest: Arc::clone(&digest),
            seed,
            network: Arc::clone(network),
        };
        Case::procedure(
            format!("{name}/{}", operation.name()),
            "a fault that shows at one size only",
            procedure,
        )
    })
}

struct Exhaustive {
    operation: Operation,
    digest: Arc<(Sweep, Option<String>)>,
    /// The c_init to ask with, for that of the digest.
    seed: fn(u32) -> u32,
    network: Arc<Network>,
}

struct Transmission {
    format: AnyFormat,
    payload: BitString,
    bits: BitString,
}

impl Exhaustive {
    fn asked(&self, format: AnyFormat) -> AnyFormat {
        AnyFormat { c_init: (self.seed)(format.c_init), ..format }
    }

    fn transmissions(&self) -> Result<Vec<Transmission>, String> {
        let (sweep, stored) = &*self.digest;
        let mut transmitter = Transmitter::new(Backend::best());
        let mut transmissions = Vec::new();
        let mut hash = RollingHash::default();
        let mut make = || {
            for cell in sweep.any_cells() {
                let cell = cell?;
                transmitter.encode(cell.payload.len(), cell.payload.as_bytes())?;
                for format in cell.formats {
                    let bits = BitString::from_bytes(transmitter.transmit(&format)?, format.g);
                    hash.add(&bits);
                    // The digest's seeds are no UE's, so the bits are scrambled anew for one.
                    let real = self.asked(format);
                    let coded = stages::scramble(format.c_init, format.g, bits.as_bytes())?;
                    let bits = BitString::from_bytes(
                        stages::scramble(real.c_init, format.g, &coded)?,
                        format.g,
                    );
                    transmissions.push(Transmission {
                        format: real,
                        payload: cell.payload.clone(),
                        bits,
                    });
                }
            }
            stored.clone().map_or_else(|| sweep.reference_sha256(), Ok)
        };
        if make().map_err(|error| error.to_string())? != hash.finish() {
            return Err("its transmitter disagrees with the digest".into());
        }
        Ok(transmissions)
    }

    fn step(&self, Transmission { format, payload, bits }: Transmission) -> Option<Step> {
        if self.operation == Operation::Encode {
            return Some(Step::new(
                Encode { format: format.into(), payload },
                Response::Bits(bits),
            ));
        }
        let too_dense =
            lte_tables::may_skip_decoding(format.tbs as u32, format.g as u32) != Some(false);
        (format.rv == 0 && !too_dense).then(|| {
            author::decoding(
                &format,
                true,
                llr::from_bits(&bits, author::CLEAN).into(),
                Some(&payload),
            )
        })
    }

    fn exclusion_of(&self, format: AnyFormat, bounds: &Bounds) -> Option<String> {
        bounds.exclusion(self.operation.erased(), &Format::from(format).parameters()).or_else(
            || {
                let is_declared_away =
                    !bounds.capabilities.limits.beyond_scheduling && self.beyond(format).is_some();
                is_declared_away.then(|| BEYOND_SCHEDULING.into())
            },
        )
    }

    fn beyond(&self, format: AnyFormat) -> Option<&'static str> {
        let sent = lte_space::Transmission::from(&Format::from(self.asked(format)));
        self.network.space(sent.link).beyond(&sent)
    }
}

impl Procedure for Exhaustive {
    fn operation(&self) -> Option<check_model::Operation> {
        Some(self.operation.erased())
    }

    fn asks(&self) -> Vec<Parameters> {
        let formats = self.digest.0.any_cells().flatten().flat_map(|cell| cell.formats);
        let sent = formats.filter(|format| self.operation == Operation::Encode || format.rv == 0);
        sent.map(|format| Format::from(self.asked(format)).parameters()).collect()
    }

    fn exclusion(&self, bounds: &Bounds) -> Option<String> {
        let mut first_reason = None;
        for cell in self.digest.0.any_cells() {
            first_reason.get_or_insert(self.exclusion_of(cell.ok()?.formats[0], bounds)?);
        }
        first_reason
    }

    fn run(&self, subject: &mut Subject) -> Outcome {
        let transmissions = match self.transmissions() {
            Ok(transmissions) => transmissions,
            Err(cause) => return Outcome::unmade(self.operation.erased(), cause),
        };
        let (mut right, mut left_out) = (0, 0);
        let mut reason =
            "every allocation has a code rate at which decoding may be skipped".to_owned();
        for transmission in transmissions {
            let format = transmission.format;
            let excluded = self.exclusion_of(format, &subject.bounds);
            let Some(step) = self.step(transmission) else { continue };
            match excluded.map_or_else(
                || subject.check(&step.clone().erased()),
                |reason| Err(Outcome::Unsupported { reason }),
            ) {
                Ok(()) => right += 1,
                Err(Outcome::Unsupported { reason: why }) => {
                    (reason, left_out) = (why, left_out + 1)
                }
                // Puncturing leaves a few sizes barely decodable, or not at all, even without noise.
                Err(Outcome::Fail(_))
                    if self.operation == Operation::Decode
                        && !author::is_fair(std::slice::from_ref(&step)) =>
                {
                    (reason, left_out) =
                        ("the reference needs more than two iterations".into(), left_out + 1);
                }
                Err(mut outcome) => {
                    if let Some(failure) = outcome.failure_mut() {
                        failure.summary.extend(self.beyond(format).map(beyond_advice));
                    }
                    return outcome;
                }
            }
        }
        match (right, left_out) {
            (0, _) => Outcome::Unsupported { reason },
            (_, 0) => Outcome::PASS,
            _ => Outcome::Pass {
                note: Some(format!("{right} blocks are right and {left_out} left out: {reason}")),
            },
        }
    }
}
