//! What code does with a value, and what a function does with its parameters.

use oxc_span::Span;

use super::{Call, Site, TermRef, Value};

/// What an operation that throws for a symbol makes of its operand.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    /// A string that becomes part of a text, where `Symbol(name)` reads well.
    Text,
    /// A string that is parsed, compared or searched for.
    String,
    Number,
    /// `a + b`, where neither is known to be a string.
    Primitive,
    /// The receiver of this string method.
    Method(&'static str),
    /// Each item of an array becomes a string.
    Items,
    /// `sort` without a comparison.
    Order,
    Clone,
    /// A Web IDL record: each key and each value becomes a string.
    Record,
}

/// A standard method that converts its arguments.
pub struct Converter {
    /// The class that has it, or the name of the one global that does.
    pub owner: &'static str,
    pub targets: &'static [Target],
}

#[derive(Clone, Copy)]
pub enum Coercion {
    To(Target),
    /// The argument at this position, if the receiver's class is one of these.
    Argument(&'static [Converter], usize),
    /// The message of a `postMessage`, if that is the platform's and not a function in sight.
    Posted,
}

pub(crate) struct Effect {
    pub parameter: usize,
    /// The parameter as the code sees it there, after any tests and assignments.
    pub operand: TermRef,
    pub kind: EffectKind,
    pub span: Span,
}

pub(crate) enum EffectKind {
    /// It is the callee of this call.
    Called(Box<Call>),
    /// It is an argument. A guarded one is kept only to find where a callback is called.
    Passed {
        call: Box<Call>,
        position: usize,
        is_guarded: bool,
    },
    /// With the receiver or callee that the coercion depends on.
    Coerced(Coercion, Option<TermRef>),
    Used(Use),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Converted(Target),
    /// A property is written under it. To read one is a common way to accept either a name or an object.
    Key,
    /// Its string keys are listed, and nothing else could see its symbol keys.
    Listed,
}

/// A place inside a called function that an argument gets to, with no guard on the way.
pub struct Destination {
    pub how: Use,
    /// What is left of the argument there.
    pub value: Value,
    pub site: Site,
}
