//! Outputs of independent implementations.

use lte_phy::{Bits, Link, Modulation, Transmitter, TransportFormat, turbo};
use serde_json::Value;

use crate::bits;

fn shared(name: &str) -> String {
    let path = format!("{}/../../../shared/{name}", env!("CARGO_MANIFEST_DIR"));
    std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"))
}

fn records(name: &str) -> Vec<Value> {
    shared(name).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn number(record: &Value, key: &str) -> usize {
    record[key].as_u64().unwrap() as usize
}

fn field(record: &Value, key: &str, length: usize) -> Bits {
    bits(record[key].as_str().unwrap(), length)
}

#[test]
#[ignore = "needs the shared folder"]
fn transport_blocks() {
    let records = records("outside-vectors/transport-blocks.jsonl");
    assert_eq!(records.len(), 61);
    for record in &records {
        let link = match record["link"].as_str().unwrap() {
            "ul" => Link::Uplink { n_symb: number(record, "n_symb") },
            _ => Link::Downlink { n_ir: record["n_ir"].as_u64().map(|n_ir| n_ir as usize) },
        };
        let format = TransportFormat {
            link,
            tbs: number(record, "tbs"),
            modulation: Modulation::from_qm(number(record, "qm")).unwrap(),
            g: number(record, "g"),
            layers: number(record, "layers"),
            rv: number(record, "rv"),
            c_init: number(record, "c_init") as u32,
            bit_swap: None,
        };
        let transmitter = Transmitter::new(&field(record, "payload", format.tbs)).unwrap();
        let id = &record["id"];
        assert!(transmitter.coded(&format).unwrap() == field(record, "coded", format.g), "{id}");
        assert!(
            transmitter.transmit(&format).unwrap() == field(record, "scrambled", format.g),
            "{id}"
        );
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn turbo_encoder() {
    let records = records("outside-vectors/turbo-encoder.jsonl");
    assert_eq!(records.len(), 188);
    for record in &records {
        let k = number(record, "k");
        let expected: Bits =
            ["d0", "d1", "d2"].iter().flat_map(|d| field(record, d, k + 4)).collect();
        assert!(turbo::encode(&field(record, "input", k)).unwrap() == expected, "K = {k}");
    }
}

#[rstest::rstest]
#[case::srsran("outside-vectors/constellations.csv", 340)]
#[case::standard("standard/modulation.csv", 1364)]
#[ignore = "needs the shared folder"]
fn constellation_points(#[case] file: &str, #[case] count: usize) {
    let text = shared(file);
    assert_eq!(text.lines().skip(1).count(), count);
    for line in text.lines().skip(1) {
        let cells: Vec<&str> = line.split(',').collect();
        let label: Bits = cells[1].chars().map(|digit| digit == '1').collect();
        let symbol = Modulation::from_qm(label.len()).unwrap().modulate(&label).unwrap()[0];
        let norm = [2f32, 10.0, 42.0, 170.0, 682.0][label.len() / 2 - 1].sqrt();
        for (actual, expected) in [(symbol.re, cells[2]), (symbol.im, cells[3])] {
            assert!((actual * norm - expected.parse::<f32>().unwrap()).abs() < 1e-4, "{line}");
        }
    }
}
