//! `ltecheck run`, and what holds for every command.

use std::fs;
use std::process::{Command, Stdio};

use assert_cmd::assert::Assert;
use assert_cmd::cargo::{cargo_bin, cargo_bin_cmd};
use rstest::rstest;
use serde_json::Value;

fn ltecheck(args: &[&str]) -> Assert {
    cargo_bin_cmd!("ltecheck").args(args).assert()
}

fn stdout(run: &Assert) -> String {
    String::from_utf8_lossy(&run.get_output().stdout).into_owned()
}

#[test]
fn lists_the_cases_that_the_filters_leave() {
    let run =
        ltecheck(&["run", "--list", "smoke/crc", "smoke/turbo", "--skip", "encode"]).success();
    assert_eq!(stdout(&run), "smoke/crc_attach\nsmoke/crc_check\nsmoke/turbo_decode\n");
}

#[test]
fn a_run_of_nothing_fails() {
    let run = ltecheck(&["run", "--exact", "smoke/"]).code(1);
    assert!(stdout(&run).contains("nothing of the implementation was checked"));
}

#[test]
fn a_broken_spec_fails_until_its_failures_are_known() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name| folder.path().join(name).display().to_string();
    let (spec, known, json, junit) =
        (path("my spec/mine.toml"), path("known.txt"), path("run.json"), path("run.xml"));
    fs::create_dir(path("my spec")).unwrap();
    fs::write(
        &spec,
        "format = 1\nbase = \"dl64\"\ntbs.set = [{ i_tbs = \"10\", n_prb = 50, tbs = 8752 }]",
    )
    .unwrap();

    let run = ltecheck(&[
        "run",
        "/mine/",
        "--spec",
        &spec,
        "--write-known-failures",
        &known,
        "--junit",
        &junit,
    ])
    .code(1);
    let rerun = format!("ltecheck run --spec '{spec}' --exact invariants/mine/");
    assert!(stdout(&run).contains(&rerun), "{}", stdout(&run));
    assert!(fs::read_to_string(junit).unwrap().contains("I_TBS 10, N_PRB 50: 8752 needs 8 filler"));

    ltecheck(&["run", "/mine/", "--spec", &spec, "--known-failures", &known, "--json", &json])
        .success();
    let report: Value = serde_json::from_slice(&fs::read(json).unwrap()).unwrap();
    assert_eq!((&report["passed"], &report["total"]["failed"]), (&true.into(), &0.into()));
    assert!(report["total"]["known"].as_u64() > Some(0));
}

#[rstest]
#[case(&["run", "--golden", "nowhere"], "manifest.sha256")]
#[case(&["run", "--known-failures", "nowhere"], "nowhere")]
#[case(&["run", "--spec", "dl65"], "dl65")]
#[case(&["run", "--jobs", "0"], "--jobs")]
fn bad_input_is_status_2(#[case] args: &[&str], #[case] named: &str) {
    let run = ltecheck(args).code(2);
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains(named));
}

#[rstest]
#[case("CLICOLOR_FORCE", true)]
#[case("NO_COLOR", false)]
fn colour(#[case] variable: &str, #[case] coloured: bool) {
    let mut command = cargo_bin_cmd!("ltecheck");
    let run = command
        .env_remove("NO_COLOR")
        .env("CLICOLOR_FORCE", "1")
        .env(variable, "1")
        .args(["run", "smoke/crc"])
        .assert();
    assert_eq!(stdout(&run).contains('\x1b'), coloured);
}

#[rstest]
#[case(&["run", "--list"])]
#[case(&["tables", "show", "dl64", "--table", "tbs"])]
#[case(&["completions", "bash"])]
fn a_closed_pipe_is_no_error(#[case] args: &[&str]) {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = Command::new(cargo_bin!("ltecheck"))
        .args(args)
        .stdout(writer)
        .stderr(Stdio::piped())
        .output()
        .unwrap();
    assert_eq!((output.status.code(), &*String::from_utf8_lossy(&output.stderr)), (Some(0), ""));
}

#[test]
fn completions_know_the_options() {
    assert!(stdout(&ltecheck(&["completions", "zsh"]).success()).contains("--known-failures"));
}

#[test]
fn every_command_has_examples_in_its_help() {
    let mut commands = vec![Vec::new()];
    while let Some(command) = commands.pop() {
        let help =
            stdout(&cargo_bin_cmd!("ltecheck").args(&command).arg("--help").assert().success());
        let listed = help
            .lines()
            .skip_while(|line| *line != "Commands:")
            .skip(1)
            .take_while(|line| !line.is_empty());
        let names: Vec<String> = listed
            .filter_map(|line| line.split_whitespace().next())
            .filter(|name| *name != "help")
            .map(String::from)
            .collect();
        assert!(help.contains("Example") || !names.is_empty(), "{command:?}");
        commands.extend(names.into_iter().map(|name| [command.clone(), vec![name]].concat()));
    }
}
