//! However a file is saved, it gives the findings of a clean copy.

use crate::project::{COERCION, MISTAKE, Project};

const FILES: [(&str, &str); 3] = [
    ("tsconfig.json", "{\n  // Café\n  \"compilerOptions\": { \"paths\": { \"@/*\": [\"./lib/*\"] } },\n}\n"),
    ("lib/keys.ts", "// Les clés\nexport const kCafé = Symbol('déjà vu');\n"),
    (
        "main.ts",
        "import { kCafé } from '@/keys'; // Zoë
// symlint-disable-next-line
use('' + kCafé);
use('crème', '' + kCafé);
",
    ),
];

/// Turns clean text into the bytes of a file.
type Saving = fn(&str) -> Vec<u8>;

const SAVINGS: [(&str, Saving); 9] = [
    ("clean", |text| text.into()),
    ("BOM", |text| format!("\u{feff}{text}").into()),
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("CR", |text| text.replace('\n', "\r").into()),
    ("UTF-16LE", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ("UTF-16BE", |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()),
    ("UTF-16LE with no BOM", |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ("UTF-16LE and CRLF", |text| text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect()),
    ("Windows-1252", |text| text.chars().map(|it| u8::try_from(it).unwrap()).collect()),
];

#[test]
fn encodings_and_line_ends_of_a_source_its_import_and_tsconfig() {
    let clean = Project::new(FILES).lint(&["."]);
    assert!(matches!(clean.places()[..], [(COERCION, 4, _)]), "{:?}", clean.diagnostics);
    for (saving, save) in SAVINGS {
        for (name, text) in FILES {
            let project = Project::new(FILES);
            project.write(name, save(text));
            let report = project.lint(&["."]);
            assert_eq!(report.places(), clean.places(), "{name} as {saving}");
            assert_eq!(report.diagnostics[0].message, clean.diagnostics[0].message, "{name} as {saving}");
        }
    }
}

#[test]
fn encodings_and_line_ends_of_components() {
    let files = [
        ("a.vue", format!("<template>\n<p>Café</p>\n</template>\n<script>\n{MISTAKE}\n</script>\n")),
        ("b.astro", format!("---\n// Café\n{MISTAKE}\n---\n<p>Zoë</p>\n")),
    ];
    for (saving, save) in SAVINGS {
        let report = Project::new(files.iter().map(|(name, text)| (*name, save(text)))).lint(&["."]);
        assert_eq!(report.places(), [(COERCION, 5, 34), (COERCION, 3, 34)], "{saving}");
    }
}

#[test]
fn syntax_that_not_every_parser_takes() {
    let first_lines = [
        ("a.js", "#!/usr/bin/env node"),
        ("a.ts", "\u{feff}#!/usr/bin/env -S npx tsx"),
        ("a.js", "@sealed export class A { @field accessor b; }"),
        ("a.ts", "@Component({}) class A { constructor(@Inject(B) private b: B) {} }"),
        ("a.cjs", "if (require.main !== module) return;"),
        ("a.js", "if (module.parent) return;"),
        ("a.js", "const page = <main>{await load()}</main>;"),
        ("a.mts", "import data from './a.json' with { type: 'json' }; await using file = open();"),
    ];
    for (name, first) in first_lines {
        let report = Project::new([(name, format!("{first}\n{MISTAKE}"))]).lint(&["."]);
        assert_eq!(report.places(), [(COERCION, 2, 34)], "{first}");
    }
}

#[test]
fn spaces_and_letters_of_any_script_in_paths() {
    let main = "my app (2)/ключ 😀.js";
    let project = Project::new([
        (main, "import { k } from '../共有 lib/the keys.js'; use('' + k);"),
        ("共有 lib/the keys.js", "export const k = Symbol();"),
    ]);
    for path in [".", main] {
        assert_eq!(project.lint(&[path]).codes(), [(main, COERCION)]);
    }
}

#[test]
fn flow_is_skipped_with_a_notice() {
    let project = Project::new([("typed.js", format!("// @flow\nlet a: ?string; {MISTAKE}"))]);
    let report = project.lint(&["--deny-warnings", "."]);
    assert_eq!((report.status, report.codes()), (0, vec![]));
    assert!(report.stderr.contains("Flow"), "{}", report.stderr);
}

#[test]
fn a_finding_on_a_minified_line_prints_a_short_excerpt() {
    let filler = "f(1);".repeat(50_000);
    let project = Project::new([("bundle.js", format!("const k=Symbol();{filler}use(''+k);{filler}"))]);
    let printed = String::from_utf8(project.run(&["."]).stdout).unwrap();
    assert!(printed.contains("use(''+k)") && printed.contains("k=Symbol()"), "{printed:.3000}");
    assert!(printed.len() < 3_000, "{printed:.3000}");
}
