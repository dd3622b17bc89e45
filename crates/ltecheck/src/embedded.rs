//! The commands and their options for the Python module, which so repeats none of their logic.

use std::ffi::OsString;
use std::path::PathBuf;
use std::thread::{self, JoinHandle};

use check_suite::{Margin, Selection};
use clap::Parser;

pub use crate::output::Printed;
use crate::run_options::Cases;
pub use crate::stop::Stop;
use crate::{Cli, adapters, output};

/// Says that this process is `interpreter`, and with which `arguments` another becomes ltecheck.
pub fn set_python(interpreter: PathBuf, arguments: Vec<OsString>) {
    adapters::PYTHON.get_or_init(|| (interpreter, arguments));
}

/// Starts the command `words` on a thread, which gives what it printed or the cause of its error.
/// A simulation obeys `stop`.
pub fn start(words: Vec<OsString>, stop: Stop) -> JoinHandle<Result<Printed, String>> {
    thread::spawn(move || {
        let cli: Cli = parse(words)?;
        stop.apply_to_this_thread();
        output::KEPT.set(Some(Printed::default()));
        check_files::guarded(|| cli.command.run()).map_err(cause)?;
        Ok(output::KEPT.take().unwrap_or_default())
    })
}

/// The cases that these options of `ltecheck run` select.
pub fn selection(words: Vec<OsString>) -> Result<Selection, String> {
    #[derive(Parser)]
    struct Options {
        #[command(flatten)]
        cases: Cases,
        #[arg(long, conflicts_with_all = ["quick", "random"])]
        margin: Option<Margin>,
    }
    let Options { cases, margin } = parse(words)?;
    let mut selection = cases.selection().map_err(cause)?;
    selection.margin = margin;
    Ok(selection)
}

fn parse<P: Parser>(words: Vec<OsString>) -> Result<P, String> {
    P::try_parse_from(["ltecheck".into()].into_iter().chain(words)).map_err(|error| {
        // The usage that follows is of no use to a caller of functions.
        let text = error.to_string();
        let end = text.find("\n\nUsage:").or(text.find("\n\nFor more")).unwrap_or(text.len());
        text[..end].trim_start_matches("error: ").replace("\n\n", "\n")
    })
}

/// The error with its causes, and with its place if it is in a file.
fn cause(error: miette::Report) -> String {
    let theme = miette::GraphicalTheme::none();
    let mut text = String::new();
    let handler = miette::GraphicalReportHandler::new_themed(theme).with_wrap_lines(false);
    match error.labels().is_some() && handler.render_report(&mut text, &*error).is_ok() {
        true => text.trim().trim_start_matches("x ").into(),
        false => format!("{error:#}"),
    }
}
