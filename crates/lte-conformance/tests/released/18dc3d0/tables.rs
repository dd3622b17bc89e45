//! What `lte-tables` offers in release 18dc3d0.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use lte_tables::{
    AltCqiTable, Alternative, Assignment, BANDWIDTHS, Bandwidth, BetaOffsets, BitSwap, BlockLimit, CRC_BITS,
    CategoryField, Cell, Centre, ChannelAllocation, CodeBlocks, ColumnSet, Cqi, CsiRequest, CyclicPrefix,
    DL_CATEGORIES, DciFormat, DciFormats, DlCategory, Earlier, Figures, Grant, ITbs, Link, MAX_PRB, Mcs,
    McsKind, McsTable, Origin, PdschGrid, Prbs, QPP, Qpp, REFERENCE_CHANNELS, Ratio, ReferenceChannel, Rnti,
    SUBBLOCK_PERMUTATION, Scaling, Scheme, Selection, SoftBuffer, SpecialSubframe, Subframe, Tables, TbsRow,
    Tdd, Translation, Transport, UCI, UL_CATEGORIES, UciTables, UlCategory, Undefined, UnknownName,
    Unschedulable, bits_with_crcs, builtin, code_rate, is_pusch_width, may_skip_decoding, pusch_channel_bits,
};
use serde::{Serialize, de::DeserializeOwned};

fn call_builtin_by_name(name: &str) -> Option<&'static Tables<'static>> { builtin::by_name(name) }
fn call_builtin_downlink(setting: AltCqiTable) -> &'static Tables<'static> { builtin::downlink(setting) }
fn static_builtin_dl64() -> &'static Tables<'static> { &builtin::DL64 }
fn static_builtin_dl256() -> &'static Tables<'static> { &builtin::DL256 }
fn static_builtin_dl1024() -> &'static Tables<'static> { &builtin::DL1024 }
fn static_builtin_dl1024_6_bit() -> &'static Tables<'static> { &builtin::DL1024_6BIT }
fn static_builtin_ul64() -> &'static Tables<'static> { &builtin::UL64 }
fn static_builtin_ul256() -> &'static Tables<'static> { &builtin::UL256 }
fn static_builtin_dl256_four_reserved() -> &'static Tables<'static> { &builtin::DL256_FOUR_RESERVED }
fn static_builtin_dl256_four_reserved_layout2() -> &'static Tables<'static> { &builtin::DL256_FOUR_RESERVED_LAYOUT2 }
fn static_builtin_dl256_three_reserved() -> &'static Tables<'static> { &builtin::DL256_THREE_RESERVED }
fn static_builtin_dl1024_three_entries() -> &'static Tables<'static> { &builtin::DL1024_THREE_ENTRIES }
fn static_builtin_ul256_new_tbs() -> &'static Tables<'static> { &builtin::UL256_NEW_TBS }
fn static_builtin_ul256_reuse_tbs() -> &'static Tables<'static> { &builtin::UL256_REUSE_TBS }
fn static_builtin_all() -> &'static &'static [&'static Tables<'static>] { &builtin::ALL }

fn block_limit_fields(BlockLimit { layers, qm, alternative_tbs_index, bits, .. }: &BlockLimit) { let _: (&u8, &u8, &Option<bool>, &u32) = (layers, qm, alternative_tbs_index, bits); }
fn block_limit_traits() where BlockLimit: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn category_field_variants(it: &CategoryField) { match it {
    CategoryField::Combined | CategoryField::Downlink | CategoryField::Uplink => {}
} }
const _: &'static [CategoryField] = CategoryField::ALL;
const fn category_field_name(it: CategoryField) -> &'static str { CategoryField::name(it) }
fn category_field_traits() where CategoryField: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

fn dl_category_fields(DlCategory { field, name, bits_per_tti, bits_per_block, soft_channel_bits, layers, block_limits, .. }: &DlCategory) { let _: (&CategoryField, &&'static str, &[u32; 2], &u32, &u32, &&'static [u8], &&'static [BlockLimit]) = (field, name, bits_per_tti, bits_per_block, soft_channel_bits, layers, block_limits); }
fn dl_category_is_bandwidth_reduced(it: &DlCategory) -> bool { DlCategory::is_bandwidth_reduced(it) }
fn dl_category_find(field: CategoryField, name: &str) -> Option<&'static DlCategory> { DlCategory::find(field, name) }
fn dl_category_traits() where DlCategory: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn ul_category_fields(UlCategory { field, name, bits_per_tti, bits_per_block, qam64, qam256, .. }: &UlCategory) { let _: (&CategoryField, &&'static str, &u32, &u32, &bool, &Option<bool>) = (field, name, bits_per_tti, bits_per_block, qam64, qam256); }
fn ul_category_find(field: CategoryField, name: &str) -> Option<&'static UlCategory> { UlCategory::find(field, name) }
fn ul_category_traits() where UlCategory: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

const _: usize = CRC_BITS;

fn code_blocks_fields(CodeBlocks { c, c_minus, k_plus, k_minus, filler }: &CodeBlocks) { let _: (&usize, &usize, &usize, &usize, &usize) = (c, c_minus, k_plus, k_minus, filler); }
fn code_blocks_new(b: usize, sizes: &[Qpp]) -> Option<CodeBlocks> { CodeBlocks::new(b, sizes) }
fn code_blocks_size(it: &CodeBlocks, r: usize) -> usize { CodeBlocks::size(it, r) }
fn code_blocks_filler_in(it: &CodeBlocks, r: usize) -> usize { CodeBlocks::filler_in(it, r) }
fn code_blocks_crc_bits(it: &CodeBlocks) -> usize { CodeBlocks::crc_bits(it) }
fn code_blocks_traits() where CodeBlocks: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn qpp_fields(Qpp { k, f1, f2 }: &Qpp) { let _: (&u16, &u16, &u16) = (k, f1, f2); }
fn qpp_traits() where Qpp: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn call_bits_with_crcs(tbs: u32) -> u64 { bits_with_crcs(tbs) }
fn call_code_rate(tbs: u32, g: u32) -> Option<Ratio> { code_rate(tbs, g) }
fn call_pusch_channel_bits(n_prb: u32, data_symbols: u8, qm: u8, layers: u8) -> u32 { pusch_channel_bits(n_prb, data_symbols, qm, layers) }

fn assignment_fields<'r>(Assignment { table_enabled, alternative_rows, format, rnti, i_mcs, rv, n_prb, layers, special_subframe, second_slot_only, tpc_bit, earlier }: &Assignment<'r>) { let _: (&bool, &&'r [ITbs], &DciFormat, &Rnti, &u8, &u8, &u32, &u8, &Option<SpecialSubframe>, &bool, &bool, &Option<Earlier>) = (table_enabled, alternative_rows, format, rnti, i_mcs, rv, n_prb, layers, special_subframe, second_slot_only, tpc_bit, earlier); }
const fn assignment_new(i_mcs: u8, n_prb: u32) -> Assignment<'static> { Assignment::new(i_mcs, n_prb) }
fn assignment_unschedulable(it: &Assignment<'_>, tables: &Tables<'_>) -> impl Iterator<Item = Unschedulable> { Assignment::unschedulable(it, tables) }
fn assignment_traits() where Assignment<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn special_subframe_fields(SpecialSubframe { configuration, prefix, crs_less }: &SpecialSubframe) { let _: (&u8, &CyclicPrefix, &bool) = (configuration, prefix, crs_less); }
fn special_subframe_column(it: SpecialSubframe, n_prb: u32) -> Result<u32, Undefined> { SpecialSubframe::column(it, n_prb) }
fn special_subframe_traits() where SpecialSubframe: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn undefined_variants(it: &Undefined) { match it {
    Undefined::NoMcsTable | Undefined::BlockDisabled | Undefined::ControlOnly | Undefined::Category |
    Undefined::EmptyAllocation => {}
    Undefined::Link(x0) => { let _: &Link = x0; }
    Undefined::Dci(x0, x1) => { let _: (&DciFormat, &Rnti) = (x0, x1); }
    Undefined::Cqi(x0) => { let _: &u8 = x0; }
    Undefined::Mcs(x0) => { let _: &u8 = x0; }
    Undefined::Row(x0) => { let _: &ITbs = x0; }
    Undefined::Prb(x0) => { let _: &u32 = x0; }
    Undefined::Layers(x0) => { let _: &u8 = x0; }
    Undefined::Rv(x0) => { let _: &u8 = x0; }
    Undefined::Translation { tbs, layers } => { let _: (&u32, &u8) = (tbs, layers); }
    Undefined::NoEarlierTransmission(x0) => { let _: &u8 = x0; }
    Undefined::SecondSlot(x0) => { let _: &u8 = x0; }
    Undefined::TwoAlternatives(x0, x1) => { let _: (&ITbs, &ITbs) = (x0, x1); }
    Undefined::SpecialSubframe(x0) => { let _: &u8 = x0; }
    Undefined::UpPts(x0) => { let _: &u8 = x0; }
    Undefined::BundlingWidth(x0) => { let _: &u32 = x0; }
    Undefined::TransmissionMode(x0) => { let _: &u8 = x0; }
    Undefined::TddConfiguration(x0) => { let _: &u8 = x0; }
    Undefined::NoScaling(x0) => { let _: &u8 = x0; }
    Undefined::CqiModulation(x0) => { let _: &u8 = x0; }
    Undefined::Bandwidth(x0) => { let _: &u32 = x0; }
    Undefined::CrsPorts(x0) => { let _: &u8 = x0; }
    Undefined::SubframeNumber(x0) => { let _: &u8 = x0; }
    Undefined::SpecialConfiguration(x0, x1) => { let _: (&u8, &CyclicPrefix) = (x0, x1); }
    Undefined::UplinkSubframe { number, configuration } => { let _: (&u8, &u8) = (number, configuration); }
    Undefined::Cfi { cfi, most } => { let _: (&u8, &u8) = (cfi, most); }
    Undefined::PrbOutsideBand { prb, n_rb } => { let _: (&u32, &u32) = (prb, n_rb); }
    Undefined::UnequalSlots(x0, x1) => { let _: (&u32, &u32) = (x0, x1); }
    _ => {}
} }
fn undefined_traits() where Undefined: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync + std::error::Error {}

fn static_bandwidths() -> &'static &'static [Bandwidth] { &BANDWIDTHS }
fn static_dl_categories() -> &'static &'static [DlCategory] { &DL_CATEGORIES }
fn static_qpp() -> &'static [Qpp; 188] { &QPP }
fn static_reference_channels() -> &'static &'static [ReferenceChannel] { &REFERENCE_CHANNELS }
fn static_subblock_permutation() -> &'static [u8; 32] { &SUBBLOCK_PERMUTATION }
fn static_uci() -> &'static UciTables { &UCI }
fn static_ul_categories() -> &'static &'static [UlCategory] { &UL_CATEGORIES }

fn centre_variants(it: &Centre) { match it {
    Centre::Clear | Centre::Sync | Centre::SyncAndPbch => {}
} }
fn centre_traits() where Centre: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn pdsch_grid_fields(PdschGrid { control_symbols, crs_ports, centre }: &PdschGrid) { let _: (&u8, &u8, &Centre) = (control_symbols, crs_ports, centre); }
fn pdsch_grid_channel_bits(it: &PdschGrid, n_prb: u32, qm: u8, layers: u8) -> Option<u32> { PdschGrid::channel_bits(it, n_prb, qm, layers) }
fn pdsch_grid_traits() where PdschGrid: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

const fn itbs_plain(number: u8) -> ITbs { ITbs::plain(number) }
const fn itbs_lettered(number: u8, letter: char) -> ITbs { ITbs::lettered(number, letter) }
const fn itbs_number(it: ITbs) -> u8 { ITbs::number(it) }
fn itbs_letter(it: ITbs) -> Option<char> { ITbs::letter(it) }
fn itbs_traits() where ITbs: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

fn alt_cqi_table_variants(it: &AltCqiTable) { match it {
    AltCqiTable::None | AltCqiTable::Qam256 | AltCqiTable::Qam1024 => {}
    _ => {}
} }
const _: &'static [AltCqiTable] = AltCqiTable::ALL;
const fn alt_cqi_table_name(it: AltCqiTable) -> &'static str { AltCqiTable::name(it) }
fn alt_cqi_table_traits() where AltCqiTable: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

fn csi_request_variants(it: &CsiRequest) { match it {
    CsiRequest::None | CsiRequest::Single | CsiRequest::Several | CsiRequest::Many => {}
} }
const _: &'static [CsiRequest] = CsiRequest::ALL;
const fn csi_request_name(it: CsiRequest) -> &'static str { CsiRequest::name(it) }
fn csi_request_traits() where CsiRequest: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

fn cyclic_prefix_variants(it: &CyclicPrefix) { match it {
    CyclicPrefix::Normal | CyclicPrefix::Extended => {}
} }
const _: &'static [CyclicPrefix] = CyclicPrefix::ALL;
const fn cyclic_prefix_name(it: CyclicPrefix) -> &'static str { CyclicPrefix::name(it) }
fn cyclic_prefix_traits() where CyclicPrefix: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

fn dci_format_variants(it: &DciFormat) { match it {
    DciFormat::F0 | DciFormat::F1 | DciFormat::F1A | DciFormat::F1B | DciFormat::F1C | DciFormat::F1D | DciFormat::F2 |
    DciFormat::F2A | DciFormat::F2B | DciFormat::F2C | DciFormat::F2D | DciFormat::F4 | DciFormat::F0C => {}
    _ => {}
} }
const _: &'static [DciFormat] = DciFormat::ALL;
const fn dci_format_name(it: DciFormat) -> &'static str { DciFormat::name(it) }
const fn dci_format_link(it: DciFormat) -> Link { DciFormat::link(it) }
const fn dci_format_rntis(it: DciFormat) -> &'static [Rnti] { DciFormat::rntis(it) }
const fn dci_format_max_layers(it: DciFormat) -> u8 { DciFormat::max_layers(it) }
fn dci_format_traits() where DciFormat: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

const fn dci_formats_of(formats: &[DciFormat]) -> DciFormats { DciFormats::of(formats) }
const fn dci_formats_contains(it: DciFormats, format: DciFormat) -> bool { DciFormats::contains(it, format) }
fn dci_formats_iter(it: DciFormats) -> impl Iterator<Item = DciFormat> { DciFormats::iter(it) }
fn dci_formats_traits() where DciFormats: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn link_variants(it: &Link) { match it {
    Link::Downlink | Link::Uplink => {}
} }
const _: &'static [Link] = Link::ALL;
const fn link_name(it: Link) -> &'static str { Link::name(it) }
fn link_traits() where Link: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

fn rnti_variants(it: &Rnti) { match it {
    Rnti::C | Rnti::SpsC | Rnti::TemporaryC | Rnti::P | Rnti::Ra | Rnti::Si | Rnti::Sc => {}
    _ => {}
} }
const _: &'static [Rnti] = Rnti::ALL;
const fn rnti_name(it: Rnti) -> &'static str { Rnti::name(it) }
const fn rnti_is_broadcast(it: Rnti) -> bool { Rnti::is_broadcast(it) }
fn rnti_traits() where Rnti: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

fn scaling_variants(it: &Scaling) { match it {
    Scaling::Half | Scaling::FiveEighths | Scaling::ThreeQuarters | Scaling::SevenEighths => {}
    _ => {}
} }
const _: &'static [Scaling] = Scaling::ALL;
const fn scaling_name(it: Scaling) -> &'static str { Scaling::name(it) }
const fn scaling_eighths(it: Scaling) -> u32 { Scaling::eighths(it) }
fn scaling_traits() where Scaling: Clone + Copy + Debug + Display + Eq + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::str::FromStr<Err = UnknownName> {}

fn unknown_name_traits() where UnknownName: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync + std::error::Error {}

fn prbs_new(list: impl IntoIterator<Item = u32>) -> Result<Prbs, Undefined> { Prbs::new(list) }
const fn prbs_first(count: u32) -> Prbs { Prbs::first(count) }
const fn prbs_from_bits(bits: u128) -> Prbs { Prbs::from_bits(bits) }
const fn prbs_bits(it: Prbs) -> u128 { Prbs::bits(it) }
const fn prbs_count(it: Prbs) -> u32 { Prbs::count(it) }
const fn prbs_contains(it: Prbs, prb: u32) -> bool { Prbs::contains(it, prb) }
fn prbs_iter(it: Prbs) -> impl Iterator<Item = u32> { Prbs::iter(it) }
fn prbs_traits() where Prbs: Clone + Copy + Debug + Default + Display + Eq + Hash + PartialEq + Send + Sync + std::str::FromStr<Err = UnknownName> {}

const fn ratio_new(numerator: u64, denominator: u64) -> Ratio { Ratio::new(numerator, denominator) }
const fn ratio_numerator(it: Ratio) -> u64 { Ratio::numerator(it) }
const fn ratio_denominator(it: Ratio) -> u64 { Ratio::denominator(it) }
const fn ratio_floor(it: Ratio) -> u64 { Ratio::floor(it) }
fn ratio_round(it: Ratio, decimals: u32) -> Ratio { Ratio::round(it, decimals) }
fn ratio_abs_diff(it: Ratio, other: Ratio) -> Ratio { Ratio::abs_diff(it, other) }
fn ratio_to_f64(it: Ratio) -> f64 { Ratio::to_f64(it) }
fn ratio_traits() where Ratio: Clone + Copy + Debug + Display + Eq + From<u16> + From<u32> + From<u64> + From<u8> + Hash + Ord + PartialEq + PartialOrd + Send + Sync + std::ops::Add<Output = Ratio> + std::ops::Div<u8, Output = Ratio> + std::ops::Mul<u8, Output = Ratio> {}

fn channel_allocation_variants(it: &ChannelAllocation) { match it {
    ChannelAllocation::Pdsch { subframe, subframes, prbs, .. } => { let _: (&Subframe, &&'static [u8], &Prbs) = (subframe, subframes, prbs); }
    ChannelAllocation::Pusch { n_prb, data_symbols, .. } => { let _: (&u32, &u8) = (n_prb, data_symbols); }
    _ => {}
} }
fn channel_allocation_traits() where ChannelAllocation: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn figures_fields(Figures { payload, code_blocks, channel_bits, .. }: &Figures) { let _: (&u32, &u32, &u32) = (payload, code_blocks, channel_bits); }
fn figures_traits() where Figures: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn reference_channel_fields(ReferenceChannel { name, source, tables, i_mcs, layers, allocation, printed, .. }: &ReferenceChannel) { let _: (&&'static str, &&'static str, &&'static Tables<'static>, &u8, &u8, &ChannelAllocation, &Figures) = (name, source, tables, i_mcs, layers, allocation, printed); }
fn reference_channel_named(name: &str) -> impl Iterator<Item = &'static ReferenceChannel> { ReferenceChannel::named(name) }
fn reference_channel_link(it: &ReferenceChannel) -> Link { ReferenceChannel::link(it) }
fn reference_channel_subframes(it: &ReferenceChannel) -> &'static [u8] { ReferenceChannel::subframes(it) }
fn reference_channel_n_prb(it: &ReferenceChannel) -> u32 { ReferenceChannel::n_prb(it) }
fn reference_channel_format(it: &ReferenceChannel) -> DciFormat { ReferenceChannel::format(it) }
fn reference_channel_transport(it: &ReferenceChannel) -> Result<Transport<'static>, Undefined> { ReferenceChannel::transport(it) }
fn reference_channel_resource_elements(it: &ReferenceChannel) -> Result<u32, Undefined> { ReferenceChannel::resource_elements(it) }
fn reference_channel_figures(it: &ReferenceChannel) -> Result<Figures, Undefined> { ReferenceChannel::figures(it) }
fn reference_channel_traits() where ReferenceChannel: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn soft_buffer_fields<'r>(SoftBuffer { categories, ue_layers, max_layers_mimo, transmission_mode, alt_cqi_table, tdd_configuration, rnti }: &SoftBuffer<'r>) { let _: (&&'r [&'r DlCategory], &u8, &Option<u8>, &u8, &AltCqiTable, &Option<u8>, &Rnti) = (categories, ue_layers, max_layers_mimo, transmission_mode, alt_cqi_table, tdd_configuration, rnti); }
const fn soft_buffer_new<'r>(categories: &'r [&'r DlCategory]) -> SoftBuffer<'r> { SoftBuffer::new(categories) }
fn soft_buffer_n_ir<'r>(it: &SoftBuffer<'r>) -> Result<Option<u32>, Undefined> { SoftBuffer::n_ir(it) }
fn soft_buffer_n_ir_of<'r>(it: &SoftBuffer<'r>, n_soft: u32) -> Result<u32, Undefined> { SoftBuffer::n_ir_of(it, n_soft) }
fn soft_buffer_category<'r>(it: &SoftBuffer<'r>) -> Result<&'r DlCategory, Undefined> { SoftBuffer::category(it) }
fn soft_buffer_traits() where SoftBuffer<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn bandwidth_fields(Bandwidth { khz, n_rb, .. }: &Bandwidth) { let _: (&u32, &u32) = (khz, n_rb); }
fn bandwidth_traits() where Bandwidth: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn subframe_fields(Subframe { n_rb, crs_ports, prefix, tdd, number, cfi, .. }: &Subframe) { let _: (&u32, &u8, &CyclicPrefix, &Option<Tdd>, &u8, &u8) = (n_rb, crs_ports, prefix, tdd, number, cfi); }
const fn subframe_new(n_rb: u32, number: u8) -> Subframe { Subframe::new(n_rb, number) }
const fn subframe_control_symbols(it: &Subframe) -> u8 { Subframe::control_symbols(it) }
const fn subframe_max_cfi(it: &Subframe) -> u8 { Subframe::max_cfi(it) }
fn subframe_special_subframe(it: &Subframe) -> Option<SpecialSubframe> { Subframe::special_subframe(it) }
fn subframe_downlink_symbols(it: &Subframe) -> Result<u8, Undefined> { Subframe::downlink_symbols(it) }
fn subframe_resource_elements(it: &Subframe, prbs: Prbs) -> Result<u32, Undefined> { Subframe::resource_elements(it, prbs) }
fn subframe_resource_elements_by_slot(it: &Subframe, slots: [Prbs; 2]) -> Result<u32, Undefined> { Subframe::resource_elements_by_slot(it, slots) }
fn subframe_halves_in_centre(it: &Subframe, prbs: Prbs) -> u32 { Subframe::halves_in_centre(it, prbs) }
fn subframe_traits() where Subframe: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn tdd_fields(Tdd { configuration, special_subframe, .. }: &Tdd) { let _: (&u8, &u8) = (configuration, special_subframe); }
const fn tdd_new(configuration: u8, special_subframe: u8) -> Tdd { Tdd::new(configuration, special_subframe) }
fn tdd_traits() where Tdd: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn alternative_fields(Alternative { i_mcs, i_tbs, formats }: &Alternative) { let _: (&u8, &ITbs, &DciFormats) = (i_mcs, i_tbs, formats); }
fn alternative_traits() where Alternative: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn bit_swap_fields<'a>(BitSwap { permutation, period }: &BitSwap<'a>) { let _: (&&'a [u8], &u8) = (permutation, period); }
fn bit_swap_traits() where BitSwap<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn cqi_fields(Cqi { index, qm, rate }: &Cqi) { let _: (&u8, &u8, &Ratio) = (index, qm, rate); }
fn cqi_efficiency(it: &Cqi) -> Ratio { Cqi::efficiency(it) }
fn cqi_traits() where Cqi: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

const _: u32 = MAX_PRB;

fn mcs_fields(Mcs { index, kind }: &Mcs) { let _: (&u8, &McsKind) = (index, kind); }
fn mcs_traits() where Mcs: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn mcs_kind_variants(it: &McsKind) { match it {
    McsKind::Explicit { qm, qm_second_slot, i_tbs } => { let _: (&u8, &Option<u8>, &ITbs) = (qm, qm_second_slot, i_tbs); }
    McsKind::Implicit { qm, qm_second_slot, after } => { let _: (&u8, &Option<u8>, &Option<(u8, u8)>) = (qm, qm_second_slot, after); }
    McsKind::Redundancy { rv } => { let _: &u8 = rv; }
} }
fn mcs_kind_traits() where McsKind: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn mcs_table_fields<'a>(McsTable { name, entries, alternatives }: &McsTable<'a>) { let _: (&&'a str, &&'a [Mcs], &&'a [Alternative]) = (name, entries, alternatives); }
fn mcs_table_entry<'a>(it: &McsTable<'a>, i_mcs: u8) -> Result<McsKind, Undefined> { McsTable::entry(it, i_mcs) }
fn mcs_table_index_bits<'a>(it: &McsTable<'a>) -> u8 { McsTable::index_bits(it) }
fn mcs_table_indices<'a>(it: &McsTable<'a>) -> std::ops::Range<u8> { McsTable::indices(it) }
fn mcs_table_is_scaled<'a>(it: &McsTable<'a>, i_mcs: u8) -> bool { McsTable::is_scaled(it, i_mcs) }
fn mcs_table_traits() where McsTable<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn scheme_fields(Scheme { i_mcs, alternative, i_tbs, qm, res, rate }: &Scheme) { let _: (&Option<u8>, &bool, &ITbs, &u8, &u16, &Option<Ratio>) = (i_mcs, alternative, i_tbs, qm, res, rate); }
fn scheme_channel_bits(it: &Scheme, n_prb: u32) -> u32 { Scheme::channel_bits(it, n_prb) }
fn scheme_efficiency(it: &Scheme) -> Option<Ratio> { Scheme::efficiency(it) }
fn scheme_traits() where Scheme: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn selection_fields<'a>(Selection { formats, rntis, fallback }: &Selection<'a>) { let _: (&DciFormats, &&'a [Rnti], &McsTable<'a>) = (formats, rntis, fallback); }
fn selection_traits() where Selection<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn tables_fields<'a>(Tables { name, link, cqi, mcs, selection, schemes, rows, translations, dci_1c, max_rate, bit_swap }: &Tables<'a>) { let _: (&&'a str, &Link, &&'a [Cqi], &McsTable<'a>, &Option<Selection<'a>>, &&'a [Scheme], &&'a [TbsRow], &[&'a [Translation]; 3], &&'a [u32], &Ratio, &Option<BitSwap<'a>>) = (name, link, cqi, mcs, selection, schemes, rows, translations, dci_1c, max_rate, bit_swap); }
fn tables_mcs_for_cqi<'a>(it: &Tables<'a>, cqi: u8, assignment: &Assignment<'_>, scaling: Option<Scaling>, n_re: u32) -> Result<(u8, Transport<'a>), Undefined> { Tables::mcs_for_cqi(it, cqi, assignment, scaling, n_re) }
fn tables_downlink<'a>(it: &Tables<'a>, assignment: &Assignment<'_>) -> Result<Transport<'a>, Undefined> { Tables::downlink(it, assignment) }
fn tables_downlink_scaled<'a>(it: &Tables<'a>, assignment: &Assignment<'_>, scaling: Option<Scaling>) -> Result<Transport<'a>, Undefined> { Tables::downlink_scaled(it, assignment, scaling) }
fn tables_downlink_table<'a>(it: &Tables<'a>, assignment: &Assignment<'_>) -> McsTable<'a> { Tables::downlink_table(it, assignment) }
fn tables_cqi<'a>(it: &Tables<'a>, index: u8) -> Result<&'a Cqi, Undefined> { Tables::cqi(it, index) }
fn tables_row<'a>(it: &Tables<'a>, i_tbs: ITbs) -> Result<&'a TbsRow, Undefined> { Tables::row(it, i_tbs) }
fn tables_scheme<'a>(it: &Tables<'a>, i_mcs: u8) -> Option<&'a Scheme> { Tables::scheme(it, i_mcs) }
fn tables_bit_permutation<'a>(it: &Tables<'a>, qm: u8, transmission: u32) -> Option<&'a [u8]> { Tables::bit_permutation(it, qm, transmission) }
fn tables_cell(it: &Tables<'_>, i_tbs: ITbs, n_prb: u32, layers: u8) -> Result<Cell, Undefined> { Tables::cell(it, i_tbs, n_prb, layers) }
fn tables_translate(it: &Tables<'_>, tbs: u32, layers: u8) -> Result<u32, Undefined> { Tables::translate(it, tbs, layers) }
fn tables_uplink<'a>(it: &Tables<'a>, grant: &Grant) -> Result<Transport<'a>, Undefined> { Tables::uplink(it, grant) }
fn tables_uplink_table<'a>(it: &Tables<'a>, grant: &Grant) -> McsTable<'a> { Tables::uplink_table(it, grant) }
fn tables_traits() where Tables<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn tbs_row_fields(TbsRow { i_tbs, sizes }: &TbsRow) { let _: (&ITbs, &[u32; 110]) = (i_tbs, sizes); }
fn tbs_row_traits() where TbsRow: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn translation_fields(Translation { from, to }: &Translation) { let _: (&u32, &u32) = (from, to); }
fn translation_traits() where Translation: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn cell_fields(Cell { i_tbs, column, translated_from, tbs, .. }: &Cell) { let _: (&ITbs, &u32, &Option<u32>, &u32) = (i_tbs, column, translated_from, tbs); }
fn cell_traits() where Cell: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn earlier_fields(Earlier { tbs, qm }: &Earlier) { let _: (&u32, &u8) = (tbs, qm); }
fn earlier_traits() where Earlier: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn origin_variants(it: &Origin) { match it {
    Origin::Dci1c | Origin::Earlier => {}
    Origin::Cell(x0) => { let _: &Cell = x0; }
} }
fn origin_traits() where Origin: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn transport_fields<'a>(Transport { tbs, qm, rv, mcs_table, origin, .. }: &Transport<'a>) { let _: (&u32, &u8, &u8, &Option<&'a str>, &Origin) = (tbs, qm, rv, mcs_table, origin); }
fn transport_traits() where Transport<'static>: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn beta_offsets_is(it: &BetaOffsets) { let _: &[Option<Ratio>; 16] = it; }

fn column_set_fields(ColumnSet { normal, extended, .. }: &ColumnSet) { let _: (&[u8; 4], &[u8; 4]) = (normal, extended); }
const fn column_set_of(it: &ColumnSet, prefix: CyclicPrefix) -> [u8; 4] { ColumnSet::of(it, prefix) }
fn column_set_traits() where ColumnSet: Clone + Copy + Debug + Default + Eq + PartialEq + Send + Sync {}

fn uci_tables_fields(UciTables { ack_offsets, ri_offsets, cqi_offsets, ack_columns, ri_columns, basis, bundling, subblock_permutation, .. }: &UciTables) { let _: (&BetaOffsets, &BetaOffsets, &BetaOffsets, &ColumnSet, &ColumnSet, &[[u8; 11]; 32], &[[u8; 4]; 4], &[u8; 32]) = (ack_offsets, ri_offsets, cqi_offsets, ack_columns, ri_columns, basis, bundling, subblock_permutation); }
fn uci_tables_traits() where UciTables: Clone + Debug + Default + Eq + PartialEq + Send + Sync {}

fn unschedulable_variants(it: &Unschedulable) { match it {
    Unschedulable::TemporaryWithTable | Unschedulable::SecondSlot | Unschedulable::TemporaryBundled => {}
    Unschedulable::Rnti(x0, x1) => { let _: (&DciFormat, &Rnti) = (x0, x1); }
    Unschedulable::Layers(x0, x1) => { let _: (&DciFormat, &u8) = (x0, x1); }
    Unschedulable::SpsLayers(x0) => { let _: &u8 = x0; }
    Unschedulable::ExtendedPrefix(x0, x1) => { let _: (&DciFormat, &u8) = (x0, x1); }
    Unschedulable::Width(x0) => { let _: &u32 = x0; }
    Unschedulable::CompactWidth(x0) => { let _: &u32 = x0; }
    Unschedulable::PuschWidth(x0) => { let _: &u32 = x0; }
    Unschedulable::CompactRv(x0) => { let _: &u8 = x0; }
    Unschedulable::SearchSpace(x0, x1) => { let _: (&DciFormat, &Rnti) = (x0, x1); }
    Unschedulable::Override(x0) => { let _: &DciFormat = x0; }
    _ => {}
} }
fn unschedulable_traits() where Unschedulable: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync {}

fn grant_fields(Grant { table_enabled, format_enabled, format, rnti, common_search_space, i_mcs, n_prb, layers, limited_to_16qam, tti_bundling, wide_bundling, modulation_override, uppts_symbols, csi_request, earlier }: &Grant) { let _: (&bool, &bool, &DciFormat, &Rnti, &bool, &u8, &u32, &u8, &bool, &bool, &bool, &bool, &Option<u8>, &CsiRequest, &Option<Earlier>) = (table_enabled, format_enabled, format, rnti, common_search_space, i_mcs, n_prb, layers, limited_to_16qam, tti_bundling, wide_bundling, modulation_override, uppts_symbols, csi_request, earlier); }
fn grant_unschedulable(it: &Grant) -> impl Iterator<Item = Unschedulable> { Grant::unschedulable(it) }
const fn grant_new(i_mcs: u8, n_prb: u32) -> Grant { Grant::new(i_mcs, n_prb) }
fn grant_traits() where Grant: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn call_is_pusch_width(n_prb: u32) -> bool { is_pusch_width(n_prb) }
fn call_may_skip_decoding(tbs: u32, g: u32) -> Option<bool> { may_skip_decoding(tbs, g) }
