//! The places where a file's own text brings in symbols.

use oxc_ast::{AstKind, AstType, ast::*};
use oxc_syntax::{node::NodeId, symbol::SymbolFlags};

use super::{Holds, Spread};
use crate::lower::Lowerer;

impl<'s, 'a> Spread<'s, 'a> {
    pub fn from_sources(lowerer: &'s Lowerer<'a>) -> Self {
        let tree = lowerer.tree;
        let mut spread = Self::new(lowerer);
        for name in ["ownKeys", "getOwnPropertySymbols"] {
            spread.add_reads(name, Holds::SYMBOL.listed().returned());
        }
        spread.add_constructor();
        tree.model.property_names("symbol").for_each(|it| spread.add_typeof_test(it));
        if tree.is_typescript() {
            spread.add_types();
        } else {
            // A comment can name the type of any constant.
            spread.finish();
            spread.add_documented();
        }
        spread.finish();
        spread
    }

    pub fn add_constructor(&mut self) {
        let tree = self.tree;
        let uses: Vec<_> =
            ["Symbol", "SymbolConstructor"].into_iter().flat_map(|it| tree.model.global_references(it)).collect();
        // A shim or an alias often keeps the name.
        let shim = tree
            .lookup("Symbol", NodeId::ROOT)
            .filter(|&it| !tree.model.symbol_flags(it).intersects(SymbolFlags::Type));
        for holds in Holds::constructor() {
            self.add_reads("Symbol", holds);
            uses.iter().for_each(|&it| self.add(it, holds));
            shim.into_iter().for_each(|it| self.add_variable(it, holds));
        }
    }

    fn add_types(&mut self) {
        let tree = self.tree;
        let operators = tree.nodes.of_type(AstType::TSTypeOperator).filter_map(AstKind::as_ts_type_operator);
        let any_keys =
            operators.filter(|it| matches!(it.type_annotation, TSType::TSAnyKeyword(_))).map(|it| it.node_id());
        let keywords = tree.nodes.ids_of(AstType::TSSymbolKeyword, NodeId::ROOT);
        keywords
            .chain(any_keys)
            .chain(tree.model.global_references("PropertyKey"))
            .for_each(|it| self.add(it, Holds::SYMBOL));
    }
}
