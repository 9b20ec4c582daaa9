//! Measures a finished tree. The parser builds `a + b + …` and `a.b().c…` in a loop, but visitors recurse.

use std::cell::Cell;

use oxc_ast::{
    AstKind,
    ast::{BindingIdentifier, IdentifierReference, Program},
};
use oxc_ast_visit::Visit;
use oxc_semantic::Stats;
use oxc_span::GetSpan;
use oxc_syntax::scope::{ScopeFlags, ScopeId};

use crate::{
    MAX_DEPTH, ParseFailure,
    limits::{Limit, MAX_TOTAL_DEPTH},
    unwind::{catch_refusal, refuse},
};

/// No token adds more levels than this.
const LEVELS_PER_TOKEN: usize = 3;

/// Refuses a tree that is too deep. The walk also makes the counts that `oxc_semantic` would walk for.
pub(crate) fn check(program: &Program<'_>, most_tokens: usize) -> Result<Option<Stats>, ParseFailure> {
    if most_tokens * LEVELS_PER_TOKEN < MAX_DEPTH as usize {
        return Ok(None);
    }
    let mut gauge = Gauge::default();
    catch_refusal(|| gauge.visit_program(program))?;
    if gauge.total_depth > MAX_TOTAL_DEPTH {
        return Err(Limit::TotalDepth.at(0));
    }
    Ok(Some(gauge.stats))
}

#[derive(Default)]
struct Gauge {
    depth: u32,
    total_depth: u64,
    stats: Stats,
}

impl Gauge {
    #[inline]
    fn count_node(&mut self) {
        self.stats.nodes += 1;
        self.total_depth += u64::from(self.depth);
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
        self.count_node();
        self.depth += 1;
    }

    #[inline]
    fn leave_node(&mut self, _: AstKind<'a>) {
        self.depth -= 1;
    }

    #[inline]
    fn enter_scope(&mut self, _: ScopeFlags, _: &Cell<Option<ScopeId>>) {
        self.stats.scopes += 1;
    }

    #[inline]
    fn visit_binding_identifier(&mut self, _: &BindingIdentifier<'a>) {
        self.count_node();
        self.stats.symbols += 1;
    }

    #[inline]
    fn visit_identifier_reference(&mut self, _: &IdentifierReference<'a>) {
        self.count_node();
        self.stats.references += 1;
    }
}
