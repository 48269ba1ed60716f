//! What a format has that the view leaves out: kept where another format has a place for it, and otherwise reported.

use super::Gather;
use super::copy;
use crate::atom::{self, Content, Link, Rel};
use crate::convert::modules::atom_element;
use crate::convert::neutral::{Feed, Node, Picture};
use crate::formats::change::change;
use crate::formats::draft::Draft;
use crate::markup::{Attribute, Element, Fragment, Markup};
use crate::neutral::sources::{ATOM_CONTENT, GENERATOR};
use crate::view::{Of, Part, raw};
use crate::{IriRef, Uri, XmlString, rdf, rss};

impl Gather<'_> {
    pub(super) fn native_head(&mut self, part: Part<'_>, feed: &mut Feed) {
        let language = part.language().flatten();
        let (stylesheets, children) = match part.of {
            Of::AtomFeed(atom) => {
                self.atom_texts([("title", Some(atom.title())), ("subtitle", atom.subtitle())], language);
                self.atom_texts([("rights", atom.rights())], language);
                self.check_address("icon", atom.icon());
                self.check_address("image", atom.logo());
                feed.generator = atom.generator().cloned();
                (atom.stylesheets(), atom::FeedDraft::HOST.children)
            }
            Of::RssChannel(channel) => {
                self.rss_channel(channel, feed);
                (channel.stylesheets(), rss::ChannelDraft::HOST.children)
            }
            Of::RdfChannel(channel) => {
                self.rdf_channel(channel, feed);
                (channel.stylesheets(), rdf::ChannelDraft::HOST.children)
            }
            #[cfg(feature = "json")]
            Of::JsonFeed(json) => return self.json_feed(json),
            _ => return,
        };
        self.shed_stylesheets(!stylesheets.is_empty());
        self.shed_details("markup", part.markup, children, language);
        if let Some(fuller) = feed.generator.as_ref().and_then(|own| fuller_generator(part, own.name())) {
            feed.generator = Some(fuller);
        }
        feed.generator = feed.generator.take().map(|generator| self.generator(part, generator));
    }

    /// The generator with its address resolved.
    fn generator(&mut self, part: Part<'_>, generator: atom::Generator) -> atom::Generator {
        let Some(uri) = generator.uri() else { return generator };
        self.check_address("generator", Some(uri));
        let uri = self.address("generator", part.scope.within(generator.markup()).resolve_or_base(uri.as_str()));
        change!(generator, |draft| draft.uri = uri)
    }

    pub(super) fn shed_stylesheets(&mut self, has_some: bool) {
        if has_some {
            self.log.lose("stylesheets", "a style sheet is written for the source's format");
        }
    }

    fn rss_channel(&mut self, channel: &rss::Channel, feed: &mut Feed) {
        for (is_there, field, what) in [
            (channel.web_master().is_some(), "web_master", "`webMaster`"),
            (channel.docs().is_some(), "docs", "`docs`"),
            (channel.cloud().is_some(), "cloud", "`cloud`"),
            (channel.ttl().is_some(), "ttl", "`ttl`"),
            (channel.rating().is_some(), "rating", "`rating`"),
            (channel.skip_hours().is_some(), "skip_hours", "`skipHours`"),
            (channel.skip_days().is_some(), "skip_days", "`skipDays`"),
        ] {
            self.log.no_place_if(is_there, field, what);
        }
        self.check_address("link", Some(channel.link()));
        feed.root = copy(channel.root_markup());
        if let Some(image) = channel.image() {
            self.log.no_place_if(image.width().or(image.height()).is_some(), "image", "the size of the image");
            self.log.no_place_if(
                image.description().and_then(raw::present).is_some(),
                "image",
                "the description of the image",
            );
            feed.picture = self.picture(image.url(), image.title(), image.link(), image.markup());
        }
        feed.text_input = channel.text_input().map(|input| {
            self.shed_details("text_input", input.markup(), rss::TextInputDraft::HOST.children, None);
            rss::TextInputDraft { markup: copy(input.markup()), ..input.clone().into_draft() }
        });
    }

    fn rdf_channel(&mut self, channel: &rdf::Channel, feed: &mut Feed) {
        self.check_address("link", Some(channel.link()));
        feed.root = copy(channel.root_markup());
        if let Some(image) = channel.image() {
            self.shed_about("image", image.about(), image.url(), image.markup());
            feed.picture = self.picture(image.url(), image.title(), image.link(), image.markup());
        }
        feed.text_input = channel.text_input().map(|input| {
            self.shed_details("text_input", input.markup(), rdf::TextInputDraft::HOST.children, None);
            self.shed_about("text_input", input.about(), input.link(), input.markup());
            let rdf::TextInputDraft { title, description, name, link, .. } = input.clone().into_draft();
            rss::TextInputDraft { title, description, name, link, markup: copy(input.markup()) }
        });
    }

    fn shed_about(&mut self, field: &'static str, about: &IriRef, address: &Uri, markup: &Markup) {
        let is_its_own = about != address.as_str() && !markup.notes().is_replaced(rdf::Item::ABOUT);
        self.log.no_place_if(is_its_own, field, "an `rdf:about` other than its address");
    }

    fn picture(&mut self, url: &Uri, title: &str, link: &Uri, markup: &Markup) -> Picture {
        self.check_address("image", Some(url));
        self.shed_details("image", markup, rss::ImageDraft::HOST.children, None);
        let title = raw::unfilled(markup, rss::Image::TITLE, title).and_then(raw::present).map(XmlString::from);
        Picture { title, link: raw::unfilled(markup, rss::Image::LINK, link.clone()), markup: copy(markup) }
    }

    pub(super) fn native_entry(&mut self, part: Part<'_>, node: &mut Node, feed_language: Option<&str>) {
        let language = part.language().unwrap_or(feed_language);
        let children = match part.of {
            Of::AtomEntry(entry) => {
                self.atom_texts([("title", Some(entry.title())), ("summary", entry.summary())], language);
                self.atom_texts([("rights", entry.rights())], language);
                if let Some(content) = entry.content().filter(|_| !part.markup.notes().is_filled(atom::Entry::CONTENT))
                {
                    self.atom_content(part, content, node, language);
                }
                node.source = entry.source().map(|source| self.atom_source(part, source));
                atom::EntryDraft::HOST.children
            }
            Of::RssItem(item) => {
                self.check_address("link", item.link());
                self.check_address("comments", item.comments());
                if let Some(guid) = item.guid() {
                    let is_other = node.link.as_ref().is_some_and(|link| link != guid.identity());
                    self.log.no_place_if(guid.is_permalink() && is_other, "id", "a permalink beside the link");
                    self.log.shed("id", guid.markup());
                }
                node.source = item.source().and_then(|source| {
                    self.log.shed("source", source.markup());
                    let link = Link::plain(Rel::SELF, source.url()).ok()?;
                    atom::Source::builder().maybe_title(raw::present(source.title())).link(link).build().ok()
                });
                rss::ItemDraft::HOST.children
            }
            Of::RdfItem(item) => {
                self.check_address("link", Some(item.link()));
                rdf::ItemDraft::HOST.children
            }
            #[cfg(feature = "json")]
            Of::JsonItem(item) => return self.json_item(part, item, node),
            _ => return,
        };
        self.shed_details("markup", part.markup, children, language);
    }

    fn atom_texts<const N: usize>(&mut self, texts: [(&'static str, Option<&atom::Text>); N], language: Option<&str>) {
        for (field, text) in texts.into_iter().filter_map(|(field, text)| Some((field, text?))) {
            self.log.shed(field, text.markup());
            self.shed_details(field, text.markup(), &[], language);
            self.shed_div(field, text, language);
        }
    }

    /// Reports the attributes, such as `dir`, of the `div` around XHTML, which is no part of the text.
    fn shed_div(&mut self, field: &'static str, text: &atom::Text, language: Option<&str>) {
        let is_known = |it: &&Attribute| it.name().local() == "lang" && Some(it.value()) == language;
        if let Some(div) = text.as_xhtml() {
            self.shed_attributes(field, div.attributes().iter().filter(|it| !is_known(it)), false);
        }
    }

    /// Content that is neither text nor HTML goes along as an `atom:content`.
    fn atom_content(&mut self, part: Part<'_>, content: &Content, node: &mut Node, language: Option<&str>) {
        let is_external = matches!(content, Content::External(_));
        if !is_external {
            self.log.shed("content", content.markup());
        }
        self.shed_details("content", content.markup(), &[], language);
        let (media_type, src, body) = match content {
            Content::Text(text) => return self.shed_div("content", text, language),
            Content::External(external) => {
                self.check_address("content", Some(external.src()));
                let src = part.scope.within(content.markup()).resolve(external.src().as_str());
                let Some(src) = self.address("content", src) else { return };
                (external.media_type(), Some(src), Fragment::new())
            }
            Content::Inline(inline) => {
                let kind = inline.media_type();
                if ["text/html", "text/plain", "application/xhtml+xml"].iter().any(|known| kind.is(known)) {
                    return;
                } else if kind.is_kind("text") && !kind.is_xml() {
                    return self.log.no_place("content", "the media type of this text");
                }
                (Some(kind), None, inline.body().clone())
            }
        };
        let attributes = [("type", media_type.map(|kind| kind.as_str())), ("src", src.as_ref().map(IriRef::as_str))];
        match Element::with_content(ATOM_CONTENT.name(), body) {
            Ok(element) => {
                let mut element = atom_element(element, &attributes);
                if is_external {
                    content.markup().attributes().iter().for_each(|it| element.set_attribute(it.clone()));
                }
                node.markup.push_element(element);
            }
            Err(error) => self.log.lose("content", error.to_string()),
        }
    }

    /// The source with its own links resolved.
    fn atom_source(&mut self, part: Part<'_>, source: &atom::Source) -> atom::Source {
        let mut draft = source.clone().into_draft();
        let scope = part.scope.within(source.markup());
        let own = draft.links.iter().position(|link| link.rel().means(&Rel::SELF));
        if let Some(link) =
            own.or_else(|| draft.links.iter().position(Link::is_alternate)).map(|at| &mut draft.links[at])
        {
            let href = self.address("source", scope.within(link.markup()).resolve(link.href().as_str()));
            let _ = href.map(|href| link.set_href(href));
        }
        draft.finish().expect("no rule of a source bears on the address of a link")
    }
}

/// An `atom:generator` inside RSS, which may say more than RSS's own `generator`.
fn fuller_generator(part: Part<'_>, name: &str) -> Option<atom::Generator> {
    let element = *part.restating_word(&GENERATOR, Some(name)).first()?;
    let (uri, version) = (raw::attribute(element, "uri"), raw::attribute(element, "version"));
    atom::Generator::builder().name(name).maybe_uri(uri).maybe_version(version).build().ok()
}
