//! The spec files and golden data of ltecheck, embedded so that an installed program needs no checkout.

#![no_std]

/// Files as pairs of a `/`-separated relative path and the contents.
pub type Files = &'static [(&'static str, &'static [u8])];

/// The files of `specs/`.
pub static SPECS: Files = include!(concat!(env!("OUT_DIR"), "/specs.rs"));

/// The files of `golden/`.
pub static GOLDEN: Files = include!(concat!(env!("OUT_DIR"), "/golden.rs"));
