//! The places where a file's own text brings in symbols.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolFlags};
use symlint_syntax::spelling;

use super::{Holds, Spread};
use crate::lower::{Callable, Lowerer};

const MAX_BRANCH_NODES: usize = 500;

impl<'s, 'a> Spread<'s, 'a> {
    pub fn from_sources(lowerer: &'s Lowerer<'a>) -> Self {
        let tree = lowerer.tree;
        let mut spread = Self::new(lowerer);
        for name in ["ownKeys", "getOwnPropertySymbols"] {
            spread.add_reads(name, Holds::SYMBOL.listed().returned());
        }
        spread.add_constructor();
        tree.model.spellings("symbol").for_each(|it| spread.add_typeof_test(it));
        if tree.is_typescript() {
            spread.add_types();
        } else {
            // A comment can name the type of any constant.
            spread.finish();
            spread.add_documented();
        }
        spread.finish();
        spread
    }

    fn add_constructor(&mut self) {
        let tree = self.tree;
        let uses: Vec<_> =
            ["Symbol", "SymbolConstructor"].into_iter().flat_map(|it| tree.model.global_references(it)).collect();
        // A shim or an alias often keeps the name.
        let shim = tree
            .lookup("Symbol", NodeId::ROOT)
            .filter(|&it| !tree.model.symbol_flags(it).intersects(SymbolFlags::Type));
        for holds in Holds::constructor() {
            self.add_reads("Symbol", holds);
            uses.iter().for_each(|&it| self.add(it, holds));
            shim.into_iter().for_each(|it| self.add_variable(it, holds));
        }
    }

    fn add_types(&mut self) {
        let tree = self.tree;
        let operators = tree.nodes.of_type(AstType::TSTypeOperator).filter_map(AstKind::as_ts_type_operator);
        let any_keys =
            operators.filter(|it| matches!(it.type_annotation, TSType::TSAnyKeyword(_))).map(|it| it.node_id());
        let keywords = tree.nodes.ids_of(AstType::TSSymbolKeyword, NodeId::ROOT);
        keywords
            .chain(any_keys)
            .chain(tree.model.global_references("PropertyKey"))
            .for_each(|it| self.add(it, Holds::SYMBOL));
    }

    /// `literal` spells `symbol`.
    fn add_typeof_test(&mut self, literal: NodeId) {
        let tree = self.tree;
        let test = tree.parent(literal);
        let (sides, is_positive) = match test {
            AstKind::BinaryExpression(it) => (
                [&it.left, &it.right],
                matches!(it.operator, BinaryOperator::Equality | BinaryOperator::StrictEquality),
            ),
            AstKind::SwitchCase(it) if let AstKind::SwitchStatement(switch) = tree.parent(it.node_id()) => {
                ([&switch.discriminant; 2], true)
            }
            _ => return,
        };
        // The `typeof` may be in a constant.
        if let Some(asked) = sides.into_iter().find_map(|it| tree.definition(it).as_unary_expression()) {
            self.add_tested(&asked.argument, test.node_id(), is_positive);
        }
    }

    /// `test` asks whether `subject` is a symbol, or without `is_positive` whether it is none.
    pub fn add_tested(&mut self, subject: &Expression<'a>, test: NodeId, is_positive: bool) {
        let tree = self.tree;
        let Some(variable) = tree.variable(subject) else { return };
        let function = tree.owner(test);
        let first = Callable::of(tree.kind(function))
            .filter(Callable::may_be_predicate)
            .and_then(|it| it.parameters.items.first());
        if first.is_some_and(|it| it.node_id() == tree.model.symbol_declaration(variable)) {
            self.add_function(function, Holds::SYMBOL_TEST);
        }
        let Some(branch) = self.only_branch(test).filter(|_| is_positive) else {
            return self.add_variable(variable, Holds::SYMBOL);
        };
        for node in tree.nodes.ids_of(AstType::IdentifierReference, branch) {
            if spelling(tree.kind(node)) == Some(tree.model.symbol_name(variable)) {
                self.add(node, Holds::SYMBOL);
            }
        }
    }

    /// The code to which the truth of `test` is confined, if that is plain to see and short.
    fn only_branch(&self, mut test: NodeId) -> Option<NodeId> {
        let tree = self.tree;
        while let AstKind::LogicalExpression(it) = tree.parent(test) {
            test = it.node_id();
        }
        let branch = match (tree.kind(test), tree.parent(test)) {
            (AstKind::SwitchCase(it), _) => it.consequent.last().filter(|last| tree.leaves(last)).map(|_| test),
            (_, AstKind::IfStatement(it)) => tree.leaves(&it.consequent).then(|| it.node_id()),
            (_, parent @ (AstKind::ConditionalExpression(_) | AstKind::ReturnStatement(_))) => Some(parent.node_id()),
            _ => None,
        };
        branch.filter(|&it| tree.nodes.extent(it).len() <= MAX_BRANCH_NODES)
    }
}
