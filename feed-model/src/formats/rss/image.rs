use feed_derive::Model;

use crate::formats::reserved;
use crate::markup::Markup;
use crate::{Code, Uri, Violation, XmlString};

/// The picture of a channel.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS image", spec = "RSS 2.0, <image>", dialect = Rss, check)]
#[model(children(url, title, link, width, height, description))]
#[model(reserved = reserved::part(""))]
pub struct Image {
    /// The address of a GIF, JPEG or PNG.
    url: Uri,
    /// The text to show in its place, usually the channel's title.
    title: XmlString,
    /// Where the picture leads, usually the channel's link.
    link: Uri,
    /// The width in pixels, 1 to 144. Readers assume 88.
    #[model(checked)]
    width: Option<u32>,
    /// The height in pixels, 1 to 400. Readers assume 31.
    #[model(checked)]
    height: Option<u32>,
    /// The tooltip of the link.
    description: Option<XmlString>,
    markup: Markup,
}

impl ImageDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        for (field, size, most) in [("width", self.width, 144), ("height", self.height, 400)] {
            if let Some(size) = size.filter(|size| !(1..=most).contains(size)) {
                let message = format!("an image's `{field}` is 1 to {most}, not {size}");
                out.push(Violation::new(Code::INVALID_NUMBER, "RSS 2.0, <image>", message).at(field));
            }
        }
    }
}
