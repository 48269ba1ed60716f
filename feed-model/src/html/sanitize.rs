//! HTML that is safe to show.
//!
//! Safety is ammonia's work alone. What comes before it bounds the cost: an HTML parser takes quadratic time on deep
//! nesting and on many attributes, and copies an unclosed formatting element into every block that follows.

use std::collections::HashSet;
use std::sync::LazyLock;

use ammonia::{Builder, Url, UrlRelative};
use compact_str::CompactString;

use super::is_void;
use super::tokens::{Tag, Token, Tokens, is_block};

const MAX_DEPTH: usize = 100;
const MAX_ATTRIBUTES: usize = 64;
/// html5ever takes quadratic time to write a text or an attribute value that has many characters to escape.
const MAX_RUN: usize = 16 << 10;
/// Every relative link is as long as the base.
const MAX_BASE: usize = 2048;

/// `html` with only harmless elements, attributes and URL schemes.
///
/// Relative addresses are resolved against `base` if that is an HTTP or HTTPS URL. Otherwise they are removed, since
/// they would point into the site that shows the feed. Past 100 levels of nesting only the text is kept, and an
/// attribute of more than 16 KiB is removed.
pub fn sanitize(html: &str, base: Option<&str>) -> String {
    let base = base.filter(|base| base.len() <= MAX_BASE).and_then(|base| Url::parse(base).ok());
    // ammonia checks the scheme of a link before it resolves it.
    let base = base.filter(|base| matches!(base.scheme(), "http" | "https"));
    policy()
        .url_relative(base.map_or(UrlRelative::Deny, UrlRelative::RewriteWithBase))
        .clean(&bounded(html))
        .to_string()
}

/// ammonia's defaults, and the media that feeds carry.
fn policy() -> Builder<'static> {
    let mut policy = Builder::default();
    policy
        .add_tags(["address", "audio", "picture", "section", "source", "tfoot", "video"])
        .add_generic_attributes(["dir"])
        .add_tag_attributes("img", ["sizes", "srcset"])
        .add_tag_attributes("source", ["media", "sizes", "src", "srcset", "type"])
        .add_tag_attributes("audio", ["controls", "src"])
        .add_tag_attributes("video", ["controls", "height", "poster", "src", "width"]);
    policy
}

/// `html` with allowed elements only, all closed, and within the bounds.
fn bounded(html: &str) -> String {
    static ALLOWED: LazyLock<HashSet<&str>> = LazyLock::new(|| policy().clone_tags());
    let budget = html.len().saturating_mul(16).saturating_add(1 << 16);
    let mut tree = Balancer { html: String::with_capacity(html.len()), open: Vec::new(), budget, run: 0 };
    for token in Tokens::new(html) {
        match token {
            Token::Text(text) => tree.text(text),
            Token::Start(tag) if ALLOWED.contains(tag.name.as_str()) => tree.start(tag),
            Token::End(tag) if tag.name == "br" => tree.start(tag),
            Token::End(tag) => tree.end(&tag.name),
            Token::Start(_) => {}
        }
    }
    tree.html
}

struct Balancer {
    html: String,
    open: Vec<Open>,
    /// The bytes of formatting tags that the parser may still copy. Once it is spent, they are left out.
    budget: usize,
    /// The bytes of text since it was last parted.
    run: usize,
}

struct Open {
    name: CompactString,
    /// The length of the formatting tags that are open, up to this element.
    formatting: usize,
}

impl Balancer {
    fn formatting(&self) -> usize {
        self.open.last().map_or(0, |open| open.formatting)
    }

    fn text(&mut self, text: &str) {
        for c in text.chars() {
            // An unknown element parts the text outside any reference, and ammonia removes it again.
            if self.run >= MAX_RUN && (c == '&' || !c.is_ascii()) {
                self.html.push_str("<x></x>");
                self.run = 0;
            }
            self.run += c.len_utf8();
            if c == '<' { self.html.push_str("&lt;") } else { self.html.push(c) }
        }
    }

    fn start(&mut self, Tag { name, attributes }: Tag) {
        self.close_implied(&name);
        self.budget = self.budget.saturating_sub(self.formatting());
        if self.budget == 0 {
            self.close_from(self.open.partition_point(|open| open.formatting == 0));
        }
        // HTML, 13.2.4.3.
        let is_formatting =
            matches!(&*name, "a" | "b" | "code" | "em" | "i" | "s" | "small" | "strike" | "strong" | "tt" | "u");
        if !is_void(&name) && (self.open.len() == MAX_DEPTH || (is_formatting && self.budget == 0)) {
            return self.html.push_str(if is_block(&name) { " " } else { "" });
        }
        let start = self.html.len();
        self.html.extend(["<", &name]);
        let is_word = |name: &str| name.bytes().all(|byte| byte.is_ascii_alphabetic());
        for (name, value) in
            attributes.filter(|(name, value)| is_word(name) && value.len() <= MAX_RUN).take(MAX_ATTRIBUTES)
        {
            self.html.extend([" ", name, "=\"", &value.replace('"', "&quot;"), "\""]);
        }
        self.html.push('>');
        if !is_void(&name) {
            let formatting = self.formatting() + if is_formatting { self.html.len() - start } else { 0 };
            self.open.push(Open { name, formatting });
        }
    }

    /// Ends the elements whose end tag may be left out before `name` (HTML, 13.1.2.4).
    fn close_implied(&mut self, name: &str) {
        match name {
            "a" => self.close(&["a"], &["table"]),
            "li" => self.close(&["li"], &["table", "ul", "ol"]),
            "dd" | "dt" => self.close(&["dd", "dt"], &["table", "dl"]),
            "rp" | "rt" => self.close(&["rp", "rt"], &["table", "ruby"]),
            "td" | "th" => self.close(&["td", "th"], &["table"]),
            "tr" => self.close(&["tr"], &["table"]),
            "tbody" | "tfoot" | "thead" => self.close(&["tbody", "tfoot", "thead"], &["table"]),
            _ => {}
        }
        if is_block(name) {
            self.close(&["p"], &["table"]);
        }
    }

    fn end(&mut self, name: &str) {
        self.close(&[name], &["table"]);
    }

    /// Closes the innermost of `names`, unless one of `barriers` lies within it.
    fn close(&mut self, names: &[&str], barriers: &[&str]) {
        let found = self.open.iter().rposition(|open| names.contains(&&*open.name) || barriers.contains(&&*open.name));
        if let Some(depth) = found.filter(|&depth| names.contains(&&*self.open[depth].name)) {
            self.close_from(depth);
        }
    }

    fn close_from(&mut self, depth: usize) {
        for open in self.open.drain(depth..).rev() {
            self.html.extend(["</", &open.name, ">"]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const BASE: Option<&str> = Some("https://example.org/a/b");

    #[test]
    fn keeps_the_harmless_and_resolves_it() {
        for (html, safe) in [
            ("<p onclick=x style=y>a<script>b</script><iframe src=c>d</iframe><form>e", "<p>ae</p>"),
            ("<a href='java&#115;cript:x'>a</a>", r#"<a rel="noopener noreferrer">a</a>"#),
            ("<IMG SRC=../c?d&amp;e alt='\"'>", r#"<img src="https://example.org/c?d&amp;e" alt="&quot;">"#),
            ("<video poster=p autoplay></video>", r#"<video poster="https://example.org/a/p"></video>"#),
            ("<ul><li>a<ul><li>b</ul><li>1 < 2</ul></div>", "<ul><li>a<ul><li>b</li></ul></li><li>1 &lt; 2</li></ul>"),
            ("<<x>script>a<</x>/script>", "&lt;script&gt;a&lt;/script&gt;"),
        ] {
            assert_eq!(sanitize(html, BASE), safe);
        }
    }

    #[test]
    fn relative_addresses_need_a_web_base() {
        for base in [None, Some("/a"), Some("javascript://example.org/%0Ax"), Some("file:///a")] {
            assert_eq!(sanitize("<img src=b>", base), "<img>");
        }
    }

    #[test]
    fn long_documents_without_end_tags_stay_whole() {
        assert_eq!(sanitize(&"<p><b>a".repeat(500), BASE), "<p><b>a</b></p>".repeat(500));
    }

    #[test]
    fn long_text_is_parted_without_a_trace() {
        let html = "é&amp;&nbsp;".repeat(MAX_RUN);
        assert!(bounded(&html).split("<x></x>").all(|run| run.len() < 2 * MAX_RUN));
        assert_eq!(sanitize(&html, BASE), html);
    }

    #[test]
    fn depth_and_size_are_bounded() {
        let safe = sanitize(&format!("{}end", "<div>".repeat(20_000)), BASE);
        assert_eq!((safe.matches("<div>").count(), super::super::to_plain(&safe).as_ref()), (MAX_DEPTH, "end"));

        let copied = format!("<table><b title={}>{}", "a".repeat(MAX_RUN), "<tr>x".repeat(2000));
        let safe = sanitize(&copied, BASE);
        assert!(safe.len() < 30 * copied.len() && safe.matches('x').count() == 2000);
    }

    proptest::proptest! {
        #![proptest_config(super::super::seeded())]

        #[test]
        fn no_script_survives(html in super::super::SOUP) {
            assert!(!sanitize(&html, BASE).contains("<script"));
        }
    }
}
