//! The MUSTs of the feed formats, and what stops a read.

codes! {
    NOT_A_FEED = Error "not-a-feed": "The input is something other than a feed.";
    NOT_OPML = Error "not-opml": "The input is something other than OPML, where that is asked for.";
    WRONG_FORMAT = Error "wrong-format": "The input is a feed, but not of the format asked for.";
    ENCRYPTED = Error "encrypted": "The document is encrypted with XML Encryption.";
    LIMIT = Error "limit": "The input passes one of the reader's limits.";
    IO = Error "io": "The input could not be read.";
    OBSOLETE_FORMAT = Error "obsolete-format": "Atom 0.3 or RSS 0.90.";
    WRONG_NAMESPACE = Error "wrong-namespace": "The format's namespace is missing or misspelled.";
    MISSING = Error "missing": "A required element, attribute or field is absent.";
    REPEATED = Error "repeated": "An element or value that may occur once occurs again.";
    MISPLACED = Error "misplaced": "An element of the format stands in the wrong place.";
    UNKNOWN_ELEMENT = Error "unknown-element": "An element that the format does not define has no namespace of its own.";
    UNKNOWN_ATTRIBUTE = Error "unknown-attribute": "An attribute that the format does not define has no namespace.";
    UNKNOWN_MEMBER = Error "unknown-member": "A member that JSON Feed does not define has no `_` before its name.";
    MISSPELLED_NAME = Error "misspelled-name": "A name of the format is in the wrong letter case, or is an older one.";
    STRAY_TEXT = Error "stray-text": "Text stands where only elements may.";
    UNESCAPED_MARKUP = Error "unescaped-markup": "Elements stand where only text may.";
    INVALID_NAME = Error "invalid-name": "A name that XML does not allow.";
    INVALID_IRI = Error "invalid-iri": "A link or id is no IRI, or is relative where it must be absolute.";
    IRI_FOR_URL = Error "iri-for-url": "An RSS link has characters outside ASCII.";
    INVALID_DATE = Error "invalid-date": "A date has the wrong form, or does not exist.";
    WRONG_WEEKDAY = Error "wrong-weekday": "An RSS date names another weekday than it falls on.";
    INVALID_EMAIL = Error "invalid-email": "An e-mail address is not one.";
    INVALID_LANGUAGE = Error "invalid-language": "A language tag is not one.";
    INVALID_MEDIA_TYPE = Error "invalid-media-type": "A media type is not one, or is not allowed in its place.";
    INVALID_NUMBER = Error "invalid-number": "A number is not one, or is out of range.";
    INVALID_VALUE = Error "invalid-value": "A value is not among those that its field takes.";
    INVALID_XHTML = Error "invalid-xhtml": "XHTML text is not a single XHTML `div`.";
    INVALID_BASE64 = Error "invalid-base64": "Atom content of a binary type is not Base64.";
    MISSING_AUTHOR = Error "missing-author": "An Atom entry has no author of its own, of its source or of its feed.";
    MISSING_BODY = Error "missing-body": "An entry lacks the content, link, title or description that its format asks for.";
    MISSING_SUMMARY = Error "missing-summary": "An Atom entry with external or Base64 content has no summary.";
    REPEATED_ALTERNATE = Error "repeated-alternate": "Two alternate links have the same type and language.";
    REPEATED_ID = Error "repeated-id": "A `guid`, an `rdf:about` or a JSON Feed item's `id` is not unique.";
    INVALID_PERMALINK = Error "invalid-permalink": "A `guid` that counts as a permalink is no URL.";
    WRONG_REFERENCE = Error "wrong-reference": "An `rdf:resource` does not name the element that it stands for.";
    INVALID_JSON = Error "invalid-json": "A JSON Feed is not JSON, or a member has the wrong type.";
}
