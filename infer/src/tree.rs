//! Questions about the syntax tree that need no evaluation.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};
use symlint_syntax::{Model, Nodes, spelling};

use crate::lower::Ending;

/// How far a search climbs or descends before it gives up.
pub(crate) const MAX_DEPTH: usize = 200;

/// A file's nodes and scopes.
#[derive(Clone, Copy)]
pub struct Tree<'a> {
    pub nodes: &'a Nodes<'a>,
    pub model: &'a Model<'a>,
    pub program: &'a Program<'a>,
    /// Part of a component, whose template can read and assign the top-level bindings.
    pub embedded: bool,
}

/// `object.name` or `object["name"]`.
#[derive(Clone, Copy)]
pub struct NamedMember<'a> {
    pub object: &'a Expression<'a>,
    pub name: &'a str,
    pub name_span: Span,
}

impl<'a> NamedMember<'a> {
    pub fn of(kind: AstKind<'a>) -> Option<Self> {
        let (object, name, name_span) = match kind {
            AstKind::StaticMemberExpression(it) => (&it.object, it.property.name.as_str(), it.property.span),
            AstKind::PrivateFieldExpression(it) => (&it.object, it.field.name.as_str(), it.field.span),
            AstKind::ComputedMemberExpression(it) => {
                (&it.object, string_literal(&it.expression)?, it.expression.span())
            }
            _ => return None,
        };
        Some(Self { object, name, name_span })
    }
}

pub fn string_literal<'a>(expression: &Expression<'a>) -> Option<&'a str> {
    match expression {
        Expression::StringLiteral(literal) if !literal.lone_surrogates => Some(literal.value.as_str()),
        Expression::TemplateLiteral(template) => template.single_quasi().map(|text| text.as_str()),
        _ => None,
    }
}

/// The name of a member that is written as an identifier, a private name or a string.
pub fn key_name<'a>(key: &PropertyKey<'a>) -> Option<&'a str> {
    match key {
        PropertyKey::StaticIdentifier(name) => Some(name.name.as_str()),
        PropertyKey::PrivateIdentifier(name) => Some(name.name.as_str()),
        _ => string_literal(key.as_expression()?),
    }
}

/// Argument `index`, unless a spread hides which one that is.
pub fn argument<'a>(arguments: &'a [Argument<'a>], index: usize) -> Option<&'a Expression<'a>> {
    let argument = arguments.get(index)?.as_expression()?;
    (!arguments[..index].iter().any(Argument::is_spread)).then_some(argument)
}

/// Which argument `node` is, unless a spread comes before it.
pub fn argument_index(arguments: &[Argument<'_>], node: Span) -> Option<usize> {
    arguments.iter().take(MAX_DEPTH).take_while(|it| !it.is_spread()).position(|it| it.span() == node)
}

/// The one of `parts`, which are in source order, that contains `inner`.
pub(crate) fn part_at<T>(parts: &[T], inner: Span, span: impl Fn(&T) -> Span) -> Option<&T> {
    parts.get(parts.partition_point(|it| span(it).end < inner.end)).filter(|it| span(it).contains_inclusive(inner))
}

pub fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '_' | '$')
}

pub fn is_function(kind: AstKind<'_>) -> bool {
    matches!(kind, AstKind::Function(_) | AstKind::ArrowFunctionExpression(_))
}

pub fn is_loop(kind: AstKind<'_>) -> bool {
    kind.is_iteration_statement()
}

/// Code that runs later than the code around it, if at all.
pub(crate) fn is_deferred(parent: AstKind<'_>, child: Span) -> bool {
    match parent {
        AstKind::PropertyDefinition(it) => it.key.span() != child,
        AstKind::AccessorProperty(it) => it.key.span() != child,
        _ => is_function(parent),
    }
}

/// Whether `parent` decides if its part `child` runs.
pub fn is_branch(parent: AstKind<'_>, child: Span) -> bool {
    match parent {
        AstKind::IfStatement(it) => it.test.span() != child,
        AstKind::ConditionalExpression(it) => it.test.span() != child,
        AstKind::LogicalExpression(it) => it.left.span() != child,
        AstKind::SwitchCase(_) | AstKind::TryStatement(_) => true,
        _ => is_loop(parent),
    }
}

impl<'a> Tree<'a> {
    pub(crate) fn new(model: &'a Model<'a>, embedded: bool) -> Self {
        Self { nodes: &model.nodes, model, program: model.nodes.program, embedded }
    }

    pub fn text(&self, span: Span) -> &'a str {
        span.source_text(self.program.source_text)
    }

    pub fn is_typescript(&self) -> bool {
        self.program.source_type.is_typescript()
    }

    pub fn kind(&self, node: NodeId) -> AstKind<'a> {
        self.nodes.kind(node)
    }

    pub fn parent(&self, node: NodeId) -> AstKind<'a> {
        self.nodes.parent_kind(node)
    }

    pub fn span(&self, node: NodeId) -> Span {
        self.kind(node).span()
    }

    /// The nearest ancestors, each with the span of the child that leads to `node`.
    pub fn ancestors(&self, node: NodeId) -> impl Iterator<Item = (AstKind<'a>, Span)> + use<'a> {
        let mut child = self.span(node);
        let kinds = self.nodes.ancestor_kinds(node).take(MAX_DEPTH);
        kinds.map(move |kind| (kind, std::mem::replace(&mut child, kind.span())))
    }

    /// An expression without its casts, its `?.` wrapper and a compiler's `(0, …)`.
    pub fn inner(&self, expression: &Expression<'_>) -> AstKind<'a> {
        self.inner_at(expression.node_id())
    }

    pub fn inner_at(&self, node: NodeId) -> AstKind<'a> {
        self.unwrap(self.kind(node))
    }

    pub fn unwrap(&self, mut kind: AstKind<'a>) -> AstKind<'a> {
        loop {
            kind = self.kind(match kind {
                AstKind::TSAsExpression(it) => it.expression.node_id(),
                AstKind::TSSatisfiesExpression(it) => it.expression.node_id(),
                AstKind::TSTypeAssertion(it) => it.expression.node_id(),
                AstKind::TSNonNullExpression(it) => it.expression.node_id(),
                AstKind::TSInstantiationExpression(it) => it.expression.node_id(),
                AstKind::ChainExpression(it) => it.expression.node_id(),
                AstKind::SequenceExpression(it) => match &it.expressions[..] {
                    [Expression::NumericLiteral(_), last] => last.node_id(),
                    _ => return kind,
                },
                _ => return kind,
            });
        }
    }

    /// The reverse of [`Self::inner`]: the outermost wrapper around `node`.
    pub fn outer(&self, mut node: NodeId) -> NodeId {
        loop {
            match self.parent(node) {
                AstKind::TSAsExpression(_)
                | AstKind::TSSatisfiesExpression(_)
                | AstKind::TSTypeAssertion(_)
                | AstKind::TSNonNullExpression(_)
                | AstKind::TSInstantiationExpression(_)
                | AstKind::ChainExpression(_) => {}
                AstKind::SequenceExpression(it) if matches!(&it.expressions[..], [Expression::NumericLiteral(_), last] if last.node_id() == node) =>
                    {}
                _ => return node,
            }
            node = self.nodes.parent_id(node);
        }
    }

    /// What uses the value of `node`, and the span by which it knows it.
    pub fn consumer(&self, node: NodeId) -> (AstKind<'a>, Span) {
        let outer = self.outer(node);
        (self.parent(outer), self.span(outer))
    }

    pub fn named_member(&self, expression: &Expression<'_>) -> Option<NamedMember<'a>> {
        NamedMember::of(self.inner(expression))
    }

    /// The name of an identifier, or the last name of a member.
    pub fn last_name(&self, expression: &Expression<'_>) -> Option<&'a str> {
        match self.inner(expression) {
            AstKind::IdentifierReference(it) => Some(it.name.as_str()),
            other => Some(NamedMember::of(other)?.name),
        }
    }

    pub fn binding_of(&self, reference: &IdentifierReference<'_>) -> Option<SymbolId> {
        self.model.variable_at(reference.node_id())
    }

    /// The variable that a name in this file declares.
    pub fn declared(&self, name: &BindingIdentifier<'_>) -> SymbolId {
        self.model.variable_at(name.node_id()).expect("every binding declares a variable")
    }

    /// Each `object.name` and `object["name"]`, last first.
    pub fn members_named(&self, name: &str) -> impl Iterator<Item = AstKind<'a>> + use<'a> {
        let nodes = self.nodes;
        let keys = self.model.property_names(name).filter(|&it| !nodes.is_first_child(it));
        keys.map(|it| nodes.parent_kind(it)).filter(AstKind::is_member_expression_kind)
    }

    /// The value of the member that `name` declares, or that it assigns on an object that `is_wanted`.
    pub(crate) fn member_value(&self, name: NodeId, is_wanted: impl Fn(&Expression<'a>) -> bool) -> Option<NodeId> {
        Some(match self.parent(name) {
            AstKind::MethodDefinition(it) => it.value.node_id(),
            AstKind::ObjectProperty(it) => it.value.node_id(),
            AstKind::PropertyDefinition(it) => it.value.as_ref()?.node_id(),
            member if !self.nodes.is_first_child(name) => {
                let object = NamedMember::of(member)?.object;
                self.assigned_value(member.node_id()).filter(|_| is_wanted(object))?.node_id()
            }
            _ => return None,
        })
    }

    /// The variable that an expression names.
    pub fn variable(&self, expression: &Expression<'_>) -> Option<SymbolId> {
        self.binding_of(self.inner(expression).as_identifier_reference()?)
    }

    pub fn is_global(&self, expression: &Expression<'_>, name: &str) -> bool {
        let reference = self.inner(expression).as_identifier_reference();
        reference.is_some_and(|it| it.name == name && self.binding_of(it).is_none())
    }

    /// What `name` means at `node`.
    pub fn lookup(&self, name: &str, node: NodeId) -> Option<SymbolId> {
        self.model.lookup(name, node)
    }

    /// The places where running code names a variable, in source order.
    pub fn references(&self, variable: SymbolId) -> impl Iterator<Item = NodeId> + Clone + use<'a> {
        self.model.references(variable).filter(|it| it.is_value()).map(|it| it.node)
    }

    pub fn declaration(&self, variable: SymbolId) -> AstKind<'a> {
        self.kind(self.model.symbol_declaration(variable))
    }

    pub fn is_reassigned(&self, variable: SymbolId) -> bool {
        self.model.is_mutated(variable)
            || (self.model.symbol_flags(variable).is_function_scoped_declaration()
                && self.model.is_redeclared(variable))
    }

    /// The initialiser of `const name = …`, or of a variable that is never assigned again.
    pub fn initialiser(&self, variable: SymbolId) -> Option<&'a Expression<'a>> {
        let declarator = self.declaration(variable).as_variable_declarator()?;
        let init = declarator.init.as_ref().filter(|_| declarator.id.is_binding_identifier())?;
        (!self.is_reassigned(variable)).then_some(init)
    }

    /// A function's own name, or else the variable that it initialises.
    pub fn function_name(&self, function: NodeId) -> Option<SymbolId> {
        let own = self.kind(function).as_function().and_then(|it| it.id.as_ref());
        Some(
            self.declared(own.or_else(|| self.parent(function).as_variable_declarator()?.id.get_binding_identifier())?),
        )
    }

    /// What a name is declared as, or else the expression itself.
    pub(crate) fn definition(&self, expression: &Expression<'_>) -> AstKind<'a> {
        self.definition_at(expression.node_id())
    }

    pub(crate) fn definition_at(&self, node: NodeId) -> AstKind<'a> {
        let inner = self.inner_at(node);
        match inner.as_identifier_reference().and_then(|it| self.binding_of(it)) {
            Some(variable) => self.initialiser(variable).map_or(self.declaration(variable), |init| self.inner(init)),
            None => inner,
        }
    }

    /// Whether the code after `statement` is out of its reach.
    pub fn leaves(&self, statement: &Statement<'_>) -> bool {
        Ending::of(*self, std::slice::from_ref(statement)) != Ending::Continues
    }

    /// Whether code outside the script can name the variable.
    pub fn is_public(&self, variable: SymbolId) -> bool {
        let declaration = self.model.symbol_declaration(variable);
        self.nodes
            .ancestor_kinds(declaration)
            .find(|kind| !matches!(kind, AstKind::VariableDeclaration(_)))
            .is_some_and(|kind| matches!(kind, AstKind::ExportDeclaration(_) | AstKind::ExportDefaultDeclaration(_)))
            || self.is_visible_to_template(variable)
    }

    pub(crate) fn is_visible_to_template(&self, variable: SymbolId) -> bool {
        self.embedded && self.is_top_level(variable)
    }

    /// The names that the program's own statements declare.
    pub fn top_level_names(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let nodes = self.nodes;
        let declarations = self.program.body.iter().filter_map(|statement| match statement {
            Statement::ExportDeclaration(it) => Some(it.declaration.node_id()),
            Statement::ImportDeclaration(_) | Statement::VariableDeclaration(_) => Some(statement.node_id()),
            _ => None,
        });
        let patterns = declarations.flat_map(move |it| nodes.children(it)).filter_map(move |it| match nodes.kind(it) {
            AstKind::VariableDeclarator(it) => Some(it.id.node_id()),
            AstKind::ImportSpecifier(_) | AstKind::ImportDefaultSpecifier(_) => Some(it),
            _ => None,
        });
        patterns
            .flat_map(move |it| nodes.ids_of(AstType::BindingIdentifier, it))
            .filter_map(move |it| spelling(nodes.kind(it)))
    }

    pub fn is_top_level(&self, variable: SymbolId) -> bool {
        self.model.is_top_level(variable)
    }

    /// The function or field initialiser whose run includes `node`, or else the program.
    pub fn owner(&self, node: NodeId) -> NodeId {
        let owner = self.ancestors(node).find(|&(kind, child)| is_deferred(kind, child));
        owner.map_or(NodeId::ROOT, |(kind, _)| kind.node_id())
    }

    /// The call of `(function () {})()`, or of `(function () {}).call(this)`.
    pub(crate) fn immediate_call(&self, function: NodeId) -> Option<&'a CallExpression<'a>> {
        match self.consumer(function) {
            (AstKind::CallExpression(call), span) if call.callee.span() == span => Some(call),
            (AstKind::StaticMemberExpression(member), _) if member.property.name == "call" => {
                self.parent(member.node_id()).as_call_expression().filter(|call| call.callee.span() == member.span)
            }
            _ => None,
        }
    }

    /// Whether `node` runs, if at all, while the file loads.
    pub fn runs_on_load(&self, node: NodeId) -> bool {
        self.ancestors(node)
            .all(|(kind, child)| !is_deferred(kind, child) || self.immediate_call(kind.node_id()).is_some())
    }

    /// Whether `node` runs exactly once each time `scope` does.
    pub fn always_runs(&self, node: NodeId, scope: NodeId) -> bool {
        self.ancestors(node).take_while(|(kind, _)| kind.node_id() != scope).all(|(kind, child)| match kind {
            // (function (Color) { … })(Color || (exports.Color = Color = {}))
            AstKind::LogicalExpression(it) if self.wrapper_parameter(it.node_id()).is_some() => true,
            _ if is_deferred(kind, child) => self.immediate_call(kind.node_id()).is_some(),
            _ => !is_branch(kind, child),
        })
    }

    /// The parameter that receives `argument` in `(function (parameter) { … })(argument)`.
    pub(crate) fn wrapper_parameter(&self, argument: NodeId) -> Option<SymbolId> {
        let call = self.parent(argument).as_call_expression().filter(|call| call.arguments.len() == 1)?;
        let parameters = match &call.callee {
            Expression::FunctionExpression(it) => &it.params,
            Expression::ArrowFunctionExpression(it) => &it.params,
            _ => return None,
        };
        Some(self.declared(parameters.items.first()?.pattern.get_binding_identifier()?))
    }

    /// Whether the value of `node`, or something computed from it, decides a branch.
    pub fn is_tested(&self, node: NodeId) -> bool {
        for (parent, child) in self.ancestors(node).take(10) {
            match parent {
                AstKind::IfStatement(_)
                | AstKind::WhileStatement(_)
                | AstKind::DoWhileStatement(_)
                | AstKind::SwitchStatement(_)
                | AstKind::SwitchCase(_) => return true,
                AstKind::ForStatement(it) => return it.test.as_ref().is_some_and(|test| test.span() == child),
                AstKind::ConditionalExpression(it) => return it.test.span() == child,
                AstKind::LogicalExpression(it) if it.left.span() == child => return true,
                AstKind::UnaryExpression(it) if it.operator.is_typeof() || it.operator.is_not() => return true,
                AstKind::CallExpression(call) if self.is_assertion(call) => return true,
                AstKind::LogicalExpression(_)
                | AstKind::UnaryExpression(_)
                | AstKind::BinaryExpression(_)
                | AstKind::CallExpression(_)
                | AstKind::StaticMemberExpression(_)
                | AstKind::ComputedMemberExpression(_)
                | AstKind::AssignmentExpression(_)
                | AstKind::SequenceExpression(_)
                | AstKind::ChainExpression(_)
                | AstKind::TSAsExpression(_)
                | AstKind::TSTypeAssertion(_)
                | AstKind::TSNonNullExpression(_) => {}
                _ => return false,
            }
        }
        false
    }

    /// Whether only the truth of `node` matters.
    pub(crate) fn is_condition(&self, node: NodeId) -> bool {
        match self.consumer(node) {
            (AstKind::ConditionalExpression(it), span) => it.test.span() == span,
            (AstKind::UnaryExpression(it), _) => it.operator.is_not(),
            (consumer, _) => matches!(consumer, AstKind::IfStatement(_) | AstKind::LogicalExpression(_)),
        }
    }

    /// A call made for its own sake and named as if it throws on a bad argument.
    pub(crate) fn is_assertion(&self, call: &CallExpression<'_>) -> bool {
        const VERBS: [&str; 8] = ["assert", "check", "ensure", "expect", "invariant", "require", "validate", "verify"];
        matches!(self.parent(call.node_id()), AstKind::ExpressionStatement(_))
            && self.text(call.callee.span()).rsplit('.').take(2).any(|name| {
                let name = name.trim_start_matches(['_', '#']).as_bytes();
                VERBS
                    .iter()
                    .any(|verb| name.get(..verb.len()).is_some_and(|it| it.eq_ignore_ascii_case(verb.as_bytes())))
            })
    }

    /// Whether `node` is assigned to, updated or destructured into.
    pub fn is_assigned(&self, node: NodeId) -> bool {
        match self.consumer(node) {
            (AstKind::AssignmentExpression(it), span) => it.left.span() == span,
            (AstKind::AssignmentTargetWithDefault(it), span) => it.binding.span() == span,
            (AstKind::AssignmentTargetPropertyProperty(it), span) => it.binding.span() == span,
            (AstKind::AssignmentTargetPropertyIdentifier(it), span) => it.binding.span == span,
            (AstKind::ForInStatement(it), span) => it.left.span() == span,
            (AstKind::ForOfStatement(it), span) => it.left.span() == span,
            (
                AstKind::UpdateExpression(_) | AstKind::ArrayAssignmentTarget(_) | AstKind::AssignmentTargetRest(_),
                _,
            ) => true,
            _ => false,
        }
    }

    pub fn is_deleted(&self, node: NodeId) -> bool {
        matches!(self.consumer(node).0, AstKind::UnaryExpression(it) if it.operator.is_delete())
    }

    /// The `value` of `node = value`.
    pub fn assigned_value(&self, node: NodeId) -> Option<&'a Expression<'a>> {
        match self.consumer(node) {
            (AstKind::AssignmentExpression(it), span) if it.left.span() == span && it.operator.is_assign() => {
                Some(&it.right)
            }
            _ => None,
        }
    }

    /// The call that `node` is the callee of.
    pub fn call_of(&self, node: NodeId) -> Option<&'a CallExpression<'a>> {
        let (consumer, span) = self.consumer(node);
        consumer.as_call_expression().filter(|call| call.callee.span() == span)
    }
}
