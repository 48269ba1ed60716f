//! The typestate builder. Its one type parameter is a tuple of slots, each `Unset` or `Set`, or else `Dynamic`.
//!
//! A trait gives each state its slots and successors, so that one `impl` serves both kinds. With two, a path such as
//! `ItemBuilder::build` would be ambiguous.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use syn::Ident;

use super::ast::{Count, Field, Model};
use super::setter::replacement;

struct Builder<'a> {
    model: &'a Model,
    slots: Vec<Ident>,
}

pub(super) fn expand(model: &Model) -> TokenStream {
    let Model { ident, draft, builder, fields, options } = model;
    let required: Vec<_> = fields.iter().filter(|field| field.is_required()).collect();
    let slots = required.iter().map(|field| slot(field)).chain(options.slots.iter().cloned()).collect();
    let this = Builder { model, slots };
    let (state, states) = this.states(required.len());
    let unset = this.slots.iter().map(|_| quote!(crate::formats::builder::Unset));
    let setters = fields.iter().filter(|field| !field.custom).flat_map(|field| this.setters(field));
    // A setter that keeps the state is offered for any state, so that users can write generic helpers.
    let (changing, keeping): (Vec<_>, Vec<_>) = setters.partition(|(changes_state, _)| *changes_state);
    let [changing, keeping] = [changing, keeping].map(|setters| setters.into_iter().map(|(_, tokens)| tokens));
    let rules = required.iter().map(|field| this.rules(field));
    let present: Vec<_> = required
        .iter()
        .map(|field| {
            let (slot, rule) = (slot(field), this.rule(field, "Has"));
            quote!(State::#slot: #rule)
        })
        .collect();
    let build_where = &options.build_where;
    let markup = model.is_xml().then(|| markup_setters(model));
    let doc = format!(
        "Builds {}: see [`{ident}`].\n\nThe type parameter records what is set, so that a missing part is a compile \
         error. A required field is set once; for an optional one the last call wins. For setters in an `if` or a \
         loop, call [`dynamic`](Self::dynamic) first.",
        options.name
    );
    quote! {
        #[doc = #doc]
        #[derive(Clone, Debug)]
        #[must_use = "a builder does nothing until `build` is called"]
        pub struct #builder<State = (#(#unset,)*)> {
            inner: crate::formats::builder::Building<#draft>,
            state: std::marker::PhantomData<State>,
        }

        #(#rules)*

        #states

        impl<State: #state> #builder<State> {
            #(#changing)*

            /// Checks the values and the rules that span fields, and gives the result.
            ///
            /// # Errors
            /// With each value that a setter could not take, and each rule that is broken.
            pub fn build(self) -> Result<#ident, crate::Invalid> where #(#present,)* #build_where {
                self.inner.finish()
            }

            /// Like `build`, for data that people typed: gives a value with each violation that `build` would fail for.
            ///
            /// A wrong value is respelled if its meaning is clear, as that of `pt_BR` is, and is otherwise left out.
            /// So is an extension that its type refuses, and an item that repeats an id. Atom lets entries share an
            /// id, so those stay. Nothing is filled in, and no id is changed.
            ///
            /// # Errors
            /// As for `build`, if the value cannot do without something that is wrong or missing.
            pub fn build_lossy(self) -> Result<(#ident, Vec<crate::Violation>), crate::Invalid>
            where #(#present,)* #build_where
            {
                self.inner.finish_lossy()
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

            /// The same builder with a type that no setter changes, for an `if`, a loop or a function's signature.
            ///
            /// `build` then checks at run time what the compiler would have. See [`Dynamic`](crate::Dynamic).
            pub fn dynamic(self) -> #builder<crate::Dynamic> {
                self.advance()
            }

            fn advance<Next>(self) -> #builder<Next> {
                #builder { inner: self.inner, state: std::marker::PhantomData }
            }
        }
    }
}

/// `Id` for the field `id`.
fn slot(field: &Field) -> Ident {
    let name = field.ident.to_string();
    let words: String = name.split('_').map(|word| word[..1].to_uppercase() + &word[1..]).collect();
    format_ident!("{words}")
}

impl Builder<'_> {
    fn rule(&self, field: &Field, verb: &str) -> Ident {
        format_ident!("{}{verb}{}", self.model.ident, slot(field))
    }

    /// The trait of the builder's states, and its declaration. The first `required` slots are required fields.
    fn states(&self, required: usize) -> (Ident, TokenStream) {
        let (state, slots) = (format_ident!("{}State", self.model.ident), &self.slots);
        let successors: Vec<_> = slots.iter().map(|slot| format_ident!("With{slot}")).collect();
        let tuples = slots.iter().map(|slot| {
            let slots = slots
                .iter()
                .map(|each| if each == slot { quote!(crate::formats::builder::Set) } else { quote!(#each) });
            quote!((#(#slots,)*))
        });
        // A required field counts both as set and as not set yet.
        let dynamic =
            (0..slots.len()).map(|at| if at < required { quote!(Self) } else { quote!(crate::formats::builder::Set) });
        let declaration = quote! {
            pub trait #state {
                #(type #slots; type #successors: #state;)*
            }

            impl<#(#slots),*> #state for (#(#slots,)*) {
                #(type #slots = #slots; type #successors = #tuples;)*
            }

            impl #state for crate::Dynamic {
                #(type #slots = #dynamic; type #successors = Self;)*
            }
        };
        (state, declaration)
    }

    /// The two traits of a required field, whose only job is to word a compile error.
    fn rules(&self, field: &Field) -> TokenStream {
        let (name, ident) = (&self.model.options.name, &field.ident);
        let (has, lacks) = (self.rule(field, "Has"), self.rule(field, "Lacks"));
        let needs = format!("{name} needs {}", field.with_article());
        let call = format!("call `.{ident}(..)` before this, or use `.dynamic()` to check at run time");
        let once = format!("{name} has exactly one `{}`", field.called);
        quote! {
            #[diagnostic::on_unimplemented(message = #needs, label = #call)]
            pub trait #has {}
            #[diagnostic::do_not_recommend]
            impl #has for crate::formats::builder::Set {}
            #[diagnostic::do_not_recommend]
            impl #has for crate::Dynamic {}

            #[diagnostic::on_unimplemented(message = #once, label = "it is already set; after `.dynamic()`, the last call wins")]
            pub trait #lacks {}
            #[diagnostic::do_not_recommend]
            impl #lacks for crate::formats::builder::Unset {}
            #[diagnostic::do_not_recommend]
            impl #lacks for crate::Dynamic {}
        }
    }

    /// The builder's type once `slot` is set.
    fn after(&self, slot: Option<&Ident>) -> TokenStream {
        let Some(slot) = slot else { return quote!(Self) };
        let (builder, successor) = (&self.model.builder, format_ident!("With{slot}"));
        quote!(#builder<State::#successor>)
    }

    /// The statements `add`, which add to a repeated field. In JSON they then drop what would hide the new values.
    fn adding(&self, field: &Field, add: TokenStream) -> TokenStream {
        if self.model.is_xml() {
            return add;
        }
        let (container, ident, key) = (&self.model.ident, &field.ident, field.key());
        let forget = if field.holds(&["Custom"]) {
            quote!(draft.markup.forget_custom_members(&draft.#ident[earlier..]);)
        } else {
            quote! {
                if earlier == 0 && !draft.#ident.is_empty() {
                    draft.markup.forget_list_members(#container::#key);
                }
            }
        };
        quote! {
            let earlier = self.inner.draft.#ident.len();
            #add
            let draft = &mut self.inner.draft;
            #forget
        }
    }

    /// The field's setters, each with whether it changes the builder's type.
    fn setters(&self, field: &Field) -> Vec<(bool, TokenStream)> {
        let Field { ident, docs, .. } = field;
        let value = field.argument_type();
        let name = ident.to_string();
        let input_trait = field.input_trait();
        let (input, convert) = match field.is_number() {
            true => (quote!(#value), quote!(Ok)),
            false => (quote!(impl #input_trait), quote!(crate::IntoValue::into_value)),
        };
        let taken = field.take();
        let (container, key, is_required) = (&self.model.ident, field.key(), field.count == Count::One);
        let output = self.after(field.meets.as_ref());
        let replacement = replacement(self.model, field, &quote!(self.inner.draft));
        match field.count {
            Count::Markup => Vec::new(),
            Count::One if field.is_required() => {
                let (slot, lacks) = (slot(field), self.rule(field, "Lacks"));
                let output = self.after(Some(&slot));
                let setter = quote! {
                    #(#docs)*
                    pub fn #ident(mut self, #ident: #input) -> #output where State::#slot: #lacks {
                        let value = self.inner.single(#container::#key, true, Some(#taken));
                        #replacement
                        self.advance()
                    }
                };
                vec![(true, setter)]
            }
            Count::One | Count::Optional => {
                let maybe = format_ident!("maybe_{ident}");
                let meets_rule = field.meets.is_some().then(|| quote!(self.inner.meets_rule(#container::#key);));
                let maybe_doc = format!("Like [`{ident}`](Self::{ident}), from an `Option`.");
                let setters = quote! {
                    #(#docs)*
                    pub fn #ident(self, #ident: #input) -> #output {
                        self.#maybe(Some(#ident))
                    }

                    #[doc = #maybe_doc]
                    pub fn #maybe(mut self, #ident: Option<#input>) -> #output {
                        let value = self.inner.single(#container::#key, #is_required, #ident.map(|#ident| #taken));
                        #meets_rule
                        #replacement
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
                let push =
                    |value| quote!(self.inner.errors.push_to(&mut self.inner.draft.#ident, #name, #convert(#value)););
                let add_one = self.adding(field, push(quote!(#one)));
                let push_value = push(quote!(value));
                let add_each = self.adding(field, quote!(for value in #ident { #push_value }));
                let singular = quote! {
                    #[doc = #one_doc]
                    pub fn #one(mut self, #one: #input) -> #output {
                        #add_one
                        self.advance()
                    }
                };
                let plural = quote! {
                    #[doc = #plural_doc]
                    pub fn #ident(mut self, #ident: impl IntoIterator<Item = #input>) -> #plural_output {
                        #add_each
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
    let namespaces = model.options.root.then(|| {
        quote! {
            /// Declares a namespace on the document's root, whether or not a name uses it.
            ///
            /// Every name in that namespace is then written with this prefix, in a stream too. On an Atom entry, it
            /// counts only while the entry is a document of its own.
            pub fn namespace(mut self, prefix: impl AsRef<str>, uri: impl AsRef<str>) -> Self {
                self.inner.namespace(prefix.as_ref(), uri.as_ref());
                self
            }

            /// Declares each [`namespace`](Self::namespace) that `T` and the types inside it write with a prefix.
            pub fn namespace_of<T: crate::Extension>(mut self) -> Self {
                self.inner.namespace_of::<T>();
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
        #namespaces

        /// Sets a foreign attribute.
        pub fn attribute(mut self, attribute: crate::markup::Attribute) -> Self {
            let outcome = self.inner.draft.markup.set_attribute(attribute);
            self.inner.errors.value("markup", outcome);
            self
        }

        /// Sets `xml:base`, against which relative references inside are resolved.
        pub fn xml_base(mut self, base: impl crate::IntoValue<crate::IriRef>) -> Self {
            self.inner.xml_base(base);
            self
        }

        /// Sets `xml:lang`, the language of the text inside.
        pub fn xml_lang(mut self, lang: impl crate::IntoValue<crate::LanguageTag>) -> Self {
            self.inner.xml_lang(lang);
            self
        }
    }
}
