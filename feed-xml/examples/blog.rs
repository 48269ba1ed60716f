//! A blog's feed in Atom and in RSS 2.0.

use feed_xml::{Invalid, Writer, atom, rss};

struct Post {
    url: &'static str,
    title: &'static str,
    date: &'static str,
    html: &'static str,
}

const POSTS: [Post; 2] = [
    Post {
        url: "https://example.org/pears",
        title: "Pears",
        date: "2026-03-08",
        html: "<p>Pick them <em>early</em>.</p>",
    },
    Post { url: "https://example.org/hello", title: "Hello", date: "2026-03-01", html: "<p>A new blog.</p>" },
];

fn atom_feed(posts: &[Post]) -> Result<atom::Feed, Invalid> {
    let mut feed = atom::Feed::builder()
        .id("https://example.org/")
        .title("Orchard notes")
        .author("Example Editor")
        .alternate("https://example.org/")
        .self_link("https://example.org/atom.xml")
        .updated_from_entries();
    for post in posts {
        let entry = atom::Entry::builder().permalink(post.url).title(post.title).updated(post.date);
        feed = feed.entry(entry.content(atom::Content::html(post.html)).build()?);
    }
    feed.build()
}

fn rss_channel(posts: &[Post]) -> Result<rss::Channel, Invalid> {
    let mut channel = rss::Channel::builder()
        .title("Orchard notes")
        .link("https://example.org/")
        .description("What grows here")
        .self_link("https://example.org/rss.xml");
    for post in posts {
        let item = rss::Item::builder().permalink(post.url).title(post.title).pub_date(post.date);
        channel = channel.item(item.description(post.html).build()?);
    }
    channel.build()
}

fn main() -> Result<(), Invalid> {
    let writer = Writer::new().indent(true).cdata(true);
    println!("{}", writer.to_string(&atom_feed(&POSTS)?));
    print!("{}", writer.to_string(&rss_channel(&POSTS)?));
    Ok(())
}

#[test]
fn both_feeds_are_clean_and_show_the_posts() {
    let documents: [feed_xml::Document; 2] = [atom_feed(&POSTS).unwrap().into(), rss_channel(&POSTS).unwrap().into()];
    for document in documents {
        assert_eq!(feed_xml::validate(feed_xml::to_string(&document)).diagnostics(), []);
        let bodies: Vec<_> = document.view().entries().map(|entry| entry.body().unwrap().to_plain()).collect();
        assert_eq!(bodies, ["Pick them early.", "A new blog."]);
    }
}
