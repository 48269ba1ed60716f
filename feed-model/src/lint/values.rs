//! The mistakes that a site's generator makes in a value of any format.

use std::ops::Range;

use super::address::{decoded, is_local, typo};
use super::escaping::Outline;
use super::linter::Linter;
use super::{mojibake, template};
use crate::base::value::scheme_of;
use crate::base::value::xml_string::trim;
use crate::base::violation::quoted;
use crate::ext::{Date, Precision};
use crate::html::Part;
use crate::markup::{Element, Field, Markup};
use crate::namespace::XHTML;
use crate::namespace::spelling::{DCTERMS, ITUNES};
use crate::neutral::sources;
use crate::{Code, Timestamp, html};

/// What stands for a specification where the advice is from none.
pub(super) const PRACTICE: &str = "common practice";
/// The remedy for HTML in a field that cannot hold it.
pub(super) const ESCAPE_ONCE: &str = "remove the tags, and escape characters only once";
/// The seconds by which two clocks may differ.
const SKEW: i64 = 300;
/// The largest offset of a time zone, in seconds.
const OFFSET: i64 = 14 * 3600;
/// 0001-01-01, which is the zero of Go and .NET, in Unix seconds.
const YEAR_ONE: i64 = -62_135_596_800;
/// Where the years 1995 to 2050 fall, in Unix seconds, if their seconds are taken for milliseconds.
const SECONDS_AS_MILLISECONDS: Range<i64> = 788_918..2_524_608;

impl Linter<'_> {
    /// Visits a field's value, unless the reader has reported on it already.
    pub fn published<T>(&mut self, host: &Markup, field: Field, value: Option<T>, visit: impl FnOnce(&mut Self, T)) {
        self.one(field.name(), value.filter(|_| !host.notes().is_repaired(field)), visit);
    }

    /// Checks a field that holds an address.
    pub fn address_field(&mut self, host: &Markup, field: Field, value: Option<impl AsRef<str>>) {
        self.published(host, field, value, |linter, address| linter.address(address.as_ref()));
    }

    /// Checks the current value, which is an address.
    pub fn address(&mut self, address: &str) {
        if !self.id(address)
            && let Some(remedy) = typo(address)
        {
            self.advise(
                Code::MISTYPED_ADDRESS,
                "RFC 9110, 4.2",
                format!("{} leads nowhere; {remedy}", quoted(address)),
            );
        }
    }

    /// Checks the current value, which is an id and so need not lead anywhere. Tells whether it has a fault.
    pub fn id(&mut self, id: &str) -> bool {
        let is_out_of_reach = self.is_out_of_reach(id);
        if is_out_of_reach {
            let message =
                format!("{} is on your own machine; build the feed with the site's public address", quoted(id));
            self.advise(Code::LOCAL_ADDRESS, PRACTICE, message);
        }
        is_out_of_reach || self.template(&decoded(id))
    }

    /// Whether subscribers cannot get to an address. A feed on a preview server rightly links to that server.
    fn is_out_of_reach(&self, address: &str) -> bool {
        is_local(address) && !self.own_address().is_some_and(is_local)
    }

    /// Checks the current value, which readers show as it is.
    pub fn plain_text(&mut self, text: &str, spec: &'static str, remedy: &str) {
        self.garbled(text);
        if !self.template(text) && !self.cdata_markers(text) && html::looks_like_html(text) {
            let message = format!("{} is plain text, but seems to hold HTML; {remedy}", quoted(trim(text)));
            self.advise(Code::HTML_IN_TEXT, spec, message);
        }
    }

    /// Checks the current value, which is HTML, and gives its first address that needs a base.
    pub fn html(&mut self, text: &str) -> Option<String> {
        let mut outline = Outline::default();
        // The first of each.
        let [mut script, mut in_prose, mut in_address, mut faulty, mut relative] = [const { None }; 5];
        html::inspect(text, &mut |part| {
            outline.add(&part);
            match part {
                Part::Script(found) => _ = script.get_or_insert_with(|| found.to_owned()),
                Part::Prose(run) if in_prose.is_none() => in_prose = template::find(run).map(String::from),
                Part::Prose(_) | Part::Start(_) | Part::End(_) => {}
                Part::Address(address) => {
                    if let Some(syntax) = template::find(&decoded(address)) {
                        in_address.get_or_insert_with(|| syntax.to_owned());
                    } else if self.is_out_of_reach(address) || typo(address).is_some() {
                        faulty.get_or_insert_with(|| address.to_owned());
                    // A fragment points within the text itself, and `//host` works in any web page.
                    } else if scheme_of(address).is_none() && !address.starts_with('#') && !address.starts_with("//") {
                        relative.get_or_insert_with(|| address.to_owned());
                    }
                }
            }
        });
        self.escaping(text, &outline);
        if let Some(script) = script {
            let message =
                format!("{} is a script, which readers remove; leave it out, or link to the page", quoted(&script));
            self.advise(Code::SCRIPT_IN_CONTENT, "RFC 4287, 8.1", message);
        }
        if let Some(syntax) = in_prose.or(in_address) {
            self.left_over(&syntax);
        }
        if let Some(address) = faulty {
            self.address(&address);
        }
        relative
    }

    /// Warns if `text` has template syntax in it, and tells whether it does.
    pub fn template(&mut self, text: &str) -> bool {
        template::find(text).inspect(|syntax| self.left_over(syntax)).is_some()
    }

    /// Warns if `text` was encoded twice, and tells whether it was.
    pub fn garbled(&mut self, text: &str) -> bool {
        let Some((garbled, meant)) = mojibake::find(text) else { return false };
        let message = format!(
            "{} is {} encoded twice; have the generator read its sources as UTF-8",
            quoted(garbled),
            quoted(&meant.to_string())
        );
        self.advise(Code::ENCODED_TWICE, PRACTICE, message);
        true
    }

    fn left_over(&mut self, syntax: &str) {
        let message = format!("{} is left over from a template; have the generator fill it in", quoted(syntax));
        self.advise(Code::TEMPLATE_SYNTAX, PRACTICE, message);
    }

    /// Checks the current value, which says when something was written or changed.
    pub fn date(&mut self, date: Timestamp) {
        let seconds = date.unix_seconds();
        if seconds.abs() <= OFFSET || seconds <= YEAR_ONE + OFFSET {
            let message = format!("`{date}` is what a generator writes for a date that is not set; give the real one");
            self.advise(Code::EPOCH_DATE, PRACTICE, message);
        // A true date of that month, from an archive, is known only to the day or the hour.
        } else if SECONDS_AS_MILLISECONDS.contains(&seconds) && seconds % 3600 != 0 {
            let message =
                format!("`{date}` is a present date whose seconds were taken for milliseconds; multiply by 1000");
            self.advise(Code::EPOCH_DATE, PRACTICE, message);
        } else {
            self.future(date, SKEW);
        }
    }

    /// Warns if `date` is more than `margin` seconds after the present.
    fn future(&mut self, date: Timestamp, margin: i64) {
        if self.review.now.is_some_and(|now| date.unix_seconds() > now.unix_seconds() + margin) {
            let message = format!("`{date}` is in the future; check its time zone, or hold the entry back until then");
            self.advise(Code::FUTURE_DATE, "RSS Profile, pubDate", message);
        }
    }

    /// Checks a date that may lack its time, its day or its month.
    fn partial_date(&mut self, date: Date) {
        let start = date.start();
        // `1970` and `1970-01` are true dates, of a book say, and no generator's zero.
        let may_be_unset = date.precision() == Precision::Day && start.unix_seconds() <= 0;
        if date.precision() > Precision::Day || may_be_unset {
            self.date(start);
        } else {
            // A day without a time has begun somewhere before it begins in UTC.
            self.future(start, OFFSET);
        }
    }

    /// Checks the values in a foreign element. Their forms are for the extension's own rules.
    pub fn foreign(&mut self, element: &Element) {
        let is_code = element.name().is(XHTML, "code") || element.name().is(XHTML, "pre");
        // The HTML of `content:encoded` is checked beside the description.
        if is_code || sources::ENCODED.is(element) {
            return;
        }
        for attribute in element.attributes() {
            self.foreign_value(trim(attribute.value()));
        }
        if let Some(text) = element.content().as_text() {
            self.foreign_text(element, trim(text));
        }
        element.children().for_each(|child| self.foreign(child));
    }

    fn foreign_text(&mut self, element: &Element, text: &str) {
        let is_dated =
            sources::PUBLISHED.has(element) || sources::UPDATED.has(element) || element.means(DCTERMS, "date");
        if is_dated && let Ok(date) = text.parse() {
            return self.partial_date(date);
        }
        let is_name = || {
            sources::AUTHORS.has(element)
                || sources::CATEGORIES.has(element)
                || sources::ITUNES_AUTHOR.is(element)
                || element.means(ITUNES, "title")
        };
        if html::looks_like_html(text) && is_name() {
            return self.plain_text(text, "RSS Profile, Character Data", ESCAPE_ONCE);
        }
        self.cdata_markers(text);
        self.foreign_value(text);
    }

    /// Checks a value that may be an address, HTML or plain text.
    fn foreign_value(&mut self, value: &str) {
        let is_address = scheme_of(value).is_some_and(|scheme| value[scheme.len()..].starts_with(":/"))
            && !value.contains(char::is_whitespace);
        if is_address {
            self.garbled(value);
            self.address(value);
        } else if html::looks_like_html(value) {
            let mut is_garbled = false;
            let mut is_unfilled = false;
            html::inspect(value, &mut |part| {
                if let Part::Prose(run) = part {
                    is_garbled = is_garbled || self.garbled(run);
                    is_unfilled = is_unfilled || self.template(run);
                }
            });
        } else {
            self.garbled(value);
            self.template(value);
        }
    }
}
