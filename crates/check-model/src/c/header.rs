//! The declarations of the C header.

use crate::field::{Blank, Data};
use crate::json::snake_case;
use crate::operation::Operation;

/// The structs and functions of `operations`. A struct that several use is declared once.
pub fn prototypes(operations: &[Operation]) -> String {
    let (mut text, mut declared) = (String::new(), Vec::new());
    for &operation in operations {
        let request = operation.read_request(&mut Blank).expect("blank values always fit");
        let answer = operation.read_response(&mut Blank).expect("blank values always fit");
        text += &format!("/* {} */\n", operation.answer_doc());
        let name = operation.name();
        declare(&format!("{name}_request"), &request.data(), &mut declared, &mut text);
        let outputs = outputs(&operation.answer_key(), &answer.data()).join(", ");
        text += &format!(
            "LTECHECK_API int ltecheck_{name}(const struct ltecheck_{name}_request *request, {outputs});\n\n"
        );
    }
    text
}

fn declare(name: &str, record: &Data, declared: &mut Vec<String>, text: &mut String) {
    let Data::Record(_, fields) = record else { return };
    if declared.iter().any(|known| known == name) {
        return;
    }
    declared.push(name.into());
    let mut members = String::new();
    for (field, data) in fields {
        let member = match data {
            Data::Real(_) => format!("double {field};"),
            Data::Text(_) | Data::Marked(_) => format!("const char *{field};"),
            Data::Bits(_) | Data::Decoded(_) => format!("const uint8_t *{field}; int n_{field};"),
            Data::Llrs(_) | Data::Symbols(_) => format!("const float *{field}; int n_{field};"),
            Data::List(items) if matches!(items[0], Data::Bits(_)) => {
                format!("const uint8_t *const *{field}; const int *{field}_sizes; int n_{field};")
            }
            Data::List(_) => format!("const int *{field}; int n_{field};"),
            Data::Record(inner, _) => {
                declare(&snake_case(inner), data, declared, text);
                format!("const struct ltecheck_{} *{field};", snake_case(inner))
            }
            Data::Choice(_, first) => format!("int {field}; /* 0 is {first} */"),
            Data::Absent | Data::Flag(_) | Data::Number(_) => format!("int {field};"),
        };
        members += &format!("    {member}\n");
    }
    *text += &format!("struct ltecheck_{name} {{\n{members}}};\n");
}

fn outputs(name: &str, data: &Data) -> Vec<String> {
    vec![match data {
        Data::Record(_, fields) => {
            return fields.iter().flat_map(|(name, it)| outputs(name, it)).collect();
        }
        Data::Real(_) => format!("double *{name}"),
        Data::Text(_) | Data::Marked(_) => format!("char *{name}"),
        Data::Bits(_) => format!("uint8_t *{name}"),
        Data::Decoded(_) => "uint8_t *payload, int *crc_ok".into(),
        Data::Llrs(_) | Data::Symbols(_) => format!("float *{name}"),
        Data::List(items) => match items[0] {
            Data::Bits(_) => format!("int *count, int *sizes, uint8_t *{name}"),
            Data::Llrs(_) => format!("int *count, int *sizes, float *{name}"),
            _ => format!("int *count, int *{name}"),
        },
        Data::Absent | Data::Flag(_) | Data::Number(_) | Data::Choice(..) => format!("int *{name}"),
    }]
}
