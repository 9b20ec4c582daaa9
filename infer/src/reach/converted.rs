//! The names that a file's conversions to text are made of.
//!
//! Nearly every type leads to some other module. Only for these names is it worth looking there.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::node::NodeId;
use rustc_hash::FxHashSet;
use symlint_syntax::spelling;

use crate::{
    builtins::string_methods,
    tree::{NamedMember, Tree, argument, key_name},
};

/// How many members, calls and declarations may lie between an operand and a name.
const MAX_STEPS: usize = 6;
/// How many nodes of a type are searched for names.
const MAX_TYPE_NODES: usize = 40;

/// The variables, members, functions and types that an operand comes from, matched by name in any scope.
pub(super) fn converted_names(tree: Tree<'_>) -> FxHashSet<&str> {
    let mut trace = Trace { tree, names: FxHashSet::default(), pending: operands(tree) };
    for _ in 0..MAX_STEPS {
        std::mem::take(&mut trace.pending).into_iter().for_each(|it| trace.value(it));
    }
    trace.names
}

fn operands(tree: Tree<'_>) -> Vec<NodeId> {
    let mut operands = Vec::new();
    let types = [AstType::TemplateLiteral, AstType::BinaryExpression, AstType::ForInStatement];
    // "text" + a + b
    let is_text = |it: &Expression<'_>| {
        it.is_string_literal()
            || matches!(it, Expression::BinaryExpression(it) if it.left.is_string_literal() || it.right.is_string_literal())
    };
    for kind in types.into_iter().flat_map(|it| tree.nodes.of_type(it)) {
        match kind {
            AstKind::TemplateLiteral(it) => operands.extend(it.expressions.iter().map(Expression::node_id)),
            AstKind::ForInStatement(it) => operands.push(it.right.node_id()),
            AstKind::BinaryExpression(it)
                if it.operator == BinaryOperator::Addition && (is_text(&it.left) || it.right.is_string_literal()) =>
            {
                operands.extend([it.left.node_id(), it.right.node_id()]);
            }
            _ => {}
        }
    }
    let methods = string_methods().chain(["join", "sort", "toSorted"]).flat_map(|it| tree.members_named(it));
    operands.extend(methods.filter_map(NamedMember::of).map(|it| it.object.node_id()));
    let listers = ["entries", "keys", "stringify", "values"].into_iter().flat_map(|it| tree.members_named(it));
    operands.extend(listers.filter_map(|it| Some(argument(&tree.call_of(it.node_id())?.arguments, 0)?.node_id())));
    operands
}

struct Trace<'a> {
    tree: Tree<'a>,
    names: FxHashSet<&'a str>,
    pending: Vec<NodeId>,
}

impl<'a> Trace<'a> {
    fn follow<'e>(&mut self, values: impl IntoIterator<Item = &'e Expression<'a>>)
    where
        'a: 'e,
    {
        self.pending.extend(values.into_iter().map(Expression::node_id));
    }

    fn value(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.inner_at(node) {
            AstKind::IdentifierReference(it) => self.name(it.name.as_str()),
            AstKind::IdentifierName(it) => self.name(it.name.as_str()),
            kind if let Some(member) = NamedMember::of(kind) => {
                self.name(member.name);
                self.follow([member.object]);
            }
            AstKind::ComputedMemberExpression(it) => self.follow([&it.object]),
            AstKind::CallExpression(it) if it.is_require_call() => _ = self.names.insert("default"),
            AstKind::CallExpression(it) => self.follow([&it.callee]),
            AstKind::NewExpression(it) => self.follow([&it.callee]),
            AstKind::AwaitExpression(it) => self.follow([&it.argument]),
            AstKind::LogicalExpression(it) => self.follow([&it.left, &it.right]),
            AstKind::ConditionalExpression(it) => self.follow([&it.consequent, &it.alternate]),
            AstKind::ThisExpression(_) => {
                let class = tree.ancestors(node).find_map(|(kind, _)| kind.as_class()?.heritage.as_ref());
                self.follow(class.map(|it| &it.expression));
            }
            _ => {}
        }
    }

    fn name(&mut self, name: &'a str) {
        let tree = self.tree;
        if self.names.insert(name) {
            let others = tree.model.spellings(name).filter(|&it| !tree.nodes.is(it, AstType::IdentifierReference));
            others.for_each(|it| self.declaration(it));
        }
    }

    fn declaration(&mut self, name: NodeId) {
        let tree = self.tree;
        for parent in tree.nodes.ancestor_kinds(name).take(4) {
            let annotation = match parent {
                AstKind::BindingProperty(it) => {
                    self.names.extend(key_name(&it.key));
                    continue;
                }
                AstKind::ArrayPattern(_) | AstKind::AssignmentPattern(_) | AstKind::ObjectPattern(_) => continue,
                AstKind::VariableDeclarator(it) => {
                    let iterated = tree.parent(tree.nodes.parent_id(it.node_id())).as_for_of_statement();
                    self.follow(it.init.as_ref().or(iterated.map(|it| &it.right)));
                    &it.type_annotation
                }
                AstKind::FormalParameter(it) => {
                    // list.map((item) => …)
                    let function = tree.nodes.parent_id(tree.nodes.parent_id(it.node_id()));
                    self.follow(tree.parent(function).as_call_expression().map(|it| &it.callee));
                    &it.type_annotation
                }
                AstKind::PropertyDefinition(it) => {
                    self.follow(&it.value);
                    &it.type_annotation
                }
                AstKind::ImportSpecifier(it) => return self.names.extend([it.imported.name().as_str()]),
                AstKind::ImportDefaultSpecifier(_) => return self.names.extend(["default"]),
                AstKind::TSPropertySignature(it) => &it.type_annotation,
                AstKind::Function(it) => &it.return_type,
                AstKind::TSTypeAliasDeclaration(it) => return self.declared(it.type_annotation.node_id()),
                _ => return,
            };
            return annotation.iter().for_each(|it| self.declared(it.node_id()));
        }
    }

    fn declared(&mut self, declared: NodeId) {
        let tree = self.tree;
        let parts = tree.nodes.extent(declared).take(MAX_TYPE_NODES).map(NodeId::from_usize);
        let is_field = |it| tree.nodes.is(tree.nodes.parent_id(it), AstType::TSPropertySignature);
        self.pending.extend(parts.filter(|&it| spelling(tree.kind(it)).is_some() && !is_field(it)));
    }
}
