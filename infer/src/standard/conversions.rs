//! The standard functions and methods that convert their arguments, by ECMAScript's `ToString` and `ToNumber` or by
//! Web IDL's `DOMString` and `record`.

use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use crate::model::{
    Converter,
    Target::{self, Items, Number, Record, String, Text},
};

/// For a function that takes any number of arguments. Those beyond these are not looked at.
const NUMBERS: &[Target] = &[Number; 8];

const STRING_TO_STRING: &str =
    "charAt concat normalize padEnd padStart repeat replace replaceAll slice substr substring
    toLocaleLowerCase toLocaleUpperCase toLowerCase toUpperCase trim trimEnd trimStart";
const STRING_TO_OTHER: &str = "at charCodeAt codePointAt endsWith includes indexOf lastIndexOf localeCompare match matchAll search split startsWith";

/// Owners, their methods, and what those make of each argument.
const METHODS: &[(&str, &str, &[Target])] = &[
    ("String", "concat", &[Text; 8]),
    ("String", "at charAt charCodeAt codePointAt repeat", &[Number]),
    ("String Array", "slice", &[Number, Number]),
    ("String", "substr substring", &[Number, Number]),
    ("String", "padEnd padStart", &[Number, String]),
    ("String", "endsWith includes indexOf lastIndexOf split startsWith", &[String, Number]),
    ("String", "replace replaceAll", &[String, String]),
    ("String", "localeCompare match matchAll normalize search", &[String]),
    ("Array", "at flat with", &[Number]),
    ("Array", "splice toSpliced", &[Number, Number]),
    ("Array", "join", &[String]),
    ("RegExp", "exec test", &[String]),
    ("FormData Headers URLSearchParams", "append set", &[String, String]),
    ("FormData Headers URLSearchParams", "delete get has", &[String]),
    ("EventTarget document window", "addEventListener removeEventListener", &[String]),
    ("document", "createElement createTextNode getElementById querySelector querySelectorAll", &[String]),
    ("localStorage sessionStorage", "getItem removeItem", &[String]),
    ("localStorage sessionStorage", "setItem", &[String, String]),
];

/// The name and whether the result is a string, for a method that strings have and symbols lack.
pub(crate) fn string_method(name: &str) -> Option<(&'static str, bool)> {
    static BY_NAME: LazyLock<FxHashMap<&str, bool>> = LazyLock::new(|| {
        let others = STRING_TO_OTHER.split_whitespace().map(|it| (it, false));
        STRING_TO_STRING.split_whitespace().map(|it| (it, true)).chain(others).collect()
    });
    BY_NAME.get_key_value(name).map(|(name, gives_string)| (*name, *gives_string))
}

/// The standard methods of this name that convert an argument.
pub(crate) fn converters(method: &str) -> &'static [Converter] {
    static BY_NAME: LazyLock<FxHashMap<&str, Vec<Converter>>> = LazyLock::new(|| {
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for &(owners, names, targets) in METHODS {
            for name in names.split(' ') {
                by_name.entry(name).or_default().extend(owners.split(' ').map(|owner| Converter { owner, targets }));
            }
        }
        by_name
    });
    BY_NAME.get(method).map_or(&[], Vec::as_slice)
}

/// What the function or class with this dotted path makes of each argument.
pub(crate) fn function_targets(path: &str, is_new: bool) -> &'static [Target] {
    match path {
        "String" if !is_new => &[Items],
        "Date" if !is_new => &[],
        "Date" | "Date.UTC" | "String.fromCharCode" | "String.fromCodePoint" => NUMBERS,
        "BigInt" | "Number" | "isFinite" | "isNaN" => &[Number],
        "Number.parseInt" | "parseInt" => &[String, Number],
        "RegExp" | "URL" => &[String, String],
        "Headers" | "URLSearchParams" => &[Record],
        "BroadcastChannel" | "CustomEvent" | "Date.parse" | "Event" | "JSON.parse" | "Number.parseFloat" | "String"
        | "Symbol" | "Symbol.for" | "atob" | "btoa" | "decodeURI" | "decodeURIComponent" | "encodeURI"
        | "encodeURIComponent" | "escape" | "parseFloat" | "unescape" => &[String],
        _ if path.starts_with("Math.") => NUMBERS,
        _ if path.ends_with("Error") => &[Text],
        _ => &[],
    }
}

/// Whether importing this package shows that a file's JSX is React's, which makes a string of each `key`. Vue and
/// Preact keep a symbol as it is.
pub(crate) fn is_react(specifier: &str) -> bool {
    matches!(specifier.split('/').next(), Some("react" | "react-dom" | "react-native" | "next"))
}
