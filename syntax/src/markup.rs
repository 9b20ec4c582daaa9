//! Finds the `<script>` elements in the markup of a component, in one pass.

use std::ops::Range;

use memchr::memmem;

use crate::{language::Framework, tokens::Tokens};

const VOID_ELEMENTS: [&str; 14] =
    ["area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source", "track", "wbr"];

/// How many unclosed elements, such as `<li>`, one end tag can close.
const MAX_IMPLIED_ENDS: usize = 256;

pub(crate) struct Tag<'a> {
    name: &'a str,
    attributes: Vec<(&'a str, &'a str)>,
    self_closing: bool,
}

impl Tag<'_> {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.attributes.iter().find(|(it, _)| it.eq_ignore_ascii_case(name)).map(|&(_, value)| value)
    }
}

pub(crate) struct ScriptElement<'a> {
    pub tag: Tag<'a>,
    pub content: Range<usize>,
    pub is_nested: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Open<'a> {
    /// Of Vue's elements, only `<template>` is tracked.
    Element(&'a str),
    /// Svelte's `{#if}` and its like.
    Block,
    /// Astro's `{…}`, which can hold elements, with the number of braces outside it.
    Expression(usize),
}

pub(crate) struct Markup<'a> {
    framework: Framework,
    text: &'a str,
    cursor: Tokens<'a>,
    open: Vec<Open<'a>>,
}

impl<'a> Iterator for Markup<'a> {
    type Item = ScriptElement<'a>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            // In code, `a <b` compares.
            let is_code = matches!(self.open.last(), Some(Open::Expression(_)));
            let takes_tag = !is_code || self.cursor.expects_operand;
            match self.cursor.rest() {
                [] => return None,
                [b'<', b'!', b'-', b'-', ..] => self.cursor.skip_past("-->"),
                [b'<', b'/', ..] if !is_code => self.end_tag(),
                [b'<', first, ..] if takes_tag && (first.is_ascii_alphabetic() || is_code && *first == b'>') => {
                    if let Some(script) = self.element() {
                        return Some(script);
                    }
                }
                _ if is_code => self.code(),
                [b'{', ..] => self.open_brace(),
                [b'}', ..] if self.framework == Framework::Astro => self.close_expression(),
                _ => self.cursor.at += 1,
            }
        }
    }
}

impl<'a> Markup<'a> {
    pub fn new(framework: Framework, text: &'a str, at: usize) -> Self {
        Self { framework, text, cursor: Tokens::new(text, at), open: Vec::new() }
    }

    fn open_brace(&mut self) {
        match self.framework {
            Framework::Vue if !self.open.is_empty() && self.cursor.rest().starts_with(b"{{") => self.interpolation(),
            Framework::Vue => self.cursor.at += 1,
            Framework::Astro => {
                self.open.push(Open::Expression(self.cursor.depth()));
                self.cursor.step();
            }
            Framework::Svelte => match self.cursor.rest()[1..].trim_ascii_start() {
                [b'/', first, ..] if first.is_ascii_alphabetic() => {
                    self.close(|it| it == Open::Block);
                    self.cursor.skip_past("}");
                }
                content => {
                    self.open.extend(content.starts_with(b"#").then_some(Open::Block));
                    self.cursor.skip_braces();
                }
            },
        }
    }

    /// Under `v-pre`, `{{` is text and may never close, so it does not hide an end tag at the start of a line.
    fn interpolation(&mut self) {
        while !matches!(self.cursor.rest(), [] | [b'}', b'}', ..] | [b'\n' | b'\r', b'<', b'/', ..]) {
            self.cursor.at += 1;
        }
    }

    fn code(&mut self) {
        self.cursor.step();
        self.open.pop_if(|it| matches!(*it, Open::Expression(outside) if self.cursor.depth() <= outside));
    }

    /// A `}` among the children of an element that was left open inside an expression.
    fn close_expression(&mut self) {
        match self.innermost(|it| matches!(it, Open::Expression(_))) {
            Some(at) => self.open.truncate(at + 1),
            None => self.cursor.at += 1,
        }
    }

    fn innermost(&self, is_wanted: impl Fn(Open<'a>) -> bool) -> Option<usize> {
        (0..self.open.len()).rev().take(MAX_IMPLIED_ENDS).find(|&at| is_wanted(self.open[at]))
    }

    /// Ends what is wanted and all inside it, unless it lies outside the current expression.
    fn close(&mut self, is_wanted: impl Fn(Open<'a>) -> bool) {
        let found = self.innermost(|it| is_wanted(it) || matches!(it, Open::Expression(_)));
        if let Some(at) = found.filter(|&at| is_wanted(self.open[at])) {
            self.open.truncate(at);
        }
    }

    /// Every `stop` is ASCII, and so is the byte before this place, so the text is cut between characters.
    fn take_until(&mut self, stop: impl Fn(u8) -> bool) -> &'a str {
        let start = self.cursor.at;
        self.cursor.at += self.cursor.rest().iter().take_while(|&&byte| !stop(byte)).count();
        &self.text[start..self.cursor.at]
    }

    fn skip_space(&mut self) {
        self.cursor.at = self.text.len() - self.cursor.rest().trim_ascii_start().len();
    }

    fn name(&mut self) -> &'a str {
        self.take_until(|byte| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'<' | b'>' | b'=' | b'{'))
    }

    fn end_tag(&mut self) {
        self.cursor.at += 2;
        let name = self.name();
        self.close(|it| it == Open::Element(name));
    }

    fn start_tag(&mut self) -> Tag<'a> {
        self.cursor.at += 1;
        let mut tag = Tag { name: self.name(), attributes: Vec::new(), self_closing: false };
        // The attributes of Svelte's scripts are plain text: `generics="T extends { a: 1 }"`.
        let has_substitutions = self.framework == Framework::Svelte && tag.name != "script";
        loop {
            self.skip_space();
            match self.cursor.rest() {
                [] => return tag,
                [b'>', ..] => {
                    tag.self_closing = self.text[..self.cursor.at].ends_with('/');
                    self.cursor.at += 1;
                    return tag;
                }
                [b'{', ..] if self.framework != Framework::Vue => self.cursor.skip_braces(),
                [b'/', b'/' | b'*', ..] if has_substitutions => self.cursor.step(),
                [b'/' | b'<' | b'=' | b'{', ..] => self.cursor.at += 1,
                _ => {
                    let (name, value) = (self.name(), self.value(has_substitutions));
                    if matches!(tag.name, "script" | "template") || name == "is:raw" {
                        tag.attributes.push((name, value));
                    }
                }
            }
        }
    }

    /// The value of the attribute whose name was just read.
    fn value(&mut self, has_substitutions: bool) -> &'a str {
        self.skip_space();
        if !self.cursor.rest().starts_with(b"=") {
            return "";
        }
        self.cursor.at += 1;
        self.skip_space();
        match *self.cursor.rest() {
            [b'`', ..] if self.framework == Framework::Astro => self.quoted(b'`', true),
            [quote @ (b'"' | b'\''), ..] => self.quoted(quote, has_substitutions),
            [b'{', ..] if self.framework != Framework::Vue => {
                self.cursor.skip_braces();
                "{}"
            }
            _ => self.take_until(|byte| byte.is_ascii_whitespace() || byte == b'>'),
        }
    }

    fn quoted(&mut self, quote: u8, has_substitutions: bool) -> &'a str {
        self.cursor.at += 1;
        let start = self.cursor.at;
        loop {
            match *self.cursor.rest() {
                [] => return "",
                [byte, ..] if byte == quote => break,
                [b'{', ..] if has_substitutions && (quote != b'`' || self.text[..self.cursor.at].ends_with('$')) => {
                    self.cursor.skip_braces();
                }
                _ => self.cursor.at += 1,
            }
        }
        self.cursor.at += 1;
        &self.text[start..self.cursor.at - 1]
    }

    /// Passes content that is not markup, up to the end tag of `name`.
    fn raw_text(&mut self, name: &str) -> Range<usize> {
        let (start, rest) = (self.cursor.at, self.cursor.rest());
        let end = memmem::find_iter(rest, b"</").find(|&at| {
            rest[at + 2..].split_at_checked(name.len()).is_some_and(|(found, after)| {
                found.eq_ignore_ascii_case(name.as_bytes())
                    && after.first().is_none_or(|&byte| byte.is_ascii_whitespace() || matches!(byte, b'/' | b'>'))
            })
        });
        self.cursor.at += end.unwrap_or(rest.len());
        let content = start..self.cursor.at;
        self.cursor.skip_past(">");
        content
    }

    fn is_raw(&self, tag: &Tag<'_>) -> bool {
        match (self.framework, tag.name) {
            (_, "script" | "style" | "textarea") | (Framework::Astro, "math") => true,
            (Framework::Astro, _) => tag.get("is:raw").is_some(),
            (_, "template") => !matches!(tag.get("lang"), None | Some("" | "html")),
            // A custom block, such as `<docs>`.
            (Framework::Vue, _) => self.open.is_empty(),
            (Framework::Svelte, _) => false,
        }
    }

    fn element(&mut self) -> Option<ScriptElement<'a>> {
        let tag = self.start_tag();
        // In an expression, Astro lets one element follow another.
        self.cursor.expects_operand = true;
        if tag.self_closing {
            return None;
        }
        if self.is_raw(&tag) {
            let content = self.raw_text(tag.name);
            return (tag.name == "script").then_some(ScriptElement { tag, content, is_nested: !self.open.is_empty() });
        }
        if !VOID_ELEMENTS.contains(&tag.name) && (self.framework != Framework::Vue || tag.name == "template") {
            self.open.push(Open::Element(tag.name));
        }
        None
    }
}
