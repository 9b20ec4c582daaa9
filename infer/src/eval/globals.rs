//! Names that no import brings: the standard library's, and those of global declarations.

use std::sync::Arc;

use super::Evaluator;
use crate::{
    model::*,
    modules::{Ambient, core_library},
};

impl Evaluator<'_> {
    /// The declarations of a global, from the first group of files that has any. Later groups can only add to it,
    /// which is looked into before a report.
    pub fn globals(&self, name: &str, meaning: Meaning) -> Vec<Lazy> {
        let declared_in = |files: &[Arc<Summary>]| -> Vec<_> {
            let scopes =
                files.iter().flat_map(|file| file.outline.iter().flat_map(|it| &it.globals).map(move |it| (file, it)));
            scopes.filter_map(|(file, it)| Some(Env::of(Some(file.clone())).lazy(meaning(it).get(name)?))).collect()
        };
        let groups = Ambient::ALL.into_iter().map(|group| self.ambient_files(group)).chain([core_library()]);
        groups.map(declared_in).find(|it| !it.is_empty()).unwrap_or_default()
    }

    /// Whether the global interface `name`, as far as one declaration file declares it, may have a place for `key`.
    pub fn global_may_take(&self, file: Arc<Summary>, name: &str, key: &Key) -> bool {
        let env = Env::of(Some(file.clone()));
        let scopes = file.outline.iter().flat_map(|it| &it.globals);
        let mut declared = scopes.filter_map(|it| TYPES(it).get(name)).peekable();
        declared.peek().is_none()
            || declared.any(|it| self.may_take(&Lazy::ready(self.reference(&env.lazy(it), &[])), key))
    }

    /// A conditional type that cannot be decided is still one of its branches.
    fn may_take(&self, declared: &Lazy, key: &Key) -> bool {
        let ask = || match &self.written_form(declared) {
            Lazy { term, env } if let Term::Type(TypeTerm::Conditional(it)) = &**term => {
                [&it.then, &it.otherwise].into_iter().any(|it| self.may_take(&env.lazy(it), key))
            }
            _ => self.remembered(declared).as_object().and_then(|it| it.table()).is_none_or(|table| {
                table.open
                    || !table.indexes.is_empty()
                    || table.member(key).is_some()
                    || table.bases.iter().any(|it| self.may_take(it, key))
            }),
        };
        self.step(ask).unwrap_or(true)
    }

    pub fn global_value(&self, name: &str) -> Value {
        let declared = self.globals(name, VALUES).into_iter().map(|it| self.remembered(&it));
        declared.reduce(|a, b| super::types::intersect(&a, &b)).unwrap_or(Value::Unknown)
    }

    /// What the library declares a standard global, or a member of one, to be.
    pub fn declared_builtin(&self, path: &str) -> Value {
        let mut names = path.split('.');
        let global = names.next().map_or(Value::Unknown, |it| self.global_value(it));
        names.fold(global, |owner, name| self.member(&owner, &name.into()))
    }

    /// The library's interface for the members of a primitive, a list, a function or an instance of a standard class.
    pub fn apparent_type(&self, value: &Value) -> Option<Value> {
        let (name, arguments) = match value {
            Value::String(_) => ("String", Vec::new()),
            Value::Number(_) => ("Number", Vec::new()),
            Value::Boolean(_) => ("Boolean", Vec::new()),
            Value::Object(object) => match &object.body {
                Body::List(_) if let Some(declared) = &object.declared => {
                    return self.step(|| self.apparent_type(&self.remembered(declared).without_nullish()))?;
                }
                Body::List(list) => match list.kind {
                    ListKind::Array => ("Array", vec![list.element.widened()]),
                    ListKind::Set => ("Set", vec![list.element.widened()]),
                    ListKind::Map => ("Map", self.written_pair(list).iter().flatten().map(Lazy::widened).collect()),
                    ListKind::Iterator => return None,
                },
                Body::Native("WeakMap", Some(item)) => ("WeakMap", vec![Lazy::ready(Value::Unknown), item.clone()]),
                Body::Native(class, argument) => (*class, argument.iter().map(Lazy::widened).collect()),
                Body::Function(..) | Body::Class(..) => ("Function", Vec::new()),
                Body::Table(_) | Body::Namespace(..) => return None,
            },
            _ => return None,
        };
        Some(self.reference(&Lazy::of(Term::Global(name.into())), &arguments)).filter(|it| it.as_object().is_some())
    }

    pub fn apparent_shape(&self, value: &Value) -> Option<Shape> {
        self.shape(value).or_else(|| self.shape(&self.apparent_type(value)?))
    }

    /// A member that only the library's declarations know.
    pub fn apparent_member(&self, owner: &Value, key: &Key) -> Value {
        self.apparent_type(owner).map_or(Value::Unknown, |it| self.member(&it, key))
    }

    /// What `declare module "specifier"` declares anywhere in the project.
    pub fn ambient_module(&self, specifier: &str) -> Option<(Arc<Exports>, Env)> {
        let groups = [Ambient::Project, Ambient::Packages].into_iter();
        groups.flat_map(|it| self.ambient_files(it)).find_map(|file| {
            Some((file.outline.as_ref()?.modules.get(specifier)?.clone(), Env::of(Some(file.clone()))))
        })
    }

    /// A statement of the declaration file that `env` is in, as the term of the name that it declares.
    pub fn part(&self, index: usize, name: &str, meaning: Meaning, env: &Env) -> Option<Lazy> {
        let module = env.module.as_ref()?;
        let part = crate::modules::summarise_part(&module.whole.upgrade().unwrap_or_else(|| module.clone()), index)?;
        let term = meaning(&part.exports).get(name)?.clone();
        Some(Lazy { term, env: Env::of(Some(part)) })
    }
}
