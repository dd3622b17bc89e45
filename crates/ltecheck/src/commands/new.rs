//! `ltecheck new`.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use miette::{IntoDiagnostic, Result, WrapErr, bail};

use crate::{Verdict, output};

const EXAMPLES: &str = "\
An adapter connects your code to the suite. The new one passes as it stands, because a stub
answers for you, and its reports say so. Then put your code at the place marked YOUR CODE.
No file that exists is overwritten.

Examples:
  ltecheck new c lte-tests && make -C lte-tests
  ltecheck new c nr-tests --ldpc && make -C nr-tests
  ltecheck new python lte-tests && pytest lte-tests";

#[derive(Clone, Copy, clap::ValueEnum)]
enum Language {
    /// A turbo decoder in a shared library; needs make and a C compiler
    C,
    /// The same in C++
    #[value(alias = "c++")]
    Cpp,
    /// A turbo decoder as a class, under pytest; needs the ltecheck wheel
    Python,
    /// A turbo decoder in a crate with no dependencies; needs cargo
    Rust,
    /// A descrambler and a bench that reads files; needs make and Icarus Verilog
    Verilog,
    /// A streaming descrambler, driven live and graded; also needs cocotb, cocotbext-axi and the wheel
    Cocotb,
    /// A turbo encoder as a function; needs MATLAB, or make and Octave
    #[value(alias = "octave")]
    Matlab,
}

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// What your code is written in
    language: Language,
    /// Where to write the adapter; it is made if need be
    folder: PathBuf,
    /// Start from NR's LDPC decoder, not from LTE's turbo decoder; for c and cpp
    #[arg(long)]
    ldpc: bool,
}

/// The files under `templates/`, each with the name that it gets.
macro_rules! templates {
    ($($name:literal: $path:literal),* $(,)?) => {
        vec![$(($name, include_str!(concat!("../../templates/", $path)))),*]
    };
}

struct Adapter {
    /// The file that has the marked place.
    marked: &'static str,
    /// What builds and tests it, in its folder.
    command: &'static str,
    /// What a CI job on Ubuntu must run first.
    setup: &'static str,
    /// The README's paragraph on other operations.
    more: &'static str,
    files: Vec<(&'static str, &'static str)>,
}

impl Language {
    fn adapter(self) -> Adapter {
        let library = |marked, mut files: Vec<_>| {
            files.push(("ltecheck.h", lte_data::C_HEADER));
            files.extend(templates!("stub.h": "c/stub.h", "Makefile": "c/Makefile"));
            let (setup, more) = ("make --version", include_str!("../../templates/c/more.md"));
            Adapter { marked, command: "make", setup, more, files }
        };
        match self {
            Self::C => library("adapter.c", templates!("adapter.c": "c/adapter.c")),
            Self::Cpp => library("adapter.cpp", templates!("adapter.cpp": "c/adapter.cpp")),
            Self::Python => Adapter {
                marked: "adapter.py",
                command: "pytest",
                setup: "pip install pytest",
                more: include_str!("../../templates/python/more.md"),
                files: templates!(
                    "adapter.py": "python/adapter.py",
                    "test_conformance.py": "python/test_conformance.py",
                    "pytest.ini": "python/settings.ini",
                ),
            },
            Self::Rust => Adapter {
                marked: "src/lib.rs",
                command: "cargo test",
                setup: "cargo --version",
                more: include_str!("../../templates/rust/more.md"),
                files: templates!(
                    "Cargo.toml": "rust/manifest.toml",
                    "src/lib.rs": "rust/lib.rs",
                    "src/stub.rs": "rust/stub.rs",
                    "tests/conformance.rs": "rust/conformance.rs",
                ),
            },
            Self::Verilog => Adapter {
                marked: "descrambler.v",
                command: "make",
                setup: "sudo apt-get update && sudo apt-get install --yes iverilog",
                more: include_str!("../../templates/verilog/more.md"),
                files: templates!(
                    "descrambler.v": "verilog/descrambler.v",
                    "bench.v": "verilog/bench.v",
                    "capabilities.json": "verilog/capabilities.json",
                    "Makefile": "verilog/Makefile",
                ),
            },
            Self::Cocotb => Adapter {
                marked: "descrambler.v",
                command: "make",
                setup: "sudo apt-get update && sudo apt-get install --yes iverilog && pip install 'cocotb>=2' cocotbext-axi",
                more: include_str!("../../templates/cocotb/more.md"),
                files: templates!(
                    "descrambler.v": "cocotb/descrambler.v",
                    "bench.py": "cocotb/bench.py",
                    "stream.py": "cocotb/stream.py",
                    "Makefile": "cocotb/Makefile",
                ),
            },
            Self::Matlab => Adapter {
                marked: "adapter.m",
                command: "make",
                setup: "sudo apt-get update && sudo apt-get install --yes --no-install-recommends octave",
                more: include_str!("../../templates/matlab/more.md"),
                files: templates!(
                    "adapter.m": "matlab/adapter.m",
                    "stub_turbo_encode.m": "matlab/stub_turbo_encode.m",
                    "run_suite.m": "matlab/run_suite.m",
                    "capabilities.json": "matlab/capabilities.json",
                    "Makefile": "matlab/Makefile",
                ),
            },
        }
    }
}

impl Adapter {
    /// Each file's name and text.
    fn render(&self) -> Vec<(&'static str, String)> {
        let common = templates!(
            "README.md": "common/README.md",
            "known-failures.txt": "common/known-failures.txt",
            ".github/workflows/ltecheck.yml": "common/workflow.yml",
            ".gitignore": "common/ignored",
        );
        let row = |sizes: &[lte_tables::Qpp]| {
            sizes.iter().map(|qpp| format!(" {}, {}, {},", qpp.k, qpp.f1, qpp.f2)).collect()
        };
        let qpp = lte_tables::QPP.chunks(4).map(row).collect::<Vec<String>>().join("\n   ");
        let edges = nr_tables::BaseGraph::ALL.into_iter().flat_map(|graph| {
            graph.edges().iter().map(move |edge| {
                let shifts = edge.shifts.map(|shift| shift.to_string()).join(", ");
                format!("{{{graph}, {}, {}, {shifts}}},", edge.row, edge.column)
            })
        });
        let edges = Vec::from_iter(edges).join("\n    ");
        let fill = |&(name, template): &(&'static str, &str)| {
            let text = (template.replace("@MORE@", self.more.trim_end()))
                .replace("@MARKED@", self.marked)
                .replace("@COMMAND@", self.command)
                .replace("@SETUP@", self.setup)
                .replace("@EDGES@", &edges)
                .replace(" @QPP@", &qpp);
            // A checkout may have Windows line ends, which make and sh do not take.
            (name, text.replace("\r\n", "\n"))
        };
        self.files.iter().chain(&common).map(fill).collect()
    }
}

pub fn run(Args { language, folder, ldpc }: Args) -> Result<Verdict> {
    let mut adapter = language.adapter();
    if ldpc {
        if !matches!(language, Language::C | Language::Cpp) {
            let help = "in any other adapter, answer `nr_ldpc_decode` in place of its operation";
            bail!(help = help, "--ldpc is for c and cpp");
        }
        adapter.files.retain(|&(name, _)| name != adapter.marked && name != "stub.h");
        adapter.files.push((adapter.marked, include_str!("../../templates/ldpc/adapter.c")));
        adapter.files.extend(templates!("stub.h": "ldpc/stub.h"));
    }
    let files = adapter.render();
    let shown = folder.display().to_string();
    if folder.exists() && !folder.is_dir() {
        bail!("{shown} is a file, not a folder");
    }
    let is_taken = |name: &&str| folder.join(name).symlink_metadata().is_ok();
    let names = || files.iter().map(|&(name, _)| name);
    let taken: Vec<_> = names().filter(is_taken).collect();
    if !taken.is_empty() {
        let help = "nothing was written; name a new folder";
        bail!(help = help, "{shown} already has {}", taken.join(", "));
    }
    for (done, (name, text)) in files.iter().enumerate() {
        let path = folder.join(name);
        create(&path, text)
            .inspect_err(|_| {
                names().take(done).for_each(|name| drop(fs::remove_file(folder.join(name))))
            })
            .into_diagnostic()
            .wrap_err_with(|| format!("cannot write {}", path.display()))?;
    }
    output::print(format_args!(
        "Wrote {} into {shown}.\n\n\
         Run it:   cd {} && {}\n\
         It passes, but only because a stub answers.\n\
         Then put your code into {}, at the place marked YOUR CODE.\n",
        names().collect::<Vec<_>>().join(", "),
        shlex::try_quote(&shown).into_diagnostic()?,
        adapter.command,
        adapter.marked,
    ))?;
    Ok(Verdict::Good)
}

/// Makes the file at `path` in one step, unless there is one.
fn create(path: &Path, text: &str) -> io::Result<()> {
    let folder = path.parent().unwrap_or(Path::new("."));
    fs::create_dir_all(folder)?;
    let mut file = tempfile::Builder::new().make_in(folder, |name| File::create_new(name))?;
    file.write_all(text.as_bytes())?;
    file.persist_noclobber(path)?;
    Ok(())
}
