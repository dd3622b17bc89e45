//! What `lte-sim` 0.1.0 offers.

use std::fmt::{Debug, Display};

use lte_sim::{
    Block, Campaign, Case, Channel, Design, DesignedEntry, Effort, Error, Fading, Link,
    Observer, Plan, Point, Profile, Progress, Receiver, RequiredSnr, Search, Shard, Swap, Task,
    reproduction,
};

fn reproduction_cell_variants(it: &reproduction::Cell) { match it {
    reproduction::Cell::Text(x0) => { let _: &String = x0; }
    reproduction::Cell::Count(x0) => { let _: &usize = x0; }
    reproduction::Cell::Ratio(x0) => { let _: &f64 = x0; }
    reproduction::Cell::Db(x0) => { let _: &f64 = x0; }
    reproduction::Cell::Difference(x0) => { let _: &f64 = x0; }
    reproduction::Cell::Empty => {}
    _ => {}
} }
fn reproduction_cell_traits() where reproduction::Cell: Clone + Debug + Display + Send + Sync + serde::Serialize {}

fn reproduction_claim_fields(reproduction::Claim { statement, found, holds, gates, .. }: &reproduction::Claim) { let _: (&&'static str, &String, &bool, &bool) = (statement, found, holds, gates); }
fn reproduction_claim_traits() where reproduction::Claim: Clone + Debug + Send + Sync + serde::Serialize {}

fn reproduction_figure_fields(reproduction::Figure { x_label, y_label, series }: &reproduction::Figure) { let _: (&&'static str, &&'static str, &Vec<reproduction::Series>) = (x_label, y_label, series); }
fn reproduction_figure_traits() where reproduction::Figure: Clone + Debug + Default + Send + Sync {}

fn reproduction_series_fields(reproduction::Series { label, points, quoted }: &reproduction::Series) { let _: (&String, &Vec<(f64, f64)>, &bool) = (label, points, quoted); }
fn reproduction_series_traits() where reproduction::Series: Clone + Debug + Send + Sync {}

fn reproduction_study_fields(reproduction::Study { name, title, conditions, columns, rows, claims, figure, .. }: &reproduction::Study) { let _: (&&'static str, &&'static str, &&'static str, &Vec<&'static str>, &Vec<Vec<reproduction::Cell>>, &Vec<reproduction::Claim>, &reproduction::Figure) = (name, title, conditions, columns, rows, claims, figure); }
fn reproduction_study_passes(it: &reproduction::Study) -> bool { reproduction::Study::passes(it) }
fn reproduction_study_traits() where reproduction::Study: Clone + Debug + Default + Send + Sync + serde::Serialize {}

fn call_reproduction_names() -> impl Iterator<Item = &'static str> { reproduction::names() }
fn call_reproduction_run(name: &str, quick: bool, seed: u64, observer: Observer<'_>) -> Result<reproduction::Study, Error> { reproduction::run(name, quick, seed, observer) }

fn block_fields(Block { tbs, qm, g, prb, uplink, .. }: &Block) { let _: (&usize, &usize, &usize, &usize, &bool) = (tbs, qm, g, prb, uplink); }
fn block_new(tbs: usize, qm: usize, g: usize) -> Block { Block::new(tbs, qm, g) }
fn block_with_rate(tbs: usize, qm: usize, rate: f64) -> Result<Block, Error> { Block::with_rate(tbs, qm, rate) }
fn block_nominal(qm: usize, rate: f64, prb: usize, res: usize) -> Result<Block, Error> { Block::nominal(qm, rate, prb, res) }
fn block_symbols(it: &Block) -> usize { Block::symbols(it) }
fn block_code_rate(it: &Block) -> f64 { Block::code_rate(it) }
fn block_efficiency(it: &Block) -> f64 { Block::efficiency(it) }
fn block_traits() where Block: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn campaign_resume(plan: Plan, shard: Shard, path: &std::path::Path) -> Result<Campaign, Error> { Campaign::resume(plan, shard, path) }
fn campaign_save(it: &Campaign, path: &std::path::Path) -> Result<(), Error> { Campaign::save(it, path) }
fn campaign_merge(paths: &[impl AsRef<std::path::Path>]) -> Result<Campaign, Error> { Campaign::merge(paths) }
fn campaign_new(plan: Plan, shard: Shard) -> Result<Campaign, Error> { Campaign::new(plan, shard) }
fn campaign_plan<'s>(it: &'s Campaign) -> &'s Plan { Campaign::plan(it) }
fn campaign_jobs_done(it: &Campaign) -> (usize, usize) { Campaign::jobs_done(it) }
fn campaign_run(it: &mut Campaign, checkpoint: Option<&std::path::Path>, observer: Observer<'_>) -> Result<(), Error> { Campaign::run(it, checkpoint, observer) }
fn campaign_required_snrs<'s>(it: &'s Campaign) -> Vec<(&'s Case, RequiredSnr)> { Campaign::required_snrs(it) }
fn campaign_curves<'s>(it: &'s Campaign) -> Vec<(&'s Case, Vec<Point>)> { Campaign::curves(it) }
fn campaign_traits() where Campaign: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn case_fields(Case { label, link }: &Case) { let _: (&String, &Link) = (label, link); }
fn case_traits() where Case: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn alias_observer<'a>(_: &Observer<'a>) {}

fn plan_fields(Plan { title, seed, task, cases }: &Plan) { let _: (&String, &u64, &Task, &Vec<Case>) = (title, seed, task, cases); }
fn plan_run(it: Plan, observer: Observer<'_>) -> Result<Campaign, Error> { Plan::run(it, observer) }
fn plan_traits() where Plan: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn progress_variants(it: &Progress) { match it {
    Progress::Queued(x0) => { let _: &usize = x0; }
    Progress::Blocks(x0) => { let _: &usize = x0; }
    Progress::JobDone => {}
    _ => {}
} }
fn progress_traits() where Progress: Clone + Copy + Debug + Send + Sync {}

const _: Shard = Shard::WHOLE;
fn shard_into_string() where String: From<Shard> {}
fn shard_traits() where Shard: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync + TryFrom<String> + serde::Serialize + serde::de::DeserializeOwned + std::str::FromStr {}

fn task_variants(it: &Task) { match it {
    Task::Search(x0) => { let _: &Search = x0; }
    Task::Sweep(x0) => { let _: &Effort = x0; }
    Task::Points(x0, x1) => { let _: (&Effort, &Vec<f64>) = (x0, x1); }
    _ => {}
} }
fn task_traits() where Task: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn channel_fields(Channel { fading, rx, evm_percent, .. }: &Channel) { let _: (&Option<Fading>, &usize, &f64) = (fading, rx, evm_percent); }
fn channel_awgn(rx: usize) -> Channel { Channel::awgn(rx) }
fn channel_traits() where Channel: Clone + Copy + Debug + Display + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn fading_new(profile: Profile, doppler_hz: f64) -> Fading { Fading::new(profile, doppler_hz) }
fn fading_traits() where Fading: Clone + Copy + Debug + Display + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned + std::str::FromStr {}

fn profile_variants(it: &Profile) { match it {
    Profile::Epa | Profile::Eva | Profile::Etu => {}
    _ => {}
} }
fn profile_traits() where Profile: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn effort_fields(Effort { errors, max_blocks }: &Effort) { let _: (&u64, &u64) = (errors, max_blocks); }
fn effort_traits() where Effort: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn point_fields(Point { snr_db, blocks, errors, first_errors, transmissions, .. }: &Point) { let _: (&f64, &u64, &u64, &u64, &u64) = (snr_db, blocks, errors, first_errors, transmissions); }
fn point_bler(it: &Point) -> f64 { Point::bler(it) }
fn point_bler_interval(it: &Point) -> (f64, f64) { Point::bler_interval(it) }
fn point_throughput_mbps(it: &Point, block: &Block) -> f64 { Point::throughput_mbps(it, block) }
fn point_traits() where Point: Clone + Copy + Debug + Default + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn design_fields(Design { link, widths, res, ends, entries, search, seed }: &Design) { let _: (&Link, &Vec<usize>, &usize, &(u32, u32), &usize, &Search, &u64) = (link, widths, res, ends, entries, search, seed); }
fn design_run(it: &Design, observer: Observer<'_>) -> Result<Vec<DesignedEntry>, Error> { Design::run(it, observer) }
fn design_traits() where Design: Clone + Debug + Send + Sync {}

fn designed_entry_fields(DesignedEntry { rate, target_db, measured_db, .. }: &DesignedEntry) { let _: (&u32, &f64, &f64) = (rate, target_db, measured_db); }
fn designed_entry_traits() where DesignedEntry: Clone + Debug + PartialEq + Send + Sync {}

fn error_variants(it: &Error) { match it {
    Error::Format(x0) => { let _: &lte_phy::Error = x0; }
    Error::Setting(x0) => { let _: &String = x0; }
    Error::File(_) => {}
    Error::Campaign { name, problem } => { let _: (&String, &String) = (name, problem); }
    Error::Shards(x0) => { let _: &Vec<String> = x0; }
    _ => {}
} }
fn error_traits() where Error: Debug + Display + Send + Sync + From<lte_phy::Error> + std::error::Error {}

fn link_fields(Link { block, channel, rv, bit_swap, n_ir, receiver, iterations, .. }: &Link) { let _: (&Block, &Channel, &Vec<usize>, &Option<Swap>, &Option<usize>, &Receiver, &usize) = (block, channel, rv, bit_swap, n_ir, receiver, iterations); }
fn link_new(block: Block, channel: Channel) -> Link { Link::new(block, channel) }
fn link_shannon_limit_db(it: &Link) -> f64 { Link::shannon_limit_db(it) }
fn link_traits() where Link: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn receiver_variants(it: &Receiver) { match it {
    Receiver::Fast | Receiver::Reference => {}
    _ => {}
} }
fn receiver_traits() where Receiver: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn swap_fields(Swap { order, period }: &Swap) { let _: (&Vec<u8>, &usize) = (order, period); }
fn swap_reversal(qm: usize) -> Swap { Swap::reversal(qm) }
fn swap_traits() where Swap: Clone + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn required_snr_fields(RequiredSnr { snr_db, low_db, high_db, blocks, .. }: &RequiredSnr) { let _: (&Option<f64>, &Option<f64>, &Option<f64>, &usize) = (snr_db, low_db, high_db, blocks); }
fn required_snr_margin_db(it: &RequiredSnr) -> Option<f64> { RequiredSnr::margin_db(it) }
fn required_snr_traits() where RequiredSnr: Clone + Copy + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn search_fields(Search { bler, precision_db, max_blocks, .. }: &Search) { let _: (&f64, &f64, &usize) = (bler, precision_db, max_blocks); }
fn search_new(bler: f64, precision_db: f64) -> Search { Search::new(bler, precision_db) }
fn search_traits() where Search: Clone + Copy + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}
