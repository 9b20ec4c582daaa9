//! Finds the scripts in the markup of a Vue, Svelte or Astro file, in one pass.

use std::ops::Range;

use memchr::memmem;

use crate::language::Framework;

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
    let at = frontmatter.as_ref().map_or(0, |range| range.end);
    let mut scanner = Scanner { framework, text, at, open_templates: 0, open_braces: 0, in_head: false };
    let frontmatter = frontmatter.map(|range| Block { range, language: Language::Ts, role: Role::Alone });
    frontmatter.into_iter().chain(std::iter::from_fn(move || scanner.next_block()))
}

/// The code between Astro's `---` fences. Only comments may precede it.
fn frontmatter(text: &str) -> Option<Range<usize>> {
    let mut rest = text.trim_start();
    while let Some(comment) = rest.strip_prefix("<!--") {
        rest = comment.split_once("-->")?.1.trim_start();
    }
    let body = rest.strip_prefix("---")?;
    let start = text.len() - body.len();
    let mut fences = body.match_indices("---").map(|(at, _)| at).filter(|&at| {
        let before = body[..at].trim_end_matches([' ', '\t']);
        before.ends_with(['\n', '\r'])
    });
    let first = fences.next().or_else(|| body.find("---")).unwrap_or(body.len());
    // A line of a template literal may look like the fence.
    let (mut ticks, mut counted) = (0, 0);
    let outside_template = std::iter::once(first).chain(fences).find(|&at| {
        ticks += template_delimiters(&body[counted..at]);
        counted = at;
        ticks % 2 == 0
    });
    Some(start..start + outside_template.unwrap_or(first))
}

fn template_delimiters(code: &str) -> usize {
    code.match_indices('`').filter(|&(at, _)| !code[..at].ends_with('\\')).count()
}

struct Tag<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    self_closing: bool,
}

impl Tag<'_> {
    fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(it, _)| it.eq_ignore_ascii_case(name)).map(|&(_, value)| value)
    }

    /// `None` for data, another language, or a script whose code is elsewhere.
    fn language(&self, framework: Framework) -> Option<Language> {
        if self.get("src").is_some() {
            return None;
        }
        let media_type = self.get("type").unwrap_or_default().to_ascii_lowercase();
        let subtype = media_type.split(';').next().and_then(|it| it.rsplit('/').next()).unwrap_or_default();
        let typed = match subtype.trim() {
            "" if framework == Framework::Astro => Language::Ts,
            "" | "module" | "javascript" | "ecmascript" | "babel" | "jsx" | "partytown" => Language::Js,
            "typescript" | "ts" => Language::Ts,
            _ => return None,
        };
        match self.get("lang").unwrap_or_default().to_ascii_lowercase().as_str() {
            "" => Some(typed),
            "js" | "jsx" | "javascript" | "babel" => Some(Language::Js),
            "ts" | "typescript" => Some(Language::Ts),
            "tsx" => Some(Language::Tsx),
            _ => None,
        }
    }
}

struct Scanner<'a> {
    framework: Framework,
    text: &'a str,
    at: usize,
    /// Vue's `<template>` elements around this place. Scripts are outside them all.
    open_templates: usize,
    /// Svelte's and Astro's `{` around this place.
    open_braces: usize,
    /// Within `<svelte:head>`, whose scripts belong to the page.
    in_head: bool,
}

impl<'a> Scanner<'a> {
    fn next_block(&mut self) -> Option<Block> {
        let is_vue = self.framework == Framework::Vue;
        loop {
            match self.rest() {
                [] => return None,
                [b'<', b'!', b'-', b'-', ..] => self.skip_past("-->"),
                [b'<', b'/', ..] => self.end_tag(),
                [b'<', first, ..] if first.is_ascii_alphabetic() && (self.open_braces == 0 || self.at_script()) => {
                    if let Some(block) = self.element() {
                        return Some(block);
                    }
                }
                [b'{', b'{', ..] if self.open_templates > 0 => self.skip_interpolation(),
                [b'{', ..] if !is_vue => {
                    self.open_braces += 1;
                    self.at += 1;
                }
                [b'}', ..] if self.open_braces > 0 => {
                    self.open_braces -= 1;
                    self.at += 1;
                }
                _ if self.open_braces > 0 => self.skip_code(),
                _ => self.at += 1,
            }
        }
    }

    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    fn at_script(&self) -> bool {
        self.rest().starts_with(b"<script")
    }

    fn skip_past(&mut self, end: &str) {
        self.at = memmem::find(self.rest(), end.as_bytes()).map_or(self.text.len(), |at| self.at + at + end.len());
    }

    /// Every `stop` is ASCII, and so is the byte before this place, so the text is cut between characters.
    fn take_until(&mut self, stop: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.rest().iter().take_while(|&&byte| !stop(byte)).count();
        &self.text[start..self.at]
    }

    fn skip_space(&mut self) {
        self.at += self.rest().iter().take_while(|byte| byte.is_ascii_whitespace()).count();
    }

    fn name(&mut self) -> &'a str {
        self.take_until(|byte| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>' | b'=' | b'{'))
    }

    /// Under `v-pre`, `{{` is text and may never close, so it does not hide an end tag at the start of a line.
    fn skip_interpolation(&mut self) {
        while !matches!(self.rest(), [] | [b'}', b'}', ..] | [b'\n' | b'\r', b'<', b'/', ..]) {
            self.at += 1;
        }
    }

    /// Passes one string, comment or other byte of an expression.
    fn skip_code(&mut self) {
        let follows_word = self.text.as_bytes()[..self.at].last().is_some_and(u8::is_ascii_alphanumeric);
        match *self.rest() {
            [b'/', b'*', ..] if !follows_word => self.skip_past("*/"),
            // Astro's expressions hold markup, where the quote of "don't" opens nothing.
            [quote @ (b'"' | b'\'' | b'`'), ..] if quote == b'`' || !follows_word => {
                self.at += 1;
                while let [byte, ..] = *self.rest() {
                    self.at = self.text.len().min(self.at + if byte == b'\\' { 2 } else { 1 });
                    if byte == quote || (quote != b'`' && matches!(byte, b'\n' | b'\r')) {
                        break;
                    }
                }
            }
            _ => self.at += 1,
        }
    }

    /// Passes a `{…}` in a tag.
    fn skip_expression(&mut self) {
        let mut depth = 0_usize;
        while let [byte, ..] = *self.rest() {
            depth = depth + usize::from(byte == b'{') - usize::from(byte == b'}');
            self.skip_code();
            if depth == 0 {
                break;
            }
        }
    }

    fn end_tag(&mut self) {
        self.at += 2;
        let name = self.take_until(|byte| !byte.is_ascii_alphanumeric() && !matches!(byte, b':' | b'-' | 0x80..));
        match name {
            "template" => self.open_templates = self.open_templates.saturating_sub(1),
            "svelte:head" => self.in_head = false,
            _ => {}
        }
    }

    fn start_tag(&mut self) -> Tag<'a> {
        self.at += 1;
        let mut tag = Tag { name: self.name(), attributes: Vec::new(), self_closing: false };
        loop {
            self.skip_space();
            match self.rest() {
                [] => return tag,
                [b'>', ..] => {
                    tag.self_closing = self.text[..self.at].ends_with('/');
                    self.at += 1;
                    return tag;
                }
                [b'{', ..] if self.framework != Framework::Vue => self.skip_expression(),
                [b'/' | b'=' | b'{', ..] => self.at += 1,
                _ => {
                    let (name, value) = (self.name(), self.value());
                    if matches!(tag.name, "script" | "template") || name == "is:raw" {
                        tag.attributes.push((name, value));
                    }
                }
            }
        }
    }

    /// The value of the attribute whose name was just read.
    fn value(&mut self) -> &'a str {
        self.skip_space();
        if !self.rest().starts_with(b"=") {
            return "";
        }
        self.at += 1;
        self.skip_space();
        match *self.rest() {
            [quote @ (b'"' | b'\'' | b'`'), ..] => {
                self.at += 1;
                let value = self.take_until(|byte| byte == quote);
                self.at = self.text.len().min(self.at + 1);
                value
            }
            [b'{', ..] if self.framework != Framework::Vue => {
                self.skip_expression();
                "{}"
            }
            _ => self.take_until(|byte| byte.is_ascii_whitespace() || byte == b'>'),
        }
    }

    /// Passes content that is not markup, up to the end tag of `name`.
    fn raw_text(&mut self, name: &str) -> Range<usize> {
        let (start, rest) = (self.at, self.rest());
        let end = memmem::find_iter(rest, b"</").find(|&at| {
            rest[at + 2..].split_at_checked(name.len()).is_some_and(|(found, after)| {
                found.eq_ignore_ascii_case(name.as_bytes())
                    && after.first().is_none_or(|&byte| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>'))
            })
        });
        self.at += end.unwrap_or(rest.len());
        start..self.at
    }

    fn element(&mut self) -> Option<Block> {
        let tag = self.start_tag();
        let is_vue_root = self.framework == Framework::Vue && self.open_templates == 0;
        match tag.name {
            _ if tag.self_closing => {}
            "script" => {
                let range = self.raw_text(tag.name);
                let language = tag.language(self.framework).filter(|_| self.open_templates == 0)?;
                return Some(Block { range, language, role: self.role(&tag) });
            }
            "template" if self.framework == Framework::Vue && matches!(tag.get("lang"), None | Some("" | "html")) => {
                self.open_templates += 1;
            }
            "svelte:head" => self.in_head = true,
            name if is_vue_root || matches!(name, "style" | "textarea") || tag.get("is:raw").is_some() => {
                self.raw_text(name);
            }
            _ => {}
        }
        None
    }

    fn role(&self, script: &Tag<'_>) -> Role {
        match self.framework {
            Framework::Vue if script.get("setup").is_some() => Role::Instance,
            Framework::Vue => Role::Module,
            Framework::Astro => Role::Alone,
            Framework::Svelte if self.in_head => Role::Alone,
            Framework::Svelte if script.get("module").is_some() || script.get("context") == Some("module") => {
                Role::Module
            }
            Framework::Svelte => Role::Instance,
        }
    }
}
