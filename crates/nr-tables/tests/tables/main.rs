//! NR's tables and look-ups.

mod look_ups;
mod shared;
