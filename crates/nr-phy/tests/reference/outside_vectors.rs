//! What other projects compute. `ltecheck verify` is tested on their bbdev files.

use check_signal::bits::{from_bytes, to_bytes};
use nr_phy::ldpc::{self, Decoder};
use nr_phy::{BaseGraph, BitSlice, LdpcCode, Ratio, SoftBuffer, Transmitter, TransportFormat, llr};
use nr_tables::error::exact;
use nr_tables::{Grant, LimitedBuffer, builtin};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};

fn lines(name: &str, count: usize) -> Vec<Value> {
    let path = format!("{}/../../../shared/nr/outside-vectors/{name}", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    assert_eq!(text.lines().count(), count);
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

fn whole(value: &Value) -> usize {
    value.as_u64().unwrap() as usize
}

fn ratio(value: &Value) -> Ratio {
    exact("", value.as_f64().unwrap()).unwrap()
}

fn sha256(bits: &BitSlice) -> String {
    hex::encode(Sha256::digest(to_bytes(bits)))
}

#[test]
#[ignore = "needs the shared folder"]
fn codewords() {
    for line in lines("ldpc-encoder.jsonl", 102) {
        let graph = BaseGraph::from_number(whole(&line["base_graph"])).unwrap();
        let code = LdpcCode::new(graph, whole(&line["z"])).unwrap();
        let input = from_bytes(hex::decode(line["input"].as_str().unwrap()).unwrap(), code.k());
        let output = hex::encode(to_bytes(&ldpc::encode(code, &input).unwrap()));
        assert!(line["output"] == output, "{}", line["id"]);
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn sizes() {
    for line in lines("transport-block-sizes.jsonl", 1500) {
        let name = format!("nr-{}", line["mcs_table"].as_str().unwrap().replace('_', "-"));
        let entry = builtin::by_name(&name).unwrap().mcs(whole(&line["i_mcs"])).unwrap();
        let entry = if line["qm"] == 1 { entry.with_pi2_bpsk() } else { entry };
        let (qm, rate) = entry.first_transmission().unwrap();
        assert_eq!((qm, rate), (whole(&line["qm"]), ratio(&line["code_rate_x1024"])));
        let [layers, n_prb, n_symb, n_dmrs, n_oh] =
            ["layers", "n_prb", "n_symb", "n_dmrs", "n_oh"].map(|field| whole(&line[field]));
        let scaling = ratio(&line["scaling"]);
        let grant = Grant { layers, n_prb, n_symb, n_dmrs, n_oh, scaling, ..Grant::new(qm, rate) };
        let size = grant.size().unwrap();
        assert!(
            line["tbs"] == size.tbs && line["n_info"] == size.n_info.to_f64(),
            "{}",
            line["id"]
        );
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn transport_blocks() {
    for line in lines("transport-blocks.jsonl", 88) {
        let id = line["id"].as_str().unwrap();
        let [tbs, qm, layers, g, rv, c_init] =
            ["tbs", "qm", "layers", "g", "rv", "c_init"].map(|field| whole(&line[field]));
        let rate = ratio(&line["code_rate_x1024"]);
        let format = TransportFormat {
            link: line["link"].as_str().unwrap().parse().unwrap(),
            layers,
            rv,
            tbs_lbrm: line["tbs_lbrm"].as_u64().map(|it| it as usize),
            blocks_not_sent: line["blocks_not_sent"]
                .as_array()
                .unwrap()
                .iter()
                .map(whole)
                .collect(),
            c_init: c_init as u32,
            ..TransportFormat::uplink(tbs, rate, qm, g)
        };
        if line["lbrm"].is_object() {
            let [max_prb, qm, layers] =
                ["max_prb", "qm", "layers"].map(|it| whole(&line["lbrm"][it]));
            assert_eq!(
                LimitedBuffer { max_prb, qm, layers }.tbs_lbrm().ok(),
                format.tbs_lbrm,
                "{id}"
            );
        }
        let bytes = (0..tbs.div_ceil(256)).flat_map(|n| Sha256::digest(format!("{id}:{n}")));
        let payload = from_bytes(bytes.collect(), tbs);
        let transmitter = Transmitter::new(&payload, rate).unwrap();
        let (blocks, matchings) = (format.code_blocks().unwrap(), format.rate_matching().unwrap());
        let ours = json!({
            "base_graph": blocks.code.graph().number(),
            "c": blocks.c,
            "k_prime": blocks.k_prime,
            "z": blocks.code.z(),
            "n_cb": matchings[0].n_cb,
            "k0": matchings[0].k0().unwrap(),
            "e": matchings.iter().map(|it| it.e).collect::<Vec<_>>(),
            "coded_sha256": sha256(&transmitter.coded(&format).unwrap()),
            "scrambled_sha256": sha256(&transmitter.transmit(&format).unwrap()),
        });
        for (field, value) in ours.as_object().unwrap() {
            assert_eq!(*value, line[field], "{id} {field}");
        }

        // Not every vector can be decoded alone, so each gets an ample first transmission.
        let g = (2 * tbs + 500).next_multiple_of(qm * layers);
        let first = TransportFormat { rv: 0, g, blocks_not_sent: Vec::new(), ..format.clone() };
        let mut buffer = SoftBuffer::new(tbs, rate).unwrap();
        for (format, magnitude) in [(&first, 1.0), (&format, 4.0)] {
            let llrs = llr::from_bits(&transmitter.transmit(format).unwrap(), magnitude);
            buffer.combine(format, &llrs).unwrap();
        }
        let decoded = buffer.decode(&Decoder::default()).unwrap();
        assert!(decoded.crc_ok && decoded.payload == payload, "{id}");
    }
}
