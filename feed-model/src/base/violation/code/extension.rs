//! The rules of extensions and profiles.

codes! {
    INVALID_EXTENSION = Error "invalid-extension": "An extension's element or attribute breaks that extension's rules.";
    EXTENSION_UNKNOWN_NAME = Warning "extension-unknown-name": "An extension does not define this name, or not in this place.";
    EXTENSION_REPEATED = Warning "extension-repeated": "An extension's element that should occur once occurs again.";
    EXTENSION_NAMESPACE = Warning "extension-namespace": "An extension's namespace is not spelled as it is defined.";
    EXTENSION_ADVICE = Warning "extension-advice": "An extension's value is obsolete, or goes against that extension's advice.";
    PODCAST_REQUIRED = Error "podcast-required": "The feed breaks a requirement of the podcast profile.";
    PODCAST_RECOMMENDED = Warning "podcast-recommended": "The feed goes against a recommendation of the podcast profile.";
}
