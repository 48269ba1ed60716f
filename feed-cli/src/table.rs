//! Lines of cells between tabs, which go on to `cut`, `xargs` and spreadsheets.

use std::io::{self, Write};

use percent_encoding::percent_encode_byte;

use crate::terminal::printable;

/// Writes a line of an address and two texts, none of which can pass for an option or a formula.
pub fn row(out: &mut impl Write, address: &str, texts: [&str; 2]) -> io::Result<()> {
    let [second, third] = texts.map(text_cell);
    writeln!(out, "{}\t{second}\t{third}", address_cell(address))
}

/// Another spelling of the same address, where it needs one.
fn address_cell(address: &str) -> String {
    let mut cell = String::new();
    // `xargs` drops quotes, so `'--version'` is an option too.
    if address.starts_with(is_sign) || address.starts_with('\'') {
        cell.push_str("./");
    }
    for c in address.chars() {
        // `xargs` would make two arguments of `https://example.org/ --version`, and drop a quote or a backslash.
        if c.is_whitespace() || matches!(c, '"' | '\\') {
            cell.extend(c.to_string().bytes().map(percent_encode_byte));
        } else {
            cell.push(c);
        }
    }
    printable(&cell).into_owned()
}

/// The text, after an apostrophe if it needs a spreadsheet's mark for text.
fn text_cell(text: &str) -> String {
    let text = printable(text);
    // An import takes the quotes off `"=1+1"`, and may trim spaces.
    let imported = text.trim_start_matches(|c: char| c == '"' || c.is_whitespace());
    if imported.starts_with(is_sign) { format!("'{text}") } else { text.into_owned() }
}

/// What begins an option or a formula. East Asian spreadsheets take the wide forms too.
fn is_sign(c: char) -> bool {
    matches!(c, '-' | '=' | '+' | '@' | '－' | '＝' | '＋' | '＠')
}
