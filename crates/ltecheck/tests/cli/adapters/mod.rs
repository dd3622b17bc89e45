//! The ways in for outside implementations, and the commands for outside vectors.

mod blocks;
#[cfg(unix)]
mod exec;
mod export;
#[cfg(unix)]
mod library;
mod verify;
