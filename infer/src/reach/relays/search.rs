//! A bounded search of one top-level value or type for the imports inside it.

use smallvec::SmallVec;

use super::{Origin, top_level::Reader};
use crate::reach::{Holds, Step};

/// How many parts of one value or type are looked at.
pub(super) const MAX_PARTS: usize = 200;

pub(super) struct Search<'r, 'a> {
    pub reader: &'r mut Reader<'a>,
    found: Vec<Origin<'a>>,
    parts_left: usize,
}

impl<'r, 'a> Search<'r, 'a> {
    pub fn run(reader: &'r mut Reader<'a>, start: impl FnOnce(&mut Self)) -> Vec<Origin<'a>> {
        let mut search = Self { reader, found: Vec::new(), parts_left: MAX_PARTS };
        start(&mut search);
        search.found.retain(|it| !it.way.is_empty());
        search.found.dedup();
        search.found
    }

    pub fn takes_part(&mut self) -> bool {
        self.takes_parts(1)
    }

    pub fn takes_parts(&mut self, parts: usize) -> bool {
        self.parts_left = self.parts_left.saturating_sub(parts);
        self.parts_left > 0
    }

    pub fn add(&mut self, origin: Option<Origin<'a>>) {
        self.found.extend(origin.filter(|it| it.own_name().is_none_or(|name| self.reader.has_imports(name))));
    }

    /// Searches a part, and moves what it has to its place in the whole.
    pub fn moved(&mut self, search: impl FnOnce(&mut Self), place: impl Fn(Origin<'a>) -> Origin<'a>) {
        let start = self.found.len();
        search(self);
        self.found[start..].iter_mut().for_each(|it| *it = place(*it));
    }

    /// For a part that may end up in two places.
    pub fn copied(
        &mut self,
        search: impl FnOnce(&mut Self),
        first: impl Fn(Origin<'a>) -> Origin<'a>,
        second: impl Fn(Origin<'a>) -> Origin<'a>,
    ) {
        let start = self.found.len();
        search(self);
        // Each call in a chain would double them.
        let places = self.found.drain(start..).flat_map(|it| [first(it), second(it)]).filter(|it| !it.way.is_empty());
        let places: SmallVec<[_; 4]> = places.take(MAX_PARTS).collect();
        self.found.extend(places);
    }

    /// `outer` leads to the part from the whole.
    pub fn within(&mut self, outer: Holds, search: impl FnOnce(&mut Self)) {
        self.moved(search, |it| it.within(outer));
    }

    pub fn behind(&mut self, step: Step, search: impl FnOnce(&mut Self)) {
        self.moved(search, |it| Origin { way: it.way.behind(step), ..it });
    }

    /// For a part that is rearranged in ways that are not followed here.
    pub fn anywhere(&mut self, search: impl FnOnce(&mut Self)) {
        self.within(Holds::FURTHER, search);
    }

    pub fn field(&mut self, name: Option<&'a str>, search: impl FnOnce(&mut Self)) {
        if let Some(name) = name {
            self.moved(
                |it| it.behind(Step::member(name), search),
                |it| Origin { field: it.field.or(Some(name)), ..it },
            );
        }
    }

    /// A member of a class, which is matched by name on any object.
    pub fn member(&mut self, name: Option<&'a str>, search: impl FnOnce(&mut Search<'_, 'a>)) {
        if let Some(name) = name {
            let origins = Search::run(self.reader, search);
            self.reader.relays.add_member(name, &origins);
        }
    }
}
