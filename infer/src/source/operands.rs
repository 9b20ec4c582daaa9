//! The operands of the operations that throw when they meet a symbol.

use oxc_ast::{AstKind, ast::*};
use oxc_syntax::node::NodeId;

use super::{NamedMember, Tree, argument};
use crate::{
    limits::{MAX_HOPS, MAX_WIDTH},
    model::{Coercion, Target},
    standard,
};

#[derive(Clone, Copy)]
pub struct Operand {
    pub node: NodeId,
    pub(crate) coercion: Coercion,
    /// The receiver or callee that the coercion depends on.
    pub(crate) subject: Option<NodeId>,
}

impl Operand {
    fn to(target: Target, node: NodeId) -> Self {
        Self { node, coercion: Coercion::To(target), subject: None }
    }
}

impl<'a> Tree<'a> {
    /// Calls `found` for each operand that `operation` converts or clones.
    #[inline]
    pub fn operands(&self, operation: AstKind<'a>, found: &mut dyn FnMut(Operand)) {
        let mut to = |target, node| found(Operand::to(target, node));
        match operation {
            AstKind::TemplateLiteral(it) => {
                let tag = self.parent(it.node_id()).as_tagged_template_expression();
                if tag.is_none_or(|it| self.builtin(&it.tag) == Some("String.raw")) {
                    it.expressions.iter().for_each(|part| to(Target::Text, part.node_id()));
                }
            }
            AstKind::BinaryExpression(it)
                if it.operator.is_numeric_or_string_binary_operator() || it.operator.is_compare() =>
            {
                let target = if it.operator == BinaryOperator::Addition { Target::Primitive } else { Target::Number };
                [&it.left, &it.right].into_iter().for_each(|side| to(target, side.node_id()));
            }
            AstKind::UnaryExpression(it) if it.operator.is_arithmetic() || it.operator.is_bitwise() => {
                to(Target::Number, it.argument.node_id());
            }
            AstKind::UpdateExpression(it) => to(Target::Number, it.argument.node_id()),
            AstKind::AssignmentExpression(it) if it.operator.is_assign() => self.environment_operands(it, found),
            AstKind::AssignmentExpression(it) if !it.operator.is_logical() => {
                let target =
                    if it.operator == AssignmentOperator::Addition { Target::Primitive } else { Target::Number };
                [it.left.node_id(), it.right.node_id()].into_iter().for_each(|side| to(target, side));
            }
            AstKind::JSXAttribute(it) if it.is_key() => {
                if let Some(JSXAttributeValue::ExpressionContainer(value)) = &it.value
                    && let Some(key) = value.expression.as_expression().filter(|_| self.imports_react())
                {
                    to(Target::String, key.node_id());
                }
            }
            AstKind::CallExpression(it) => self.call_operands(it, found),
            AstKind::NewExpression(it) => self.function_operands(&it.callee, &it.arguments, true, found),
            _ => {}
        }
    }

    /// `process.env[name] = value` makes strings of both.
    fn environment_operands(&self, assignment: &AssignmentExpression<'a>, found: &mut dyn FnMut(Operand)) {
        let Some(member) = assignment.left.as_member_expression() else { return };
        if self.named_member(member.object()).is_some_and(|it| it.name == "env" && self.is_global(it.object, "process"))
        {
            if let MemberExpression::ComputedMemberExpression(it) = member {
                found(Operand::to(Target::String, it.expression.node_id()));
            }
            found(Operand::to(Target::String, assignment.right.node_id()));
        }
    }

    /// Imports come first, so only those at the top are looked at.
    fn imports_react(&self) -> bool {
        let imports = self.program.body.iter().map_while(|statement| match statement {
            Statement::ImportDeclaration(it) => Some(it.source.value.as_str()),
            _ => None,
        });
        imports.take(MAX_WIDTH).any(standard::is_react)
    }

    /// The value that `structuredClone` or `postMessage` copies.
    pub fn cloned(&self, call: &'a CallExpression<'a>) -> Option<Operand> {
        let (coercion, subject) = match self.last_name(&call.callee)? {
            "postMessage" if self.variable(&call.callee).is_none() => (Coercion::Posted, Some(call.callee.node_id())),
            "structuredClone" if self.builtin(&call.callee).is_some() => (Coercion::To(Target::Clone), None),
            _ => return None,
        };
        Some(Operand { node: argument(&call.arguments, 0)?.node_id(), coercion, subject })
    }

    /// The parts of a literal, so that a report can point at the one that is a symbol.
    fn parts_of(&self, whole: Operand, depth: usize, found: &mut dyn FnMut(Operand)) {
        let Some(depth) = depth.checked_sub(1) else { return };
        let mut part = |it: &Expression<'_>| self.parts_of(Operand { node: it.node_id(), ..whole }, depth, found);
        match self.kind(whole.node) {
            AstKind::ObjectExpression(it) => it.properties.iter().for_each(|property| match property {
                ObjectPropertyKind::ObjectProperty(it) if it.computed => {}
                ObjectPropertyKind::ObjectProperty(it) => part(&it.value),
                ObjectPropertyKind::SpreadProperty(it) => part(&it.argument),
            }),
            AstKind::ArrayExpression(it) => it.elements.iter().for_each(|element| match element {
                ArrayExpressionElement::SpreadElement(it) => part(&it.argument),
                item => item.as_expression().into_iter().for_each(&mut part),
            }),
            _ => found(whole),
        }
    }

    fn call_operands(&self, call: &'a CallExpression<'a>, found: &mut dyn FnMut(Operand)) {
        if let Some(message) = self.cloned(call) {
            return self.parts_of(message, MAX_HOPS, found);
        }
        self.function_operands(&call.callee, &call.arguments, false, found);
        let Some(NamedMember { object, name, .. }) = self.named_member(&call.callee) else { return };
        let of_receiver = match name {
            "join" => Some(Target::Items),
            "toString" if call.arguments.is_empty() => Some(Target::Items),
            "sort" | "toSorted" if call.arguments.is_empty() => Some(Target::Order),
            _ => standard::string_method(name).filter(|_| !call.optional).map(|(name, _)| Target::Method(name)),
        };
        of_receiver.into_iter().for_each(|target| found(Operand::to(target, object.node_id())));
        let converters = standard::converters(name);
        let of_global =
            converters.iter().find(|it| it.owner.starts_with(char::is_lowercase) && self.is_global(object, it.owner));
        let count = converters.iter().map(|it| it.targets.len()).max().unwrap_or(0);
        for (index, it) in call.arguments.iter().map_while(Argument::as_expression).take(count).enumerate() {
            found(match of_global.and_then(|it| it.targets.get(index)) {
                Some(&target) => Operand::to(target, it.node_id()),
                None => Operand {
                    node: it.node_id(),
                    coercion: Coercion::Argument(converters, index),
                    subject: Some(object.node_id()),
                },
            });
        }
    }

    fn function_operands(
        &self,
        callee: &Expression<'a>,
        arguments: &[Argument<'a>],
        is_new: bool,
        found: &mut dyn FnMut(Operand),
    ) {
        let Some(path) = arguments.first().and_then(|_| self.builtin(callee)) else { return };
        for (it, &target) in
            arguments.iter().map_while(Argument::as_expression).zip(standard::function_targets(path, is_new))
        {
            found(Operand::to(target, it.node_id()));
        }
    }

    /// The object whose string keys `operation` lists.
    pub fn listed(&self, operation: AstKind<'a>) -> Option<&'a Expression<'a>> {
        match operation {
            AstKind::ForInStatement(it) => Some(&it.right),
            AstKind::CallExpression(it) => argument(&it.arguments, 0).filter(|_| {
                matches!(self.builtin(&it.callee), Some("Object.keys" | "Object.values" | "Object.entries"))
            }),
            _ => None,
        }
    }
}
