//! The channel coding of one field (36.212 5.2.2.6).
//!
//! A field becomes a codeword, and the codeword is repeated to fill Q' symbols. Both directions
//! share the list of what each place of those symbols holds.

use bitvec::field::BitField;
use lte_tables::UCI;

use super::field::Field;
use super::placeholders::MarkedBit;
use super::{block_code, convolutional};
use crate::error::{Error, ensure_length, ensure_range};
use crate::llr::{self, Llr};
use crate::modulation::Modulation;
use crate::receiver::Decoded;
use crate::{BitSlice, Bits};

/// The most information bits accepted in one field: more than a report on 32 carriers has.
pub const MAX_FIELD_BITS: usize = 4096;

/// Length L of the CRC of a long field.
pub const CRC8_BITS: usize = 8;

/// Every symbol of 110 PRBs on two layers.
const MAX_SYMBOLS: usize = 2 * 110 * 144;

static G_CRC8: ::crc::Crc<u8> = ::crc::Crc::<u8>::new(&::crc::CRC_8_LTE);

/// `bits` followed by their CRC8 (5.1.1).
pub fn attach_crc8(bits: &BitSlice) -> Bits {
    let bytes: Vec<u8> = bits.rchunks(8).rev().map(BitField::load_be).collect();
    let mut block = bits.to_bitvec();
    block.extend_from_bitslice(BitSlice::from_element(&G_CRC8.checksum(&bytes)));
    block
}

/// The code that a field's length calls for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Code {
    /// One bit of HARQ-ACK or RI, and placeholders (Tables 5.2.2.6-1 and -3).
    OneBit,
    /// Two bits of HARQ-ACK or RI, their sum, and placeholders (Tables 5.2.2.6-2 and -4).
    TwoBits,
    /// The block code, for up to 11 bits (5.2.2.6.4).
    Block,
    /// The block code on each half of 12 to 22 bits of HARQ-ACK or RI (5.2.2.6.5).
    TwoBlocks,
    /// CRC8 and the convolutional code, for anything longer.
    Convolutional,
}

impl Code {
    /// The code for `o` bits of `field`.
    pub fn of(field: Field, o: usize) -> Self {
        match (field, o) {
            (Field::Ack | Field::Ri, 1) => Self::OneBit,
            (Field::Ack | Field::Ri, 2) => Self::TwoBits,
            (_, ..=11) => Self::Block,
            (Field::Ack | Field::Ri, ..=22) => Self::TwoBlocks,
            _ => Self::Convolutional,
        }
    }

    /// O + L: `o` bits with their CRC, if this code has one.
    pub fn protected_bits(self, o: usize) -> usize {
        if self == Self::Convolutional { o + CRC8_BITS } else { o }
    }
}

/// What one place of the coded field holds.
#[derive(Clone, Copy)]
enum Place {
    /// A bit of the codeword, which bundling may invert.
    Bit {
        position: usize,
        inverted: bool,
    },
    X,
    /// It follows the one bit of a one-bit field.
    Y,
}

/// How one field is coded in one subframe.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Coding {
    code: Code,
    o: usize,
    qm: usize,
    symbols: usize,
    n_bundled: usize,
}

impl Coding {
    /// The coding of `o` bits into `symbols` symbols: Q', or N_L Q' for CQI. `n_bundled` is 0
    /// without TDD HARQ-ACK bundling.
    pub fn new(
        field: Field,
        o: usize,
        modulation: Modulation,
        symbols: usize,
        n_bundled: usize,
    ) -> Result<Self, Error> {
        ensure_range("the number of bits in a field", o, 1..=MAX_FIELD_BITS)?;
        ensure_range("Q'", symbols, 1..=MAX_SYMBOLS)?;
        if modulation == Modulation::Qam1024 {
            return Err(Error::Uplink1024Qam);
        }
        if n_bundled > 0 && (field != Field::Ack || o > 2) {
            return Err(Error::NotBundled { field: field.name(), bits: o });
        }
        Ok(Self { code: Code::of(field, o), o, qm: modulation.qm(), symbols, n_bundled })
    }

    /// The code in use.
    pub fn code(&self) -> Code {
        self.code
    }

    /// The Q' Qm coded bits of the field `bits`.
    pub fn encode(&self, bits: &BitSlice) -> Result<Vec<MarkedBit>, Error> {
        ensure_length("the field", bits.len(), self.o)?;
        let codeword = match self.code {
            Code::OneBit => bits.to_bitvec(),
            Code::TwoBits => [bits[0], bits[1], bits[0] ^ bits[1]].into_iter().collect(),
            Code::Block => block_code::encode(bits),
            Code::TwoBlocks => {
                bits.chunks(self.o.div_ceil(2)).flat_map(block_code::encode).collect()
            }
            Code::Convolutional => convolutional::encode(&attach_crc8(bits)),
        };
        let bit = |place| match place {
            Place::Bit { position, inverted } => (codeword[position] ^ inverted).into(),
            Place::X => MarkedBit::X,
            Place::Y => MarkedBit::Y,
        };
        Ok(self.places().into_iter().map(bit).collect())
    }

    /// The likeliest field for Q' Qm values from [`descramble`](super::descramble). It is good
    /// unless it has a CRC that fails, or every value is 0.
    pub fn decode(&self, llrs: &[Llr]) -> Result<Decoded, Error> {
        ensure_length("the list of LLRs", llrs.len(), self.symbols * self.qm)?;
        let mut sums = vec![0.0; self.codeword_length()];
        for (place, value) in self.places().into_iter().zip(llrs.iter().copied().map(llr::sanitize))
        {
            match place {
                Place::Bit { position, inverted: false } => sums[position] += value,
                Place::Bit { position, inverted: true } => sums[position] -= value,
                Place::Y => sums[0] += value,
                Place::X => {}
            }
        }
        let mut crc_ok = sums.iter().any(|&sum| sum != 0.0);
        let payload = match self.code {
            Code::OneBit => llr::decide(&sums),
            Code::TwoBits => block_code::likeliest(2, &[0b01, 0b10, 0b11], &sums),
            Code::Block => block_code::decode(self.o, &sums),
            Code::TwoBlocks => {
                let halves = [self.o.div_ceil(2), self.o / 2].into_iter();
                let words = halves.zip(sums.chunks(block_code::LENGTH));
                words.flat_map(|(o, word)| block_code::decode(o, word)).collect()
            }
            Code::Convolutional => {
                let block = convolutional::decode(&sums);
                crc_ok &= attach_crc8(&block[..self.o]) == block;
                block[..self.o].to_bitvec()
            }
        };
        Ok(Decoded { payload, crc_ok })
    }

    fn codeword_length(&self) -> usize {
        match self.code {
            Code::OneBit => 1,
            Code::TwoBits => 3,
            Code::Block => block_code::LENGTH,
            Code::TwoBlocks => 2 * block_code::LENGTH,
            Code::Convolutional => 3 * (self.o + CRC8_BITS),
        }
    }

    fn places(&self) -> Vec<Place> {
        let bit = |position| Place::Bit { position, inverted: false };
        let symbol = |pair: [Place; 2]| pair.into_iter().chain((2..self.qm).map(|_| Place::X));
        let word =
            |n: usize| (n * block_code::LENGTH..).take(block_code::LENGTH).map(bit).collect();
        let repeated = |block: Vec<Place>, symbols: usize| -> Vec<Place> {
            block.into_iter().cycle().take(symbols * self.qm).collect()
        };
        let block = match self.code {
            Code::OneBit => symbol([bit(0), Place::Y]).collect(),
            Code::TwoBits => [[0, 1], [2, 0], [1, 2]]
                .into_iter()
                .flat_map(|pair| symbol(pair.map(bit)))
                .collect(),
            Code::Block => word(0),
            Code::TwoBlocks => {
                let halves = [(0, self.symbols.div_ceil(2)), (1, self.symbols / 2)];
                return halves.map(|(n, symbols)| repeated(word(n), symbols)).concat();
            }
            Code::Convolutional => {
                convolutional::circular_buffer(self.o + CRC8_BITS).into_iter().map(bit).collect()
            }
        };
        let mut places = repeated(block, self.symbols);
        if self.n_bundled > 0 {
            self.bundle(&mut places);
        }
        places
    }

    /// TDD HARQ-ACK bundling: y becomes the bit that it repeats, and all but x is scrambled by w.
    fn bundle(&self, places: &mut [Place]) {
        let w = UCI.bundling[(self.n_bundled - 1) % 4];
        let m = if self.o == 1 { 1 } else { 3 };
        for (k, place) in places.iter_mut().filter(|place| !matches!(place, Place::X)).enumerate() {
            let position = if let Place::Bit { position, .. } = *place { position } else { 0 };
            *place = Place::Bit { position, inverted: w[k / m % 4] == 1 };
        }
    }
}
