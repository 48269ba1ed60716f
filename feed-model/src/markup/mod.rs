//! Foreign markup: the elements and attributes that a feed's own format does not define.
//!
//! Each container keeps them in a [`Markup`]. To read and write them as your own types, derive
//! [`Extension`](crate::Extension).

mod declarations;
mod element;
pub(crate) mod escape;
pub(crate) mod foreign;
mod fragment;
pub(crate) mod host;
pub(crate) mod name;
mod nonstandard;
pub(crate) mod note;
mod replace;
mod stored;
mod stylesheet;
pub(crate) mod value_prefixes;

pub(crate) use crate::base::field::{ANY, Digest, Field, digest, digest_all};
pub use element::{Attribute, Element};
pub use foreign::Markup;
pub(crate) use foreign::Origin;
pub use fragment::{Fragment, MAX_DEPTH, Node};
pub(crate) use host::{Dialect, Host};
pub use name::Name;
pub(crate) use nonstandard::Reserved;
pub use note::SetAside;
pub(crate) use replace::{Named, in_order_of};
pub use stylesheet::Stylesheet;
