//! From the neutral form to RSS 2.0.

use super::log::Log;
use super::modules::{Modules, date_entry, pass_on_authors};
use super::neutral::{self, Node, Person, absolute, has_details};
use crate::atom::{self, Link, Rel};
use crate::base::violation::quoted;
use crate::formats::draft::Draft;
use crate::formats::repair::Context;
use crate::neutral::sources::{ICON, ID, UPDATED};
use crate::rss::*;
use crate::{Iri, Timestamp, Uri};

pub(super) fn channel(mut feed: neutral::Feed, log: &mut Log) -> Channel {
    pass_on_authors(&mut feed, log);
    let mut context = feed.context();
    let neutral::Feed { mut head, entries, origin, root, generator, icon, picture, text_input, .. } = feed;
    let items = entries.into_iter().enumerate().map(|(index, node)| {
        log.entry = Some(index);
        item(node, &mut context, log)
    });
    let mut draft = ChannelDraft { items: items.collect(), ..ChannelDraft::default() };

    log.entry = None;
    draft.root_markup = log.carry("markup", root, &ChannelDraft::ROOT);
    draft.title = head.title.take().map(|title| title.into_plain("title", log));
    draft.link = head.take_page().map(|page| page.to_uri());
    draft.language = head.language.take().flatten();
    draft.copyright = head.rights.take().map(|rights| rights.into_plain("rights", log));
    draft.pub_date = date("published", head.published, log);
    draft.last_build_date = date("updated", head.updated, log);
    draft.categories = categories(std::mem::take(&mut head.categories), &mut context, log);
    draft.generator = generator.as_ref().map(|generator| generator.name().into());
    draft.text_input = text_input.map(|input| {
        let markup = log.carry("text_input", input.markup, &TextInputDraft::HOST);
        log.repair(Some("text_input"), TextInputDraft { markup, ..input }, &mut context)
    });
    draft.image = head.image.take_if(|url| url.to_iri().is_some()).map(|url| {
        let image = ImageDraft {
            url: url.to_iri().map(|url| url.to_uri()),
            title: picture.title.or(draft.title.clone()),
            link: picture.link.or(draft.link.clone()),
            markup: log.carry("image", picture.markup, &ImageDraft::HOST),
            ..ImageDraft::default()
        };
        log.repair(Some("image"), image, &mut context)
    });

    let id: Option<Iri> = log.parse("id", head.id.as_deref());
    let mut modules = Modules::new(&mut head, &ChannelDraft::HOST, log);
    draft.description = head.summary.take().map(|text| modules.description(text));
    modules.text(&ID, id);
    draft.managing_editor = authors(&head.authors, &mut modules);
    modules.contributors(&head.contributors);
    modules.links(&head.links);
    modules.links(&head.enclosures);
    modules.text(&ICON, icon);
    modules.logo(head.image);
    if let Some(generator) = generator.filter(|it| *it != atom::Generator::new(it.name())) {
        modules.generator(&generator);
    }
    draft.markup = modules.finish();
    draft.markup.note_plain(Channel::TITLE, draft.title.as_ref());
    draft.markup.note_plain(Channel::COPYRIGHT, draft.copyright.as_ref());
    *draft.markup.origin_mut() = origin;
    log.repair(None, draft, &mut context)
}

pub(super) fn item(mut node: Node, context: &mut Context, log: &mut Log) -> Item {
    date_entry(&mut node, log);
    let page = node.links.iter().find(|link| link.is_alternate() && Some(link.href()) == node.link.as_ref());
    let on_page = page.map(|link| link.markup().attributes().to_vec()).unwrap_or_default();
    let mut draft = ItemDraft {
        title: node.title.take().map(|title| title.into_plain("title", log)),
        link: node.take_page().map(|page| page.to_uri()),
        categories: categories(std::mem::take(&mut node.categories), context, log),
        pub_date: date("published", node.published, log),
        source: node.source.take().and_then(|it| source(&it, log)).map(Box::new),
        ..ItemDraft::default()
    };
    draft.guid = node.id.take().map(|id| match &draft.link {
        Some(link) if *link == id.as_str() => Guid::of_address(link.clone()),
        _ => Guid::new(id),
    });
    let is_comments =
        |link: &Link| link.rel().means(&Rel::REPLIES) && link.media_type().is_some_and(|it| it.is("text/html"));
    if let Some(page) = absolute(node.links.iter().find(|link| is_comments(link)).map(Link::href)) {
        draft.comments = Some(page.to_uri());
        node.take_plain_link(is_comments);
    }
    for link in std::mem::take(&mut node.enclosures) {
        match link.href().to_iri().filter(|url| ["http", "https"].contains(&&*url.scheme().to_ascii_lowercase())) {
            Some(url) => draft.enclosures.push(enclosure(url.to_uri(), link, context, log)),
            None => node.links.push(link),
        }
    }

    let mut modules = Modules::new(&mut node, &ItemDraft::HOST, log);
    // An item without a title, as on a microblog, needs a description.
    let description = node.summary.take().or_else(|| if draft.title.is_none() { node.content.take() } else { None });
    draft.description = description.map(|text| modules.description(text));
    modules.content(node.content.take());
    modules.text(&UPDATED, node.updated.map(Timestamp::to_rfc3339));
    draft.author = authors(&node.authors, &mut modules);
    modules.contributors(&node.contributors);
    modules.links(&node.links);
    modules.language(node.language.take());
    modules.thumbnail(&node);
    modules.rights(node.rights);
    draft.markup = modules.finish();
    draft.markup.note_plain(Item::TITLE, draft.title.as_ref());
    // A wish such as `nofollow` must stand on the link that readers use.
    if draft.link.is_some() {
        on_page.into_iter().for_each(|attribute| draft.markup.child_mut(Item::LINK.name()).push_attribute(attribute));
    }
    log.repair(None, draft, context)
}

/// The first author, if RSS's own element can hold that one. The others go into `modules`.
pub(super) fn authors(authors: &[Person], modules: &mut Modules<'_>) -> Option<Contact> {
    let first = authors.first().and_then(contact);
    modules.authors(authors, usize::from(first.is_some()));
    first
}

fn contact(person: &Person) -> Option<Contact> {
    let email = person.email.as_ref()?;
    // A quoted address may hold the brackets that part it from a name.
    let text = person.name.as_ref().map_or_else(|| email.to_string(), |name| format!("{email} ({name})"));
    text.parse().ok().filter(|contact: &Contact| contact.email() == *email)
}

fn date(field: &'static str, date: Option<Timestamp>, log: &mut Log) -> Option<Timestamp> {
    log.no_place_if(date?.nanosecond() != 0, field, "a fraction of a second");
    date
}

pub(super) fn categories(categories: Vec<neutral::Category>, context: &mut Context, log: &mut Log) -> Vec<Category> {
    let categories = categories.into_iter().map(|neutral::Category { term, scheme, label, markup }| {
        if let Some(label) = label.filter(|label| *label != term) {
            log.no_place("categories", &format!("the label {}", quoted(&label)));
        }
        let markup = log.carry("categories", markup, &CategoryDraft::HOST);
        log.repair(Some("categories"), CategoryDraft { term: Some(term), domain: scheme, markup }, context)
    });
    categories.collect()
}

fn enclosure(url: Uri, link: Link, context: &mut Context, log: &mut Log) -> Enclosure {
    let atom::LinkDraft { media_type, length, title, hreflang, markup, .. } = link.into_draft();
    log.no_place_if(title.is_some(), "enclosures", "the title of an enclosure");
    log.no_place_if(hreflang.is_some(), "enclosures", "the language of an enclosure");
    let markup = log.carry("enclosures", markup, &EnclosureDraft::HOST);
    log.repair(Some("enclosures"), EnclosureDraft { url: Some(url), length, media_type, markup }, context)
}

/// RSS knows a source by its title and the address of its feed.
fn source(source: &atom::Source, log: &mut Log) -> Option<Source> {
    let own = source.links().iter().find(|link| link.rel().means(&Rel::SELF));
    let Some(url) = absolute(own.or_else(|| source.links().iter().find(|link| link.is_alternate())).map(Link::href))
    else {
        log.no_place("source", "a source that has no address");
        return None;
    };
    let mut rest = source.clone().into_draft();
    let (title, links) = (rest.title.take(), std::mem::take(&mut rest.links));
    let has_markup = title.as_ref().is_some_and(|title| !title.markup().attributes().is_empty());
    let title = title.map(|title| title.to_plain().into_owned());
    let has_more =
        has_markup || links.len() > 1 || links.iter().any(has_details) || rest != atom::SourceDraft::default();
    log.no_place_if(has_more, "source", "more of a source than its title and address");
    Source::builder().url(url).title(title.unwrap_or_default()).build().ok()
}
