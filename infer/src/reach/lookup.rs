//! What an imported name holds, through the hints of its module and of those that this passes on.

use std::{cell::OnceCell, collections::hash_map::Entry, path::Path, sync::Arc};

use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Hint, Holds, Sets, Spread,
    converted::converted_names,
    relays::{Chain, Origin, Place},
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
    searched: FxHashMap<(*const Hint, Chain, Option<&'a str>), Imported>,
    converted: OnceCell<FxHashSet<&'a str>>,
    search: Search<'a>,
}

struct Search<'a> {
    /// The name that it is for, until it is known to be for a conversion.
    sought: Option<&'a str>,
    modules_left: usize,
    origins_left: usize,
}

impl<'a> Search<'a> {
    fn new(sought: Option<&'a str>) -> Self {
        Self { sought, modules_left: MAX_MODULES, origins_left: MAX_ORIGINS }
    }
}

impl<'i, 's, 'a> Importer<'i, 's, 'a> {
    pub fn new(spread: &'i mut Spread<'s, 'a>, project: &'i Project, batch: Option<Batch<'i>>) -> Self {
        let (opened, sources, searched, converted) = Default::default();
        Self { spread, project, batch, opened, sources, searched, converted, search: Search::new(None) }
    }

    /// A CommonJS module is the value that it assigns.
    pub fn module(&mut self, importer: &Path, specifier: &str, loader: Loader) -> Option<Imported> {
        let module = self.open(importer, specifier, loader)?;
        let assigns = loader == Loader::Require || module.hint.relays.stars().next().is_none();
        self.search = Search::new(Some("default"));
        let holds = if assigns { self.export(&module, "default").holds } else { Vec::new() };
        Some(Imported { holds, module: Some(module) })
    }

    pub fn member(&mut self, owner: &Imported, name: &'a str) -> Imported {
        self.search = Search::new(Some(name));
        self.member_of(owner, name)
    }

    /// The members of imported classes that have an import inside. Following one can open further modules.
    pub fn add_relayed_members(&mut self) {
        for nth in 0..self.opened.len() + MAX_MODULES {
            let Some(module) = self.opened.get(nth).cloned() else { return };
            for (name, origins) in module.hint.relays.members() {
                if self.is_named(name) && self.is_converted(name) {
                    self.search = Search::new(None);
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
        let key = (Arc::as_ptr(&module.hint), origins, self.search.sought);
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
        let (Place { way, field, is_remote }, sought) = (origin.place, self.search.sought);
        let source = match origin.specifier {
            // Most types have fields of imported types, and a file that never names one cannot read it.
            _ if field.is_some_and(|it| !self.is_named(it)) => return None,
            _ if is_remote && field.or(sought).is_some_and(|it| !self.is_converted(it)) => return None,
            Some(specifier) => self.follow(module, specifier)?,
            None => module.clone(),
        };
        let assigned = origin.specifier.and_then(|_| source.hint.exports.get("default"));
        let source = Imported { holds: assigned.cloned().unwrap_or_default(), module: Some(source) };
        self.search.sought = sought.filter(|_| !is_remote);
        let value = origin.name.into_iter().chain(origin.member).fold(source, |it, name| self.member_of(&it, name));
        self.search.sought = sought;
        let is_itself = way == Holds::SYMBOL && !origin.is_called;
        let inside = value.module.iter().filter(|_| !is_itself).flat_map(|it| &it.hint.all_exports);
        let holds = value.holds.iter().chain(inside).map(|&it| if origin.is_called { it.result() } else { it });
        let holds = holds.map(|it| it.at_end_of(way)).filter(|it| !it.is_empty()).collect();
        Some(Imported { holds, module: value.module.filter(|_| is_itself) })
    }

    fn is_named(&self, member: &str) -> bool {
        self.spread.tree.model.property_names(member).next().is_some()
    }

    fn is_converted(&self, name: &str) -> bool {
        self.converted.get_or_init(|| converted_names(self.spread.tree)).contains(name)
    }
}
