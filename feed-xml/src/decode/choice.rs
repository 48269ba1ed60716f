//! Holds the claims against the bytes, and picks the encoding.

use encoding_rs::{Encoding, ISO_2022_JP, WINDOWS_1252};
use feed_model::__private::bytes::count;
use feed_model::Code;

use super::as_utf8;
use super::head::{Claim, Claims, XML, read_as};
use super::label::Charset;
use super::transcode::Transcoder;
use super::utf8::{Mixed, is_utf8_rather_than, may_be_utf8};
use crate::report::Finding;

/// How many bytes, from the first that is not ASCII, the choice rests on.
pub(super) const WINDOW: usize = 4096;

/// `bytes` start with the first telling byte, which is at `offset` of the text. The input ends or fills a window.
pub(super) fn choose(claims: &Claims, bytes: &[u8], offset: usize) -> (Transcoder, Option<Finding>) {
    let mut window = &bytes[..bytes.len().min(WINDOW)];
    if bytes.len() >= WINDOW {
        // The window must not end within a character.
        window = &window[..window.iter().rposition(|&byte| byte < b'0').filter(|&at| at > 0).unwrap_or(window.len())];
    }
    let high_bytes = count(window, |byte| !byte.is_ascii());
    let first = claims.0.first();
    let wrong = |name: &str| {
        let message = match first {
            Some(claim) => format!("{}, but these bytes are not in it; they look like {name}", claim.says()),
            None => format!("these bytes are not UTF-8, and no other encoding is declared; they look like {name}"),
        };
        let message = format!("{message}, so declare that or convert the document");
        Some(Finding::new(Code::WRONG_ENCODING, offset..offset, XML, message).repaired(read_as(name)))
    };
    let utf8 = || (Transcoder::Mixed(Mixed::UTF_8), if claims.expect_utf8() { None } else { wrong("UTF-8") });

    for (rank, claim) in claims.0.iter().enumerate() {
        if claim.charset == Some(Charset::Utf8) && may_be_utf8(window) {
            return utf8();
        }
        let Some(encoding) = claim.charset.and_then(Charset::legacy) else { continue };
        // ISO-2022-JP is made of ASCII's bytes: it is always valid UTF-8, and the window may cut one of its characters.
        let malformed = if encoding == ISO_2022_JP && high_bytes == 0 { 0 } else { malformed(encoding, window) };
        if is_utf8_rather_than(encoding, window) || malformed > 0 && as_utf8(window).is_some() {
            if rank > 0 || malformed > 0 {
                return utf8();
            }
            // Under a single-byte label, any stray byte is legal.
            let lenient = Mixed { other: encoding, code: Some(Code::SUSPECT_ENCODING) };
            let mixed = if encoding.is_single_byte() { lenient } else { Mixed::UTF_8 };
            return (Transcoder::Mixed(mixed), Some(suspect(claim, offset)));
        }
        // A character cut in half here and there does not refute a label.
        if malformed * 8 <= high_bytes {
            let latin1 = rank == 0 && claim.charset == Some(Charset::Latin1);
            return (Transcoder::plain(encoding, latin1), if rank == 0 { None } else { wrong(encoding.name()) });
        }
    }
    if may_be_utf8(window) {
        return utf8();
    }
    let claimed = first.and_then(|claim| claim.charset?.legacy());
    match detect(window, high_bytes).or(claimed).unwrap_or(WINDOWS_1252) {
        encoding if Some(encoding) == claimed => (Transcoder::plain(encoding, false), None),
        other => (Transcoder::Mixed(Mixed { other, code: None }), wrong(other.name())),
    }
}

/// How many sequences in `window` are no characters in `encoding`.
fn malformed(encoding: &'static Encoding, window: &[u8]) -> usize {
    match encoding.decode_without_bom_handling(window) {
        (text, true) => text.matches(char::REPLACEMENT_CHARACTER).count(),
        (_, false) => 0,
    }
}

fn suspect(claim: &Claim, offset: usize) -> Finding {
    let message = format!("{}, but these bytes are evidently UTF-8; name that encoding", claim.says());
    Finding::new(Code::SUSPECT_ENCODING, offset..offset, XML, message).repaired(read_as("UTF-8"))
}

#[cfg(feature = "detect-encoding")]
fn detect(window: &[u8], high_bytes: usize) -> Option<&'static Encoding> {
    use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

    // On a few accented letters a guess is worse than the odds, which are for windows-1252.
    let adjacent = window.windows(4).any(|bytes| bytes.iter().all(|byte| !byte.is_ascii()));
    (adjacent || high_bytes >= 12).then(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(window, false);
        detector.guess(None, Utf8Detection::Deny)
    })
}

#[cfg(not(feature = "detect-encoding"))]
fn detect(_: &[u8], _: usize) -> Option<&'static Encoding> {
    None
}
