//! Each way to be ill-formed: its code, its rule, its message and its repair.

use std::borrow::Cow;

use feed_model::__private::text::quoted;
use feed_model::Code;

use crate::report::{Finding, Report, Span};

macro_rules! faults {
    ($($name:ident: $code:ident, $spec:literal, $message:literal, $repair:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum IllFormed {
            $($name),*
        }

        impl IllFormed {
            fn name(self) -> &'static str {
                match self {
                    $(IllFormed::$name => stringify!($name)),*
                }
            }

            /// Its code, its rule, its message and its repair.
            fn words(self) -> (Code, &'static str, &'static str, &'static str) {
                match self {
                    $(IllFormed::$name => (Code::$code, $spec, $message, $repair)),*
                }
            }
        }
    };
}

impl IllFormed {
    /// Reports it, with `subject` in place of the message's `{}`.
    #[cold]
    pub fn report(self, report: &mut Report, span: Span, subject: &str) {
        let (code, spec, message, repair) = self.words();
        let message: Cow<'_, str> = match message.split_once("{}") {
            Some((before, after)) => [before, &quoted(subject), after].concat().into(),
            None => message.into(),
        };
        report.push(Finding::new(code, span, spec, message).about(self.name()).repaired(repair));
    }
}

faults! {
    LateDeclaration: INVALID_DECLARATION, "XML 1.0, 2.8",
        "the XML declaration may stand only once, at the very start, with not even a blank line before it", "accepted";
    InnerDeclaration: INVALID_DECLARATION, "XML 1.0, 2.8",
        "an XML declaration may stand only at the very start of the document", "dropped";
    MalformedDeclaration: INVALID_DECLARATION, "XML 1.0, 2.8",
        "the XML declaration is malformed; write `<?xml version=\"1.0\" encoding=\"UTF-8\"?>`", "skipped";
    MalformedDoctype: INVALID_DOCTYPE, "XML 1.0, 2.8", "the document type declaration is malformed at {}", "skipped";
    RepeatedDoctype: INVALID_DOCTYPE, "XML 1.0, 2.8", "a document may have only one `DOCTYPE`", "accepted";
    PercentInEntity: INVALID_DOCTYPE, "XML 1.0, 2.8",
        "an entity's value in the internal subset cannot hold `%`; write `&#37;`", "read as text";
    BeforeRoot: OUTSIDE_ROOT, "XML 1.0, 2.1", "{} stands before the root element; remove it", "skipped";
    AfterRoot: OUTSIDE_ROOT, "XML 1.0, 2.1",
        "the document goes on after its root element; remove the rest", "skipped, with any entries in it";
    NoRoot: TRUNCATED, "XML 1.0, 2.1", "the input ends before any element", "read as empty";
    Cut: TRUNCATED, "XML 1.0, 2.1",
        "the input ends inside the element {}; the download may be incomplete", "closed the open elements";

    BareAmpersand: UNESCAPED_CHARACTER, "XML 1.0, 2.4", "`&` starts no reference; write `&amp;`", "read as text";
    BareLessThan: UNESCAPED_CHARACTER, "XML 1.0, 2.4", "`<` starts no tag; write `&lt;`", "read as text";
    LessThanInValue: UNESCAPED_CHARACTER, "XML 1.0, 3.1",
        "an attribute's value cannot hold `<`; write `&lt;`", "read as text";
    BareSectionEnd: UNESCAPED_CHARACTER, "XML 1.0, 2.4", "`]]>` ends no CDATA section; write `]]&gt;`", "read as text";
    ForbiddenReference: INVALID_CHARACTER, "XML 1.0, 4.1",
        "{} refers to a character that XML forbids; remove it", "replaced with U+FFFD";
    ControlReference: INVALID_CHARACTER, "XML 1.0, 4.1",
        "{} refers to a control character that XML forbids; remove it", "dropped, or replaced with a space";
    SurrogatePair: INVALID_REFERENCE, "XML 1.0, 4.1",
        "{} is a UTF-16 surrogate pair; refer to the character by its own number", "read as one character";
    CapitalX: INVALID_REFERENCE, "XML 1.0, 4.1", "{} needs a lower-case `x`", "read as hexadecimal";
    HtmlEntity: UNDECLARED_ENTITY, "XML 1.0, 4.1",
        "{} is an entity of HTML, not of XML; write the character or its number", "read as in HTML";
    UndeclaredEntity: UNDECLARED_ENTITY, "XML 1.0, 4.1",
        "the entity {} is not declared; if it is text, write its `&` as `&amp;`", "read as text";
    UndeclaredParameter: UNDECLARED_ENTITY, "XML 1.0, 4.1", "the parameter entity {} is not declared", "skipped";
    ExternalEntity: EXTERNAL_ENTITY, "XML 1.0, 4.4.3",
        "the text of {} is not in the document, and is never fetched; write it out", "read as text";
    UnparsedEntity: INVALID_REFERENCE, "XML 1.0, 4.1", "{} refers to an unparsed entity", "read as text";
    RecursiveEntity: INVALID_REFERENCE, "XML 1.0, 4.1", "the entity {} refers to itself", "not expanded again";
    UnbalancedEntity: MISMATCHED_TAG, "XML 1.0, 4.3.2",
        "an element that starts in an entity must end in it", "left open";

    HyphensInComment: MALFORMED_MARKUP, "XML 1.0, 2.5", "a comment cannot hold `--`", "read up to `-->`";
    UnclosedComment: MALFORMED_MARKUP, "XML 1.0, 2.5", "the comment has no `-->`", "ended at the next `>` or `<`";
    MalformedInstruction: MALFORMED_MARKUP, "XML 1.0, 2.6",
        "a processing instruction starts with a name without a colon, and then a space", "dropped";
    UnclosedInstruction: MALFORMED_MARKUP, "XML 1.0, 2.6",
        "the processing instruction has no `?>`", "ended at the next `>` or `<`";
    LowerCaseSection: MALFORMED_MARKUP, "XML 1.0, 2.7", "`<![CDATA[` is written in capitals", "read as CDATA";
    UnclosedSection: MALFORMED_MARKUP, "XML 1.0, 2.7", "the CDATA section has no `]]>`", "ended with its element";
    AsideOutOfReach: MALFORMED_MARKUP, "XML 1.0, 2.5 and 2.6",
        "this comment or instruction does not end within a stream's limit on looking ahead; if it ends later, read the document whole",
        "ended at the next `>` or `<`";
    SectionOutOfReach: MALFORMED_MARKUP, "XML 1.0, 2.7",
        "the CDATA section does not end within a stream's limit on looking ahead; if it ends later, read the document whole",
        "ended with its element";
    SwallowedEntry: HIDDEN_ENTRIES, "XML 1.0, 2.5 to 2.7",
        "this runs on past the end of its entry, so entries may be lost in it; check that it is closed where it should be",
        "read as it stands";
    LostStylesheet: UNKEPT_MARKUP, "Associating Style Sheets 1.0, 3",
        "an `xml-stylesheet` instruction counts only before the root element, outside the `DOCTYPE`", "dropped";

    UnclosedTag: MALFORMED_MARKUP, "XML 1.0, 3.1", "the tag {} has no `>`", "ended at the next `<`";
    JunkInTag: MALFORMED_MARKUP, "XML 1.0, 3.1", "{} cannot stand in a tag", "dropped";
    PastedSpace: MALFORMED_MARKUP, "XML 1.0, 3.1",
        "a tag cannot hold a no-break space or its like; write a plain space", "read as a space";
    MissingSpace: MALFORMED_ATTRIBUTE, "XML 1.0, 3.1", "the attribute {} needs a space before it", "accepted";
    MissingValue: MALFORMED_ATTRIBUTE, "XML 1.0, 3.1", "the attribute {} needs `=` and a value", "read as empty";
    Unquoted: MALFORMED_ATTRIBUTE, "XML 1.0, 3.1", "the value of {} needs quotes", "read up to the next space";
    MissingQuote: MALFORMED_ATTRIBUTE, "XML 1.0, 3.1",
        "the value of {} has no closing quote", "ended at the next attribute or the end of the tag";
    InnerQuote: MALFORMED_ATTRIBUTE, "XML 1.0, 3.1",
        "the value of {} holds its own kind of quote; write `&quot;` or `&apos;`", "read as text";
    RepeatedAttribute: REPEATED_ATTRIBUTE, "XML 1.0, 3.1", "the tag already has the attribute {}", "kept the first";
    UnclosedElement: MISMATCHED_TAG, "XML 1.0, 3", "the element {} has no end tag", "closed here";
    ElementOutOfReach: MISMATCHED_TAG, "XML 1.0, 3",
        "the element {} has no end tag within a stream's limit on looking ahead; if it has one later, read the document whole",
        "closed here";
    EndTagCase: MISMATCHED_TAG, "XML 1.0, 3", "the end tag of {} is in another letter case", "accepted";
    EarlyEndTag: MISMATCHED_TAG, "XML 1.0, 3",
        "{} stands before the end of its element's content; if it is text, write its `<` as `&lt;`", "dropped";
    StrayEndTag: MISMATCHED_TAG, "XML 1.0, 3", "{} ends no open element", "dropped";

    InvalidQualifiedName: INVALID_NAME, "Namespaces in XML 1.0, 4",
        "{} is neither a name nor a prefix and a name, with one colon between them", "kept its valid parts";
    ReservedPrefix: INVALID_NAME, "Namespaces in XML 1.0, 3",
        "an element cannot have the prefix `xmlns`", "dropped the prefix";
    UsualPrefix: UNDECLARED_PREFIX, "Namespaces in XML 1.0, 5",
        "the prefix {} is not declared; add its `xmlns:` attribute to the root element", "bound to its usual namespace";
    UnknownPrefix: UNDECLARED_PREFIX, "Namespaces in XML 1.0, 5",
        "the prefix {} is not declared; add its `xmlns:` attribute to the root element", "bound to a made-up namespace";
    EmptyNamespace: INVALID_NAMESPACE, "Namespaces in XML 1.0, 3",
        "the prefix {} cannot be bound to an empty namespace", "dropped the declaration";
    ReservedNamespace: INVALID_NAMESPACE, "Namespaces in XML 1.0, 3",
        "the prefixes `xml` and `xmlns` and their namespaces cannot be bound anew", "dropped the declaration";
}

/// The kinds of fault already reported in one run of text, one value or one prolog.
#[derive(Clone, Copy, Default)]
pub(super) struct Seen(u64);

impl Seen {
    /// Reports `fault` unless one of its kind has been.
    #[cold]
    pub fn report(&mut self, report: &mut Report, fault: IllFormed, span: Span, subject: &str) {
        let bit = 1 << fault as u32;
        if self.0 & bit == 0 {
            self.0 |= bit;
            fault.report(report, span, subject);
        }
    }
}
