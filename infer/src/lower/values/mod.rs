//! Expressions, variables, functions and classes.

mod callers;
mod class;
mod condition;
mod effects;
pub mod expression;
mod flow;
mod function;
mod jsx;
pub mod usage;
pub mod variable;
