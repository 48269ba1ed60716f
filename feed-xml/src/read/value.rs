//! Each kind of value: how it is read, and how it is respelled when it is wrong but clear.

use std::borrow::Cow;

use feed_model::__private::notes::Field;
use feed_model::__private::read::{
    Dialect, Host, LooseDate, read_rfc822, resolve_text, respell, text_with_type_parameters,
};
use feed_model::__private::text::{push_quoted, quoted, string, trim};
use feed_model::__private::write::push_rfc3339;
use feed_model::atom::Rel;
use feed_model::markup::Element;
use feed_model::rss::{Channel, Contact, Day, Version};
use feed_model::{Code, Email, Iri, IriRef, LanguageTag, MediaType, Timestamp, Uri, XmlString};

use super::{Reader, repeated};
use crate::report::BadValue;

impl BadValue {
    #[cold]
    pub fn new(code: Code, message: impl Into<String>) -> Self {
        BadValue { code, message: message.into() }
    }

    /// The section that states the rule, on a child or attribute of `host`.
    pub(super) fn spec(&self, host: &Host) -> &'static str {
        match host.dialect {
            Dialect::Atom if self.code == Code::INVALID_DATE => "RFC 4287, 3.3",
            _ if [Code::INVALID_DATE, Code::WRONG_WEEKDAY].contains(&self.code) => "RFC 822, 5",
            _ if self.code == Code::ODD_DATE => "RSS Best Practices Profile, 3.2",
            Dialect::Rss if [Code::INVALID_IRI, Code::IRI_FOR_URL].contains(&self.code) => "RSS 2.0, Comments",
            _ => host.spec,
        }
    }
}

pub(super) trait Value: Sized {
    /// Whether a part of it is still worth having.
    const IS_TEXT: bool = false;

    fn parse(text: &str, dialect: Dialect) -> Result<Self, BadValue>;

    /// RSS lets white space stand around the value of an element. Atom does not (RFC 4287, 3).
    #[inline(always)]
    fn from_content(text: &str, dialect: Dialect) -> Result<Self, BadValue> {
        Self::parse(if Self::IS_TEXT || dialect == Dialect::Atom { text } else { trim(text) }, dialect)
    }

    /// What `text` clearly means, with the repair to report.
    fn respell(text: &str, reader: &mut Reader<'_>) -> Option<(Self, String)> {
        Some((Self::parse(text.trim(), reader.state.dialect).ok()?, "removed the white space".into()))
    }

    /// Whether it says nothing, so that a second one of its name is read in its place.
    fn is_blank(&self) -> bool {
        false
    }

    /// Adds to a fault why it could not be mended.
    fn explain(_text: &str, fault: BadValue) -> BadValue {
        fault
    }

    /// The text that a publisher meant by an element that may have attributes and children.
    fn text_of(element: &Element) -> String {
        text_in(element)
    }

    /// The name that belongs in `dc:creator`, of an element that is no value for `field`.
    fn creator(_field: Field, _element: &Element) -> Option<XmlString> {
        None
    }
}

fn read_as<T: std::fmt::Display>(value: T) -> (T, String) {
    let repair = reading(&value.to_string());
    (value, repair)
}

fn reading(shown: &str) -> String {
    let mut repair = String::with_capacity(80);
    repair.push_str("read as ");
    push_quoted(&mut repair, shown);
    repair
}

/// Implements [`Value`] through `FromStr`, with the spellings to try or the function that tries them.
macro_rules! parsed {
    ($type:ty, |$text:ident| $spellings:expr) => {
        parsed!($type, with |$text: &str| $spellings.into_iter().find_map(|spelling| spelling.parse().ok()));
    };
    ($type:ty, with $respell:expr) => {
        impl Value for $type {
            #[inline(always)]
            fn parse(text: &str, _: Dialect) -> Result<Self, BadValue> {
                Ok(text.parse()?)
            }

            fn respell(text: &str, _: &mut Reader<'_>) -> Option<(Self, String)> {
                $respell(text.trim()).map(read_as)
            }
        }
    };
}

parsed!(Iri, |text| [text]);
parsed!(IriRef, |text| IriRef::escape(text).ok().map(String::from));
parsed!(Rel, |text| [if text.is_empty() { "alternate" } else { text }]);
parsed!(LanguageTag, with respell::language);
parsed!(MediaType, with respell::media_type);
parsed!(Email, with respell::email);
parsed!(Day, |text| {
    let days = ["Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"];
    days.into_iter().find(|day| day.eq_ignore_ascii_case(text) || day[..3].eq_ignore_ascii_case(text))
});
parsed!(Version, |text| [match text {
    "0.91" | "0.9" | "0.90" => "0.91",
    "0.92" | "0.93" | "0.94" => "0.92",
    _ => "2.0",
}]);

impl Value for XmlString {
    const IS_TEXT: bool = true;

    #[inline(always)]
    fn parse(text: &str, _: Dialect) -> Result<Self, BadValue> {
        Ok(string(text))
    }

    fn is_blank(&self) -> bool {
        repeated::is_blank(self)
    }
}

impl Value for Timestamp {
    #[inline]
    fn parse(text: &str, dialect: Dialect) -> Result<Self, BadValue> {
        if dialect == Dialect::Atom {
            return Ok(Timestamp::parse_rfc3339(text)?);
        }
        match read_rfc822(text)? {
            (date, None) => Ok(date),
            (_, Some(oddity)) => {
                Err(BadValue::new(Code::ODD_DATE, format!("{} has {oddity}, which readers get wrong", quoted(text))))
            }
        }
    }

    fn respell(text: &str, _: &mut Reader<'_>) -> Option<(Self, String)> {
        let LooseDate { date, assumed } = respell::date(text).ok()?;
        let mut repair = String::with_capacity(48 + assumed.map_or(0, str::len));
        repair.push_str("read as `");
        push_rfc3339(date, &mut repair);
        repair.push('`');
        repair.extend(assumed.into_iter().flat_map(|assumed| [" (", assumed, ")"]));
        Some((date, repair))
    }
}

impl Value for Uri {
    #[inline(always)]
    fn parse(text: &str, _: Dialect) -> Result<Self, BadValue> {
        Ok(text.parse()?)
    }

    fn respell(text: &str, reader: &mut Reader<'_>) -> Option<(Self, String)> {
        let uri = respell::uri(text, || reader.base(text))?;
        let repair = reading(uri.as_str());
        Some((uri, repair))
    }

    fn explain(text: &str, fault: BadValue) -> BadValue {
        let ways_out = "; to keep it, read with a base URL, or write `as_published`";
        if respell::is_relative(text) { BadValue::new(fault.code, fault.message + ways_out) } else { fault }
    }

    /// `<link href="…"/>`, as Atom has it.
    fn text_of(element: &Element) -> String {
        let text = element.text();
        let attribute = || ["href", "url", "src"].iter().find_map(|name| element.attribute("", name));
        attribute().filter(|_| trim(&text).is_empty()).unwrap_or(&text).to_owned()
    }
}

impl Reader<'_> {
    /// What `link` is relative to: `xml:base` and the document's address, or else the channel's own link.
    fn base(&mut self, link: &str) -> Option<Cow<'_, str>> {
        /// What a link may grow by without counting towards the limit on expansion.
        const ORDINARY: usize = 256;
        let context = &self.state.context;
        // `#top` would stand for the address itself, which may hold a token.
        let is_same_document = |reference: &str| reference.is_empty() || reference.starts_with('#');
        let is_address =
            is_same_document(trim(link)) && self.state.bases.iter().all(|it| is_same_document(it.as_str()));
        let address = if is_address { None } else { context.address.as_ref() };
        let outer = address.map(Iri::as_str).or(context.site.as_ref().map(Uri::as_str)).unwrap_or_default();
        let size = outer.len() + self.state.bases.iter().map(|base| base.as_str().len()).sum::<usize>();
        if !self.scanner.charge(size.saturating_sub(ORDINARY), self.scanner.span()) {
            return None;
        }
        Some(self.state.bases.iter().fold(outer.into(), |base, inner| resolve_text(&base, inner.as_str()).into()))
    }
}

impl Value for Contact {
    #[inline(always)]
    fn parse(text: &str, _: Dialect) -> Result<Self, BadValue> {
        Ok(text.parse()?)
    }

    /// The contact itself is kept as written, white space and all.
    fn from_content(text: &str, dialect: Dialect) -> Result<Self, BadValue> {
        Self::parse(text, dialect)
    }

    fn respell(text: &str, _: &mut Reader<'_>) -> Option<(Self, String)> {
        respell::contact(text).map(read_as)
    }

    /// `<author><name>…</name><email>…</email></author>`, as Atom has it.
    fn text_of(element: &Element) -> String {
        let child = |name| element.children().find(|child| child.name().local() == name).map(Element::text);
        match (child("name"), child("email").filter(|email| !email.trim().is_empty())) {
            (Some(name), Some(email)) => format!("{} ({})", email.trim(), name.trim()),
            (name, email) => name.or(email).unwrap_or_else(|| element.text()).into_owned(),
        }
    }

    fn creator(field: Field, element: &Element) -> Option<XmlString> {
        let name = match element.content().as_text() {
            Some(text) => string(text.trim()),
            None => string(Self::text_of(element).trim()),
        };
        (field != Channel::WEB_MASTER && !name.is_empty()).then_some(name)
    }
}

impl Value for bool {
    fn parse(text: &str, _: Dialect) -> Result<Self, BadValue> {
        text.parse()
            .map_err(|_| BadValue::new(Code::INVALID_VALUE, format!("{} is not `true` or `false`", quoted(text))))
    }

    fn respell(text: &str, _: &mut Reader<'_>) -> Option<(Self, String)> {
        respell::truth(text).map(read_as)
    }
}

macro_rules! numbers {
    ($($type:ty),*) => {$(
        impl Value for $type {
            #[inline(always)]
            fn parse(text: &str, _: Dialect) -> Result<Self, BadValue> {
                match text.parse() {
                    Ok(number) if !text.starts_with('+') => Ok(number),
                    _ => Err(not_a_number(text, <$type>::MAX.into())),
                }
            }

            fn respell(text: &str, _: &mut Reader<'_>) -> Option<(Self, String)> {
                respell::whole_number(text).map(read_as)
            }
        }
    )*};
}
numbers!(u8, u16, u32, u64);

#[cold]
fn not_a_number(text: &str, most: u64) -> BadValue {
    let is_large = !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let expected = if is_large { format!("a number up to {most}") } else { "a whole number, in digits alone".into() };
    BadValue::new(Code::INVALID_NUMBER, format!("{} is not {expected}", quoted(text)))
}

/// The text of an element that should have no children. Their tags are left out, but the `<T>` of `Vec<T>` is no tag.
pub(super) fn text_in(element: &Element) -> String {
    text_with_type_parameters(element.content()).unwrap_or_else(|| element.text().into_owned())
}
