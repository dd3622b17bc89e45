//! Measures the reference decoder's curves, against which the `nr/bler` cases grade. It takes minutes.
//!
//! ```sh
//! cargo run --release -p nr-suite --example nr_reference_curves > curves.csv
//! mv curves.csv crates/nr-suite/src/
//! ```

fn main() -> check_model::Reply<()> {
    print!("{}", nr_suite::reference_curves(1000)?);
    Ok(())
}
