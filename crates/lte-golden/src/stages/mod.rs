//! The vectors that hold for every spec: one module a stage.

mod concatenation;
mod crc;
mod harq;
mod interleaver;
mod masked;
mod rate_matching;
mod resource_elements;
mod scrambling;
mod segmentation;
mod smoke;
mod soft_buffer;
mod transport;
mod turbo;
mod uci;
mod verdicts;

use lte_phy::{BitSlice, Modulation};
use lte_vectors::stimulus::seed;
use lte_vectors::{BitString, Llrs, Refusal, Reply, Request, Step, Vector, author, stimulus};
use rayon::prelude::*;

type Recipe = fn(&mut Collection) -> Reply<()>;

const FILES: [(&str, Recipe); 18] = [
    ("smoke", smoke::add),
    ("soft-buffer", soft_buffer::add),
    ("resource-elements", resource_elements::add),
    ("crc", crc::add),
    ("segmentation", segmentation::add),
    ("turbo", turbo::add),
    ("rate-matching", rate_matching::add),
    ("concatenation", concatenation::add),
    ("interleaver", interleaver::add),
    ("scrambling", scrambling::add),
    ("modulation", modulations),
    ("transport", transport::add),
    ("verdicts", verdicts::add),
    ("masked", masked::add),
    ("harq", harq::add),
    ("uci-fields", uci::add_fields),
    ("uci-subframes", uci::add_subframes),
    ("uci-receivers", uci::add_receivers),
];

/// The vectors of each file.
pub fn vectors() -> Reply<Vec<(&'static str, Vec<Vector>)>> {
    let file = |(name, recipe): (&'static str, Recipe)| {
        let mut collection = Collection(Vec::new());
        recipe(&mut collection).map(|()| (name, collection.0))
    };
    FILES.into_par_iter().map(file).collect()
}

/// The recipe is shared with the specs that bring a constellation of their own.
fn modulations(all: &mut Collection) -> Reply<()> {
    for modulation in Modulation::ALL {
        let label = modulation.to_string().to_lowercase();
        all.0.extend(lte_vectors::modulation::vectors(modulation.into(), &label)?);
    }
    Ok(())
}

struct Collection(Vec<Vector>);

impl Collection {
    fn push(&mut self, name: impl Into<String>, catches: &str, steps: Vec<Step>) -> &mut Vector {
        self.0.push_mut(Vector::new(name, catches, steps))
    }

    /// Adds a vector that expects the reference's answers.
    fn answered<R: Into<Request>>(
        &mut self,
        name: impl Into<String>,
        catches: &str,
        requests: impl IntoIterator<Item = R>,
    ) -> Reply<&mut Vector> {
        let steps = requests.into_iter().map(author::answered).collect::<Reply<_>>()?;
        Ok(self.push(name, catches, steps))
    }

    /// Adds a vector for a decoder, which must be one that any sound decoder passes.
    fn decoded(
        &mut self,
        name: impl Into<String>,
        catches: &str,
        steps: Vec<Step>,
    ) -> Reply<&mut Vector> {
        let name = name.into();
        if !author::is_fair(&steps) {
            return Err(Refusal::Error(format!("{name} asks too much of a decoder")));
        }
        Ok(self.push(name, catches, steps))
    }
}

fn random_bits(name: &str, length: usize) -> BitString {
    stimulus::payload(seed(name), length)
}

/// Integers of either sign whose magnitudes are 1 to `largest`.
fn random_llrs(name: &str, length: usize, largest: u8) -> Llrs {
    stimulus::random_llrs(seed(name), length, largest)
}

fn block_sizes() -> impl Iterator<Item = usize> {
    lte_tables::QPP.iter().map(|row| row.k.into())
}

/// A noisy reception of `sent`, which carries `information` bits, that is far from clean and yet safe:
/// on a ladder of channels 0.7 dB apart, the second at which `step` is fair.
fn noisy_step(
    name: &str,
    sent: &BitSlice,
    information: usize,
    step: impl Fn(Llrs) -> Step,
) -> Reply<Step> {
    // The mean LLR in sixteenths is 64 Es/N0. Two iterations need an Eb/N0 of 1.5 or more.
    let lowest = (96 * information / sent.len()).max(8) as i32;
    let means = std::iter::successors(Some(lowest), |mean| Some(mean * 47 / 40)).take(16);
    let steps =
        means.map(|mean| step(stimulus::noisy_llrs(sent, mean, seed(&format!("{name} noise")))));
    let mut fair = steps.filter(|step| author::is_fair(std::slice::from_ref(step)));
    fair.nth(1).ok_or_else(|| Refusal::Error(format!("{name} does not decode at any noise level")))
}
