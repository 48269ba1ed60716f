//! The stored form of [`Poller`], which `docs/reference/stored-forms.md` defines.

use std::time::{Duration, SystemTime};

use feed_model::Iri;
use http::HeaderValue;
use serde_core::{Deserialize, Deserializer, Serialize, Serializer};

use super::address::Address;
use super::headers::Validators;
use super::poller::{Cached, Detour, Poller};
use super::schedule::Hints;
use crate::poll::Seen;
use crate::poll::sealed::{self, Sealed, Word};

impl Sealed for Poller {
    const NAME: &str = "Poller";
    const MAGIC: [u8; 7] = *b"poller\0";
    const VERSION: u8 = 1;

    fn write(&self, words: &mut Vec<Word>) {
        let mut out = Output(words);
        out.address(&self.address);
        out.optional(self.detour.as_ref(), |out, detour| {
            out.address(&detour.target);
            out.address(&detour.moved);
            out.number(detour.is_permanent.into());
            out.number(detour.count.into());
        });
        out.optional(self.cached.as_ref(), |out, cached| {
            out.bytes(cached.source.as_str().as_bytes());
            out.optional(cached.validators.etag.as_ref().map(HeaderValue::as_bytes), Output::bytes);
            out.optional(cached.validators.last_modified.as_ref().map(HeaderValue::as_bytes), Output::bytes);
            out.optional(cached.max_age.map(|age| age.as_secs()), Output::number);
        });
        out.number(self.hints.interval.as_secs());
        out.number(self.hints.skip_hours);
        out.number(self.hints.skip_days);
        out.number(self.failures.into());
        out.optional(self.next, Output::time);
        words.extend(self.seen.to_words());
    }

    fn read(version: u8, words: &[Word]) -> Option<Self> {
        if version != 1 {
            return None;
        }
        let mut input = Input(words);
        Some(Poller {
            address: input.address()?,
            detour: input.optional(Input::detour)?,
            cached: input.optional(Input::cached)?,
            hints: Hints { interval: input.seconds()?, skip_hours: input.number()?, skip_days: input.number()? },
            failures: input.count()?,
            next: input.optional(Input::time)?,
            seen: Seen::from_bytes(input.0.as_flattened()).ok()?,
        })
    }
}

struct Output<'a>(&'a mut Vec<Word>);

impl Output<'_> {
    fn number(&mut self, number: u64) {
        self.0.push(number.to_le_bytes());
    }

    fn bytes(&mut self, bytes: &[u8]) {
        self.number(bytes.len() as u64);
        for chunk in bytes.chunks(size_of::<Word>()) {
            let mut word = Word::default();
            word[..chunk.len()].copy_from_slice(chunk);
            self.0.push(word);
        }
    }

    fn optional<T>(&mut self, value: Option<T>, write: impl FnOnce(&mut Self, T)) {
        self.number(value.is_some().into());
        if let Some(value) = value {
            write(self, value);
        }
    }

    fn address(&mut self, address: &Address) {
        self.bytes(address.iri.as_str().as_bytes());
        self.bytes(address.login.as_bytes());
    }

    fn time(&mut self, time: SystemTime) {
        let since_1970 = time.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
        self.number(since_1970.as_secs());
        self.number(since_1970.subsec_nanos().into());
    }
}

/// The words that are left. Each method gives `None` if they do not start with its value.
struct Input<'a>(&'a [Word]);

impl<'a> Input<'a> {
    fn number(&mut self) -> Option<u64> {
        self.0.split_off_first().copied().map(u64::from_le_bytes)
    }

    fn count(&mut self) -> Option<u32> {
        self.number()?.try_into().ok()
    }

    fn seconds(&mut self) -> Option<Duration> {
        self.number().map(Duration::from_secs)
    }

    fn bytes(&mut self) -> Option<&'a [u8]> {
        let length = usize::try_from(self.number()?).ok()?;
        let words = self.0.split_off(..length.div_ceil(size_of::<Word>()))?;
        Some(&words.as_flattened()[..length])
    }

    fn text(&mut self) -> Option<&'a str> {
        str::from_utf8(self.bytes()?).ok()
    }

    fn iri(&mut self) -> Option<Iri> {
        self.text()?.parse().ok()
    }

    fn header(&mut self) -> Option<HeaderValue> {
        HeaderValue::from_bytes(self.bytes()?).ok()
    }

    fn optional<T>(&mut self, read: fn(&mut Self) -> Option<T>) -> Option<Option<T>> {
        if self.number()? == 0 { Some(None) } else { read(self).map(Some) }
    }

    fn address(&mut self) -> Option<Address> {
        Some(Address { iri: self.iri()?, login: self.text()?.into() })
    }

    fn detour(&mut self) -> Option<Detour> {
        Some(Detour {
            target: self.address()?,
            moved: self.address()?,
            is_permanent: self.number()? != 0,
            count: self.count()?,
        })
    }

    fn cached(&mut self) -> Option<Cached> {
        Some(Cached {
            source: self.iri()?,
            validators: Validators {
                etag: self.optional(Input::header)?,
                last_modified: self.optional(Input::header)?,
            },
            max_age: self.optional(Input::seconds)?,
        })
    }

    fn time(&mut self) -> Option<SystemTime> {
        SystemTime::UNIX_EPOCH.checked_add(self.seconds()?)?.checked_add(Duration::from_nanos(self.number()?))
    }
}

impl Serialize for Poller {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        sealed::serialize(self, serializer)
    }
}

impl<'de> Deserialize<'de> for Poller {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        sealed::deserialize(deserializer)
    }
}
