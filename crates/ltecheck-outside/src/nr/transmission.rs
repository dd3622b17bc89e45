//! Transport blocks as JSON Lines, through NR's reference transmitter.

use lte_vectors::BitString;
use nr_phy::{Bits, Transmitter, TransportFormat, scrambling};
use nr_tables::LimitedBuffer;
use serde::Deserialize;
use sha2::{Digest, Sha256};

use crate::line::Line;
use crate::refusal::{exact, refusal};
use crate::verification::Difference;

/// The bits in `payload_head`.
const PAYLOAD_HEAD: usize = 64;

#[derive(Deserialize)]
struct Lbrm {
    max_prb: usize,
    qm: usize,
    layers: usize,
}

/// Whether the transport block of `line` is NR's. A line of LTE may note its code rate too.
pub(crate) fn is_transmission(line: &Line) -> bool {
    let says = |name| line.text("standard").is_some_and(|it| it.eq_ignore_ascii_case(name));
    let names = |fields: &[&str]| fields.iter().any(|field| line.names(field));
    let by_its_fields = names(&["tbs_lbrm", "lbrm", "blocks_not_sent"])
        || (line.has("code_rate_x1024") && !names(&["n_ir", "n_symb"]));
    says("nr") || (by_its_fields && !says("lte"))
}

pub(crate) fn format(line: &Line) -> Result<TransportFormat, String> {
    let format = TransportFormat {
        link: line.link()?,
        tbs: line.field("tbs")?,
        code_rate_x1024: exact("code_rate_x1024", line.field("code_rate_x1024")?)?,
        qm: line.field("qm")?,
        layers: line.field("layers")?,
        g: line.field("g")?,
        rv: line.field("rv")?,
        tbs_lbrm: line.optional("tbs_lbrm")?.or(configured_limit(line)?),
        blocks_not_sent: line.optional("blocks_not_sent")?.unwrap_or_default(),
        c_init: line.field("c_init")?,
    };
    format.validate().map(|()| format).map_err(refusal)
}

/// TBS_LBRM as it follows from the configuration in `lbrm`.
fn configured_limit(line: &Line) -> Result<Option<usize>, String> {
    let limit = |Lbrm { max_prb, qm, layers }| LimitedBuffer { max_prb, qm, layers }.tbs_lbrm();
    let limit = line.optional("lbrm")?.map(limit).transpose();
    limit.map_err(|error| format!("`lbrm`: {}", refusal(error)))
}

/// The fields that encoding adds to `line`.
pub(crate) fn encode(
    line: &Line,
    format: &TransportFormat,
) -> Result<Vec<(&'static str, BitString)>, String> {
    let transmitter = Transmitter::new(&payload(line, format.tbs)?, format.code_rate_x1024);
    let coded = transmitter.and_then(|it| it.coded(format)).map_err(refusal)?;
    let scrambled = scrambling::scramble(&coded, format.c_init).map_err(refusal)?;
    Ok(vec![("coded", coded.into()), ("scrambled", scrambled.into())])
}

/// With `payload_head` in place of `payload`, the bits are the SHA-256 of `ID:0`, `ID:1` and so on.
fn payload(line: &Line, tbs: usize) -> Result<BitString, String> {
    if line.has("payload") || !line.has("payload_head") {
        return line.bits("payload", tbs);
    }
    let id: String = line.field("id")?;
    let digests = (0..tbs.div_ceil(256)).flat_map(|n| Sha256::digest(format!("{id}:{n}")));
    let mut payload = Bits::from_vec(digests.collect());
    payload.truncate(tbs);
    let head = tbs.min(PAYLOAD_HEAD);
    if *line.bits("payload_head", head)? != payload[..head] {
        return Err("`payload_head` is not the start of the payload that `id` stands for".into());
    }
    Ok(payload.into())
}

/// How the intermediate values that `line` has differ from the reference's, in the chain's order.
pub(crate) fn check_steps(
    line: &Line,
    format: &TransportFormat,
) -> Result<Vec<Difference>, String> {
    let blocks = format.code_blocks().map_err(refusal)?;
    let matchings = format.rate_matching().map_err(refusal)?;
    Ok(vec![
        line.check_value("base_graph", blocks.code.graph().number())?,
        line.check_value("c", blocks.c)?,
        line.check_value("k_prime", blocks.k_prime)?,
        line.check_value("z", blocks.code.z())?,
        configured_limit(line)?.map_or(Ok(None), |limit| line.check_value("tbs_lbrm", limit))?,
        line.check_value("n_cb", matchings[0].n_cb)?,
        line.check_value("k0", matchings[0].k0().map_err(refusal)?)?,
        line.check_value("e", matchings.iter().map(|it| it.e).collect::<Vec<_>>())?,
    ])
}
