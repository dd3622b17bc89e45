//! The built-in tables against the figures extracted from the 3GPP documents, and other projects' results.

use nr_tables::{
    BaseGraph, CodeBlocks, LIFTING_SIZES, LdpcCode, LimitedBuffer, REFERENCE_CHANNELS, Ratio,
    SIZE_TABLE, builtin, n_prb_lbrm, transport_block_crc_bits,
};

/// The cells of a CSV file, without its header.
fn rows(name: &str) -> Vec<Vec<String>> {
    let path = format!("{}/../../../shared/nr/{name}.csv", env!("CARGO_MANIFEST_DIR"));
    let text = std::fs::read_to_string(&path).unwrap_or_else(|error| panic!("{path}: {error}"));
    text.lines().skip(1).map(|line| line.split(',').map(String::from).collect()).collect()
}

/// The first `N` columns, as whole numbers.
fn numbers<const N: usize>(name: &str) -> Vec<[usize; N]> {
    rows(name).iter().map(|row| std::array::from_fn(|at| row[at].parse().unwrap())).collect()
}

#[test]
#[ignore = "needs the shared folder"]
fn ldpc_tables() {
    for graph in BaseGraph::ALL {
        let ours = graph.edges().iter().flat_map(|edge| {
            [edge.row.into(), edge.column.into()].into_iter().chain(edge.shifts.map(usize::from))
        });
        assert!(ours.eq(numbers::<10>(&format!("standard/ldpc_base_graph_{graph}")).concat()));
    }
    assert_eq!(numbers("standard/ldpc_lifting_sizes"), LIFTING_SIZES.map(|it| [it.z, it.set]));
    for [graph, rv, numerator, denominator] in numbers("standard/k0") {
        let code = LdpcCode::new(BaseGraph::from_number(graph).unwrap(), 10).unwrap();
        for n_cb in 1..=code.n() {
            assert_eq!(code.k0(n_cb, rv), Ok(numerator * n_cb / (denominator * 10) * 10));
        }
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn mcs_and_cqi_tables() {
    let text = |value: Option<Ratio>| value.map_or(String::new(), |value| value.to_string());
    let mut cqi_tables = 0;
    for tables in builtin::ALL {
        let name = tables.name.trim_start_matches("nr-").replace('-', "_");
        let ours = tables.mcs.iter().map(|entry| {
            let (qm, rate) = match (entry.pi2_bpsk, entry.with_pi2_bpsk().code_rate_x1024) {
                (true, rate) => ("q".into(), rate.map_or(String::new(), |it| format!("{it}/q"))),
                (false, rate) => (entry.qm.to_string(), text(rate)),
            };
            let efficiency = entry.efficiency().map_or(String::new(), |it| format!("{it:.4}"));
            vec![entry.index.to_string(), qm, rate, efficiency]
        });
        assert_eq!(ours.collect::<Vec<_>>(), rows(&format!("standard/mcs_{name}")), "{name}");
        if !tables.cqi.is_empty() {
            cqi_tables += 1;
            let ours = tables
                .cqi
                .iter()
                .map(|it| format!("{} {} {}", it.index, it.qm, it.code_rate_x1024));
            let theirs = rows(&format!("standard/cqi_{name}"));
            assert!(ours.eq(theirs[1..].iter().map(|it| format!("{} {} {}", it[0], it[2], it[3]))));
        }
    }
    assert_eq!((builtin::ALL.len(), cqi_tables), (6, 4));
}

#[test]
#[ignore = "needs the shared folder"]
fn sizes_and_the_limited_buffer() {
    assert!(numbers("standard/tbs").iter().map(|[_, tbs]| tbs).eq(SIZE_TABLE.sizes));
    for row in rows("standard/n_prb_lbrm") {
        for max_prb in row[0].parse().unwrap()..=row[1].parse().unwrap_or(275) {
            assert_eq!(n_prb_lbrm(max_prb).unwrap().to_string(), row[2]);
        }
    }
    let outside = numbers("outside-vectors/tbs-lbrm");
    assert_eq!(outside.len(), 84);
    for [max_prb, qm, layers, tbs_lbrm] in outside {
        assert_eq!(LimitedBuffer { max_prb, qm, layers }.tbs_lbrm(), Ok(tbs_lbrm));
    }
}

#[test]
#[ignore = "needs the shared folder"]
fn reference_channels() {
    let mut sound = rows("standard/reference_channels");
    sound.retain(|row| row[16].is_empty());
    assert_eq!(sound.len(), REFERENCE_CHANNELS.len());
    for (row, channel) in sound.iter().zip(&REFERENCE_CHANNELS) {
        let (grant, printed) = (channel.grant, channel.printed);
        assert_eq!(channel.source, format!("{} Table {}", row[0], row[1]));
        assert_eq!(
            [channel.link.abbreviation(), &grant.code_rate_x1024.to_string()],
            [&row[3], &row[9]]
        );
        let blocks = CodeBlocks::of_transport_block(printed.tbs, grant.code_rate_x1024).unwrap();
        let columns = [
            (4, grant.n_prb),
            (5, grant.n_symb),
            (6, grant.slots),
            (7, grant.layers),
            (8, grant.qm),
            (10, printed.tbs),
            (11, transport_block_crc_bits(printed.tbs)),
            (12, blocks.code.graph().number()),
            (13, blocks.c),
            (14, blocks.k_prime),
            (15, printed.g),
        ];
        for (at, ours) in columns.into_iter().filter(|&(at, _)| !row[at].is_empty()) {
            assert_eq!(ours.to_string(), row[at], "{}, column {at}", channel.name);
        }
    }
}
