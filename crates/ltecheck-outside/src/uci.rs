//! PUSCH subframes with control information as JSON Lines, against the reference transmitter.

use lte_phy::Bits;
use lte_phy::uci::{self, MarkedBit, PerField, Subframe};
use lte_tables::CyclicPrefix;
use lte_vectors::{BitString, MarkedBits, PuschFormat, UciSymbols};

use crate::line::Line;
use crate::verification::Difference;

const RESULTS: [&str; 6] = ["q_prime_ack", "q_prime_ri", "q_prime_cqi", "g", "bits", "scrambled"];

/// Whether `line` is such a subframe. A plain transport block has `link` and `g`, and may note an
/// `ack`, `ri` or `cqi` for its writer's own ends.
pub(crate) fn is_subframe(line: &Line) -> bool {
    let has_any = |fields: &[&str]| fields.iter().any(|field| line.has(field));
    has_any(&["i_offset_ack", "i_offset_ri", "i_offset_cqi", "q_prime_ack"])
        || (has_any(&["ack", "ri", "cqi"]) && !(line.has("link") && line.has("g")))
}

/// The first of the line's results that the reference disagrees with.
pub(crate) fn check(line: &Line) -> Result<Difference, String> {
    let offered = RESULTS.iter().map(|field| line.offers(field)).collect::<Result<Vec<_>, _>>()?;
    if !offered.contains(&true) {
        return Err(format!(
            "there is nothing to check: it needs one of `{}`",
            RESULTS.join("`, `")
        ));
    }
    let given = Given::read(line)?;
    let mut differences = Vec::new();
    for (field, ours) in given.counts() {
        differences.push(line.check_value(field, ours)?);
    }
    if line.has("bits") || line.has("scrambled") {
        let coded = given.coded(line)?;
        differences.extend(line.optional::<String>("bits")?.map(|theirs| letters(&theirs, &coded)));
        if line.has("scrambled") {
            differences.push(line.check_bits("scrambled", &scrambled(line, &coded)?)?);
        }
    }
    Ok(differences.into_iter().flatten().next())
}

/// Sets the results of `line`: the counts, and the bits as far as it has a payload and a seed.
pub(crate) fn fill(line: &mut Line) -> Result<(), String> {
    let given = Given::read(line)?;
    given.counts().for_each(|(field, count)| line.set(field, count));
    if given.subframe.format().tbs == 0 || line.has("payload") {
        let coded = MarkedBits::from(given.coded(line)?);
        line.set("bits", coded.to_string());
        if line.has("c_init") {
            line.set("scrambled", scrambled(line, &coded)?.to_hex());
        }
    }
    Ok(())
}

/// What every such line has.
struct Given {
    subframe: Subframe,
    control: PerField<Bits>,
}

impl Given {
    fn read(line: &Line) -> Result<Self, String> {
        let control = PerField::new("ack", "ri", "cqi").try_map(|_, name| binary(line, name))?;
        let format = format(line, control.map(|_, bits| bits.len()))?;
        Ok(Self { subframe: format.resolve().map_err(|error| error.to_string())?, control })
    }

    fn counts(&self) -> impl Iterator<Item = (&'static str, usize)> + use<> {
        let UciSymbols { q_prime_ack, q_prime_ri, q_prime_cqi, g, .. } =
            self.subframe.layout().into();
        RESULTS.into_iter().zip([q_prime_ack, q_prime_ri, q_prime_cqi, g])
    }

    fn coded(&self, line: &Line) -> Result<Vec<MarkedBit>, String> {
        let tbs = self.subframe.format().tbs;
        let has_payload = tbs > 0 || line.has("payload");
        let payload = if has_payload { line.bits("payload", tbs)? } else { BitString::default() };
        self.subframe.coded(&payload, &self.control).map_err(|error| error.to_string())
    }
}

fn scrambled(line: &Line, coded: &[MarkedBit]) -> Result<BitString, String> {
    uci::scramble(coded, line.field("c_init")?).map(Into::into).map_err(|error| error.to_string())
}

/// A field with a character a bit; empty if it is absent.
fn binary(line: &Line, name: &str) -> Result<Bits, String> {
    let bit = |digit| match digit {
        '0' | '1' => Ok(digit == '1'),
        _ => Err(format!("`{name}` has {digit:?}, but takes one 0 or 1 for each bit")),
    };
    line.optional::<String>(name)?.unwrap_or_default().trim().chars().map(bit).collect()
}

fn format(line: &Line, lengths: PerField<usize>) -> Result<PuschFormat, String> {
    let or = |name, default| line.optional::<usize>(name).map(|value| value.unwrap_or(default));
    let prefix =
        line.optional::<String>("cp")?.map_or(Ok(CyclicPrefix::Normal), |text| text.trim().parse());
    let mut format = PuschFormat::default();
    format.extended_prefix =
        prefix.map_err(|cause| format!("`cp`: {cause}"))? == CyclicPrefix::Extended;
    (format.tbs, format.qm) = (line.field("tbs")?, line.field("qm")?);
    (format.n_prb, format.n_symb) = (line.field("n_prb")?, line.field("n_symb")?);
    format.n_prb_initial = or("n_prb_initial", format.n_prb)?;
    format.n_symb_initial = or("n_symb_initial", format.n_symb)?;
    (format.layers, format.rv) = (or("layers", 1)?, or("rv", 0)?);
    (format.o_ack, format.o_ri, format.o_cqi) = (lengths.ack, lengths.ri, lengths.cqi);
    let offset = |name, o| if o > 0 { line.field(name) } else { or(name, 0) };
    format.i_offset_ack = offset("i_offset_ack", lengths.ack)?;
    format.i_offset_ri = offset("i_offset_ri", lengths.ri)?;
    format.i_offset_cqi = offset("i_offset_cqi", lengths.cqi)?;
    (format.n_bundled, format.o_cqi_min) = (or("n_bundled", 0)?, or("o_cqi_min", 0)?);
    format.other_tbs = or("other_tbs", 0)?;
    if format.other_tbs > 0 {
        format.other_qm = line.field("other_qm")?;
        format.other_n_prb_initial = or("other_n_prb_initial", format.n_prb_initial)?;
        format.other_n_symb_initial = or("other_n_symb_initial", format.n_symb_initial)?;
    }
    Ok(format)
}

/// An output that is not the right letters, whatever is wrong with it, is a difference.
fn letters(theirs: &str, ours: &[MarkedBit]) -> Difference {
    let theirs = match theirs.trim().parse::<MarkedBits>() {
        Ok(theirs) if theirs.len() == ours.len() => theirs,
        Ok(theirs) => {
            return Some(format!(
                "`bits` has {} places, the reference {}",
                theirs.len(),
                ours.len()
            ));
        }
        Err(cause) => return Some(format!("`bits`: {cause}")),
    };
    let mut wrong = (0..ours.len()).filter(|&i| theirs[i] != ours[i]);
    let first = wrong.next()?;
    let window = |bits: &[MarkedBit]| {
        String::from_iter(bits[first..].iter().take(24).map(|bit| bit.letter()))
    };
    Some(format!(
        "`bits` first differs at bit {first} ({} of {} differ): the file has {}, the reference {}",
        1 + wrong.count(),
        ours.len(),
        window(&theirs),
        window(ours),
    ))
}
