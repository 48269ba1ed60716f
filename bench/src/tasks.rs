//! What is measured, and how each library does it.
//!
//! A job starts from bytes (to write, from the library's own model) and drops what it made before it returns.

use std::hint::black_box;
use std::sync::LazyLock;

use feed_xml::ext::{itunes, podcast};
use feed_xml::{Document, Parser, Typed, Writer};

use crate::feeds::{Feed, Kind};
use crate::yaserde_model;

/// Does the work once. A reading job gives the number of entries that it found.
pub type Job<'a> = Box<dyn Fn() -> Option<usize> + 'a>;

pub struct Contender {
    pub name: &'static str,
    kinds: &'static [Kind],
    /// Whether it is shown for scale only, so that its failures keep no file from the others.
    is_aside: bool,
    prepare: fn(&Feed) -> Option<Job<'_>>,
}

impl Contender {
    /// The job for `feed`, if it succeeds.
    fn job<'a>(&self, feed: &'a Feed) -> Option<Job<'a>> {
        (self.prepare)(feed).filter(|job| job() == Some(feed.entries))
    }

    const fn aside(self) -> Self {
        Contender { is_aside: true, ..self }
    }
}

pub struct Task {
    pub name: &'static str,
    kinds: &'static [Kind],
    applies: fn(&Feed) -> bool,
    /// The first is ours.
    contenders: &'static [Contender],
}

/// The work of one task in one format.
pub struct Heat<'a> {
    pub kind: Kind,
    pub contenders: Vec<&'static Contender>,
    /// The feeds that all can do, each with a job for each contender. Only one that is aside may lack it.
    pub feeds: Vec<(&'a Feed, Vec<Option<Job<'a>>>)>,
    /// The feeds that the task applies to.
    pub candidates: usize,
}

impl Task {
    pub fn heats<'a>(&self, feeds: &'a [Feed], with_asides: bool) -> impl Iterator<Item = Heat<'a>> {
        let heat = move |&kind: &Kind| {
            let takes_part = |one: &&Contender| one.kinds.contains(&kind) && (with_asides || !one.is_aside);
            let contenders: Vec<_> = self.contenders.iter().filter(takes_part).collect();
            let candidates: Vec<_> = feeds.iter().filter(|feed| feed.kind == kind && (self.applies)(feed)).collect();
            let jobs = |&feed: &&'a Feed| {
                let job = |one: &&Contender| one.job(feed).map(Some).or(one.is_aside.then_some(None));
                Some((feed, contenders.iter().map(job).collect::<Option<_>>()?))
            };
            let feeds = candidates.iter().filter_map(jobs).collect();
            Heat { kind, contenders, feeds, candidates: candidates.len() }
        };
        self.kinds.iter().map(heat).filter(|heat| !heat.feeds.is_empty())
    }

    /// Our job for each feed that the task applies to.
    pub fn ours<'a>(&self, feeds: &'a [Feed]) -> impl Iterator<Item = (&'a Feed, Job<'a>)> {
        let feeds = feeds.iter().filter(|feed| self.kinds.contains(&feed.kind) && (self.applies)(feed));
        feeds.filter_map(|feed| Some((feed, self.contenders[0].job(feed)?)))
    }
}

const ANY: &[Kind] = &Kind::ALL;
const RSS: &[Kind] = &[Kind::Rss, Kind::Rdf];
const ATOM: &[Kind] = &[Kind::Atom];
const XML: &[Kind] = &[Kind::Rss, Kind::Rdf, Kind::Atom];
const RSS_AND_ATOM: &[Kind] = &[Kind::Rss, Kind::Atom];

/// A contender that reads with `$read`, hands the result to `$then`, and drops it.
macro_rules! reads {
    ($name:literal, $kinds:expr, $read:expr, $then:expr) => {
        Contender {
            name: $name,
            kinds: $kinds,
            is_aside: false,
            prepare: |feed| Some(Box::new(|| black_box(&$read(black_box(&feed.bytes[..]))).as_ref().map($then))),
        }
    };
}

/// A contender that reads with `$read` beforehand, then writes with `$write` and drops the output.
macro_rules! writes {
    ($name:literal, $kinds:expr, $read:expr, $write:expr) => {
        Contender {
            name: $name,
            kinds: $kinds,
            is_aside: false,
            prepare: |feed| {
                let model = $read(&feed.bytes)?;
                Some(Box::new(move || black_box(black_box(Some(&model)).and_then($write)).map(|_| feed.entries)))
            },
        }
    };
}

/// Our contender that reads, then looks at each entry through the view.
macro_rules! views {
    ($look:expr) => {
        reads!("feed-xml", ANY, lenient, |parsed| visit(parsed.document().view().entries(), $look))
    };
}

/// Our contender that hands the bytes to `$run`, whose result does not tell the number of entries.
macro_rules! runs {
    ($run:expr) => {
        Contender {
            name: "feed-xml",
            kinds: ANY,
            is_aside: false,
            prepare: |feed| {
                Some(Box::new(|| {
                    _ = black_box($run(black_box(&feed.bytes[..])));
                    Some(feed.entries)
                }))
            },
        }
    };
}

const OURS: Contender = reads!("feed-xml", ANY, lenient, |parsed| count(parsed.document()));
const READ_RSS: Contender = reads!("rss", RSS, rss, |channel| channel.items.len());
const READ_ATOM: Contender = reads!("atom_syndication", ATOM, atom, |feed| feed.entries.len());
const READ_FEED_RS: Contender = reads!("feed-rs", ANY, feed_rs, |feed| feed.entries.len());
const READ_FEEDPARSER: Contender = reads!("feedparser-rs", ANY, feedparser, |feed| feed.entries.len());
const FLOOR: Contender = Contender {
    name: "the floor",
    kinds: ANY,
    is_aside: true,
    prepare: |feed| Some(Box::new(|| black_box(floor(black_box(&feed.bytes))).map(|_| feed.entries))),
};

pub const READ: Task = Task {
    name: "read",
    kinds: ANY,
    applies: |_| true,
    contenders: &[
        OURS,
        READ_RSS,
        READ_ATOM,
        READ_FEED_RS,
        READ_FEEDPARSER,
        reads!("yaserde", &[Kind::Rss], yaserde::<yaserde_model::Rss>, |rss| rss.channel.items.len()).aside(),
        reads!("yaserde", ATOM, yaserde::<yaserde_model::Feed>, |feed| feed.entries.len()).aside(),
        FLOOR,
    ],
};

const STRICT: Task = Task {
    name: "strict",
    kinds: ANY,
    applies: |feed| strict(&feed.bytes).is_some(),
    contenders: &[reads!("feed-xml", ANY, strict, count), READ_RSS, READ_ATOM, READ_FEED_RS, READ_FEEDPARSER],
};

/// Title, link, date and body of every entry. `rss` keeps a date as text, and is not asked to parse it.
const VIEW: Task = Task {
    name: "view",
    kinds: ANY,
    applies: |_| true,
    contenders: &[
        views!(|e| (e.title(), e.link(), e.date(), e.body())),
        reads!("rss", RSS, rss, |channel| {
            visit(channel.items(), |i| (i.title(), i.link(), i.pub_date(), i.content().or(i.description())))
        }),
        reads!("atom_syndication", ATOM, atom, |feed| {
            visit(feed.entries(), |e| {
                (e.title(), e.links().iter().find(|link| link.rel == "alternate"), e.published, atom_body(e))
            })
        }),
        reads!("feed-rs", ANY, feed_rs, |feed| {
            visit(&feed.entries, |e| (&e.title, e.links.first(), e.published.or(e.updated), &e.content, &e.summary))
        }),
        reads!("feedparser-rs", ANY, feedparser, |feed| {
            visit(&feed.entries, |e| (&e.title, &e.link, e.published.or(e.updated), e.content.first(), &e.summary))
        }),
    ],
};

/// The iTunes tags of the show and of every episode: typed by us, as text by `rss`.
const PODCAST: Task = Task {
    name: "podcast",
    kinds: &[Kind::Rss],
    applies: |feed| rss(&feed.bytes).is_some_and(|channel| channel.items.iter().any(|item| item.itunes_ext.is_some())),
    contenders: &[
        reads!("feed-xml", RSS, lenient, |parsed| {
            let Document::Rss(channel) = parsed.document() else { return 0 };
            black_box(channel.extension_lossy::<itunes::Show>());
            visit(channel.items(), |item| item.extension_lossy::<itunes::Episode>())
        }),
        reads!("rss", RSS, rss, |channel| visit(channel.items(), |item| item.itunes_ext())),
    ],
};

/// A typed feed, against what a program would do without one.
const TYPED: Task = Task {
    name: "typed",
    contenders: &[
        reads!("feed-xml", RSS, typed, |podcast| podcast.entries().len()),
        reads!("parse and a loop", RSS, lenient, |parsed| {
            let Document::Rss(channel) = parsed.document() else { return 0 };
            _ = black_box(channel.extension::<itunes::Show>());
            visit(channel.items(), |item| (item.extension::<itunes::Episode>(), item.extension::<podcast::Episode>()))
        }),
    ],
    ..PODCAST
};

/// The body of every entry as safe HTML. The peers share one ammonia builder.
const SAFE: Task = Task {
    name: "safe",
    kinds: XML,
    applies: |_| true,
    contenders: &[
        views!(|e| e.body().map(|body| body.to_safe_html())),
        reads!("rss", RSS, rss, |channel| visit(channel.items(), |i| i.content().or(i.description()).map(clean))),
        reads!("atom_syndication", ATOM, atom, |feed| visit(feed.entries(), |e| atom_body(e).map(clean))),
    ],
};

/// A task that no peer has, so they and `parse` only read the feed, for scale.
macro_rules! unmatched {
    ($name:literal, $ours:expr) => {
        Task {
            name: $name,
            kinds: XML,
            applies: |_| true,
            contenders: &[$ours, Contender { name: "parse alone", ..OURS }, READ_RSS, READ_ATOM],
        }
    };
}

const KEY: Task = unmatched!("key", views!(|e| e.key()));
const FINGERPRINT: Task = unmatched!("fingerprint", views!(|e| e.fingerprint()));
const PLAIN: Task = unmatched!("plain", views!(|e| e.body().map(|body| body.to_plain())));
const VALIDATE: Task = unmatched!("validate", runs!(feed_xml::validate));
const EDITOR: Task = unmatched!("editor", runs!(retitle));

/// We poll a feed that has gained one entry. The peers only read it.
const POLL: Task = Task {
    name: "poll",
    kinds: XML,
    applies: |feed| feed.entries >= 10,
    contenders: &[
        Contender { name: "feed-xml", kinds: ANY, is_aside: false, prepare: crate::poll::job },
        READ_RSS,
        READ_ATOM,
    ],
};

const WRITE: Task = Task {
    name: "write",
    kinds: RSS_AND_ATOM,
    applies: |_| true,
    contenders: &[
        writes!("feed-xml", ANY, lenient, |parsed| Some(feed_xml::to_string(parsed.document()))),
        writes!("rss", RSS, rss, |channel| channel.write_to(Vec::new()).ok()),
        writes!("atom_syndication", ATOM, atom, |feed| feed.write_to(Vec::new()).ok()),
    ],
};

/// As `rss` does by default, we write HTML as CDATA.
const WRITE_CDATA: Task = Task {
    name: "write-cdata",
    contenders: &[
        writes!("feed-xml", ANY, lenient, |parsed| Some(Writer::new().cdata(true).to_string(parsed.document()))),
        writes!("rss", RSS, rss, |channel| channel.write_to(Vec::new()).ok()),
        writes!("atom_syndication", ATOM, atom, |feed| feed.write_to(Vec::new()).ok()),
    ],
    ..WRITE
};

pub const ALL: [Task; 14] =
    [READ, STRICT, VIEW, PODCAST, TYPED, SAFE, POLL, KEY, FINGERPRINT, PLAIN, VALIDATE, EDITOR, WRITE, WRITE_CDATA];

fn visit<E, T>(entries: impl IntoIterator<Item = E>, look: impl Fn(E) -> T) -> usize {
    entries.into_iter().fold(0, |count, entry| {
        black_box(look(entry));
        count + 1
    })
}

fn count(document: &Document) -> usize {
    match document {
        Document::Atom(feed) => feed.entries().len(),
        Document::Rss(channel) => channel.items().len(),
        Document::Rdf(channel) => channel.items().len(),
        other => other.view().entries().len(),
    }
}

fn lenient(bytes: &[u8]) -> Option<feed_xml::Parsed> {
    feed_xml::parse(bytes).ok()
}

type Podcast = Typed<feed_xml::rss::Channel, itunes::Show, (itunes::Episode, Option<podcast::Episode>)>;

fn typed(bytes: &[u8]) -> Option<Podcast> {
    Parser::new().parse_typed(bytes).ok()
}

fn strict(bytes: &[u8]) -> Option<Document> {
    feed_xml::from_slice(bytes).ok()
}

/// The smallest edit, from bytes to bytes.
fn retitle(bytes: &[u8]) -> Vec<u8> {
    let mut editor = Parser::new().edit(bytes).expect("only feeds are loaded");
    editor.document_mut().set_title("Example").expect("every format takes this title");
    editor.to_bytes()
}

fn clean(html: &str) -> String {
    static AMMONIA: LazyLock<ammonia::Builder> = LazyLock::new(ammonia::Builder::default);
    AMMONIA.clean(html).to_string()
}

fn atom_body(entry: &atom_syndication::Entry) -> Option<&str> {
    entry.content().and_then(|content| content.value()).or(entry.summary().map(|text| text.as_str()))
}

fn rss(bytes: &[u8]) -> Option<rss::Channel> {
    rss::Channel::read_from(bytes).ok()
}

fn atom(bytes: &[u8]) -> Option<atom_syndication::Feed> {
    atom_syndication::Feed::read_from(bytes).ok()
}

/// It sanitizes only with a feature, which is off.
fn feed_rs(bytes: &[u8]) -> Option<feed_rs::model::Feed> {
    feed_rs::parser::parse(bytes).ok()
}

fn feedparser(bytes: &[u8]) -> Option<feedparser_rs::ParsedFeed> {
    // It makes room for `max_entries` up front, so the limits are raised only for a feed that needs it.
    let mut limits = feedparser_rs::ParserLimits::default();
    limits.max_entries = limits.max_entries.max(bytes.len() / 800);
    limits.max_feed_size_bytes = limits.max_feed_size_bytes.max(bytes.len());
    let options = feedparser_rs::ParseOptions { sanitize_html: false, resolve_relative_uris: false, limits };
    feedparser_rs::parse_with_options(bytes, &options).ok()
}

fn yaserde<T: yaserde::YaDeserialize>(bytes: &[u8]) -> Option<T> {
    yaserde::de::from_reader(bytes).ok()
}

/// The least that a reader must do: check the UTF-8, find the markup and copy the text.
fn floor(bytes: &[u8]) -> Option<(usize, String)> {
    let text = str::from_utf8(bytes).ok()?;
    Some((memchr::memchr2_iter(b'<', b'&', bytes).count(), text.to_owned()))
}
