//! The model resolves each name as `oxc_semantic` does.

use std::{
    env, fs,
    path::{Path, PathBuf},
};

use oxc_allocator::Allocator;
use oxc_ast::AstKind;
use oxc_parser::{ParseOptions, Parser};
use oxc_semantic::SemanticBuilder;
use oxc_span::{GetSpan, Span};
use symlint_syntax::{Script, is_component, is_source, parse, read};

/// A use of a name, where that is first declared, and whether it is read and written.
type Use = (Span, Option<(Span, bool, bool)>);

fn ours(script: &Script<'_>) -> Vec<Use> {
    let model = script.model();
    let identifiers = model.nodes.ids().filter(|&it| matches!(model.nodes.kind(it), AstKind::IdentifierReference(_)));
    let uses = identifiers.map(|node| {
        let meaning = model.variable_at(node).map(|variable| {
            let reference = model.references(variable).find(|it| it.node == node).unwrap();
            (model.symbol_span(variable), reference.is_read, reference.is_write)
        });
        (model.nodes.kind(node).span(), meaning)
    });
    uses.collect()
}

fn oxcs(script: &Script<'_>) -> Vec<Use> {
    let allocator = Allocator::default();
    let options =
        ParseOptions { allow_return_outside_function: true, preserve_parens: false, ..ParseOptions::default() };
    let parser = Parser::new(&allocator, script.program.source_text, script.program.source_type);
    let program = parser.with_options(options).parse().program;
    let semantic = SemanticBuilder::new().with_build_nodes(true).build(&program).semantic;
    let uses = semantic.nodes().iter().filter_map(|node| node.kind().as_identifier_reference()).map(|it| {
        let reference = semantic.scoping().get_reference(it.reference_id());
        let declared = reference.symbol_id().map(|it| semantic.scoping().symbol_span(it));
        (it.span, declared.map(|span| (span, reference.is_read(), reference.is_write())))
    });
    uses.collect()
}

/// How many uses were compared, and the ones that differ.
fn compare(path: &Path, text: &str) -> (usize, Vec<String>) {
    let (mut compared, mut differences) = (0, Vec::new());
    _ = parse(path, text, |script| {
        let (ours, oxcs) = (ours(script), oxcs(script));
        assert_eq!(ours.len(), oxcs.len(), "{}", path.display());
        compared = ours.len();
        differences.extend(ours.iter().zip(&oxcs).filter(|(a, b)| a != b).map(|((span, ours), (_, oxcs))| {
            let line = text[..span.start as usize].matches('\n').count() + 1;
            format!("{}:{line} `{}` is {ours:?} and not {oxcs:?}", path.display(), span.source_text(text))
        }));
    });
    (compared, differences)
}

#[test]
fn each_kind_of_scope() {
    let programs = [
        ("a.js", "var a; { let a; a; { var b = a } } a; b; c; function f(a, d = b) { var a, b; a; b; d; f }"),
        ("a.js", "let f; (function f(g = f) { f }); (function f() { let f; f }); (function f(f) { f }); f"),
        ("a.js", "let C; (class C extends C { static { var v; v } m() { C; v } }); C; class D {} D"),
        ("a.js", "let i; for (let i = i; i; i++) i; for (const i of i) i; for (i in i); for (var j of i); j"),
        (
            "a.js",
            "let s; switch (s) { case s: let s; default: s } try {} catch (s) { s } try {} catch ({ s, t = s }) { t }",
        ),
        (
            "a.cjs",
            "{ function f() {} } f; { function f() {} f } { async function g() {} } g; let h; { function h() {} h } h",
        ),
        (
            "a.cjs",
            "function strict() { 'use strict'; { function f() {} } f } class A { m() { { function g() {} } g } }",
        ),
        (
            "a.mjs",
            "import a, { b as c } from 'a'; import * as d from 'd'; { function f() {} } f; export { a, c }; export default d",
        ),
        (
            "a.js",
            "let a, b; a = b; a += b; a ||= b; a++; [a, b = a, ...b] = b; ({ a, b = a, [a]: b, c: a = b, ...a } = b); a.b = 1; delete a.b",
        ),
        ("a.jsx", "const A = 1, b = 2; <A b={b}><b.c /><b /></A>"),
        (
            "a.ts",
            "type A = 1; const A = 1; function f<A>(a: A): typeof A { const B = A; type C = B; let c: C } interface B extends A {}",
        ),
        (
            "a.ts",
            "type T = 1; type U<V> = T extends [infer T, T] ? T : T; type M = { [T in T]: T }; type F = <T>(a: T) => typeof a",
        ),
        (
            "a.ts",
            "const a = 1; enum E { a, b = a, 'c' = b, d = c } a; namespace N.M { export const a = M; a } N.M; let n: N.M.X",
        ),
        (
            "a.ts",
            "namespace T { export type A = 1 } namespace V { export const a = 1 } T; V; function f<T>(t: T.A) {} import X = V.a; X",
        ),
        (
            "a.ts",
            "import type { A } from 'a'; import { type B, C } from 'b'; let a: typeof A; A; export { A, B, C }; export type { C as D }",
        ),
        (
            "a.ts",
            "const k = 1; interface I { [k](a: 1): typeof a; [k.a]: 1 } abstract class A { abstract [k]: 1; declare [k]: 1; [k] = k }",
        ),
        ("a.ts", "let a; (a as any) = 1; a! += 1; class A<T> implements T { constructor(@a(a) a: T, b = a) {} }"),
        (
            "a.d.ts",
            "declare const k: 1; declare class A extends B { [k]: 1; [k](): 1 } declare class B {} declare global { var g: 1 } export = g",
        ),
    ];
    for (name, text) in programs {
        let (compared, differences) = compare(Path::new(name), text);
        assert!(compared > 0, "this does not parse: {text}");
        assert!(differences.is_empty(), "{text}\n{}", differences.join("\n"));
    }
}

fn scripts(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| if path.is_dir() { scripts(&path) } else { vec![path] });
    files.filter(|path| is_source(path) && !is_component(path)).collect()
}

/// `SYMLINT_TEST_FOLDER` names other code to compare on, such as the benchmark's packages.
#[test]
fn whole_files() {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("test-corpus");
    let folder = env::var_os("SYMLINT_TEST_FOLDER").map_or(corpus, PathBuf::from);
    let results = scripts(&folder).into_iter().filter_map(|path| Some(compare(&path, &read(&path).ok()?.text)));
    let (compared, differences): (Vec<_>, Vec<_>) = results.unzip();
    let (compared, differences) = (compared.iter().sum::<usize>(), differences.concat());
    assert!(compared > 0, "no names in {}", folder.display());
    assert!(differences.is_empty(), "{} of {compared} differ:\n{}", differences.len(), differences.join("\n"));
}
