//! N_IR (36.212 5.1.4.1.2). Cases that the text leaves to interpretation are left out.

use std::collections::BTreeMap;

use lte_space::parameter::*;
use lte_space::{Covering, Plan};
use lte_tables::{CategoryField, DlCategory};
use lte_vectors::request::SoftBufferSize;
use lte_vectors::{Reply, Request};

use super::Collection;

/// What UEs signal as `ue-Category` and as `ue-CategoryDL` (36.306 4.1, 4.1A), the highest last.
const SIGNALLED: [(&[&str], &[&str]); 17] = [
    (&["1"], &[]),
    (&["2"], &[]),
    (&["3"], &[]),
    (&["4"], &[]),
    (&["5"], &[]),
    (&["4", "6"], &[]),
    (&["4", "7"], &[]),
    (&["5", "8"], &[]),
    (&["4", "6", "9"], &[]),
    (&["4", "7", "10"], &[]),
    (&["4", "6", "9", "11"], &[]),
    (&["4", "7", "10", "12"], &[]),
    (&[], &["0"]),
    (&["1"], &["1bis"]),
    (&["5", "8"], &["14"]),
    (&[], &["M1"]),
    (&[], &["M1", "M2"]),
];

pub fn add(all: &mut Collection) -> Reply<()> {
    let configurations = SIGNALLED.map(configurations).concat();
    // The first match has the fewest layers, and nothing configured that `is_wanted` does not ask for.
    let ue = |highest: &str, mode, is_wanted: &dyn Fn(&SoftBufferSize) -> bool| {
        let is_it = |ue: &&SoftBufferSize| name(ue) == highest && ue.transmission_mode == mode;
        configurations.iter().filter(is_it).find(|ue| is_wanted(ue)).cloned()
    };
    let categories = ["1", "2", "3", "4", "5"].map(|category| ue(category, 1, &|_| true));
    all.answered(
        "tables/soft-buffer/categories",
        "a mistyped N_soft",
        categories.into_iter().flatten(),
    )?;
    let modes = (1..=10).filter_map(|mode| ue("4", mode, &|_| true));
    all.answered("tables/soft-buffer/transmission-modes", "a wrong K_MIMO", modes)?;
    let tdd = (0..=6).filter_map(|number| ue("3", 4, &|ue| ue.tdd_configuration == Some(number)));
    all.answered(
        "tables/soft-buffer/tdd",
        "a wrong number of HARQ processes, or no limit of 8",
        tdd,
    )?;

    let mut higher = Vec::new();
    for (mode, layers) in [(4, 2), (9, 2), (9, 4)] {
        higher.extend(ue("6", mode, &|ue| ue.ue_layers == layers));
        for table in ["none", "256QAM", "1024QAM"] {
            higher
                .extend(ue("11", mode, &|ue| ue.ue_layers == layers && ue.alt_cqi_table == table));
        }
    }
    higher.extend(ue("8", 9, &|_| true));
    higher.extend(ue("DL14", 10, &|ue| ue.alt_cqi_table == "256QAM"));
    all.answered(
        "tables/soft-buffer/higher-categories",
        "N_soft from the wrong category, or a wrong K_C",
        higher,
    )?;

    let mut plan = Plan::new(
        2,
        &[CATEGORY, TRANSMISSION_MODE, ALT_CQI_TABLE, UE_LAYERS, MAX_LAYERS_MIMO, TDD, TDD_CONFIG],
        &[],
    );
    plan.crosses.extend([
        vec![TRANSMISSION_MODE, ALT_CQI_TABLE, UE_LAYERS],
        vec![CATEGORY, ALT_CQI_TABLE, UE_LAYERS],
    ]);
    let describe = |ue: &SoftBufferSize| (Request::from(ue.clone()).parameters(), 1);
    let mut by_category: BTreeMap<String, Vec<SoftBufferSize>> = BTreeMap::new();
    for ue in Covering::choose(&plan, configurations, describe) {
        by_category.entry(name(&ue)).or_default().push(ue);
    }
    for (category, ues) in by_category {
        let catches = "a wrong N_soft, K_C, K_MIMO or number of processes for this category";
        all.answered(format!("tables/soft-buffer/covering/category{category}"), catches, ues)?;
    }
    Ok(())
}

fn name(ue: &SoftBufferSize) -> String {
    Request::from(ue.clone()).parameters().text(CATEGORY).unwrap_or_default().into()
}

/// Every way in which a network can configure a UE that signals these categories.
fn configurations((combined, downlink): (&[&str], &[&str])) -> Vec<SoftBufferSize> {
    let highest = match (combined.last(), downlink.last()) {
        (_, Some(name)) => DlCategory::find(CategoryField::Downlink, name),
        (name, None) => name.and_then(|name| DlCategory::find(CategoryField::Combined, name)),
    };
    let Some(highest) = highest else { return Vec::new() };
    let tables: &[&str] = match highest.name {
        "11" | "12" => &["none", "256QAM", "1024QAM"],
        "14" => &["none", "256QAM"],
        _ => &["none"],
    };
    // 36.213 Table 7.1-5B.
    let modes =
        (1..=10).filter(|mode| !highest.is_bandwidth_reduced() || [1, 2, 6, 9].contains(mode));
    let mut all = Vec::new();
    for (mode, &table) in modes.flat_map(|mode| tables.iter().map(move |table| (mode, table))) {
        for &layers in highest.layers {
            // 36.331: four layers in modes 3 and 4, and any number in modes 9 and 10.
            let limits: &[u8] = match mode {
                _ if combined.len() < 2 => &[],
                3 | 4 => &[4],
                9 | 10 => &[2, 4],
                _ => &[],
            };
            let limits = limits.iter().filter(|&&limit| limit <= layers).copied().map(Some);
            for limit in [None].into_iter().chain(limits) {
                // With a table, K_C counts the layers in the configured mode. Outside modes 9 and 10
                // four are a capability of their own (36.306 4.3.5.14), which only the limit shows.
                if table != "none" && layers == 4 && !matches!(mode, 9 | 10) && limit.is_none() {
                    continue;
                }
                for tdd in [None].into_iter().chain((0..=6).map(Some)) {
                    let mut ue = SoftBufferSize::new(combined, mode);
                    ue.dl_categories = downlink.iter().map(|&name| name.into()).collect();
                    (ue.ue_layers, ue.max_layers_mimo) = (layers, limit);
                    (ue.alt_cqi_table, ue.tdd_configuration) = (table.into(), tdd);
                    all.push(ue);
                }
            }
        }
    }
    all
}
