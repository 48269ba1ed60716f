use std::sync::LazyLock;

use proptest::prelude::*;

use super::super::Sanitizer;
use super::*;

/// With no setting, and with all of them.
static POLICIES: LazyLock<[Policy; 2]> = LazyLock::new(|| {
    let all = Sanitizer::new().embeds_from(["example.net"]).keep_classes(["a"]).map_media(str::to_owned);
    [Policy::new(&Sanitizer::new()), Policy::new(&all)]
});

/// Whether the shortcut takes `html`. If so, it must agree with ammonia.
fn is_taken(html: &str, policy: &Policy) -> bool {
    clean(html, policy).inspect(|safe| assert_eq!(*safe, policy.judge.clean(html).to_string(), "{html:?}")).is_some()
}

#[test]
fn takes_what_feeds_commonly_hold() {
    for html in [
        "<h2>A &amp; B</h2>\r\n<p>It&#8217;s\u{A0}<b><i>1 > 0</i></b><br><x></x>&copy",
        r##"<a href="https://example.org/?a&amp;b" title="&quot;">a</a><a href="mailto:a@example.org"></a><a href="#a">"##,
        r#"<img src="data:,a" alt="" alt="b" srcset="https://example.org/a,b 300w, https://example.org/c 1.5x">"#,
        "<ul><li><p>a</p><ol><li>b</li></ol></li></ul><dl><dt>a</dt><dd>b</dd></dl><pre>\n\n<code>a</code></pre>",
        "<table>\n<tr> <td><table><thead><tr><th>a</th></tr></thead></table></td></tr></table>",
        r#"<video><source src="https://example.org/a"></video><p><math display="block"><mrow><mi>x</mi></mrow></math>"#,
    ] {
        assert!(POLICIES.iter().all(|policy| is_taken(html, policy)), "{html}");
    }
}

#[test]
fn agrees_on_every_element_and_attribute() {
    for policy in &*POLICIES {
        for element in policy.elements() {
            let name = element.name;
            let before = match name {
                "caption" | "colgroup" | "tbody" | "tfoot" | "thead" | "tr" => "<table>",
                "col" => "<table><colgroup>",
                "td" | "th" => "<table><tr>",
                "rp" | "rt" | "rtc" => "<ruby>",
                _ if element.is_math && name != "math" => "<math>",
                _ => "",
            };
            assert_eq!(is_taken(&format!("{before}<{name}>\n "), policy), name != "iframe", "{name}");
            for outer in ["<p>", "<h1>", "<li>", "<dd><b>", "<a>", "<math>", "<math><mi>", "<table>", "<ruby><rt>"] {
                is_taken(&format!("{outer}<{name}>a"), policy);
            }
            for attribute in element.attributes.iter().chain(&["onclick", "style"]) {
                is_taken(&format!(r#"{before}<{name} {attribute}="javascript:a">"#), policy);
            }
        }
    }
}

const TEXT: &str = "(&#x?|&#10|&#13;|&not|&amp|&lt;|&NewLine;|\r\n|[>' \n\n\r\t\x0C;&é\u{A0}\u{FEFF}0a=]){1,4}";
const ADDRESS: &str = "(https://|https://|http://|HTTP:|mailto:|javascript:| java&#9;script:|data:|//|#|)\
    (example\\.org|example\\.org|a|xn--|1\\.256|[/\\\\@:?#%\\[, \t\u{A0}é]|&amp;|:99999){0,3}(/[a ,%<]{0,2})?";
const SIZE: &str = "(| 1x| 300w| 1\\.5x| [01][01.]{0,2}[wxh]| 1w 2x|  2x)";

/// A bare pattern would be compiled again for each value.
fn like(pattern: &str) -> impl Strategy<Value = String> + use<> {
    proptest::string::string_regex(pattern).unwrap()
}

fn attribute() -> impl Strategy<Value = String> {
    let candidates =
        prop::collection::vec((like(ADDRESS), like(SIZE)).prop_map(|(address, size)| address + &size), 0..3);
    prop_oneof![
        4 => (like("title|id|lang"), like(TEXT)),
        6 => (like("href|src"), like(ADDRESS)),
        3 => (like("srcset"), candidates.prop_map(|candidates| candidates.join(", "))),
        1 => (like("class|cite|poster|onclick|rel|controls|TITLE"), like(ADDRESS)),
    ]
    .prop_map(|(name, value)| format!(r#" {name}="{value}""#))
}

/// Pieces of HTML. `</>` stands for the end tag of the innermost element.
fn piece() -> impl Strategy<Value = String> {
    let common = "a|b|b|span|p|div|section|pre|h1|h2|ul|li|li|dl|dd|dt|table|caption|colgroup|col|tbody|thead|tr|tr|td|td|\
        ruby|rt|rtc|math|mrow|mi|hr|br|iframe|script";
    let any = prop::sample::select(POLICIES[1].elements().map(|element| element.name).collect::<Vec<_>>());
    let attributes = prop::collection::vec(attribute(), 1..3);
    prop_oneof![
        8 => like(common).prop_map(|name| format!("<{name}>")),
        2 => any.prop_map(|name| format!("<{name}>")),
        4 => (like("a|img|img|b|q|video"), attributes).prop_map(|(name, all)| format!("<{name}{}>", all.concat())),
        5 => Just("</>".to_owned()),
        1 => like(common).prop_map(|name| format!("</{name}>")),
        4 => like(TEXT),
        1 => like("<x></x>|<x>|<|</|<b|<b/>|<!--|\\x00"),
    ]
}

proptest! {
    #![proptest_config(crate::html::seeded())]

    /// A piece that the shortcut refuses is left out, so that the text grows deep along the edge of what it takes.
    #[test]
    fn agrees_with_ammonia(pieces in prop::collection::vec(piece(), 0..30), policy in 0..2_usize) {
        let policy = &POLICIES[policy];
        let mut html = String::new();
        for piece in pieces {
            let names = html.rsplit('<').filter_map(|tag| tag.split([' ', '>']).next());
            let is_regular = |longer: &String| clean(longer, policy).is_some();
            let longer = match &*piece {
                "</>" => names.map(|name| format!("{html}</{name}>")).find(is_regular),
                _ => Some(format!("{html}{piece}")).filter(is_regular),
            };
            html = longer.unwrap_or(html);
        }
        assert!(is_taken(&html, policy));
    }
}
