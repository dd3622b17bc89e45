//! What a column holds, told from its heading.

use std::str::FromStr;

use crate::grid::{Cell, Remark};
use crate::value::bare;

/// What a column of a CQI or MCS table holds.
///
/// It parses from the headings that documents use, such as `i_mcs` or `Modulation order`; `-`
/// gives [`Column::Unused`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Column {
    /// The CQI index.
    Cqi,
    /// I_MCS.
    Mcs,
    /// The modulation's name.
    Modulation,
    /// The modulation order Qm.
    Qm,
    /// The modulation order Qm'.
    QmPrime,
    /// I_TBS, perhaps with its alternatives.
    TbsIndex,
    /// The alternatives to I_TBS.
    AlternativeTbsIndex,
    /// The code rate x 1024.
    Rate1024,
    /// The code rate: a fraction if every value is below 1, or else x 1024.
    Rate,
    /// The spectral efficiency.
    Efficiency,
    /// The redundancy version.
    RedundancyVersion,
    /// Anything else.
    Unused,
}

/// Each column as `--columns` spells it, the [`key`]s that are all of its heading, and those that are
/// a part. The first that fits counts.
const HEADINGS: [(Column, &str, &str, &str); 12] = [
    (Column::Cqi, "cqi", "", ""),
    (Column::Mcs, "i_mcs", "", ""),
    (Column::AlternativeTbsIndex, "i_tbs_alt", "", ""),
    (Column::TbsIndex, "i_tbs", "", ""),
    (
        Column::Efficiency,
        "efficiency",
        "se eff sebpshz sebitsshz speceff spectraleff",
        "efficiency",
    ),
    (
        Column::Rate1024,
        "code_rate_x1024",
        "rx1024 r1024 ratex1024 rate1024 crx1024 cr1024 ecrx1024",
        "",
    ),
    (Column::Rate, "code_rate", "r rate cr ecr targetrate", "coderate codingrate"),
    (Column::QmPrime, "qm_prime", "qmprime qprimem qprime moprime", ""),
    (
        Column::Qm,
        "qm",
        "q qm modulationqm modqm mo mq order",
        "modulationorder modord bitspersymbol",
    ),
    (Column::Modulation, "modulation", MODULATION, ""),
    (Column::RedundancyVersion, "rv", "rv rvidx rvindex", "redundancyversion"),
    (Column::Unused, "-", "", ""),
];
const MODULATION: &str =
    "modulation mod modulationscheme modulationtype modul modn qam constellation";

/// Parts of the headings of columns that compare the table with another, or report on it.
const ASIDES: &str = "current legacy existing previous gap diff snr sinr";

/// The whole headings of other such columns.
const REMARKS: &str = "comment comments note notes remark remarks source reference re res";

/// How the remark on a column that may change what the others mean starts.
pub(crate) const UNKNOWN_COLUMN: &str = "the heading";

/// Passes over the column under `head` with a note, if it is known to leave the others as they are.
pub(crate) fn pass_over(head: &Cell, notes: &mut Vec<Remark>) -> Result<(), Remark> {
    let (heading, key) = (&head.text, key(&head.text));
    if !is_aside(&key)
        && Column::of(heading) == Column::Unused
        && !REMARKS.split(' ').any(|it| it == key)
    {
        let text = "is not understood, and its column may change what the others mean";
        return Err(head.remark(format!("{UNKNOWN_COLUMN} {heading:?} {text}")));
    }
    notes.push(head.remark(format!("the column {heading:?} is not read")));
    Ok(())
}

fn is_aside(key: &str) -> bool {
    key.starts_with("old") || ASIDES.split(' ').any(|aside| key.contains(aside))
}

impl FromStr for Column {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        let known = Some(Self::of(name)).filter(|&it| it != Self::Unused || name.trim() == "-");
        known.ok_or_else(|| format!("{name:?} is none of {}", HEADINGS.map(|it| it.1).join(", ")))
    }
}

impl Column {
    pub(crate) fn of(heading: &str) -> Self {
        // Most cells of a document are numbers or prose.
        if heading.len() > 160 || !heading.contains(char::is_alphabetic) {
            return Self::Unused;
        }
        let key = key(heading);
        let (has, names) = (|part| key.contains(part), |index| names_index(&key, index));
        let fits = |&(column, _, wholes, parts): &(Self, &str, &str, &'static str)| match column {
            Self::Cqi => names("cqi"),
            Self::Mcs => names("mcs") || names("modulationandcodingscheme"),
            Self::AlternativeTbsIndex => has("tbs") && has("alt"),
            Self::TbsIndex => names("tbs") && key != "tbs",
            _ => wholes.split_whitespace().any(|it| it == key) || parts.split_whitespace().any(has),
        };
        match HEADINGS.into_iter().find(fits).filter(|_| !is_aside(&key) && key.len() <= 48) {
            Some((Self::Rate, ..)) if has("1024") && !has("1024qam") => Self::Rate1024,
            Some((Self::Qm, ..)) if has("prime") => Self::QmPrime,
            found => found.map_or(Self::Unused, |it| it.0),
        }
    }

    /// As `--columns` spells it.
    pub(crate) fn name(self) -> &'static str {
        HEADINGS.into_iter().find(|it| it.0 == self).map_or("-", |it| it.1)
    }

    pub(crate) fn is_index(self) -> bool {
        matches!(self, Self::Cqi | Self::Mcs)
    }

    pub(crate) fn is_modulation(self) -> bool {
        matches!(self, Self::Modulation | Self::Qm | Self::QmPrime)
    }
}

/// Lower-case letters and digits, without footnote marks, TeX's commands, and what converters put
/// in the place of a picture.
pub fn key(heading: &str) -> String {
    let mut heading = heading.trim_start_matches('\'').to_lowercase();
    if heading.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b' ') {
        return heading.replace(' ', "");
    }
    let is_prime = ["'", "’", "′", "prime", "&apos;"].iter().any(|prime| heading.contains(prime));
    let mut from = 0;
    while let Some(start) = heading[from..].find('[').map(|start| from + start) {
        let end = heading[start..].find(']').map_or(heading.len(), |end| start + end + 1);
        let inside = &heading[start + 1..end];
        if inside.contains(':') || inside.starts_with("image") || inside.starts_with("bookmark") {
            heading.replace_range(start..end, "");
        } else {
            from = end;
        }
    }
    let tex = ["\\prime", "prime", "&apos;", "\\mathrm", "\\mathit", "\\textrm", "\\text", "\\rm"];
    let pictures = ["embed equation.3", "embed equation.dsmt4"];
    let heading = tex
        .iter()
        .chain(&pictures)
        .fold(heading.replace("\\times", "x"), |text, it| text.replace(it, ""));
    let letters = bare(&heading).chars().filter(char::is_ascii_alphanumeric);
    letters.chain(if is_prime { "prime" } else { "" }.chars()).collect()
}

/// The number of layers in a heading such as `TBS_L2` or "Two layers".
pub fn layers(heading: &str) -> Option<u8> {
    let key = (heading.len() <= 40 && heading.contains(['l', 'L'])).then(|| key(heading))?;
    let words = ["transportblock", "tbs", "size", "bits", "layers", "layer"];
    let rest = words.iter().fold(key, |key, word| key.replace(word, ""));
    match rest.trim_matches('l') {
        "1" | "one" | "single" => Some(1),
        "2" | "two" => Some(2),
        "3" | "three" => Some(3),
        "4" | "four" => Some(4),
        _ => None,
    }
}

/// Whether `key` is made of `name`, its symbol (I_name) and words for "index" alone.
fn names_index(key: &str, name: &str) -> bool {
    let words = [
        name, "index", "idx", "ind", "id", "level", "entry", "number", "value", "proposed", "new",
        "no", "i",
    ];
    key.contains(name)
        && words.iter().fold(key.to_owned(), |key, word| key.replace(word, "")).is_empty()
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("MCS index IMCS", Column::Mcs)]
    #[case("MCS Index [image: a.wmf]MCS I", Column::Mcs)]
    #[case("Current MCS Index", Column::Unused)]
    #[case("# MCS entries Btw. CQIs", Column::Unused)]
    #[case("CQI SNR gap", Column::Unused)]
    #[case("TBS Index ITBS", Column::TbsIndex)]
    #[case("TBS", Column::Unused)]
    #[case("Modulation Order Q′m", Column::QmPrime)]
    #[case("r × 1024", Column::Rate1024)]
    #[case("1024QAM coding rate", Column::Rate)]
    #[case("Peak data rate", Column::Unused)]
    #[case("$I_{\\mathrm{TBS}}$", Column::TbsIndex)]
    #[case("$Q_m^{\\prime}$", Column::QmPrime)]
    #[case("TBS Index [formula: ^{I}TBS]", Column::TbsIndex)]
    #[case("Efficiency^1", Column::Efficiency)]
    #[case("Mod. ord.", Column::Qm)]
    #[case("SE", Column::Efficiency)]
    fn headings(#[case] heading: &str, #[case] expected: Column) {
        assert_eq!(Column::of(heading), expected);
    }
}
