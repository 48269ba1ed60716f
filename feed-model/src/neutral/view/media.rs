//! An entry's files, and the picture that stands for it.

use std::collections::HashMap;
use std::time::Duration;

use super::address::{Address, Scope};
use super::part::Part;
use super::raw::{self, attribute};
use super::{Enclosure, TextKind};
use crate::ext::nofollow::NoFollow;
use crate::extension::clock;
use crate::html;
use crate::markup::Element;
use crate::namespace::spelling::MEDIA;
use crate::neutral::sources::DURATION;

/// A file that belongs to an entry, with all that the entry says of it: [`Entry::media`](super::Entry::media).
///
/// ```
/// # use feed_model::{Document, rss};
/// let file = rss::Enclosure::builder().url("https://example.org/1.mp3").length(4200).media_type("audio/mpeg").build()?;
/// let item = rss::Item::builder().title("One").enclosure(file).build()?;
/// let channel = rss::Channel::builder().title("Talks").link("https://example.org/").description("").item(item);
/// let document = Document::from(channel.build()?);
///
/// let talk = document.view().entries().flat_map(|entry| entry.media()).next().unwrap();
/// assert_eq!((talk.media_type(), talk.length()), (Some("audio/mpeg"), Some(4200)));
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Media<'a> {
    file: Enclosure<'a>,
    /// Media RSS's word for the kind of file, such as `image`.
    medium: Option<&'a str>,
    duration: Option<Duration>,
    is_tiny: bool,
}

impl<'a> Media<'a> {
    /// The address of the file.
    pub fn url(&self) -> Address<'a> {
        self.file.url()
    }

    /// Its media type.
    pub fn media_type(&self) -> Option<&'a str> {
        self.file.media_type
    }

    /// Its size in bytes: the first that is stated and is not 0, which publishers write when they do not know it.
    pub fn length(&self) -> Option<u64> {
        self.file.length
    }

    /// How long it plays. It is never zero.
    pub fn duration(&self) -> Option<Duration> {
        self.duration
    }

    /// Whether the publisher wants it fetched, indexed and archived.
    pub fn nofollow(&self) -> NoFollow {
        self.file.nofollow()
    }

    fn of_enclosure(mut file: Enclosure<'a>) -> Self {
        file.length.take_if(|length| *length == 0);
        Media { file, medium: None, duration: None, is_tiny: false }
    }

    fn of_content(content: &'a Element, outer: Scope<'a>) -> Option<Self> {
        let file = Enclosure {
            url: outer.inside(content).resolve(attribute(content, "url")?)?,
            media_type: attribute(content, "type"),
            length: attribute(content, "fileSize").and_then(|size| size.parse().ok()),
            nofollow: raw::nofollow(content.attributes()),
        };
        Some(Media {
            medium: attribute(content, "medium"),
            duration: attribute(content, "duration").and_then(duration),
            is_tiny: ["width", "height"].iter().any(|side| attribute(content, side).is_some_and(html::is_tiny)),
            ..Media::of_enclosure(file)
        })
    }

    /// Adds what another mention of the file says.
    fn complete(&mut self, other: Self) {
        let Enclosure { media_type, length, nofollow, .. } = &mut self.file;
        *media_type = media_type.or(other.file.media_type);
        *length = length.or(other.file.length);
        nofollow.follow = nofollow.follow.or(other.file.nofollow.follow);
        nofollow.index = nofollow.index.or(other.file.nofollow.index);
        nofollow.archive = nofollow.archive.or(other.file.nofollow.archive);
        self.medium = self.medium.or(other.medium);
        self.duration = self.duration.or(other.duration);
        self.is_tiny |= other.is_tiny;
    }

    /// Whether it is stated to be of this kind, such as `audio`; `None` if no kind is stated.
    fn is(&self, kind: &str) -> Option<bool> {
        Some(self.medium.or(self.file.media_type)?.split('/').next()?.eq_ignore_ascii_case(kind))
    }

    fn is_image(&self) -> bool {
        self.is("image").unwrap_or_else(|| {
            let extension =
                self.file.url.split(['?', '#']).next().and_then(|path| path.rsplit('.').next()).unwrap_or("");
            ["avif", "gif", "jpeg", "jpg", "png", "webp"].iter().any(|image| image.eq_ignore_ascii_case(extension))
        })
    }

    /// The address, if it is an image that can stand for its entry. WordPress lists the author's avatar first.
    fn into_picture(self) -> Option<Address<'a>> {
        (self.is_image() && !self.is_tiny && !html::is_decoration(&self.file.url)).then_some(self.file.url)
    }
}

/// The duration of iTunes is the episode's, and not that of a cover or a transcript before it.
fn place_of_episode(files: &[Media<'_>]) -> Option<usize> {
    let plays = |file: &Media<'_>| file.is("audio") == Some(true) || file.is("video") == Some(true);
    files.iter().position(plays).or_else(|| files.iter().position(|file| !file.is_image()))
}

fn duration(text: &str) -> Option<Duration> {
    clock::from_xml(text).ok().filter(|duration| !duration.is_zero())
}

impl<'a> Part<'a> {
    /// Each `media:content`, on its own or in a `media:group`.
    fn media_contents(&self) -> impl Iterator<Item = Media<'a>> + use<'a> {
        let outer = self.scope;
        let placed = self.markup.elements().iter().flat_map(move |element| {
            let members = element.means(MEDIA, "group").then(|| element.children()).into_iter().flatten();
            [(element, None)].into_iter().chain(members.map(move |member| (member, Some(element))))
        });
        placed.filter(|(element, _)| element.means(MEDIA, "content")).filter_map(move |(content, group)| {
            Media::of_content(content, group.map_or(outer, |group| outer.inside(group)))
        })
    }

    #[cfg(feature = "json")]
    fn timed_attachments(&self) -> impl Iterator<Item = Media<'a>> {
        let attachments = if let super::part::Of::JsonItem(item) = self.of { item.attachments() } else { &[] };
        attachments.iter().filter_map(|file| {
            let duration = Duration::try_from_secs_f64(file.duration_in_seconds()?).ok().filter(|it| !it.is_zero());
            Some(Media { duration, ..Media::of_enclosure(Enclosure::of_json(file, self.scope)?) })
        })
    }

    pub fn files(&self) -> Vec<Media<'a>> {
        let mut files: Vec<Media<'a>> = Vec::new();
        let mut places = HashMap::new();
        // In RSS, `enclosures` has the Atom links only if there is no other. A second mention changes nothing.
        let links = self.linked_enclosures().map(|file| file.value);
        let mentions = self.enclosures().chain(links).map(Media::of_enclosure).chain(self.media_contents());
        #[cfg(feature = "json")]
        let mentions = mentions.chain(self.timed_attachments());
        for file in mentions {
            let place = *places.entry(file.url()).or_insert(files.len());
            match files.get_mut(place) {
                Some(known) => known.complete(file),
                None => files.push(file),
            }
        }
        if let Some(place) = place_of_episode(&files) {
            let stated = || self.first(&DURATION, |element, _| duration(raw::token(element)?));
            files[place].duration = files[place].duration.or_else(stated);
        }
        files
    }

    /// The address of the file that `itunes:duration` is about.
    #[cfg(feature = "json")]
    pub fn episode(&self) -> Option<Address<'a>> {
        let files = self.files();
        Some(files[place_of_episode(&files)?].url())
    }

    /// The first `media:content` that is an image.
    pub(super) fn media_image(&self) -> Option<Address<'a>> {
        self.media_contents().find_map(Media::into_picture)
    }

    pub fn preview_image(&self) -> Option<Address<'a>> {
        self.image().or_else(|| self.files().into_iter().find_map(Media::into_picture)).or_else(|| {
            let texts = [Part::content, Part::summary].into_iter().filter_map(|text| text(self));
            texts.filter(|text| text.kind() == TextKind::Html).find_map(|text| {
                let base = text.base();
                let scope = Scope::default().with(base.as_deref());
                let resolved = |address: &str| scope.resolve(address).map(Address::into_owned);
                html::pictures(text.as_str()).filter_map(|at| resolved(&at)).find(|at| !html::is_decoration(at))
            })
        })
    }
}
