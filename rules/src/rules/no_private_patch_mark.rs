use rustc_hash::FxHashMap;
use symlint_infer::{
    SymbolKind,
    source::{argument, key_name},
};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-private-patch-mark",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a private symbol that marks a shared global as patched.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "A `Symbol()` that the file sets to `true`, and tests on a global, on a part of one such as `window.fetch`,
            or on one of Node's own modules.",
        why: "The global is shared, but each copy of the module makes its own symbol. A second version, a second bundle, a
            hot reload or a test runner that resets modules does not see the mark, and patches again.",
        language: "js",
        wrong: r#"
            const PATCHED = Symbol("timestamps");
            if (!console[PATCHED]) {
              console.log = console.log.bind(console, new Date());
              console[PATCHED] = true;
            }"#,
        right: r#"
            const PATCHED = Symbol.for("my-logger.timestamps");
            if (!console[PATCHED]) {
              console.log = console.log.bind(console, new Date());
              console[PATCHED] = true;
            }"#,
        leaves_alone: "Marks on other objects, and a symbol under which a module keeps its own state on a global.",
        fix: "A suggestion uses `Symbol.for`.",
        tsc: "No.",
    },
};

/// How many members and constants are followed to the global.
const MAX_STEPS: usize = 6;
/// The hosts' globals that inference has no other use for.
const HOST_GLOBALS: [&str; 9] =
    ["Element", "EventTarget", "HTMLElement", "XMLHttpRequest", "document", "fetch", "history", "navigator", "process"];

pub(super) struct NoPrivatePatchMark;

impl Rule for NoPrivatePatchMark {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn file(&self, cx: &Context<'_>) {
        let is_private =
            |key: &&KeyUse<'_>| key.value.as_symbol().is_some_and(|it| matches!(it.kind, SymbolKind::Unique { .. }));
        let keys = cx.keys().iter().filter(is_private);
        let mut marks: FxHashMap<_, _> =
            keys.clone().filter(|it| sets_flag(it, cx)).map(|it| (it.value.key(), it)).collect();
        for test in keys.filter(|it| it.operation.is_lookup() && cx.tree.is_tested(it.holder.node_id())) {
            if let Some(object) = test.object.filter(|it| is_shared(it, MAX_STEPS, cx))
                && let Some(mark) = marks.remove(&test.value.key())
            {
                report(test, object, mark, cx);
            }
        }
    }
}

/// `object[key] = true`, or the same through a descriptor.
fn sets_flag(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let written = match key.holder {
        _ if key.operation != Operation::Write => None,
        AstKind::CallExpression(call) => argument(&call.arguments, 2).and_then(|it| match it {
            Expression::ObjectExpression(descriptor) => {
                let mut entries = descriptor.properties.iter().filter_map(ObjectPropertyKind::as_property);
                entries.find(|it| key_name(&it.key) == Some("value")).map(|it| &it.value)
            }
            _ => Some(it),
        }),
        holder => cx.tree.assigned_value(holder.node_id()),
    };
    matches!(written, Some(Expression::BooleanLiteral(it)) if it.value)
}

fn is_shared(object: &Expression<'_>, steps: usize, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let Some(steps) = steps.checked_sub(1) else { return false };
    if let Some(member) = tree.named_member(object) {
        return is_shared(member.object, steps, cx);
    }
    match tree.variable(object) {
        Some(variable) => {
            tree.module_of(variable).is_some_and(is_node_module)
                || tree.initialiser(variable).is_some_and(|it| is_shared(it, steps, cx))
        }
        None => tree.builtin(object).is_some() || HOST_GLOBALS.iter().any(|name| tree.is_global(object, name)),
    }
}

fn is_node_module(specifier: &str) -> bool {
    specifier.starts_with("node:") || matches!(specifier, "child_process" | "fs" | "http" | "https" | "module" | "net")
}

fn report(test: &KeyUse<'_>, object: &Expression<'_>, mark: &KeyUse<'_>, cx: &Context<'_>) {
    let made =
        cx.tree.variable(test.expression).and_then(|it| cx.tree.inner(cx.tree.initialiser(it)?).as_call_expression());
    let direct = made.filter(|it| it.arguments.len() == 1 && cx.tree.is_global(&it.callee, "Symbol"));
    let message = format!(
        "Another copy of this module cannot see the mark {} on {}",
        cx.quote(test.span()),
        cx.quote(object.span())
    );
    cx.report(&META, message, test.span(), "each copy finds it unset")
        .label(mark.span(), "the mark is set here")
        .cause(test.value.site(), "each copy makes its own symbol")
        .fix(FixKind::Suggestion, "Use `Symbol.for`", direct.map(|it| Edit::replace(it.callee.span(), "Symbol.for")))
        .help("Use `Symbol.for`, with a name that includes your package's.");
}
