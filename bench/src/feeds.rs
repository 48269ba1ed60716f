//! The feeds to measure on.

use std::fs;
use std::path::Path;

use feed_xml::Document;

use crate::{Result, generate};

/// The formats, as far as the peers tell them apart.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Rss,
    Rdf,
    Atom,
    Json,
}

impl Kind {
    pub const ALL: [Kind; 4] = [Kind::Rss, Kind::Rdf, Kind::Atom, Kind::Json];

    pub fn name(self) -> &'static str {
        match self {
            Kind::Rss => "RSS 2.0",
            Kind::Rdf => "RSS 1.0",
            Kind::Atom => "Atom",
            Kind::Json => "JSON Feed",
        }
    }
}

pub struct Feed {
    pub name: String,
    pub bytes: Vec<u8>,
    pub kind: Kind,
    /// A library has read the feed only if it found this many entries.
    pub entries: usize,
}

impl Feed {
    pub fn new(name: String, bytes: Vec<u8>) -> Result<Feed> {
        let document = feed_xml::parse(&bytes).map_err(|error| format!("{name}: {error}"))?.into_document();
        let kind = match document {
            Document::Rss(_) => Kind::Rss,
            Document::Rdf(_) => Kind::Rdf,
            Document::Json(_) => Kind::Json,
            _ => Kind::Atom,
        };
        let entries = document.view().entries().len();
        Ok(Feed { name, bytes, kind, entries })
    }
}

/// The `.xml` and `.json` files of `folder` or, without one, generated feeds.
pub fn load(folder: Option<&Path>) -> Result<Vec<Feed>> {
    let Some(folder) = folder else {
        let sizes = generate::Shape::ALL.into_iter().flat_map(|shape| [10, 100, 1000].map(|size| (shape, size)));
        return sizes.map(|(shape, size)| Feed::new(format!("{shape}-{size}kB"), shape.bytes(size * 1000))).collect();
    };
    let mut feeds = Vec::new();
    for entry in fs::read_dir(folder).map_err(|error| format!("{}: {error}", folder.display()))? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "xml" || extension == "json") {
            match Feed::new(path.file_name().unwrap_or_default().display().to_string(), fs::read(&path)?) {
                Ok(feed) => feeds.push(feed),
                Err(error) => eprintln!("left out: {error}"),
            }
        }
    }
    if feeds.is_empty() {
        return Err(format!("{} has no feed in an .xml or .json file", folder.display()).into());
    }
    feeds.sort_by(|a, b| a.name.cmp(&b.name));
    Ok(feeds)
}
