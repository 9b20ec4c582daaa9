//! The declaration files that make up a file's global scope, as `tsc` finds them.

use std::{
    collections::{BTreeSet, VecDeque},
    fs,
    path::{Path, PathBuf},
    sync::{Arc, OnceLock},
};

use oxc_resolver::PathUtil;
use rustc_hash::FxHashSet;

use super::{
    Project,
    resolve::{
        Resolvers,
        disk::{folder_of, is_declaration},
        triple_slash::{Reference, references},
        tsconfig::{FileSet, Tsconfig},
    },
};

/// Three groups of real paths with no file in common. Each is listed when it, or a later one, is first asked for.
pub(crate) struct GlobalScope {
    resolver: Arc<Resolvers>,
    files: Arc<ScopeFiles>,
}

/// Shared by the files of one tsconfig.
#[derive(Default)]
pub(crate) struct ScopeFiles {
    config: Option<Arc<Tsconfig>>,
    /// Of the config, or else of the package, or else of the file.
    folder: PathBuf,
    lib_folder: OnceLock<Option<PathBuf>>,
    standard: OnceLock<Vec<Arc<Path>>>,
    packages: OnceLock<Vec<Arc<Path>>>,
    own: OnceLock<Vec<Arc<Path>>>,
}

impl Project {
    /// The global scope of the file at the real path `file`.
    pub(crate) fn global_scope(&self, file: &Path) -> GlobalScope {
        let resolver = self.resolvers();
        let config = resolver.governing(file, &self.settings).map(|it| it.config);
        let folder = match &config {
            Some(config) => config.folder().to_owned(),
            None => resolver.manifests.nearest(folder_of(file)).map_or(folder_of(file).into(), |it| it.folder.clone()),
        };
        let key = config.as_ref().map_or(&folder, |it| &it.path).clone();
        let files = resolver.scopes.get(&key, || Arc::new(ScopeFiles { config, folder, ..ScopeFiles::default() }));
        GlobalScope { resolver, files }
    }
}

impl GlobalScope {
    /// The `lib.*.d.ts` files that `lib` or `target` selects. Empty when `typescript` is not installed.
    pub fn standard(&self) -> &[Arc<Path>] {
        self.files.standard.get_or_init(|| {
            let entries = match self.config().and_then(|it| it.list("lib")) {
                _ if self.config().is_some_and(|it| it.is_on("noLib")) => VecDeque::new(),
                Some(names) => names.iter().filter_map(|it| self.lib(it)).collect(),
                None => VecDeque::from_iter(self.default_lib()),
            };
            self.closure(entries, &[])
        })
    }

    /// The packages that `types` names, or that are in `@types`, with all that they refer to.
    pub fn packages(&self) -> &[Arc<Path>] {
        self.files.packages.get_or_init(|| {
            // TypeScript 6 stopped including `@types` unasked.
            let unasked = || if self.config().is_some() && self.is_at_least(6) { vec![] } else { vec!["*".to_owned()] };
            let names = self.config().and_then(|it| it.list("types")).unwrap_or_else(unasked);
            let names =
                names.into_iter().flat_map(|it| if it == "*" { self.names_in_type_roots() } else { [it].into() });
            let entries = names.filter_map(|it| self.resolver.type_reference(&self.files.folder, &it, self.config()));
            self.closure(entries.collect(), &[self.standard()])
        })
    }

    /// The project's own declaration files, with all that they refer to.
    pub fn own(&self) -> &[Arc<Path>] {
        self.files.own.get_or_init(|| {
            let declarations = self.sources().into_iter().filter(|it| is_declaration(it));
            let entries = declarations.map(|it| self.resolver.real_path(&it, true));
            self.closure(entries.collect(), &[self.standard(), self.packages()])
        })
    }

    /// The package that declares the `JSX` namespace.
    pub fn jsx_import_source(&self) -> &str {
        self.config().and_then(|it| it.text("jsxImportSource")).unwrap_or("react")
    }

    /// The project's source files. Outside any package, a folder's subfolders are not known to belong to it.
    pub(crate) fn sources(&self) -> BTreeSet<PathBuf> {
        let folder = &self.files.folder;
        match self.config() {
            Some(config) => config.files.list(),
            None if self.resolver.manifests.in_folder(folder).is_some() => FileSet::matching(folder, "**/*").list(),
            None => FileSet::matching(folder, "*").list(),
        }
    }

    /// The file that a directive in `file` names.
    pub(crate) fn referenced(&self, file: &Path, reference: &Reference) -> Option<Arc<Path>> {
        match reference {
            Reference::Lib(name) => self.lib(name),
            Reference::Types(name) => self.resolver.type_reference(folder_of(file), name, self.config()),
            Reference::Path(path) => {
                let paths =
                    ["", ".ts", ".tsx", ".d.ts"].iter().map(|it| folder_of(file).normalize_with(path.clone() + it));
                paths.into_iter().find(|it| it.is_file()).map(|it| self.resolver.real_path(&it, true))
            }
        }
    }

    /// Equal for the files that share this scope.
    pub fn key(&self) -> &Path {
        self.config().map_or(&self.files.folder, |it| &it.path)
    }

    fn config(&self) -> Option<&Tsconfig> {
        self.files.config.as_deref()
    }

    fn is_at_least(&self, major: u32) -> bool {
        self.resolver.typescript(&self.files.folder).and_then(|it| it.version()).is_some_and(|it| it.0 >= major)
    }

    fn closure(&self, mut queue: VecDeque<Arc<Path>>, earlier_groups: &[&[Arc<Path>]]) -> Vec<Arc<Path>> {
        let mut seen: FxHashSet<_> = earlier_groups.iter().copied().flatten().cloned().collect();
        let mut files = Vec::new();
        while let Some(file) = queue.pop_front() {
            if seen.insert(file.clone())
                && let Ok(source) = symlint_syntax::read(&file)
            {
                queue.extend(references(&source.text).iter().filter_map(|it| self.referenced(&file, it)));
                files.push(file);
            }
        }
        files
    }

    fn names_in_type_roots(&self) -> BTreeSet<String> {
        let roots: Vec<PathBuf> = match self.config().and_then(|it| it.list("typeRoots")) {
            Some(roots) => roots.into_iter().map(PathBuf::from).collect(),
            None => self.files.folder.ancestors().map(|it| it.join("node_modules/@types")).collect(),
        };
        let entries = roots.iter().filter_map(|it| fs::read_dir(it).ok()).flatten().flatten();
        let names = entries.filter(|it| it.path().is_dir()).filter_map(|it| it.file_name().into_string().ok());
        names.filter(|it| !it.starts_with('.')).collect()
    }

    /// Up to version 6 the libraries are in the package. From 7 on they are in its dependency for the platform.
    fn lib_folder(&self) -> Option<&Path> {
        let find = || {
            let typescript = self.resolver.typescript(&self.files.folder)?;
            let dependencies =
                typescript.dependencies().filter_map(|it| self.resolver.installed(&typescript.folder, it));
            let mut folders = std::iter::once(typescript.clone()).chain(dependencies).map(|it| it.folder.join("lib"));
            folders.find(|it| it.join("lib.es5.d.ts").is_file())
        };
        self.files.lib_folder.get_or_init(find).as_deref()
    }

    fn lib_file(&self, stem: &str) -> Option<Arc<Path>> {
        let path = self.lib_folder()?.join(format!("{stem}.d.ts"));
        path.is_file().then(|| self.resolver.real_path(&path, true))
    }

    fn lib(&self, name: &str) -> Option<Arc<Path>> {
        let name = name.to_ascii_lowercase();
        let name = match name.as_str() {
            "es6" => "es2015",
            "es7" => "es2016",
            other => other,
        };
        // `esnext.bigint` still names the part after it has moved into an edition.
        let moved = || {
            let part = name.strip_prefix("esnext.")?;
            (2015..2040).rev().find_map(|year| self.lib_file(&format!("lib.es{year}.{part}")))
        };
        self.lib_file(&format!("lib.{name}")).or_else(moved)
    }

    fn default_lib(&self) -> Option<Arc<Path>> {
        let implied = || match self.config().map(|it| it.word("module")) {
            Some(module) if !self.is_at_least(6) => match module.as_deref() {
                Some("node16" | "node18") => "es2022",
                Some("node20") => "es2023",
                Some("nodenext") => "esnext",
                _ => "es5",
            },
            _ => "esnext",
        };
        match self.config().and_then(|it| it.word("target")).as_deref().unwrap_or_else(|| implied()) {
            "es3" | "es5" => self.lib_file("lib"),
            "es6" | "es2015" => self.lib_file("lib.es6"),
            target => self.lib_file(&format!("lib.{target}.full")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const LIBRARIES: [(&str, &str); 6] = [
        ("lib.d.ts", "/// <reference lib='es5' />\n/// <reference lib='dom' />"),
        ("lib.es5.d.ts", ""),
        ("lib.dom.d.ts", ""),
        ("lib.es2015.d.ts", "/// <reference lib='es5' />"),
        ("lib.es2020.bigint.d.ts", ""),
        ("lib.esnext.full.d.ts", "/// <reference lib='es2015' />\n/// <reference lib='dom' />"),
    ];
    const OTHERS: [(&str, &str); 8] = [
        ("node_modules/@types/a/index.d.ts", "/// <reference path='more.d.ts' />\n/// <reference lib='es5' />"),
        ("node_modules/@types/a/more.d.ts", "/// <reference path='index.d.ts' />"),
        ("node_modules/tool/package.json", r#"{ "exports": { "./client": { "types": "./client.d.ts" } } }"#),
        ("node_modules/tool/client.d.ts", ""),
        ("src/env.d.ts", "/// <reference types='tool/client' />"),
        ("src/main.ts", ""),
        ("src/.cache/hidden.d.ts", ""),
        ("dist/main.d.ts", ""),
    ];

    /// The names of the files in each group.
    fn groups(version: u32, tsconfig: &str) -> [String; 3] {
        let folder = tempfile::tempdir().unwrap();
        let root = dunce::canonicalize(folder.path()).unwrap();
        let write = |name: &str, text: &str| {
            fs::create_dir_all(folder_of(&root.join(name))).unwrap();
            fs::write(root.join(name), text).unwrap();
        };
        let platform = "@typescript/typescript-os-cpu";
        let manifest = format!(r#"{{ "version": "{version}.0.1", "optionalDependencies": {{ "{platform}": "*" }} }}"#);
        write("node_modules/typescript/package.json", &manifest);
        write(&format!("node_modules/{platform}/package.json"), "{}");
        let package = if version < 7 { "typescript" } else { platform };
        LIBRARIES.iter().for_each(|(name, text)| write(&format!("node_modules/{package}/lib/{name}"), text));
        OTHERS.iter().for_each(|(name, text)| write(name, text));
        write("tsconfig.json", tsconfig);

        let scope = Project::default().global_scope(&root.join("src/main.ts"));
        let name = |it: &Arc<Path>| it.file_name().unwrap().to_str().unwrap().replace(".d.ts", "");
        [scope.standard(), scope.packages(), scope.own()].map(|it| Vec::from_iter(it.iter().map(name)).join(" "))
    }

    #[test]
    fn the_defaults_are_those_of_the_installed_compiler() {
        assert_eq!(groups(5, "{}"), ["lib lib.es5 lib.dom", "index more", "main env client"]);
        assert_eq!(groups(7, "{}"), ["lib.esnext.full lib.es2015 lib.dom lib.es5", "", "main env client"]);
    }

    #[test]
    fn options_choose_the_files() {
        let config = r#"{ "compilerOptions": { "lib": ["ES6", "esnext.bigint"], "types": ["tool/client", "*"], "outDir": "dist" } }"#;
        assert_eq!(groups(6, config), ["lib.es2015 lib.es2020.bigint lib.es5", "client index more", "env"]);
        let config = r#"{ "compilerOptions": { "noLib": true, "types": [] }, "files": ["src/main.ts"] }"#;
        assert_eq!(groups(5, config), ["", "", ""]);
    }
}
