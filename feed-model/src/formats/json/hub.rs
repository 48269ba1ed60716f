use feed_derive::Model;

use super::{Custom, custom};
use crate::markup::Markup;
use crate::{Iri, Violation, XmlString};

/// A service that tells subscribers of updates.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "a JSON Feed hub", spec = "JSON Feed 1.1, Top-level", dialect = Json, check)]
pub struct Hub {
    /// The `type`: how to talk to the service, such as `WebSub` or `rssCloud`.
    #[model(called = "type")]
    protocol: XmlString,
    /// Its address.
    url: Iri,
    /// The custom members, whose names are distinct.
    #[model(one = custom_member, checked)]
    custom_members: Vec<Custom>,
    pub(super) markup: Markup,
}

impl Hub {
    /// Whether it is what other formats write as a link with `rel="hub"`.
    pub(crate) fn is_websub(&self) -> bool {
        self.protocol.trim().eq_ignore_ascii_case("websub")
    }
}

impl HubDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        custom::check_distinct(&self.custom_members, out);
    }
}
