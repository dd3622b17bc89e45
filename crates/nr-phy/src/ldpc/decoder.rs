//! Message passing in floating point. The standard does not say how to decode.

use check_signal::bits::from_unpacked;
use check_signal::crc::Crc;
use check_signal::llr::{self, CERTAIN};
use check_signal::{Bits, Llr};
use nr_tables::error::{ensure_length, ensure_range};
use nr_tables::{Circulant, Error, LdpcCode};

use super::check_node::CheckRule;
use super::matrix::{CORE_ROWS, parity_sums, rows};

/// The most iterations that a decoder may be given.
pub const MAX_ITERATIONS: usize = 1000;

/// When a bit takes in the messages of its checks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Schedule {
    /// At the end of each iteration.
    Flooding,
    /// After each row of the base graph, which about halves the iterations.
    Layered,
}

/// A decoder. The default is [`Decoder::LAYERED_MIN_SUM`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Decoder {
    /// What a check computes.
    pub rule: CheckRule,
    /// The order of the work.
    pub schedule: Schedule,
    /// The most iterations.
    pub iterations: usize,
}

/// What a [`Decoder`] makes of one code block.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DecodedBlock {
    /// The best guess at the K input bits, filler included.
    pub bits: Bits,
    /// Whether the CRC holds or, without one, every parity check. A block with a bit of which
    /// nothing is known is not good, though its zeros may pass.
    pub is_good: bool,
    /// The iterations that it took.
    pub iterations: usize,
}

impl Default for Decoder {
    fn default() -> Self {
        Self::LAYERED_MIN_SUM
    }
}

impl Decoder {
    /// Belief propagation as the textbooks have it: the best error rate, and slow.
    pub const BELIEF_PROPAGATION: Self =
        Self { rule: CheckRule::SumProduct, schedule: Schedule::Flooding, iterations: 50 };

    /// Normalised min-sum, which takes LLRs of any scale.
    pub const LAYERED_MIN_SUM: Self = Self {
        rule: CheckRule::MinSum { scale: 0.75, offset: 0.0 },
        schedule: Schedule::Layered,
        iterations: 20,
    };

    /// Checks the iterations, and the constants of the rule.
    pub fn validate(&self) -> Result<(), Error> {
        self.rule.validate()?;
        ensure_range("iterations", self.iterations, 1..=MAX_ITERATIONS)
    }

    /// Decodes the N `llrs` of d, which are 0 for what was not received, and are ignored in the
    /// places of the `filler` bits. `crc` is the one that ends the bits before the filler.
    pub fn decode(
        &self,
        code: LdpcCode,
        filler: usize,
        llrs: &[Llr],
        crc: Option<Crc>,
    ) -> Result<DecodedBlock, Error> {
        self.validate()?;
        ensure_range("filler", filler, 0..=code.k() - 1)?;
        ensure_length("llr", llrs.len(), code.n())?;
        let (z, k_prime) = (code.z(), code.k() - filler);

        let mut beliefs = vec![0.0; code.punctured()];
        beliefs.extend(llrs.iter().map(|&it| llr::sanitize(it)));
        beliefs[k_prime..code.k()].fill(CERTAIN);

        // A row whose own parity bits were not received has nothing to tell the other bits.
        let mut rows = rows(code);
        rows.retain(|row| {
            let own = row[row.len() - 1];
            own.row < CORE_ROWS || beliefs[own.column * z..][..z].iter().any(|&llr| llr != 0.0)
        });
        let mut messages: Vec<_> = rows.iter().map(|row| vec![0.0; row.len() * z]).collect();

        let mut iterations = 0;
        loop {
            iterations += 1;
            let earlier = (self.schedule == Schedule::Flooding).then(|| beliefs.clone());
            for (row, messages) in rows.iter().zip(&mut messages) {
                let from_bits = extrinsic(row, earlier.as_ref().unwrap_or(&beliefs), messages, z);
                add(row, messages, -1.0, &mut beliefs, z);
                self.rule.answer(&from_bits, messages, z);
                add(row, messages, 1.0, &mut beliefs, z);
            }

            let word: Vec<u8> = beliefs.iter().map(|&llr| u8::from(llr < 0.0)).collect();
            let holds = |row: &Vec<Circulant>| !parity_sums(row, &word, z).contains(&1);
            // To stop on the CRC alone would give a wrong block a chance in every iteration.
            let is_last = iterations == self.iterations;
            if !is_last && !rows[..CORE_ROWS].iter().all(holds) {
                continue;
            }
            let bits = from_unpacked(&word[..code.k()]);
            let is_good = !beliefs[..k_prime].contains(&0.0)
                && crc.map_or_else(|| rows.iter().all(holds), |crc| crc.check(&bits[..k_prime]));
            if is_good || is_last {
                return Ok(DecodedBlock { bits, is_good, iterations });
            }
        }
    }
}

/// What each bit of `row` believes apart from the row's last `messages`, in the order of its checks.
fn extrinsic(row: &[Circulant], beliefs: &[Llr], messages: &[Llr], z: usize) -> Vec<Llr> {
    let mut from_bits = Vec::with_capacity(messages.len());
    for block in row {
        let (wrapped, first) = beliefs[block.column * z..][..z].split_at(block.shift);
        from_bits.extend_from_slice(first);
        from_bits.extend_from_slice(wrapped);
    }
    from_bits.iter_mut().zip(messages).for_each(|(belief, message)| *belief -= message);
    from_bits
}

/// Adds `sign` times the `messages` of `row` to the beliefs of its bits.
fn add(row: &[Circulant], messages: &[Llr], sign: f32, beliefs: &mut [Llr], z: usize) {
    for (block, messages) in row.iter().zip(messages.chunks_exact(z)) {
        let (wrapped, first) = beliefs[block.column * z..][..z].split_at_mut(block.shift);
        let (early, late) = messages.split_at(first.len());
        first.iter_mut().zip(early).for_each(|(belief, message)| *belief += sign * message);
        wrapped.iter_mut().zip(late).for_each(|(belief, message)| *belief += sign * message);
    }
}
