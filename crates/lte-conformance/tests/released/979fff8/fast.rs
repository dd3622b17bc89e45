//! What `lte-fast` 0.1.0 offers.

use std::fmt::{Debug, Display};

use lte_fast::{
    Backend, BackendError, Decoded, DecoderOptions, Noise, Receiver, SoftBuffer, Transmitter,
    Workload, demap, modulate, stages,
};

fn call_stages_crc_parity(crc: lte_phy::crc::Crc, length: usize, bytes: &[u8]) -> Result<u32, lte_phy::Error> { stages::crc_parity(crc, length, bytes) }
fn call_stages_turbo_encode(backend: Backend, block: &[u8]) -> Result<Vec<u8>, lte_phy::Error> { stages::turbo_encode(backend, block) }
fn call_stages_rate_match(backend: Backend, matching: &lte_phy::rate_matching::RateMatching, codeword: &[u8]) -> Result<Vec<u8>, lte_phy::Error> { stages::rate_match(backend, matching, codeword) }
fn call_stages_rate_recover(backend: Backend, matching: &lte_phy::rate_matching::RateMatching, received: &[f32], codeword: &mut [f32]) -> Result<(), lte_phy::Error> { stages::rate_recover(backend, matching, received, codeword) }
fn call_stages_scramble(c_init: u32, length: usize, bytes: &[u8]) -> Result<Vec<u8>, lte_phy::Error> { stages::scramble(c_init, length, bytes) }
fn call_stages_descramble(backend: Backend, c_init: u32, llrs: &mut [f32]) -> Result<(), lte_phy::Error> { stages::descramble(backend, c_init, llrs) }

fn stages_decoded_block_fields<'a>(stages::DecodedBlock { bits, crc_ok, iterations, .. }: &stages::DecodedBlock<'a>) { let _: (&&'a [u8], &bool, &usize) = (bits, crc_ok, iterations); }
fn stages_decoded_block_traits() where stages::DecodedBlock<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn stages_turbo_decoder_new(backend: Backend, options: DecoderOptions) -> stages::TurboDecoder { stages::TurboDecoder::new(backend, options) }
fn stages_turbo_decoder_decode<'s>(it: &'s mut stages::TurboDecoder, k: usize, filler: usize, codeword: &[f32], crc: Option<lte_phy::crc::Crc>) -> Result<stages::DecodedBlock<'s>, lte_phy::Error> { stages::TurboDecoder::decode(it, k, filler, codeword, crc) }
fn stages_turbo_decoder_decode_batch<'s>(it: &'s mut stages::TurboDecoder, k: usize, filler: usize, codewords: &[f32], crc: Option<lte_phy::crc::Crc>) -> Result<impl ExactSizeIterator<Item = stages::DecodedBlock<'s>> + use<'s>, lte_phy::Error> { stages::TurboDecoder::decode_batch(it, k, filler, codewords, crc) }
fn stages_turbo_decoder_traits() where stages::TurboDecoder: Debug + Default + Send + Sync {}

const _: [&str; 3] = Backend::NAMES;
fn backend_available() -> &'static [Backend] { Backend::available() }
fn backend_best() -> Backend { Backend::best() }
fn backend_name(it: Backend) -> &'static str { Backend::name(it) }
fn backend_traits() where Backend: Clone + Copy + Debug + Default + Display + Eq + PartialEq + Send + Sync + std::str::FromStr {}

fn backend_error_variants(it: &BackendError) { match it {
    BackendError::Unknown(x0) => { let _: &String = x0; }
    BackendError::Unavailable(x0) => { let _: &String = x0; }
    _ => {}
} }
fn backend_error_traits() where BackendError: Clone + Debug + Display + Eq + PartialEq + Send + Sync + std::error::Error {}

fn call_demap(backend: Backend, modulation: lte_phy::modulation::Modulation, symbols: &[lte_phy::modulation::Symbol], noise_variance: &[f32], llrs: &mut [f32]) -> Result<(), lte_phy::Error> { demap(backend, modulation, symbols, noise_variance, llrs) }
fn call_modulate(modulation: lte_phy::modulation::Modulation, bits: &[u8], symbols: &mut [lte_phy::modulation::Symbol]) -> Result<(), lte_phy::Error> { modulate(modulation, bits, symbols) }

fn noise_new(backend: Backend, seed: u64, stream: u64) -> Noise { Noise::new(backend, seed, stream) }
fn noise_fill_bytes(it: &mut Noise, bytes: &mut [u8]) { Noise::fill_bytes(it, bytes) }
fn noise_add_to(it: &mut Noise, symbols: &mut [lte_phy::modulation::Symbol], variance: f32) { Noise::add_to(it, symbols, variance) }
fn noise_traits() where Noise: Clone + Debug + Send + Sync {}

fn decoded_fields<'a>(Decoded { payload, crc_ok, iterations, .. }: &Decoded<'a>) { let _: (&&'a [u8], &bool, &usize) = (payload, crc_ok, iterations); }
fn decoded_traits() where Decoded<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn receiver_new(backend: Backend, options: DecoderOptions) -> Receiver { Receiver::new(backend, options) }
fn receiver_receive<'s>(it: &'s mut Receiver, format: &lte_phy::TransportFormat, llrs: &[f32]) -> Result<Decoded<'s>, lte_phy::Error> { Receiver::receive(it, format, llrs) }
fn receiver_combine(it: &mut Receiver, buffer: &mut SoftBuffer, format: &lte_phy::TransportFormat, llrs: &[f32]) -> Result<(), lte_phy::Error> { Receiver::combine(it, buffer, format, llrs) }
fn receiver_decode<'s>(it: &'s mut Receiver, buffer: &SoftBuffer) -> Decoded<'s> { Receiver::decode(it, buffer) }
fn receiver_decode_batch<'s, B: std::borrow::Borrow<SoftBuffer>>(it: &'s mut Receiver, buffers: &[B]) -> impl ExactSizeIterator<Item = Decoded<'s>> + use<'s, B> { Receiver::decode_batch(it, buffers) }
fn receiver_decode_parallel<'s, B: std::borrow::Borrow<SoftBuffer> + Sync>(it: &'s mut Receiver, buffers: &[B]) -> impl ExactSizeIterator<Item = Decoded<'s>> + use<'s, B> { Receiver::decode_parallel(it, buffers) }
fn receiver_traits() where Receiver: Debug + Default + Send + Sync {}

fn soft_buffer_new() -> SoftBuffer { SoftBuffer::new() }
fn soft_buffer_clear(it: &mut SoftBuffer) { SoftBuffer::clear(it) }
fn soft_buffer_traits() where SoftBuffer: Clone + Debug + Default + Send + Sync {}

fn transmitter_new(backend: Backend) -> Transmitter { Transmitter::new(backend) }
fn transmitter_encode(it: &mut Transmitter, tbs: usize, payload: &[u8]) -> Result<(), lte_phy::Error> { Transmitter::encode(it, tbs, payload) }
fn transmitter_coded<'s>(it: &'s mut Transmitter, format: &lte_phy::TransportFormat) -> Result<&'s [u8], lte_phy::Error> { Transmitter::coded(it, format) }
fn transmitter_transmit<'s>(it: &'s mut Transmitter, format: &lte_phy::TransportFormat) -> Result<&'s [u8], lte_phy::Error> { Transmitter::transmit(it, format) }
fn transmitter_traits() where Transmitter: Debug + Default + Send + Sync {}

fn decoder_options_fields(DecoderOptions { iterations, early_stop, extrinsic_scaling, .. }: &DecoderOptions) { let _: (&usize, &bool, &bool) = (iterations, early_stop, extrinsic_scaling); }
fn decoder_options_traits() where DecoderOptions: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync {}

fn workload_fields(Workload { name, description, .. }: &Workload) { let _: (&&'static str, &&'static str) = (name, description); }
const _: &[Workload] = Workload::ALL;
fn workload_prepare(it: &Workload, backend: Backend) -> (usize, impl FnMut() + use<>) { Workload::prepare(it, backend) }
fn workload_measure(it: &Workload, backend: Backend, duration: std::time::Duration) -> f64 { Workload::measure(it, backend, duration) }
fn workload_traits() where Workload: Clone + Copy + Debug + Send + Sync {}
