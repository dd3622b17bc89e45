//! The look-ups, on the built-in tables.

mod cqi;
mod downlink;
mod proposals;
mod rates;
mod reference_channels;
mod shared;
mod six_bit;
mod soft_buffer;
mod subframes;
mod unschedulable;
mod uplink;

use lte_tables::{ITbs, Origin, Transport, Undefined};

fn row(label: &str) -> ITbs {
    label.parse().unwrap()
}

/// Qm and the row that was read.
fn qm_and_row(transport: Result<Transport<'_>, Undefined>) -> (u8, String) {
    let transport = transport.unwrap();
    let Origin::Cell(cell) = transport.origin else { panic!("no row was read: {transport:?}") };
    (transport.qm, cell.i_tbs.to_string())
}
