// Generated from specs/ by `cargo xtask regen`. Do not edit.

use crate::{LbrmWidth, Ratio, SizeTable};

/// The tables of the size rule (38.214 Tables 5.1.3.2-1 and 5.1.3.2-2).
pub static SIZE_TABLE: SizeTable<'static> = SizeTable { sizes: &[
    24, 32, 40, 48, 56, 64, 72, 80, 88, 96,
    104, 112, 120, 128, 136, 144, 152, 160, 168, 176,
    184, 192, 208, 224, 240, 256, 272, 288, 304, 320,
    336, 352, 368, 384, 408, 432, 456, 480, 504, 528,
    552, 576, 608, 640, 672, 704, 736, 768, 808, 848,
    888, 928, 984, 1032, 1064, 1128, 1160, 1192, 1224, 1256,
    1288, 1320, 1352, 1416, 1480, 1544, 1608, 1672, 1736, 1800,
    1864, 1928, 2024, 2088, 2152, 2216, 2280, 2408, 2472, 2536,
    2600, 2664, 2728, 2792, 2856, 2976, 3104, 3240, 3368, 3496,
    3624, 3752, 3824,
], scaling: &[
    Ratio::new(1, 1),
    Ratio::new(1, 2),
    Ratio::new(1, 4),
] };

pub(crate) const LBRM_RATE: Ratio = Ratio::new(948, 1);

/// n_PRB,LBRM (38.212 Table 5.4.2.1-1).
pub static LBRM_WIDTHS: &[LbrmWidth] = &[
    LbrmWidth { from: 1, n_prb: 32 },
    LbrmWidth { from: 33, n_prb: 66 },
    LbrmWidth { from: 67, n_prb: 107 },
    LbrmWidth { from: 108, n_prb: 135 },
    LbrmWidth { from: 136, n_prb: 162 },
    LbrmWidth { from: 163, n_prb: 217 },
    LbrmWidth { from: 218, n_prb: 273 },
];
