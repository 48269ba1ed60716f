//! The typestate builder. Its one type parameter is a tuple of slots, each `Unset` or `Set`.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

use super::ast::{Count, Field, Model};

struct Builder<'a> {
    model: &'a Model,
    slots: Vec<Ident>,
}

pub(super) fn expand(model: &Model) -> TokenStream {
    let Model { ident, draft, builder, fields, options } = model;
    let required: Vec<_> = fields.iter().filter(|field| field.is_required()).collect();
    let slots = required.iter().map(|field| slot(field)).chain(options.slots.iter().cloned()).collect();
    let this = Builder { model, slots };
    let slots = &this.slots;
    let unset = slots.iter().map(|_| quote!(crate::draft::Unset));
    let setters = fields.iter().filter(|field| !field.custom).flat_map(|field| this.setters(field));
    // A setter that keeps the state is offered for any state, so that users can write generic helpers.
    let (changing, keeping): (Vec<_>, Vec<_>) = setters.partition(|(changes_state, _)| *changes_state);
    let [changing, keeping] = [changing, keeping].map(|setters| setters.into_iter().map(|(_, tokens)| tokens));
    let rules = required.iter().map(|field| this.rules(field));
    let present = required.iter().map(|field| {
        let (slot, rule) = (slot(field), this.rule(field, "Has"));
        quote!(#slot: #rule)
    });
    let build_where = &options.build_where;
    let markup = model.is_xml().then(|| markup_setters(model));
    let doc = format!(
        "Builds {}: see [`{ident}`].\n\nThe type parameter records what is set, so that a missing part is a compile \
         error. A required field is set once; for an optional one the last call wins.",
        options.name
    );
    quote! {
        #[doc = #doc]
        #[derive(Clone, Debug)]
        #[must_use = "a builder does nothing until `build` is called"]
        pub struct #builder<State = (#(#unset,)*)> {
            inner: crate::draft::Building<#draft>,
            state: std::marker::PhantomData<State>,
        }

        #(#rules)*

        impl<#(#slots),*> #builder<(#(#slots,)*)> {
            #(#changing)*

            /// Checks the values and the rules that span fields, and gives the result.
            ///
            /// # Errors
            /// With each value that a setter could not take, and each rule that is broken.
            pub fn build(self) -> Result<#ident, crate::Invalid> where #(#present,)* #build_where {
                self.inner.finish()
            }
        }

        impl<State> #builder<State> {
            #(#keeping)*
            #markup

            /// Like `build`, but in any state: a missing part is an error at run time.
            ///
            /// # Errors
            /// As for `build`, and with each part that is missing.
            pub fn try_build(self) -> Result<#ident, crate::Invalid> {
                self.inner.finish()
            }

            fn advance<Next>(self) -> #builder<Next> {
                #builder { inner: self.inner, state: std::marker::PhantomData }
            }
        }
    }
}

/// `IdSlot` for the field `id`.
fn slot(field: &Field) -> Ident {
    let name = field.ident.to_string();
    let words: String = name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect();
    format_ident!("{words}Slot")
}

impl Builder<'_> {
    fn rule(&self, field: &Field, verb: &str) -> Ident {
        format_ident!("{}{verb}{}", self.model.ident, slot(field).to_string().trim_end_matches("Slot"))
    }

    /// The two traits of a required field, whose only job is to word a compile error.
    fn rules(&self, field: &Field) -> TokenStream {
        let (name, ident) = (&self.model.options.name, &field.ident);
        let (has, lacks) = (self.rule(field, "Has"), self.rule(field, "Lacks"));
        let needs = format!("{name} needs {}", field.with_article());
        let call = format!("call `.{ident}(..)` before this, or use `.try_build()` to check at run time");
        let once = format!("{name} has exactly one `{}`", field.called);
        quote! {
            #[diagnostic::on_unimplemented(message = #needs, label = #call)]
            pub trait #has {}
            #[diagnostic::do_not_recommend]
            impl #has for crate::draft::Set {}

            #[diagnostic::on_unimplemented(message = #once, label = "it is already set")]
            pub trait #lacks {}
            #[diagnostic::do_not_recommend]
            impl #lacks for crate::draft::Unset {}
        }
    }

    /// The builder's type once `slot` is set.
    fn after(&self, slot: Option<&Ident>) -> TokenStream {
        let Some(slot) = slot else { return quote!(Self) };
        let builder = &self.model.builder;
        let slots = self.slots.iter().map(|each| if each == slot { quote!(crate::draft::Set) } else { quote!(#each) });
        quote!(#builder<(#(#slots,)*)>)
    }

    /// The field's setters, each with whether it changes the builder's type.
    fn setters(&self, field: &Field) -> Vec<(bool, TokenStream)> {
        let Field { ident, docs, value, .. } = field;
        let name = ident.to_string();
        let (input, convert) = match field.is_number() {
            true => (quote!(#value), quote!(Ok)),
            false => (quote!(impl crate::IntoValue<#value>), quote!(crate::IntoValue::into_value)),
        };
        let output = self.after(field.meets.as_ref());
        match field.count {
            Count::Markup => Vec::new(),
            Count::One if field.is_required() => {
                let (slot, lacks) = (slot(field), self.rule(field, "Lacks"));
                let output = self.after(Some(&slot));
                let setter = quote! {
                    #(#docs)*
                    pub fn #ident(mut self, #ident: #input) -> #output where #slot: #lacks {
                        self.inner.draft.#ident = self.inner.errors.single(#name, Some(#convert(#ident)));
                        self.advance()
                    }
                };
                vec![(true, setter)]
            }
            Count::One | Count::Optional => {
                let maybe = format_ident!("maybe_{ident}");
                let maybe_doc = format!("Like [`{ident}`](Self::{ident}), from an `Option`.");
                let setters = quote! {
                    #(#docs)*
                    pub fn #ident(self, #ident: #input) -> #output {
                        self.#maybe(Some(#ident))
                    }

                    #[doc = #maybe_doc]
                    pub fn #maybe(mut self, #ident: Option<#input>) -> #output {
                        self.inner.draft.#ident = self.inner.errors.single(#name, #ident.map(#convert));
                        self.advance()
                    }
                };
                vec![(field.meets.is_some(), setters)]
            }
            Count::Many | Count::NonEmpty => {
                let one = &field.one;
                let one_doc = format!("Adds one to [`{ident}`]({}::{ident}).", self.model.ident);
                let plural_doc = format!("Adds each to [`{ident}`]({}::{ident}).", self.model.ident);
                let plural_meets = field.meets.as_ref().or(field.plural_meets.as_ref());
                let plural_output = self.after(plural_meets);
                let singular = quote! {
                    #[doc = #one_doc]
                    pub fn #one(mut self, #one: #input) -> #output {
                        self.inner.errors.push_to(&mut self.inner.draft.#ident, #name, #convert(#one));
                        self.advance()
                    }
                };
                let plural = quote! {
                    #[doc = #plural_doc]
                    pub fn #ident(mut self, #ident: impl IntoIterator<Item = #input>) -> #plural_output {
                        for value in #ident {
                            self.inner.errors.push_to(&mut self.inner.draft.#ident, #name, #convert(value));
                        }
                        self.advance()
                    }
                };
                vec![(field.meets.is_some(), singular), (plural_meets.is_some(), plural)]
            }
        }
    }
}

fn markup_setters(model: &Model) -> TokenStream {
    let ident = &model.ident;
    let element = (!model.options.leaf).then(|| {
        quote! {
            /// Adds a foreign element.
            pub fn element(mut self, element: crate::markup::Element) -> Self {
                self.inner.draft.markup.push_element(element);
                self
            }
        }
    });
    quote! {
        /// Adds an extension, in place of any earlier one of the same type.
        pub fn extension<T: crate::extension::ExtensionOn<#ident>>(mut self, value: &T) -> Self {
            self.inner.extension(value);
            self
        }

        /// Adds one more of an extension that is one element, and keeps the earlier ones. Read them as a `Vec`.
        pub fn add_extension<T>(mut self, value: &T) -> Self
        where
            T: crate::extension::ExtensionOn<#ident> + crate::extension::derive::Repeatable,
        {
            self.inner.add_extension(value);
            self
        }

        /// Like [`extension`](Self::extension), from an `Option`.
        pub fn maybe_extension<T: crate::extension::ExtensionOn<#ident>>(self, value: Option<&T>) -> Self {
            value.into_iter().fold(self, Self::extension)
        }

        #element

        /// Sets a foreign attribute.
        pub fn attribute(mut self, attribute: crate::markup::Attribute) -> Self {
            let outcome = self.inner.draft.markup.set_attribute(attribute);
            self.inner.errors.value("markup", outcome);
            self
        }

        /// Sets `xml:base`, against which relative references inside are resolved.
        pub fn xml_base(mut self, base: impl crate::IntoValue<crate::IriRef>) -> Self {
            self.inner.draft.markup.set_base(self.inner.errors.single("xml_base", Some(base.into_value())));
            self
        }

        /// Sets `xml:lang`, the language of the text inside.
        pub fn xml_lang(mut self, lang: impl crate::IntoValue<crate::LanguageTag>) -> Self {
            self.inner.draft.markup.set_lang(self.inner.errors.single("xml_lang", Some(lang.into_value())));
            self
        }
    }
}
