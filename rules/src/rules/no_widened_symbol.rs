use symlint_infer::WideningCause;

use super::prelude::*;
use crate::widening::{WidenedKey, widened_keys};

static META: RuleMeta = RuleMeta {
    name: "no-widened-symbol",
    category: Category::Pedantic,
    in_tests: InTests::Skipped,
    summary: "Reports a key that is one symbol at run time and plain `symbol` to `tsc`.",
    fixes: &[FixKind::Suggestion],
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
        leaves_alone: "A symbol that is never a key, a name that is typed `typeof` the symbol, and JavaScript. A plain second
            `const`, and any second name for a member that a type declares, are for `no-symbol-alias`.",
        fix: "A suggestion writes `const`, `readonly` or `unique symbol` where that is all it takes. `tsc` then checks the
            key, and may find errors.",
        tsc: "No. The widening is silent.",
    },
};

pub(super) struct NoWidenedSymbol;

impl Rule for NoWidenedSymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn file(&self, cx: &Context<'_>) {
        widened_keys(cx).iter().filter(|it| it.lost.is_none()).for_each(|it| check(it, cx));
    }
}

fn check(WidenedKey { key, widening, .. }: &WidenedKey<'_, '_>, cx: &Context<'_>) {
    let (label, help) = match widening.cause {
        WideningCause::Alias | WideningCause::DestructuredAlias | WideningCause::InstanceField => return,
        WideningCause::Variable => ("only a `const` keeps a unique type", "Declare it with `const`."),
        WideningCause::Annotation => ("this is declared as `symbol`", "Remove the type, or write `unique symbol`."),
        WideningCause::MutableStatic => ("only a `readonly` field keeps a unique type", "Make it `static readonly`."),
        WideningCause::TableEntry => (
            "an entry loses the unique type",
            "Give the symbol its own `const`, and list that in a table that is `as const`.",
        ),
        WideningCause::Destructuring => ("destructuring loses the unique type", "Give the symbol its own `const`."),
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
    .fix(FixKind::Suggestion, "Keep the unique type", declared.and_then(|name| repair(name, widening.cause, cx)))
    .help(help);
}

fn repair(name: Span, cause: WideningCause, cx: &Context<'_>) -> Option<Edit> {
    let tree = cx.tree;
    let is_direct = |init: &Option<Expression<'_>>| matches!(init, Some(Expression::CallExpression(it)) if matches!(tree.text(it.callee.span()), "Symbol" | "Symbol.for"));
    match (tree.parent(cx.infer.name_at(name)?), cause) {
        (AstKind::VariableDeclarator(it), _) if is_direct(&it.init) => {
            let declaration = tree.parent(it.node_id()).as_variable_declaration()?;
            let variable = cx.tree.declared(it.id.get_binding_identifier()?);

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
            let annotation = if it.type_annotation.is_some() { ": unique symbol" } else { "" };
            let head =
                Span::new(declaration.span.start, it.type_annotation.as_ref().map_or(name.end, |it| it.span.end));
            let is_plain =
                it.type_annotation.as_ref().is_none_or(|it| matches!(it.type_annotation, TSType::TSSymbolKeyword(_)));
            (can_be_const && is_plain).then(|| Edit::replace(head, format!("const {}{annotation}", tree.text(name))))
        }
        (AstKind::PropertyDefinition(it), WideningCause::MutableStatic) if is_direct(&it.value) && !it.computed => {
            Some(Edit::insert(name.start, "readonly "))
        }
        _ => None,
    }
}
