//! What a function does with its parameters.

use super::{Call, TermRef};

pub(crate) struct Effect {
    pub parameter: usize,
    /// The parameter as the code sees it there, after any tests and assignments.
    pub operand: TermRef,
    pub kind: EffectKind,
}

pub(crate) enum EffectKind {
    /// It is the callee of this call.
    Called(Box<Call>),
    /// It is the argument at this position.
    Passed(Box<Call>, usize),
}
