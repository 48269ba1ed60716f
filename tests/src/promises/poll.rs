//! What polling promises. The stored form is taken apart here by its definition in `docs/reference/stored-forms.md`.

use feed_xml::Parser;
use feed_xml::poll::Seen;

use super::assert_same;

const HEAD_WORDS: usize = 4;
const RECORD_WORDS: usize = 13;
/// The word of a record that has the digest of the entry's XML.
const XML_WORD: usize = 9;

/// `seen` after a change to the words of its stored form, with the checksum mended.
fn with_words(seen: &Seen, change: impl FnOnce(&mut [u64])) -> postcard::Result<Seen> {
    let stored = postcard::to_allocvec(seen).unwrap();
    let bytes: &[u8] = postcard::from_bytes(&stored).unwrap();
    let mut words: Vec<_> = bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes).collect();
    words.pop();
    change(&mut words);
    words.push(words.iter().fold(0, |sum: u64, word| (sum.rotate_left(29) ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15)));
    let bytes: Vec<_> = words.into_iter().flat_map(u64::to_le_bytes).collect();
    postcard::from_bytes(&postcard::to_allocvec(&bytes).unwrap())
}

/// `seen` without the digests by which a poll skips entries.
fn without_xml(seen: &Seen) -> Seen {
    with_words(seen, |words| words[HEAD_WORDS..].chunks_mut(RECORD_WORDS).for_each(|record| record[XML_WORD] = 0))
        .unwrap()
}

fn survives_storage(seen: &Seen) {
    assert_eq!(&serde_json::from_str::<Seen>(&serde_json::to_string(seen).unwrap()).unwrap(), seen);
    assert_eq!(&postcard::from_bytes::<Seen>(&postcard::to_allocvec(seen).unwrap()).unwrap(), seen);
}

/// A poll that skips entries gives what one that reads them all does, and the same fetch again gives nothing.
pub fn polls_the_same(parser: &Parser, fetches: &[impl AsRef<[u8]>]) {
    let mut seen = Seen::new().max_past_entries(3);
    for fetch in fetches {
        let before = seen.clone();
        let mut plain_seen = without_xml(&seen);
        let (poll, plain) = match (parser.poll(fetch, &mut seen), parser.poll(fetch, &mut plain_seen)) {
            (Ok(poll), Ok(plain)) => (poll, plain),
            (poll, plain) => {
                assert_eq!(
                    plain.as_ref().err().map(|error| error.code()),
                    parser.parse(fetch).err().map(|error| error.code())
                );
                // Entries that are skipped do not count towards the limits.
                assert!(plain.is_err() && (poll.is_ok() || seen == before));
                continue;
            }
        };
        assert_same("the changes", &poll.changes().collect::<Vec<_>>(), &plain.changes().collect());
        assert_same("the head", &poll.head(), &plain.head());
        assert_eq!(poll.is_truncated(), plain.is_truncated());
        assert_eq!(poll.current_ids(), plain.current_ids());
        assert_same("the damage", &poll.damage(), &plain.damage());
        assert_eq!(without_xml(&seen), without_xml(&plain_seen));
        survives_storage(&seen);

        let mut ids: Vec<_> = poll.changes().map(|change| change.id()).collect();
        ids.sort();
        assert!(ids.windows(2).all(|pair| pair[0] != pair[1]), "two changes share an id");
        assert_eq!(parser.poll(fetch, &mut seen.clone()).unwrap().changes().collect::<Vec<_>>(), []);
    }
}

/// Any bytes are refused as a stored `Seen`, or give one that works. So does a real one that they have rearranged.
pub fn any_stored_seen_works(bytes: &[u8]) {
    let feed = |ids: &[u8]| {
        let item = |id: &u8| format!("<item><guid>{}</guid><title>{id}</title></item>", id % 5);
        let gone = "<at:deleted-entry xmlns:at='http://purl.org/atompub/tombstones/1.0' ref='3'/>";
        format!("<rss><channel>{gone}{}</channel></rss>", ids.iter().map(item).collect::<String>())
    };
    let mut real = Seen::new();
    Parser::new().poll(feed(&[0, 1, 2, 3, 4, 9]), &mut real).unwrap();
    let rearranged = with_words(&real, |words| {
        for &[to, from, how] in bytes.as_chunks().0 {
            let word = [words[usize::from(from) % words.len()], from.into(), !u64::from(from)][usize::from(how % 3)];
            words[usize::from(to) % words.len()] = word;
        }
    });
    for mut seen in
        [rearranged.ok(), postcard::from_bytes(bytes).ok(), serde_json::from_slice(bytes).ok()].into_iter().flatten()
    {
        for ids in [&[0, 1, 2, 3, 4, 9], &bytes[..bytes.len().min(8)]] {
            survives_storage(&seen);
            let poll = Parser::new().poll(feed(ids), &mut seen).unwrap();
            assert!(poll.changes().filter_map(|change| change.entry()).all(|entry| entry.title().is_some()));
        }
    }
}
