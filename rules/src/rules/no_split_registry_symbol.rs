use rustc_hash::FxHashMap;
use symlint_infer::Site;

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-split-registry-symbol",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports two constants with the same `Symbol.for` string.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports:
            "In TypeScript, two top-level constants with the same `Symbol.for` string, in one file or in a file and
            a module that it imports directly.",
        why: "They are one key at run time and two unrelated types, so `tsc` lets each store what the other does not
            expect.",
        language: "ts",
        wrong: r#"
            export const STAMP = Symbol.for("app.stamp");
            export const MARK = Symbol.for("app.stamp");"#,
        right: r#"
            export const STAMP = Symbol.for("app.stamp");
            export const MARK: typeof STAMP = STAMP;"#,
        leaves_alone:
            "Files that do not import each other, which is what the registry is for, and JavaScript. A key that
            a class uses only on `this`, unless its base is from the other file. A constant that is no key in its
            own file, where the other module does not export its own.",
        fix: "",
        tsc: "No.",
    },
};

pub(super) struct NoSplitRegistrySymbol;

impl Rule for NoSplitRegistrySymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn file(&self, cx: &Context<'_>) {
        let own = cx.infer.registry_names();
        if own.is_empty() {
            return;
        }

        let imported = cx.infer.imported_registry_names();
        let mut firsts = FxHashMap::default();
        for constant in imported.iter().chain(&own) {
            let first = *firsts.entry(&constant.key).or_insert(constant);
            let Some(span) = cx.local(Some(&constant.site)).filter(|_| first.site != constant.site) else { continue };
            let only_publishes = first.is_out_of_reach && cx.keys_named(&constant.name).next().is_none();
            if only_publishes || (!cx.infer.is_local(&first.site) && is_private_slot(span, &first.site, cx)) {
                continue;
            }
            let message = format!("`{}` is a second constant for `Symbol.for({:?})`", constant.name, constant.key);
            let verb = if cx.infer.is_local(&first.site) { "Use" } else { "Import" };
            cx.report(&META, message, span, "the same key with an unrelated type")
                .cause(Some(&first.site), "the other is declared here")
                .help(format!("{verb} `{}` instead.", first.name));
        }
    }
}

/// Whether the constant only names a member of classes that have nothing to do with the `other` one's file.
fn is_private_slot(name: Span, other: &Site, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let Some(name) = cx.infer.name_at(name).and_then(|it| tree.kind(it).as_binding_identifier()) else { return false };
    let is_unrelated = |class: &Class<'_>| {
        class
            .heritage
            .as_ref()
            .is_none_or(|base| cx.value(&base.expression).site().is_none_or(|it| it.file != other.file))
    };
    let is_own = |key: &KeyUse<'_>| {
        let is_on_this = key.object.is_some_and(|it| matches!(it, Expression::ThisExpression(_)));
        let class = tree.ancestors(key.node()).find_map(|(kind, _)| kind.as_class());
        (is_on_this || key.operation == Operation::ClassMember) && class.is_some_and(is_unrelated)
    };
    let (variable, uses) = (tree.declared(name), cx.keys_named(&name.name));
    let count = uses.clone().count();
    count > 0 && !tree.is_public(variable) && count == tree.references(variable).count() && uses.clone().all(is_own)
}
