//! Min-sum in fixed point, as hardware has it. It shows what the suite asks of a sound decoder.

use check_signal::Bits;
use nr_tables::LdpcCode;

use super::decoder::Schedule;
use super::matrix::{CORE_ROWS, rows};

/// A decoder that runs all its iterations.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct MinSum {
    /// The order of the work.
    pub schedule: Schedule,
    /// How many it runs.
    pub iterations: usize,
    /// The bits of a channel value and of a message.
    pub width: u8,
    /// The bits of a belief.
    pub belief_width: u8,
    /// The value that stands for an LLR of 1.
    pub unit: f32,
    /// What a message is multiplied by, in eighths.
    pub eighths: i16,
    /// What is then taken from its magnitude.
    pub offset: i16,
}

impl MinSum {
    /// The K bits for the N `llrs` of d, and whether none of them is undecided.
    ///
    /// # Panics
    ///
    /// If there are not N LLRs, or a width is not from 1 to 15.
    pub fn decode(&self, code: LdpcCode, filler: usize, llrs: &[f32]) -> (Bits, bool) {
        let [most, most_believed] =
            [self.width, self.belief_width].map(|width| (1i16 << (width - 1)) - 1);
        let (z, fill) = (code.z(), code.k() - filler..code.k());
        let mut beliefs = vec![0; code.punctured()];
        beliefs
            .extend(llrs.iter().map(|llr| ((llr * self.unit).round() as i16).clamp(-most, most)));
        beliefs[fill.clone()].fill(most_believed);
        let mut rows = rows(code);
        rows.retain(|row| {
            row[0].row < CORE_ROWS
                || beliefs[row[row.len() - 1].column * z..][..z].iter().any(|&it| it != 0)
        });
        let mut messages = Vec::from_iter(rows.iter().map(|row| vec![0i16; row.len() * z]));
        let (channel, mut from_bits) = (beliefs.clone(), Vec::new());
        for _ in 0..self.iterations {
            let mut sums = channel.clone();
            for (row, messages) in rows.iter().zip(&mut messages) {
                from_bits.clear();
                for block in row {
                    let (wrapped, first) = beliefs[block.column * z..][..z].split_at(block.shift);
                    from_bits.extend(first.iter().chain(wrapped));
                }
                from_bits.iter_mut().zip(&*messages).for_each(|(value, message): (&mut i16, _)| {
                    *value = value.saturating_sub(*message).clamp(-most_believed, most_believed)
                });
                // The two least magnitudes of each check, and the product of its signs.
                let (mut least, mut next, mut signs) = (vec![most; z], vec![most; z], vec![0; z]);
                for values in from_bits.chunks_exact(z) {
                    for (((least, next), sign), &value) in
                        least.iter_mut().zip(&mut next).zip(&mut signs).zip(values)
                    {
                        (*least, *next, *sign) = (
                            value.wrapping_abs().min(*least),
                            value.wrapping_abs().max(*least).min(*next),
                            *sign ^ value,
                        );
                    }
                }
                for ((block, values), messages) in
                    row.iter().zip(from_bits.chunks_exact_mut(z)).zip(messages.chunks_exact_mut(z))
                {
                    let checks = least.iter().zip(&next).zip(&signs);
                    for ((value, message), ((&least, &next), sign)) in
                        values.iter_mut().zip(&mut *messages).zip(checks)
                    {
                        let others = if value.wrapping_abs() == least { next } else { least };
                        let scaled = others.wrapping_mul(self.eighths) >> 3;
                        let magnitude = scaled.saturating_sub(self.offset).max(0);
                        *message =
                            if sign ^ *value < 0 { magnitude.wrapping_neg() } else { magnitude };
                        *value =
                            value.saturating_add(*message).clamp(-most_believed, most_believed);
                    }
                    let column = block.column * z..(block.column + 1) * z;
                    if self.schedule == Schedule::Layered {
                        values.rotate_right(block.shift);
                        beliefs[column].copy_from_slice(values);
                    } else {
                        values.copy_from_slice(messages);
                        values.rotate_right(block.shift);
                        sums[column]
                            .iter_mut()
                            .zip(&*values)
                            .for_each(|(sum, message)| *sum = sum.saturating_add(*message));
                    }
                }
            }
            if self.schedule == Schedule::Flooding {
                beliefs =
                    sums.into_iter().map(|sum| sum.clamp(-most_believed, most_believed)).collect();
            }
            beliefs[fill.clone()].fill(most_believed);
        }
        (
            beliefs[..code.k()].iter().map(|&belief| belief < 0).collect(),
            !beliefs[..fill.start].contains(&0),
        )
    }
}
