//! A loaded library as an implementation.

use std::ffi::{CStr, c_char, c_int, c_void};
use std::path::Path;

use check_model::c::{self, Entry};
use check_model::{
    Capabilities, Implementation, Operation, Refusal, Reply, Request, Response, json,
};
use check_suite::Standards;

use crate::message::plain;

const ABI: c_int = 1;

/// The function `ltecheck_<name>`, if there is one. `F` is an unsafe function pointer, or an address.
fn function<F: Copy>(code: &libloading::Library, name: &str) -> Option<F> {
    // SAFETY: the pointer can only be called unsafely, and no copy of it outlives a request.
    unsafe { code.get::<F>(format!("ltecheck_{name}").as_str()).ok().map(|entry| *entry) }
}

pub(super) struct Library {
    standards: Standards,
    code: libloading::Library,
    capabilities: Capabilities,
}

impl Library {
    pub fn load(standards: Standards, path: &Path) -> Result<Self, String> {
        Self::open(standards, path).map_err(|cause| format!("{}: {cause}", path.display()))
    }

    fn open(standards: Standards, path: &Path) -> Result<Self, String> {
        // A bare name would be looked for on the system's path, not here.
        let absolute = std::fs::canonicalize(path).map_err(|error| error.to_string())?;
        // SAFETY: running the library's initialisers is what the user asked for.
        let code = unsafe { libloading::Library::new(absolute) }.map_err(|error| {
            std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string)
        })?;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let mut library = Self { standards, code, capabilities: Capabilities::named(name) };
        library.check_abi()?;
        library.read_capabilities()?;
        Ok(library)
    }

    fn check_abi(&self) -> Result<(), String> {
        let abi = function::<unsafe extern "C" fn() -> c_int>(&self.code, "abi");
        let abi = abi.ok_or("it does not export `ltecheck_abi`, which ltecheck.h requires")?;
        // SAFETY: the header gives this signature.
        match unsafe { abi() } {
            ABI => Ok(()),
            other => Err(format!("it is built for ABI {other}; this release calls ABI {ABI}")),
        }
    }

    /// What the library says of its last status.
    fn reason(&self) -> Option<String> {
        let reason = function::<unsafe extern "C" fn() -> *const c_char>(&self.code, "reason")?;
        // SAFETY: the header gives this signature, and makes the result NULL or a C string.
        let text = unsafe { reason().as_ref().map(|text| CStr::from_ptr(text)) }?;
        Some(plain(&text.to_string_lossy())).filter(|text| !text.is_empty())
    }

    fn read_capabilities(&mut self) -> Result<(), String> {
        if let Some(entry) =
            function::<unsafe extern "C" fn() -> *const c_char>(&self.code, "capabilities")
        {
            // SAFETY: the header gives this signature, and makes the result a C string.
            let text = unsafe { entry().as_ref().map(|text| CStr::from_ptr(text)) };
            let mut declared: Capabilities = json::parse_line(
                &text.ok_or("`ltecheck_capabilities` returns NULL")?.to_string_lossy(),
            )
            .map_err(|cause| format!("what `ltecheck_capabilities` returns: {cause}"))?;
            if declared.name == <Capabilities>::default().name {
                declared.name.clone_from(&self.capabilities.name);
            }
            self.capabilities = declared;
        }
        let is_exported = |operation: &Operation| {
            function::<unsafe extern "C" fn()>(&self.code, operation.name()).is_some()
        };
        let mut declared = self.capabilities.operations.iter().flatten();
        if let Some(missing) = declared.find(|operation| !is_exported(operation)) {
            return Err(format!("it declares `{0}` but lacks `ltecheck_{0}`", missing.name()));
        }
        let exported =
            self.standards.iter().flat_map(|it| it.operations()).filter(is_exported).collect();
        self.capabilities.operations.get_or_insert(exported);
        Ok(())
    }
}

impl Implementation for Library {
    fn capabilities(&self) -> Capabilities {
        self.capabilities.clone()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let (operation, reason) = (request.operation(), || self.reason());
        let address = function::<*const c_void>(&self.code, operation.name());
        let address = address.ok_or_else(|| Refusal::not_offered(operation.name()))?;
        // SAFETY: the header gives the function of this name its signature.
        let entry = unsafe { Entry::new(address, operation, &reason) };
        let released =
            self.standards.iter().find_map(|standard| standard.call_released(&entry, request));
        let reply = released.unwrap_or_else(|| c::answer(&entry, request));
        // SAFETY: a null stream stands for all of them.
        unsafe { libc::fflush(std::ptr::null_mut()) };
        reply
    }
}
