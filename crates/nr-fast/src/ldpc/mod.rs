//! The LDPC code (38.212 5.3.2).
//!
//! The decoder is layered offset min-sum on 8-bit integers. The Z checks of a row of the base graph
//! are side by side in vectors. B short blocks are decoded as one by taking their values in turn,
//! which gives a code of lifting size B Z whose shifts are B times as large.
//!
//! | Module | Job |
//! |---|---|
//! | `decoder` | Groups the blocks, iterates, and gives each its verdict |
//! | `quantizer` | Finds a block's scale and turns its LLRs into integers |
//! | `schedule` | The order of the rows, and where each edge reads and writes |
//! | `layers` | The beliefs and the messages, and one iteration on them |
//! | `lanes` | Between block after block, and the blocks' values in turn |

mod decoder;
mod encoder;
mod lanes;
mod layers;
mod quantizer;
mod schedule;

pub use decoder::DecoderOptions;
pub(crate) use decoder::{Block, Decoder, Outcome};
pub(crate) use encoder::Encoder;

/// The rows of a base graph that every transmission needs. Each later row adds one column of
/// parity bits that is in no other row.
const CORE_ROWS: usize = 4;

/// The columns of graph 1 that are in more than one row.
const MAX_SHARED_COLUMNS: usize = 26;

/// The largest lifting size.
const MAX_Z: usize = 384;

/// The values in the widest vector.
const CHUNK: usize = 64;

/// The largest magnitude of a channel value.
const CHANNEL_LIMIT: u8 = 35;
