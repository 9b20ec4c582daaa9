//! The hooks that rules have, and the order in which a file's keys and nodes are offered to them.

use std::{path::Path, sync::LazyLock};

use oxc_ast::{AstKind, AstType};
use symlint_infer::{Batch, Inference, Project};
use symlint_syntax::Script;

use crate::{
    Finding, RuleMeta,
    context::Context,
    conversion::{self, Conversion},
    keys::{self, KeyUse},
    rules::RULES,
    shortcut,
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
    pub batch: Option<Batch<'a>>,
    pub rules: &'a [ActiveRule],
    pub settings: &'a Settings,
}

pub(crate) trait Rule: Sync {
    fn meta(&self) -> &'static RuleMeta;

    /// The kinds of node that [`Self::node`] is called for.
    fn kinds(&self) -> &'static [AstType] {
        &[]
    }

    /// Whether only a node with an operand that may hold a symbol can matter.
    fn needs_symbol(&self) -> bool {
        true
    }

    fn node<'a>(&self, _node: AstKind<'a>, _cx: &Context<'a>) {}

    /// Called for each expression that is used as a key.
    fn key<'a>(&self, _key: &KeyUse<'a>, _cx: &Context<'a>) {}

    /// Called where a value that may be a symbol meets an operation that throws for one.
    fn conversion<'a>(&self, _conversion: &Conversion<'a>, _cx: &Context<'a>) {}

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
    if shortcut::has_nothing_to_check(script.program) {
        request.batch.into_iter().for_each(|batch| request.project.pass_over(request.path, script, batch));
        return Vec::new();
    }
    run(Inference::new(script.model(), script.embedded, request.path, request.project, request.batch), request)
}

/// What [`check`] must agree with.
pub fn check_without_shortcuts(script: &Script<'_>, request: &Request<'_>) -> Vec<Finding> {
    run(
        Inference::new(script.model(), script.embedded, request.path, request.project, request.batch)
            .without_shortcuts(),
        request,
    )
}

fn run<'a>(infer: Inference<'a>, request: &'a Request<'a>) -> Vec<Finding> {
    let mut cx = Context::new(infer, request);
    let is_active = |index: &usize| request.rules.iter().any(|it| std::ptr::eq(it.rule, RULES[*index].meta()));
    let active = (0..RULES.len()).filter(is_active).fold(0, |bits, index| bits | 1 << index);
    let wanted = &*WANTED;
    let always =
        (0..RULES.len()).filter(|&index| !RULES[index].needs_symbol()).fold(0, |bits, index| bits | 1 << index)
            & active;
    let holders = keys::holders(cx.tree).into_iter().map(|it| cx.tree.kind(it));
    cx.set_keys(holders.filter_map(|it| KeyUse::new(it, keys::parts(it, cx.tree)?, &cx.infer)).collect());
    for rule in each(always) {
        rule.kinds().iter().flat_map(|&it| cx.tree.nodes.of_type(it)).for_each(|node| rule.node(node, &cx));
    }
    for node in cx.infer.symbol_users().into_iter().map(|node| cx.tree.kind(node)) {
        each(wanted[node.ty() as usize] & active & !always).for_each(|rule| rule.node(node, &cx));
        conversion::find(node, &cx, &mut |found| each(active).for_each(|rule| rule.conversion(&found, &cx)));
    }
    // Key by key, so that each is fetched into the cache once.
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
