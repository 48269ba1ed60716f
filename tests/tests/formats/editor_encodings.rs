//! The editor writes a reference for each character that only the web's superset of the declared encoding has.

use super::*;

/// The bytes that the editor writes for `title` in a channel that declares `label`.
fn written(label: &str, title: &str) -> Vec<u8> {
    let before = format!("<?xml version='1.0' encoding='{label}'?><rss version='2.0'><channel><title>");
    let after = "</title></channel></rss>";
    let mut editor = feed_xml::Parser::new().edit(format!("{before}Old{after}")).unwrap();
    let Document::Rss(channel) = editor.document_mut() else { panic!() };
    channel.set_title(title);
    editor.to_bytes().strip_prefix(before.as_bytes()).unwrap().strip_suffix(after.as_bytes()).unwrap().to_vec()
}

#[test]
fn what_the_declared_encoding_lacks_is_a_reference() {
    for (label, lacking) in [
        ("GB2312", "€丂—"),
        ("GBK", "€"),
        ("Shift_JIS", "①髙～"),
        ("EUC-JP", "①髙"),
        ("ISO-2022-JP", "①髙"),
        ("EUC-KR", "똠€"),
        ("Big5", "碁€"),
        ("KOI8-U", "ўЎ"),
        ("ISO-8859-1", "€"),
        ("ISO-8859-9", "€"),
        ("ISO-8859-11", "…"),
        ("TIS-620", "\u{A0}…"),
        ("US-ASCII", "é"),
        ("IBM437", "é"),
    ] {
        let references: String = lacking.chars().map(|c| format!("&#{};", u32::from(c))).collect();
        assert_eq!(written(label, lacking), references.as_bytes(), "{label}");
    }
}

#[test]
fn its_own_letters_are_bytes() {
    assert_eq!(written("GB2312", "新闻"), b"\xD0\xC2\xCE\xC5");
    assert_eq!(written("Shift_JIS", "日記"), b"\x93\xFA\x8B\x4C");
    assert_eq!(written("KOI8-U", "ї"), b"\xA7");
    assert_eq!(written("windows-1252", "€"), b"\x80");
}
