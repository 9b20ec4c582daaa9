//! Where in a file a symbol can get to.
//!
//! Evaluating every operand would cost several times the parse, and nearly none is a symbol. This pass goes the
//! other way: from the few places where symbols come in, through variables, members, calls and types, with no
//! regard for order or narrowing. Only what it reaches is worth evaluating.

use oxc_ast::{AstKind, ast::*};
use oxc_semantic::{NodeId, SymbolId};
use oxc_span::{GetSpan, Span};
use rustc_hash::FxHashSet;

use crate::{
    Inference,
    lower::Callable,
    resolve::Loader,
    tree::{NamedMember, Tree, argument_index, key_name},
    words,
};

/// Members are matched by name, in one scan of the file for each round.
const MAX_ROUNDS: usize = 4;

/// The nodes whose value may be a symbol, hold one or return one.
#[derive(Default)]
pub(crate) struct Reach {
    bits: Vec<u64>,
}

impl Reach {
    pub fn of(infer: &Inference<'_>) -> Self {
        let (reach, pending, variables, names, methods) = Default::default();
        let mut spread = Spread { tree: infer.tree, reach, pending, variables, names, methods };
        spread.add_imports(infer);
        if words::mentions_symbols(infer.tree.program.source_text) {
            spread.add_sources(infer);
        }
        spread.drain();
        let mut matched = 0;
        for _ in 0..MAX_ROUNDS {
            let known = spread.names.len() + spread.methods.len();
            if known == std::mem::replace(&mut matched, known) {
                break;
            }
            spread.match_names();
            spread.drain();
        }
        spread.reach
    }

    pub fn includes(&self, node: NodeId) -> bool {
        self.bits.get(node.index() / 64).is_some_and(|word| word >> (node.index() % 64) & 1 == 1)
    }
}

struct Spread<'a> {
    tree: Tree<'a>,
    reach: Reach,
    pending: Vec<NodeId>,
    variables: FxHashSet<SymbolId>,
    /// Members that have been given a symbol.
    names: FxHashSet<&'a str>,
    /// Methods that have been passed one, with the position.
    methods: FxHashSet<(&'a str, usize)>,
}

impl<'a> Spread<'a> {
    fn add_imports(&mut self, infer: &Inference<'a>) {
        let tree = self.tree;
        let is_source = |specifier: &str, loader| infer.evaluator.may_export_symbols(specifier, loader);
        for statement in &tree.program.body {
            match statement {
                Statement::ImportDeclaration(it) if let Some(names) = &it.specifiers => {
                    if is_source(&it.source.value, Loader::Import) {
                        names.iter().for_each(|name| self.add_variable(name.local().symbol_id()));
                    }
                }
                Statement::TSImportEqualsDeclaration(it) => self.add_variable(it.id.symbol_id()),
                _ => {}
            }
        }
        let made = tree.scoping.get_root_binding("require".into()).into_iter().flat_map(|it| tree.references(it));
        for call in infer.evaluator.lowerer.global_references("require").chain(made).filter_map(|it| tree.call_of(it)) {
            if tree.required(call).is_some_and(|specifier| is_source(specifier, Loader::Require)) {
                self.add(call.node_id());
            }
        }
    }

    fn add_sources(&mut self, infer: &Inference<'a>) {
        let (tree, lowerer) = (self.tree, &infer.evaluator.lowerer);
        let is_typed = |comment: &Comment| comment.is_jsdoc() && words::has_symbol_type(tree.text(comment.span));
        let typed: Vec<_> = tree.program.comments.iter().filter(|it| !tree.is_typescript() && is_typed(it)).collect();
        let has_typedef = typed.iter().any(|it| tree.text(it.span).contains("@typedef"));
        let is_documented =
            |node| !typed.is_empty() && lowerer.documentation(node).is_some_and(|it| has_typedef || is_typed(it));
        lowerer.traps().for_each(|trap| self.add_parameter(tree.kind(trap), 1));
        for (node, kind) in tree.nodes.iter_enumerated().map(|(id, node)| (id, node.kind())) {
            match kind {
                AstKind::TSSymbolKeyword(_) => self.add(node),
                AstKind::TSTypeOperator(it) if matches!(it.type_annotation, TSType::TSAnyKeyword(_)) => self.add(node),
                AstKind::IdentifierReference(it) if words::is_source_name(&it.name) => self.add(node),
                AstKind::IdentifierName(it) if words::is_source_name(&it.name) => self.add_named_source(node),
                AstKind::StringLiteral(it) if it.value == "symbol" => self.add_tested(node),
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

    fn match_names(&mut self) {
        let tree = self.tree;
        let methods: FxHashSet<_> = self.methods.iter().map(|(name, _)| *name).collect();
        for kind in tree.nodes.iter().map(|node| node.kind()) {
            let (name, function) = match kind {
                AstKind::MethodDefinition(it) => (key_name(&it.key), it.value.node_id()),
                AstKind::ObjectProperty(it) => (key_name(&it.key), it.value.node_id()),
                AstKind::PropertyDefinition(it) if let Some(value) = &it.value => (key_name(&it.key), value.node_id()),
                AstKind::AssignmentExpression(it) if it.right.is_function() => {
                    (NamedMember::of(tree.kind(it.left.node_id())).map(|it| it.name), it.right.node_id())
                }
                AstKind::BindingProperty(it) if key_name(&it.key).is_some_and(|it| self.names.contains(it)) => {
                    self.add_pattern(&it.value);
                    continue;
                }
                _ => {
                    if NamedMember::of(kind).is_some_and(|it| self.names.contains(it.name)) {
                        self.add(kind.node_id());
                    }
                    continue;
                }
            };
            let Some((name, callable)) = name.filter(|it| methods.contains(it)).zip(Callable::of(tree.kind(function)))
            else {
                continue;
            };
            for (index, parameter) in callable.parameters.items.iter().enumerate() {
                if self.methods.contains(&(name, index)) {
                    self.add_pattern(&parameter.pattern);
                }
            }
        }
    }

    fn add(&mut self, node: NodeId) {
        if self.reach.bits.is_empty() {
            self.reach.bits = vec![0; self.tree.nodes.len().div_ceil(64)];
        }
        if !self.reach.includes(node) {
            self.reach.bits[node.index() / 64] |= 1 << (node.index() % 64);
            self.pending.push(node);
        }
    }

    fn add_variable(&mut self, variable: SymbolId) {
        if self.variables.insert(variable) {
            let scoping = self.tree.scoping;
            scoping.get_resolved_references(variable).for_each(|it| self.add(it.node_id()));
        }
    }

    fn add_pattern(&mut self, pattern: &BindingPattern<'_>) {
        pattern.all_binding_identifiers(&mut |name| {
            name.symbol_id.get().into_iter().for_each(|it| self.add_variable(it));
            true
        });
    }

    fn add_parameter(&mut self, function: AstKind<'a>, index: usize) {
        if let Some(parameter) = Callable::of(function).and_then(|it| it.parameters.items.get(index)) {
            self.add_pattern(&parameter.pattern);
        }
    }

    fn add_parameters(&mut self, function: AstKind<'a>) {
        Callable::of(function).iter().flat_map(|it| &it.parameters.items).for_each(|it| self.add_pattern(&it.pattern));
    }

    fn add_function(&mut self, node: NodeId) {
        let name = self.tree.kind(node).as_function().and_then(|it| it.id.as_ref()?.symbol_id.get());
        name.into_iter().for_each(|it| self.add_variable(it));
        self.add(node);
    }

    /// Something that is assigned or added to.
    fn add_target(&mut self, target: NodeId) {
        let mut kind = self.tree.unwrap(self.tree.kind(target));
        self.names.extend(NamedMember::of(kind).map(|it| it.name));
        while let Some(member) = NamedMember::of(kind) {
            kind = self.tree.inner(member.object);
        }
        match kind {
            AstKind::IdentifierReference(it) => {
                self.tree.binding_of(it).into_iter().for_each(|it| self.add_variable(it))
            }
            AstKind::VariableDeclaration(it) => it.declarations.iter().for_each(|it| self.add_pattern(&it.id)),
            AstKind::ArrayAssignmentTarget(_) | AstKind::ObjectAssignmentTarget(_) => {
                let inside = (target.index() + 1..self.tree.nodes.len()).map(NodeId::from_usize);
                let tree = self.tree;
                for node in inside.take(100).take_while(|&it| tree.span(it).end <= kind.span().end) {
                    let name = tree.kind(node).as_identifier_reference().and_then(|it| tree.binding_of(it));
                    name.into_iter().for_each(|it| self.add_variable(it));
                }
            }
            _ => {}
        }
    }

    fn drain(&mut self) {
        while let Some(node) = self.pending.pop() {
            self.pass_on(node);
        }
    }

    fn pass_on(&mut self, node: NodeId) {
        let (parent, span) = (self.tree.parent(node), self.tree.span(node));
        match parent {
            AstKind::ComputedMemberExpression(it) if it.expression.span() == span => {}
            AstKind::ConditionalExpression(it) if it.test.span() == span => {}
            AstKind::CallExpression(it) => self.pass_in_call(parent, &it.callee, &it.arguments, span),
            AstKind::NewExpression(it) => self.pass_in_call(parent, &it.callee, &it.arguments, span),
            AstKind::VariableDeclarator(it) => self.add_pattern(&it.id),
            AstKind::AssignmentPattern(it) => self.add_pattern(&it.left),
            AstKind::FormalParameter(it) => {
                self.names.extend(
                    it.pattern.get_binding_identifier().filter(|_| it.has_modifier()).map(|it| it.name.as_str()),
                );
                self.add_pattern(&it.pattern);
            }
            AstKind::FormalParameterRest(it) => self.add_pattern(&it.rest.argument),
            AstKind::AssignmentExpression(it) if it.right.span() == span => {
                self.add_target(it.left.node_id());
                self.add(it.node_id());
            }
            AstKind::ForOfStatement(it) if it.right.span() == span => self.add_target(it.left.node_id()),
            AstKind::ReturnStatement(_) => self.add_function(self.tree.owner(node)),
            AstKind::Function(_) | AstKind::ArrowFunctionExpression(_) => self.add_function(parent.node_id()),
            AstKind::MethodDefinition(it) if it.key.span() != span => self.names.extend(key_name(&it.key)),
            AstKind::PropertyDefinition(it) if it.key.span() != span => self.names.extend(key_name(&it.key)),
            // The object is no more than an iterable or the like.
            AstKind::ObjectProperty(it)
                if it.key.span() == span
                    && it.computed
                    && self.tree.text(span).starts_with("Symbol.")
                    && !it.key.as_expression().is_some_and(Expression::is_call_expression) => {}
            AstKind::ObjectProperty(it) => {
                self.names.extend(key_name(&it.key).filter(|_| self.is_read_through_this(it)));
                self.add(it.node_id());
            }
            AstKind::TSTypeAliasDeclaration(it) => self.add_variable(it.id.symbol_id()),
            AstKind::TSInterfaceDeclaration(it) => self.add_variable(it.id.symbol_id()),
            AstKind::TSTypeParameter(it) => it.name.symbol_id.get().into_iter().for_each(|it| self.add_variable(it)),
            AstKind::TSModuleBlock(_) | AstKind::TSConditionalType(_) => {}
            AstKind::ArrayExpression(_)
            | AstKind::AwaitExpression(_)
            | AstKind::ChainExpression(_)
            | AstKind::ComputedMemberExpression(_)
            | AstKind::ConditionalExpression(_)
            | AstKind::LogicalExpression(_)
            | AstKind::ObjectExpression(_)
            | AstKind::PrivateFieldExpression(_)
            | AstKind::SequenceExpression(_)
            | AstKind::SpreadElement(_)
            | AstKind::StaticMemberExpression(_) => self.add(parent.node_id()),
            _ if is_typescript_syntax(parent) => self.add(parent.node_id()),
            _ => {}
        }
    }

    fn is_read_through_this(&self, property: &ObjectProperty<'a>) -> bool {
        let literal = self.tree.parent(property.node_id()).as_object_expression();
        let mut others =
            literal.iter().flat_map(|it| &it.properties).take(50).filter_map(ObjectPropertyKind::as_property);
        !property.value.is_function() && others.any(|it| matches!(it.value, Expression::FunctionExpression(_)))
    }

    fn pass_in_call(
        &mut self,
        call: AstKind<'a>,
        callee: &'a Expression<'a>,
        arguments: &'a [Argument<'a>],
        from: Span,
    ) {
        let tree = self.tree;
        let method = tree.named_member(callee);
        let is_callee = callee.span() == from;
        let is_standard = !is_callee && tree.builtin(callee).is_some();
        let index = argument_index(arguments, from).filter(|_| !is_callee);
        let function =
            tree.variable(callee).map(|it| tree.initialiser(it).map_or(tree.declaration(it), |init| tree.inner(init)));
        let function = function.unwrap_or_else(|| tree.inner(callee));
        let is_local = Callable::of(function).is_some() || matches!(function, AstKind::Class(_));
        let is_collection = method.is_some_and(|it| matches!(it.name, "concat" | "map"));
        if index.is_none()
            || is_standard
            || is_local
            || is_collection
            || tree.last_name(callee).is_some_and(|it| it.starts_with('_'))
        {
            self.add(call.node_id());
        }
        if (is_callee && method.is_some()) || is_standard {
            for callback in arguments.iter().take(2).filter_map(Argument::as_expression) {
                let named = tree
                    .variable(callback)
                    .map(|it| tree.initialiser(it).map_or(tree.declaration(it), |init| tree.inner(init)));
                self.add_parameters(named.unwrap_or_else(|| tree.inner(callback)));
            }
        }
        match (method, index) {
            (Some(NamedMember { name: "push" | "unshift" | "add" | "set", object, .. }), _) if !is_callee => {
                self.add_target(object.node_id())
            }
            (Some(NamedMember { name: "assign" | "defineProperty", .. }), Some(1..)) => {
                self.add_target(arguments[0].node_id())
            }
            _ => {}
        }
        match (method, function, index) {
            (Some(method), _, Some(index)) => _ = self.methods.insert((method.name, index)),
            (_, AstKind::Class(_), Some(index)) => _ = self.methods.insert(("constructor", index)),
            (.., Some(index)) => self.add_parameter(function, index),
            _ => {}
        }
    }
}

/// Types, their parts, and the expressions that only attach one.
fn is_typescript_syntax(kind: AstKind<'_>) -> bool {
    kind.is_type()
        || matches!(
            kind,
            AstKind::TSArrayType(_)
                | AstKind::TSAsExpression(_)
                | AstKind::TSFunctionType(_)
                | AstKind::TSIndexSignature(_)
                | AstKind::TSIndexSignatureName(_)
                | AstKind::TSIndexedAccessType(_)
                | AstKind::TSInstantiationExpression(_)
                | AstKind::TSInterfaceBody(_)
                | AstKind::TSInterfaceHeritage(_)
                | AstKind::TSMappedType(_)
                | AstKind::TSMethodSignature(_)
                | AstKind::TSNamedTupleMember(_)
                | AstKind::TSNonNullExpression(_)
                | AstKind::TSPropertySignature(_)
                | AstKind::TSQualifiedName(_)
                | AstKind::TSSatisfiesExpression(_)
                | AstKind::TSTupleType(_)
                | AstKind::TSTypeAnnotation(_)
                | AstKind::TSTypeAssertion(_)
                | AstKind::TSTypeOperator(_)
                | AstKind::TSTypeParameterInstantiation(_)
                | AstKind::TSTypeQuery(_)
        )
}
