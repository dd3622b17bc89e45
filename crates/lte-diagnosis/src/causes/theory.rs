//! A cause, with the test of whether it accounts for a failure.

use std::rc::Rc;

use lte_suite::Cause;
use lte_vectors::Conventions;

use crate::lab::Lab;
use crate::model::Mistake;
use crate::trial::Miss;

type Test = dyn Fn(&mut Lab, &Miss) -> bool;

/// A cause that a wrong answer shows by itself, with the grounds.
pub(super) type Reading = Option<(Cause, String)>;

#[derive(Clone)]
pub(crate) struct Theory {
    pub cause: Cause,
    pub grounds: String,
    test: Option<Rc<Test>>,
    /// Whether the test only says what kind of answer is wrong, and so fits other faults as well.
    pub is_broad: bool,
    /// What to assume of the implementation from now on, to see the faults behind this one.
    pub conventions: Option<Conventions>,
    pub mistake: Option<Mistake>,
    /// What tells it from others of its cause, where no `mistake` does.
    pub rule: Option<String>,
}

impl Theory {
    pub fn new(
        cause: Cause,
        grounds: impl Into<String>,
        test: impl Fn(&mut Lab, &Miss) -> bool + 'static,
    ) -> Self {
        Self { test: Some(Rc::new(test)), ..Self::shown(cause, grounds) }
    }

    /// A cause that says nothing of other failures.
    pub fn shown(cause: Cause, grounds: impl Into<String>) -> Self {
        let grounds = grounds.into();
        let (test, conventions, mistake, rule) = Default::default();
        Self { cause, grounds, test, is_broad: true, conventions, mistake, rule }
    }

    /// The same, with a test that no other fault meets.
    pub fn narrow(self) -> Self {
        Self { is_broad: false, ..self }
    }

    /// The theory that `reading` finds in `miss`, and that fits wherever it finds the same cause.
    pub(super) fn read(reading: fn(&Miss) -> Reading, miss: &Miss) -> Option<Self> {
        let (cause, grounds) = reading(miss)?;
        Some(Self::new(cause, grounds, move |_, miss| {
            reading(miss).is_some_and(|read| read.0 == cause)
        }))
    }

    pub fn has_test(&self) -> bool {
        self.test.is_some()
    }

    pub fn predicts(&self, lab: &mut Lab, miss: &Miss) -> bool {
        miss.reply.is_ok() && self.test.as_ref().is_some_and(|test| test(lab, miss))
    }
}
