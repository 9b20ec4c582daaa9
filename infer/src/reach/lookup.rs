//! What an imported name holds, through the hints of its module and of those that this passes on.

use std::{cell::Cell, collections::hash_map::Entry, path::Path, rc::Rc, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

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
/// How many `export *` are followed for all the names of one file.
const MAX_STARS: usize = 200_000;

type Module = Rc<Opened>;

pub(super) struct Opened {
    path: Arc<Path>,
    pub hint: Arc<Hint>,
    loader: Loader,
    has_prepared_stars: Cell<bool>,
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
    by_hint: FxHashMap<*const Hint, Module>,
    /// What those import, by the address of the specifier in their hint.
    sources: FxHashMap<*const str, Option<Module>>,
    searched: FxHashMap<(*const Hint, Chain, bool), Imported>,
    /// What the `export *` of a module give for a name.
    starred: FxHashMap<(*const Hint, Name, bool), Imported>,
    stars_left: usize,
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
        let (opened, by_hint, sources, searched, starred) = Default::default();
        let (stars_left, search) = (MAX_STARS, NEW_SEARCH);
        Self { spread, project, batch, opened, by_hint, sources, searched, starred, stars_left, search }
    }

    pub fn module(&mut self, importer: &Path, specifier: &str, loader: Loader) -> Option<Imported> {
        let module = self.open(importer, specifier, loader)?;
        self.search = NEW_SEARCH;
        Some(self.whole(&module))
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
        let hint = self.project.hint(&path, self.batch)?;
        let module = match self.by_hint.entry(Arc::as_ptr(&hint)) {
            Entry::Occupied(known) => return Some(known.get().clone()),
            Entry::Vacant(vacant) => {
                vacant.insert(Rc::new(Opened { path, hint, loader, has_prepared_stars: Cell::new(false) })).clone()
            }
        };
        self.opened.push(module.clone());
        module.hint.members.iter().for_each(|it| self.spread.add_reads(&it.name, it.holds));
        module.hint.keyed_members.iter().for_each(|it| self.spread.add_keyed_reads(&it.name, it.holds));
        Some(module)
    }

    fn follow(&mut self, from: &Module, specifier: &str) -> Option<Module> {
        self.search.modules_left = self.search.modules_left.checked_sub(1)?;
        self.source(from, specifier)
    }

    fn source(&mut self, from: &Module, specifier: &str) -> Option<Module> {
        self.sources.get(&std::ptr::from_ref(specifier)).cloned().unwrap_or_else(|| {
            let module = self.open(&from.path, specifier, from.loader);
            self.sources.insert(specifier, module.clone());
            module
        })
    }

    /// A CommonJS module is the value that it assigns.
    fn whole(&mut self, module: &Module) -> Imported {
        let holds = if module.hint.relays.is_assigned {
            self.export(module, "default").holds
        } else {
            module.hint.exports.get("default").cloned().unwrap_or_default()
        };
        Imported { holds, module: Some(module.clone()) }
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
        self.own_export(module, name).unwrap_or_else(|| {
            if !module.hint.relays.has_stars() {
                return Imported::default();
            }
            let key = (Arc::as_ptr(&module.hint), name.into(), self.search.takes_any_field);
            self.starred.get(&key).cloned().unwrap_or_else(|| {
                let found = self.passed_on(module, name).unwrap_or_default();
                self.starred.insert(key, found.clone());
                found
            })
        })
    }

    /// `None` leaves it to the modules that this passes on whole.
    fn own_export(&mut self, module: &Module, name: &str) -> Option<Imported> {
        let hint = &*module.hint;
        let named = hint.relays.named(name);
        let mut found = named.map(|it| self.through_all(module, it.origins)).unwrap_or_default();
        found.holds.extend(hint.exports.get(name).into_iter().flatten());
        (!found.holds.is_empty() || found.module.is_some() || named.is_some_and(|it| it.is_exported)).then_some(found)
    }

    fn passed_on(&mut self, module: &Module, name: &str) -> Option<Imported> {
        let (mut barrels, mut seen) = (vec![module.clone()], FxHashSet::default());
        while let Some(barrel) = barrels.pop() {
            if !barrel.has_prepared_stars.replace(true) {
                let stars = barrel.hint.relays.stars().take(self.stars_left).map(|it| (it, barrel.loader));
                self.project.prepare_hints(&barrel.path, stars, self.batch);
            }
            for star in barrel.hint.relays.stars() {
                self.stars_left = self.stars_left.checked_sub(1)?;
                let Some(source) = self.source(&barrel, star) else { continue };
                if let found @ Some(_) = self.own_export(&source, name) {
                    return found;
                }
                if source.hint.relays.has_stars() && seen.insert(Arc::as_ptr(&source.hint)) {
                    barrels.push(source);
                }
            }
        }
        None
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
        let mut value = match (origin.specifier, origin.name) {
            (None, Some(name)) => self.export(source, name),
            _ => self.whole(source),
        };
        if let Some(name) = origin.name.filter(|_| origin.specifier.is_some()) {
            value = self.member_of(&value, name);
            if source.hint.relays.is_assigned {
                self.add_class_members(source, Step::member(name), &mut value.holds);
            }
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
        holds.extend(module.hint.members.iter().filter(|it| it.step == step).map(|it| it.holds));
        for origins in module.hint.relays.members_at(step) {
            holds.extend(self.through_all(module, origins).holds);
        }
    }

    fn is_named(&self, member: &str) -> bool {
        self.spread.tree.model.property_names(member).next().is_some()
    }
}
