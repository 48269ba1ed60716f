//! From text to a feed: what each container takes from its object.

use feed_model::__private::json::{AUTHOR, author_names};
use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::__private::read::Context;
use feed_model::__private::text::trim;
use feed_model::json::{
    Attachment, AttachmentDraft, Author, AuthorDraft, Feed, FeedDraft, Hub, HubDraft, Item, ItemDraft, Version,
};
use feed_model::{Code, Format, Iri};

use super::object::{Object, Reader, Reading, wrong_type};
use super::syntax::{self, Json, Refusal, Root};
use super::values;
use crate::Limits;
use crate::nodes::Nodes;
use crate::report::{BadValue, Finding, Report};

const TOP: &str = "JSON Feed 1.1, Top-level";

/// Reads a JSON Feed leniently. It gives `None` only once `report` has a fatal finding.
pub(crate) fn read(text: &str, address: Option<&Iri>, limits: &Limits, report: &mut Report) -> Option<Feed> {
    let root = root(text, Nodes::new(limits.max_nodes), report).map_err(|fatal| report.stop(fatal)).ok()?;
    let whole = root.json();
    let (context, base, max_expansion) = (Context::default(), address.cloned(), limits.max_expansion);
    let mut reader = Reader { text, report, context, base, expansion: 0, max_expansion };
    let object = Object::new(&mut reader, whole, TOP);
    if !is_feed(&object) {
        let message = "this is JSON, but no JSON Feed: it lacks `\"version\": \"https://jsonfeed.org/version/1.1\"`";
        let start = reader.span(whole.0).start;
        report.stop(Finding::new(Code::NOT_A_FEED, start..start + 1, TOP, message));
        return None;
    }
    feed(object, address).filter(|_| report.fatal.is_none())
}

/// The root object. Invalid JSON is not mended, as the specification asks (Suggestions for Feed Readers).
fn root<'a>(text: &'a str, nodes: Nodes, report: &mut Report) -> Result<Root<'a>, Finding> {
    let opening = crate::read::json_start(text).unwrap_or_default();
    if !text[opening..].starts_with('{') {
        let whole = syntax::whole(text).map_err(|error| invalid(text, 0, &error))?;
        let start = text.len() - text.trim_ascii_start().len();
        let message = format!("this is JSON, but no JSON Feed: it is {}, not an object", whole.kind());
        return Err(Finding::new(Code::NOT_A_FEED, start..start + 1, TOP, message));
    }
    let root = Root::new(&text[opening..], nodes).map_err(|refusal| match refusal {
        Refusal::Invalid(error) => invalid(text, opening, &error),
        Refusal::TooMany(start) => nodes.refusal(opening + start..opening + start),
    })?;
    let before = text[..opening].trim_ascii_start();
    if !before.is_empty() {
        let message = "a comment stands before the feed's opening brace, and JSON has none; remove it";
        let finding = Finding::new(Code::OUTSIDE_ROOT, opening - before.len()..opening, "RFC 8259, 2", message);
        report.push(finding.repaired("dropped"));
    }
    // Caches and hosts append comments.
    let after = text[opening + root.json().0.len()..].trim_ascii_start();
    if !after.is_empty() {
        let message = "text follows the feed's closing brace; remove it";
        let finding = Finding::new(Code::OUTSIDE_ROOT, text.len() - after.len()..text.len(), "RFC 8259, 2", message);
        report.push(finding.repaired("dropped"));
    }
    Ok(root)
}

/// `error` is from reading `text` from `opening` on.
#[cold]
fn invalid(text: &str, opening: usize, error: &serde_json::Error) -> Finding {
    let line: usize = text[opening..].split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
    let near = (opening + line + error.column()).saturating_sub(1).min(text.len());
    let start = (0..=near).rfind(|&at| text.is_char_boundary(at)).unwrap_or_default();
    let end = start + text[start..].chars().next().map_or(0, char::len_utf8);
    // serde_json adds the place to its words, where a diagnostic has its own.
    let message = error.to_string();
    let place = format!(" at line {} column {}", error.line(), error.column());
    let cause = if error.is_eof() { "it ends too early" } else { message.strip_suffix(&place).unwrap_or(&message) };
    Finding::new(Code::INVALID_JSON, start..end, "RFC 8259", format!("this is not valid JSON: {cause}"))
}

/// Much other JSON has a `version`, a `title` or `items`, so it takes a name or a value that is JSON Feed's alone.
fn is_feed(object: &Object<'_, '_>) -> bool {
    let version = object.peek("version").and_then(Json::string);
    let has_content =
        |item: &Json<'_>| item.members().any(|(name, _)| matches!(name.0, "\"content_html\"" | "\"content_text\""));
    version.is_some_and(|version| version.to_ascii_lowercase().contains("jsonfeed.org/"))
        || object.peek("items").and_then(Json::elements).is_some_and(|items| {
            object.peek("home_page_url").or(object.peek("feed_url")).is_some() || items.iter().any(has_content)
        })
}

fn feed(mut object: Object<'_, '_>, address: Option<&Iri>) -> Option<Feed> {
    let mut draft = FeedDraft::default();
    if object.peek("version").is_none() {
        object.report_whole(Code::MISSING, "a JSON Feed needs a `version`", "read as version 1.1");
    }
    let version = object.get(Feed::VERSION, values::version).unwrap_or_else(|| {
        object.markup.notes_mut().fill(Feed::VERSION);
        Version::V1_1
    });
    if object.reader.base.is_none() {
        let own = |name| object.peek(name)?.string()?.trim().parse().ok();
        object.reader.base = own("feed_url").or_else(|| own("home_page_url"));
    }
    draft.version = Some(version);
    draft.title = object.get(Feed::TITLE, values::text);
    draft.home_page_url = object.get(Feed::HOME_PAGE_URL, values::link);
    draft.feed_url = object.get(Feed::FEED_URL, values::link);
    draft.description = object.get(Feed::DESCRIPTION, values::text);
    draft.user_comment = object.get(Feed::USER_COMMENT, values::text);
    draft.next_url = object.get(Feed::NEXT_URL, values::link);
    draft.icon = object.get(Feed::ICON, values::link);
    draft.favicon = object.get(Feed::FAVICON, values::link);
    draft.authors = authors(&mut object, version);
    draft.language = object.get(Feed::LANGUAGE, values::language);
    draft.expired = object.get(Feed::EXPIRED, values::boolean);
    draft.hubs = object.list(Feed::HUBS, hub);

    let name = draft.feed_url.as_ref().or(draft.home_page_url.as_ref()).map(Iri::as_str);
    object.reader.context.name_feed(name.or(draft.title.as_deref().map(trim)).unwrap_or_default());
    if object.peek("items").is_none() {
        object.report_whole(Code::MISSING, "a JSON Feed needs `items`", "filled with an empty array");
    }
    if object.peek("items").is_none_or(|items| !items.0.starts_with('[')) {
        object.markup.notes_mut().fill(Feed::ITEMS);
    }
    draft.items = object.list(Feed::ITEMS, |reader, value| item(reader, value, version));
    draft.custom_members = object.rest();

    let origin = object.markup.origin_mut();
    origin.base = address.cloned();
    origin.format = Some(if version == Version::V1_0 { Format::Json1_0 } else { Format::Json1_1 });
    object.finish(draft, "set aside")
}

fn open<'r, 'a>(reader: &'r mut Reader<'a>, value: Json<'a>, spec: &'static str) -> Result<Object<'r, 'a>, BadValue> {
    if value.0.starts_with('{') { Ok(Object::new(reader, value, spec)) } else { Err(wrong_type(value, "an object")) }
}

fn item<'a>(reader: &mut Reader<'a>, value: Json<'a>, version: Version) -> Reading<Option<Item>> {
    let (mut object, mut draft) = (open(reader, value, "JSON Feed 1.1, Items")?, ItemDraft::default());
    draft.id = object.get(Item::ID, values::text);
    draft.url = object.get(Item::URL, values::link);
    draft.external_url = object.get(Item::EXTERNAL_URL, values::link);
    draft.title = object.get(Item::TITLE, values::text);
    draft.content_html = object.get(Item::CONTENT_HTML, values::text);
    draft.content_text = object.get(Item::CONTENT_TEXT, values::text);
    draft.summary = object.get(Item::SUMMARY, values::text);
    draft.image = object.get(Item::IMAGE, values::link);
    draft.banner_image = object.get(Item::BANNER_IMAGE, values::link);
    draft.date_published = object.get(Item::DATE_PUBLISHED, values::date);
    draft.date_modified = object.get(Item::DATE_MODIFIED, values::date);
    draft.authors = authors(&mut object, version);
    draft.tags =
        object.list(Item::TAGS, |reader, tag| values::text(reader, tag).map(|(tag, fault)| (Some(tag), fault)));
    draft.language = object.get(Item::LANGUAGE, values::language);
    draft.attachments = object.list(Item::ATTACHMENTS, attachment);
    draft.custom_members = object.rest();
    Ok((object.finish(draft, "set the item aside"), None))
}

/// `authors`, or else 1.0's `author`. Both stay legal, alone or together (Deprecations).
fn authors(object: &mut Object<'_, '_>, version: Version) -> Vec<Author> {
    let mut authors = object.list(Item::AUTHORS, author);
    let has_plural = !authors.is_empty();
    let single = object.renamed(AUTHOR.name(), Field::NONE, |reader, value| {
        let first_finding = reader.report.checkpoint();
        match author(reader, value)? {
            (Some(single), fault) if authors.first().is_none_or(|first| *first == single) => {
                if let Some((BadValue { code, message }, repair)) = fault {
                    reader.report.push(Finding::new(code, reader.span(value.0), TOP, message).repaired(repair));
                }
                Ok((single, None))
            }
            (Some(_), _) => {
                let message = "`author` is not the first of `authors`, which readers prefer; make them agree".into();
                Err(BadValue { code: Code::UNKEPT_MARKUP, message })
            }
            (None, _) => {
                reader.report.take_since(first_finding);
                let message = "a JSON Feed author needs a valid `name`, `url` or `avatar`".into();
                Err(BadValue { code: Code::MISSING, message })
            }
        }
    });
    let has_single = single.is_some();
    authors.extend(single.filter(|_| !has_plural));
    if !authors.is_empty() && (has_single, has_plural) != author_names(version, &authors) {
        for (name, _) in [(AUTHOR, has_single), (Item::AUTHORS, has_plural)].into_iter().filter(|(_, used)| *used) {
            object.markup.notes_mut().respell(name);
        }
    }
    authors
}

fn author<'a>(reader: &mut Reader<'a>, value: Json<'a>) -> Reading<Option<Author>> {
    if let Some(name) = value.string().filter(|name| !trim(name).is_empty()) {
        return Ok((Some(Author::new(name)), Some((wrong_type(value, "an object"), "took the text as the name"))));
    }
    let (mut object, mut draft) = (open(reader, value, TOP)?, AuthorDraft::default());
    draft.name = object.get(Author::NAME, values::text);
    draft.url = object.get(Author::URL, values::link);
    draft.avatar = object.get(Author::AVATAR, values::link);
    draft.custom_members = object.rest();
    Ok((object.finish(draft, "set the author aside"), None))
}

fn attachment<'a>(reader: &mut Reader<'a>, value: Json<'a>) -> Reading<Option<Attachment>> {
    let (mut object, mut draft) = (open(reader, value, "JSON Feed 1.1, Attachments")?, AttachmentDraft::default());
    draft.url = object.get(Attachment::URL, values::link);
    draft.mime_type = object.get(Attachment::MIME_TYPE, values::media_type);
    draft.title = object.get(Attachment::TITLE, values::text);
    draft.size_in_bytes = object.get(Attachment::SIZE_IN_BYTES, values::size);
    draft.duration_in_seconds = object.get(Attachment::DURATION_IN_SECONDS, values::duration);
    draft.custom_members = object.rest();
    Ok((object.finish(draft, "set the attachment aside"), None))
}

fn hub<'a>(reader: &mut Reader<'a>, value: Json<'a>) -> Reading<Option<Hub>> {
    let (mut object, mut draft) = (open(reader, value, TOP)?, HubDraft::default());
    draft.protocol = object.renamed("type", Hub::PROTOCOL, values::text);
    draft.url = object.get(Hub::URL, values::link);
    draft.custom_members = object.rest();
    Ok((object.finish(draft, "set the hub aside"), None))
}
