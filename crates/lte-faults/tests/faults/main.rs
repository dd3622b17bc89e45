//! The proof that the suite works: it passes what is sound, and catches and explains what is not.

mod catalogue;
mod grading;
mod one_wrong_value;
mod sound;

use std::num::NonZeroUsize;
use std::sync::LazyLock;

use lte_conformance::{Implementation, Operation, Reference, Report, Runner, Selection, Suite};

const WHOLE_BLOCKS: &[Operation] = &[Operation::Encode, Operation::Decode];

/// The default suite of the built-in chain, without the cases that grade decoders or check specs.
static EXACT: LazyLock<Suite> = LazyLock::new(|| suite(&[], &["bler/", "invariants/"]));

static GRADING: LazyLock<Suite> = LazyLock::new(|| suite(&["bler/"], &[]));

fn suite(filters: &[&str], skip: &[&str]) -> Suite {
    let mut selection = Selection::default();
    selection.filters = filters.iter().map(|&filter| filter.into()).collect();
    selection.skip = skip.iter().map(|&filter| filter.into()).collect();
    Suite::new(&selection, &Reference::default().capabilities()).unwrap()
}

/// On one thread, so that a fault with a memory sees the cases in one order.
fn run(
    suite: &Suite,
    make: impl Fn() -> Box<dyn Implementation> + Send + Sync + 'static,
) -> Report {
    Runner::new(move || Ok(make())).unwrap().with_threads(NonZeroUsize::MIN).run(suite, |_| ())
}
