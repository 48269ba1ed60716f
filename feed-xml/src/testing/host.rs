//! The smallest document around each type of host.

use feed_model::__private::hosts::{HostMut, HostType, Hosting};
use feed_model::{Document, Invalid, atom, rdf, rss};

/// Sets an extension on a host.
pub(super) type Extend<'a> = &'a dyn Fn(HostMut<'_>) -> Result<(), Invalid>;

/// A type of host, and the way to a document in which one such host is extended.
#[derive(Clone, Copy)]
pub(super) struct Stage {
    pub host: HostType,
    pub document: fn(Extend<'_>) -> Result<Document, Invalid>,
}

const ATOM: &str = "<feed xmlns='http://www.w3.org/2005/Atom'>
  <id>https://example.org/</id><title/><updated>1970-01-01T00:00:00Z</updated><author><name/></author>
  <entry>
    <id>https://example.org/</id><title/><updated>1970-01-01T00:00:00Z</updated>
    <link href='https://example.org/'/><summary/>
  </entry>
</feed>";
const RSS: &str = "<rss version='2.0'><channel>
  <title/><link>https://example.org/</link><description/>
  <item><title/></item>
</channel></rss>";
const RDF: &str = "<rdf:RDF xmlns='http://purl.org/rss/1.0/' xmlns:rdf='http://www.w3.org/1999/02/22-rdf-syntax-ns#'>
  <channel rdf:about='urn:example:channel'>
    <title/><link>https://example.org/</link><description/>
    <items><rdf:Seq><rdf:li rdf:resource='https://example.org/'/></rdf:Seq></items>
  </channel>
  <item rdf:about='https://example.org/'><title/><link>https://example.org/</link></item>
</rdf:RDF>";

/// An entry of each XML format. They take all that any other host of their format does.
pub(super) fn entries() -> Vec<Stage> {
    // These documents are read, because the builders would lengthen every program's build.
    macro_rules! first_of {
        ($root:ty, $entries:ident: $entry:ty, $xml:expr) => {
            Stage {
                host: <$entry>::host_type(),
                document: |extend| {
                    let mut root = crate::from_str::<$root>($xml).expect("the document is valid").into_draft();
                    extend(root.$entries[0].host_mut())?;
                    Ok(root.finish()?.into())
                },
            }
        };
    }
    vec![
        first_of!(atom::Feed, entries: atom::Entry, ATOM),
        first_of!(rss::Channel, items: rss::Item, RSS),
        first_of!(rdf::Channel, items: rdf::Item, RDF),
    ]
}

/// Every type of host, the entries first.
#[cfg(any(test, feature = "proptest"))]
fn all() -> Vec<Stage> {
    const ADDRESS: &str = "https://example.org/";
    const DATE: &str = "1970-01-01";

    /// Each row has a plain host, and a builder of the document around it.
    macro_rules! stages {
        ($($type:ty = $plain:expr, |$host:ident| $around:expr;)*) => {
            vec![$(Stage {
                host: <$type>::host_type(),
                document: |extend| {
                    let mut $host: $type = $plain;
                    extend($host.host_mut())?;
                    Ok($around.into())
                },
            }),*]
        };
    }
    macro_rules! plain {
        (feed) => {
            atom::Feed::builder().id(ADDRESS).title("").updated(DATE).author("")
        };
        (entry) => {
            atom::Entry::builder().permalink(ADDRESS).title("").updated(DATE).summary("")
        };
        (channel) => {
            rss::Channel::builder().title("").link(ADDRESS).description("")
        };
        (item) => {
            rss::Item::builder().title("")
        };
        (rdf) => {
            rdf::Channel::builder().about("urn:example:channel").title("").link(ADDRESS).description("")
        };
        (story) => {
            rdf::Item::builder().title("").link(ADDRESS).build()?
        };
    }
    let others = stages! {
        atom::Feed = plain!(feed).build()?, |feed| feed;
        atom::Person = atom::Person::new(""), |person| plain!(feed).contributor(person).build()?;
        atom::Link = atom::Link::builder().href(ADDRESS).build()?, |link| plain!(feed).link(link).build()?;
        atom::Category = atom::Category::new(""), |category| plain!(feed).category(category).build()?;
        atom::Generator = atom::Generator::builder().name("").build()?,
            |generator| plain!(feed).generator(generator).build()?;
        atom::Source = atom::Source::builder().build()?,
            |source| plain!(feed).entry(plain!(entry).source(source).build()?).build()?;
        atom::InlineContent =
            atom::InlineContent::builder().media_type("text/csv").body(feed_model::markup::Fragment::new()).build()?,
            |content| plain!(feed).entry(plain!(entry).content(atom::Content::Inline(content)).build()?).build()?;
        atom::ExternalContent = atom::ExternalContent::builder().src(ADDRESS).build()?,
            |content| plain!(feed).entry(plain!(entry).content(atom::Content::External(content)).build()?).build()?;

        rss::Channel = plain!(channel).build()?, |channel| channel;
        rss::Category = rss::Category::new(""), |category| plain!(channel).category(category).build()?;
        rss::Cloud = rss::Cloud::builder().domain("").port(80).path("").register_procedure("").protocol("").build()?,
            |cloud| plain!(channel).cloud(cloud).build()?;
        rss::Image = rss::Image::builder().url(ADDRESS).title("").link(ADDRESS).build()?,
            |image| plain!(channel).image(image).build()?;
        rss::TextInput = rss::TextInput::builder().title("").description("").name("").link(ADDRESS).build()?,
            |input| plain!(channel).text_input(input).build()?;
        rss::SkipHours = rss::SkipHours::builder().build()?, |hours| plain!(channel).skip_hours(hours).build()?;
        rss::SkipDays = rss::SkipDays::builder().build()?, |days| plain!(channel).skip_days(days).build()?;
        rss::Enclosure = rss::Enclosure::builder().url(ADDRESS).length(0).media_type("audio/mpeg").build()?,
            |file| plain!(channel).item(plain!(item).enclosure(file).build()?).build()?;
        rss::Guid = rss::Guid::new("1"), |guid| plain!(channel).item(plain!(item).guid(guid).build()?).build()?;
        rss::Source = rss::Source::builder().url(ADDRESS).title("").build()?,
            |source| plain!(channel).item(plain!(item).source(source).build()?).build()?;

        rdf::Channel = plain!(rdf).item(plain!(story)).build()?, |channel| channel;
        rdf::Image = rdf::Image::builder().title("").url("urn:example:image").link(ADDRESS).build()?,
            |image| plain!(rdf).item(plain!(story)).image(image).build()?;
        rdf::TextInput = rdf::TextInput::builder().title("").description("").name("").link("urn:example:input").build()?,
            |input| plain!(rdf).item(plain!(story)).text_input(input).build()?;
    };
    [entries(), others].concat()
}

/// The hosts that are `named`, or the first type there that takes no extension.
#[cfg(feature = "proptest")]
pub(super) fn among(named: &[&'static str]) -> Result<Vec<Stage>, &'static str> {
    let all = all();
    named.iter().map(|&name| all.iter().find(|stage| stage.host.type_name == name).copied().ok_or(name)).collect()
}

#[test]
fn each_stage_has_its_markup_on_its_own_host_alone() {
    #[derive(crate::Extension)]
    #[feed(crate = crate, namespace = "https://example.org/", prefix = "x")]
    struct Mark {
        #[feed(attribute)]
        mark: u8,
    }
    for Stage { host, document } in all() {
        let document = document(&|host| host.set(&Mark { mark: 1 })).unwrap();
        let read = crate::parse(crate::to_string(&document)).unwrap().into_document();
        let mut places = feed_model::__private::hosts::places(&read);
        places.retain(|place| !place.names().is_empty());
        assert_eq!(places.iter().map(|place| place.host.type_name).collect::<Vec<_>>(), [host.type_name]);
    }
}
