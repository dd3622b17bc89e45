//! Named values that differ.

/// A named value that differs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ValueChange {
    /// Its name, which is its key in a spec file where it has one.
    pub key: &'static str,
    /// Its values as text; `None` where a spec has none.
    pub values: [Option<String>; 2],
}

pub(super) type Values<const N: usize> = [(&'static str, Option<String>); N];

pub(super) fn value_changes<const N: usize>(from: Values<N>, to: Values<N>) -> Vec<ValueChange> {
    let pairs = from.into_iter().zip(to).filter(|(from, to)| from != to);
    pairs.map(|((key, from), (_, to))| ValueChange { key, values: [from, to] }).collect()
}

/// The items with a space between them; `None` if there are none.
pub(super) fn listed(items: impl IntoIterator<Item = impl ToString>) -> Option<String> {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    (!items.is_empty()).then(|| items.join(" "))
}
