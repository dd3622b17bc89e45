//! Transport block sizes as JSON Lines (38.214 5.1.3.2, 6.1.4.2).

use check_model::json::excerpt;
use nr_tables::{Grant, Mcs, builtin};

use crate::line::Line;
use crate::refusal::{exact, refusal};
use crate::verification::Difference;

pub(crate) fn is_size(line: &Line) -> bool {
    line.names("n_dmrs") && !line.names("c_init")
}

pub(crate) fn check(line: &Line) -> Result<Difference, String> {
    let mut differences = Vec::new();
    let (qm, rate) = if line.has("mcs_table") {
        let (qm, rate) = entry(line)?.first_transmission().map_err(refusal)?;
        differences.push(line.check_value("qm", qm)?);
        differences.push(line.check_value("code_rate_x1024", rate.to_f64())?);
        (qm, rate)
    } else {
        (line.field("qm")?, exact("code_rate_x1024", line.field("code_rate_x1024")?)?)
    };
    let grant = Grant {
        layers: line.field("layers")?,
        n_prb: line.field("n_prb")?,
        n_symb: line.field("n_symb")?,
        n_dmrs: line.field("n_dmrs")?,
        n_oh: line.optional("n_oh")?.unwrap_or(0),
        scaling: exact("scaling", line.optional("scaling")?.unwrap_or(1.0))?,
        slots: line.optional("slots")?.unwrap_or(1),
        ..Grant::new(qm, rate)
    };
    let size = grant.size().map_err(refusal)?;
    differences.push(line.check_value("tbs", size.tbs)?);
    differences.push(line.check_value("n_info", size.n_info.to_f64())?);
    line.field::<serde_json::Value>("tbs").map(|_| differences.into_iter().flatten().next())
}

/// The entry that `mcs_table` and `i_mcs` name. A `qm` of 1 says that pi/2-BPSK is configured.
fn entry(line: &Line) -> Result<Mcs, String> {
    let name = line.field::<String>("mcs_table")?.trim().to_lowercase().replace('_', "-");
    let tables = builtin::by_name(&name).or_else(|| builtin::by_name(&format!("nr-{name}")));
    let tables = tables.ok_or_else(|| {
        let known: Vec<_> = builtin::ALL.iter().map(|tables| tables.name).collect();
        format!("`mcs_table` is {:?}, but must be one of {}", excerpt(&name, 40), known.join(", "))
    })?;
    let entry = tables.mcs(line.field("i_mcs")?).map_err(refusal)?;
    Ok(if line.optional("qm")? == Some(1) { entry.with_pi2_bpsk() } else { entry })
}
