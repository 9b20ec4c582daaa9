//! The one walk over a file, which offers each node to the rules that want its kind.

use std::{path::Path, sync::LazyLock};

use oxc_ast::{AstKind, AstType};
use symlint_infer::{Inference, Project, source::Source};
use symlint_syntax::Script;

use crate::{
    Finding, RuleMeta,
    arguments::{self, Passed},
    context::Context,
    conversion::{self, Conversion},
    keys::KeyUse,
    rules::RULES,
};

/// A rule that is on, with the names of its options that are on.
#[derive(Debug, Clone)]
pub struct ActiveRule {
    pub rule: &'static RuleMeta,
    pub options: Vec<&'static str>,
}

#[derive(Debug, Clone, Default)]
pub struct Settings {
    /// Properties of `Symbol` that exist at run time besides the standard ones, without `Symbol.`.
    pub known_symbols: Vec<String>,
}

pub struct Request<'a> {
    /// Absolute.
    pub path: &'a Path,
    pub project: &'a Project,

    pub rules: &'a [ActiveRule],
    pub settings: &'a Settings,
    /// The file is a test, and is to be treated as one.
    pub is_test: bool,
}

pub(crate) trait Rule: Sync {
    fn meta(&self) -> &'static RuleMeta;

    /// The kinds of node that [`Self::node`] is called for.
    fn kinds(&self) -> &'static [AstType] {
        &[]
    }

    fn node<'a>(&self, _node: AstKind<'a>, _cx: &Context<'a>) {}

    /// Called for each expression that is used as a key.
    fn key<'a>(&self, _key: &KeyUse<'a>, _cx: &Context<'a>) {}

    /// Whether [`Self::conversion`] is called. Operands are evaluated only for a rule that wants them.
    fn wants_conversions(&self) -> bool {
        false
    }

    /// Called where a value that may be a symbol meets an operation that throws for one.
    fn conversion<'a>(&self, _conversion: &Conversion, _cx: &Context<'a>) {}

    /// Whether [`Self::passed`] is called. Arguments are followed only for a rule that wants them.
    fn wants_arguments(&self) -> bool {
        false
    }

    /// Called where a symbol or a plain object is passed to a function that uses it without a guard.
    fn passed(&self, _passed: &Passed, _cx: &Context<'_>) {}

    /// Called once, for a rule that compares places.
    fn file(&self, _cx: &Context<'_>) {}
}

/// For each kind of node, a bit for each rule that wants it.
static WANTED: LazyLock<[u64; 256]> = LazyLock::new(|| {
    let mut wanted = [0; 256];
    for (index, rule) in RULES.iter().enumerate() {
        rule.kinds().iter().for_each(|&kind| wanted[kind as usize] |= 1 << index);
    }
    wanted
});

/// The findings of the active rules, in source order.
pub fn check(script: &Script<'_>, request: &Request<'_>) -> Vec<Finding> {
    if request.rules.is_empty() {
        return Vec::new();
    }
    let source = Source::of(script);
    let cx = Context::new(Inference::new(source.tree(), request.path, request.project), request);
    let is_active = |index: &usize| request.rules.iter().any(|it| std::ptr::eq(it.rule, RULES[*index].meta()));
    let active = (0..RULES.len()).filter(is_active).fold(0, |bits, index| bits | 1 << index);
    let (wanted, wants_conversions) = (&*WANTED, each(active).any(Rule::wants_conversions));
    // Tests hand odd values to functions on purpose.
    let wants_arguments = !request.is_test && each(active).any(Rule::wants_arguments);
    for node in cx.tree.kinds() {
        each(wanted[node.ty() as usize] & active).for_each(|rule| rule.node(node, &cx));
        if wants_conversions {
            conversion::find(node, &cx, &mut |found| each(active).for_each(|rule| rule.conversion(&found, &cx)));
        }
        if wants_arguments {
            arguments::find(node, &cx, &mut |found| each(active).for_each(|rule| rule.passed(&found, &cx)));
        }
    }
    for key in cx.keys() {
        each(active).for_each(|rule| rule.key(key, &cx));
    }
    each(active).for_each(|rule| rule.file(&cx));
    cx.into_findings()
}

fn each(mut bits: u64) -> impl Iterator<Item = &'static dyn Rule> {
    std::iter::from_fn(move || {
        let rule = RULES.get(bits.trailing_zeros() as usize)?;
        bits &= bits - 1;
        Some(*rule)
    })
}
