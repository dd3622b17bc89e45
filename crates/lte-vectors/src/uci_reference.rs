//! The reference chain's answers about control information on PUSCH.

use lte_phy::SoftBuffer;
use lte_phy::turbo::Decoder;
use lte_phy::uci::{self, PerField, Separated};

use crate::marked_bits::MarkedBits;
use crate::request::*;
use crate::response::{PuschDecoded, UciSymbols};
use check_model::BitString;
use check_model::Llrs;
use check_model::{Decoded, Reply};

pub(crate) fn sizes(request: &UciSizes) -> Reply<UciSymbols> {
    Ok(request.format.resolve()?.layout().into())
}

pub(crate) fn encode(request: &UciEncode) -> Reply<MarkedBits> {
    Ok(request.coding()?.encode(&request.bits)?.into())
}

pub(crate) fn decode(request: &UciDecode) -> Reply<Decoded> {
    Ok(request.coding()?.decode(&request.llr)?.into())
}

pub(crate) fn interleave(request: &UciInterleave) -> Reply<MarkedBits> {
    Ok(request.layout.resolve()?.interleave(&request.control(), &request.data)?.into())
}

pub(crate) fn deinterleave(request: &UciDeinterleave) -> Reply<Vec<Llrs>> {
    let Separated { control, data, .. } = request.layout.resolve()?.deinterleave(&request.llr)?;
    let PerField { ack, ri, cqi, .. } = control;
    Ok([ack, ri, cqi, data].map(Llrs).into())
}

pub(crate) fn scramble(request: &UciScramble) -> Reply<BitString> {
    Ok(uci::scramble(&request.marked, request.c_init)?.into())
}

pub(crate) fn transmit(request: &PuschEncode) -> Reply<BitString> {
    Ok(request.format.resolve()?.transmit(&request.payload, &request.control())?.into())
}

/// A subframe without data leaves `soft_buffer` as it is.
pub(crate) fn receive(
    request: &PuschDecode,
    soft_buffer: &mut Option<SoftBuffer>,
    decoder: &Decoder,
) -> Reply<PuschDecoded> {
    let subframe = request.format.resolve()?;
    let mut buffer = match soft_buffer {
        _ if request.format.tbs == 0 => None,
        Some(buffer) if !request.new_data => Some(buffer),
        slot => Some(slot.insert(SoftBuffer::new(request.format.tbs)?)),
    };
    let control = subframe.receive(&request.llr, buffer.as_deref_mut())?;
    let sent = control.map(|field, it| subframe.coding(field).map(|_| it.clone().into()));
    Ok(PuschDecoded::new(sent, buffer.map(|buffer| buffer.decode(decoder).into())))
}
