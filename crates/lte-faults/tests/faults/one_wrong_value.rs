//! One wrong value in the answers to any one operation fails the run, which names the stage.

use lte_conformance::{
    BitString, Capabilities, Implementation, Operation, Reply, Request, Response,
};
use lte_faults::{Builtin, offering};

use crate::{EXACT, run};

/// Spoils its first answer that has a value to spoil, and no other.
#[derive(Default)]
struct Slip {
    chain: Builtin,
    has_slipped: bool,
}

impl Implementation for Slip {
    fn capabilities(&self) -> Capabilities {
        self.chain.capabilities()
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        let mut response = self.chain.call(request)?;
        self.has_slipped = self.has_slipped || spoil(&mut response).is_some();
        Ok(response)
    }
}

fn spoil(response: &mut Response) -> Option<()> {
    let flip_last = |bits: &mut BitString| {
        let mut unpacked = bits.to_unpacked();
        *unpacked.last_mut()? ^= 1;
        *bits = BitString::from_unpacked(&unpacked);
        Some(())
    };
    let flip_sign = |llr: &mut f32| *llr = if *llr > 0.0 { -*llr } else { 1.0 - *llr };
    match response {
        Response::Bits(bits) => flip_last(bits)?,
        Response::Blocks(blocks) => flip_last(blocks.last_mut()?)?,
        Response::Decoded(decoded) if decoded.crc_ok => flip_last(&mut decoded.payload)?,
        Response::Llr(llrs) => flip_sign(llrs.0.last_mut()?),
        Response::LlrBlocks(blocks) => flip_sign(blocks.last_mut()?.0.last_mut()?),
        Response::CrcOk(holds) => *holds ^= true,
        Response::Lengths(lengths) => *lengths.last_mut()? += 1,
        Response::CInit(c_init) => *c_init ^= 1,
        Response::Symbols(symbols) => symbols.last_mut()?[1] += 0.01,
        Response::Cqi(entry) => entry.as_mut()?.rate += 1.0,
        Response::Mcs(entry) => entry.as_mut()?.qm += 2,
        Response::Tbs(tbs) => *tbs.as_mut()? += 1,
        Response::Scheduled(scheduled) => scheduled.as_mut()?.rv ^= 1,
        Response::NIr(count) | Response::NRe(count) => *count += 1,
        Response::UciSymbols(symbols) => symbols.g += 2,
        Response::Marked(bits) => *bits = format!("y{}", &bits.to_string()[1..]).parse().unwrap(),
        Response::Pusch(pusch) => flip_last(&mut pusch.ack.as_mut()?.payload)?,
        _ => return None,
    }
    Some(())
}

#[test]
#[ignore = "slow"]
fn one_wrong_value_fails_its_stage() {
    for &operation in Operation::ALL {
        let report = run(&EXACT, move || offering(Box::new(Slip::default()), &[operation]));
        let failures: Vec<_> =
            report.cases.iter().filter_map(|case| case.outcome.failure()).collect();
        assert!(!report.passed() && !failures.is_empty(), "{operation:?} passed");
        assert!(failures.iter().all(|failure| failure.stage == operation.stage()), "{report}");
        assert!(report.to_string().contains(operation.stage()), "{report}");
    }
}
