//! The calls of the C functions whose signatures were released before the engine derived any.
//!
//! Their declarations are the hand-written part of `ltecheck.h`. A new operation needs nothing here.

#![allow(unsafe_code, reason = "it calls C")]

mod chain;
mod look_ups;
mod uci;

use check_model::c::Entry;
use lte_vectors::{Reply, Request, Response};

/// The answer to `request`, if its function is one of them.
pub(crate) fn answer(entry: &Entry, request: &Request) -> Option<Reply<Response>> {
    [chain::answer, look_ups::answer, uci::answer]
        .iter()
        .find_map(|group| group(entry, request).transpose())
}
