//! The tables that can be shown.

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Table {
    Cqi,
    Mcs,
    Tbs,
    /// LTE's translations to several layers
    Layers,
    /// NR's LDPC base graph 1
    #[value(name = "base-graph-1")]
    BaseGraph1,
    /// NR's LDPC base graph 2
    #[value(name = "base-graph-2")]
    BaseGraph2,
    /// NR's lifting sizes
    LiftingSizes,
    /// NR's n_PRB,LBRM
    LimitedBuffer,
    /// NR's reference channels
    ReferenceChannels,
}
