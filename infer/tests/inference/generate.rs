//! Random programs of several modules that make keys and pass them around. Every one runs without throwing.

use proptest::{prelude::Rng, test_runner::TestRng};

const MODULES: usize = 3;
const STATEMENTS_PER_MODULE: usize = 14;
const COMPARISONS: usize = 24;
/// Few, so that keys are often equal by accident.
const LITERALS: [&str; 7] = ["'a'", "'b'", "'ab'", "`a${'b'}`", "1", "'1'", "1.0"];

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Holds a key.
    Key,
    /// Holds keys as `x` and `y`.
    Table,
    /// An imported table, outside the entry point. Inference assumes that no third module changes one.
    ReadOnlyTable,
    /// Takes a string and returns a key.
    Factory,
    /// Changes a variable or a table when called.
    Effect,
}

#[derive(Clone)]
struct Binding {
    /// How the current module refers to it.
    path: String,
    kind: Kind,
    is_assignable: bool,
}

pub struct Module {
    pub name: String,
    pub text: String,
}

struct Generator<'r> {
    rng: &'r mut TestRng,
    is_commonjs: bool,
    scope: Vec<Binding>,
    lines: Vec<String>,
    names: usize,
}

/// The last module is the entry point. It calls `compare(a, b)` at its top level, with two keys each time.
pub fn program(rng: &mut TestRng, is_commonjs: bool) -> Vec<Module> {
    let mut generator = Generator { rng, is_commonjs, scope: Vec::new(), lines: Vec::new(), names: 0 };
    let mut exports: Vec<(String, Vec<Binding>)> = Vec::new();
    let mut modules = Vec::new();
    for index in 0..MODULES {
        let name = format!("module{index}.{}", if is_commonjs { "cjs" } else { "mjs" });
        let is_entry = index + 1 == MODULES;
        generator.scope.clear();
        exports.iter().for_each(|(from, bindings)| generator.import(from, bindings, is_entry));
        (0..STATEMENTS_PER_MODULE).for_each(|_| generator.statement());
        if is_entry {
            (0..COMPARISONS).for_each(|_| generator.comparison());
        } else {
            exports.push((name.clone(), generator.export()));
        }
        modules.push(Module { name, text: std::mem::take(&mut generator.lines).join("\n") });
    }
    modules
}

impl Generator<'_> {
    fn below(&mut self, limit: usize) -> usize {
        self.rng.next_u32() as usize % limit
    }

    fn one_of<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    fn fresh_name(&mut self) -> String {
        self.names += 1;
        format!("v{}", self.names)
    }

    fn pick(&mut self, test: impl Fn(&Binding) -> bool) -> Option<String> {
        let paths: Vec<_> = self.scope.iter().filter(|it| test(it)).map(|it| it.path.clone()).collect();
        (!paths.is_empty()).then(|| self.one_of(&paths))
    }

    fn any(&mut self, kind: Kind) -> Option<String> {
        self.pick(|binding| binding.kind == kind)
    }

    fn table(&mut self) -> Option<String> {
        self.pick(|binding| matches!(binding.kind, Kind::Table | Kind::ReadOnlyTable))
    }

    fn entry(&mut self, table: String) -> String {
        table + self.one_of(&[".x", ".y", "['x']"])
    }

    fn key(&mut self) -> String {
        let text = self.one_of(&["'a'", "'b'"]);
        let made = match self.below(12) {
            0 => Some(format!("Symbol({text})")),
            1 => Some(format!("Symbol.for({text})")),
            2 => Some(self.one_of(&["Symbol.iterator", "globalThis.Symbol.for('a')"]).to_owned()),
            3..=5 => self.table().map(|table| self.entry(table)),
            6 => self.any(Kind::Factory).map(|factory| format!("{factory}({text})")),
            7..=10 => self.any(Kind::Key),
            _ => None,
        };
        made.unwrap_or_else(|| self.one_of(&LITERALS).to_owned())
    }

    /// A statement that may change what an earlier expression meant.
    fn change(&mut self) -> Option<String> {
        let key = self.key();
        Some(match self.below(6) {
            0 | 1 => format!("{} = {key};", self.pick(|binding| binding.is_assignable)?),
            2 => format!("{} = {key};", self.any(Kind::Table).map(|table| self.entry(table))?),
            3 => format!("Object.assign({}, {{ x: {key} }});", self.any(Kind::Table)?),
            4 => format!("((table) => {{ table.y = {key}; }})({});", self.any(Kind::Table)?),
            _ => format!("{}();", self.any(Kind::Effect)?),
        })
    }

    fn statement(&mut self) {
        let name = self.fresh_name();
        let Some((line, kind)) = self.declaration(&name) else { return self.maybe_change() };
        let is_assignable = kind == Kind::Key && !line.starts_with("const");
        self.lines.push(line);
        self.scope.push(Binding { path: name, kind, is_assignable });
    }

    fn maybe_change(&mut self) {
        let guard = self.one_of(&["", "", "if (process.pid) ", "if (!process.pid) ", "for (const _ of [1, 2]) "]);
        let change = self.change();
        self.lines.extend(change.map(|change| format!("{guard}{change}")));
    }

    fn declaration(&mut self, name: &str) -> Option<(String, Kind)> {
        let (a, b) = (self.key(), self.key());
        Some(match self.below(20) {
            0..=3 => (format!("const {name} = {a};"), Kind::Key),
            4 | 5 => (format!("{} {name} = {a};", self.one_of(&["let", "var"])), Kind::Key),
            6 => (format!("const {{ x: {name} }} = {};", self.table()?), Kind::Key),
            7 => (format!("const [, {name}] = [{a}, {b}];"), Kind::Key),
            8 => (format!("const {name} = process.pid ? {a} : {b};"), Kind::Key),
            9 => (format!("const {name} = {{ x: {a}, y: {b} }};"), Kind::Table),
            10 => (format!("const {name} = Object.freeze({{ x: {a}, y: {b} }}).y;"), Kind::Key),
            11 => (format!("const {name} = {{ ...{}, y: {b} }};", self.table()?), Kind::Table),
            12 => (format!("const {name} = {};", self.any(Kind::Table)?), Kind::Table),
            13 => (format!("class {name} {{ static x = {a}; static y = {b}; }}"), Kind::Table),
            14 => {
                let body = format!("function (E) {{ E['x'] = {a}; E['y'] = {b}; }}");
                (format!("var {name}; ({body})({name} || ({name} = {{}}));"), Kind::Table)
            }
            15 => {
                let result = self.one_of(&["Symbol(text)", "Symbol.for(text)", "'a' + text", "text", &a]).to_owned();
                (format!("const {name} = (text) => {result};"), Kind::Factory)
            }
            16 => (format!("function {name}() {{ {} }}", self.change()?), Kind::Effect),
            _ => return None,
        })
    }

    fn comparison(&mut self) {
        if self.below(8) == 0 {
            self.maybe_change();
        }
        let line = format!("compare({}, {});", self.key(), self.key());
        self.lines.push(line);
    }

    fn export(&mut self) -> Vec<Binding> {
        let named: Vec<_> = self.scope.iter().filter(|binding| !binding.path.contains('.')).cloned().collect();
        let names: Vec<_> = named.iter().map(|binding| binding.path.as_str()).collect();
        let line = match (self.is_commonjs, self.below(2)) {
            (false, _) => format!("export {{ {} }};", names.join(", ")),
            (true, 0) => format!("module.exports = {{ {} }};", names.join(", ")),
            (true, _) => names.iter().map(|name| format!("exports.{name} = {name};\n")).collect(),
        };
        self.lines.push(line);
        named
    }

    fn import(&mut self, from: &str, exports: &[Binding], is_entry: bool) {
        let namespace = self.fresh_name();
        self.lines.push(match self.is_commonjs {
            true => format!("const {namespace} = require('./{from}');"),
            false => format!("import * as {namespace} from './{from}';"),
        });
        for Binding { path: name, kind, .. } in exports {
            let path = if self.below(2) == 0 {
                format!("{namespace}.{name}")
            } else {
                let local = self.fresh_name();
                self.lines.push(match self.is_commonjs {
                    true => format!("const {{ {name}: {local} }} = require('./{from}');"),
                    false => format!("import {{ {name} as {local} }} from './{from}';"),
                });
                local
            };
            let kind = if *kind == Kind::Table && !is_entry { Kind::ReadOnlyTable } else { *kind };
            self.scope.push(Binding { path, kind, is_assignable: false });
        }
    }
}
