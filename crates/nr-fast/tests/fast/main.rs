//! The tuned chain against the reference, on every back end.

mod common;
mod decoder;
mod receiver;
mod stages;
mod transmitter;
