//! Changes to the decoded input, and the bytes that they give.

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

/// The bytes of `pieces`. `text` is what `input` decoded to.
pub(super) fn to_bytes(pieces: &[Piece], input: &[u8], text: &str, encoder: Encoder) -> Vec<u8> {
    let kept = pieces.iter().filter_map(|piece| if let Piece::Kept(span) = piece { Some(span) } else { None });
    let mut in_text: Vec<_> = kept.flat_map(|span| [span.start, span.end]).collect();
    in_text.sort_unstable();
    let mut in_bytes = in_text.clone();
    match input.strip_suffix(text.as_bytes()) {
        Some(mark) => in_bytes.iter_mut().for_each(|offset| *offset += mark.len()),
        None => encoder.locate(input, text, &mut in_bytes),
    }
    let byte_at = |offset: usize| in_bytes[in_text.partition_point(|&known| known < offset)];

    let mut out = Vec::with_capacity(input.len());
    out.extend(&input[..encoder.start()]);
    for piece in pieces {
        match piece {
            Piece::Kept(span) => out.extend(input.get(byte_at(span.start)..byte_at(span.end)).unwrap_or_default()),
            Piece::New(text) => encoder.encode(text, &mut out),
        }
    }
    out
}
