//! One way to call a function or a class.

use std::sync::Arc;

use oxc_syntax::symbol::SymbolId;

use super::{ClassTerm, Env, FunctionTerm, Lazy, Term, TermRef, TypeParameters, TypeTerm, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Invocation {
    Call,
    New,
}

impl Invocation {
    pub const ALL: [Self; 2] = [Self::Call, Self::New];
}

#[derive(Clone)]
pub(crate) struct Signature {
    pub declaration: Callee,
    /// A tuple.
    pub parameters: TermRef,
    pub env: Env,
}

#[derive(Clone)]
pub(crate) enum Callee {
    Function(Arc<FunctionTerm>),
    Class(Arc<ClassTerm>, Value),
}

impl Signature {
    pub fn of(function: &Arc<FunctionTerm>, env: &Env) -> Self {
        Self {
            declaration: Callee::Function(function.clone()),
            parameters: function.signature.clone(),
            env: env.clone(),
        }
    }

    pub fn type_parameters(&self) -> &TypeParameters {
        match &self.declaration {
            Callee::Function(function) => &function.type_parameters,
            Callee::Class(class, _) => &class.type_parameters,
        }
    }

    /// With unknown type arguments.
    pub fn erased(&self) -> Self {
        Self { env: self.env.with_call_types(self.type_parameters(), &[]), ..self.clone() }
    }

    /// The declared type of its result.
    pub fn result(&self) -> Option<Lazy> {
        match &self.declaration {
            Callee::Function(function) => Some(self.env.lazy(function.return_type.as_ref()?)),
            Callee::Class(class, value) => {
                let parameter = |id: SymbolId| TypeTerm::Parameter { id, bound: None }.into();
                let arguments = Some(class.type_parameters.list.iter().map(|it| parameter(it.id)).collect());
                Some(self.env.lazy(&Arc::new(Term::Instance { class: Term::known(value.clone()), arguments })))
            }
        }
    }
}
