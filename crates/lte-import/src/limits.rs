//! Limits on size, all far above what a 3GPP document needs. `docs/tables.md` states them.

const MIB: u64 = 1 << 20;

/// Any file, as stored.
pub const FILE_BYTES: u64 = 64 * MIB;
/// A text file.
pub const TEXT_BYTES: u64 = 4 * MIB;
/// The body of a Word document, unpacked.
pub const WORD_UNPACKED_BYTES: u64 = 128 * MIB;
/// All parts of a workbook, unpacked. Lower than Word's, as its strings are held in memory.
pub const EXCEL_UNPACKED_BYTES: u64 = 32 * MIB;
/// Cells in a file, counting each place that a merged cell covers.
pub const CELLS: usize = 500_000;
/// Tables in a file.
pub const TABLES: usize = 2_000;
/// Rows of a CQI or MCS table, and bands of a TBS table.
pub const ENTRIES: usize = 256;
/// More empty rows than this end a table.
pub const EMPTY_ROWS: usize = 32;
/// Tables inside one another.
pub const NESTED_TABLES: usize = 16;
/// Longer text is prose; it is cut, and ends in an ellipsis so that it never reads as a value.
pub const CELL_CHARS: usize = 200;
/// All that the files of a ZIP archive unpack to, those inside .docx and .xlsx files too.
pub const ARCHIVE_UNPACKED_BYTES: u64 = 256 * MIB;
/// Files in a ZIP archive.
pub const ARCHIVE_FILES: usize = 256;
/// ZIP archives inside one another.
pub const NESTED_ARCHIVES: usize = 3;
/// Styles of a Word document.
pub const STYLES: usize = 20_000;
/// Brackets inside one another in source code.
pub const NESTED_BRACKETS: usize = 64;
