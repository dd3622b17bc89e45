//! The cases that grade a decoder by the blocks that it loses, and a demapper by what its LLRs cost.

use check_model::{BitString, Decoded, Reply, stimulus};
use check_signal::qam::Qam;
use check_space::{Parameters, seed_of};
use check_suite::grading::{self, Curve, Demapper, Setting, Target, costed, graded, stepped};
use check_suite::{Case, Margin};
use nr_fast::{Backend, Noise, Transmitter, stages};
use nr_phy::ldpc::{CheckRule, Decoder, Schedule};
use nr_phy::{SoftBuffer, Symbol, crc, llr, segmentation};
use rayon::prelude::*;

use crate::operations::Operation::{self, NrDecode, NrLdpcDecode};
use crate::operations::{Request, Response, Step};
use crate::parameter::{COMBINES, EXTREME_LLRS, QM};
use crate::request::{self, NrFormat, NrLink};
use crate::stages::Transmission;

pub(crate) const STAGE: &str = "nr/bler";

/// Made by the example `nr_reference_curves`.
const CURVES: &str = include_str!("curves.csv");

/// The decoder against which a loss is given: belief propagation, with iterations to spare.
const YARDSTICK: Decoder =
    Decoder { rule: CheckRule::SumProduct, schedule: Schedule::Layered, iterations: 25 };

/// A block of one code block, sent until it is decoded or the redundancy versions run out.
struct Scenario {
    /// The modulation and the code rate of one transmission, in percent.
    name: &'static str,
    /// TBS, the target code rate x 1024, Qm and G.
    format: (usize, f64, usize, usize),
    rvs: &'static [usize],
    target: Target,
}

const fn waterfall(
    name: &'static str,
    format: (usize, f64, usize, usize),
    rvs: &'static [usize],
    margin_db: f64,
) -> Scenario {
    Scenario { name, format, rvs, target: Target::Waterfall { margin_db } }
}

/// A margin is what the weakest sound decoder loses, flooding min-sum with 5 iterations, and a little
/// more. So a pass says little; the loss that it reports says more, and `--margin` sets a limit on it.
static SCENARIOS: [Scenario; 7] = [
    waterfall("qpsk-rate20", (528, 193.0, 2, 2720), &[0], 4.0),
    waterfall("qpsk-rate50", (528, 526.0, 2, 1088), &[0], 3.0),
    waterfall("16qam-rate65", (528, 658.0, 4, 832), &[0], 3.0),
    waterfall("64qam-rate75", (1032, 772.0, 6, 1392), &[0], 3.0),
    waterfall("256qam-rate85", (1032, 885.0, 8, 1232), &[0], 3.0),
    waterfall("harq-qpsk-rate70", (528, 679.0, 2, 776), &[0, 2], 4.0),
    Scenario {
        name: "floor",
        format: (4224, 679.0, 2, 6336),
        rvs: &[0],
        target: Target::Floor { snr_db: 9.0 },
    },
];

#[derive(Clone, Copy)]
struct Graded {
    scenario: &'static Scenario,
    link: NrLink,
    operation: Operation,
}

/// With a `margin`, the decoder's cases measure finely and hold it to that.
pub(crate) fn cases(margin: Option<Margin>) -> Vec<Case> {
    let mut all = Vec::new();
    for (operation, word) in [(NrDecode, "decode"), (NrLdpcDecode, "ldpc-decode")] {
        // An LDPC decoder on its own gets one transmission.
        for scenario in SCENARIOS.iter().filter(|it| operation == NrDecode || it.rvs.len() == 1) {
            let settings = [NrLink::Dl, NrLink::Ul]
                .map(|link| Box::new(Graded { scenario, link, operation }) as _);
            all.extend(graded(
                format!("{STAGE}/{word}/{}", scenario.name),
                settings.into(),
                margin,
            ));
        }
    }
    for qam in (2..=10).filter_map(Qam::new) {
        let name = format!("nr/modulation/demap/qm{}/cost", qam.qm());
        let step = |qm, noise_variance, symbols, llrs: Vec<f32>| {
            Step::new(request::NrDemap { qm, noise_variance, symbols }, Response::Llr(llrs.into()))
                .erased()
        };
        let bits = stimulus::payload(1, (16 * qam.qm()) << qam.qm());
        let symbols = qam.modulate(&bits).iter().map(|it| [it.re, it.im]).collect();
        let variance = (1.0 / (qam.norm() * qam.norm())) as f32;
        let clean = check_model::Step {
            signs_only: true,
            ..step(qam.qm(), variance, symbols, llr::from_bits(&bits, 1.0))
        };
        all.push(costed(name.clone(), Demapper { qam, seed: seed_of(&name), clean, step }));
    }
    all
}

impl Graded {
    fn formats(&self) -> impl Iterator<Item = NrFormat> {
        let (tbs, rate, qm, g) = self.scenario.format;
        let format = NrFormat::uplink(tbs, rate, qm, g);
        let format = if self.link == NrLink::Dl { format.on_downlink() } else { format };
        self.scenario.rvs.iter().map(move |&rv| NrFormat { rv, ..format.clone() })
    }

    /// Block `number` through Gaussian noise at an Es/N0 of `snr_db`, with max-log LLRs on their true scale.
    fn send(
        &self,
        transmitter: &mut Transmitter,
        seed: u64,
        number: u64,
        snr_db: f64,
    ) -> Reply<Vec<Step>> {
        let (backend, tbs, variance) =
            (Backend::best(), self.scenario.format.0, 10f64.powf(-snr_db / 10.0) as f32);
        let (mut noise, mut bytes) = (Noise::new(backend, seed, number), vec![0; tbs / 8]);
        noise.fill_bytes(&mut bytes);
        let payload = BitString::from_bytes(bytes, tbs);
        let step = |(place, format): (usize, NrFormat)| {
            let resolved = format.resolve()?;
            let (mut symbols, mut llrs) =
                (vec![Symbol::ZERO; format.g / format.qm], vec![0.0; format.g]);
            transmitter.encode(tbs, resolved.code_rate_x1024, payload.as_bytes())?;
            nr_fast::modulate(
                resolved.modulation()?,
                transmitter.transmit(&resolved)?,
                &mut symbols,
            )?;
            noise.add_to(&mut symbols, variance);
            nr_fast::demap(backend, resolved.modulation()?, &symbols, &[variance], &mut llrs)?;
            llrs.iter_mut().for_each(|llr| *llr = stepped(*llr));
            if self.operation == NrDecode {
                let expect = Response::Decoded(Decoded { crc_ok: true, payload: payload.clone() });
                return Ok(Step::new(
                    request::NrDecode { format, new_data: place == 0, llr: llrs.into() },
                    expect,
                ));
            }
            // The suite lends an LDPC decoder the rest of a receiver.
            let (_, matching) = format.layout()?;
            let (code, mut llr) = (matching.code, vec![0.0; matching.code.n()]);
            stages::descramble(backend, format.c_init, &mut llrs)?;
            stages::rate_recover(
                backend,
                &matching,
                &stages::deinterleave(backend, format.qm, &llrs)?,
                &mut llr,
            )?;
            let block =
                segmentation::segment(&crc::attach(&payload)?, code.graph())?.swap_remove(0);
            let request = request::NrLdpcDecode {
                base_graph: code.graph().number(),
                z: code.z(),
                filler: matching.filler,
                llr: llr.into(),
            };
            Ok(Step::new(request, Response::Bits(block.into())))
        };
        self.formats().enumerate().map(step).collect()
    }
}

impl Setting for Graded {
    fn operation(&self) -> check_model::Operation {
        self.operation.erased()
    }

    fn requests(&self) -> Vec<Parameters> {
        let of = |(number, sent): (usize, Transmission)| match self.operation {
            NrDecode => {
                sent.format.parameters().with(COMBINES, number > 0).with(EXTREME_LLRS, false)
            }
            stage => sent.parameters(stage).with(QM, sent.format.qm),
        };
        self.formats().filter_map(Transmission::new).enumerate().map(of).collect()
    }

    fn words(&self) -> String {
        let (tbs, rate, qm, g) = self.scenario.format;
        format!("tbs={tbs} code_rate_x1024={rate} qm={qm} g={g} rv={:?}", self.scenario.rvs)
    }

    fn beyond(&self) -> Option<&'static str> {
        None
    }

    fn target(&self) -> Target {
        self.scenario.target
    }

    fn curve(&self) -> Curve {
        Curve::of(CURVES, self.scenario.name)
    }

    fn channel(&self) -> grading::Channel {
        let (graded, mut transmitter, mut sent) = (*self, Transmitter::new(Backend::best()), 0);
        Box::new(move |snr_db| {
            sent += 1;
            let steps =
                graded.send(&mut transmitter, graded.scenario.format.3 as u64, sent, snr_db);
            Ok(steps
                .map_err(|refusal| refusal.to_string())?
                .into_iter()
                .map(Step::erased)
                .collect())
        })
    }
}

/// Measures the curves against which the cases grade, with this many `blocks` at each point.
pub fn reference_curves(blocks: u64) -> Reply<String> {
    // The cases use small seeds, so the curves owe nothing to their noise.
    const SEED: u64 = 1 << 32;
    let curve = |scenario: &'static Scenario| {
        let (graded, mut transmitter) =
            (Graded { scenario, link: NrLink::Ul, operation: NrDecode }, Transmitter::default());
        let mut is_lost = |number, tenths: i32| -> Reply<u64> {
            let steps = graded.send(&mut transmitter, SEED, number, f64::from(tenths) / 10.0)?;
            let mut buffer = SoftBuffer::new(
                scenario.format.0,
                nr_tables::error::exact("rate", scenario.format.1)?,
            )?;
            for step in &steps {
                if let Request::NrDecode(request) = &step.request {
                    buffer.combine(&request.format.resolve()?, &request.llr)?;
                }
            }
            let nr_phy::Decoded { crc_ok, payload, .. } = buffer.decode(&YARDSTICK)?;
            Ok((Response::Decoded(Decoded { crc_ok, payload: payload.into() }) != steps[0].expect)
                .into())
        };
        let mut errors =
            |tenths, blocks| (0..blocks).map(|number| is_lost(number, tenths)).sum::<Reply<u64>>();
        let (mut tenths, mut rows) = (-80, String::new());
        while errors(tenths + 9, 4)? == 4 {
            tenths += 9;
        }
        while errors(tenths, 40)? > 37 {
            tenths += 3;
        }
        for tenths in (tenths..).step_by(3) {
            let count = errors(tenths, blocks)?;
            rows +=
                &format!("{},{:.1},{count},{blocks}\n", scenario.name, f64::from(tenths) / 10.0);
            if count < blocks / 25 {
                break;
            }
        }
        Ok(rows)
    };
    let waterfalls =
        SCENARIOS.par_iter().filter(|it| matches!(it.target, Target::Waterfall { .. }));
    Ok("scenario,snr_db,errors,blocks\n".to_owned()
        + &waterfalls.map(curve).collect::<Reply<String>>()?)
}
