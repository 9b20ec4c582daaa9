//! Follows one variable through its function, to find what each read of it sees.
//!
//! Only the statements and expressions that lead to a mention of the variable are visited. Where control
//! flow is not modelled exactly, the state loses facts and never gains any.

use std::{ops::RangeInclusive, sync::Arc};

use oxc_ast::{AstKind, ast::*};
use oxc_span::{GetSpan, Span};
use oxc_syntax::{node::NodeId, symbol::SymbolId};

use super::variable::Variable;
use crate::{
    limits::{MAX_DEPTH, MAX_WIDTH},
    lower::Lowerer,
    model::*,
    source::{Ending, Tree, is_function, is_loop},
};

pub struct Flow {
    /// Sorted.
    reads: Vec<(NodeId, TermRef)>,
    /// What it holds once its scope has run.
    pub settled: TermRef,
}

/// What the variable holds. `None` is a place that cannot be reached.
pub type State = Option<Held>;

#[derive(Clone)]
pub struct Held {
    pub term: TermRef,
    size: usize,
}

pub fn holding(term: TermRef) -> State {
    Some(Held { term, size: 1 })
}

fn grown(term: TermRef, size: usize) -> State {
    if size > MAX_WIDTH { holding(Term::unknown()) } else { Some(Held { term, size }) }
}

pub fn join(a: State, b: State) -> State {
    match (a, b) {
        (Some(a), Some(b)) if !Arc::ptr_eq(&a.term, &b.term) => {
            grown(Term::union(vec![a.term, b.term]), a.size + b.size)
        }
        (a, b) => a.or(b),
    }
}

pub fn narrow(state: &State, test: &Arc<Test>, holds: bool) -> State {
    let held = state.as_ref()?;
    grown(Arc::new(Term::Narrowed { value: held.term.clone(), test: test.clone(), holds }), held.size + 1)
}

fn blur(state: &State) -> State {
    narrow(state, &Arc::new(Test::Opaque), true)
}

/// The `mentions` and the nodes between them and `scope`, each after its parent and sorted. `None` if one is too far
/// down.
fn with_ancestors(tree: Tree<'_>, mut mentions: Vec<NodeId>, scope: NodeId) -> Option<Vec<(NodeId, NodeId)>> {
    mentions.sort_unstable();
    let (mut marked, mut path) = (Vec::with_capacity(8 * mentions.len()), vec![scope]);
    for mention in mentions {
        // Parents are numbered first, so an ancestor that is no later than the previous mention is on its path too.
        let (known, first_new, mut node) = (*path.last()?, marked.len(), mention);
        while node > known && marked.len() - first_new <= MAX_DEPTH {
            marked.push((tree.nodes.parent_id(node), node));
            node = tree.nodes.parent_id(node);
        }
        path.truncate(path.partition_point(|&it| it <= node).max(1));
        path.extend(marked[first_new..].iter().rev().map(|&(_, it)| it));
        (path.len() <= MAX_DEPTH).then_some(())?;
    }
    marked.sort_unstable();
    Some(marked)
}

pub struct Walk<'w, 'a> {
    pub lowerer: &'w Lowerer<'a>,
    pub tree: Tree<'a>,
    pub variable: &'w Variable,
    pub state: State,
    /// The mentions and their ancestors up to the variable's scope, each after its parent and sorted.
    marked: Vec<(NodeId, NodeId)>,
    reads: Vec<(NodeId, TermRef)>,
    /// Nested functions, each with the state where it is made. They are walked after their parent.
    closures: Vec<(NodeId, State)>,
    /// Counts assignments and exits. A construct without any leaves the state as it found it.
    changes: u32,
    written_in_closures: bool,
}

impl Flow {
    pub fn read(&self, node: NodeId) -> Option<TermRef> {
        self.reads.binary_search_by_key(&node, |(node, _)| *node).ok().map(|at| self.reads[at].1.clone())
    }

    pub fn analyse(lowerer: &Lowerer<'_>, variable: &Variable) -> Self {
        let Some(mut walk) = Walk::new(lowerer, variable) else {
            return Self { reads: Vec::new(), settled: Term::unknown() };
        };
        walk.visit_children(variable.owner);
        let at_end = walk.state.clone();
        while let Some((closure, at_creation)) = walk.closures.pop() {
            walk.state = walk.on_entering(closure, at_creation, &at_end);
            walk.visit_children(closure);
        }
        let settled = if walk.written_in_closures { walk.anything() } else { at_end };
        // Of two visits to one read, the later counts.
        walk.reads.reverse();
        walk.reads.sort_by_key(|(node, _)| *node);
        walk.reads.dedup_by_key(|(node, _)| *node);
        Self { reads: walk.reads, settled: settled.map_or_else(Term::unknown, |held| held.term) }
    }
}

impl<'w, 'a> Walk<'w, 'a> {
    /// Gives up on a variable that is mentioned too deep inside its scope, or at too great a cost.
    pub fn new(lowerer: &'w Lowerer<'a>, variable: &'w Variable) -> Option<Self> {
        let tree = lowerer.tree;
        let count = |&alias: &SymbolId| tree.mentions(alias).len();
        lowerer.visits.afford(variable.test_aliases.iter().map(count).sum())?;
        let named = std::iter::once(&variable.id).chain(&variable.test_aliases).flat_map(|&id| tree.references(id));
        let declared = variable.writes.iter().chain(&variable.empty_declarations).copied();
        let marked = with_ancestors(tree, named.chain(declared).collect(), variable.owner)?;
        // Every case of a switch is visited, whether it mentions the variable or not.
        let switches = marked.iter().filter_map(|&(_, node)| tree.kind(node).as_switch_statement());
        lowerer.visits.afford(switches.map(|it| it.cases.len()).sum())?;

        let is_in_closure = |&write: &NodeId| {
            matches!(tree.kind(write), AstKind::IdentifierReference(_)) && tree.owner(write) != variable.owner
        };
        let mut walk = Self {
            lowerer,
            tree,
            variable,
            state: None,
            marked,

            reads: Vec::new(),
            closures: Vec::new(),
            changes: 0,
            written_in_closures: variable.writes.iter().any(is_in_closure),
        };
        walk.state = walk.on_start();
        Some(walk)
    }

    fn on_start(&self) -> State {
        match self.variable.writes.first() {
            Some(&first) if self.variable.hoisted => self.written(first),
            _ if self.written_in_closures => self.anything(),
            _ => {
                let throws = !self.tree.scoping.symbol_flags(self.variable.id).is_function_scoped_declaration();
                self.absent(AbsenceCause::ReadEarly { throws })
            }
        }
    }

    fn on_entering(&self, closure: NodeId, at_creation: State, at_end: &State) -> State {
        let start = self.tree.span(closure).start;
        let is_hoisted = matches!(self.tree.kind(closure), AstKind::Function(it) if it.is_declaration());
        let is_before = |&write: &NodeId| self.tree.span(write).end <= start && !self.encloses(write, closure);
        let writes = &self.variable.writes;
        if self.written_in_closures {
            // A parameter that only this closure assigns still holds the argument when the closure first runs.
            let is_own = self.variable.hoisted
                && !is_hoisted
                && self.writes_in(self.tree.span(closure)).len() + 1 == writes.len();
            return if is_own && at_creation.is_some() { at_creation } else { self.anything() };
        }
        if !is_hoisted && at_creation.is_some() && writes.len() <= MAX_WIDTH && writes.iter().all(is_before) {
            return at_creation;
        }
        match self.variable.writes[..] {
            [only] if self.variable.empty_declarations.is_empty() && self.variable.tested => blur(&self.written(only)),
            [only] if self.variable.empty_declarations.is_empty() => self.written(only),
            _ if !self.is_set_up_on_load() => self.anything(),
            [] | [_] => at_end.clone(),
            _ => join(at_end.clone(), holding(Term::known(Value::Inexact))),
        }
    }

    /// Whether `closure` is part of the value that `write` stores.
    fn encloses(&self, write: NodeId, closure: NodeId) -> bool {
        self.tree.span(self.storing_node(write)).contains_inclusive(self.tree.span(closure))
    }

    /// The declarator, assignment or loop that a written name belongs to.
    fn storing_node(&self, write: NodeId) -> NodeId {
        let found = self.tree.ancestors(write).find(|(kind, _)| {
            matches!(
                kind,
                AstKind::VariableDeclarator(_) | AstKind::AssignmentExpression(_) | AstKind::FormalParameter(_)
            ) || kind.is_statement()
        });
        found.filter(|(kind, _)| !kind.is_statement()).map_or(write, |(kind, _)| kind.node_id())
    }

    fn is_set_up_on_load(&self) -> bool {
        self.tree.runs_on_load(self.tree.scoping.symbol_declaration(self.variable.id))
    }

    fn anything(&self) -> State {
        let (id, writes) = (self.variable.id, &self.variable.writes);
        let stored = if self.lowerer.is_summarising() || writes.len() > MAX_WIDTH {
            Term::unknown()
        } else {
            let values = writes.iter().map(|&write| self.lowerer.defer(Definition::Write(id, write)));
            Term::narrowed(Term::union(values.collect()), Test::OnlySymbols, true)
        };
        holding(Term::declared(stored, self.lowerer.annotation(id)))
    }

    fn written(&self, write: NodeId) -> State {
        let mut value = self.lowerer.defer(Definition::Write(self.variable.id, write));
        if self.variable.tested {
            value = Term::narrowed(value, Test::Expected, true);
        }
        if self.written_in_closures {
            value = Term::union(vec![value, Term::unknown()]);
        }
        holding(value)
    }

    fn absent(&self, cause: AbsenceCause) -> State {
        let is_accident = !self.variable.tested
            && (cause != AbsenceCause::Unassigned || self.variable.writes.is_empty() || self.is_set_up_on_load());
        let absence = is_accident.then(|| {
            let site = self.lowerer.site(self.tree.scoping.symbol_span(self.variable.id));
            let name = self.tree.scoping.symbol_name(self.variable.id).into();
            Arc::new(Absence { cause, name, asked: site.clone(), source: Some(site), alternatives: Vec::new() })
        });
        holding(Term::known(Value::Undefined(absence)))
    }

    pub fn mentions(&self, node: NodeId) -> bool {
        self.marked.binary_search(&(self.tree.nodes.parent_id(node), node)).is_ok()
    }

    /// The children of `parent` that lead to a mention.
    pub fn marked_children(&self, parent: NodeId) -> impl Iterator<Item = NodeId> {
        let children = &self.marked[self.marked.partition_point(|it| it.0 < parent)..];
        children.iter().take_while(move |it| it.0 == parent).map(|it| it.1)
    }

    /// The names that give the variable a value inside `span`.
    fn writes_in(&self, span: Span) -> &'w [NodeId] {
        let writes = &self.variable.writes[usize::from(self.variable.hoisted)..];
        let from = writes.partition_point(|&write| self.tree.span(write).start < span.start);
        &writes[from..writes.partition_point(|&write| self.tree.span(write).start < span.end).max(from)]
    }

    fn is_written_in(&self, span: Span) -> bool {
        !self.writes_in(span).is_empty()
    }

    fn visit_children(&mut self, node: NodeId) {
        self.visit_siblings(node, node..=NodeId::from_usize(self.tree.nodes.len()));
    }

    /// Visits the marked children of `parent` that are in `range`.
    fn visit_siblings(&mut self, parent: NodeId, range: RangeInclusive<NodeId>) {
        let first = self.marked.partition_point(|it| *it < (parent, *range.start()));
        let count = self.marked[first..].partition_point(|it| *it <= (parent, *range.end()));
        for at in first..first + count {
            self.visit_marked(self.marked[at].1);
        }
    }

    fn visit_optional(&mut self, node: Option<NodeId>) {
        if let Some(node) = node {
            self.visit(node);
        }
    }

    pub fn visit(&mut self, node: NodeId) {
        if self.mentions(node) {
            self.visit_marked(node);
        }
    }

    fn visit_marked(&mut self, node: NodeId) {
        match self.tree.kind(node) {
            AstKind::IdentifierReference(_) => self.reads.extend(self.state.as_ref().map(|it| (node, it.term.clone()))),
            kind if is_function(kind) => self.closures.push((node, self.state.clone())),
            // The commonest of the nodes that have no effect of their own.
            AstKind::BinaryExpression(_)
            | AstKind::BlockStatement(_)
            | AstKind::ComputedMemberExpression(_)
            | AstKind::ExpressionStatement(_)
            | AstKind::ReturnStatement(_)
            | AstKind::StaticMemberExpression(_)
            | AstKind::VariableDeclaration(_) => self.visit_children(node),
            _ => self.visit_construct(node),
        }
    }

    fn visit_construct(&mut self, node: NodeId) {
        let (before, changes) = (self.state.clone(), self.changes);
        match self.tree.kind(node) {
            AstKind::PropertyDefinition(it) => {
                self.visit(it.key.node_id());
                self.closures.push((node, before.clone()));
            }
            AstKind::VariableDeclarator(it) => {
                self.visit_optional(it.init.as_ref().map(Expression::node_id));
                self.visit(it.id.node_id());
                self.declare(it);
            }
            AstKind::AssignmentExpression(it) => self.assign(it),
            AstKind::UpdateExpression(it) => {
                self.visit_children(node);
                self.store(it.argument.span());
            }
            AstKind::IfStatement(it) => self.choose(it),
            AstKind::ConditionalExpression(it) => {
                let [when_false, when_true] = self.branch(&it.test);
                self.state = when_true;
                self.visit(it.consequent.node_id());
                let after_true = std::mem::replace(&mut self.state, when_false);
                self.visit(it.alternate.node_id());
                self.state = join(after_true, self.state.take());
            }
            AstKind::LogicalExpression(it) => {
                let [when_false, when_true] = self.branch_logical(it);
                self.state = join(when_true, when_false);
            }
            AstKind::SwitchStatement(it) => self.switch(it),
            AstKind::TryStatement(it) => self.attempt(it),
            AstKind::LabeledStatement(it) => {
                self.visit(it.body.node_id());
                self.state = if self.is_written_in(it.span) { self.anything() } else { blur(&before) };
            }
            AstKind::CallExpression(it) if self.tree.is_assertion(it) => {
                self.visit_children(node);
                self.changes += 1;
                self.state = blur(&self.state);
            }
            kind if is_loop(kind) => self.repeat(kind),
            _ => self.visit_children(node),
        }
        if self.changes == changes {
            self.state = before;
        }
    }

    fn declare(&mut self, declarator: &VariableDeclarator<'a>) {
        if self.variable.empty_declarations.binary_search(&declarator.id.node_id()).is_err() {
            return self.store(declarator.id.span());
        }
        let is_var = self.tree.scoping.symbol_flags(self.variable.id).is_function_scoped_declaration();
        let keeps_value = is_var && self.is_written_in(Span::new(0, declarator.span.start));
        if !keeps_value && !self.written_in_closures && !self.variable.hoisted {
            self.changes += 1;
            let in_loop = is_var && self.tree.ancestors(declarator.node_id()).any(|(kind, _)| is_loop(kind));
            self.state = if in_loop { self.anything() } else { self.absent(AbsenceCause::Unassigned) };
        }
    }

    fn assign(&mut self, assignment: &AssignmentExpression<'a>) {
        let target = assignment.left.span();
        let is_ours = self.is_written_in(target);
        self.visit(assignment.left.node_id());
        let kept = match assignment.operator {
            AssignmentOperator::LogicalOr if is_ours => narrow(&self.state, &Arc::new(Test::Truthy), true),
            AssignmentOperator::LogicalAnd if is_ours => narrow(&self.state, &Arc::new(Test::Truthy), false),
            AssignmentOperator::LogicalNullish if is_ours => narrow(&self.state, &Arc::new(Test::Nullish), false),
            operator if operator.is_logical() => self.state.clone(),
            _ => None,
        };
        self.visit(assignment.right.node_id());
        self.store(target);
        self.state = join(kept, self.state.take());
    }

    fn store(&mut self, target: Span) {
        if let Some(&write) = self.writes_in(target).last() {
            self.changes += 1;
            self.state = self.state.as_ref().and_then(|_| self.written(write));
        }
    }

    fn choose(&mut self, statement: &IfStatement<'a>) {
        let [when_false, when_true] = self.branch(&statement.test);
        let after_true = self.run(when_true, std::slice::from_ref(&statement.consequent));
        let after_false = match &statement.alternate {
            Some(alternate) => self.run(when_false, std::slice::from_ref(alternate)),
            None if after_true.is_some() && self.holds_wherever_symbols_exist(&statement.test) => None,
            None => when_false,
        };
        self.state = join(after_true, after_false);
    }

    /// The state that `statements` leave for the code after them.
    fn run(&mut self, state: State, statements: &[Statement<'a>]) -> State {
        self.state = state;
        if let Some((first, last)) = statements.first().zip(statements.last()) {
            self.visit_siblings(self.tree.nodes.parent_id(first.node_id()), first.node_id()..=last.node_id());
        }
        let ending = Ending::of(self.tree, statements);
        self.changes += u32::from(ending != Ending::Continues);
        match ending {
            Ending::Continues | Ending::Breaks => self.state.take(),
            Ending::MayThrow => blur(&self.state),
            Ending::Leaves => None,
        }
        .filter(|_| ending != Ending::Breaks || self.is_case_body(statements))
    }

    fn is_case_body(&self, statements: &[Statement<'a>]) -> bool {
        statements.first().is_some_and(|it| matches!(self.tree.parent(it.node_id()), AstKind::SwitchCase(_)))
    }

    fn switch(&mut self, switch: &SwitchStatement<'a>) {
        self.visit(switch.discriminant.node_id());
        let mut unmatched = self.state.clone();
        let mut entries = Vec::new();
        for case in &switch.cases {
            let Some(label) = &case.test else {
                entries.push(None);
                continue;
            };
            self.state = unmatched;
            let [different, same] = self.branch_case(&switch.discriminant, label);
            entries.push(Some(same));
            unmatched = different;
        }
        let has_default = switch.cases.iter().any(SwitchCase::is_default_case);
        let (mut falling, mut after) = (None, if has_default { None } else { unmatched.clone() });
        for (case, entry) in switch.cases.iter().zip(entries) {
            falling = self.run(join(falling, entry.unwrap_or_else(|| unmatched.clone())), &case.consequent);
            if Ending::of(self.tree, &case.consequent) == Ending::Breaks {
                after = join(after, falling.take());
            }
        }
        self.state = join(after, falling);
        // A `break` in the middle of a case is not followed.
        if self.is_written_in(switch.span) {
            self.state = join(self.state.take(), holding(Term::known(Value::Inexact)));
        }
    }

    fn attempt(&mut self, statement: &TryStatement<'a>) {
        let interrupted = if self.is_written_in(statement.span) { self.anything() } else { self.state.clone() };
        let mut after = self.run(self.state.clone(), &statement.block.body);
        if let Some(handler) = &statement.handler {
            after = join(after, self.run(interrupted.clone(), &handler.body.body));
        }
        if let Some(finalizer) = &statement.finalizer {
            self.run(interrupted, &finalizer.body);
            if self.is_written_in(finalizer.span) {
                after = self.anything();
            }
        }
        self.state = after;
    }

    /// Values carried round a loop are unknown. What holds on the way in still holds on the first round.
    fn repeat(&mut self, kind: AstKind<'a>) {
        let (head, target, test, update, body) = match kind {
            AstKind::ForStatement(it) => {
                (it.init.as_ref().map(|init| init.node_id()), None, it.test.as_ref(), it.update.as_ref(), &it.body)
            }
            AstKind::ForInStatement(it) => (Some(it.right.node_id()), Some(&it.left), None, None, &it.body),
            AstKind::ForOfStatement(it) => (Some(it.right.node_id()), Some(&it.left), None, None, &it.body),
            AstKind::WhileStatement(it) => (None, None, Some(&it.test), None, &it.body),
            AstKind::DoWhileStatement(it) => (None, None, None, Some(&it.test), &it.body),
            _ => return,
        };
        self.visit_optional(head);
        let repeated =
            [Some(body.span()), target.map(GetSpan::span), test.map(GetSpan::span), update.map(GetSpan::span)];
        let is_written = repeated.into_iter().flatten().any(|span| self.is_written_in(span));
        let before = self.state.clone();
        if is_written {
            self.state = join(self.state.take(), holding(Term::unknown()));
        }
        if let Some(target) = target {
            self.visit(target.node_id());
            self.store(target.span());
        }
        if let Some(test) = test {
            [_, self.state] = self.branch(test);
        }
        self.visit(body.node_id());
        if is_written {
            self.state = holding(Term::unknown());
        }
        self.visit_optional(update.map(Expression::node_id));
        self.state = if is_written { holding(Term::unknown()) } else { before };
    }
}
