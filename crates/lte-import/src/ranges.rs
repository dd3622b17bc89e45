//! Lists of indices, shortened for people.

/// `1..5, 7` for 1, 2, 3, 4, 5, 7.
pub fn ranges(numbers: impl IntoIterator<Item = u32>) -> String {
    label_list(numbers.into_iter().map(|number| number.to_string()))
}

/// `27..33, 33A` for those TBS indices.
pub fn label_list(labels: impl IntoIterator<Item = impl ToString>) -> String {
    let labels: Vec<String> = labels.into_iter().map(|label| label.to_string()).collect();
    let number = |label: &String| label.parse::<u64>().ok();
    let runs = labels.chunk_by(|a, b| number(a).is_some_and(|a| number(b) == Some(a + 1)));
    let run = |run: &[String]| match run {
        [first, _, .., last] => format!("{first}..{last}"),
        _ => run.join(", "),
    };
    runs.map(run).collect::<Vec<_>>().join(", ")
}
