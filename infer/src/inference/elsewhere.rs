//! What could supply a name that seems to be missing. These questions are costly: ask them just before a report.
//!
//! Each asks the rule's own question again of a new [`Inference`], which remembers nothing and sees the project
//! through a [`Probe`]. That shows which imports and declarations the answer rests on, whatever was asked before.

use std::{cell::OnceCell, path::Path, sync::Arc};

use oxc_ast::AstKind;
use oxc_span::GetSpan;
use rustc_hash::FxHashSet;

use super::Inference;
use crate::{
    limits::{Budget, MAX_CANDIDATES, NODES_PER_RETRIED_ITEM},
    model::*,
    modules::{Additions, Choice, Consulted, Contributions, Mergeable, MergeableKind, Owner, Patch, Place},
    source::{Source, Tree},
};

pub(super) struct Elsewhere {
    contributions: OnceCell<Arc<Contributions>>,
    additions: OnceCell<[Arc<Additions>; 2]>,
    budget: Budget,
}

impl Elsewhere {
    pub fn new(tree: Tree<'_>) -> Self {
        Self { contributions: OnceCell::new(), additions: OnceCell::new(), budget: Budget::for_file(tree.nodes.len()) }
    }
}

impl Inference<'_> {
    /// Whether `holds` is true whichever file each import stands for: conditions, `browser` fields and platform
    /// suffixes can all choose another.
    pub fn holds_for_all_candidates(&self, holds: impl Fn(&Inference<'_>) -> bool) -> bool {
        let (project, mut pending) = (self.evaluator.project, vec![Vec::<Choice>::new()]);
        let mut varied = FxHashSet::default();
        for _ in 0..MAX_CANDIDATES {
            let Some(choices) = pending.pop() else { return true };
            let Some((true, consulted)) = self.retry(&choices, &holds) else { return false };
            for import in consulted.imports.iter().filter(|&it| varied.insert(it.clone())) {
                let others = project.other_candidates(import).into_iter();
                pending.extend(others.map(|file| [&choices[..], &[Choice { import: import.clone(), file }]].concat()));
            }
        }
        false
    }

    /// Whether another declaration in the project may add `key` to an interface or enum that `ask` evaluates.
    pub fn may_be_augmented(&self, key: &Value, ask: impl Fn(&Inference<'_>)) -> bool {
        let Some(((), consulted)) = self.retry(&[], ask) else { return true };
        let is_augmented = |site: &Site| {
            self.is_merged_with(site, |file, addition| match (addition.kind, key.key()) {
                (MergeableKind::Namespace, _) => false,
                (MergeableKind::Enum, _) | (_, None) => true,
                (_, Some(exact)) => {
                    let is_named = exact.name().is_some_and(|name| addition.members.iter().any(|it| **it == *name));
                    let may_inherit = || {
                        let summary = self
                            .evaluator
                            .project
                            .summary(file)
                            .filter(|_| addition.place == Place::Global && !addition.is_in_namespace);
                        summary.is_none_or(|it| self.evaluator.global_may_take(it, &addition.name, &exact))
                    };
                    is_named || (addition.is_open && may_inherit()) || self.may_compute(file, addition, key)
                }
            })
        };
        consulted.declarations.iter().any(is_augmented)
    }

    /// Whether other code in the project may give the owner of a missing name that name.
    pub fn may_be_supplied(&self, absence: &Absence) -> bool {
        let name = &absence.name;
        let declares = |it: &Mergeable| it.members.contains(name);
        let is_declared = |test: &dyn Fn(&Mergeable) -> bool| {
            self.additions().iter().flat_map(|it| it.declarations.values().flatten()).any(|(_, it)| test(it))
        };
        let is_patched = |test: &dyn Fn(&Arc<Path>, &Patch) -> bool| {
            let names = [Some(name.clone()), None];
            let of_name = self.additions().iter().flat_map(|it| names.iter().filter_map(|name| it.patches.get(name)));
            of_name.flatten().any(|(file, it)| test(file, it))
        };
        match (&absence.cause, &absence.source) {
            (AbsenceCause::NotWellKnown, _) => {
                self.adds_to_symbol(name)
                    || is_declared(&|it| &*it.name == "SymbolConstructor" && declares(it))
                    || is_patched(&|_, it| it.owner == Owner::Symbol && it.name.is_some())
            }
            (AbsenceCause::NoEntry, Some(table)) if self.is_private_table(table) => false,
            // A namespace, which does not know its own name.
            (AbsenceCause::NoEntry, None) => is_declared(&|it| !it.name.is_empty() && declares(it)),
            (AbsenceCause::NoEntry | AbsenceCause::NotExported { .. }, Some(owner)) => {
                let owner_file = self.real_file(owner);
                let is_written = |file: &Arc<Path>, patch: &Patch| match &patch.owner {
                    Owner::Import(specifier) => {
                        let imported = self.evaluator.project.resolve(file, specifier, Loader::Require);
                        let leads_to_owner = |it: &Arc<Path>| self.evaluator.project.leads_to(it, &owner_file);
                        imported.is_some_and(|it| it == owner_file || (patch.name.is_some() && leads_to_owner(&it)))
                    }
                    Owner::Global => patch.name.is_some() && matches!(absence.cause, AbsenceCause::NoEntry),
                    Owner::Symbol => false,
                };
                self.is_merged_with(owner, |_, it| declares(it)) || is_patched(&is_written)
            }
            _ => false,
        }
    }

    /// Whether the name is asked for by an import of a native ES module, so that nothing runs at all.
    pub fn fails_to_link(&self, absence: &Absence) -> bool {
        let (project, file) = (self.evaluator.project, self.real_file(&absence.asked));
        let contributions = || self.contributions_of(&absence.asked);
        matches!(absence.cause, AbsenceCause::NotExported { .. })
            && project.resolvers().is_es_module(&file)
            && contributions().is_some_and(|it| it.links.iter().any(|it| it.contains_inclusive(absence.asked.span)))
    }

    /// Whether a table of this file is in a variable that no other file can reach.
    fn is_private_table(&self, table: &Site) -> bool {
        let name = self.tree.kinds().filter(|_| self.is_local(table)).find_map(|kind| {
            let declarator = kind.as_variable_declarator().filter(|it| it.span.contains_inclusive(table.span))?;
            declarator.id.get_binding_identifier()
        });
        let held = name.map(|it| self.settled(self.tree.declared(it)));
        held.is_some_and(|it| it.as_object().is_some_and(|it| it.table().is_some() && !it.has_usage(|it| it.exported)))
    }

    fn retry<T>(&self, choices: &[Choice], ask: impl Fn(&Inference<'_>) -> T) -> Option<(T, Consulted)> {
        self.elsewhere.budget.afford(self.tree.nodes.len() / NODES_PER_RETRIED_ITEM)?;
        let project = self.evaluator.project.probed(choices);
        let inference = Inference::new(self.tree, &self.evaluator.lowerer.path, &project);
        Some((ask(&inference), project.take_consulted()))
    }

    fn real_file(&self, site: &Site) -> Arc<Path> {
        if self.is_local(site) { self.evaluator.own_path().into() } else { site.file.clone() }
    }

    fn contributions_of(&self, site: &Site) -> Option<Arc<Contributions>> {
        if self.is_local(site) {
            Some(self.own_contributions().clone())
        } else {
            self.evaluator.project.contributions(&site.file)
        }
    }

    /// The linted text may differ from the file on disk.
    fn own_contributions(&self) -> &Arc<Contributions> {
        self.elsewhere.contributions.get_or_init(|| {
            let mut contributions = Contributions::default();
            contributions.add(self.tree.program, self.tree.embedded);
            Arc::new(contributions)
        })
    }

    /// Those of the linted text, and those of the project.
    fn additions(&self) -> &[Arc<Additions>; 2] {
        self.elsewhere.additions.get_or_init(|| {
            let (mut own, path) = (Additions::default(), self.evaluator.own_path());
            own.add(&path.into(), self.own_contributions());
            [Arc::new(own), self.evaluator.project.additions(path)]
        })
    }

    /// Whether the declaration at `site` is merged with one that passes `test`.
    fn is_merged_with(&self, site: &Site, test: impl Fn(&Arc<Path>, &Mergeable) -> bool) -> bool {
        let (project, file) = (self.evaluator.project, self.real_file(site));
        let Some(contributions) = self.contributions_of(site) else { return false };
        contributions.declared_at(site.span).any(|target| {
            let same_name = self.additions().iter().filter_map(|it| it.declarations.get(&target.name)).flatten();
            same_name.filter(|(other, it)| *other != file || it.span != target.span).any(|(other, addition)| {
                let is_same = || match (&target.place, &addition.place) {
                    (Place::Exported, Place::Module(specifier)) => {
                        project.resolve(other, specifier, Loader::Import).is_some_and(|it| project.leads_to(&it, &file))
                    }
                    // `export as namespace` makes a module's namespace global.
                    (Place::Exported, _) => addition.is_in_namespace && target.is_in_namespace,
                    (target, addition) => target == addition,
                };
                test(other, addition) && is_same()
            })
        })
    }

    /// Whether one of the computed keys of an interface in `file` may be `key`.
    fn may_compute(&self, file: &Arc<Path>, interface: &Mergeable, key: &Value) -> bool {
        if interface.computed.is_empty() {
            return false;
        }
        // The two files may see the symbol in different versions of a text, so it is known by how it prints.
        let has_key = |inference: &Inference<'_>| {
            let keys = inference.tree.kinds().filter_map(|kind| match kind {
                AstKind::TSPropertySignature(it) => it.key.as_expression(),
                AstKind::TSMethodSignature(it) => it.key.as_expression(),
                _ => None,
            });
            let mut values = keys.filter(|it| interface.computed.contains(&it.span())).map(|it| inference.type_key(it));
            values.any(|it| it.key().is_none() || it.to_string() == key.to_string())
        };
        if **file == *self.evaluator.own_path() {
            return has_key(self);
        }
        let (project, mut found) = (self.evaluator.project, false);
        let Some(text) =
            project.text(file).filter(|it| self.elsewhere.budget.afford(it.len() / NODES_PER_RETRIED_ITEM).is_some())
        else {
            return true;
        };
        let parsed = symlint_syntax::parse(file, &text, |script| {
            found |= has_key(&Inference::new(Source::of(script).tree(), file, project));
        });
        found || parsed.is_err()
    }
}
