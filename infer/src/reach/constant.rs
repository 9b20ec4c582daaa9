//! Which keys are worth evaluating although no symbol gets to them.

use oxc_ast::{AstKind, ast::*};
use oxc_span::GetSpan;

use crate::tree::{NamedMember, Tree, argument};

impl Tree<'_> {
    /// Whether the expression is a literal or an import, or leads to one through variables and members.
    pub(crate) fn may_be_constant(&self, expression: &Expression<'_>) -> bool {
        self.leads_to_constant(expression, 8)
    }

    fn leads_to_constant(&self, expression: &Expression<'_>, steps: usize) -> bool {
        let Some(steps) = steps.checked_sub(1) else { return true };
        let leads = |next: &Expression<'_>| self.leads_to_constant(next, steps);
        match self.inner(expression) {
            AstKind::IdentifierReference(it) => {
                match self.binding_of(it).map(|variable| (variable, self.declaration(variable))) {
                    Some((variable, AstKind::VariableDeclarator(declarator))) => match &declarator.init {
                        _ if it.span.start < declarator.span.end => true,
                        Some(init) => !self.is_reassigned(variable) && leads(init),
                        // Compilers declare an enum first and fill it in afterwards.
                        None => match self.parent(self.nodes.parent_id(declarator.node_id())) {
                            AstKind::ForOfStatement(it) => matches!(it.right, Expression::ArrayExpression(_)),
                            AstKind::ForInStatement(_) => false,
                            _ => {
                                !self.is_reassigned(variable)
                                    || (self.is_top_level(variable)
                                        && NamedMember::of(self.parent(it.node_id()))
                                            .is_some_and(|member| member.object.span() == it.span))
                            }
                        },
                    },
                    Some((_, AstKind::FormalParameter(parameter))) => self.is_first_given_an_object(parameter),
                    Some((_, declaration)) => {
                        !matches!(declaration, AstKind::FormalParameterRest(_) | AstKind::CatchParameter(_))
                    }
                    None => matches!(it.name.as_str(), "exports" | "module"),
                }
            }
            AstKind::StaticMemberExpression(it) => leads(&it.object),
            AstKind::ComputedMemberExpression(it) => it.expression.is_literal() && leads(&it.object),
            AstKind::ThisExpression(it) => {
                self.ancestors(it.node_id()).find_map(|(kind, _)| match kind {
                    AstKind::ClassBody(_) => Some(false),
                    AstKind::ObjectProperty(it) if it.method => Some(true),
                    AstKind::MethodDefinition(it) => Some(it.r#static),
                    _ => None,
                }) == Some(true)
            }
            AstKind::AwaitExpression(it) => matches!(it.argument, Expression::ImportExpression(_)),
            AstKind::LogicalExpression(it) => leads(&it.left),
            AstKind::ConditionalExpression(it) => leads(&it.consequent) || leads(&it.alternate),
            AstKind::BinaryExpression(it) => leads(&it.left) && leads(&it.right),
            AstKind::TemplateLiteral(it) => it.expressions.iter().all(leads),
            AstKind::CallExpression(it) => {
                let is_wrapper =
                    |name: &str| name.starts_with('_') || matches!(name, "require" | "freeze" | "seal" | "assign");
                it.callee.is_function() || self.last_name(&it.callee).is_some_and(is_wrapper)
            }
            kind => {
                kind.is_literal()
                    || matches!(kind, AstKind::ObjectExpression(_) | AstKind::NewExpression(_) | AstKind::Class(_))
            }
        }
    }

    /// A parameter is known to be an object only if every call passes one, so one call is enough to look at.
    fn is_first_given_an_object(&self, parameter: &FormalParameter<'_>) -> bool {
        let given = || {
            let list = self.parent(parameter.node_id()).as_formal_parameters()?;
            let name = self.function_name(self.nodes.parent_id(list.node_id()))?;
            let call = self.call_of(self.references(name).next()?)?;
            let index = list.items.iter().take(8).position(|it| it.span == parameter.span)?;
            Some(self.definition(argument(&call.arguments, index)?))
        };
        matches!(given(), Some(AstKind::ObjectExpression(_) | AstKind::NewExpression(_)))
    }

    /// Arithmetic, a length, or a variable that starts as a number and then changes. None is worth following.
    pub fn is_counter(&self, expression: &Expression<'_>) -> bool {
        match expression {
            Expression::NumericLiteral(_) | Expression::UpdateExpression(_) => true,
            Expression::BinaryExpression(it) if it.operator == BinaryOperator::Addition => {
                it.right.is_number_literal() && !it.left.is_string_literal()
            }
            Expression::BinaryExpression(it) => it.operator.is_numeric_or_string_binary_operator(),
            Expression::StaticMemberExpression(it) => it.property.name == "length",
            Expression::Identifier(it) => self.binding_of(it).is_some_and(|variable| {
                let init = self.declaration(variable).as_variable_declarator().and_then(|it| it.init.as_ref());
                init.is_some_and(Expression::is_number_literal) && self.is_reassigned(variable)
            }),
            _ => false,
        }
    }
}
