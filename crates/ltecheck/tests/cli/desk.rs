//! Runs ltecheck in a folder of its own.

use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::Value;
use tempfile::TempDir;

pub const LTECHECK: &str = env!("CARGO_BIN_EXE_ltecheck");

/// A folder to run commands in.
pub struct Desk(TempDir);

pub struct Ran {
    code: i32,
    pub out: String,
    pub err: String,
}

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        check_files::write(&self.path(name), contents.as_ref()).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// Runs ltecheck with the words of `line`.
    pub fn run(&self, line: &str) -> Ran {
        self.feed(line, "")
    }

    pub fn feed(&self, line: &str, input: &str) -> Ran {
        let output = cargo_bin_cmd!("ltecheck")
            .args(shlex::split(line).unwrap())
            .current_dir(&self.0)
            .env("LTECHECK", LTECHECK)
            .write_stdin(input)
            .timeout(Duration::from_secs(300))
            .output()
            .unwrap();
        Ran {
            code: output.status.code().unwrap(),
            out: String::from_utf8(output.stdout).unwrap(),
            err: String::from_utf8(output.stderr).unwrap(),
        }
    }
}

impl Ran {
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{:.3000}\n{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn says(self, text: &str) -> Self {
        assert!(
            self.out.contains(text) || self.err.contains(text),
            "{:.3000}\n{}",
            self.out,
            self.err
        );
        self
    }

    /// `text` is on standard output.
    #[track_caller]
    pub fn prints(self, text: &str) -> Self {
        assert!(self.out.contains(text), "{:.3000}", self.out);
        self
    }

    /// `text` is on standard error.
    #[track_caller]
    pub fn notes(self, text: &str) -> Self {
        assert!(self.err.contains(text), "{}", self.err);
        self
    }

    /// Bad usage or input: status 2, and `cause` on standard error.
    #[track_caller]
    pub fn refuses(self, cause: &str) -> Self {
        self.notes(cause).exits(2)
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap()
    }

    /// The totals of a JSON report.
    pub fn total<const N: usize>(&self, keys: [&str; N]) -> [u64; N] {
        let report = self.json();
        keys.map(|key| report["total"][key].as_u64().unwrap())
    }

    pub fn lines(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// Runs ltecheck with the words of `line`, in an empty folder.
pub fn ltecheck(line: &str) -> Ran {
    Desk::new().run(line)
}

pub fn workspace(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(path)
}
