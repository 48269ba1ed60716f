use feed_xml::markup::{Element, Name};
use feed_xml::rss::*;
use feed_xml::testing::assert_round_trip;
use feed_xml::{Code, namespace};

use super::*;

macro_rules! channel {
    () => {
        Channel::builder().title("Feed").link("https://example.org/").description("About")
    };
}

#[test]
fn reads_every_field() {
    let xml = rss_channel(
        "<language>en-GB</language><copyright>C</copyright><managingEditor>e@example.org (E)</managingEditor>\
         <webMaster>w@example.org</webMaster><pubDate>\n Sun, 01 Mar 2026 09:30:00 GMT </pubDate>\
         <lastBuildDate>2 Mar 2026 04:30 EST</lastBuildDate><category domain='d'>a/b</category><generator>G</generator>\
         <docs> https://example.org/docs </docs><ttl>60</ttl><rating>R</rating>\
         <cloud domain='example.org' port='80' path='/rpc' registerProcedure='' protocol='http-post'/>\
         <image><url>https://example.org/i</url><title>I</title><link>https://example.org/</link>\
         <width>144</width><height>400</height><description>D</description></image>\
         <textInput><title>Go</title><description>Find</description><name>q</name><link>https://example.org/q</link></textInput>\
         <skipHours><hour>0</hour><hour>23</hour></skipHours><skipDays><day>Sunday</day></skipDays>\
         <item><title> One </title><link>https://example.org/1</link><description>&lt;p></description>\
         <author>a@example.org</author><category>c</category><comments>https://example.org/c</comments>\
         <enclosure url='https://example.org/1.mp3' length='7' type='audio/mpeg'/><guid>https://example.org/1</guid>\
         <pubDate>01 Mar 2026 09:30:00 +0000</pubDate><source url='https://example.net/rss'>S</source></item>",
    );
    let build = || -> Result<Channel, feed_xml::Invalid> {
        let item = Item::builder()
            .title(" One ")
            .permalink("https://example.org/1")
            .description("<p>")
            .author("a@example.org")
            .category("c")
            .comments("https://example.org/c")
            .enclosure(
                Enclosure::builder().url("https://example.org/1.mp3").length(7).media_type("audio/mpeg").build()?,
            )
            .pub_date("2026-03-01T09:30:00.75Z")
            .source(Source::builder().url("https://example.net/rss").title("S").build()?);
        let cloud =
            Cloud::builder().domain("example.org").port(80).path("/rpc").register_procedure("").protocol("http-post");
        let image = Image::builder().url("https://example.org/i").title("I").link("https://example.org/");
        channel!()
            .language("en-GB")
            .copyright("C")
            .managing_editor(Contact::new(&"e@example.org".parse().unwrap(), "E"))
            .web_master("w@example.org")
            .pub_date("2026-03-01T09:30:00.1Z")
            .last_build_date("2026-03-02T04:30:00.2-05:00")
            .category(Category::builder().term("a/b").domain("d").build()?)
            .generator("G")
            .docs("https://example.org/docs")
            .ttl(60)
            .rating("R")
            .cloud(cloud.build()?)
            .image(image.width(144).height(400).description("D").build()?)
            .text_input(
                TextInput::builder().title("Go").description("Find").name("q").link("https://example.org/q").build()?,
            )
            .skip_hours(SkipHours::builder().hours([0, 23]).build()?)
            .skip_days(SkipDays::builder().day(Day::Sunday).build()?)
            .item(item.build()?)
            .build()
    };
    assert_eq!(strict::<Channel>(&xml), build().unwrap());
    assert_round_trip(&build().unwrap());
}

#[test]
fn numbers_keep_to_their_bounds() {
    let image = || Image::builder().url("https://example.org/i").title("").link("https://example.org/");
    assert!(image().width(1).height(1).build().is_ok());
    for (width, height) in [(0, 0), (145, 401)] {
        let expected = [("width".into(), Code::INVALID_NUMBER), ("height".into(), Code::INVALID_NUMBER)];
        assert_eq!(broken(image().width(width).height(height).build()), expected);
    }
    let hours = broken(SkipHours::builder().hours([24, 3, 3]).build());
    assert_eq!(hours, [("hours[0]".into(), Code::INVALID_NUMBER), ("hours[2]".into(), Code::REPEATED)]);
    assert_eq!(
        broken(SkipDays::builder().days(["Monday", "Friday", "Monday"]).build()),
        only("days[2]", Code::REPEATED)
    );
    let cloud = Cloud::builder().domain("").port(0).path("").register_procedure("").protocol("");
    assert_eq!(broken(cloud.build()), only("port", Code::INVALID_NUMBER));
}

#[test]
fn an_item_has_text_and_a_guid_of_its_own() {
    assert_eq!(broken(Item::builder().try_build()), only("", Code::MISSING_BODY));
    assert!(Item::builder().description("").build().is_ok());
    let item = |guid| Item::builder().title("").guid(guid).build().unwrap();
    assert_eq!(broken(channel!().items(["a", "b", " a"].map(item)).build()), only("items[2].guid", Code::REPEATED_ID));
    assert_eq!(broken(channel!().items(["a", "a"].map(item)).build()), only("items[1].guid", Code::REPEATED_ID));
}

#[test]
fn a_permalink_is_a_url() {
    let permalink = |value| Guid::builder().value(value).is_permalink(true).build();
    assert!(permalink(" https://example.org/1 ").is_ok());
    for value in ["7", "tag:example.org,2026:7", "https://example.org/é"] {
        assert_eq!(broken(permalink(value)), only("", Code::INVALID_PERMALINK));
    }
    assert!(
        !Item::builder().title("").permalink("mailto:a@example.org").build().unwrap().guid().unwrap().is_permalink()
    );
}

#[test]
fn links_are_absolute_and_ascii() {
    let item = Item::builder().title("").link("https://example.org/é").build().unwrap();
    assert_eq!(item.link().unwrap(), "https://example.org/%C3%A9");
    assert_eq!(broken(Item::builder().title("").link("/1").build()), only("link", Code::INVALID_IRI));
    let enclosure = |url| Enclosure::builder().url(url).length(0).media_type("a/b").build();
    assert_eq!(broken(enclosure("ftp://example.org/1")), only("url", Code::INVALID_IRI));
    assert!(enclosure("HTTP://example.org/1").is_ok());
}

#[test]
fn foreign_elements_need_a_namespace() {
    let plain = Element::new(Name::new("", "extra").unwrap());
    assert_eq!(broken(channel!().element(plain.clone()).build()), only("markup[0]", Code::UNKNOWN_ELEMENT));
    let mut draft = channel!().build().unwrap().into_draft();
    draft.root_markup.push_element(plain);
    assert_eq!(broken(draft.finish()), only("root_markup[0]", Code::UNKNOWN_ELEMENT));
}

#[test]
fn the_short_forms_replace_what_they_set() {
    let mut item = Item::builder().title("").content_html("<p>a").maybe_content_html(Some("<p>b")).build().unwrap();
    item.set_content_html("<p>c");
    let channel =
        channel!().self_link("https://example.org/a").self_link("https://example.org/b").item(item).build().unwrap();
    let xml = feed_xml::to_string(&channel);
    assert!(xml.contains(&format!("xmlns:atom=\"{}\"", namespace::ATOM)));
    assert!(xml.contains(
        "</description><atom:link href=\"https://example.org/b\" rel=\"self\" type=\"application/rss+xml\"/><item>"
    ));
    assert!(xml.contains("</title><content:encoded>&lt;p&gt;c</content:encoded></item>"));
}

#[test]
fn edits_keep_the_order_asked_for() {
    let item = |title| Item::builder().title(title).build().unwrap();
    let mut channel = channel!().items(["c", "a", "X", "b"].map(item)).build().unwrap();
    channel.retain_items(|item| item.title() != Some("X"));
    channel.sort_items_by(|a, b| a.title().cmp(&b.title()));
    channel.truncate_items(2);
    assert_eq!(channel.items(), ["a", "b"].map(item));
}

#[test]
fn older_versions_keep_their_number() {
    let channel: Channel = strict(&rss_channel("").replace("2.0", "0.91"));
    assert_eq!(channel.version(), Version::V0_91);
    assert!(feed_xml::to_string(&channel).contains("version=\"0.91\""));
    assert_eq!(lenient(&rss_channel("").replace("2.0", "0.92")).format(), feed_xml::Format::Rss0_92);
}

#[test]
fn the_self_link_outlasts_an_extension_with_other_atom_links() {
    use feed_xml::ext::atom::{Elements, Link};
    let hub = Link::new("https://example.net/hub".parse().unwrap()).with_rel(feed_xml::atom::Rel::HUB);
    let links = Elements::default().with_links([hub]);
    let document = Document::from(channel!().self_link("urn:self").maybe_extension(Some(&links)).build().unwrap());
    assert_eq!((document.view().self_link().unwrap().as_str(), document.view().hubs().count()), ("urn:self", 1));
    assert_eq!(document.view().extension::<Elements>().unwrap().unwrap().links.len(), 2);
}

#[test]
fn a_date_that_is_set_later_loses_its_fraction_too() {
    let Document::Rss(channel) = lenient(&rss_item("<pubDate>soon</pubDate>")) else { panic!() };
    let mut item = channel.items()[0].clone();
    item.set_pub_date("2026-03-01T09:30:00.5Z").unwrap();
    assert_eq!((item.pub_date().unwrap().to_rfc3339().as_str(), item.set_aside().count()), (DATE, 0));
}

#[test]
fn the_root_has_rules_of_its_own() {
    let mut draft = channel!().build().unwrap().into_draft();
    draft.root_markup.child_mut("title").set_lang(Some("en".parse().unwrap()));
    let error = draft.finish().unwrap_err().to_string();
    assert!(error.starts_with("root_markup: the `rss` element has no simple child"), "{error}");
}

#[test]
fn a_description_from_text_with_a_base_has_its_links_resolved_but_not_its_anchors() {
    let html = "&lt;a href=\"page\">&lt;/a>&lt;a href=\"#note\">&lt;/a>";
    let subtitle = format!("<subtitle type='html' xml:base='https://example.org/a/'>{html}</subtitle>");
    let feed: feed_xml::atom::Feed = strict(&atom_feed(&subtitle, ""));
    let item = Item::builder().description(feed.subtitle().unwrap()).build().unwrap();
    assert_eq!(item.description(), Some(r##"<a href="https://example.org/a/page"></a><a href="#note"></a>"##));
}
