//! Reads the tables that all specs share: `specs/standard/common/`.

mod uci;
mod ue;

use std::collections::BTreeMap;
use std::sync::Arc;

use lte_tables::{ITbs, Qpp};
use serde::Deserialize;
use serde::de::IgnoredAny;
use toml::Spanned;

use crate::error::{Error, Result};
use crate::model::common::{Common, with_two_layers};
use crate::model::reference_channels::ChannelTable;
use crate::model::table::Table;
use crate::resolve::layers::add_translations;
use crate::resolve::rows::{change_rows, evaluate_rows};
use crate::resolve::waivers::read_waivers;
use crate::source::Source;
use crate::values::{Res, Size, Within, is_permutation};
use crate::{derive, schema};

/// The last row of Release 8. Later rows reuse the sizes up to it.
const LAST_REUSABLE_ROW: u8 = 26;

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
struct ChannelsFile {
    tables: Vec<ChannelTable>,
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
        // A folder that was saved with the first release lacks these, and only the generator needs them.
        if let Some(source) = files.get("uci") {
            common.uci = uci::read(source)?;
        }
        if let Some(source) = files.get("frame") {
            common.frame = source.parse()?;
        }
        if let Some(source) = files.get("reference-channels") {
            common.reference_channels = source.parse::<ChannelsFile>()?.tables;
        }
        Ok(common)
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
            if !is_permutation((0..k).map(|i| ((f1 * i + f2 * i * i) % k) as usize)) {
                return Err(source.error(row.span(), "f1 and f2 do not give a permutation"));
            }
            self.qpp.push(size);
        }
        if self.qpp.last().is_none_or(|last| last.k != 6144) {
            return Err(source.error(file.qpp.span(), "the largest block size must be Z = 6144"));
        }
        let columns = file.subblock_permutation.get_ref();
        if columns.len() != 32 || !is_permutation(columns.iter().map(|&p| p.into())) {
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
        add_translations(source, &file.layers, &mut self.translations)?;
        self.sources.extend(file.layers.source.map(|text| (Table::Layers, text)));
        self.waivers.extend(read_waivers(source, &file.waivers)?);
        Ok(())
    }

    fn read_tbs(&mut self, source: &Arc<Source>) -> Result<()> {
        let file: TbsFile = source.parse()?;
        let mut rows = Vec::new();
        change_rows(source, &file.tbs, file.res.0 as u16, 1u32.into(), &mut rows)?;

        let is_reusable =
            |i_tbs: ITbs| i_tbs.letter().is_none() && i_tbs.number() <= LAST_REUSABLE_ROW;
        let listed = rows.iter().filter(|row| is_reusable(row.i_tbs)).filter_map(|row| row.listed);
        let sizes = with_two_layers(listed.flatten().collect(), &self.translations[0]);
        self.reusable_sizes = sizes.into_iter().collect();

        evaluate_rows(source, &file.tbs, &mut rows, &[], self)?;
        for row in &mut rows {
            (row.proposed, row.stands_alone) = (false, false);
        }
        self.rows = rows;
        self.sources.extend(file.tbs.source.map(|text| (Table::Tbs, text)));
        self.waivers.extend(read_waivers(source, &file.waivers)?);
        Ok(())
    }
}
