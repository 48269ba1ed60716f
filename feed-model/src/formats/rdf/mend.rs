//! The repairs of RSS 1.0's containers.

use super::channel::repeated;
use super::*;
use crate::formats::repair::{Context, Mend, Mended, fill, fill_empty};
use crate::markup::{Attribute, Markup, Name, SetAside};
use crate::rss::fill_site;
use crate::{Code, IriRef, Uri, Violation, namespace};

impl Mend for ItemDraft {
    fn admit(&mut self, context: &mut Context, out: &mut Vec<Mended>) {
        admit(&mut self.about, &mut self.markup, context, out);
    }

    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        Some(match violation.field() {
            Item::ABOUT => {
                let title = self.title.as_deref().unwrap_or_default();
                fill_about(&mut self.about, self.link.as_ref(), title, markup, context)
            }
            Item::TITLE => fill_empty(markup, Item::TITLE, &mut self.title),
            _ => fill_site(markup, &mut self.link, address(self.about.as_ref())),
        })
    }
}

impl Mend for ImageDraft {
    fn admit(&mut self, context: &mut Context, out: &mut Vec<Mended>) {
        admit(&mut self.about, &mut self.markup, context, out);
    }

    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        Some(match violation.field() {
            Image::ABOUT => fill_about(&mut self.about, Some(self.url.as_ref()?), "", markup, context),
            Image::TITLE => fill_empty(markup, Image::TITLE, &mut self.title),
            Image::LINK => fill_site(markup, &mut self.link, context.site.clone().or(self.url.clone())),
            _ => return None,
        })
    }
}

impl Mend for TextInputDraft {
    fn admit(&mut self, context: &mut Context, out: &mut Vec<Mended>) {
        admit(&mut self.about, &mut self.markup, context, out);
    }

    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        Some(match violation.field() {
            TextInput::ABOUT => fill_about(&mut self.about, Some(self.link.as_ref()?), "", markup, context),
            TextInput::TITLE => fill_empty(markup, TextInput::TITLE, &mut self.title),
            TextInput::DESCRIPTION => fill_empty(markup, TextInput::DESCRIPTION, &mut self.description),
            TextInput::NAME => fill_empty(markup, TextInput::NAME, &mut self.name),
            _ => return None,
        })
    }
}

impl Mend for ChannelDraft {
    fn mend(&mut self, violation: &Violation, context: &mut Context) -> Option<&'static str> {
        let markup = &mut self.markup;
        Some(match (violation.code(), violation.field()) {
            // The other elements were made distinct as they came, so the channel's own is the one that clashes.
            (Code::REPEATED_ID, _) => replace_about(&mut self.about, markup, context),
            (_, Channel::ABOUT) => {
                let title = self.title.as_deref().unwrap_or_default();
                fill_about(&mut self.about, self.link.as_ref(), title, markup, context)
            }
            (_, Channel::TITLE) => fill_empty(markup, Channel::TITLE, &mut self.title),
            (_, Channel::DESCRIPTION) => fill_empty(markup, Channel::DESCRIPTION, &mut self.description),
            (_, Channel::LINK) => fill_site(markup, &mut self.link, address(self.about.as_ref())),
            _ => return None,
        })
    }
}

fn address(about: Option<&IriRef>) -> Option<Uri> {
    Some(about?.to_iri()?.to_uri()).filter(|uri| uri.scheme().starts_with("http"))
}

/// Replaces an `rdf:about` that an earlier element has.
fn admit(about: &mut Option<IriRef>, markup: &mut Markup, context: &mut Context, out: &mut Vec<Mended>) {
    if let Some(violation) = about.as_ref().filter(|about| !context.is_new(about.as_str())).map(repeated) {
        out.push((violation, Some(replace_about(about, markup, context))));
    }
}

fn replace_about(about: &mut Option<IriRef>, markup: &mut Markup, context: &mut Context) -> &'static str {
    let published = about.take().map(crate::XmlString::from).unwrap_or_default();
    *about = Some(fresh_id(&published, context));
    if !markup.notes().is_replaced(Item::ABOUT) {
        let name = Name::known(namespace::RDF, "about");
        markup
            .notes_mut()
            .respell(Item::ABOUT)
            .set_aside(Item::ABOUT, SetAside::Attribute(Attribute::trusted(name, published)));
    }
    "replaced by a UUID"
}

fn fill_about(
    about: &mut Option<IriRef>,
    link: Option<&Uri>,
    title: &str,
    markup: &mut Markup,
    context: &mut Context,
) -> &'static str {
    let (id, repair) = match link.filter(|link| context.is_new(link.as_str())) {
        Some(link) => (link.clone().into(), "filled with the element's address"),
        None => (fresh_id(link.map_or(title, Uri::as_str), context), "filled with a UUID"),
    };
    fill(markup, Item::ABOUT, about, id);
    repair
}

/// A UUID named after `name`, and after its place if that one is taken.
fn fresh_id(name: &str, context: &mut Context) -> IriRef {
    let (mut id, mut place) = (context.entry_id(&[name]), context.ids_seen());
    while !context.is_new(id.as_str()) {
        id = context.entry_id(&[name, &place.to_string()]);
        place += 1;
    }
    id.into()
}

impl ChannelDraft {
    /// Names the feed by its `rdf:about`, and replaces that if an earlier element has it.
    pub(crate) fn introduce(&mut self, context: &mut Context, out: &mut Vec<Mended>) {
        self.about.iter().for_each(|about| context.name_feed(about.as_str()));
        admit(&mut self.about, &mut self.markup, context, out);
    }
}
