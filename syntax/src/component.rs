//! The programs of a Vue, Svelte or Astro file.

use std::path::Path;

use oxc_span::SourceType;

use crate::{
    ParseFailure, Script,
    blocks::{Block, Language, Role, find_blocks},
    flow,
    language::{Framework, JS, TS, TSX},
    limits::{Limit, MAX_BLOCKS},
    program::{Source, check_size, parse_program},
    read,
};

pub(crate) fn parse_component(
    framework: Framework,
    text: &str,
    visit: &mut dyn FnMut(&Script<'_>),
) -> Result<(), ParseFailure> {
    let mut blocks: Vec<Block> = find_blocks(framework, text).take(MAX_BLOCKS + 1).collect();
    if let Some(excess) = blocks.get(MAX_BLOCKS) {
        return Err(Limit::Blocks.at(excess.range.start as u32));
    }
    // Only in this order does the text of the two blocks run from top to bottom, as one program's does.
    if let Some(module) = blocks.iter().position(|it| it.role != Role::Alone)
        && let Some(pair @ [Block { role: Role::Module, .. }, Block { role: Role::Instance, .. }]) =
            blocks.get(module..module + 2)
        && parse_together(text, pair, visit).is_ok()
    {
        blocks.drain(module..module + 2);
    }
    let results: Vec<_> = blocks.chunks(1).map(|block| parse_together(text, block, visit)).collect();
    results.into_iter().collect()
}

fn parse_together(text: &str, blocks: &[Block], visit: &mut dyn FnMut(&Script<'_>)) -> Result<(), ParseFailure> {
    let mut code = String::new();
    for block in blocks {
        if !code.is_empty() {
            // Takes the place of the `</` that ends the previous block, and ends its last comment and statement.
            code.push_str("\n;");
        }
        code.push_str(&" ".repeat(block.range.start - code.len()));
        code.push_str(&text[block.range.clone()]);
    }
    let language = blocks.iter().map(|it| it.language).max();
    parse_embedded(text, &code, language, visit)
}

/// Visits the one block of the component at `path` whose exports other files can import.
pub fn parse_exporting_block(path: &Path, text: &str, mut visit: impl FnMut(&Script<'_>)) -> Result<(), ParseFailure> {
    check_size(text)?;
    let Some(framework) = Framework::of(path) else { return Ok(()) };
    let blocks = || find_blocks(framework, text).take(MAX_BLOCKS);
    let module = blocks().find(|it| matches!(it.role, Role::Module | Role::Frontmatter));
    // Vue's `<script setup>` can export types. What Svelte's instance script exports are props.
    let block = module.or_else(|| blocks().find(|it| it.role == Role::Instance && framework == Framework::Vue));
    block.map_or(Ok(()), |block| parse_together(text, &[block], &mut visit))
}

/// Like [`parse`](crate::parse), for the text of one block that a plugin host has cut out of the component
/// at `path`. Spans are offsets into `text`.
pub fn parse_block(path: &Path, text: &str, mut visit: impl FnMut(&Script<'_>)) -> Result<(), ParseFailure> {
    check_size(text)?;
    parse_embedded(text, text, saved_language(path, text), &mut visit)
}

/// A host does not pass on `lang`, and `f<T>(x)` parses either way, so the saved file is asked.
fn saved_language(path: &Path, block: &str) -> Option<Language> {
    let (framework, saved) = (Framework::of(path)?, read(path).ok()?.text);
    let same = find_blocks(framework, &saved).find(|it| saved[it.range.clone()].trim() == block.trim());
    same.map(|it| it.language).or_else(|| {
        // The block has been edited since. Only TypeScript is a safe guess, as it reads JavaScript too.
        find_blocks(framework, &saved).map(|it| it.language).max().filter(|&it| it != Language::Js)
    })
}

fn parse_embedded(
    file: &str,
    code: &str,
    language: Option<Language>,
    visit: &mut dyn FnMut(&Script<'_>),
) -> Result<(), ParseFailure> {
    if language <= Some(Language::Js) && flow::is_declared(code) {
        return Err(ParseFailure::Flow);
    }
    let [js, ts, tsx] = [JS, TS, TSX].map(|it| it.with_module(true));
    let readings: &[SourceType] = match language {
        Some(Language::Js) => &[js, JS],
        Some(Language::Ts) => &[ts, tsx, TS],
        Some(Language::Tsx) => &[tsx],
        None => &[js, ts, tsx, JS],
    };
    parse_program(Source { file, code, embedded: true }, readings, visit)
}
