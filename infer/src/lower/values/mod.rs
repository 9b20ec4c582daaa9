//! Expressions, variables, functions and classes.

mod callers;
mod class;
mod condition;
mod effects;
pub mod expression;
mod flow;
mod function;
mod guards;
mod jsx;
mod lookups;
pub mod usage;
pub mod variable;
