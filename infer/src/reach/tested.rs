//! The variables that a condition shows to be symbols.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use symlint_syntax::spelling;

use super::{Holds, Spread};
use crate::lower::Callable;

/// In a larger branch, a test counts for every use of the variable.
const MAX_BRANCH_NODES: usize = 500;

impl<'a> Spread<'_, 'a> {
    /// `literal` spells `symbol`.
    pub fn add_typeof_test(&mut self, literal: NodeId) {
        let tree = self.tree;
        let test = tree.parent(literal);
        let sides = match test {
            AstKind::BinaryExpression(it) => [&it.left, &it.right],
            AstKind::SwitchCase(it) if let AstKind::SwitchStatement(switch) = tree.parent(it.node_id()) => {
                [&switch.discriminant; 2]
            }
            _ => return,
        };
        // The `typeof` may be in a constant.
        if let Some(asked) = sides.into_iter().find_map(|it| tree.definition(it).as_unary_expression()) {
            self.add_tested(&asked.argument, test.node_id());
        }
    }

    /// `test` asks whether `subject` is a symbol, or whether it is none.
    pub fn add_tested(&mut self, subject: &Expression<'a>, test: NodeId) {
        let tree = self.tree;
        let Some(variable) = tree.variable(subject) else { return };
        let function = tree.owner(test);
        let predicate = Callable::of(tree.kind(function)).filter(Callable::may_be_predicate);
        if predicate.is_some_and(|it| it.parameters.items[0].node_id() == tree.model.symbol_declaration(variable)) {
            self.add_function(function, Holds::SYMBOL_TEST);
        }
        // Where the branches join, the symbol stays one of the alternatives. So only an exit confines it.
        let decided = self.decided_by(test);
        let is_confined = match tree.kind(decided) {
            AstKind::SwitchCase(it) => it.consequent.last().is_some_and(|last| tree.leaves(last)),
            AstKind::IfStatement(it) => self.is_plainly_positive(test) && tree.leaves(&it.consequent),
            other => matches!(other, AstKind::ConditionalExpression(_) | AstKind::ReturnStatement(_)),
        };
        self.add_within(variable, if is_confined { decided } else { NodeId::ROOT });
    }

    /// `test` compares `subject` with one symbol. That is mostly a marker, which the rest of the code never sees.
    pub fn add_compared(&mut self, subject: &Expression<'a>, test: NodeId) {
        let tree = self.tree;
        let Some(variable) = tree.variable(subject) else { return };
        let decided = self.decided_by(test);
        let within = match tree.kind(decided) {
            AstKind::IfStatement(it) if self.is_plainly_positive(test) => it.consequent.node_id(),
            AstKind::IfStatement(it) if tree.leaves(&it.consequent) => tree.nodes.parent_id(decided),
            AstKind::IfStatement(it) => it.alternate.as_ref().map_or(test, Statement::node_id),
            AstKind::ConditionalExpression(it) if self.is_plainly_positive(test) => it.consequent.node_id(),
            AstKind::ConditionalExpression(it) if it.test.node_id() == test => it.alternate.node_id(),
            AstKind::SwitchCase(it) if it.consequent.is_empty() => tree.nodes.parent_id(decided),
            _ => decided,
        };
        self.add_within(variable, within);
    }

    /// The nearest thing around `test` that is not a part of its condition.
    fn decided_by(&self, test: NodeId) -> NodeId {
        let tree = self.tree;
        let mut around = std::iter::once(test)
            .filter(|&it| matches!(tree.kind(it), AstKind::SwitchCase(_)))
            .chain(tree.nodes.ancestor_ids(test));
        around
            .find(|&it| !matches!(tree.kind(it), AstKind::LogicalExpression(_) | AstKind::UnaryExpression(_)))
            .unwrap_or(NodeId::ROOT)
    }

    /// Whether finding a symbol leads to the branch for a true condition.
    fn is_plainly_positive(&self, test: NodeId) -> bool {
        let tree = self.tree;
        let is_equality = matches!(tree.kind(test), AstKind::BinaryExpression(it) if matches!(it.operator, BinaryOperator::Equality | BinaryOperator::StrictEquality));
        is_equality
            && !matches!(
                tree.nodes.ancestor_kinds(test).find(|it| !matches!(it, AstKind::LogicalExpression(_))),
                Some(AstKind::UnaryExpression(_))
            )
    }

    fn add_within(&mut self, variable: SymbolId, code: NodeId) {
        let tree = self.tree;
        if code == NodeId::ROOT || tree.nodes.extent(code).len() > MAX_BRANCH_NODES {
            return self.add_variable(variable, Holds::SYMBOL);
        }
        let name = tree.model.symbol_name(variable);
        let uses =
            tree.nodes.ids_of(AstType::IdentifierReference, code).filter(|&it| spelling(tree.kind(it)) == Some(name));
        // A comparison is no use of the symbol, and would spread it back and forth.
        let is_compared = |it| matches!(tree.parent(it), AstKind::BinaryExpression(it) if it.operator.is_equality());
        uses.filter(|&it| !is_compared(it)).for_each(|it| self.add(it, Holds::SYMBOL));
    }
}
