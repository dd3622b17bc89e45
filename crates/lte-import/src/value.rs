//! The values that cells hold, as people write them.

/// The last PRB count of a TBS table (36.213 Table 7.1.7.2.1-1).
pub const MAX_PRB: u32 = 110;
/// LTE's channel bandwidths in MHz, and their PRB counts (36.101 Table 5.6-1).
pub const BANDWIDTHS: [(&str, u32); 6] =
    [("1.4", 6), ("3", 15), ("5", 25), ("10", 50), ("15", 75), ("20", 100)];
/// Above any TBS index, and below most sizes, so that one is not taken for the other.
const MAX_TBS_INDEX: u32 = 99;

/// The text without a footnote mark, or the apostrophe that keeps it text in a spreadsheet.
pub fn bare(text: &str) -> &str {
    let is_mark = |mark: &str| {
        let mark = mark.trim_end_matches('^');
        mark.chars().count() <= 8 && !mark.contains(['/', '^'])
    };
    let unmarked = text.split_once('^').filter(|(value, mark)| !value.is_empty() && is_mark(mark));
    let text = unmarked.map_or(text, |(value, _)| value);
    let is_note = |at: &usize| text[*at..].to_ascii_lowercase().starts_with("(note");
    let text = &text[..text.rfind('(').filter(is_note).unwrap_or(text.len())];
    text.trim_end_matches(|c| "*†‡⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾ ".contains(c)).trim_start_matches('\'')
}

/// A value without the square brackets that mark it as provisional in 3GPP. They may also stand
/// around one of its alternatives, or open in one cell and close in another.
pub fn unbracketed(text: &str) -> Option<String> {
    if !text.contains(['[', ']']) || text.len() > 32 {
        return None;
    }
    // `882[3]` is a reference, and `[885][882]` two values.
    let is_whole = |part: &str| {
        !bare(part.trim()).trim_start_matches('[').trim_end_matches(']').contains(['[', ']'])
    };
    let value = text.replace(['[', ']'], "").trim().to_owned();
    let parts_are_whole = text.split('/').flat_map(|part| part.split(" or ")).all(is_whole);
    (parts_are_whole && !value.is_empty() && is_value(&value)).then_some(value)
}

/// A number such as `1.352e+03` without its exponent, if it shows every digit before the point.
/// A spreadsheet's `1.35E+03` has lost one.
pub fn without_exponent(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).filter(|(it, _)| is_numeric(it))?;
    let exponent: i8 = exponent.parse().ok()?;
    let decimals = mantissa.split_once(['.', ',']).map_or(0, |(_, digits)| digits.len());
    let value: f64 = text.replace(',', ".").parse().ok()?;
    (decimals >= exponent.max(0) as usize).then(|| value.to_string())
}

/// Whether it is anything that a cell below a header may hold.
pub fn is_value(text: &str) -> bool {
    let starts_as_one = text.starts_with(|c: char| !c.is_alphabetic() || "QqNnRrIiOo".contains(c));
    starts_as_one
        && (is_numeric(text)
            || is_nothing(text)
            || text == "q"
            || over_q(text).is_some()
            || labels(text).is_some_and(|labels| !labels.is_empty())
            || orders(text).is_some_and(|orders| !orders.is_empty())
            || (text.len() <= 16 && is_reserved(text))
            || unbracketed(text).is_some())
}

/// Whether it could be a transport block size of the standard: whole bytes, and two at least.
pub fn is_like_size(text: &str) -> bool {
    size(text).is_some_and(|size| size >= 16 && size % 8 == 0)
}

/// Whether it is some number, in any notation.
pub fn is_numeric(text: &str) -> bool {
    let text = bare(text).trim_start_matches(['-', '+']);
    text.ends_with(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || ".,' ".contains(c))
}

/// Whether it says that there is no value.
pub fn is_nothing(text: &str) -> bool {
    let text = bare(text).to_lowercase();
    text.chars().all(|c| "-–—−".contains(c))
        || ["n/a", "na", "nan", "none", "null"].contains(&&*text)
}

pub fn is_reserved(text: &str) -> bool {
    let text = text.to_lowercase();
    ["reserved", "rsvd", "implicit", "out of range", "out-of-range"]
        .iter()
        .any(|word| text.contains(word))
}

/// Whether a line starts like "Table 7".
pub fn is_caption(line: &str) -> bool {
    let mut words = line.split_whitespace();
    words.next().is_some_and(|word| word.eq_ignore_ascii_case("table"))
        && words.next().is_some_and(|word| word.contains(|c: char| c.is_ascii_digit()))
}

/// The `7.2.3-2` of a caption, or of that number alone.
pub fn caption_number(caption: &str) -> String {
    let mut words = caption.split_whitespace().skip_while(|it| it.eq_ignore_ascii_case("table"));
    words.next().unwrap_or_default().trim_end_matches(['.', ':', ',']).to_lowercase()
}

/// Whether both are captions, and have one number.
pub fn name_one_table(first: &str, second: &str) -> bool {
    is_caption(first) && is_caption(second) && caption_number(first) == caption_number(second)
}

fn digits(text: &str) -> Option<u32> {
    text.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok()).flatten()
}

/// A whole number, also as `7.0` or `#7`.
pub fn integer(text: &str) -> Option<u32> {
    let text = bare(text).trim_start_matches(['#', '+']);
    match text.split_once(['.', ',']) {
        Some((whole, zeros)) => digits(whole).filter(|_| zeros.bytes().all(|byte| byte == b'0')),
        None => digits(text),
    }
}

/// A transport block size, with or without thousands separators.
pub fn size(text: &str) -> Option<u32> {
    let text = bare(text);
    // `.0` and `.00` can only be decimals.
    let endings = [".0", ",0", ".00", ",00"];
    let text = endings.iter().find_map(|ending| text.strip_suffix(ending)).unwrap_or(text);
    let size = match text.split_once([',', '.', ' ', '\'', '’']) {
        None => digits(text)?,
        Some((thousands, rest)) if (1..=3).contains(&thousands.len()) && rest.len() == 3 => {
            let (thousands, rest) = (digits(thousands)?, digits(rest)?);
            // `104.000` may be 104 or 104000, but no block has fewer than 16 bits.
            (rest != 0 || thousands < 16).then_some(1000 * thousands + rest)?
        }
        Some(_) => return None,
    };
    (size > 0).then_some(size)
}

/// A decimal with the digits it was printed with, and a point.
pub fn decimal(text: &str) -> Option<String> {
    let text = bare(text).trim_start_matches('+');
    let (whole, fraction) = text.split_once(['.', ',']).unwrap_or((text, ""));
    let whole = if whole.is_empty() && !fraction.is_empty() { 0 } else { digits(whole)? };
    match fraction {
        "" => Some(whole.to_string()),
        _ => fraction.bytes().all(|b| b.is_ascii_digit()).then(|| format!("{whole}.{fraction}")),
    }
}

/// `240/q` at q = 2.
pub fn over_q(text: &str) -> Option<String> {
    let (rate, _) = text.split_once('/').filter(|(_, divisor)| divisor.trim() == "q")?;
    Some((f64::from(integer(rate.trim())?) / 2.0).to_string())
}

/// 1024 times a [`decimal`], exactly.
pub fn times_1024(decimal: &str) -> Option<String> {
    let (whole, fraction) = decimal.split_once('.').unwrap_or((decimal, ""));
    let product = format!("{whole}{fraction}").parse::<u128>().ok()?.checked_mul(1024)?;
    let scale = 10_u128.checked_pow(u32::try_from(fraction.len()).ok()?)?;
    let text = format!("{}.{:0width$}", product / scale, product % scale, width = fraction.len());
    Some(text.trim_end_matches('0').trim_end_matches('.').to_owned())
}

/// A [`decimal`] rounded half up, if it has more than so many decimals.
pub fn rounded(decimal: &str, decimals: usize) -> Option<String> {
    let (whole, fraction) = decimal.split_once('.')?;
    let kept: u64 = format!("{whole}{}", fraction.get(..=decimals)?).parse().ok()?;
    let (kept, scale) = ((kept + 5) / 10, 10_u64.pow(decimals as u32));
    Some(format!("{}.{:0decimals$}", kept / scale, kept % scale))
}

/// A TBS index such as `33` or `33A`.
pub fn label(text: &str) -> Option<String> {
    let text = bare(text);
    let number = text.strip_suffix(|c: char| c.is_ascii_alphabetic()).unwrap_or(text);
    let letter = text[number.len()..].to_ascii_uppercase();
    let number = integer(number.trim_end()).filter(|&number| number <= MAX_TBS_INDEX)?;
    Some(format!("{number}{letter}"))
}

/// A name such as `tbs_row26A`, as its stem and the number that it ends in.
pub fn numbered(name: &str) -> Option<(&str, &str)> {
    let unlettered = name.strip_suffix(|c: char| c.is_ascii_alphabetic()).unwrap_or(name);
    let stem = unlettered.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem.len() < unlettered.len()).then(|| name.split_at(stem.len()))
}

/// TBS indices such as `33/33A/33B` or `33A 33B`, in the order printed.
pub fn labels(text: &str) -> Option<Vec<String>> {
    match label(text) {
        Some(label) => Some(vec![label]),
        None if is_numeric(text) => None,
        None => alternatives(text).map(label).collect(),
    }
}

/// Modulation orders such as `6`, `64QAM` or `2 or 4`.
pub fn orders(text: &str) -> Option<Vec<u8>> {
    let order = |text: &str| {
        let name = bare(text).to_ascii_uppercase().replace([' ', '-'], "");
        let named = MODULATIONS.iter().find(|(_, known)| {
            *known == name || known.strip_suffix("QAM").is_some_and(|n| name == format!("QAM{n}"))
        });
        let numbered = || MODULATIONS.iter().find(|(qm, _)| integer(text) == Some(u32::from(*qm)));
        named.or_else(numbered).map(|&(qm, _)| qm)
    };
    match order(text) {
        Some(qm) => Some(vec![qm]),
        None if is_numeric(text) => None,
        None => alternatives(text).map(order).collect(),
    }
}

pub const MODULATIONS: [(u8, &str); 6] =
    [(2, "QPSK"), (4, "16QAM"), (6, "64QAM"), (8, "256QAM"), (10, "1024QAM"), (12, "4096QAM")];

fn alternatives(text: &str) -> impl Iterator<Item = &str> {
    let parts = bare(text).split(['/', ',', ' ', '(', ')']);
    parts.filter(|part| !part.is_empty() && !part.eq_ignore_ascii_case("or"))
}

#[cfg(test)]
mod tests {
    use rstest::rstest;

    use super::*;

    #[rstest]
    #[case("10296", Some(10296))]
    #[case("10,296", Some(10296))]
    #[case("10.296", Some(10296))]
    #[case("10 296", Some(10296))]
    #[case("10,296.00", Some(10296))]
    #[case("648.0", Some(648))]
    #[case("1.000", Some(1000))]
    #[case("648^1", Some(648))]
    #[case("648⁸", Some(648))]
    #[case("6^1^48", None)]
    #[case("104.000", None)]
    #[case("648.5", None)]
    #[case("648 680 712", None)]
    #[case("-648", None)]
    #[case("0", None)]
    #[case("99999999999", None)]
    fn sizes(#[case] text: &str, #[case] expected: Option<u32>) {
        assert_eq!(size(text), expected);
    }

    #[rstest]
    #[case("33/33A", Some("33 33A"))]
    #[case("33a, 33B", Some("33A 33B"))]
    #[case("26 (26A)", Some("26 26A"))]
    #[case("33 A", Some("33A"))]
    #[case("7.0", Some("7"))]
    #[case("7,5", None)]
    #[case("1 320", None)]
    #[case("648", None)]
    fn tbs_indices(#[case] text: &str, #[case] expected: Option<&str>) {
        assert_eq!(labels(text).map(|labels| labels.join(" ")).as_deref(), expected);
    }

    #[rstest]
    #[case("qpsk", Some(vec![2]))]
    #[case("64-QAM", Some(vec![6]))]
    #[case("256 QAM", Some(vec![8]))]
    #[case("2 or 4*", Some(vec![2, 4]))]
    #[case("3", None)]
    #[case("512QAM", None)]
    fn modulations(#[case] text: &str, #[case] expected: Option<Vec<u8>>) {
        assert_eq!(orders(text), expected);
    }

    #[test]
    fn decimals_keep_their_digits() {
        assert_eq!(decimal("0,3770").as_deref(), Some("0.3770"));
        assert_eq!(decimal(".5").as_deref(), Some("0.5"));
        assert_eq!(decimal("1.2.3"), None);
        assert_eq!(rounded("0.9999995", 6).as_deref(), Some("1.000000"));
        assert_eq!(rounded("0.152344", 6), None);
        assert_eq!(times_1024("0.8940").as_deref(), Some("915.456"));
        assert_eq!(times_1024("0.625").as_deref(), Some("640"));
    }
}
