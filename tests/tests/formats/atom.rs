use std::hash::{BuildHasher, RandomState};

use feed_xml::atom::*;
use feed_xml::markup::{Attribute, Element, Markup, Name};
use feed_xml::testing::assert_round_trip;
use feed_xml::{Code, Document, namespace, parse_element};

use super::*;

macro_rules! entry {
    () => {
        Entry::builder().id("urn:example:1").title("One").updated(DATE)
    };
}

macro_rules! feed {
    () => {
        Feed::builder().id("urn:example:feed").title("Feed")
    };
}

fn alternate(media_type: Option<&str>, hreflang: Option<&str>) -> Link {
    Link::builder().href("/1").maybe_media_type(media_type).maybe_hreflang(hreflang).build().unwrap()
}

#[test]
fn an_entry_needs_content_or_an_alternate_link() {
    let related = Link::builder().href("/1").rel(Rel::RELATED).build().unwrap();
    assert_eq!(broken(entry!().links([related]).build()), only("", Code::MISSING_BODY));
    assert_eq!(broken(entry!().maybe_content(None::<Content>).build()), only("", Code::MISSING_BODY));
    let iana = Link::builder().href("/1").rel("http://www.iana.org/assignments/relation/alternate").build().unwrap();
    assert!(entry!().link(iana).try_build().is_ok());
}

#[test]
fn external_and_base64_content_need_a_summary() {
    let external = Content::External(ExternalContent::builder().src("/1.pdf").build().unwrap());
    for content in [external, Content::binary("image/png", b"x").unwrap()] {
        assert_eq!(broken(entry!().content(&content).build()), only("summary", Code::MISSING_SUMMARY));
        assert!(entry!().content(content).summary("").build().is_ok());
    }
    for media_type in ["TEXT/csv", "application/xml", "image/svg+xml", "application/xml-dtd"] {
        let content = InlineContent::builder().media_type(media_type).body("a,b").build().unwrap();
        assert_eq!((content.is_base64(), content.decode()), (false, None));
        assert!(entry!().content(content).build().is_ok(), "{media_type}");
    }
}

#[test]
fn inline_content_fits_its_media_type() {
    let inline = |media_type: &str, body: &str| InlineContent::builder().media_type(media_type).body(body).build();
    let root = parse_element("<a/>").unwrap();
    assert_eq!(broken(inline("image/png", "not base64!")), only("body", Code::INVALID_BASE64));
    assert_eq!(inline("image/png", "\n aGVs\nbG8= ").unwrap().decode().unwrap(), b"hello");
    assert_eq!(broken(inline("multipart/mixed", "")), only("media_type", Code::INVALID_MEDIA_TYPE));
    assert_eq!(broken(Content::xml("text/plain", root.clone())), only("body", Code::UNESCAPED_MARKUP));
    assert_eq!(broken(Content::binary("text/plain", b"")), only("media_type", Code::INVALID_MEDIA_TYPE));
    let external = ExternalContent::builder().src("/1").media_type("message/rfc822").build();
    assert_eq!(broken(external), only("media_type", Code::INVALID_MEDIA_TYPE));
    assert_eq!(Text::xhtml(root).unwrap_err().code(), Code::INVALID_XHTML);
}

#[test]
fn alternate_links_differ_in_type_or_language() {
    let distinct =
        [alternate(None, None), alternate(Some("text/html"), None), alternate(Some("text/html"), Some("en"))];
    let repeated = alternate(Some("TEXT/html"), Some("EN"));
    assert!(entry!().links(&distinct).build().is_ok());
    let expected = only("links[3]", Code::REPEATED_ALTERNATE);
    assert_eq!(broken(entry!().links(&distinct).link(&repeated).build()), expected);
    assert_eq!(broken(feed!().updated(DATE).links(&distinct).link(&repeated).build()), expected);
    assert_eq!(broken(Source::builder().links(&distinct).link(&repeated).build()), expected);
    assert_eq!(broken(entry!().alternate("/a").alternate("/b").build()), only("links[1]", Code::REPEATED_ALTERNATE));
}

#[test]
fn an_author_comes_from_the_entry_its_source_or_the_feed() {
    let source = Source::builder().author("Source").rights("Source's").build().unwrap();
    let own = entry!().content("").author("Own").source(source.clone()).rights("Own").build_authored().unwrap();
    let copied = entry!().content("").source(source).build_authored().unwrap();
    let bare = entry!().content("").build().unwrap();
    let feed = feed!().updated(DATE).rights("Feed's").entries([own, copied]);
    assert!(feed.clone().build().is_ok());
    let no_authors: [Person; 0] = [];
    assert_eq!(
        broken(feed.clone().authors(no_authors).entry(bare.clone()).build()),
        only("entries[2]", Code::MISSING_AUTHOR)
    );

    let feed = feed.author("Feed").entry(bare.clone()).build().unwrap();
    let inherited = |entry| (feed.authors_of(entry)[0].name(), feed.rights_of(entry).unwrap().as_str());
    let found: Vec<_> = feed.entries().iter().map(inherited).collect();
    assert_eq!(found, [("Own", "Own"), ("Source", "Source's"), ("Feed", "Feed's")]);
    assert_eq!(broken(AuthoredEntry::try_from(bare)), only("authors", Code::MISSING_AUTHOR));
}

#[test]
fn a_feed_takes_its_date_from_its_latest_entry() {
    let dated = |date| Entry::builder().permalink("https://example.org/1").title("").updated(date).build().unwrap();
    let feed = feed!().author("A").updated_from_entries();
    assert_eq!(broken(feed.clone().build()), only("updated", Code::MISSING));
    let feed = feed.entries(["2026-01-02", "2026-01-03", "2026-01-01"].map(dated)).build().unwrap();
    assert_eq!(feed.updated().to_rfc3339(), "2026-01-03T00:00:00Z");
    assert_eq!(feed.entries()[0].links()[0].href(), feed.entries()[0].id().as_str());
}

#[test]
fn build_reports_each_fault_once_and_the_last_optional_value_wins() {
    let result =
        Entry::builder().id("1").published("soon").alternate("a b").content("").xml_lang("English").try_build();
    let paths = [("id", Code::INVALID_IRI), ("published", Code::INVALID_DATE), ("links[0]", Code::INVALID_IRI)];
    let rest = [("xml_lang", Code::INVALID_LANGUAGE), ("title", Code::MISSING), ("updated", Code::MISSING)];
    assert_eq!(
        broken(result),
        paths.into_iter().chain(rest).map(|(path, code)| (path.into(), code)).collect::<Vec<_>>()
    );
    assert!(entry!().content("").published("soon").published(DATE).build().is_ok());
}

#[test]
fn edits_keep_the_feed_valid() {
    let titled = |title| Entry::builder().id("urn:example:1").title(title).updated(DATE).content("").build().unwrap();
    let mut feed = feed!().updated(DATE).author("A").entries(["c", "a", "X", "b"].map(titled)).build().unwrap();
    feed.retain_entries(|entry| entry.title().as_str() != "X");
    feed.sort_entries_by(|a, b| a.title().as_str().cmp(b.title().as_str()));
    feed.truncate_entries(2);
    assert_eq!(feed.entries().iter().map(|entry| entry.title().as_str()).collect::<Vec<_>>(), ["a", "b"]);
    assert_eq!(broken(feed.set_id("relative")), only("id", Code::INVALID_IRI));
    assert_eq!(feed.id(), "urn:example:feed");
    let mut entry = feed.entries()[0].clone();
    entry.set_content(Text::html("<b>"));
    assert_eq!(entry.content(), Some(&Content::html("<b>")));
}

#[test]
fn markup_cannot_take_the_formats_own_names() {
    let name = |namespace, local| Name::new(namespace, local).unwrap();
    let entry = || entry!().content("");
    let own = entry().element(Element::new(name(namespace::ATOM, "title")));
    assert_eq!(broken(own.build()), only("markup[0]", Code::UNKNOWN_ELEMENT));
    let plain = Attribute::new(name("", "type"), "").unwrap();
    assert_eq!(broken(entry().attribute(plain.clone()).build()), only("markup", Code::UNKNOWN_ATTRIBUTE));
    let lang = Attribute::new(name(namespace::XML, "lang"), "no such").unwrap();
    assert_eq!(broken(entry().attribute(lang).build()), only("markup", Code::INVALID_LANGUAGE));

    let mut draft = entry().build().unwrap().into_draft();
    draft.markup.child_mut("id").set_attribute(plain).unwrap();
    draft.markup.child_mut("updated").push_element(Element::new(name(X, "a")));
    draft.markup.child_mut("links").set_lang(Some("en".parse().unwrap()));
    let codes: Vec<_> = broken(draft.finish()).into_iter().map(|(_, code)| code).collect();
    assert_eq!(codes, [Code::UNKNOWN_ATTRIBUTE, Code::UNKNOWN_ELEMENT, Code::UNKNOWN_ELEMENT]);

    let mut markup = Markup::default();
    markup.push_element(Element::new(name(X, "a")));
    assert_eq!(broken(Text::plain("").with_markup(markup)), only("markup[0]", Code::UNKNOWN_ELEMENT));
}

#[test]
fn the_markup_of_a_child_goes_with_the_child() {
    let feed: Feed = strict(&atom_feed("<icon x:size='16' xml:base='/a/'>i.png</icon>", ""));
    let icon = feed.markup().child("icon").unwrap();
    assert_eq!((icon.attribute(X, "size"), icon.base().unwrap().as_str()), (Some("16"), "/a/"));
    assert_round_trip(&feed);
    let mut draft = feed.into_draft();
    draft.icon = None;
    assert!(draft.finish().unwrap().markup().is_empty());
}

#[test]
fn reads_every_field() {
    let xml = atom_feed(
        "<subtitle type='html' xml:lang=''>a &lt;b></subtitle><contributor><name>C</name><uri>/c</uri>\
         <email>c@example.org</email><x:role>cook</x:role></contributor>\
         <link href='/f' rel='self' type='a/b' hreflang='de' title='T' length='7'>note<x:a/></link>\
         <category term='t' scheme='urn:s' label='L'/><generator uri='/g' version='1'>G</generator>\
         <icon>/i</icon><logo>/l</logo><rights>R</rights><plain xmlns=''/>",
        &format!(
            "<entry xml:base='/e/'><id>urn:example:1</id><updated>{DATE}</updated><published>2026-01-01T00:00:00.5-03:30</published>\
             <title type='xhtml'> <h:div xmlns:h='{}'>a<h:br/>&amp;</h:div> </title><source><id>urn:s</id></source>\
             <content type='image/svg+xml'><svg xmlns='http://www.w3.org/2000/svg'/></content></entry>",
            namespace::XHTML
        ),
    );
    let feed: Feed = strict(&xml);
    let subtitle = feed.subtitle().unwrap();
    assert_eq!((subtitle.kind(), subtitle.as_str(), subtitle.markup().cancels_lang()), (TextKind::Html, "a <b>", true));
    let cook = Person::builder().name("C").uri("/c").email("c@example.org");
    assert_eq!(
        feed.contributors(),
        [cook.element(Element::with_text(Name::new(X, "role").unwrap(), "cook")).build().unwrap()]
    );
    let link = &feed.links()[0];
    assert_eq!(
        (link.rel(), link.title(), link.length(), link.markup().text()),
        (&Rel::SELF, Some("T"), Some(7), "note")
    );
    assert_eq!((link.media_type().unwrap().as_str(), link.hreflang().unwrap().as_str()), ("a/b", "de"));
    assert_eq!(feed.categories(), [Category::builder().term("t").scheme("urn:s").label("L").build().unwrap()]);
    assert_eq!(feed.generator(), Some(&Generator::builder().name("G").uri("/g").version("1").build().unwrap()));
    assert_eq!((feed.icon().unwrap().as_str(), feed.logo().unwrap().as_str()), ("/i", "/l"));
    assert!(feed.markup().element("", "plain").is_some());
    let entry = &feed.entries()[0];
    assert_eq!((entry.title().as_str(), entry.published().unwrap().offset_minutes()), ("a<br>&amp;", -210));
    assert_eq!(entry.source().unwrap().id().unwrap(), "urn:s");
    assert!(matches!(entry.content(), Some(Content::Inline(svg)) if svg.body().elements().count() == 1));
    assert_round_trip(&feed);
}

#[test]
fn a_signature_is_kept_and_encryption_is_named() {
    let entries = format!("<entry><id>urn:1</id><title/><updated>{DATE}</updated><content/></entry>");
    let signed =
        atom_feed("", &(entries + "<Signature xmlns='http://www.w3.org/2000/09/xmldsig#'><SignedInfo/></Signature>"));
    let feed: Feed = strict(&signed);
    assert_eq!(feed.markup().elements()[0].name().local(), "Signature");
    assert_round_trip(&feed);
    let error = feed_xml::parse("<EncryptedData xmlns='http://www.w3.org/2001/04/xmlenc#'/>").unwrap_err();
    assert!(error.code() == Code::ENCRYPTED && error.to_string().contains("encrypted"));
}

#[test]
fn a_failed_read_gives_every_violation_with_its_place() {
    let xml = "<feed xmlns='http://www.w3.org/2005/Atom'>\r\n <id>urn:a</id><title>é</title><title/>\n\
               <updated>2026-03-01T09:30:00</updated>\n  <link rel='a b'/></feed>";
    let error = feed_xml::from_str::<Feed>(xml).unwrap_err();
    let found: Vec<_> = error.diagnostics().iter().map(|d| (d.line(), d.column(), d.code(), d.spec())).collect();
    let expected = [
        (2, 32, Code::REPEATED, "RFC 4287, 4.1.1"),
        (3, 1, Code::INVALID_DATE, "RFC 4287, 3.3"),
        (4, 3, Code::MISSING, "RFC 4287, 4.2.7"),
        (4, 9, Code::INVALID_VALUE, "RFC 4287, 4.2.7"),
    ];
    assert_eq!(found, expected);
    let (line, highlight) = error.diagnostics()[3].excerpt();
    assert_eq!(&line[highlight], "rel='a b'");
    assert_eq!(error.to_string().lines().count(), 4);
}

#[test]
fn a_document_is_read_only_as_its_own_type() {
    let error = feed_xml::from_str::<AuthoredEntry>(&atom_feed("", "")).unwrap_err();
    assert_eq!(error.code(), Code::WRONG_FORMAT);
    assert!(error.to_string().contains("is an Atom feed, not an Atom entry"));
    assert!(matches!(strict(&atom_feed("", "")), Document::Atom(_)));
}

#[test]
fn xhtml_is_parsed_from_text_with_places_in_that_text() {
    let error = feed_xml::parse_xhtml("a\n<b>&nbsp;</b>").unwrap_err();
    assert_eq!((error.diagnostics()[0].line(), error.diagnostics()[0].column()), (2, 4));
    assert_eq!(feed_xml::parse_xhtml("a & b").unwrap_err().diagnostics()[0].column(), 3);
    assert!(feed_xml::parse_xhtml("</div><div>").is_err());
    assert_eq!(parse_element("text").unwrap_err().diagnostics().last().unwrap().line(), 1);
}

#[test]
fn a_relation_in_capitals_is_another_relation_that_the_view_falls_back_on() {
    let link = |document: Document| document.view().entries().next().unwrap().link().unwrap().to_string();
    let capitals = "<link rel='ALTERNATE' href='/a'/>";
    assert_eq!(link(strict(&atom_entry(&format!("{capitals}<link href='/b'/>")))), "/b");
    assert_eq!(link(lenient(&atom_entry(capitals))), "/a");
}

#[test]
fn a_helper_works_on_a_builder_in_any_state() {
    fn tagged<S>(builder: EntryBuilder<S>) -> EntryBuilder<S> {
        builder.categories(["a", "b"]).maybe_published(Some(DATE))
    }
    let entry = tagged(tagged(Entry::builder()).id("urn:a").title("")).updated(DATE).content("").build().unwrap();
    assert_eq!(entry.categories().len(), 4);

    let feed = feed!().author("A").self_link("/old").self_link("/new").updated_from_entries_or("2027-01-01");
    assert_eq!(feed.clone().build().unwrap().updated().to_rfc3339(), "2027-01-01T00:00:00Z");
    let feed = feed.entries([&entry]).build().unwrap();
    assert_eq!((feed.updated(), feed.links().len(), feed.links()[0].href().as_str()), (entry.updated(), 1, "/new"));
}

#[test]
fn only_links_and_categories_hold_text() {
    let feed: Feed = strict(&atom_feed("<link href='/'>note</link>", ""));
    let with_text = feed.links()[0].markup().clone();
    let mut category = Category::new("a").into_draft();
    category.markup = with_text.clone();
    assert_eq!(category.finish().unwrap().markup().text(), "note");
    let mut person = Person::new("A").into_draft();
    person.markup = with_text;
    assert_eq!(broken(person.finish()), only("markup", Code::STRAY_TEXT));
}

#[test]
fn a_feed_without_entries_says_why_it_has_no_date() {
    let error = Feed::builder().id("relative").title("").updated_from_entries().build().unwrap_err();
    assert!(error.violations()[1].message().contains("use `updated_from_entries_or`"), "{error}");
    assert_eq!(broken(feed!().updated_from_entries_or("soon").build()), only("updated", Code::INVALID_DATE));
}

#[test]
fn a_relation_is_named_and_hashed_without_ianas_prefix() {
    let rel = |text: &str| text.parse::<Rel>().unwrap();
    let iana = |rest: &str| rel(&format!("http://www.iana.org/assignments/relation/{rest}"));
    assert_eq!((Rel::VIA.name(), iana("via").name()), (Some("via"), Some("via")));
    assert_eq!((rel("urn:example:via").name(), iana("urn:example:via").name()), (None, None));
    let state = RandomState::new();
    assert_eq!(state.hash_one(iana("via")), state.hash_one(Rel::VIA));
    assert_ne!(state.hash_one(Rel::HUB), state.hash_one(Rel::VIA));
}

#[test]
fn text_of_each_kind_is_stored_with_its_markup() {
    for text in [Text::plain("a"), Text::html("a"), feed_xml::parse_xhtml("a").unwrap()] {
        let text = text.with_base("/a/".parse().unwrap());
        assert_eq!(text.markup().base().unwrap(), "/a/");
        assert_eq!(serde_json::from_value::<Text>(serde_json::to_value(&text).unwrap()).unwrap(), text);
    }
    for stored in ["{}", r#"{"text": "a", "html": "a"}"#] {
        assert!(serde_json::from_str::<Text>(stored).unwrap_err().to_string().contains("exactly one of"));
    }
}

#[test]
fn a_simple_child_takes_only_attributes() {
    let refusal = |edit: fn(&mut Markup)| {
        let mut draft = entry!().content("").build().unwrap().into_draft();
        edit(draft.markup.child_mut("id"));
        draft.finish().unwrap_err().violations()[0].clone()
    };
    let element = refusal(|id| id.push_element(Element::new(Name::new(X, "a").unwrap())));
    assert_eq!(element.message(), "a simple child cannot hold the element `a`, or any other");
    assert_eq!(element.spec(), "RFC 4287, 6");
    let nested = refusal(|id| id.child_mut("updated").set_lang(Some("en".parse().unwrap())));
    assert_eq!(nested.code(), Code::UNKNOWN_ELEMENT);
}
