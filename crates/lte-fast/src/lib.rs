//! LTE's shared-channel chain with vector instructions chosen at run time.
