//! Objects, lists, their members, and what tests and annotations say of a value.

pub mod annotation;
pub mod list;
pub mod member;
mod missing;
pub mod narrow;
mod table;
