//! The places where symbols come into a file.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::{Hint, Spread, words};
use crate::{
    eval::Evaluator,
    lower::Lowerer,
    resolve::Loader,
    tree::{NamedMember, key_name},
};

impl<'a> Spread<'a> {
    pub fn add_imports(&mut self, evaluator: &Evaluator<'a>) {
        let tree = self.tree;
        for statement in &tree.program.body {
            match statement {
                Statement::ImportDeclaration(it) if let Some(names) = &it.specifiers => {
                    for hint in evaluator.hints(&it.source.value, Loader::Import) {
                        for name in names {
                            match name {
                                ImportDeclarationSpecifier::ImportSpecifier(it) if hint.lists(&it.imported.name()) => {
                                    self.add_variable(self.tree.declared(&it.local))
                                }
                                ImportDeclarationSpecifier::ImportSpecifier(_) => {}
                                module => self.add_module_variable(tree.declared(module.local()), &hint),
                            }
                        }
                    }
                }
                Statement::TSImportEqualsDeclaration(it) => self.add_variable(self.tree.declared(&it.id)),
                _ => {}
            }
        }
        let made = tree.lookup("require", NodeId::ROOT).into_iter().flat_map(|it| tree.references(it));
        for call in
            evaluator.lowerer.tree.model.global_references("require").chain(made).filter_map(|it| tree.call_of(it))
        {
            for hint in
                tree.required(call).into_iter().flat_map(|specifier| evaluator.hints(specifier, Loader::Require))
            {
                // __importStar(require("…"))
                let wrapper = tree
                    .parent(call.node_id())
                    .as_call_expression()
                    .filter(|it| tree.last_name(&it.callee).is_some_and(|it| it.starts_with('_')));
                let module = wrapper.unwrap_or(call).node_id();
                match tree.consumer(module).0.as_variable_declarator().and_then(|it| it.id.get_binding_identifier()) {
                    Some(name) => self.add_module_variable(self.tree.declared(name), &hint),
                    None => self.add_module_use(module, &hint),
                }
            }
        }
    }

    fn add_module_variable(&mut self, module: SymbolId, hint: &Hint) {
        self.tree.model.references(module).for_each(|it| self.add_module_use(it.node, hint));
    }

    fn add_module_use(&mut self, module: NodeId, hint: &Hint) {
        let (consumer, _) = self.tree.consumer(module);
        let name = match consumer {
            AstKind::TSQualifiedName(it) => Some(it.right.name.as_str()),
            _ => NamedMember::of(consumer).map(|it| it.name),
        };
        match (name, consumer) {
            _ if hint.lists("default") => self.add(module),
            (Some(name), _) if hint.lists(name) => self.add(consumer.node_id()),
            (Some(_), _) => {}
            (_, AstKind::VariableDeclarator(VariableDeclarator { id: BindingPattern::ObjectPattern(pattern), .. })) => {
                let listed = pattern.properties.iter().filter(|it| key_name(&it.key).is_none_or(|it| hint.lists(it)));
                listed.for_each(|it| self.add_pattern(&it.value));
            }
            (_, AstKind::CallExpression(it)) if it.callee.node_id() == module => {}
            (_, AstKind::NewExpression(_) | AstKind::TSTypeReference(_)) => {}
            _ => self.add(module),
        }
    }

    pub fn add_sources(&mut self, lowerer: &Lowerer<'a>) {
        let tree = self.tree;

        lowerer.traps().for_each(|trap| self.add_parameter(tree.kind(trap), 1));
        for name in ["Symbol", "SymbolConstructor", "PropertyKey"] {
            lowerer.tree.model.global_references(name).for_each(|it| self.add(it));
        }
        // A shim or an alias often keeps the name.
        tree.lookup("Symbol", NodeId::ROOT).into_iter().for_each(|it| self.add_variable(it));
        if tree.is_typescript() {
            tree.nodes.ids_of(AstType::TSSymbolKeyword, NodeId::ROOT).for_each(|it| self.add(it));
            let operators = tree.nodes.of_type(AstType::TSTypeOperator).filter_map(AstKind::as_ts_type_operator);
            operators
                .filter(|it| matches!(it.type_annotation, TSType::TSAnyKeyword(_)))
                .for_each(|it| self.add(it.node_id()));
        } else {
            self.add_documented(lowerer);
        }
        for node in ["Symbol", "ownKeys", "getOwnPropertySymbols"].into_iter().flat_map(|it| tree.model.spellings(it)) {
            if let AstKind::IdentifierName(_) = tree.kind(node) {
                self.add_named_source(node);
            }
        }
        for node in
            tree.model.spellings("symbol").filter(|&it| !matches!(tree.kind(it), AstKind::IdentifierReference(_)))
        {
            self.add_tested(node);
        }
    }

    /// What a JSDoc comment gives a type with a symbol in it.
    fn add_documented(&mut self, lowerer: &Lowerer<'a>) {
        let tree = self.tree;
        let is_typed = |comment: &Comment| comment.is_jsdoc() && words::has_symbol_type(tree.text(comment.span));
        let typed: Vec<_> = tree.program.comments.iter().filter(|it| is_typed(it)).collect();
        let has_typedef = typed.iter().any(|it| tree.text(it.span).contains("@typedef"));
        let is_documented = |node| lowerer.documentation(node).is_some_and(|it| has_typedef || is_typed(it));
        if typed.is_empty() {
            return;
        }
        for node in tree.nodes.ids() {
            let kind = tree.kind(node);
            match kind {
                AstKind::VariableDeclarator(it) if is_documented(node) => self.add_pattern(&it.id),
                AstKind::PropertyDefinition(it) if is_documented(node) => self.add_name(key_name(&it.key)),
                AstKind::AssignmentExpression(it) if is_documented(node) => self.add_target(it.left.node_id()),
                AstKind::Function(_) | AstKind::ArrowFunctionExpression(_) if is_documented(node) => {
                    self.add_parameters(kind);
                    self.add_function(node);
                }
                _ => {}
            }
        }
    }

    /// `Reflect.ownKeys`, or `const { ownKeys } = Reflect`.
    fn add_named_source(&mut self, name: NodeId) {
        match self.tree.parent(name) {
            AstKind::BindingProperty(it) => self.add_pattern(&it.value),
            member => self.add(member.node_id()),
        }
    }

    /// The `x` of `typeof x === "symbol"`.
    fn add_tested(&mut self, literal: NodeId) {
        let sides = match self.tree.parent(literal) {
            AstKind::BinaryExpression(it) => [&it.left, &it.right],
            AstKind::SwitchCase(it) if let AstKind::SwitchStatement(switch) = self.tree.parent(it.node_id()) => {
                [&switch.discriminant; 2]
            }
            _ => return,
        };
        for side in sides {
            if let Expression::UnaryExpression(it) = side
                && let Some(variable) = self.tree.variable(&it.argument)
            {
                self.add_variable(variable);
            }
        }
    }
}
