//! The places where an expression is used as a key.

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::node::NodeId;
use symlint_infer::{
    Inference, Value,
    source::{Tree, argument},
};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operation {
    Read,
    /// `key in object` and its relatives.
    Test,
    Delete,
    Write,
    /// `object[key] += …`, which reads first.
    Update,
    /// In an object literal.
    Entry,
    ClassMember,
    /// In a type, where no code runs.
    TypeMember,
}

impl Operation {
    /// Whether it can only find what something else has stored.
    pub fn is_lookup(self) -> bool {
        matches!(self, Self::Read | Self::Test | Self::Delete)
    }
}

pub(crate) struct KeyUse<'a> {
    pub expression: &'a Expression<'a>,

    pub value: Value,
    pub operation: Operation,
    pub object: Option<&'a Expression<'a>>,
    /// The member, property, operator or call.
    pub holder: AstKind<'a>,
}

impl<'a> KeyUse<'a> {
    pub fn of(holder: AstKind<'a>, infer: &Inference<'a>) -> Option<Self> {
        let (expression, operation, object) = parts(holder, infer.tree)?;
        let value =
            if operation == Operation::TypeMember { infer.type_key(expression) } else { infer.value(expression) };
        Some(Self { expression, value, operation, object, holder })
    }

    pub fn span(&self) -> Span {
        self.expression.span()
    }

    pub fn node(&self) -> NodeId {
        self.expression.node_id()
    }
}

/// Methods of every object that take a key.
const OWN_TESTS: [&str; 2] = ["hasOwnProperty", "propertyIsEnumerable"];

type Parts<'a> = (&'a Expression<'a>, Operation, Option<&'a Expression<'a>>);

pub(crate) fn parts<'a>(holder: AstKind<'a>, tree: Tree<'a>) -> Option<Parts<'a>> {
    let in_class = |is_erased: bool| if is_erased { Operation::TypeMember } else { Operation::ClassMember };
    let (key, operation) = match holder {
        AstKind::ComputedMemberExpression(it) => {
            return Some((&it.expression, access(it.node_id(), tree), Some(&it.object)));
        }
        AstKind::BinaryExpression(it) if it.operator.is_in() => {
            return Some((&it.left, Operation::Test, Some(&it.right)));
        }
        AstKind::CallExpression(it) => return reflection(it, tree),
        AstKind::ObjectProperty(it) if it.computed => (&it.key, Operation::Entry),
        AstKind::BindingProperty(it) if it.computed => {
            (&it.key, if is_in_signature(it.node_id(), tree) { Operation::TypeMember } else { Operation::Read })
        }
        AstKind::AssignmentTargetPropertyProperty(it) if it.computed => (&it.name, Operation::Read),
        AstKind::MethodDefinition(it) if it.computed => (&it.key, in_class(it.value.body.is_none())),
        AstKind::PropertyDefinition(it) if it.computed => {
            (&it.key, in_class(it.declare || it.r#type.is_abstract() || tree.is_ambient(it.node_id())))
        }
        AstKind::AccessorProperty(it) if it.computed => (&it.key, in_class(it.r#type.is_abstract())),
        AstKind::TSPropertySignature(it) if it.computed => (&it.key, Operation::TypeMember),
        AstKind::TSMethodSignature(it) if it.computed => (&it.key, Operation::TypeMember),
        _ => return None,
    };
    Some((key.as_expression()?, operation, None))
}

/// Whether a pattern is a parameter of a function type, an overload or another function without a body.
fn is_in_signature(pattern: NodeId, tree: Tree<'_>) -> bool {
    let list = tree.ancestors(pattern).find(|(kind, _)| matches!(kind, AstKind::FormalParameters(_)));
    list.is_some_and(|(list, _)| match tree.parent(list.node_id()) {
        AstKind::Function(it) => it.body.is_none(),
        owner => !matches!(owner, AstKind::ArrowFunctionExpression(_)),
    })
}

fn access(member: NodeId, tree: Tree<'_>) -> Operation {
    match tree.consumer(member).0 {
        _ if tree.is_deleted(member) => Operation::Delete,
        _ if !tree.is_assigned(member) => Operation::Read,
        AstKind::AssignmentExpression(it) if !it.operator.is_assign() => Operation::Update,
        AstKind::UpdateExpression(_) => Operation::Update,
        _ => Operation::Write,
    }
}

fn reflection<'a>(call: &'a CallExpression<'a>, tree: Tree<'a>) -> Option<Parts<'a>> {
    let first = argument(&call.arguments, 0)?;
    let Some(second) = argument(&call.arguments, 1) else {
        let method = tree.named_member(&call.callee).filter(|it| OWN_TESTS.contains(&it.name))?;
        return Some((first, Operation::Test, Some(method.object)));
    };
    Some((second, reflected(tree.builtin(&call.callee)?)?, Some(first)))
}

/// What a standard function does with the key that is its second argument.
fn reflected(path: &str) -> Option<Operation> {
    Some(match path {
        "Reflect.get" | "Reflect.getOwnPropertyDescriptor" | "Object.getOwnPropertyDescriptor" => Operation::Read,
        "Reflect.has"
        | "Object.hasOwn"
        | "Object.prototype.hasOwnProperty.call"
        | "Object.prototype.propertyIsEnumerable.call" => Operation::Test,
        "Reflect.set" | "Reflect.defineProperty" | "Object.defineProperty" => Operation::Write,
        "Reflect.deleteProperty" => Operation::Delete,
        _ => return None,
    })
}

/// `kFoo`, `fooSymbol` and their like are no one's idea of a property name.
pub(crate) fn is_symbol_name(name: &str) -> bool {
    name.strip_prefix('k').is_some_and(|it| it.starts_with(char::is_uppercase))
        || ["Symbol", "Sym", "_SYMBOL"].iter().any(|suffix| name.len() > suffix.len() && name.ends_with(suffix))
}
