//! Which vector instructions run.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use fearless_simd::Level;

/// An instruction set that this processor has. Parse a name to force one.
#[derive(Clone, Copy, Debug)]
pub struct Backend(#[doc(hidden)] pub Token);

/// Proof that the instructions exist, which is what makes using them safe.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs, reason = "only the macro below names it")]
pub enum Token {
    #[cfg(target_arch = "x86_64")]
    Avx512(fearless_simd::Avx512),
    #[cfg(target_arch = "x86_64")]
    Avx2(fearless_simd::Avx2),
    Portable(Level),
}

/// Why a name does not give a [`Backend`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum BackendError {
    /// The name is not one of [`Backend::NAMES`].
    #[error("there is no back end {0:?}; the names are avx512, avx2 and portable")]
    Unknown(String),
    /// The processor lacks the instructions.
    #[error("this processor cannot run the {0} back end")]
    Unavailable(String),
}

static AVAILABLE: LazyLock<Vec<Backend>> = LazyLock::new(|| {
    let tokens = [
        #[cfg(target_arch = "x86_64")]
        Level::new().as_avx512().map(Token::Avx512),
        #[cfg(target_arch = "x86_64")]
        Level::new().as_avx2().map(Token::Avx2),
        Some(Token::Portable(Level::baseline())),
    ];
    tokens.into_iter().flatten().map(Backend).collect()
});

impl Backend {
    /// The name of every back end, whether or not this processor has it; the fastest first.
    pub const NAMES: [&str; 3] = ["avx512", "avx2", "portable"];

    /// The back ends of this processor, the fastest first. `portable` is always one.
    pub fn available() -> &'static [Self] {
        &AVAILABLE
    }

    /// The fastest back end of this processor.
    pub fn best() -> Self {
        AVAILABLE[0]
    }

    /// One of [`NAMES`](Self::NAMES).
    pub fn name(self) -> &'static str {
        match self.0 {
            #[cfg(target_arch = "x86_64")]
            Token::Avx512(_) => "avx512",
            #[cfg(target_arch = "x86_64")]
            Token::Avx2(_) => "avx2",
            Token::Portable(_) => "portable",
        }
    }
}

impl Default for Backend {
    fn default() -> Self {
        Self::best()
    }
}

impl PartialEq for Backend {
    fn eq(&self, other: &Self) -> bool {
        self.name() == other.name()
    }
}

impl Eq for Backend {}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Backend {
    type Err = BackendError;

    fn from_str(name: &str) -> Result<Self, BackendError> {
        match AVAILABLE.iter().find(|backend| backend.name() == name) {
            Some(&backend) => Ok(backend),
            None if Self::NAMES.contains(&name) => Err(BackendError::Unavailable(name.into())),
            None => Err(BackendError::Unknown(name.into())),
        }
    }
}

/// Compiles `$body` once for each back end and runs the one for `$backend`.
///
/// Only code that is inlined into `$body` gets the instructions: hence `#[inline(always)]` on every
/// function that is generic over `Simd`, and plain loops rather than closures inside them. Test
/// a vector's width with `if const`, so that the other widths' code is not compiled at all.
#[macro_export]
macro_rules! vectorized {
    ($backend:expr, $simd:pat => $body:expr) => {
        match $backend.0 {
            #[cfg(target_arch = "x86_64")]
            $crate::Token::Avx512(token) => $crate::vectorized!(@with token, $simd => $body),
            #[cfg(target_arch = "x86_64")]
            $crate::Token::Avx2(token) => $crate::vectorized!(@with token, $simd => $body),
            #[cfg(target_arch = "x86_64")]
            $crate::Token::Portable(level) => {
                let token = level.as_sse2().expect("x86-64 includes SSE2");
                $crate::vectorized!(@with token, $simd => $body)
            }
            #[cfg(not(target_arch = "x86_64"))]
            $crate::Token::Portable(level) => {
                fearless_simd::dispatch!(level, $simd => $body)
            }
        }
    };
    (@with $token:ident, $simd:pat => $body:expr) => {
        fearless_simd::Simd::vectorize($token, #[inline(always)] || {
            let $simd = $token;
            $body
        })
    };
}
