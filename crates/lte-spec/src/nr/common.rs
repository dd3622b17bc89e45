//! Reads the tables that all of NR's specs share: `specs/nr/common/`.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use nr_tables::{
    BaseGraph, Edge, Figures, Grant, LIFTING_SETS, Lifting, Link, MAX_SMALL_SIZE, Ratio, SizeTable,
};
use serde::Deserialize;
use toml::Spanned;

use crate::error::{Error, Result};
use crate::source::{Number, Source};
use crate::values::{Name, Within};

const MAX_Z: u32 = 384;

/// The tables that all of NR's specs share, as the generator needs them.
#[derive(Debug)]
#[non_exhaustive]
pub struct Common {
    /// Base graphs 1 and 2.
    pub graphs: [Graph; 2],
    /// The lifting sizes, ascending.
    pub lifting_sizes: Vec<Lifting>,
    /// The small transport block sizes, ascending.
    pub sizes: Vec<usize>,
    /// S for each value of the TB scaling field.
    pub scaling: Vec<Ratio>,
    /// The code rate x 1024 of TBS_LBRM.
    pub lbrm_rate: Ratio,
    /// The narrowest bandwidth part of each row of the table, and its n_PRB,LBRM.
    pub lbrm_widths: Vec<(u32, u32)>,
    /// The reference channels.
    pub reference_channels: Vec<Channel>,
}

/// An LDPC base graph.
#[derive(Debug)]
#[non_exhaustive]
pub struct Graph {
    /// Its entries, by row and then by column.
    pub edges: Vec<Edge>,
    /// Where each redundancy version starts in a whole buffer, in units of Z.
    pub k0: [usize; 4],
}

/// A reference channel; see `nr_tables::ReferenceChannel` for the fields.
#[derive(Debug)]
#[non_exhaustive]
#[allow(missing_docs)]
pub struct Channel {
    pub name: String,
    pub source: String,
    pub link: Link,
    pub grant: Grant,
    pub printed: Figures,
}

/// What the size rule reads.
#[derive(Debug)]
pub(super) struct Sizes {
    pub sizes: Vec<usize>,
    scaling: Vec<Ratio>,
}

impl Sizes {
    pub fn table(&self) -> SizeTable<'_> {
        SizeTable { sizes: &self.sizes, scaling: &self.scaling }
    }
}

/// The files by name. They are parsed when they are needed, which for most is only in the generator.
#[derive(Debug, Default)]
pub(crate) struct CommonFiles(pub BTreeMap<String, Arc<Source>>);

#[derive(Deserialize)]
struct GraphFile {
    k0: Spanned<[usize; 4]>,
    edges: Vec<Spanned<EdgeRow>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct EdgeRow {
    row: u8,
    column: u8,
    shifts: [Within<0, { MAX_Z - 1 }>; LIFTING_SETS],
}

#[derive(Deserialize)]
struct LiftingFile {
    sets: Spanned<[Vec<Within<2, MAX_Z>>; LIFTING_SETS]>,
}

#[derive(Deserialize)]
struct TbsFile {
    sizes: Spanned<Vec<usize>>,
    scaling: Vec<Number>,
}

#[derive(Deserialize)]
struct BufferFile {
    rate: Number,
    widths: Spanned<Vec<WidthRow>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct WidthRow {
    from: u32,
    n_prb: Within<1, { nr_tables::MAX_PRB as u32 }>,
}

#[derive(Deserialize)]
struct ChannelsFile {
    tables: Vec<ChannelTable>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ChannelTable {
    source: String,
    link: Name<Link>,
    channels: Vec<Spanned<ChannelRow>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct ChannelRow {
    name: String,
    n_prb: usize,
    data_symbols: usize,
    slots: Option<usize>,
    layers: usize,
    qm: usize,
    rate: Number,
    printed: [usize; 3],
}

impl CommonFiles {
    pub fn read(&self) -> Result<Common> {
        let Sizes { sizes, scaling } = self.sizes()?;
        let source = self.file("limited-buffer")?;
        let BufferFile { rate, widths } = source.parse()?;
        let lbrm_widths: Vec<_> =
            widths.get_ref().iter().map(|row| (row.from, row.n_prb.0)).collect();
        if !lbrm_widths.is_sorted_by(|a, b| a.0 < b.0)
            || lbrm_widths.first().is_none_or(|it| it.0 != 1)
        {
            return Err(source.error(widths.span(), "`from` must ascend from 1"));
        }
        Ok(Common {
            graphs: [self.graph(BaseGraph::One)?, self.graph(BaseGraph::Two)?],
            lifting_sizes: self.lifting_sizes()?,
            sizes,
            scaling,
            lbrm_rate: source.decimal(&rate, 1024)?.value(),
            lbrm_widths,
            reference_channels: self.reference_channels()?,
        })
    }

    fn file(&self, name: &str) -> Result<&Source> {
        let missing = || Error::new(format_args!("specs/nr/common/{name}.toml is missing"));
        Ok(self.0.get(name).ok_or_else(missing)?)
    }

    pub(super) fn sizes(&self) -> Result<Sizes> {
        let source = self.file("tbs")?;
        let TbsFile { sizes, scaling } = source.parse()?;
        if !sizes.get_ref().is_sorted_by(|a, b| a < b)
            || sizes.get_ref().last() != Some(&MAX_SMALL_SIZE)
        {
            return Err(
                source.error(sizes.span(), format_args!("sizes must ascend to {MAX_SMALL_SIZE}"))
            );
        }
        let scaling = scaling.iter().map(|factor| Ok(source.decimal(factor, 1)?.value()));
        Ok(Sizes { sizes: sizes.into_inner(), scaling: scaling.collect::<Result<_>>()? })
    }

    fn graph(&self, graph: BaseGraph) -> Result<Graph> {
        let source = self.file(&format!("base-graph-{graph}"))?;
        let file: GraphFile = source.parse()?;
        let mut edges: Vec<Edge> = Vec::new();
        for spanned in &file.edges {
            let &EdgeRow { row, column, shifts } = spanned.get_ref();
            if usize::from(row) >= graph.rows() || usize::from(column) >= graph.columns() {
                let cause =
                    format!("the graph has {} rows and {} columns", graph.rows(), graph.columns());
                return Err(source.error(spanned.span(), cause));
            }
            if edges.last().is_some_and(|last| (last.row, last.column) >= (row, column)) {
                return Err(
                    source.error(spanned.span(), "entries must ascend by row, then by column")
                );
            }
            edges.push(Edge { row, column, shifts: shifts.map(|shift| shift.0 as u16) });
        }
        if file.k0.get_ref().iter().any(|&start| start >= graph.columns() - 2) {
            return Err(source.error(file.k0.span(), "each start must lie within the buffer"));
        }
        Ok(Graph { edges, k0: file.k0.into_inner() })
    }

    fn lifting_sizes(&self) -> Result<Vec<Lifting>> {
        let source = self.file("lifting-sizes")?;
        let LiftingFile { sets } = source.parse()?;
        let mut sizes = Vec::new();
        for (set, listed) in sets.get_ref().iter().enumerate() {
            sizes.extend(listed.iter().map(|z| Lifting { z: z.0 as usize, set }));
        }
        sizes.sort_by_key(|lifting| lifting.z);
        match sizes.array_windows().find(|[a, b]| a.z == b.z) {
            Some([twice, _]) => {
                Err(source.error(sets.span(), format_args!("{} is listed twice", twice.z)))
            }
            None => Ok(sizes),
        }
    }

    fn reference_channels(&self) -> Result<Vec<Channel>> {
        let file = self.file("reference-channels")?;
        let (mut channels, mut names) = (Vec::new(), BTreeSet::new());
        for table in file.parse::<ChannelsFile>()?.tables {
            for spanned in table.channels {
                let (span, row) = (spanned.span(), spanned.into_inner());
                let grant = Grant {
                    layers: row.layers,
                    n_prb: row.n_prb,
                    n_symb: row.data_symbols,
                    n_dmrs: 0,
                    slots: row.slots.unwrap_or(1),
                    ..Grant::new(row.qm, file.decimal(&row.rate, 1024)?.value())
                };
                grant.channel_bits().map_err(|cause| file.error(span.clone(), cause))?;
                if !names.insert(row.name.to_lowercase()) {
                    return Err(file.error(span, "another channel has this name"));
                }
                let ([tbs, c, g], source) = (row.printed, table.source.clone());
                let printed = Figures { tbs, c, g };
                channels.push(Channel {
                    name: row.name,
                    source,
                    link: table.link.0,
                    grant,
                    printed,
                });
            }
        }
        Ok(channels)
    }
}
