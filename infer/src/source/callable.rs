//! The parts of a function.

use oxc_ast::{AstKind, ast::*};

/// What functions and arrows have in common.
pub(crate) struct Callable<'a> {
    pub parameters: &'a FormalParameters<'a>,
    pub return_type: Option<&'a TSTypeAnnotation<'a>>,
    pub is_async: bool,
    pub is_generator: bool,
    pub type_parameters: Option<&'a TSTypeParameterDeclaration<'a>>,
    pub body: Option<FunctionCode<'a>>,
}

#[derive(Clone, Copy)]
pub(crate) enum FunctionCode<'a> {
    Block(&'a FunctionBody<'a>),
    Expression(&'a Expression<'a>),
}

impl<'a> Callable<'a> {
    pub fn of(kind: AstKind<'a>) -> Option<Self> {
        Some(match kind {
            AstKind::Function(it) => Self {
                parameters: &it.params,
                return_type: it.return_type.as_deref(),
                is_async: it.r#async,
                is_generator: it.generator,
                type_parameters: it.type_parameters.as_deref(),
                body: it.body.as_deref().map(FunctionCode::Block),
            },
            AstKind::ArrowFunctionExpression(it) => Self {
                parameters: &it.params,
                return_type: it.return_type.as_deref(),
                is_async: it.r#async,
                is_generator: false,
                type_parameters: it.type_parameters.as_deref(),
                body: it
                    .get_expression()
                    .map(FunctionCode::Expression)
                    .or(it.get_function_body().map(FunctionCode::Block)),
            },
            _ => return None,
        })
    }

    /// Whether what its result says about its first argument is worked out.
    pub fn may_be_predicate(&self) -> bool {
        let is_always_true = |result: &Expression<'_>| {
            use Expression::{ArrayExpression, NewExpression, ObjectExpression};
            result.is_function() || matches!(result, ArrayExpression(_) | NewExpression(_) | ObjectExpression(_))
        };
        !self.is_async
            && !self.is_generator
            && self.sole_result().is_some_and(|it| !is_always_true(it))
            && !self.parameters.items.is_empty()
    }

    /// In source order, with those in blocks but without those of the functions inside it.
    pub fn statements(&self) -> impl Iterator<Item = &'a Statement<'a>> + use<'a> {
        flattened(if let Some(FunctionCode::Block(block)) = self.body { &block.statements } else { &[] })
    }

    /// What each `return` gives, in source order.
    pub fn results(&self) -> impl Iterator<Item = Option<&'a Expression<'a>>> + use<'a> {
        let sole = self.sole_result();
        let statements = sole.is_none().then(|| self.statements()).into_iter().flatten();
        sole.map(Some).into_iter().chain(statements.filter_map(|statement| match statement {
            Statement::ReturnStatement(it) => Some(it.argument.as_ref()),
            _ => None,
        }))
    }

    /// The expression that is the function's whole body.
    pub fn sole_result(&self) -> Option<&'a Expression<'a>> {
        match self.body? {
            FunctionCode::Expression(expression) => Some(expression),
            FunctionCode::Block(block) => match &block.statements[..] {
                [Statement::ReturnStatement(it)] => it.argument.as_ref(),
                _ => None,
            },
        }
    }
}

/// The statements that have no others inside.
fn flattened<'a>(statements: &'a [Statement<'a>]) -> impl Iterator<Item = &'a Statement<'a>> {
    let mut pending: Vec<&Statement<'a>> = statements.iter().rev().collect();
    std::iter::from_fn(move || {
        loop {
            match pending.pop()? {
                Statement::BlockStatement(it) => pending.extend(it.body.iter().rev()),
                Statement::IfStatement(it) => pending.extend(it.alternate.iter().chain([&it.consequent])),
                Statement::SwitchStatement(it) => pending.extend(it.cases.iter().flat_map(|it| &it.consequent).rev()),
                Statement::TryStatement(it) => {
                    let blocks = [it.finalizer.as_deref(), it.handler.as_ref().map(|it| &*it.body), Some(&*it.block)];
                    pending.extend(blocks.into_iter().flatten().flat_map(|block| block.body.iter().rev()));
                }
                Statement::ForStatement(it) => pending.push(&it.body),
                Statement::ForInStatement(it) => pending.push(&it.body),
                Statement::ForOfStatement(it) => pending.push(&it.body),
                Statement::WhileStatement(it) => pending.push(&it.body),
                Statement::DoWhileStatement(it) => pending.push(&it.body),
                Statement::LabeledStatement(it) => pending.push(&it.body),
                Statement::WithStatement(it) => pending.push(&it.body),
                simple => return Some(simple),
            }
        }
    })
}
