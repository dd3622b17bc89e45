//! The tables of control information on PUSCH (36.212 5.2.2.6, 5.2.2.8; 36.213 8.6.3).

use crate::{CyclicPrefix, Ratio};

/// The offset beta for each I_offset; `None` where the index is reserved.
pub type BetaOffsets = [Option<Ratio>; 16];

/// The four columns of the channel interleaver that HARQ-ACK or RI goes to, in rising order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ColumnSet {
    /// With the normal cyclic prefix.
    pub normal: [u8; 4],
    /// With the extended one.
    pub extended: [u8; 4],
}

impl ColumnSet {
    /// The columns for a cyclic prefix.
    pub const fn of(&self, prefix: CyclicPrefix) -> [u8; 4] {
        match prefix {
            CyclicPrefix::Normal => self.normal,
            CyclicPrefix::Extended => self.extended,
        }
    }
}

/// What the standard tabulates for HARQ-ACK, RI and CQI on PUSCH.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct UciTables {
    /// 36.213 Table 8.6.3-1.
    pub ack_offsets: BetaOffsets,
    /// 36.213 Table 8.6.3-2.
    pub ri_offsets: BetaOffsets,
    /// 36.213 Table 8.6.3-3.
    pub cqi_offsets: BetaOffsets,
    /// 36.212 Table 5.2.2.8-2.
    pub ack_columns: ColumnSet,
    /// 36.212 Table 5.2.2.8-1.
    pub ri_columns: ColumnSet,
    /// The (32, O) block code, 36.212 Table 5.2.2.6.4-1: `basis[i][n]` is M_i,n, 0 or 1.
    pub basis: [[u8; 11]; 32],
    /// The sequences w of TDD HARQ-ACK bundling, 36.212 Table 5.2.2.6-A.
    pub bundling: [[u8; 4]; 4],
    /// The input column of each output column of the convolutional code's sub-block interleaver,
    /// 36.212 Table 5.1.4-2.
    pub subblock_permutation: [u8; 32],
}
