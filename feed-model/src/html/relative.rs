//! Finds links that depend on a base.

use crate::base::value::scheme_of;

/// Whether `html` seems to have an attribute whose address needs a base. It errs towards yes.
pub fn may_need_base(html: &str) -> bool {
    memchr::memchr_iter(b'=', html.as_bytes()).any(|at| {
        let before = html.as_bytes()[..at].trim_ascii_end();
        let is_named = |name: &[u8]| {
            before.len().checked_sub(name.len()).is_some_and(|start| before[start..].eq_ignore_ascii_case(name))
        };
        [&b"href"[..], b"src", b"srcset", b"poster", b"cite"].into_iter().any(is_named) && {
            let value = html[at + 1..].trim_start_matches(['"', '\'', ' ']);
            scheme_of(value).is_none() && !value.starts_with('#')
        }
    })
}
