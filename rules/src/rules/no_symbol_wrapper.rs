use oxc_syntax::node::NodeId;
use symlint_infer::source::string_literal;

use super::prelude::*;

static META: RuleMeta = RuleMeta {
    name: "no-symbol-wrapper",
    category: Category::Suspicious,
    in_tests: InTests::Reported,
    summary: "Reports `Symbol` treated as a class: `new Symbol()`, `instanceof Symbol` and the type `Symbol`.",
    fixes: &[FixKind::Safe, FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "`new Symbol()`, `x instanceof Symbol` as the test for a symbol, and the type `Symbol`.",
        why: "Symbols are primitives. `new Symbol()` throws, `instanceof Symbol` is false for every symbol, and a value of
            type `Symbol` cannot be a key.",
        language: "js",
        wrong: "export const isSymbol = (value) => value instanceof Symbol;",
        right: r#"export const isSymbol = (value) => typeof value === "symbol";"#,
        leaves_alone: "A test or a type that means the wrapper object: beside `typeof` or the other wrappers, or on
            `Object(x)`. A local class named `Symbol`, and a namespace that may have one in another of its parts.",
        fix: "`--fix` removes `new` at the top level outside `try`. Where a caller may rely on the error, that is a
            suggestion. So is writing the type as `symbol`, which a value of type `Symbol` does not fit.",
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
                // A test that drops the result is after the error.
                if cx.is_in_test() && matches!(tree.parent(it.node_id()), AstKind::ExpressionStatement(_)) {
                    return;
                }
                let keyword = Span::new(it.span.start, it.callee.span().start);
                let is_plain = tree.text(keyword).trim() == "new" && it.span.end > it.callee.span().end;
                cx.report(&META, "`Symbol` is not a constructor", it.span, "throws a TypeError")
                    .fix(cx.fix_for_error(it.node_id()), "Remove `new`", is_plain.then(|| Edit::replace(keyword, "")))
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
                    && !means_wrapper(it.node_id(), cx)
                    && !may_be_merged_in(it.node_id(), cx)
                {
                    cx.report(&META, "`Symbol` is the type of a wrapper object", it.span, "cannot be used as a key")
                        .fix(FixKind::Suggestion, "Use `symbol`", [Edit::replace(it.span, "symbol")])
                        .help("Use the primitive type, `symbol`.");
                }
            }
            _ => {}
        }
    }
}

/// Whether the function, or the top-level statement, is named for wrappers, or also tests for symbols or for
/// other wrappers.
fn knows_wrappers(node: NodeId, cx: &Context<'_>) -> bool {
    let (tree, unit) = (cx.tree, cx.tree.unit(node));
    let name = tree.function_name(unit).map_or("", |it| tree.scoping.symbol_name(it));
    ["Boxed", "SymbolObject", "Wrapper"].iter().any(|word| name.contains(word))
        || tree.may_contain(unit, |kind| match kind {
            AstKind::BinaryExpression(it) if it.operator.is_instance_of() => {
                matches!(tree.builtin(&it.right), Some("BigInt" | "Boolean" | "Number"))
            }
            AstKind::BinaryExpression(it) => [&it.left, &it.right].into_iter().any(is_telling_type),
            AstKind::SwitchCase(it) => it.test.as_ref().is_some_and(is_telling_type),
            AstKind::StaticMemberExpression(it) => it.property.name == "valueOf",
            _ => false,
        })
}

fn is_telling_type(name: &Expression<'_>) -> bool {
    matches!(string_literal(name), Some("symbol" | "object"))
}

/// `symbol | Symbol`, `T extends Symbol ? … : …`, `keyof Symbol` and the type of `Object(s)` mean the wrapper.
fn means_wrapper(node: NodeId, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    match tree.parent(node) {
        AstKind::TSUnionType(it) => it
            .types
            .iter()
            .take(100)
            .any(|it| matches!(tree.text(it.span()), "symbol" | "Number" | "Boolean" | "BigInt")),
        AstKind::TSTypeAnnotation(it) => match tree.parent(it.node_id()) {
            AstKind::VariableDeclarator(it) => it.init.as_ref().is_some_and(|init| match tree.inner(init) {
                AstKind::CallExpression(call) => tree.builtin(&call.callee) == Some("Object"),
                _ => tree.last_name(init) == Some("prototype"),
            }),
            AstKind::TSTypePredicate(_) => knows_wrappers(node, cx),
            AstKind::FormalParameter(_) => tree.may_name(tree.unit(node), |it| it == "valueOf"),
            _ => false,
        },
        parent => {
            matches!(
                parent,
                AstKind::TSConditionalType(_) | AstKind::TSTypeOperator(_) | AstKind::TSIndexedAccessType(_)
            )
        }
    }
}

/// A namespace or an augmented module sees what its other parts export, and a script's parts may be in any file.
fn may_be_merged_in(node: NodeId, cx: &Context<'_>) -> bool {
    let tree = cx.tree;
    let is_module = || tree.program.body.iter().any(Statement::is_module_declaration);
    tree.ancestors(node).any(|(kind, _)| match kind {
        AstKind::TSNamespaceDeclaration(_) => !is_module() || tree.scoping.symbol_names().any(|it| it == "Symbol"),
        AstKind::TSExternalModuleDeclaration(_) => is_module(),
        _ => false,
    })
}
