//! The formats' own names with their punctuation, so that a tag is appended in one step and not in three.

/// A fixed name, in each form in which it is written. [`spelled!`] makes one.
pub(crate) struct Spelling {
    /// `a`
    pub name: &'static str,
    /// `<a`
    pub opening: &'static str,
    /// `<a>`
    pub start_tag: &'static str,
    /// `</a>`
    pub end_tag: &'static str,
    /// A space, and `a="`
    pub attribute: &'static str,
}

macro_rules! spelled {
    ($name:literal) => {
        &$crate::write::spelling::Spelling {
            name: $name,
            opening: concat!("<", $name),
            start_tag: concat!("<", $name, ">"),
            end_tag: concat!("</", $name, ">"),
            attribute: concat!(" ", $name, "=\""),
        }
    };
}
pub(crate) use spelled;
