//! The symbols of a problem, and the names that they get in a signature.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::budget::{Budget, Stop};
use crate::notation::outline::is_name_char;
use crate::term::{Fixity, Signature, Symbol};

/// What tells one symbol from another.
#[derive(PartialEq, Eq, Hash)]
struct SymbolKey {
    name: String,
    arity: usize,
    origin: SymbolOrigin,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SymbolOrigin {
    Functor,
    /// TPTP's `"name"`, which differs from every other of its kind.
    DistinctObject,
    /// A Skolem function is named after a variable, and has a number of its own.
    Skolem(usize),
}

pub struct Symbols {
    /// By `Symbol::index`, each with its fixity where it was first used.
    all: IndexMap<SymbolKey, Fixity, FxBuildHasher>,
    /// The budget that counts all that reading the problem keeps.
    pub budget: Budget,
}

/// Gives the symbols of a problem their places in a signature, as they are met.
pub struct Namer<'a> {
    symbols: &'a Symbols,
    entered: FxHashMap<Symbol, Symbol>,
    /// The names of the functors. A name that is made up is none of them.
    reserved: FxHashSet<&'a str>,
    /// For each name, the last number that was put behind it.
    numbers: FxHashMap<String, usize>,
}

impl Symbols {
    pub fn new(budget: Budget) -> Self {
        Self { all: IndexMap::default(), budget }
    }

    fn intern(&mut self, key: SymbolKey, fixity: Fixity) -> Result<Symbol, Stop> {
        let (arity, count) = (key.arity, self.all.len());
        let entry = self.all.entry(key);
        let index = entry.index();
        entry.or_insert(fixity);
        self.budget.keep(if index == count { Signature::BYTES_A_SYMBOL } else { 0 })?;
        Ok(Symbol::new(index, arity))
    }

    pub fn functor(&mut self, name: String, arity: usize, fixity: Fixity) -> Result<Symbol, Stop> {
        self.intern(SymbolKey { name, arity, origin: SymbolOrigin::Functor }, fixity)
    }

    pub fn distinct_object(&mut self, name: String) -> Result<Symbol, Stop> {
        self.intern(
            SymbolKey { name, arity: 0, origin: SymbolOrigin::DistinctObject },
            Fixity::Call,
        )
    }

    /// A new function that stands for `variable`.
    pub fn skolem(&mut self, variable: &str, arity: usize) -> Result<Symbol, Stop> {
        let origin = SymbolOrigin::Skolem(self.all.len());
        self.intern(SymbolKey { name: variable.to_lowercase(), arity, origin }, Fixity::Call)
    }

    pub fn distinct_objects(&self) -> impl Iterator<Item = Symbol> {
        let keys = self.all.keys().enumerate();
        keys.filter(|(_, key)| key.origin == SymbolOrigin::DistinctObject)
            .map(|(at, _)| Symbol::new(at, 0))
    }
}

impl<'a> Namer<'a> {
    pub fn new(symbols: &'a Symbols) -> Self {
        let functors = symbols.all.keys().filter(|key| key.origin == SymbolOrigin::Functor);
        let reserved = functors.map(|key| key.name.as_str()).collect();
        Self { symbols, entered: FxHashMap::default(), reserved, numbers: FxHashMap::default() }
    }

    /// What `symbol` is in `signature`, which gains it if it is new.
    pub fn enter(&mut self, symbol: Symbol, signature: &mut Signature) -> Symbol {
        if symbol.is_variable() {
            return symbol;
        }
        self.entered.get(&symbol).copied().unwrap_or_else(|| {
            let new = self.declare(symbol, signature);
            self.entered.insert(symbol, new);
            new
        })
    }

    /// An operator keeps its sign if thex can read that. All else is written as a function.
    fn declare(&mut self, symbol: Symbol, signature: &mut Signature) -> Symbol {
        let (key, &fixity) = self.symbols.all.get_index(symbol.index()).expect("it was interned");
        let name = &key.name;
        let is_sign = name.chars().all(|it| "+-*/\\^<>~?&|!':`".contains(it));
        let is_word = || *name == readable(name) && signature.is_unused(name);
        if fixity == Fixity::Call || !(is_sign || is_word()) {
            return signature.intern(&self.free_name(key, signature), key.arity);
        }
        let is_sum = fixity.is_infix() && matches!(name.as_str(), "+" | "v");
        let fixity = if is_sum { Fixity::InfixLeft(10) } else { fixity };
        let operator = signature.add_operator(name, fixity);
        signature.bracketed.push(operator);
        operator
    }

    /// A name like that of `key`, which word notation can read and which nothing else has.
    fn free_name(&mut self, key: &SymbolKey, signature: &Signature) -> String {
        let plain = readable(&key.name);
        let is_own = key.origin == SymbolOrigin::Functor && plain == key.name;
        if (is_own || !self.reserved.contains(&plain[..])) && signature.is_unused(&plain) {
            return plain;
        }
        let number = self.numbers.entry(plain.clone()).or_insert(1);
        loop {
            *number += 1;
            let name = format!("{plain}_{number}");
            if !self.reserved.contains(&name[..]) && signature.is_unused(&name) {
                return name;
            }
        }
    }
}

fn readable(name: &str) -> String {
    let word = if name.contains(is_name_char) { name.trim_matches('"') } else { "op" };
    word.chars().map(|it| if it.is_ascii() && is_name_char(it) { it } else { '_' }).collect()
}
