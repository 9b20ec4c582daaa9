//! The places where symbols come into a file.

use oxc_ast::{AstKind, ast::*};
use oxc_semantic::{NodeId, SymbolId};

use super::{
    Hint, Spread,
    words::{self, Mentions},
};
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
                                    self.add_variable(it.local.symbol_id())
                                }
                                ImportDeclarationSpecifier::ImportSpecifier(_) => {}
                                module => self.add_module_variable(module.local().symbol_id(), &hint),
                            }
                        }
                    }
                }
                Statement::TSImportEqualsDeclaration(it) => self.add_variable(it.id.symbol_id()),
                _ => {}
            }
        }
        let made = tree.scoping.get_root_binding("require".into()).into_iter().flat_map(|it| tree.references(it));
        for call in evaluator.lowerer.global_references("require").chain(made).filter_map(|it| tree.call_of(it)) {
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
                    Some(name) => self.add_module_variable(name.symbol_id(), &hint),
                    None => self.add_module_use(module, &hint),
                }
            }
        }
    }

    fn add_module_variable(&mut self, module: SymbolId, hint: &Hint) {
        let scoping = self.tree.scoping;
        scoping.get_resolved_references(module).for_each(|it| self.add_module_use(it.node_id(), hint));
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
        let (tree, text) = (self.tree, self.tree.program.source_text);

        lowerer.traps().for_each(|trap| self.add_parameter(tree.kind(trap), 1));
        for name in ["Symbol", "SymbolConstructor", "PropertyKey"] {
            lowerer.global_references(name).for_each(|it| self.add(it));
        }
        // A shim or an alias often keeps the name.
        tree.scoping.get_root_binding("Symbol".into()).into_iter().for_each(|it| self.add_variable(it));
        let words = Mentions::of(text);
        let has_comments = !tree.is_typescript() && (words.documented || words.type_name);
        let is_typed = |comment: &Comment| comment.is_jsdoc() && words::has_symbol_type(tree.text(comment.span));
        let typed: Vec<_> = tree.program.comments.iter().filter(|it| has_comments && is_typed(it)).collect();
        let has_typedef = typed.iter().any(|it| tree.text(it.span).contains("@typedef"));
        let is_documented =
            |node| !typed.is_empty() && lowerer.documentation(node).is_some_and(|it| has_typedef || is_typed(it));
        if !(words.member || words.string || (words.type_name && tree.is_typescript())) && typed.is_empty() {
            return;
        }
        for (node, kind) in tree.nodes.iter_enumerated().map(|(id, node)| (id, node.kind())) {
            match kind {
                AstKind::TSSymbolKeyword(_) => self.add(node),
                AstKind::TSTypeOperator(it) if matches!(it.type_annotation, TSType::TSAnyKeyword(_)) => self.add(node),
                AstKind::IdentifierName(it)
                    if words.member && matches!(it.name.as_str(), "Symbol" | "ownKeys" | "getOwnPropertySymbols") =>
                {
                    self.add_named_source(node)
                }
                AstKind::StringLiteral(it) if words.string && it.value == "symbol" => self.add_tested(node),
                AstKind::VariableDeclarator(it) if is_documented(node) => self.add_pattern(&it.id),
                AstKind::PropertyDefinition(it) if is_documented(node) => self.names.extend(key_name(&it.key)),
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
