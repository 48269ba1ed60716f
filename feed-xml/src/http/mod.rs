//! Serving and fetching feeds, in the types of the `http` crate, which most servers and clients use.
//!
//! [`respond`] answers a request for a feed, and a [`Poller`] fetches one politely. Neither does I/O or has a clock.

mod address;
mod error;
mod headers;
mod poller;
mod schedule;
mod serve;
mod stored;

pub use self::error::FetchError;
pub use self::poller::Poller;
pub use self::serve::{respond, respond_modified_at};
