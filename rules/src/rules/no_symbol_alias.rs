use rustc_hash::FxHashMap;
use symlint_infer::{Symbol, Widening, source::is_in_name};

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-symbol-alias",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a second name for a symbol that is used as a key.",
    fixes: &[FixKind::Safe],
    options: &[],
    docs: Docs {
        reports: "In TypeScript, a second `const` or a destructured name for a unique symbol, used as a key. In
            JavaScript, a file that uses two names of one symbol as keys.",
        why:
            "`tsc` widens the second name to `symbol` and stops checking the property. In JavaScript, what reads as two
            properties is one, and they overwrite each other.",
        language: "ts",
        wrong: r#"
            const RETRIES = Symbol("retries");
            const attempts = RETRIES;
            export const job: { [RETRIES]?: number } = { [attempts]: "three" };"#,
        right: r#"
            const RETRIES = Symbol("retries");
            const attempts: typeof RETRIES = RETRIES;
            export const job: { [RETRIES]?: number } = { [attempts]: 3 };"#,
        leaves_alone:
            "A renamed import, an alias annotated with `typeof`, and one that is never a key. In JavaScript, a
            short name that is the only one in use, and aliases of well-known symbols.",
        fix: "`--fix` annotates the alias with `typeof` the original.",
        tsc: "No. The widening is silent.",
    },
};

pub(super) struct NoSymbolAlias;

impl Rule for NoSymbolAlias {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn file(&self, cx: &Context<'_>) {
        let mut first_uses = FxHashMap::<_, &KeyUse<'_>>::default();
        for (key, symbol) in cx.keys().iter().filter_map(|key| Some((key, key.value.as_symbol()?))) {
            match &symbol.widening {
                Some(widening) if widening.cause.is_alias() && is_constant(key, cx) => {
                    report_widened(key, symbol, widening, cx)
                }
                _ if cx.tree.is_typescript() || symbol.is_well_known() || !symbol.has_identity() => {}
                _ => match first_uses.get(&(symbol, &symbol.site)) {
                    Some(first) if cx.tree.last_name(first.expression) == cx.tree.last_name(key.expression) => {}
                    _ if !is_constant(key, cx) => {}
                    Some(first) => report_two_names([first, key], symbol, cx),
                    None => _ = first_uses.insert((symbol, &symbol.site), key),
                },
            }
        }
    }
}

/// A name that always stands for the symbol, as against a parameter or a loop variable that holds it here.
fn is_constant(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let Some(variable) = cx.tree.variable(key.expression) else {
        return cx.tree.named_member(key.expression).is_some();
    };
    let is_declared = match cx.tree.declaration(variable) {
        AstKind::VariableDeclarator(it) => it.init.is_some(),
        _ => cx.tree.scoping.symbol_flags(variable).is_import(),
    };
    is_declared && !cx.tree.is_reassigned(variable) && cx.infer.settled(variable).equals(&key.value)
}

fn report_widened(key: &KeyUse<'_>, symbol: &Symbol, widening: &Widening, cx: &Context<'_>) {
    let declared = cx.local(Some(&widening.site));
    let span = declared.unwrap_or(key.span());
    let original = declared.and_then(|name| original(name, cx));
    let edit = original.map(|it| Edit::insert(span.end, format!(": typeof {it}")));
    cx.report(
        &META,
        format!("{} is an alias of a symbol, so `tsc` does not check it as a key", cx.quote(span)),
        span,
        "its type is plain `symbol`",
    )
    .label(key.span(), "used as a key here")
    .cause(Some(&widening.site), "the alias is declared here")
    .cause(symbol.site.as_ref(), "the symbol is made here")
    .fix(FixKind::Safe, "Keep the unique type with `typeof`", edit)
    .help(match original {
        Some(original) => format!("Use `{original}` itself, or annotate the alias with `typeof {original}`."),
        None => "Use the symbol's own name, or a constant annotated with `typeof` that name.".to_owned(),
    });
}

/// The `a.b` of `const name = a.b`, if that has a unique type.
fn original<'a>(name: Span, cx: &Context<'a>) -> Option<&'a str> {
    let init = match cx.tree.parent(cx.infer.name_at(name)?) {
        AstKind::VariableDeclarator(it) => it.init.as_ref()?,
        AstKind::PropertyDefinition(it) if !it.computed && !it.optional => it.value.as_ref()?,
        _ => return None,
    };
    let text = cx.tree.text(init.span());
    let is_entity = text.chars().all(|it| is_in_name(it) || it == '.');
    (is_entity && cx.value(init).as_symbol()?.widening.is_none()).then_some(text)
}

fn report_two_names(mut keys: [&KeyUse<'_>; 2], symbol: &Symbol, cx: &Context<'_>) {
    let declared = |key: &KeyUse<'_>| cx.tree.variable(key.expression).map(|it| cx.tree.scoping.symbol_span(it));
    keys.sort_by_key(|key| declared(key).map(|it| it.start));
    let [original, alias] = keys;
    let (first, second) = (cx.quote(original.span()), cx.quote(alias.span()));
    cx.report(
        &META,
        format!("{second} and {first} are the same symbol, and both are used as keys"),
        declared(alias).unwrap_or(alias.span()),
        "a second name",
    )
    .label(original.span(), "one property")
    .label(alias.span(), "the same property")
    .cause(symbol.site.as_ref(), "the symbol is made here")
    .help("Use one name throughout, or make a new symbol if two properties are meant.");
}
