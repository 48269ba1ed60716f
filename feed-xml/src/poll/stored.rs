//! The stored form of [`Seen`], which `docs/reference/stored-forms.md` defines.

use feed_model::view::Key;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::marks::{Marks, NONE, Time};
use super::sealed::{self, Sealed, Word};
use super::seen::{Record, Seen};

const RECORD_WORDS: usize = 13;
/// Version 1 lacks the last two words of a record, and has no more flags than the first two.
const OLD_RECORD_WORDS: usize = 11;
const HAS_ID: u64 = 1;
const IS_DELETED: u64 = 2;
const IS_CURRENT: u64 = 4;
/// The nanoseconds of the last change stand above the flags.
const NANOSECONDS_SHIFT: u32 = 32;
const NO_TIME: u64 = i64::MIN as u64;

impl Sealed for Seen {
    const NAME: &str = "Seen";
    const MAGIC: [u8; 7] = *b"seen\0\0\0";
    const VERSION: u8 = 2;

    fn write(&self, words: &mut Vec<Word>) {
        words.reserve(4 + self.records.len() * RECORD_WORDS);
        words.extend([self.memory, self.widest, self.made].map(u64::to_le_bytes));
        for &Record { id, marks, xml, is_deleted, is_current } in &self.records {
            let Marks { handle, has_id, title, body, place, date, print, details, published, changed } = marks;
            let flags = (u64::from(has_id) * HAS_ID)
                | (u64::from(is_deleted) * IS_DELETED)
                | (u64::from(is_current) * IS_CURRENT)
                | changed.map_or(0, |time| u64::from(time.nanoseconds) << NANOSECONDS_SHIFT);
            let changed = changed.map_or(NO_TIME, |time| time.seconds as u64);
            let published = published.map_or(NO_TIME, |seconds| seconds as u64);
            let numbers = [handle, title, body, place, date, print, changed, xml, flags, details, published];
            words.extend(id.to_bytes().as_chunks::<8>().0);
            words.extend(numbers.map(u64::to_le_bytes));
        }
    }

    fn read(version: u8, words: &[Word]) -> Option<Self> {
        let (head, words) = words.split_first_chunk()?;
        let [memory, widest, made] = head.map(u64::from_le_bytes);
        let records = match (version, words.as_chunks(), words.as_chunks()) {
            (2, (records, []), _) => records.iter().map(record).collect(),
            // It does not say where the last fetch ends, but none was longer than the widest.
            (1, _, (records, [])) => {
                records.iter().zip(0..).map(|(it, index)| old_record(it, index < widest)).collect()
            }
            _ => return None,
        };
        Some(Seen { records, memory, widest, made })
    }
}

fn record(&[high, low, ref numbers @ ..]: &[Word; RECORD_WORDS]) -> Record {
    let id = u128::from(u64::from_be_bytes(high)) << 64 | u128::from(u64::from_be_bytes(low));
    let [handle, title, body, place, date, print, changed, xml, flags, details, published] =
        numbers.map(u64::from_le_bytes);
    let seconds = |word| (word != NO_TIME).then_some(word as i64);
    let changed = seconds(changed).map(|seconds| Time { seconds, nanoseconds: (flags >> NANOSECONDS_SHIFT) as u32 });
    let has_id = flags & HAS_ID != 0;
    let record = Record {
        id: Key::from_bytes(id.to_be_bytes()),
        marks: Marks {
            handle,
            has_id,
            title,
            body,
            place,
            date,
            print,
            details,
            published: seconds(published),
            changed,
        },
        xml,
        is_deleted: false,
        is_current: flags & IS_CURRENT != 0,
    };
    if flags & IS_DELETED != 0 { record.deleted() } else { record }
}

fn old_record(old: &[Word; OLD_RECORD_WORDS], is_current: bool) -> Record {
    let mut words = [NONE.to_le_bytes(); RECORD_WORDS];
    words[..OLD_RECORD_WORDS].copy_from_slice(old);
    words[RECORD_WORDS - 1] = NO_TIME.to_le_bytes();
    let record = record(&words);
    Record { is_current: is_current && !record.is_deleted, ..record }
}

impl Serialize for Seen {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        sealed::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Seen {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        sealed::deserialize(deserializer)
    }
}
