//! A library in this very process, where a debugger or a memory checker can see it.

use std::ffi::c_int;
use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Mutex, Once};

use check_model::{Capabilities, Implementation, Refusal, Reply, Request, Response};
use check_runner::Runner;
use check_suite::{Error, Standards, locked};

use super::loaded::Library;

/// The library, and the instance whose state it holds. The last one stays loaded, so that a report of
/// leaks at the exit can name its functions.
static LOADED: Mutex<Option<(u64, Library)>> = Mutex::new(None);

static INSTANCES: AtomicU64 = AtomicU64::new(0);

static IS_IN_THE_LIBRARY: AtomicBool = AtomicBool::new(false);

/// A library that calls `exit` must not choose this process's status, least of all 0.
extern "C" fn at_exit() {
    if IS_IN_THE_LIBRARY.load(Ordering::Relaxed) {
        let _ = writeln!(
            io::stderr(),
            "FAIL: the library called exit(); without --in-process, the report names the case"
        );
        // SAFETY: a null stream stands for all of them, and `_exit` runs no further handler.
        unsafe {
            libc::fflush(std::ptr::null_mut());
            libc::_exit(1);
        }
    }
}

/// The runner for the library at `path`, called from this process and one case at a time.
///
/// A crash or a hang of the library is one of this process. Where the suite needs a new instance, the
/// library is unloaded and loaded again. What it prints goes to standard error.
pub fn library_in_process(standards: Standards, path: &Path) -> Result<Runner, Error> {
    static HANDLER: Once = Once::new();
    // SAFETY: the handler is a function of this program, which is never unloaded.
    HANDLER.call_once(|| _ = unsafe { libc::atexit(at_exit) });
    let path = path.to_owned();
    let start = move || {
        let number = INSTANCES.fetch_add(1, Ordering::Relaxed);
        let mut instance =
            Instance { standards, path: path.clone(), number, capabilities: Default::default() };
        instance.capabilities = instance.with_library(|library| library.capabilities())?;
        Ok(Box::new(instance) as Box<dyn Implementation>)
    };
    Ok(Runner::new(standards, start)?.with_threads(NonZeroUsize::MIN))
}

struct Instance {
    standards: Standards,
    path: PathBuf,
    number: u64,
    capabilities: Capabilities,
}

impl Instance {
    fn with_library<T>(&self, task: impl FnOnce(&mut Library) -> T) -> Result<T, String> {
        let mut loaded = locked(&LOADED);
        let _diversion = Diversion::start();
        // Another instance's copy must go first, or loading would only share its static state.
        let own = loaded.take().filter(|(number, _)| *number == self.number);
        let library = own.map_or_else(
            || Library::load(self.standards, &self.path),
            |(_, library)| Ok(library),
        )?;
        Ok(task(&mut loaded.insert((self.number, library)).1))
    }
}

impl Implementation for Instance {
    fn capabilities(&self) -> Capabilities {
        self.capabilities.clone()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        self.with_library(|library| library.call(request)).map_err(Refusal::Error)?
    }
}

/// While it lasts, the library runs, and standard output is standard error. It holds a copy of the real one.
struct Diversion(c_int);

impl Diversion {
    fn start() -> Option<Self> {
        IS_IN_THE_LIBRARY.store(true, Ordering::Relaxed);
        // SAFETY: these calls touch no memory, and the descriptor 1 stays open throughout.
        unsafe {
            let real = libc::dup(1);
            (real >= 0).then(|| {
                libc::dup2(2, 1);
                Self(real)
            })
        }
    }
}

impl Drop for Diversion {
    fn drop(&mut self) {
        IS_IN_THE_LIBRARY.store(false, Ordering::Relaxed);
        // SAFETY: a null stream stands for all of them, and the copy is this value's own.
        unsafe {
            libc::fflush(std::ptr::null_mut());
            libc::dup2(self.0, 1);
            libc::close(self.0);
        }
    }
}
