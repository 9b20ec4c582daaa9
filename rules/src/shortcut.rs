//! Tells, without scopes or references, that no rule can have a finding in a file.
//!
//! Every finding is at a key, at two labels of a `switch` or a `Map`, at a quoted method name, or needs a symbol.
//! A symbol is either mentioned in the text, or imported and then given to some operation.

use oxc_ast::{AstKind, ast::*};
use oxc_ast_visit::{Visit, walk};
use symlint_syntax::is_keyed;

pub(crate) fn has_nothing_to_check(program: &Program<'_>) -> bool {
    let mut search = Search { may_have_symbols: symlint_infer::may_have_symbols(program.source_text), found: false };
    search.visit_program(program);
    !search.found
}

struct Search {
    may_have_symbols: bool,
    found: bool,
}

impl<'a> Visit<'a> for Search {
    #[inline(always)]
    fn enter_node(&mut self, kind: AstKind<'a>) {
        self.found |= match kind {
            _ if is_keyed(kind) => true,
            AstKind::SwitchStatement(_) | AstKind::NewExpression(_) => true,
            AstKind::ObjectProperty(it) => it.value.is_function() && it.key.is_expression(),
            AstKind::MethodDefinition(it) => it.key.is_expression(),
            AstKind::IdentifierReference(it) => matches!(it.name.as_str(), "Symbol" | "Reflect" | "Object"),
            AstKind::IdentifierName(it) => {
                matches!(it.name.as_str(), "Symbol" | "Reflect" | "Object" | "hasOwnProperty" | "propertyIsEnumerable")
                    || (self.may_have_symbols && crate::keys::is_symbol_name(&it.name))
            }

            AstKind::CallExpression(it) => self.may_have_symbols && !it.is_require_call(),
            AstKind::AssignmentExpression(it) => self.may_have_symbols && !it.operator.is_assign(),
            AstKind::VariableDeclarator(it) => {
                self.may_have_symbols && it.type_annotation.is_some() && it.init.is_some()
            }
            AstKind::BinaryExpression(_)
            | AstKind::ForInStatement(_)
            | AstKind::TSAsExpression(_)
            | AstKind::TSTypeAssertion(_)
            | AstKind::TemplateLiteral(_)
            | AstKind::UnaryExpression(_) => self.may_have_symbols,
            _ => false,
        };
    }

    fn visit_statement(&mut self, statement: &Statement<'a>) {
        if !self.found {
            walk::walk_statement(self, statement);
        }
    }
}
