//! The `charset` in an HTTP `Content-Type`.

use crate::Parser;

impl Parser {
    /// The HTTP `Content-Type` as it came, such as `text/xml; charset="ISO-8859-15"`, in text or in bytes.
    ///
    /// Its `charset`, if it has one, counts as [`charset`](Self::charset) does. The media type is ignored, since many
    /// servers send the wrong one.
    ///
    /// ```
    /// let parser = feed_xml::Parser::new().content_type("application/rss+xml; charset=iso-8859-15");
    /// let parsed = parser.parse(b"<rss><channel><title>\xa4 5</title></channel></rss>")?;
    /// assert_eq!(parsed.document().view().title().unwrap().to_plain(), "€ 5");
    /// # Ok::<(), feed_xml::Error>(())
    /// ```
    pub fn content_type(self, header: impl AsRef<[u8]>) -> Self {
        match Self::charset_in(header.as_ref()) {
            Some(charset) => self.charset(charset),
            None => self,
        }
    }

    /// For the `feed` command, which needs the charset of a web page too.
    #[doc(hidden)]
    pub fn charset_in(header: &[u8]) -> Option<String> {
        charset_of(&String::from_utf8_lossy(header))
    }
}

/// The first `charset` parameter that has a value (RFC 9110, 5.6.6).
fn charset_of(header: &str) -> Option<String> {
    let mut is_quoted = false;
    let mut is_escaped = false;
    let mut parts = header.split(|c| {
        is_quoted ^= c == '"' && !is_escaped;
        is_escaped = is_quoted && c == '\\' && !is_escaped;
        // A client joins a header that was sent twice with a comma.
        !is_quoted && matches!(c, ';' | ',')
    });
    parts.find_map(|part| {
        let (name, value) = part.split_once('=')?;
        let value = value.trim().trim_matches(['"', '\'']).trim();
        (name.trim().eq_ignore_ascii_case("charset") && !value.is_empty()).then(|| value.replace('\\', ""))
    })
}

#[test]
fn finds_the_charset_as_servers_write_it() {
    for header in [
        "text/xml;charset=koi8-r",
        r#"text/xml; Charset="koi8\-r" "#,
        "text/xml ; type=feed ;\tcharset = 'koi8-r';",
        r#"text/xml; a="\"; charset=utf-8"; charset=koi8-r"#,
        "text/xml; charset=; charset=koi8-r; charset=utf-8",
        "text/xml; charset=koi8-r, text/xml; charset=koi8-r",
        "charset=koi8-r",
    ] {
        assert_eq!(charset_of(header).as_deref(), Some("koi8-r"), "{header}");
    }
    for header in ["", "text/xml", "text/xml; charset", r#"text/xml; charset="""#, "text/xml; x-charset=koi8-r"] {
        assert_eq!(charset_of(header), None, "{header}");
    }
}
