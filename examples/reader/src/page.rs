//! The web page. All that comes from a feed is escaped or sanitized.

use feed_xml::{Sanitizer, escape_html};

use crate::store::Article;

pub fn page(articles: &[Article]) -> String {
    let sanitizer = Sanitizer::new();
    let mut page = String::from("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>News</title>\n");
    page.extend(articles.iter().map(|each| article(each, &sanitizer)));
    page
}

fn article(Article { feed, entry }: &Article, sanitizer: &Sanitizer) -> String {
    let entry = entry.view();
    let title = entry.title().map_or("Untitled".into(), |title| title.to_plain());
    let title = match entry.link().filter(|link| link.is_web()) {
        Some(link) => format!("<a href=\"{}\">{}</a>", escape_html(&link), escape_html(&title)),
        None => escape_html(&title).into_owned(),
    };
    let body = entry.body().map(|body| sanitizer.clean(&body)).unwrap_or_default();
    format!("<article><h2>{title}</h2><cite>{}</cite>{body}</article>\n", escape_html(feed))
}
