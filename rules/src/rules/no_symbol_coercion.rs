use super::prelude::*;
use crate::conversion::Conversion;

static META: RuleMeta = RuleMeta {
    name: "no-symbol-coercion",
    category: Category::Correctness,
    in_tests: InTests::Skipped,
    summary: "Reports a symbol that is implicitly converted to a string or a number.",
    fixes: &[FixKind::Safe, FixKind::Suggestion],
    options: &[],
    docs: Docs {
        reports: "A value that is certainly a symbol in a template, in arithmetic or a comparison, in `join`, as the
            argument of a function that converts it (`Number`, `parseInt`, `new Error`, `RegExp#test` and so on), or
            as the receiver of a string method.",
        why: "Only `String(s)` and `s.toString()` convert a symbol. Every implicit conversion throws a `TypeError`,
            often on an error path that no test reaches.",
        language: "js",
        wrong: r#"
            const CLOSED = Symbol("closed");
            export const message = `the stream is ${CLOSED}`;"#,
        right: r#"
            const CLOSED = Symbol("closed");
            export const message = `the stream is ${String(CLOSED)}`;"#,
        leaves_alone: "Tagged templates, `==`, `typeof`, and code that expects the error: a short `try` block or the
            callback of `assert.throws`. A value that only may be a symbol is for `no-unguarded-symbol`.",
        fix: "Where the symbol becomes part of a text, `--fix` wraps it in `String()`: in a `throw` statement, and at the top
            level outside `try`. Anywhere else a caller may rely on the error, so the edit is a suggestion.",
        tsc: "In templates and with operators, yes. Not in `join`, behind a cast, or in JavaScript that it does not check.",
    },
};

pub(super) struct NoSymbolCoercion;

impl Rule for NoSymbolCoercion {
    fn meta(&self) -> &'static RuleMeta {
        &META
    }

    fn wants_conversions(&self) -> bool {
        true
    }

    fn conversion<'a>(&self, conversion: &Conversion, cx: &Context<'a>) {
        if conversion.fault.is_certain {
            conversion.report(&META, cx);
        }
    }
}
