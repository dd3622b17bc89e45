//! No output replaces an input, another output or a file that is protected.

use std::fs;

use rstest::rstest;

use crate::desk::Desk;

const SPEC: &str = "format = 1\nbase = 'dl64'\n";

#[rstest]
#[case("tables show my.toml --format text --output my.toml")]
#[case("tables show child.toml --format text --output ./my.toml")]
#[case("run smoke/crc --spec my.toml --json my.toml")]
#[case("run smoke/crc --spec my.toml --write-known-failures my.toml")]
#[case("run smoke/crc --known-failures k.txt --json k.txt")]
#[case("run smoke/crc --json x --junit x")]
#[case("run smoke/crc --json x --write-known-failures x")]
#[case("sim compare my.toml --format csv -o my.toml")]
#[case("sim --spec my.toml --state my.toml")]
#[case("tables import sizes.csv --base my.toml -o my.toml --force")]
fn a_file_with_two_uses_is_refused_and_kept(#[case] line: &str) {
    let desk = Desk::new();
    desk.write("my.toml", SPEC);
    desk.write("child.toml", "format = 1\nbase = 'my.toml'\n");
    desk.write("sizes.csv", "I_TBS,1,2\n0,16,32\n");
    desk.write("k.txt", "# none\n");
    assert_eq!(desk.run(line).refuses("would overwrite").out, "");
    assert_eq!([desk.read("my.toml"), desk.read("k.txt")], [SPEC, "# none\n"]);
    assert!(!desk.path("x").exists());
}

#[test]
fn a_list_of_known_failures_can_be_brought_up_to_date() {
    let desk = Desk::new();
    desk.write("k.txt", "# the old list\n");
    desk.run("run smoke/crc --known-failures k.txt --write-known-failures ./k.txt").exits(0);
    assert!(!desk.read("k.txt").contains("the old list"));
}

#[test]
fn a_read_only_file_is_kept() {
    let desk = Desk::new();
    desk.write("run.json", "kept");
    let mut permissions = fs::metadata(desk.path("run.json")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(desk.path("run.json"), permissions).unwrap();
    desk.run("run smoke/crc --json run.json").refuses("cannot write run.json: it is read-only");
    assert_eq!(desk.read("run.json"), "kept");
}

#[cfg(unix)]
#[test]
fn standard_output_is_written_to_even_if_it_is_a_file() {
    let desk = Desk::new();
    desk.write("log", "before\n");
    let log = fs::File::options().append(true).open(desk.path("log")).unwrap();
    let mut command = std::process::Command::new(crate::desk::LTECHECK);
    command.args(["run", "smoke/crc", "--junit", "/dev/stdout"]).stdout(log);
    assert!(command.status().unwrap().success());
    let log = desk.read("log");
    assert!(log.starts_with("before\n") && log.contains("PASS") && log.contains("</testsuites>"));
}

#[rstest]
#[case("t.docx", "PK")]
#[case("t.MD", "| CQI index")]
#[case("t.json", "\"tables\"")]
#[case("t.txt", "CQI index ")]
#[case("t", "CQI index ")]
fn the_extension_chooses_the_format(#[case] file: &str, #[case] text: &str) {
    let desk = Desk::new();
    desk.run(&format!("tables show dl64 --table cqi -o {file}")).exits(0);
    assert!(String::from_utf8_lossy(&fs::read(desk.path(file)).unwrap()).contains(text));
}

#[test]
fn an_unknown_extension_is_refused() {
    Desk::new().run("tables show dl64 -o t.pdf").refuses("cannot write t.pdf: this command writes");
}
