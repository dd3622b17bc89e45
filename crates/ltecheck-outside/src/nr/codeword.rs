//! LDPC codewords as JSON Lines (38.212 5.3.2).

use nr_phy::{BaseGraph, LdpcCode, ldpc};

use crate::line::Line;
use crate::refusal::refusal;
use crate::verification::Difference;

pub(crate) fn is_codeword(line: &Line) -> bool {
    line.names("base_graph") && !line.names("tbs")
}

pub(crate) fn check(line: &Line) -> Result<Difference, String> {
    let graph = BaseGraph::from_number(line.field("base_graph")?).map_err(refusal)?;
    let code = LdpcCode::new(graph, line.field("z")?).map_err(refusal)?;
    let ours = ldpc::encode(code, &line.bits("input", code.k())?).map_err(refusal)?;
    let difference = line.check_bits("output", &ours)?;
    line.field::<String>("output").map(|_| difference)
}
