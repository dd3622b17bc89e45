//! The engine's tests, on a standard that is neither LTE nor NR.

mod chain;
#[allow(dead_code, reason = "the macros make all that a real standard exports")]
mod operations;
mod space;
mod standard;
mod tests;

use std::{env, io};

use check_suite::Standard;
use libtest_mimic::Arguments;

fn main() -> io::Result<()> {
    if env::args().nth(1).as_deref() != Some(tests::SERVE) {
        libtest_mimic::run(&Arguments::from_args(), tests::all()).exit();
    }
    let mut faulty = standard::Toy.mistaken(&[chain::ALWAYS_BITWISE], &[]);
    check_adapters::serve(tests::STANDARDS, &mut *faulty, io::stdin().lock(), io::stdout())
}
