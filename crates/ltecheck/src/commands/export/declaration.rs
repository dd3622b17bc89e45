//! The options by which a bench declares what a program would say in its handshake.

use std::path::{Path, PathBuf};

use check_model::{BitOrder, Capabilities, Excluded, Limits, LlrSign, Operation, StreamOrder};
use miette::{IntoDiagnostic, Result, WrapErr};
use serde::de::DeserializeOwned;
use serde_json::Value;

const MAX_FILE_BYTES: u64 = 1_000_000;

#[derive(clap::Args)]
#[command(next_help_heading = "Your implementation")]
pub struct Declaration {
    /// Its name, operations, limits and conventions as JSON; the options below override it
    #[arg(long, value_name = "FILE")]
    capabilities: Option<PathBuf>,
    /// What reports call it
    #[arg(long)]
    name: Option<String>,
    /// Have reports say that this stub answers in place of your code
    #[arg(long, value_name = "WHAT")]
    stub: Option<String>,
    /// What it offers, such as turbo_encode,turbo_decode [default: all of LTE's; NR's under a
    /// filter that starts with nr/]
    #[arg(long, value_name = "LIST", value_delimiter = ',')]
    operations: Vec<Operation>,
    /// What it cannot do, such as max_qm_uplink=6 or beyond_scheduling=false; may be repeated
    #[arg(long = "limit", value_name = "NAME=VALUE", value_parser = limit)]
    limits: Vec<(String, Value)>,
    /// Requests that it does not handle, such as 'link=ul,layers>1' or 'decode:link=dl'; may be repeated
    #[arg(long, value_name = "CONDITION")]
    exclude: Vec<Excluded>,
    /// positive_is_zero (the default) or positive_is_one
    #[arg(long, value_name = "SIGN", value_parser = by_name::<LlrSign>)]
    llr_sign: Option<LlrSign>,
    /// The bits of a fixed-point LLR [default: floating point; 8 for hex and bbdev]
    #[arg(long, value_name = "BITS")]
    llr_width: Option<u8>,
    /// The value that stands for an LLR of 1 [default: 1 for floating point, 8 from a width of 8 up]
    #[arg(long, value_name = "X")]
    llr_scale: Option<f32>,
    /// The largest magnitude that a fixed-point LLR is ever given
    #[arg(long, value_name = "N")]
    llr_max: Option<u32>,
    /// A fixed-point LLR may also be the most negative value, such as -128
    #[arg(long)]
    llr_most_negative: bool,
    /// msb_first (the default) or lsb_first, in the bytes of JSON stimuli
    #[arg(long, value_name = "ORDER", value_parser = by_name::<BitOrder>)]
    bit_order: Option<BitOrder>,
    /// sequential (the default) or interleaved, for d0, d1 and d2
    #[arg(long, value_name = "ORDER", value_parser = by_name::<StreamOrder>)]
    stream_order: Option<StreamOrder>,
    /// The RMS amplitude of a constellation [default: 1; 4096 for hex]
    #[arg(long, value_name = "X")]
    symbol_scale: Option<f32>,
    /// Its `encode` and `decode` leave scrambling out
    #[arg(long)]
    no_scrambling: bool,
}

impl Declaration {
    pub fn capabilities(self) -> Result<Capabilities> {
        let mut declared = self.capabilities.as_deref().map(read).transpose()?.unwrap_or_default();
        declared.name = self.name.unwrap_or(declared.name);
        declared.stub = self.stub.or(declared.stub);
        if !self.operations.is_empty() {
            declared.operations = Some(self.operations);
        }
        let mut limits = serde_json::to_value(&declared.limits).into_diagnostic()?;
        self.limits.into_iter().for_each(|(name, value)| limits[name] = value);
        declared.limits = serde_json::from_value(limits).into_diagnostic()?;
        declared.limits.exclude.extend(self.exclude);
        let conventions = &mut declared.conventions;
        conventions.llr_sign = self.llr_sign.unwrap_or(conventions.llr_sign);
        conventions.llr_width = self.llr_width.or(conventions.llr_width);
        conventions.llr_scale = self.llr_scale.or(conventions.llr_scale);
        conventions.llr_max = self.llr_max.or(conventions.llr_max);
        conventions.llr_most_negative |= self.llr_most_negative;
        conventions.bit_order = self.bit_order.unwrap_or(conventions.bit_order);
        conventions.stream_order = self.stream_order.unwrap_or(conventions.stream_order);
        conventions.symbol_scale = self.symbol_scale.unwrap_or(conventions.symbol_scale);
        conventions.scrambles &= !self.no_scrambling;
        Ok(declared)
    }
}

fn read(path: &Path) -> Result<Capabilities> {
    let text = check_files::read_text(path, MAX_FILE_BYTES).into_diagnostic()?;
    serde_json::from_str(&text)
        .into_diagnostic()
        .wrap_err_with(|| format!("{} does not hold capabilities", path.display()))
}

/// A member of the limits, with its value as JSON writes it.
fn limit(text: &str) -> Result<(String, Value), String> {
    let form = "a limit is a name, `=`, and a number, true or false";
    let (name, value) = text.split_once('=').ok_or(form)?;
    let name = name.trim().replace('-', "_");
    let value: Value = serde_json::from_str(value).map_err(|_| form)?;
    let alone = serde_json::json!({ &name: value });
    serde_json::from_value::<Limits>(alone).map_err(|error| error.to_string())?;
    Ok((name, value))
}

/// A value by its name in JSON, with hyphens or underscores.
fn by_name<T: DeserializeOwned>(name: &str) -> Result<T, serde_json::Error> {
    serde_json::from_value(name.trim().replace('-', "_").into())
}
