//! What `lte-conformance` 0.1.0 offers.

use std::fmt::{Debug, Display};

use lte_conformance::{
    BitOrder, BitString, C_HEADER, Capabilities, Case, CaseResult, Cause, Combining,
    Conventions, Cqi, Decoded, Diagnosis, Error, Exec, Export, ExportFormat, Failure, Format,
    Harness, Implementation, KnownFailures, Limits, Link, LlrSign, Llrs, Mcs, Operation,
    Outcome, PROTOCOL_SCHEMA, Reference, Refusal, Reply, Report, Request, Response, Responses,
    Runner, Scheduled, Selection, StreamOrder, Suite, Tally, Verification, decode_blocks,
    encode_blocks, host_library, main, request, serve, verify,
};

const _: &str = C_HEADER;

const _: std::time::Duration = Exec::DEFAULT_TIMEOUT;
fn exec_shell(line: &str) -> Exec { Exec::shell(line) }
fn exec_program(program: impl Into<std::ffi::OsString>, arguments: impl IntoIterator<Item = impl Into<std::ffi::OsString>>) -> Exec { Exec::program(program, arguments) }
fn exec_with_timeout(it: Exec, timeout: std::time::Duration) -> Exec { Exec::with_timeout(it, timeout) }
fn exec_runner(it: Exec) -> Result<Runner, Error> { Exec::runner(it) }
fn exec_traits() where Exec: Clone + Debug + Send + Sync {}

fn export_new(selection: &Selection, capabilities: Capabilities, format: ExportFormat) -> Result<Export, Error> { Export::new(selection, capabilities, format) }
fn export_cases(it: &Export) -> usize { Export::cases(it) }
fn export_left_out(it: &Export) -> usize { Export::left_out(it) }
fn export_capabilities<'s>(it: &'s Export) -> &'s Capabilities { Export::capabilities(it) }
fn export_write(it: &Export, folder: &std::path::Path) -> Result<(), Error> { Export::write(it, folder) }
fn export_traits() where Export: Send + Sync {}

fn export_format_variants(it: &ExportFormat) { match it {
    ExportFormat::Json | ExportFormat::Hex | ExportFormat::Mat | ExportFormat::Bbdev => {}
    _ => {}
} }
fn export_format_traits() where ExportFormat: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

const _: &str = PROTOCOL_SCHEMA;

fn responses_read(folder: &std::path::Path, paths: &[std::path::PathBuf]) -> Result<Responses, Error> { Responses::read(folder, paths) }
fn responses_warnings<'s>(it: &'s Responses) -> &'s [String] { Responses::warnings(it) }
fn responses_into_run(it: Responses, selection: Selection) -> Result<(Runner, Suite), Error> { Responses::into_run(it, selection) }
fn responses_traits() where Responses: Send + Sync {}

fn call_host_library(path: &std::path::Path) -> std::io::Result<()> { host_library(path) }
fn call_serve(implementation: &mut dyn Implementation, input: impl std::io::BufRead, output: impl std::io::Write) -> std::io::Result<()> { serve(implementation, input, output) }

fn cause_variants(it: &Cause) { match it {
    Cause::NoAnswer | Cause::LlrSign | Cause::BitOrder | Cause::StreamOrder | Cause::TableCell |
    Cause::WrongTable | Cause::ImplicitMcs | Cause::MissingBound | Cause::LookUpRule | Cause::Crc |
    Cause::ZeroCrc | Cause::Silence | Cause::VerdictAlwaysGood | Cause::StaleVerdict | Cause::CrcUnchecked |
    Cause::CrcLeftInOutput | Cause::Segmentation | Cause::BlockOrder | Cause::FillerBits | Cause::PartialBytes
    | Cause::TailOrder | Cause::TurboInterleaver | Cause::TurboTrellis | Cause::BlockAlignment |
    Cause::ShortBlocks | Cause::ExtremeLlrs | Cause::RvIgnored | Cause::NeedsRv0First | Cause::SoftBufferLimit
    | Cause::StartOffset | Cause::Repetition | Cause::SubblockInterleaver | Cause::SplitOfG |
    Cause::ChannelInterleaver | Cause::Scrambling | Cause::BitSwap | Cause::ConstellationPoint |
    Cause::Normalisation | Cause::NoiseVariance | Cause::LlrSaturation | Cause::HarqNotCombined |
    Cause::StaleSoftBits | Cause::ErrorFloor | Cause::WeakDecoder | Cause::SpecBreaksRule | Cause::Unknown =>
    {}
    _ => {}
} }
fn cause_title(it: Cause) -> &'static str { Cause::title(it) }
fn cause_advice(it: Cause) -> &'static str { Cause::advice(it) }
fn cause_traits() where Cause: Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + Send + Sync + serde::Serialize + serde::de::DeserializeOwned + std::hash::Hash {}

fn diagnosis_fields(Diagnosis { cause, evidence, cases, smallest, .. }: &Diagnosis) { let _: (&Cause, &String, &usize, &String) = (cause, evidence, cases, smallest); }
fn diagnosis_traits() where Diagnosis: Clone + Debug + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn error_variants(it: &Error) { match it {
    Error::Start(x0) => { let _: &String = x0; }
    Error::Golden(_) => {}
    Error::Spec { spec, cause } => { let _: (&String, &String) = (spec, cause); }
    Error::File(_) => {}
    Error::Content { name, cause } => { let _: (&String, &String) = (name, cause); }
    _ => {}
} }
fn error_traits() where Error: Debug + Display + Send + Sync + std::error::Error {}

fn known_failures_read(path: &std::path::Path) -> Result<KnownFailures, Error> { KnownFailures::read(path) }
fn known_failures_parse(name: &str, text: &str) -> Result<KnownFailures, Error> { KnownFailures::parse(name, text) }
fn known_failures_listing(report: &Report) -> String { KnownFailures::listing(report) }
fn known_failures_apply(it: &KnownFailures, report: &mut Report) { KnownFailures::apply(it, report) }
fn known_failures_traits() where KnownFailures: Clone + Debug + Default + Send + Sync {}

fn harness_known_failures(it: Harness, path: impl Into<std::path::PathBuf>) -> Harness { Harness::known_failures(it, path) }
fn harness_spec(it: Harness, name_or_path: impl Into<String>) -> Harness { Harness::spec(it, name_or_path) }
fn harness_exhaustive(it: Harness) -> Harness { Harness::exhaustive(it) }
fn harness_run<I: Implementation + 'static>(it: Harness, new: impl Fn() -> I + Send + Sync + 'static) -> std::process::ExitCode { Harness::run(it, new) }
fn harness_traits() where Harness: Clone + Debug + Default + Send + Sync {}

fn call_main<I: Implementation + 'static>(new: impl Fn() -> I + Send + Sync + 'static) -> std::process::ExitCode { main(new) }

fn bit_order_variants(it: &BitOrder) { match it {
    BitOrder::MsbFirst | BitOrder::LsbFirst => {}
} }
fn bit_order_traits() where BitOrder: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn bit_string_from_bytes(bytes: impl Into<Vec<u8>>, len: usize) -> BitString { BitString::from_bytes(bytes, len) }
fn bit_string_from_unpacked(bits: &[u8]) -> BitString { BitString::from_unpacked(bits) }
fn bit_string_from_hex(digits: &str, len: usize) -> Result<BitString, String> { BitString::from_hex(digits, len) }
fn bit_string_as_bytes<'s>(it: &'s BitString) -> &'s [u8] { BitString::as_bytes(it) }
fn bit_string_to_unpacked(it: &BitString) -> Vec<u8> { BitString::to_unpacked(it) }
fn bit_string_to_hex(it: &BitString) -> String { BitString::to_hex(it) }
fn bit_string_with_bytes_mirrored(it: &BitString) -> BitString { BitString::with_bytes_mirrored(it) }
fn bit_string_traits() where BitString: Clone + Debug + Default + FromIterator<bool> + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned + std::ops::Deref {}

fn capabilities_fields(Capabilities { name, operations, specs, limits, conventions, .. }: &Capabilities) { let _: (&String, &Option<Vec<Operation>>, &Option<Vec<String>>, &Limits, &Conventions) = (name, operations, specs, limits, conventions); }
fn capabilities_named(name: impl Into<String>) -> Capabilities { Capabilities::named(name) }
fn capabilities_traits() where Capabilities: Clone + Debug + Default + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn conventions_fields(Conventions { llr_sign, llr_width, llr_scale, bit_order, stream_order, symbol_scale, scrambles, .. }: &Conventions) { let _: (&LlrSign, &Option<u8>, &Option<f32>, &BitOrder, &StreamOrder, &f32, &bool) = (llr_sign, llr_width, llr_scale, bit_order, stream_order, symbol_scale, scrambles); }
fn conventions_traits() where Conventions: Clone + Debug + Default + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn cqi_fields(Cqi { qm, rate }: &Cqi) { let _: (&usize, &f64) = (qm, rate); }
fn cqi_traits() where Cqi: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn decoded_fields(Decoded { crc_ok, payload }: &Decoded) { let _: (&bool, &BitString) = (crc_ok, payload); }
fn decoded_traits() where Decoded: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn format_fields(Format { link, tbs, qm, g, layers, rv, n_ir, c_init, n_symb, bit_swap }: &Format) { let _: (&Link, &usize, &usize, &usize, &usize, &usize, &Option<usize>, &u32, &Option<usize>, &Option<Vec<u8>>) = (link, tbs, qm, g, layers, rv, n_ir, c_init, n_symb, bit_swap); }
fn format_resolve(it: &Format) -> Result<lte_phy::TransportFormat, String> { Format::resolve(it) }
fn format_traits() where Format: Clone + Debug + Eq + PartialEq + Send + Sync + From<lte_phy::TransportFormat> + serde::Serialize + serde::de::DeserializeOwned {}

struct LeastImplementation;
impl Implementation for LeastImplementation {}
struct WholeImplementation;
impl Implementation for WholeImplementation {
    fn capabilities(&self) -> Capabilities { unreachable!() }
    fn begin_case(&mut self, _: &str) { unreachable!() }
    fn cqi_entry(&mut self, _: &request::CqiEntry) -> Reply<Option<Cqi>> { unreachable!() }
    fn mcs_entry(&mut self, _: &request::McsEntry) -> Reply<Option<Mcs>> { unreachable!() }
    fn tbs_entry(&mut self, _: &request::TbsEntry) -> Reply<Option<usize>> { unreachable!() }
    fn downlink_assignment(&mut self, _: &request::DownlinkAssignment) -> Reply<Option<Scheduled>> { unreachable!() }
    fn uplink_grant(&mut self, _: &request::UplinkGrant) -> Reply<Option<Scheduled>> { unreachable!() }
    fn soft_buffer_size(&mut self, _: &request::SoftBufferSize) -> Reply<usize> { unreachable!() }
    fn crc_attach(&mut self, _: &request::CrcAttach) -> Reply<BitString> { unreachable!() }
    fn crc_check(&mut self, _: &request::CrcCheck) -> Reply<bool> { unreachable!() }
    fn segment(&mut self, _: &request::Segment) -> Reply<Vec<BitString>> { unreachable!() }
    fn desegment(&mut self, _: &request::Desegment) -> Reply<BitString> { unreachable!() }
    fn turbo_encode(&mut self, _: &request::TurboEncode) -> Reply<BitString> { unreachable!() }
    fn turbo_decode(&mut self, _: &request::TurboDecode) -> Reply<BitString> { unreachable!() }
    fn rate_match(&mut self, _: &request::RateMatch) -> Reply<BitString> { unreachable!() }
    fn rate_recover(&mut self, _: &request::RateRecover) -> Reply<Llrs> { unreachable!() }
    fn block_lengths(&mut self, _: &request::BlockLengths) -> Reply<Vec<usize>> { unreachable!() }
    fn concatenate(&mut self, _: &request::Concatenate) -> Reply<BitString> { unreachable!() }
    fn deconcatenate(&mut self, _: &request::Deconcatenate) -> Reply<Vec<Llrs>> { unreachable!() }
    fn interleave(&mut self, _: &request::Interleave) -> Reply<BitString> { unreachable!() }
    fn deinterleave(&mut self, _: &request::Deinterleave) -> Reply<Llrs> { unreachable!() }
    fn scrambling_seed(&mut self, _: &request::ScramblingSeed) -> Reply<u32> { unreachable!() }
    fn scramble(&mut self, _: &request::Scramble) -> Reply<BitString> { unreachable!() }
    fn descramble(&mut self, _: &request::Descramble) -> Reply<Llrs> { unreachable!() }
    fn swap_bits(&mut self, _: &request::SwapBits) -> Reply<BitString> { unreachable!() }
    fn unswap_bits(&mut self, _: &request::UnswapBits) -> Reply<Llrs> { unreachable!() }
    fn modulate(&mut self, _: &request::Modulate) -> Reply<Vec<[f32; 2]>> { unreachable!() }
    fn demap(&mut self, _: &request::Demap) -> Reply<Llrs> { unreachable!() }
    fn encode(&mut self, _: &request::Encode) -> Reply<BitString> { unreachable!() }
    fn decode(&mut self, _: &request::Decode) -> Reply<Decoded> { unreachable!() }
    fn call(&mut self, _: &Request) -> Reply<Response> { unreachable!() }
}
fn implementation_as_object(_: &dyn Implementation) {}

fn limits_fields(Limits { max_qm, max_tbs, max_layers, filler_bits, unequal_blocks, partial_bytes, downlink, uplink, limited_buffer, harq, extreme_llrs, true_llrs, .. }: &Limits) { let _: (&usize, &usize, &usize, &bool, &bool, &bool, &bool, &bool, &bool, &bool, &bool, &bool) = (max_qm, max_tbs, max_layers, filler_bits, unequal_blocks, partial_bytes, downlink, uplink, limited_buffer, harq, extreme_llrs, true_llrs); }
fn limits_traits() where Limits: Clone + Debug + Default + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn link_variants(it: &Link) { match it {
    Link::Dl | Link::Ul => {}
} }
fn link_traits() where Link: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned + std::hash::Hash {}

fn llr_sign_variants(it: &LlrSign) { match it {
    LlrSign::PositiveIsZero | LlrSign::PositiveIsOne => {}
} }
fn llr_sign_traits() where LlrSign: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn llrs_fields(Llrs(x0): &Llrs) { let _: &Vec<f32> = x0; }
fn llrs_traits() where Llrs: Clone + Debug + Default + From<Vec<f32>> + FromIterator<f32> + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned + std::ops::Deref {}

fn mcs_fields(Mcs { qm, i_tbs }: &Mcs) { let _: (&usize, &String) = (qm, i_tbs); }
fn mcs_traits() where Mcs: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn operation_variants(it: &Operation) { match it {
    Operation::CqiEntry | Operation::McsEntry | Operation::TbsEntry | Operation::DownlinkAssignment |
    Operation::UplinkGrant | Operation::SoftBufferSize | Operation::CrcAttach | Operation::CrcCheck |
    Operation::Segment | Operation::Desegment | Operation::TurboEncode | Operation::TurboDecode |
    Operation::RateMatch | Operation::RateRecover | Operation::BlockLengths | Operation::Concatenate |
    Operation::Deconcatenate | Operation::Interleave | Operation::Deinterleave | Operation::ScramblingSeed |
    Operation::Scramble | Operation::Descramble | Operation::SwapBits | Operation::UnswapBits |
    Operation::Modulate | Operation::Demap | Operation::Encode | Operation::Decode => {}
    _ => {}
} }
const _: &[Operation] = Operation::ALL;
fn operation_name(it: Operation) -> &'static str { Operation::name(it) }
fn operation_stage(it: Operation) -> &'static str { Operation::stage(it) }
fn operation_clause(it: Operation) -> &'static str { Operation::clause(it) }
fn operation_traits() where Operation: Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + Send + Sync + serde::Serialize + serde::de::DeserializeOwned + std::hash::Hash {}

fn reference_with_decoder(it: Reference, decoder: lte_phy::turbo::Decoder) -> Reference { Reference::with_decoder(it, decoder) }
fn reference_with_spec(it: Reference, spec: std::sync::Arc<lte_spec::Spec>) -> Reference { Reference::with_spec(it, spec) }
fn reference_traits() where Reference: Clone + Default + Implementation + Send + Sync {}

fn refusal_variants(it: &Refusal) { match it {
    Refusal::Unsupported(x0) => { let _: &String = x0; }
    Refusal::Error(x0) => { let _: &String = x0; }
} }
fn refusal_traits() where Refusal: Clone + Debug + Display + Eq + PartialEq + Send + Sync + From<lte_phy::Error> + std::error::Error {}

fn alias_reply<T>(_: &Reply<T>) {}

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
    _ => {}
} }
fn request_operation(it: &Request) -> Operation { Request::operation(it) }
fn request_traits() where Request: Clone + Debug + PartialEq + Send + Sync + From<request::BlockLengths> + From<request::Concatenate> + From<request::CqiEntry> + From<request::CrcAttach> + From<request::CrcCheck> + From<request::Decode> + From<request::Deconcatenate> + From<request::Deinterleave> + From<request::Demap> + From<request::Descramble> + From<request::Desegment> + From<request::DownlinkAssignment> + From<request::Encode> + From<request::Interleave> + From<request::McsEntry> + From<request::Modulate> + From<request::RateMatch> + From<request::RateRecover> + From<request::Scramble> + From<request::ScramblingSeed> + From<request::Segment> + From<request::SoftBufferSize> + From<request::SwapBits> + From<request::TbsEntry> + From<request::TurboDecode> + From<request::TurboEncode> + From<request::UnswapBits> + From<request::UplinkGrant> + serde::Serialize + serde::de::DeserializeOwned {}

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
    _ => {}
} }
fn response_traits() where Response: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn scheduled_fields(Scheduled { qm, tbs, rv }: &Scheduled) { let _: (&usize, &usize, &usize) = (qm, tbs, rv); }
fn scheduled_traits() where Scheduled: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn stream_order_variants(it: &StreamOrder) { match it {
    StreamOrder::Sequential | StreamOrder::Interleaved => {}
} }
fn stream_order_traits() where StreamOrder: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_crc_variants(it: &request::Crc) { match it {
    request::Crc::A | request::Crc::B => {}
} }
fn request_crc_into_lte_phycrc_crc() where lte_phy::crc::Crc: From<request::Crc> {}
fn request_crc_traits() where request::Crc: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_crc_attach_fields(request::CrcAttach { crc, bits }: &request::CrcAttach) { let _: (&request::Crc, &BitString) = (crc, bits); }
fn request_crc_attach_into_request() where Request: From<request::CrcAttach> {}
fn request_crc_attach_traits() where request::CrcAttach: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_crc_check_fields(request::CrcCheck { crc, bits }: &request::CrcCheck) { let _: (&request::Crc, &BitString) = (crc, bits); }
fn request_crc_check_into_request() where Request: From<request::CrcCheck> {}
fn request_crc_check_traits() where request::CrcCheck: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_segment_fields(request::Segment { bits }: &request::Segment) { let _: &BitString = bits; }
fn request_segment_into_request() where Request: From<request::Segment> {}
fn request_segment_traits() where request::Segment: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_desegment_fields(request::Desegment { b, blocks }: &request::Desegment) { let _: (&usize, &Vec<BitString>) = (b, blocks); }
fn request_desegment_into_request() where Request: From<request::Desegment> {}
fn request_desegment_traits() where request::Desegment: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_turbo_encode_fields(request::TurboEncode { k, filler, bits }: &request::TurboEncode) { let _: (&usize, &usize, &BitString) = (k, filler, bits); }
fn request_turbo_encode_into_request() where Request: From<request::TurboEncode> {}
fn request_turbo_encode_traits() where request::TurboEncode: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_turbo_decode_fields(request::TurboDecode { k, filler, llr }: &request::TurboDecode) { let _: (&usize, &usize, &Llrs) = (k, filler, llr); }
fn request_turbo_decode_into_request() where Request: From<request::TurboDecode> {}
fn request_turbo_decode_traits() where request::TurboDecode: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_rate_match_fields(request::RateMatch { k, filler, n_cb, rv, e, bits }: &request::RateMatch) { let _: (&usize, &usize, &usize, &usize, &usize, &BitString) = (k, filler, n_cb, rv, e, bits); }
fn request_rate_match_matching(it: &request::RateMatch) -> lte_phy::rate_matching::RateMatching { request::RateMatch::matching(it) }
fn request_rate_match_into_request() where Request: From<request::RateMatch> {}
fn request_rate_match_traits() where request::RateMatch: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_rate_recover_fields(request::RateRecover { k, filler, n_cb, rv, llr }: &request::RateRecover) { let _: (&usize, &usize, &usize, &usize, &Llrs) = (k, filler, n_cb, rv, llr); }
fn request_rate_recover_matching(it: &request::RateRecover) -> lte_phy::rate_matching::RateMatching { request::RateRecover::matching(it) }
fn request_rate_recover_into_request() where Request: From<request::RateRecover> {}
fn request_rate_recover_traits() where request::RateRecover: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_block_lengths_fields(request::BlockLengths { g, qm, layers, c }: &request::BlockLengths) { let _: (&usize, &usize, &usize, &usize) = (g, qm, layers, c); }
fn request_block_lengths_into_request() where Request: From<request::BlockLengths> {}
fn request_block_lengths_traits() where request::BlockLengths: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_concatenate_fields(request::Concatenate { blocks }: &request::Concatenate) { let _: &Vec<BitString> = blocks; }
fn request_concatenate_into_request() where Request: From<request::Concatenate> {}
fn request_concatenate_traits() where request::Concatenate: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_deconcatenate_fields(request::Deconcatenate { qm, layers, c, llr }: &request::Deconcatenate) { let _: (&usize, &usize, &usize, &Llrs) = (qm, layers, c, llr); }
fn request_deconcatenate_into_request() where Request: From<request::Deconcatenate> {}
fn request_deconcatenate_traits() where request::Deconcatenate: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_interleave_fields(request::Interleave { qm, layers, n_symb, bits }: &request::Interleave) { let _: (&usize, &usize, &usize, &BitString) = (qm, layers, n_symb, bits); }
fn request_interleave_into_request() where Request: From<request::Interleave> {}
fn request_interleave_traits() where request::Interleave: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_deinterleave_fields(request::Deinterleave { qm, layers, n_symb, llr }: &request::Deinterleave) { let _: (&usize, &usize, &usize, &Llrs) = (qm, layers, n_symb, llr); }
fn request_deinterleave_into_request() where Request: From<request::Deinterleave> {}
fn request_deinterleave_traits() where request::Deinterleave: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_scrambling_seed_fields(request::ScramblingSeed { rnti, q, subframe, cell_id }: &request::ScramblingSeed) { let _: (&u16, &u8, &u8, &u16) = (rnti, q, subframe, cell_id); }
fn request_scrambling_seed_into_request() where Request: From<request::ScramblingSeed> {}
fn request_scrambling_seed_traits() where request::ScramblingSeed: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_scramble_fields(request::Scramble { c_init, bits }: &request::Scramble) { let _: (&u32, &BitString) = (c_init, bits); }
fn request_scramble_into_request() where Request: From<request::Scramble> {}
fn request_scramble_traits() where request::Scramble: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_descramble_fields(request::Descramble { c_init, llr }: &request::Descramble) { let _: (&u32, &Llrs) = (c_init, llr); }
fn request_descramble_into_request() where Request: From<request::Descramble> {}
fn request_descramble_traits() where request::Descramble: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_swap_bits_fields(request::SwapBits { order, bits }: &request::SwapBits) { let _: (&Vec<u8>, &BitString) = (order, bits); }
fn request_swap_bits_into_request() where Request: From<request::SwapBits> {}
fn request_swap_bits_traits() where request::SwapBits: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_unswap_bits_fields(request::UnswapBits { order, llr }: &request::UnswapBits) { let _: (&Vec<u8>, &Llrs) = (order, llr); }
fn request_unswap_bits_into_request() where Request: From<request::UnswapBits> {}
fn request_unswap_bits_traits() where request::UnswapBits: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_modulate_fields(request::Modulate { qm, bits }: &request::Modulate) { let _: (&usize, &BitString) = (qm, bits); }
fn request_modulate_into_request() where Request: From<request::Modulate> {}
fn request_modulate_traits() where request::Modulate: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_demap_fields(request::Demap { qm, noise_variance, symbols }: &request::Demap) { let _: (&usize, &f32, &Vec<[f32; 2]>) = (qm, noise_variance, symbols); }
fn request_demap_llrs(it: &request::Demap, demapping: lte_phy::modulation::Demapping) -> Reply<Llrs> { request::Demap::llrs(it, demapping) }
fn request_demap_into_request() where Request: From<request::Demap> {}
fn request_demap_traits() where request::Demap: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_encode_fields(request::Encode { format, payload }: &request::Encode) { let _: (&Format, &BitString) = (format, payload); }
fn request_encode_into_request() where Request: From<request::Encode> {}
fn request_encode_traits() where request::Encode: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_decode_fields(request::Decode { format, new_data, llr }: &request::Decode) { let _: (&Format, &bool, &Llrs) = (format, new_data, llr); }
fn request_decode_into_request() where Request: From<request::Decode> {}
fn request_decode_traits() where request::Decode: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_cqi_entry_fields(request::CqiEntry { spec, cqi }: &request::CqiEntry) { let _: (&String, &usize) = (spec, cqi); }
fn request_cqi_entry_into_request() where Request: From<request::CqiEntry> {}
fn request_cqi_entry_traits() where request::CqiEntry: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_mcs_entry_fields(request::McsEntry { spec, mcs }: &request::McsEntry) { let _: (&String, &usize) = (spec, mcs); }
fn request_mcs_entry_into_request() where Request: From<request::McsEntry> {}
fn request_mcs_entry_traits() where request::McsEntry: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_tbs_entry_fields(request::TbsEntry { spec, i_tbs, n_prb, layers }: &request::TbsEntry) { let _: (&String, &String, &usize, &usize) = (spec, i_tbs, n_prb, layers); }
fn request_tbs_entry_into_request() where Request: From<request::TbsEntry> {}
fn request_tbs_entry_traits() where request::TbsEntry: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_downlink_assignment_fields(request::DownlinkAssignment { spec, dci, rnti, mcs, rv, n_prb, layers, table_disabled, alternative_rows, special_subframe, extended_prefix, second_slot_only, tpc_bit, first, .. }: &request::DownlinkAssignment) { let _: (&String, &String, &String, &u8, &u8, &u32, &u8, &bool, &Vec<String>, &Option<u8>, &bool, &bool, &bool, &Option<request::FirstTransmission>) = (spec, dci, rnti, mcs, rv, n_prb, layers, table_disabled, alternative_rows, special_subframe, extended_prefix, second_slot_only, tpc_bit, first); }
fn request_downlink_assignment_new(spec: &str, mcs: u8, n_prb: u32) -> request::DownlinkAssignment { request::DownlinkAssignment::new(spec, mcs, n_prb) }
fn request_downlink_assignment_into_request() where Request: From<request::DownlinkAssignment> {}
fn request_downlink_assignment_traits() where request::DownlinkAssignment: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_uplink_grant_fields(request::UplinkGrant { spec, dci, rnti, mcs, n_prb, layers, table_disabled, common_search_space, limited_to_16qam, tti_bundling, modulation_override, uppts_symbols, first, .. }: &request::UplinkGrant) { let _: (&String, &String, &String, &u8, &u32, &u8, &bool, &bool, &bool, &bool, &bool, &Option<u8>, &Option<request::FirstTransmission>) = (spec, dci, rnti, mcs, n_prb, layers, table_disabled, common_search_space, limited_to_16qam, tti_bundling, modulation_override, uppts_symbols, first); }
fn request_uplink_grant_new(spec: &str, mcs: u8, n_prb: u32) -> request::UplinkGrant { request::UplinkGrant::new(spec, mcs, n_prb) }
fn request_uplink_grant_into_request() where Request: From<request::UplinkGrant> {}
fn request_uplink_grant_traits() where request::UplinkGrant: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_first_transmission_fields(request::FirstTransmission { mcs, n_prb }: &request::FirstTransmission) { let _: (&u8, &u32) = (mcs, n_prb); }
fn request_first_transmission_traits() where request::FirstTransmission: Clone + Copy + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn request_soft_buffer_size_fields(request::SoftBufferSize { ue_categories, dl_categories, ue_layers, transmission_mode, alt_cqi_table, max_layers_mimo, tdd_configuration, .. }: &request::SoftBufferSize) { let _: (&Vec<String>, &Vec<String>, &u8, &u8, &String, &Option<u8>, &Option<u8>) = (ue_categories, dl_categories, ue_layers, transmission_mode, alt_cqi_table, max_layers_mimo, tdd_configuration); }
fn request_soft_buffer_size_new(ue_categories: &[&str], transmission_mode: u8) -> request::SoftBufferSize { request::SoftBufferSize::new(ue_categories, transmission_mode) }
fn request_soft_buffer_size_into_request() where Request: From<request::SoftBufferSize> {}
fn request_soft_buffer_size_traits() where request::SoftBufferSize: Clone + Debug + PartialEq + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn failure_fields(Failure { stage, clause, parameters, summary, first_difference, expected, actual, cause, .. }: &Failure) { let _: (&String, &String, &String, &String, &Option<usize>, &String, &String, &Option<Cause>) = (stage, clause, parameters, summary, first_difference, expected, actual, cause); }
fn failure_traits() where Failure: Clone + Debug + Default + Display + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn outcome_variants(it: &Outcome) { match it {
    Outcome::Pass { note } => { let _: &Option<String> = note; }
    Outcome::Fail(x0) => { let _: &Box<Failure> = x0; }
    Outcome::Unsupported { reason } => { let _: &String = reason; }
    Outcome::Error(x0) => { let _: &Box<Failure> = x0; }
} }
fn outcome_failure<'s>(it: &'s Outcome) -> Option<&'s Failure> { Outcome::failure(it) }
fn outcome_traits() where Outcome: Clone + Debug + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn combining_variants(it: &Combining) { match it {
    Combining::Never | Combining::UntilGood => {}
} }
fn combining_traits() where Combining: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn verification_fields(Verification { kind, checked, mismatches, .. }: &Verification) { let _: (&&'static str, &usize, &Vec<String>) = (kind, checked, mismatches); }
fn verification_traits() where Verification: Clone + Debug + Send + Sync {}

fn call_decode_blocks(name: &str, text: &str, decoder: lte_phy::turbo::Decoder, combining: Combining) -> impl Iterator<Item = Result<String, Error>> { decode_blocks(name, text, decoder, combining) }
fn call_encode_blocks(name: &str, text: &str) -> impl Iterator<Item = Result<String, Error>> { encode_blocks(name, text) }
fn call_verify(name: &str, text: &str) -> Result<Verification, Error> { verify(name, text) }

fn case_result_fields(CaseResult { name, catches, operation, outcome, known, seconds, .. }: &CaseResult) { let _: (&String, &String, &Option<Operation>, &Outcome, &bool, &f64) = (name, catches, operation, outcome, known, seconds); }
fn case_result_stage<'s>(it: &'s CaseResult) -> &'s str { CaseResult::stage(it) }
fn case_result_traits() where CaseResult: Clone + Debug + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn report_fields(Report { suite_version, manifest_sha256, implementation, specs, specs_left_out, filters, exhaustive, rerun, diagnoses, stale, cases, .. }: &Report) { let _: (&String, &String, &Capabilities, &Vec<String>, &Vec<String>, &Vec<String>, &bool, &String, &Vec<Diagnosis>, &Vec<String>, &Vec<CaseResult>) = (suite_version, manifest_sha256, implementation, specs, specs_left_out, filters, exhaustive, rerun, diagnoses, stale, cases); }
fn report_to_junit(it: &Report) -> String { Report::to_junit(it) }
fn report_open_diagnoses<'s>(it: &'s Report) -> impl Iterator<Item = (&'s Diagnosis, &'s CaseResult)> { Report::open_diagnoses(it) }
fn report_explain(it: &Report, case: &CaseResult) -> Option<String> { Report::explain(it, case) }
fn report_not_covered(it: &Report) -> Vec<String> { Report::not_covered(it) }
fn report_passed(it: &Report) -> bool { Report::passed(it) }
fn report_checked_something(it: &Report) -> bool { Report::checked_something(it) }
fn report_total(it: &Report) -> Tally { Report::total(it) }
fn report_stages<'s>(it: &'s Report) -> impl Iterator<Item = (&'s str, &'s [CaseResult])> { Report::stages(it) }
fn report_to_json(it: &Report) -> String { Report::to_json(it) }
fn report_from_json(name: &str, text: &str) -> Result<Report, Error> { Report::from_json(name, text) }
fn report_traits() where Report: Clone + Debug + Display + Send + Sync + serde::Serialize + serde::de::DeserializeOwned {}

fn tally_fields(Tally { passed, failed, errors, known, unsupported, .. }: &Tally) { let _: (&usize, &usize, &usize, &usize, &usize) = (passed, failed, errors, known, unsupported); }
fn tally_traits() where Tally: Clone + Copy + Debug + Default + Eq + FromIterator<&'static CaseResult> + PartialEq + Send + Sync + serde::Serialize {}

fn runner_new(factory: impl Fn() -> Result<Box<dyn Implementation>, String> + Send + Sync + 'static) -> Result<Runner, Error> { Runner::new(factory) }
fn runner_with_threads(it: Runner, threads: std::num::NonZeroUsize) -> Runner { Runner::with_threads(it, threads) }
fn runner_with_rerun_command(it: Runner, command: impl Into<String>) -> Runner { Runner::with_rerun_command(it, command) }
fn runner_capabilities<'s>(it: &'s Runner) -> &'s Capabilities { Runner::capabilities(it) }
fn runner_suite(it: &Runner, selection: &Selection) -> Result<Suite, Error> { Runner::suite(it, selection) }
fn runner_run(it: &Runner, suite: &Suite, progress: impl Fn(&CaseResult) + Sync) -> Report { Runner::run(it, suite, progress) }
fn runner_traits() where Runner: Send + Sync {}

fn case_name<'s>(it: &'s Case) -> &'s str { Case::name(it) }
fn case_catches<'s>(it: &'s Case) -> &'s str { Case::catches(it) }
fn case_operation(it: &Case) -> Option<Operation> { Case::operation(it) }
fn case_traits() where Case: Send + Sync {}

fn selection_fields(Selection { filters, skip, exact, specs, exhaustive, golden, .. }: &Selection) { let _: (&Vec<String>, &Vec<String>, &bool, &Vec<std::sync::Arc<lte_spec::Spec>>, &bool, &Option<std::path::PathBuf>) = (filters, skip, exact, specs, exhaustive, golden); }
fn selection_matching(filter: &str) -> Selection { Selection::matching(filter) }
fn selection_traits() where Selection: Clone + Debug + Default + Send + Sync {}

fn suite_new(selection: &Selection, capabilities: &Capabilities) -> Result<Suite, Error> { Suite::new(selection, capabilities) }
fn suite_cases<'s>(it: &'s Suite) -> impl ExactSizeIterator<Item = &'s Case> { Suite::cases(it) }
fn suite_traits() where Suite: Send + Sync {}
