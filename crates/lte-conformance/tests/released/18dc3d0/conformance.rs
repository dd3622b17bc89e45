//! What `lte-conformance` offers in release 18dc3d0.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use lte_conformance::{
    BitOrder, BitString, C_HEADER, Capabilities, Case, CaseResult, Cause, Certainty, Combining, Conventions,
    Coverage, Cqi, CrossTable, Decoded, Diagnosis, Error, Example, Excluded, Exec, Export, ExportFormat,
    Failure, Format, Gap, Harness, Implementation, KnownFailures, Limits, Link, LlrSign, Llrs,
    MAX_STREAM_BYTES, Margin, MarkedBits, Mcs, Operation, Outcome, PROTOCOL_SCHEMA, PuschDecoded, PuschFormat,
    RandomRun, Reference, Refusal, Reply, Report, Request, Response, Responses, Runner, SavedFailure,
    Scheduled, Selection, Share, Stage, State, StreamOrder, Suite, Tally, UciField, UciLayout, UciSymbols,
    Verification, decode_blocks, decode_stream, encode_blocks, encode_stream, host_library,
    library_in_process, main, request, serve, verify, verify_stream,
};
use serde::{Serialize, de::DeserializeOwned};

/// A value of a type that the public crates give no name.
fn unnamed<T>() -> T { unimplemented!() }

fn harness_known_failures(it: Harness, path: impl Into<std::path::PathBuf>) -> Harness { Harness::known_failures(it, path) }
fn harness_spec(it: Harness, name_or_path: impl Into<String>) -> Harness { Harness::spec(it, name_or_path) }
fn harness_exhaustive(it: Harness) -> Harness { Harness::exhaustive(it) }
fn harness_quick(it: Harness) -> Harness { Harness::quick(it) }
fn harness_margin(it: Harness) -> Harness { Harness::margin(it, unnamed()) }
fn harness_run<I: Implementation + 'static>(it: Harness, new: impl Fn() -> I + Send + Sync + 'static) -> std::process::ExitCode { Harness::run::<I>(it, new) }
fn harness_traits() where Harness: Clone + Debug + Default + Send + Sync {}

fn call_main<I: Implementation + 'static>(new: impl Fn() -> I + Send + Sync + 'static) -> std::process::ExitCode { main::<I>(new) }

const _: std::time::Duration = Exec::DEFAULT_TIMEOUT;
fn exec_shell(line: &str) -> Exec { Exec::shell(line) }
fn exec_program(program: impl Into<std::ffi::OsString>, arguments: impl IntoIterator<Item = impl Into<std::ffi::OsString>>) -> Exec { Exec::program(program, arguments) }
fn exec_with_timeout(it: Exec, timeout: std::time::Duration) -> Exec { Exec::with_timeout(it, timeout) }
fn exec_runner(it: Exec) -> Result<Runner, Error> { Exec::runner(it) }
fn exec_traits() where Exec: Clone + Debug + Send + Sync {}

fn export_new(capabilities: Capabilities, format: ExportFormat) -> Result<Export, Error> { Export::new(unnamed(), capabilities, format) }
fn export_cases(it: &Export) -> usize { Export::cases(it) }
fn export_left_out(it: &Export) -> usize { Export::left_out(it) }
fn export_capabilities<'s>(it: &'s Export) -> &'s Capabilities { Export::capabilities(it) }
fn export_write(it: &Export, folder: &std::path::Path) -> Result<(), Error> { Export::write(it, folder) }
fn export_traits() where Export: Send + Sync {}

fn export_format_variants(it: &ExportFormat) { match it {
    ExportFormat::Json | ExportFormat::Hex | ExportFormat::Mat | ExportFormat::Bbdev => {}
    _ => {}
} }
fn export_format_traits() where ExportFormat: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync {}

fn responses_read(folder: &std::path::Path, paths: &[std::path::PathBuf]) -> Result<Responses, Error> { Responses::read(folder, paths) }
fn responses_warnings<'s>(it: &'s Responses) -> &'s [String] { Responses::warnings(it) }
fn responses_into_run(it: Responses) { let _: Result<(Runner, _), Error> = Responses::into_run(it, unnamed()); }
fn responses_traits() where Responses: Send + Sync {}

fn call_host_library(path: &std::path::Path) -> std::io::Result<()> { host_library(path) }
fn call_library_in_process(path: &std::path::Path) -> Result<Runner, Error> { library_in_process(path) }
fn call_serve(implementation: &mut dyn Implementation, input: impl std::io::BufRead, output: impl std::io::Write) -> std::io::Result<()> { serve(implementation, input, output) }

fn certainty_variants(it: &Certainty) { match it {
    Certainty::Confirmed | Certainty::Inferred | Certainty::Partial | Certainty::Unknown => {}
    _ => {}
} }
fn certainty_traits() where Certainty: Clone + Copy + Debug + Default + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync {}

fn diagnosis_fields(Diagnosis { cause, evidence, cases, smallest, operations, condition, certainty, basis, example, .. }: &Diagnosis) { let _: (&Cause, &String, &usize, &String, &Vec<Operation>, &_, &Certainty, &String, &Option<Example>) = (cause, evidence, cases, smallest, operations, condition, certainty, basis, example); }
fn diagnosis_heading(it: &Diagnosis) -> String { Diagnosis::heading(it) }
fn diagnosis_sentences(it: &Diagnosis) -> Vec<String> { Diagnosis::sentences(it) }
fn diagnosis_saved_failure(it: &Diagnosis) -> Option<SavedFailure> { Diagnosis::saved_failure(it) }
fn diagnosis_traits() where Diagnosis: Clone + Debug + DeserializeOwned + Send + Serialize + Sync {}

fn example_fields(Example { history, failure, printed, .. }: &Example) { let _: (&Vec<String>, &_, &String) = (history, failure, printed); }
fn example_traits() where Example: Clone + Debug + DeserializeOwned + Display + Send + Serialize + Sync {}

fn saved_failure_fields(SavedFailure { note, history, step, actual, stages, .. }: &SavedFailure) { let _: (&String, &Vec<Request>, &_, &Option<Response>, &Vec<Stage>) = (note, history, step, actual, stages); }
fn saved_failure_to_json(it: &SavedFailure) -> String { SavedFailure::to_json(it) }
fn saved_failure_read(path: &std::path::Path) -> Result<SavedFailure, Error> { SavedFailure::read(path) }
fn saved_failure_from_json(name: &str, text: &str) -> Result<SavedFailure, Error> { SavedFailure::from_json(name, text) }
fn saved_failure_traits() where SavedFailure: Clone + Debug + DeserializeOwned + Send + Serialize + Sync {}

fn stage_fields(Stage { after, value, .. }: &Stage) { let _: (&Operation, &Response) = (after, value); }
fn stage_traits() where Stage: Clone + Debug + DeserializeOwned + Send + Serialize + Sync {}

fn combining_variants(it: &Combining) { match it {
    Combining::Never | Combining::UntilGood => {}
} }
fn combining_traits() where Combining: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

const _: u64 = MAX_STREAM_BYTES;

fn verification_fields(Verification { kind, checked, differing, mismatches, .. }: &Verification) { let _: (&&'static str, &usize, &usize, &Vec<String>) = (kind, checked, differing, mismatches); }
fn verification_traits() where Verification: Clone + Debug + Send + Sync {}

fn call_decode_blocks(name: &str, text: &str, decoder: lte_phy::turbo::Decoder, combining: Combining) -> impl Iterator<Item = Result<String, Error>> { decode_blocks(name, text, decoder, combining) }
fn call_decode_stream(name: &str, stream: impl std::io::Read, decoder: lte_phy::turbo::Decoder, combining: Combining) -> impl Iterator<Item = Result<String, Error>> { decode_stream(name, stream, decoder, combining) }
fn call_encode_blocks(name: &str, text: &str) -> impl Iterator<Item = Result<String, Error>> { encode_blocks(name, text) }
fn call_encode_stream(name: &str, stream: impl std::io::Read) -> impl Iterator<Item = Result<String, Error>> { encode_stream(name, stream) }
fn call_verify(name: &str, text: &str) -> Result<Verification, Error> { verify(name, text) }
fn call_verify_stream(name: &str, stream: impl std::io::Read) -> Result<Verification, Error> { verify_stream(name, stream) }

fn known_failures_read(path: &std::path::Path) -> Result<KnownFailures, Error> { KnownFailures::read(path) }
fn known_failures_parse(name: &str, text: &str) -> Result<KnownFailures, Error> { KnownFailures::parse(name, text) }
fn known_failures_listing(report: &Report) -> String { KnownFailures::listing(report) }
fn known_failures_apply(it: &KnownFailures, report: &mut Report) { KnownFailures::apply(it, report) }
fn known_failures_traits() where KnownFailures: Clone + Debug + Default + Send + Sync {}

fn report_fields(Report { suite_version, manifest_sha256, implementation, specs, specs_left_out, filters, exhaustive, quick, random, coverage, rerun, diagnoses, stale, cases, .. }: &Report) { let _: (&String, &String, &Capabilities, &Vec<String>, &Vec<String>, &Vec<String>, &bool, &bool, &Option<_>, &Vec<Coverage>, &String, &Vec<Diagnosis>, &Vec<String>, &Vec<CaseResult>) = (suite_version, manifest_sha256, implementation, specs, specs_left_out, filters, exhaustive, quick, random, coverage, rerun, diagnoses, stale, cases); }
fn report_to_junit(it: &Report) -> String { Report::to_junit(it) }
fn report_open_diagnoses<'s>(it: &'s Report) -> impl Iterator<Item = (&'s Diagnosis, &'s CaseResult)> { Report::open_diagnoses(it) }
fn report_open_cases<'a>(it: &'a Report, diagnosis: &'a Diagnosis) -> impl Iterator<Item = &'a CaseResult> { Report::open_cases(it, diagnosis) }
fn report_explain(it: &Report, case: &CaseResult) -> Option<String> { Report::explain(it, case) }
fn report_rerun_command(it: &Report, case: &CaseResult) -> String { Report::rerun_command(it, case) }
fn report_stub_notice(it: &Report) -> Option<String> { Report::stub_notice(it) }
fn report_not_covered(it: &Report) -> Vec<String> { Report::not_covered(it) }
fn report_passed(it: &Report) -> bool { Report::passed(it) }
fn report_checked_something(it: &Report) -> bool { Report::checked_something(it) }
fn report_total(it: &Report) -> Tally { Report::total(it) }
fn report_stages<'s>(it: &'s Report) -> impl Iterator<Item = (&'s str, &'s [CaseResult])> { Report::stages(it) }
fn report_to_json(it: &Report) -> String { Report::to_json(it) }
fn report_from_json(name: &str, text: &str) -> Result<Report, Error> { Report::from_json(name, text) }
fn report_traits() where Report: Clone + Debug + DeserializeOwned + Display + Send + Serialize + Sync {}

fn runner_new(factory: impl Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync + 'static) -> Result<Runner, Error> { Runner::new(factory) }
fn runner_with_threads(it: Runner, threads: std::num::NonZeroUsize) -> Runner { Runner::with_threads(it, threads) }
fn runner_with_rerun_command(it: Runner, command: impl Into<String>) -> Runner { Runner::with_rerun_command(it, command) }
fn runner_with_diagnosis_time(it: Runner, time: std::time::Duration) -> Runner { Runner::with_diagnosis_time(it, time) }
fn runner_capabilities<'s>(it: &'s Runner) -> &'s Capabilities { Runner::capabilities(it) }
fn runner_suite(it: &Runner) { let _: Result<_, Error> = Runner::suite(it, unnamed()); }
fn runner_run(it: &Runner, progress: impl Fn(&CaseResult) + Sync) -> Report { Runner::run(it, unnamed(), progress) }
fn runner_replay(it: &Runner, failure: &SavedFailure) { let _: Result<_, Error> = Runner::replay(it, failure); }
fn runner_traits() where Runner: Send + Sync {}

fn tally_fields(Tally { passed, failed, errors, known, unsupported, .. }: &Tally) { let _: (&usize, &usize, &usize, &usize, &usize) = (passed, failed, errors, known, unsupported); }
fn tally_traits() where Tally: Clone + Copy + Debug + Default + Eq + FromIterator<&'static CaseResult> + PartialEq + Send + Serialize + Sync {}

fn coverage_fields(Coverage { operation, pairs, triples, gaps, table, .. }: &Coverage) { let _: (&Operation, &Share, &Share, &Vec<Gap>, &CrossTable) = (operation, pairs, triples, gaps, table); }
fn coverage_traits() where Coverage: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

fn cross_table_fields(CrossTable { classes, rows, .. }: &CrossTable) { let _: (&Vec<_>, &Vec<String>) = (classes, rows); }
fn cross_table_traits() where CrossTable: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync {}

fn gap_fields(Gap { reason, pairs, triples, conditions, unnamed, .. }: &Gap) { let _: (&String, &usize, &usize, &Vec<_>, &usize) = (reason, pairs, triples, conditions, unnamed); }
const _: usize = Gap::NAMED;
fn gap_traits() where Gap: Clone + Debug + DeserializeOwned + Display + PartialEq + Send + Serialize + Sync {}

fn share_fields(Share { answered, feasible, .. }: &Share) { let _: (&usize, &usize) = (answered, feasible); }
fn share_traits() where Share: Clone + Copy + Debug + Default + DeserializeOwned + Display + Eq + PartialEq + Send + Serialize + Sync {}

fn state_variants(it: &State) { match it {
    State::Answered | State::Failed | State::LeftOut | State::Infeasible => {}
    _ => {}
} }
fn state_letter(it: State) -> char { State::letter(it) }
fn state_of(letter: char) -> State { State::of(letter) }
fn state_traits() where State: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn case_result_fields(CaseResult { name, catches, operation, outcome, known, seconds, .. }: &CaseResult) { let _: (&String, &String, &Option<Operation>, &_, &bool, &f64) = (name, catches, operation, outcome, known, seconds); }
fn case_result_stage<'s>(it: &'s CaseResult) -> &'s str { CaseResult::stage(it) }
fn case_result_traits() where CaseResult: Clone + Debug + DeserializeOwned + Send + Serialize + Sync {}

fn cause_variants(it: &Cause) { match it {
    Cause::NoAnswer | Cause::ErrorReturned | Cause::LlrSign | Cause::BitOrder | Cause::StreamOrder | Cause::TableCell |
    Cause::WrongTable | Cause::ImplicitMcs | Cause::MissingBound | Cause::LookUpRule | Cause::ResourceCount | Cause::Crc
    | Cause::ZeroCrc | Cause::Silence | Cause::VerdictAlwaysGood | Cause::StaleVerdict | Cause::CrcUnchecked |
    Cause::CrcLeftInOutput | Cause::Segmentation | Cause::BlockOrder | Cause::FillerBits | Cause::PartialBytes |
    Cause::TailOrder | Cause::TurboInterleaver | Cause::TurboTrellis | Cause::BlockAlignment | Cause::ShortBlocks |
    Cause::ExtremeLlrs | Cause::RvIgnored | Cause::NeedsRv0First | Cause::SoftBufferLimit | Cause::StartOffset |
    Cause::Repetition | Cause::SubblockInterleaver | Cause::SplitOfG | Cause::ChannelInterleaver | Cause::Scrambling |
    Cause::BitSwap | Cause::ConstellationPoint | Cause::Normalisation | Cause::NoiseVariance | Cause::LlrSaturation |
    Cause::ControlSize | Cause::ControlCoding | Cause::ControlPlacement | Cause::Placeholders | Cause::HarqNotCombined |
    Cause::StaleSoftBits | Cause::EarlierRequests | Cause::FirstRequest | Cause::NotRepeatable | Cause::FieldMisread |
    Cause::UnscaledLlrs | Cause::CoarseLlrs | Cause::ErrorFloor | Cause::WeakDecoder | Cause::SpecBreaksRule |
    Cause::Unknown => {}
    _ => {}
} }
fn cause_title(it: Cause) -> &'static str { Cause::title(it) }
fn cause_advice(it: Cause) -> &'static str { Cause::advice(it) }
fn cause_traits() where Cause: Clone + Copy + Debug + DeserializeOwned + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Serialize + Sync {}

fn error_variants(it: &Error) { match it {
    Error::Start(x0) => { let _: &String = x0; }
    Error::Golden(x0) => { let _: &_ = x0; }
    Error::Spec { spec, cause } => { let _: (&String, &String) = (spec, cause); }
    Error::File(x0) => { let _: &_ = x0; }
    Error::Content { name, cause } => { let _: (&String, &String) = (name, cause); }
    _ => {}
} }
fn error_traits() where Error: Debug + Display + Send + Sync + std::error::Error {}

fn bit_order_variants(it: &BitOrder) { match it {
    BitOrder::MsbFirst | BitOrder::LsbFirst => {}
} }
fn bit_order_traits() where BitOrder: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn bit_string_from_bytes(bytes: impl Into<Vec<u8>>, len: usize) -> BitString { BitString::from_bytes(bytes, len) }
fn bit_string_from_unpacked(bits: &[u8]) -> BitString { BitString::from_unpacked(bits) }
fn bit_string_from_hex(digits: &str, len: usize) -> Result<BitString, String> { BitString::from_hex(digits, len) }
fn bit_string_as_bytes<'s>(it: &'s BitString) -> &'s [u8] { BitString::as_bytes(it) }
fn bit_string_to_unpacked(it: &BitString) -> Vec<u8> { BitString::to_unpacked(it) }
fn bit_string_to_hex(it: &BitString) -> String { BitString::to_hex(it) }
fn bit_string_with_bytes_mirrored(it: &BitString) -> BitString { BitString::with_bytes_mirrored(it) }
fn bit_string_traits() where BitString: Clone + Debug + Default + DeserializeOwned + From<&'static lte_phy::BitSlice> + From<lte_phy::Bits> + FromIterator<bool> + PartialEq + Send + Serialize + Sync + schemars::JsonSchema + std::ops::Deref<Target = lte_phy::BitSlice> {}

fn capabilities_fields(Capabilities { name, stub, operations, specs, limits, conventions, .. }: &Capabilities) { let _: (&String, &Option<String>, &Option<Vec<Operation>>, &Option<Vec<String>>, &Limits, &Conventions) = (name, stub, operations, specs, limits, conventions); }
fn capabilities_named(name: impl Into<String>) -> Capabilities { Capabilities::named(name) }
fn capabilities_traits() where Capabilities: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn conventions_fields(Conventions { llr_sign, llr_width, llr_scale, bit_order, stream_order, symbol_scale, scrambles, .. }: &Conventions) { let _: (&LlrSign, &Option<u8>, &Option<f32>, &BitOrder, &StreamOrder, &f32, &bool) = (llr_sign, llr_width, llr_scale, bit_order, stream_order, symbol_scale, scrambles); }
fn conventions_traits() where Conventions: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn cqi_fields(Cqi { qm, rate }: &Cqi) { let _: (&usize, &f64) = (qm, rate); }
fn cqi_traits() where Cqi: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn decoded_fields(Decoded { crc_ok, payload }: &Decoded) { let _: (&bool, &BitString) = (crc_ok, payload); }
fn decoded_traits() where Decoded: Clone + Debug + DeserializeOwned + From<lte_phy::Decoded> + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn excluded_covers(it: &Excluded, operation: Operation) -> bool { Excluded::covers(it, operation, unnamed()) }
fn excluded_traits() where Excluded: Clone + Debug + DeserializeOwned + Display + Eq + PartialEq + Send + Serialize + Sync + schemars::JsonSchema + std::str::FromStr<Err = String> {}

fn format_fields(Format { link, tbs, qm, g, layers, rv, n_ir, c_init, n_symb, bit_swap }: &Format) { let _: (&Link, &usize, &usize, &usize, &usize, &usize, &Option<usize>, &u32, &Option<usize>, &Option<Vec<u8>>) = (link, tbs, qm, g, layers, rv, n_ir, c_init, n_symb, bit_swap); }
fn format_resolve(it: &Format) -> Result<lte_phy::TransportFormat, String> { Format::resolve(it) }
fn format_resolve_any(it: &Format) -> Result<lte_phy::AnyFormat, String> { Format::resolve_any(it) }
fn format_parameters(it: &Format) { let _: _ = Format::parameters(it); }
fn format_traits() where Format: Clone + Debug + DeserializeOwned + Eq + From<lte_phy::TransportFormat> + From<lte_phy::AnyFormat> + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

struct LeastImplementation;
impl Implementation for LeastImplementation {
}
struct WholeImplementation;
impl Implementation for WholeImplementation {
    fn capabilities(&self) -> Capabilities { unimplemented!() }
    fn begin_case(&mut self, _: &str) { unimplemented!() }
    fn last_words(&mut self) -> String { unimplemented!() }
    fn cqi_entry(&mut self, _: &request::CqiEntry) -> Reply<Option<Cqi>> { unimplemented!() }
    fn mcs_entry(&mut self, _: &request::McsEntry) -> Reply<Option<Mcs>> { unimplemented!() }
    fn tbs_entry(&mut self, _: &request::TbsEntry) -> Reply<Option<usize>> { unimplemented!() }
    fn downlink_assignment(&mut self, _: &request::DownlinkAssignment) -> Reply<Option<Scheduled>> { unimplemented!() }
    fn uplink_grant(&mut self, _: &request::UplinkGrant) -> Reply<Option<Scheduled>> { unimplemented!() }
    fn soft_buffer_size(&mut self, _: &request::SoftBufferSize) -> Reply<usize> { unimplemented!() }
    fn crc_attach(&mut self, _: &request::CrcAttach) -> Reply<BitString> { unimplemented!() }
    fn crc_check(&mut self, _: &request::CrcCheck) -> Reply<bool> { unimplemented!() }
    fn segment(&mut self, _: &request::Segment) -> Reply<Vec<BitString>> { unimplemented!() }
    fn desegment(&mut self, _: &request::Desegment) -> Reply<BitString> { unimplemented!() }
    fn turbo_encode(&mut self, _: &request::TurboEncode) -> Reply<BitString> { unimplemented!() }
    fn turbo_decode(&mut self, _: &request::TurboDecode) -> Reply<BitString> { unimplemented!() }
    fn rate_match(&mut self, _: &request::RateMatch) -> Reply<BitString> { unimplemented!() }
    fn rate_recover(&mut self, _: &request::RateRecover) -> Reply<Llrs> { unimplemented!() }
    fn block_lengths(&mut self, _: &request::BlockLengths) -> Reply<Vec<usize>> { unimplemented!() }
    fn concatenate(&mut self, _: &request::Concatenate) -> Reply<BitString> { unimplemented!() }
    fn deconcatenate(&mut self, _: &request::Deconcatenate) -> Reply<Vec<Llrs>> { unimplemented!() }
    fn interleave(&mut self, _: &request::Interleave) -> Reply<BitString> { unimplemented!() }
    fn deinterleave(&mut self, _: &request::Deinterleave) -> Reply<Llrs> { unimplemented!() }
    fn scrambling_seed(&mut self, _: &request::ScramblingSeed) -> Reply<u32> { unimplemented!() }
    fn scramble(&mut self, _: &request::Scramble) -> Reply<BitString> { unimplemented!() }
    fn descramble(&mut self, _: &request::Descramble) -> Reply<Llrs> { unimplemented!() }
    fn swap_bits(&mut self, _: &request::SwapBits) -> Reply<BitString> { unimplemented!() }
    fn unswap_bits(&mut self, _: &request::UnswapBits) -> Reply<Llrs> { unimplemented!() }
    fn modulate(&mut self, _: &request::Modulate) -> Reply<Vec<[f32; 2]>> { unimplemented!() }
    fn demap(&mut self, _: &request::Demap) -> Reply<Llrs> { unimplemented!() }
    fn encode(&mut self, _: &request::Encode) -> Reply<BitString> { unimplemented!() }
    fn decode(&mut self, _: &request::Decode) -> Reply<Decoded> { unimplemented!() }
    fn uci_sizes(&mut self, _: &request::UciSizes) -> Reply<UciSymbols> { unimplemented!() }
    fn uci_encode(&mut self, _: &request::UciEncode) -> Reply<MarkedBits> { unimplemented!() }
    fn uci_decode(&mut self, _: &request::UciDecode) -> Reply<Decoded> { unimplemented!() }
    fn uci_interleave(&mut self, _: &request::UciInterleave) -> Reply<MarkedBits> { unimplemented!() }
    fn uci_deinterleave(&mut self, _: &request::UciDeinterleave) -> Reply<Vec<Llrs>> { unimplemented!() }
    fn uci_scramble(&mut self, _: &request::UciScramble) -> Reply<BitString> { unimplemented!() }
    fn pusch_encode(&mut self, _: &request::PuschEncode) -> Reply<BitString> { unimplemented!() }
    fn pusch_decode(&mut self, _: &request::PuschDecode) -> Reply<PuschDecoded> { unimplemented!() }
    fn resource_elements(&mut self, _: &request::ResourceElements) -> Reply<usize> { unimplemented!() }
    fn scaled_assignment(&mut self, _: &request::ScaledAssignment) -> Reply<Option<Scheduled>> { unimplemented!() }
    fn enhanced_grant(&mut self, _: &request::EnhancedGrant) -> Reply<Option<Scheduled>> { unimplemented!() }
    fn call(&mut self, _: &Request) -> Reply<Response> { unimplemented!() }
}
fn implementation_as_object(_: &dyn Implementation) {}
fn implementation_traits() where Reference: Implementation {}

fn limits_fields(Limits { max_qm, max_qm_downlink, max_qm_uplink, max_tbs, max_k, max_code_blocks, max_layers, filler_bits, unequal_blocks, partial_bytes, downlink, uplink, limited_buffer, harq, extreme_llrs, true_llrs, beyond_scheduling, exclude, .. }: &Limits) { let _: (&usize, &Option<usize>, &Option<usize>, &usize, &Option<usize>, &Option<usize>, &usize, &bool, &bool, &bool, &bool, &bool, &bool, &bool, &bool, &bool, &bool, &Vec<Excluded>) = (max_qm, max_qm_downlink, max_qm_uplink, max_tbs, max_k, max_code_blocks, max_layers, filler_bits, unequal_blocks, partial_bytes, downlink, uplink, limited_buffer, harq, extreme_llrs, true_llrs, beyond_scheduling, exclude); }
fn limits_traits() where Limits: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn link_variants(it: &Link) { match it {
    Link::Dl | Link::Ul => {}
} }
fn link_traits() where Link: Clone + Copy + Debug + DeserializeOwned + Eq + Hash + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn llr_sign_variants(it: &LlrSign) { match it {
    LlrSign::PositiveIsZero | LlrSign::PositiveIsOne => {}
} }
fn llr_sign_traits() where LlrSign: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn llrs_fields(Llrs(x0): &Llrs) { let _: &Vec<f32> = x0; }
fn llrs_traits() where Llrs: Clone + Debug + Default + DeserializeOwned + From<Vec<f32>> + FromIterator<f32> + PartialEq + Send + Serialize + Sync + schemars::JsonSchema + std::ops::Deref<Target = [f32]> {}

fn mcs_fields(Mcs { qm, i_tbs }: &Mcs) { let _: (&usize, &String) = (qm, i_tbs); }
fn mcs_traits() where Mcs: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn operation_variants(it: &Operation) { match it {
    Operation::CqiEntry | Operation::McsEntry | Operation::TbsEntry | Operation::DownlinkAssignment |
    Operation::UplinkGrant | Operation::SoftBufferSize | Operation::CrcAttach | Operation::CrcCheck | Operation::Segment
    | Operation::Desegment | Operation::TurboEncode | Operation::TurboDecode | Operation::RateMatch |
    Operation::RateRecover | Operation::BlockLengths | Operation::Concatenate | Operation::Deconcatenate |
    Operation::Interleave | Operation::Deinterleave | Operation::ScramblingSeed | Operation::Scramble |
    Operation::Descramble | Operation::SwapBits | Operation::UnswapBits | Operation::Modulate | Operation::Demap |
    Operation::Encode | Operation::Decode | Operation::UciSizes | Operation::UciEncode | Operation::UciDecode |
    Operation::UciInterleave | Operation::UciDeinterleave | Operation::UciScramble | Operation::PuschEncode |
    Operation::PuschDecode | Operation::ResourceElements | Operation::ScaledAssignment | Operation::EnhancedGrant => {}
    _ => {}
} }
const _: &[Operation] = Operation::ALL;
fn operation_name(it: Operation) -> &'static str { Operation::name(it) }
fn operation_stage(it: Operation) -> &'static str { Operation::stage(it) }
fn operation_clause(it: Operation) -> &'static str { Operation::clause(it) }
const _: &[Operation] = Operation::FIRST_RELEASE;
fn operation_is_look_up(it: Operation) -> bool { Operation::is_look_up(it) }
fn operation_traits() where Operation: Clone + Copy + Debug + DeserializeOwned + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Serialize + Sync + schemars::JsonSchema {}

fn reference_with_decoder(it: Reference, decoder: lte_phy::turbo::Decoder) -> Reference { Reference::with_decoder(it, decoder) }
fn reference_with_spec(it: Reference, spec: std::sync::Arc<lte_spec::Spec>) -> Reference { Reference::with_spec(it, spec) }
fn reference_traits() where Reference: Clone + Default + Send + Sync {}

fn refusal_variants(it: &Refusal) { match it {
    Refusal::Unsupported(x0) => { let _: &String = x0; }
    Refusal::Error(x0) => { let _: &String = x0; }
} }
fn refusal_traits() where Refusal: Clone + Debug + Display + Eq + From<lte_phy::Error> + PartialEq + Send + Sync + std::error::Error {}

fn reply_is<T>(it: &Reply<T>) { let _: &Result<T, Refusal> = it; }

fn request_variants(it: &Request) { match it {
    Request::CqiEntry(x0) => { let _: &request::CqiEntry = x0; }
    Request::McsEntry(x0) => { let _: &request::McsEntry = x0; }
    Request::TbsEntry(x0) => { let _: &request::TbsEntry = x0; }
    Request::DownlinkAssignment(x0) => { let _: &request::DownlinkAssignment = x0; }
    Request::UplinkGrant(x0) => { let _: &request::UplinkGrant = x0; }
    Request::SoftBufferSize(x0) => { let _: &request::SoftBufferSize = x0; }
    Request::CrcAttach(x0) => { let _: &request::CrcAttach = x0; }
    Request::CrcCheck(x0) => { let _: &request::CrcCheck = x0; }
    Request::Segment(x0) => { let _: &request::Segment = x0; }
    Request::Desegment(x0) => { let _: &request::Desegment = x0; }
    Request::TurboEncode(x0) => { let _: &request::TurboEncode = x0; }
    Request::TurboDecode(x0) => { let _: &request::TurboDecode = x0; }
    Request::RateMatch(x0) => { let _: &request::RateMatch = x0; }
    Request::RateRecover(x0) => { let _: &request::RateRecover = x0; }
    Request::BlockLengths(x0) => { let _: &request::BlockLengths = x0; }
    Request::Concatenate(x0) => { let _: &request::Concatenate = x0; }
    Request::Deconcatenate(x0) => { let _: &request::Deconcatenate = x0; }
    Request::Interleave(x0) => { let _: &request::Interleave = x0; }
    Request::Deinterleave(x0) => { let _: &request::Deinterleave = x0; }
    Request::ScramblingSeed(x0) => { let _: &request::ScramblingSeed = x0; }
    Request::Scramble(x0) => { let _: &request::Scramble = x0; }
    Request::Descramble(x0) => { let _: &request::Descramble = x0; }
    Request::SwapBits(x0) => { let _: &request::SwapBits = x0; }
    Request::UnswapBits(x0) => { let _: &request::UnswapBits = x0; }
    Request::Modulate(x0) => { let _: &request::Modulate = x0; }
    Request::Demap(x0) => { let _: &request::Demap = x0; }
    Request::Encode(x0) => { let _: &request::Encode = x0; }
    Request::Decode(x0) => { let _: &request::Decode = x0; }
    Request::UciSizes(x0) => { let _: &request::UciSizes = x0; }
    Request::UciEncode(x0) => { let _: &request::UciEncode = x0; }
    Request::UciDecode(x0) => { let _: &request::UciDecode = x0; }
    Request::UciInterleave(x0) => { let _: &request::UciInterleave = x0; }
    Request::UciDeinterleave(x0) => { let _: &request::UciDeinterleave = x0; }
    Request::UciScramble(x0) => { let _: &request::UciScramble = x0; }
    Request::PuschEncode(x0) => { let _: &request::PuschEncode = x0; }
    Request::PuschDecode(x0) => { let _: &request::PuschDecode = x0; }
    Request::ResourceElements(x0) => { let _: &request::ResourceElements = x0; }
    Request::ScaledAssignment(x0) => { let _: &request::ScaledAssignment = x0; }
    Request::EnhancedGrant(x0) => { let _: &request::EnhancedGrant = x0; }
    _ => {}
} }
fn request_operation(it: &Request) -> Operation { Request::operation(it) }
fn request_parameters(it: &Request) { let _: _ = Request::parameters(it); }
fn request_transmission(it: &Request) { let _: Option<_> = Request::transmission(it); }
fn request_beyond(it: &Request) -> Option<&'static str> { Request::beyond(it, unnamed()) }
fn request_traits() where Request: Clone + Debug + DeserializeOwned + From<request::BlockLengths> + From<request::Concatenate> + From<request::CqiEntry> + From<request::CrcAttach> + From<request::CrcCheck> + From<request::Decode> + From<request::Deconcatenate> + From<request::Deinterleave> + From<request::Demap> + From<request::Descramble> + From<request::Desegment> + From<request::DownlinkAssignment> + From<request::Encode> + From<request::EnhancedGrant> + From<request::Interleave> + From<request::McsEntry> + From<request::Modulate> + From<request::PuschDecode> + From<request::PuschEncode> + From<request::RateMatch> + From<request::RateRecover> + From<request::ResourceElements> + From<request::ScaledAssignment> + From<request::Scramble> + From<request::ScramblingSeed> + From<request::Segment> + From<request::SoftBufferSize> + From<request::SwapBits> + From<request::TbsEntry> + From<request::TurboDecode> + From<request::TurboEncode> + From<request::UciDecode> + From<request::UciDeinterleave> + From<request::UciEncode> + From<request::UciInterleave> + From<request::UciScramble> + From<request::UciSizes> + From<request::UnswapBits> + From<request::UplinkGrant> + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn response_variants(it: &Response) { match it {
    Response::Bits(x0) => { let _: &BitString = x0; }
    Response::Blocks(x0) => { let _: &Vec<BitString> = x0; }
    Response::Llr(x0) => { let _: &Llrs = x0; }
    Response::LlrBlocks(x0) => { let _: &Vec<Llrs> = x0; }
    Response::CrcOk(x0) => { let _: &bool = x0; }
    Response::Lengths(x0) => { let _: &Vec<usize> = x0; }
    Response::CInit(x0) => { let _: &u32 = x0; }
    Response::Symbols(x0) => { let _: &Vec<[f32; 2]> = x0; }
    Response::Decoded(x0) => { let _: &Decoded = x0; }
    Response::Cqi(x0) => { let _: &Option<Cqi> = x0; }
    Response::Mcs(x0) => { let _: &Option<Mcs> = x0; }
    Response::Tbs(x0) => { let _: &Option<usize> = x0; }
    Response::Scheduled(x0) => { let _: &Option<Scheduled> = x0; }
    Response::NIr(x0) => { let _: &usize = x0; }
    Response::UciSymbols(x0) => { let _: &UciSymbols = x0; }
    Response::Marked(x0) => { let _: &MarkedBits = x0; }
    Response::Pusch(x0) => { let _: &PuschDecoded = x0; }
    Response::NRe(x0) => { let _: &usize = x0; }
    _ => {}
} }
fn response_traits() where Response: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn scheduled_fields(Scheduled { qm, tbs, rv }: &Scheduled) { let _: (&usize, &usize, &usize) = (qm, tbs, rv); }
fn scheduled_traits() where Scheduled: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn stream_order_variants(it: &StreamOrder) { match it {
    StreamOrder::Sequential | StreamOrder::Interleaved => {}
} }
fn stream_order_traits() where StreamOrder: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_resource_elements_fields(request::ResourceElements { n_rb_dl, cell_id, crs_ports, extended_prefix, tdd_config, special_subframe_config, subframe, cfi, prbs, second_slot_prbs, .. }: &request::ResourceElements) { let _: (&u32, &u16, &u8, &bool, &Option<u8>, &Option<u8>, &u8, &u8, &Vec<u32>, &Vec<u32>) = (n_rb_dl, cell_id, crs_ports, extended_prefix, tdd_config, special_subframe_config, subframe, cfi, prbs, second_slot_prbs); }
fn request_resource_elements_new(subframe: &lte_tables::Subframe, prbs: lte_tables::Prbs) -> request::ResourceElements { request::ResourceElements::new(subframe, prbs) }
fn request_resource_elements_to_subframe(it: &request::ResourceElements) -> lte_tables::Subframe { request::ResourceElements::to_subframe(it) }
fn request_resource_elements_slots(it: &request::ResourceElements) -> Result<[lte_tables::Prbs; 2], lte_tables::Undefined> { request::ResourceElements::slots(it) }
fn request_resource_elements_count(it: &request::ResourceElements) -> Result<usize, String> { request::ResourceElements::count(it) }
fn request_resource_elements_traits() where request::ResourceElements: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_crc_variants(it: &request::Crc) { match it {
    request::Crc::A | request::Crc::B => {}
} }
fn request_crc_traits() where request::Crc: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync + schemars::JsonSchema, lte_phy::crc::Crc: From<request::Crc> {}

fn request_crc_attach_fields(request::CrcAttach { crc, bits }: &request::CrcAttach) { let _: (&request::Crc, &BitString) = (crc, bits); }
fn request_crc_attach_traits() where request::CrcAttach: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_crc_check_fields(request::CrcCheck { crc, bits }: &request::CrcCheck) { let _: (&request::Crc, &BitString) = (crc, bits); }
fn request_crc_check_traits() where request::CrcCheck: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_segment_fields(request::Segment { bits }: &request::Segment) { let _: &BitString = bits; }
fn request_segment_traits() where request::Segment: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_desegment_fields(request::Desegment { b, blocks }: &request::Desegment) { let _: (&usize, &Vec<BitString>) = (b, blocks); }
fn request_desegment_traits() where request::Desegment: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_turbo_encode_fields(request::TurboEncode { k, filler, bits }: &request::TurboEncode) { let _: (&usize, &usize, &BitString) = (k, filler, bits); }
fn request_turbo_encode_traits() where request::TurboEncode: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_turbo_decode_fields(request::TurboDecode { k, filler, llr }: &request::TurboDecode) { let _: (&usize, &usize, &Llrs) = (k, filler, llr); }
fn request_turbo_decode_traits() where request::TurboDecode: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_rate_match_fields(request::RateMatch { k, filler, n_cb, rv, e, bits }: &request::RateMatch) { let _: (&usize, &usize, &usize, &usize, &usize, &BitString) = (k, filler, n_cb, rv, e, bits); }
fn request_rate_match_matching(it: &request::RateMatch) -> lte_phy::rate_matching::RateMatching { request::RateMatch::matching(it) }
fn request_rate_match_traits() where request::RateMatch: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_rate_recover_fields(request::RateRecover { k, filler, n_cb, rv, llr }: &request::RateRecover) { let _: (&usize, &usize, &usize, &usize, &Llrs) = (k, filler, n_cb, rv, llr); }
fn request_rate_recover_matching(it: &request::RateRecover) -> lte_phy::rate_matching::RateMatching { request::RateRecover::matching(it) }
fn request_rate_recover_traits() where request::RateRecover: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_block_lengths_fields(request::BlockLengths { g, qm, layers, c }: &request::BlockLengths) { let _: (&usize, &usize, &usize, &usize) = (g, qm, layers, c); }
fn request_block_lengths_traits() where request::BlockLengths: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_concatenate_fields(request::Concatenate { blocks }: &request::Concatenate) { let _: &Vec<BitString> = blocks; }
fn request_concatenate_traits() where request::Concatenate: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_deconcatenate_fields(request::Deconcatenate { qm, layers, c, llr }: &request::Deconcatenate) { let _: (&usize, &usize, &usize, &Llrs) = (qm, layers, c, llr); }
fn request_deconcatenate_traits() where request::Deconcatenate: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_interleave_fields(request::Interleave { qm, layers, n_symb, bits }: &request::Interleave) { let _: (&usize, &usize, &usize, &BitString) = (qm, layers, n_symb, bits); }
fn request_interleave_traits() where request::Interleave: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_deinterleave_fields(request::Deinterleave { qm, layers, n_symb, llr }: &request::Deinterleave) { let _: (&usize, &usize, &usize, &Llrs) = (qm, layers, n_symb, llr); }
fn request_deinterleave_traits() where request::Deinterleave: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_scrambling_seed_fields(request::ScramblingSeed { rnti, q, subframe, cell_id }: &request::ScramblingSeed) { let _: (&u16, &u8, &u8, &u16) = (rnti, q, subframe, cell_id); }
fn request_scrambling_seed_traits() where request::ScramblingSeed: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_scramble_fields(request::Scramble { c_init, bits }: &request::Scramble) { let _: (&u32, &BitString) = (c_init, bits); }
fn request_scramble_traits() where request::Scramble: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_descramble_fields(request::Descramble { c_init, llr }: &request::Descramble) { let _: (&u32, &Llrs) = (c_init, llr); }
fn request_descramble_traits() where request::Descramble: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_swap_bits_fields(request::SwapBits { order, bits }: &request::SwapBits) { let _: (&Vec<u8>, &BitString) = (order, bits); }
fn request_swap_bits_traits() where request::SwapBits: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_unswap_bits_fields(request::UnswapBits { order, llr }: &request::UnswapBits) { let _: (&Vec<u8>, &Llrs) = (order, llr); }
fn request_unswap_bits_traits() where request::UnswapBits: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_modulate_fields(request::Modulate { qm, bits }: &request::Modulate) { let _: (&usize, &BitString) = (qm, bits); }
fn request_modulate_traits() where request::Modulate: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_demap_fields(request::Demap { qm, noise_variance, symbols }: &request::Demap) { let _: (&usize, &f32, &Vec<[f32; 2]>) = (qm, noise_variance, symbols); }
fn request_demap_llrs(it: &request::Demap, demapping: lte_phy::modulation::Demapping) -> Reply<Llrs> { request::Demap::llrs(it, demapping) }
fn request_demap_traits() where request::Demap: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_encode_fields(request::Encode { format, payload }: &request::Encode) { let _: (&Format, &BitString) = (format, payload); }
fn request_encode_traits() where request::Encode: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_decode_fields(request::Decode { format, new_data, llr }: &request::Decode) { let _: (&Format, &bool, &Llrs) = (format, new_data, llr); }
fn request_decode_traits() where request::Decode: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_cqi_entry_fields(request::CqiEntry { spec, cqi }: &request::CqiEntry) { let _: (&String, &usize) = (spec, cqi); }
fn request_cqi_entry_traits() where request::CqiEntry: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_mcs_entry_fields(request::McsEntry { spec, mcs }: &request::McsEntry) { let _: (&String, &usize) = (spec, mcs); }
fn request_mcs_entry_traits() where request::McsEntry: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_tbs_entry_fields(request::TbsEntry { spec, i_tbs, n_prb, layers }: &request::TbsEntry) { let _: (&String, &String, &usize, &usize) = (spec, i_tbs, n_prb, layers); }
fn request_tbs_entry_traits() where request::TbsEntry: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_downlink_assignment_fields(request::DownlinkAssignment { spec, dci, rnti, mcs, rv, n_prb, layers, table_disabled, alternative_rows, special_subframe, extended_prefix, second_slot_only, tpc_bit, first, .. }: &request::DownlinkAssignment) { let _: (&String, &String, &String, &u8, &u8, &u32, &u8, &bool, &Vec<String>, &Option<u8>, &bool, &bool, &bool, &Option<request::FirstTransmission>) = (spec, dci, rnti, mcs, rv, n_prb, layers, table_disabled, alternative_rows, special_subframe, extended_prefix, second_slot_only, tpc_bit, first); }
fn request_downlink_assignment_new(spec: &str, mcs: u8, n_prb: u32) -> request::DownlinkAssignment { request::DownlinkAssignment::new(spec, mcs, n_prb) }
fn request_downlink_assignment_traits() where request::DownlinkAssignment: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_uplink_grant_fields(request::UplinkGrant { spec, dci, rnti, mcs, n_prb, layers, table_disabled, common_search_space, limited_to_16qam, tti_bundling, modulation_override, uppts_symbols, first, .. }: &request::UplinkGrant) { let _: (&String, &String, &String, &u8, &u32, &u8, &bool, &bool, &bool, &bool, &bool, &Option<u8>, &Option<request::FirstTransmission>) = (spec, dci, rnti, mcs, n_prb, layers, table_disabled, common_search_space, limited_to_16qam, tti_bundling, modulation_override, uppts_symbols, first); }
fn request_uplink_grant_new(spec: &str, mcs: u8, n_prb: u32) -> request::UplinkGrant { request::UplinkGrant::new(spec, mcs, n_prb) }
fn request_uplink_grant_traits() where request::UplinkGrant: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_scaled_assignment_fields(request::ScaledAssignment { assignment, scaling, .. }: &request::ScaledAssignment) { let _: (&request::DownlinkAssignment, &String) = (assignment, scaling); }
fn request_scaled_assignment_new(assignment: request::DownlinkAssignment, scaling: lte_tables::Scaling) -> request::ScaledAssignment { request::ScaledAssignment::new(assignment, scaling) }
fn request_scaled_assignment_traits() where request::ScaledAssignment: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_enhanced_grant_fields(request::EnhancedGrant { spec, mcs, n_prb, limited_to_16qam, modulation_override, .. }: &request::EnhancedGrant) { let _: (&String, &u8, &u32, &bool, &bool) = (spec, mcs, n_prb, limited_to_16qam, modulation_override); }
fn request_enhanced_grant_new(spec: &str, mcs: u8, n_prb: u32) -> request::EnhancedGrant { request::EnhancedGrant::new(spec, mcs, n_prb) }
fn request_enhanced_grant_to_grant(it: &request::EnhancedGrant) -> request::UplinkGrant { request::EnhancedGrant::to_grant(it) }
fn request_enhanced_grant_traits() where request::EnhancedGrant: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_first_transmission_fields(request::FirstTransmission { mcs, n_prb }: &request::FirstTransmission) { let _: (&u8, &u32) = (mcs, n_prb); }
fn request_first_transmission_traits() where request::FirstTransmission: Clone + Copy + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_soft_buffer_size_fields(request::SoftBufferSize { ue_categories, dl_categories, ue_layers, transmission_mode, alt_cqi_table, max_layers_mimo, tdd_configuration, .. }: &request::SoftBufferSize) { let _: (&Vec<String>, &Vec<String>, &u8, &u8, &String, &Option<u8>, &Option<u8>) = (ue_categories, dl_categories, ue_layers, transmission_mode, alt_cqi_table, max_layers_mimo, tdd_configuration); }
fn request_soft_buffer_size_new(ue_categories: &[&str], transmission_mode: u8) -> request::SoftBufferSize { request::SoftBufferSize::new(ue_categories, transmission_mode) }
fn request_soft_buffer_size_traits() where request::SoftBufferSize: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_uci_sizes_fields(request::UciSizes { format, .. }: &request::UciSizes) { let _: &PuschFormat = format; }
fn request_uci_sizes_new(format: PuschFormat) -> request::UciSizes { request::UciSizes::new(format) }
fn request_uci_sizes_traits() where request::UciSizes: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_uci_encode_fields(request::UciEncode { field, qm, q_prime, n_bundled, bits, .. }: &request::UciEncode) { let _: (&UciField, &usize, &usize, &usize, &BitString) = (field, qm, q_prime, n_bundled, bits); }
fn request_uci_encode_new(field: lte_phy::uci::Field, qm: usize, q_prime: usize, bits: BitString) -> request::UciEncode { request::UciEncode::new(field, qm, q_prime, bits) }
fn request_uci_encode_within(subframe: &lte_phy::uci::Subframe, field: lte_phy::uci::Field, bits: BitString) -> Option<request::UciEncode> { request::UciEncode::within(subframe, field, bits) }
fn request_uci_encode_coding(it: &request::UciEncode) -> Result<lte_phy::uci::Coding, lte_phy::Error> { request::UciEncode::coding(it) }
fn request_uci_encode_traits() where request::UciEncode: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_uci_decode_fields(request::UciDecode { field, qm, q_prime, n_bundled, o, llr, .. }: &request::UciDecode) { let _: (&UciField, &usize, &usize, &usize, &usize, &Llrs) = (field, qm, q_prime, n_bundled, o, llr); }
fn request_uci_decode_of(sent: &request::UciEncode, llr: Llrs) -> request::UciDecode { request::UciDecode::of(sent, llr) }
fn request_uci_decode_coding(it: &request::UciDecode) -> Result<lte_phy::uci::Coding, lte_phy::Error> { request::UciDecode::coding(it) }
fn request_uci_decode_traits() where request::UciDecode: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_uci_interleave_fields(request::UciInterleave { layout, ack, ri, cqi, data, .. }: &request::UciInterleave) { let _: (&UciLayout, &MarkedBits, &MarkedBits, &BitString, &BitString) = (layout, ack, ri, cqi, data); }
fn request_uci_interleave_new(layout: &lte_phy::uci::Layout, control: &lte_phy::uci::PerField<Vec<lte_phy::uci::MarkedBit>>, data: BitString) -> request::UciInterleave { request::UciInterleave::new(layout, control, data) }
fn request_uci_interleave_control(it: &request::UciInterleave) -> lte_phy::uci::PerField<Vec<lte_phy::uci::MarkedBit>> { request::UciInterleave::control(it) }
fn request_uci_interleave_traits() where request::UciInterleave: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_uci_deinterleave_fields(request::UciDeinterleave { layout, llr, .. }: &request::UciDeinterleave) { let _: (&UciLayout, &Llrs) = (layout, llr); }
fn request_uci_deinterleave_new(layout: &lte_phy::uci::Layout, llr: Llrs) -> request::UciDeinterleave { request::UciDeinterleave::new(layout, llr) }
fn request_uci_deinterleave_traits() where request::UciDeinterleave: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_uci_scramble_fields(request::UciScramble { c_init, marked, .. }: &request::UciScramble) { let _: (&u32, &MarkedBits) = (c_init, marked); }
fn request_uci_scramble_new(c_init: u32, marked: MarkedBits) -> request::UciScramble { request::UciScramble::new(c_init, marked) }
fn request_uci_scramble_traits() where request::UciScramble: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_pusch_encode_fields(request::PuschEncode { format, ack, ri, cqi, payload, .. }: &request::PuschEncode) { let _: (&PuschFormat, &BitString, &BitString, &BitString, &BitString) = (format, ack, ri, cqi, payload); }
fn request_pusch_encode_new(format: PuschFormat, payload: BitString, control: lte_phy::uci::PerField<BitString>) -> request::PuschEncode { request::PuschEncode::new(format, payload, control) }
fn request_pusch_encode_control(it: &request::PuschEncode) -> lte_phy::uci::PerField<lte_phy::Bits> { request::PuschEncode::control(it) }
fn request_pusch_encode_traits() where request::PuschEncode: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn request_pusch_decode_fields(request::PuschDecode { format, new_data, llr, .. }: &request::PuschDecode) { let _: (&PuschFormat, &bool, &Llrs) = (format, new_data, llr); }
fn request_pusch_decode_new(format: PuschFormat, new_data: bool, llr: Llrs) -> request::PuschDecode { request::PuschDecode::new(format, new_data, llr) }
fn request_pusch_decode_traits() where request::PuschDecode: Clone + Debug + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn marked_bits_traits() where MarkedBits: Clone + Debug + Default + DeserializeOwned + Display + Eq + From<Vec<lte_phy::uci::MarkedBit>> + PartialEq + Send + Serialize + Sync + TryFrom<String, Error = String> + schemars::JsonSchema + std::ops::Deref<Target = [lte_phy::uci::MarkedBit]> + std::str::FromStr<Err = String>, String: From<MarkedBits> {}

fn pusch_decoded_fields(PuschDecoded { ack, ri, cqi, data, .. }: &PuschDecoded) { let _: (&Option<Decoded>, &Option<Decoded>, &Option<Decoded>, &Option<Decoded>) = (ack, ri, cqi, data); }
const _: [&str; 4] = PuschDecoded::PART_NAMES;
fn pusch_decoded_new(control: lte_phy::uci::PerField<Option<Decoded>>, data: Option<Decoded>) -> PuschDecoded { PuschDecoded::new(control, data) }
fn pusch_decoded_parts<'s>(it: &'s PuschDecoded) -> [&'s Option<Decoded>; 4] { PuschDecoded::parts(it) }
fn pusch_decoded_parts_mut<'s>(it: &'s mut PuschDecoded) -> [&'s mut Option<Decoded>; 4] { PuschDecoded::parts_mut(it) }
fn pusch_decoded_traits() where PuschDecoded: Clone + Debug + Default + DeserializeOwned + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn pusch_format_fields(PuschFormat { tbs, qm, layers, n_prb, n_symb, extended_prefix, n_prb_initial, n_symb_initial, rv, c_init, o_ack, o_ri, o_cqi, i_offset_ack, i_offset_ri, i_offset_cqi, n_bundled, o_cqi_min, other_tbs, other_qm, other_n_prb_initial, other_n_symb_initial, .. }: &PuschFormat) { let _: (&usize, &usize, &usize, &usize, &usize, &bool, &usize, &usize, &usize, &u32, &usize, &usize, &usize, &usize, &usize, &usize, &usize, &usize, &usize, &usize, &usize, &usize) = (tbs, qm, layers, n_prb, n_symb, extended_prefix, n_prb_initial, n_symb_initial, rv, c_init, o_ack, o_ri, o_cqi, i_offset_ack, i_offset_ri, i_offset_cqi, n_bundled, o_cqi_min, other_tbs, other_qm, other_n_prb_initial, other_n_symb_initial); }
fn pusch_format_unchecked(it: &PuschFormat) -> Result<lte_phy::uci::PuschFormat, lte_phy::Error> { PuschFormat::unchecked(it) }
fn pusch_format_resolve(it: &PuschFormat) -> Result<lte_phy::uci::Subframe, lte_phy::Error> { PuschFormat::resolve(it) }
fn pusch_format_lengths(it: &PuschFormat) -> lte_phy::uci::PerField<usize> { PuschFormat::lengths(it) }
fn pusch_format_parameters(it: &PuschFormat) { let _: _ = PuschFormat::parameters(it); }
fn pusch_format_traits() where PuschFormat: Clone + Copy + Debug + Default + DeserializeOwned + Eq + From<lte_phy::uci::PuschFormat> + Hash + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn uci_field_variants(it: &UciField) { match it {
    UciField::Ack | UciField::Ri | UciField::Cqi => {}
    _ => {}
} }
fn uci_field_traits() where UciField: Clone + Copy + Debug + DeserializeOwned + Eq + From<lte_phy::uci::Field> + Hash + PartialEq + Send + Serialize + Sync + schemars::JsonSchema, lte_phy::uci::Field: From<UciField> {}

fn uci_layout_fields(UciLayout { qm, layers, n_prb, n_symb, extended_prefix, q_prime_ack, q_prime_ri, q_prime_cqi, .. }: &UciLayout) { let _: (&usize, &usize, &usize, &usize, &bool, &usize, &usize, &usize) = (qm, layers, n_prb, n_symb, extended_prefix, q_prime_ack, q_prime_ri, q_prime_cqi); }
fn uci_layout_resolve(it: &UciLayout) -> Result<lte_phy::uci::Layout, lte_phy::Error> { UciLayout::resolve(it) }
fn uci_layout_parameters(it: &UciLayout) { let _: _ = UciLayout::parameters(it); }
fn uci_layout_traits() where UciLayout: Clone + Copy + Debug + Default + DeserializeOwned + Eq + From<&'static lte_phy::uci::Layout> + Hash + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

fn uci_symbols_fields(UciSymbols { q_prime_ack, q_prime_ri, q_prime_cqi, g, .. }: &UciSymbols) { let _: (&usize, &usize, &usize, &usize) = (q_prime_ack, q_prime_ri, q_prime_cqi, g); }
fn uci_symbols_new(q_prime_ack: usize, q_prime_ri: usize, q_prime_cqi: usize, g: usize) -> UciSymbols { UciSymbols::new(q_prime_ack, q_prime_ri, q_prime_cqi, g) }
fn uci_symbols_q_prime(it: &UciSymbols) -> lte_phy::uci::PerField<usize> { UciSymbols::q_prime(it) }
fn uci_symbols_traits() where UciSymbols: Clone + Copy + Debug + DeserializeOwned + Eq + From<&'static lte_phy::uci::Layout> + PartialEq + Send + Serialize + Sync + schemars::JsonSchema {}

const _: &str = C_HEADER;
const _: &str = PROTOCOL_SCHEMA;

fn case_name<'s>(it: &'s Case) -> (&'s str, &'s str, Option<&'s str>) { (it.name(), it.catches(), it.beyond_scheduling()) }
fn case_operation(it: &Case) -> Option<Operation> { Case::operation(it) }
fn case_traits() where Case: Send + Sync {}

fn failure_fields(Failure { stage, clause, parameters, summary, first_difference, expected, actual, cause, diagnoses, after, .. }: &Failure) { let _: (&String, &String, &String, &String, &Option<usize>, &String, &String, &Option<Cause>, &Vec<usize>, &Vec<String>) = (stage, clause, parameters, summary, first_difference, expected, actual, cause, diagnoses, after); }
fn failure_traits() where Failure: Clone + Debug + Default + DeserializeOwned + Display + Send + Serialize + Sync {}

fn margin_db(db: f64) -> Option<f64> { Margin::from_db(db).map(Margin::db) }
fn margin_traits() where Margin: Clone + Copy + Debug + Display + PartialEq + Send + Sync + std::str::FromStr<Err = &'static str> {}

fn outcome_variants(it: &Outcome) { match it {
    Outcome::Pass { note } => { let _: &Option<String> = note; }
    Outcome::Fail(x0) | Outcome::Error(x0) => { let _: &Box<Failure> = x0; }
    Outcome::Unsupported { reason } => { let _: &String = reason; }
} }
fn outcome_failure<'s>(it: &'s Outcome) -> Option<&'s Failure> { Outcome::failure(it) }
fn outcome_traits() where Outcome: Clone + Debug + DeserializeOwned + Send + Serialize + Sync {}

fn random_run_fields(RandomRun { count, seed, .. }: RandomRun) -> RandomRun { RandomRun::new(count.min(RandomRun::MOST), seed) }
fn random_run_traits() where RandomRun: Clone + Copy + Debug + DeserializeOwned + Eq + PartialEq + Send + Serialize + Sync {}

fn selection_fields(Selection { filters, skip, exact, specs, exhaustive, golden, quick, random, margin, .. }: &Selection) { let _: (&Vec<String>, &Vec<String>, &bool, &Vec<std::sync::Arc<lte_spec::Spec>>, &bool, &Option<std::path::PathBuf>, &bool, &Option<RandomRun>, &Option<Margin>) = (filters, skip, exact, specs, exhaustive, golden, quick, random, margin); }
fn selection_matching(filter: &str) -> Selection { Selection::matching(filter) }
fn selection_traits() where Selection: Clone + Debug + Default + Send + Sync {}

fn suite_new(selection: &Selection, capabilities: &Capabilities) -> Result<Suite, Error> { Suite::new(selection, capabilities) }
fn suite_cases<'s>(it: &'s Suite) -> impl ExactSizeIterator<Item = &'s Case> { Suite::cases(it) }
fn suite_traits() where Suite: Send + Sync {}

fn the_types_meet(runner: &Runner, selection: &Selection, saved: &SavedFailure, responses: Responses, example: &Example, result: &CaseResult) -> Result<(), Error> {
    let suite: Suite = runner.suite(selection)?;
    let _: Option<RandomRun> = runner.run(&suite, |_| ()).random;
    let _: (Outcome, &Outcome, &Failure) = (runner.replay(saved)?, &result.outcome, &example.failure);
    let _: (&Request, &Response, bool) = (&saved.step.request, &saved.step.expect, saved.step.signs_only);
    let _: (Runner, Suite) = responses.into_run(selection.clone())?;
    Export::new(selection, Capabilities::default(), ExportFormat::Json).map(drop)
}
