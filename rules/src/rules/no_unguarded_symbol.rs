use symlint_infer::Use;

use super::prelude::*;
use crate::{
    arguments::Passed,
    conversion::{Conversion, Fault, origin},
};

static META: RuleMeta = RuleMeta {
    name: "no-unguarded-symbol",
    category: Category::Suspicious,
    in_tests: InTests::Skipped,
    summary: "Reports a value that may be a symbol and is used as if it could not be.",
    fixes: &[FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "An implicit conversion, a string method or a structured clone of a value that may be a symbol:

            - the key of a Proxy trap, even when it is annotated `string`
            - an item of `Reflect.ownKeys` or `Object.getOwnPropertySymbols`
            - a value whose type includes `symbol`, also in the `.d.ts` file beside a JavaScript file
            - a parameter that a call in the same file gives a symbol, directly or as a callback
            - a key of a `Map`, or a part of a message, that any of these was put into

            Also a call that passes a symbol to an imported function, method or class which uses it in one of these
            ways with no guard, itself or through its helpers.",
        why: "The code works until the first symbol arrives, and then throws a `TypeError`, or a `DataCloneError` for a
            clone. A Proxy gets one as soon as it is printed, iterated or converted.",
        language: "js",
        wrong: r#"
            export const env = new Proxy({}, {
              get: (target, key) => process.env[key.toUpperCase()],
            });"#,
        right: r#"
            export const env = new Proxy({}, {
              get: (target, key) => (typeof key === "string" ? process.env[key.toUpperCase()] : undefined),
            });"#,
        leaves_alone:
            "A value that `typeof`, `===`, `switch`, an early exit, a reassignment, a lookup or a predicate has
            narrowed, and one that has passed any test that symlint does not understand. An argument that is cast once the
            method's receiver has been tested, where only a type allows the symbol. `unknown` and `any` are not taken to be symbols.",
        fix: "A suggestion wraps the value in `String()`, where that changes nothing for the other values that it may be.",
        tsc: "In templates and with operators, when the type includes `symbol`. Not for a trap's key that is annotated
            `string`, behind a cast, or in `join` and `sort`.",
    },
};

/// How many uses of a variable are searched for a test of it.
const MAX_USES: usize = 32;

pub(super) struct NoUnguardedSymbol;

impl Rule for NoUnguardedSymbol {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn wants_conversions(&self) -> bool {
        true
    }

    fn conversion<'a>(&self, conversion: &Conversion, cx: &Context<'a>) {
        if !conversion.fault.is_certain && !is_ruled_out_by_branch(conversion, cx) {
            conversion.report(&META, cx);
        }
    }

    fn wants_arguments(&self) -> bool {
        true
    }

    fn passed(&self, passed: &Passed, cx: &Context<'_>) {
        let Use::Converted(target) = passed.to.how else { return };
        let Some(fault) = Fault::of(&passed.to.value, target, cx) else { return };
        let argument = cx.infer.value_at(passed.node);
        let given = Fault {
            is_inside: argument.possible_symbol().is_none(),
            is_certain: fault.is_certain || argument.is_certainly_symbol(),
            ..fault
        };
        passed
            .report(&META, given.message(&cx.quote(cx.tree.span(passed.node))), given.label(), cx)
            .cause(given.symbol.site.as_ref(), origin(&given.symbol))
            .help(format!("Handle symbols in {}, or pass it a string.", passed.callee(cx)));
    }
}

/// In `if (Array.isArray(list)) list.slice(key as number)` the cast says what the test of the receiver implies.
fn is_ruled_out_by_branch(conversion: &Conversion, cx: &Context<'_>) -> bool {
    let (tree, operand) = (cx.tree, conversion.operand);
    let is_cast = matches!(tree.kind(operand), AstKind::TSAsExpression(_) | AstKind::TSTypeAssertion(_));
    let call = tree.parent(operand).as_call_expression().filter(|_| is_cast && conversion.fault.symbol.is_from_type());
    let Some(receiver) = call.and_then(|it| tree.variable(tree.named_member(&it.callee)?.object)) else { return false };
    tree.ancestors(operand).any(|(kind, child)| {
        let test = match kind {
            AstKind::IfStatement(it) => it.test.span(),
            AstKind::ConditionalExpression(it) => it.test.span(),
            _ => return false,
        };
        test != child && tree.references(receiver).take(MAX_USES).any(|it| test.contains_inclusive(tree.span(it)))
    })
}
