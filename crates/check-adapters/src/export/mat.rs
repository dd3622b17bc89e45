//! Stimuli as Level 5 MAT-files, which MATLAB, Octave and SciPy load.

use check_model::{Data, MARKS};

use super::stimulus::Stimulus;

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
    let keys = Vec::from_iter(stimuli.iter().map(|it| it.request.operation().answer_key()));
    let records = stimuli.iter().zip(&keys).map(|(stimulus, key)| {
        let mut record = vec![
            ("id", Data::Number(stimulus.id)),
            // `case` is a keyword there.
            ("name", Data::Text(stimulus.case)),
            ("fresh", Data::Flag(stimulus.fresh)),
            ("op", Data::Text(stimulus.request.operation().name())),
            ("answer", Data::Text(key)),
        ];
        let Data::Record(_, fields) = stimulus.request.data() else { return record };
        for (name, data) in fields {
            match data {
                // The fields of a format lie beside the data. Only a look-up's `first` is a struct.
                Data::Record(_, inner) if name != "first" => record.extend(inner),
                data => record.push((name, data)),
            }
        }
        record
    });
    let mut file = format!("{:116}", "MATLAB 5.0 MAT-file, ltecheck stimuli").into_bytes();
    file.extend(b"\0\0\0\0\0\0\0\0\x00\x01IM");
    file.extend(column("ltecheck_version", &[VERSION.into()]));
    file.extend(structs("requests", &Vec::from_iter(records)));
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

/// `records` all have the same fields.
fn structs(name: &str, records: &[Vec<(&str, Data)>]) -> Vec<u8> {
    // The length of a name is written in the short form of an element, as MATLAB does.
    let mut contents = [INT32 | 4 << 16, FIELD_NAME_BYTES as u32].map(u32::to_le_bytes).concat();
    let padded: String =
        records[0].iter().map(|(name, _)| format!("{name:\0<FIELD_NAME_BYTES$}")).collect();
    contents.extend(element(INT8, padded.as_bytes()));
    contents.extend(records.iter().flatten().flat_map(|(_, data)| field(data)));
    array(name, STRUCT_CLASS, [1, records.len()], &contents)
}

fn field(data: &Data) -> Vec<u8> {
    let of = |values: &mut dyn Iterator<Item = f64>| column("", &Vec::from_iter(values));
    match data {
        Data::Text(text) | Data::Choice(_, text) => {
            let units: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
            array("", CHAR_CLASS, [1, units.len() / 2], &element(UINT16, &units))
        }
        Data::Bits(bits) => of(&mut bits.iter().by_vals().map(f64::from)),
        Data::Marked(letters) => {
            of(&mut letters.chars().filter_map(|it| Some(MARKS.find(it)? as f64)))
        }
        Data::Llrs(llrs) => of(&mut llrs.iter().copied().map(f64::from)),
        Data::Symbols(symbols) => {
            let axis = |axis: usize| {
                numbers(&Vec::from_iter(symbols.iter().map(|iq| f64::from(iq[axis]))))
            };
            array("", DOUBLE_CLASS | COMPLEX, [symbols.len(), 1], &[axis(0), axis(1)].concat())
        }
        Data::Record(_, fields) => structs("", std::slice::from_ref(fields)),
        Data::List(items) if items.iter().all(|item| item.number().is_some()) => {
            of(&mut items.iter().filter_map(Data::number))
        }
        Data::List(items) => {
            array("", CELL_CLASS, [1, items.len()], &Vec::from_iter(items.iter().flat_map(field)))
        }
        other => of(&mut other.number().into_iter()),
    }
}
