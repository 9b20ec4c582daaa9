//! A program's nodes, names and variables.
//!
//! One walk lists the nodes and files each name under its spelling. Scopes are worked out later, one spelling at a
//! time, since few of a file's names are ever asked about. `tests/syntax/model.rs` holds the answers to those of
//! `oxc_semantic`, which resolves every name in advance.

mod declaration;
mod names;
mod nodes;
mod reference;
mod variables;

use std::cell::RefCell;

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_ast_visit::Visit;
use oxc_syntax::node::NodeId;

use self::{names::Names, nodes::NodeList, variables::Variables};
pub use self::{nodes::Nodes, reference::Reference};

pub struct Model<'a> {
    pub nodes: Nodes<'a>,
    names: Names<'a>,
    keyed: Vec<NodeId>,
    variables: RefCell<Variables>,
}

impl<'a> Model<'a> {
    /// `tokens` sizes the tables.
    pub(crate) fn new(program: &'a Program<'a>, tokens: usize) -> Self {
        let mut walk =
            Walk { nodes: NodeList::new(tokens), names: Names::new(program.source_text, tokens), keyed: Vec::new() };
        walk.visit_program(program);
        Self {
            nodes: Nodes::new(program, walk.nodes),
            names: walk.names,
            keyed: walk.keyed,
            variables: RefCell::default(),
        }
    }

    /// The identifiers and strings that spell `name`, last first.
    #[inline]
    pub fn spellings(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        self.names.find(name)
    }

    /// Those of them that are no variables.
    #[inline]
    pub fn property_names(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        self.spellings(name).filter(|&it| {
            !self.nodes.is(it, AstType::IdentifierReference) && !self.nodes.is(it, AstType::BindingIdentifier)
        })
    }

    /// The members and accesses that have a computed key, and each `in`, in source order.
    pub fn keyed(&self) -> &[NodeId] {
        &self.keyed
    }
}

/// The text of an identifier or of a constant string.
#[inline(always)]
pub fn spelling<'a>(kind: AstKind<'a>) -> Option<&'a str> {
    match kind {
        AstKind::IdentifierReference(it) => Some(it.name.as_str()),
        AstKind::BindingIdentifier(it) => Some(it.name.as_str()),
        AstKind::IdentifierName(it) => Some(it.name.as_str()),
        AstKind::PrivateIdentifier(it) => Some(it.name.as_str()),
        AstKind::StringLiteral(it) => Some(it.value.as_str()),
        AstKind::TemplateLiteral(it) => it.single_quasi().map(|text| text.as_str()),
        _ => None,
    }
}

/// Whether [`Model::keyed`] lists the node.
#[inline(always)]
pub fn is_keyed(kind: AstKind<'_>) -> bool {
    match kind {
        AstKind::ComputedMemberExpression(_) => true,
        AstKind::BinaryExpression(it) => it.operator.is_in(),
        AstKind::ObjectProperty(it) => it.computed,
        AstKind::BindingProperty(it) => it.computed,
        AstKind::AssignmentTargetPropertyProperty(it) => it.computed,
        AstKind::MethodDefinition(it) => it.computed,
        AstKind::PropertyDefinition(it) => it.computed,
        AstKind::AccessorProperty(it) => it.computed,
        AstKind::TSPropertySignature(it) => it.computed,
        AstKind::TSMethodSignature(it) => it.computed,
        _ => false,
    }
}

/// The commonest of the nodes that never have children.
#[inline(always)]
fn is_leaf(kind: AstKind<'_>) -> bool {
    matches!(
        kind,
        AstKind::BindingIdentifier(_)
            | AstKind::BooleanLiteral(_)
            | AstKind::IdentifierName(_)
            | AstKind::IdentifierReference(_)
            | AstKind::NullLiteral(_)
            | AstKind::NumericLiteral(_)
            | AstKind::StringLiteral(_)
            | AstKind::ThisExpression(_)
    )
}

struct Walk<'a> {
    nodes: NodeList<'a>,
    names: Names<'a>,
    keyed: Vec<NodeId>,
}

// Inlining leaves only the code for the one kind of node at each place.
impl<'a> Visit<'a> for Walk<'a> {
    #[inline(always)]
    fn enter_node(&mut self, kind: AstKind<'a>) {
        let node = self.nodes.add(kind);
        if !is_leaf(kind) {
            self.nodes.open(node);
        }
        if let Some(name) = spelling(kind) {
            self.names.add(name, node);
        }
        if is_keyed(kind) {
            self.keyed.push(node);
        }
    }

    #[inline(always)]
    fn leave_node(&mut self, kind: AstKind<'a>) {
        if !is_leaf(kind) {
            self.nodes.close();
        }
    }
}
