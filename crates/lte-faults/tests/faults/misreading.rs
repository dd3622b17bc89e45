//! The made decoding cases are fair to a weak decoder, and yet let the turbo code hide nothing.

use lte_conformance::request::Decode;
use lte_conformance::{Case, Decoded, Implementation, Reply, Suite};
use lte_fast::DecoderOptions;
use lte_faults::Builtin;
use lte_phy::rate_matching::{RateMatching, buffer_length};
use lte_phy::turbo::stream_length;
use rstest::rstest;
use std::sync::{Arc, LazyLock, Mutex};

static DECODINGS: LazyLock<Suite> =
    LazyLock::new(|| crate::suite(&["covering/decode/", "history/*/decode/"], &[]));

/// Where a receiver puts each value of a code block's share; `None` if it drops it.
type Misreading = fn(RateMatching) -> Vec<Option<usize>>;

const REPEATED: RateMatching = RateMatching { k: 40, filler: 0, n_cb: 192, rv: 0, e: 400 };

fn places(matching: RateMatching) -> Vec<Option<usize>> {
    matching.positions().unwrap().map(Some).collect()
}

fn last_copies(matching: RateMatching) -> Vec<Option<usize>> {
    let mut is_seen = vec![false; 3 * stream_length(matching.k)];
    let mut all = places(matching);
    for place in all.iter_mut().rev() {
        place.take_if(|&mut at| std::mem::replace(&mut is_seen[at], true));
    }
    all
}

/// The sound chain, fed so that it ends up with what a receiver has that misreads the last code block.
struct Misreader {
    chain: Builtin,
    misreading: Misreading,
    /// The largest share of a transmission's values that it has put in the wrong place.
    misread: Arc<Mutex<f64>>,
}

impl Implementation for Misreader {
    fn decode(&mut self, request: &Decode) -> Reply<Decoded> {
        let format = request.format.resolve().unwrap();
        let order: Vec<usize> = match format.interleaver()? {
            Some(interleaver) => interleaver.deinterleave(&(0..format.g).collect::<Vec<_>>())?,
            None => (0..format.g).collect(),
        };
        let matching = *format.rate_matching()?.last().unwrap();
        let share = &order[format.g - matching.e..];
        let (right, wrong) = (places(matching), (self.misreading)(matching));
        let differing = right.iter().zip(&wrong).filter(|(a, b)| a != b).count();
        let mut misread = self.misread.lock().unwrap();
        *misread = misread.max(differing as f64 / matching.e as f64);

        let mut llr = lte_phy::scrambling::descramble(&request.llr, format.c_init)?;
        let mut codeword = vec![0.0; 3 * stream_length(matching.k)];
        for (&at, place) in share.iter().zip(wrong) {
            place.into_iter().for_each(|place| codeword[place] += llr[at]);
        }
        for (&at, place) in share.iter().zip(right.into_iter().flatten()) {
            llr[at] = std::mem::take(&mut codeword[place]);
        }
        let llr = lte_phy::scrambling::descramble(&llr, format.c_init)?.into();
        self.chain.decode(&Decode { llr, ..request.clone() })
    }
}

fn small_cases() -> impl Iterator<Item = &'static Case> {
    let is_small = |case: &&Case| {
        case.name()
            .parse::<lte_vectors::recipe::Recipe>()
            .unwrap()
            .history
            .transmissions()
            .all(|(sent, _)| sent.g < 50_000 && sent.qm <= 10)
    };
    DECODINGS.cases().filter(is_small)
}

#[rstest]
#[case::another_rv(|m: RateMatching| places(RateMatching { rv: (m.rv + 1) % 4, ..m }))]
#[case::one_symbol_late(|m: RateMatching| places(RateMatching { e: m.e + 2, ..m })[2..].to_vec())]
#[case::limit_ignored(|m: RateMatching| places(RateMatching { n_cb: buffer_length(m.k), ..m }))]
#[case::repeats_dropped(|m: RateMatching| (0..).zip(places(m)).map(|(at, place)| place.filter(|_| at < m.n_cb)).collect())]
#[case::repeats_overwrite(last_copies)]
fn misreading_a_fifth_of_one_code_block_fails(#[case] misreading: Misreading) {
    let (mut touched, mut hidden) = (0, Vec::new());
    for case in small_cases().filter(|case| case.name().starts_with("covering/")) {
        let misread = Arc::new(Mutex::new(0.0));
        let fails = crate::fails(
            case,
            Misreader { chain: Builtin::default(), misreading, misread: Arc::clone(&misread) },
        );
        let misread = *misread.lock().unwrap();
        assert!(misread > 0.0 || !fails, "{}", case.name());
        touched += usize::from(misread >= 0.2);
        hidden.extend((misread >= 0.2 && !fails).then_some(case.name()));
    }
    // Fairness to windows of five steps leaves the shortest block, K = 40, some parity to spare.
    let only_drops = misreading(REPEATED).contains(&None);
    hidden.retain(|name| !(only_drops && name.contains("-a16-")));
    assert!(touched > 20 && hidden.is_empty(), "{} of {touched}: {hidden:#?}", hidden.len());
}

#[test]
fn plain_max_log_with_four_iterations_passes() {
    let mut options = DecoderOptions::default();
    (options.iterations, options.extrinsic_scaling) = (4, false);
    let failing = |case: &&Case| crate::fails(case, Builtin::default().with_decoder(options));
    assert_eq!(small_cases().filter(failing).map(Case::name).collect::<Vec<_>>(), [""; 0]);
}
