//! Holds the claims against the bytes, and picks the encoding.

use encoding_rs::{DecoderResult, Encoding, WINDOWS_1252};
use feed_model::Code;

use super::head::{Claim, Claims, XML, read_as};
use super::label::Charset;
use super::transcode::Transcoder;
use super::utf8::{Census, Utf8};
use crate::report::Finding;

/// How many bytes, from the first that is not ASCII, the choice rests on.
pub(super) const WINDOW: usize = 4096;

/// `rest` starts at the first telling byte, at `offset` of the text, and ends the input or fills a window.
pub(super) fn choose(claims: &Claims, rest: &[u8], offset: usize) -> (Transcoder, Option<Finding>) {
    let window = &rest[..rest.len().min(WINDOW)];
    let census = Census::of(window);
    let first = claims.0.first();
    let wrong = |name: &str| {
        let message = match first {
            Some(claim) => format!("{}, but these bytes are not in it; they look like {name}", claim.says()),
            None => format!("these bytes are not UTF-8, and no other encoding is declared; they look like {name}"),
        };
        let message = format!("{message}, so declare that or convert the document");
        Some(Finding::new(Code::WRONG_ENCODING, offset..offset, XML, message).repaired(read_as(name)))
    };
    let utf8 = || (Transcoder::Utf8(Utf8::strict()), if claims.expect_utf8() { None } else { wrong("UTF-8") });

    for (rank, claim) in claims.0.iter().enumerate() {
        if claim.charset == Some(Charset::Utf8) && census.is_utf8() {
            return utf8();
        }
        let Some(encoding) = claim.charset.and_then(Charset::legacy) else { continue };
        let malformed = malformed(encoding, window);
        if census.outweighs(encoding) || (malformed > 0 && census.is_utf8()) {
            if rank > 0 || malformed > 0 {
                return utf8();
            }
            return (Transcoder::Utf8(Utf8::despite(encoding)), Some(suspect(claim, offset)));
        }
        // A character cut in half here and there does not refute a label.
        if malformed * 8 <= census.high_bytes {
            let latin1 = rank == 0 && claim.charset == Some(Charset::Latin1);
            return (Transcoder::legacy(encoding, latin1), if rank == 0 { None } else { wrong(encoding.name()) });
        }
    }
    if census.is_damaged_utf8() {
        return utf8();
    }
    let claimed = first.and_then(|claim| claim.charset?.legacy());
    match detect(window, &census).or(claimed).unwrap_or(WINDOWS_1252) {
        encoding if Some(encoding) == claimed => (Transcoder::legacy(encoding, false), None),
        encoding if encoding == WINDOWS_1252 => (Transcoder::Utf8(Utf8::western()), wrong(encoding.name())),
        encoding => (Transcoder::legacy(encoding, false), wrong(encoding.name())),
    }
}

fn suspect(claim: &Claim, offset: usize) -> Finding {
    let message = format!("{}, but these bytes are evidently UTF-8; name that encoding", claim.says());
    Finding::new(Code::SUSPECT_ENCODING, offset..offset, XML, message).repaired(read_as("UTF-8"))
}

/// Counts the sequences that are no character in `encoding`.
fn malformed(encoding: &'static Encoding, mut window: &[u8]) -> usize {
    let mut decoder = encoding.new_decoder_without_bom_handling();
    let mut scratch = [0; 1024];
    let mut count = 0;
    loop {
        let (result, read, _) = decoder.decode_to_utf8_without_replacement(window, &mut scratch, false);
        window = &window[read..];
        match result {
            DecoderResult::InputEmpty => return count,
            DecoderResult::Malformed(..) => count += 1,
            DecoderResult::OutputFull => {}
        }
    }
}

#[cfg(feature = "detect-encoding")]
fn detect(window: &[u8], census: &Census) -> Option<&'static Encoding> {
    use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};

    // On a few accented letters a guess is worse than the odds, which are for windows-1252.
    let adjacent = window.windows(4).any(|bytes| bytes.iter().all(|byte| !byte.is_ascii()));
    (adjacent || census.high_bytes >= 12).then(|| {
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        detector.feed(window, false);
        detector.guess(None, Utf8Detection::Deny)
    })
}

#[cfg(not(feature = "detect-encoding"))]
fn detect(_: &[u8], _: &Census) -> Option<&'static Encoding> {
    None
}
