//! What `lte-spec` 0.1.0 offers.

use std::fmt::{Debug, Display};

use lte_spec::{
    BlockLimit, CellChange, Common, Decimal, Diff, DlCategory, Entry, EntryChange, Error,
    FORMAT, Finding, KcCase, Library, MAX_TBS, Note, PeakChange, RateChange, Rule, SnrPoint,
    Spec, Table, TranslationChange, UlCategory, ValueChange, check, derive, notes,
};

fn alias_derive_sizes(_: &derive::Sizes) {}

fn derive_design_fields(derive::Design { qm, rate, res }: &derive::Design) { let _: (&u8, &lte_tables::Ratio, &u16) = (qm, rate, res); }
fn derive_design_rate_at(it: derive::Design, qm: u8, res: u16) -> lte_tables::Ratio { derive::Design::rate_at(it, qm, res) }
fn derive_design_traits() where derive::Design: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn derive_method_variants(it: &derive::Method) { match it {
    derive::Method::Reuse | derive::Method::Qpp | derive::Method::LastBlock => {}
    _ => {}
} }
fn derive_method_traits() where derive::Method: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync + std::str::FromStr {}

fn derive_row_rule_fields<'a>(derive::RowRule { method, max_rate, max_tbs, candidates }: &derive::RowRule<'a>) { let _: (&derive::Method, &lte_tables::Ratio, &u32, &Option<&'a [u32]>) = (method, max_rate, max_tbs, candidates); }
fn derive_row_rule_traits() where derive::RowRule<'static>: Clone + Copy + Debug + Send + Sync {}

fn call_derive_row(common: &Common, design: derive::Design, rule: derive::RowRule<'_>) -> Result<derive::Sizes, Error> { derive::row(common, design, rule) }
fn call_derive_interpolate(low: lte_tables::Ratio, high: lte_tables::Ratio, step: u32, steps: u32) -> lte_tables::Ratio { derive::interpolate(low, high, step, steps) }

fn finding_fields(Finding { rule, table, row, column, message, suggestion, waiver, .. }: &Finding) { let _: (&Rule, &Table, &Option<String>, &Option<u32>, &String, &Option<u32>, &Option<std::sync::Arc<str>>) = (rule, table, row, column, message, suggestion, waiver); }
fn finding_traits() where Finding: Clone + Debug + Display + Eq + PartialEq + Send + Sync {}

fn note_fields(Note { topic, row, message, .. }: &Note) { let _: (&&'static str, &Option<String>, &String) = (topic, row, message); }
fn note_traits() where Note: Clone + Debug + Eq + PartialEq + Send + Sync {}

fn rule_variants(it: &Rule) { match it {
    Rule::DuplicateIndex | Rule::MissingIndex | Rule::IndexRange | Rule::Efficiency | Rule::EfficiencyOrder |
    Rule::NominalRate | Rule::Interpolation | Rule::MissingRow | Rule::MissingTranslation | Rule::TbsFiller |
    Rule::TbsUnequalBlocks | Rule::TbsFallsWithPrb | Rule::TbsFallsWithMcs | Rule::CodeRate | Rule::Derivation
    | Rule::WorkedExample | Rule::SnrConflict | Rule::SnrDoesNotFit | Rule::GoalVoip | Rule::GoalCqiInMcs |
    Rule::GoalMcsBetweenCqis | Rule::GoalNoOverlap | Rule::GoalImplicitEntries | Rule::GoalMcsChanges |
    Rule::GoalNewSizes | Rule::GoalMeanPadding | Rule::GoalEvenSpacing => {}
    _ => {}
} }
const _: &'static [Rule] = Rule::ALL;
const fn rule_name(it: Rule) -> &'static str { Rule::name(it) }
const fn rule_reason(it: Rule) -> &'static str { Rule::reason(it) }
fn rule_applies_to(it: Rule, spec: &Spec) -> bool { Rule::applies_to(it, spec) }
fn rule_traits() where Rule: Clone + Copy + Debug + Display + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::hash::Hash + std::str::FromStr {}

fn table_variants(it: &Table) { match it {
    Table::Cqi | Table::Mcs | Table::Tbs | Table::Layers | Table::Snr | Table::Voip => {}
    _ => {}
} }
const fn table_name(it: Table) -> &'static str { Table::name(it) }
fn table_traits() where Table: Clone + Copy + Debug + Eq + Ord + PartialEq + PartialOrd + Send + Sync + std::hash::Hash + std::str::FromStr {}

fn call_check(spec: &Spec) -> Vec<Finding> { check(spec) }
fn call_notes(spec: &Spec) -> Vec<Note> { notes(spec) }

fn block_limit_fields(BlockLimit { layers, qm, alternative_tbs_index, bits, .. }: &BlockLimit) { let _: (&u8, &u8, &Option<bool>, &u32) = (layers, qm, alternative_tbs_index, bits); }
fn block_limit_traits() where BlockLimit: Debug + Send + Sync + serde::de::DeserializeOwned {}

fn common_fields(Common { qpp, subblock_permutation, dci_1c, translations, dl_categories, ul_categories, fdd_harq_processes, tdd_harq_processes, k_c, .. }: &Common) { let _: (&Vec<lte_tables::Qpp>, &Vec<u8>, &Vec<u32>, &[Vec<lte_tables::Translation>; 3], &Vec<DlCategory>, &Vec<UlCategory>, &u8, &Vec<u8>, &Vec<KcCase>) = (qpp, subblock_permutation, dci_1c, translations, dl_categories, ul_categories, fdd_harq_processes, tdd_harq_processes, k_c); }
fn common_rows(it: &Common) -> Vec<lte_tables::TbsRow> { Common::rows(it) }
fn common_traits() where Common: Debug + Default + Send + Sync {}

fn dl_category_fields(DlCategory { field, name, bits_per_tti, bits_per_block, soft_channel_bits, layers, block_limits, .. }: &DlCategory) { let _: (&lte_tables::CategoryField, &String, &[u32; 2], &u32, &u32, &Vec<u8>, &Vec<BlockLimit>) = (field, name, bits_per_tti, bits_per_block, soft_channel_bits, layers, block_limits); }
fn dl_category_traits() where DlCategory: Debug + Send + Sync + serde::de::DeserializeOwned {}

fn kc_case_fields(KcCase { n_soft, table, two_layers, k_c, .. }: &KcCase) { let _: (&u32, &Option<lte_tables::AltCqiTable>, &Option<bool>, &lte_tables::Ratio) = (n_soft, table, two_layers, k_c); }
fn kc_case_traits() where KcCase: Debug + Send + Sync {}

fn ul_category_fields(UlCategory { field, name, bits_per_tti, bits_per_block, qam64, qam256, .. }: &UlCategory) { let _: (&lte_tables::CategoryField, &String, &u32, &u32, &bool, &Option<bool>) = (field, name, bits_per_tti, bits_per_block, qam64, qam256); }
fn ul_category_traits() where UlCategory: Debug + Send + Sync + serde::de::DeserializeOwned {}

fn decimal_value(it: Decimal) -> lte_tables::Ratio { Decimal::value(it) }
fn decimal_traits() where Decimal: Clone + Copy + Debug + Display + Eq + PartialEq + Send + Sync + std::str::FromStr {}

fn cell_change_fields(CellChange { i_tbs, n_prb, tbs, code_rate, .. }: &CellChange) { let _: (&lte_tables::ITbs, &u32, &[u32; 2], &[Option<lte_tables::Ratio>; 2]) = (i_tbs, n_prb, tbs, code_rate); }
fn cell_change_traits() where CellChange: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn diff_fields(Diff { settings, cqi, mcs, removed_rows, added_rows, cells, translations, new_sizes, rates, peaks, .. }: &Diff) { let _: (&Vec<ValueChange>, &Vec<EntryChange>, &Vec<EntryChange>, &Vec<lte_tables::ITbs>, &Vec<lte_tables::ITbs>, &Vec<CellChange>, &Vec<TranslationChange>, &Vec<u32>, &Vec<RateChange>, &Vec<PeakChange>) = (settings, cqi, mcs, removed_rows, added_rows, cells, translations, new_sizes, rates, peaks); }
fn diff_new(from: &Spec, to: &Spec) -> Diff { Diff::new(from, to) }
fn diff_is_empty(it: &Diff) -> bool { Diff::is_empty(it) }
fn diff_traits() where Diff: Clone + Debug + Send + Sync {}

fn entry_change_fields(EntryChange { from, to, values, .. }: &EntryChange) { let _: (&Option<Entry>, &Option<Entry>, &Vec<ValueChange>) = (from, to, values); }
fn entry_change_traits() where EntryChange: Clone + Debug + Eq + PartialEq + Send + Sync {}

fn peak_change_fields(PeakChange { n_prb, layers, largest, .. }: &PeakChange) { let _: (&u32, &u8, &[Option<(lte_tables::ITbs, u32)>; 2]) = (n_prb, layers, largest); }
fn peak_change_traits() where PeakChange: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn rate_change_fields(RateChange { i_tbs, qm_and_res, highest, above_cap, .. }: &RateChange) { let _: (&lte_tables::ITbs, &[Option<(u8, u16)>; 2], &[Option<lte_tables::Ratio>; 2], &[Option<usize>; 2]) = (i_tbs, qm_and_res, highest, above_cap); }
fn rate_change_traits() where RateChange: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn translation_change_fields(TranslationChange { layers, one_layer, tbs, .. }: &TranslationChange) { let _: (&u8, &u32, &[Option<u32>; 2]) = (layers, one_layer, tbs); }
fn translation_change_traits() where TranslationChange: Clone + Copy + Debug + Eq + PartialEq + Send + Sync {}

fn value_change_fields(ValueChange { key, values, .. }: &ValueChange) { let _: (&&'static str, &[Option<String>; 2]) = (key, values); }
fn value_change_traits() where ValueChange: Clone + Debug + Eq + PartialEq + Send + Sync {}

fn error_traits() where Error: Debug + Display + Send + Sync + std::error::Error {}

fn library_new<P: AsRef<str>, B: AsRef<[u8]>>(files: impl IntoIterator<Item = (P, B)>) -> Result<Library, Error> { Library::new(files) }
fn library_from_dir(folder: &std::path::Path) -> Result<Library, Error> { Library::from_dir(folder) }
fn library_names<'s>(it: &'s Library) -> impl Iterator<Item = &'s str> { Library::names(it) }
fn library_common<'s>(it: &'s Library) -> &'s Common { Library::common(it) }
fn library_load(it: &Library, name_or_path: &str) -> Result<Spec, Error> { Library::load(it, name_or_path) }
fn library_load_str(it: &Library, name: &str, text: &str) -> Result<Spec, Error> { Library::load_str(it, name, text) }
fn library_load_all(it: &Library) -> Result<Vec<Spec>, Error> { Library::load_all(it) }
fn library_traits() where Library: Debug + Send + Sync {}

fn entry_fields(Entry { index, printed_index, qm, qm_second_slot, i_tbs, alternatives, after, rv, rate, printed_rate, printed_efficiency, .. }: &Entry) { let _: (&u8, &u8, &Option<u8>, &Option<u8>, &Option<lte_tables::ITbs>, &Vec<lte_tables::ITbs>, &Option<(u8, u8)>, &Option<u8>, &Option<lte_tables::Ratio>, &Option<Decimal>, &Option<Decimal>) = (index, printed_index, qm, qm_second_slot, i_tbs, alternatives, after, rv, rate, printed_rate, printed_efficiency); }
fn entry_efficiency(it: &Entry) -> Option<lte_tables::Ratio> { Entry::efficiency(it) }
fn entry_traits() where Entry: Clone + Debug + Default + Eq + PartialEq + Send + Sync {}

fn snr_point_fields(SnrPoint { source, qm, rate, n_prb, tbs, db, .. }: &SnrPoint) { let _: (&std::sync::Arc<str>, &u8, &lte_tables::Ratio, &u32, &u32, &f64) = (source, qm, rate, n_prb, tbs, db); }
fn snr_point_traits() where SnrPoint: Clone + Debug + PartialEq + Send + Sync {}

fn spec_name<'s>(it: &'s Spec) -> &'s str { Spec::name(it) }
fn spec_title<'s>(it: &'s Spec) -> &'s str { Spec::title(it) }
fn spec_base<'s>(it: &'s Spec) -> Option<&'s str> { Spec::base(it) }
fn spec_source<'s>(it: &'s Spec, table: Table) -> Option<&'s str> { Spec::source(it, table) }
fn spec_res(it: &Spec) -> u16 { Spec::res(it) }
fn spec_cqi<'s>(it: &'s Spec) -> &'s [Entry] { Spec::cqi(it) }
fn spec_mcs<'s>(it: &'s Spec) -> &'s [Entry] { Spec::mcs(it) }
fn spec_snr<'s>(it: &'s Spec) -> &'s [SnrPoint] { Spec::snr(it) }
fn spec_tables<'s>(it: &'s Spec) -> lte_tables::Tables<'s> { Spec::tables(it) }
fn spec_traits() where Spec: Clone + Debug + Send + Sync {}

const _: u32 = FORMAT;
const _: u32 = MAX_TBS;
