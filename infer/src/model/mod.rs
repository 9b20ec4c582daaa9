//! The data that inference works on. Terms are code without its syntax tree, and values are what they evaluate to.
//! They refer to each other, since an object holds its members as terms until they are asked for.

mod effect;
mod env;
mod object;
mod outline;
mod shape;
mod signature;
mod summary;
mod symbol;
mod term;
mod type_term;
mod value;

pub use self::{effect::*, object::*, shape::*, symbol::*, value::*};
pub(crate) use self::{env::*, outline::*, signature::*, summary::*, term::*, type_term::*};
