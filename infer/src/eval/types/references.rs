//! From the name of a type to its declarations.

use super::intersect;
use crate::{
    eval::{Evaluator, modules::Export},
    limits::MAX_WIDTH,
    model::*,
};

impl Evaluator<'_> {
    /// The type that `target` names, given its arguments.
    pub fn reference(&self, target: &Lazy, arguments: &[Lazy]) -> Value {
        let parts = self.type_declarations(target).into_iter().map(|Lazy { term, env }| match &*term {
            Term::Type(TypeTerm::Generic { parameters, .. }) if parameters.list.len() > MAX_WIDTH => Value::Unknown,
            Term::Type(TypeTerm::Generic { parameters, body }) => {
                self.as_built_in(self.remembered(&env.with_types(parameters, arguments).lazy(body)))
            }
            Term::Instance { .. } if arguments.is_empty() => self.remembered(&Lazy { term, env }),
            Term::Instance { class, .. } => {
                self.instance(&self.eval(class, &env), |it, env| env.with_types(it, arguments))
            }
            other => self.eval(other, &env),
        });
        parts.reduce(|a, b| intersect(&a, &b)).unwrap_or(Value::Unknown)
    }

    /// An interface that extends `Symbol` is a symbol with a brand, and one that adds nothing to `Array` is an array.
    fn as_built_in(&self, declared: Value) -> Value {
        let Some(table) = declared.as_object().and_then(|it| it.table()) else { return declared };
        let [base] = &table.bases[..] else { return declared };
        let Term::Type(TypeTerm::Global { name, span, .. }) = &*base.term else { return declared };
        match &**name {
            "Symbol" => Symbol::any(SymbolSource::Type, Some(self.site(&base.env, *span))),
            "Array" | "ReadonlyArray" if table.members.is_empty() && table.indexes.is_empty() => self.force(base),
            _ => declared,
        }
    }

    /// The term that a type is written as, behind its aliases and type parameters. Evaluation would lose what `any`
    /// accepts, and where a type argument is to be inferred.
    pub fn written_form(&self, of: &Lazy) -> Lazy {
        if !matches!(
            *of.term,
            Term::Type(TypeTerm::Reference { .. } | TypeTerm::Conditional(_) | TypeTerm::Global { .. })
        ) {
            return self.unfolded_form(of);
        }
        let known = self.forms.borrow().get(&of.address()).map(|(_, form)| form.clone());
        known.unwrap_or_else(|| {
            let form = self.unfolded_form(of);
            if self.has_steps_left() {
                self.forms.borrow_mut().insert(of.address(), (of.clone(), form.clone()));
            }
            form
        })
    }

    fn unfolded_form(&self, of: &Lazy) -> Lazy {
        let Lazy { term, env } = of;
        let alias = |target: Lazy, arguments: &[TermRef]| match &self.type_declarations(&target)[..] {
            [only] if let Term::Type(TypeTerm::Generic { parameters, body }) = &*only.term => {
                Some(only.env.with_types(parameters, &env.lazies(arguments)).lazy(body))
            }
            _ => None,
        };
        let next = || match &**term {
            Term::Defined(_) => self.unfold(term, env),
            Term::Type(TypeTerm::Parameter { id, .. }) => env.type_argument(*id).cloned(),
            Term::Type(TypeTerm::Closed(inner)) => Some(inner.clone()),
            Term::Type(TypeTerm::Inferred(place)) => self.sole_candidate(*place),
            Term::Type(TypeTerm::Inherited { base, arguments, nth }) => {
                self.inherited_parameters(base, arguments, *nth, env)
            }
            Term::Type(TypeTerm::WithThis { body, .. }) => Some(env.lazy(body)),
            Term::Type(TypeTerm::Reference { target, arguments }) => alias(env.lazy(target), arguments),
            Term::Type(TypeTerm::Global { name, arguments, .. }) if !super::is_built_in(name) => {
                alias(Lazy::of(Term::Global(name.clone())), arguments)
            }
            Term::Type(TypeTerm::Conditional(it)) => self.sole_branch(it, env),
            _ => None,
        };
        let form = self.step(|| next().map(|it| self.written_form(&it)));
        // An object type is told by its value, which is remembered under its name.
        form.flatten().filter(|it| !matches!(*it.term, Term::Table(_))).unwrap_or_else(|| of.clone())
    }

    pub fn top(&self, of: &Lazy) -> Option<Top> {
        if let Term::Type(TypeTerm::Top(top)) = *self.written_form(of).term { Some(top) } else { None }
    }

    fn type_declarations(&self, name: &Lazy) -> Vec<Lazy> {
        let mut declarations = self.declarations(name);
        declarations.retain(|it| !matches!(*it.term, Term::Namespace(_)));
        declarations
    }

    /// The declarations that the name of a type or of a namespace leads to.
    pub fn declarations(&self, name: &Lazy) -> Vec<Lazy> {
        self.step(|| self.follow(name)).flatten().unwrap_or_else(|| vec![Lazy::ready(Value::Unknown)])
    }

    fn follow(&self, name: &Lazy) -> Option<Vec<Lazy>> {
        let env = &name.env;
        let all = |names: Vec<Lazy>| {
            (1..=MAX_WIDTH).contains(&names.len()).then(|| names.iter().flat_map(|it| self.declarations(it)).collect())
        };
        match &*name.term {
            Term::Defined(_) => Some(self.declarations(&self.unfold(&name.term, env)?)),
            Term::Part { index, name } => Some(self.declarations(&self.part(*index, name, TYPES, env)?)),
            Term::Global(name) => all(self.globals(name, TYPES)),
            Term::Type(TypeTerm::Merged(parts)) if parts.len() > MAX_WIDTH => None,
            Term::Type(TypeTerm::Merged(parts)) => all(env.lazies(parts)),
            Term::Import { specifier, name: Some(name), .. } => {
                let exported_by = |specifier: &Name| {
                    let (exports, env) = self.module(specifier, Loader::Import, env)?;
                    self.exported_type(&exports, &env, name)
                };
                // JavaScript imports the script, whose types may be in a declaration file beside it.
                exported_by(specifier).or_else(|| exported_by(&Self::declaration_file_of(specifier)?))
            }
            Term::Import { specifier, .. } | Term::Require(specifier) => {
                let (exports, env) = self.module(specifier, Loader::Import, env)?;
                Some(
                    self.assigned_type(&exports, &env)
                        .unwrap_or_else(|| vec![env.lazy(&Term::Namespace(exports).into())]),
                )
            }
            Term::Type(TypeTerm::Qualified(owner, name)) => {
                self.member_types(&self.declarations(&env.lazy(owner)), name)
            }
            Term::Type(_) | Term::Instance { .. } | Term::Namespace(_) => Some(vec![name.clone()]),
            _ => None,
        }
    }

    /// What `owner.name` declares, over all the declarations of `owner`.
    fn member_types(&self, owners: &[Lazy], name: &Name) -> Option<Vec<Lazy>> {
        let found = owners.iter().filter_map(|Lazy { term, env }| match &**term {
            Term::Namespace(exports) => self.exported_type(exports, env, name),
            Term::Type(TypeTerm::Enum(members)) => {
                Some(vec![Lazy::member(&self.eval(members, env), &Key::Name(name.clone()))])
            }
            _ => None,
        });
        Some(Vec::from_iter(found.flatten())).filter(|it| !it.is_empty())
    }

    pub fn exported_type(&self, exports: &std::sync::Arc<Exports>, env: &Env, name: &Name) -> Option<Vec<Lazy>> {
        match self.find_export(exports, env, name, TYPES) {
            Export::Found(found) => Some(self.declarations(&found)),
            _ if &**name == "default" && exports.assigned.is_none() => {
                Some(vec![env.lazy(&Term::Namespace(exports.clone()).into())])
            }
            _ => self.step(|| self.member_types(&self.assigned_type(exports, env)?, name))?,
        }
    }

    /// What `export =` names.
    fn assigned_type(&self, exports: &Exports, env: &Env) -> Option<Vec<Lazy>> {
        exports.assigned.as_ref().and(exports.types.get("default")).map(|it| self.declarations(&env.lazy(it)))
    }
}
