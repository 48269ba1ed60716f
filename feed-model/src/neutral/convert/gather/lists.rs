//! People, categories, links and enclosures, each with its own foreign markup.

use std::collections::{HashMap, HashSet};

use super::Gather;
use crate::atom::{Link, LinkDraft, Rel};
use crate::base::violation::quoted;
use crate::convert::neutral::{Category, Node, Person, has_details};
use crate::formats::draft::Draft;
use crate::neutral::sources::{AUTHORS, CATEGORIES, CONTRIBUTORS, ENCLOSURES, LINKS, Sources};
use crate::view::{self, Found, Part};
use crate::{Email, IriRef};

impl Gather<'_> {
    pub(super) fn authors(&mut self, part: Part<'_>) -> Vec<Person> {
        let found = part.completed(part.find_authors(), &AUTHORS);
        found.iter().filter_map(|person| self.person(&AUTHORS, person)).collect()
    }

    pub(super) fn contributors(&mut self, part: Part<'_>) -> Vec<Person> {
        let found = part.completed(part.find_contributors(), &CONTRIBUTORS);
        found.iter().filter_map(|person| self.person(&CONTRIBUTORS, person)).collect()
    }

    fn person(&mut self, sources: &Sources, found: &Found<'_, view::Person<'_>>) -> Option<Person> {
        let name = found.value.name();
        let mut uri = self.address(sources.field, found.value.uri());
        let mut email = self.log.parse(sources.field, found.value.email().as_deref());
        // JSON Feed has no other place for an e-mail address.
        if self.is_json
            && let Some(mailbox) = uri.as_ref().and_then(mailbox)
        {
            uri = None;
            email = Some(mailbox);
        }
        if name.is_none() && email.is_none() && uri.is_none() {
            return None;
        }
        Some(Person { name: name.map(Into::into), email, uri, markup: self.markup_of(sources, found) })
    }

    /// The categories, less those that only repeat an earlier one, as `dc:subject` often does.
    pub(super) fn categories(&mut self, part: Part<'_>) -> Vec<Category> {
        let mut seen = HashSet::new();
        let mut categories = Vec::new();
        for found in part.find_categories() {
            let markup = self.markup_of(&CATEGORIES, &found);
            let (term, scheme, label) = (found.value.term(), found.value.scheme(), found.value.label());
            let is_new = seen.insert((term.clone(), scheme, label));
            seen.insert((term.clone(), None, None));
            if is_new || !markup.is_empty() {
                let (scheme, label) = (scheme.map(Into::into), label.map(Into::into));
                categories.push(Category { term: term.into(), scheme, label, markup });
            }
        }
        categories
    }

    pub(super) fn links(&mut self, part: Part<'_>, node: &mut Node) {
        let mut links: Vec<Link> = part.find_links().filter_map(|link| self.link(&link)).collect();
        node.enclosures = self.enclosures(part, &mut links);
        #[cfg(feature = "json")]
        if self.log.target == crate::convert::Target::Json {
            let episode = self.address("enclosures", part.episode());
            node.episode = node.enclosures.iter().position(|link| Some(link.href()) == episode.as_ref());
        }

        node.link = self.address("link", part.link());
        if let Some(page) = &node.link
            && !links.iter().any(Link::is_alternate)
        {
            links.splice(..0, Link::plain(Rel::ALTERNATE, page).ok());
        }
        if let Some(href) = self.address("comments", part.comments()) {
            let media_type = "text/html".parse().ok();
            let draft = LinkDraft { href: Some(href), rel: Some(Rel::REPLIES), media_type, ..LinkDraft::default() };
            links.push(self.finish_link(draft));
        }
        node.links = distinct(links);
    }

    /// The enclosures as links. Each takes the next one to its file out of `links`: in Atom it is that link, and RSS
    /// often has an `atom:link` beside its own element.
    fn enclosures(&mut self, part: Part<'_>, links: &mut Vec<Link>) -> Vec<Link> {
        let mut to_file = HashMap::<IriRef, Vec<usize>>::new();
        for (place, link) in links.iter().enumerate().rev().filter(|(_, link)| link.rel().means(&Rel::ENCLOSURE)) {
            to_file.entry(link.href().clone()).or_default().push(place);
        }
        let mut left: Vec<_> = links.drain(..).map(Some).collect();
        let mut enclosures = Vec::new();
        for found in part.find_enclosures() {
            let Some(href) = self.address("enclosures", Some(found.value.url())) else { continue };
            let mut draft = match to_file.get_mut(&href).and_then(|places| left[places.pop()?].take()) {
                Some(link) => link.into_draft(),
                None => LinkDraft { href: Some(href), rel: Some(Rel::ENCLOSURE), ..LinkDraft::default() },
            };
            self.add_markup(&ENCLOSURES, &found, &mut draft.markup);
            draft.media_type = self.log.parse("enclosures", found.value.media_type()).or(draft.media_type);
            draft.length = found.value.length().or(draft.length);
            #[cfg(feature = "json")]
            if let Some(view::Mention::Attachment(file)) = found.mentions().next() {
                draft.title = file.title().map(Into::into);
            }
            enclosures.push(self.finish_link(draft));
        }
        links.extend(left.into_iter().flatten());
        enclosures
    }

    fn link(&mut self, found: &Found<'_, view::Link<'_>>) -> Option<Link> {
        let link = &found.value;
        let Ok(rel) = link.rel().parse::<Rel>() else {
            let (rel, href) = (quoted(&link.rel()), quoted(link.href().as_str()));
            self.log.lose("links", format!("the link to {href} has {rel}, which is no relation"));
            let markup = self.markup_of(&LINKS, found);
            self.log.shed("links", &markup);
            return None;
        };
        let draft = LinkDraft {
            href: Some(self.address("links", Some(link.href()))?),
            media_type: self.log.parse("links", link.media_type()),
            hreflang: self.log.parse("links", link.hreflang()),
            title: link.title().map(Into::into),
            length: link.length(),
            markup: self.markup_of(&LINKS, found),
            rel: Some(rel),
        };
        Some(self.finish_link(draft))
    }

    fn finish_link(&mut self, mut draft: LinkDraft) -> Link {
        draft.markup = self.log.carry("links", draft.markup, &LinkDraft::HOST);
        draft.finish().expect("the link has an address, and only markup that it takes")
    }
}

/// The address in a `mailto:` link that has nothing else.
fn mailbox(uri: &IriRef) -> Option<Email> {
    uri.as_str().strip_prefix("mailto:").filter(|address| !address.contains(['?', '%']))?.parse().ok()
}

/// RSS often gives a link both in its own field and as an `atom:link`. The one that says more takes the first place.
fn distinct(links: Vec<Link>) -> Vec<Link> {
    let (mut kept, mut places) = (Vec::<Link>::with_capacity(links.len()), HashMap::new());
    let adds_nothing = |link: &Link, to: &Link| {
        link == to || (!has_details(link) && link.media_type().is_none_or(|kind| Some(kind) == to.media_type()))
    };
    for link in links {
        let first = *places.entry((link.rel().clone(), link.href().clone())).or_insert(kept.len());
        match kept.get_mut(first) {
            Some(earlier) if adds_nothing(&link, earlier) => {}
            Some(earlier) if adds_nothing(earlier, &link) => *earlier = link,
            _ => kept.push(link),
        }
    }
    kept
}
