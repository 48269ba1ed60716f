//! Which faults may cost entries, and so are told by every subcommand.

use feed_xml::{Code, Diagnostic};

/// Whether the input may have entries that the reader did not give.
pub fn may_cost_entries(diagnostic: &Diagnostic) -> bool {
    let says = |words: &[&str]| words.iter().any(|word| diagnostic.message().contains(word));
    match diagnostic.code() {
        // After these, where an entry begins and ends is the reader's guess.
        Code::TRUNCATED | Code::MALFORMED_MARKUP | Code::MISMATCHED_TAG => true,
        // These are harmless unless it is an entry that is set aside or read as text, as an `entry` in RSS is.
        Code::UNKNOWN_ELEMENT | Code::UNESCAPED_MARKUP => says(&["`item`", "`entry`", "`channel`", "`feed`"]),
        Code::UNKNOWN_MEMBER | Code::REPEATED => says(&["`items`", "`entries`"]),
        // An item that is no object is set aside.
        Code::INVALID_JSON => says(&["must be an object"]),
        _ => leaves_text_unread(diagnostic),
    }
}

/// Whether the reader has passed over text that may hold entries, such as a second document.
pub fn leaves_text_unread(diagnostic: &Diagnostic) -> bool {
    matches!(diagnostic.code(), Code::OUTSIDE_ROOT | Code::HIDDEN_ENTRIES | Code::EXTERNAL_ENTITY | Code::LIMIT)
}
