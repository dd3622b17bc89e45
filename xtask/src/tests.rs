use std::fs;
use std::path::PathBuf;

use miette::{Result, bail};
use tempfile::TempDir;

use crate::sync::Files;
use crate::{GENERATED, NR_GENERATED, regen, stale};

const TBS: &str = "specs/standard/common/tbs.toml";

/// A checkout with the standard's specs, freshly generated.
struct Checkout(TempDir);

fn golden() -> Result<Files> {
    Ok(Files::from([("stage/a.txt".into(), "one\ntwo\n".into())]))
}

impl Checkout {
    fn new() -> Self {
        let checkout = Self(tempfile::tempdir().unwrap());
        for (path, bytes) in lte_data::SPECS.iter().filter(|(path, _)| !path.contains("proposals/"))
        {
            checkout
                .write(&format!("specs/{path}"), &check_files::decode_text(bytes, path).unwrap());
        }
        assert!(checkout.stale().contains("missing"));
        assert!(checkout.regen().contains("created golden/stage/a.txt"));
        checkout
    }

    fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    fn read(&self, path: &str) -> String {
        fs::read_to_string(self.path(path)).unwrap()
    }

    fn write(&self, path: &str, text: &str) {
        check_files::write(&self.path(path), text.as_bytes()).unwrap();
    }

    fn replace(&self, path: &str, old: &str, new: &str) {
        let text = self.read(path);
        assert!(text.contains(old));
        self.write(path, &text.replacen(old, new, 1));
    }

    fn regen(&self) -> String {
        regen(self.0.path(), golden).unwrap()
    }

    fn stale(&self) -> String {
        stale(self.0.path(), golden).unwrap()
    }
}

#[test]
fn one_changed_cell_is_one_changed_line() {
    let (checkout, rust) = (Checkout::new(), format!("{GENERATED}/tbs.rs"));
    assert_eq!((checkout.stale(), checkout.regen()), (String::new(), String::new()));
    let before = checkout.read(&rust);

    checkout.replace(TBS, " 3496,", " 3560,");
    assert_eq!(checkout.stale(), format!("differs {rust}\n"));
    assert_eq!(checkout.read(&rust), before, "a check writes nothing");
    assert_eq!(checkout.regen(), format!("updated {rust}\n"));
    assert_eq!(checkout.read(&rust).lines().zip(before.lines()).filter(|(a, b)| a != b).count(), 1);
    assert_eq!(checkout.stale(), "");
}

#[test]
fn nr_is_generated_too() {
    let checkout = Checkout::new();
    checkout.replace("specs/nr/common/base-graph-2.toml", "[9, 174,", "[8, 174,");
    assert_eq!(checkout.regen(), format!("updated {NR_GENERATED}/ldpc.rs\n"));

    let proposal = "format = 1\nbase = 'nr-256qam'\n";
    checkout.write("specs/nr/proposals/mine.toml", proposal);
    assert!(checkout.regen().contains(&format!("created {NR_GENERATED}/specs/spec_mine.rs")));
    checkout.write("specs/proposals/astray.toml", proposal);
    let error = regen(checkout.0.path(), golden).unwrap_err();
    assert_eq!(error.help().unwrap().to_string(), "move it to specs/nr/proposals/");
}

#[test]
fn edited_missing_and_stray_output_is_found_and_mended() {
    let checkout = Checkout::new();
    checkout.write("golden/stage/a.txt", "one\r\ntwo\r\n");
    assert_eq!(checkout.stale(), "", "line ends are no difference");

    checkout.write("golden/stage/a.txt", "one\n");
    checkout.write("golden/old/b.txt", "");
    assert_eq!(checkout.stale(), "differs golden/stage/a.txt\nstray   golden/old/b.txt\n");
    fs::remove_dir_all(checkout.path(GENERATED)).unwrap();
    assert!(checkout.stale().contains("missing crates/lte-tables/src/generated/mod.rs"));

    assert!(checkout.regen().ends_with("updated golden/stage/a.txt\nremoved golden/old/b.txt\n"));
    assert_eq!(checkout.stale(), "");
    assert!(!checkout.path("golden/old").exists());
}

#[test]
fn a_failure_leaves_all_output_as_it_was() {
    let checkout = Checkout::new();
    let fails =
        |golden: fn() -> Result<Files>| regen(checkout.0.path(), golden).unwrap_err().to_string();
    checkout.replace(TBS, " 3496,", " 3560,");
    checkout.write("specs/proposals/new.toml", "format = 1\nbase = 'dl64'\n");
    assert_eq!(fails(|| bail!("no golden data")), "no golden data");
    assert!(fails(|| Ok(Files::from([("../a".into(), String::new())]))).contains("not inside"));

    checkout.write("specs/proposals/new.toml", "format = 1\nbase = 'dl64'\nres = 0\n");
    assert!(fails(golden).starts_with("specs/proposals/new.toml:3: "));

    checkout.replace(TBS, " 3560,", " 3496,");
    fs::remove_file(checkout.path("specs/proposals/new.toml")).unwrap();
    assert_eq!(checkout.stale(), "");
}

#[test]
fn text_stays_out_of_the_generated_code() {
    let checkout = Checkout::new();
    checkout.write(
        "specs/proposals/type.toml",
        "format = 1\nbase = 'dl64'\ntitle = \"*/ \\n evil!();\"\n",
    );
    checkout.regen();
    assert!(!checkout.read(&format!("{GENERATED}/specs/spec_type.rs")).contains("evil"));
    for name in ["a;b", "1st", "all", "DL64"] {
        let path = format!("specs/proposals/{name}.toml");
        checkout.write(&path, "format = 1\nbase = 'dl64'\n");
        assert!(
            regen(checkout.0.path(), golden).unwrap_err().to_string().contains("rename"),
            "{name}"
        );
        fs::remove_file(checkout.path(&path)).unwrap();
    }
}
