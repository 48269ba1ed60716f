//! The quick way through escaped HTML, which is most of the bytes of many feeds.

use feed_model::__private::bytes::{STRETCH, all_in};

use super::reference::{character, predefined};

/// How much is gathered before it is appended to the text.
const BATCH: usize = 12 * STRETCH;

/// Gathers text as bytes, and checks each batch as UTF-8 at once. That costs less than the checks of a `String`, since
/// the runs between references are short.
#[derive(Default)]
pub(super) struct Unescaper(Option<Box<[u8; BATCH + 3 * STRETCH]>>);

impl Unescaper {
    /// Appends character data and the usual references from `at` on, and gives the offset of whatever else comes first.
    #[inline(never)]
    pub fn run(&mut self, out: &mut String, source: &str, mut at: usize, in_entity: bool) -> usize {
        let bytes = source.as_bytes();
        let batch = self.0.get_or_insert_with(|| Box::new([0; BATCH + 3 * STRETCH]));
        let mut length = 0;
        let mut padded;
        let end = 'stretches: loop {
            // With a second stretch in view, a run is copied in pieces of a fixed length, which needs no call.
            let view: &[u8; 2 * STRETCH] = match bytes[at..].first_chunk() {
                Some(view) => view,
                None => {
                    padded = [b'<'; 2 * STRETCH];
                    padded[..bytes.len() - at].copy_from_slice(&bytes[at..]);
                    &padded
                }
            };
            let mut specials = view.first_chunk().map_or(0, |stretch| all_in(stretch, is_special));
            let mut taken = 0;
            while taken < STRETCH {
                let special = specials.trailing_zeros() as usize;
                let (to, from) = (&mut batch[length..length + STRETCH], &view[taken..taken + STRETCH]);
                to[..STRETCH / 2].copy_from_slice(&from[..STRETCH / 2]);
                if special - taken > STRETCH / 2 {
                    to[STRETCH / 2..].copy_from_slice(&from[STRETCH / 2..]);
                }
                length += special - taken;
                taken = special;
                if specials == 0 {
                    break;
                }
                specials &= specials - 1;
                let rest = &view[special..];
                if let Some((byte, written)) = predefined(rest) {
                    batch[length] = byte;
                    length += 1;
                    taken += written;
                } else if rest[0] == b'<' {
                    break 'stretches at + special;
                } else if let Some((c, written)) = character(rest) {
                    length += c.encode_utf8(&mut batch[length..]).len();
                    taken += written;
                } else if rest.starts_with(b"\r\n") && !in_entity {
                    taken += 1;
                } else if rest[0] != b']' || rest.starts_with(b"]]>") {
                    break 'stretches at + special;
                }
            }
            at += taken;
            if length >= BATCH {
                // A stretch may end within a character.
                while !source.is_char_boundary(at) {
                    at -= 1;
                    length -= 1;
                }
                append(out, &batch[..std::mem::take(&mut length)]);
            }
        };
        append(out, &batch[..length]);
        end
    }
}

/// Whether `byte` may be more than character data.
#[inline(always)]
fn is_special(byte: u8) -> bool {
    (byte == b'<') | (byte == b'&') | (byte == b'\r') | (byte == b']')
}

fn append(out: &mut String, batch: &[u8]) {
    out.reserve(batch.len().max(8 * STRETCH));
    out.push_str(simdutf8::basic::from_utf8(batch).expect("a batch has whole characters of the text"));
}

#[test]
fn reads_each_piece_at_every_offset_of_a_batch() {
    let pieces =
        [("&lt;", "<"), ("&#x1F6A2;", "🚢"), ("🚢", "🚢"), ("\r\n", "\n"), ("]]", "]]"), ("&quot;&amp;", "\"&")];
    let mut unescaper = Unescaper::default();
    for offset in 0..BATCH + 2 * STRETCH {
        for ((written, meant), end) in pieces.into_iter().zip(["", "<a>", "&nbsp;", "\r", "]]>", ""]) {
            let before = "a".repeat(offset);
            let after = "é".repeat(offset % 90);
            let source = [&before, written, &after, " ", end].concat();
            let mut text = String::new();
            assert_eq!(unescaper.run(&mut text, &source, 0, false), source.len() - end.len());
            assert_eq!(text, [&before, meant, &after, " "].concat());
        }
    }
}
