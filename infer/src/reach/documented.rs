//! The symbols that JSDoc types bring in.

use oxc_ast::{AstKind, AstType, ast::*};

use super::{Holds, Spread, Step, words};
use crate::{
    lower::Callable,
    term::{Definition, Entry, Term, TermRef, TypeTerm},
    tree::NamedMember,
};

/// How many parts of one type are read, with those of the types that it names.
const MAX_PARTS: usize = 500;

impl<'a> Spread<'_, 'a> {
    pub fn add_documented(&mut self) {
        let (tree, lowerer) = (self.tree, self.lowerer);
        let typed = words::comments_with_symbol_types(tree.program, !self.variables.is_empty());
        if typed.is_empty() {
            return;
        }
        let types = [
            AstType::ArrowFunctionExpression,
            AstType::AssignmentExpression,
            AstType::Function,
            AstType::PropertyDefinition,
            AstType::VariableDeclarator,
        ];
        let is_typed = |comment: &Comment| typed.binary_search_by_key(&comment.span.start, |it| it.span.start).is_ok();
        for kind in types.into_iter().flat_map(|it| tree.nodes.of_type(it)) {
            let node = kind.node_id();
            if !lowerer.documentation(node).is_some_and(is_typed) {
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
        declared.map_or_else(Vec::new, |it| self.ways_into(&it, &mut { MAX_PARTS }))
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
            Term::Type(TypeTerm::Global { name, arguments, .. }) => {
                arguments
                    .iter()
                    .enumerate()
                    .for_each(|(nth, part)| add(part, &|it| it.in_type(name, nth == 0, arguments.len() == 1).into()));
            }
            Term::Defined(typedef @ Definition::Typedef(_)) => add(&self.lowerer.definition(*typedef).term, same),
            Term::Type(TypeTerm::Reference { target: part, .. } | TypeTerm::Generic { body: part, .. }) => {
                add(part, same)
            }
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
