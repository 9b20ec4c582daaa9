//! Reads a config with all that it extends.

use std::{
    path::{Path, PathBuf},
    sync::Arc,
};

use oxc_span::Span;

use super::{ConfigError, file::ConfigFile, json::problem, package};
use crate::paths;

/// How many times `extends` is followed for one config. Files that each name the next twice would never end.
const MAX_EXTENDED: usize = 100;

/// Weakest first.
type Layers = Result<Vec<ConfigFile>, Arc<ConfigError>>;

pub(super) fn load(path: &Path) -> Layers {
    match symlint_syntax::read(path) {
        Ok(source) => load_text(path, &source.text),
        Err(cause) => {
            Err(ConfigError::new(path, "", *problem(Span::default(), format!("The config cannot be read: {cause}"))))
        }
    }
}

pub(super) fn load_text(path: &Path, text: &str) -> Layers {
    let mut loader = Loader { layers: Vec::new(), open: vec![real_path(path)], followed: 0 };
    loader.add(path, text, folder_of(path))?;
    Ok(loader.layers)
}

struct Loader {
    layers: Vec<ConfigFile>,
    /// The real paths of the files that are being read, outermost first.
    open: Vec<PathBuf>,
    followed: usize,
}

impl Loader {
    fn add(&mut self, path: &Path, text: &str, base: &Path) -> Result<(), Arc<ConfigError>> {
        let file =
            ConfigFile::parse(path, text, base).map_err(|diagnostic| ConfigError::new(path, text, *diagnostic))?;
        for (written, place) in &file.extends {
            let refuse =
                |message: String, help: &str| ConfigError::new(path, text, problem(*place, message).with_help(help));
            let extended = locate(path, written);
            let real = real_path(&extended);
            if self.open.contains(&real) {
                return Err(refuse(format!("Extending `{written}` leads back to this config"), "Break the cycle."));
            }
            self.followed += 1;
            if self.followed > MAX_EXTENDED {
                return Err(refuse(format!("More than {MAX_EXTENDED} configs are extended"), "Merge some of them."));
            }
            let source = symlint_syntax::read(&extended).map_err(|cause| {
                let help = "Give a file's path from this config's folder, or an installed package that holds a config.";
                refuse(format!("`{written}` cannot be read: {cause}"), help)
            })?;
            // The patterns of a config further up keep their meaning. Those of a preset kept aside would match
            // nothing from there.
            let base = Some(folder_of(&extended)).filter(|folder| base.starts_with(folder)).unwrap_or(base);
            self.open.push(real);
            self.add(&extended, &source.text, base)?;
            self.open.pop();
        }
        self.layers.push(file);
        Ok(())
    }
}

/// The file that the config at `path` means by `written`. A path wins over a package of the same name.
fn locate(path: &Path, written: &str) -> PathBuf {
    let file = paths::absolute(folder_of(path), Path::new(written));
    let may_be_package = !written.starts_with('.') && Path::new(written).is_relative() && !file.is_file();
    may_be_package.then(|| package::find(folder_of(&real_path(path)), written)).flatten().unwrap_or(file)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

fn real_path(path: &Path) -> PathBuf {
    dunce::canonicalize(path).unwrap_or_else(|_| path.to_owned())
}
