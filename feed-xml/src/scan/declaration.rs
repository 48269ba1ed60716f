//! The grammar of the XML declaration and of the declarations in a DTD.
//!
//! Each function gives `None` at a syntax error, and leaves the cursor there.

use feed_model::__private::text::is_ncname;

use super::syntax::{QName, name_at, skip_spaces, token_end};
use crate::report::Span;

pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
    /// Whether a literal had no closing quote, which more input may bring.
    pub ran_out: bool,
}

pub(super) enum Declaration<'a> {
    Entity {
        name: &'a str,
        is_parameter: bool,
        definition: Definition,
    },
    Attributes {
        element: &'a str,
        attributes: Vec<AttributeDefinition<'a>>,
    },
    /// An element type or a notation, which matter only to validation.
    Other,
}

pub(super) enum Definition {
    Literal(Span),
    External,
    Unparsed,
}

pub(super) struct AttributeDefinition<'a> {
    pub name: &'a str,
    pub is_tokenized: bool,
    pub default: Option<Span>,
}

fn require(condition: bool) -> Option<()> {
    condition.then_some(())
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Cursor { text, at, ran_out: false }
    }

    pub fn eat(&mut self, word: &str) -> bool {
        let found = self.text[self.at..].starts_with(word);
        self.at += if found { word.len() } else { 0 };
        found
    }

    fn expect(&mut self, word: &str) -> Option<()> {
        require(self.eat(word))
    }

    /// Skips white space, and tells whether there was any.
    pub fn spaces(&mut self) -> bool {
        let start = self.at;
        self.at = skip_spaces(self.text.as_bytes(), start);
        self.at > start
    }

    fn space(&mut self) -> Option<()> {
        require(self.spaces())
    }

    fn name(&mut self, is_valid: impl Fn(&str) -> bool) -> Option<&'a str> {
        let name = name_at(self.text, self.at);
        require(!name.is_empty() && is_valid(name))?;
        self.at += name.len();
        Some(name)
    }

    fn qualified_name(&mut self) -> Option<&'a str> {
        self.name(|name| QName::split(name).is_valid())
    }

    /// The name of an entity or notation, which has no colon (Namespaces in XML 1.0, 7).
    pub fn simple_name(&mut self) -> Option<&'a str> {
        self.name(is_ncname)
    }

    fn token(&mut self) -> Option<&'a str> {
        let start = self.at;
        self.at = token_end(self.text, start);
        (self.at > start).then(|| &self.text[start..self.at])
    }

    fn at_quote(&self) -> bool {
        self.text[self.at..].starts_with(['"', '\''])
    }

    /// What stands between a pair of quotes.
    fn literal(&mut self) -> Option<Span> {
        require(self.at_quote())?;
        let (bytes, start) = (self.text.as_bytes(), self.at + 1);
        let length = memchr::memchr(bytes[self.at], &bytes[start..]);
        self.ran_out |= length.is_none();
        self.at = start + length? + 1;
        Some(start..self.at - 1)
    }

    /// Production 23, `XMLDecl`. Gives whether the document says that it stands alone.
    pub fn xml_declaration(&mut self) -> Option<bool> {
        self.expect("<?xml")?;
        let minor = self.pseudo_attribute("version")??.strip_prefix("1.")?;
        require(!minor.is_empty() && minor.bytes().all(|byte| byte.is_ascii_digit()))?;
        if let Some(encoding) = self.pseudo_attribute("encoding")? {
            require(encoding.starts_with(|c: char| c.is_ascii_alphabetic()))?;
            require(encoding.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"._-".contains(&byte)))?;
        }
        let standalone = self.pseudo_attribute("standalone")?;
        require(matches!(standalone, None | Some("yes" | "no")))?;
        self.spaces();
        self.expect("?>")?;
        Some(standalone == Some("yes"))
    }

    /// The value of `name`, if that comes next.
    fn pseudo_attribute(&mut self, name: &str) -> Option<Option<&'a str>> {
        let start = self.at;
        if !(self.spaces() && self.eat(name)) {
            self.at = start;
            return Some(None);
        }
        self.spaces();
        self.expect("=")?;
        self.spaces();
        Some(Some(&self.text[self.literal()?]))
    }

    /// The name that follows `<!DOCTYPE`.
    pub fn doctype_name(&mut self) -> Option<&'a str> {
        self.space()?;
        self.qualified_name()
    }

    /// Production 75, `ExternalID`. A notation may leave out the system literal (83).
    pub fn external_id(&mut self, is_notation: bool) -> Option<()> {
        if self.eat("PUBLIC") {
            self.space()?;
            let is_allowed = |byte: u8| byte.is_ascii_alphanumeric() || b" \r\n-'()+,./:=?;!*#@$_%".contains(&byte);
            require(self.text[self.literal()?].bytes().all(is_allowed))?;
            let spaced = self.spaces();
            if is_notation && !self.at_quote() {
                return Some(());
            }
            require(spaced)?;
        } else {
            self.expect("SYSTEM")?;
            self.space()?;
        }
        self.literal().map(drop)
    }

    /// Production 29, `markupdecl`, without comments and instructions.
    pub fn declaration(&mut self) -> Option<Declaration<'a>> {
        self.expect("<!")?;
        let keyword = self.name(|name| matches!(name, "ENTITY" | "ATTLIST" | "ELEMENT" | "NOTATION"))?;
        self.space()?;
        let declaration = match keyword {
            "ENTITY" => self.entity()?,
            "ATTLIST" => self.attribute_list()?,
            "ELEMENT" => self.element().map(|()| Declaration::Other)?,
            _ => self.notation().map(|()| Declaration::Other)?,
        };
        self.spaces();
        self.expect(">")?;
        Some(declaration)
    }

    /// Production 70, `EntityDecl`.
    fn entity(&mut self) -> Option<Declaration<'a>> {
        let is_parameter = self.eat("%");
        require(!is_parameter || self.spaces())?;
        let name = self.simple_name()?;
        self.space()?;
        let definition = if self.at_quote() {
            Definition::Literal(self.literal()?)
        } else {
            self.external_id(false)?;
            if self.spaces() && !is_parameter && self.eat("NDATA") {
                self.space()?;
                self.simple_name()?;
                Definition::Unparsed
            } else {
                Definition::External
            }
        };
        Some(Declaration::Entity { name, is_parameter, definition })
    }

    /// Production 52, `AttlistDecl`.
    fn attribute_list(&mut self) -> Option<Declaration<'a>> {
        let element = self.qualified_name()?;
        let mut attributes = Vec::new();
        while self.spaces() && !self.text[self.at..].starts_with('>') {
            let name = self.qualified_name()?;
            self.space()?;
            let is_tokenized = self.attribute_type()?;
            self.space()?;
            let default = if self.eat("#REQUIRED") || self.eat("#IMPLIED") {
                None
            } else {
                require(!self.eat("#FIXED") || self.spaces())?;
                Some(self.literal()?)
            };
            attributes.push(AttributeDefinition { name, is_tokenized, default });
        }
        Some(Declaration::Attributes { element, attributes })
    }

    /// Production 54, `AttType`. Gives whether it is other than CDATA.
    fn attribute_type(&mut self) -> Option<bool> {
        match self.token() {
            Some("CDATA") => return Some(false),
            Some("ID" | "IDREF" | "IDREFS" | "ENTITY" | "ENTITIES" | "NMTOKEN" | "NMTOKENS") => {}
            Some("NOTATION") => {
                self.space()?;
                self.enumeration(Self::simple_name)?;
            }
            Some(_) => return None,
            None => self.enumeration(Self::token)?,
        }
        Some(true)
    }

    fn enumeration(&mut self, item: fn(&mut Self) -> Option<&'a str>) -> Option<()> {
        self.expect("(")?;
        loop {
            self.spaces();
            item(self)?;
            self.spaces();
            if !self.eat("|") {
                return self.expect(")");
            }
        }
    }

    /// Production 45, `elementdecl`.
    fn element(&mut self) -> Option<()> {
        self.qualified_name()?;
        self.space()?;
        if self.eat("EMPTY") || self.eat("ANY") {
            return Some(());
        }
        self.expect("(")?;
        self.spaces();
        if self.eat("#PCDATA") { self.mixed() } else { self.children() }
    }

    /// The rest of production 51, `Mixed`.
    fn mixed(&mut self) -> Option<()> {
        let mut has_names = false;
        self.spaces();
        while self.eat("|") {
            self.spaces();
            self.qualified_name()?;
            self.spaces();
            has_names = true;
        }
        self.expect(")")?;
        require(self.eat("*") || !has_names)
    }

    /// The rest of production 47, `children`.
    fn children(&mut self) -> Option<()> {
        // The separator of each open group, once it is known.
        let mut groups = vec![None];
        loop {
            self.spaces();
            if self.eat("(") {
                groups.push(None);
                continue;
            }
            self.qualified_name()?;
            loop {
                let _repeats = self.eat("?") || self.eat("*") || self.eat("+");
                if groups.is_empty() {
                    return Some(());
                }
                self.spaces();
                if !self.eat(")") {
                    break;
                }
                groups.pop();
            }
            let is_choice = self.eat("|");
            require((is_choice || self.eat(",")) && *groups.last_mut()?.get_or_insert(is_choice) == is_choice)?;
        }
    }

    /// Production 82, `NotationDecl`.
    fn notation(&mut self) -> Option<()> {
        self.simple_name()?;
        self.space()?;
        self.external_id(true)
    }
}
