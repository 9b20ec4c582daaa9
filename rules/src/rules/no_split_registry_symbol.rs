use rustc_hash::FxHashMap;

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
        leaves_alone: "Files that do not import each other, which is what the registry is for, and JavaScript.",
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
            let message = format!("`{}` is a second constant for `Symbol.for({:?})`", constant.name, constant.key);
            let verb = if cx.infer.is_local(&first.site) { "Use" } else { "Import" };
            cx.report(&META, message, span, "the same key with an unrelated type")
                .cause(Some(&first.site), "the other is declared here")
                .help(format!("{verb} `{}` instead.", first.name));
        }
    }
}
