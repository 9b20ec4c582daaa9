//! Finds unsafe uses of symbols and computed keys in JavaScript and TypeScript.
//!
//! The command line, the language server and the Node addon all call [`lint`] on one file's text.

mod atomic;
mod baseline;
mod cli;
mod config;
mod diagnostic;
mod discovery;
mod fix;
#[doc(hidden)]
pub mod host;
mod line_index;
mod lint;
mod lsp;
mod pages;
mod paths;
mod patterns;
mod report;
mod run;
mod suppression;

pub use cli::main;
pub use diagnostic::{Code, Diagnostic, Severity};
pub use line_index::LineIndex;
pub use lint::{LintOptions, lint};
pub use oxc_span::Span;
pub use symlint_infer::Project;
pub use symlint_rules::{ActiveRule, Category, Edit, Fix, FixKind, Label, RuleMeta, RuleOption, all_rules};
