//! The calls of `Reflect.ownKeys` that the code around them shows to list no symbol.

use oxc_ast::{AstKind, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use crate::{lower::Lowerer, model::*, source::argument};

impl<'a> Lowerer<'a> {
    /// The type of what `call` lists, if it is one of those.
    pub fn asserted_keys(&self, call: &CallExpression<'a>) -> Option<TermRef> {
        let tree = self.tree;
        let object = argument(&call.arguments, 0).filter(|_| tree.builtin(&call.callee) == Some("Reflect.ownKeys"))?;
        let has_only_names = self.is_fresh_and_standard(object)
            || tree.variable(object).is_some_and(|it| self.is_classified(it, call.node_id()));
        if has_only_names { Some(Term::array(Term::known(Value::String(None)))) } else { self.cast_of(call.node_id()) }
    }

    /// The cast of the list, or of what its methods make of it: `Reflect.ownKeys(row).sort() as string[]`.
    fn cast_of(&self, list: NodeId) -> Option<TermRef> {
        let tree = self.tree;
        let reordered = |&node: &NodeId| {
            let method = tree.parent(node).as_static_member_expression()?;
            let keeps_items = matches!(&*method.property.name, "filter" | "reverse" | "slice" | "sort" | "toSorted");
            Some(tree.call_of(method.node_id()).filter(|_| keeps_items)?.node_id())
        };
        std::iter::successors(Some(list), reordered).take(4).find_map(|node| match tree.kind(tree.outer(node)) {
            AstKind::TSAsExpression(it) => Some(self.declared_type(&it.type_annotation)),
            AstKind::TSTypeAssertion(it) => Some(self.declared_type(&it.type_annotation)),
            _ => self.documented_cast(node),
        })
    }

    /// Nothing has had the chance to give it a symbol.
    fn is_fresh_and_standard(&self, object: &Expression<'_>) -> bool {
        match self.tree.inner(object) {
            AstKind::NewExpression(it) => self
                .tree
                .last_name(&it.callee)
                .is_some_and(|name| makes_no_own_symbols(name) && self.tree.is_global(&it.callee, name)),
            made => matches!(
                made,
                AstKind::ArrayExpression(_)
                    | AstKind::ArrowFunctionExpression(_)
                    | AstKind::Function(_)
                    | AstKind::RegExpLiteral(_)
            ),
        }
    }

    /// In a case of `switch (kindOf(value))` the code knows more of the value than inference does.
    fn is_classified(&self, variable: SymbolId, place: NodeId) -> bool {
        let tree = self.tree;
        let classifies = |discriminant: &Expression<'_>| {
            let call =
                tree.definition(discriminant).as_call_expression().filter(|it| tree.builtin(&it.callee).is_none());
            call.and_then(|it| tree.variable(argument(&it.arguments, 0)?)) == Some(variable)
        };
        tree.ancestors(place)
            .any(|(kind, _)| matches!(kind, AstKind::SwitchStatement(it) if classifies(&it.discriminant)))
    }
}

/// The standard classes that keep their state in internal slots.
fn makes_no_own_symbols(class: &str) -> bool {
    class.ends_with("Array")
        || matches!(class, "ArrayBuffer" | "DataView" | "Date" | "Map" | "RegExp" | "Set" | "String")
}
