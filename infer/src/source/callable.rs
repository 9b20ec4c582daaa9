//! The parts of a function, and when it runs.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;

use super::{NamedMember, Receiver, Tree, is_branch, is_loop};
use crate::limits::{MAX_HOPS, MAX_WIDTH};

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
            result.is_function()
                || result.is_jsx()
                || matches!(result, ArrayExpression(_) | NewExpression(_) | ObjectExpression(_))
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

impl<'a> Tree<'a> {
    /// Whether the code in sight, or the code that imports it, is free to call a function again. A callback is
    /// not taken to be, since bundlers wrap each module in one.
    pub fn can_run_twice(&self, function: NodeId) -> bool {
        self.repeats_within(function, MAX_HOPS)
    }

    fn repeats_within(&self, function: NodeId, hops: usize) -> bool {
        let name = match self.consumer(function).0 {
            AstKind::MethodDefinition(it) if it.kind.is_constructor() => {
                let class = self.nodes.parent_id(self.nodes.parent_id(it.node_id()));
                let own = self.kind(class).as_class().and_then(|it| it.id.as_ref());
                own.map(|it| self.declared(it)).or_else(|| self.function_name(class))
            }
            AstKind::MethodDefinition(_) | AstKind::ExportDefaultDeclaration(_) => return true,
            AstKind::PropertyDefinition(_) => return true,
            AstKind::AssignmentExpression(it) => return it.left.is_member_expression(),
            AstKind::ObjectProperty(it) => {
                return self.consumer(self.nodes.parent_id(it.node_id())).0.as_call_expression().is_none();
            }
            AstKind::CallExpression(it) => {
                return matches!(
                    self.last_name(&it.callee),
                    Some("addEventListener" | "forEach" | "map" | "on" | "setInterval")
                );
            }
            _ => self.function_name(function),
        };
        let Some((name, hops)) = name.zip(hops.checked_sub(1)) else { return false };
        let is_guarded = |&it: &NodeId| {
            let mut around = self.ancestors(it).take_while(|(kind, _)| !kind.is_function_like());
            around.any(|(kind, child)| is_branch(kind, child) && !is_loop(kind))
        };
        let is_called = |it: NodeId| self.call_of(it).is_some() || self.consumer(it).0.as_new_expression().is_some();
        let mut uses = self.references(name).take(MAX_WIDTH).filter(|it| !is_guarded(it));
        self.is_exported(name)
            || match (uses.next(), uses.next()) {
                (Some(only), None) if is_called(only) => {
                    let caller = self.owner(only);
                    self.ancestors(only).any(|(kind, _)| is_loop(kind))
                        || (self.is_reached_on_every_call(only) && self.repeats_within(caller, hops))
                }
                // What it is handed to, such as `module.exports`, decides.
                (Some(only), None) => self.consumer(only).0.as_call_expression().is_none(),
                (first, _) => first.is_some(),
            }
    }

    /// Whether `node` is in a function, under no condition and after no `return` or `throw` but one that refuses
    /// an argument.
    pub fn is_reached_on_every_call(&self, node: NodeId) -> bool {
        let (owner, span) = (self.owner(node), self.span(node));
        let checks_argument = |exit: NodeId| {
            let test =
                self.ancestors(exit).take(2).find_map(|(kind, _)| kind.as_if_statement()).map(|it| it.test.node_id());
            test.is_some_and(|test| !self.may_contain(test, |kind| self.may_be_state(kind)))
        };
        let may_leave = |it: &Statement<'_>| {
            matches!(it, Statement::ReturnStatement(_) | Statement::ThrowStatement(_)) && !checks_argument(it.node_id())
        };
        Callable::of(self.kind(owner)).is_some_and(|function| {
            let mut earlier = function.statements().take(MAX_WIDTH).filter(|it| it.span().end <= span.start);
            self.always_runs(node, owner) && !earlier.any(may_leave)
        })
    }

    fn may_be_state(&self, kind: AstKind<'a>) -> bool {
        let variable = kind.as_identifier_reference().and_then(|it| self.binding_of(it));
        NamedMember::of(kind).is_some()
            || variable.is_some_and(|it| !matches!(self.declaration(it), AstKind::FormalParameter(_)))
    }

    /// The class whose instance `this` is at `node`.
    pub fn instance_class(&self, node: NodeId) -> Option<&'a Class<'a>> {
        match Receiver::of(*self, node) {
            Receiver::Instance(class) => Some(class),
            _ => None,
        }
    }
}
