//! Makes HTML work away from its own page: addresses are resolved and mapped, and embeds become links or frames.

use std::borrow::Cow;
use std::cell::OnceCell;

use ammonia::Url;

use super::anchors::Anchors;
use super::balance::{Balancer, MAX_ATTRIBUTES, MAX_RUN};
use super::policy::{Kept, Policy, is_math};
use super::{Sanitizer, is_on, is_web};
use crate::base::budget::Budget;
use crate::html::addresses::{holds_address, map_candidates};
use crate::html::entity::decode_attribute;
use crate::html::escape;
use crate::html::tokens::{Tag, Token, Tokens};

/// Every relative link is as long as the base.
const MAX_BASE: usize = 2048;

pub(super) fn rewrite(
    html: &str,
    base: Option<&str>,
    page: Option<&str>,
    settings: &Sanitizer,
    policy: &Policy,
) -> String {
    let mut rewriter = Rewriter {
        out: Balancer::new(html.len()),
        anchors: Anchors::default(),
        settings,
        base: base.filter(|base| base.len() <= MAX_BASE),
        parsed_base: OnceCell::new(),
        budget: Budget::default(),
        page,
        object: None,
    };
    for token in Tokens::new(html) {
        match token {
            Token::Text(text) => rewriter.out.text(text),
            Token::Start(tag) => match &*tag.name {
                "iframe" | "embed" | "object" | "param" => rewriter.embed(&tag),
                name => match policy.element(kept_as(name)) {
                    Some(kept) => rewriter.element(&tag, kept),
                    None => rewriter.out.leave_out(name),
                },
            },
            Token::End(tag) => match &*tag.name {
                // HTML reads `</br>` as `<br>`.
                "br" => rewriter.element(&tag, policy.element("br").expect("ammonia keeps `br`")),
                "object" => rewriter.object = None,
                name => rewriter.out.end(kept_as(name)),
            },
        }
    }
    rewriter.anchors.join(rewriter.out.html, page.or(base).unwrap_or_default())
}

/// Without its tags, an annotation's text would show beside the formula.
fn kept_as(name: &str) -> &str {
    if name == "annotation-xml" { "annotation" } else { name }
}

struct Rewriter<'a> {
    out: Balancer,
    anchors: Anchors<'a>,
    settings: &'a Sanitizer,
    base: Option<&'a str>,
    parsed_base: OnceCell<Option<Url>>,
    /// What the base may still add to relative addresses.
    budget: Budget,
    page: Option<&'a str>,
    /// Inside an `object`, whether it has been shown. Its `param` and `embed` repeat it for other browsers.
    object: Option<bool>,
}

impl<'a> Rewriter<'a> {
    fn element(&mut self, tag: &Tag<'a>, kept: &Kept) {
        let name = kept.name;
        let Some(start) = self.out.begin_tag(name) else { return };
        let id_place = self.out.html.len();
        for (attribute, value) in tag.attributes.clone().take(MAX_ATTRIBUTES) {
            if attribute.eq_ignore_ascii_case("id") || (name == "a" && attribute.eq_ignore_ascii_case("name")) {
                self.anchors.target(decode_attribute(value), id_place);
            } else if let Some(attribute) = kept.attributes.iter().find(|kept| kept.eq_ignore_ascii_case(attribute))
                && value.len() <= MAX_RUN
            {
                self.attribute(name, attribute, &decode_attribute(value));
            }
        }
        self.out.finish_tag(name, start);
        // HTML ignores the slash of `<video/>`, which would hide all that follows.
        if tag.is_empty && (is_math(name) || name == "audio" || name == "video") {
            self.out.end(name);
        }
    }

    fn attribute(&mut self, element: &str, name: &str, value: &str) {
        let value = match name {
            _ if !holds_address(element, name) => Some(value.into()),
            "href" => return self.href(value.trim_ascii()),
            "cite" => self.absolute(value),
            "srcset" => {
                let list = map_candidates(value, |address| self.media(address).map(String::from));
                (!list.is_empty()).then_some(list.into())
            }
            _ => self.media(value),
        };
        if let Some(value) = value {
            self.out.attribute(name, &value);
        }
    }

    fn href(&mut self, href: &str) {
        let address = self.absolute(href);
        let end = self.out.html.len();
        let place = address.as_ref().map_or(end..end, |address| self.out.attribute("href", address));
        // Many generators write a footnote's link with the address of the entry's page before it.
        let on_own_page = || {
            let (page, fragment) = address.as_ref()?.split_once('#')?;
            (self.page?.split('#').next() == Some(page)).then_some(fragment)
        };
        if let Some(fragment) = href.strip_prefix('#').or_else(on_own_page).filter(|fragment| !fragment.is_empty()) {
            self.anchors.link(fragment, place);
        }
    }

    /// `None` if the address is relative and there is no web address to resolve it against.
    fn absolute<'v>(&mut self, address: &'v str) -> Option<Cow<'v, str>> {
        if address.starts_with("https://") || address.starts_with("http://") {
            return Some(address.into());
        }
        self.url(address).map(|url| String::from(url).into())
    }

    fn url(&mut self, address: &str) -> Option<Url> {
        let base = self.parsed_base.get_or_init(|| Url::parse(self.base?).ok().filter(is_web));
        match base {
            Some(base) if self.budget.check().is_ok() => {
                let url = base.join(address).ok()?;
                let growth = url.as_str().len().saturating_sub(address.len());
                self.budget.charge_address(growth).ok().map(|()| url)
            }
            _ if address.starts_with("//") => Url::parse(&format!("https:{address}")).ok(),
            _ => Url::parse(address).ok(),
        }
    }

    fn media<'v>(&mut self, address: &'v str) -> Option<Cow<'v, str>> {
        // These stand for the page itself.
        let address = Some(address.trim_ascii()).filter(|address| !address.is_empty() && !address.starts_with('#'))?;
        let Some(map) = &self.settings.map_media else { return self.absolute(address) };
        let mapped = map(self.url(address).filter(is_web)?.as_str());
        (!mapped.is_empty()).then_some(mapped.into())
    }

    fn embed(&mut self, tag: &Tag<'a>) {
        if tag.name == "object" && !tag.is_empty {
            self.object.get_or_insert(false);
        }
        let names_the_file = |name: Cow<str>| ["movie", "src", "url"].iter().any(|is| is.eq_ignore_ascii_case(&name));
        let address = match &*tag.name {
            _ if self.object == Some(true) && tag.name != "iframe" => None,
            "object" => tag.attribute("data"),
            "param" => tag.attribute("value").filter(|_| tag.attribute("name").is_some_and(names_the_file)),
            _ => tag.source(),
        };
        let Some(url) = address.and_then(|address| self.url(&address)).filter(is_web) else { return };
        self.object = self.object.map(|_| true);
        if is_on(&self.settings.hosts, &url) { self.frame(tag, &url) } else { self.link(tag, &url) }
    }

    fn frame(&mut self, tag: &Tag<'a>, url: &Url) {
        let Some(start) = self.out.begin_tag("iframe") else { return };
        self.out.attribute("src", url.as_str());
        for name in ["title", "width", "height"] {
            if let Some(value) = tag.attribute(name) {
                self.out.attribute(name, &value);
            }
        }
        self.out.attribute("allowfullscreen", "");
        self.out.finish_tag("iframe", start);
        self.out.end("iframe");
    }

    fn link(&mut self, tag: &Tag<'a>, url: &Url) {
        // Two embeds in a row would read as one address.
        if self.out.html.ends_with("</a>") {
            self.out.text(" ");
        }
        let Some(start) = self.out.begin_tag("a") else { return };
        self.out.attribute("href", url.as_str());
        self.out.finish_tag("a", start);
        self.out.text(&escape(tag.attribute("title").as_deref().unwrap_or(url.as_str())));
        self.out.end("a");
    }
}
