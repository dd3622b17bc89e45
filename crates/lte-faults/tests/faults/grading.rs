//! The graded cases pass sound decoders and demappers, and measure weak ones.

use lte_conformance::request::Demap;
use lte_conformance::{
    Capabilities, Cause, Implementation, Link, Llrs, Margin, Operation, Outcome, Reference,
    Refusal, Reply, Report, Request, Response, Selection, Suite,
};
use lte_fast::DecoderOptions;
use lte_faults::{Builtin, Fault, offering, speaking};
use rstest::rstest;

use crate::{GRADING, run, suite};

/// The loss in dB that each waterfall case reports, with its name.
fn losses(report: &Report) -> Vec<(&str, f64)> {
    let loss = |outcome: &Outcome| {
        let text = match outcome {
            Outcome::Pass { note } => note.as_ref()?,
            other => &other.failure()?.summary,
        };
        let words: Vec<&str> = text.split(' ').collect();
        let size: f64 = words[3].parse().ok().filter(|_| words[4] == "dB")?;
        Some(if words[1] == "gain" { -size } else { size })
    };
    report.cases.iter().filter_map(|case| Some((&*case.name, loss(&case.outcome)?))).collect()
}

fn plain_max_log(llr_width: u8) -> Box<dyn Implementation> {
    let (mut options, mut conventions) =
        (DecoderOptions::default(), Capabilities::default().conventions);
    (options.iterations, options.extrinsic_scaling) = (6, false);
    conventions.llr_width = Some(llr_width);
    speaking(Box::new(Builtin::default().with_decoder(options)), conventions)
}

fn faulty(name: &str) -> Box<dyn Implementation> {
    Fault::named(name).unwrap().implementation(Reference::default())
}

#[test]
fn the_tuned_decoder_lies_on_the_stored_curves() {
    let report = run(&GRADING, || Box::new(Builtin::default()));
    assert_eq!(report.total().passed, 22, "{report}");
    let losses = losses(&report);
    assert_eq!(losses.len(), 20);
    assert!(losses.iter().all(|(_, loss)| loss.abs() < 0.2), "{losses:?}");
}

#[rstest]
fn plain_max_log_with_six_iterations_passes(#[values(8, 6)] llr_width: u8) {
    let report = run(&GRADING, move || plain_max_log(llr_width));
    println!("{:.2?}", losses(&report));
    assert_eq!(report.total().passed, 22, "{report}");
}

#[test]
fn half_a_db_is_measured_as_such() {
    let report = run(&GRADING, || offering(faulty("loses-half-a-db"), &[Operation::Decode]));
    let losses = losses(&report);
    let mean = losses.iter().map(|(_, loss)| loss).sum::<f64>() / losses.len() as f64;
    assert!((0.4..0.6).contains(&mean), "{losses:?}");
    assert!(report.total().failed >= 3, "{report}");
}

#[rstest]
#[case("loses-half-a-db", Cause::WeakDecoder)]
#[case("one-iteration", Cause::WeakDecoder)]
#[case("floor-3-percent", Cause::ErrorFloor)]
fn a_turbo_decoder_on_its_own_is_graded(#[case] fault: &'static str, #[case] cause: Cause) {
    let report = run(&GRADING, || offering(faulty(fault), &[Operation::TurboDecode]));
    let causes: Vec<_> = report.diagnoses.iter().map(|diagnosis| diagnosis.cause).collect();
    assert_eq!(causes, [cause], "{report}");
}

/// A base station's receiver, which declares nothing and declines the downlink.
struct BaseStation(Box<dyn Implementation>);

impl Implementation for BaseStation {
    fn capabilities(&self) -> Capabilities {
        self.0.capabilities()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        match request {
            Request::Decode(r) if r.format.link == Link::Ul => self.0.call(request),
            _ => Err(Refusal::Unsupported("not here".into())),
        }
    }
}

#[test]
fn a_receiver_that_declines_the_downlink_is_graded_on_the_uplink() {
    let report = run(&GRADING, || Box::new(BaseStation(Box::new(Builtin::default()))));
    assert!(losses(&report).iter().all(|(_, loss)| loss.abs() < 0.2), "{report}");
    let plain = run(&GRADING, || Box::new(BaseStation(plain_max_log(8))));
    assert!(plain.passed() && plain.total().passed == 11, "{plain}");
}

#[test]
fn a_chosen_margin_tells_apart_what_the_usual_one_lets_pass() {
    let graded = |margin_db: Option<f64>| {
        let mut selection = Selection::matching("bler/decode/64qam-rate55");
        selection.margin = margin_db.and_then(Margin::from_db);
        // It loses 0.41 dB here.
        run(&Suite::new(&selection, &Capabilities::default()).unwrap(), || plain_max_log(8))
    };
    let [usual, wide, narrow] = [None, Some(0.45), Some(0.3)].map(graded);
    assert!(usual.passed() && wide.passed() && !narrow.passed(), "{usual}{wide}{narrow}");
    assert!((0.36..0.46).contains(&losses(&narrow)[0].1), "{narrow}");
    assert!(wide.to_string().contains("BLER  reference's BLER"), "{wide}");
}

/// A demapper whose LLR is each bit's distance from its nearest decision boundary.
#[derive(Clone, Copy)]
struct Linear {
    /// Its value for a distance of 1, if it ignores the noise variance.
    scale: Option<f32>,
    /// What it does to a level before working out the next one from it, and to each result.
    narrow: [fn(f32) -> f32; 2],
    true_llrs: bool,
}

const KEPT: fn(f32) -> f32 = |value| value;
const BYTE: fn(f32) -> f32 = |value| f32::from(value as i8);

impl Implementation for Linear {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = Capabilities::default();
        (capabilities.limits.max_qm, capabilities.limits.true_llrs) = (8, self.true_llrs);
        capabilities
    }

    fn demap(&mut self, request: &Demap) -> Reply<Llrs> {
        let unit = (1.5 / ((1 << request.qm) - 1) as f32).sqrt();
        let scale = self.scale.unwrap_or(4.0 * unit / request.noise_variance);
        let mut llrs = vec![0.0; request.qm * request.symbols.len()];
        for (symbol, llrs) in request.symbols.iter().zip(llrs.chunks_mut(request.qm)) {
            for axis in 0..2 {
                let mut level = scale * symbol[axis];
                let mut boundary = scale * unit * (1 << (request.qm / 2)) as f32;
                for (number, llr) in llrs[axis..].iter_mut().step_by(2).enumerate() {
                    *llr = self.narrow[1](level);
                    boundary /= 2.0;
                    // The second level comes from the symbol itself.
                    level =
                        boundary - if number == 0 { level } else { self.narrow[0](level) }.abs();
                }
            }
        }
        Ok(llrs.into())
    }
}

fn demapped(demapper: Linear) -> Report {
    run(&suite(&["modulation/demap/"], &[]), move || Box::new(demapper))
}

#[rstest]
#[case::on_the_true_scale(None, KEPT, true)]
#[case::tiny(Some(1e-3), KEPT, false)]
#[case::huge(Some(1e4), KEPT, false)]
#[case::in_eight_bits(Some(50.0), BYTE, false)]
fn a_sound_piecewise_linear_demapper_passes(
    #[case] scale: Option<f32>,
    #[case] result: fn(f32) -> f32,
    #[case] true_llrs: bool,
) {
    let report = demapped(Linear { scale, narrow: [KEPT, result], true_llrs });
    assert!(report.passed() && report.total().passed >= 8, "{report}");
}

#[test]
fn a_demapper_that_truncates_between_its_levels_fails_by_what_that_costs() {
    let mut truncating = Linear { scale: Some(50.0), narrow: [BYTE; 2], true_llrs: false };
    let corner = Demap { qm: 8, noise_variance: 1.0, symbols: vec![[1.11; 2]] };
    assert_eq!(truncating.demap(&corner).unwrap()[6..], [0.0; 2]);
    let report = demapped(truncating);
    let found = Vec::from_iter(report.diagnoses.iter().map(|it| (it.cause, &*it.smallest)));
    assert_eq!(found, [(Cause::CoarseLlrs, "modulation/demap/256qam/cost")], "{report}");
}

#[test]
fn a_demapper_that_clips_its_levels_or_decides_hard_fails_too() {
    for result in [|llr: f32| llr.clamp(-1.0, 1.0), f32::signum] {
        let report =
            demapped(Linear { scale: Some(50.0), narrow: [KEPT, result], true_llrs: false });
        assert_eq!(report.total().failed, 4, "{report}");
    }
}
