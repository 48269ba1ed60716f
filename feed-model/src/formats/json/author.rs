use feed_derive::Model;

use super::{Custom, custom};
use crate::formats::builder::Set;
use crate::markup::Markup;
use crate::{Code, Iri, Violation, XmlString};

/// Who wrote a feed or an item. It has a name, a URL or an avatar. Where a setter takes one, a name alone will do.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "a JSON Feed author", spec = "JSON Feed 1.1, Top-level", dialect = Json, check)]
#[model(slots(Known), build_where(State::Known: IsKnown))]
pub struct Author {
    /// The name.
    #[model(meets = Known)]
    name: Option<XmlString>,
    /// The address of the author's site, or a `mailto:` URL.
    #[model(meets = Known)]
    url: Option<Iri>,
    /// The address of a square picture.
    #[model(meets = Known)]
    avatar: Option<Iri>,
    /// The custom members, whose names are distinct.
    #[model(one = custom_member, checked)]
    custom_members: Vec<Custom>,
    pub(super) markup: Markup,
}

impl Author {
    /// An author with only a name.
    pub fn new(name: impl Into<XmlString>) -> Self {
        Author {
            name: Some(name.into()),
            url: None,
            avatar: None,
            custom_members: Vec::new(),
            markup: Markup::default(),
        }
    }
}

crate::base::value::into_value!(Author, text, |name| Ok(Author::new(name)));

impl AuthorDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        if self.name.is_none() && self.url.is_none() && self.avatar.is_none() {
            let message = "a JSON Feed author needs a `name`, a `url` or an `avatar`";
            out.push(Violation::new(Code::MISSING, "JSON Feed 1.1, Top-level", message));
        }
        custom::check_distinct(&self.custom_members, out);
    }
}

#[diagnostic::on_unimplemented(
    message = "a JSON Feed author needs a name, a URL or an avatar",
    label = "call `.name(..)`, `.url(..)` or `.avatar(..)` before this, or use `.dynamic()` to check at run time"
)]
pub trait IsKnown {}
#[diagnostic::do_not_recommend]
impl IsKnown for Set {}
