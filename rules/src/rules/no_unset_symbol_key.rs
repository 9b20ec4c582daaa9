use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-unset-symbol-key",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a private symbol that is read as a key and never written.",
    fixes: &[],
    options: &[],
    docs: Docs {
        reports: "A `Symbol()` in a variable that is read as a key, but never written, exported or handed to other code.",
        why: "No object can have the property, so the read always gives `undefined`. The write was removed, or another
            file makes a symbol of its own with the same description.",
        language: "js",
        wrong: r#"
            const kClosed = Symbol("closed");
            export const isOpen = (stream) => !stream[kClosed];"#,
        right: r#"
            const kClosed = Symbol("closed");
            export const isOpen = (stream) => !stream[kClosed];
            export const close = (stream) => (stream[kClosed] = true);"#,
        leaves_alone: "`Symbol.for`, a read whose result is unused, and a symbol that a component's template can see.",
        fix: "",
        tsc: "No.",
    },
};

pub(super) struct NoUnsetSymbolKey;

impl Rule for NoUnsetSymbolKey {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn file(&self, cx: &Context<'_>) {
        let tree = cx.tree;
        for (variable, uses) in cx.key_variables(|key, _| key.value.as_symbol().is_some()) {
            let Some(made) = tree.initialiser(variable).filter(|_| !tree.is_public(variable)) else { continue };
            let is_passive = |key: &&KeyUse<'_>| key.operation.is_lookup() || key.operation == Operation::TypeMember;
            let is_key =
                |reference| uses.binary_search_by_key(&reference, |key| tree.inner(key.expression).node_id()).is_ok();
            if !uses.iter().all(is_passive) || !tree.references(variable).all(is_key) || !cx.infer.is_fresh_symbol(made)
            {
                continue;
            }
            // In the call that made it, this is `no-transient-symbol`'s.
            let is_transient =
                !tree.runs_on_load(made.node_id()) && tree.owner(made.node_id()) == tree.owner(uses[0].node());
            let read = uses.iter().find(|key| {
                matches!(key.operation, Operation::Read | Operation::Test)
                    && !matches!(tree.consumer(key.holder.node_id()).0, AstKind::ExpressionStatement(_))
            });
            if let Some(read) = read.filter(|_| !is_transient) {
                cx.report(
                    &META,
                    format!("{} is read as a key but never written", cx.quote(read.span())),
                    read.span(),
                    "no object has this key",
                )
                .label(made.span(), "this symbol never leaves the file")
                .help("Write the property, import the symbol that its writer uses, or remove the read.");
            }
        }
    }
}
