use rustc_hash::FxHashMap;
use symlint_infer::{Symbol, WideningCause, source::is_in_name};

use super::prelude::*;
use crate::widening::{LostCheck, WidenedKey, widened_keys};

static META: RuleMeta = RuleMeta {
    name: "no-symbol-alias",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a second name for a symbol that is used as a key.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "In TypeScript, a second name for a unique symbol, used as the key of a member that a type declares. The
            name may be a `const` or a `let`, with `: symbol` or `as typeof`, a destructured name, a table entry or a field.
            A plain second `const` is also reported where it defines a member of a class or of an untyped literal.

            In JavaScript, a file that uses two names of one symbol as keys.",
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
        leaves_alone: "A renamed import, a name that is annotated with `typeof`, an entry of a table that is `as const`,
            and a use that `tsc` would not check anyway, such as a key on `any`. In JavaScript, a short name that is the only
            one in use, a name that carries a JSDoc cast, and aliases of well-known symbols.",
        fix: "A suggestion gives the second name the type `typeof` the original. `tsc` then checks it, and may find errors.",
        tsc: "No. Under `noImplicitAny` it refuses `object[alias]`, but never `{ [alias]: value }`.",
    },
};

pub(super) struct NoSymbolAlias;

impl Rule for NoSymbolAlias {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn file(&self, cx: &Context<'_>) {
        if cx.tree.is_typescript() {
            widened_keys(cx).iter().for_each(|it| check_widened(it, cx));
        } else {
            check_two_names(cx);
        }
    }
}

fn check_widened(WidenedKey { key, symbol, widening, lost }: &WidenedKey<'_, '_>, cx: &Context<'_>) {
    let (effect, member) = match lost {
        Some(LostCheck::Member(site)) => ("not checked against the member's type", site.as_ref()),
        Some(LostCheck::Definition) => ("this makes an index signature instead of a member", None),
        None => return,
    };
    let declared = cx.local(Some(&widening.site));
    // A table may hold the symbol for other reasons.
    let span = declared.filter(|_| widening.cause != WideningCause::TableEntry).unwrap_or(key.span());
    let (original, edit) = declared.and_then(|name| keep_type(name, cx)).unzip();
    cx.report(
        &META,
        format!("{} is an alias of a symbol, so `tsc` does not check it as a key", cx.quote(span)),
        span,
        "its type is plain `symbol`",
    )
    .label(key.span(), effect)
    .cause(Some(&widening.site), "the alias is declared here")
    .cause(member, "the member is declared here")
    .cause(symbol.site.as_ref().filter(|_| member.is_none()), "the symbol is made here")
    .fix(FixKind::Suggestion, "Keep the unique type with `typeof`", edit)
    .help(match original {
        Some(original) => format!("Use `{original}` itself, or give the alias the type `typeof {original}`."),
        None => "Use the symbol's own name, or a constant annotated with `typeof` that name.".to_owned(),
    });
}

/// For `name = a.b`, where `a.b` has a unique type: that text, and the edit that gives `name` the same type.
fn keep_type<'a>(name: Span, cx: &Context<'a>) -> Option<(&'a str, Edit)> {
    let tree = cx.tree;
    let declaration = tree.parent(cx.infer.name_at(name)?);
    let init = match declaration {
        AstKind::VariableDeclarator(it) if !tree.is_reassigned(tree.declared(it.id.get_binding_identifier()?)) => {
            it.init.as_ref()?
        }
        AstKind::PropertyDefinition(it) if !it.computed && !it.optional => it.value.as_ref()?,
        AstKind::ObjectProperty(it) => &it.value,
        _ => return None,
    };
    let source = tree.inner(init);
    let original = tree.text(source.span());
    let is_entity = original.chars().all(|it| is_in_name(it) || it == '.');
    if !is_entity || cx.infer.value_at(source.node_id()).as_symbol()?.widening.is_some() {
        return None;
    }
    let edit = match declaration {
        AstKind::ObjectProperty(it) => {
            Edit::replace(it.span, format!("{}: {original} as typeof {original}", tree.text(name)))
        }
        _ => Edit::replace(Span::new(name.end, init.span().end), format!(": typeof {original} = {original}")),
    };
    Some((original, edit))
}

fn check_two_names(cx: &Context<'_>) {
    let mut first_uses = FxHashMap::<_, &KeyUse<'_>>::default();
    let keys = cx.keys().iter().filter_map(|key| Some((key, key.value.as_symbol()?)));
    for (key, symbol) in keys.filter(|(_, it)| it.has_identity() && !it.is_well_known()) {
        match first_uses.get(&(symbol, &symbol.site)) {
            Some(first) if is_one_name([first, key].map(|it| cx.tree.last_name(it.expression).unwrap_or_default())) => {
            }
            _ if !is_constant(key, cx) || carries_cast(key, cx) => {}
            Some(first) => report_two_names([first, key], symbol, cx),
            None => _ = first_uses.insert((symbol, &symbol.site), key),
        }
    }
}

/// A bundler numbers a name that several of its modules declare: `kState`, `kState$1`, `kState2`.
fn is_one_name(names: [&str; 2]) -> bool {
    let [first, second] = names.map(|it| it.trim_end_matches(|it: char| it.is_ascii_digit()).trim_end_matches('$'));
    first == second
}

/// Whether the name is there to give the symbol another type in a comment.
fn carries_cast(key: &KeyUse<'_>, cx: &Context<'_>) -> bool {
    let init = cx.tree.variable(key.expression).and_then(|it| cx.tree.initialiser(it));
    init.is_some_and(|it| !it.is_call_expression() && cx.infer.expected_type(it.node_id()).is_some())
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
