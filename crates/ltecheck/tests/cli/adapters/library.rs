//! `ltecheck run --lib`.

use std::process::Command;

use rstest::rstest;

use crate::desk::Desk;

pub const ABI: &str = "int ltecheck_abi(void) { return LTECHECK_ABI; }";

/// A desk with `source` built into `ours.so`.
pub fn built(source: &str) -> Desk {
    let desk = Desk::new();
    desk.write("ltecheck.h", desk.run("interface c").exits(0).out);
    desk.write("ours.c", format!("#include <stdio.h>\n#include \"ltecheck.h\"\n{source}\n"));
    let arguments = "-Wall -Werror -shared -fPIC ours.c -o ours.so".split(' ');
    assert!(
        Command::new("cc").args(arguments).current_dir(desk.path("")).status().unwrap().success()
    );
    desk
}

#[test]
#[ignore = "needs a C compiler"]
fn every_entry_point_gets_and_gives_what_the_header_says() {
    let cases = "smoke/ crc/ segmentation/ concatenation/ interleaver/ scrambling/ modulation/ \
                 harq/ uci/ pusch/ filler rate-matching/recover/punctured scheduling/ tables/soft-buffer \
                 tables/resource-elements";
    let run = built(concat!(
        include_str!("../../../../lte-conformance/tests/released/18dc3d0/relay.c"),
        include_str!("../../../../lte-conformance/tests/released/18dc3d0/relay_uci.c")
    ))
    .run(&format!("run {cases} --lib ours.so --format json"));
    let [passed, unsupported] = run.exits(0).total(["passed", "unsupported"]);
    assert!(passed > 400 && unsupported == 0);
}

#[rstest]
#[case::crash("*(volatile int *)0 = 1;", "SIGSEGV")]
#[case::overrun("out[n / 8 + 3] = 0;", "wrote past an array of 5 bytes")]
#[case::status("puts(\"no memory\"); return -1;", "no memory")]
#[ignore = "needs a C compiler"]
fn a_faulty_entry_point_costs_its_own_cases(#[case] body: &str, #[case] problem: &str) {
    let desk = built(&format!(
        "{ABI}
        int ltecheck_crc_attach(int crc, int n, const uint8_t *bits, uint8_t *out) {{ {body} return 0; }}
        int ltecheck_crc_check(int crc, int n, const uint8_t *bits, int *ok) {{ puts(\"{{}}\"); *ok = 1; return 0; }}"
    ));
    let run = desk.run("run smoke/crc --lib ours.so --format json").exits(1).says(problem);
    assert_eq!(run.total(["errors", "passed"]), [1, 1]);
}

#[rstest]
#[case("", "does not export `ltecheck_abi`")]
#[case("int ltecheck_abi(void) { return 2; }", "built for ABI 2")]
#[ignore = "needs a C compiler"]
fn a_library_of_another_abi_is_refused(#[case] source: &str, #[case] cause: &str) {
    built(source).run("run --lib ours.so").exits(2).says(cause);
}

#[test]
fn a_file_that_is_no_library_is_refused() {
    let desk = Desk::new();
    desk.write("text.so", "text");
    desk.run("run --lib text.so").exits(2).says("text.so");
    desk.run("run --lib missing.so").exits(2).says("No such file");
}

#[rstest]
#[case("LTECHECK_UNSUPPORTED", "ltecheck_crc_check declined: no CRC24A here")]
#[case("-1", "it returned an error: ltecheck_crc_check returned -1: no CRC24A here")]
#[ignore = "needs a C compiler"]
fn a_library_gives_its_reason(
    #[case] status: &str,
    #[case] message: &str,
    #[values("", "--in-process")] mode: &str,
) {
    let desk = built(&format!(
        "{ABI}
        const char *ltecheck_reason(void) {{ return \"no CRC24A here\"; }}
        int ltecheck_crc_check(int crc, int n, const uint8_t *bits, int *ok) {{ return {status}; }}"
    ));
    desk.run(&format!("run smoke/crc_check --lib ours.so {mode}")).exits(1).prints(message);
}

#[test]
#[ignore = "needs a C compiler"]
fn a_library_in_process_is_started_afresh_and_prints_aside() {
    let desk = built(&format!(
        "#include <unistd.h>
        {ABI}
        static int calls;
        int ltecheck_crc_attach(int crc, int n, const uint8_t *bits, uint8_t *out) {{ calls++; return -1; }}
        int ltecheck_crc_check(int crc, int n, const uint8_t *bits, int *ok) {{
            printf(\"child of %d\\n\", (int)getppid());
            *ok = calls == 0;
            return 0;
        }}"
    ));
    let run = desk.run("run smoke/crc --lib ours.so --in-process --format json").exits(1);
    let run = run.notes(&format!("child of {}\n", std::process::id()));
    assert_eq!(run.total(["errors", "passed"]), [1, 1]);
}

#[test]
#[ignore = "needs a C compiler"]
fn a_library_that_exits_with_0_fails() {
    let desk = built(&format!(
        "#include <stdlib.h>
        {ABI}
        int ltecheck_crc_attach(int crc, int n, const uint8_t *bits, uint8_t *out) {{ exit(0); }}"
    ));
    desk.run("run smoke/crc_attach --lib ours.so --save-failures out").exits(1);
    for command in ["run smoke/crc_attach", "replay out/1-crc_attach.json"] {
        desk.run(&format!("{command} --lib ours.so --in-process")).exits(1).notes("called exit()");
    }
}
