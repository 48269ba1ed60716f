//! The XML of RSS 2.0.

use feed_model::__private::notes::{Field, PrivateMarkup};
use feed_model::markup::{Markup, SetAside};
use feed_model::rss::*;

use super::output::Output;
use super::plain::plain;
use super::spelling::spelled;
use super::tag::Value;

pub(super) fn channel(out: &mut Output, channel: &Channel) {
    out.document("", channel.stylesheets(), channel.markup(), |out| {
        let is_undone = out.options.as_published && channel.markup().notes().is_replaced(Channel::VERSION);
        let published = channel.markup().notes().aside(Channel::VERSION).map(SetAside::text);
        let version = if is_undone { published.as_deref() } else { Some(channel.version().as_str()) };
        let mut root = out.tag(spelled!("rss"), channel.root_markup());
        fields(root.attribute(spelled!("version"), Channel::VERSION, version).child(), channel);
        root.foreign().end();
    });
}

fn fields(out: &mut Output, channel: &Channel) {
    let copyright = channel.copyright().map(|text| plain(channel.markup(), Channel::COPYRIGHT, text));
    out.tag(spelled!("channel"), channel.markup())
        .without(Channel::VERSION)
        .value(spelled!("title"), Channel::TITLE, Some(plain(channel.markup(), Channel::TITLE, channel.title())))
        .value(spelled!("link"), Channel::LINK, Some(channel.link()))
        .value(spelled!("description"), Channel::DESCRIPTION, Some(Value::Html(channel.description())))
        .value(spelled!("language"), Channel::LANGUAGE, channel.language())
        .value(spelled!("copyright"), Channel::COPYRIGHT, copyright)
        .moved("managingEditor")
        .value(spelled!("managingEditor"), Channel::MANAGING_EDITOR, channel.managing_editor())
        .value(spelled!("webMaster"), Channel::WEB_MASTER, channel.web_master())
        .value(spelled!("pubDate"), Channel::PUB_DATE, channel.pub_date().map(Value::Rfc822))
        .value(spelled!("lastBuildDate"), Channel::LAST_BUILD_DATE, channel.last_build_date().map(Value::Rfc822))
        .each(Channel::CATEGORIES, channel.categories(), category)
        .value(spelled!("generator"), Channel::GENERATOR, channel.generator())
        .value(spelled!("docs"), Channel::DOCS, channel.docs())
        .one(Channel::CLOUD, channel.cloud(), cloud)
        .value(spelled!("ttl"), Channel::TTL, channel.ttl().map(number))
        .one(Channel::IMAGE, channel.image(), image)
        .value(spelled!("rating"), Channel::RATING, channel.rating())
        .one(Channel::TEXT_INPUT, channel.text_input(), text_input)
        .one(Channel::SKIP_HOURS, channel.skip_hours(), skip_hours)
        .one(Channel::SKIP_DAYS, channel.skip_days(), skip_days)
        .foreign()
        .each(Channel::ITEMS, channel.items(), item)
        .mark_entries()
        .end();
}

pub(super) fn item(out: &mut Output, item: &Item) {
    let start = out.text.len();
    out.tag(spelled!("item"), item.markup())
        .value(spelled!("title"), Item::TITLE, item.title().map(|title| plain(item.markup(), Item::TITLE, title)))
        .value(spelled!("link"), Item::LINK, item.link())
        .value(spelled!("description"), Item::DESCRIPTION, item.description().map(Value::Html))
        .moved("author")
        .value(spelled!("author"), Item::AUTHOR, item.author())
        .each(Item::CATEGORIES, item.categories(), category)
        .value(spelled!("comments"), Item::COMMENTS, item.comments())
        .each(Item::ENCLOSURES, item.enclosures(), enclosure)
        .one(Item::GUID, item.guid(), guid)
        .value(spelled!("pubDate"), Item::PUB_DATE, item.pub_date().map(Value::Rfc822))
        .one(Item::SOURCE, item.source(), source)
        .foreign()
        .end();
    out.record_entry(start, item.markup());
}

fn number(number: impl Into<u64>) -> Value<'static> {
    Value::Number(number.into())
}

fn category(out: &mut Output, category: &Category) {
    out.tag(spelled!("category"), category.markup())
        .attribute(spelled!("domain"), Category::DOMAIN, category.domain())
        .text(Category::TERM, category.term())
        .end();
}

fn guid(out: &mut Output, guid: &Guid) {
    let is_bare = guid.is_permalink() || guid.markup().notes().meant(Guid::VALUE).is_some();
    out.tag(spelled!("guid"), guid.markup())
        .attribute(spelled!("isPermaLink"), Guid::IS_PERMALINK, (!is_bare).then_some("false"))
        .text(Guid::VALUE, guid.value())
        .end();
}

fn source(out: &mut Output, source: &Source) {
    out.tag(spelled!("source"), source.markup())
        .attribute(spelled!("url"), Source::URL, Some(source.url()))
        .text(Source::TITLE, plain(source.markup(), Source::TITLE, source.title()))
        .end();
}

fn enclosure(out: &mut Output, enclosure: &Enclosure) {
    out.tag(spelled!("enclosure"), enclosure.markup())
        .attribute(spelled!("url"), Enclosure::URL, Some(enclosure.url()))
        .attribute(spelled!("length"), Enclosure::LENGTH, Some(number(enclosure.length())))
        .attribute(spelled!("type"), Enclosure::MEDIA_TYPE, Some(enclosure.media_type()))
        .foreign()
        .end();
}

fn cloud(out: &mut Output, cloud: &Cloud) {
    out.tag(spelled!("cloud"), cloud.markup())
        .attribute(spelled!("domain"), Cloud::DOMAIN, Some(cloud.domain()))
        .attribute(spelled!("port"), Cloud::PORT, Some(number(cloud.port())))
        .attribute(spelled!("path"), Cloud::PATH, Some(cloud.path()))
        .attribute(spelled!("registerProcedure"), Cloud::REGISTER_PROCEDURE, Some(cloud.register_procedure()))
        .attribute(spelled!("protocol"), Cloud::PROTOCOL, Some(cloud.protocol()))
        .foreign()
        .end();
}

fn image(out: &mut Output, image: &Image) {
    out.tag(spelled!("image"), image.markup())
        .value(spelled!("url"), Image::URL, Some(image.url()))
        .value(spelled!("title"), Image::TITLE, Some(image.title()))
        .value(spelled!("link"), Image::LINK, Some(image.link()))
        .value(spelled!("width"), Image::WIDTH, image.width().map(number))
        .value(spelled!("height"), Image::HEIGHT, image.height().map(number))
        .value(spelled!("description"), Image::DESCRIPTION, image.description())
        .foreign()
        .end();
}

fn text_input(out: &mut Output, input: &TextInput) {
    out.tag(spelled!("textInput"), input.markup())
        .value(spelled!("title"), TextInput::TITLE, Some(input.title()))
        .value(spelled!("description"), TextInput::DESCRIPTION, Some(input.description()))
        .value(spelled!("name"), TextInput::NAME, Some(input.name()))
        .value(spelled!("link"), TextInput::LINK, Some(input.link()))
        .foreign()
        .end();
}

fn skip_hours(out: &mut Output, skip: &SkipHours) {
    let hour =
        |out: &mut Output, &hour| out.tag(spelled!("hour"), &Markup::default()).text(Field::NONE, number(hour)).end();
    out.tag(spelled!("skipHours"), skip.markup()).each(SkipHours::HOURS, skip.hours(), hour).foreign().end();
}

fn skip_days(out: &mut Output, skip: &SkipDays) {
    let day = |out: &mut Output, day: &Day| {
        out.tag(spelled!("day"), &Markup::default()).text(Field::NONE, day.as_str()).end()
    };
    out.tag(spelled!("skipDays"), skip.markup()).each(SkipDays::DAYS, skip.days(), day).foreign().end();
}
