//! Counts block errors in Gaussian noise: the decoding quality that docs/performance.md states.
//!
//! ```sh
//! cargo run --release -p lte-fast --example decoding_quality -- TBS QM G RV ITERATIONS BLOCKS SNR...
//! ```
//!
//! SNR is Es/N0 in dB. With `--reference` in front, the reference's scaled max-log decoder gets the
//! same LLRs too.

use std::error::Error;

use lte_fast::{Backend, DecoderOptions, Noise, Receiver, Transmitter, demap, modulate};
use lte_phy::modulation::Symbol;
use lte_phy::{AnyFormat, Constellation, turbo};
use rayon::prelude::*;

fn main() -> Result<(), Box<dyn Error>> {
    let mut args = std::env::args().skip(1).peekable();
    let with_reference = args.next_if_eq("--reference").is_some();
    let numbers = args.by_ref().take(6).map(|arg| arg.parse()).collect::<Result<Vec<_>, _>>()?;
    let [tbs, qm, g, rv, iterations, blocks] = numbers[..] else {
        return Err("give [--reference] TBS QM G RV ITERATIONS BLOCKS SNR...".into());
    };
    let format = AnyFormat { rv, ..Constellation::from_qm(qm)?.downlink(tbs, g) };
    format.validate()?;
    for snr_db in args {
        let variance = 10f32.powf(-snr_db.parse::<f32>()? / 10.0);
        let link = || Link::new(format, iterations, with_reference);
        let [fast, reference] = (0..blocks as u64)
            .into_par_iter()
            .map_init(link, |link, block| link.errors(block, variance))
            .try_reduce(|| [0, 0], |a, b| Ok([a[0] + b[0], a[1] + b[1]]))?;
        let reference = if with_reference { format!(", reference {reference}") } else { "".into() };
        println!("{snr_db} dB: {fast} errors in {blocks}{reference}");
    }
    Ok(())
}

struct Link {
    format: AnyFormat,
    transmitter: Transmitter,
    receiver: Receiver,
    reference: Option<turbo::Decoder>,
}

impl Link {
    fn new(format: AnyFormat, iterations: usize, with_reference: bool) -> Self {
        let mut options = DecoderOptions::default();
        options.iterations = iterations;
        Self {
            format,
            transmitter: Transmitter::new(Backend::best()),
            receiver: Receiver::new(Backend::best(), options),
            reference: with_reference.then(|| turbo::Decoder { iterations, ..Default::default() }),
        }
    }

    /// Whether the fast decoder and the reference lose block number `block`, as 0 or 1.
    fn errors(&mut self, block: u64, variance: f32) -> Result<[usize; 2], lte_phy::Error> {
        let (backend, format) = (Backend::best(), &self.format);
        let mut payload = vec![0; format.tbs.div_ceil(8)];
        let mut symbols = vec![Symbol::ZERO; format.g / format.modulation.qm()];
        let (mut llrs, mut noise) = (vec![0.0; format.g], Noise::new(backend, 0, block));
        noise.fill_bytes(&mut payload);
        self.transmitter.encode(format.tbs, &payload)?;
        modulate(format.modulation, self.transmitter.transmit(format)?, &mut symbols)?;
        noise.add_to(&mut symbols, variance);
        demap(backend, format.modulation, &symbols, &[variance], &mut llrs)?;

        let mut errors = [!self.receiver.receive(format, &llrs)?.crc_ok, false];
        if let Some(decoder) = &self.reference {
            let mut buffer = lte_phy::SoftBuffer::new(format.tbs)?;
            buffer.combine(format, &llrs)?;
            errors[1] = !buffer.decode(decoder).crc_ok;
        }
        Ok(errors.map(usize::from))
    }
}
