//! What a standard says of its requests as vectors for DPDK's test-bbdev.

mod data;

use check_model::{LlrSign, Operation, Request, Response};
pub use data::{Data, FLAG_PREFIX, LDPC_FLAG_PREFIX, Use, words};

/// A standard's requests as test-bbdev vectors.
pub trait Bbdev {
    /// Whether some requests for `operation` have a vector.
    fn offers(&self, operation: Operation) -> bool;

    /// The keys and values of the vector of `request`, which is in the device's conventions, if it has
    /// one. `expect` is the right answer in the suite's.
    fn entries(
        &self,
        request: &Request,
        expect: &Response,
        sign: LlrSign,
    ) -> Option<Vec<(&'static str, String)>>;

    /// The answer to `request` that a file with the device's output holds.
    fn response(&self, request: &Request, file: &str) -> Result<Response, String>;
}
