//! A function that a library exports, and what its statuses mean.

use std::ffi::{c_int, c_void};

use crate::operation::Operation;
use crate::reply::{Refusal, Reply};

const OK: c_int = 0;
const UNSUPPORTED: c_int = 100;

/// A look-up's status for "there is none".
pub const UNDEFINED: c_int = 101;

/// How a report starts on an error that the implementation itself reported.
pub const RETURNED_AN_ERROR: &str = "it returned an error";

/// One operation's entry point.
pub struct Entry<'a> {
    #[doc(hidden)]
    pub address: *const c_void,
    operation: Operation,
    reason: &'a dyn Fn() -> Option<String>,
}

impl<'a> Entry<'a> {
    /// `reason` gives what the library says of its last status.
    ///
    /// # Safety
    ///
    /// `address` is that of a function as the header declares it for `operation`.
    pub unsafe fn new(
        address: *const c_void,
        operation: Operation,
        reason: &'a dyn Fn() -> Option<String>,
    ) -> Self {
        Self { address, operation, reason }
    }

    /// Turns any status but success into its refusal.
    pub fn done(&self, status: c_int) -> Reply<()> {
        if status == OK {
            return Ok(());
        }
        let name = self.operation.name();
        let reason = (self.reason)().map(|reason| format!(": {reason}")).unwrap_or_default();
        Err(match status {
            UNSUPPORTED => Refusal::Unsupported(format!("ltecheck_{name} declined{reason}")),
            _ => Refusal::Error(format!(
                "{RETURNED_AN_ERROR}: ltecheck_{name} returned {status}{reason}"
            )),
        })
    }
}

/// Calls an [`Entry`] with arguments of the given C types, and gives its status.
#[macro_export]
macro_rules! call {
    ($entry:expr, $($argument:expr => $type:ty),+) => {{
        type Function = extern "C" fn($($type),+) -> std::ffi::c_int;
        let address = $entry.address;
        // SAFETY: the types, and the sizes of the arrays, are those of the header.
        let function = unsafe { std::mem::transmute::<*const std::ffi::c_void, Function>(address) };
        function($($argument as $type),+)
    }};
}
