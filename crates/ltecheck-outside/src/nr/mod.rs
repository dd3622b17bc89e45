//! NR's lines: transmissions, LDPC codewords and transport block sizes.

mod codeword;
mod size;
mod transmission;

pub(crate) use codeword::{check as check_codeword, is_codeword};
pub(crate) use size::{check as check_size, is_size};
pub(crate) use transmission::{check_steps, encode, format, is_transmission};
