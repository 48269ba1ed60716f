//! Typed extensions: the traits behind the derives.

use crate::markup::{Host, Markup};
use crate::{Invalid, Violation};

/// A type that is kept as foreign markup on a container.
pub trait Extension: Sized {
    #[doc(hidden)]
    fn read(markup: &Markup, lossy: bool) -> Result<Option<Self>, ExtensionError>;
    #[doc(hidden)]
    fn write(&self, markup: &mut Markup) -> Result<(), Invalid>;
    #[doc(hidden)]
    fn remove(markup: &mut Markup);
}

/// Says that an extension belongs on the container `H`.
#[diagnostic::on_unimplemented(message = "`{Self}` is not an extension for `{H}`")]
pub trait ExtensionOn<H>: Extension {}

/// Foreign markup that does not fit an extension's type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ExtensionError(Violation);

pub(crate) fn get<T: Extension>(markup: &Markup) -> Result<Option<T>, ExtensionError> {
    T::read(markup, false)
}

pub(crate) fn get_lossy<T: Extension>(markup: &Markup) -> Option<T> {
    T::read(markup, true).ok().flatten()
}

pub(crate) fn set<T: Extension>(markup: &mut Markup, value: &T, host: &Host) -> Result<(), Invalid> {
    let mut changed = markup.clone();
    T::remove(&mut changed);
    value.write(&mut changed)?;
    let mut violations = Vec::new();
    host.check("markup", &mut changed, &|_| 1, &mut violations);
    Invalid::unless_empty(violations)?;
    *markup = changed;
    Ok(())
}

pub(crate) fn remove<T: Extension>(markup: &mut Markup) {
    T::remove(markup);
}
