//! When a missing property is an accident rather than a question about an open object.

use std::sync::Arc;

use crate::{
    eval::{Evaluator, Lookup, Trust, modules::WHOLE_MODULE},
    model::*,
    standard::{self, WELL_KNOWN},
};

impl Evaluator<'_> {
    pub fn member_or_absence(&self, owner: &Value, name: &Name, asked: Site) -> Value {
        let key = Key::Name(name.clone());
        let (cause, alternatives) = match owner {
            Value::Object(object) => match self.lookup(object, &key, Trust::Nothing) {
                Lookup::Found(value) => return value,
                Lookup::Missing if &**name == WHOLE_MODULE => return Value::Unknown,
                Lookup::Missing if !standard::is_inherited(name) && !object.is_type() => {
                    let Some(names) = self.names(object) else { return Value::Unknown };
                    match &object.origin {
                        Some(it) if !names.is_empty() => {
                            (AbsenceCause::NotExported { specifier: it.specifier.clone() }, names)
                        }
                        None if self.is_closed(object, &names) => (AbsenceCause::NoEntry, names),
                        _ => return Value::Unknown,
                    }
                }
                _ => return Value::Unknown,
            },
            // Code that looks for the global object tries one name after another, and whichever it finds has `Symbol`.
            Value::Union(owners)
                if &**name == "Symbol" && owners.iter().any(|it| matches!(it, Value::Builtin("globalThis"))) =>
            {
                return Value::Builtin("Symbol");
            }
            Value::Builtin("Symbol") if !standard::may_be_on_symbol(name) => {
                (AbsenceCause::NotWellKnown, WELL_KNOWN.map(Name::from).into())
            }
            _ => return self.member(owner, &key),
        };
        let source = owner.site().cloned().filter(|site| !site.span.is_empty());
        Value::Undefined(Some(Arc::new(Absence { cause, name: name.clone(), asked, source, alternatives })))
    }

    /// Other files may add to an exported object, unless it is plainly a list of keys.
    fn is_closed(&self, object: &Arc<Object>, names: &[Name]) -> bool {
        let lists_keys = || {
            let is_key =
                |name: &Name| self.member(&Value::Object(object.clone()), &Key::Name(name.clone())).key().is_some();
            !names.is_empty() && names.iter().take(20).all(is_key)
        };
        match &object.body {
            Body::Namespace(..) => true,
            Body::Table(table) if table.kind == TableKind::Literal && !object.frozen => {
                let is_private =
                    !object.has_usage(|it| it.exported) && !table.members.iter().any(|it| it.traits.method);
                (is_private && !names.is_empty()) || lists_keys()
            }
            Body::Table(_) => object.frozen,
            Body::Class(..) => lists_keys(),
            _ => false,
        }
    }

    pub fn names(&self, object: &Object) -> Option<Vec<Name>> {
        let own = match &object.body {
            Body::Table(table) => table.members.len(),
            Body::Namespace(exports, _) => exports.values.len(),
            _ => 0,
        };
        self.items.afford(own + object.used_names())?;
        let of = |value: Value| value.as_object().and_then(|it| self.step(|| self.names(it))?).unwrap_or_default();
        let mut names: Vec<_> = match &object.body {
            Body::Table(table) => {
                let own = table.members.iter().filter_map(|it| it.key.name().map(Name::from));
                own.chain(table.bases.iter().flat_map(|base| of(self.force(base)))).collect()
            }
            Body::Class(class, env, _) => of(self.eval(&class.statics, env)),
            Body::Namespace(exports, env) => {
                let stars = exports.stars.iter().flat_map(|star| of(self.module_value(star, Loader::Import, env)));
                exports.values.keys().cloned().chain(stars).collect()
            }
            _ => Vec::new(),
        };
        for (usage, env) in &object.usages {
            names.extend(usage.properties.iter().filter(|(_, it)| !it.writes.is_empty()).map(|(name, _)| name.clone()));
            names.extend(usage.merged.iter().flat_map(|source| of(self.eval(source, env))));
        }
        self.items.afford(names.len())?;
        names.retain(|name| !matches!(&**name, "default" | "__esModule"));
        names.sort_unstable();

        Some(names)
    }

    /// A name that is read from a module which is still waiting for this file. Which of the two loads
    /// first is not known, so this speaks only when either order breaks one of them.
    pub fn missed_in_cycle(&self, module: &Object, name: &Name, access: &Access, env: &Env) -> Option<Value> {
        let origin = module.origin.as_ref().filter(|_| env.is_linted_file())?;
        let theirs = &origin.module.module.as_ref()?.exports.loading;
        let mut writes = module.usages.iter().filter_map(|(it, _)| it.properties.get(name)).flat_map(|it| &it.writes);
        let exported_at = theirs.replacement.or_else(|| Some(writes.find(|it| it.value.is_some())?.span))?;
        if theirs.replacement.is_none() && !self.lowerer.tree.runs_on_load(access.node) {
            return None;
        }
        let mut earlier = theirs.requires.iter().filter(|it| it.at < exported_at.start);
        let back = earlier.find(|it| self.names_linted_file(&it.specifier, &origin.module))?;
        let ours: &Loading = &self.own_exports().loading;
        let forth = ours.requires.iter().find(|it| it.specifier == origin.specifier)?;
        let breaks_them = ours.replacement.is_some_and(|it| forth.at < it.start)
            || (back.unpacked && ours.first_export.is_some_and(|first| forth.at < first));
        let absence = Absence {
            cause: AbsenceCause::RequireCycle { specifier: origin.specifier.clone() },
            name: name.clone(),
            asked: self.site(env, access.span),
            source: Some(self.site(&origin.module, exported_at)),
            alternatives: Vec::new(),
        };
        breaks_them.then(|| Value::Undefined(Some(Arc::new(absence))))
    }
}
