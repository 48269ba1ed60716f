use proptest::prelude::*;

use super::balance::{MAX_DEPTH, MAX_NODES, MAX_RUN};
use super::*;
use crate::html::addresses::{candidates, holds_address};
use crate::html::entity::decode_attribute;
use crate::html::to_plain;
use crate::html::tokens::{Token, Tokens};

const PAGE: Option<&str> = Some("https://example.org/a/b");
const REL: &str = r#" rel="noopener noreferrer""#;

fn clean_with(sanitizer: &Sanitizer, html: &str) -> String {
    sanitizer.clean_html(html, PAGE, PAGE).replace(REL, "")
}

fn clean(html: &str) -> String {
    static DEFAULT: OnceLock<Sanitizer> = OnceLock::new();
    clean_with(DEFAULT.get_or_init(Sanitizer::new), html)
}

/// The values of an attribute, on any element.
fn values(html: &str, name: &str) -> Vec<String> {
    let values = Tokens::new(html).filter_map(|token| match token {
        Token::Start(tag) => tag.attribute(name),
        _ => None,
    });
    values.map(String::from).collect()
}

#[test]
fn keeps_the_harmless_and_resolves_it() {
    for (html, safe) in [
        ("<p onclick=x style=y id=z class=w>a<script>b</script><form>e", "<p>a e</p>"),
        ("<a href='java&#115;cript:x'>a</a>", "<a>a</a>"),
        (
            "<IMG SRC=../c?d&amp;e&copy=1 alt='\"'>",
            r#"<img src="https://example.org/c?d&amp;e&amp;copy=1" alt="&quot;">"#,
        ),
        ("<img src='' srcset='c,d 2x,/e'>", r#"<img srcset="https://example.org/a/c,d 2x, https://example.org/e">"#),
        ("<video poster=p autoplay></video>", r#"<video poster="https://example.org/a/p" controls=""></video>"#),
        ("<audio src='/s'/>a", r#"<audio src="https://example.org/s" controls=""></audio>a"#),
        ("<ul><li>a<ul><li>b</ul><li>1 < 2</ul></div>", "<ul><li>a<ul><li>b</li></ul></li><li>1 &lt; 2</li></ul>"),
        ("<<x>script>a<</x>/script>", "&lt;script&gt;a&lt;/script&gt;"),
    ] {
        assert_eq!(clean(html), safe);
    }
    assert!(Sanitizer::new().clean_html("<a href=/>a", PAGE, PAGE).contains(REL));
}

#[test]
fn relative_addresses_need_a_web_base() {
    for sanitizer in [Sanitizer::new(), Sanitizer::new().map_media(str::to_owned)] {
        for base in [None, Some("/a"), Some("javascript://example.org/%0Ax"), Some("file:///a")] {
            let safe = sanitizer.clean_html("<img src=b><q cite=c></q><img src=//example.org/d>", base, None);
            assert_eq!(safe, r#"<img><q></q><img src="https://example.org/d">"#);
        }
    }
}

#[test]
fn an_embed_becomes_one_link() {
    let link = r#"<a href="https://example.org/v">https://example.org/v</a>"#;
    for html in [
        "<iframe src=/v>No frames</iframe>",
        "<iframe src=about:blank data-src='//example.org/v'/>",
        "<embed src=/v>",
        "<object data=/v></object>",
        "<object><param name=quality value=high><param name=Movie value=/v><embed src=/v?old></object>",
    ] {
        assert_eq!(clean(&html.repeat(2)), format!("{link} {link}"), "{html}");
    }
    assert_eq!(clean("<iframe src=/v title='1 &lt; 2'>"), r#"<a href="https://example.org/v">1 &lt; 2</a>"#);
    assert_eq!(clean("<iframe src=javascript:x></iframe><iframe srcdoc=x></iframe>"), "");
}

#[test]
fn only_named_hosts_are_framed() {
    let sanitizer = Sanitizer::new().embeds_from(["Video.example.net", "https://example.com/"]);
    let is_framed = |src: &str| {
        let safe = clean_with(&sanitizer, &format!("<iframe src='{src}' sandbox=allow-forms srcdoc=x></iframe>"));
        assert!(!safe.contains("allow-forms") && !safe.contains("srcdoc"));
        assert_ne!(safe.contains("sandbox="), safe.starts_with("<a href="));
        safe.starts_with("<iframe src=")
    };
    for src in ["https://video.example.net/1", "//VIDEO.example.net:443/1", "http://example.com"] {
        assert!(is_framed(src), "{src}");
    }
    for src in [
        "https://video.example.net.example.org/",
        "https://video.example.net@example.org/",
        "https://example.org\\@video.example.net/",
        "https://a.video.example.net/",
        "https://video.example.net:8443/",
        "video.example.net",
    ] {
        assert!(!is_framed(src), "{src}");
    }
}

#[test]
fn links_within_the_text_work() {
    let html = "<h2 id=unused>a</h2><a id=back href=#né>1</a><a href='b#n%C3%A9'>1</a><a href=#comments>more</a>\
        <p id=né>note<a href=#back>up</a><a href=#old>2</a><p id=né><a name=old></a>";
    let safe = clean(html);
    let ids = values(&safe, "id");
    let [back, note, old] = [0, 1, 2].map(|index| format!("#{}", ids[index]));
    assert_eq!(values(&safe, "href"), [&note, &note, "https://example.org/a/b#comments", &back, &old]);
    assert!(ids.len() == 3 && safe.contains(&format!(r#"<p id="{}">note"#, ids[1])));

    let other_text = clean(&format!("{html}."));
    let other_page = Sanitizer::new().clean_html(html, None, None);
    for other in [other_text, other_page].map(|safe| values(&safe, "id")) {
        assert!(other.len() == 3 && other.iter().all(|id| !ids.contains(id)));
    }
}

#[test]
fn formulas_stay() {
    let formula = r#"<math display="block"><mfrac><mi mathvariant="bold">x</mi><mn>2</mn></mfrac></math>"#;
    assert_eq!(clean(formula), formula);
    assert_eq!(clean("<math><mspace/><mi href=/a>x</mi></math>"), "<math><mspace></mspace><mi>x</mi></math>");
    assert_eq!(
        clean("<math><annotation-xml><ci>x</ci></annotation-xml></math><mi>y</mi>"),
        "<math><annotation>x</annotation></math>y"
    );
}

#[test]
fn markup_out_of_place_in_a_formula_keeps_its_text() {
    for (html, text) in [
        ("The <math> tag, <a href=/m>explained</a> <abbr>here</abbr>", "The tag, explained here"),
        ("<math><mi>x</mi><b>+</b><mi>y</mi></math>", "x+y"),
        ("<math><mi>x</mi><br><mi>y</mi></math>", "x\ny"),
        ("<math><mtext>a<mi>b</mi><b>c<mi>d</mi></b></mtext></math>", "abcd"),
        ("<math><mrow><a href=/m><mi>x</mi></a><embed src=/v title=v></mrow></math>", "x v"),
    ] {
        assert_eq!(to_plain(&clean(html)), text, "{html}");
    }
    let nested = "<math><mtext><b>a</b><math><mi>x</mi></math></mtext><mi>y</mi></math>";
    assert_eq!(clean(nested), nested);
}

#[test]
fn words_stay_apart_where_a_tag_between_them_is_removed() {
    for html in [
        "<fieldset><legend>one</legend>two</fieldset>",
        "one<main>two</main>",
        "<select><option>one<option>two</select>",
        "one</p>two",
        "<tr><td>one</td><td>two</td></tr>",
        "<caption>one</caption>two",
        &format!("{}<table><td>one<td>two", "<div>".repeat(MAX_DEPTH)),
    ] {
        assert_eq!(to_plain(&clean(html)), "one two", "{html}");
    }
}

#[test]
fn any_end_tag_of_a_heading_ends_it() {
    assert_eq!(clean("<h2>a</h3><p>b"), "<h2>a</h2><p>b</p>");
}

#[test]
fn every_media_address_is_mapped_and_no_other() {
    let sanitizer = Sanitizer::new().map_media(|url| url.replace("https://example.org/a/", "/my cache/"));
    let html = "<a href=0><picture><source srcset='1 1x, 2 2x'><img src=3></picture></a><video src=4 poster=5>\
        <source src=6><track src=7></video><audio src=8></audio><img src=file:///9>";
    let safe = clean_with(&sanitizer, html);
    assert_eq!(values(&safe, "src"), [3, 4, 6, 7, 8].map(|number| format!("/my cache/{number}")));
    assert_eq!(values(&safe, "srcset"), ["/my%20cache/1 1x, /my%20cache/2 2x"]);
    assert_eq!(values(&safe, "poster"), ["/my cache/5"]);
    assert_eq!(values(&safe, "href"), ["https://example.org/a/0"]);
}

#[test]
fn a_setting_counts_after_a_use() {
    let html = "<p class='a b c'><i class=b>";
    let sanitizer = Sanitizer::new().keep_classes(["a"]);
    assert_eq!(clean_with(&sanitizer, html), r#"<p class="a"><i></i></p>"#);
    assert_eq!(clean_with(&sanitizer.keep_classes(["c"]), html), r#"<p class="a c"><i></i></p>"#);
}

#[test]
fn long_documents_without_end_tags_stay_whole() {
    assert_eq!(clean(&"<p><b>a".repeat(500)), "<p><b>a</b></p>".repeat(500));
}

#[test]
fn long_text_is_split_without_a_trace() {
    let html = "é&amp;&nbsp;".repeat(MAX_RUN);
    let settings = Sanitizer::new();
    let rewritten = rewrite::rewrite(&html, None, None, &settings, &Policy::new(&settings));
    assert!(rewritten.split("<x></x>").all(|run| run.len() < 2 * MAX_RUN));
    assert_eq!(clean(&html), html);
}

#[test]
fn depth_and_size_are_bounded() {
    let safe = clean(&format!("{}end", "<div>".repeat(20_000)));
    assert_eq!((safe.matches("<div>").count(), to_plain(&safe).as_ref()), (MAX_DEPTH, "end"));

    let copied = format!("<table><b title={}>{}", "a".repeat(MAX_RUN), "<tr>x".repeat(2000));
    let safe = clean(&copied);
    assert!(safe.len() < 30 * copied.len() && safe.matches('x').count() == 2000);
}

#[test]
fn past_the_bound_on_nodes_only_the_text_is_kept() {
    let settings = Sanitizer::new();
    let html = format!("{}one<br>two<li>three", "<hr title=a>".repeat(MAX_NODES / 2));
    let bounded = rewrite::rewrite(&html, PAGE, PAGE, &settings, &Policy::new(&settings));
    assert_eq!(bounded.matches('<').count(), MAX_NODES / 2);
    assert!(bounded.ends_with(">one two three"));
}

#[test]
fn a_bare_item_gets_its_list() {
    for (html, safe) in [
        ("<li>a<li>b</li> <li>c</li>d", "<ul><li>a</li><li>b</li> <li>c</li></ul>d"),
        ("<div><dt>a<dd>b</dd><li>c</div>d", "<div><dl><dt>a</dt><dd>b</dd></dl><ul><li>c</li></ul></div>d"),
        ("<li>a</li><p>b", "<ul><li>a</li></ul><p>b</p>"),
        ("<ol><div><li>a", "<ol><div><li>a</li></div></ol>"),
    ] {
        assert_eq!(clean(html), safe);
    }
}

#[test]
fn a_long_base_adds_no_more_than_the_limit() {
    let base = format!("https://example.org/{}/", "d".repeat(2000));
    let html = format!("{}<a href=//example.net/>", "<img src=x>".repeat(20_000));
    let settings = Sanitizer::new();
    let rewritten = rewrite::rewrite(&html, Some(&base), None, &settings, &Policy::new(&settings));
    assert!((16 << 20..20 << 20).contains(&rewritten.len()), "{}", rewritten.len());
    assert!(rewritten.ends_with(r#"<img><a href="https://example.net/">"#));
}

const ADDRESS: &str = "(javascript:x| JaVa&#9;script:x|vbscript:x|data:text/html,x|(https:)?//example\\.(net|org)/|#n|a|)\
    (|, javascript:x|\"><script>x</script>|&quot; onload=&quot;x|</iframe><img src onerror=x>)";

/// Tags that run scripts or change how HTML is parsed, with attributes that might, and broken syntax between them.
fn hostile_html() -> impl Strategy<Value = String> {
    let name = "a|img|p|table|td|video|source|iframe|iframe|object|embed|param|math|mi|mtext|mglyph|annotation-xml|svg|\
        foreignObject|animate|script|style|noscript|textarea|xmp|template|form|button|base|meta|link";
    let attribute = "href|src|src|srcset|srcdoc|data|data-src|poster|cite|xlink:href|action|onerror|style|class|id|title|\
        sandbox|encoding";
    let attribute = (attribute, ADDRESS).prop_map(|(name, value)| format!(" {name}='{value}'"));
    let start = (name, prop::collection::vec(attribute, 0..4), "/?")
        .prop_map(|(name, attributes, slash)| format!("<{name}{}{slash}>", attributes.concat()));
    let piece = prop_oneof![6 => start, 3 => name.prop_map(|name| format!("</{name}>")), 1 => "<!--|-->|<!\\[CDATA\\[|[<>'\"x]"];
    prop::collection::vec(piece, 0..10).prop_map(|pieces| pieces.concat())
}

fn any_settings() -> impl Strategy<Value = Sanitizer> {
    let words = || prop::collection::vec(prop_oneof!["example\\.net", ADDRESS], 0..3);
    (words(), words(), prop::option::of(ADDRESS)).prop_map(|(hosts, classes, mapped)| {
        let sanitizer = Sanitizer::new().embeds_from(hosts).keep_classes(classes);
        match mapped {
            Some(mapped) => sanitizer.map_media(move |_| mapped.clone()),
            None => sanitizer,
        }
    })
}

/// Written apart from the policy, so that a mistake there shows here.
fn assert_inert(html: &str, hosts: &[String]) {
    const INERT: &str = "a img p table tbody tr td video source iframe math mi mtext annotation";
    const ATTRIBUTES: &str = "href src srcset poster rel class id title encoding controls sandbox allowfullscreen";
    let is_in = |list: &str, name: &str| list.split(' ').any(|listed| listed == name);
    // The tokens leave out comments and what is inside a frame, so each `<` has to be one of their tags.
    assert_eq!(html.matches('<').count(), Tokens::new(html).filter(|token| !matches!(token, Token::Text(_))).count());
    for token in Tokens::new(html) {
        let Token::Start(tag) = token else { continue };
        assert!(is_in(INERT, &tag.name), "{html}");
        for (name, value) in tag.attributes.clone() {
            assert!(is_in(ATTRIBUTES, name), "{html}");
            let value = decode_attribute(value);
            let addresses = match name {
                "srcset" => candidates(&value).map(|(address, _)| address).collect(),
                _ if holds_address(&tag.name, name) => vec![&*value],
                _ => Vec::new(),
            };
            assert!(addresses.into_iter().flat_map(Url::parse).all(|url| is_web(&url)), "{html}");
        }
        if tag.name == "iframe" {
            let url = Url::parse(&tag.attribute("src").unwrap()).unwrap();
            assert!(hosts.iter().any(|host| url.host_str() == Some(host)), "{html}");
            assert!(!tag.attribute("sandbox").unwrap().contains("top-navigation"), "{html}");
        }
    }
}

proptest! {
    #![proptest_config(crate::html::seeded())]

    #[test]
    fn no_setting_lets_a_script_through(
        sanitizer in any_settings(),
        html in hostile_html(),
        base in prop::option::of(ADDRESS),
    ) {
        let safe = sanitizer.clean_html(&html, base.as_deref(), PAGE);
        assert_inert(&safe, &sanitizer.hosts);
        // A browser parses it anew, and must find no other markup in it.
        let policy = sanitizer.policy.get().unwrap();
        assert_inert(&policy.judge.clean(&safe).to_string(), &sanitizer.hosts);
    }

    #[test]
    fn every_item_is_in_a_list(html in "(<(ul|dl|li|dd|table)>|</?(ol|dt|table|tr|td|caption|col|p|a|h1|math|mi)>|x){0,12}") {
        let safe = clean(&html);
        let mut open = Vec::new();
        for token in Tokens::new(&safe) {
            match token {
                Token::Start(tag) if !crate::html::is_void(&tag.name) => open.push(tag.name),
                Token::End(_) => _ = open.pop(),
                _ => {}
            }
            let is_open = |names: &[&str]| open.iter().any(|name| names.contains(&&**name));
            assert!(!is_open(&["li"]) || is_open(&["ul", "ol"]), "{safe}");
            assert!(!is_open(&["dd", "dt"]) || is_open(&["dl"]), "{safe}");
        }
    }

    #[test]
    fn no_text_is_lost(html in "(</?(math|math|mi|mtext|mrow|annotation|a|b|abbr|p|li|h1|table|tr|td|video)>|<br>|X){0,14}") {
        let safe = clean(&html);
        assert_eq!(safe.matches('X').count(), html.matches('X').count(), "{safe}");
    }

    #[test]
    fn no_script_survives_broken_syntax(html in crate::html::SOUP) {
        assert!(!clean(&html).contains("<script"));
    }

    #[test]
    fn text_is_cleaned_as_the_parser_would(text in "(&#x?|&not|&amp|&nbsp|&lt|[>\"' \n\t;&é\u{A0}0-9a=]){0,12}") {
        assert_eq!(Sanitizer::clean_text(&text), Some(clean(&text)));
    }
}
