//! Telling the format from the root element.

use feed_model::__private::{Dialect, Draft, Origin, RDF_ROOT_HOST, quoted, same, string};
use feed_model::{Code, Format, atom, namespace, rdf, rss};

use super::document::Head;
use super::{Frame, Reader, sniff};
use crate::report::Finding;
use crate::scan::{Prolog, Vocabulary};

const ATOM_0_3: &str = "http://purl.org/atom/ns#";
const RSS_0_90: &str = "http://my.netscape.com/rdf/simple/0.9/";

impl Reader<'_> {
    /// Reads the root's start tag, which is the current one. `None`, with a fatal finding, if it is no feed's.
    pub(super) fn root(&mut self, prolog: &Prolog) -> Option<(Head, Origin)> {
        let declared = self.scanner.declarations().filter(|(prefix, _)| !prefix.is_empty());
        let prefixes = declared.map(|(prefix, namespace)| (string(prefix), string(namespace))).collect();
        let mut origin = Origin { base: self.state.context.address.clone(), format: None, prefixes };
        let (local, namespace) = (self.scanner.local(), self.scanner.namespace());
        let could_be_atom = namespace.is_empty() || namespace.to_ascii_lowercase().contains("atom");
        let head = match local.to_ascii_lowercase().as_str() {
            "feed" => {
                origin.format = self.atom_version("feed");
                let mut feed = atom::FeedDraft::default();
                self.open(&mut feed, ("", None));
                Head::Feed(feed)
            }
            "entry" if could_be_atom => {
                origin.format = self.atom_version("entry");
                Head::Entry(self.container::<atom::EntryDraft>(("", None))?)
            }
            "rss" | "channel" => Head::Rss(self.open_rss()),
            "rdf" => Head::Rdf(self.open_rdf(), Default::default()),
            _ => {
                let finding = sniff::unknown_root(namespace, local, prolog.doctype.as_deref(), self.scanner.span());
                self.scanner.report.stop(finding);
                return None;
            }
        };
        Some((head, origin))
    }

    fn enter<D: Draft>(&mut self, dialect: Dialect, core: Vocabulary) {
        (self.state.dialect, self.state.core) = (dialect, core);
        self.state.frame = Frame { host: &D::HOST, ..self.state.frame };
    }

    /// The format, if it is Atom 0.3.
    fn atom_version(&mut self, name: &str) -> Option<Format> {
        self.enter::<atom::FeedDraft>(Dialect::Atom, Vocabulary::Atom);
        let has_version = self.scanner.attributes().iter().any(|a| a.local == "version" && a.value.starts_with("0."));
        if self.scanner.namespace() == ATOM_0_3 || has_version && self.scanner.vocabulary() != Vocabulary::Atom {
            self.obsolete("Atom 0.3", "Atom 1.0", namespace::ATOM);
        }
        self.expect_name(name, namespace::ATOM);
        self.state.is_obsolete.then_some(Format::Atom0_3)
    }

    fn open_rss(&mut self) -> rss::ChannelDraft {
        self.enter::<rss::ChannelDraft>(Dialect::Rss, Vocabulary::None);
        let mut channel = rss::ChannelDraft::default();
        if self.scanner.local().eq_ignore_ascii_case("rss") {
            self.expect_name("rss", "");
            self.state.places.push(0, ("", None), self.scanner.span());
            self.rss_root(&mut channel);
        } else {
            self.fault(
                Code::MISSING,
                self.scanner.span(),
                "a `channel` needs `<rss version=\"2.0\">` around it",
                "added",
            );
            self.expect_name("channel", "");
            self.open(&mut channel, ("", None));
        }
        channel
    }

    fn open_rdf(&mut self) -> rdf::ChannelDraft {
        self.enter::<rdf::ChannelDraft>(Dialect::Rdf, Vocabulary::Rss1);
        self.expect_name("RDF", namespace::RDF);
        self.state.places.push(0, ("", None), self.scanner.span());
        let mut channel = rdf::ChannelDraft::default();
        for index in 0..self.scanner.attributes().len() {
            self.foreign_attribute(index, &RDF_ROOT_HOST, &mut channel.root_markup);
        }
        channel
    }

    /// Looks at a child of `rdf:RDF` for the namespace that stands for RSS 1.0's. Gives the format if it is RSS 0.90.
    pub(super) fn rdf_version(&mut self, needs_channel: bool) -> Option<Format> {
        let namespace = self.scanner.namespace();
        if namespace == RSS_0_90 && needs_channel {
            self.obsolete("RSS 0.90", "RSS 1.0", namespace::RSS_1);
            return Some(Format::Rss0_90);
        }
        let could_be_rss = namespace.is_empty() || ["rss", "netscape"].iter().any(|word| namespace.contains(word));
        if needs_channel && could_be_rss && self.scanner.local() == "channel" {
            self.expect_name("channel", namespace::RSS_1);
        }
        None
    }

    fn obsolete(&mut self, old: &str, new: &str, namespace: &str) {
        let message = format!("{old} is obsolete; publish {new}");
        let finding = Finding::new(Code::OBSOLETE_FORMAT, self.scanner.span(), self.state.frame.host.spec, message);
        self.scanner.report.push(finding.repaired(format!("read as {new}")));
        self.state.is_obsolete = true;
        self.alias(namespace);
    }

    /// Reports how the current element's name differs from this one, and takes its namespace for the right one.
    pub(super) fn expect_name(&mut self, local: &str, namespace: &str) {
        if self.scanner.local() != local {
            self.misspelled_name(Code::MISSPELLED_NAME, local);
        }
        let found = self.scanner.namespace();
        if !same(found, namespace) {
            let message = match (found, namespace) {
                ("", _) => format!("`{local}` needs the namespace `{namespace}`"),
                (_, "") => format!("`{local}` has no namespace, but is in {}; remove the declaration", quoted(found)),
                _ => format!("`{local}` needs the namespace `{namespace}`, not {}", quoted(found)),
            };
            self.fault(Code::WRONG_NAMESPACE, self.scanner.span(), message, "corrected");
            self.alias(namespace);
        }
    }

    fn alias(&mut self, namespace: &str) {
        let found = self.scanner.namespace().to_owned();
        self.scanner.alias(&found, namespace);
    }
}
