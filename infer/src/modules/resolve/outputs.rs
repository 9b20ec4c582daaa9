//! From what `tsc` emits back to the source, which is there before a build and is never stale.

use std::{path::Path, sync::Arc};

use super::{
    Search,
    finder::{Order, Target},
    tsconfig::Tsconfig,
};

const SOURCES_OF_OUTPUTS: [(&str, &str); 7] = [
    (".d.ts", ".js"),
    (".d.mts", ".mjs"),
    (".d.cts", ".cjs"),
    (".js", ".js"),
    (".jsx", ".jsx"),
    (".mjs", ".mjs"),
    (".cjs", ".cjs"),
];

impl Search<'_> {
    /// The source behind a package's file that this project, or one that it refers to, emits. Otherwise `found`.
    pub(crate) fn source_of_output(&self, found: Option<Target>) -> Option<Target> {
        let Some(config) = self.config.filter(|_| self.is_typed) else { return found };
        if config.references.is_empty() && output_folders(config).next().is_none() {
            return found;
        }
        let outputs: Vec<Arc<Path>> = match &found {
            Some(Target::File(path)) => vec![path.clone()],
            Some(Target::Opaque) => Vec::new(),
            None => {
                let misses = self.resolver.finder.misses(self.folder, self.specifier, &self.profile(Order::TypesFirst));
                let files = misses.iter().filter(|it| symlint_syntax::is_source(it));
                files.map(|it| self.resolver.real_paths.of(it, false)).collect()
            }
        };
        let source = outputs.iter().find_map(|output| {
            let near = config.references.iter().filter(|it| it.parent().is_some_and(|it| output.starts_with(it)));
            let mut referenced = near.map(|it| self.resolver.tsconfigs.get(it, &self.resolver.finder));
            self.source_in(config, output).or_else(|| referenced.find_map(|it| self.source_in(&it, output)))
        });
        source.or(found)
    }

    fn source_in(&self, config: &Tsconfig, output: &Path) -> Option<Target> {
        let below = output_folders(config).find_map(|it| output.strip_prefix(it).ok())?.to_str()?;
        let name =
            SOURCES_OF_OUTPUTS.iter().find_map(|(end, written)| Some([below.strip_suffix(end)?, written].concat()))?;
        // Without `rootDir`, the root is the config's folder or what all the sources have in common.
        let roots = config
            .folder_option("rootDir")
            .map_or_else(|| vec![config.folder().into(), config.folder().join("src")], |it| vec![it.into()]);
        let is_compiled = |it: &Target| matches!(it, Target::File(path) if config.files.includes(path));
        roots.iter().find_map(|root| self.file_at(&root.join(&name)).filter(is_compiled))
    }
}

fn output_folders(config: &Tsconfig) -> impl Iterator<Item = &Path> {
    ["declarationDir", "outDir"].into_iter().filter_map(|it| config.folder_option(it))
}
