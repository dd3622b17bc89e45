//! Checks a line with a transport block of either standard.

use check_model::json::excerpt;
use lte_vectors::BitString;
use sha2::{Digest, Sha256};

use crate::format::Format;
use crate::line::Line;
use crate::nr;
use crate::receiver::Receiver;
use crate::verification::Difference;

/// The transmitter's results. Each may come whole, as its head, or as its digest.
const OUTPUTS: [&str; 3] = ["coded", "scrambled", "swapped"];

/// The bits in `coded_head` and `scrambled_head`.
const HEAD: usize = 256;

pub(crate) fn check(line: &Line, receiver: &mut Receiver) -> Result<Difference, String> {
    let mut outputs = Vec::new();
    for name in OUTPUTS {
        let [head, digest] = ["head", "sha256"].map(|form| line.offers(&format!("{name}_{form}")));
        let (head, digest) = (head?, digest?);
        // A long output may be left to its digest.
        let is_left = digest && line.names(name) && line.optional::<String>(name)?.is_none();
        let whole = !is_left && line.offers(name)?;
        outputs.extend((whole || head || digest).then_some(name));
    }
    let is_received = line.has("llr") && (line.offers("crc_ok")? || line.has("payload"));
    if outputs.is_empty() && !is_received {
        return Err("there is nothing to check: it needs `coded` or `scrambled`, `llr` with \
                    `payload`, `k` with `input`, `d0`, `d1` and `d2`, or `base_graph` with `z`, \
                    `input` and `output`"
            .into());
    }
    let format = Format::of(line)?;
    let mut differences = match &format {
        Format::Lte(_) => Vec::new(),
        Format::Nr(format) => nr::check_steps(line, format)?,
    };
    let ours = if outputs.is_empty() { Vec::new() } else { format.encode(line)? };
    for name in outputs {
        let found = ours.iter().find(|(field, _)| *field == name);
        let (_, bits) = found.ok_or_else(|| format!("`{name}` needs LTE's `bit_swap`"))?;
        differences.extend(output(line, name, bits)?);
    }
    if is_received {
        let ours = receiver.receive(line, &format)?;
        differences.push(match (line.optional("crc_ok")?.unwrap_or(true), ours.crc_ok) {
            (true, true) => line.check_bits("payload", &ours.payload)?,
            (true, false) => Some("the reference cannot decode `llr`".into()),
            (false, true) => Some("`crc_ok` is false, but the reference decodes `llr`".into()),
            (false, false) => None,
        });
    }
    Ok(differences.into_iter().flatten().next())
}

/// How each form of the output `name` differs from `ours`.
fn output(line: &Line, name: &str, ours: &BitString) -> Result<[Difference; 3], String> {
    let whole = if line.has(name) { line.check_bits(name, ours)? } else { None };
    let head = line.check_bits(&format!("{name}_head"), &ours[..ours.len().min(HEAD)])?;
    let field = format!("{name}_sha256");
    let digest = line.optional::<String>(&field)?.and_then(|theirs| {
        let ours = hex::encode(Sha256::digest(BitString::from(&**ours).as_bytes()));
        let is_right = theirs.trim().eq_ignore_ascii_case(&ours);
        (!is_right)
            .then(|| format!("`{field}` is {}, the reference's {ours}", excerpt(&theirs, 64)))
    });
    Ok([whole, head, digest])
}
