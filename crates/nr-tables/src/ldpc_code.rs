//! A base graph lifted to one size (38.212 5.3.2).

use crate::error::ensure_range;
use crate::generated::{EDGES_1, EDGES_2, K0_1, K0_2, LIFTING_SIZES};
use crate::{BaseGraph, Edge, Error, Lifting};

/// One of the 102 LDPC codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LdpcCode {
    graph: BaseGraph,
    lifting: Lifting,
}

/// A Z x Z block of the parity check matrix: the identity, shifted right.
///
/// Check `row` Z + m includes bit `column` Z + (m + `shift`) mod Z.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Circulant {
    /// The row of the base graph.
    pub row: usize,
    /// The column of the base graph.
    pub column: usize,
    /// P, which is below Z.
    pub shift: usize,
}

impl BaseGraph {
    /// Its entries, by row and then by column.
    pub fn edges(self) -> &'static [Edge] {
        match self {
            Self::One => &EDGES_1,
            Self::Two => &EDGES_2,
        }
    }
}

impl LdpcCode {
    /// The columns at the start of a codeword that are never sent.
    pub const PUNCTURED_COLUMNS: usize = 2;

    /// `graph` with the lifting size `z`.
    pub fn new(graph: BaseGraph, z: usize) -> Result<Self, Error> {
        let rule = "must be a lifting size of 38.212 Table 5.3.2-1";
        Self::all_of(graph).find(|code| code.z() == z).ok_or(Error::value("z", z, rule))
    }

    /// The 51 codes of `graph`, by rising Z.
    pub fn all_of(graph: BaseGraph) -> impl Iterator<Item = Self> {
        LIFTING_SIZES.iter().map(move |&lifting| Self { graph, lifting })
    }

    /// The base graph.
    pub const fn graph(self) -> BaseGraph {
        self.graph
    }

    /// The lifting size Z.
    pub const fn z(self) -> usize {
        self.lifting.z
    }

    /// The index i_LS of the set that holds Z.
    pub const fn set(self) -> usize {
        self.lifting.set
    }

    /// K, the input bits with the filler: 22 Z or 10 Z.
    pub const fn k(self) -> usize {
        self.graph.systematic_columns() * self.z()
    }

    /// The input bits that are never sent: the first 2 Z.
    pub const fn punctured(self) -> usize {
        Self::PUNCTURED_COLUMNS * self.z()
    }

    /// N, the output bits: 66 Z or 50 Z.
    pub const fn n(self) -> usize {
        self.graph.columns() * self.z() - self.punctured()
    }

    /// The parity check matrix H, by row and then by column.
    pub fn circulants(self) -> impl Iterator<Item = Circulant> + Clone {
        self.graph.edges().iter().map(move |edge| Circulant {
            row: edge.row.into(),
            column: edge.column.into(),
            shift: usize::from(edge.shifts[self.set()]) % self.z(),
        })
    }

    /// k0, where redundancy version `rv` starts in a buffer of `n_cb` bits (38.212 Table 5.4.2.1-2).
    pub fn k0(self, n_cb: usize, rv: usize) -> Result<usize, Error> {
        ensure_range("n_cb", n_cb, 1..=self.n())?;
        ensure_range("rv", rv, 0..=3)?;
        let starts = match self.graph {
            BaseGraph::One => K0_1,
            BaseGraph::Two => K0_2,
        };
        Ok(starts[rv] * n_cb / self.n() * self.z())
    }
}
