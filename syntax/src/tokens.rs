//! Steps over JavaScript inside markup, just far enough to tell code from strings, comments and regular expressions.

use memchr::{memchr2, memmem};

/// After these words a `/` opens a regular expression and a `<` a tag.
const BEFORE_OPERAND: [&str; 13] =
    ["await", "case", "default", "delete", "do", "else", "in", "instanceof", "of", "return", "typeof", "void", "yield"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Brace {
    Block,
    /// The `${` of a template literal.
    Substitution,
}

pub(crate) struct Tokens<'a> {
    text: &'a [u8],
    pub at: usize,
    pub expects_operand: bool,
    braces: Vec<Brace>,
    /// The end of a line on which a regular expression did not close. Trying each `/` again would be quadratic.
    divides_until: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text: text.as_bytes(), at, expects_operand: true, braces: Vec::new(), divides_until: 0 }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.text[self.at..]
    }

    /// How many `{` and `${` are open.
    pub fn depth(&self) -> usize {
        self.braces.len()
    }

    pub fn skip_past(&mut self, end: &str) {
        self.at = memmem::find(self.rest(), end.as_bytes()).map_or(self.text.len(), |at| self.at + at + end.len());
    }

    /// Passes one token, comment or space.
    pub fn step(&mut self) {
        match *self.rest() {
            [] => {}
            [b'/', b'*', ..] => {
                self.at += 2;
                self.skip_past("*/");
            }
            [b'/', b'/', ..] => self.at += memchr2(b'\n', b'\r', self.rest()).unwrap_or(self.rest().len()),
            [b'/', ..] if self.expects_operand && self.at >= self.divides_until => self.regular_expression(),
            // An end tag.
            [b'<', b'/', name, ..] if name.is_ascii_alphabetic() => self.pass(2, true),
            [quote @ (b'"' | b'\''), ..] => self.string(quote),
            [b'`', ..] => self.template_text(),
            [b'{', ..] => {
                self.braces.push(Brace::Block);
                self.pass(1, true);
            }
            [b'}', ..] => match self.braces.pop() {
                Some(Brace::Substitution) => self.template_text(),
                _ => self.pass(1, true),
            },
            [b')' | b']', ..] => self.pass(1, false),
            // Prefix or postfix, these leave the choice as it was.
            [b'+', b'+', ..] | [b'-', b'-', ..] => self.at += 2,
            [byte, ..] if byte == b'!' || byte.is_ascii_whitespace() => self.at += 1,
            [byte, ..] if is_in_word(byte) => self.word(),
            _ => self.pass(1, true),
        }
    }

    /// Passes the `{` that is here and all up to its `}`.
    pub fn skip_braces(&mut self) {
        let outside = self.depth();
        self.step();
        while self.depth() > outside && !self.rest().is_empty() {
            self.step();
        }
    }

    fn pass(&mut self, length: usize, expects_operand: bool) {
        self.at = self.text.len().min(self.at + length);
        self.expects_operand = expects_operand;
    }

    fn word(&mut self) {
        let word = &self.rest()[..self.rest().iter().take_while(|&&it| is_in_word(it)).count()];
        let expects_operand = match self.text[..self.at] {
            [.., b'.'] => false,
            // Svelte's `{#if`, `{:else if` and `{@html`.
            [.., b'{', b'#' | b':' | b'@'] | [.., b':', b'e', b'l', b's', b'e', b' '] => true,
            _ => BEFORE_OPERAND.iter().any(|it| it.as_bytes() == word),
        };
        self.pass(word.len(), expects_operand);
    }

    /// One that does not close ends with its line.
    fn string(&mut self, quote: u8) {
        self.at += 1;
        while let [byte, ..] = *self.rest() {
            let length = if self.rest().starts_with(b"\\\r\n") { 3 } else { 1 + usize::from(byte == b'\\') };
            self.pass(length, false);
            if byte == quote || matches!(byte, b'\n' | b'\r') {
                break;
            }
        }
    }

    /// From a backtick or the `}` of a substitution to the next backtick or `${`.
    fn template_text(&mut self) {
        self.at += 1;
        loop {
            match self.rest() {
                [] | [b'`', ..] => return self.pass(1, false),
                [b'$', b'{', ..] => {
                    self.braces.push(Brace::Substitution);
                    return self.pass(2, true);
                }
                [byte, ..] => self.pass(1 + usize::from(*byte == b'\\'), false),
            }
        }
    }

    fn regular_expression(&mut self) {
        let (mut at, mut in_class) = (self.at + 1, false);
        loop {
            match self.text.get(at) {
                None | Some(b'\n' | b'\r') => {
                    self.divides_until = at;
                    return self.pass(1, true);
                }
                Some(b'/') if !in_class => return self.pass(at + 1 - self.at, false),
                Some(b'\\') => at += 1,
                Some(&bracket @ (b'[' | b']')) => in_class = bracket == b'[',
                Some(_) => {}
            }
            at += 1;
        }
    }
}

fn is_in_word(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'$' | 0x80..)
}
