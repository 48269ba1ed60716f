//! Changes to the decoded input, and the bytes that they give.

use std::borrow::Cow;

use crate::decode::Encoder;
use crate::report::Span;

/// A part of the output.
pub(super) enum Piece {
    Kept(Span),
    New(String),
}

/// What takes the place of some spans of the input.
#[derive(Default)]
pub(super) struct Patch(Vec<(Span, Vec<Piece>)>);

impl Patch {
    pub fn put(&mut self, span: Span, pieces: Vec<Piece>) {
        self.0.push((span, pieces));
    }

    pub fn replace(&mut self, span: Span, text: String) {
        self.put(span, vec![Piece::New(text)]);
    }

    pub fn insert(&mut self, at: usize, text: String) {
        self.replace(at..at, text);
    }

    pub fn remove(&mut self, span: Span) {
        self.put(span, Vec::new());
    }

    /// `span` with the changes made. Insertions at one place keep their order.
    pub fn apply(mut self, span: Span) -> Vec<Piece> {
        self.0.sort_by_key(|(span, _)| (span.start, span.end));
        let mut pieces = Vec::new();
        let mut done = span.start;
        // Changes overlap where several elements come from one entity. Reading the result finds what that leaves out.
        for (changed, replacement) in self.0 {
            pieces.extend((done < changed.start).then_some(Piece::Kept(done..changed.start)));
            pieces.extend(replacement);
            done = done.max(changed.end);
        }
        pieces.extend((done < span.end).then_some(Piece::Kept(done..span.end)));
        pieces
    }
}

/// The text of `pieces`, without what they keep of the spans in `omitted`, which are in order.
pub(super) fn to_text(pieces: &[Piece], text: &str, omitted: &[Span]) -> String {
    let mut out = String::new();
    for piece in pieces {
        match piece {
            Piece::New(new) => out.push_str(new),
            Piece::Kept(kept) => {
                let first = omitted.partition_point(|span| span.start < kept.start);
                let mut done = kept.start;
                for span in omitted[first..].iter().take_while(|span| span.end <= kept.end) {
                    out.push_str(&text[done..span.start]);
                    done = span.end;
                }
                out.push_str(&text[done..kept.end]);
            }
        }
    }
    out
}

/// Whether `output` is the text of `pieces`.
pub(super) fn is_text_of(output: &str, pieces: &[Piece], text: &str) -> bool {
    let rest = pieces.iter().try_fold(output, |rest, piece| match piece {
        Piece::Kept(span) => rest.strip_prefix(&text[span.clone()]),
        Piece::New(new) => rest.strip_prefix(new.as_str()),
    });
    rest == Some("")
}

/// The bytes of `pieces`. `text` is what `input` decoded to, and is borrowed if it is the end of `input` itself.
#[expect(clippy::ptr_arg, reason = "it matters whether the text is borrowed")]
pub(super) fn to_bytes(pieces: &[Piece], input: &[u8], text: &Cow<'_, str>, encoder: Encoder) -> Vec<u8> {
    let kept = pieces.iter().filter_map(|piece| if let Piece::Kept(span) = piece { Some(span) } else { None });
    let mut in_text: Vec<_> = kept.flat_map(|span| [span.start, span.end]).collect();
    in_text.sort_unstable();
    let mut in_bytes = in_text.clone();
    match text {
        Cow::Borrowed(text) => in_bytes.iter_mut().for_each(|offset| *offset += input.len() - text.len()),
        Cow::Owned(text) => encoder.locate(input, text, &mut in_bytes),
    }
    let byte_at = |offset: usize| in_bytes[in_text.partition_point(|&known| known < offset)];

    let length = |piece: &Piece| match piece {
        Piece::Kept(span) => span.len(),
        Piece::New(text) => text.len(),
    };
    let mut out = Vec::with_capacity(encoder.start() + pieces.iter().map(length).sum::<usize>());
    out.extend(&input[..encoder.start()]);
    for piece in pieces {
        match piece {
            Piece::Kept(span) => out.extend(input.get(byte_at(span.start)..byte_at(span.end)).unwrap_or_default()),
            Piece::New(text) => encoder.encode(text, &mut out),
        }
    }
    out
}
