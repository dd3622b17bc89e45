//! Fixed pieces of work, and how `ltecheck bench` times them.

use std::marker::PhantomData;
use std::time::{Duration, Instant};

use crate::Backend;

/// The bits that one run handles, and the run.
pub type Prepared = (usize, Box<dyn FnMut()>);

/// A chain that has workloads.
pub trait Chain: Sized + 'static {
    /// All of them.
    const WORKLOADS: &'static [Workload<Self>];
}

/// A fixed piece of work for one thread.
#[derive(Clone, Copy, Debug)]
pub struct Workload<C> {
    /// A name in snake case.
    pub name: &'static str,
    /// What is done, for people.
    pub description: &'static str,
    prepare: fn(Backend) -> Prepared,
    chain: PhantomData<C>,
}

impl<C: Chain> Workload<C> {
    /// Every workload of the chain.
    pub const ALL: &'static [Self] = C::WORKLOADS;

    /// The work whose input and run `prepare` makes.
    pub const fn new(
        name: &'static str,
        description: &'static str,
        prepare: fn(Backend) -> Prepared,
    ) -> Self {
        Self { name, description, prepare, chain: PhantomData }
    }

    /// Makes the input. Returns the bits that one run handles, and the run.
    pub fn prepare(&self, backend: Backend) -> (usize, impl FnMut() + use<C>) {
        (self.prepare)(backend)
    }

    /// Mbit/s in the fastest of as many rounds of 20 ms as fit in `duration`, and at least one.
    pub fn measure(&self, backend: Backend, duration: Duration) -> f64 {
        let (bits, mut run) = self.prepare(backend);
        let (start, mut best) = (Instant::now(), 0.0);
        loop {
            let (round, mut runs) = (Instant::now(), 0);
            while round.elapsed() < Duration::from_millis(20) {
                run();
                runs += 1;
            }
            best = f64::max(best, (runs * bits) as f64 / round.elapsed().as_secs_f64() / 1e6);
            if start.elapsed() >= duration {
                return best;
            }
        }
    }
}
