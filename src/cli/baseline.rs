//! The baselines of a run: writing them, and taking what they know out of the report.

use std::{
    collections::BTreeMap,
    path::{Path, PathBuf},
    sync::Arc,
};

use super::Failure;
use crate::{
    Code, atomic,
    baseline::{self, Baseline, Known, Tally, Unmet},
    config::{self, Config, Configs},
    discovery::Target,
    paths::Names,
    report::{Entry, counted},
    run::Outcome,
};

pub(super) struct Baselines<'a> {
    pub configs: &'a Configs,
    pub names: &'a Names,
    /// The folders that the run covers whole. A file that is gone from one has left stale findings.
    pub folders: &'a [PathBuf],
}

impl Baselines<'_> {
    /// Fails if a baseline of the run is broken.
    pub fn check(&self, files: &[Target]) -> Result<(), Failure> {
        self.existing(files).map(drop)
    }

    pub fn hide(&self, files: &[Target], outcomes: &mut [Outcome]) -> Result<Tally, Failure> {
        let mut tally = Tally::default();
        for (file, Outcome { entries, .. }) in files.iter().zip(outcomes) {
            let baseline = self.configs.baselines.for_file(&file.path)?;
            let Some(known) = baseline.as_ref().and_then(|it| it.of(&file.path)) else { continue };
            let mut unmet = Unmet::new(known);
            tally.hidden += entries.extract_if(.., |entry| unmet.meet(entry.code, &entry.quote)).count();
            if was_linted(entries) {
                let off = file.config.rules_for(&file.path).filter(|(_, level)| level.is_none());
                let off: Vec<_> = off.map(|(active, _)| active.rule.name).collect();
                tally.stale += unmet.count(|rule| !off.contains(&rule));
            }
        }
        for baseline in self.existing(files)?.values() {
            let gone = baseline.files().filter(|(file, _)| self.is_gone(file));
            tally.stale += gone.flat_map(|(_, known)| known.values()).map(Vec::len).sum::<usize>();
        }
        Ok(tally)
    }

    /// Replaces what is known of `files`, and keeps what the run cannot speak of. Gives a notice for each baseline.
    pub fn write(&self, files: &[Target], outcomes: &[Outcome]) -> Result<Vec<String>, Failure> {
        let existing = self.existing(files)?;
        let mut drafts: BTreeMap<_, _> =
            existing.iter().map(|(path, it)| (path.clone(), Baseline::clone(it))).collect();
        for (path, draft) in &mut drafts {
            let gone = existing[path].files().filter(|(file, _)| self.is_gone(file));
            gone.for_each(|(file, _)| draft.set(&file, Known::new()));
        }
        for (file, outcome) in files.iter().zip(outcomes).filter(|(_, outcome)| was_linted(&outcome.entries)) {
            let path = self.home_of(&file.path, &file.config)?;
            let draft = drafts.entry(path).or_insert_with_key(|path| Baseline::empty(path.clone()));
            let mut known = draft.of(&file.path).cloned().unwrap_or_default();
            known
                .retain(|rule, _| config::find_rule(rule).and_then(|it| self.configs.flags.level_of(it)) == Some(None));
            for entry in outcome.entries.iter().filter(|entry| entry.code.rule().is_some()) {
                known.entry(entry.code.name().to_owned()).or_default().push(entry.quote.clone());
            }
            draft.set(&file.path, known);
        }

        // A monorepo gets no empty file beside each config, and a clean project still gets its one.
        let is_only_one = drafts.len() == 1;
        drafts.retain(|path, draft| is_only_one || draft.findings() > 0 || existing.contains_key(path));
        let mut notices = Vec::new();
        for (path, draft) in drafts {
            let name = self.names.of(&path);
            atomic::write(&path, draft.to_json().as_bytes())
                .map_err(|cause| format!("`{name}` cannot be written: {cause}"))?;
            notices.push(format!("Wrote `{name}` with {}", counted(draft.findings(), "finding")));
        }
        self.configs.baselines.clear();
        Ok(notices)
    }

    /// Where the findings of `file` are written, which is where they are looked for afterwards.
    fn home_of(&self, file: &Path, config: &Config) -> Result<PathBuf, Failure> {
        let config_folder = config.path().and_then(Path::parent);
        let new = config_folder.unwrap_or(&self.names.working_directory).join(baseline::FILE_NAME);
        let existing = self.configs.baselines.for_file(file)?.filter(|_| self.configs.flags.config.is_none());
        Ok(existing.map_or(new, |it| it.path.clone()))
    }

    fn existing(&self, files: &[Target]) -> Result<BTreeMap<PathBuf, Arc<Baseline>>, Failure> {
        let in_folders = self.folders.iter().map(|folder| folder.join(baseline::FILE_NAME));
        let mut existing = BTreeMap::new();
        for path in in_folders.chain(files.iter().map(|file| file.path.clone())) {
            existing.extend(self.configs.baselines.for_file(&path)?.map(|it| (it.path.clone(), it)));
        }
        Ok(existing)
    }

    /// Deleted, or ignored for good.
    fn is_gone(&self, file: &Path) -> bool {
        let is_ignored =
            |path: &Path| self.configs.for_file(path).is_ok_and(|it| it.ignores_with_parents(path, path != file));
        let is_gone_from = |folder: &PathBuf| !file.exists() || (is_ignored(file) && !is_ignored(folder));
        self.folders.iter().filter(|folder| file.starts_with(folder)).any(is_gone_from)
    }
}

/// Whether the rules ran, so that a finding which is not among `entries` is gone.
fn was_linted(entries: &[Entry]) -> bool {
    entries.iter().all(|entry| matches!(entry.code, Code::Rule(_) | Code::UnusedDirective | Code::FixDeclined))
}
