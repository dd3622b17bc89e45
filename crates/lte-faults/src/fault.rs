//! A fault: what it is, and how it is put into a chain.

use std::collections::HashSet;

use lte_vectors::cause::Cause;
use lte_vectors::{Implementation, Reference};

use crate::chain::{Chain, Parts};
use crate::dialect;

/// A mistake that an implementation could have, and that the suite must catch.
#[derive(Debug)]
pub struct Fault {
    name: &'static str,
    description: &'static str,
    cause: Cause,
    hidden: Option<&'static str>,
    install: fn(&mut Parts),
}

impl Fault {
    pub(crate) const fn new(
        name: &'static str,
        cause: Cause,
        description: &'static str,
        install: fn(&mut Parts),
    ) -> Self {
        Self { name, description, cause, hidden: None, install }
    }

    pub(crate) const fn hidden(self, reason: &'static str) -> Self {
        Self { hidden: Some(reason), ..self }
    }

    /// Its name on the command line.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// What it does.
    pub fn description(&self) -> &'static str {
        self.description
    }

    /// What a truthful diagnosis names.
    pub fn cause(&self) -> Cause {
        self.cause
    }

    /// Why `encode` and `decode` alone cannot show it, if they cannot.
    pub fn hidden_in_whole_blocks(&self) -> Option<&'static str> {
        self.hidden
    }

    /// A chain with this fault and the specs that `reference` knows. Nothing that it declares gives
    /// the fault away, and it answers through [`Implementation::call`], as the suite asks.
    pub fn implementation(&self, reference: Reference) -> Box<dyn Implementation> {
        Self::together(&[self], reference)
    }

    /// Whether it and `other` replace different parts of the chain, so that one chain can have both.
    pub fn goes_with(&self, other: &Self) -> bool {
        // The parts are function pointers and flags, which can be told apart in print.
        let settings = |install: fn(&mut Parts)| {
            let mut parts = Parts::default();
            install(&mut parts);
            let text = format!("{parts:?}");
            text.split(", ").map(String::from).collect::<HashSet<_>>()
        };
        let sound = settings(|_| {});
        (&sound - &settings(self.install)).is_disjoint(&(&sound - &settings(other.install)))
    }

    /// A chain with all of `faults`, of which any two [go together](Self::goes_with).
    pub fn together(faults: &[&Self], reference: Reference) -> Box<dyn Implementation> {
        let mut parts = Parts::default();
        faults.iter().for_each(|fault| (fault.install)(&mut parts));
        let (spoken, declared) = (parts.spoken.clone(), parts.declared.clone());
        dialect::declaring(Box::new(Chain::new(parts, reference)), spoken, declared)
    }
}
