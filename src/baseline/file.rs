//! The file's format.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
};

use jsonc_parser::ast::Value;
use oxc_span::Span;
use serde_json::json;

use super::Known;
use crate::{
    config::json::{self, Checked, problem, span},
    paths,
};

const VERSION: u32 = 1;

#[derive(Clone)]
pub(crate) struct Baseline {
    /// Absolute. There need be no file yet.
    pub path: PathBuf,
    /// By the way from the baseline's folder, with `/`.
    files: BTreeMap<String, Known>,
}

impl Baseline {
    pub fn empty(path: PathBuf) -> Self {
        Self { path, files: BTreeMap::new() }
    }

    pub fn parse(path: &Path, text: &str) -> Checked<Self> {
        let help = "Repair it, or delete it and run `symlint --write-baseline`.";
        let files = parse_files(text).map_err(|it| if it.help.is_some() { it } else { it.with_help(help).into() })?;
        Ok(Self { path: path.to_owned(), files })
    }

    /// Sorted, with a line for each finding and no positions, so that git merges changes to different findings.
    pub fn to_json(&self) -> String {
        format!("{:#}\n", json!({ "version": VERSION, "files": self.files }))
    }

    pub fn of(&self, file: &Path) -> Option<&Known> {
        self.files.get(&self.name_of(file))
    }

    pub fn set(&mut self, file: &Path, mut known: Known) {
        let name = self.name_of(file);
        known.values_mut().for_each(|quotes| quotes.sort());
        _ = if known.is_empty() { self.files.remove(&name) } else { self.files.insert(name, known) };
    }

    /// Each file by its absolute path.
    pub fn files(&self) -> impl Iterator<Item = (PathBuf, &Known)> {
        self.files.iter().map(|(name, known)| (paths::absolute(self.folder(), Path::new(name)), known))
    }

    pub fn findings(&self) -> usize {
        self.files.values().flat_map(Known::values).map(Vec::len).sum()
    }

    fn name_of(&self, file: &Path) -> String {
        paths::portable(&paths::relative(self.folder(), file)).into_owned()
    }

    fn folder(&self) -> &Path {
        self.path.parent().unwrap_or(&self.path)
    }
}

fn parse_files(text: &str) -> Checked<BTreeMap<String, Known>> {
    let unversioned = || problem(Span::default(), "The baseline has no `version`");
    let root = json::parse("baseline", text)?.ok_or_else(unversioned)?;
    // First, because another version may have other keys.
    let version = json::properties(&root)?.iter().find(|it| it.name.as_str() == "version").ok_or_else(unversioned)?;
    let number = version.value.as_number_lit().ok_or_else(|| json::expected("a number", &version.value))?;
    if number.value.parse() != Ok(f64::from(VERSION)) {
        let message = format!("The baseline has version {}, and this symlint reads version {VERSION}", number.value);
        return Err(problem(span(number), message).with_help("Upgrade symlint.").into());
    }
    let entries = json::entries(&root, "key", &[("version", false), ("files", true)])?;
    let Some((_, files)) = entries.into_iter().find(|(is_files, _)| *is_files) else { return Ok(BTreeMap::new()) };
    let quotes = |list: &Value<'_>| Ok(json::strings(list)?.iter().map(|it| it.value.to_string()).collect());
    map_of(files, |rules| map_of(rules, quotes))
}

fn map_of<T>(object: &Value<'_>, read: impl Fn(&Value<'_>) -> Checked<T>) -> Checked<BTreeMap<String, T>> {
    json::properties(object)?.iter().map(|it| Ok((it.name.as_str().to_owned(), read(&it.value)?))).collect()
}
