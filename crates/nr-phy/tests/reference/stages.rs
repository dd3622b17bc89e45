//! Each stage against the words of its clause.

use check_signal::bits::to_unpacked;
use nr_phy::crc::{self, Crc};
use nr_phy::modulation::Demapping;
use nr_phy::rate_matching::RateMatching;
use nr_phy::{BaseGraph, Bits, CodeBlocks, LdpcCode, Modulation, Symbol, llr};
use nr_phy::{code_block_groups, concatenation, interleaving, ldpc, segmentation};
use rstest::rstest;

use crate::random_bits;

#[rstest]
#[case(3824, 16)]
#[case(3825, 24)]
fn the_crc_follows_the_size(#[case] tbs: usize, #[case] length: usize) {
    let payload = random_bits(1, tbs);
    let mut block = crc::attach(&payload).unwrap();
    assert_eq!(block.len(), tbs + length);
    assert_eq!(crc::detach(&block, tbs), Ok((payload.clone(), true)));
    let last = !block.pop().unwrap();
    block.push(last);
    assert_eq!(crc::detach(&block, tbs), Ok((payload, false)));
}

#[test]
fn filler_follows_the_crc_of_every_block() {
    let (b, sizes) = (random_bits(2, 3874), CodeBlocks::new(3874, BaseGraph::Two).unwrap());
    let mut blocks = segmentation::segment(&b, BaseGraph::Two).unwrap();
    for (block, share) in blocks.iter().zip(b.chunks(1937)) {
        assert_eq!(block[..1961], Crc::Crc24B.attach(share));
        assert!(block.len() == 2080 && block[1961..].not_any());
    }
    assert_eq!(segmentation::desegment(&blocks, &sizes), Ok((b.clone(), true)));
    let flipped = !blocks[1][1960];
    blocks[1].set(1960, flipped);
    assert_eq!(segmentation::desegment(&blocks, &sizes), Ok((b, false)));
}

#[test]
fn every_codeword_meets_every_parity_check() {
    for code in BaseGraph::ALL.into_iter().flat_map(LdpcCode::all_of) {
        let (z, input) = (code.z(), random_bits(code.z() as u32, code.k()));
        let d = ldpc::encode(code, &input).unwrap();
        assert_eq!((d.len(), &d[..code.k() - 2 * z]), (code.n(), &input[2 * z..]));
        let word = [to_unpacked(&input[..2 * z]), to_unpacked(&d)].concat();
        let mut checks = vec![0; code.graph().rows() * z];
        for edge in code.graph().edges() {
            let [row, column, v] =
                [edge.row.into(), edge.column.into(), edge.shifts[code.set()]].map(usize::from);
            (0..z).for_each(|m| checks[row * z + m] ^= word[column * z + (m + v) % z]);
        }
        assert!(!checks.contains(&1), "{code:?}");
    }
}

#[test]
fn selection_and_recovery_walk_the_buffer_as_the_clause_does() {
    let code = LdpcCode::new(BaseGraph::Two, 7).unwrap();
    let d = random_bits(3, code.n());
    for (filler, rv) in [0, 1, 30, 56, 60].into_iter().flat_map(|it| (0..4).map(move |rv| (it, rv)))
    {
        for (n_cb, e) in [(350, 0), (350, 44), (350, 1000), (201, 333), (57, 90), (100, 90)] {
            let matching = RateMatching { code, filler, n_cb, rv, e };
            let k0 = [0, 13, 25, 43][rv] * n_cb / (50 * 7) * 7;
            let is_null = |k: &usize| (70 - filler..70).contains(&(k + 14));
            let places: Vec<_> =
                (0..).map(|j| (k0 + j) % n_cb).filter(|k| !is_null(k)).take(e).collect();
            assert_eq!(
                matching.select(&d).unwrap(),
                places.iter().map(|&k| d[k]).collect::<Bits>()
            );

            let received: Vec<_> = (0..e).map(|k| k as f32).collect();
            let (mut ours, mut expected) = (vec![1.0; 350], vec![1.0; 350]);
            matching.recover(&received, &mut ours).unwrap();
            places.iter().zip(&received).for_each(|(&k, value)| expected[k] += value);
            assert_eq!(ours, expected, "{matching:?}");
        }
    }
}

#[test]
fn the_interleaver_writes_rows_and_reads_columns() {
    assert_eq!(interleaving::deinterleave(&[0, 3, 1, 4, 2, 5], 2).unwrap(), [0, 1, 2, 3, 4, 5]);
    for qm in [1, 2, 4, 6, 8, 10, 12] {
        let e = random_bits(4, 13 * qm);
        let f = to_unpacked(&interleaving::interleave(&e, qm).unwrap());
        assert_eq!(interleaving::deinterleave(&f, qm).unwrap(), to_unpacked(&e));
    }
}

#[rstest]
#[case(96, 3, &[], &[32, 32, 32])]
#[case(112, 3, &[], &[32, 40, 40])]
#[case(104, 5, &[0, 3], &[0, 32, 32, 0, 40])]
#[case(8, 2, &[], &[0, 8])]
fn the_longer_shares_come_last(
    #[case] g: usize,
    #[case] c: usize,
    #[case] not_sent: &[usize],
    #[case] lengths: &[usize],
) {
    assert_eq!(concatenation::block_lengths(g, 4, 2, c, not_sent).unwrap(), lengths);
}

#[test]
fn the_larger_groups_come_first() {
    assert_eq!(code_block_groups::groups(10, 4).unwrap(), [0..3, 3..6, 6..8, 8..10]);
    assert_eq!(code_block_groups::groups(2, 8).unwrap(), [0..1, 1..2]);
    let cbgti = [true, false, true, false];
    assert_eq!(code_block_groups::blocks_not_sent(10, 4, &cbgti).unwrap(), [3, 4, 5, 8, 9]);
    assert_eq!(code_block_groups::blocks_not_sent(3, 4, &cbgti).unwrap(), [1]);
}

#[test]
fn pi2_bpsk_alternates_and_does_not_keep_turning() {
    let bits: Bits = [false, false, false, true, true].into_iter().collect();
    let symbols = Modulation::Pi2Bpsk.modulate(&bits).unwrap();
    let signs: Vec<_> = symbols.iter().map(|it| (it.re.signum(), it.im.signum())).collect();
    assert_eq!(signs, [(1.0, 1.0), (-1.0, 1.0), (1.0, 1.0), (1.0, -1.0), (-1.0, -1.0)]);
    // |y + x|^2 - |y - x|^2 over the variance, for y = x.
    let llrs = Modulation::Pi2Bpsk.demap(&symbols, 0.5, Demapping::Exact).unwrap();
    assert!(llrs.iter().all(|llr| (llr.abs() - 8.0).abs() < 1e-5));
    let lost = [Symbol::new(f32::INFINITY, 0.0)];
    assert_eq!(Modulation::Pi2Bpsk.demap(&lost, 0.5, Demapping::MaxLog).unwrap(), [0.0]);
}

#[test]
fn every_modulation_is_undone() {
    for modulation in [1, 2, 4, 6, 8, 10, 12].map(|qm| Modulation::from_qm(qm).unwrap()) {
        let bits = random_bits(5, 120 * modulation.qm());
        let llrs = modulation.demap(&modulation.modulate(&bits).unwrap(), 0.01, Demapping::MaxLog);
        assert_eq!(llr::decide(&llrs.unwrap()), bits, "{modulation}");
    }
}
