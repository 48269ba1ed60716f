//! Extensions made of others. They count as the fields of a struct do.

use super::derive::{Claim, Query, Reader, Repeatable, Result, Spaces, Writer, element, gather};
use super::{Extension, ExtensionOn};
use crate::NonEmpty;

/// The methods in which a holder of `T` is just like `T`.
macro_rules! like_its_values {
    () => {
        fn __claim_host(query: &Query<'_>) -> Claim {
            T::__claim_host(query)
        }

        fn __spaces_host(spaces: &mut Spaces) {
            T::__spaces_host(spaces);
        }
    };
}

impl<T: Extension> Extension for Option<T> {
    fn __read_host(host: &Reader<'_>) -> Result<Option<Self>> {
        Ok(T::__read_host(host)?.map(Some))
    }

    fn __require_host(host: &Reader<'_>) -> Result<Self> {
        T::__read_host(host)
    }

    fn __write_host(this: &Self, host: &mut Writer) -> Result<()> {
        this.as_ref().map_or(Ok(()), |value| T::__write_host(value, host))
    }

    like_its_values!();
}

impl<H, T: ExtensionOn<H>> ExtensionOn<H> for Option<T> {}

macro_rules! repeated {
    ($($list:ident),*) => {$(
        impl<T: Repeatable> Extension for $list<T> {
            fn __read_host(host: &Reader<'_>) -> Result<Option<Self>> {
                host.find(T::root(), element::<Self, T>())
            }

            fn __require_host(host: &Reader<'_>) -> Result<Self> {
                host.get(T::root(), element::<Self, T>())
            }

            fn __write_host(this: &Self, host: &mut Writer) -> Result<()> {
                host.put(T::root(), this, element::<Self, T>())
            }

            like_its_values!();
        }

        impl<H, T: Repeatable + ExtensionOn<H>> ExtensionOn<H> for $list<T> {}
    )*};
}

repeated!(Vec, NonEmpty);

impl Extension for () {
    fn __read_host(_: &Reader<'_>) -> Result<Option<Self>> {
        Ok(None)
    }

    fn __require_host(_: &Reader<'_>) -> Result<Self> {
        Ok(())
    }

    fn __write_host((): &Self, _: &mut Writer) -> Result<()> {
        Ok(())
    }

    fn __claim_host(_: &Query<'_>) -> Claim {
        Claim::NONE
    }
}

impl<H> ExtensionOn<H> for () {}

/// Implements the traits for the tuple of all these parts, and for each shorter one.
macro_rules! tuples {
    () => {};
    ($first:ident $first_value:ident $(, $part:ident $value:ident)*) => {
        tuples!(@one $first $first_value $(, $part $value)*);
        tuples!($($part $value),*);
    };
    (@one $($part:ident $value:ident),+) => {
        impl<$($part: Extension),+> Extension for ($($part,)+) {
            fn __read_host(host: &Reader<'_>) -> Result<Option<Self>> {
                let host = &host.shared_by(Self::__claim_host)?;
                $(let $value = $part::__read_host(host).transpose();)+
                if $($value.is_none())&&+ {
                    return Ok(None);
                }
                // Once one part is there, all that are required must be.
                match ($($value.unwrap_or_else(|| $part::__require_host(host)),)+) {
                    ($(Ok($value),)+) => Ok(Some(($($value,)+))),
                    ($($value,)+) => Err(gather(&mut [$($value.err()),+])),
                }
            }

            fn __require_host(host: &Reader<'_>) -> Result<Self> {
                let host = &host.shared_by(Self::__claim_host)?;
                match ($($part::__require_host(host),)+) {
                    ($(Ok($value),)+) => Ok(($($value,)+)),
                    ($($value,)+) => Err(gather(&mut [$($value.err()),+])),
                }
            }

            fn __write_host(($($value,)+): &Self, host: &mut Writer) -> Result<()> {
                host.shared_by(Self::__claim_host);
                $($part::__write_host($value, host)?;)+
                Ok(())
            }

            fn __claim_host(query: &Query<'_>) -> Claim {
                Claim::NONE$(.and($part::__claim_host(query)))+
            }

            fn __spaces_host(spaces: &mut Spaces) {
                $($part::__spaces_host(spaces);)+
            }
        }

        impl<Host, $($part: ExtensionOn<Host>),+> ExtensionOn<Host> for ($($part,)+) {}
    };
}

tuples!(A a, B b, C c, D d, E e, F f, G g, H h, I i, J j, K k, L l);
