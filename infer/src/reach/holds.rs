//! Where inside a value a symbol may be.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

/// One way into a value, such as "call it, read `keys`, take an item", and what is at the end. Zero is no way at all.
///
/// The first step is in the lowest bits, and the end comes after the last.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Holds(u64);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Step(u64);

const STEP_BITS: u32 = 12;
const STEP_MASK: u64 = (1 << STEP_BITS) - 1;
const MAX_STEPS: u32 = 5;

const BORROWED: u64 = 1 << 63;

impl Step {
    /// An item of a list, or a member of any name.
    pub const ANY: Self = Self(0);
    pub const RESULT: Self = Self(1);
    /// One of many entries of a table, which unlike a list can have a symbol as its `length`.
    pub const ENTRY: Self = Self(2);
    /// What `keyof` takes. No value has anything behind it.
    pub const KEY: Self = Self(3);

    /// Two names with one hash only make the reach a little wider.
    pub fn member(name: &str) -> Self {
        Self(4 + FxBuildHasher.hash_one(name) % (STEP_MASK - 3))
    }

    pub fn is_member(self) -> bool {
        self.0 > Self::KEY.0
    }

    fn position(index: usize) -> Self {
        Self::member(["0", "1", "2"][index.min(2)])
    }

    pub fn named(name: Option<&str>) -> Self {
        name.map_or(Self::ANY, Self::member)
    }
}

impl Holds {
    pub const NONE: Self = Self(0);
    pub const SYMBOL: Self = Self(1);
    /// An object that is made of symbol keys.
    pub const SYMBOL_KEYS: Self = Self(2);
    /// A type with a symbol among its keys. Only `keyof` gets at it, so it stays in types.
    pub const SOME_SYMBOL_KEY: Self = Self(3);
    /// A function that tells whether its argument is a symbol.
    pub const SYMBOL_TEST: Self = Self(4);
    /// An argument that is read from a table of symbols under what may be a misspelt name.
    pub const MISSING_SYMBOL: Self = Self(5);
    /// The end of a way that was too long to keep: a symbol here, or anywhere further in.
    pub const FURTHER: Self = Self(6);

    /// `Symbol()`, `Symbol.iterator` and `Symbol.for()`.
    pub fn constructor() -> [Self; 3] {
        let maker = Self::SYMBOL.returned();
        [maker, Self::SYMBOL.listed(), maker.behind(Step::member("for"))]
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn is(self, other: Self) -> bool {
        self.owned() == other || (self.owned() == Self::FURTHER && other == Self::SYMBOL)
    }

    /// `self` if `condition` holds, and else nothing.
    pub fn when(self, condition: bool) -> Self {
        if condition { self } else { Self::NONE }
    }

    /// It came in as an argument, so returning it gives it only to the calls that passed it.
    pub fn borrowed(self) -> Self {
        Self(self.0 | BORROWED).when(!self.is_empty())
    }

    pub fn is_borrowed(self) -> bool {
        self.0 & BORROWED != 0
    }

    pub fn owned(self) -> Self {
        Self(self.0 & !BORROWED)
    }

    /// What a value holds that has this one step away.
    pub fn behind(self, step: Step) -> Self {
        let fits = match self.owned() {
            Self::NONE | Self::SOME_SYMBOL_KEY | Self::MISSING_SYMBOL => false,
            other if other.rest() == Self::SYMBOL_TEST => false,
            _ => true,
        };
        let kept = STEP_BITS * (MAX_STEPS - 1);
        let path = if self.steps() < MAX_STEPS {
            self.owned().0
        } else {
            self.0 & ((1 << kept) - 1) | Self::FURTHER.0 << kept
        };
        Self(path << STEP_BITS | step.0 | self.0 & BORROWED).when(fits)
    }

    /// What a value holds that has this where `way` has its end.
    pub fn at_end_of(self, way: Self) -> Self {
        match way.first() {
            Some(step) => self.at_end_of(way.rest()).behind(step),
            None if way == Self::SYMBOL_KEYS => way.when(self.is(Self::SYMBOL)),
            None if way == Self::FURTHER => way.when(!self.is_empty() && self != Self::SOME_SYMBOL_KEY),
            None => self.when(!way.is_empty()),
        }
    }

    /// The first step of a way, and what follows it.
    pub fn split(self) -> Option<(Step, Self)> {
        Some((self.first()?, self.rest()))
    }

    /// What is held by a member, an item, any entry, the result or a key.
    pub fn after_step(self, step: Step) -> Self {
        match step {
            Step::ANY => self.item(),
            Step::ENTRY => self.any_member(),
            Step::RESULT => self.result(),
            Step::KEY => self.key(),
            _ => self.after(|it| matches!(it, Step::ANY | Step::ENTRY) || it == step),
        }
    }

    pub fn key(self) -> Self {
        Self::SYMBOL.when(self.is(Self::SYMBOL_KEYS) || self.is(Self::SOME_SYMBOL_KEY))
    }

    fn steps(self) -> u32 {
        self.owned().0.checked_ilog2().map_or(0, |bits| bits / STEP_BITS)
    }

    /// What a map holds that has this as a key, at 0, or as a value, at 1.
    pub fn paired(self, half: usize) -> Self {
        self.behind(Step::position(half)).listed()
    }

    pub fn at(self, position: usize) -> Self {
        self.after_step(Step::position(position))
    }

    pub fn listed(self) -> Self {
        self.behind(Step::ANY)
    }

    pub fn returned(self) -> Self {
        self.behind(Step::RESULT)
    }

    fn first(self) -> Option<Step> {
        (self.owned().0 > STEP_MASK).then_some(Step(self.0 & STEP_MASK))
    }

    fn rest(self) -> Self {
        Self(self.owned().0 >> STEP_BITS | self.0 & BORROWED)
    }

    /// What is left after a first step that `is_taken`.
    fn after(self, is_taken: impl FnOnce(Step) -> bool) -> Self {
        match self.first() {
            Some(step) => self.rest().when(is_taken(step)),
            None => self.when(self.owned() == Self::FURTHER),
        }
    }

    pub fn member(self, name: &str) -> Self {
        self.after_step(Step::member(name))
    }

    pub fn any_member(self) -> Self {
        self.after(|it| it != Step::RESULT)
    }

    pub fn item(self) -> Self {
        self.after(|it| it == Step::ANY)
    }

    pub fn result(self) -> Self {
        self.after(|it| it == Step::RESULT)
    }

    /// Without the names of the first `steps`, so that the many entries of one table take one way.
    fn blurred(self, steps: u32) -> Self {
        let blur = |bits: u64, shift: u32| {
            let is_name = Step((bits >> shift) & STEP_MASK).is_member();
            if is_name { bits & !(STEP_MASK << shift) | Step::ENTRY.0 << shift } else { bits }
        };
        Self((0..steps.min(self.steps())).map(|nth| nth * STEP_BITS).fold(self.0, blur))
    }

    /// What the generic type `name` may make of such an argument.
    pub fn in_type(self, name: &str, is_first: bool, is_alone: bool) -> [Self; 5] {
        let is_symbol = self.is(Self::SYMBOL);
        let keys = Self::SYMBOL_KEYS.when(is_symbol);
        let only = match name {
            "Record" | "Object" if is_first => keys,
            "Array" | "Iterable" | "Object" | "ReadonlyArray" | "ReadonlySet" | "Record" | "Set" => self.listed(),
            "Map" | "ReadonlyMap" => self.paired(usize::from(!is_first)),
            "NonNullable" | "Partial" | "Promise" | "Readonly" | "Required" => self,
            "Exclude" | "Omit" | "Pick" => self.when(is_first),
            "WeakMap" | "WeakSet" => Self::NONE,
            _ if self.steps() > 1 + u32::from(is_alone) => Self::NONE,
            // Itself, a member, a method's result, a member's item, or its keys.
            _ => {
                return [
                    self,
                    self.listed(),
                    self.returned().listed().when(is_symbol),
                    self.listed().listed().when(is_symbol),
                    keys,
                ];
            }
        };
        [only, Self::NONE, Self::NONE, Self::NONE, Self::NONE]
    }
}

/// From this many ways into one value on, further ones lose their first name. From twice as many on, they lose all.
const NAMED_WAYS: u32 = 5;
const MAX_WAYS: u32 = 14;
/// The longest way that is still taken without its names.
const MAX_NAMELESS_STEPS: u32 = 3;

/// Small sets of [`Holds`] in one list.
#[derive(Default)]
pub(super) struct Sets {
    entries: Vec<Entry>,
}

struct Entry {
    holds: Holds,
    earlier: Set,
    /// Of the set that ends with this entry.
    size: u32,
}

/// The position after its latest entry, which leads on to the earlier ones. Zero is the empty set.
pub(super) type Set = u32;

impl Sets {
    pub fn iter(&self, mut set: Set) -> impl Iterator<Item = Holds> {
        std::iter::from_fn(move || {
            let Entry { holds, earlier, .. } = self.entries[(set as usize).checked_sub(1)?];
            set = earlier;
            Some(holds)
        })
    }

    /// No more than a set would keep of `ways`, whatever their order.
    pub fn bound(ways: &mut Vec<Holds>) {
        let (mut sets, mut set) = (Self::default(), 0);
        ways.sort_unstable();
        ways.retain_mut(|it| {
            *it = sets.insert(&mut set, *it);
            !it.is_empty()
        });
    }

    /// Gives what the set has gained.
    #[inline]
    pub fn insert(&mut self, set: &mut Set, way: Holds) -> Holds {
        let size = (*set as usize).checked_sub(1).map_or(0, |latest| self.entries[latest].size);
        let holds = match way.steps() {
            0 => way,
            _ if size < NAMED_WAYS => way,
            _ if size < 2 * NAMED_WAYS => way.blurred(1),
            steps if steps <= MAX_NAMELESS_STEPS && size < MAX_WAYS => way.blurred(MAX_STEPS),
            _ => Holds::NONE,
        };
        // What is owned covers what is borrowed.
        let covers = |known: Holds, other: Holds| known == other || known == other.owned();
        if holds.is_empty() || self.iter(*set).any(|it| covers(it, way) | covers(it, holds)) {
            return Holds::NONE;
        }
        self.entries.push(Entry { holds, earlier: *set, size: size + 1 });
        *set = self.entries.len() as Set;
        holds
    }
}
