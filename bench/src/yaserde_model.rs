//! The core fields of Atom and RSS as a yaserde user would model them. Nothing is checked, and the rest is dropped.

use yaserde::{YaDeserialize, YaSerialize};

#[derive(YaDeserialize, YaSerialize)]
#[yaserde(rename = "rss")]
pub struct Rss {
    #[yaserde(attribute = true)]
    version: Option<String>,
    pub channel: Channel,
}

#[derive(YaDeserialize, YaSerialize)]
pub struct Channel {
    title: Option<String>,
    link: Vec<String>,
    description: Option<String>,
    #[yaserde(rename = "item")]
    pub items: Vec<Item>,
}

#[derive(YaDeserialize, YaSerialize)]
pub struct Item {
    title: Option<String>,
    link: Option<String>,
    description: Option<String>,
    guid: Option<String>,
    #[yaserde(rename = "pubDate")]
    pub_date: Option<String>,
    category: Vec<String>,
}

#[derive(YaDeserialize, YaSerialize)]
#[yaserde(rename = "feed", prefix = "a", default_namespace = "a", namespaces = { "a" = "http://www.w3.org/2005/Atom" })]
pub struct Feed {
    #[yaserde(prefix = "a")]
    id: Option<String>,
    #[yaserde(prefix = "a")]
    title: Option<String>,
    #[yaserde(prefix = "a")]
    updated: Option<String>,
    #[yaserde(prefix = "a", rename = "entry")]
    pub entries: Vec<Entry>,
}

#[derive(YaDeserialize, YaSerialize)]
#[yaserde(prefix = "a", default_namespace = "a", namespaces = { "a" = "http://www.w3.org/2005/Atom" })]
pub struct Entry {
    #[yaserde(prefix = "a")]
    id: Option<String>,
    #[yaserde(prefix = "a")]
    title: Option<String>,
    #[yaserde(prefix = "a")]
    updated: Option<String>,
    #[yaserde(prefix = "a")]
    link: Vec<Link>,
    #[yaserde(prefix = "a")]
    summary: Option<String>,
    #[yaserde(prefix = "a")]
    content: Option<String>,
}

#[derive(YaDeserialize, YaSerialize)]
#[yaserde(prefix = "a", default_namespace = "a", namespaces = { "a" = "http://www.w3.org/2005/Atom" })]
pub struct Link {
    #[yaserde(attribute = true)]
    href: Option<String>,
    #[yaserde(attribute = true)]
    rel: Option<String>,
}
