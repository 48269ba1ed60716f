use super::escape::escape;
use crate::base::value::into_value;
use crate::base::value::xml_string::is_xml_space;
use crate::{Code, Iri, IriRef, MediaType, ValueError, XmlString};

/// An `xml-stylesheet` instruction, which has a browser show a feed as a page.
///
/// It parses from, and displays as, the instruction's own text: `href="/feed.xsl" type="text/xsl"`. A builder's
/// `stylesheet` also takes a plain address, which is CSS if its path ends in `.css`, and XSLT otherwise.
///
/// ```
/// # use feed_model::markup::Stylesheet;
/// let sheet = Stylesheet::new(&"/feed.xsl?v=2&dark".parse()?, &"text/xsl".parse()?);
/// assert_eq!(sheet.as_str(), r#"href="/feed.xsl?v=2&amp;dark" type="text/xsl""#);
/// # Ok::<(), feed_model::ValueError>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Stylesheet(XmlString);

crate::base::value::string_value!(Stylesheet);

impl Stylesheet {
    /// The instruction for the style sheet at `href`.
    pub fn new(href: &IriRef, media_type: &MediaType) -> Self {
        let (href, media_type) = (escape(href.as_str()), escape(media_type.as_str()));
        Stylesheet(format!(r#"href="{href}" type="{media_type}""#).into())
    }

    /// An instruction has no escapes, so its text must read back as it is.
    fn check(text: &str) -> Result<(), ValueError> {
        XmlString::try_new(text)?;
        if text.contains("?>") || text.contains('\r') || text.starts_with(is_xml_space) {
            let cause = "it cannot hold `?>` or a carriage return, or start with white space";
            return Err(ValueError::new(Code::INVALID_VALUE, text, "the text of an instruction", cause));
        }
        Ok(())
    }
}

into_value!(Stylesheet);
into_value!(Stylesheet, text, |href| {
    let href: IriRef = href.parse().or_else(|error| Iri::of_web_address(href).map(IriRef::from).ok_or(error))?;
    let is_css = href.as_str().split(['?', '#']).next().is_some_and(|path| path.ends_with(".css"));
    Ok(Stylesheet::new(&href, &if is_css { "text/css" } else { "text/xsl" }.parse()?))
});
