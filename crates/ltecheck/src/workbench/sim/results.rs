//! Printing a finished campaign.

use clap::ValueEnum;
use lte_report::svg;
use lte_sim::{Campaign, Case, Plan, Search, Task};
use miette::{Result, bail};
use serde_json::json;

use super::destination::{Destination, Format};
use super::table::{self, Column, Record, record, rounded};
use crate::{Verdict, output};

const SEARCH_COLUMNS: [Column; 11] = [
    ("label", "Entry", 0),
    ("qm", "Qm", 0),
    ("tbs", "TBS", 0),
    ("g", "G", 0),
    ("code_rate", "Rate", 4),
    ("snr_db", "SNR dB", 2),
    ("snr_low_db", "95% from", 2),
    ("snr_high_db", "to", 2),
    ("step_db", "Step", 2),
    ("shannon_gap_db", "Above Shannon", 2),
    ("blocks", "Blocks", 0),
];

const CURVE_COLUMNS: [Column; 9] = [
    ("label", "Entry", 0),
    ("snr_db", "SNR dB", 2),
    ("blocks", "Blocks", 0),
    ("errors", "Errors", 0),
    ("bler", "BLER", 5),
    ("bler_low", "95% from", 5),
    ("bler_high", "to", 5),
    ("mean_transmissions", "Transmissions", 2),
    ("throughput_mbps", "Mbit/s", 3),
];

#[derive(clap::Args)]
#[command(next_help_heading = "Results")]
pub struct ResultArgs {
    #[command(flatten)]
    destination: Destination,
    /// What an SVG of curves shows [default: bler]
    #[arg(long)]
    plot: Option<Plot>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Plot {
    Bler,
    Throughput,
}

impl ResultArgs {
    /// The format of the results. What would go wrong after the work is refused before it.
    pub fn prepare(&self, plan: &Plan) -> Result<Format> {
        if self.plot.is_some() && matches!(plan.task, Task::Search(_)) {
            bail!("--plot needs curves: add --curve or --snr");
        }
        match (self.destination.prepare()?, self.plot) {
            (None | Some(Format::Svg), Some(_)) => Ok(Format::Svg),
            (_, Some(_)) => bail!("--plot needs --format svg"),
            (format, None) => Ok(format.unwrap_or(Format::Text)),
        }
    }

    pub fn emit(&self, campaign: &Campaign, format: Format) -> Result<Verdict> {
        let plan = campaign.plan();
        let search = if let Task::Search(search) = &plan.task { Some(search) } else { None };
        let records =
            search.map_or_else(|| curve_records(campaign), |s| search_records(campaign, s));
        let text = match (format, search) {
            (Format::Text, Some(search)) => {
                let table = table::text(&SEARCH_COLUMNS, &records);
                let method = if search.splits() { ", by subset simulation" } else { "" };
                format!("{}: Es/N0 for BLER {}{method}\n{table}", plan.title, search.bler)
            }
            (Format::Text, None) => {
                let is_long = records.iter().any(|it| it["blocks"].as_u64() > Some(100_000));
                let finer = |(name, heading, decimals): Column| {
                    (name, heading, if is_long && name.starts_with("bler") { 8 } else { decimals })
                };
                format!("{}\n{}", plan.title, table::text(&CURVE_COLUMNS.map(finer), &records))
            }
            (Format::Csv, _) => table::csv(&records)?,
            (Format::Json, _) => json(plan, records),
            (Format::Svg, Some(_)) => svg::required_snr(campaign),
            (Format::Svg, None) => match self.plot.unwrap_or(Plot::Bler) {
                Plot::Bler => svg::bler(campaign),
                Plot::Throughput => svg::throughput(campaign),
            },
        };
        self.destination.write(text)?;
        Ok(Verdict::good_if(search.is_none_or(|search| note_shortfalls(campaign, search) == 0)))
    }
}

/// Names each search that found no SNR or missed its precision, and counts them.
fn note_shortfalls(campaign: &Campaign, search: &Search) -> usize {
    let mut shortfalls = 0;
    for (Case { label, .. }, found) in campaign.required_snrs() {
        if found.snr_db.is_none() {
            output::note(format_args!("{label}: no SNR up to 60 dB reaches BLER {}.", search.bler));
        } else if found.margin_db().is_none_or(|margin| margin > search.precision_db) {
            output::note(format_args!(
                "{label}: {} blocks were too few for {} dB; raise --max-blocks.",
                found.blocks, search.precision_db
            ));
        } else {
            continue;
        }
        shortfalls += 1;
    }
    shortfalls
}

/// The values of a lone search also stand at the top level, where scripts look for `snr_db`.
fn json(plan: &Plan, records: Vec<Record>) -> String {
    let lone = matches!(plan.task, Task::Search(_)) && records.len() == 1;
    let mut fields = if lone { records[0].clone() } else { Record::new() };
    fields.extend(record(json!({ "results": records, "plan": plan })));
    table::json("ltecheck-sim", fields)
}

fn case_record(case: &Case) -> Record {
    let block = case.link.block;
    record(json!({
        "label": case.label,
        "qm": block.qm,
        "tbs": block.tbs,
        "g": block.g,
        "code_rate": rounded(block.code_rate()),
        "efficiency": rounded(block.efficiency()),
    }))
}

fn search_records(campaign: &Campaign, search: &Search) -> Vec<Record> {
    let mut before_db = None;
    let mut records = Vec::new();
    for (case, found) in campaign.required_snrs() {
        let above = |other_db: Option<f64>| Some(rounded(found.snr_db? - other_db?));
        // The limit is that of one transmission.
        let limit_db = (case.link.rv.len() == 1).then(|| case.link.shannon_limit_db());
        let mut fields = case_record(case);
        fields.extend(record(json!({
            "bler": search.bler,
            "snr_db": found.snr_db,
            "snr_low_db": found.low_db,
            "snr_high_db": found.high_db,
            "step_db": above(before_db),
            "shannon_gap_db": above(limit_db),
            "blocks": found.blocks,
            "method": if search.splits() { "subset-simulation" } else { "count" },
        })));
        records.push(fields);
        before_db = found.snr_db;
    }
    records
}

fn curve_records(campaign: &Campaign) -> Vec<Record> {
    let mut records = Vec::new();
    for (case, points) in campaign.curves() {
        for point in points {
            let per_block = |count: u64| rounded(count as f64 / point.blocks as f64);
            let (low, high) = point.bler_interval();
            let mut fields = case_record(case);
            fields.extend(record(json!({
                "snr_db": point.snr_db,
                "blocks": point.blocks,
                "errors": point.errors,
                "bler": per_block(point.errors),
                "bler_low": rounded(low),
                "bler_high": rounded(high),
                "first_bler": per_block(point.first_errors),
                "mean_transmissions": per_block(point.transmissions),
                "throughput_mbps": rounded(point.throughput_mbps(&case.link.block)),
            })));
            records.push(fields);
        }
    }
    records
}
