//! The rules of extensions and profiles.

codes! {
    INVALID_EXTENSION = Error "invalid-extension": "An extension's element or attribute breaks that extension's rules.";
}
