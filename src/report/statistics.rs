//! `--statistics`: how many findings each rule has, most first.

use std::{
    cmp::Reverse,
    collections::BTreeMap,
    io::{self, Write},
};

use serde::Serialize;
use symlint_rules::FixKind;

use super::Report;

/// With Ruff's field names.
#[derive(Serialize)]
struct Row {
    code: String,
    name: &'static str,
    count: usize,
    fixable_count: usize,
}

pub(crate) fn write_text(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    let rows = rows(report);
    let width = rows.first().map_or(0, |most| most.count.to_string().len());
    rows.iter().try_for_each(|row| writeln!(out, "{:>width$}  {}", row.count, row.name))
}

pub(crate) fn write_json(report: &Report, out: &mut dyn Write) -> io::Result<()> {
    serde_json::to_writer_pretty(&mut *out, &rows(report))?;
    writeln!(out)
}

fn rows(report: &Report) -> Vec<Row> {
    let mut by_name = BTreeMap::new();
    for entry in &report.entries {
        let name = entry.code.name();
        let new = || Row { code: entry.code.to_string(), name, count: 0, fixable_count: 0 };
        let row = by_name.entry(name).or_insert_with(new);
        row.count += 1;
        row.fixable_count += usize::from(entry.fix.as_ref().is_some_and(|fix| fix.kind == FixKind::Safe));
    }
    let mut rows: Vec<_> = by_name.into_values().collect();
    rows.sort_by_key(|row| Reverse(row.count));
    rows
}
