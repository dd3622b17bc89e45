// Generated from specs/ by `cargo xtask regen`. Do not edit.

mod spec_nr_64qam;
pub use spec_nr_64qam::NR_64QAM;
mod spec_nr_64qam_low_se;
pub use spec_nr_64qam_low_se::NR_64QAM_LOW_SE;
mod spec_nr_256qam;
pub use spec_nr_256qam::NR_256QAM;
mod spec_nr_1024qam;
pub use spec_nr_1024qam::NR_1024QAM;
mod spec_nr_precoded_64qam;
pub use spec_nr_precoded_64qam::NR_PRECODED_64QAM;
mod spec_nr_precoded_64qam_low_se;
pub use spec_nr_precoded_64qam_low_se::NR_PRECODED_64QAM_LOW_SE;

/// Every built-in spec.
pub static ALL: &[&crate::Tables<'static>] = &[
    &NR_64QAM,
    &NR_64QAM_LOW_SE,
    &NR_256QAM,
    &NR_1024QAM,
    &NR_PRECODED_64QAM,
    &NR_PRECODED_64QAM_LOW_SE,
];
