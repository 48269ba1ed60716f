//! What is legal but unwise.

codes! {
    ODD_DATE = Warning "odd-date": "A legal date in a form that many readers get wrong.";
    UNKEPT_CHARACTER = Warning "unkept-character": "JSON has a character that the model's text cannot hold.";
    OLD_SPELLING = Warning "old-spelling": "A name or an hour as RSS 0.91 allowed it, which is written the later way.";
    UNKEPT_MARKUP = Warning "unkept-markup": "Legal markup in a place where the model keeps none.";
    HIDDEN_ENTRIES = Warning "hidden-entries": "A comment, instruction or CDATA section reaches out of its entry, so entries may be lost in it.";
    FOREIGN_ENTRY = Warning "foreign-entry": "An `item` or `entry` is in another namespace than its feed's, so it is no entry.";
    SEQ_MISMATCH = Warning "seq-mismatch": "The `rdf:Seq` does not list the items as they stand.";
    NO_SELF_LINK = Warning "no-self-link": "The feed does not give its own address.";
    OTHER_SELF_LINK = Warning "other-self-link": "The self link is not the address that the feed came from.";
    NO_TEXT = Warning "no-text": "An Atom entry has an empty title, or has nothing in its content and summary.";
    SAME_REVISION = Warning "same-revision": "Two Atom entries have the same `id` and the same `updated`.";
    UNNORMALIZED_ID = Warning "unnormalized-id": "An Atom id is not in the normal form of its IRI.";
    NO_CONTENT_TYPE = Warning "no-content-type": "Atom content with a `src` has no `type`.";
    ODD_XML_CONTENT = Warning "odd-xml-content": "Atom content of an XML type is not one root element.";
    NO_ENCLOSURE_LENGTH = Warning "no-enclosure-length": "An Atom enclosure has no `length`.";
    INCOMPLETE_SOURCE = Warning "incomplete-source": "An Atom `source` lacks the `id`, `title` or `updated` of its feed.";
    RELATIVE_REFERENCE = Warning "relative-reference": "A relative link has no base to be resolved against.";
    HTML_IN_TEXT = Warning "html-in-text": "What is plain text, such as an RSS title, seems to hold HTML.";
    NO_GUID = Warning "no-guid": "An RSS item has no `guid`, or an empty one.";
    NO_DESCRIPTION = Warning "no-description": "An RSS item has `content:encoded` but no `description`.";
    SEVERAL_ENCLOSURES = Warning "several-enclosures": "An RSS item has more than one enclosure.";
    CONTACT_FORM = Warning "contact-form": "An RSS e-mail address is not written as `address (Name)`.";
    AUTHOR_AND_CREATOR = Warning "author-and-creator": "`dc:creator` stands beside the `author`, `managingEditor` or `webMaster` of RSS.";
    IMAGE_MISMATCH = Warning "image-mismatch": "The title or link of an RSS image is not the channel's.";
    ZERO_TTL = Warning "zero-ttl": "An RSS channel has a `ttl` of 0.";
    TEXT_INPUT_NAME = Warning "text-input-name": "The `name` of an RSS text input is unfit for a form field.";
    FIELD_AFTER_ITEMS = Warning "field-after-items": "An element of an RSS channel stands after an item.";
    CONTENT_BEFORE_DESCRIPTION = Warning "content-before-description": "The `content:encoded` of an RSS item stands before its `description`.";
    NO_BUILD_DATE = Warning "no-build-date": "An RSS channel has `slash:comments` but no `lastBuildDate`.";
    PREFER_CORE_ELEMENT = Warning "prefer-core-element": "Another namespace's element stands in for one that RSS has.";
    IMAGE_FORMAT = Warning "image-format": "The file name of an RSS image is not that of a GIF, JPEG or PNG.";
    ODD_PROTOCOL = Warning "odd-protocol": "The protocol of an RSS `cloud` is not one that RSS knows.";
    ODD_RATING = Warning "odd-rating": "An RSS `rating` is not a PICS label.";
    ODD_SCHEME = Warning "odd-scheme": "An RSS 1.0 link is not `http`, `https` or `ftp`.";
    HISTORY_MISMATCH = Warning "history-mismatch": "The links and flags of a complete or archived feed do not agree.";
    MISTYPED_ADDRESS = Warning "mistyped-address": "A web address has a misspelled or doubled scheme, or no host.";
    LOCAL_ADDRESS = Warning "local-address": "An address is on `localhost`, while the feed is not.";
    SCRIPT_IN_CONTENT = Warning "script-in-content": "HTML holds a script, an event handler or a `javascript:` link.";
    TEMPLATE_SYNTAX = Warning "template-syntax": "A value holds what a template should have replaced, such as `{{ title }}`.";
    EPOCH_DATE = Warning "epoch-date": "A date is 1 January 1970 or in the year 1, as a date that was never set is.";
    FUTURE_DATE = Warning "future-date": "A date is after the present time.";
    SAME_DATE = Warning "same-date": "Every entry has the same date.";
    CHANGED_ID = Warning "changed-id": "An entry has another id than in the previous version of the feed.";
}
