//! What the spelling of a type tells.

use syn::{GenericArgument, Ident, PathArguments, Type};

/// The last name in a type's path, and its first argument.
pub fn outer(ty: &Type) -> Option<(&Ident, Option<&Type>)> {
    let segment = match ty {
        Type::Group(group) => return outer(&group.elem),
        Type::Path(path) => path.path.segments.last()?,
        _ => return None,
    };
    let PathArguments::AngleBracketed(arguments) = &segment.arguments else { return Some((&segment.ident, None)) };
    let GenericArgument::Type(argument) = arguments.args.first()? else { return None };
    Some((&segment.ident, Some(argument)))
}

/// The `T` of a type that is spelled `holder<T>`.
pub fn held_by<'t>(holder: &str, ty: &'t Type) -> Option<&'t Type> {
    outer(ty).filter(|(name, _)| *name == holder)?.1
}

pub fn is_repeated(ty: &Type) -> bool {
    held_by("Vec", ty).or(held_by("NonEmpty", ty)).is_some()
}
