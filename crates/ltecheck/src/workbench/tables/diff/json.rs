//! A comparison for programs.

use lte_spec::{Diff, Entry, EntryChange, ValueChange};
use lte_tables::{ITbs, Ratio};
use serde_json::{Value, json};

const FORMAT: u32 = 1;

pub fn render(diff: &Diff, specs: [&str; 2]) -> Value {
    let lte_peaks = diff.peaks.iter().map(|peak| {
        json!({
            "n_prb": peak.n_prb,
            "layers": peak.layers,
            "i_tbs": peak.largest.map(|it| it.map(|(row, _)| label(&row))),
            "tbs": peak.largest.map(|it| it.map(|(_, tbs)| tbs)),
        })
    });
    let nr_peaks = diff.nr_peaks.iter().map(|peak| {
        json!({
            "n_prb": peak.n_prb,
            "layers": peak.layers,
            "i_mcs": peak.largest.map(|it| it.map(|(i_mcs, _)| i_mcs)),
            "tbs": peak.largest.map(|it| it.map(|(_, tbs)| tbs)),
        })
    });
    json!({
        "format": FORMAT,
        "specs": specs,
        "same": diff.is_empty(),
        "settings": values(&diff.settings),
        "cqi": each(&diff.cqi, entry_change),
        "mcs": each(&diff.mcs, entry_change),
        "removed_rows": each(&diff.removed_rows, label),
        "added_rows": each(&diff.added_rows, label),
        "cells": each(&diff.cells, |cell| json!({
            "i_tbs": label(&cell.i_tbs),
            "n_prb": cell.n_prb,
            "tbs": cell.tbs,
            "code_rate": cell.code_rate.map(number),
        })),
        "translations": each(&diff.translations, |change| json!({
            "layers": change.layers,
            "one_layer": change.one_layer,
            "tbs": change.tbs,
        })),
        "new_sizes": diff.new_sizes,
        "rates": each(&diff.rates, |change| json!({
            "i_tbs": label(&change.i_tbs),
            "qm": change.qm_and_res.map(|it| it.map(|(qm, _)| qm)),
            "res": change.qm_and_res.map(|it| it.map(|(_, res)| res)),
            "highest": change.highest.map(number),
            "above_cap": change.above_cap,
        })),
        "peaks": lte_peaks.chain(nr_peaks).collect::<Value>(),
    })
}

fn each<T>(items: &[T], value: impl Fn(&T) -> Value) -> Value {
    items.iter().map(value).collect()
}

fn label(i_tbs: &ITbs) -> Value {
    i_tbs.to_string().into()
}

fn number(ratio: Option<Ratio>) -> Value {
    ratio.map(|ratio| ratio.round(4).to_f64()).into()
}

fn values(changes: &[ValueChange]) -> Value {
    changes.iter().map(|change| (change.key, json!(change.values))).collect()
}

fn entry_change(change: &EntryChange) -> Value {
    let kind = match (&change.from, &change.to) {
        (None, _) => "added",
        (_, None) => "removed",
        _ if change.values.is_empty() => "renumbered",
        _ => "changed",
    };
    json!({
        "change": kind,
        "from": change.from.as_ref().map(entry),
        "to": change.to.as_ref().map(entry),
        "values": values(&change.values),
    })
}

fn entry(entry: &Entry) -> Value {
    json!({
        "index": entry.index,
        "qm": entry.qm,
        "i_tbs": entry.i_tbs.as_ref().map(label),
        "alternatives": each(&entry.alternatives, label),
        "after": entry.after.map(|(first_qm, qm)| json!({ "first_qm": first_qm, "qm": qm })),
        "rv": entry.rv,
        "rate": number(entry.rate),
    })
}
