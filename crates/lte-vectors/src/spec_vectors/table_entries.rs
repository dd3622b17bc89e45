//! Every entry of a spec's CQI, MCS and TBS tables.

use std::collections::BTreeSet;

use lte_tables::{ITbs, Link, MAX_PRB, Tables};

use crate::request::{CqiEntry, McsEntry, TbsEntry};
use crate::{Response, Step, TbsRow, Vector, look_up};

pub fn vectors(tables: &Tables) -> Vec<Vector> {
    let spec = tables.name;
    let mut vectors = Vec::new();
    for cqi in (0..16).filter(|_| !tables.cqi.is_empty()) {
        let request = CqiEntry { spec: spec.into(), cqi };
        let expect = Response::Cqi(look_up::cqi(tables, &request));
        let steps = vec![Step::new(request, expect)];
        vectors.push(Vector::new(
            format!("tables/{spec}/cqi/{cqi:02}"),
            "a mistyped CQI entry",
            steps,
        ));
    }
    for mcs in tables.mcs.indices().map(usize::from).filter(|_| !tables.mcs.entries.is_empty()) {
        let request = McsEntry { spec: spec.into(), mcs };
        let expect = Response::Mcs(look_up::mcs(tables, &request));
        let catches = "a mistyped MCS entry, or another link's table";
        vectors.push(Vector::new(
            format!("tables/{spec}/mcs/{mcs:02}"),
            catches,
            vec![Step::new(request, expect)],
        ));
    }
    vectors.extend(tbs_vectors(tables));
    vectors
}

fn tbs_vectors(tables: &Tables) -> Vec<Vector> {
    let spec = tables.name;
    let cell = |i_tbs: ITbs, n_prb, layers| TbsEntry {
        spec: spec.into(),
        i_tbs: i_tbs.to_string(),
        n_prb,
        layers,
    };
    let undefined = |cell| Step::new(cell, Response::Tbs(None));
    let used = tables.schemes.iter().map(|scheme| scheme.i_tbs);
    let rows: BTreeSet<ITbs> = used.filter(|&i_tbs| tables.row(i_tbs).is_ok()).collect();
    let max_layers = if tables.link == Link::Uplink { 2 } else { 4 };

    let mut vectors = Vec::new();
    let mut untranslated = Vec::new();
    for (&i_tbs, layers) in
        rows.iter().flat_map(|row| (1..=max_layers).map(move |layers| (row, layers)))
    {
        let cells = (1..=MAX_PRB as usize).map(|n_prb| cell(i_tbs, n_prb, layers));
        let tbs: Vec<_> = cells.clone().map(|cell| look_up::tbs(tables, &cell)).collect();
        untranslated.extend(
            cells.zip(&tbs).find(|(_, size)| size.is_none()).map(|(cell, _)| undefined(cell)),
        );
        let name = format!("tables/{spec}/tbs/row{i_tbs}/layers{layers}");
        let tbs_row = Some(TbsRow { spec: spec.into(), i_tbs: i_tbs.to_string(), layers, tbs });
        vectors.push(Vector {
            tbs_row,
            ..Vector::new(name, "a mistyped or missing cell", Vec::new())
        });
    }
    if !untranslated.is_empty() {
        let name = format!("tables/{spec}/tbs/undefined/translation");
        vectors.push(Vector::new(
            name,
            "a guess where the layer translation has no entry",
            untranslated,
        ));
    }
    for (&i_tbs, n_prb) in
        rows.last().into_iter().flat_map(|row| [(row, 0), (row, MAX_PRB as usize + 1)])
    {
        let name = format!("tables/{spec}/tbs/undefined/prb{n_prb}");
        vectors.push(Vector::new(
            name,
            "a missing bound on N_PRB",
            vec![undefined(cell(i_tbs, n_prb, 1))],
        ));
    }
    vectors
}
