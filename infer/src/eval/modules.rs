//! Imports and exports.

use std::{cell::OnceCell, ffi::OsString, path::Path, sync::Arc};

use oxc_span::Span;
use rustc_hash::FxHashSet;

use super::{Evaluator, Lookup, Memo, Trust};
use crate::{model::*, modules::Ambient};

/// The export by which Node passes a whole module between the two formats.
pub const WHOLE_MODULE: &str = "module.exports";

/// The modules that one file's inference has asked for. It sees one version of each.
#[derive(Default)]
pub struct Modules {
    resolved: Memo<Request, Option<(Arc<Exports>, Env)>>,
    loaded: Memo<OsString, Option<Arc<Summary>>>,
    ambient: [OnceCell<Vec<Arc<Summary>>>; Ambient::ALL.len()],
    own_path: OnceCell<Arc<Path>>,
    own_exports: OnceCell<Arc<Exports>>,
}

/// The importer, if it is not the linted file, and what it asks for.
type Request = (Option<*const Summary>, Name, Loader);

pub enum Export {
    Found(Lazy),
    Missing,
    Unknown,
}

impl Evaluator<'_> {
    pub fn own_path(&self) -> &Path {
        self.modules.own_path.get_or_init(|| self.project.resolvers().real_path(&self.lowerer.path, true))
    }

    pub fn own_exports(&self) -> &Arc<Exports> {
        self.modules.own_exports.get_or_init(|| Arc::new(self.lowerer.exports()))
    }

    fn path_of<'e>(&'e self, env: &'e Env) -> &'e Path {
        env.module.as_ref().map_or_else(|| self.own_path(), |module| &module.path)
    }

    fn resolve(&self, specifier: &Name, loader: Loader, env: &Env) -> Option<Arc<Path>> {
        self.project.resolve(self.path_of(env), specifier, loader)
    }

    pub fn names_linted_file(&self, specifier: &Name, env: &Env) -> bool {
        self.resolve(specifier, Loader::Require, env).is_some_and(|path| *path == *self.own_path())
    }

    pub fn module(&self, specifier: &Name, loader: Loader, env: &Env) -> Option<(Arc<Exports>, Env)> {
        let request = (env.module.as_ref().map(Arc::as_ptr), specifier.clone(), loader);
        self.modules.resolved.borrow_mut().entry(request).or_insert_with(|| self.load(specifier, loader, env)).clone()
    }

    /// A cycle leads back to the text being linted, which may differ from the file on disk.
    fn load(&self, specifier: &Name, loader: Loader, env: &Env) -> Option<(Arc<Exports>, Env)> {
        let Some(path) = self.resolve(specifier, loader, env) else { return self.ambient_module(specifier) };
        if path.as_os_str() == self.own_path().as_os_str() {
            return Some((self.own_exports().clone(), Env::default()));
        }
        let mut loaded = self.modules.loaded.borrow_mut();
        if !loaded.contains_key(path.as_os_str()) {
            loaded.insert(path.as_os_str().into(), self.project.summary(&path));
        }
        let summary = loaded[path.as_os_str()].clone()?;
        let declared = summary.outline.as_ref().and_then(|it| it.modules.get(specifier));
        Some((declared.unwrap_or(&summary.exports).clone(), Env::of(Some(summary))))
    }

    /// Only TypeScript is held to global declarations.
    pub fn ambient_files(&self, group: Ambient) -> &[Arc<Summary>] {
        self.modules.ambient[group as usize].get_or_init(|| {
            if self.tree.is_typescript() { self.project.ambient_summaries(self.own_path(), group) } else { Vec::new() }
        })
    }

    pub fn jsx_import_source(&self) -> Option<String> {
        self.tree.is_typescript().then(|| self.project.global_scope(self.own_path()).jsx_import_source().to_owned())
    }

    /// A module that the linted file imports.
    pub fn imported(&self, specifier: &str, loader: Loader) -> Option<Arc<Summary>> {
        self.module(&specifier.into(), loader, &Env::default())?.1.module
    }

    pub fn require(&self, specifier: &Name, env: &Env) -> Value {
        let module = self.module_value(specifier, Loader::Require, env);
        // An ES module can say what `require` gives.
        match module.as_object().map(|it| &it.body) {
            Some(Body::Namespace(exports, _)) if exports.values.contains_key(WHOLE_MODULE) => {
                self.member(&module, &WHOLE_MODULE.into())
            }
            _ => module,
        }
    }

    pub fn module_value(&self, specifier: &Name, loader: Loader, env: &Env) -> Value {
        let Some((exports, module)) = self.module(specifier, loader, env) else { return Value::Unknown };
        let value = match &exports.assigned {
            Some(assigned) => self.eval(assigned, &module),
            None => Object::new(Body::Namespace(exports, module.clone())).into_value(),
        };
        let origin = Some(Arc::new(Origin { specifier: specifier.clone(), module }));
        value.as_object().map_or_else(|| value.clone(), |it| it.changed(|it| it.origin = origin))
    }

    pub fn import(&self, specifier: &Name, name: Option<&Name>, span: Span, env: &Env) -> Value {
        let module = self.module_value(specifier, Loader::Import, env);
        let is_commonjs = !matches!(module.as_object().map(|it| &it.body), Some(Body::Namespace(..)));
        let stands_for_whole = || {
            self.module(specifier, Loader::Import, env).is_some_and(|(it, module)| {
                let is_declared = module.module.as_ref().is_some_and(|it| it.outline.is_some());
                it.assigned.is_some() || (is_declared && !it.values.contains_key("default"))
            })
        };
        match name {
            None if is_commonjs && module.as_object().is_some() => {
                self.namespace_of(module.clone(), self.default_of_commonjs(module, env))
            }
            None => self.with_default(module),
            // `export =` of a namespace, or the declarations of a CommonJS module.
            Some(name) if &**name == "default" && !is_commonjs && stands_for_whole() => module,
            Some(name) if &**name == "default" && is_commonjs => self.default_of_commonjs(module, env),
            Some(name) if &**name == WHOLE_MODULE && is_commonjs => module,
            Some(name) => self.member_or_absence(&module, name, self.site(env, span)),
        }
    }

    /// Node gives the whole of a compiled module, and a bundler its `default`. The importer's format says which is
    /// likelier, and neither is known to lack anything.
    fn default_of_commonjs(&self, module: Value, env: &Env) -> Value {
        let Some(own) = self.default_of_compiled(&module) else { return module };
        let is_whole = self.project.resolvers().is_es_module(self.path_of(env));
        let open = |it: &Value| {
            it.as_object().map_or_else(|| it.clone(), |it| Object { frozen: false, ..Object::clone(it) }.escaped())
        };
        if is_whole { module } else { own }.map(open)
    }

    fn is_es_module(&self, module: &Value) -> bool {
        module.as_object().is_some_and(|object| {
            matches!(object.body, Body::Namespace(..))
                || object.has_usage(|it| it.properties.get("__esModule").is_some_and(|it| !it.writes.is_empty()))
        })
    }

    /// A module as a compiler's `__importStar` and `__importDefault` wrap it.
    pub fn with_default(&self, module: Value) -> Value {
        if matches!(module, Value::Unknown) || self.is_es_module(&module) {
            return module;
        }
        let default = self.default_of_compiled(&module).unwrap_or_else(|| module.clone());
        self.namespace_of(module, default)
    }

    /// esbuild marks a module as compiled only at run time, so any `default` counts that is not in a literal.
    fn default_of_compiled(&self, module: &Value) -> Option<Value> {
        let (object, key) = (module.as_object().filter(|it| !it.is_type())?, "default".into());
        let is_written_out = object.table().is_some_and(|it| it.member(&key).is_some());
        match self.lookup(object, &key, Trust::OtherCode) {
            Lookup::Found(default) if !is_written_out || self.is_es_module(module) => Some(default),
            _ => None,
        }
    }

    fn namespace_of(&self, module: Value, default: Value) -> Value {
        let origin = module.as_object().and_then(|it| it.origin.clone());
        let mut table = Table::new(TableKind::Literal, module.site().cloned());
        table.add_field("default".into(), Lazy::ready(default), MemberTraits::default());
        table.bases.push(Lazy::ready(module));
        Object { origin, ..table.into_object() }.into_value()
    }

    pub fn export(&self, exports: &Exports, env: &Env, name: &str) -> Lookup {
        match self.find_export(exports, env, name, VALUES) {
            Export::Found(lazy) => {
                Lookup::Found(self.force(&lazy).map(|it| it.as_object().map_or_else(|| it.clone(), |it| it.exported())))
            }
            Export::Missing => Lookup::Missing,
            Export::Unknown => Lookup::Unknown,
        }
    }

    pub fn find_export(&self, exports: &Exports, env: &Env, name: &str, meaning: Meaning) -> Export {
        self.search(exports, env, name, meaning, &mut FxHashSet::default())
    }

    fn search(
        &self,
        exports: &Exports,
        env: &Env,
        name: &str,
        meaning: Meaning,
        seen: &mut FxHashSet<*const Exports>,
    ) -> Export {
        if let Some(term) = meaning(exports).get(name) {
            return Export::Found(env.lazy(term));
        }
        if !seen.insert(exports) {
            return Export::Missing;
        }
        let Some(()) = self.items.afford(exports.stars.len()) else { return Export::Unknown };
        let is_open = exports.open || exports.assigned.is_some() || exports.types.contains_key(name);
        let mut result = if is_open { Export::Unknown } else { Export::Missing };
        for star in exports.stars.iter().filter(|_| name != "default") {
            let found = self.step(|| {
                let (exports, env) = self.module(star, Loader::Import, env)?;
                Some(match &exports.assigned {
                    Some(assigned) => self.assigned_export(&self.eval(assigned, &env), name),
                    None => self.search(&exports, &env, name, meaning, seen),
                })
            });
            match found.flatten().unwrap_or(Export::Unknown) {
                Export::Missing => {}
                Export::Unknown => result = Export::Unknown,
                found @ Export::Found(_) => return found,
            }
        }
        result
    }

    fn assigned_export(&self, module: &Value, name: &str) -> Export {
        match module.as_object().map(|it| self.lookup(it, &Key::from(name), Trust::Nothing)) {
            Some(Lookup::Found(value)) if value.as_object().is_none() => Export::Found(Lazy::ready(value)),
            _ => Export::Unknown,
        }
    }
}
