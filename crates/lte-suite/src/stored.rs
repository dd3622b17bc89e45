//! The cases that golden data or a spec gives, whatever the implementation.

use std::sync::Arc;

use check_suite::{Bounds, Case, Error, Golden, Selection};
use lte_space::Network;
use lte_spec::Spec;
use lte_vectors::digest::{Digest, Sweep};
use lte_vectors::stimulus::real_seed;
use lte_vectors::{DIGESTS_FORMAT, VECTORS_FORMAT, Vector};
use rayon::prelude::*;

use crate::{cases, channels, edges, exhaustive, first_release, grading, invariants};

/// The specs that `golden` has vectors for.
pub(super) fn stored_specs(golden: &Golden) -> impl Iterator<Item = &str> {
    golden.paths().filter_map(|path| path.strip_prefix("specs/")?.strip_suffix("/vectors.jsonl"))
}

pub(super) struct Stored<'a> {
    pub golden: &'a Golden,
    pub selection: &'a Selection,
    pub bounds: &'a Bounds,
    pub network: &'a Arc<Network>,
}

impl Stored<'_> {
    /// The cases of every stage and of `specs`, and the graded ones. A random run has none of them.
    pub fn cases(&self, specs: &[String]) -> Result<Vec<Case>, Error> {
        if self.selection.random.is_some() {
            return Ok(Vec::new());
        }
        let stage_files: Vec<&str> =
            self.golden.paths().filter(|path| path.starts_with("stages/")).collect();
        let stages = stage_files.into_par_iter().map(|path| self.stored_vectors(path));
        let of_specs = specs.par_iter().map(|name| self.spec_cases(name));
        let groups: Vec<Vec<Case>> = stages.chain(of_specs).collect::<Result<_, _>>()?;
        let graded = grading::cases(self.selection.margin, &self.bounds.capabilities);
        let channels = channels::cases(self.golden, self.selection, specs, self.network)?;
        Ok(groups
            .into_iter()
            .flatten()
            .chain(channels)
            .chain(graded)
            .chain(edges::cases(self.bounds))
            .collect())
    }

    fn stored_vectors(&self, path: &str) -> Result<Vec<Case>, Error> {
        // A runner that starts a process for each case asks for exact names; spare it the other files.
        let verify_unused = !self.selection.exact;
        let vectors: Vec<Vector> = self.golden.records(
            path,
            VECTORS_FORMAT,
            // A quick run chooses among all, so that a filter only narrows it.
            |name| self.selection.quick || self.selection.takes(name),
            verify_unused,
        )?;
        Ok(vectors.into_iter().map(|vector| self.case(vector)).collect())
    }

    fn case(&self, vector: Vector) -> Case {
        let is_old = self.selection.first_release;
        cases::stored(if is_old { first_release::restored(vector) } else { vector }, self.network)
    }

    fn sweep_cases(&self, name: &str, sweep: Sweep, sha256: Option<String>) -> [Case; 2] {
        let seed = if self.selection.first_release { |c_init| c_init } else { real_seed };
        exhaustive::cases(name, sweep, sha256, seed, self.network)
    }

    fn spec_cases(&self, name: &str) -> Result<Vec<Case>, Error> {
        let given = self.selection.specs_of::<Spec>();
        let given = given.iter().find(|spec| spec.name() == name);
        let is_stored = |spec: &Spec| {
            stored_specs(self.golden).any(|stored| stored == name)
                && lte_tables::builtin::by_name(name).is_some_and(|tables| *tables == spec.tables())
        };
        let mut cases = match given.filter(|spec| !is_stored(spec)) {
            Some(spec) => self.made_cases(spec)?,
            None => self.stored_cases(name)?,
        };
        cases.extend(invariants::cases(name, given, self.selection)?);
        Ok(cases)
    }

    fn stored_cases(&self, spec: &str) -> Result<Vec<Case>, Error> {
        let mut cases = self.stored_vectors(&format!("specs/{spec}/vectors.jsonl"))?;
        if self.selection.exhaustive {
            let digests: Vec<Digest> = self.golden.records(
                &format!("specs/{spec}/digests.jsonl"),
                DIGESTS_FORMAT,
                |_| true,
                true,
            )?;
            cases.extend(digests.into_iter().flat_map(|digest| {
                self.sweep_cases(&digest.name, digest.sweep, Some(digest.sha256))
            }));
        }
        Ok(cases)
    }

    fn made_cases(&self, spec: &Spec) -> Result<Vec<Case>, Error> {
        let tables = spec.tables();
        let vectors = lte_vectors::spec_vectors(&tables)
            .map_err(|error| Error::Spec { spec: spec.name().into(), cause: error.to_string() })?;
        let sweeps =
            lte_vectors::spec_sweeps(&tables).into_iter().filter(|_| self.selection.exhaustive);
        Ok(vectors
            .into_iter()
            .map(|vector| self.case(vector))
            .chain(sweeps.flat_map(|(name, sweep)| self.sweep_cases(&name, sweep, None)))
            .collect())
    }
}
