//! The XML of RSS 2.0.

use feed_model::__private::PrivateMarkup;
use feed_model::markup::{Markup, SetAside};
use feed_model::rss::*;

use super::output::Output;
use super::tag::Value;

pub(super) fn channel(out: &mut Output, channel: &Channel) {
    out.document("", channel.stylesheets(), channel.markup(), |out| {
        let is_undone = out.options.as_published && channel.markup().is_replaced("version");
        let published = channel.markup().aside("version").map(SetAside::text);
        let version = if is_undone { published.as_deref() } else { Some(channel.version().as_str()) };
        let mut root = out.tag("rss", channel.root_markup());
        fields(root.attribute("version", "version", version).child(), channel);
        root.foreign().end();
    });
}

fn fields(out: &mut Output, channel: &Channel) {
    out.tag("channel", channel.markup())
        .without("version")
        .value("title", "title", Some(channel.title()))
        .value("link", "link", Some(channel.link()))
        .value("description", "description", Some(Value::Html(channel.description())))
        .value("language", "language", channel.language())
        .value("copyright", "copyright", channel.copyright())
        .moved("managingEditor")
        .value("managingEditor", "managing_editor", channel.managing_editor())
        .value("webMaster", "web_master", channel.web_master())
        .value("pubDate", "pub_date", channel.pub_date().map(Value::Rfc822))
        .value("lastBuildDate", "last_build_date", channel.last_build_date().map(Value::Rfc822))
        .each("categories", channel.categories(), category)
        .value("generator", "generator", channel.generator())
        .value("docs", "docs", channel.docs())
        .one("cloud", channel.cloud(), cloud)
        .value("ttl", "ttl", channel.ttl().map(number))
        .one("image", channel.image(), image)
        .value("rating", "rating", channel.rating())
        .one("text_input", channel.text_input(), text_input)
        .one("skip_hours", channel.skip_hours(), skip_hours)
        .one("skip_days", channel.skip_days(), skip_days)
        .foreign()
        .each("items", channel.items(), item)
        .mark_entries()
        .end();
}

pub(super) fn item(out: &mut Output, item: &Item) {
    out.tag("item", item.markup())
        .value("title", "title", item.title())
        .value("link", "link", item.link())
        .value("description", "description", item.description().map(Value::Html))
        .moved("author")
        .value("author", "author", item.author())
        .each("categories", item.categories(), category)
        .value("comments", "comments", item.comments())
        .each("enclosures", item.enclosures(), enclosure)
        .one("guid", item.guid(), guid)
        .value("pubDate", "pub_date", item.pub_date().map(Value::Rfc822))
        .one("source", item.source(), source)
        .foreign()
        .end();
}

fn number(number: impl Into<u64>) -> Value<'static> {
    Value::Number(number.into())
}

fn category(out: &mut Output, category: &Category) {
    out.tag("category", category.markup())
        .attribute("domain", "domain", category.domain())
        .text("term", category.term())
        .end();
}

fn guid(out: &mut Output, guid: &Guid) {
    out.tag("guid", guid.markup())
        .attribute("isPermaLink", "is_permalink", (!guid.is_permalink()).then_some("false"))
        .text("value", guid.value())
        .end();
}

fn source(out: &mut Output, source: &Source) {
    out.tag("source", source.markup()).attribute("url", "url", Some(source.url())).text("title", source.title()).end();
}

fn enclosure(out: &mut Output, enclosure: &Enclosure) {
    out.tag("enclosure", enclosure.markup())
        .attribute("url", "url", Some(enclosure.url()))
        .attribute("length", "length", Some(number(enclosure.length())))
        .attribute("type", "media_type", Some(enclosure.media_type()))
        .foreign()
        .end();
}

fn cloud(out: &mut Output, cloud: &Cloud) {
    out.tag("cloud", cloud.markup())
        .attribute("domain", "domain", Some(cloud.domain()))
        .attribute("port", "port", Some(number(cloud.port())))
        .attribute("path", "path", Some(cloud.path()))
        .attribute("registerProcedure", "register_procedure", Some(cloud.register_procedure()))
        .attribute("protocol", "protocol", Some(cloud.protocol()))
        .foreign()
        .end();
}

fn image(out: &mut Output, image: &Image) {
    out.tag("image", image.markup())
        .value("url", "url", Some(image.url()))
        .value("title", "title", Some(image.title()))
        .value("link", "link", Some(image.link()))
        .value("width", "width", image.width().map(number))
        .value("height", "height", image.height().map(number))
        .value("description", "description", image.description())
        .foreign()
        .end();
}

fn text_input(out: &mut Output, input: &TextInput) {
    out.tag("textInput", input.markup())
        .value("title", "title", Some(input.title()))
        .value("description", "description", Some(input.description()))
        .value("name", "name", Some(input.name()))
        .value("link", "link", Some(input.link()))
        .foreign()
        .end();
}

fn skip_hours(out: &mut Output, skip: &SkipHours) {
    let hour = |out: &mut Output, &hour| out.tag("hour", &Markup::default()).text("", number(hour)).end();
    out.tag("skipHours", skip.markup()).each("hours", skip.hours(), hour).foreign().end();
}

fn skip_days(out: &mut Output, skip: &SkipDays) {
    let day = |out: &mut Output, day: &Day| out.tag("day", &Markup::default()).text("", day.as_str()).end();
    out.tag("skipDays", skip.markup()).each("days", skip.days(), day).foreign().end();
}
