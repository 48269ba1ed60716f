use feed_xml::extension::Unknown;
use feed_xml::markup::{Element, Fragment, Name};
use feed_xml::{Code, Extension, XmlElement, atom, namespace, rss};

use crate::{NS, OTHER, assert_maps, entry, read, refusal};

#[derive(Debug, Default, PartialEq, Extension)]
#[feed(namespace = NS, prefix = "ex", namespace_alias = "urn:old")]
struct Rating {
    #[feed(attribute)]
    by: Option<String>,
    stars: Option<u8>,
}

fn names(host: &atom::Entry) -> Vec<String> {
    host.markup().elements().iter().map(|element| element.name().to_string()).collect()
}

#[test]
fn setting_replaces_the_declared_names_under_every_spelling() {
    let mut host =
        atom::Entry::clone(&entry(r#"<x:stars>1</x:stars><y:stars xmlns:y="urn:old"/><o:stars/><x:votes/>"#));
    let rating = Rating { by: Some("Example Editor".into()), stars: Some(5) };
    host.set_extension(&rating).unwrap();
    assert_eq!(names(&host), ["o:stars", "x:votes", "ex:stars"]);
    assert_eq!(host.markup().attribute(NS, "by"), Some("Example Editor"));
    assert_eq!(host.extension(), Ok(Some(rating)));

    host.remove_extension::<Rating>();
    assert_eq!(host.markup(), entry("<o:stars/><x:votes/>").markup());
    assert_eq!(host.extension::<Rating>(), Ok(None));
}

#[test]
fn a_refused_extension_changes_nothing() {
    #[derive(Extension)]
    #[feed(namespace = NS)]
    struct Intruder {
        stars: u8,
        #[feed(namespace = namespace::ATOM)]
        title: Option<String>,
        #[feed(namespace = "")]
        guid: Option<String>,
        #[feed(attribute, namespace = namespace::XML)]
        base: Option<String>,
    }
    let harmless = || Intruder { stars: 2, title: None, guid: None, base: None };
    let before = atom::Entry::clone(&entry("<x:stars>1</x:stars>"));
    let mut host = before.clone();
    let code = |outcome: Result<(), feed_xml::Invalid>| outcome.unwrap_err().violations()[0].code();
    assert_eq!(code(host.set_extension(&Intruder { title: Some("a".into()), ..harmless() })), Code::UNKNOWN_ELEMENT);
    assert_eq!(code(host.set_extension(&Intruder { base: Some("a".into()), ..harmless() })), Code::INVALID_NAME);
    assert_eq!(host, before);

    let item = rss::Item::builder().title("A").extension(&Intruder { guid: Some("a".into()), ..harmless() }).build();
    assert_eq!(code(item.map(drop)), Code::UNKNOWN_ELEMENT);
}

#[test]
fn a_vec_stands_for_every_element_of_the_name() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "tag", namespace = NS)]
    struct Tag(String);
    assert_maps(&vec![Tag("a".into()), Tag(String::new())], "<x:tag>a</x:tag><x:tag/>");
    assert_eq!(entry("").extension::<Vec<Tag>>(), Ok(None));
}

#[test]
fn unknown_on_a_host_leaves_other_namespaces_alone() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct All {
        #[feed(flatten)]
        unknown: Unknown,
    }
    let mut all: All = read("<x:a/><o:b/>");
    assert_maps(&all, "<x:a/>");
    let mut host = atom::Entry::clone(&entry("<x:c/><o:b/>"));
    host.set_extension(&all).unwrap();
    assert_eq!(names(&host), ["o:b", "x:a"]);

    all.unknown.elements.push(Element::new(Name::new(OTHER, "b").unwrap()));
    assert!(refusal(&all).contains("outside the extension's namespace"));
}

#[test]
fn text_cannot_sit_on_a_host() {
    #[derive(Extension)]
    #[feed(namespace = NS)]
    struct Loose(String);
    assert!(refusal(&Loose("a".into())).contains("give it an `element`"));
}

#[test]
#[should_panic(expected = "does not read back")]
fn the_assertion_catches_a_value_that_changes() {
    feed_xml::testing::assert_extension_round_trip(&Rating { by: Some("bell\u{7}".into()), stars: None });
}

#[test]
fn the_assertion_takes_a_value_that_writes_nothing() {
    feed_xml::testing::assert_extension_round_trip(&Rating::default());
}

#[test]
fn a_list_of_any_elements_on_a_host_leaves_other_namespaces_alone() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct All(#[feed(flatten)] Vec<Element>);

    assert_maps(&read::<All>("<x:a/><o:b/>"), "<x:a/>");
}

#[test]
fn a_fragment_on_a_host_takes_nothing() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(namespace = NS)]
    struct Prose {
        stars: u8,
        #[feed(flatten)]
        body: Fragment,
    }
    let mut host = atom::Entry::from(entry("<x:stars>1</x:stars><x:votes/>"));
    host.set_extension(&Prose { stars: 2, body: Fragment::new() }).unwrap();
    assert_eq!(names(&host), ["x:stars", "x:votes"]);
}

#[test]
fn setting_keeps_the_prefix_of_each_namespace() {
    #[derive(Extension)]
    #[feed(namespace = NS, prefix = "ex", namespace_alias = "urn:old")]
    struct Verdict {
        #[feed(namespace = OTHER, prefix = "other")]
        judge: u8,
        stars: u8,
    }
    for (before, after) in
        [("<o:judge/><x:stars/>", ["o:judge", "x:stars"]), ("<y:stars xmlns:y='urn:old'/>", ["other:judge", "y:stars"])]
    {
        let mut host = atom::Entry::from(entry(before));
        host.set_extension(&Verdict { judge: 1, stars: 2 }).unwrap();
        assert_eq!(names(&host), after);
    }
}

#[test]
fn an_attribute_keeps_its_prefix_beside_an_element_that_has_none() {
    let mut host = atom::Entry::from(entry(&format!("<stars xmlns='{NS}' x:of='5'/>")));
    host.set_extension(&Rating { by: Some("Example Editor".into()), stars: Some(5) }).unwrap();
    assert_eq!(names(&host), ["stars"]);
    assert_eq!(host.markup().attributes()[0].name().to_string(), "x:by");
}

#[test]
fn a_shared_type_takes_the_prefix_of_each_extension() {
    #[derive(XmlElement)]
    struct Score {
        stars: u8,
    }
    #[derive(Extension)]
    #[feed(element = "first", namespace = NS, prefix = "a")]
    struct First(Score);
    #[derive(Extension)]
    #[feed(element = "second", namespace = NS, prefix = "b")]
    struct Second(Score);

    let elements = [First(Score { stars: 1 }).to_element(), Second(Score { stars: 2 }).to_element()];
    let inner = elements.map(|element| element.unwrap().children().next().unwrap().name().to_string());
    assert_eq!(inner, ["a:stars", "b:stars"]);
}

#[test]
fn a_feed_declares_the_namespace_of_a_boxed_field() {
    #[derive(XmlElement)]
    #[feed(namespace = OTHER, prefix = "o")]
    struct Score {
        stars: u8,
    }
    #[derive(Extension)]
    #[feed(namespace = NS, prefix = "x")]
    struct Verdict {
        score: Box<Score>,
    }
    let channel = rss::Channel::builder().title("").link("https://example.org/").description("");
    let xml = feed_xml::to_string(&channel.namespace_of::<Verdict>().build().unwrap());
    assert!(xml.contains(&format!("xmlns:o=\"{OTHER}\"")), "{xml}");
}

/// At this size, a call that looked at each earlier element would take many minutes.
#[test]
fn adding_an_extension_does_not_look_at_the_earlier_ones() {
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "n", namespace = NS)]
    struct Number(u32);
    #[derive(Debug, PartialEq, Extension)]
    #[feed(element = "n", namespace = "", nonstandard)]
    struct Bare(u32);

    const COUNT: u32 = 50_000;
    let mut item = rss::Item::builder().title("");
    for number in 0..COUNT {
        item = item.add_extension(&Number(number)).add_extension(&Bare(number));
    }
    let (numbers, bare) = item.build().unwrap().extension::<(Vec<Number>, Vec<Bare>)>().unwrap().unwrap();
    assert!(numbers.iter().map(|it| it.0).eq(0..COUNT) && bare.iter().map(|it| it.0).eq(0..COUNT));
}
