//! Checks the depth of a finished tree. The parser builds `a + b + …` and `a.b().c…` in a loop, but visitors recurse.

use oxc_ast::{
    AstKind,
    ast::{ClassElement, Expression, Program, Statement},
};
use oxc_ast_visit::{Visit, walk};
use oxc_span::{GetSpan, Span};

use crate::{
    MAX_DEPTH, ParseFailure,
    limits::{Limit, MAX_TOTAL_DEPTH},
    unwind::{catch_refusal, refuse},
};

/// No token, and so no byte, adds more levels than this.
const LEVELS_PER_TOKEN: u32 = 3;
/// Code that is this short and starts no further down cannot be too deep, so it is not entered.
const SHORT_BYTES: u32 = 2000;
const SHALLOW_LEVELS: u32 = 200;
const _: () = assert!(SHALLOW_LEVELS + SHORT_BYTES * LEVELS_PER_TOKEN < MAX_DEPTH);

pub(crate) fn check_depth(program: &Program<'_>, most_tokens: u32) -> Result<(), ParseFailure> {
    if most_tokens < MAX_DEPTH / LEVELS_PER_TOKEN {
        return Ok(());
    }
    let mut gauge = Gauge::default();
    catch_refusal(|| gauge.visit_program(program))?;
    if gauge.total_depth > MAX_TOTAL_DEPTH { Err(Limit::TotalDepth.at(0)) } else { Ok(()) }
}

#[derive(Default)]
struct Gauge {
    depth: u32,
    total_depth: u64,
}

impl Gauge {
    fn must_enter(&self, code: Span) -> bool {
        code.size() > SHORT_BYTES || self.depth > SHALLOW_LEVELS
    }
}

#[cold]
#[inline(never)]
fn too_deep(node: AstKind<'_>) -> ! {
    refuse(Limit::Depth, node.span().start)
}

impl<'a> Visit<'a> for Gauge {
    #[inline]
    fn enter_node(&mut self, node: AstKind<'a>) {
        if self.depth > MAX_DEPTH {
            too_deep(node);
        }
        self.total_depth += u64::from(self.depth);
        self.depth += 1;
    }

    #[inline]
    fn leave_node(&mut self, _: AstKind<'a>) {
        self.depth -= 1;
    }

    fn visit_statement(&mut self, statement: &Statement<'a>) {
        if self.must_enter(statement.span()) {
            walk::walk_statement(self, statement);
        }
    }

    fn visit_class_element(&mut self, element: &ClassElement<'a>) {
        if self.must_enter(element.span()) {
            walk::walk_class_element(self, element);
        }
    }

    fn visit_expression(&mut self, expression: &Expression<'a>) {
        if self.must_enter(expression.span()) {
            walk::walk_expression(self, expression);
        }
    }
}
