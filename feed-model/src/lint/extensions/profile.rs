//! What PSP-1, the Podcast Standards Project's profile of RSS, asks beyond RSS and the namespaces themselves.

use super::form::is_digits;
use super::itunes::is_current_category;
use crate::base::value::xml_string::trim;
use crate::base::violation::{Step, quoted};
use crate::lint::address::before_query;
use crate::lint::found::{Found, Kind};
use crate::lint::namespaces::{self, is_self};
use crate::markup::{Element, Markup};
use crate::namespace::ATOM;
use crate::namespace::spelling::{self, CONTENT, ITUNES, PODCAST};
use crate::rss::{Channel, Item};
use crate::{Code, Violation, html};

const REQUIRED: Code = Code::PODCAST_REQUIRED;
const RECOMMENDED: Code = Code::PODCAST_RECOMMENDED;

/// The limit in characters on a value that has none of its own.
const VALUE_LIMIT: usize = 255;
/// The limit in bytes on a description.
const DESCRIPTION_LIMIT: usize = 4000;

/// The extensions' elements that the profile names, and whose text falls under [`VALUE_LIMIT`].
const SHORT_ELEMENTS: [(&str, &str); 13] = [
    (ITUNES, "itunes:author"),
    (ITUNES, "itunes:title"),
    (ITUNES, "itunes:explicit"),
    (ITUNES, "itunes:type"),
    (ITUNES, "itunes:complete"),
    (ITUNES, "itunes:duration"),
    (ITUNES, "itunes:episode"),
    (ITUNES, "itunes:season"),
    (ITUNES, "itunes:episodeType"),
    (ITUNES, "itunes:block"),
    (PODCAST, "podcast:locked"),
    (PODCAST, "podcast:guid"),
    (PODCAST, "podcast:funding"),
];

/// Checks a channel against the profile. The forms of the extensions' values are for [`check`](super::check).
pub(in crate::lint) fn podcast_profile(channel: &Channel) -> Vec<Found> {
    let mut found = Vec::new();
    let mut show = Listing { markup: channel.markup(), item: None, out: &mut found };
    show.channel(channel);
    let is_serial = show.all(ITUNES, "type").any(|(_, kind)| trim(&kind.text()).eq_ignore_ascii_case("serial"));
    for (index, item) in channel.items().iter().enumerate() {
        Listing { markup: item.markup(), item: Some(index), out: &mut found }.item(item, is_serial);
    }
    found
}

/// The channel, or one item.
struct Listing<'a> {
    markup: &'a Markup,
    item: Option<usize>,
    out: &'a mut Vec<Found>,
}

fn field(name: &'static str) -> Option<Step> {
    Some((name, None))
}

/// Whether a title has `Episode 4`, `Ep. 4`, `Season 2` or `S2E4` in it, or starts with `#4`.
fn has_numbering(title: &str) -> bool {
    let title = trim(title).to_ascii_lowercase();
    let words: Vec<_> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let is_joined = |word: &&str| {
        word.strip_prefix("ep").is_some_and(is_digits)
            || word
                .strip_prefix('s')
                .and_then(|rest| rest.split_once('e'))
                .is_some_and(|(season, episode)| is_digits(season) && is_digits(episode))
    };
    words.windows(2).any(|pair| matches!(pair[0], "episode" | "ep" | "season") && is_digits(pair[1]))
        || words.iter().any(is_joined)
        || (title.starts_with('#') && words.first().copied().is_some_and(is_digits))
}

impl<'a> Listing<'a> {
    fn channel(&mut self, channel: &Channel) {
        self.title(channel.title());
        self.description(channel.description());
        if trim(channel.description()).is_empty() {
            self.report(REQUIRED, field("description"), "a podcast needs a description".into());
        }
        let required = [
            ("an `atom:link` with `rel=\"self\"`", self.all(ATOM, "link").any(|(_, link)| is_self(link))),
            ("a `language`", channel.language().is_some()),
            ("an `itunes:category`", self.has(ITUNES, "category")),
            ("an `itunes:explicit`", self.has(ITUNES, "explicit")),
            ("an `itunes:image`", self.has(ITUNES, "image")),
        ];
        for (what, _) in required.iter().filter(|(_, present)| !present) {
            self.report(REQUIRED, None, format!("a podcast needs {what}"));
        }
        self.recommend(
            "a podcast",
            &[
                ("podcast:locked", self.has(PODCAST, "locked")),
                ("podcast:guid", self.has(PODCAST, "guid")),
                ("itunes:author", self.has(ITUNES, "author")),
            ],
        );
        self.value(field("link"), "link", channel.link().as_str());
        if let Some(text) = channel.copyright() {
            self.value(field("copyright"), "copyright", text);
            let is_year =
                |word: &str| word.len() == 4 && word.parse().is_ok_and(|year: u32| (1900..2100).contains(&year));
            let lower = text.to_lowercase();
            if ["©", "copyright", "(c)"].iter().any(|mark| lower.contains(mark))
                || text.split(|c: char| !c.is_alphanumeric()).any(is_year)
            {
                self.report(
                    RECOMMENDED,
                    field("copyright"),
                    "name the holder alone, without `Copyright`, `©` or a year".into(),
                );
            }
        }
        if channel.language().is_some_and(|tag| tag.as_str().find('-') == Some(1)) {
            self.report(
                REQUIRED,
                field("language"),
                "the language must start with a code of ISO 639, as in `en-us`".into(),
            );
        }
        for (at, category) in self.all(ITUNES, "category") {
            let name = |element: &'a Element| trim(element.attribute("", "text").unwrap_or_default());
            let own = name(category);
            let subcategories = category.children().filter(|child| child.means(ITUNES, "category")).map(name);
            let mut all = std::iter::once(None).chain(subcategories.map(Some));
            if let Some(unlisted) = all.find(|subcategory| !is_current_category(own, *subcategory)) {
                let unlisted = quoted(unlisted.unwrap_or(own));
                self.report(REQUIRED, at, format!("{unlisted} is not in Apple's present list of categories"));
            }
        }
        self.elements();
    }

    fn item(&mut self, item: &Item, is_serial: bool) {
        self.title(item.title().unwrap_or_default());
        self.description(item.description().unwrap_or_default());
        if item.title().is_some_and(has_numbering) {
            let message = "leave the numbers out of the title; give them as `itunes:episode` and `itunes:season`";
            self.report(RECOMMENDED, field("title"), message.into());
        }
        const TAGS: [&str; 9] = ["p", "ol", "ul", "li", "a", "b", "i", "strong", "em"];
        if let Some(tag) = html::tag_names(item.description().unwrap_or_default()).find(|tag| !TAGS.contains(&&**tag)) {
            let message = format!(
                "{} is not a tag that apps show; use only `{}`",
                quoted(&format!("<{tag}>")),
                TAGS.join("`, `")
            );
            self.report_on(&tag, RECOMMENDED, field("description"), message);
        }
        for (name, text) in
            [("link", item.link().map(|link| link.as_str())), ("guid", item.guid().map(|guid| guid.value()))]
        {
            self.value(field(name), name, text.unwrap_or_default());
        }
        if item.enclosures().is_empty() {
            self.report(REQUIRED, None, "an episode needs an `enclosure`".into());
        }
        if item.guid().is_none_or(|guid| guid.identity().is_empty()) {
            self.report(REQUIRED, None, "an episode needs a `guid`".into());
        }
        if is_serial && !self.has(ITUNES, "episode") {
            self.report(REQUIRED, None, "an episode of a serial needs an `itunes:episode`".into());
        }
        for (index, enclosure) in item.enclosures().iter().enumerate() {
            const TYPES: [&str; 7] =
                ["audio/mpeg", "audio/m4a", "video/m4v", "video/mp4", "audio/mp4", "audio/x-m4a", "video/x-m4v"];
            let (at, media_type) = (Some(("enclosures", Some(index))), enclosure.media_type());
            if index > 0 {
                self.report(
                    RECOMMENDED,
                    at,
                    "apps play one enclosure; use `podcast:alternateEnclosure` for more".into(),
                );
            }
            if !TYPES.iter().any(|known| media_type.is(known)) {
                let message = format!("apps may not play {}; publish MP3 or MPEG-4", quoted(media_type.as_str()));
                self.report_on(media_type.as_str(), RECOMMENDED, at, message);
            }
            if enclosure.length() == 0 {
                self.report(RECOMMENDED, at, "give the size of the file in bytes as `length`".into());
            }
        }
        self.recommend(
            "an episode",
            &[
                ("link", item.link().is_some()),
                ("pubDate", item.pub_date().is_some()),
                ("description", item.description().is_some()),
                ("itunes:duration", self.has(ITUNES, "duration")),
                ("itunes:image", self.has(ITUNES, "image")),
                ("itunes:explicit", self.has(ITUNES, "explicit")),
                ("podcast:transcript", self.has(PODCAST, "transcript")),
            ],
        );
        self.elements();
    }

    /// The rules on elements that the channel and its items share.
    fn elements(&mut self) {
        for namespace in [ITUNES, PODCAST, ATOM, CONTENT] {
            let mut spellings = self.markup.elements().iter().map(|element| element.name().namespace());
            let is_other = |actual: &str| actual != namespace && actual != spelling::PODCAST_ON_GITHUB;
            if let Some(index) = spellings.position(|actual| is_other(actual) && spelling::is(actual, namespace)) {
                self.report(REQUIRED, Some(("markup", Some(index))), format!("write this namespace as `{namespace}`"));
            }
        }
        for (at, explicit) in self.all(ITUNES, "explicit") {
            if !matches!(trim(&explicit.text()), "true" | "false") {
                self.report(REQUIRED, at, "`itunes:explicit` must be `true` or `false`".into());
            }
        }
        for (at, image) in self.all(ITUNES, "image") {
            let path = before_query(trim(image.attribute("", "href").unwrap_or_default()));
            let ending = path.rsplit_once('.').map_or("", |(_, ending)| ending);
            if !["jpg", "jpeg", "png"].iter().any(|known| known.eq_ignore_ascii_case(ending)) {
                self.report(REQUIRED, at, "the `href` of `itunes:image` must name a `.jpg` or `.png` file".into());
            }
        }
        for (at, _) in self.all(ITUNES, "duration").filter(|(_, duration)| !is_digits(trim(&duration.text()))) {
            self.report(RECOMMENDED, at, "give `itunes:duration` in seconds".into());
        }
        for (namespace, name) in SHORT_ELEMENTS {
            for (at, element) in self.all(namespace, name.split_once(':').unwrap_or_default().1) {
                self.value(at, name, &element.text());
            }
        }
        for (at, transcript) in self.all(PODCAST, "transcript") {
            const TYPES: [&str; 5] =
                ["text/plain", "text/html", "text/vtt", "application/json", "application/x-subrip"];
            if transcript.attribute("", "type").is_some_and(|found| !TYPES.contains(&trim(found))) {
                self.report(RECOMMENDED, at, format!("apps read transcripts of the types `{}`", TYPES.join("`, `")));
            }
        }
        for (at, txt) in self.all(PODCAST, "txt") {
            if txt.text().chars().count() > 4000
                || txt.attribute("", "purpose").is_some_and(|p| p.chars().count() > 128)
            {
                self.report(REQUIRED, at, "`podcast:txt` may have 4000 characters, and its `purpose` 128".into());
            }
        }
    }

    fn title(&mut self, title: &str) {
        match (trim(title), self.item) {
            ("", Some(_)) => self.report(REQUIRED, None, "an episode needs a `title`".into()),
            ("", None) => self.report(REQUIRED, field("title"), "a podcast needs a title".into()),
            _ => self.value(field("title"), "title", title),
        }
    }

    fn value(&mut self, at: Option<Step>, name: &str, text: &str) {
        let length = trim(text).chars().count();
        if length > VALUE_LIMIT {
            self.report(REQUIRED, at, format!("`{name}` has {length} characters; shorten it to {VALUE_LIMIT}"));
        } else if trim(text) != text {
            self.report_on(name, RECOMMENDED, at, format!("remove the white space around the text of `{name}`"));
        }
    }

    fn description(&mut self, text: &str) {
        if text.len() > DESCRIPTION_LIMIT {
            let message = format!("the description has {} bytes; shorten it to {DESCRIPTION_LIMIT}", text.len());
            self.report(REQUIRED, field("description"), message);
        } else if trim(text) != text && !trim(text).is_empty() {
            self.report(
                RECOMMENDED,
                field("description"),
                "remove the white space around the text of `description`".into(),
            );
        }
    }

    /// One warning names all that are absent.
    fn recommend(&mut self, whole: &str, elements: &[(&str, bool)]) {
        let absent: Vec<_> = elements.iter().filter(|(_, present)| !present).map(|(name, _)| *name).collect();
        if !absent.is_empty() {
            let absent = absent.join("`, `");
            self.report_on(&absent, RECOMMENDED, None, format!("{whole} should have `{absent}`"));
        }
    }

    fn all(&self, namespace: &'a str, local: &'a str) -> impl Iterator<Item = (Option<Step>, &'a Element)> + use<'a> {
        namespaces::all(self.markup, namespace, local).map(|(index, element)| (Some(("markup", Some(index))), element))
    }

    fn has(&self, namespace: &'a str, local: &'a str) -> bool {
        self.all(namespace, local).next().is_some()
    }

    #[track_caller]
    fn report(&mut self, code: Code, at: Option<Step>, message: String) {
        self.report_on("", code, at, message);
    }

    /// For a check that serves several names or values.
    #[track_caller]
    fn report_on(&mut self, name: &str, code: Code, at: Option<Step>, message: String) {
        let steps = at.into_iter().chain(self.item.map(|index| ("items", Some(index))));
        let violation = steps.fold(Violation::new(code, "PSP-1", message), Violation::at_step);
        self.out.push(Found { violation, kind: Kind::of(name) });
    }
}
