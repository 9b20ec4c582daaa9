use std::fs;

use crate::project::*;

/// The ways in which people save `text`, which must fit Latin-1.
fn savings(text: &str) -> [(&'static str, Vec<u8>); 6] {
    let marked = format!("\u{feff}{text}");
    [
        ("BOM", marked.clone().into_bytes()),
        ("UTF-16LE", marked.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16BE", marked.encode_utf16().flat_map(u16::to_be_bytes).collect()),
        ("Windows-1252", text.chars().map(|c| c as u8).collect()),
        ("CRLF", text.replace('\n', "\r\n").into_bytes()),
        ("CR", text.replace('\n', "\r").into_bytes()),
    ]
}

const SOURCE: &str = "// déjà vu\nexport const s = /* café */ new Symbol('née');\n";

#[test]
fn sources_configs_and_gitignores_mean_the_same_however_saved() {
    let config = "// règles du café\n{\n\"rules\": {\"no-symbol-wrapper\": 2}\n}\n";
    for (((way, source), (_, config)), (_, gitignore)) in
        savings(SOURCE).into_iter().zip(savings(config)).zip(savings("b.js\n# généré\n"))
    {
        let project = Project::new(&[("b.js", WARNING)]);
        project.write("a.js", source);
        project.write(".symlintrc.json", config);
        project.write(".gitignore", gitignore);
        let output = project.run("-f json");
        assert_eq!(output.findings(), ["a.js:2 error no-symbol-wrapper"], "{way}");
        assert_eq!(output.json()["diagnostics"][0]["labels"][0]["span"]["column"], 29, "{way}");
    }
}

#[test]
fn fixes_keep_the_way_a_file_was_saved() {
    for ((way, before), (_, after)) in savings(SOURCE).into_iter().zip(savings(&SOURCE.replace("new ", ""))) {
        let project = Project::new(&[]);
        project.write("a.js", before);
        assert!(project.findings("--fix").is_empty(), "{way}");
        assert_eq!(fs::read(project.path("a.js")).unwrap(), after, "{way}");
    }
}

#[test]
fn a_fix_that_would_lose_bytes_is_declined() {
    let bytes = [b"\xef\xbb\xbf// \xff\n", WARNING.as_bytes()].concat();
    let project = Project::new(&[]);
    project.write("a.js", &bytes);
    assert_eq!(project.findings("--fix"), ["a.js:1 warning fix-declined", "a.js:2 warning no-symbol-wrapper"]);
    assert_eq!(fs::read(project.path("a.js")).unwrap(), bytes);
}
