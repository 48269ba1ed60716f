//! XML syntax and namespaces.

codes! {
    INVALID_CHARACTER = Error "invalid-character": "A character that XML forbids.";
    INVALID_DECLARATION = Error "invalid-declaration": "The XML declaration is malformed, repeated or not at the very start.";
    INVALID_DOCTYPE = Error "invalid-doctype": "The document type declaration is malformed or repeated.";
    OUTSIDE_ROOT = Error "outside-root": "Text or elements stand before or after the root element.";
    TRUNCATED = Error "truncated": "The input ends before its root element does.";
    UNESCAPED_CHARACTER = Error "unescaped-character": "A `&`, `<` or `]]>` that is not markup is not escaped.";
    INVALID_REFERENCE = Error "invalid-reference": "A character or entity reference is malformed, or not allowed in its place.";
    UNDECLARED_ENTITY = Error "undeclared-entity": "An entity, such as one of HTML's, is used but not declared.";
    EXTERNAL_ENTITY = Error "external-entity": "An entity's text is outside the document, and is never fetched.";
    MALFORMED_MARKUP = Error "malformed-markup": "A tag, comment, CDATA section or processing instruction is malformed.";
    MALFORMED_ATTRIBUTE = Error "malformed-attribute": "An attribute lacks its value, its quotes or the space before it.";
    REPEATED_ATTRIBUTE = Error "repeated-attribute": "A tag has the same attribute twice.";
    MISMATCHED_TAG = Error "mismatched-tag": "A start tag has no end tag, or an end tag no start tag.";
    UNDECLARED_PREFIX = Error "undeclared-prefix": "A namespace prefix is used but not declared.";
    INVALID_NAMESPACE = Error "invalid-namespace": "A namespace declaration is empty, or binds a reserved prefix or namespace.";
}
