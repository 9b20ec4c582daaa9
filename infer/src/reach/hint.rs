//! Which of a module's exports a symbol can get to. Much smaller and cheaper than its summary.

use std::{path::Path, sync::Arc};

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;
use rustc_hash::{FxHashMap, FxHashSet};
use symlint_syntax::Script;

use super::{Holds, Set, Sets, Spread, Step, calls::described, relays::Relays, words};
use crate::{
    lower::{Lowerer, is_module_helper},
    term::Term,
    tree::{NamedMember, Tree, argument, key_name, string_literal},
    value::Name,
};

/// A function of the module's text alone.
#[derive(Default)]
pub(crate) struct Hint {
    /// `default` is also the module itself.
    pub(super) exports: FxHashMap<Name, Vec<Holds>>,
    /// What an object with all of those holds.
    pub(super) all_exports: Vec<Holds>,
    /// The members of its classes, namespaces and objects.
    pub(super) members: Vec<Member>,
    /// The computed members of its classes, by the last name of the key.
    pub(super) keyed_members: Vec<Member>,
    pub(super) relays: Relays,
    /// The keys of the registry constants that importers can meet. `None` is one that is not a plain string.
    registered: Vec<Option<Name>>,
}

pub(super) struct Member {
    pub name: Name,
    /// The one that leads to it, which is quicker to compare than its name.
    pub step: Step,
    pub holds: Holds,
}

impl Hint {
    /// `None` when no symbol can come from the module.
    pub fn of_text(path: &Arc<Path>, text: &str) -> Option<Self> {
        let mut hint = None;
        let parsed = symlint_syntax::parse(path, text, |script| hint = Self::of_script(path, script));
        parsed.ok().and(hint)
    }

    pub fn needs_model(script: &Script<'_>) -> bool {
        words::mentions_symbols(script.program.source_text)
    }

    pub fn of_script(path: &Arc<Path>, script: &Script<'_>) -> Option<Self> {
        if !Self::needs_model(script) {
            return Self::of_relays(script.program);
        }
        let lowerer = Lowerer::new(Tree::new(script.model(), false), path.clone());
        Self::of_spread(&Spread::from_sources(&lowerer))
    }

    /// For a module with no symbols of its own.
    pub fn of_relays(program: &Program<'_>) -> Option<Self> {
        Self { relays: Relays::of(program), ..Self::default() }.unless_empty()
    }

    /// `spread` has started from the module's own sources only.
    pub(super) fn of_spread(spread: &Spread<'_, '_>) -> Option<Self> {
        let tree = spread.tree;
        let typedefs = &spread.documented.typedefs;
        // The text decides, as in `of_script`, so that it does not matter who makes the hint.
        if spread.reach.users.is_empty()
            && spread.variables.is_empty()
            && spread.members.is_empty()
            && typedefs.is_empty()
            || !words::mentions_symbols(tree.program.source_text)
        {
            return Self::of_relays(tree.program);
        }
        let (sets, mut exports, mut all_exports) =
            (&spread.reach.sets, FxHashMap::<Name, Vec<Holds>>::default(), Vec::new());
        // A declaration file exports what it declares without saying so.
        let is_exported =
            |it| tree.is_top_level(it) && (tree.program.source_type.is_typescript_definition() || tree.is_public(it));
        let variables = spread.variables.iter().filter(|(it, _)| is_exported(**it));
        let name = |variable| match tree.parent(tree.model.symbol_declaration(variable)) {
            AstKind::ExportDefaultDeclaration(_) => "default",
            _ => tree.model.symbol_name(variable),
        };
        let variables = variables.flat_map(|(&it, &set)| sets.iter(set).map(move |holds| (name(it), holds)));
        let mut published = Vec::new();
        spread.reach.users.iter().for_each(|&it| add_published(spread, it, &mut published));
        for (name, holds) in variables.chain(published.iter().copied()).filter(|(_, holds)| !holds.is_empty()) {
            exports.entry(name.into()).or_default().push(holds.owned());
            all_exports.push(holds.owned().behind(Step::ENTRY));
        }
        typedefs.iter().for_each(|&(name, holds)| exports.entry(name.into()).or_default().push(holds));
        exports.values_mut().chain([&mut all_exports]).filter(|it| it.len() > 1).for_each(Sets::bound);
        let published: FxHashSet<_> = published.into_iter().map(|(name, _)| name).collect();
        let listed = |(&name, &set): (&&str, &Set)| {
            let (step, name) = (Step::member(name), Name::from(name));
            sets.iter(set).map(move |holds| Member { name: name.clone(), step, holds })
        };
        let members = spread.members.iter().filter(|(name, _)| !published.contains(*name)).flat_map(listed).collect();
        let keyed_members = spread.keyed_members.iter().flat_map(listed).collect();
        let constants = spread.lowerer.registry_constants().into_iter().filter(|it| it.is_visible);
        let registered = constants.map(|it| match &*it.key {
            Term::Known(key) => key.as_string().cloned(),
            _ => None,
        });

        let (relays, registered) = (Relays::of(tree.program), registered.collect());
        Self { exports, all_exports, members, keyed_members, relays, registered }.unless_empty()
    }

    fn unless_empty(self) -> Option<Self> {
        let is_empty = self.exports.is_empty()
            && self.members.is_empty()
            && self.keyed_members.is_empty()
            && self.registered.is_empty()
            && self.relays.is_empty();
        (!is_empty).then_some(self)
    }

    pub fn may_register(&self, is_wanted: impl Fn(&Name) -> bool) -> bool {
        self.registered.iter().any(|key| key.as_ref().is_none_or(&is_wanted))
    }
}

/// Adds the name under which `user` exports what it is given, if it does.
fn add_published<'a>(spread: &Spread<'_, 'a>, user: NodeId, published: &mut Vec<(&'a str, Holds)>) {
    let tree = spread.tree;
    let mut add = |name: Option<&'a str>, node, change: fn(Holds) -> Holds| {
        published.extend(name.into_iter().flat_map(|name| spread.reach.holds(node).map(move |it| (name, change(it)))));
    };
    let (same, is_exports) = (|it| it, |span| matches!(tree.text(span), "exports" | "module.exports"));
    match tree.kind(user) {
        AstKind::ExportSpecifier(it) => add(Some(it.exported.name().as_str()), it.local.node_id(), same),
        AstKind::ExportDefaultDeclaration(it) => add(Some("default"), it.declaration.node_id(), same),
        AstKind::TSExportAssignment(it) => add(Some("default"), it.expression.node_id(), same),
        AstKind::AssignmentExpression(it) if is_exports(it.left.span()) => {
            // The entries of a plain literal are added one by one, which keeps their names however many they are.
            let is_listed = matches!(&it.right, Expression::ObjectExpression(it) if it.properties.iter().all(|it| it.as_property().is_some_and(|it| !it.computed && it.kind == PropertyKind::Init)));
            add((!is_listed).then_some("default"), user, same);
        }
        AstKind::AssignmentExpression(it) => {
            let member = NamedMember::of(tree.kind(it.left.node_id())).filter(|it| is_exports(it.object.span()));
            add(member.map(|it| it.name), user, same);
        }
        AstKind::ObjectProperty(it) => match tree.parent(tree.nodes.parent_id(user)) {
            AstKind::CallExpression(call) if tree.last_name(&call.callee).is_some_and(is_module_helper) => {
                add(key_name(&it.key), it.value.node_id(), Holds::result)
            }
            AstKind::CallExpression(call)
                if is_exports(call.arguments.first().map(GetSpan::span).unwrap_or_default()) =>
            {
                match argument(&call.arguments, 1).and_then(string_literal) {
                    None => add(key_name(&it.key), it.value.node_id(), same),
                    defined => add(defined, user, described),
                }
            }
            AstKind::AssignmentExpression(whole) if is_exports(whole.left.span()) => {
                add(key_name(&it.key), it.value.node_id(), same)
            }
            _ => {}
        },
        _ => {}
    }
}
