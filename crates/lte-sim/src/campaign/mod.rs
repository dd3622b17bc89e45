//! Many simulations as one piece of work that can be stopped, resumed and split.

mod file;
mod merge;
mod plan;
mod run;
mod shard;
mod state;

pub use self::plan::{Case, Plan, Task};
pub use self::shard::Shard;
pub use self::state::Campaign;
