//! Finds what a template engine should have replaced.

use crate::base::bytes;
use crate::base::value::xml_string::first_chars;

/// Of Liquid, Jinja, Go and Handlebars; of ERB and EJS; of JavaScript and shells; of PHP.
const BRACKETS: [(&str, &str); 6] =
    [("{{", "}}"), ("{%", "%}"), ("<%", "%>"), ("&lt;%", "%&gt;"), ("${", "}"), ("<?php", "?>")];
/// What Go and JavaScript write for a value that they do not have, or cannot show.
const STAND_INS: [&str; 4] = ["<no value>", "&lt;no value&gt;", "#ZgotmplZ", "[object Object]"];
/// The characters of an expression that are looked through for its end.
const LONGEST: usize = 120;

/// The first expression or stand-in in `text`.
pub(super) fn find(text: &str) -> Option<&str> {
    // `{` and `[` differ in one bit, as `&` and `$` do.
    let may_open = |byte: u8| (byte | 0x20 == b'{') | (byte | 2 == b'&') | (byte == b'<') | (byte == b'#');
    if !bytes::contains(text.as_bytes(), may_open) {
        return None;
    }
    let next = |from| Some(bytes::find(text.as_bytes(), from, may_open)).filter(|&at| at < text.len());
    std::iter::successors(next(0), |at| next(at + 1)).find_map(|at| {
        let (before, rest) = text.split_at(at);
        let expression = |&(open, close): &(&str, &str)| {
            let (inside, _) = first_chars(rest.strip_prefix(open)?, LONGEST).split_once(close)?;
            let (whole, after) = rest.split_at(open.len() + inside.len() + close.len());
            (starts_with_name(inside) && !is_formula(before, whole, after)).then_some(whole)
        };
        STAND_INS.into_iter().find(|known| rest.starts_with(known)).or_else(|| BRACKETS.iter().find_map(expression))
    })
}

/// A text about templates shows `{{ }}` or `{{...}}`.
fn starts_with_name(inside: &str) -> bool {
    let name = inside.trim_start_matches([' ', '-', '=', '.', '$', '<', '%', '{', '#', '_']);
    name.len() > 1 && name.starts_with(|c: char| c.is_ascii_alphabetic())
}

/// TeX has braces too, as in `x^{{ab}}`, `\hat{{ab}}` and `${ab}^2$`.
fn is_formula(before: &str, whole: &str, after: &str) -> bool {
    let command = before.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    whole.contains(['\\', '^'])
        || command.ends_with('\\')
        || before.ends_with(['^', '_', '}', '{', '$'])
        || (after.starts_with(['^', '_', '$']) && !after.starts_with("${"))
}

#[test]
fn an_expression_is_told_from_a_formula() {
    for syntax in [
        "{{ site.url }}",
        "{{.Title}}",
        "{{< figure src=a >}}",
        "{%- if page.a -%}",
        "<%= title %>",
        "${post.slug}",
        "<?php echo $a ?>",
        "<no value>",
        "[object Object]",
    ] {
        assert_eq!(find(&format!("é {syntax}/a")), Some(syntax));
    }
    for text in
        ["{{ }}", "{{...}}", "{{ open", "{a}", "${5}", "x^{{ab}}", r"\hat{{ab}}", "${ab}^2$", r#"{{"a": 1}}"#, "5<%"]
    {
        assert_eq!(find(text), None, "{text}");
    }
}
