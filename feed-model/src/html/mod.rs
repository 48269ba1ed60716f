//! HTML as feeds carry it.

mod entity;
mod serialize;

pub use entity::entity;
pub use serialize::{escape, is_void, to_html};
