//! Generated histories of a feed. A publisher that knows which entry is which says what each poll must give.

use std::collections::HashMap;

use feed_xml::Parser;
use feed_xml::ext::podcast;
use feed_xml::poll::{ChangeKind, Seen};
use feed_xml::view::Key;
use proptest::prelude::*;
use proptest::sample::Index;

use super::X;

/// What the publisher does between two fetches.
#[derive(Clone, Debug)]
enum Step {
    Add,
    /// Posts an entry's text and link again, under a new id and date. The old one may leave.
    Repeat(Index, bool),
    EditTitle(Index),
    EditTranscript(Index),
    Comment(Index),
    Drop(Index),
    Restore(Index),
    Swap(Index, Index),
    ChangeIds,
    /// Changes every id and every link.
    MoveSite,
    /// Gives a prefix another namespace, which changes what the same XML of each entry says.
    Rebind,
}

#[derive(Clone, Default)]
struct Post {
    /// Which entry it truly is. It is in markup that no poll looks at.
    number: usize,
    text: usize,
    id: usize,
    site: usize,
    title: usize,
    transcript: usize,
    comments: usize,
}

#[derive(Default)]
struct Publisher {
    posts: Vec<Post>,
    dropped: Vec<Post>,
    is_podcast: bool,
    /// Counts up, for values that no entry has had.
    clock: usize,
}

impl Publisher {
    fn take(&mut self, step: &Step) {
        self.clock += 1;
        let (now, count) = (self.clock, self.posts.len());
        match step {
            Step::Add => self.posts.insert(0, Post { number: now, text: now, ..Post::default() }),
            Step::Rebind => self.is_podcast = !self.is_podcast,
            Step::Restore(_) if self.dropped.is_empty() => {}
            Step::Restore(at) => self.posts.push(self.dropped.remove(at.index(self.dropped.len()))),
            _ if count == 0 => {}
            Step::Repeat(at, leaves) => {
                let again = Post { number: now, ..self.posts[at.index(count)].clone() };
                if *leaves {
                    self.posts.remove(at.index(count));
                }
                self.posts.insert(0, again);
            }
            Step::EditTitle(at) => self.posts[at.index(count)].title = now,
            Step::EditTranscript(at) => self.posts[at.index(count)].transcript = now,
            Step::Comment(at) => self.posts[at.index(count)].comments += 1,
            Step::Drop(at) => self.dropped.push(self.posts.remove(at.index(count))),
            Step::Swap(one, other) => self.posts.swap(one.index(count), other.index(count)),
            Step::ChangeIds => self.posts.iter_mut().for_each(|post| post.id = now),
            // One entry that moves cannot be told from a second posting.
            Step::MoveSite if count == 1 => {}
            Step::MoveSite => {
                for post in &mut self.posts {
                    post.id = now;
                    post.site = now;
                }
            }
        }
    }

    fn feed(&self, is_atom: bool) -> String {
        let entry = |&Post { number, text, id, site, title, transcript, comments }: &Post| {
            let (id, link) = (format!("urn:example:{id}:{number}"), format!("https://example.org/{site}/{text}"));
            let date = format!("2026-03-01T00:{number:02}:00Z");
            let rest = format!(
                "<title>Story {text}.{title}</title><p:transcript url='/{transcript}' type='text/vtt'/>\
                <slash:comments>{comments}</slash:comments><x:number>{number}</x:number>"
            );
            if is_atom {
                format!(
                    "<entry><id>{id}</id><link href='{link}'/><updated>{date}</updated><summary>{text}</summary>{rest}</entry>\n"
                )
            } else {
                format!(
                    "<item><guid>{id}</guid><link>{link}</link><pubDate>{date}</pubDate><description>{text}</description>{rest}</item>\n"
                )
            }
        };
        let entries: String = self.posts.iter().map(entry).collect();
        let namespace = if self.is_podcast { podcast::NAMESPACE } else { "urn:example:other" };
        let names = format!("xmlns:p='{namespace}' xmlns:x='{X}' xmlns:slash='http://purl.org/rss/1.0/modules/slash/'");
        if is_atom {
            format!("<feed xmlns='http://www.w3.org/2005/Atom' {names}>{entries}</feed>")
        } else {
            format!("<rss {names}><channel>{entries}</channel></rss>")
        }
    }

    /// What a reader must be told of when it changes.
    fn values(&self, post: &Post) -> (usize, usize, Option<usize>) {
        (post.site, post.title, self.is_podcast.then_some(post.transcript))
    }
}

fn step() -> impl Strategy<Value = Step> {
    let at = any::<Index>;
    prop_oneof![
        4 => Just(Step::Add),
        2 => (at(), any::<bool>()).prop_map(|(at, leaves)| Step::Repeat(at, leaves)),
        1 => at().prop_map(Step::EditTitle),
        1 => at().prop_map(Step::EditTranscript),
        1 => at().prop_map(Step::Comment),
        1 => at().prop_map(Step::Drop),
        1 => at().prop_map(Step::Restore),
        1 => (at(), at()).prop_map(|(one, other)| Step::Swap(one, other)),
        1 => Just(Step::ChangeIds),
        1 => Just(Step::MoveSite),
        1 => Just(Step::Rebind),
    ]
}

proptest! {
    #![proptest_config(feed_tests::seeded(128))]

    /// A step may be followed by a download that is cut short, before the whole one.
    #[test]
    fn each_entry_is_new_exactly_once_and_each_edit_is_told(
        is_atom: bool,
        history in prop::collection::vec((step(), prop::option::weighted(0.2, any::<Index>())), 1..16),
    ) {
        let mut publisher = Publisher::default();
        let mut seen = Seen::new();
        let mut known = HashMap::new();
        let mut ids = HashMap::<usize, Key>::new();
        for (step, cut) in &history {
            publisher.take(step);
            let mut expected = Vec::new();
            for post in &publisher.posts {
                match known.insert(post.number, publisher.values(post)) {
                    None => expected.push((ChangeKind::New, post.number)),
                    Some(before) if before != publisher.values(post) => expected.push((ChangeKind::Edited, post.number)),
                    Some(_) => {}
                }
            }

            let feed = publisher.feed(is_atom);
            let part = cut.map(|cut| Parser::new().poll(&feed[..cut.index(feed.len())], &mut seen));
            let whole = Parser::new().poll(&feed, &mut seen).unwrap();
            let mut told = Vec::new();
            for change in part.iter().flatten().chain([&whole]).flat_map(|poll| poll.changes()) {
                let number = change.entry().unwrap().markup().element(X, "number").unwrap().text().parse().unwrap();
                prop_assert_eq!(*ids.entry(number).or_insert(change.id()), change.id());
                told.push((change.kind(), number));
            }
            told.sort_by_key(|&(_, number)| number);
            expected.sort_by_key(|&(_, number)| number);
            prop_assert_eq!(told, expected, "after {:?}", step);
            let current: Vec<_> = publisher.posts.iter().map(|post| ids[&post.number]).collect();
            prop_assert_eq!(whole.current_ids(), current);
            seen = postcard::from_bytes(&postcard::to_allocvec(&seen).unwrap()).unwrap();
        }
    }
}
