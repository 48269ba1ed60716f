//! The editor's promises, for any input and any edits.

use std::error::Error;

use feed_xml::atom::Text;
use feed_xml::convert::Target;
use feed_xml::markup::{Attribute, Element, Markup, Name};
use feed_xml::{Document, Parser, Severity, atom, rdf, rss};

use super::{assert_same, published, survives_storage, xml_fault};

const TARGETS: [Target; 4] = [Target::Atom, Target::Rss, Target::Rdf, Target::Json];

/// How many kinds of edit [`apply`] has.
const EDITS: u8 = 17;

#[rustfmt::skip]
const TEXTS: [&str; 10] = [
    "New", "", "a & b <i>\"c\" 'd'</i>", "é € 日本 \u{1F4F0}", "]]>", " two\nlines\r\n", "Ã©Ã©", "¥ ~ \\", "<a href='p'>", "-->",
];

/// With no edit the output is the input. After the edits that `script` chooses, three bytes each, the output reads as
/// the edited document, is well-formed if the input was, and has the bytes of each entry that was left alone.
///
/// False if the input is no feed.
pub fn editing_changes_nothing_else(parser: &Parser, input: &[u8], script: &[u8]) -> bool {
    let Ok(mut editor) = parser.edit(input) else { return false };
    editor.document_mut();
    assert_eq!(editor.to_bytes(), input);

    let count = editor.document().view().entries().len();
    let mut untouched: Vec<_> = (0..count).map(Some).collect();
    for &[call, which, text] in script.as_chunks().0.iter().take(6) {
        let before = editor.document().clone();
        let text = TEXTS[usize::from(text) % TEXTS.len()];
        if apply(editor.document_mut(), call, which.into(), text, &mut untouched).is_err() {
            assert_same("the document after a failed edit", &published(&before), &published(editor.document()));
        }
    }
    // The edits assemble their containers unchecked. The strict reader and serde check every rule.
    feed_xml::testing::assert_round_trip(editor.document());
    survives_storage(editor.document());
    let output = editor.to_bytes();
    let (before, after) = (decoded(input), decoded(&output));
    let _shown = ShowOnPanic(&before, &after);
    let reread = parser.parse(&output).unwrap_or_else(|error| panic!("{error}"));
    let is_valid =
        editor.diagnostics().iter().all(|found| found.severity() != Severity::Error && found.repair().is_none());
    if is_valid {
        assert_same("the output", editor.document(), reread.document());
    }
    reads_the_same(parser, editor.document(), reread.document());
    if matches!(editor.document(), Document::Json(_)) {
        return true;
    }

    let is_well_formed = xml_fault(&before).is_none() && feed_xml_finds_no_fault(editor.diagnostics());
    if is_well_formed {
        assert_eq!(xml_fault(&after), None);
    }
    if let Some(entries) = entry_texts(&before).filter(|entries| is_well_formed && entries.len() == count) {
        for &index in untouched.iter().flatten() {
            assert!(after.contains(entries[index]), "entry {index} has lost its bytes");
        }
    }
    true
}

/// roxmltree lets a few faults pass, and never sees those of the encoding.
fn feed_xml_finds_no_fault(diagnostics: &[feed_xml::Diagnostic]) -> bool {
    !diagnostics.iter().any(|found| found.severity() == Severity::Error && found.spec().contains("XML 1.0"))
}

struct ShowOnPanic<'a>(&'a str, &'a str);

impl Drop for ShowOnPanic<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("input:\n{}\noutput:\n{}", self.0, self.1);
        }
    }
}

/// What the reader derives is derived anew, such as a filled value or a link resolved against the channel's. So each
/// entry may also be as it is when the edited document is written `as_published` and read.
fn reads_the_same(parser: &Parser, edited: &Document, found: &Document) {
    let settled = parser.parse(format!("\u{FEFF}{}", published(edited))).unwrap().into_document();
    let [edited, found, settled] = [edited, found, &settled].map(Document::view);
    let head = |feed: &feed_xml::view::Feed<'_>| {
        let shown = format!("{feed:?}");
        shown[shown.find(", id:").unwrap()..shown.find(", entries: [").unwrap()].to_owned()
    };
    if head(&found) != head(&settled) {
        assert_same("the head", &head(&edited), &head(&found));
    }
    assert_eq!(found.entries().len(), edited.entries().len());
    let mut settled = settled.entries();
    for (edited, found) in edited.entries().zip(found.entries()) {
        let settled = settled.next();
        if !settled.is_some_and(|settled| settled == found && settled.markup() == found.markup()) {
            assert_same("an entry", &(&edited, edited.markup()), &(&found, found.markup()));
        }
    }
}

/// Enough of the text to see its markup: an 8-bit encoding is taken for Latin-1.
fn decoded(bytes: &[u8]) -> String {
    let wide = |unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes[2..].as_chunks().0.iter().map(|&pair| unit(pair)).collect::<Vec<_>>())
    };
    match bytes {
        [0xFF, 0xFE, ..] => wide(u16::from_le_bytes),
        [0xFE, 0xFF, ..] => wide(u16::from_be_bytes),
        _ => bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).iter().map(|&byte| char::from(byte)).collect(),
    }
}

/// Each entry as another parser finds it, unless one is inside another or comes from an entity.
fn entry_texts(text: &str) -> Option<Vec<&str>> {
    let options = roxmltree::ParsingOptions { allow_dtd: true, ..Default::default() };
    let tree = roxmltree::Document::parse_with_options(text, options).ok()?;
    let is_entry = |node: &roxmltree::Node| ["item", "entry"].contains(&&*node.tag_name().name().to_lowercase());
    let root = tree.root_element().range();
    let entries = tree.descendants().filter(is_entry).map(|node| {
        let is_plain = !node.ancestors().skip(1).any(|outer| is_entry(&outer)) && node.range().start > root.start;
        is_plain.then(|| &text[node.range()])
    });
    entries.collect()
}

type Outcome = Result<(), Box<dyn Error>>;

/// Makes one edit. `untouched` has, for each entry that no edit has changed, its place in the input.
fn apply(document: &mut Document, call: u8, which: usize, text: &str, untouched: &mut Vec<Option<usize>>) -> Outcome {
    let count = untouched.len();
    let chosen = which % count.max(1);
    let address = format!("https://example.org/new/{which}");
    let mut places = 0..;
    let mut is_chosen = move || places.next() == Some(chosen);
    match call % EDITS {
        0 => document.set_title(text)?,
        1 => document.set_self_link(address)?,
        2 if count > 0 && !matches!(document, Document::AtomEntry(_)) => {
            document.retain_entries_or_empty(|_| !is_chosen());
            untouched.remove(chosen);
        }
        3 => {
            let key = |place: usize| (place + 1) * (which + 2) % 7;
            let mut places = 0..;
            document.sort_entries_by_key(|_| places.next().map(key));
            let mut keyed: Vec<_> = untouched.iter().copied().enumerate().collect();
            keyed.sort_by_key(|(place, _)| key(*place));
            *untouched = keyed.into_iter().map(|(_, origin)| origin).collect();
        }
        4..=7 => {
            document.edit_entries(|_, edit| match (is_chosen(), call % EDITS) {
                (false, _) => {}
                (_, 4) => edit.set_title(text),
                (_, 5) => edit.set_summary(Text::html(text)),
                (_, 6) => edit.set_content(feed_xml::parse_xhtml("<p>a <b>b</b></p>").unwrap()),
                _ => edit.set_link(address.parse().unwrap()),
            });
            untouched.get_mut(chosen).into_iter().for_each(|origin| *origin = None);
        }
        8 => edit_draft(document, which, text)?,
        9 if count > 0 => {
            edit_entry_draft(document, chosen, which / count, text)?;
            untouched[chosen] = None;
        }
        10 => {
            let item = rss::Item::builder().title(text).permalink(address).content_html(text).author("a@example.org");
            let other = document.convert(TARGETS[which / 2 % 4])?.into_document();
            let entry = other.view().entries().nth(chosen).filter(|_| which.is_multiple_of(2));
            let entry = entry.map_or(item.build()?.into(), |entry| entry.to_owned_entry().into_entry());
            document.insert_entry(which % (count + 1), entry)?;
            untouched.insert(which % (count + 1), None);
        }
        11 | 12 => {
            let file = rss::Enclosure::builder().url(&address).length(1).media_type("a/b").build()?;
            document.try_edit_entries(|entry, edit| -> Outcome {
                match (is_chosen(), which / count % 5) {
                    (false, _) => {}
                    (_, 0) => edit.set_id(if which.is_multiple_of(2) { text } else { &address })?,
                    (_, 1) => edit.set_authors(text.split_whitespace().map(atom::Person::new))?,
                    (_, 2) => edit.set_categories([atom::Category::builder().term(text).build()?]),
                    (_, 3) => edit.set_enclosures(vec![file.clone(); text.len() % 3]),
                    _ => {
                        edit.set_published("2026-04-01T00:00:00.5Z".parse()?);
                        edit.set_updated("2026-05-01T00:00:00+02:00".parse()?);
                        edit.map_html_addresses(entry, |old| Some(format!("{text}{old}")))?;
                    }
                }
                Ok(())
            })?;
            untouched.get_mut(chosen).into_iter().for_each(|origin| *origin = None);
        }
        13 => {
            document.make_links_absolute()?;
            untouched.fill(None);
        }
        14 | 15 => {
            // Its own entries, as they would be in another feed and format.
            let mut other = document.convert(TARGETS[which % 4])?.into_document();
            other.set_title(text)?;
            other.set_self_link(address)?;
            other.edit_entries(|entry, edit| drop(edit.set_id(format!("{}x", entry.id().unwrap_or_default()))));
            document.merge(other.view().entries())?;
            let merged = document.clone();
            document.merge(other.view().entries())?;
            assert_same("the feed after a second merge", &merged, document);
            untouched.resize(document.view().entries().len(), None);
        }
        16 => {
            let mut entries = document.to_entries();
            entries.rotate_left(chosen);
            document.set_entries(entries)?;
            untouched.rotate_left(chosen);
        }
        _ => {}
    }
    Ok(())
}

fn edit_markup(markup: &mut Markup, choice: usize, text: &str) -> Outcome {
    let namespace = ["p:", "https://example.org/ns", "http://purl.org/dc/elements/1.1/"][choice / 5 % 3];
    let name = Name::new(namespace, "p:a")?;
    match choice % 5 {
        0 => markup.push_element(Element::with_text(name, text)),
        1 => markup.set_attribute(Attribute::new(name, text)?)?,
        2 => {
            let mut elements = markup.elements().to_vec();
            elements.reverse();
            elements.iter_mut().take(1).for_each(|first| first.push_text(text));
            markup.retain_elements(|_| false);
            elements.into_iter().for_each(|element| markup.push_element(element));
        }
        3 => {
            markup.retain_attributes(|_| false);
            markup.retain_elements(|element| element.name().local().len() % 2 == 0);
        }
        _ => markup.set_lang(markup.lang().is_none().then(|| "en".parse().unwrap())),
    }
    Ok(())
}

fn edit_list<T: Clone>(list: &mut Vec<T>, choice: usize, new: T) {
    match choice % 3 {
        0 => list.insert(choice / 3 % (list.len() + 1), new),
        1 => list.reverse(),
        _ => drop(list.pop()),
    }
}

fn edit_draft(document: &mut Document, choice: usize, text: &str) -> Outcome {
    let (field, choice) = (choice % 4, choice / 4);
    let sheet = "href=\"new.css\"".parse()?;
    *document = match document.clone() {
        Document::Atom(feed) => {
            let mut draft = feed.into_draft();
            match field {
                0 => edit_list(&mut draft.stylesheets, choice, sheet),
                1 => edit_list(&mut draft.contributors, choice, atom::Person::builder().name(text).build()?),
                2 => draft.subtitle = draft.subtitle.is_none().then(|| text.into()),
                _ => edit_markup(&mut draft.markup, choice, text)?,
            }
            draft.finish()?.into()
        }
        Document::Rss(channel) => {
            let mut draft = channel.into_draft();
            match field {
                0 => edit_markup(&mut draft.root_markup, choice, text)?,
                1 => edit_list(&mut draft.categories, choice, rss::Category::builder().term(text).build()?),
                2 => (draft.image, draft.ttl) = (None, Some(choice as u32)),
                _ => edit_markup(&mut draft.markup, choice, text)?,
            }
            draft.finish()?.into()
        }
        Document::Rdf(channel) => {
            let mut draft = channel.into_draft();
            let image = rdf::Image::builder().title(text).url("https://example.org/i").link("https://example.org/");
            match field {
                0 => edit_markup(&mut draft.root_markup, choice, text)?,
                1 => edit_list(&mut draft.stylesheets, choice, sheet),
                2 => draft.image = Some(image.build()?).filter(|_| choice % 2 == 0),
                _ => edit_markup(&mut draft.markup, choice, text)?,
            }
            draft.finish()?.into()
        }
        other => other,
    };
    Ok(())
}

fn edit_entry_draft(document: &mut Document, index: usize, choice: usize, text: &str) -> Outcome {
    macro_rules! edit {
        ($feed:ident, $list:ident) => {{
            let mut draft = $feed.into_draft();
            let mut entry = draft.$list[index].clone().into_draft();
            edit_markup(&mut entry.markup, choice, text)?;
            draft.$list[index] = entry.finish()?;
            draft.finish()?.into()
        }};
    }
    *document = match document.clone() {
        Document::Atom(feed) => edit!(feed, entries),
        Document::Rss(channel) => edit!(channel, items),
        Document::Rdf(channel) => edit!(channel, items),
        other => other,
    };
    Ok(())
}
