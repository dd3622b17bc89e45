//! Files as people save them.

use std::fs;

use rstest::rstest;

const TEXT: &str = "a = 1 # 5 µs\nb = 2\n";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[rstest]
#[case::plain(TEXT.into())]
#[case::marked(format!("\u{feff}{TEXT}").into())]
#[case::windows_line_ends(TEXT.replace('\n', "\r\n").into())]
#[case::old_mac_line_ends(TEXT.replace('\n', "\r").into())]
#[case::utf16_marked(utf16(&format!("\u{feff}{TEXT}"), u16::to_le_bytes))]
#[case::utf16_big_endian(utf16(&format!("\u{feff}{TEXT}"), u16::to_be_bytes))]
#[case::windows_1252(b"a = 1 # 5 \xb5s\nb = 2\n".to_vec())]
fn reads_like_a_clean_file(#[case] bytes: Vec<u8>) {
    assert_eq!(check_files::decode_text(&bytes, "f").unwrap(), TEXT);
}

/// The second byte of 表 is a backslash in Shift-JIS.
#[rstest]
#[case::shift_jis(b"\x95\xcf\x92\xb2\x95\xfb\x8e\xae\x82\xcc\x95\x5c", "変調方式の表")]
#[case::gbk(b"\xb5\xf7\xd6\xc6\xb7\xbd\xca\xbd\xb5\xc4\xb1\xed", "调制方式的表")]
#[case::pasted_from_word(b"\x93Table\xa01\x94", "“Table\u{a0}1”")]
fn a_legacy_code_page_keeps_its_letters(#[case] bytes: &[u8], #[case] text: &str) {
    let (bytes, text) = ([b"title = \"", bytes, b"\""].concat(), format!("title = \"{text}\""));
    assert_eq!(check_files::decode_text(&bytes, "f").unwrap(), text);
    let mut lines = check_files::Lines::new(&bytes[..], "f", 100, 100);
    assert_eq!(lines.next().unwrap().unwrap(), (1, text));
}

#[test]
fn names_the_line_of_binary_data() {
    let error = check_files::decode_text(b"some text\nand more\0", "f").unwrap_err();
    assert!(error.to_string().starts_with("f is not a text file: line 2 holds a NUL character"));
}

#[test]
fn stops_reading_at_the_limit() {
    let error = check_files::read_stream(std::io::repeat(b'x'), "f", 10).unwrap_err();
    assert_eq!(error.to_string(), "f is larger than the limit of 10 bytes");
    assert_eq!(check_files::read_stream(&[b'x'; 10][..], "f", 10).unwrap().len(), 10);
}

#[test]
fn replaces_a_file_and_leaves_nothing_else() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("new/file");
    check_files::write(&path, b"old").unwrap();
    check_files::write(&path, b"new").unwrap();
    assert_eq!(fs::read(&path).unwrap(), b"new");
    assert_eq!(fs::read_dir(path.parent().unwrap()).unwrap().count(), 1);
}

/// Gives one byte at a time, as a slow pipe may.
struct Trickle<'a>(&'a [u8]);

impl std::io::Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

#[rstest]
fn streamed_lines_are_those_of_the_whole_text(
    #[values("\n", "\r\n", "\r", "\r\r\n")] end: &str,
    #[values("", "\u{feff}")] mark: &str,
) {
    let text = format!("{mark}one{end}{end}café{end}last\u{1a}");
    let units = || text.encode_utf16();
    let mut forms: Vec<Vec<u8>> = vec![text.clone().into()];
    match mark {
        "" => forms.push(units().map(|unit| unit as u8).collect()),
        _ => forms.extend([u16::to_le_bytes, u16::to_be_bytes].map(|bytes| utf16(&text, bytes))),
    }
    for bytes in forms {
        let lines = check_files::Lines::new(Trickle(&bytes), "file", 100, 10).map(Result::unwrap);
        assert_eq!(
            Vec::from_iter(lines),
            [(1, "one".into()), (3, "café".into()), (4, "last".into())]
        );
    }
}

#[rstest]
#[case(b'x', "file: line 1: it is longer than the limit of 10 bytes")]
#[case(b'\n', "file is larger than the limit of 100000 bytes")]
#[case(
    0,
    "file is not a text file: line 1 holds a NUL character, as UTF-16 without a byte-order mark would"
)]
fn an_endless_stream_is_refused(#[case] byte: u8, #[case] message: &str) {
    let lines = check_files::Lines::new(std::io::repeat(byte), "file", 100_000, 10);
    assert_eq!(Vec::from_iter(lines.map(|line| line.unwrap_err().to_string())), [message]);
}
