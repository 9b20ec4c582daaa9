//! What the language and the web platform define, as far as inference and the rules know it by name.

mod conversions;

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

pub(crate) use self::conversions::*;

/// The properties of `Symbol` that the language defines as symbols.
pub const WELL_KNOWN: [&str; 15] = [
    "asyncDispose",
    "asyncIterator",
    "dispose",
    "hasInstance",
    "isConcatSpreadable",
    "iterator",
    "match",
    "matchAll",
    "replace",
    "search",
    "species",
    "split",
    "toPrimitive",
    "toStringTag",
    "unscopables",
];

/// The Proxy traps whose second parameter is a key.
pub(crate) const TRAPS: [&str; 6] =
    ["defineProperty", "deleteProperty", "get", "getOwnPropertyDescriptor", "has", "set"];

const GLOBAL_OBJECT: &str = "globalThis";

const PATHS: &str = "
    Array Array.from Array.isArray Array.of BigInt Boolean Date FinalizationRegistry Function Map Promise Promise.resolve RegExp Set
    WeakMap WeakRef WeakSet URL URLSearchParams Headers Proxy Proxy.revocable String Symbol Symbol.for Symbol.keyFor
    Error EvalError RangeError ReferenceError SyntaxError TypeError URIError
    JSON JSON.parse JSON.stringify console console.debug console.error console.info console.log console.warn
    Math Math.abs Math.ceil Math.floor Math.max Math.min Math.pow Math.random Math.round Math.sign Math.sqrt Math.trunc
    Math.acos Math.acosh Math.asin Math.asinh Math.atan Math.atan2 Math.atanh Math.cbrt Math.clz32 Math.cos Math.cosh
    Math.exp Math.expm1 Math.f16round Math.fround Math.hypot Math.imul Math.log Math.log10 Math.log1p Math.log2
    Math.sin Math.sinh Math.tan Math.tanh
    BroadcastChannel CustomEvent Event EventTarget FormData
    Date.UTC Date.parse String.fromCharCode String.fromCodePoint String.raw
    Number Number.parseFloat Number.parseInt
    Object Object.assign Object.create Object.defineProperties Object.defineProperty Object.entries Object.freeze
    Object.fromEntries Object.getOwnPropertyDescriptor Object.getOwnPropertyNames Object.getOwnPropertySymbols
    Object.hasOwn Object.is Object.keys Object.preventExtensions Object.seal Object.setPrototypeOf Object.values
    Object.prototype Object.prototype.hasOwnProperty Object.prototype.hasOwnProperty.call
    Object.prototype.propertyIsEnumerable Object.prototype.propertyIsEnumerable.call
    Reflect Reflect.defineProperty Reflect.deleteProperty Reflect.get Reflect.getOwnPropertyDescriptor Reflect.has
    Reflect.ownKeys Reflect.set Reflect.setPrototypeOf
    atob btoa decodeURI decodeURIComponent encodeURI encodeURIComponent escape isFinite isNaN parseFloat parseInt
    postMessage structuredClone unescape";

/// The owners of a member, each with the member's dotted path there.
type Owners = &'static [(&'static str, &'static str)];

pub(crate) fn owners(name: &str) -> Option<Owners> {
    static BY_NAME: LazyLock<FxHashMap<&str, Vec<(&str, &str)>>> = LazyLock::new(|| {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for path in PATHS.split_whitespace() {
            let (owner, name) = path.rsplit_once('.').unwrap_or((GLOBAL_OBJECT, path));
            by_name.entry(name).or_default().push((owner, path));
        }
        for name in [GLOBAL_OBJECT, "global", "self", "window"] {
            by_name.insert(name, vec![(GLOBAL_OBJECT, GLOBAL_OBJECT)]);
        }
        by_name
    });
    BY_NAME.get(name).map(Vec::as_slice)
}

pub(crate) fn path_on(owner: &str, owners: Owners) -> Option<&'static str> {
    owners.iter().find(|(known, _)| *known == owner).map(|(_, path)| *path)
}

/// The dotted path of `owner[name]`, if it is one that is known.
pub(crate) fn property(owner: &str, name: &str) -> Option<&'static str> {
    path_on(owner, owners(name)?)
}

pub(crate) fn global(name: &str) -> Option<&'static str> {
    property(GLOBAL_OBJECT, name)
}

/// Whether every object has this property.
pub(crate) fn is_inherited(name: &str) -> bool {
    name.starts_with("__")
        || matches!(
            name,
            "constructor"
                | "hasOwnProperty"
                | "isPrototypeOf"
                | "propertyIsEnumerable"
                | "toLocaleString"
                | "toString"
                | "valueOf"
        )
}

pub(crate) fn is_function_member(name: &str) -> bool {
    matches!(name, "apply" | "arguments" | "bind" | "call" | "caller" | "length" | "name" | "prototype")
}

/// Whether `Symbol[name]` is standard, proposed, or given by widely used polyfills.
pub(crate) fn may_be_on_symbol(name: &str) -> bool {
    WELL_KNOWN.contains(&name)
        || is_function_member(name)
        || is_inherited(name)
        || matches!(
            name,
            "customMatcher"
                | "for"
                | "isRegisteredSymbol"
                | "isWellKnownSymbol"
                | "keyFor"
                | "matcher"
                | "metadata"
                | "metadataKey"
                | "observable"
        )
}

/// The standard classes whose instances are told apart, lists aside.
pub(crate) fn native_class(name: &str) -> Option<&'static str> {
    const CLASSES: [&str; 12] = [
        "Date",
        "EventTarget",
        "FinalizationRegistry",
        "FormData",
        "Headers",
        "Promise",
        "RegExp",
        "URL",
        "URLSearchParams",
        "WeakMap",
        "WeakRef",
        "WeakSet",
    ];
    CLASSES.into_iter().find(|class| *class == name)
}
