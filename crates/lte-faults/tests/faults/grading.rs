//! The `bler` cases pass sound decoders and measure weak ones.

use lte_conformance::{Capabilities, Cause, Implementation, Operation, Outcome, Reference, Report};
use lte_fast::DecoderOptions;
use lte_faults::{Builtin, Fault, offering, speaking};
use rstest::rstest;

use crate::{GRADING, run};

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
