//! HTML that is safe to show.
//!
//! One pass makes the HTML work away from its own page (`rewrite`) and bounds its cost (`balance`). Safety never depends
//! on that pass: what comes out is what ammonia makes of its result.

mod anchors;
mod balance;
mod policy;
mod rewrite;
#[cfg(test)]
mod tests;

use std::fmt;
use std::sync::{Arc, OnceLock};

use ammonia::Url;
use ammonia::url::Position;

use self::policy::Policy;
use crate::markup::escape::push_escaped;

/// Makes HTML safe to put in a page, with settings of your own. Make it once: it can be shared among threads.
///
/// With no setting it is [`Text::to_safe_html`](crate::view::Text::to_safe_html). No setting lets the feed run a
/// script in your page.
///
/// Needs the feature `sanitize`.
///
/// ```
/// # use feed_model::{Document, Sanitizer, rss};
/// let html = r#"<img src="leek.jpg" class="wide left" onerror="steal()">"#;
/// let channel = rss::Channel::builder().title("Garden").link("https://example.org/").description(html);
/// let document = Document::from(channel.build()?);
///
/// let sanitizer = Sanitizer::new().keep_classes(["wide"]).map_media(|url| format!("https://example.net/proxy/{url}"));
/// assert_eq!(
///     sanitizer.clean(&document.view().description().unwrap()),
///     r#"<img src="https://example.net/proxy/https://example.org/leek.jpg" class="wide">"#
/// );
/// # Ok::<(), feed_model::Invalid>(())
/// ```
#[derive(Clone, Default)]
pub struct Sanitizer {
    hosts: Vec<String>,
    classes: Vec<String>,
    map_media: Option<Arc<MapMedia>>,
    /// Built from the settings at the first use.
    policy: OnceLock<Arc<Policy>>,
}

type MapMedia = dyn Fn(&str) -> String + Send + Sync;

impl Sanitizer {
    /// A sanitizer that turns every embed into a link, keeps no class, and leaves media where they are.
    pub fn new() -> Self {
        Sanitizer::default()
    }

    /// Keeps embeds from these hosts too, as an `iframe` in a sandbox.
    ///
    /// A host is matched whole, so `example.org` does not admit `www.example.org`. The frame may run its own host's
    /// scripts and open windows, as players need to, but cannot reach or redirect your page. Never name the host that
    /// serves your page.
    #[must_use]
    pub fn embeds_from(mut self, hosts: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.hosts.extend(hosts.into_iter().filter_map(|host| {
            // People paste an address where a host is asked for.
            let host = host.as_ref().trim();
            let host = host.split_once("//").map_or(host, |(_, rest)| rest);
            Some(host_of(&Url::parse(&format!("https://{host}")).ok()?).to_owned())
        }));
        Sanitizer { policy: OnceLock::new(), ..self }
    }

    /// Keeps these names in `class` too, on any element.
    #[must_use]
    pub fn keep_classes(mut self, classes: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.classes.extend(classes.into_iter().map(|class| class.as_ref().to_owned()));
        Sanitizer { policy: OnceLock::new(), ..self }
    }

    /// Replaces the address of every image, sound, video, poster and text track, as for a proxy.
    ///
    /// `map` gets an absolute HTTP or HTTPS URL; media with any other address lose it. It may give an address that is
    /// relative to your page. One that is empty or has an unsafe scheme is removed.
    #[must_use]
    pub fn map_media(self, map: impl Fn(&str) -> String + Send + Sync + 'static) -> Self {
        Sanitizer { map_media: Some(Arc::new(map)), policy: OnceLock::new(), ..self }
    }

    /// `html` made safe. Its addresses are relative to `base`, and it is published on `page`.
    pub(crate) fn clean_html(&self, html: &str, base: Option<&str>, page: Option<&str>) -> String {
        let policy = self.policy.get_or_init(|| Arc::new(Policy::new(self)));
        let html = rewrite::rewrite(html, base, page, self, policy);
        policy.judge.clean(&html).to_string()
    }

    /// What [`clean_html`](Self::clean_html) gives for HTML with no tag, which needs no parser; else `None`.
    pub(crate) fn clean_text(html: &str) -> Option<String> {
        // A parser also changes carriage returns.
        if html.contains(['<', '\r']) {
            return None;
        }
        let mut safe = String::with_capacity(html.len());
        push_escaped(&mut safe, &super::decode(html, |_, _| true), false);
        Some(safe.replace('\u{A0}', "&nbsp;"))
    }
}

impl fmt::Debug for Sanitizer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sanitizer")
            .field("hosts", &self.hosts)
            .field("classes", &self.classes)
            .field("maps_media", &self.map_media.is_some())
            .finish()
    }
}

/// The host, and the port unless it is the usual one.
fn host_of(url: &Url) -> &str {
    &url[Position::BeforeHost..Position::AfterPort]
}

fn is_web(url: &Url) -> bool {
    matches!(url.scheme(), "http" | "https")
}

fn is_on(hosts: &[String], url: &Url) -> bool {
    is_web(url) && hosts.iter().any(|host| host == host_of(url))
}
