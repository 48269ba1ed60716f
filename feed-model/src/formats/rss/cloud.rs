use feed_derive::Model;

use crate::formats::reserved;
use crate::markup::Markup;
use crate::{Code, Violation, XmlString};

/// An rssCloud service, which tells subscribers of updates.
#[derive(Clone, Debug, PartialEq, Eq, Model)]
#[model(name = "an RSS cloud", spec = "RSS 2.0, <cloud>", dialect = Rss, check)]
#[model(reserved = reserved::part("domain port path registerProcedure protocol"))]
pub struct Cloud {
    /// The host of the service.
    domain: XmlString,
    /// Its TCP port, which is not 0.
    #[model(checked)]
    port: u16,
    /// Its path.
    path: XmlString,
    /// The procedure to call to subscribe; empty for `http-post`.
    #[model(called = "registerProcedure")]
    register_procedure: XmlString,
    /// `xml-rpc`, `soap` or `http-post`.
    protocol: XmlString,
    markup: Markup,
}

impl CloudDraft {
    fn check(&mut self, out: &mut Vec<Violation>) {
        if self.port == Some(0) {
            out.push(Violation::new(Code::INVALID_NUMBER, "RSS 2.0, <cloud>", "a `port` is 1 to 65535").at("port"));
        }
    }
}
