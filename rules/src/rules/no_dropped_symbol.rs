use oxc_syntax::node::NodeId;
use symlint_infer::{
    Key, Shape, Site, Target,
    source::{argument, is_loop},
};

use super::prelude::*;
use crate::{RuleOption, arguments::Passed, conversion::cloned};

static META: RuleMeta = RuleMeta {
    name: "no-dropped-symbol",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports an operation that skips symbols, on data that is made of them.",
    fixes: &[FixKind::Suggestion],
    options: &[RuleOption {
        name: "indexSignatures",
        description: "Also report an object whose type allows symbol keys beside strings, though none is seen to get there.",
    }],
    docs: Docs {
        reports: "`Object.keys`, `Object.values`, `Object.entries`, `for…in`, `JSON.stringify`, `structuredClone` or
            `postMessage` on an object whose keys are all symbols, or whose type allows symbol keys and which the
            file fills under keys that may be symbols. For the last three, also such an object further in, and a symbol as a value.
            Also a call that passes an object with only symbol keys to an imported function which lists or clones it.",
        why: "These see string keys only, so the object looks empty. JSON also leaves out symbol values, and a
            structured clone throws on them.",
        language: "js",
        wrong: r#"
            const ABOVE = Symbol("above");
            export const count = Object.keys({ [ABOVE]: 5 }).length;"#,
        right: r#"
            const ABOVE = Symbol("above");
            export const count = Reflect.ownKeys({ [ABOVE]: 5 }).length;"#,
        leaves_alone:
            "Symbols beside string keys, which hide metadata on purpose. A function that also lists the symbols,
            a replacer and `toJSON`. A type such as `Record<PropertyKey, T>`, which only allows symbols.",
        fix: "A suggestion replaces `Object.keys` with `Reflect.ownKeys`.",
        tsc: "No.",
    },
};

/// How far into serialised data the search goes.
const MAX_DEPTH: usize = 3;
const MAX_MEMBERS: usize = 32;
/// An object with more keys is passed over.
const MAX_KEYS: usize = 1000;

pub(super) struct NoDroppedSymbol;

impl Rule for NoDroppedSymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::CallExpression, AstType::ForInStatement]
    }

    fn wants_arguments(&self) -> bool {
        true
    }

    fn passed(&self, passed: &Passed, cx: &Context<'_>) {
        let (how, value) = (passed.to.how, &passed.to.value);
        if matches!(how, symlint_infer::Use::Listed | symlint_infer::Use::Converted(Target::Clone))
            && let Some(Loss::Keys(site)) = loss(value, 0, true, cx)
        {
            let message =
                format!("{} skips the symbol keys of {}", passed.callee(cx), cx.quote(cx.tree.span(passed.node)));
            passed
                .report(&META, message, "symbol keys are lost", cx)
                .cause(site.as_ref(), "all the keys here are symbols")
                .help(format!("Use string keys, or have {} list them with `Reflect.ownKeys`.", passed.callee(cx)));
        }
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        let Some((subject, operation)) = subject(node, cx) else { return };
        let value = cx.value(subject);
        let depth = if matches!(operation, Use::Lists) { 0 } else { MAX_DEPTH };
        let Some(loss) = loss(&value, depth, !value.is_exact(), cx).or_else(|| filled_with_symbols(subject, cx)) else {
            return;
        };
        if lists_symbols_too(node, cx)
            || (matches!((&loss, node), (Loss::Index(_) | Loss::Stored(_), AstKind::ForInStatement(_)))
                && is_split_by_kind(subject, cx))
            || cx.is_meant_to_throw(node.node_id())
        {
            return;
        }
        let (name, call) = match node {
            AstKind::CallExpression(call) => (cx.quote(call.callee.span()), Some(call)),
            _ => ("`for…in`".to_owned(), None),
        };
        let what = cx.quote(subject.span());
        let (message, label, site, cause) = match (&loss, operation) {
            (Loss::Value(site), Use::Clones) => (
                format!("{name} throws on the symbol in {what}"),
                "a symbol cannot be cloned",
                site,
                "the symbol is made here",
            ),
            (Loss::Value(site), _) => {
                (format!("{name} drops the symbol in {what}"), "a symbol is lost", site, "the symbol is made here")
            }
            (Loss::Keys(site), _) => (
                format!("{name} skips the symbol keys of {what}"),
                "symbol keys are lost",
                site,
                "all the keys here are symbols",
            ),
            (Loss::Stored(site), _) => (
                format!("{name} skips the symbol keys of {what}"),
                "symbol keys are lost",
                site,
                "a symbol key may be stored here",
            ),
            (Loss::Index(site), _) => (
                format!("{name} skips the symbol keys of {what}"),
                "symbol keys are lost",
                site,
                "this type allows symbol keys",
            ),
        };
        let keys = call.filter(|it| cx.tree.text(it.callee.span()) == "Object.keys");
        cx.report(&META, message, subject.span(), label)
            .cause(site.as_ref(), cause)
            .fix(
                FixKind::Suggestion,
                "Use `Reflect.ownKeys`",
                keys.map(|it| Edit::replace(it.callee.span(), "Reflect.ownKeys")),
            )
            .help(match operation {
                Use::Lists => "List the keys with `Reflect.ownKeys`.",
                Use::Serialises => "Use strings in data that is serialised, or pass a replacer.",
                Use::Clones => "Use strings in data that is cloned.",
            });
    }
}

#[derive(Clone, Copy)]
enum Use {
    Lists,
    Serialises,
    Clones,
}

fn subject<'a>(node: AstKind<'a>, cx: &Context<'a>) -> Option<(&'a Expression<'a>, Use)> {
    if let Some(listed) = cx.tree.listed(node) {
        return Some((listed, Use::Lists));
    }
    let call = node.as_call_expression()?;
    let first = argument(&call.arguments, 0)?;
    let has_replacer = || argument(&call.arguments, 1).is_some_and(|it| !it.is_null_or_undefined());
    match cx.tree.builtin(&call.callee) {
        Some("JSON.stringify") if !has_replacer() => Some((first, Use::Serialises)),
        _ => Some((cloned(call, cx)?, Use::Clones)),
    }
}

enum Loss {
    Keys(Option<Site>),
    Index(Option<Site>),
    Stored(Option<Site>),
    Value(Option<Site>),
}

/// `is_argument` is for a literal that was written to be passed on, which has therefore escaped.
fn loss(value: &Value, depth: usize, is_argument: bool, cx: &Context<'_>) -> Option<Loss> {
    if depth > 0 && value.is_certainly_symbol() {
        return Some(Loss::Value(value.possible_symbol()?.site.clone()));
    }
    value.alternatives().take(8).find_map(|object| {
        let Some(shape) = cx.infer.shape(object) else {
            let items = cx.infer.items(object).filter(|_| depth > 1)?;
            return items.iter().take(MAX_MEMBERS).find_map(|item| loss(item, depth - 1, true, cx));
        };
        if shape.keys().len() > MAX_KEYS || depth > 0 && shape.member(&"toJSON".into()).is_some() {
            return None;
        }
        let declared = cx.infer.declared_type(object).and_then(|it| cx.infer.shape(&it));
        if let Some(indexed) = declared.filter(|it| has_symbol_index(it, object, cx)) {
            let has_names =
                indexed.keys().any(|it| it.name().is_some()) || indexed.index_keys().any(|it| it.as_symbol().is_none());
            if !has_names || cx.has_option(&META, "indexSignatures") {
                return Some(Loss::Index(indexed.site));
            }
            if let Some(key) = stored_symbol(&indexed, cx) {
                return Some(Loss::Stored(Some(cx.site(key))));
            }
        }
        let is_whole = if is_argument { shape.lists_all_written_keys() } else { shape.is_complete() };
        let has_only_symbols = shape.keys().next().is_some() && shape.keys().all(|it| it.name().is_none());
        let is_protocol = |key: &Key| matches!(key, Key::Symbol(it) if it.is_well_known());
        // A type with a required symbol is a brand, and an instance keeps its state private on purpose.
        let is_data = shape.is_literal() || (object.as_object()?.is_type() && shape.required_keys().next().is_none());
        if is_whole
            && is_data
            && has_only_symbols
            && shape.index_keys().next().is_none()
            && !shape.keys().any(is_protocol)
        {
            return Some(Loss::Keys(shape.site));
        }
        let named = shape.keys().filter(|it| it.name().is_some() && depth > 1 && shape.is_literal());
        named.take(MAX_MEMBERS).find_map(|key| loss(&cx.infer.member(object, key), depth - 1, true, cx))
    })
}

/// `const filter = {}; filter[Op.like] = …`, with no other use before this one.
fn filled_with_symbols(subject: &Expression<'_>, cx: &Context<'_>) -> Option<Loss> {
    let tree = cx.tree;
    let variable =
        tree.variable(subject).filter(|&it| !tree.is_public(it) && tree.references(it).nth(MAX_MEMBERS).is_none())?;
    let literal =
        tree.inner(tree.initialiser(variable)?).as_object_expression().filter(|it| it.properties.is_empty())?;
    let repeats = tree.ancestors(subject.node_id()).any(|(kind, _)| {
        is_loop(kind)
            && !kind.span().contains_inclusive(literal.span)
            && !matches!(kind, AstKind::ForInStatement(it) if it.right.span() == subject.span())
    });
    let may_come_first = |&it: &NodeId| {
        repeats || tree.span(it).start < subject.span().start || tree.owner(it) != tree.owner(literal.node_id())
    };
    let stores_symbol = |it: NodeId| matches!(tree.consumer(it), (AstKind::ComputedMemberExpression(member), span) if member.object.span() == span && cx.value(&member.expression).is_certainly_symbol());
    let earlier: Vec<_> =
        tree.references(variable).filter(|&it| it != tree.inner(subject).node_id()).filter(may_come_first).collect();
    let is_local = tree.owner(subject.node_id()) == tree.owner(literal.node_id());
    (is_local && !earlier.is_empty() && earlier.into_iter().all(stores_symbol))
        .then(|| Loss::Keys(cx.value(subject).site().cloned()))
}

/// A key that may be a symbol, under which the file writes to an object of the type `indexed`. One fixed symbol is a
/// hidden marker, and `PropertyKey` only says "any key".
fn stored_symbol(indexed: &Shape, cx: &Context<'_>) -> Option<Span> {
    let is_data = |key: &Value| {
        let is_loose = key.members().iter().any(|it| matches!(it, Value::Number(None)));
        key.possible_symbol().is_some() && key.key().is_none() && !is_loose
    };
    let has_the_type = |object: &Expression<'_>| {
        let declared = cx.infer.declared_type(&cx.value(object).without_nullish());
        declared.and_then(|it| cx.infer.shape(&it)).is_some_and(|it| it.site == indexed.site)
    };
    let writes =
        cx.keys().iter().take(MAX_KEYS).filter(|it| matches!(it.operation, Operation::Write | Operation::Update));
    writes.filter(|it| is_data(&it.value)).find(|it| it.object.is_some_and(has_the_type)).map(KeyUse::span)
}

/// `Record<PropertyKey, unknown>` says only that something is an object, and another file's type that takes every
/// key says little about what this file is given.
fn has_symbol_index(shape: &Shape, object: &Value, cx: &Context<'_>) -> bool {
    let takes_numbers = shape.index_keys().any(|it| matches!(it, Value::Number(None)));
    let holds_anything = || {
        cx.infer.declared_type(object).is_none_or(|it| cx.infer.property_type(&it, &Value::Number(None)).has_unknown())
    };
    let is_catch_all = takes_numbers && (cx.local(shape.site.as_ref()).is_none() || holds_anything());
    shape.lists_all_written_keys() && shape.index_keys().any(|it| it.as_symbol().is_some()) && !is_catch_all
}

/// A file that lists symbols somewhere may hand the string keys to a function of their own.
fn is_split_by_kind(subject: &Expression<'_>, cx: &Context<'_>) -> bool {
    let is_parameter =
        cx.tree.variable(subject).is_some_and(|it| matches!(cx.tree.declaration(it), AstKind::FormalParameter(_)));
    is_parameter && cx.infer.calls_method("getOwnPropertySymbols")
}

fn lists_symbols_too(node: AstKind<'_>, cx: &Context<'_>) -> bool {
    cx.tree.may_name(cx.tree.unit(node.node_id()), |it| it.ends_with("Symbols") || it == "ownKeys")
}
