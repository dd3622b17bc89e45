// Generated from specs/ by `cargo xtask regen`. Do not edit.

mod spec_dl64;
pub use spec_dl64::DL64;
mod spec_dl256;
pub use spec_dl256::DL256;
mod spec_dl1024;
pub use spec_dl1024::DL1024;
mod spec_dl1024_6bit;
pub use spec_dl1024_6bit::DL1024_6BIT;
mod spec_ul64;
pub use spec_ul64::UL64;
mod spec_ul256;
pub use spec_ul256::UL256;
mod spec_dl256_four_reserved;
pub use spec_dl256_four_reserved::DL256_FOUR_RESERVED;
mod spec_dl256_four_reserved_layout2;
pub use spec_dl256_four_reserved_layout2::DL256_FOUR_RESERVED_LAYOUT2;
mod spec_dl256_three_reserved;
pub use spec_dl256_three_reserved::DL256_THREE_RESERVED;
mod spec_dl1024_three_entries;
pub use spec_dl1024_three_entries::DL1024_THREE_ENTRIES;
mod spec_ul256_new_tbs;
pub use spec_ul256_new_tbs::UL256_NEW_TBS;
mod spec_ul256_reuse_tbs;
pub use spec_ul256_reuse_tbs::UL256_REUSE_TBS;

/// Every built-in spec.
pub static ALL: &[&crate::Tables<'static>] = &[
    &DL64,
    &DL256,
    &DL1024,
    &DL1024_6BIT,
    &UL64,
    &UL256,
    &DL256_FOUR_RESERVED,
    &DL256_FOUR_RESERVED_LAYOUT2,
    &DL256_THREE_RESERVED,
    &DL1024_THREE_ENTRIES,
    &UL256_NEW_TBS,
    &UL256_REUSE_TBS,
];
