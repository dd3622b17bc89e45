//! The functions that a library exports, and what their statuses mean.

use std::ffi::{CStr, c_char, c_int};

use lte_vectors::{Operation, Refusal, Reply};

use crate::message::{RETURNED_AN_ERROR, plain};

const OK: c_int = 0;
pub(super) const UNSUPPORTED: c_int = 100;
pub(super) const UNDEFINED: c_int = 101;

/// The function `ltecheck_<name>`, if there is one. `F` is an unsafe function pointer.
pub(super) fn function<F: Copy>(code: &libloading::Library, name: &str) -> Option<F> {
    // SAFETY: the pointer can only be called unsafely, and no copy of it outlives a request.
    unsafe { code.get::<F>(format!("ltecheck_{name}").as_str()).ok().map(|entry| *entry) }
}

/// One operation's entry point.
pub(super) struct Entry<'a> {
    pub code: &'a libloading::Library,
    pub operation: Operation,
}

impl Entry<'_> {
    pub fn function<F: Copy>(&self) -> Reply<F> {
        let name = self.operation.name();
        function(self.code, name)
            .ok_or_else(|| Refusal::Unsupported(format!("`{name}` is not offered")))
    }

    pub fn refusal(&self, status: c_int) -> Refusal {
        let name = self.operation.name();
        let reason = self.reason().map(|reason| format!(": {reason}")).unwrap_or_default();
        match status {
            UNSUPPORTED => Refusal::Unsupported(format!("ltecheck_{name} declined{reason}")),
            _ => Refusal::Error(format!(
                "{RETURNED_AN_ERROR}: ltecheck_{name} returned {status}{reason}"
            )),
        }
    }

    pub fn done(&self, status: c_int) -> Reply<()> {
        if status == OK { Ok(()) } else { Err(self.refusal(status)) }
    }

    /// What the library says of its last status.
    fn reason(&self) -> Option<String> {
        let reason = function::<unsafe extern "C" fn() -> *const c_char>(self.code, "reason")?;
        // SAFETY: the header gives this signature, and makes the result NULL or a C string.
        let text = unsafe { reason().as_ref().map(|text| CStr::from_ptr(text)) }?;
        Some(plain(&text.to_string_lossy())).filter(|text| !text.is_empty())
    }
}

/// Calls an [`Entry`] with arguments of the given C types, and gives its status.
macro_rules! call {
    ($entry:expr, $($argument:expr => $type:ty),+) => {{
        let function = $entry.function::<unsafe extern "C" fn($($type),+) -> std::ffi::c_int>()?;
        // SAFETY: the types, and the sizes of the arrays, are those of the header.
        unsafe { function($($argument as $type),+) }
    }};
}
pub(super) use call;
