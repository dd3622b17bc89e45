//! A request as a flat list of named values, and the kind of answer that it takes.

use lte_vectors::{BitString, Operation, Request, Response};
use serde::Deserialize;
use serde_json::{Map, Value};

/// One request of an export, in the implementation's conventions.
pub(super) struct Stimulus<'a> {
    pub id: u64,
    pub case: &'a str,
    pub fresh: bool,
    pub request: &'a Request,
    /// The stored answer, in the suite's conventions, if the case is a stored vector.
    pub expect: Option<&'a Response>,
}

/// The fields of `request` in their order, with those of its `format` or `layout` among them and
/// none left out.
pub(super) fn fields(request: &Request) -> Map<String, Value> {
    let Ok(Value::Object(nested)) = serde_json::to_value(request) else {
        unreachable!("a request is an object")
    };
    let mut flat = Map::new();
    for (name, value) in nested {
        match value {
            Value::Object(mut format) if format.contains_key("link") => {
                let n_symb = format.shift_remove("n_symb").unwrap_or(Value::Null);
                let bit_swap = format.shift_remove("bit_swap").unwrap_or(Value::Array(Vec::new()));
                flat.extend(format);
                flat.extend([("n_symb".into(), n_symb), ("bit_swap".into(), bit_swap)]);
            }
            Value::Object(group) if name == "format" || name == "layout" => flat.extend(group),
            // Bits with placeholders, as numbers.
            Value::String(letters) if ["ack", "ri", "marked"].contains(&name.as_str()) => {
                let codes = letters.chars().map(|letter| Value::from("01xy".find(letter)));
                flat.insert(name, codes.collect());
            }
            _ if name == "op" => {}
            value => drop(flat.insert(name, value)),
        }
    }
    flat
}

/// One value a bit, if `value` is bits.
pub(super) fn unpacked(value: &Value) -> Option<Vec<u8>> {
    value.get("hex").and_then(|_| BitString::deserialize(value).ok()).map(|bits| bits.to_unpacked())
}

/// The key of the answer to `operation`.
pub(super) fn answer_key(operation: Operation) -> &'static str {
    use Operation::*;
    match operation {
        CqiEntry => "cqi",
        McsEntry => "mcs",
        TbsEntry => "tbs",
        DownlinkAssignment | UplinkGrant | ScaledAssignment | EnhancedGrant => "scheduled",
        ResourceElements => "n_re",
        SoftBufferSize => "n_ir",
        CrcCheck => "crc_ok",
        Segment => "blocks",
        BlockLengths => "lengths",
        Deconcatenate | UciDeinterleave => "llr_blocks",
        ScramblingSeed => "c_init",
        Modulate => "symbols",
        Decode | UciDecode => "decoded",
        UciSizes => "uci_symbols",
        UciEncode | UciInterleave => "marked",
        PuschDecode => "pusch",
        RateRecover | Deinterleave | Descramble | UnswapBits | Demap => "llr",
        _ => "bits",
    }
}

#[cfg(test)]
mod tests {
    use lte_suite::{Selection, Suite};
    use lte_vectors::Capabilities;

    #[test]
    fn answer_keys_are_those_of_the_smoke_test() {
        let suite = Suite::new(&Selection::matching("smoke/"), &Capabilities::default()).unwrap();
        assert!(suite.cases().len() > 20);
        for step in suite.cases().map(|case| case.steps().unwrap()[0].clone()) {
            let key = super::answer_key(step.request.operation());
            assert!(serde_json::to_value(&step.expect).unwrap().get(key).is_some(), "{key}");
        }
    }
}
