use symlint_infer::WideningCause;

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-widened-symbol",
    category: Category::Pedantic,
    in_tests: InTests::Skipped,
    summary: "Reports a key that is one symbol at run time and plain `symbol` to `tsc`.",
    fixes: &[FixKind::Safe],
    options: &[],
    docs: Docs {
        reports: "In TypeScript, a symbol that is used as a key after it has lost its unique type: in a `let` or `var`,
            under `: symbol`, in a mutable static field or a table entry, by destructuring, or because a factory or an
            alias of `Symbol` made it.",
        why: "A key of type `symbol` becomes an index signature, so `tsc` checks neither that the property exists nor
            what it holds.",
        language: "ts",
        wrong: r#"
            let size = Symbol("size");
            export const box = { [size]: 1 };"#,
        right: r#"
            const size = Symbol("size");
            export const box = { [size]: 1 };"#,
        leaves_alone: "A symbol that is never a key, and JavaScript. A plain second `const` is for `no-symbol-alias`.",
        fix: "`--fix` writes `const`, `readonly` or `unique symbol` where that is all it takes.",
        tsc: "No. The widening is silent.",
    },
};

pub(super) struct NoWidenedSymbol;

impl Rule for NoWidenedSymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn key<'a>(&self, key: &KeyUse<'a>, cx: &Context<'a>) {
        let Some(widening) =
            key.value.as_symbol().and_then(|it| it.widening.as_ref()).filter(|_| cx.tree.is_typescript())
        else {
            return;
        };
        let (label, help) = match widening.cause {
            WideningCause::Alias => return,
            WideningCause::Variable => ("only a `const` keeps a unique type", "Declare it with `const`."),
            WideningCause::Annotation => ("this is declared as `symbol`", "Remove the type, or write `unique symbol`."),
            WideningCause::MutableStatic => {
                ("only a `readonly` field keeps a unique type", "Make it `static readonly`.")
            }
            WideningCause::TableEntry => (
                "an entry loses the unique type",
                "Give the symbol its own `const`, and list that in a table that is `as const`.",
            ),
            WideningCause::DestructuredAlias | WideningCause::Destructuring => {
                ("destructuring loses the unique type", "Give the symbol its own `const`.")
            }
            WideningCause::Factory => {
                ("only `Symbol()` and `Symbol.for()` give a unique type", "Call `Symbol` or `Symbol.for` directly.")
            }
        };
        let declared = cx.local(Some(&widening.site));
        let span = declared.unwrap_or(key.span());
        cx.report(
            &META,
            format!("{} is one symbol, but `tsc` sees only `symbol`", cx.quote(span)),
            span,
            if declared.is_some() { label } else { "this key is not checked" },
        )
        .label(key.span(), "this key is not checked")
        .cause(Some(&widening.site), label)
        .fix(FixKind::Safe, "Keep the unique type", declared.and_then(|name| repair(name, widening.cause, cx)))
        .help(help);
    }
}

fn repair(name: Span, cause: WideningCause, cx: &Context<'_>) -> Option<Edit> {
    let tree = cx.tree;
    let is_direct = |init: &Option<Expression<'_>>| matches!(init, Some(Expression::CallExpression(it)) if matches!(tree.text(it.callee.span()), "Symbol" | "Symbol.for"));
    match (tree.parent(cx.infer.name_at(name)?), cause) {
        (AstKind::VariableDeclarator(it), _) if is_direct(&it.init) => {
            let declaration = tree.parent(it.node_id()).as_variable_declaration()?;
            let variable = cx.tree.declared(it.id.get_binding_identifier()?);
            if declaration.kind.is_const() {
                return Some(Edit::insert(it.type_annotation.as_ref()?.type_annotation.span().start, "unique "));
            }
            // A `var` can be seen before its declaration and outside its block.
            let block = tree
                .ancestors(declaration.node_id())
                .find(|(kind, _)| !matches!(kind, AstKind::ExportDeclaration(_)))?
                .0;
            let is_in_reach = |use_: Span| use_.start > it.span.end && block.span().contains_inclusive(use_);
            let can_be_const = declaration.declarations.len() == 1
                && matches!(
                    block,
                    AstKind::Program(_)
                        | AstKind::FunctionBody(_)
                        | AstKind::BlockStatement(_)
                        | AstKind::TSModuleBlock(_)
                )
                && !tree.is_reassigned(variable)
                && (!declaration.kind.is_var() || tree.references(variable).all(|it| is_in_reach(tree.span(it))));
            can_be_const.then(|| Edit::replace(Span::sized(declaration.span.start, 3), "const"))
        }
        (AstKind::PropertyDefinition(it), WideningCause::MutableStatic) if is_direct(&it.value) && !it.computed => {
            Some(Edit::insert(name.start, "readonly "))
        }
        _ => None,
    }
}
