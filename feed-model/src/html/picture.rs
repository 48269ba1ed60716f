//! The pictures in HTML.

use std::borrow::Cow;

use super::addresses::candidates;
use super::tokens::{Tag, Token, Tokens};

/// The address of each image that is there to be seen.
pub fn pictures(html: &str) -> impl Iterator<Item = Cow<'_, str>> {
    Tokens::new(html).filter_map(|token| match token {
        Token::Start(tag) if tag.name == "img" && !is_unseen(&tag) && !is_emoji(&tag) => {
            let first_candidate = || Some(candidates(&tag.attribute("srcset")?).next()?.0.to_owned().into());
            tag.source().filter(|address| !address.starts_with("data:")).or_else(first_candidate)
        }
        _ => None,
    })
}

/// Whether a width or height is that of a tracking pixel.
pub fn is_tiny(size: &str) -> bool {
    size.trim_end_matches("px").parse::<f32>().is_ok_and(|pixels| pixels <= 2.0)
}

/// Whether the address is that of a counter, a button or a face that software adds, which often have no stated size.
pub fn is_decoration(address: &str) -> bool {
    #[rustfmt::skip]
    const MARKS: [&str; 20] = [
        "/pixel.gif", "/pixel.png", "/1x1.gif", "/1x1.png", "/spacer.gif", "/blank.gif", "/tracking/", "://pixel.",
        "://stats.", ".doubleclick.net/", ".feedsportal.com/", ".vgwort.de/", "medium.com/_/stat",
        // FeedBurner's counter, advertisement and buttons.
        "/~4/", "/~a/", "/~ff/",
        "gravatar.com/avatar", "/emoji/", "/smilies/", "/smileys/",
    ];
    MARKS.iter().any(|mark| address.contains(mark))
}

fn is_unseen(image: &Tag<'_>) -> bool {
    let hides = |declaration: &str| {
        let (property, value) = declaration.split_once(':').unwrap_or_default();
        match (property.trim(), value.trim_end_matches("!important").trim()) {
            ("width" | "height", size) => is_tiny(size),
            other => matches!(other, ("display", "none") | ("visibility", "hidden")),
        }
    };
    ["width", "height"].iter().any(|side| image.attribute(side).is_some_and(|size| is_tiny(&size)))
        || image.attribute("style").is_some_and(|style| style.to_ascii_lowercase().split(';').any(hides))
}

fn is_emoji(image: &Tag<'_>) -> bool {
    image.attribute("class").is_some_and(|all| all.split(' ').any(|class| matches!(class, "emoji" | "wp-smiley")))
}
