//! Whose `this` it is.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;
use oxc_syntax::node::NodeId;

use super::Tree;

/// What `this` stands for.
#[derive(Clone, Copy)]
pub(crate) enum Receiver<'a> {
    Instance(&'a Class<'a>),
    Statics(&'a Class<'a>),
    Literal(&'a ObjectExpression<'a>),
    Function(&'a Function<'a>),
    Program,
}

impl<'a> Receiver<'a> {
    pub fn of(tree: Tree<'a>, node: NodeId) -> Self {
        let member = |element: NodeId, is_static: bool| match tree.parent(tree.nodes.parent_id(element)) {
            AstKind::Class(class) if is_static => Self::Statics(class),
            AstKind::Class(class) => Self::Instance(class),
            _ => Self::Program,
        };
        for (kind, child) in tree.ancestors(node) {
            return match kind {
                AstKind::PropertyDefinition(it) if it.key.span() != child => member(it.node_id(), it.r#static),
                AstKind::AccessorProperty(it) if it.key.span() != child => member(it.node_id(), it.r#static),
                AstKind::StaticBlock(it) => member(it.node_id(), true),
                AstKind::Function(function) => match tree.parent(function.node_id()) {
                    AstKind::MethodDefinition(it) => member(it.node_id(), it.r#static),
                    AstKind::ObjectProperty(it) => {
                        tree.parent(it.node_id()).as_object_expression().map_or(Self::Function(function), Self::Literal)
                    }
                    _ => Self::Function(function),
                },
                _ => continue,
            };
        }
        Self::Program
    }

    pub fn id(self) -> NodeId {
        match self {
            Self::Instance(class) => class.node_id(),
            Self::Statics(class) => class.body.node_id(),
            Self::Literal(object) => object.node_id(),
            Self::Function(function) => function.node_id(),
            Self::Program => NodeId::ROOT,
        }
    }
}
