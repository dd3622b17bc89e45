//! How diagnosis may change LTE's requests, and the data that it then asks with.

pub(crate) mod data;
pub(crate) mod moves;
pub(crate) mod stages;
