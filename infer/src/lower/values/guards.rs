//! Whether anything stands between a parameter and one use of it.

use std::sync::Arc;

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::variable::Variable;
use crate::{
    limits::MAX_WIDTH,
    lower::Lowerer,
    model::*,
    source::{is_branch, is_function},
};

impl<'a> Lowerer<'a> {
    /// What `read` sees of the argument along the paths on which every test is understood. `None` if there is no such
    /// path, or if the other arguments may decide whether `read` runs.
    pub fn unguarded(&self, parameter: SymbolId, read: NodeId) -> Option<TermRef> {
        let variable = self.variable(parameter);
        if self.depends_on_others(&variable, read) != Some(false) {
            return None;
        }
        let mut statements = self.tree.ancestors(read).map(|(kind, _)| kind);
        let end = statements.find(|it| it.is_statement() || is_function(*it));
        let is_thrown = matches!(end, Some(AstKind::ThrowStatement(_)));
        understood(&self.read(parameter, read), *variable.writes.first()?, is_thrown)
    }

    /// `None` if it costs too much to tell.
    fn depends_on_others(&self, parameter: &Variable, read: NodeId) -> Option<bool> {
        let asks = |test: &Expression<'_>| self.names_other_local(test, parameter);
        let may_leave = |statement: &Statement<'_>| match statement {
            Statement::IfStatement(it) => {
                let leaves = |it: &Statement<'_>| self.tree.leaves(it) && !throws(it);
                (leaves(&it.consequent) || it.alternate.is_some()) && asks(&it.test)
            }
            Statement::SwitchStatement(it) => asks(&it.discriminant),
            _ => false,
        };
        let after_exit = |statements: &[Statement<'_>], child: Span| {
            let earlier = &statements[..statements.partition_point(|it| it.span().end <= child.start)];
            self.visits.afford(earlier.len()).map(|()| earlier.iter().any(may_leave))
        };
        for (kind, child) in self.tree.ancestors(read).take_while(|(kind, _)| kind.node_id() != parameter.owner) {
            let depends = match kind {
                AstKind::BlockStatement(it) => after_exit(&it.body, child)?,
                AstKind::FunctionBody(it) => after_exit(&it.statements, child)?,
                AstKind::SwitchStatement(it) => {
                    it.discriminant.span() != child && (it.discriminant.is_literal() || asks(&it.discriminant))
                }
                _ if !is_branch(kind, child) => false,
                AstKind::TryStatement(it) => it.handler.is_some() && it.block.span == child,
                AstKind::IfStatement(it) => asks(&it.test),
                AstKind::ConditionalExpression(it) => asks(&it.test),
                AstKind::LogicalExpression(it) => asks(&it.left),
                _ => false,
            };
            if depends {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Whether a test names another variable of the parameter's function. A long one is taken to.
    fn names_other_local(&self, test: &Expression<'_>, parameter: &Variable) -> bool {
        let (tree, function) = (self.tree, self.tree.span(parameter.owner));
        let is_other = |id| {
            id != parameter.id
                && function.contains_inclusive(tree.scoping.symbol_span(id))
                && parameter.test_aliases.binary_search(&id).is_err()
        };
        tree.inside(test.node_id()).enumerate().any(|(nth, kind)| {
            let name = kind.as_identifier_reference();
            nth > MAX_WIDTH || name.is_some_and(|it| tree.binding_of(it).map_or(it.name == "arguments", is_other))
        })
    }
}

fn throws(statement: &Statement<'_>) -> bool {
    let last = if let Statement::BlockStatement(it) = statement { it.body.last() } else { Some(statement) };
    matches!(last, Some(Statement::ThrowStatement(_)))
}

/// The part of `term` that leads back to the parameter's `binding` through tests that are understood. A lookup that
/// fails is no guard for the error that says so: any argument may be missing.
fn understood(term: &TermRef, binding: NodeId, is_thrown: bool) -> Option<TermRef> {
    match &**term {
        Term::Defined(Definition::Write(_, write)) => (*write == binding).then(|| term.clone()),
        Term::Union(parts) => {
            let parts: Vec<_> = parts.iter().filter_map(|it| understood(it, binding, is_thrown)).collect();
            (!parts.is_empty()).then(|| Term::union(parts))
        }
        Term::Narrowed { value, test, holds } => match (&**test, holds) {
            (Test::Listed | Test::IsProperty, false) if is_thrown => understood(value, binding, is_thrown),
            (Test::Typeof(name), true) if !matches!(&**name, "object" | "symbol") => None,
            (Test::Truthy | Test::Nullish | Test::Defined | Test::Expected | Test::Typeof(_), _)
            | (Test::Equals(_), false) => {
                let value = understood(value, binding, is_thrown)?;
                Some(Arc::new(Term::Narrowed { value, test: test.clone(), holds: *holds }))
            }
            // A predicate that is not understood leaves nothing of a symbol, but would let an object through.
            (Test::Predicate(_), _) => {
                let value =
                    Term::narrowed(understood(value, binding, is_thrown)?, Test::Typeof("object".into()), false);
                Some(Arc::new(Term::Narrowed { value, test: test.clone(), holds: *holds }))
            }
            _ => None,
        },
        _ => None,
    }
}
