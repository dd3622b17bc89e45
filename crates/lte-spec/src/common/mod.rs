//! The tables that all specs share: `specs/standard/common/`.

mod uci;
mod ue;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use lte_tables::{ITbs, Qpp, TbsRow, Translation, UciTables};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

pub use self::ue::{BlockLimit, DlCategory, KcCase, UlCategory};
use crate::error::{Error, Result};
use crate::resolve::{self, Row};
use crate::schema::{self, Res, Size, Within};
use crate::source::Source;
use crate::waiver::Waiver;
use crate::{Table, derive};

/// The last row of Release 8. Later rows reuse the sizes up to it.
const LAST_REUSABLE_ROW: u8 = 26;

/// The tables that all specs share, as the generator needs them.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Common {
    /// The turbo block sizes.
    pub qpp: Vec<Qpp>,
    /// The column permutation of the sub-block interleaver.
    pub subblock_permutation: Vec<u8>,
    /// The sizes of DCI format 1C.
    pub dci_1c: Vec<u32>,
    /// The translations to two, three and four layers.
    pub translations: [Vec<Translation>; 3],
    /// The downlink categories.
    pub dl_categories: Vec<DlCategory>,
    /// The uplink categories.
    pub ul_categories: Vec<UlCategory>,
    /// M_DL_HARQ for FDD.
    pub fdd_harq_processes: u8,
    /// M_DL_HARQ by TDD configuration.
    pub tdd_harq_processes: Vec<u8>,
    /// The cases of K_C; the first that matches applies.
    pub k_c: Vec<KcCase>,
    /// The tables of control information on PUSCH.
    pub uci: UciTables,
    pub(crate) rows: Vec<Row>,
    pub(crate) sources: BTreeMap<Table, String>,
    pub(crate) waivers: Vec<Waiver>,
    pub(crate) reusable_sizes: Vec<u32>,
    pub(crate) aligned_sizes: Vec<u32>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TbsFile {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    res: Res,
    tbs: schema::Tbs,
    #[serde(default)]
    waivers: Vec<Spanned<schema::Waiver>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct LayersFile {
    #[serde(rename = "format")]
    _format: IgnoredAny,
    layers: schema::Layers,
    #[serde(default)]
    waivers: Vec<Spanned<schema::Waiver>>,
}

#[derive(Deserialize)]
struct Dci1cFile {
    sizes: Spanned<Vec<Size>>,
}

#[derive(Deserialize)]
struct TurboFile {
    qpp: Spanned<Vec<Spanned<QppRow>>>,
    subblock_permutation: Spanned<Vec<u8>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct QppRow {
    k: Within<40, 6144>,
    f1: u16,
    f2: u16,
}

impl Common {
    pub(crate) fn read(files: &BTreeMap<String, Arc<Source>>) -> Result<Self> {
        let file = |name: &str| {
            let missing =
                || Error::new(format_args!("specs/standard/common/{name}.toml is missing"));
            files.get(name).ok_or_else(missing)
        };
        let mut common = Self::default();
        common.read_turbo(file("turbo")?)?;
        common.read_dci_1c(file("dci-1c")?)?;
        common.read_layers(file("layers")?)?;
        common.read_tbs(file("tbs")?)?;
        common.read_categories(file("ue-categories")?)?;
        common.read_soft_buffer(file("soft-buffer")?)?;
        common.uci = uci::read(file("uci")?)?;
        Ok(common)
    }

    /// The rows of the TBS table.
    pub fn rows(&self) -> Vec<TbsRow> {
        self.rows.iter().map(|row| TbsRow { i_tbs: row.i_tbs, sizes: row.sizes }).collect()
    }

    fn read_turbo(&mut self, source: &Source) -> Result<()> {
        let file: TurboFile = source.parse()?;
        for row in file.qpp.get_ref() {
            let &QppRow { k: Within(k), f1, f2 } = row.get_ref();
            let size = Qpp { k: k as u16, f1, f2 };
            if self.qpp.last().is_some_and(|last| last.k >= size.k) {
                return Err(source.error(row.span(), "block sizes must ascend"));
            }
            let [k, f1, f2] = [size.k, f1, f2].map(u64::from);
            if !resolve::is_permutation((0..k).map(|i| ((f1 * i + f2 * i * i) % k) as usize)) {
                return Err(source.error(row.span(), "f1 and f2 do not give a permutation"));
            }
            self.qpp.push(size);
        }
        if self.qpp.last().is_none_or(|last| last.k != 6144) {
            return Err(source.error(file.qpp.span(), "the largest block size must be Z = 6144"));
        }
        let columns = file.subblock_permutation.get_ref();
        if columns.len() != 32 || !resolve::is_permutation(columns.iter().map(|&p| p.into())) {
            return Err(
                source.error(file.subblock_permutation.span(), "expected 0 to 31, each once")
            );
        }
        self.subblock_permutation = columns.clone();
        self.aligned_sizes = derive::aligned_sizes(&self.qpp);
        Ok(())
    }

    fn read_dci_1c(&mut self, source: &Source) -> Result<()> {
        let Dci1cFile { sizes } = source.parse()?;
        self.dci_1c = sizes.get_ref().iter().map(|size| size.0).collect();
        match self.dci_1c.len() {
            32 => Ok(()),
            count => {
                Err(source.error(sizes.span(), format_args!("expected 32 sizes, not {count}")))
            }
        }
    }

    fn read_layers(&mut self, source: &Arc<Source>) -> Result<()> {
        let file: LayersFile = source.parse()?;
        resolve::add_translations(source, &file.layers, &mut self.translations)?;
        self.sources.extend(file.layers.source.map(|text| (Table::Layers, text)));
        self.waivers.extend(Waiver::read(source, &file.waivers)?);
        Ok(())
    }

    fn read_tbs(&mut self, source: &Arc<Source>) -> Result<()> {
        let file: TbsFile = source.parse()?;
        let mut rows = Vec::new();
        resolve::change_rows(source, &file.tbs, file.res.0 as u16, 1u32.into(), &mut rows)?;

        let is_reusable =
            |i_tbs: ITbs| i_tbs.letter().is_none() && i_tbs.number() <= LAST_REUSABLE_ROW;
        let listed = rows.iter().filter(|row| is_reusable(row.i_tbs)).filter_map(|row| row.listed);
        let sizes = with_two_layers(listed.flatten().collect(), &self.translations[0]);
        self.reusable_sizes = sizes.into_iter().collect();

        resolve::evaluate_rows(source, &file.tbs, &mut rows, &[], self)?;
        for row in &mut rows {
            (row.proposed, row.stands_alone) = (false, false);
        }
        self.rows = rows;
        self.sources.extend(file.tbs.source.map(|text| (Table::Tbs, text)));
        self.waivers.extend(Waiver::read(source, &file.waivers)?);
        Ok(())
    }
}

/// `sizes` and their translations in `two_layers`.
pub(crate) fn with_two_layers(sizes: BTreeSet<u32>, two_layers: &[Translation]) -> BTreeSet<u32> {
    let translated = two_layers.iter().filter(|entry| sizes.contains(&entry.from));
    translated.map(|entry| entry.to).chain(sizes.iter().copied()).collect()
}
