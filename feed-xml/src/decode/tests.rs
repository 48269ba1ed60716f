use encoding_rs::{EUC_KR, Encoding, GBK, ISO_2022_JP, KOI8_R, SHIFT_JIS, WINDOWS_1251, WINDOWS_1252};
use feed_model::__private::text::find_forbidden;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::*;

fn chunked(bytes: &[u8], charset: Option<&str>, size: usize) -> (String, Report) {
    let (mut text, mut report, mut decoder) = (String::new(), Report::new(100_000), Decoder::new(charset));
    for chunk in bytes.chunks(size) {
        decoder.push(chunk, false, &mut text, &mut report);
        assert!(decoder.held() < HEAD || !decoder.held.contains(&b'>'));
    }
    decoder.push(&[], true, &mut text, &mut report);
    (text, report)
}

/// Decodes, and holds the result against the promises of this module.
fn run(bytes: &[u8], charset: Option<&str>) -> (String, Report) {
    let mut report = Report::new(100_000);
    let text = decode(bytes, charset, &mut report).into_owned();
    assert_eq!(find_forbidden(&text), None);
    assert!(
        report
            .clone()
            .take()
            .iter()
            .all(|finding| finding.repair.is_some() && text.get(finding.span.clone()).is_some())
    );
    for size in [1, 7, 5000] {
        let (streamed, streamed_report) = chunked(bytes, charset, size);
        assert_eq!(streamed, text);
        assert_eq!(format!("{streamed_report:?}"), format!("{report:?}"));
    }
    (text, report)
}

#[track_caller]
fn check(bytes: &[u8], charset: Option<&str>, end: &str, codes: &[&str]) {
    let (text, report) = run(bytes, charset);
    assert!(text.ends_with(end) && !text.starts_with('\u{FEFF}'), "{text:?}");
    assert_eq!(report.findings().iter().map(|finding| finding.code.as_str()).collect::<Vec<_>>(), codes);
}

fn declaring(label: &str, body: impl AsRef<[u8]>) -> Vec<u8> {
    [format!("<?xml version='1.0' encoding='{label}'?><rss>").as_bytes(), body.as_ref()].concat()
}

fn encoded(encoding: &'static Encoding, text: &str) -> Vec<u8> {
    encoding.encode(text).0.into_owned()
}

#[test]
fn valid_utf8_is_borrowed() {
    for bytes in [b"\xEF\xBB\xBF<rss>\xC3\xA9\r\n".to_vec(), declaring("koi8-r", "a"), declaring("latin1", "é")] {
        assert!(matches!(decode(&bytes, None, &mut Report::new(9)), Cow::Borrowed(text) if text.starts_with('<')));
    }
    assert!(matches!(clean(Syntax::Xml, "\u{FEFF}<a/>", &mut Report::new(9)), Cow::Borrowed("<a/>")));
}

#[test]
fn true_labels_are_followed() {
    for (label, encoding, text) in [
        ("Windows_1251", WINDOWS_1251, "Новости дня"),
        ("win-1251", WINDOWS_1251, "Ні"),
        ("KOI8R", KOI8_R, "Новости"),
        ("gb2312", GBK, "今日新闻"),
        ("cp932", SHIFT_JIS, "お知らせ"),
        ("MS949", EUC_KR, "소식"),
        ("iso-2022-jp", ISO_2022_JP, "お知らせ"),
        ("latin-1", WINDOWS_1252, "été\u{A0}» déjà"),
        ("cp1252", WINDOWS_1252, "Fuß“"),
        ("cp1252", WINDOWS_1252, "CAFÉ…"),
        ("cp1252", WINDOWS_1252, "É\u{A0}verdade"),
    ] {
        check(&declaring(label, encoded(encoding, text)), None, text, &[]);
        check(&encoded(encoding, text), Some(label), text, &[]);
    }
}

#[test]
fn iso_2022_jp_is_followed_wherever_the_window_ends() {
    let text = "本日、新しい図書館が開館しました。".repeat(200);
    for shift in 1..=34 {
        let text = format!("お知らせ{}{text}", "a".repeat(shift));
        check(&declaring("iso-2022-jp", encoded(ISO_2022_JP, &text)), None, &text, &[]);
    }
}

#[test]
fn damage_does_not_refute_iso_2022_jp() {
    let cut = [&b"\x1B$B$*$\x1B(B "[..], &encoded(ISO_2022_JP, "お知らせ")].concat();
    check(&declaring("iso-2022-jp", cut), None, "お\u{FFFD} お知らせ", &["invalid-bytes"]);
    check(&declaring("iso-2022-jp", "お知らせ"), None, "お知らせ", &["wrong-encoding"]);
}

#[test]
fn the_declaration_is_found_before_the_root_only() {
    let body = encoded(WINDOWS_1251, "Да");
    for junk in ["\r\n\n", "<b>Notice</b>: line 3<br />", "<!-- <rss> -->", "<?xml version='1.0'?>"] {
        check(&[junk.as_bytes(), &declaring("windows-1251", &body)].concat(), None, "Да", &[]);
    }
    check(&[b"<?XML ENCODING = cp1251?>", &body[..]].concat(), None, "Да", &[]);
    check(&[&b"<rss><![CDATA["[..], &declaring("utf-16", "é")].concat(), None, "é", &[]);
    check(&[&b"{\"title\": \""[..], &declaring("utf-16", "é")].concat(), None, "é", &[]);
}

#[test]
fn false_labels_are_reported() {
    check(&declaring("ISO-8859-1", "à l’eau"), None, "à l’eau", &["suspect-encoding"]);
    check(&declaring("ISO-8859-1", b"\xE0 l\x92eau"), None, "à l’eau", &["suspect-encoding"]);
    check(&declaring("windows-1251", "Новости"), None, "Новости", &["suspect-encoding"]);
    check(&declaring("gbk", "今日新闻"), None, "今日新闻", &["suspect-encoding"]);
    check(&declaring("euc-kr", "오늘의 소식<"), None, "오늘의 소식<", &["wrong-encoding"]);
    check(&declaring("utf-8", b"\x93Fu\xDF\x94 caf\xE9 "), None, "“Fuß” café ", &["wrong-encoding"]);
    check(b"<rss>\xA35", None, "£5", &["wrong-encoding"]);
    check(&declaring("utf-16", "é"), None, "é", &["wrong-encoding"]);
    check(&declaring("us-ascii", "é"), None, "é", &["wrong-encoding"]);
    check(&declaring("us-ascii", b"\xA3"), None, "£", &["wrong-encoding"]);
    check(&[b"\xEF\xBB\xBF", &declaring("us-ascii", "a")[..]].concat(), None, "a", &["wrong-encoding"]);
    check(b"\xFF\xFE<rss>", None, "<rss>", &["wrong-encoding"]);
    check(b"\xEF\xBB\xBF\xEF\xBB\xBF<rss>", None, "<rss>", &["invalid-bytes"]);

    let (text, report) = run(&declaring("klingon", "é"), None);
    assert_eq!(
        (report.findings()[0].code.as_str(), &text[report.findings()[0].span.clone()]),
        ("unknown-encoding", "klingon")
    );
}

#[test]
fn the_mark_precedes_http_and_http_the_declaration() {
    let russian = encoded(KOI8_R, "Новости");
    check(&declaring("cp1251", &russian), Some("koi8-r"), "Новости", &["conflicting-encodings"]);
    check(&declaring("koi8-r", &russian), Some("utf-8"), "Новости", &["conflicting-encodings", "wrong-encoding"]);
    check("\u{FEFF}<rss>é".as_bytes(), Some("koi8-r"), "é", &["conflicting-encodings"]);
    check(&declaring("latin1", b"\xE9"), Some("\"windows-1252\""), "é", &[]);
}

#[test]
fn wide_forms_are_read_with_and_without_a_mark() {
    for (bits, order) in [(16, "LE"), (16, "BE"), (32, "LE"), (32, "BE")] {
        let wide = |mark: &str, label: &str| -> Vec<u8> {
            let text = format!("{mark}<?xml version='1.0' encoding='{label}'?><rss>é🚢");
            let units: Vec<u32> = match bits {
                16 => text.encode_utf16().map(u32::from).collect(),
                _ => text.chars().map(u32::from).collect(),
            };
            let bytes = |unit: u32| match order {
                "LE" => unit.to_le_bytes()[..bits / 8].to_vec(),
                _ => unit.to_be_bytes()[4 - bits / 8..].to_vec(),
            };
            units.into_iter().flat_map(bytes).collect()
        };
        let label = format!("UTF-{bits}");
        check(&wide("\u{FEFF}", &label), None, "<rss>é🚢", &[]);
        check(&wide("", &format!("{label}{order}")), None, "<rss>é🚢", &[]);
        check(&wide("", &label), None, "<rss>é🚢", &["wrong-encoding"]);
        check(&wide("\u{FEFF}", "utf-8"), None, "<rss>é🚢", &["wrong-encoding"]);
        check(wide("\u{FEFF}", &label).split_last().unwrap().1, None, "é\u{FFFD}", &["invalid-bytes"]);
    }
}

#[test]
fn damage_stays_local() {
    let after =
        |text: &str, bytes: &[u8], end| check(&[text.as_bytes(), bytes].concat(), None, end, &["invalid-bytes"]);
    after("déjà ", b"it\x92s", "déjà it’s");
    after("déjà ", b"caf\xE9 ", "déjà café ");
    after("Ново", b"\xD1...", "Ново\u{FFFD}...");
    after("新闻", b"\xE6\x96<", "新闻\u{FFFD}<");
    after("déjà caf", b"\xC3...", "cafÃ...");
    after("déjà ESPA", b"\xD1A", "ESPAÑA");
    after("déjà S", b"\xC3O", "SÃO");
    after("déjà ", b"\xF0\x9F\x9A", "déjà \u{FFFD}");
    after("é ü ö ", b"\x81", "ö \u{FFFD}");
    let cut = [encoded(GBK, "今日新闻摘要"), b"\xD0<".to_vec()].concat();
    check(&declaring("gbk", cut), None, "今日新闻摘要\u{FFFD}<", &["invalid-bytes"]);
}

#[test]
fn the_encoding_may_change_past_the_window() {
    let gap = " ".repeat(HEAD);
    for early in
        [&b"\xA9"[..], b"caf\xE9\xA0\xBB \xE9t\xE9", &encoded(WINDOWS_1251, "Сегодня в городе открылась библиотека")]
    {
        for late in ["хорошо, всё", "București și Iași"] {
            let bytes = [early, gap.as_bytes(), b"<title>", late.as_bytes()].concat();
            check(&bytes, None, late, &["wrong-encoding"]);
        }
    }
    let late = ["é".as_bytes(), gap.as_bytes(), b"\xE9t"].concat();
    check(&declaring("latin1", late), None, " ét", &["suspect-encoding"; 2]);
}

#[test]
fn forbidden_characters_are_replaced_and_reported_by_runs() {
    let mut report = Report::new(9);
    assert_eq!(clean(Syntax::Xml, "a\0\u{8}\u{FFFF}b\u{C}\u{B}\r\n", &mut report), "a\u{FFFD}b  \r\n");
    assert_eq!(report.findings().iter().map(|finding| finding.span.clone()).collect::<Vec<_>>(), [1..1, 1..4, 5..7]);
    assert_eq!(clean(Syntax::Xml, &"\0".repeat(18), &mut report), "\u{FFFD}\u{FFFD}");
    check(&declaring("latin1", b"\xE9\x01\x02."), None, "é.", &["invalid-character"]);
}

#[cfg(feature = "detect-encoding")]
#[test]
fn unlabelled_legacy_encodings_are_detected() {
    for (encoding, text) in [
        (WINDOWS_1251, "Сегодня в городе открылась новая библиотека"),
        (SHIFT_JIS, "本日、新しい図書館が開館しました"),
        (GBK, "今天市里新开了一家图书馆"),
        (WINDOWS_1252, "Smørrebrød på kajen"),
    ] {
        check(&encoded(encoding, text), None, text, &["wrong-encoding"]);
        check(&declaring("utf-8", encoded(encoding, text)), None, text, &["wrong-encoding"]);
    }
    let text = "本日、新しい図書館が開館しました";
    check(&declaring("euc-jp", encoded(SHIFT_JIS, text)), None, text, &["wrong-encoding"]);
}

fn pieces() -> impl Strategy<Value = Vec<u8>> {
    let known: &[&[u8]] = &[
        b"\xEF\xBB\xBF",
        b"\xFF\xFE",
        b"\0",
        b"<\0",
        b"a",
        b"\xC3\xA9",
        b"\xD0",
        b"\xE9\xA0\xBB",
        b"\xE6\x96\xB0",
        b"\xED\xA0\xBD",
        b"\xED\xBA\xA2",
        b"\xEF\xBF\xBF",
        b"\x1B$B",
        b"\x1B(B",
        b"\x0C",
        b"\x810\x81",
        b"\xD8",
        b"<?xml encoding='latin1'?>",
        b"<?xml encoding='big5'?>",
    ];
    let piece = prop_oneof![8 => select(known).prop_map(<[u8]>::to_vec), 3 => any::<u8>().prop_map(|byte| vec![byte])];
    prop::collection::vec(piece, 0..12).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn chunks_change_nothing(
        (start, end) in (pieces(), pieces()),
        gap in select(&[0, WINDOW - 9, HEAD - 9, HEAD + 2][..]),
        charset in prop::option::of(select(&["utf-8", "latin1", "gb18030", "iso-2022-jp", "cp1253", "ascii", "?"][..])),
    ) {
        run(&[start, vec![b' '; gap], end].concat(), charset);
    }
}
