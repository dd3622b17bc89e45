//! The command line, as a user runs it.

mod bench;
mod report;
mod sim;
mod table_files;
mod workbench;
