//! The checks on parameters, and each code block's share of a transmission, without allocating.

use lte_phy::rate_matching::{RateMatching, buffer_length};
use lte_phy::{AnyFormat, Error, Link, MAX_G, Modulation, TransportFormat};
use lte_tables::{CodeBlocks, QPP};

/// No circular buffer starts with this many NULLs.
const SURELY_NOT_EMPTY: usize = 32;

/// The code blocks of a payload of `tbs` bits.
pub(crate) fn code_blocks(tbs: usize) -> Result<CodeBlocks, Error> {
    TransportFormat::downlink(tbs, Modulation::Qpsk, 0).code_blocks()
}

/// The row of [`QPP`] for block size `k`.
pub(crate) fn size_index(k: usize) -> Result<usize, Error> {
    QPP.binary_search_by_key(&k, |row| row.k.into()).map_err(|_| Error::BlockSize(k))
}

/// What [`TransportFormat::rate_matching`] lists (36.212 5.1.4.1.2).
pub(crate) fn matchings(
    format: &AnyFormat,
    blocks: CodeBlocks,
) -> Result<impl Iterator<Item = RateMatching> + use<>, Error> {
    let share = match format.link {
        Link::Downlink { n_ir: Some(n_ir) } => n_ir / blocks.c,
        _ => usize::MAX,
    };
    // The reference's check allocates, so it is left the doubtful cases and the wording.
    if !is_plainly_valid(format) || share < SURELY_NOT_EMPTY {
        format.validate()?;
    }
    let (unit, rv) = (format.layers * format.modulation.qm(), format.rv);
    let (units, gamma) = (format.g / unit / blocks.c, format.g / unit % blocks.c);
    Ok((0..blocks.c).map(move |r| {
        let (k, e) = (blocks.size(r), unit * (units + usize::from(r >= blocks.c - gamma)));
        RateMatching { k, filler: blocks.filler_in(r), n_cb: share.min(buffer_length(k)), rv, e }
    }))
}

fn is_plainly_valid(format: &AnyFormat) -> bool {
    let (qm, layers) = (format.modulation.qm(), format.layers);
    let columns = match format.link {
        Link::Downlink { .. } if layers <= 4 => 1,
        Link::Uplink { n_symb } if layers <= 2 && qm <= 10 && n_symb <= 12 => n_symb,
        _ => return false,
    };
    (1..=MAX_G).contains(&format.g)
        && format.g.is_multiple_of(qm * layers * columns)
        && format.rv <= 3
        && format.c_init >> 31 == 0
        && format.bit_swap.is_none_or(|swap| swap.order().len() == qm)
}

pub(crate) fn ensure_length(
    name: &'static str,
    actual: usize,
    expected: usize,
) -> Result<(), Error> {
    if actual == expected { Ok(()) } else { Err(Error::Length { name, actual, expected }) }
}

pub(crate) fn ensure_at_most(name: &'static str, value: usize, max: usize) -> Result<(), Error> {
    if value <= max { Ok(()) } else { Err(Error::OutOfRange { name, value, min: 0, max }) }
}
