//! The open documents and folders, and what the linter says about them.

use std::{
    cell::RefCell,
    collections::{BTreeMap, BTreeSet},
    path::{Path, PathBuf},
    sync::Arc,
};

use gen_lsp_types::{LanguageKind, TextDocumentItem, Uri};
use rustc_hash::FxHashMap;
use symlint_infer::{Project, TsconfigProblem};

use super::{
    capabilities::{Capabilities, Pages},
    document::{Document, Kind},
    pages::PageFiles,
    text::{Change, Text},
    uri,
};
use crate::{
    Code, Diagnostic, LintOptions,
    config::{self, ConfigError, Configs},
    discovery,
    line_index::Unit,
    lint, paths,
};

pub(super) struct Workspace {
    pub project: Project,
    pub unit: Unit,
    /// Present for a client that links a code to its page.
    pub pages: Option<PageFiles>,
    wants_syntax_errors: bool,
    configs: Configs,
    folders: Vec<Folder>,
    documents: FxHashMap<Uri, Document>,
    /// Configs that were reported as changed and have not been found sound since.
    suspect_configs: Vec<PathBuf>,
    /// The answers of `is_skipped` since the last refresh. Each compiles the `.gitignore` files above.
    skipped: RefCell<FxHashMap<PathBuf, bool>>,
    /// Each is logged once.
    tsconfig_problems: RefCell<BTreeSet<TsconfigProblem>>,
}

struct Folder {
    path: PathBuf,
    real_path: PathBuf,
}

impl Workspace {
    pub fn new(configs: Configs, capabilities: Capabilities) -> Self {
        let (folders, documents, suspect_configs, skipped) = Default::default();
        let Capabilities { unit, wants_syntax_errors, .. } = capabilities;
        let pages = (capabilities.pages == Pages::Linked).then(PageFiles::default);
        Self {
            project: Project::default(),
            unit,
            pages,
            wants_syntax_errors,
            configs,
            folders,
            documents,
            suspect_configs,
            tsconfig_problems: RefCell::default(),
            skipped,
        }
    }

    pub fn add_folder(&mut self, uri: &Uri) {
        self.folders.extend(uri::to_path(uri).map(|path| Folder { real_path: paths::real(&path), path }));
    }

    pub fn remove_folder(&mut self, uri: &Uri) {
        let Some(path) = uri::to_path(uri) else { return };
        self.folders.retain(|folder| folder.path != path);
        self.suspect_configs.retain(|config| !config.starts_with(&path));
    }

    pub fn open(&mut self, item: TextDocumentItem) {
        let document = self.new_document(item.uri.clone(), Some(item.version), Some(&item.language_id), item.text);
        share_with_importers(&document, &self.project);
        self.documents.insert(item.uri, document);
    }

    /// False when the document is not open.
    pub fn change(&mut self, uri: &Uri, version: Option<i32>, changes: Vec<Change>) -> bool {
        let Some(document) = self.documents.get_mut(uri) else { return false };
        changes.into_iter().for_each(|change| document.text.apply(change));
        document.version = version;
        share_with_importers(document, &self.project);
        true
    }

    pub fn close(&mut self, uri: &Uri) {
        let Some(path) = self.documents.remove(uri).and_then(|closed| closed.real_path) else { return };
        // The file may also be open through a symbolic link.
        self.project.set_overlay(&path, self.document_at(&path).map(|twin| twin.text.shared_source()));
    }

    pub fn note_change_on_disk(&mut self, uri: &Uri) {
        let config = uri::to_path(uri).filter(|path| config::is_config(path));
        self.suspect_configs.extend(config);
    }

    /// Has imports and configs read again on their next use, if they have changed.
    pub fn refresh(&self) {
        self.project.refresh();
        self.configs.clear();
        self.skipped.borrow_mut().clear();
    }

    pub fn uris(&self) -> impl Iterator<Item = &Uri> {
        self.documents.keys()
    }

    pub fn document(&self, uri: &Uri) -> Option<&Document> {
        self.documents.get(uri)
    }

    pub fn document_at(&self, real_path: &Path) -> Option<&Document> {
        self.documents.values().find(|document| document.real_path.as_deref() == Some(real_path))
    }

    pub fn read_document(&self, uri: &Uri) -> Option<Document> {
        let text = symlint_syntax::read(&uri::to_path(uri)?).ok()?.text;
        Some(self.new_document(uri.clone(), None, None, text))
    }

    fn new_document(&self, uri: Uri, version: Option<i32>, language: Option<&LanguageKind>, text: String) -> Document {
        Document::new(uri, version, language, Text::new(text, self.unit), &self.home())
    }

    fn home(&self) -> PathBuf {
        let first = self.folders.first().map(|folder| folder.path.clone());
        first.or_else(|| std::env::current_dir().ok()).unwrap_or_else(std::env::temp_dir)
    }

    /// The URI of a file that is not open, spelt as the client spells its folder.
    pub fn uri_of(&self, path: &Path) -> Uri {
        let respell = |folder: &Folder| Some(folder.path.join(path.strip_prefix(&folder.real_path).ok()?));
        uri::from_path(self.folders.iter().find_map(respell).as_deref().unwrap_or(path))
    }

    /// `None` when the document is not to be linted.
    pub fn options(&self, document: &Document) -> Option<Arc<LintOptions>> {
        if document.kind != Kind::Source || self.is_skipped(document) {
            return None;
        }
        let mut last_good = document.last_good_config.borrow_mut();
        if let Ok(config) = self.configs.for_file(&document.path) {
            *last_good = Some(config);
        }
        let config = last_good.clone().unwrap_or_else(|| self.configs.defaults());
        (!config.ignores(&document.path)).then(|| config.options_for(&document.path))
    }

    /// Whether a run over the innermost folder around `document` would leave it out, whatever its config says.
    fn is_skipped(&self, document: &Document) -> bool {
        let around = self.folders.iter().map(|folder| &folder.path).filter(|folder| document.path.starts_with(folder));
        let top = around.max().cloned().unwrap_or_else(|| self.home());
        let check = || discovery::is_skipped(&document.path, &top);
        document.real_path.is_some() && *self.skipped.borrow_mut().entry(document.path.clone()).or_insert_with(check)
    }

    pub fn has_sound_config(&self, document: &Document) -> bool {
        self.configs.for_file(&document.path).is_ok()
    }

    pub fn lint(&self, document: &Document) -> Vec<Diagnostic> {
        let Document { path, text, .. } = document;
        if document.kind == Kind::Config {
            let own_error = config::check(path, text.source()).err().filter(|error| error.path == *path);
            return own_error.map(|error| error.diagnostic.clone()).into_iter().collect();
        }
        let Some(options) = self.options(document) else { return Vec::new() };
        let mut diagnostics = self.lint_text(path, text.source(), &options);
        diagnostics.retain(|diagnostic| match diagnostic.code {
            Code::Flow => false,
            Code::Syntax => self.wants_syntax_errors,
            _ => true,
        });
        diagnostics
    }

    /// Without what the baseline knows. A broken baseline knows nothing.
    pub fn lint_text(&self, path: &Path, text: &str, options: &LintOptions) -> Vec<Diagnostic> {
        let mut diagnostics = lint(path, text, options, &self.project);
        for problem in self.project.take_tsconfig_problems() {
            let notice = TsconfigProblem::notice(&format!("`{}`", problem.path.display()), &problem.cause);
            if self.tsconfig_problems.borrow_mut().insert(problem) {
                super::client::log(notice);
            }
        }
        if let Ok(Some(baseline)) = self.configs.baselines.for_file(path) {
            baseline.hide(path, text, &mut diagnostics);
        }
        diagnostics
    }

    /// Whether a result depends on an import or a config outside the folders, which are all that a client watches.
    pub fn reads_outside_folders(&self) -> bool {
        let is_outside =
            |path: &Path| !self.folders.iter().any(|it| path.starts_with(&it.path) || path.starts_with(&it.real_path));
        let is_governed_from_outside = |Document { path, .. }: &Document| {
            self.configs.for_file(path).map_or_else(|it| is_outside(&it.path), |it| it.files().any(is_outside))
                || self.configs.baselines.for_file(path).is_ok_and(|it| it.is_some_and(|it| is_outside(&it.path)))
        };
        !self.documents.is_empty()
            && (self.documents.values().any(is_governed_from_outside)
                || self.project.imported_files().iter().any(|path| is_outside(path)))
    }

    /// What is wrong on disk with the configs and baselines of the folders and documents, by the real path of the file at fault.
    pub fn check_configs(&mut self) -> BTreeMap<PathBuf, Arc<ConfigError>> {
        self.suspect_configs.sort();
        self.suspect_configs.dedup();
        self.suspect_configs.retain(|path| self.configs.for_file(path).is_err());
        let folders = self.folders.iter().map(|folder| folder.path.join(config::FILE_NAME));
        let documents = self.documents.values().map(|document| document.path.clone());
        let governed = folders.chain(documents).chain(self.suspect_configs.iter().cloned());
        let errors = governed
            .flat_map(|it| [self.configs.for_file(&it).err(), self.configs.baselines.for_file(&it).err()])
            .flatten();
        let errors: BTreeMap<_, _> = errors.map(|error| (paths::real(&error.path), error)).collect();

        // A config that another extends can have any name.
        for document in self.documents.values_mut().filter(|document| document.kind == Kind::Other) {
            if document.real_path.as_ref().is_some_and(|path| errors.contains_key(path)) {
                document.kind = Kind::Config;
            }
        }
        errors
    }
}

fn share_with_importers(document: &Document, project: &Project) {
    if let Some(path) = &document.real_path {
        project.set_overlay(path, Some(document.text.shared_source()));
    }
}
