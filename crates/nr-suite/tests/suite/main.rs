//! That the suite fails what is wrong and passes what is sound.

mod drawn_faults;
mod mistakes;
mod scheduler;
mod soundness;
mod space;

use std::sync::Arc;

use check_model::{Capabilities, Implementation};
use check_suite::{Bounds, Case, Outcome, Selection, Standard, Subject, Suite};
use nr_suite::Nr;

fn suite(selection: &Selection, capabilities: &Capabilities) -> Suite {
    Suite::new(&[&Nr], selection, capabilities).unwrap()
}

/// What is wrong, if `case` fails on `implementation`.
fn failure(
    case: &Case,
    implementation: Box<dyn Implementation>,
    capabilities: &Capabilities,
) -> Option<String> {
    let bounds = Arc::new(Bounds::new(capabilities.clone(), Vec::new()));
    match case
        .exclusion(&bounds)
        .is_none()
        .then(|| case.run(&mut Subject::new(implementation, bounds)))?
    {
        Outcome::Fail(failure) | Outcome::Error(failure) => {
            Some(format!("{}: {}", case.name(), failure.summary))
        }
        Outcome::Pass { .. } | Outcome::Unsupported { .. } => None,
    }
}

#[test]
fn an_impossible_format_is_refused_with_its_field_and_rule() {
    let request = r#"{"op":"nr_encode","payload":{"n":24,"hex":"000000"},"format":{"link":"dl","tbs":24,
        "code_rate_x1024":120,"qm":2,"layers":1,"g":288,"rv":0,"tbs_lbrm":null,"blocks_not_sent":[],"c_init":0}}"#;
    let request = check_model::Request::parse(&request.replace('\n', "")).unwrap();
    for mut chain in [Nr.reference(&[]), nr_suite::tuned(nr_fast::Backend::best(), &[])] {
        let refusal = chain.call(&request).unwrap_err().to_string();
        assert_eq!(
            refusal,
            "tbs_lbrm is missing, but the downlink always has a limited buffer (38.212 7.2.5)"
        );
    }
}
