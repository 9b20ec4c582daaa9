//! Builds objects, types and instances from their entries.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::{
    eval::{Evaluator, Lookup, Trust},
    model::*,
};

impl Evaluator<'_> {
    pub fn table(&self, term: &TableTerm, env: &Env) -> Table {
        let site = self.site(env, term.span);
        // An interface counts only once its members are listed, and not when one of them is on the way.
        if term.kind == TableKind::Enum {
            self.project.note_declaration(&site);
        }
        let mut table = Table::new(term.kind, Some(site));
        table.name.clone_from(&term.name);
        let is_declared = matches!(term.kind, TableKind::Type | TableKind::Instance) && !term.span.is_empty();
        table.type_arguments = is_declared.then(|| env.clone());
        let key_of = |key: &KeyTerm| match key {
            KeyTerm::Name(name) => Value::string(name.clone(), None),
            KeyTerm::Computed(key) => self.eval(key, env),
        };
        let mut setters = Vec::new();
        let Some(()) = self.items.afford(term.entries.len()) else { return Table { open: true, ..table } };
        let mut overwritable = 0;
        for entry in &term.entries {
            let is_understood = match entry {
                Entry::Member { key, value, traits, span } => {
                    let key = key_of(key);
                    let site = Some(self.site(env, *span));
                    let member = key.key().map(|key| Member {
                        key,
                        site,
                        value: env.lazy(value),
                        traits: *traits,
                        setter: None,
                    });
                    table.open |= member.is_none();
                    member.map(|member| table.add(member)).is_some() || key.is_certainly_symbol()
                }
                Entry::Index { key, value } => {
                    table.add_indexes(&self.eval(key, env), &env.lazy(value));
                    true
                }
                Entry::Spread(source) => self.spread(&self.eval(source, env), &mut table),
                Entry::Base(base) => {
                    table.bases.push(env.lazy(base));
                    true
                }
                Entry::Setter { key, value } => {
                    setters.push((key_of(key), env.lazy(value)));
                    true
                }
                Entry::Signature(kind, function) => {
                    table.signatures.push((*kind, env.lazy(function)));
                    true
                }
                Entry::Extensible => {
                    table.extensible = true;
                    true
                }
                Entry::Open => {
                    table.open = true;
                    true
                }
            };
            if !is_understood && term.kind == TableKind::Literal {
                overwritable = table.members.len();
            }
        }
        table.forget_values(overwritable);
        table.add_setters(setters);
        table
    }

    /// Copies the members of `source`, and tells whether that was all of them.
    pub fn spread(&self, source: &Value, table: &mut Table) -> bool {
        if source.is_nullish() {
            return true;
        }
        if let Value::Union(_) = source {
            self.spread_choice(source, table);
        }
        if let Some(module) = source.as_object().filter(|it| {
            it.origin.is_some()
                && (matches!(it.body, Body::Namespace(..))
                    || (it.table_kind() == Some(TableKind::Literal) && it.gains_members()))
        }) {
            return self.spread_module(module, table);
        }
        if source.as_object().is_some_and(|it| it.is_type()) {
            self.spread_type(source, table);
            return false;
        }
        let shape = self.shape(source).filter(|it| it.is_literal() || it.kind == TableKind::Enum);
        let shape = shape.filter(|it| self.items.afford(it.members.len() * Lazy::MEMBER_COST).is_some());
        let is_complete = shape.as_ref().is_some_and(|it| it.is_complete());
        for member in shape.iter().flat_map(|it| &it.members) {
            let value = Lazy::member(source, &member.key);
            table.members.push(Member { value, traits: MemberTraits::default(), ..member.clone() });
        }
        table.extensible |= !is_complete;
        table.open |= shape.as_ref().is_none_or(|it| it.open || it.grows);
        is_complete
    }

    /// An object of a declared type may have more members than that lists. As a base it shows only what the literal
    /// does not name itself.
    fn spread_type(&self, source: &Value, table: &mut Table) {
        table.extensible = true;
        table.bases.insert(0, Lazy::ready(source.clone()));
    }

    fn spread_module(&self, module: &Arc<Object>, table: &mut Table) -> bool {
        let whole = Value::Object(module.clone());
        let names = self.names(module).filter(|it| self.items.afford(it.len() * Lazy::MEMBER_COST).is_some());
        let find = |name: &str| self.lookup(module, &name.into(), Trust::Nothing);
        // A module that surely lacks one name has only those that are listed.
        let is_complete = names.is_some() && matches!(find(""), Lookup::Missing);
        let default = (!matches!(find("default"), Lookup::Missing)).then(|| "default".into());
        for key in names.into_iter().flatten().chain(default).map(Key::Name) {
            let value = Lazy::member(&whole, &key);
            table.add_field(key, value, MemberTraits::default());
        }
        table.open |= !is_complete;
        is_complete
    }

    /// `bind` gives the class its type arguments.
    pub fn instance(&self, class: &Value, bind: impl FnOnce(&TypeParameters, &Env) -> Env) -> Value {
        let Value::Object(class) = class else { return Value::Unknown };
        let mut table = match &class.body {
            Body::Class(term, env, _) => self.table(&term.instance, &bind(&term.type_parameters, env)),
            Body::Function(function, env, _) => {
                let fields = function.fields.as_ref().and_then(|fields| self.unfold(fields, env));
                match fields.as_ref().map(|it| (&*it.term, &it.env)) {
                    // Any helper that is handed a plain function may give it a base.
                    Some((Term::Table(fields), env)) => {
                        Table { open: class.has_usage(|it| it.escapes), ..self.table(fields, env) }
                    }
                    _ => return Value::Unknown,
                }
            }
            _ => return Value::Unknown,
        };
        let prototypes =
            class.usages.iter().filter_map(|(it, env)| Some((it.properties.get("prototype")?.clone(), env.clone())));
        let usages: Vec<_> = prototypes.collect();
        for (usage, env) in &usages {
            table.open |= usage.escapes;
            table.bases.extend(usage.writes.iter().filter_map(|write| Some(env.lazy(write.value.as_ref()?))));
        }
        Object { usages, ..table.into_object() }.into_value()
    }
}

impl Table {
    fn add(&mut self, mut member: Member) {
        // Overloads under a computed key are not told apart.
        if member.traits.method && self.members.last().is_some_and(|last| last.key == member.key) {
            member.value = Lazy::ready(Value::Unknown);
        }
        self.members.push(member);
    }

    fn add_setters(&mut self, setters: Vec<(Value, Lazy)>) {
        self.open |= setters.iter().any(|(key, _)| key.key().is_none());
        let mut setters: FxHashMap<_, _> = setters.into_iter().filter_map(|(key, it)| Some((key.key()?, it))).collect();
        for member in &mut self.members {
            member.setter = setters.remove(&member.key);
        }
        for (key, setter) in setters {
            self.add_field(key, setter, MemberTraits { typed: true, ..MemberTraits::default() });
        }
    }

    pub fn add_indexes(&mut self, keys: &Value, value: &Lazy) {
        self.open |= !keys.members().iter().all(Value::is_primitive);
        let keys = keys.members().iter().filter(|key| key.is_primitive());
        self.indexes.extend(keys.map(|key| Index { key: key.clone(), value: value.clone() }));
    }

    /// Something unknown was copied over the first `count` members.
    pub fn forget_values(&mut self, count: usize) {
        for member in &mut self.members[..count] {
            member.value = member.value.or(Value::Unknown);
        }
    }

    pub fn add_field(&mut self, key: Key, value: Lazy, traits: MemberTraits) {
        self.members.push(Member { key, site: None, value, traits, setter: None });
    }
}
