//! A shared library behind `ltecheck.h`.
//!
//! All that is unsafe here rests on the library keeping to the header. So it is normally hosted by a
//! process of its own, where a library that does not costs the suite one case.

#![allow(unsafe_code, reason = "it calls C")]

mod host;
mod in_process;
mod loaded;

pub use host::host_library;
pub use in_process::library_in_process;
