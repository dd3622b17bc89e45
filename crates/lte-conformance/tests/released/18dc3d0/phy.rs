//! What `lte-phy` offers in release 18dc3d0.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use lte_phy::{
    AnyFormat, BitSlice, Bits, Decoded, Error, Link, MAX_G, MAX_TBS, SoftBuffer, Transmitter, TransportFormat,
    bit_swap, channel_interleaver, concatenation, crc, llr, modulation, rate_matching, scrambling,
    segmentation, turbo, uci,
};
use serde::{Serialize, de::DeserializeOwned};

fn bit_swap_bit_swap_new(order: &[u8]) -> Result<bit_swap::BitSwap, Error> { bit_swap::BitSwap::new(order) }
fn bit_swap_bit_swap_order<'s>(it: &'s bit_swap::BitSwap) -> &'s [u8] { bit_swap::BitSwap::order(it) }
fn bit_swap_bit_swap_swap(it: &bit_swap::BitSwap, bits: &BitSlice) -> Result<Bits, Error> { bit_swap::BitSwap::swap(it, bits) }
fn bit_swap_bit_swap_unswap<T: Copy>(it: &bit_swap::BitSwap, values: &[T]) -> Result<Vec<T>, Error> { bit_swap::BitSwap::unswap::<T>(it, values) }
fn bit_swap_bit_swap_traits() where bit_swap::BitSwap: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

fn channel_interleaver_shape_new(modulation: impl modulation::AnyModulation, layers: usize, n_symb: usize) -> Result<channel_interleaver::Shape, Error> { channel_interleaver::Shape::new(modulation, layers, n_symb) }
fn channel_interleaver_shape_rows(it: channel_interleaver::Shape, g: usize) -> Result<usize, Error> { channel_interleaver::Shape::rows(it, g) }
fn channel_interleaver_shape_positions(it: channel_interleaver::Shape, g: usize) -> Result<impl Iterator<Item = usize>, Error> { channel_interleaver::Shape::positions(it, g) }
fn channel_interleaver_shape_interleave(it: channel_interleaver::Shape, bits: &BitSlice) -> Result<Bits, Error> { channel_interleaver::Shape::interleave(it, bits) }
fn channel_interleaver_shape_deinterleave<T: Copy>(it: channel_interleaver::Shape, values: &[T]) -> Result<Vec<T>, Error> { channel_interleaver::Shape::deinterleave::<T>(it, values) }
fn channel_interleaver_shape_traits() where channel_interleaver::Shape: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn call_concatenation_block_lengths(g: usize, modulation: impl modulation::AnyModulation, layers: usize, c: usize) -> Result<Vec<usize>, Error> { concatenation::block_lengths(g, modulation, layers, c) }
fn call_concatenation_concatenate(blocks: &[Bits]) -> Bits { concatenation::concatenate(blocks) }
fn call_concatenation_split<T>(values: &[T], modulation: impl modulation::AnyModulation, layers: usize, c: usize) -> Result<Vec<&[T]>, Error> { concatenation::split::<T>(values, modulation, layers, c) }

fn crc_crc_variants(it: &crc::Crc) { match it {
    crc::Crc::A | crc::Crc::B => {}
} }
fn crc_crc_parity(it: crc::Crc, bits: &BitSlice) -> u32 { crc::Crc::parity(it, bits) }
fn crc_crc_attach(it: crc::Crc, bits: &BitSlice) -> Bits { crc::Crc::attach(it, bits) }
fn crc_crc_check(it: crc::Crc, block: &BitSlice) -> bool { crc::Crc::check(it, block) }
fn crc_crc_traits() where crc::Crc: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

fn llr_llr_is(it: &llr::Llr) { let _: &f32 = it; }
const _: llr::Llr = llr::CERTAIN;
fn call_llr_sanitize(llr: llr::Llr) -> llr::Llr { llr::sanitize(llr) }
fn call_llr_from_bits(bits: &BitSlice, magnitude: llr::Llr) -> Vec<llr::Llr> { llr::from_bits(bits, magnitude) }
fn call_llr_decide(llrs: &[llr::Llr]) -> Bits { llr::decide(llrs) }
fn modulation_symbol_is(it: &modulation::Symbol) { let _: &num_complex::Complex32 = it; }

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
fn modulation_modulation_traits() where modulation::Modulation: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + TryFrom<modulation::Constellation, Error = Error> + modulation::AnyModulation, modulation::Constellation: From<modulation::Modulation> {}

fn modulation_constellation_downlink(it: modulation::Constellation, tbs: usize, g: usize) -> AnyFormat { modulation::Constellation::downlink(it, tbs, g) }
const _: modulation::Constellation = modulation::Constellation::QAM4096;
fn modulation_constellation_from_qm(qm: usize) -> Result<modulation::Constellation, Error> { modulation::Constellation::from_qm(qm) }
fn modulation_constellation_all() -> impl Iterator<Item = modulation::Constellation> { modulation::Constellation::all() }
const fn modulation_constellation_qm(it: modulation::Constellation) -> usize { modulation::Constellation::qm(it) }
fn modulation_constellation_norm(it: modulation::Constellation) -> f64 { modulation::Constellation::norm(it) }
fn modulation_constellation_modulate(it: modulation::Constellation, bits: &BitSlice) -> Result<Vec<modulation::Symbol>, Error> { modulation::Constellation::modulate(it, bits) }
fn modulation_constellation_demap(it: modulation::Constellation, symbols: &[modulation::Symbol], noise_variance: f32, demapping: modulation::Demapping) -> Result<Vec<llr::Llr>, Error> { modulation::Constellation::demap(it, symbols, noise_variance, demapping) }
fn modulation_constellation_traits() where modulation::Constellation: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + modulation::AnyModulation {}

#[derive(Clone, Copy)]
struct WholeAnyModulation;
impl From<WholeAnyModulation> for modulation::Constellation { fn from(_: WholeAnyModulation) -> Self { Self::QAM4096 } }
impl modulation::AnyModulation for WholeAnyModulation {
}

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
fn rate_matching_rate_matching_positions(it: &rate_matching::RateMatching) -> Result<impl Iterator<Item = usize>, Error> { rate_matching::RateMatching::positions(it) }
fn rate_matching_rate_matching_select(it: &rate_matching::RateMatching, codeword: &BitSlice) -> Result<Bits, Error> { rate_matching::RateMatching::select(it, codeword) }
fn rate_matching_rate_matching_recover(it: &rate_matching::RateMatching, received: &[llr::Llr], codeword: &mut [llr::Llr]) -> Result<(), Error> { rate_matching::RateMatching::recover(it, received, codeword) }
fn rate_matching_rate_matching_traits() where rate_matching::RateMatching: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

fn call_scrambling_seed(rnti: u16, q: u8, subframe: u8, cell_id: u16) -> Result<u32, Error> { scrambling::seed(rnti, q, subframe, cell_id) }
fn call_scrambling_sequence_bytes(c_init: u32) -> impl Iterator<Item = u8> { scrambling::sequence_bytes(c_init) }
fn call_scrambling_sequence(c_init: u32, length: usize) -> Result<Bits, Error> { scrambling::sequence(c_init, length) }
fn call_scrambling_scramble(bits: &BitSlice, c_init: u32) -> Result<Bits, Error> { scrambling::scramble(bits, c_init) }
fn call_scrambling_descramble(llrs: &[llr::Llr], c_init: u32) -> Result<Vec<llr::Llr>, Error> { scrambling::descramble(llrs, c_init) }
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
const _: usize = uci::block_code::LENGTH;
const _: usize = uci::block_code::MAX_BITS;
fn call_uci_block_code_encode(bits: &BitSlice) -> Bits { uci::block_code::encode(bits) }
fn call_uci_block_code_decode(o: usize, llrs: &[llr::Llr]) -> Bits { uci::block_code::decode(o, llrs) }
fn call_uci_convolutional_encode(c: &BitSlice) -> Bits { uci::convolutional::encode(c) }
fn call_uci_convolutional_circular_buffer(k: usize) -> Vec<usize> { uci::convolutional::circular_buffer(k) }
fn call_uci_convolutional_decode(llrs: &[llr::Llr]) -> Bits { uci::convolutional::decode(llrs) }
const _: usize = uci::CRC8_BITS;

fn uci_code_variants(it: &uci::Code) { match it {
    uci::Code::OneBit | uci::Code::TwoBits | uci::Code::Block | uci::Code::TwoBlocks | uci::Code::Convolutional => {}
    _ => {}
} }
fn uci_code_of(field: uci::Field, o: usize) -> uci::Code { uci::Code::of(field, o) }
fn uci_code_protected_bits(it: uci::Code, o: usize) -> usize { uci::Code::protected_bits(it, o) }
fn uci_code_traits() where uci::Code: Clone + Copy + Debug + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync {}

fn uci_coding_new(field: uci::Field, o: usize, modulation: modulation::Modulation, symbols: usize, n_bundled: usize) -> Result<uci::Coding, Error> { uci::Coding::new(field, o, modulation, symbols, n_bundled) }
fn uci_coding_code(it: &uci::Coding) -> uci::Code { uci::Coding::code(it) }
fn uci_coding_encode(it: &uci::Coding, bits: &BitSlice) -> Result<Vec<uci::MarkedBit>, Error> { uci::Coding::encode(it, bits) }
fn uci_coding_decode(it: &uci::Coding, llrs: &[llr::Llr]) -> Result<Decoded, Error> { uci::Coding::decode(it, llrs) }
fn uci_coding_traits() where uci::Coding: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

const _: usize = uci::MAX_FIELD_BITS;
fn call_uci_attach_crc8(bits: &BitSlice) -> Bits { uci::attach_crc8(bits) }

fn uci_field_variants(it: &uci::Field) { match it {
    uci::Field::Ack | uci::Field::Ri | uci::Field::Cqi => {}
    _ => {}
} }
const _: [uci::Field; 3] = uci::Field::ALL;
const fn uci_field_name(it: uci::Field) -> &'static str { uci::Field::name(it) }
fn uci_field_traits() where uci::Field: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync, uci::PerField<u8>: std::ops::Index<uci::Field, Output = u8> + std::ops::IndexMut<uci::Field> {}

fn uci_per_field_fields<T>(uci::PerField { ack, ri, cqi, .. }: &uci::PerField<T>) { let _: (&T, &T, &T) = (ack, ri, cqi); }
const fn uci_per_field_new<T>(ack: T, ri: T, cqi: T) -> uci::PerField<T> { uci::PerField::new(ack, ri, cqi) }
fn uci_per_field_map<T, U>(it: &uci::PerField<T>, change: impl FnMut(uci::Field, &T) -> U) -> uci::PerField<U> { uci::PerField::map::<U>(it, change) }
fn uci_per_field_try_map<T, U, E>(it: &uci::PerField<T>, change: impl FnMut(uci::Field, &T) -> Result<U, E>) -> Result<uci::PerField<U>, E> { uci::PerField::try_map::<U, E>(it, change) }
fn uci_per_field_traits() where uci::PerField<u8>: Clone + Copy + Debug + Default + Eq + Hash + PartialEq + Send + Sync {}

fn uci_other_block_fields(uci::OtherBlock { tbs, modulation, n_prb_initial, n_symb_initial, .. }: &uci::OtherBlock) { let _: (&usize, &modulation::Modulation, &usize, &usize) = (tbs, modulation, n_prb_initial, n_symb_initial); }
fn uci_other_block_new(tbs: usize, modulation: modulation::Modulation, n_prb_initial: usize, n_symb_initial: usize) -> uci::OtherBlock { uci::OtherBlock::new(tbs, modulation, n_prb_initial, n_symb_initial) }
fn uci_other_block_traits() where uci::OtherBlock: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

fn uci_pusch_format_fields(uci::PuschFormat { tbs, grid, n_prb_initial, n_symb_initial, rv, c_init, lengths, offset_indices, n_bundled, o_cqi_min, other_block, .. }: &uci::PuschFormat) { let _: (&usize, &uci::Grid, &usize, &usize, &usize, &u32, &uci::PerField<usize>, &uci::PerField<usize>, &usize, &usize, &Option<uci::OtherBlock>) = (tbs, grid, n_prb_initial, n_symb_initial, rv, c_init, lengths, offset_indices, n_bundled, o_cqi_min, other_block); }
fn uci_pusch_format_new(tbs: usize, modulation: modulation::Modulation, n_prb: usize) -> uci::PuschFormat { uci::PuschFormat::new(tbs, modulation, n_prb) }
fn uci_pusch_format_beta(it: &uci::PuschFormat, field: uci::Field) -> Result<lte_tables::Ratio, Error> { uci::PuschFormat::beta(it, field) }
fn uci_pusch_format_traits() where uci::PuschFormat: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

fn uci_grid_fields(uci::Grid { modulation, layers, n_prb, n_symb, prefix, .. }: &uci::Grid) { let _: (&modulation::Modulation, &usize, &usize, &usize, &lte_tables::CyclicPrefix) = (modulation, layers, n_prb, n_symb, prefix); }
fn uci_grid_new(modulation: modulation::Modulation, n_prb: usize) -> uci::Grid { uci::Grid::new(modulation, n_prb) }
fn uci_grid_rows(it: &uci::Grid) -> usize { uci::Grid::rows(it) }
fn uci_grid_cells(it: &uci::Grid) -> usize { uci::Grid::cells(it) }
fn uci_grid_cell_bits(it: &uci::Grid) -> usize { uci::Grid::cell_bits(it) }
fn uci_grid_bits(it: &uci::Grid) -> usize { uci::Grid::bits(it) }
fn uci_grid_traits() where uci::Grid: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

fn uci_layout_new(grid: uci::Grid, q_prime: uci::PerField<usize>) -> Result<uci::Layout, Error> { uci::Layout::new(grid, q_prime) }
fn uci_layout_grid(it: &uci::Layout) -> uci::Grid { uci::Layout::grid(it) }
fn uci_layout_q_prime(it: &uci::Layout) -> uci::PerField<usize> { uci::Layout::q_prime(it) }
fn uci_layout_g(it: &uci::Layout) -> usize { uci::Layout::g(it) }
fn uci_layout_coded_symbols(it: &uci::Layout, field: uci::Field) -> usize { uci::Layout::coded_symbols(it, field) }
fn uci_layout_cells_of(it: &uci::Layout, field: uci::Field) -> Vec<usize> { uci::Layout::cells_of(it, field) }
fn uci_layout_interleave(it: &uci::Layout, control: &uci::PerField<Vec<uci::MarkedBit>>, data: &BitSlice) -> Result<Vec<uci::MarkedBit>, Error> { uci::Layout::interleave(it, control, data) }
fn uci_layout_deinterleave(it: &uci::Layout, llrs: &[llr::Llr]) -> Result<uci::Separated, Error> { uci::Layout::deinterleave(it, llrs) }
fn uci_layout_traits() where uci::Layout: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

fn uci_separated_fields(uci::Separated { control, data, .. }: &uci::Separated) { let _: (&uci::PerField<Vec<llr::Llr>>, &Vec<llr::Llr>) = (control, data); }
fn uci_separated_traits() where uci::Separated: Clone + Debug + PartialEq + Send + Sync {}

fn uci_marked_bit_variants(it: &uci::MarkedBit) { match it {
    uci::MarkedBit::Zero | uci::MarkedBit::One | uci::MarkedBit::X | uci::MarkedBit::Y => {}
    _ => {}
} }
const _: [uci::MarkedBit; 4] = uci::MarkedBit::ALL;
const fn uci_marked_bit_letter(it: uci::MarkedBit) -> char { uci::MarkedBit::letter(it) }
fn uci_marked_bit_traits() where uci::MarkedBit: Clone + Copy + Debug + Eq + From<bool> + Hash + PartialEq + Send + Sync {}

fn call_uci_descramble(llrs: &[llr::Llr], marks: &[uci::MarkedBit], c_init: u32) -> Result<Vec<llr::Llr>, Error> { uci::descramble(llrs, marks, c_init) }
fn call_uci_scramble(bits: &[uci::MarkedBit], c_init: u32) -> Result<Bits, Error> { uci::scramble(bits, c_init) }
fn call_uci_q_prime(format: &uci::PuschFormat) -> Result<uci::PerField<usize>, Error> { uci::q_prime(format) }
fn call_uci_q_prime_with_offsets(format: &uci::PuschFormat, offset: impl Fn(uci::Field) -> Result<lte_tables::Ratio, Error>) -> Result<uci::PerField<usize>, Error> { uci::q_prime_with_offsets(format, offset) }

fn uci_subframe_new(format: &uci::PuschFormat) -> Result<uci::Subframe, Error> { uci::Subframe::new(format) }
fn uci_subframe_with_q_prime(format: &uci::PuschFormat, q_prime: uci::PerField<usize>) -> Result<uci::Subframe, Error> { uci::Subframe::with_q_prime(format, q_prime) }
fn uci_subframe_format<'s>(it: &'s uci::Subframe) -> &'s uci::PuschFormat { uci::Subframe::format(it) }
fn uci_subframe_layout<'s>(it: &'s uci::Subframe) -> &'s uci::Layout { uci::Subframe::layout(it) }
fn uci_subframe_coding(it: &uci::Subframe, field: uci::Field) -> Option<uci::Coding> { uci::Subframe::coding(it, field) }
fn uci_subframe_data_format(it: &uci::Subframe) -> Option<TransportFormat> { uci::Subframe::data_format(it) }
fn uci_subframe_encode_data(it: &uci::Subframe, payload: &BitSlice) -> Result<Bits, Error> { uci::Subframe::encode_data(it, payload) }
fn uci_subframe_encode_control(it: &uci::Subframe, control: &uci::PerField<Bits>) -> Result<uci::PerField<Vec<uci::MarkedBit>>, Error> { uci::Subframe::encode_control(it, control) }
fn uci_subframe_coded(it: &uci::Subframe, payload: &BitSlice, control: &uci::PerField<Bits>) -> Result<Vec<uci::MarkedBit>, Error> { uci::Subframe::coded(it, payload, control) }
fn uci_subframe_transmit(it: &uci::Subframe, payload: &BitSlice, control: &uci::PerField<Bits>) -> Result<Bits, Error> { uci::Subframe::transmit(it, payload, control) }
fn uci_subframe_marks(it: &uci::Subframe) -> Result<Vec<uci::MarkedBit>, Error> { uci::Subframe::marks(it) }
fn uci_subframe_separate(it: &uci::Subframe, llrs: &[llr::Llr]) -> Result<uci::Separated, Error> { uci::Subframe::separate(it, llrs) }
fn uci_subframe_decode_control(it: &uci::Subframe, llrs: &uci::PerField<Vec<llr::Llr>>) -> Result<uci::PerField<Decoded>, Error> { uci::Subframe::decode_control(it, llrs) }
fn uci_subframe_receive(it: &uci::Subframe, llrs: &[llr::Llr], buffer: Option<&mut SoftBuffer>) -> Result<uci::PerField<Decoded>, Error> { uci::Subframe::receive(it, llrs, buffer) }
fn uci_subframe_traits() where uci::Subframe: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn error_variants(it: &Error) { match it {
    Error::Uplink1024Qam | Error::NotPermutation | Error::NothingToRepeat => {}
    Error::OutOfRange { name, value, min, max } => { let _: (&&'static str, &usize, &usize, &usize) = (name, value, min, max); }
    Error::Length { name, actual, expected } => { let _: (&&'static str, &usize, &usize) = (name, actual, expected); }
    Error::NotMultiple { name, value, factor_name, factor } => { let _: (&&'static str, &usize, &&'static str, &usize) = (name, value, factor_name, factor); }
    Error::ModulationOrder(x0) => { let _: &usize = x0; }
    Error::BlockSize(x0) => { let _: &usize = x0; }
    Error::EmptySoftBuffer(x0) => { let _: &usize = x0; }
    Error::NoiseVariance(x0) => { let _: &f32 = x0; }
    Error::NoOffset { field, index } => { let _: (&&'static str, &usize) = (field, index); }
    Error::FieldTooLong { field, bits, room } => { let _: (&&'static str, &usize, &usize) = (field, bits, room); }
    Error::NotBundled { field, bits } => { let _: (&&'static str, &usize) = (field, bits); }
    Error::WithoutData(x0) => { let _: &&'static str = x0; }
    _ => {}
} }
fn error_traits() where Error: Clone + Debug + Display + PartialEq + Send + Sync + std::error::Error {}

fn any_format_is(it: &AnyFormat) { let _: &TransportFormat<modulation::Constellation> = it; }

fn link_variants(it: &Link) { match it {
    Link::Downlink { n_ir } => { let _: &Option<usize> = n_ir; }
    Link::Uplink { n_symb } => { let _: &usize = n_symb; }
} }
fn link_traits() where Link: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

const _: usize = MAX_G;
const _: usize = MAX_TBS;

fn transport_format_fields<M>(TransportFormat { link, tbs, modulation, g, layers, rv, c_init, bit_swap }: &TransportFormat<M>) { let _: (&Link, &usize, &M, &usize, &usize, &usize, &u32, &Option<bit_swap::BitSwap>) = (link, tbs, modulation, g, layers, rv, c_init, bit_swap); }
fn transport_format_standard(it: &TransportFormat<modulation::Constellation>) -> Result<TransportFormat, Error> { TransportFormat::standard(it) }
fn transport_format_downlink(tbs: usize, modulation: modulation::Modulation, g: usize) -> TransportFormat { TransportFormat::downlink(tbs, modulation, g) }
fn transport_format_any<M: modulation::AnyModulation>(it: &TransportFormat<M>) -> AnyFormat { TransportFormat::any(it) }
fn transport_format_validate<M: modulation::AnyModulation>(it: &TransportFormat<M>) -> Result<(), Error> { TransportFormat::validate(it) }
fn transport_format_code_blocks<M: modulation::AnyModulation>(it: &TransportFormat<M>) -> Result<lte_tables::CodeBlocks, Error> { TransportFormat::code_blocks(it) }
fn transport_format_rate_matching<M: modulation::AnyModulation>(it: &TransportFormat<M>) -> Result<Vec<rate_matching::RateMatching>, Error> { TransportFormat::rate_matching(it) }
fn transport_format_interleaver<M: modulation::AnyModulation>(it: &TransportFormat<M>) -> Result<Option<channel_interleaver::Shape>, Error> { TransportFormat::interleaver(it) }
fn transport_format_traits() where TransportFormat<u8>: Clone + Copy + Debug + Eq + Hash + PartialEq + Send + Sync {}

fn decoded_fields(Decoded { payload, crc_ok }: &Decoded) { let _: (&Bits, &bool) = (payload, crc_ok); }
fn decoded_traits() where Decoded: Clone + Debug + Eq + PartialEq + Send + Sync {}

fn soft_buffer_new(tbs: usize) -> Result<SoftBuffer, Error> { SoftBuffer::new(tbs) }
fn soft_buffer_combine(it: &mut SoftBuffer, format: &TransportFormat<impl modulation::AnyModulation>, llrs: &[llr::Llr]) -> Result<(), Error> { SoftBuffer::combine(it, format, llrs) }
fn soft_buffer_decode(it: &SoftBuffer, decoder: &turbo::Decoder) -> Decoded { SoftBuffer::decode(it, decoder) }
fn soft_buffer_traits() where SoftBuffer: Clone + Debug + Send + Sync {}

fn transmitter_new(payload: &BitSlice) -> Result<Transmitter, Error> { Transmitter::new(payload) }
fn transmitter_coded(it: &Transmitter, format: &TransportFormat<impl modulation::AnyModulation>) -> Result<Bits, Error> { Transmitter::coded(it, format) }
fn transmitter_transmit(it: &Transmitter, format: &TransportFormat<impl modulation::AnyModulation>) -> Result<Bits, Error> { Transmitter::transmit(it, format) }
fn transmitter_traits() where Transmitter: Clone + Debug + Send + Sync {}

fn bits_is(it: &Bits) { let _: &bitvec::prelude::BitVec<u8, bitvec::prelude::Msb0> = it; }
fn bit_slice_is(it: &BitSlice) { let _: &bitvec::prelude::BitSlice<u8, bitvec::prelude::Msb0> = it; }

fn segmentation_code_blocks_is(it: lte_phy::segmentation::CodeBlocks) -> lte_tables::CodeBlocks { it }
const _: () = { use lte_phy::AnyModulation; };
fn constellation_is(it: lte_phy::Constellation) -> modulation::Constellation { it }
fn modulation_is(it: lte_phy::Modulation) -> modulation::Modulation { it }
