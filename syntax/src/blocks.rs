//! The scripts of a Vue, Svelte or Astro file, and what each is for.

use std::ops::Range;

use crate::{
    language::Framework,
    markup::{Markup, Tag},
    tokens::Tokens,
};

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Language {
    Js,
    Ts,
    Tsx,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    /// Runs once, first: Vue's plain `<script>` and Svelte's `<script module>`.
    Module,
    /// Sees the names of the module block: Vue's `<script setup>` and Svelte's plain `<script>`.
    Instance,
    /// Astro's code between the fences.
    Frontmatter,
    /// Shares no names with another block.
    Alone,
}

#[derive(Debug)]
pub(crate) struct Block {
    pub range: Range<usize>,
    pub language: Language,
    pub role: Role,
}

/// The blocks that hold JavaScript or TypeScript, in source order.
pub(crate) fn find_blocks(framework: Framework, text: &str) -> impl Iterator<Item = Block> {
    let frontmatter = if framework == Framework::Astro { frontmatter(text) } else { None };
    let scripts = Markup::new(framework, text, frontmatter.as_ref().map_or(0, |range| range.end));
    let scripts = scripts.filter_map(move |script| {
        let role = match framework {
            Framework::Vue if script.is_nested => return None,
            Framework::Vue if script.tag.get("setup").is_some() => Role::Instance,
            Framework::Vue => Role::Module,
            // Inside an element or a block, a script belongs to the page.
            Framework::Svelte if !script.is_nested => svelte_role(&script.tag),
            Framework::Svelte | Framework::Astro => Role::Alone,
        };
        Some(Block { range: script.content, language: language(&script.tag, framework)?, role })
    });
    frontmatter.map(|range| Block { range, language: Language::Ts, role: Role::Frontmatter }).into_iter().chain(scripts)
}

fn svelte_role(script: &Tag<'_>) -> Role {
    let is_module = script.get("module").is_some() || script.get("context") == Some("module");
    if is_module { Role::Module } else { Role::Instance }
}

/// The code between Astro's `---` fences. Only comments may precede it.
fn frontmatter(text: &str) -> Option<Range<usize>> {
    let mut tokens = Tokens::new(text, text.len() - text.trim_start().len());
    loop {
        match tokens.rest() {
            [b'-', b'-', b'-', ..] => break,
            [b'<', b'!', b'-', b'-', ..] => tokens.skip_past("-->"),
            [b'/', b'/' | b'*', ..] | [b' ' | b'\t' | b'\n' | b'\r', ..] => tokens.step(),
            _ => return None,
        }
    }
    let start = tokens.at + 3;
    tokens.at = start;
    while !matches!(tokens.rest(), [] | [b'-', b'-', b'-', ..]) {
        tokens.step();
    }
    // When a comment or template is left open, the syntax error is in the code and not in the markup after it.
    let unclosed = tokens.rest().is_empty().then(|| text[start..].find("\n---")).flatten();
    Some(start..unclosed.map_or(tokens.at, |at| start + at + 1))
}

/// `None` for data, another language, or a script whose code is elsewhere.
fn language(script: &Tag<'_>, framework: Framework) -> Option<Language> {
    if script.get("src").is_some() {
        return None;
    }
    let media_type = script.get("type").unwrap_or_default().to_ascii_lowercase();
    let subtype = media_type.split(';').next().and_then(|it| it.rsplit('/').next()).unwrap_or_default();
    let typed = match subtype.trim() {
        "" if framework == Framework::Astro => Language::Ts,
        "" | "module" | "javascript" | "ecmascript" | "babel" | "jsx" | "partytown" => Language::Js,
        "typescript" | "ts" => Language::Ts,
        _ => return None,
    };
    match script.get("lang").unwrap_or_default().to_ascii_lowercase().as_str() {
        "" => Some(typed),
        "js" | "jsx" | "javascript" | "babel" => Some(Language::Js),
        "ts" | "typescript" => Some(Language::Ts),
        "tsx" => Some(Language::Tsx),
        _ => None,
    }
}
