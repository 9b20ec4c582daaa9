//! The symbols that JSDoc types bring in.

use std::sync::LazyLock;

use memchr::memmem::Finder;
use oxc_ast::{AstKind, AstType, ast::*};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Holds, Sets, Spread, Step};
use crate::{
    jsdoc::{self, Import, Mention, Tag},
    lower::Callable,
    term::{Definition, Entry, Term, TermRef, TypeTerm},
    tree::NamedMember,
};

/// How many parts of one type are read, with those of the types that it names.
const MAX_PARTS: usize = 500;

static SYMBOL_WORDS: LazyLock<[Finder<'_>; 2]> = LazyLock::new(|| ["symbol", "PropertyKey"].map(Finder::new));
static TYPEOF: LazyLock<Finder<'_>> = LazyLock::new(|| Finder::new("typeof "));

#[derive(Default)]
pub(super) struct Documented<'a> {
    /// The types that comments import, where those hold something.
    imports: FxHashMap<(&'a str, &'a str), Vec<Holds>>,
    /// What the file's `@typedef`s hold.
    pub typedefs: Vec<(&'a str, Holds)>,
}

impl<'a> Spread<'_, 'a> {
    /// For the comments that name a symbol, or a constant that may be one.
    pub fn add_documented(&mut self) {
        let words = SYMBOL_WORDS.iter().chain((!self.variables.is_empty()).then_some(&*TYPEOF));
        let comments = words.flat_map(|it| jsdoc::comments_with(self.tree.program, it)).collect();
        self.add_comments(comments, FxHashSet::from_iter(["symbol", "PropertyKey", "typeof"]));
    }

    pub fn add_documented_import(&mut self, import: Import<'a>, holds: Vec<Holds>) {
        self.documented.imports.insert((import.specifier, import.name), holds);
    }

    /// For the comments that use one of those imports, whose names here are `names`, or an imported constant.
    pub fn add_importing_comments(&mut self, mut names: FxHashSet<&'a str>) {
        let comments = match (names.is_empty(), self.variables.is_empty()) {
            (false, _) => self.all_comments(),
            (true, false) => jsdoc::comments_with(self.tree.program, &TYPEOF).collect(),
            (true, true) => Vec::new(),
        };
        if !comments.is_empty() {
            names.extend(self.variables.keys().map(|&it| self.tree.model.symbol_name(it)));
            self.add_comments(comments, names);
        }
    }

    fn all_comments(&self) -> Vec<&'a Comment> {
        self.tree.program.comments.iter().filter(|it| it.is_jsdoc()).collect()
    }

    /// Parsing a type is slow, so only the `comments` whose types use one of the `words` are read.
    fn add_comments(&mut self, mut comments: Vec<&'a Comment>, mut words: FxHashSet<&'a str>) {
        let program = self.tree.program;
        let is_typed = |comment: &Comment, words: &FxHashSet<&str>| {
            let mut mentions = Tag::all(program, comment).flat_map(|it| it.mentions());
            mentions.any(|(Mention::Name(name) | Mention::Import(Import { name, .. }))| words.contains(name))
        };
        comments.retain(|it| is_typed(it, &words));
        if comments.iter().flat_map(|it| Tag::all(program, it)).any(|it| it.name == "typedef") {
            self.add_typedefs();
            words.extend(self.documented.typedefs.iter().map(|(name, _)| name));
            comments = self.all_comments();
            comments.retain(|it| is_typed(it, &words));
        }
        if !comments.is_empty() {
            let typed: FxHashSet<_> = comments.iter().map(|it| it.span.start).collect();
            self.add_declarations(|it| typed.contains(&it.span.start));
        }
    }

    fn add_typedefs(&mut self) {
        for typedef in jsdoc::own_typedefs(self.tree.program) {
            let ways = self.ways(Some(self.lowerer.definition(Definition::Typedef(typedef.at)).term));
            self.documented.typedefs.extend(ways.into_iter().map(|it| (typedef.name, it)));
        }
    }

    fn add_declarations(&mut self, is_typed: impl Fn(&Comment) -> bool) {
        let (tree, lowerer) = (self.tree, self.lowerer);
        let types = [
            AstType::ArrowFunctionExpression,
            AstType::AssignmentExpression,
            AstType::Function,
            AstType::PropertyDefinition,
            AstType::VariableDeclarator,
        ];
        for kind in types.into_iter().flat_map(|it| tree.nodes.of_type(it)) {
            let node = kind.node_id();
            if !lowerer.documentation(node).is_some_and(&is_typed) {
                continue;
            }
            let Some(function) = Callable::of(kind) else {
                for holds in self.ways(lowerer.documented_type(node, "type")) {
                    match kind {
                        AstKind::VariableDeclarator(it) => self.add_pattern(&it.id, holds),
                        AstKind::PropertyDefinition(it) => self.add_class_member(&it.key, holds),
                        AstKind::AssignmentExpression(it) => {
                            self.add_member(NamedMember::of(tree.kind(it.left.node_id())).map(|it| it.name), holds);
                            self.add_target(it.left.node_id(), holds);
                        }
                        _ => {}
                    }
                }
                continue;
            };
            for parameter in &function.parameters.items {
                self.ways(lowerer.parameter_type(parameter))
                    .into_iter()
                    .for_each(|it| self.add_pattern(&parameter.pattern, it));
            }
            self.ways(lowerer.return_type(node)).into_iter().for_each(|it| self.add_result(node, it));
        }
    }

    fn ways(&self, declared: Option<TermRef>) -> Vec<Holds> {
        let mut ways = declared.map_or_else(Vec::new, |it| self.ways_into(&it, &mut { MAX_PARTS }));
        Sets::bound(&mut ways);
        ways
    }

    fn ways_into(&self, declared: &Term, parts_left: &mut usize) -> Vec<Holds> {
        let Some(left) = parts_left.checked_sub(1) else { return Vec::new() };
        *parts_left = left;
        let mut found = Vec::new();
        let mut add = |part: &Term, change: &dyn Fn(Holds) -> Vec<Holds>| {
            found.extend(self.ways_into(part, parts_left).into_iter().flat_map(change).filter(|it| !it.is_empty()));
        };
        let same = &|it| vec![it];
        match declared {
            Term::Known(value) => return Vec::from_iter(value.possible_symbol().map(|_| Holds::SYMBOL)),
            Term::Type(TypeTerm::Global { name, .. }) if &**name == "PropertyKey" => return vec![Holds::SYMBOL],
            Term::Type(TypeTerm::Global { name, arguments, .. }) => add_arguments(name, arguments, &mut add),
            Term::Type(TypeTerm::Reference { target, arguments }) => {
                add(target, same);
                add_arguments("", arguments, &mut add);
            }
            Term::Defined(typedef @ Definition::Typedef(_)) => add(&self.lowerer.definition(*typedef).term, same),
            Term::Import { specifier, name: Some(name), .. } => {
                return self.documented.imports.get(&(&**specifier, &**name)).cloned().unwrap_or_default();
            }
            Term::Type(TypeTerm::Generic { body, .. }) => add(body, same),
            Term::Type(TypeTerm::Keyof(owner)) => add(owner, &|it| vec![it.key()]),
            Term::Type(TypeTerm::Indexed(owner, _)) => add(owner, &|it| vec![it.any_member()]),
            Term::Member(access) => add(&access.object, &|it| vec![it.after_step(Step::named(access.key.name()))]),
            Term::Union(parts) | Term::Type(TypeTerm::Intersection(parts)) => parts.iter().for_each(|it| add(it, same)),
            Term::Type(TypeTerm::Typeof(value)) => add(value, same),
            Term::Defined(Definition::Settled(variable)) => {
                return self.reach.sets.iter(self.variables.get(variable).copied().unwrap_or_default()).collect();
            }
            Term::List { element, .. } => add(element, &|it| vec![it.listed()]),
            Term::Function(function) => {
                function.return_type.iter().for_each(|part| add(part, &|it| vec![it.returned()]))
            }
            Term::Table(table) => {
                for entry in &table.entries {
                    match entry {
                        Entry::Member { key, value, .. } => add(value, &|it| vec![it.behind(Step::named(key.name()))]),
                        Entry::Index { key, value } => {
                            add(key, &|it| it.in_type("Record", true, false).into());
                            add(value, &|it| vec![it.listed()]);
                        }
                        _ => {}
                    }
                }
            }
            _ => {}
        }
        found.truncate(MAX_PARTS);
        found
    }
}

fn add_arguments(name: &str, arguments: &[TermRef], add: &mut impl FnMut(&Term, &dyn Fn(Holds) -> Vec<Holds>)) {
    for (nth, argument) in arguments.iter().enumerate() {
        add(argument, &|it| it.in_type(name, nth == 0, arguments.len() == 1).into());
    }
}
