//! What `lte-phy` 0.1.0 offers.

use std::fmt::{Debug, Display};

use lte_phy::{
    BitSlice, Bits, Decoded, Error, Link, MAX_G, MAX_TBS, Modulation, SoftBuffer, Transmitter,
    TransportFormat, bit_swap, channel_interleaver, concatenation, crc, llr, modulation,
    rate_matching, scrambling, segmentation, turbo,
};

fn bit_swap_bit_swap_new(order: &[u8]) -> Result<bit_swap::BitSwap, Error> { bit_swap::BitSwap::new(order) }
fn bit_swap_bit_swap_order<'s>(it: &'s bit_swap::BitSwap) -> &'s [u8] { bit_swap::BitSwap::order(it) }
fn bit_swap_bit_swap_swap(it: &bit_swap::BitSwap, bits: &BitSlice) -> Result<Bits, Error> { bit_swap::BitSwap::swap(it, bits) }
fn bit_swap_bit_swap_unswap<T: Copy>(it: &bit_swap::BitSwap, values: &[T]) -> Result<Vec<T>, Error> { bit_swap::BitSwap::unswap(it, values) }
fn bit_swap_bit_swap_traits() where bit_swap::BitSwap: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + std::hash::Hash {}

fn channel_interleaver_shape_new(modulation: modulation::Modulation, layers: usize, n_symb: usize) -> Result<channel_interleaver::Shape, Error> { channel_interleaver::Shape::new(modulation, layers, n_symb) }
fn channel_interleaver_shape_rows(it: channel_interleaver::Shape, g: usize) -> Result<usize, Error> { channel_interleaver::Shape::rows(it, g) }
fn channel_interleaver_shape_positions(it: channel_interleaver::Shape, g: usize) -> Result<impl Iterator<Item = usize>, Error> { channel_interleaver::Shape::positions(it, g) }
fn channel_interleaver_shape_interleave(it: channel_interleaver::Shape, bits: &BitSlice) -> Result<Bits, Error> { channel_interleaver::Shape::interleave(it, bits) }
fn channel_interleaver_shape_deinterleave<T: Copy>(it: channel_interleaver::Shape, values: &[T]) -> Result<Vec<T>, Error> { channel_interleaver::Shape::deinterleave(it, values) }
fn channel_interleaver_shape_traits() where channel_interleaver::Shape: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn call_concatenation_block_lengths(g: usize, modulation: modulation::Modulation, layers: usize, c: usize) -> Result<Vec<usize>, Error> { concatenation::block_lengths(g, modulation, layers, c) }
fn call_concatenation_concatenate(blocks: &[Bits]) -> Bits { concatenation::concatenate(blocks) }
fn call_concatenation_split<T>(values: &[T], modulation: modulation::Modulation, layers: usize, c: usize) -> Result<Vec<&[T]>, Error> { concatenation::split(values, modulation, layers, c) }

fn crc_crc_variants(it: &crc::Crc) { match it {
    crc::Crc::A | crc::Crc::B => {}
} }
fn crc_crc_parity(it: crc::Crc, bits: &BitSlice) -> u32 { crc::Crc::parity(it, bits) }
fn crc_crc_attach(it: crc::Crc, bits: &BitSlice) -> Bits { crc::Crc::attach(it, bits) }
fn crc_crc_check(it: crc::Crc, block: &BitSlice) -> bool { crc::Crc::check(it, block) }
fn crc_crc_traits() where crc::Crc: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + std::hash::Hash {}

fn alias_llr_llr(_: &llr::Llr) {}
const _: llr::Llr = llr::CERTAIN;
fn call_llr_sanitize(llr: llr::Llr) -> llr::Llr { llr::sanitize(llr) }
fn call_llr_from_bits(bits: &BitSlice, magnitude: llr::Llr) -> Vec<llr::Llr> { llr::from_bits(bits, magnitude) }
fn call_llr_decide(llrs: &[llr::Llr]) -> Bits { llr::decide(llrs) }
fn alias_modulation_symbol(_: &modulation::Symbol) {}

fn modulation_modulation_variants(it: &modulation::Modulation) { match it {
    modulation::Modulation::Qpsk | modulation::Modulation::Qam16 | modulation::Modulation::Qam64 |
    modulation::Modulation::Qam256 | modulation::Modulation::Qam1024 => {}
} }
const _: [modulation::Modulation; 5] = modulation::Modulation::ALL;
fn modulation_modulation_from_qm(qm: usize) -> Result<modulation::Modulation, Error> { modulation::Modulation::from_qm(qm) }
const fn modulation_modulation_qm(it: modulation::Modulation) -> usize { modulation::Modulation::qm(it) }
fn modulation_modulation_norm(it: modulation::Modulation) -> f64 { modulation::Modulation::norm(it) }
fn modulation_modulation_modulate(it: modulation::Modulation, bits: &BitSlice) -> Result<Vec<modulation::Symbol>, Error> { modulation::Modulation::modulate(it, bits) }
fn modulation_modulation_demap(it: modulation::Modulation, symbols: &[modulation::Symbol], noise_variance: f32, demapping: modulation::Demapping) -> Result<Vec<llr::Llr>, Error> { modulation::Modulation::demap(it, symbols, noise_variance, demapping) }
fn modulation_modulation_traits() where modulation::Modulation: Clone + Copy + Debug + Display + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::hash::Hash {}

fn modulation_demapping_variants(it: &modulation::Demapping) { match it {
    modulation::Demapping::Exact | modulation::Demapping::MaxLog => {}
} }
fn modulation_demapping_traits() where modulation::Demapping: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn call_rate_matching_rows(k: usize) -> usize { rate_matching::rows(k) }
fn call_rate_matching_buffer_length(k: usize) -> usize { rate_matching::buffer_length(k) }
fn call_rate_matching_circular_buffer(k: usize, filler: usize) -> impl Iterator<Item = Option<usize>> { rate_matching::circular_buffer(k, filler) }

fn rate_matching_rate_matching_fields(rate_matching::RateMatching { k, filler, n_cb, rv, e }: &rate_matching::RateMatching) { let _: (&usize, &usize, &usize, &usize, &usize) = (k, filler, n_cb, rv, e); }
fn rate_matching_rate_matching_validate(it: &rate_matching::RateMatching) -> Result<(), Error> { rate_matching::RateMatching::validate(it) }
fn rate_matching_rate_matching_start(it: &rate_matching::RateMatching) -> usize { rate_matching::RateMatching::start(it) }
fn rate_matching_rate_matching_positions(it: &rate_matching::RateMatching) -> Result<impl Iterator<Item = usize> + use<>, Error> { rate_matching::RateMatching::positions(it) }
fn rate_matching_rate_matching_select(it: &rate_matching::RateMatching, codeword: &BitSlice) -> Result<Bits, Error> { rate_matching::RateMatching::select(it, codeword) }
fn rate_matching_rate_matching_recover(it: &rate_matching::RateMatching, received: &[llr::Llr], codeword: &mut [llr::Llr]) -> Result<(), Error> { rate_matching::RateMatching::recover(it, received, codeword) }
fn rate_matching_rate_matching_traits() where rate_matching::RateMatching: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + std::hash::Hash {}

fn call_scrambling_seed(rnti: u16, q: u8, subframe: u8, cell_id: u16) -> Result<u32, Error> { scrambling::seed(rnti, q, subframe, cell_id) }
fn call_scrambling_sequence_bytes(c_init: u32) -> impl Iterator<Item = u8> { scrambling::sequence_bytes(c_init) }
fn call_scrambling_sequence(c_init: u32, length: usize) -> Result<Bits, Error> { scrambling::sequence(c_init, length) }
fn call_scrambling_scramble(bits: &BitSlice, c_init: u32) -> Result<Bits, Error> { scrambling::scramble(bits, c_init) }
fn call_scrambling_descramble(llrs: &[llr::Llr], c_init: u32) -> Result<Vec<llr::Llr>, Error> { scrambling::descramble(llrs, c_init) }
fn same_segmentation_code_blocks(it: segmentation::CodeBlocks) -> lte_tables::CodeBlocks { it }
fn call_segmentation_code_blocks(b: usize) -> Result<lte_tables::CodeBlocks, Error> { segmentation::code_blocks(b) }
fn call_segmentation_segment(bits: &BitSlice) -> Result<Vec<Bits>, Error> { segmentation::segment(bits) }
fn call_segmentation_desegment(b: usize, received: &[Bits]) -> Result<Bits, Error> { segmentation::desegment(b, received) }

fn turbo_algorithm_variants(it: &turbo::Algorithm) { match it {
    turbo::Algorithm::LogMap | turbo::Algorithm::ScaledMaxLog => {}
} }
fn turbo_algorithm_traits() where turbo::Algorithm: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn turbo_decoded_block_fields(turbo::DecodedBlock { bits, crc_ok, iterations }: &turbo::DecodedBlock) { let _: (&Bits, &bool, &usize) = (bits, crc_ok, iterations); }
fn turbo_decoded_block_traits() where turbo::DecodedBlock: Clone + Debug + Eq + PartialEq + Send + Sync {}

fn turbo_decoder_fields(turbo::Decoder { algorithm, iterations }: &turbo::Decoder) { let _: (&turbo::Algorithm, &usize) = (algorithm, iterations); }
fn turbo_decoder_decode(it: &turbo::Decoder, k: usize, filler: usize, codeword: &[llr::Llr], crc: Option<crc::Crc>) -> Result<turbo::DecodedBlock, Error> { turbo::Decoder::decode(it, k, filler, codeword, crc) }
fn turbo_decoder_traits() where turbo::Decoder: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync {}

fn call_turbo_encode(c: &BitSlice) -> Result<Bits, Error> { turbo::encode(c) }
const fn call_turbo_stream_length(k: usize) -> usize { turbo::stream_length(k) }
fn call_turbo_interleaver(k: usize) -> Result<Vec<usize>, Error> { turbo::interleaver(k) }
fn call_turbo_tail_positions(k: usize) -> [usize; 12] { turbo::tail_positions(k) }

fn error_variants(it: &Error) { match it {
    Error::OutOfRange { name, value, min, max } => { let _: (&&'static str, &usize, &usize, &usize) = (name, value, min, max); }
    Error::Length { name, actual, expected } => { let _: (&&'static str, &usize, &usize) = (name, actual, expected); }
    Error::NotMultiple { name, value, factor_name, factor } => { let _: (&&'static str, &usize, &&'static str, &usize) = (name, value, factor_name, factor); }
    Error::ModulationOrder(x0) => { let _: &usize = x0; }
    Error::BlockSize(x0) => { let _: &usize = x0; }
    Error::EmptySoftBuffer(x0) => { let _: &usize = x0; }
    Error::NoiseVariance(x0) => { let _: &f32 = x0; }
    Error::Uplink1024Qam | Error::NotPermutation => {}
    _ => {}
} }
fn error_traits() where Error: Clone + Debug + Display + PartialEq + Send + Sync + std::error::Error {}

fn link_variants(it: &Link) { match it {
    Link::Downlink { n_ir } => { let _: &Option<usize> = n_ir; }
    Link::Uplink { n_symb } => { let _: &usize = n_symb; }
} }
fn link_traits() where Link: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + std::hash::Hash {}

const _: usize = MAX_G;
const _: usize = MAX_TBS;

fn transport_format_fields(TransportFormat { link, tbs, modulation, g, layers, rv, c_init, bit_swap }: &TransportFormat) { let _: (&Link, &usize, &modulation::Modulation, &usize, &usize, &usize, &u32, &Option<bit_swap::BitSwap>) = (link, tbs, modulation, g, layers, rv, c_init, bit_swap); }
fn transport_format_downlink(tbs: usize, modulation: modulation::Modulation, g: usize) -> TransportFormat { TransportFormat::downlink(tbs, modulation, g) }
fn transport_format_validate(it: &TransportFormat) -> Result<(), Error> { TransportFormat::validate(it) }
fn transport_format_code_blocks(it: &TransportFormat) -> Result<lte_tables::CodeBlocks, Error> { TransportFormat::code_blocks(it) }
fn transport_format_rate_matching(it: &TransportFormat) -> Result<Vec<rate_matching::RateMatching>, Error> { TransportFormat::rate_matching(it) }
fn transport_format_interleaver(it: &TransportFormat) -> Result<Option<channel_interleaver::Shape>, Error> { TransportFormat::interleaver(it) }
fn transport_format_traits() where TransportFormat: Clone + Copy + Debug + Eq + PartialEq + Send + Sync + std::hash::Hash {}

fn same_modulation(it: Modulation) -> modulation::Modulation { it }

fn decoded_fields(Decoded { payload, crc_ok }: &Decoded) { let _: (&Bits, &bool) = (payload, crc_ok); }
fn decoded_traits() where Decoded: Clone + Debug + Eq + PartialEq + Send + Sync {}

fn soft_buffer_new(tbs: usize) -> Result<SoftBuffer, Error> { SoftBuffer::new(tbs) }
fn soft_buffer_combine(it: &mut SoftBuffer, format: &TransportFormat, llrs: &[llr::Llr]) -> Result<(), Error> { SoftBuffer::combine(it, format, llrs) }
fn soft_buffer_decode(it: &SoftBuffer, decoder: &turbo::Decoder) -> Decoded { SoftBuffer::decode(it, decoder) }
fn soft_buffer_traits() where SoftBuffer: Clone + Debug + Send + Sync {}

fn transmitter_new(payload: &BitSlice) -> Result<Transmitter, Error> { Transmitter::new(payload) }
fn transmitter_coded(it: &Transmitter, format: &TransportFormat) -> Result<Bits, Error> { Transmitter::coded(it, format) }
fn transmitter_transmit(it: &Transmitter, format: &TransportFormat) -> Result<Bits, Error> { Transmitter::transmit(it, format) }
fn transmitter_traits() where Transmitter: Clone + Debug + Send + Sync {}

fn alias_bits(_: &Bits) {}
fn alias_bit_slice(_: &BitSlice) {}
