//! The imports inside a JSDoc type. Parsing every one would be slow, so its words stand in for its structure.

use oxc_span::Span;

use super::{Origin, search::Search};
use crate::jsdoc::{self, Mention, Tag};

impl<'a> Search<'_, 'a> {
    pub fn typedef(&mut self, at: u32) {
        let Some((tag, properties)) = Tag::of_typedef(self.reader.program, at) else { return };
        self.tag(tag);
        properties.for_each(|tag| self.field(Some(tag.subject().0), |it| it.tag(tag)));
    }

    /// The `@type` of the statement or field at `code`.
    pub fn documented(&mut self, code: Span) {
        let program = self.reader.program;
        if !program.source_type.is_typescript()
            && let Some(comment) = jsdoc::comment_before(program, code.start)
            && let Some(tag) = Tag::about_code(program, comment, |it| it.name == "type")
        {
            self.tag(tag);
        }
    }

    fn tag(&mut self, tag: Tag<'a>) {
        let search = |search: &mut Self| {
            for mention in tag.mentions() {
                match mention {
                    _ if !search.takes_part() => break,
                    Mention::Name(name) => search.add(search.reader.named(name)),
                    Mention::Import(it) => search.add(Some(Origin::imported(it.specifier, Some(it.name)))),
                }
            }
        };
        let is_union = tag.braced.is_some_and(|it| !it.contains(['<', '[', '{', '>']) && !it.contains("keyof"));
        if is_union { search(self) } else { self.anywhere(search) }
    }
}
