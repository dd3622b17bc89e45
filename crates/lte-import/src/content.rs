//! What a table says, before it is held against a base.

use std::collections::{BTreeMap, BTreeSet};

use crate::grid::Place;
use crate::ranges::{label_list, ranges};

#[derive(Clone, Debug)]
pub enum Content {
    Cqi(Vec<Entry>),
    Mcs(Vec<Entry>),
    Tbs(Sizes),
    Layers(Vec<Pair>),
    Other,
}

/// A row of a CQI or MCS table. What the table does not give is empty.
#[derive(Clone, Debug)]
pub struct Entry {
    pub place: Place,
    pub index: u32,
    pub values: Values,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Values {
    /// A reserved CQI, or an MCS that an array marks as having no TBS index.
    pub reserved: bool,
    /// Two if the order depends on the first transmission's.
    pub qm: Vec<u8>,
    pub qm_prime: Vec<u8>,
    /// The default first; none in a reserved entry.
    pub tbs_indices: Vec<String>,
    /// x 1024, as printed.
    pub rate: Option<String>,
    /// The code rate below 1, as an array has it.
    pub fraction: Option<String>,
    pub efficiency: Option<String>,
    pub rv: Option<u32>,
    /// NR prints it with q. The other values are those of q = 2.
    pub pi2_bpsk: bool,
}

/// A table of one-layer sizes.
#[derive(Clone, Debug)]
pub struct Sizes {
    pub rows: Vec<SizeRow>,
    pub axes: Axes,
    /// The labels are MCS indices, not TBS indices.
    pub by_mcs: bool,
    /// The file has a row for each PRB count, so `rows` are its columns.
    pub turned: bool,
}

/// How well the file says which way the PRB counts run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Axes {
    Stated,
    /// The heads suggest it.
    Likely,
    /// The heads fit both ways.
    Unclear,
    /// There are no heads: labels are positions from 0, and PRB counts positions from 1.
    Unheaded,
}

/// The sizes that a table gives for one index, by PRB count.
#[derive(Clone, Debug)]
pub struct SizeRow {
    pub place: Place,
    pub label: String,
    pub sizes: BTreeMap<u32, Size>,
}

#[derive(Clone, Debug)]
pub struct Size {
    pub bits: u32,
    pub place: Place,
}

/// An entry of a layer translation table.
#[derive(Clone, Debug)]
pub struct Pair {
    pub place: Place,
    pub layers: u8,
    pub from: u32,
    pub to: u32,
}

pub fn layer_counts(pairs: &[Pair]) -> BTreeSet<u8> {
    pairs.iter().map(|pair| pair.layers).collect()
}

impl Content {
    /// The entries or cells that it gives.
    pub fn extent(&self) -> String {
        let indices = |entries: &[Entry]| ranges(entries.iter().map(|entry| entry.index));
        match self {
            Self::Cqi(entries) => format!("CQI {}", indices(entries)),
            Self::Mcs(entries) => format!("MCS {}", indices(entries)),
            Self::Tbs(Sizes { rows, axes, by_mcs, .. }) => {
                let counts: BTreeSet<u32> =
                    rows.iter().flat_map(|row| row.sizes.keys()).copied().collect();
                let labels = label_list(rows.iter().map(|row| &row.label));
                match (axes, by_mcs) {
                    (Axes::Unheaded, _) => format!("{} x {} sizes", rows.len(), counts.len()),
                    (_, true) => format!("MCS {labels} at N_PRB {}", ranges(counts)),
                    (_, false) => format!("I_TBS {labels} at N_PRB {}", ranges(counts)),
                }
            }
            Self::Layers(pairs) => {
                format!("{} sizes for {} layers", pairs.len(), label_list(layer_counts(pairs)))
            }
            Self::Other => String::new(),
        }
    }

    pub fn append(&mut self, next: Self) {
        match (self, next) {
            (Self::Cqi(own), Self::Cqi(more)) | (Self::Mcs(own), Self::Mcs(more)) => {
                own.extend(more)
            }
            (Self::Layers(own), Self::Layers(more)) => own.extend(more),
            (Self::Tbs(own), Self::Tbs(more)) => {
                for new in more.rows {
                    match own.rows.iter_mut().find(|row| row.label == new.label) {
                        Some(row) => row.sizes.extend(new.sizes),
                        None => own.rows.push(new),
                    }
                }
            }
            _ => {}
        }
    }
}
