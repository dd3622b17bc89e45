//! The ways in for outside implementations, and the commands for outside vectors.

mod blocks;
mod control_information;
#[cfg(unix)]
mod exec;
mod export;
#[cfg(unix)]
mod library;
#[cfg(unix)]
mod limits;
mod nr_vectors;
mod verify;
