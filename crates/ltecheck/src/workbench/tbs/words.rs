//! How the answers for both standards are worded.

/// What a step is called, and what it comes to.
pub type Step = (&'static str, String);

pub fn lines(steps: &[Step]) -> String {
    steps.iter().map(|(step, text)| format!("{step:12} {text}\n")).collect()
}

/// Says that `tbs` is none of the `sizes` that one MCS, or any, gives under `conditions`.
pub fn nothing_gives(i_mcs: Option<usize>, tbs: u32, conditions: &str, sizes: &[u32]) -> String {
    let subject = i_mcs.map_or("No MCS gives".into(), |i_mcs| format!("MCS {i_mcs} does not give"));
    format!("{subject} {tbs} bits {conditions}.{}", near(tbs, sizes))
}

/// `47-49, 54`.
pub fn runs(numbers: &[u32]) -> String {
    let runs = numbers.chunk_by(|a, b| a + 1 == *b).map(|run| match run {
        [first, .., last] => format!("{first}-{last}"),
        _ => run[0].to_string(),
    });
    runs.collect::<Vec<_>>().join(", ")
}

/// What a size that nothing gives may have been meant as.
fn near(tbs: u32, sizes: &[u32]) -> String {
    let sizes = || sizes.iter().copied();
    if let Some(bits) = tbs.checked_mul(8).filter(|&bits| sizes().any(|size| size == bits)) {
        return format!(" If that is in bytes, try --size {bits}.");
    }
    let nearest =
        [sizes().filter(|&size| size < tbs).max(), sizes().filter(|&size| size > tbs).min()];
    match nearest {
        [Some(below), Some(above)] => format!(" The nearest sizes are {below} and {above}."),
        [Some(size), None] | [None, Some(size)] => format!(" The nearest size is {size}."),
        [None, None] => String::new(),
    }
}
