//! One declaration of limits leaves out the same cases through every way in.

use serde_json::Value;

use super::export::answered;
use super::library::{ABI, built};
use crate::desk::{Desk, Ran};

const DECLARED: &str = r#"{"operations":["encode"],"specs":["DL256","Ul256"],"limits":{"beyond_scheduling":false,"max_qm_uplink":6,"max_k":4096,"max_code_blocks":2,"exclude":["link=dl,rv=3"]}}"#;

const CASES: &str = "transport/encode/ mcs/*/encode --format json";

/// The reason for each case that a limit left out, of which there must be some for every limit.
#[track_caller]
fn left_out(run: Ran) -> Vec<(Value, Value)> {
    let report = run.json();
    let is_limited = |case: &&Value| case["reason"].as_str().is_some_and(|it| it.contains("limit"));
    let limited = report["cases"].as_array().unwrap().iter().filter(is_limited);
    let reasons =
        Vec::from_iter(limited.map(|case| (case["name"].clone(), case["reason"].clone())));
    for limit in ["beyond_scheduling", "max_qm_uplink", "max_k", "max_code_blocks", "link=dl,rv=3"]
    {
        assert!(reasons.iter().any(|(_, it)| it.as_str().unwrap().contains(limit)), "{limit}");
    }
    reasons
}

fn through_exec() -> Ran {
    let desk = Desk::new();
    desk.write("hello.json", format!("{{\"id\":0,\"protocol\":1,\"capabilities\":{DECLARED}}}\n"));
    let program = r#"'read -r hello; cat hello.json; exec "$LTECHECK" serve'"#;
    desk.run(&format!("run {CASES} --exec {program}")).exits(0)
}

#[test]
#[ignore = "slow"]
fn a_program_and_an_export_get_the_same_cases() {
    let (desk, _) = answered(
        "transport/encode/ mcs/*/encode --operations encode --spec DL256 --spec Ul256 \
         --limit beyond_scheduling=false --limit max-qm-uplink=6 --limit max_k=4096 \
         --limit max_code_blocks=2 --exclude link=dl,rv=3",
    );
    let (graded, run) = (desk.run("grade bench --format json").exits(0), through_exec());
    assert_eq!(graded.total(["passed"]), run.total(["passed"]));
    assert_eq!(left_out(graded), left_out(run));
}

#[test]
#[ignore = "needs a C compiler"]
fn a_library_gets_them_too() {
    let desk = built(&format!(
        "{ABI}
        const char *ltecheck_capabilities(void) {{ return {DECLARED:?}; }}
        int ltecheck_encode(const struct ltecheck_format *f, const uint8_t *in, uint8_t *out) {{
            int is_real = (f->c_init >> 9 & 15) < 10 && (f->c_init & 511) < 504 && f->tbs % 8 == 0;
            return is_real && (f->uplink ? f->qm <= 6 : f->rv != 3) ? LTECHECK_UNSUPPORTED : -1;
        }}"
    ));
    let run = desk.run(&format!("run {CASES} --lib ours.so"));
    assert_eq!(run.total(["errors"]), [0]);
    assert_eq!(left_out(run), left_out(through_exec()));
}

#[test]
#[ignore = "slow"]
fn a_condition_also_takes_or_leaves_the_cases_that_make_their_own_requests() {
    let listed = |options: &str| Desk::new().run(&format!("run --list {options}")).exits(0).out;
    assert_eq!(
        listed("bler/decode demap/*/cost qm=10"),
        "modulation/demap/1024qam/cost\nbler/decode/1024qam-rate85\nnr/modulation/demap/qm10/cost\n"
    );
    assert_eq!(listed("bler/decode --skip k=1024 --skip nr/"), "bler/decode/floor\n");
}
