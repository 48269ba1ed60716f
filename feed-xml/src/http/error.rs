//! Why a fetch has failed.

use std::fmt;

use http::StatusCode;

use super::poller::MAX_REDIRECTS;
use crate::{Error, Invalid};

/// Why a response gave no feed. It names no address, since one may hold a token.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FetchError {
    /// The status is neither a success nor a redirect.
    Status(StatusCode),
    /// A redirect has no `Location`, or one that is no http or https address.
    BadRedirect,
    /// More than 20 redirects have followed each other.
    TooManyRedirects,
    /// The body is no feed, or passes a limit.
    Unreadable(Error),
    /// Storing the changes would repeat more of the feed than [`max_expansion`](crate::Limits::max_expansion) allows.
    Expansion(Invalid),
}

impl fmt::Display for FetchError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            FetchError::Status(status) => write!(f, "the server answered {status}"),
            FetchError::BadRedirect => {
                f.write_str("the server redirects, but its `Location` is no http or https address")
            }
            FetchError::TooManyRedirects => write!(f, "the redirects pass the limit of {MAX_REDIRECTS}"),
            FetchError::Unreadable(error) => write!(f, "the body cannot be read: {error}"),
            FetchError::Expansion(invalid) => write!(f, "the changes are too large to store: {invalid}"),
        }
    }
}

impl std::error::Error for FetchError {}
