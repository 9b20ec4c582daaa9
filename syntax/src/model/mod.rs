//! A program's nodes, names and variables.
//!
//! One walk lists the nodes and files each name under its spelling. Scopes are worked out later, one spelling at a
//! time, since few of a file's names are ever asked about. `tests/syntax/model.rs` holds the answers to those of
//! `oxc_semantic`, which resolves every name in advance.

mod declaration;
mod names;
mod nodes;
mod packed;
mod reference;
mod variables;

use std::cell::RefCell;

use oxc_ast::{AstKind, ast::*};
use oxc_ast_visit::Visit;
use oxc_syntax::node::NodeId;

use self::{
    names::{Class, Names},
    nodes::NodeList,
    variables::Variables,
};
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

    /// The identifiers that declare or use a variable or a type with this name, last first.
    #[inline]
    pub fn variable_names(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        self.names.find(name, Class::Variable)
    }

    /// The other identifiers and the strings that spell it, last first.
    #[inline]
    pub fn property_names(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        self.names.find(name, Class::Property)
    }

    /// Both of those.
    #[inline]
    pub fn spellings(&self, name: &str) -> impl Iterator<Item = NodeId> + use<'_, 'a> {
        self.variable_names(name).chain(self.property_names(name))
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

fn member_name<'a>(member: &TSEnumMember<'a>) -> Option<&'a str> {
    match &member.id {
        TSEnumMemberName::Identifier(it) => Some(it.name.as_str()),
        TSEnumMemberName::String(it) | TSEnumMemberName::ComputedString(it) => Some(it.value.as_str()),
        TSEnumMemberName::ComputedTemplateString(it) => it.single_quasi().map(|text| text.as_str()),
    }
}

/// A large tree has left the cache by the time that it is walked. The arena has later nodes at lower addresses.
#[inline(always)]
fn fetch_ahead(_node: &IdentifierReference<'_>) {
    // SAFETY: every x86-64 has the instruction, and it takes any address.
    #[cfg(target_arch = "x86_64")]
    unsafe {
        use std::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(std::ptr::from_ref(_node).wrapping_byte_sub(2048).cast());
    }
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
        if let AstKind::IdentifierReference(it) = kind {
            fetch_ahead(it);
        }
        if !is_leaf(kind) {
            self.nodes.open(node);
        }
        if let Some(name) = spelling(kind) {
            let is_variable = matches!(kind, AstKind::IdentifierReference(_) | AstKind::BindingIdentifier(_));
            self.names.add(name, if is_variable { Class::Variable } else { Class::Property }, node);
        }
        // Its name is the next node, and is also a variable inside the enum.
        if let Some(name) = kind.as_ts_enum_member().and_then(member_name) {
            self.names.add(name, Class::Variable, NodeId::from_usize(node.index() + 1));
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
