use symlint_syntax::ParseFailure;

use crate::programs;

#[test]
fn each_file_is_read_as_it_needs() {
    let cases = [
        ("a.js", "const a = <b c={d} />;"),
        ("a.mjs", "export default <b />;"),
        ("a.cjs", "if (done) return; module.exports = <b />;"),
        ("a.js", "with (a) { var await = 010, yield; } return;\n<!-- old comment"),
        ("a.js", "await f(); for await (const a of b);"),
        ("a.ts", "const a: number = await f();"),
        ("a.js", "f(import.meta.url);"),
        ("a.js", "f(new.target);"),
        ("a.js", "#!/usr/bin/env node\rf();"),
        ("a.js", "@a export class B { @c accessor d; } export @e class F {}"),
        ("a.js", "class A { constructor(@b(c) d, @e ...f) {} g(@h i) {} }"),
        ("a.vue", "<script>class A { constructor(@b(c) d) {} }</script>"),
        ("a.ts", "class A { constructor(@b() private c: C) {} } const d = <D>e;"),
        ("a.cts", "import a = require('a'); import b from 'b'; export = a;"),
        ("a.d.ts", "export const a: unique symbol; export function f(): void;"),
        ("a.d.ts", "declare var version = '1.0';"),
        ("a.tsx", "const f = <T,>(a: T) => <b />;"),
        ("A.TS", "let a: number;"),
        ("bin/tool", "#!/usr/bin/env node\nf(<a />);"),
        ("bin/tool", "let a: number;"),
    ];
    for (name, text) in cases {
        assert_eq!(programs(name, text).unwrap_or_else(|it| panic!("{name}: {text}: {it:?}")).len(), 1);
    }
}

#[test]
fn an_error_has_its_place() {
    for (name, text, at) in [("a.js", "f();\nconst é = ;", 16), ("a.js", "await f(); ]", 11), ("a.ts", "f(", 2)] {
        let Err(ParseFailure::Syntax(error)) = programs(name, text) else { panic!("{text}") };
        assert_eq!(error.span.start, at, "{text}: {}", error.message);
    }
}

#[test]
fn flow_is_known_by_its_pragma() {
    let flow = [
        "// @flow",
        "/* @flow strict */ f();",
        "#!/bin/node\n// Licence\n'use strict';\n/**\n * @flow\n */\nf();",
        "// @noflow\nlet a: ?b;",
        "import a from 'a';\n// @flow\nlet b: ?c;",
    ];
    for text in flow {
        assert!(matches!(programs("a.js", text), Err(ParseFailure::Flow)), "{text}");
    }
    for text in ["// by a@flow\nf();", "// @flowjs/core\nf();", "f(' @flow ');", "f();\n// @flow\n"] {
        assert!(programs("a.js", text).is_ok(), "{text}");
    }
    assert!(programs("a.ts", "// @flow\nlet a: b;").is_ok());
}

#[test]
fn flow_is_known_by_its_annotations() {
    let flow = [
        "module.exports = (count: number) => count * 2;",
        "function f(a: ?string) {}",
        "function f(a?: string, b: ?number) {}",
        "function f(): {| a: 1 |} {}",
        "function f<T: Object>(a: T) {}",
        "const a: Array<?string> = [];",
        "let a: ?b;",
        "const a = new Map<string, number>();",
        "class A { b: number; +c: string }",
        "import type { A } from 'a';",
        "import { type A } from 'a';",
        "import typeof A from 'a';",
        "export type A = {| b: 1 |};",
        "export opaque type A = string;",
        "interface A {}",
    ];
    for text in flow {
        let result = programs("a.js", text);
        assert!(matches!(result, Err(ParseFailure::Flow)), "{text}: {result:?}");
    }
    for text in ["f(a: 1);", "let a: = 1;", "function f()", "function f()\ng(;", "a ? b : c : d;", "f(a!);", "a = <b>;"]
    {
        let result = programs("a.js", text);
        assert!(matches!(result, Err(ParseFailure::Syntax(_))), "{text}: {result:?}");
    }
}
