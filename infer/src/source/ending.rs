//! Whether the code after some statements is reached.

use oxc_ast::ast::*;

use super::Tree;
use crate::limits::MAX_DEPTH;

/// How the last of some statements hands on control.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Ending {
    Continues,
    /// A call that is named as if it never returns.
    MayThrow,
    Breaks,
    Leaves,
}

impl Ending {
    pub fn of(tree: Tree<'_>, statements: &[Statement<'_>]) -> Self {
        Self::within(tree, statements, MAX_DEPTH)
    }

    fn within(tree: Tree<'_>, statements: &[Statement<'_>], depth: usize) -> Self {
        let Some(depth) = depth.checked_sub(1) else { return Self::MayThrow };
        let of = |statement| Self::within(tree, std::slice::from_ref(statement), depth);
        let is_inert =
            |it: &&Statement<'_>| matches!(it, Statement::FunctionDeclaration(_) | Statement::EmptyStatement(_));
        match statements.iter().rev().take(MAX_DEPTH).find(|it| !is_inert(it)) {
            None if statements.len() > MAX_DEPTH => Self::MayThrow,
            Some(Statement::ReturnStatement(_) | Statement::ThrowStatement(_) | Statement::ContinueStatement(_)) => {
                Self::Leaves
            }
            Some(Statement::BreakStatement(it)) if it.label.is_some() => Self::Leaves,
            Some(Statement::BreakStatement(_)) => Self::Breaks,
            Some(Statement::BlockStatement(it)) => Self::within(tree, &it.body, depth),
            Some(Statement::IfStatement(it)) => {
                it.alternate.as_ref().map_or(Self::Continues, |alternate| of(&it.consequent).min(of(alternate)))
            }
            Some(Statement::TryStatement(it)) => {
                let caught = it.handler.as_ref().map_or(Self::Leaves, |it| Self::within(tree, &it.body.body, depth));
                Self::within(tree, &it.block.body, depth).min(caught)
            }
            // These may return on every path, or never end.
            Some(Statement::SwitchStatement(_) | Statement::LabeledStatement(_)) => Self::MayThrow,
            Some(Statement::WhileStatement(it)) if it.test.is_literal() => Self::MayThrow,
            Some(Statement::DoWhileStatement(it)) if it.test.is_literal() => Self::MayThrow,
            Some(Statement::ForStatement(it)) if it.test.is_none() => Self::MayThrow,
            Some(Statement::ExpressionStatement(it)) => {
                let called =
                    if let Expression::AwaitExpression(it) = &it.expression { &it.argument } else { &it.expression };
                match called {
                    Expression::CallExpression(call) if tree.last_name(&call.callee).is_some_and(sounds_fatal) => {
                        Self::MayThrow
                    }
                    _ => Self::Continues,
                }
            }
            _ => Self::Continues,
        }
    }
}

fn sounds_fatal(name: &str) -> bool {
    const WORDS: [&str; 16] = [
        "abort",
        "assert",
        "bail",
        "die",
        "exit",
        "fail",
        "fatal",
        "invalid",
        "invariant",
        "never",
        "panic",
        "raise",
        "reject",
        "throw",
        "unreachable",
        "unsupported",
    ];
    let name = name.to_ascii_lowercase();
    WORDS.iter().any(|word| name.contains(word))
}
