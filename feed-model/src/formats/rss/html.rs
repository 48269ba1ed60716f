use crate::atom::{Text, TextKind};
use crate::base::budget::Budget;
use crate::base::value::{Given, Sealed, into_value, resolve_text, scheme_of};
use crate::formats::argument::Taken;
use crate::{IntoValue, ValueError, XmlString, html};

/// What a setter takes for a field that holds HTML: RSS's `description` and `content:encoded`, and JSON Feed's
/// `content_html`.
///
/// A string is HTML, as RSS defines it. A [`Text`] knows its kind, so plain text is escaped and stays text.
///
/// ```
/// # use feed_model::{atom::Text, rss::Item};
/// let item = Item::builder().description(Text::plain("Why Vec<T> is fast")).build()?;
/// assert_eq!(item.description(), Some("Why Vec&lt;T&gt; is fast"));
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Html(XmlString);

impl Html {
    pub(crate) fn into_string(self) -> XmlString {
        self.0
    }

    /// The argument of a builder's setter, as the field holds it.
    pub(crate) fn take(argument: impl IntoValue<Html>) -> Taken<XmlString> {
        Ok(Given::Standard(argument.into_value()?.0))
    }
}

impl<T: Into<XmlString>> From<T> for Html {
    fn from(html: T) -> Self {
        Html(html.into())
    }
}

/// These fields have no base that readers heed, so relative addresses are resolved against that of the text.
impl From<&Text> for Html {
    fn from(text: &Text) -> Self {
        let base = text.markup().base().and_then(|base| base.to_iri());
        let (Some(base), TextKind::Html | TextKind::Xhtml) = (base, text.kind()) else {
            return Html(text.to_html().into());
        };
        // The text may be from a feed that has a long base and a great many links.
        let mut budget = Budget::default();
        let resolve = |reference: &str| {
            if reference.starts_with('#') || scheme_of(reference).is_some() {
                return None;
            }
            budget.charge_address(base.as_str().len()).ok()?;
            Some(resolve_text(base.as_str(), reference))
        };
        Html(html::map_addresses(text.as_str(), resolve).into())
    }
}

impl From<Text> for Html {
    fn from(text: Text) -> Self {
        Html::from(&text)
    }
}

impl<T: IntoValue<XmlString>> Sealed<Html> for T {}

#[diagnostic::do_not_recommend]
impl<T: IntoValue<XmlString>> IntoValue<Html> for T {
    fn into_value(self) -> Result<Html, ValueError> {
        IntoValue::<XmlString>::into_value(self).map(Html)
    }
}

into_value!(Html);
into_value!(Html, from Text, |text| Ok(text.into()));
into_value!(Html, from & Text, |text| Ok(text.into()));
