//! Q', the modulation symbols that each field gets on each layer (36.212 5.2.2.6, 5.2.4.1).
//!
//! The fractions are exact: in floating point a whole quotient can be rounded up by one.

use lte_tables::Ratio;

use super::coding::Code;
use super::field::{Field, PerField};
use super::format::{OtherBlock, PuschFormat};
use super::interleaver::SUBCARRIERS;
use crate::error::Error;
use crate::format::code_blocks;

/// Q' of each field; 0 for one that is not sent.
///
/// A field is refused if all the symbols that it may have hold fewer bits than it has.
pub fn q_prime(format: &PuschFormat) -> Result<PerField<usize>, Error> {
    q_prime_with_offsets(format, |field| format.beta(field))
}

/// The same with other values of beta_offset than the standard's tables have.
pub fn q_prime_with_offsets(
    format: &PuschFormat,
    offset: impl Fn(Field) -> Result<Ratio, Error>,
) -> Result<PerField<usize>, Error> {
    format.validate()?;
    let ack = ack_or_ri(format, Field::Ack, &offset)?;
    let ri = ack_or_ri(format, Field::Ri, &offset)?;
    Ok(PerField::new(ack, ri, cqi(format, ri, &offset)?))
}

type Offset<'a> = &'a dyn Fn(Field) -> Result<Ratio, Error>;

fn ack_or_ri(format: &PuschFormat, field: Field, offset: Offset) -> Result<usize, Error> {
    let (o, qm) = (format.lengths[field], format.grid.modulation.qm());
    if o == 0 {
        return Ok(0);
    }
    let (beta, most) = (offset(field)?, 4 * format.grid.rows());
    ensure_room(field, Code::of(field, o).protected_bits(o), most * qm)?;
    // No CRC is counted here, even for a field that has one.
    if format.tbs == 0 {
        let beta = beta / offset(Field::Cqi)?;
        return Ok(
            ceil(beta * (o * format.grid.cells()) as u64 / format.o_cqi_min as u64).min(most)
        );
    }
    let (t1, s1) = initial(format.tbs, format.n_prb_initial, format.n_symb_initial)?;
    let Some(OtherBlock { tbs, modulation, n_prb_initial, n_symb_initial }) = format.other_block
    else {
        return Ok(ceil(beta * o as u64 * t1 / s1).min(most));
    };
    let (t2, s2) = initial(tbs, n_prb_initial, n_symb_initial)?;
    let least = q_prime_min(o, qm.min(modulation.qm()));
    ensure_room(field, least * qm, most * qm)?;
    Ok(ceil(beta * o as u64 * t1 * t2 / (s1 * t2 + s2 * t1)).min(most).max(least))
}

/// Q'_min, which only two transport blocks have. `qm` is the smaller of theirs.
fn q_prime_min(o: usize, qm: usize) -> usize {
    match o {
        ..=2 => o,
        3..=11 => (2 * o).div_ceil(qm),
        _ => (2 * o.div_ceil(2)).div_ceil(qm) + (2 * (o / 2)).div_ceil(qm),
    }
}

fn cqi(format: &PuschFormat, q_prime_ri: usize, offset: Offset) -> Result<usize, Error> {
    let o = format.lengths.cqi;
    if o == 0 {
        return Ok(0);
    }
    let o_and_l = Code::of(Field::Cqi, o).protected_bits(o);
    let most = format.grid.cells() - q_prime_ri;
    ensure_room(Field::Cqi, o_and_l, most * format.grid.cell_bits())?;
    if format.tbs == 0 {
        return Ok(most);
    }
    let (t, s) = initial(format.tbs, format.n_prb_initial, format.n_symb_initial)?;
    Ok(ceil(offset(Field::Cqi)? * o_and_l as u64 * t / s).min(most))
}

/// M_sc N_symb of a block's first transmission, and the sum of its code block sizes K_r.
fn initial(tbs: usize, n_prb: usize, n_symb: usize) -> Result<(u64, u64), Error> {
    let blocks = code_blocks(tbs)?;
    let sum: usize = (0..blocks.c).map(|r| blocks.size(r)).sum();
    Ok(((SUBCARRIERS * n_prb * n_symb) as u64, sum as u64))
}

fn ceil(value: Ratio) -> usize {
    value.numerator().div_ceil(value.denominator()).try_into().unwrap_or(usize::MAX)
}

fn ensure_room(field: Field, bits: usize, room: usize) -> Result<(), Error> {
    if bits <= room { Ok(()) } else { Err(Error::FieldTooLong { field: field.name(), bits, room }) }
}
