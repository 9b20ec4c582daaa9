//! One step at a time: where a type that has a symbol in it goes next.

use oxc_ast::{AstKind, ast::*};
use oxc_syntax::node::NodeId;

use super::{Holds, Spread, Step};
use crate::tree::{MAX_DEPTH, key_name};

impl<'a> Spread<'_, 'a> {
    fn add_type(&mut self, name: &BindingIdentifier<'a>, holds: Holds) {
        let tree = self.tree;
        self.add_declared(name, holds.owned());
        if self.is_in_namespace(tree.nodes.parent_id(name.node_id())) {
            let parents = tree.model.property_names(&name.name).map(|it| tree.nodes.parent_id(it));
            parents
                .filter(|&it| matches!(tree.kind(it), AstKind::TSQualifiedName(_)))
                .for_each(|it| self.add(it, holds.owned()));
        }
    }

    fn pass_to_generic(&mut self, arguments: &'a TSTypeParameterInstantiation<'a>, argument: NodeId, holds: Holds) {
        let tree = self.tree;
        let generic = tree.parent(arguments.node_id());
        let Some(index) = arguments.params.iter().take(MAX_DEPTH).position(|it| it.node_id() == argument) else {
            return;
        };
        // The name is the first child of a reference, a heritage clause, a call and a `new`.
        let name = tree.nodes.children(generic.node_id()).next().and_then(|it| tree.kind(it).as_identifier_reference());
        let declaration = name.and_then(|it| tree.binding_of(it)).map(|it| tree.declaration(it));
        let parameters = match declaration {
            Some(AstKind::TSInterfaceDeclaration(it)) => it.type_parameters.as_deref(),
            Some(AstKind::TSTypeAliasDeclaration(it)) => it.type_parameters.as_deref(),
            Some(AstKind::Class(it)) => it.type_parameters.as_deref(),
            _ => None,
        };
        if let Some((declaration, parameter)) = declaration.zip(parameters.and_then(|it| it.params.get(index))) {
            self.add_lender(generic.node_id(), declaration.node_id(), holds);
            return self.add_declared(&parameter.name, holds.borrowed());
        }
        let standard = name.filter(|_| declaration.is_none()).map_or("", |it| it.name.as_str());
        // It says only that something is an object.
        let is_any_object = matches!(&arguments.params[..], [TSType::TSTypeReference(key), TSType::TSUnknownKeyword(_) | TSType::TSAnyKeyword(_)] if tree.text(key.span) == "PropertyKey");
        if standard == "Record" && is_any_object {
            return self.add(generic.node_id(), Holds::SOME_SYMBOL_KEY);
        }
        holds
            .in_type(standard, index == 0, arguments.params.len() == 1)
            .into_iter()
            .for_each(|it| self.add(generic.node_id(), it));
    }

    pub fn pass_in_types(&mut self, node: NodeId, holds: Holds) {
        let tree = self.tree;
        let (at, is_first) = (tree.nodes.parent_id(node), tree.nodes.is_first_child(node));
        let parent = tree.kind(at);
        match parent {
            AstKind::TSTypeAliasDeclaration(_) | AstKind::TSInterfaceDeclaration(_) if self.give_back(at, holds) => {}
            AstKind::TSTypeAliasDeclaration(it) => self.add_type(&it.id, holds),
            AstKind::TSInterfaceDeclaration(it) => self.add_type(&it.id, holds),
            AstKind::TSImportEqualsDeclaration(it) => self.add_declared(&it.id, holds),
            AstKind::TSTypeParameter(it) => self.add_declared(&it.name, holds),
            AstKind::TSTypeParameterInstantiation(arguments) => self.pass_to_generic(arguments, node, holds),
            AstKind::TSPropertySignature(TSPropertySignature { key, .. })
            | AstKind::TSMethodSignature(TSMethodSignature { key, .. })
                if is_first =>
            {
                self.add(at, self.keys_from(key, holds));
            }
            AstKind::TSMethodSignature(it) => {
                let holds = if it.kind == TSMethodSignatureKind::Method { holds.returned() } else { holds };
                self.add(at, holds.behind(Step::named(key_name(&it.key))));
            }
            AstKind::TSPropertySignature(it) => self.add(at, holds.behind(Step::named(key_name(&it.key)))),
            AstKind::TSFunctionType(_) => self.add(at, holds.returned()),
            AstKind::TSIndexSignatureName(_) => {
                self.add(tree.nodes.parent_id(at), Holds::SYMBOL_KEYS.when(holds.is(Holds::SYMBOL)))
            }
            AstKind::TSMappedType(it) if it.constraint.node_id() == node => {
                self.add_declared(&it.key, holds);
                self.add(at, Holds::SYMBOL_KEYS.when(holds.is(Holds::SYMBOL)));
            }
            AstKind::TSTypeOperator(it) if it.operator == TSTypeOperatorOperator::Keyof => self.add(at, holds.key()),
            AstKind::TSIndexedAccessType(_) => self.add(at, holds.any_member().when(is_first)),
            AstKind::TSQualifiedName(it) => self.add(at, holds.member(&it.right.name)),
            AstKind::TSArrayType(_)
            | AstKind::TSIndexSignature(_)
            | AstKind::TSMappedType(_)
            | AstKind::TSTupleType(_) => self.add(at, holds.listed()),
            AstKind::TSAsExpression(_)
            | AstKind::TSInstantiationExpression(_)
            | AstKind::TSInterfaceBody(_)
            | AstKind::TSInterfaceHeritage(_)
            | AstKind::TSIntersectionType(_)
            | AstKind::TSNamedTupleMember(_)
            | AstKind::TSNonNullExpression(_)
            | AstKind::TSParenthesizedType(_)
            | AstKind::TSSatisfiesExpression(_)
            | AstKind::TSTypeAnnotation(_)
            | AstKind::TSTypeAssertion(_)
            | AstKind::TSTypeLiteral(_)
            | AstKind::TSTypeOperator(_)
            | AstKind::TSTypeQuery(_)
            | AstKind::TSTypeReference(_)
            | AstKind::TSUnionType(_) => self.add(at, holds),
            _ => {}
        }
    }
}
