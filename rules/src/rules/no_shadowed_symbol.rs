use symlint_infer::WELL_KNOWN;

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-shadowed-symbol",
    category: Category::Pedantic,
    in_tests: InTests::Skipped,
    summary: "Reports `[Symbol.iterator]` and the like where `Symbol` is not the global.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports: "A key written as a well-known symbol, where `Symbol` is known to be something else: a local class,
            function or object, or an import.",
        why: "The member gets another key, usually `\"undefined\"`, and the language does not find it.",
        language: "js",
        wrong: r#"
            class Symbol {}
            export class Scope { *[Symbol.iterator]() {} }"#,
        right: r#"
            class Symbol {}
            export class Scope { *[globalThis.Symbol.iterator]() {} }"#,
        leaves_alone: "A local `Symbol` that is the global or may be, and one that passes the real symbol on.",
        fix: "",
        tsc: "Only when the local `Symbol` has no such property.",
    },
};

pub(super) struct NoShadowedSymbol;

impl Rule for NoShadowedSymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        let Some(member) = cx.tree.named_member(key.expression).filter(|it| WELL_KNOWN.contains(&it.name)) else {
            return;
        };
        let Some(local) = cx.tree.variable(member.object).filter(|&it| cx.tree.scoping.symbol_name(it) == "Symbol")
        else {
            return;
        };
        let owner = cx.value(member.object);
        let is_other = owner.is_primitive() || cx.infer.has_member(&owner, &member.name.into()) == Some(false);
        let is_imitation = key.value.key().is_some() && !key.value.as_symbol().is_some_and(|it| it.is_well_known());
        if is_other || is_imitation {
            cx.report(&META, "This `Symbol` is not the global one", key.span(), "not the well-known symbol")
                .label(cx.tree.scoping.symbol_span(local), "this hides the global")
                .help(format!("Rename the local `Symbol`, or write `globalThis.Symbol.{}`.", member.name));
        }
    }
}
