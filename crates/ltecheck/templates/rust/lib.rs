//! Connects a turbo decoder to `ltecheck run --lib`.

use std::ffi::{c_char, c_int, CString};
use std::{panic, slice};

// `decode` gets the streams d0, d1 and d2 of 36.212 5.1.3.2 end to end, k + 4 LLRs each. A positive
// LLR means 0. It returns k bits, of which the first `filler` are known to be 0.

// ==== YOUR CODE ====
mod stub;

/// Make this `None` when your decoder is in.
const STUB: Option<&str> = Some("the turbo decoder in src/stub.rs");

fn decode(k: usize, filler: usize, llr: &[f32]) -> Vec<bool> {
    stub::turbo_decode(k, filler, llr)
}
// ==== END OF YOUR CODE ====

const CAPABILITIES: &str = r#"
    "name": "our turbo decoder",
    "limits": {"filler_bits": true, "extreme_llrs": true},
    "conventions": {"llr_sign": "positive_is_zero", "llr_width": null}
"#;

#[no_mangle]
extern "C" fn ltecheck_abi() -> c_int {
    1
}

#[no_mangle]
extern "C" fn ltecheck_capabilities() -> *const c_char {
    let stub = STUB.map_or(String::new(), |stub| format!(r#""stub": {stub:?},"#));
    CString::new(format!("{{{stub}{CAPABILITIES}}}")).unwrap().into_raw()
}

/// A panic becomes the error of one case.
#[no_mangle]
unsafe extern "C" fn ltecheck_turbo_decode(k: c_int, filler: c_int, llr: *const f32, out: *mut u8) -> c_int {
    let (k, filler) = (k as usize, filler as usize);
    // SAFETY: the suite passes 3 (k + 4) LLRs, and k zeroed bits to fill.
    let (llr, out) = unsafe { (slice::from_raw_parts(llr, 3 * (k + 4)), slice::from_raw_parts_mut(out, k / 8)) };
    let Ok(bits) = panic::catch_unwind(|| decode(k, filler, llr)) else { return 1 };
    for (i, &bit) in bits[..k].iter().enumerate() {
        out[i / 8] |= u8::from(bit) << (7 - i % 8);
    }
    0
}
