//! What an imported name holds, through the hints of its module and of those that this passes on.

use std::{collections::hash_map::Entry, path::Path, sync::Arc};

use rustc_hash::FxHashMap;

use super::{
    Hint, Holds, Sets, Spread, Step,
    relays::{Chain, Origin, WHOLE},
};
use crate::{
    project::{Batch, Project},
    resolve::Loader,
    value::Name,
};

/// How many modules one name is searched for in, and through how many parts of their exports.
const MAX_MODULES: usize = 32;
const MAX_ORIGINS: usize = 500;

#[derive(Clone)]
pub(super) struct Module {
    path: Arc<Path>,
    pub hint: Arc<Hint>,
    loader: Loader,
}

/// An imported value, which may be a whole module.
#[derive(Clone, Default)]
pub(super) struct Imported {
    pub holds: Vec<Holds>,
    pub module: Option<Module>,
}

pub(super) struct Importer<'i, 's, 'a> {
    pub spread: &'i mut Spread<'s, 'a>,
    project: &'i Project,
    batch: Option<Batch<'i>>,
    /// The modules whose members have been added.
    opened: Vec<Module>,
    /// What each of those imports, by the address of its hint and the specifier.
    sources: FxHashMap<*const Hint, FxHashMap<Name, Option<Module>>>,
    searched: FxHashMap<(*const Hint, Chain, bool), Imported>,
    search: Search,
}

struct Search {
    /// Most types have fields of imported types, and a file that never names one cannot read it. But a module
    /// on the way may have.
    takes_any_field: bool,
    modules_left: usize,
    origins_left: usize,
}

const NEW_SEARCH: Search = Search { takes_any_field: false, modules_left: MAX_MODULES, origins_left: MAX_ORIGINS };

impl<'i, 's, 'a> Importer<'i, 's, 'a> {
    pub fn new(spread: &'i mut Spread<'s, 'a>, project: &'i Project, batch: Option<Batch<'i>>) -> Self {
        let (opened, sources, searched) = Default::default();
        Self { spread, project, batch, opened, sources, searched, search: NEW_SEARCH }
    }

    /// A CommonJS module is the value that it assigns.
    pub fn module(&mut self, importer: &Path, specifier: &str, loader: Loader) -> Option<Imported> {
        let module = self.open(importer, specifier, loader)?;
        let assigns = loader == Loader::Require || module.hint.relays.stars().next().is_none();
        self.search = NEW_SEARCH;
        let holds = if assigns { self.export(&module, "default").holds } else { Vec::new() };
        Some(Imported { holds, module: Some(module) })
    }

    pub fn member(&mut self, owner: &Imported, name: &str) -> Imported {
        self.search = NEW_SEARCH;
        self.member_of(owner, name)
    }

    /// The members of imported classes that have an import inside. Following one can open further modules.
    pub fn add_relayed_members(&mut self) {
        for nth in 0..self.opened.len() + MAX_MODULES {
            let Some(module) = self.opened.get(nth).cloned() else { return };
            for (name, origins) in module.hint.relays.members() {
                if self.is_named(name) {
                    self.search = NEW_SEARCH;
                    self.through_all(&module, origins).holds.into_iter().for_each(|it| self.spread.add_reads(name, it));
                }
            }
        }
    }

    fn open(&mut self, importer: &Path, specifier: &str, loader: Loader) -> Option<Module> {
        let path = self.project.resolve(importer, specifier, loader, self.batch)?;
        let module = Module { hint: self.project.hint(&path, self.batch)?, path, loader };
        if let Entry::Vacant(sources) = self.sources.entry(Arc::as_ptr(&module.hint)) {
            sources.insert(FxHashMap::default());
            self.opened.push(module.clone());
            module.hint.members.iter().for_each(|(name, holds)| self.spread.add_reads(name, *holds));
            module.hint.keyed_members.iter().for_each(|(name, holds)| self.spread.add_keyed_reads(name, *holds));
            let stars = module.hint.relays.stars().take(MAX_MODULES);
            self.project.prepare_hints(&module.path, stars.map(|it| (it, loader)), self.batch);
        }
        Some(module)
    }

    fn follow(&mut self, from: &Module, specifier: &str) -> Option<Module> {
        self.search.modules_left = self.search.modules_left.checked_sub(1)?;
        let address = Arc::as_ptr(&from.hint);
        self.sources.get(&address)?.get(specifier).cloned().unwrap_or_else(|| {
            let module = self.open(&from.path, specifier, from.loader);
            self.sources.get_mut(&address)?.insert(specifier.into(), module.clone());
            module
        })
    }

    fn member_of(&mut self, owner: &Imported, name: &str) -> Imported {
        let mut found = owner.module.as_ref().map(|it| self.export(it, name)).unwrap_or_default();
        // An ES module sees a CommonJS module as its `default`.
        if name == "default" {
            found.module = found.module.or_else(|| owner.module.clone());
        } else {
            found.holds.extend(owner.holds.iter().map(|it| it.member(name)).filter(|it| !it.is_empty()));
        }
        found
    }

    fn export(&mut self, module: &Module, name: &str) -> Imported {
        let hint = &*module.hint;
        let named = hint.relays.named(name);
        let mut found = named.map(|it| self.through_all(module, it.origins)).unwrap_or_default();
        found.holds.extend(hint.exports.get(name).into_iter().flatten());
        let is_found = |it: &Imported| !it.holds.is_empty() || it.module.is_some();
        if is_found(&found) || named.is_some_and(|it| it.is_exported) {
            return found;
        }
        let mut passed_on = hint.relays.stars().take(MAX_MODULES).filter_map(|star| {
            let source = self.follow(module, star)?;
            Some(self.export(&source, name))
        });
        passed_on.find(is_found).unwrap_or_default()
    }

    fn through_all(&mut self, module: &Module, origins: Chain) -> Imported {
        let key = (Arc::as_ptr(&module.hint), origins, self.search.takes_any_field);
        match self.searched.entry(key) {
            Entry::Occupied(known) => return known.get().clone(),
            // Which ends a cycle.
            Entry::Vacant(vacant) => vacant.insert(Imported::default()),
        };
        let mut found = Imported::default();
        for origin in module.hint.relays.origins(origins) {
            let Some(left) = self.search.origins_left.checked_sub(1) else { break };
            self.search.origins_left = left;
            if let Some(part) = self.through(module, origin) {
                found.holds.extend(part.holds);
                found.module = part.module.or(found.module);
            }
        }
        if !found.holds.is_empty() || found.module.is_some() {
            Sets::bound(&mut found.holds);
            self.searched.insert(key, found.clone());
        }
        found
    }

    fn through(&mut self, module: &Module, origin: Origin<'_>) -> Option<Imported> {
        let took_any_field = self.search.takes_any_field;
        let source = match origin.specifier {
            _ if !took_any_field && origin.field.is_some_and(|it| !self.is_named(it)) => return None,
            Some(specifier) => self.follow(module, specifier)?,
            None => module.clone(),
        };
        let mut steps = std::iter::successors(origin.taken.split(), |(_, rest)| rest.split());
        self.search.takes_any_field |= steps.any(|(step, _)| step.is_member());
        let value = self.taken_from(&source, origin);
        self.search.takes_any_field = took_any_field;
        let inside = value.module.iter().filter(|_| origin.way != WHOLE).flat_map(|it| &it.hint.all_exports);
        let holds = value.holds.iter().chain(inside).map(|it| it.at_end_of(origin.way)).filter(|it| !it.is_empty());
        Some(Imported { holds: holds.collect(), module: value.module.filter(|_| origin.way == WHOLE) })
    }

    fn taken_from(&mut self, source: &Module, origin: Origin<'_>) -> Imported {
        let mut value = Imported { holds: Vec::new(), module: Some(source.clone()) };
        if origin.specifier.is_some() {
            value.holds = if origin.name.is_some() {
                source.hint.exports.get("default").cloned().unwrap_or_default()
            } else {
                self.export(source, "default").holds
            };
        }
        if let Some(name) = origin.name {
            value = self.member_of(&value, name);
        }
        let (mut taken, mut name) = (origin.taken, origin.member);
        while let Some((step, rest)) = taken.split() {
            value = match name.take() {
                Some(name) if value.module.is_some() => self.member_of(&value, name),
                _ => {
                    let inside = value.module.iter().filter(|_| step != Step::ANY).flat_map(|it| &it.hint.all_exports);
                    let holds = value.holds.iter().chain(inside).map(|it| it.after_step(step));
                    Imported { holds: holds.filter(|it| !it.is_empty()).collect(), module: None }
                }
            };
            if step.is_member() && value.module.is_none() {
                self.add_class_members(source, step, &mut value.holds);
            }
            taken = rest;
        }
        value.holds.iter_mut().for_each(|it| *it = it.at_end_of(taken));
        value
    }

    /// What the members of a module's classes hold that `step` may lead to.
    fn add_class_members(&mut self, module: &Module, step: Step, holds: &mut Vec<Holds>) {
        holds.extend(module.hint.members.iter().filter(|(name, _)| Step::member(name) == step).map(|(_, it)| it));
        for (_, origins) in module.hint.relays.members().filter(|(name, _)| Step::member(name) == step) {
            holds.extend(self.through_all(module, origins).holds);
        }
    }

    fn is_named(&self, member: &str) -> bool {
        self.spread.tree.model.property_names(member).next().is_some()
    }
}
