//! What must follow when one field of a count of resource elements is moved.

use serde_json::{Value, json};

use super::point::Point;

const TDD: &str = "tdd_config";
const SPECIAL: &str = "special_subframe_config";

/// Keeps the PRBs within the cell, and the two configurations of TDD together.
pub(super) fn settle(point: &mut Point, moved: &str) -> Option<()> {
    let cell = point.number("n_rb_dl")? as u64;
    let [mut first, second] = ["prbs", "second_slot_prbs"].map(|name| {
        let listed = point.get(name).as_array().into_iter().flatten().filter_map(Value::as_u64);
        listed.filter(|&prb| prb < cell).collect::<Vec<u64>>()
    });
    if first.is_empty() {
        first.push(0);
    }
    let second = if second.len() == first.len() { second } else { Vec::new() };
    point.set("prbs", json!(first));
    point.set("second_slot_prbs", json!(second));

    if matches!(moved, TDD | SPECIAL) {
        let other = if moved == TDD { SPECIAL } else { TDD };
        let value = point.number(moved).map(|_| point.number(other).unwrap_or(1));
        point.set(other, value);
    }
    Some(())
}
