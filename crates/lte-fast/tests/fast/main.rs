//! The tuned chain against the reference, on every back end of this machine.

mod allocation;
mod backends;
mod common;
mod decoder;
mod noise;
mod receiver;
mod stages;
mod transmitter;
