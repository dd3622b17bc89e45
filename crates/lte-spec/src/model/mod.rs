//! A loaded spec as data. Reading files, checking and comparing all build on it, and it on none of them.

pub(crate) mod categories;
pub(crate) mod common;
pub(crate) mod design;
pub(crate) mod entry;
pub(crate) mod finding;
pub(crate) mod frame;
pub(crate) mod goals;
pub(crate) mod kind;
pub(crate) mod reference_channels;
pub(crate) mod row;
pub(crate) mod rule;
pub(crate) mod snr;
pub(crate) mod spec;
pub(crate) mod table;
pub(crate) mod waiver;
