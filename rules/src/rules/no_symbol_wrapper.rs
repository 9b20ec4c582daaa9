use oxc_syntax::node::NodeId;

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-symbol-wrapper",
    category: Category::Suspicious,
    in_tests: InTests::Reported,
    summary: "Reports `Symbol` treated as a class: `new Symbol()`, `instanceof Symbol` and the type `Symbol`.",
    fixes: &[FixKind::Safe],
    options: &[],
    docs: Docs {
        reports: "`new Symbol()`, `x instanceof Symbol` as the test for a symbol, and the type `Symbol`.",
        why: "Symbols are primitives. `new Symbol()` throws, `instanceof Symbol` is false for every symbol, and a value of
            type `Symbol` cannot be a key.",
        language: "js",
        wrong: "export const isSymbol = (value) => value instanceof Symbol;",
        right: r#"export const isSymbol = (value) => typeof value === "symbol";"#,
        leaves_alone: "A test or a type that means the wrapper object: beside `typeof` or the other wrappers, or on
            `Object(x)`. A local class named `Symbol`.",
        fix: "`--fix` removes `new`, and writes the type as `symbol`.",
        tsc: "Only `new Symbol()`.",
    },
};

pub(super) struct NoSymbolWrapper;

impl Rule for NoSymbolWrapper {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn kinds(&self) -> &'static [AstType] {
        &[AstType::NewExpression, AstType::BinaryExpression, AstType::TSTypeReference]
    }

    fn node<'a>(&self, node: AstKind<'a>, cx: &Context<'a>) {
        let tree = cx.tree;
        match node {
            AstKind::NewExpression(it)
                if tree.builtin(&it.callee) == Some("Symbol") && !cx.is_meant_to_throw(it.node_id()) =>
            {
                let keyword = Span::new(it.span.start, it.callee.span().start);
                let is_plain = tree.text(keyword).trim() == "new" && it.span.end > it.callee.span().end;
                cx.report(&META, "`Symbol` is not a constructor", it.span, "throws a TypeError")
                    .fix(FixKind::Safe, "Remove `new`", is_plain.then(|| Edit::replace(keyword, "")))
                    .help("Call it without `new`.");
            }
            AstKind::BinaryExpression(it)
                if it.operator.is_instance_of() && tree.builtin(&it.right) == Some("Symbol") =>
            {
                let is_boxed = tree
                    .inner(&it.left)
                    .as_call_expression()
                    .is_some_and(|it| tree.builtin(&it.callee) == Some("Object"));
                if !is_boxed && !knows_wrappers(it.node_id(), cx) {
                    cx.report(
                        &META,
                        "`instanceof Symbol` is false for every symbol",
                        it.span,
                        "true only for a wrapper object",
                    )
                    .help("Test with `typeof … === \"symbol\"`.");
                }
            }
            AstKind::TSTypeReference(it) => {
                let TSTypeName::IdentifierReference(name) = &it.type_name else { return };
                if name.name == "Symbol"
                    && it.type_arguments.is_none()
                    && tree.lookup("Symbol", it.node_id()).is_none()
                    && !lists_wrappers(it.node_id(), cx)
                {
                    cx.report(&META, "`Symbol` is the type of a wrapper object", it.span, "cannot be used as a key")
                        .fix(FixKind::Safe, "Use `symbol`", [Edit::replace(it.span, "symbol")])
                        .help("Use the primitive type, `symbol`.");
                }
            }
            _ => {}
        }
    }
}

/// Whether the function, or the top-level statement, also tests for symbols or for other wrappers.
fn knows_wrappers(node: NodeId, cx: &Context<'_>) -> bool {
    let scope =
        cx.tree.ancestors(node).find(|(kind, _)| kind.is_function_like() || matches!(kind, AstKind::Program(_)));
    let text = scope.map_or("", |(_, child)| cx.tree.text(child));
    let signs = [
        "\"symbol\"",
        "'symbol'",
        "\"object\"",
        "'object'",
        "instanceof Number",
        "instanceof Boolean",
        "instanceof BigInt",
        ".valueOf",
    ];
    text.len() > 20_000 || signs.iter().any(|it| text.contains(it))
}

/// `symbol | Symbol`, `String | Number | Symbol` and `T extends Symbol ? … : …` mean the wrapper too.
fn lists_wrappers(node: NodeId, cx: &Context<'_>) -> bool {
    match cx.tree.parent(node) {
        AstKind::TSUnionType(it) => it
            .types
            .iter()
            .take(100)
            .any(|it| matches!(cx.tree.text(it.span()), "symbol" | "Number" | "Boolean" | "BigInt")),
        parent => matches!(parent, AstKind::TSConditionalType(_)),
    }
}
