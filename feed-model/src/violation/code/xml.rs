//! Encodings and XML syntax.

codes! {
    INVALID_CHARACTER = Error "invalid-character": "A character that XML forbids.";
}
