//! Character encodings.

codes! {
    UNKNOWN_ENCODING = Error "unknown-encoding": "The name of the encoding is not known, or the encoding is not supported.";
    WRONG_ENCODING = Error "wrong-encoding": "The document is not in the encoding that it is said to be in.";
    INVALID_BYTES = Error "invalid-bytes": "Some bytes are no character in the document's encoding.";
    SUSPECT_ENCODING = Warning "suspect-encoding": "The bytes are legal in the encoding named, but were evidently written in another.";
    CONFLICTING_ENCODINGS = Warning "conflicting-encodings": "The HTTP charset and the document name different encodings.";
}
