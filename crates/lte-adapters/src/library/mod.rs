//! A shared library behind `ltecheck.h`, served over the exec protocol by a process of its own.
//!
//! That process exists to be crashed: all that is unsafe here rests on the library keeping to the
//! header, and a library that does not costs the suite one case.

#![allow(unsafe_code, reason = "it calls C")]

mod chain;
mod look_ups;
mod output;

use std::ffi::{CStr, c_char, c_int};
use std::fs::File;
use std::io::{self, BufReader};
use std::path::Path;

use lte_suite::json;
use lte_vectors::{Capabilities, Implementation, Operation, Refusal, Reply, Request, Response};

const ABI: c_int = 1;
const OK: c_int = 0;
const UNSUPPORTED: c_int = 100;
const UNDEFINED: c_int = 101;

/// Loads the library at `path`, and serves it on standard input and output until the input ends.
///
/// This runs the library's code and takes over both streams, so call it in a process started by
/// [`Exec`](crate::Exec) for nothing else.
pub fn host_library(path: &Path) -> io::Result<()> {
    let (input, output) = take_standard_streams()?;
    let mut library = Library::load(path)
        .map_err(|cause| io::Error::other(format!("{}: {cause}", path.display())))?;
    super::serve(&mut library, BufReader::new(input), output)
}

/// Copies of standard input and output. To the library, standard output is then standard error.
fn take_standard_streams() -> io::Result<(File, File)> {
    #[cfg(unix)]
    let [input, output] = {
        use std::os::fd::AsFd;
        [io::stdin().as_fd().try_clone_to_owned(), io::stdout().as_fd().try_clone_to_owned()]
    };
    #[cfg(windows)]
    let [input, output] = {
        use std::os::windows::io::AsHandle;
        [
            io::stdin().as_handle().try_clone_to_owned(),
            io::stdout().as_handle().try_clone_to_owned(),
        ]
    };
    // SAFETY: both descriptors are open, and stay so.
    if unsafe { libc::dup2(2, 1) } < 0 {
        return Err(io::Error::last_os_error());
    }
    Ok((input?.into(), output?.into()))
}

struct Library {
    code: libloading::Library,
    capabilities: Capabilities,
}

impl Library {
    fn load(path: &Path) -> Result<Self, String> {
        // A bare name would be looked for on the system's path, not here.
        let absolute = std::fs::canonicalize(path).map_err(|error| error.to_string())?;
        // SAFETY: running the library's initialisers is what the user asked for.
        let code = unsafe { libloading::Library::new(absolute) }.map_err(|error| {
            std::error::Error::source(&error).map_or(error.to_string(), ToString::to_string)
        })?;
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let mut library = Self { code, capabilities: Capabilities::named(name) };
        library.check_abi()?;
        library.read_capabilities()?;
        Ok(library)
    }

    fn check_abi(&self) -> Result<(), String> {
        let abi = self.entry::<unsafe extern "C" fn() -> c_int>("abi");
        let abi = abi.ok_or("it does not export `ltecheck_abi`, which ltecheck.h requires")?;
        // SAFETY: the header gives this signature.
        match unsafe { abi() } {
            ABI => Ok(()),
            other => Err(format!("it is built for ABI {other}; this release calls ABI {ABI}")),
        }
    }

    fn read_capabilities(&mut self) -> Result<(), String> {
        if let Some(entry) = self.entry::<unsafe extern "C" fn() -> *const c_char>("capabilities") {
            // SAFETY: the header gives this signature, and makes the result a C string.
            let text = unsafe { entry().as_ref().map(|text| CStr::from_ptr(text)) };
            let mut declared: Capabilities = json::parse_line(
                &text.ok_or("`ltecheck_capabilities` returns NULL")?.to_string_lossy(),
            )
            .map_err(|cause| format!("what `ltecheck_capabilities` returns: {cause}"))?;
            if declared.name == Capabilities::default().name {
                declared.name.clone_from(&self.capabilities.name);
            }
            self.capabilities = declared;
        }
        let is_exported = |operation: &Operation| {
            self.entry::<unsafe extern "C" fn()>(operation.name()).is_some()
        };
        let mut declared = self.capabilities.operations.iter().flatten();
        if let Some(missing) = declared.find(|operation| !is_exported(operation)) {
            return Err(format!("it declares `{0}` but lacks `ltecheck_{0}`", missing.name()));
        }
        let exported = Operation::ALL.iter().copied().filter(is_exported).collect();
        self.capabilities.operations.get_or_insert(exported);
        Ok(())
    }

    /// The function `ltecheck_<name>`, if there is one. `F` is an unsafe function pointer.
    fn entry<F: Copy>(&self, name: &str) -> Option<F> {
        // SAFETY: the pointer can only be called unsafely, and no copy of it outlives a request.
        unsafe { self.code.get::<F>(format!("ltecheck_{name}").as_str()).ok().map(|entry| *entry) }
    }
}

/// One operation's entry point.
struct Entry<'a> {
    library: &'a Library,
    operation: Operation,
}

impl Entry<'_> {
    fn function<F: Copy>(&self) -> Reply<F> {
        let name = self.operation.name();
        self.library
            .entry(name)
            .ok_or_else(|| Refusal::Unsupported(format!("`{name}` is not offered")))
    }

    fn refusal(&self, status: c_int) -> Refusal {
        let name = self.operation.name();
        match status {
            UNSUPPORTED => Refusal::Unsupported(format!("ltecheck_{name} declined")),
            _ => Refusal::Error(format!("ltecheck_{name} returned {status}")),
        }
    }

    fn done(&self, status: c_int) -> Reply<()> {
        if status == OK { Ok(()) } else { Err(self.refusal(status)) }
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
use call;

impl Implementation for Library {
    fn capabilities(&self) -> Capabilities {
        self.capabilities.clone()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let entry = Entry { library: self, operation: request.operation() };
        let reply = look_ups::answer(&entry, request)
            .transpose()
            .unwrap_or_else(|| chain::answer(&entry, request));
        // SAFETY: a null stream stands for all of them.
        unsafe { libc::fflush(std::ptr::null_mut()) };
        reply
    }
}
