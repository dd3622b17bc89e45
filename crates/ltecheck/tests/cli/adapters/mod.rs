//! The ways in for outside implementations, and the commands for outside vectors.

mod blocks;
#[cfg(unix)]
mod exec;
mod export;
#[cfg(unix)]
mod library;
mod verify;

use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use tempfile::TempDir;

const LTECHECK: &str = env!("CARGO_BIN_EXE_ltecheck");

/// A folder to run commands in.
struct Desk(TempDir);

struct Ran {
    code: i32,
    out: String,
    /// On one line, however it was wrapped.
    err: String,
}

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::write(self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs ltecheck with the words of `line`.
    fn run(&self, line: &str) -> Ran {
        self.feed(line, "")
    }

    fn feed(&self, line: &str, input: &str) -> Ran {
        let output = cargo_bin_cmd!("ltecheck")
            .args(shlex::split(line).unwrap())
            .current_dir(&self.0)
            .env("LTECHECK", LTECHECK)
            .write_stdin(input)
            .timeout(Duration::from_secs(300))
            .output()
            .unwrap();
        let err = String::from_utf8_lossy(&output.stderr).replace(['│', '|'], " ");
        Ran {
            code: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: Vec::from_iter(err.split_whitespace()).join(" "),
        }
    }
}

impl Ran {
    #[track_caller]
    fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{:.3000}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    fn says(self, text: &str) -> Self {
        assert!(
            self.out.contains(text) || self.err.contains(text),
            "{:.3000}\n{}",
            self.out,
            self.err
        );
        self
    }

    /// The totals of a JSON report.
    fn total<const N: usize>(&self, keys: [&str; N]) -> [u64; N] {
        let report: Value = serde_json::from_str(&self.out).unwrap();
        keys.map(|key| report["total"][key].as_u64().unwrap())
    }

    fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

fn workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}
