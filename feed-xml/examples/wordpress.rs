//! A WordPress export (WXR 1.2), which is RSS with an attribute that RSS forbids.

use feed_xml::ext::dc::DublinCore;
use feed_xml::rss::{Category, Channel, Item};
use feed_xml::{Extension, Invalid, Writer, XmlElement};

const WP: &str = "http://wordpress.org/export/1.2/";

#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = WP, prefix = "wp", on(Channel))]
struct Export {
    wxr_version: String,
    base_site_url: String,
    #[feed(rename = "author")]
    authors: Vec<Author>,
}

#[derive(Debug, PartialEq, XmlElement)]
struct Author {
    author_id: u32,
    author_login: String,
}

#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = WP, prefix = "wp", on(Item))]
struct Post {
    #[feed(rename = "encoded", namespace = "http://wordpress.org/export/1.2/excerpt/", prefix = "excerpt")]
    excerpt: String,
    post_id: u32,
    post_date_gmt: String,
    status: String,
    post_type: String,
    #[feed(rename = "postmeta")]
    meta: Vec<Meta>,
}

#[derive(Debug, PartialEq, XmlElement)]
struct Meta {
    meta_key: String,
    meta_value: String,
}

/// The importer files a post by this attribute, which has no namespace.
#[derive(Debug, PartialEq, Extension)]
#[feed(namespace = "", nonstandard, on(Category))]
struct Slug {
    #[feed(attribute)]
    nicename: String,
}

fn post(id: u32) -> Post {
    Post {
        excerpt: "Pick them <em>early</em>.".into(),
        post_id: id,
        post_date_gmt: "2026-03-08 09:30:00".into(),
        status: "publish".into(),
        post_type: "post".into(),
        meta: vec![Meta { meta_key: "season".into(), meta_value: "spring".into() }],
    }
}

fn item(id: u32) -> Result<Item, Invalid> {
    let tag = Category::builder().term("Fruit trees").domain("post_tag");
    let tag = tag.extension(&Slug { nicename: "fruit-trees".into() }).build()?;
    Item::builder()
        .title(format!("Pears, part {id}"))
        .link(format!("https://example.org/pears-{id}/"))
        .guid(format!("https://example.org/?p={id}"))
        .pub_date("Sun, 08 Mar 2026 09:30:00 +0000")
        .category(tag)
        .extension(&DublinCore::default().with_creators(["editor"]))
        .content_html("<p>Pick them early, and ripen them indoors.</p>")
        .extension(&post(id))
        .build()
}

/// A site may have very many posts, so they are written one by one, under namespaces that the root declares.
fn export<W: std::io::Write>(sink: W) -> Result<W, Box<dyn std::error::Error>> {
    let authors = vec![Author { author_id: 1, author_login: "editor".into() }];
    let head = Channel::builder()
        .title("Orchard notes")
        .link("https://example.org/")
        .description("")
        .extension(&Export { wxr_version: "1.2".into(), base_site_url: "https://example.org".into(), authors })
        .namespace_of::<Post>()
        .namespace_of::<DublinCore>()
        .namespace_of::<feed_xml::ext::content::Content>()
        .build()?;
    let mut out = Writer::new().indent(true).cdata(true).stream(sink, &head)?;
    for id in 1..=2 {
        out.write(&item(id)?)?;
    }
    Ok(out.finish()?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    export(std::io::stdout()).map(drop)
}

#[test]
fn the_export_has_what_the_importer_looks_for() {
    let xml = String::from_utf8(export(Vec::new()).unwrap()).unwrap();
    let tree = roxmltree::Document::parse(&xml).unwrap();
    let named = |namespace, local| {
        tree.descendants().find(|node| (node.tag_name().namespace(), node.tag_name().name()) == (namespace, local))
    };
    assert_eq!(named(Some(WP), "wxr_version").unwrap().text(), Some("1.2"));
    assert_eq!(named(None, "category").unwrap().attribute("nicename"), Some("fruit-trees"));
    // The importer takes its namespaces from the root, by their prefixes.
    let prefixes: Vec<_> = tree.root_element().namespaces().filter_map(|namespace| namespace.name()).collect();
    assert_eq!((prefixes, xml.matches("xmlns").count()), (vec!["excerpt", "wp", "dc", "content"], 4));

    let feed_xml::Document::Rss(read) = feed_xml::parse(&xml).unwrap().into_document() else { unreachable!() };
    assert_eq!(read.items()[1].extension().unwrap(), Some(post(2)));
    assert_eq!(read.items()[1].categories()[0].extension().unwrap(), Some(Slug { nicename: "fruit-trees".into() }));
}
