use feed_derive::Model;

use super::{Custom, custom};
use crate::markup::Markup;
use crate::{Code, Iri, MediaType, Violation, XmlString};

/// A file attached to an item, such as a podcast's episode.
#[derive(Clone, Debug, PartialEq, Model)]
#[model(name = "a JSON Feed attachment", spec = "JSON Feed 1.1, Attachments", dialect = Json, check)]
pub struct Attachment {
    /// The address of the file.
    url: Iri,
    /// Its media type.
    mime_type: MediaType,
    /// Its name. Attachments of one item that have the same title are the same thing in other forms.
    title: Option<XmlString>,
    /// Its size.
    size_in_bytes: Option<u64>,
    /// How long it plays, which is finite and not negative.
    #[model(checked)]
    duration_in_seconds: Option<f64>,
    /// The custom members, whose names are distinct.
    #[model(one = custom_member, checked)]
    custom_members: Vec<Custom>,
    pub(super) markup: Markup,
}

/// The duration is never NaN.
impl Eq for Attachment {}

impl AttachmentDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        if let Some(duration) = self.duration_in_seconds.filter(|duration| !(0.0..f64::INFINITY).contains(duration)) {
            let message = format!("a duration is 0 seconds or more, not {duration:?}");
            out.push(
                Violation::new(Code::INVALID_NUMBER, "JSON Feed 1.1, Attachments", message).at("duration_in_seconds"),
            );
        }
        custom::check_distinct(&self.custom_members, out);
    }
}
