//! Conditions, names, coverings and samples.

use lte_space::parameter::*;
use lte_space::{
    Condition, Covering, Derived, History, Link, Network, Parameter, Parameters, Plan, Random,
    Stretch, Transmission,
};
use lte_tables::builtin::{DL64, DL256, UL64};
use rstest::rstest;

fn sent(text: &str) -> Transmission {
    text.parse().unwrap()
}

/// The worked example of a split: four blocks of 6642 bits, then nine of 6648.
#[test]
fn parameters_follow_from_a_transmission() {
    let parameters = sent("dl-a75376-qm6-g86400-l1-rv2-ir77328-x048d2665").parameters();
    assert_eq!(
        [C, K, E, N_CB, Q].map(|it| parameters.number(it).unwrap()),
        [13, 5824, 6642, 5948, 1]
    );
    assert_eq!(
        [LIMITED, UNEVEN, WRAPS, FILLER].map(|it| parameters.holds(it)),
        [true, true, true, false]
    );
}

#[rstest]
#[case(
    "qm=8|10,g>65535",
    "Qm is 8 or 10 and G >= 65536",
    r#"[{"parameter":"qm","in":[8,10]},{"parameter":"g","min":65536}]"#
)]
#[case(
    "LINK=UL, limited",
    "the link is ul and the soft buffer is limited",
    r#"[{"parameter":"link","in":["ul"]},{"parameter":"limited","in":[true]}]"#
)]
#[case("k<256", "K <= 255", r#"[{"parameter":"k","max":255}]"#)]
fn a_condition_has_three_forms(#[case] filter: &str, #[case] words: &str, #[case] json: &str) {
    let condition: Condition = filter.parse().unwrap();
    assert_eq!(
        (condition.to_string(), serde_json::to_string(&condition).unwrap()),
        (words.into(), json.into())
    );
    assert_eq!(condition.to_filter().parse(), Ok(condition));
}

#[rstest]
#[case("qam=8", "`qam` is not a parameter")]
#[case("qm=eight", "`qm` is a whole number, not `eight`")]
#[case("link>dl", "only = compares it")]
#[case("g<0", "never holds")]
#[case("g=>3", "`=>` is not one of")]
fn a_bad_condition_is_explained(#[case] filter: &str, #[case] message: &str) {
    assert!(filter.parse::<Condition>().unwrap_err().contains(message));
}

#[test]
fn a_history_is_read_back_from_its_name() {
    let name = "lost-ul-a120-qm2-g288-l1-rv0-s12-x00004000_then_ul-a120-qm2-g288-l1-rv0-s12-x00004000_and_g576-rv2";
    let history: History = name.parse().unwrap();
    assert_eq!(
        history.transmissions().map(|(it, combines)| (it.g, combines)).collect::<Vec<_>>(),
        [(288, false), (288, false), (576, true)]
    );
    assert_eq!(history.to_string(), name);
    assert!("dl-a120-qm2".parse::<History>().is_err());
}

#[rstest]
#[case("dl-a75376-qm6-g90000-l1-rv0-ir114192-x00004000", None)]
#[case("dl-a1000-qm8-g96000-l1-rv2-x00004000", None)]
#[case("dl-a1001-qm2-g2400-l1-rv0-x00004000", Some("size"))]
#[case("dl-a1000-qm10-g2400-l1-rv0-x00004000", Some("modulation"))]
#[case("ul-a1000-qm2-g2016-l1-rv0-s12-x00004000", Some("allocation"))]
#[case("dl-a1000-qm2-g30000-l1-rv0-x00004000", None)]
#[case("dl-a1000-qm2-g30300-l1-rv0-x00004000", Some("allocation"))]
#[case("ul-a3624-qm2-g28800-l1-rv0-s12-x00004000", None)]
#[case("ul-a3624-qm2-g31104-l1-rv0-s12-x00004000", Some("allocation"))]
#[case("dl-a10296-qm8-g24000-l1-rv0-ir15648-x00004000", Some("soft buffer"))]
#[case("dl-a1000-qm2-g2400-l1-rv0-x00005400", Some("c_init"))]
#[case("dl-a1000-qm2-g2400-l1-rv0-x000041f8", Some("c_init"))]
fn what_is_beyond_scheduling_is_named(#[case] text: &str, #[case] word: Option<&str>) {
    let (network, sent) = (Network::new(&[DL64, DL256, UL64]), sent(text));
    let beyond = network.space(sent.link).beyond(&sent);
    assert!(
        beyond.map(|what| what.contains(word.unwrap())).unwrap_or(word.is_none()),
        "{beyond:?}"
    );
}

#[rstest]
fn samples_and_candidates_are_schedulable(#[values(Link::Downlink, Link::Uplink)] link: Link) {
    let network = Network::new(&[DL64, DL256, UL64]);
    let (space, mut random) = (network.space(link), Random::new(7));
    let samples: Vec<_> = (0..500).filter_map(|_| space.sample(&mut random)).collect();
    assert!(samples.len() > 490);
    for sent in samples.iter().chain(space.schedulable()) {
        assert_eq!(space.beyond(&sent.identified()), None, "{sent}");
    }
}

#[test]
fn a_covering_has_every_pair_and_the_extreme_in_few_items() {
    let factors: [Parameter; 4] = [QM, LAYERS, RV, N_SYMB];
    let request = |n: &usize| {
        let classed =
            (0..4).fold(Parameters::default(), |all, at| all.with(factors[at], n >> (2 * at) & 3));
        (classed.with(G, *n), 1)
    };
    let plan = Plan::new(2, &factors, &[]).stretched(Stretch::Most(G, usize::MAX), 0, &[]);
    let chosen = Covering::choose(&plan, (0..256).collect(), request);
    for (a, b) in (0..4).flat_map(|a| (0..a).map(move |b| (a, b))) {
        let pairs: std::collections::HashSet<_> =
            chosen.iter().map(|n| (n >> (2 * a) & 3, n >> (2 * b) & 3)).collect();
        assert_eq!(pairs.len(), 16);
    }
    assert!(chosen.len() < 26 && chosen.contains(&255), "{chosen:?}");
}

#[test]
fn a_covering_by_value_has_every_value_of_a_size_on_each_link() {
    let items: Vec<_> = [Link::Downlink, Link::Uplink]
        .iter()
        .flat_map(|&link| (0..90).map(move |n| (link, n)))
        .collect();
    let request = |&(link, n): &(Link, usize)| (Parameters::default().on(link).with(C, n / 3), 1);
    let chosen = Covering::choose(&Plan::every_value(&[C], &[LINK]), items.clone(), request);
    assert_eq!(chosen, items.into_iter().step_by(3).collect::<Vec<_>>());
}
