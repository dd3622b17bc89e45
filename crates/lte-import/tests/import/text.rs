//! CSV and its kin, and text with a cell a line.

use lte_import::{Column, Document, Error, Kind, Pick};
use rstest::rstest;

use crate::{CQI_14, assert_contains, assert_refused, import, import_document};

#[rstest]
#[case::csv("cqi,modulation,qm,code_rate_x1024,efficiency\n0,,,,\n14,256QAM,8,882,6.8906\n")]
#[case::german(
    "\u{feff}sep=;\r\nTable 5;;;\r\n\r\nCQI index;Modulation;code rate x 1024;efficiency\r\n14;256QAM;882;6,8906\r\n"
)]
#[case::quoted_commas("CQI,Qm,r x 1024,SE\n14,8,882,\"6,8906\"\n")]
#[case::indented_tabs("\tCQI\tQm\tr x 1024\tSE\n\t0\tout of range\n\t14\t8\t882\t6.8906\n")]
#[case::markdown(
    "| **CQI** | Qm | Rate x 1024 | SE |\n|---|---|--:|---|\n| 14 | 256-QAM | 882* | 6.8906 |\n* New\n"
)]
#[case::spaces(
    "CQI index  modulation  code rate x 1024  efficiency\n14\u{a0}\u{a0}256QAM  882  6.8906\n"
)]
#[case::two_header_rows(
    "CQI,Modulation,Code rate,Spectral\nindex,order,x 1024,efficiency\n14,8,882,6.8906\n"
)]
#[case::repeated_header(
    "CQI,Qm,r x 1024,SE\n13,8,797,6.2266\nCQI,Qm,r x 1024,SE\n14,8,882,6.8906\n"
)]
#[case::two_up("CQI,Qm,r x 1024,SE,CQI,Qm,r x 1024,SE\n13,8,797,6.2266,14,8,882,6.8906\n")]
#[case::cell_a_line(
    "Table 5\n\tCQI\n\nindex\n\n\t\nQm\n\tcode rate\n* 1024\n\tSE\n\n\t14\n\t8\n\t882\n\t6.8906\n\n\nProse\n"
)]
#[case::html(
    "<table><tr><td>CQI</td><td>Qm</td><td>r&nbsp;x 1024</td><td>SE</td></tr><tr><td>13</td><td rowspan=2>8</td><td>797</td><td>6.2266</td></tr><tr><td>14</td><td><s>885</s>882<sup>1</sup></td><td>6.8906</td></tr></table>"
)]
#[case::html_without_end_tags(
    "<table><tr><th>CQI<th>Qm<th>r x 1024<th>SE<tr><td>14<td>8<td>882<td>6.8906</table>"
)]
#[case::html_in_markdown(
    "# CQI\n\nIf a < b:\n\n<table>\n<tr><td>CQI</td><td>Qm</td><td>r x 1024</td><td>SE</td></tr>\n<tr><td>14</td><td>8</td><td>882</td><td>6.8906</td></tr>\n</table>\n"
)]
#[case::latex(
    "\\begin{tabular}{cccc}\nCQI & $Q_m$ & rate $\\times$ 1024 & SE \\\\ \\hline\n14 & 8 & 882 & 6.8906 \\\\\n\\end{tabular}"
)]
#[case::sideways("CQI,13,14\nModulation,256QAM,256QAM\n,,\nr x 1024,797,882\nSE,6.2266,6.8906\n")]
#[case::exponents("CQI,Qm,r x 1024,SE\n1.4e1,8.0E+00,8.820e+02,6.8906e0\n")]
#[case::brackets("CQI,Qm,r x 1024,SE\n[14],[256QAM],[ 882 ],[6.8906]*\n")]
#[case::brackets_around_a_row("CQI;Qm;r x 1024;SE\n[14;8;882;6,8906]\n")]
#[case::brackets_among_spaces("CQI Qm rate SE\n14 8 [882] [6.8906]\n")]
#[case::markdown_marks(
    "|CQI|Qm|r x 1024|SE|\n|-|--|--|--|\n|*14*|\\[8\\]|~~885~~882<sup>1</sup>|**6.8906**[^2]|\n"
)]
#[case::html_styles(
    "<style><!-- span.m {color:red; vertical-align:super} --></style><table><tr><td>CQI</td><td>Q<sub>m</sub></td><td>r x 1024</td><td>SE</td></tr><tr><td>14<span class=m>1</span></td><td>8</td><td><span style='text-decoration: line-through'><b>885</b></span>882</td><td><i hidden>7</i>6.8906</td></tr></table>"
)]
fn every_form_of_a_table_reads_alike(#[case] file: &str) {
    assert_eq!(import(file, "dl256").changes, CQI_14);
}

#[test]
fn utf_16_is_read() {
    let text = "\u{feff}CQI\tQm\tr × 1024\tSE\r\n14\t8\t882\t6.8906\r\n";
    let bytes: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_eq!(import(bytes, "dl256").changes, CQI_14);
}

#[rstest]
#[case::short(
    "CQI,Qm,r x 1024,SE\n\n14,8,6.8906\n",
    "line 3, field 1: CQI 14 is a short row: 3 cells under 4"
)]
#[case::split_decimal(
    "CQI,Qm,r x 1024,SE\n14,8,882,6,8906\n",
    "line 2, field 5: \"8906\" stands beyond"
)]
#[case::not_a_number("CQI,Qm,r x 1024\n14,8,88x\n", "line 2, field 3: \"88x\" is not a code rate")]
#[case::rate_too_high("CQI,Qm,r x 1024\n14,8,8820\n", "up to 1024")]
#[case::two_modulations("CQI,modulation,Qm,r x 1024\n14,64QAM,8,882\n", "disagrees")]
#[case::mixed_rates("CQI,Qm,code rate\n13,8,797\n14,8,0.86\n", "some code rates are below 1")]
#[case::given_twice(
    "CQI,Qm,r x 1024\n14,8,882\n14,8,883\n15,8,948\n",
    "given differently at line 2"
)]
#[case::no_index(
    "CQI,Qm,r x 1024\n13,8,797\n,8,882\n",
    "line 3, field 1: the row has no CQI index"
)]
#[case::lost_tbs_index("MCS,Qm,I_TBS\n3,2,\n4,2,8\n", "MCS 3 has no TBS index, and is not marked")]
#[case::lost_last_tbs_index(
    "MCS,Qm,I_TBS\n3,2,6\n4,2,\n",
    "MCS 4 has no TBS index, and is not marked"
)]
#[case::digit_lost_to_an_exponent("I_TBS,1,2\n27,648,1.35E+03\n", "\"1.35E+03\" does not read")]
#[case::lost_heading("MCS,Qm,,SE\n3,2,6,0.877\n", "no column of TBS indices")]
#[case::uplink("MCS,Qm,I_TBS,rv\n3,2,6,0\n", "the base dl256 is for the downlink")]
#[case::short_sizes(
    "I_TBS,1,2,3\n27,648,1320,1992\n28,680,2088\n",
    "line 3, field 1: row 28 is short: 2 sizes under the 3 heads"
)]
#[case::lost_last_head("I_TBS,1,2,\n27,648,1320,1992\n", "row 27 is long, or a head is lost")]
#[case::empty_size("I_TBS,1,2,3\n27,648,,1992\n", "row 27, N_PRB 2: the cell is empty")]
#[case::ambiguous_size(
    "I_TBS,1,2\n7,104.000,224\n",
    "\"104.000\" does not read as one whole number"
)]
#[case::unclear_axes("N_PRB,3,6,15\n27,1992,4008,9912\n", "may run down or across")]
#[case::head_twice("I_TBS,1,2,2\n27,648,1320,1992\n", "N_PRB 2 heads two columns")]
#[case::head_too_high("I_TBS,109,110,111\n27,648,1320,1992\n", "N_PRB 111 is not within")]
#[case::lost_band_header(
    "I_TBS,1,2\n27,648,1320\n28,680,1384\n27,1992,2664\n",
    "line 4, field 1: row 27 comes again"
)]
#[case::incomplete_new_row(
    "I_TBS,1,2\n40,648,1320\n",
    "row 40 is not in the base, and has no sizes for N_PRB 3..110"
)]
#[case::two_provisional_values("CQI,Qm,r x 1024\n14,8,[88][2]\n", "is not a code rate")]
#[case::reference("CQI,Qm,r x 1024\n14,8,88[2]\n", "is not a code rate")]
#[case::half_reserved("CQI,Qm,r x 1024\n14,8,reserved\n", "needs a modulation and a code rate")]
#[case::raised_by_css(
    "<table><tr><td>CQI<td>Qm<td>r x 1024<tr><td>14<td>8<td>88<span style='top:-3pt'>2</span></table>",
    "row 2, column 3: \"882 <with mixed sizes or heights>\""
)]
#[case::unknown_column(
    "CQI,Qm,r x 1024,repeats\n1,2,56,32\n",
    "field 4: the heading \"repeats\" is not"
)]
#[case::unknown_column_of_sizes(
    "I_TBS,Layers,1,2\n27,2,648,1320\n",
    "the heading \"Layers\" is not"
)]
#[case::nb_iot("I_TBS \\ I_SF,0,1,2\n0,16,32,56\n1,24,56,88\n", "it is a table of NB-IoT")]
#[case::nb_iot_by_caption(
    "Table 1: TBS for NPUSCH\nI_TBS,1,2\n0,16,32\n",
    "it is a table of NB-IoT"
)]
#[case::pdf("%PDF-1.7", "pdftotext -layout")]
#[case::old_word(b"\xd0\xcf\x11\xe0", "save it as a plain .docx")]
#[case::newer_json("{\"format\": 2}", "it has format 2")]
#[case::empty("", "holds no CQI, MCS, TBS or layer translation table")]
fn faults_are_named(#[case] file: impl AsRef<[u8]>, #[case] expected: &str) {
    assert_refused(file, "dl256", expected);
}

#[rstest]
#[case::separators("I_TBS;1;2;3;4\n27;648;1.320;2 000;2,664\n", "N_PRB 5..110; those stay")]
#[case::some_columns("N_PRB,3,6,100\n27,2000,-,-\n", "N_PRB 1, 2, 4..110")]
#[case::lost_head("I_TBS,1,,3\n27,648,1320,2000\n", "the heads N_PRB 2 are lost")]
#[case::other_columns("I_MCS,I_TBS,REs,1,2,3\n21,27,120,648,1320,2000\n", "\"REs\" is not read")]
#[case::turned(
    "N_PRB,27,28\n1,648,680\n2,1320,1384\n3,2000,2088\n",
    "the rows are read as PRB counts"
)]
#[case::no_corner("\t1\n\t2\n\t3\n\n\t27\n\t648\n\t1320\n\t2000\n", "N_PRB 4..110")]
#[case::lost_cells(
    "\t1\n\n\t3\n\t4\n\n\t27\n\t648\n\t1320\n\t2000\n\t2664\n",
    "the heads N_PRB 2 are lost"
)]
fn sizes_are_read_with_a_note(#[case] file: &str, #[case] note: &str) {
    let imported = import(file, "dl256");
    assert_eq!(imported.changes, "[tbs] set = [ { i_tbs = \"27\", n_prb = 3, tbs = 2000 }, ]");
    assert_contains(&imported.notes, note);
}

#[test]
fn several_tables_need_a_pick() {
    let file = "Alt 1\nCQI,Qm,r x 1024,SE\n14,8,882,6.8906\n\nAlt 2\nCQI,Qm,r x 1024\n14,8,880\n\nI_TBS,1,2\n27,648,1320\n";
    let document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    let captions: Vec<_> = document.tables().iter().map(|table| table.caption()).collect();
    assert_eq!(captions, ["Alt 1", "Alt 2", ""]);
    let picked = |picks: &[Pick]| import_document(&document, picks, "dl256").map(|it| it.changes);
    assert!(matches!(picked(&[]), Err(Error::SeveralTables { count: 3, .. })));
    assert_eq!(picked(&[Pick::Number(1), Pick::Kind(Kind::Tbs)]).unwrap(), CQI_14);
    assert_contains(&picked(&[Pick::Kind(Kind::Cqi)]).unwrap_err().to_string(), "among 1, 2");
    assert_contains(&picked(&[Pick::Number(4)]).unwrap_err().to_string(), "no table 4");
    let both = picked(&[Pick::Number(1), Pick::Number(2)]);
    assert_contains(&both.unwrap_err().to_string(), "given differently");
}

#[rstest]
#[case("PRBs,105528,110136\n1,1064,1096\n2,2088,2224\n")]
#[case("I_TBS,1,2\n105528,1064,2088\n110136,1096,2224\n")]
fn rows_that_are_headed_by_a_size_can_be_named(#[case] file: &str) {
    assert_refused(file, "dl1024", "105528 is no TBS index; name the rows with --rows");
    let mut document = Document::from_bytes(file.as_bytes(), "file").unwrap();
    document.name_rows(&[], &["34A", "35"].map(|label| label.parse().unwrap())).unwrap();
    let imported = import_document(&document, &[], "dl1024").unwrap();
    assert_eq!(imported.changes, crate::one_cell("35", 2, 2224));
}

#[test]
fn columns_can_be_named() {
    let mut document =
        Document::from_bytes(b"13,x,8,797,6.2266\n14,y,8,882,6.8906\n", "file").unwrap();
    let refusal = import_document(&document, &[], "dl256").err().unwrap();
    assert_contains(&refusal.to_string(), "line 1, field 1: this row is not the header");
    let columns = ["cqi", "-", "qm", "code_rate_x1024", "efficiency"]
        .map(|name| name.parse::<Column>().unwrap());
    document.name_columns(&[], &columns).unwrap();
    assert_eq!(import_document(&document, &[], "dl256").unwrap().changes, CQI_14);
}

#[rstest]
#[case("\\sout{885}882")]
#[case("\\textbf{882}\\textsuperscript{1}")]
#[case("882\\footnotemark[1]")]
#[case("882$^{2}$")]
fn latex_reads_as_it_prints(#[case] rate: &str) {
    let file = format!("CQI & Qm & r x 1024 & SE \\\\\n14 & 8 & {rate} & 6.8906 \\\\\n");
    assert_eq!(import(file, "dl256").changes, CQI_14);
}
