//! OPML 2.0, in which feed readers exchange lists of subscriptions. Needs the feature `opml`.
//!
//! ```
//! use feed_xml::opml::{self, Opml, Outline};
//!
//! let tides = Outline::feed("Tides", "https://example.org/tides.atom").html_url("https://example.org/").build()?;
//! let list = Opml::builder().title("My feeds").outline(Outline::builder("Sea").outline(tides).build()?).build()?;
//!
//! let parsed = opml::parse(opml::to_string(&list))?;
//! assert_eq!(parsed.opml(), &list);
//! let first = parsed.opml().subscriptions().next().unwrap();
//! assert_eq!(first.url(), "https://example.org/tides.atom");
//! assert_eq!(first.folders()[0].label(), Some("Sea"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod document;
mod outline;
mod read;
mod subscription;
mod value;
mod write;

pub use self::document::{Opml, OpmlBuilder};
pub use self::outline::{Outline, OutlineBuilder};
pub use self::read::{Parsed, parse};
pub use self::subscription::Subscription;
pub use write::to_string;
