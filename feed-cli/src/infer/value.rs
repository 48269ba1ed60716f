//! The narrowest type that every sample of a value survives.

use feed_xml::__private::text::{first_chars, trim};
use feed_xml::ext::{Date, RssDate};
use feed_xml::{Email, Iri, MediaType, Timestamp, XmlValue, with};

use super::naming::snake;

/// A type that a value may have.
pub struct ValueType {
    /// Its path, as the generated code spells it.
    pub path: &'static str,
    /// The module of `feed_xml::with` that spells it.
    pub with: Option<&'static str>,
    /// Whether trimmed text is read and written back the same.
    fits: fn(&str) -> bool,
}

impl ValueType {
    /// Whether the path starts in `feed_xml`.
    pub fn is_ours(&self) -> bool {
        matches!(self.path, "Timestamp" | "Iri" | "Email" | "MediaType") || self.path.starts_with("ext::")
    }

    /// Whether a version, an id or a code can look like it.
    fn may_be_code(&self) -> bool {
        matches!(self.path, "u32" | "u64" | "i64" | "f64" | "ext::Date" | "Iri")
    }
}

const fn plain(path: &'static str, fits: fn(&str) -> bool) -> ValueType {
    ValueType { path, with: None, fits }
}

fn survives<T: XmlValue>(text: &str) -> bool {
    T::from_xml(text).and_then(|value| value.to_xml()).is_ok_and(|written| written == text)
}

/// Any two words around a colon are an IRI, and around a slash a media type, so the first must be a known one.
fn starts_with_any(text: &str, starts: &str) -> bool {
    starts.split(' ').any(|start| text.starts_with(start))
}

/// Twelve digits are more likely a barcode than an amount.
fn is_amount<T: XmlValue>(text: &str) -> bool {
    text.bytes().take_while(u8::is_ascii_digit).count() < 12 && survives::<T>(text)
}

/// Whether a value of this name is a version, an id or a code. The next one may be `1.10` or `007`, however much the
/// samples look like numbers.
fn is_code(name: &str) -> bool {
    const WORDS: &str = "id ids guid uuid key hash version ver build revision release code number no serial \
        gtin isbn issn ean upc asin sku mpn barcode imdb zip postcode phone fax";
    const ENDINGS: [&str; 3] = ["id", "version", "code"];
    const AMOUNTS: [&str; 5] = ["count", "total", "size", "length", "date"];
    let name = snake(name);
    let words: Vec<_> = name.split('_').map(|word| word.trim_end_matches(|c: char| c.is_ascii_digit())).collect();
    let last = words.last().copied().unwrap_or_default();
    // As in `tvdbid` and `countrycode`.
    let has_ending = ENDINGS.iter().any(|ending| last.ends_with(ending));
    !AMOUNTS.contains(&last) && (has_ending || WORDS.split(' ').any(|word| words.contains(&word)))
}

const TEXT: &ValueType = &plain("String", |_| true);

/// The narrower ones first.
const TYPES: [ValueType; 13] = [
    plain("bool", survives::<bool>),
    ValueType { path: "bool", with: Some("yes_no"), fits: |text| matches!(text, "yes" | "no") },
    plain("u32", survives::<u32>),
    plain("u64", is_amount::<u64>),
    plain("i64", is_amount::<i64>),
    // `NaN` and `inf` are more likely words.
    plain("f64", |text| text.ends_with(|c: char| c.is_ascii_digit()) && is_amount::<f64>(text)),
    plain("Timestamp", survives::<Timestamp>),
    plain("ext::Date", survives::<Date>),
    plain("ext::RssDate", survives::<RssDate>),
    ValueType {
        path: "std::time::Duration",
        with: Some("clock"),
        fits: |text| with::clock::from_xml(text).is_ok_and(|time| with::clock::to_xml(&time) == text),
    },
    plain("Iri", |text| starts_with_any(text, "http:// https:// ftp:// urn: tag: mailto:") && survives::<Iri>(text)),
    plain("Email", survives::<Email>),
    plain("MediaType", |text| {
        starts_with_any(text, "application/ audio/ image/ text/ video/") && survives::<MediaType>(text)
    }),
];

/// What the samples of one value have shown.
#[derive(Clone, Default)]
pub struct Values {
    count: usize,
    has_blank: bool,
    /// For each of [`TYPES`], whether a sample that is not blank has failed it.
    is_ruled_out: [bool; TYPES.len()],
    /// The start of the first sample that is not blank.
    example: Option<String>,
}

impl Values {
    pub fn observe(&mut self, text: &str) {
        const SHOWN: usize = 40;
        let text = trim(text);
        self.count += 1;
        if text.is_empty() {
            self.has_blank = true;
            return;
        }
        for (is_ruled_out, candidate) in self.is_ruled_out.iter_mut().zip(&TYPES) {
            *is_ruled_out = *is_ruled_out || !(candidate.fits)(text);
        }
        self.example.get_or_insert_with(|| match first_chars(text, SHOWN) {
            start if start.len() < text.len() => format!("{start}…"),
            _ => text.into(),
        });
    }

    pub fn merge(&mut self, other: Values) {
        self.count += other.count;
        self.has_blank |= other.has_blank;
        self.is_ruled_out.iter_mut().zip(other.is_ruled_out).for_each(|(ours, theirs)| *ours |= theirs);
        self.example = self.example.take().or(other.example);
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn has_text(&self) -> bool {
        self.example.is_some()
    }

    pub fn example(&self) -> Option<&str> {
        self.example.as_deref()
    }

    /// The type of an attribute or a plain child. A blank one would be dropped by any type but text.
    pub fn value_type(&self, name: &str) -> &'static ValueType {
        if self.has_blank { TEXT } else { self.narrowest(name) }
    }

    /// The type of the text beside attributes, and whether it is optional: there, nothing is lost with a blank.
    pub fn text_type(&self, name: &str) -> (&'static ValueType, bool) {
        let narrowest = self.narrowest(name);
        (narrowest, self.has_blank && narrowest.path != TEXT.path)
    }

    fn narrowest(&self, name: &str) -> &'static ValueType {
        let fitting = TYPES.iter().zip(self.is_ruled_out).find(|(_, is_ruled_out)| !is_ruled_out);
        match fitting {
            // A value that was always null rules out nothing.
            _ if !self.has_text() => TEXT,
            // `IsLatestVersion` is no version, and neither is a date in `releaseTime`.
            Some((fitting, _)) if fitting.may_be_code() && is_code(name) => TEXT,
            Some((fitting, _)) => fitting,
            None => TEXT,
        }
    }
}
