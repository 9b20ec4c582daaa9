//! The nodes, variables and member names that have been reached, and the work that is left.

use std::collections::VecDeque;

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Holds, Reach, Set, Step, calls::Calls, documented::Documented};
use crate::{
    lower::{Callable, Lowerer},
    tree::{MAX_DEPTH, NamedMember, Tree, argument, key_name},
};

/// Through how many other names a change to an object is followed.
const MAX_ALIASES: usize = 3;

pub(super) struct Spread<'s, 'a> {
    pub lowerer: &'s Lowerer<'a>,
    pub tree: Tree<'a>,
    pub reach: Reach,
    /// First in, first out, so that the short ways into a value are the ones that it keeps.
    pending: VecDeque<(NodeId, Holds)>,
    pub variables: FxHashMap<SymbolId, Set>,
    /// Members are also matched by name, on any object.
    pub members: FxHashMap<&'a str, Set>,
    /// The computed members of classes, by the last name of the key.
    pub keyed_members: FxHashMap<&'a str, Set>,
    pub calls: Calls<'a>,
    pub documented: Documented<'a>,
    /// The changes to objects that have been passed on to their other names.
    changed: FxHashSet<(SymbolId, Holds)>,
}

impl<'s, 'a> Spread<'s, 'a> {
    pub fn new(lowerer: &'s Lowerer<'a>) -> Self {
        let (reach, pending, variables, members, keyed_members, calls, documented, changed) = Default::default();
        let tree = lowerer.tree;
        Self { lowerer, tree, reach, pending, variables, members, keyed_members, calls, documented, changed }
    }

    pub fn finish(&mut self) {
        while let Some((node, holds)) = self.pending.pop_front() {
            self.pass_on(node, holds);
        }
    }

    pub fn into_reach(mut self) -> Reach {
        self.finish();
        self.reach.users.sort_unstable();
        self.reach.users.dedup();
        self.reach
    }

    /// Gives what is new to the node.
    #[inline]
    fn mark(&mut self, node: NodeId, holds: Holds) -> Holds {
        if holds.is_empty() {
            return holds;
        }
        if self.reach.by_node.is_empty() {
            self.reach.by_node = vec![0; self.tree.nodes.count()];
        }
        self.reach.sets.insert(&mut self.reach.by_node[node.index()], holds)
    }

    #[inline]
    pub fn add(&mut self, node: NodeId, holds: Holds) {
        if holds.is_empty() {
            return;
        }
        let is_first = self.reach.holds(node).next().is_none();
        let new = self.mark(node, holds);
        if !new.is_empty() {
            self.reach.users.extend(is_first.then(|| self.tree.nodes.parent_id(node)));
            self.pending.push_back((node, new));
        }
    }

    pub fn add_variable(&mut self, variable: SymbolId, holds: Holds) {
        if holds.is_empty() {
            return;
        }
        let new = self.reach.sets.insert(self.variables.entry(variable).or_default(), holds);
        if !new.is_empty() {
            let nodes = self.tree.nodes;
            for reference in self.tree.model.references(variable) {
                let parent = || nodes.parent_id(reference.node);
                if reference.is_read || !reference.is_write {
                    self.add(reference.node, new);
                // An assignment gives the variable's declared type.
                } else if new == Holds::SYMBOL && nodes.is(parent(), AstType::AssignmentExpression) {
                    self.add(parent(), new);
                }
            }
        }
    }

    pub fn add_declared(&mut self, name: &BindingIdentifier<'_>, holds: Holds) {
        if !holds.is_empty() {
            self.add_variable(self.tree.declared(name), holds);
        }
    }

    pub fn add_pattern(&mut self, pattern: &BindingPattern<'_>, holds: Holds) {
        let holds = self.mark(pattern.node_id(), holds);
        match pattern {
            _ if holds.is_empty() => {}
            BindingPattern::BindingIdentifier(name) => self.add_declared(name, holds),
            BindingPattern::AssignmentPattern(it) => self.add_pattern(&it.left, holds),
            BindingPattern::ObjectPattern(it) => {
                for property in &it.properties {
                    self.add_pattern(
                        &property.value,
                        key_name(&property.key).map_or(holds.any_member(), |it| holds.member(it)),
                    );
                }
            }
            BindingPattern::ArrayPattern(it) => {
                for (position, item) in it.elements.iter().enumerate() {
                    item.iter().for_each(|it| self.add_pattern(it, holds.at(position)));
                }
                it.rest.iter().for_each(|it| self.add_pattern(&it.argument, holds));
            }
        }
    }

    pub fn add_parameter(&mut self, function: AstKind<'a>, index: usize, holds: Holds) {
        if let Some(parameter) = Callable::of(function).and_then(|it| it.parameters.items.get(index)) {
            self.add_pattern(&parameter.pattern, holds);
        }
    }

    pub fn add_function(&mut self, function: NodeId, holds: Holds) {
        if let Some(name) = self.tree.kind(function).as_function().and_then(|it| it.id.as_ref()) {
            self.add_declared(name, holds);
            self.add_member(self.is_in_namespace(function).then_some(name.name.as_str()), holds);
        }
        self.add(function, holds);
    }

    pub fn add_class_member(&mut self, key: &PropertyKey<'a>, holds: Holds) {
        let tree = self.tree;
        let Some(name) = key.as_expression().filter(|_| key_name(key).is_none()).and_then(|it| tree.last_name(it))
        else {
            return self.add_member(key_name(key), holds);
        };
        let new = self.reach.sets.insert(self.keyed_members.entry(name).or_default(), holds.owned());
        if !new.is_empty() {
            self.add_keyed_reads(name, new);
        }
    }

    /// Every read of a computed member whose key has this last name.
    pub fn add_keyed_reads(&mut self, name: &str, holds: Holds) {
        let tree = self.tree;
        for node in tree.model.spellings(name) {
            let key = if matches!(tree.kind(node), AstKind::IdentifierReference(_)) {
                node
            } else {
                tree.nodes.parent_id(node)
            };
            if let AstKind::ComputedMemberExpression(it) = tree.parent(key)
                && it.expression.node_id() == key
            {
                self.add(it.node_id(), holds);
            }
        }
    }

    pub fn add_member(&mut self, name: Option<&'a str>, holds: Holds) {
        let Some(name) = name.filter(|_| !holds.is_empty()) else { return };
        let new = self.reach.sets.insert(self.members.entry(name).or_default(), holds.owned());
        if !new.is_empty() {
            self.add_reads(name, new);
        }
    }

    /// Every read of a member with this name.
    pub fn add_reads(&mut self, name: &str, holds: Holds) {
        let tree = self.tree;
        for node in tree.model.property_names(name) {
            match (tree.parent(node), tree.nodes.is_first_child(node)) {
                (AstKind::BindingProperty(it), true) => self.add_pattern(&it.value, holds),
                (AstKind::TSQualifiedName(it), false)
                    if !matches!(tree.parent(it.node_id()), AstKind::TSTypeReference(_)) =>
                {
                    self.add(it.node_id(), holds)
                }
                (member, false) if member.is_member_expression_kind() => self.add(member.node_id(), holds),
                _ => {}
            }
        }
    }

    /// The expressions whose object a variable is another name for.
    fn sources_of(&self, variable: SymbolId) -> Vec<NodeId> {
        let tree = self.tree;
        let AstKind::FormalParameter(parameter) = tree.declaration(variable) else {
            return Vec::from_iter(tree.initialiser(variable).map(Expression::node_id));
        };
        let list = tree.nodes.parent_id(parameter.node_id());
        let (function, index) = (
            tree.nodes.parent_id(list),
            tree.nodes.children(list).take(MAX_DEPTH).position(|it| it == parameter.node_id()),
        );
        let names = tree.function_name(function).into_iter().flat_map(|it| tree.references(it)).take(MAX_DEPTH);
        let arguments = names.chain([function]).filter_map(|it| argument(&tree.call_of(it)?.arguments, index?));
        // (function (Color) { … })(Color || (Color = {}))
        arguments
            .map(|it| if let Expression::LogicalExpression(seed) = it { &seed.left } else { it }.node_id())
            .collect()
    }

    /// Something that is assigned.
    pub fn add_target(&mut self, target: NodeId, holds: Holds) {
        self.add_target_within(target, holds, false, MAX_ALIASES);
    }

    /// An object that is changed in place, as by `push`.
    pub fn add_changed(&mut self, object: NodeId, holds: Holds) {
        self.add_target_within(object, holds, true, MAX_ALIASES);
    }

    fn add_target_within(&mut self, target: NodeId, mut holds: Holds, mut is_changed: bool, aliases: usize) {
        let tree = self.tree;
        let mut kind = tree.inner_at(target);

        while let Some(member) = NamedMember::of(kind) {
            (kind, holds, is_changed) = (tree.inner(member.object), holds.behind(Step::member(member.name)), true);
        }
        match kind {
            _ if holds.is_empty() => {}
            AstKind::IdentifierReference(it) if let Some(variable) = tree.binding_of(it) => {
                // Too few such parameters are known objects to be worth the flood.
                if holds.is_borrowed()
                    && is_changed
                    && matches!(tree.declaration(variable), AstKind::FormalParameter(_))
                {
                    return;
                }
                let is_new = is_changed && aliases > 0 && self.changed.insert((variable, holds));
                for source in is_new.then(|| self.sources_of(variable)).into_iter().flatten() {
                    self.add_target_within(source, holds, true, aliases - 1);
                }
                let outlives = || tree.owner(tree.model.symbol_declaration(variable)) != tree.owner(target);
                self.add_variable(variable, if holds.is_borrowed() && outlives() { holds.owned() } else { holds });
            }
            AstKind::VariableDeclaration(it) => it.declarations.iter().for_each(|it| self.add_pattern(&it.id, holds)),
            AstKind::ArrayAssignmentTarget(_) | AstKind::ObjectAssignmentTarget(_) => {
                let holds = self.mark(kind.node_id(), holds);
                let names =
                    tree.nodes.ids_of(AstType::IdentifierReference, kind.node_id()).filter(|_| !holds.is_empty());
                for variable in names.filter_map(|it| tree.model.variable_at(it)) {
                    self.add_variable(variable, holds.any_member());
                    self.add_variable(variable, holds.any_member().any_member());
                }
            }
            _ => {}
        }
    }
}
