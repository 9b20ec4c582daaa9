//! Finds the baseline of each file and remembers it.

use std::{
    ffi::OsString,
    path::{Path, PathBuf},
    sync::{Arc, Mutex, MutexGuard, PoisonError},
};

use oxc_span::Span;
use rustc_hash::FxHashMap;

use super::{Baseline, FILE_NAME};
use crate::config::{ConfigError, Flags, json::problem};

type Loaded = Result<Option<Arc<Baseline>>, Arc<ConfigError>>;

pub(crate) struct Baselines {
    flags: Arc<Flags>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The baseline directly in each folder.
    by_folder: FxHashMap<OsString, Loaded>,
    /// Each with its text. These outlast `clear`, because comparing is much quicker than parsing.
    parsed: FxHashMap<PathBuf, (String, Arc<Baseline>)>,
}

impl Baselines {
    pub fn new(flags: Arc<Flags>) -> Self {
        Self { flags, state: Mutex::default() }
    }

    /// The one beside the config that `-c` names, or else the nearest above the absolute `path`, or else the one in the
    /// working directory.
    pub fn for_file(&self, path: &Path) -> Loaded {
        if self.flags.has_no_baseline {
            return Ok(None);
        }
        let beside_config = self.flags.config.as_deref().and_then(Path::parent);
        let folders = beside_config.into_iter().chain(path.ancestors().skip(1));
        let mut folders = folders.chain(self.flags.working_directory.as_deref());
        let mut state = self.state();
        folders.find_map(|folder| state.in_folder(folder).transpose()).transpose()
    }

    /// Has changes on disk seen.
    pub fn clear(&self) {
        self.state().by_folder.clear();
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn in_folder(&mut self, folder: &Path) -> Loaded {
        if let Some(known) = self.by_folder.get(folder.as_os_str()) {
            return known.clone();
        }
        let path = folder.join(FILE_NAME);
        let loaded = path.symlink_metadata().is_ok().then(|| self.load(path)).transpose();
        self.by_folder.insert(folder.into(), loaded.clone());
        loaded
    }

    fn load(&mut self, path: PathBuf) -> Result<Arc<Baseline>, Arc<ConfigError>> {
        let unreadable = |cause| problem(Span::default(), format!("The baseline cannot be read: {cause}"));
        let text = symlint_syntax::read(&path).map_err(|cause| ConfigError::new(&path, "", *unreadable(cause)))?.text;
        if let Some((_, baseline)) = self.parsed.get(&path).filter(|(known, _)| *known == text) {
            return Ok(baseline.clone());
        }
        let baseline = Arc::new(Baseline::parse(&path, &text).map_err(|it| ConfigError::new(&path, &text, *it))?);
        self.parsed.insert(path, (text, baseline.clone()));
        Ok(baseline)
    }
}
