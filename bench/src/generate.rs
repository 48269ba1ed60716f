//! Valid feeds of any size, with entries of about 1 kB, made as they are read.

use std::fmt;
use std::io::{self, Cursor, Read};

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Rss,
    Podcast,
    Atom,
}

impl Shape {
    pub const ALL: [Shape; 3] = [Shape::Rss, Shape::Podcast, Shape::Atom];

    /// A feed whose last entry is the first to end after `size` bytes.
    pub fn reader(self, size: usize) -> Generator {
        Generator { shape: self, left: Some(size), entries: 0, piece: Cursor::new(self.head().into()) }
    }

    pub fn bytes(self, size: usize) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.reader(size).read_to_end(&mut bytes).expect("the generator cannot fail");
        bytes
    }

    fn head(self) -> &'static str {
        match self {
            Shape::Atom => {
                r#"<?xml version="1.0" encoding="UTF-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="en">
  <id>https://example.org/</id>
  <title>Example</title>
  <link rel="self" href="https://example.org/feed.xml"/>
  <updated>2026-03-01T09:30:00Z</updated>
"#
            }
            Shape::Rss | Shape::Podcast => {
                r#"<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0" xmlns:dc="http://purl.org/dc/elements/1.1/"
     xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"><channel>
  <title>Example</title>
  <link>https://example.org/</link>
  <description>Generated entries</description>
"#
            }
        }
    }

    fn tail(self) -> &'static str {
        if self == Shape::Atom { "</feed>\n" } else { "</channel></rss>\n" }
    }

    fn entry(self, n: usize) -> String {
        const HTML: &str = "<p>The café by the station opens late on weekdays, and its soup changes with the season. \
            The <a href=\"https://example.org/menu\">menu</a> lists what is left, and what is coming next week.</p>\n";
        let (url, minute) = (format!("https://example.org/2026/03/story-number-{n}"), n % 60);
        let (html, title) = (HTML.repeat(2 + n % 3), format!("Story {n}: soup &amp; bread by the station"));
        let rss = |rest: String| {
            format!(
                "  <item>
    <title>{title}</title>
    <link>{url}</link>
    <guid>{url}</guid>
    <pubDate>Sun, 01 Mar 2026 09:{minute:02}:00 +0000</pubDate>
    <description><![CDATA[{html}]]></description>
    {rest}
  </item>\n"
            )
        };
        match self {
            Shape::Rss => rss("<category>Food</category>\n    <dc:creator>Example Editor</dc:creator>".into()),
            Shape::Podcast => rss(format!(
                r#"<enclosure url="{url}.mp3" length="24986239" type="audio/mpeg"/>
    <itunes:author>Example Editor</itunes:author>
    <itunes:duration>31:{minute:02}</itunes:duration>
    <itunes:episode>{n}</itunes:episode>
    <itunes:explicit>false</itunes:explicit>
    <itunes:image href="{url}.jpg"/>"#
            )),
            Shape::Atom => format!(
                r#"  <entry>
    <id>{url}</id>
    <title>{title}</title>
    <link rel="alternate" type="text/html" href="{url}"/>
    <updated>2026-03-01T09:{minute:02}:00Z</updated>
    <author><name>Example Editor</name></author>
    <category term="food"/>
    <content type="html">{}</content>
  </entry>
"#,
                html.replace('<', "&lt;").replace('>', "&gt;")
            ),
        }
    }
}

impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Shape::Rss => "rss",
            Shape::Podcast => "podcast",
            Shape::Atom => "atom",
        })
    }
}

pub struct Generator {
    shape: Shape,
    /// The bytes of entries still to come; `None` after the tail.
    left: Option<usize>,
    /// How many entries it has made.
    pub entries: usize,
    piece: Cursor<String>,
}

impl Read for Generator {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let mut filled = self.piece.read(buffer)?;
        while let Some(left) = self.left.filter(|_| filled < buffer.len()) {
            self.entries += usize::from(left > 0);
            let piece = if left > 0 { self.shape.entry(self.entries) } else { self.shape.tail().into() };
            self.left = (left > 0).then(|| left.saturating_sub(piece.len()));
            self.piece = Cursor::new(piece);
            filled += self.piece.read(&mut buffer[filled..])?;
        }
        Ok(filled)
    }
}
