//! Lists the files of specs/ and golden/ for `include_bytes!`.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

fn main() -> io::Result<()> {
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let package = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").expect("cargo sets it"));
    for name in ["specs", "golden"] {
        let place = locate(name);
        // Relative to the package, so that a clone elsewhere can reuse this build.
        println!("cargo::rerun-if-changed={}", place.display());
        let root = package.join(place);
        let mut entries = String::new();
        if root.is_dir() {
            list(&root, "", &mut entries)?;
        }
        fs::write(out_dir.join(format!("{name}.rs")), format!("&[{entries}]"))?;
    }
    Ok(())
}

/// A package holds its own copy. A checkout has a link to the workspace's folder, which on Windows
/// may be a plain file.
fn locate(name: &str) -> PathBuf {
    let copy = PathBuf::from(name);
    if copy.is_dir() && !copy.is_symlink() { copy } else { Path::new("../..").join(name) }
}

fn list(folder: &Path, prefix: &str, entries: &mut String) -> io::Result<()> {
    let mut children = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    children.sort_by_key(fs::DirEntry::file_name);
    for child in children {
        let name = child.file_name().to_string_lossy().into_owned();
        let (path, relative) = (child.path(), format!("{prefix}{name}"));
        if name.starts_with('.') {
            continue;
        } else if path.is_dir() {
            list(&path, &format!("{relative}/"), entries)?;
        } else {
            writeln!(entries, "({relative:?}, include_bytes!({path:?})),").expect("a String grows");
        }
    }
    Ok(())
}
