//! LTE table specs in TOML: loading, derivation, invariants and comparison.
