//! Stimuli as Level 5 MAT-files, which MATLAB, Octave and SciPy load.

use serde_json::{Map, Value};

use super::fields::{Stimulus, answer_key, fields, unpacked};

const VERSION: u32 = 1;

// The types of data elements.
const INT8: u32 = 1;
const UINT16: u32 = 4;
const INT32: u32 = 5;
const UINT32: u32 = 6;
const DOUBLE: u32 = 9;
const MATRIX: u32 = 14;

// The classes of arrays, and a flag.
const CELL_CLASS: u32 = 1;
const STRUCT_CLASS: u32 = 2;
const CHAR_CLASS: u32 = 4;
const DOUBLE_CLASS: u32 = 6;
const COMPLEX: u32 = 0x800;

const FIELD_NAME_BYTES: usize = 32;

/// The variables `ltecheck_version` and `requests`, a row of structs.
pub(super) fn render(stimuli: &[&Stimulus]) -> Vec<u8> {
    let record = |stimulus: &&Stimulus| {
        let operation = stimulus.request.operation();
        let mut record = Map::from_iter([
            ("id".into(), stimulus.id.into()),
            // `case` is a keyword there.
            ("name".into(), stimulus.case.into()),
            ("fresh".into(), stimulus.fresh.into()),
            ("op".into(), operation.name().into()),
            ("answer".into(), answer_key(operation).into()),
        ]);
        record.extend(fields(stimulus.request));
        record
    };
    let mut file = format!("{:116}", "MATLAB 5.0 MAT-file, ltecheck stimuli").into_bytes();
    file.extend(b"\0\0\0\0\0\0\0\0\x00\x01IM");
    file.extend(column("ltecheck_version", &[VERSION.into()]));
    file.extend(structs("requests", &Vec::from_iter(stimuli.iter().map(record))));
    file
}

fn element(kind: u32, data: &[u8]) -> Vec<u8> {
    let mut bytes = [&kind.to_le_bytes(), &(data.len() as u32).to_le_bytes(), data].concat();
    bytes.resize(bytes.len().next_multiple_of(8), 0);
    bytes
}

fn array(name: &str, class: u32, size: [usize; 2], contents: &[u8]) -> Vec<u8> {
    let flags = element(UINT32, &u64::from(class).to_le_bytes());
    let size = element(INT32, size.map(|length| (length as i32).to_le_bytes()).as_flattened());
    element(MATRIX, &[&flags, &size, &element(INT8, name.as_bytes()), contents].concat())
}

/// Doubles, stored as bytes if that loses nothing.
fn numbers(values: &[f64]) -> Vec<u8> {
    if values.iter().all(|&value| value == f64::from(value as i8)) {
        element(INT8, &Vec::from_iter(values.iter().map(|&value| value as i8 as u8)))
    } else {
        element(DOUBLE, &Vec::from_iter(values.iter().flat_map(|value| value.to_le_bytes())))
    }
}

fn column(name: &str, values: &[f64]) -> Vec<u8> {
    array(name, DOUBLE_CLASS, [values.len(), values.len().min(1)], &numbers(values))
}

/// A field that only some records have is empty in the others.
fn structs(name: &str, records: &[Map<String, Value>]) -> Vec<u8> {
    let mut names: Vec<&str> = Vec::new();
    for key in records.iter().flat_map(Map::keys) {
        if !names.contains(&key.as_str()) {
            names.push(key);
        }
    }
    // The length of a name is written in the short form of an element, as MATLAB does.
    let mut contents = [INT32 | 4 << 16, FIELD_NAME_BYTES as u32].map(u32::to_le_bytes).concat();
    let padded: String = names.iter().map(|name| format!("{name:\0<FIELD_NAME_BYTES$}")).collect();
    contents.extend(element(INT8, padded.as_bytes()));
    for record in records {
        for &name in &names {
            contents.extend(field(name, record.get(name).unwrap_or(&Value::Null)));
        }
    }
    array(name, STRUCT_CLASS, [1, records.len()], &contents)
}

fn field(name: &str, value: &Value) -> Vec<u8> {
    match value {
        Value::Null => column("", &[]),
        Value::Bool(_) | Value::Number(_) => column("", &[number(value)]),
        Value::String(text) => {
            let units: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            array("", CHAR_CLASS, [1, units.len() / 2], &element(UINT16, &units))
        }
        Value::Object(record) => match unpacked(value) {
            Some(bits) => column("", &Vec::from_iter(bits.into_iter().map(f64::from))),
            None => structs("", std::slice::from_ref(record)),
        },
        Value::Array(symbols) if name == "symbols" => {
            let axis =
                |axis: usize| numbers(&Vec::from_iter(symbols.iter().map(|iq| number(&iq[axis]))));
            array("", DOUBLE_CLASS | COMPLEX, [symbols.len(), 1], &[axis(0), axis(1)].concat())
        }
        Value::Array(items) if name == "llr" || items.iter().all(Value::is_number) => {
            column("", &Vec::from_iter(items.iter().map(number)))
        }
        Value::Array(items) => {
            let cells: Vec<u8> = items.iter().flat_map(|item| field("", item)).collect();
            array("", CELL_CLASS, [1, items.len()], &cells)
        }
    }
}

/// A number, a flag, or the name of an LLR that is not finite.
fn number(value: &Value) -> f64 {
    let named = || value.as_str()?.parse().ok();
    value.as_f64().or_else(|| value.as_bool().map(f64::from)).or_else(named).unwrap_or(f64::NAN)
}
