//! The XML of RSS 2.0.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::markup::{Markup, SetAside};
use feed_model::rss::*;

use super::output::Output;
use super::tag::Value;

pub(super) fn channel(out: &mut Output, channel: &Channel) {
    out.document("", channel.stylesheets(), channel.markup(), |out| {
        let is_undone = out.options.as_published && channel.markup().notes().is_replaced(Channel::VERSION);
        let published = channel.markup().notes().aside(Channel::VERSION).map(SetAside::text);
        let version = if is_undone { published.as_deref() } else { Some(channel.version().as_str()) };
        let mut root = out.tag("rss", channel.root_markup());
        fields(root.attribute("version", Channel::VERSION, version).child(), channel);
        root.foreign().end();
    });
}

fn fields(out: &mut Output, channel: &Channel) {
    out.tag("channel", channel.markup())
        .without(Channel::VERSION)
        .value("title", Channel::TITLE, Some(channel.title()))
        .value("link", Channel::LINK, Some(channel.link()))
        .value("description", Channel::DESCRIPTION, Some(Value::Html(channel.description())))
        .value("language", Channel::LANGUAGE, channel.language())
        .value("copyright", Channel::COPYRIGHT, channel.copyright())
        .moved("managingEditor")
        .value("managingEditor", Channel::MANAGING_EDITOR, channel.managing_editor())
        .value("webMaster", Channel::WEB_MASTER, channel.web_master())
        .value("pubDate", Channel::PUB_DATE, channel.pub_date().map(Value::Rfc822))
        .value("lastBuildDate", Channel::LAST_BUILD_DATE, channel.last_build_date().map(Value::Rfc822))
        .each(Channel::CATEGORIES, channel.categories(), category)
        .value("generator", Channel::GENERATOR, channel.generator())
        .value("docs", Channel::DOCS, channel.docs())
        .one(Channel::CLOUD, channel.cloud(), cloud)
        .value("ttl", Channel::TTL, channel.ttl().map(number))
        .one(Channel::IMAGE, channel.image(), image)
        .value("rating", Channel::RATING, channel.rating())
        .one(Channel::TEXT_INPUT, channel.text_input(), text_input)
        .one(Channel::SKIP_HOURS, channel.skip_hours(), skip_hours)
        .one(Channel::SKIP_DAYS, channel.skip_days(), skip_days)
        .foreign()
        .each(Channel::ITEMS, channel.items(), item)
        .mark_entries()
        .end();
}

pub(super) fn item(out: &mut Output, item: &Item) {
    out.tag("item", item.markup())
        .value("title", Item::TITLE, item.title())
        .value("link", Item::LINK, item.link())
        .value("description", Item::DESCRIPTION, item.description().map(Value::Html))
        .moved("author")
        .value("author", Item::AUTHOR, item.author())
        .each(Item::CATEGORIES, item.categories(), category)
        .value("comments", Item::COMMENTS, item.comments())
        .each(Item::ENCLOSURES, item.enclosures(), enclosure)
        .one(Item::GUID, item.guid(), guid)
        .value("pubDate", Item::PUB_DATE, item.pub_date().map(Value::Rfc822))
        .one(Item::SOURCE, item.source(), source)
        .foreign()
        .end();
}

fn number(number: impl Into<u64>) -> Value<'static> {
    Value::Number(number.into())
}

fn category(out: &mut Output, category: &Category) {
    out.tag("category", category.markup())
        .attribute("domain", Category::DOMAIN, category.domain())
        .text(Category::TERM, category.term())
        .end();
}

fn guid(out: &mut Output, guid: &Guid) {
    let is_bare = guid.is_permalink() || guid.markup().notes().meant(Guid::VALUE).is_some();
    out.tag("guid", guid.markup())
        .attribute("isPermaLink", Guid::IS_PERMALINK, (!is_bare).then_some("false"))
        .text(Guid::VALUE, guid.value())
        .end();
}

fn source(out: &mut Output, source: &Source) {
    out.tag("source", source.markup())
        .attribute("url", Source::URL, Some(source.url()))
        .text(Source::TITLE, source.title())
        .end();
}

fn enclosure(out: &mut Output, enclosure: &Enclosure) {
    out.tag("enclosure", enclosure.markup())
        .attribute("url", Enclosure::URL, Some(enclosure.url()))
        .attribute("length", Enclosure::LENGTH, Some(number(enclosure.length())))
        .attribute("type", Enclosure::MEDIA_TYPE, Some(enclosure.media_type()))
        .foreign()
        .end();
}

fn cloud(out: &mut Output, cloud: &Cloud) {
    out.tag("cloud", cloud.markup())
        .attribute("domain", Cloud::DOMAIN, Some(cloud.domain()))
        .attribute("port", Cloud::PORT, Some(number(cloud.port())))
        .attribute("path", Cloud::PATH, Some(cloud.path()))
        .attribute("registerProcedure", Cloud::REGISTER_PROCEDURE, Some(cloud.register_procedure()))
        .attribute("protocol", Cloud::PROTOCOL, Some(cloud.protocol()))
        .foreign()
        .end();
}

fn image(out: &mut Output, image: &Image) {
    out.tag("image", image.markup())
        .value("url", Image::URL, Some(image.url()))
        .value("title", Image::TITLE, Some(image.title()))
        .value("link", Image::LINK, Some(image.link()))
        .value("width", Image::WIDTH, image.width().map(number))
        .value("height", Image::HEIGHT, image.height().map(number))
        .value("description", Image::DESCRIPTION, image.description())
        .foreign()
        .end();
}

fn text_input(out: &mut Output, input: &TextInput) {
    out.tag("textInput", input.markup())
        .value("title", TextInput::TITLE, Some(input.title()))
        .value("description", TextInput::DESCRIPTION, Some(input.description()))
        .value("name", TextInput::NAME, Some(input.name()))
        .value("link", TextInput::LINK, Some(input.link()))
        .foreign()
        .end();
}

fn skip_hours(out: &mut Output, skip: &SkipHours) {
    let hour = |out: &mut Output, &hour| out.tag("hour", &Markup::default()).text(Field::NONE, number(hour)).end();
    out.tag("skipHours", skip.markup()).each(SkipHours::HOURS, skip.hours(), hour).foreign().end();
}

fn skip_days(out: &mut Output, skip: &SkipDays) {
    let day = |out: &mut Output, day: &Day| out.tag("day", &Markup::default()).text(Field::NONE, day.as_str()).end();
    out.tag("skipDays", skip.markup()).each(SkipDays::DAYS, skip.days(), day).foreign().end();
}
