//! Which files git says have changed. A renamed file counts under both names.

use std::{
    path::{Path, PathBuf},
    process::{Command, Stdio},
};

use crate::paths;

/// Where `--changed` counts from by default: the first that exists.
const MAIN_BRANCHES: [&str; 6] = ["origin/HEAD", "origin/main", "origin/master", "main", "master", "HEAD"];

pub(super) struct Repository<'a> {
    top: &'a Path,
}

impl<'a> Repository<'a> {
    pub fn around(folder: &'a Path) -> Result<Self, String> {
        let top = paths::repository_around(folder).ok_or("`--staged` and `--changed` need a git repository")?;
        Ok(Self { top })
    }

    pub fn staged(&self) -> Result<Vec<PathBuf>, String> {
        self.diff(&["--cached"])
    }

    pub fn unstaged(&self) -> Result<Vec<PathBuf>, String> {
        self.diff(&[])
    }

    /// All that differs from where `HEAD` branched off `base`, committed or not, and what is untracked.
    pub fn changed_since(&self, base: Option<&str>) -> Result<Vec<PathBuf>, String> {
        let commit =
            |name: &str| self.line(&["rev-parse", "--verify", "--end-of-options", &format!("{name}^{{commit}}")]);
        let found = match base {
            Some(name) => Some((name, commit(name).map_err(|cause| format!("`{name}` is not a commit. {cause}"))?)),
            None => MAIN_BRANCHES.into_iter().find_map(|name| Some((name, commit(name).ok()?))),
        };
        let mut changed = match found {
            // There is no commit yet.
            None => self.files(&["ls-files", "-z"])?,
            Some(("HEAD", _)) if base.is_none() && self.line(&["rev-parse", "--is-shallow-repository"])? == "true" => {
                return Err(
                    "This shallow clone has no main branch. Fetch it, or name a commit after `--changed`".into()
                );
            }
            Some((name, commit)) => {
                let unrelated =
                    |_| format!("`{name}` and `HEAD` share no commit. In a shallow clone, fetch more history");
                self.diff(&[&self.line(&["merge-base", &commit, "HEAD"]).map_err(unrelated)?])?
            }
        };
        changed.extend(self.files(&["ls-files", "-z", "--others", "--exclude-standard"])?);
        Ok(changed)
    }

    fn diff(&self, against: &[&str]) -> Result<Vec<PathBuf>, String> {
        self.files(&[&["diff", "--name-only", "-z", "--no-renames", "--ignore-submodules"], against, &["--"]].concat())
    }

    fn files(&self, args: &[&str]) -> Result<Vec<PathBuf>, String> {
        let output = self.run(args)?;
        let names = output.split(|&byte| byte == 0).filter(|name| !name.is_empty());
        Ok(names.map(|name| paths::absolute(self.top, &paths::from_bytes(name))).collect())
    }

    fn line(&self, args: &[&str]) -> Result<String, String> {
        Ok(String::from_utf8_lossy(&self.run(args)?).trim().to_owned())
    }

    /// At the top, as git runs hooks: the paths in a hook's environment count from there.
    fn run(&self, args: &[&str]) -> Result<Vec<u8>, String> {
        let mut git = Command::new("git");
        git.arg("--no-optional-locks").args(args).current_dir(self.top).stdin(Stdio::null());
        let output = git.output().map_err(|cause| format!("git cannot be started: {cause}"))?;
        if output.status.success() {
            return Ok(output.stdout);
        }
        let said = String::from_utf8_lossy(&output.stderr);
        Err(format!("`git {}` failed: {}", args[0], said.lines().next().unwrap_or("it gave no reason")))
    }
}
