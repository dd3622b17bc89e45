// Generated from specs/ by `cargo xtask regen`. Do not edit.

use crate::generated::tbs;
use crate::*;

const ROW_34: TbsRow = TbsRow { i_tbs: ITbs::plain(34), sizes: [
    1000, 2056, 3048, 4136, 5160, 6200, 7224, 8248, 9144, 10296,
    11192, 12216, 13216, 14112, 15264, 16416, 17568, 18336, 19592, 20616,
    21384, 22152, 23688, 24496, 25456, 26416, 27376, 28336, 29296, 30576,
    31704, 32856, 34008, 35160, 36696, 36696, 37888, 39232, 40576, 40576,
    42368, 43816, 43816, 45352, 45352, 46888, 46888, 48936, 51024, 51024,
    52752, 52752, 55056, 55056, 57336, 57336, 59256, 59256, 61664, 61664,
    61664, 63776, 63776, 66592, 66592, 66592, 68808, 68808, 71112, 71112,
    73712, 73712, 75376, 76208, 76208, 78704, 78704, 79728, 81176, 81176,
    84760, 84760, 84760, 84760, 87936, 87936, 89752, 90816, 90816, 91264,
    93800, 93800, 93800, 97384, 97896, 97896, 97896, 101840, 101840, 101840,
    102848, 102848, 102848, 102848, 102848, 102848, 102848, 102848, 102848, 102848,
] };

const ROW_35: TbsRow = TbsRow { i_tbs: ITbs::plain(35), sizes: [
    1064, 2120, 3176, 4264, 5352, 6392, 7480, 8504, 9592, 10680,
    11704, 12576, 13856, 14688, 15840, 16992, 18080, 19080, 20232, 21384,
    22152, 23304, 24496, 25456, 26416, 27376, 28336, 29296, 30576, 31704,
    32856, 34008, 35160, 36120, 37336, 37888, 39232, 40576, 41344, 42368,
    43816, 45352, 45352, 46888, 46888, 48936, 51024, 51024, 52752, 52752,
    54288, 55056, 56208, 57336, 58872, 59256, 60408, 61664, 62816, 63776,
    63776, 66592, 66592, 68808, 68808, 70432, 71112, 71112, 73712, 73712,
    75376, 76208, 76208, 78704, 78704, 81176, 81176, 82800, 83480, 84760,
    86424, 87256, 87936, 88088, 90816, 90816, 92248, 93800, 93800, 95744,
    96488, 97896, 97896, 100264, 100776, 101840, 101736, 104720, 105528, 105528,
    107968, 107968, 108992, 107968, 107968, 107968, 110144, 110144, 110144, 110144,
] };

/// The spec `ul256-new-tbs`.
pub static UL256_NEW_TBS: Tables<'static> = Tables {
    name: "ul256-new-tbs",
    link: Link::Uplink,
    cqi: &[],
    mcs: McsTable { name: "ul256-new-tbs", entries: &[], alternatives: &[] },
    selection: None,
    schemes: &[
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(27), qm: 8, res: 144, rate: Some(Ratio::new(369088, 625)) },
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(28), qm: 8, res: 144, rate: Some(Ratio::new(385344, 625)) },
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(29), qm: 8, res: 144, rate: Some(Ratio::new(82304, 125)) },
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(30), qm: 8, res: 144, rate: Some(Ratio::new(436224, 625)) },
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(31), qm: 8, res: 144, rate: Some(Ratio::new(455488, 625)) },
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(32), qm: 8, res: 144, rate: Some(Ratio::new(93952, 125)) },
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(33), qm: 8, res: 144, rate: Some(Ratio::new(542848, 625)) },
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(34), qm: 8, res: 144, rate: Some(Ratio::new(114432, 125)) },
        Scheme { i_mcs: None, alternative: false, i_tbs: ITbs::plain(35), qm: 8, res: 144, rate: Some(Ratio::new(589376, 625)) },
    ],
    rows: &[
        tbs::ROW_0, tbs::ROW_1, tbs::ROW_2, tbs::ROW_3, tbs::ROW_4, tbs::ROW_5,
        tbs::ROW_6, tbs::ROW_7, tbs::ROW_8, tbs::ROW_9, tbs::ROW_10, tbs::ROW_11,
        tbs::ROW_12, tbs::ROW_13, tbs::ROW_14, tbs::ROW_15, tbs::ROW_16, tbs::ROW_17,
        tbs::ROW_18, tbs::ROW_19, tbs::ROW_20, tbs::ROW_21, tbs::ROW_22, tbs::ROW_23,
        tbs::ROW_24, tbs::ROW_25, tbs::ROW_26, tbs::ROW_26A, tbs::ROW_27, tbs::ROW_28,
        tbs::ROW_29, tbs::ROW_30, tbs::ROW_31, tbs::ROW_32, tbs::ROW_32A, tbs::ROW_33,
        tbs::ROW_33A, tbs::ROW_33B, ROW_34, tbs::ROW_34A, ROW_35, tbs::ROW_36,
        tbs::ROW_37A, tbs::ROW_37,
    ],
    translations: [&tbs::LAYERS_2, &tbs::LAYERS_3, &tbs::LAYERS_4],
    dci_1c: &tbs::DCI_1C,
    max_rate: Ratio::new(931, 1000),
    bit_swap: None,
};
