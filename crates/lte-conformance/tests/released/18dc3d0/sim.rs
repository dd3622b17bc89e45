//! What `lte-sim` offers in release 18dc3d0.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use lte_sim::{
    Block, Campaign, Case, Channel, Design, DesignedEntry, Effort, Error, Fading, Link, Observer, Plan, Point,
    Profile, Progress, Receiver, RequiredSnr, Search, Shard, Swap, Task, adaptation, cqi_cases, mcs_cases,
    misfit, reference_case, reproduction, scheme_label,
};
use serde::{Serialize, de::DeserializeOwned};

fn adaptation_comparison_fields(adaptation::Comparison { ladders, link, snrs_db, blocks, delay_ms, seed, .. }: &adaptation::Comparison) { let _: (&Vec<adaptation::Ladder>, &Link, &Vec<f64>, &u64, &f64, &u64) = (ladders, link, snrs_db, blocks, delay_ms, seed); }
fn adaptation_comparison_new(ladders: Vec<adaptation::Ladder>, channel: Channel) -> adaptation::Comparison { adaptation::Comparison::new(ladders, channel) }
fn adaptation_comparison_run(it: &adaptation::Comparison, observer: Observer<'_>) -> Result<Vec<adaptation::Curve>, Error> { adaptation::Comparison::run(it, observer) }
fn adaptation_comparison_traits() where adaptation::Comparison: Clone + Debug + Send + Sync {}

fn adaptation_curve_fields(adaptation::Curve { name, target_bler, peak_mbps, steps, samples, mean_mbps, gain, warnings, .. }: &adaptation::Curve) { let _: (&String, &f64, &f64, &Vec<(adaptation::Step, Option<f64>)>, &Vec<adaptation::Sample>, &adaptation::Estimate, &Option<adaptation::Gain>, &Vec<String>) = (name, target_bler, peak_mbps, steps, samples, mean_mbps, gain, warnings); }
fn adaptation_curve_traits() where adaptation::Curve: Clone + Debug + PartialEq + Send + Sync {}

fn adaptation_gain_fields(adaptation::Gain { mean_percent, from_db, most, least, .. }: &adaptation::Gain) { let _: (&Option<adaptation::Estimate>, &Option<f64>, &Option<(f64, adaptation::Estimate)>, &Option<(f64, adaptation::Estimate)>) = (mean_percent, from_db, most, least); }
fn adaptation_gain_traits() where adaptation::Gain: Clone + Debug + PartialEq + Send + Sync {}

fn adaptation_sample_fields(adaptation::Sample { snr_db, throughput_mbps, capacity_mbps, usual_step, first_bler, bler, gain_mbps, gain_percent, .. }: &adaptation::Sample) { let _: (&f64, &adaptation::Estimate, &f64, &Option<usize>, &Option<f64>, &Option<f64>, &Option<adaptation::Estimate>, &Option<adaptation::Estimate>) = (snr_db, throughput_mbps, capacity_mbps, usual_step, first_bler, bler, gain_mbps, gain_percent); }
fn adaptation_sample_is_ahead(it: &adaptation::Sample) -> bool { adaptation::Sample::is_ahead(it) }
fn adaptation_sample_is_behind(it: &adaptation::Sample) -> bool { adaptation::Sample::is_behind(it) }
fn adaptation_sample_traits() where adaptation::Sample: Clone + Debug + PartialEq + Send + Sync {}

fn adaptation_estimate_fields(adaptation::Estimate { value, low, high, .. }: &adaptation::Estimate) { let _: (&f64, &f64, &f64) = (value, low, high); }
fn adaptation_estimate_as_gain(it: &adaptation::Estimate) -> String { adaptation::Estimate::as_gain(it) }
fn adaptation_estimate_traits() where adaptation::Estimate: Clone + Copy + Debug + PartialEq + Send + Sync {}

fn adaptation_choice_variants(it: &adaptation::Choice) { match it {
    adaptation::Choice::Cqi | adaptation::Choice::EveryMcs => {}
    _ => {}
} }
fn adaptation_choice_traits() where adaptation::Choice: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn adaptation_ladder_fields(adaptation::Ladder { name, target_bler, steps, peak_tbs, warnings, .. }: &adaptation::Ladder) { let _: (&String, &f64, &Vec<adaptation::Step>, &usize, &Vec<String>) = (name, target_bler, steps, peak_tbs, warnings); }
fn adaptation_ladder_new(tables: &lte_tables::Tables<'_>, prb: usize, res: usize, choice: adaptation::Choice, target_bler: f64) -> Result<adaptation::Ladder, Error> { adaptation::Ladder::new(tables, prb, res, choice, target_bler) }
fn adaptation_ladder_traits() where adaptation::Ladder: Clone + Debug + PartialEq + Send + Sync {}

fn adaptation_step_fields(adaptation::Step { cqi, entry, block, bit_swap, .. }: &adaptation::Step) { let _: (&Option<u8>, &String, &Block, &Option<Swap>) = (cqi, entry, block, bit_swap); }
fn adaptation_step_label(it: &adaptation::Step) -> String { adaptation::Step::label(it) }
fn adaptation_step_traits() where adaptation::Step: Clone + Debug + PartialEq + Send + Sync {}

fn call_adaptation_design_res<'a>(specs: impl IntoIterator<Item = lte_tables::Tables<'a>>) -> Option<usize> { adaptation::design_res(specs) }
fn call_misfit_of_nominal(cases: &[Case], res: Option<usize>) -> Vec<String> { misfit::of_nominal(cases, res) }
fn call_misfit_of_entries(tables: &lte_tables::Tables<'_>, cases: &[Case], res: Option<usize>) -> Vec<String> { misfit::of_entries(tables, cases, res) }
fn call_misfit_of_block(block: &Block) -> Option<String> { misfit::of_block(block) }
fn call_misfit_of_reference(channel: &lte_tables::ReferenceChannel) -> Option<String> { misfit::of_reference(channel) }

fn reproduction_cell_variants(it: &reproduction::Cell) { match it {
    reproduction::Cell::Empty => {}
    reproduction::Cell::Text(x0) => { let _: &String = x0; }
    reproduction::Cell::Count(x0) => { let _: &usize = x0; }
    reproduction::Cell::Ratio(x0) => { let _: &f64 = x0; }
    reproduction::Cell::Db(x0) => { let _: &f64 = x0; }
    reproduction::Cell::Difference(x0) => { let _: &f64 = x0; }
    reproduction::Cell::Mbps(x0) => { let _: &f64 = x0; }
    _ => {}
} }
fn reproduction_cell_traits() where reproduction::Cell: Clone + Debug + Display + Send + Serialize + Sync {}

fn reproduction_claim_fields(reproduction::Claim { statement, found, holds, gates, .. }: &reproduction::Claim) { let _: (&&'static str, &String, &bool, &bool) = (statement, found, holds, gates); }
fn reproduction_claim_traits() where reproduction::Claim: Clone + Debug + Send + Serialize + Sync {}

fn reproduction_figure_fields(reproduction::Figure { x_label, y_label, series }: &reproduction::Figure) { let _: (&&'static str, &&'static str, &Vec<reproduction::Series>) = (x_label, y_label, series); }
fn reproduction_figure_traits() where reproduction::Figure: Clone + Debug + Default + Send + Sync {}

fn reproduction_series_fields(reproduction::Series { label, points, quoted }: &reproduction::Series) { let _: (&String, &Vec<(f64, f64)>, &bool) = (label, points, quoted); }
fn reproduction_series_traits() where reproduction::Series: Clone + Debug + Send + Sync {}

fn reproduction_study_fields(reproduction::Study { name, title, conditions, columns, rows, claims, figure, .. }: &reproduction::Study) { let _: (&&'static str, &&'static str, &&'static str, &Vec<&'static str>, &Vec<Vec<reproduction::Cell>>, &Vec<reproduction::Claim>, &reproduction::Figure) = (name, title, conditions, columns, rows, claims, figure); }
fn reproduction_study_passes(it: &reproduction::Study) -> bool { reproduction::Study::passes(it) }
fn reproduction_study_traits() where reproduction::Study: Clone + Debug + Default + Send + Serialize + Sync {}

fn call_reproduction_names() -> impl Iterator<Item = &'static str> { reproduction::names() }
fn call_reproduction_run(name: &str, quick: bool, seed: u64, observer: Observer<'_>) -> Result<reproduction::Study, Error> { reproduction::run(name, quick, seed, observer) }

fn block_fields(Block { tbs, qm, g, prb, uplink, .. }: &Block) { let _: (&usize, &usize, &usize, &usize, &bool) = (tbs, qm, g, prb, uplink); }
fn block_new(tbs: usize, qm: usize, g: usize) -> Block { Block::new(tbs, qm, g) }
fn block_with_rate(tbs: usize, qm: usize, rate: f64) -> Result<Block, Error> { Block::with_rate(tbs, qm, rate) }
fn block_nominal(qm: usize, rate: f64, prb: usize, res: usize) -> Result<Block, Error> { Block::nominal(qm, rate, prb, res) }
fn block_symbols(it: &Block) -> usize { Block::symbols(it) }
fn block_code_rate(it: &Block) -> f64 { Block::code_rate(it) }
fn block_efficiency(it: &Block) -> f64 { Block::efficiency(it) }
fn block_traits() where Block: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync {}

fn campaign_resume(plan: Plan, shard: Shard, path: &std::path::Path) -> Result<Campaign, Error> { Campaign::resume(plan, shard, path) }
fn campaign_save(it: &Campaign, path: &std::path::Path) -> Result<(), Error> { Campaign::save(it, path) }
fn campaign_merge(paths: &[impl AsRef<std::path::Path>]) -> Result<Campaign, Error> { Campaign::merge(paths) }
fn campaign_run(it: &mut Campaign, checkpoint: Option<&std::path::Path>, observer: Observer<'_>) -> Result<(), Error> { Campaign::run(it, checkpoint, observer) }
fn campaign_new(plan: Plan, shard: Shard) -> Result<Campaign, Error> { Campaign::new(plan, shard) }
fn campaign_plan<'s>(it: &'s Campaign) -> &'s Plan { Campaign::plan(it) }
fn campaign_jobs_done(it: &Campaign) -> (usize, usize) { Campaign::jobs_done(it) }
fn campaign_required_snrs<'s>(it: &'s Campaign) -> Vec<(&'s Case, RequiredSnr)> { Campaign::required_snrs(it) }
fn campaign_curves<'s>(it: &'s Campaign) -> Vec<(&'s Case, Vec<Point>)> { Campaign::curves(it) }
fn campaign_traits() where Campaign: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

fn case_fields(Case { label, link }: &Case) { let _: (&String, &Link) = (label, link); }
fn case_traits() where Case: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

fn plan_fields(Plan { title, seed, task, cases }: &Plan) { let _: (&String, &u64, &Task, &Vec<Case>) = (title, seed, task, cases); }
fn plan_run(it: Plan, observer: Observer<'_>) -> Result<Campaign, Error> { Plan::run(it, observer) }
fn plan_traits() where Plan: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

const _: Shard = Shard::WHOLE;
fn shard_traits() where Shard: Clone + Copy + Debug + DeserializeOwned + Display + Eq + PartialEq + Send + Serialize + Sync + TryFrom<String, Error = Error> + std::str::FromStr<Err = Error>, String: From<Shard> {}

fn task_variants(it: &Task) { match it {
    Task::Search(x0) => { let _: &Search = x0; }
    Task::Sweep(x0) => { let _: &Effort = x0; }
    Task::Points(x0, x1) => { let _: (&Effort, &Vec<f64>) = (x0, x1); }
    _ => {}
} }
fn task_traits() where Task: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

fn channel_fields(Channel { fading, rx, evm_percent, .. }: &Channel) { let _: (&Option<Fading>, &usize, &f64) = (fading, rx, evm_percent); }
fn channel_awgn(rx: usize) -> Channel { Channel::awgn(rx) }
fn channel_traits() where Channel: Clone + Copy + Debug + DeserializeOwned + Display + PartialEq + Send + Serialize + Sync {}

fn fading_new(profile: Profile, doppler_hz: f64) -> Fading { Fading::new(profile, doppler_hz) }
fn fading_traits() where Fading: Clone + Copy + Debug + DeserializeOwned + Display + PartialEq + Send + Serialize + Sync + std::str::FromStr<Err = Error> {}

fn profile_variants(it: &Profile) { match it {
    Profile::Epa | Profile::Eva | Profile::Etu => {}
    _ => {}
} }
fn profile_traits() where Profile: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync {}

fn effort_fields(Effort { errors, max_blocks }: &Effort) { let _: (&u64, &u64) = (errors, max_blocks); }
fn effort_traits() where Effort: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync {}

fn point_fields(Point { snr_db, blocks, errors, first_errors, transmissions, .. }: &Point) { let _: (&f64, &u64, &u64, &u64, &u64) = (snr_db, blocks, errors, first_errors, transmissions); }
fn point_bler(it: &Point) -> f64 { Point::bler(it) }
fn point_bler_interval(it: &Point) -> (f64, f64) { Point::bler_interval(it) }
fn point_throughput_mbps(it: &Point, block: &Block) -> f64 { Point::throughput_mbps(it, block) }
fn point_traits() where Point: Clone + Copy + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

fn design_fields(Design { link, widths, res, ends, entries, search, seed }: &Design) { let _: (&Link, &Vec<usize>, &usize, &(u32, u32), &usize, &Search, &u64) = (link, widths, res, ends, entries, search, seed); }
fn design_run(it: &Design, observer: Observer<'_>) -> Result<Vec<DesignedEntry>, Error> { Design::run(it, observer) }
fn design_traits() where Design: Clone + Debug + Send + Sync {}

fn designed_entry_fields(DesignedEntry { rate, target_db, measured_db, .. }: &DesignedEntry) { let _: (&u32, &f64, &f64) = (rate, target_db, measured_db); }
fn designed_entry_traits() where DesignedEntry: Clone + Debug + PartialEq + Send + Sync {}

fn call_cqi_cases(tables: &lte_tables::Tables<'_>, prb: usize, res: Option<usize>, template: &Link) -> Result<Vec<Case>, Error> { cqi_cases(tables, prb, res, template) }
fn call_mcs_cases(tables: &lte_tables::Tables<'_>, prb: usize, res: Option<usize>, template: &Link) -> Result<Vec<Case>, Error> { mcs_cases(tables, prb, res, template) }
fn call_reference_case(channel: &lte_tables::ReferenceChannel, template: &Link) -> Result<Case, Error> { reference_case(channel, template) }
fn call_scheme_label(scheme: &lte_tables::Scheme) -> String { scheme_label(scheme) }

fn error_variants(it: &Error) { match it {
    Error::Format(x0) => { let _: &lte_phy::Error = x0; }
    Error::Setting(x0) => { let _: &String = x0; }
    Error::File(x0) => { let _: &_ = x0; }
    Error::Campaign { name, problem } => { let _: (&String, &String) = (name, problem); }
    Error::Shards(x0) => { let _: &Vec<String> = x0; }
    _ => {}
} }
fn error_traits() where Error: Debug + Display + From<lte_phy::Error> + Send + Sync + std::error::Error {}

fn link_fields(Link { block, channel, rv, bit_swap, n_ir, receiver, iterations, .. }: &Link) { let _: (&Block, &Channel, &Vec<usize>, &Option<Swap>, &Option<usize>, &Receiver, &usize) = (block, channel, rv, bit_swap, n_ir, receiver, iterations); }
fn link_new(block: Block, channel: Channel) -> Link { Link::new(block, channel) }
fn link_shannon_limit_db(it: &Link) -> f64 { Link::shannon_limit_db(it) }
fn link_traits() where Link: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

fn receiver_variants(it: &Receiver) { match it {
    Receiver::Fast | Receiver::Reference => {}
    _ => {}
} }
fn receiver_traits() where Receiver: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync {}

fn swap_fields(Swap { order, period }: &Swap) { let _: (&Vec<u8>, &usize) = (order, period); }
fn swap_reversal(qm: usize) -> Swap { Swap::reversal(qm) }
fn swap_of(tables: &lte_tables::Tables<'_>, qm: usize) -> Option<Swap> { Swap::of(tables, qm) }
fn swap_traits() where Swap: Clone + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync {}

fn observer_is<'a>(it: &Observer<'a>) { let _: &&'a (dyn Fn(Progress) + Sync) = it; }

fn progress_variants(it: &Progress) { match it {
    Progress::JobDone => {}
    Progress::Queued(x0) => { let _: &usize = x0; }
    Progress::Blocks(x0) => { let _: &usize = x0; }
    _ => {}
} }
fn progress_traits() where Progress: Clone + Copy + Debug + Send + Sync {}

fn required_snr_fields(RequiredSnr { snr_db, low_db, high_db, blocks, .. }: &RequiredSnr) { let _: (&Option<f64>, &Option<f64>, &Option<f64>, &usize) = (snr_db, low_db, high_db, blocks); }
fn required_snr_margin_db(it: &RequiredSnr) -> Option<f64> { RequiredSnr::margin_db(it) }
fn required_snr_traits() where RequiredSnr: Clone + Copy + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

fn search_fields(Search { bler, precision_db, max_blocks, .. }: &Search) { let _: (&f64, &f64, &usize) = (bler, precision_db, max_blocks); }
fn search_new(bler: f64, precision_db: f64) -> Search { Search::new(bler, precision_db) }
fn search_traits() where Search: Clone + Copy + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}
