//! Where a symbol goes in a call: to the result, to a parameter, or into another argument.

use oxc_ast::{AstKind, ast::*};
use oxc_syntax::node::NodeId;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Holds, Set, Spread, Step};
use crate::{
    lower::{Callable, is_module_helper},
    tree::{MAX_DEPTH, NamedMember, Tree, argument, argument_index, string_literal},
};

/// How many of the functions that share a method's name are followed.
const MAX_METHODS: usize = 64;

#[derive(Default)]
pub(super) struct Calls<'a> {
    /// The functions and generic types that have been passed something.
    borrowers: FxHashMap<NodeId, Borrower>,
    methods: FxHashMap<&'a str, Vec<NodeId>>,
}

#[derive(Default)]
struct Borrower {
    /// The calls, each with whether it had borrowed the argument in turn.
    lenders: FxHashSet<(NodeId, bool)>,
    returned: Set,
}

impl<'a> Spread<'_, 'a> {
    pub fn add_result(&mut self, function: NodeId, holds: Holds) {
        if !self.give_back(function, holds) {
            self.add_function(function, holds.returned());
        }
    }

    /// Gives what a function or a generic type has borrowed to those that passed it. Tells whether it was such.
    pub fn give_back(&mut self, borrower: NodeId, holds: Holds) -> bool {
        let Some(borrower) = self.calls.borrowers.get_mut(&borrower).filter(|_| holds.is_borrowed()) else {
            return false;
        };
        let new = self.reach.sets.insert(&mut borrower.returned, holds.owned());
        let lenders: Vec<_> = if new.is_empty() { Vec::new() } else { borrower.lenders.iter().copied().collect() };
        lenders.into_iter().for_each(|lender| self.repay(lender, new));
        true
    }

    fn repay(&mut self, (call, had_borrowed): (NodeId, bool), holds: Holds) {
        self.add(call, if had_borrowed { holds.borrowed() } else { holds });
    }

    pub fn add_lender(&mut self, call: NodeId, borrower: NodeId, holds: Holds) {
        let (borrower, lender) = (self.calls.borrowers.entry(borrower).or_default(), (call, holds.is_borrowed()));
        if borrower.lenders.insert(lender) {
            let returned: Vec<_> = self.reach.sets.iter(borrower.returned).collect();
            returned.into_iter().for_each(|it| self.repay(lender, it));
        }
    }

    fn lend(&mut self, call: NodeId, function: AstKind<'a>, index: usize, holds: Holds) {
        if Callable::of(function).is_none() || holds.any_member().is(Holds::SYMBOL_TEST) {
            return;
        }
        self.add_lender(call, function.node_id(), holds);
        self.add_parameter(function, index, holds.borrowed());
    }

    /// The functions of this file that are members with this name.
    fn methods(&mut self, name: &'a str) -> Vec<NodeId> {
        let tree = self.tree;
        let function = |key| {
            let function = tree.definition_at(tree.member_value(key, |object| is_known_object(tree, object))?);
            Callable::of(function).map(|_| function.node_id())
        };
        self.calls
            .methods
            .entry(name)
            .or_insert_with(|| tree.model.property_names(name).filter_map(function).take(MAX_METHODS).collect())
            .clone()
    }

    pub fn pass_to_member(&mut self, member: &'a StaticMemberExpression<'a>, owner: Holds) {
        let (name, item) = (member.property.name.as_str(), owner.item());
        let call = self.tree.call_of(member.node_id());
        self.add(member.node_id(), owner.member(name).when(item.is_empty() || !matches!(name, "length" | "size")));
        let Some(call) = call else {
            let tree = self.tree;
            let is_argument =
                matches!(tree.consumer(member.node_id()).0, AstKind::CallExpression(_) | AstKind::NewExpression(_));
            let is_table = || tree.variable(&member.object).is_some_and(|it| tree.is_top_level(it));
            let may_be_missing =
                is_argument && owner.any_member().is(Holds::SYMBOL) && owner.member(name).is_empty() && is_table();
            return self.add(member.node_id(), Holds::MISSING_SYMBOL.when(may_be_missing));
        };
        self.reach.users.push(call.node_id());
        // The items of a map are pairs.
        let results = match name {
            "bind" => [owner; 2],
            _ if item.is_empty() => return,
            "add" | "concat" | "filter" | "reverse" | "slice" | "sort" | "splice" | "toArray" | "toReversed"
            | "toSorted" => [owner; 2],
            "at" | "find" | "findLast" | "pop" | "shift" => [item; 2],
            "get" => [item.at(1); 2],
            "keys" => [owner, item.at(0).listed()],
            "values" => [owner, item.at(1).listed()],
            "entries" => [owner, item.paired(1)],
            _ => [Holds::NONE; 2],
        };
        results.into_iter().for_each(|it| self.add(call.node_id(), it));
        let given = match name {
            "forEach" => &[(0, item), (0, item.at(1)), (1, item), (1, item.at(0))][..],
            "reduce" | "reduceRight" => &[(1, item)],
            "sort" | "toSorted" => &[(0, item), (1, item)],
            "every" | "filter" | "find" | "findIndex" | "findLast" | "findLastIndex" | "flatMap" | "map" | "some" => {
                &[(0, item)]
            }
            _ => return,
        };
        if let Some(callback) = argument(&call.arguments, 0).map(|it| self.tree.definition(it)) {
            given.iter().for_each(|&(index, holds)| self.add_parameter(callback, index, holds.owned()));
        }
    }

    pub fn pass_in_call(
        &mut self,
        call: AstKind<'a>,
        callee: &'a Expression<'a>,
        arguments: &'a [Argument<'a>],
        from: NodeId,
        holds: Holds,
    ) {
        let (tree, at) = (self.tree, call.node_id());
        if callee.node_id() == from {
            if let Some(subject) = argument(arguments, 0).filter(|_| holds.is(Holds::SYMBOL_TEST)) {
                self.add_tested(subject, at);
            }
            return self.add(at, holds.result());
        }
        let index = argument_index(arguments, tree.span(from));
        if let Some(path) = tree.builtin(callee) {
            return self.pass_to_standard(at, path, arguments, index, holds);
        }
        // A compiler's helper may give back what it is given, or copy it or its getters to another argument.
        if tree.last_name(callee).is_some_and(is_module_helper) {
            self.add(at, holds);
            if index == Some(1) {
                self.add_changed(arguments[0].node_id(), holds);
                self.add_changed(arguments[0].node_id(), holds.any_member().result().listed());
            }
        }
        let method = tree.named_member(callee);

        match (method, index) {
            (Some(NamedMember { name: "push" | "unshift" | "add", object, .. }), _) => {
                self.add_changed(object.node_id(), holds.listed())
            }
            (Some(NamedMember { name: "set", object, .. }), Some(half)) if arguments.len() == 2 => {
                self.add_changed(object.node_id(), holds.paired(half))
            }
            (Some(NamedMember { name: "concat", .. }), _) => {
                self.add(at, if holds.item().is_empty() { holds.listed() } else { holds })
            }
            (Some(NamedMember { name: "map", .. }), _) => self.add(at, holds.result().listed()),
            (Some(NamedMember { name: "filter" | "find" | "findLast", .. }), _) if holds.is(Holds::SYMBOL_TEST) => {
                [Holds::SYMBOL, Holds::SYMBOL.listed()].into_iter().for_each(|it| self.add(at, it));
            }
            (Some(NamedMember { name: "call", object, .. }), Some(index @ 1..)) => {
                self.lend(at, tree.definition(object), index - 1, holds)
            }
            _ => {}
        }
        let Some(index) = index else { return };
        // A function of another module may give the symbol back, as it is or in a table.
        if holds.owned() == Holds::SYMBOL
            && (tree.is_imported(callee) || method.is_some_and(|it| self.may_be_inherited(it)))
        {
            [holds, holds.listed()].into_iter().for_each(|it| self.add(at, it));
        }
        match (method, tree.definition(callee)) {
            (Some(method), _) => {
                self.methods(method.name).into_iter().for_each(|it| self.lend(at, tree.kind(it), index, holds))
            }
            (_, AstKind::Class(class)) => {
                let mut methods = class
                    .body
                    .body
                    .iter()
                    .take(MAX_DEPTH)
                    .filter_map(|it| tree.kind(it.node_id()).as_method_definition());
                if let Some(constructor) = methods.find(|it| it.kind.is_constructor() && it.value.body.is_some()) {
                    self.lend(at, tree.kind(constructor.value.node_id()), index, holds);
                }
            }
            (_, function) if Callable::of(function).is_some() => self.lend(at, function, index, holds),
            // Some other function, which may give it back.
            (_, AstKind::ConditionalExpression(_) | AstKind::LogicalExpression(_)) if holds.is(Holds::SYMBOL) => {
                self.add(at, holds)
            }
            (_, AstKind::FormalParameter(_) | AstKind::CallExpression(_) | AstKind::IdentifierReference(_))
                if holds.is(Holds::SYMBOL) && self.may_be_followed(callee) =>
            {
                self.add(at, holds)
            }
            _ => {}
        }
    }

    /// A method that is called on `this` and that this file does not have.
    fn may_be_inherited(&mut self, method: NamedMember<'a>) -> bool {
        matches!(method.object, Expression::ThisExpression(_) | Expression::Super(_))
            && self.methods(method.name).is_empty()
    }

    /// A callback, an alias or the result of a call, rather than a global or something imported.
    fn may_be_followed(&self, callee: &Expression<'a>) -> bool {
        let tree = self.tree;
        tree.variable(callee).map_or(callee.is_call_expression(), |it| {
            !tree.is_top_level(it) || tree.initialiser(it).is_some_and(Expression::is_identifier_reference)
        })
    }

    fn pass_to_standard(
        &mut self,
        call: NodeId,
        path: &str,
        arguments: &'a [Argument<'a>],
        index: Option<usize>,
        holds: Holds,
    ) {
        let result = match (path, index) {
            ("Array.from", Some(0)) if let Some(callback) = argument(arguments, 1) => {
                self.add_parameter(self.tree.definition(callback), 0, holds.item().owned());
                Holds::NONE
            }
            ("Array.from", Some(1)) => holds.result().listed(),
            ("Object.assign", Some(1..)) => {
                self.add_changed(arguments[0].node_id(), holds);
                holds
            }
            ("Object.defineProperty" | "Reflect.defineProperty", Some(2)) => {
                let name = argument(arguments, 1).and_then(string_literal);
                let value = described(holds).when(name.is_some());
                self.add_member(name, value);
                self.add_changed(arguments[0].node_id(), value.behind(Step::named(name)));
                Holds::NONE
            }
            ("Array.from" | "Map" | "Set" | "Promise.resolve", _) => holds,
            ("Object.assign" | "Object.freeze" | "Object.preventExtensions" | "Object.seal", _) => holds,
            ("Object.values", _) => holds.any_member().listed(),
            ("Object.entries", _) => holds.any_member().paired(1),
            ("Array.of", _) => holds.listed(),
            _ => Holds::NONE,
        };
        self.add(call, result);
    }
}

/// Whether inference may come to know the members of an object that is assigned to under this name.
fn is_known_object(tree: Tree<'_>, object: &Expression<'_>) -> bool {
    let mut root = tree.inner(object);
    while let Some(member) = NamedMember::of(root) {
        root = tree.inner(member.object);
    }
    let variable = root.as_identifier_reference().and_then(|it| tree.binding_of(it));
    variable.is_none_or(|it| {
        tree.runs_on_load(tree.model.symbol_declaration(it))
            || !matches!(tree.declaration(it), AstKind::FormalParameter(_))
    })
}

/// What a property holds, given what its descriptor does.
pub(super) fn described(descriptor: Holds) -> Holds {
    let value = descriptor.member("value");
    if value.is_empty() { descriptor.member("get").result() } else { value }
}
