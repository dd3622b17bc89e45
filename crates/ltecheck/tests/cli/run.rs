//! `ltecheck run`, and what holds for every command.

use std::process::{Command, Stdio};

use rstest::rstest;

use crate::desk::{Desk, LTECHECK, ltecheck};

#[test]
fn lists_the_cases_that_the_filters_leave() {
    let listed = ltecheck("run --list smoke/crc smoke/turbo --skip encode --skip nr/").exits(0).out;
    assert_eq!(listed, "smoke/crc_attach\nsmoke/crc_check\nsmoke/turbo_decode\n");
}

#[test]
#[ignore = "slow"]
fn a_goal_is_a_case_only_where_it_is_claimed() {
    let listed = ltecheck("run --list /goal-voip").exits(0).out;
    assert!(listed.contains("/dl256-three-reserved/") && !listed.contains("/dl64/"), "{listed}");
}

#[test]
fn a_run_of_nothing_fails() {
    ltecheck("run crc/ --only encode").exits(1).prints("nothing of the implementation was checked");
}

#[test]
fn a_broken_spec_fails_until_its_failures_are_known() {
    let (desk, run) = (Desk::new(), "run /mine/ --spec 'my spec/mine.toml'");
    let change = "tbs.set = [{ i_tbs = 10, n_prb = 50, tbs = 8752 }]";
    desk.write("my spec/mine.toml", format!("format = 1\nbase = 'dl64'\n{change}"));

    let failed = desk.run(&format!("{run} --write-known-failures known.txt --junit run.xml"));
    failed.exits(1).prints("ltecheck run --spec 'my spec/mine.toml' --exact invariants/mine/");
    assert!(desk.read("run.xml").contains("I_TBS 10, N_PRB 50: 8752 needs 8 filler"));

    let excused = desk.run(&format!("{run} --known-failures known.txt --format json"));
    assert_eq!(excused.exits(0).total(["failed", "known"]), [0, 2]);
}

#[rstest]
#[case("run --golden nowhere", "manifest.sha256")]
#[case("run smoke/ --known-failures nowhere", "nowhere")]
#[case("run --spec dl65", "dl65")]
#[case("run --jobs 0", "--jobs")]
fn bad_input_is_status_2(#[case] line: &str, #[case] named: &str) {
    ltecheck(line).refuses(named);
}

#[rstest]
#[case("CLICOLOR_FORCE", true)]
#[case("NO_COLOR", false)]
fn colour(#[case] variable: &str, #[case] coloured: bool) {
    let mut command = Command::new(LTECHECK);
    command.env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").env(variable, "1");
    let output = command.args(["run", "smoke/crc"]).output().unwrap();
    assert_eq!(output.stdout.contains(&b'\x1b'), coloured);
}

#[rstest]
#[case(&["run", "--list", "crc/"])]
#[case(&["tables", "show", "dl64", "--table", "tbs"])]
#[case(&["completions", "bash"])]
fn a_closed_pipe_is_no_error(#[case] args: &[&str]) {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output =
        Command::new(LTECHECK).args(args).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
}

#[test]
fn completions_know_the_options() {
    ltecheck("completions zsh").exits(0).prints("--known-failures");
}

#[test]
fn every_command_has_examples_in_its_help() {
    let mut commands = vec![String::new()];
    while let Some(command) = commands.pop() {
        let help = ltecheck(&format!("{command} --help")).exits(0).out;
        let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
        let names = listed.map_while(|line| line.split_whitespace().next());
        let names: Vec<&str> = names.filter(|name| *name != "help").collect();
        assert!(help.contains("Example") || !names.is_empty(), "{command}");
        commands.extend(names.iter().map(|name| format!("{command} {name}")));
    }
}
