//! One import inside a value or a type: what is taken out of it, and where that is put.

use crate::reach::{Holds, Step};

/// The way that has no steps.
pub const WHOLE: Holds = Holds::SYMBOL;

/// A module, or with `name` one of its exports.
#[derive(Clone, Copy, PartialEq)]
pub struct Origin<'a> {
    /// `None` is this module, where `name` is any top-level one.
    pub specifier: Option<&'a str>,
    pub name: Option<&'a str>,
    /// The members, items and results that are taken from that in turn.
    pub taken: Holds,
    /// The first of those, if it is a member. It may be an export of a further module.
    pub member: Option<&'a str>,
    /// What the value or type would hold if what is taken were a symbol.
    pub way: Holds,
    /// The member of a type by which it is read.
    pub field: Option<&'a str>,
}

impl<'a> Origin<'a> {
    pub fn imported(specifier: &'a str, name: Option<&'a str>) -> Self {
        Self { specifier: Some(specifier), name, ..Self::own("") }
    }

    pub fn own(name: &'a str) -> Self {
        Self { specifier: None, name: Some(name), taken: WHOLE, member: None, way: WHOLE, field: None }
    }

    pub fn own_name(self) -> Option<&'a str> {
        self.name.filter(|_| self.specifier.is_none())
    }

    pub fn is_module(self) -> bool {
        self.name.is_none() && self.taken == WHOLE
    }

    pub fn at(self, key: &'a str) -> Self {
        match self {
            Self { name: None, taken: WHOLE, way: WHOLE, .. } => Self { name: Some(key), ..self },
            Self { taken: WHOLE, way: WHOLE, .. } => Self { member: Some(key), ..self.after(Step::member(key)) },
            _ => self.after(Step::member(key)),
        }
    }

    /// `outer` leads to the value from another that has it inside.
    pub fn within(self, outer: Holds) -> Self {
        Self { way: self.way.at_end_of(outer), ..self }
    }

    /// Its place in what is one step into the value. The way is empty if it is not in there.
    pub fn after(self, step: Step) -> Self {
        if self.way == WHOLE {
            Self { taken: WHOLE.behind(step).at_end_of(self.taken), ..self }
        } else {
            Self { way: self.way.after_step(step), field: None, ..self }
        }
    }
}
