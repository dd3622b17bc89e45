//! The spec files, golden data and interfaces of ltecheck, embedded so that an installed program needs no checkout.

#![no_std]

/// Files as pairs of a `/`-separated relative path and the contents.
pub type Files = &'static [(&'static str, &'static [u8])];

/// The files of `specs/`.
pub static SPECS: Files = include!(concat!(env!("OUT_DIR"), "/specs.rs"));

/// The files of `golden/`.
pub static GOLDEN: Files = include!(concat!(env!("OUT_DIR"), "/golden.rs"));

/// The C header that a library for `ltecheck run --lib` is written against.
pub const C_HEADER: &str = include_str!("../include/ltecheck.h");

/// The JSON Schema of a line of the exec protocol.
pub const PROTOCOL_SCHEMA: &str = include_str!("../include/exec-protocol.schema.json");
