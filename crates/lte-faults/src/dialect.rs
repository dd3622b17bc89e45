//! An implementation with other conventions than the suite's.
//!
//! It is written from the documentation of [`Conventions`] and shares no code with the suite's own
//! conversions, so that each checks the other.

use lte_phy::scrambling;
use lte_vectors::{
    BitOrder, BitString, Capabilities, Conventions, Implementation, LlrSign, Llrs, Reply, Request,
    Response, StreamOrder,
};

/// `implementation`, taking and giving its data by `conventions`, which it also declares.
///
/// The result answers through [`Implementation::call`], as the suite asks.
pub fn speaking(
    implementation: Box<dyn Implementation>,
    conventions: Conventions,
) -> Box<dyn Implementation> {
    declaring(implementation, conventions.clone(), conventions)
}

pub(crate) fn declaring(
    implementation: Box<dyn Implementation>,
    spoken: Conventions,
    declared: Conventions,
) -> Box<dyn Implementation> {
    Box::new(Dialect { implementation, spoken, declared })
}

struct Dialect {
    implementation: Box<dyn Implementation>,
    spoken: Conventions,
    declared: Conventions,
}

impl Implementation for Dialect {
    fn capabilities(&self) -> Capabilities {
        let mut capabilities = self.implementation.capabilities();
        capabilities.conventions = self.declared.clone();
        capabilities
    }

    fn call(&mut self, request: &Request) -> Reply<Response> {
        if self.spoken == Conventions::default() {
            return self.implementation.call(request);
        }
        let mut request = request.clone();
        self.read(&mut request)?;
        let mut response = self.implementation.call(&request)?;
        self.write(&request, &mut response)?;
        Ok(response)
    }
}

impl Dialect {
    fn read(&self, request: &mut Request) -> Reply<()> {
        match request {
            Request::CrcAttach(r) => self.repack(&mut r.bits),
            Request::CrcCheck(r) => self.repack(&mut r.bits),
            Request::Segment(r) => self.repack(&mut r.bits),
            Request::Desegment(r) => r.blocks.iter_mut().for_each(|block| self.repack(block)),
            Request::TurboEncode(r) => self.repack(&mut r.bits),
            Request::TurboDecode(r) => {
                self.read_llrs(&mut r.llr);
                r.llr.0 = self.separated(&r.llr);
            }
            Request::RateMatch(r) => {
                self.repack(&mut r.bits);
                r.bits = BitString::from_unpacked(&self.separated(&r.bits.to_unpacked()));
            }
            Request::RateRecover(r) => self.read_llrs(&mut r.llr),
            Request::Concatenate(r) => r.blocks.iter_mut().for_each(|block| self.repack(block)),
            Request::Deconcatenate(r) => self.read_llrs(&mut r.llr),
            Request::Interleave(r) => self.repack(&mut r.bits),
            Request::Deinterleave(r) => self.read_llrs(&mut r.llr),
            Request::Scramble(r) => self.repack(&mut r.bits),
            Request::Descramble(r) => self.read_llrs(&mut r.llr),
            Request::SwapBits(r) => self.repack(&mut r.bits),
            Request::UnswapBits(r) => self.read_llrs(&mut r.llr),
            Request::Modulate(r) => self.repack(&mut r.bits),
            Request::Demap(r) => {
                r.symbols.iter_mut().flatten().for_each(|axis| *axis /= self.spoken.symbol_scale);
            }
            Request::Encode(r) => self.repack(&mut r.payload),
            Request::Decode(r) => {
                self.read_llrs(&mut r.llr);
                if !self.spoken.scrambles {
                    // Once more than the chain within does it is not at all.
                    r.llr.0 = scrambling::descramble(&r.llr, r.format.c_init)?;
                }
            }
            Request::UciEncode(r) => self.repack(&mut r.bits),
            Request::UciDecode(r) => self.read_llrs(&mut r.llr),
            Request::UciInterleave(r) => {
                [&mut r.cqi, &mut r.data].into_iter().for_each(|bits| self.repack(bits))
            }
            Request::UciDeinterleave(r) => self.read_llrs(&mut r.llr),
            Request::PuschEncode(r) => {
                let all = [&mut r.payload, &mut r.ack, &mut r.ri, &mut r.cqi];
                all.into_iter().for_each(|bits| self.repack(bits));
            }
            Request::PuschDecode(r) => self.read_llrs(&mut r.llr),
            _ => {}
        }
        Ok(())
    }

    fn write(&self, request: &Request, response: &mut Response) -> Reply<()> {
        match response {
            Response::Bits(bits) => {
                match request {
                    Request::TurboEncode(_) => {
                        *bits = BitString::from_unpacked(&self.merged(&bits.to_unpacked()));
                    }
                    Request::Encode(r) if !self.spoken.scrambles => {
                        *bits = scrambling::scramble(bits, r.format.c_init)?.into();
                    }
                    _ => {}
                }
                self.repack(bits);
            }
            Response::Blocks(blocks) => blocks.iter_mut().for_each(|block| self.repack(block)),
            Response::Decoded(decoded) => self.repack(&mut decoded.payload),
            Response::Pusch(pusch) => {
                let parts = pusch.parts_mut().into_iter().flatten();
                parts.for_each(|part| self.repack(&mut part.payload));
            }
            Response::Llr(llrs) => {
                if matches!(request, Request::RateRecover(_)) {
                    llrs.0 = self.merged(llrs);
                }
                self.write_llrs(llrs);
            }
            Response::LlrBlocks(blocks) => blocks.iter_mut().for_each(|llrs| self.write_llrs(llrs)),
            Response::Symbols(symbols) => {
                let scale = self.spoken.symbol_scale;
                for axis in symbols.iter_mut().flatten() {
                    *axis = if scale > 1.0 { (*axis * scale).round() } else { *axis * scale };
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn repack(&self, bits: &mut BitString) {
        if self.spoken.bit_order == BitOrder::LsbFirst {
            let bytes: Vec<u8> = bits.as_bytes().iter().map(|byte| byte.reverse_bits()).collect();
            *bits = BitString::from_bytes(bytes, bits.len());
        }
    }

    /// What stands for an LLR of 1 in favour of a 0.
    fn unit(&self) -> f32 {
        let size = match (self.spoken.llr_scale, self.spoken.llr_width) {
            (Some(scale), _) => scale,
            (None, Some(8..)) => 8.0,
            (None, Some(7)) => 4.0,
            (None, Some(6)) => 2.0,
            (None, _) => 1.0,
        };
        match self.spoken.llr_sign {
            LlrSign::PositiveIsZero => size,
            LlrSign::PositiveIsOne => -size,
        }
    }

    fn read_llrs(&self, llrs: &mut Llrs) {
        let unit = self.unit();
        for value in &mut llrs.0 {
            // As a cast would: whatever is not an integer of the declared width comes out wrong.
            if let Some(width) = self.spoken.llr_width {
                let spare = 32 - u32::from(width);
                *value = ((*value as i32) << spare >> spare) as f32;
            }
            *value /= unit;
        }
    }

    fn write_llrs(&self, llrs: &mut Llrs) {
        let unit = self.unit();
        for value in &mut llrs.0 {
            *value *= unit;
            if let Some(width) = self.spoken.llr_width {
                let largest = 2f32.powi(i32::from(width) - 1) - 1.0;
                *value = value.round().clamp(-largest, largest);
            }
        }
    }

    /// From the spoken layout of a codeword to d0, d1 and d2 end to end.
    fn separated<T: Copy>(&self, codeword: &[T]) -> Vec<T> {
        match self.spoken.stream_order {
            StreamOrder::Sequential => codeword.to_vec(),
            StreamOrder::Interleaved => {
                (0..3).flat_map(|d| codeword.iter().skip(d).step_by(3)).copied().collect()
            }
        }
    }

    /// From d0, d1 and d2 end to end to the spoken layout.
    fn merged<T: Copy>(&self, codeword: &[T]) -> Vec<T> {
        let d = codeword.len() / 3;
        match self.spoken.stream_order {
            StreamOrder::Sequential => codeword.to_vec(),
            StreamOrder::Interleaved => {
                (0..d).flat_map(|i| [codeword[i], codeword[d + i], codeword[2 * d + i]]).collect()
            }
        }
    }
}
