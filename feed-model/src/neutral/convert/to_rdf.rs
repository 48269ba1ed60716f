//! From the neutral form to RSS 1.0.

use super::ids::Ids;
use super::log::Log;
use super::modules::{Modules, date_entry, pass_on_authors};
use super::neutral::{self, Node};
use crate::atom::Link;
use crate::formats::draft::Draft;
use crate::formats::repair::Context;
use crate::markup::{Attribute, Element, Name};
use crate::namespace::RDF;
use crate::neutral::sources::{ENC_ENCLOSURE, ICON, PUBLISHED, UPDATED};
use crate::rdf::*;
use crate::{Code, Invalid, IriRef, Timestamp, Violation, XmlString, rss};

pub(super) fn channel(mut feed: neutral::Feed, log: &mut Log) -> Result<Channel, Invalid> {
    if feed.entries.is_empty() {
        let message = "RSS 1.0 cannot be empty, and this feed has no entries; convert it to another format";
        return Err(Violation::new(Code::MISSING, "RSS 1.0, 5.2", message).at("items").into());
    }
    pass_on_authors(&mut feed, log);
    let (mut context, mut ids) = (feed.context(), Ids::new(&feed.entries));
    let neutral::Feed { mut head, entries, origin, root, generator, icon, picture, text_input, .. } = feed;
    // The items come first, so that where two elements want one `rdf:about` it is not an item that gives way.
    let items = entries.into_iter().enumerate().map(|(index, node)| {
        log.entry = Some(index);
        item(node, &mut ids, &mut context, log)
    });
    let mut draft = ChannelDraft { items: items.collect(), ..ChannelDraft::default() };

    log.entry = None;
    draft.root_markup = log.carry("markup", root, &ChannelDraft::ROOT);
    // The items stand beside the channel, and inherit only from the root.
    if let Some(base) = head.markup.base().cloned() {
        draft.root_markup.set_base(Some(base));
        head.markup.set_base(None);
    }
    draft.about = log.parse("id", head.id.as_deref());
    draft.title = head.title.take().map(|title| title.into_plain("title", log));
    draft.link = head.take_page().map(|page| page.to_uri());
    draft.image = head.image.take_if(|url| url.to_iri().is_some()).map(|url| {
        let image = ImageDraft {
            url: url.to_iri().map(|url| url.to_uri()),
            about: Some(url),
            title: picture.title.or(draft.title.clone()),
            link: picture.link.or(draft.link.clone()),
            markup: log.carry("image", picture.markup, &ImageDraft::HOST),
        };
        log.repair(Some("image"), image, &mut context)
    });
    draft.text_input = text_input.map(|rss::TextInputDraft { title, description, name, link, markup }| {
        let (about, markup) = (link.clone().map(IriRef::from), log.carry("text_input", markup, &TextInputDraft::HOST));
        log.repair(Some("text_input"), TextInputDraft { about, title, description, name, link, markup }, &mut context)
    });

    let mut modules = Modules::new(&mut head, &ChannelDraft::HOST, log);
    draft.description = head.summary.take().map(|text| modules.description(text));
    head.language.take_if(|language| language.is_none());
    describe(&mut head, &mut modules);
    modules.links(&head.enclosures);
    modules.text(&ICON, icon);
    modules.logo(head.image);
    if let Some(generator) = &generator {
        modules.generator(generator);
    }
    draft.markup = modules.finish();
    draft.markup.note_plain(Channel::TITLE, draft.title.as_ref());
    *draft.markup.origin_mut() = origin;
    Ok(log.repair(None, draft, &mut context))
}

pub(super) fn item(mut node: Node, ids: &mut Ids, context: &mut Context, log: &mut Log) -> Item {
    date_entry(&mut node, log);
    log.no_place_if(node.source.is_some(), "source", "the source of an entry");
    let mut draft = ItemDraft {
        title: node.title.take().map(|title| title.into_plain("title", log)),
        link: node.take_page().map(|page| page.to_uri()),
        ..ItemDraft::default()
    };
    let mut modules = Modules::new(&mut node, &ItemDraft::HOST, log);
    draft.description = node.summary.take().map(|text| modules.description(text));
    modules.content(node.content.take());
    describe(&mut node, &mut modules);
    node.enclosures.iter().for_each(|link| enclosure(link, &mut modules));
    modules.thumbnail(&node);
    draft.markup = modules.finish();
    draft.markup.note_plain(Item::TITLE, draft.title.as_ref());
    draft.about = Some(ids.choose(&node, (&mut draft.markup, crate::rdf::Item::ABOUT), context, log));
    log.repair(None, draft, context)
}

/// What a channel and an item both say through modules.
fn describe(node: &mut Node, modules: &mut Modules<'_>) {
    modules.text(&PUBLISHED, node.published.map(Timestamp::to_rfc3339));
    modules.text(&UPDATED, node.updated.map(Timestamp::to_rfc3339));
    modules.authors(&node.authors, 0);
    modules.contributors(&node.contributors);
    modules.categories(std::mem::take(&mut node.categories));
    modules.language(node.language.take());
    modules.rights(node.rights.take());
    modules.links(&node.links);
}

pub(super) fn enclosure(link: &Link, modules: &mut Modules<'_>) {
    modules.log.no_place_if(link.title().is_some(), "enclosures", "the title of an enclosure");
    modules.log.no_place_if(link.hreflang().is_some(), "enclosures", "the language of an enclosure");
    modules.log.shed("enclosures", link.markup());
    let name = |local| Name::trusted(ENC_ENCLOSURE.namespace.into(), "enc", local);
    let attributes = [
        (Name::known(RDF, "resource"), Some(XmlString::from(link.href().clone()))),
        (name("type"), link.media_type().cloned().map(XmlString::from)),
        (name("length"), link.length().map(|length| length.to_string().into())),
    ];
    let attributes = attributes.into_iter().filter_map(|(name, value)| Some(Attribute::trusted(name, value?)));
    modules.markup.push_element(Element::trusted(name(ENC_ENCLOSURE.local), attributes.collect(), Default::default()));
}
