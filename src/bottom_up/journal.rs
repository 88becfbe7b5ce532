//! Records why the tuned path filled each cell and merged each set, and finds the few instances of axioms that
//! one equation rests on. It may list too many. Nothing trusts it: a proof is made of them, and checked.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::Element;
use crate::budget::{Budget, Stop};
use crate::term::{self, Equation, Postfix, Symbol};
use crate::tuples;

/// A set by the order of its creation, which renumbering does not change. It stands for the term that defined it.
pub type Name = u32;
pub type NameList = SmallVec<[Name; 4]>;

/// `symbol(arguments)`
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct NamedKey {
    pub symbol: Symbol,
    pub arguments: NameList,
}

/// What an equation rests on.
pub struct Grounds {
    /// For each name.
    pub definitions: Vec<NamedKey>,
    /// The names whose terms are needed, whether or not an instance has them.
    pub needed: Vec<Name>,
    pub laws: Vec<Equation>,
    /// A position in `laws`, and values for the variables; the oldest first.
    pub instances: Vec<(usize, NameList)>,
    /// The operators whose tables have commutativity built in.
    pub commutative: Vec<Symbol>,
}

/// Why the tables are being changed.
#[derive(Clone, Debug)]
enum Cause {
    Definition,
    Instance {
        law: u32,
        values: NameList,
    },
    /// The structure with this key is entered again, since one of its arguments was merged away.
    Move(NamedKey),
}

/// One change. Its position among all is its time.
struct Change {
    cause: Cause,
    /// The set that was entered, or that was merged away.
    set: Name,
    /// The key whose set was found in the way of a new one.
    collision: Option<Box<NamedKey>>,
}

pub struct Journal {
    commutative: Vec<Symbol>,
    /// By `Element`.
    names: Vec<Name>,
    definitions: Vec<NamedKey>,
    laws: IndexSet<Equation, FxBuildHasher>,
    cause: Cause,
    collision: Option<Box<NamedKey>>,
    changes: Vec<Change>,
    /// When each key got its set.
    entered: FxHashMap<NamedKey, u32>,
    /// For each name that was merged away: into which, and when.
    merged: Vec<Option<(Name, u32)>>,
}

const BYTES_A_CHANGE: usize = 200;

impl Journal {
    pub fn new(commutative: &[Symbol]) -> Self {
        Self {
            commutative: commutative.to_vec(),
            names: vec![Name::MAX],
            definitions: Vec::new(),
            laws: IndexSet::default(),
            cause: Cause::Definition,
            collision: None,
            changes: Vec::new(),
            entered: FxHashMap::default(),
            merged: Vec::new(),
        }
    }

    pub fn bytes(&self) -> usize {
        BYTES_A_CHANGE * self.changes.len()
    }

    fn named(&self, sets: &[Element]) -> NameList {
        sets.iter().map(|&set| self.names[usize::from(set)]).collect()
    }

    fn key(&self, symbol: Symbol, mut arguments: NameList) -> NamedKey {
        if self.commutative.contains(&symbol) {
            arguments.sort_unstable();
        }
        NamedKey { symbol, arguments }
    }

    pub fn number_of(&mut self, law: &Equation) -> usize {
        self.laws.get_index_of(law).unwrap_or_else(|| self.laws.insert_full(law.clone()).0)
    }

    /// The next set is created for this key.
    pub fn defining(&mut self, symbol: Symbol, key: &[Element]) {
        self.names.push(self.definitions.len() as Name);
        self.definitions.push(self.key(symbol, self.named(key)));
        self.merged.push(None);
        self.cause = Cause::Definition;
    }

    pub fn applying(&mut self, law: usize, values: &[Element]) {
        self.cause = Cause::Instance { law: law as u32, values: self.named(values) };
        self.collision = None;
    }

    pub fn moving(&mut self, symbol: Symbol, key: &[Element]) {
        self.cause = Cause::Move(self.key(symbol, self.named(key)));
    }

    pub fn colliding(&mut self, symbol: Symbol, key: &[Element]) {
        self.collision = Some(Box::new(self.key(symbol, self.named(key))));
    }

    pub fn entering(&mut self, symbol: Symbol, key: &[Element], set: Element) {
        self.entered.entry(self.key(symbol, self.named(key))).or_insert(self.changes.len() as u32);
        self.changes.push(Change {
            cause: self.cause.clone(),
            set: self.names[usize::from(set)],
            collision: None,
        });
    }

    pub fn merging(&mut self, older: Element, younger: Element) {
        let [older, younger] = [older, younger].map(|set| self.names[usize::from(set)]);
        self.merged[younger as usize] = Some((older, self.changes.len() as u32));
        self.changes.push(Change {
            cause: self.cause.clone(),
            set: younger,
            collision: self.collision.take(),
        });
    }

    pub fn renumbering(&mut self, kept: &[Element]) {
        self.names = self.named(&[&[0], kept].concat()).into_vec();
    }

    /// For a ground equation whose sides are in one set.
    pub fn grounds(self, goal: &Equation, budget: &mut Budget) -> Result<Grounds, Stop> {
        let mut tracer =
            ChangeTracer { journal: &self, needed: FxHashSet::default(), pending: Vec::new() };
        for side in [&goal.left, &goal.right] {
            tracer.evaluate(side, &[], u32::MAX, budget)?;
        }
        while let Some(time) = tracer.pending.pop() {
            tracer.trace(time, budget)?;
        }
        let mut times = Vec::from_iter(tracer.needed);
        times.sort_unstable();
        let (mut needed, mut instances) = (Vec::new(), Vec::new());
        for change in times.into_iter().map(|time| &self.changes[time as usize]) {
            match &change.cause {
                Cause::Definition => needed.push(change.set),
                Cause::Instance { law, values } => instances.push((*law as usize, values.clone())),
                Cause::Move(_) => {}
            }
        }
        let Self { definitions, laws, commutative, .. } = self;
        Ok(Grounds { definitions, needed, laws: Vec::from_iter(laws), instances, commutative })
    }
}

/// Follows changes back to those that they rest on.
struct ChangeTracer<'a> {
    journal: &'a Journal,
    needed: FxHashSet<u32>,
    pending: Vec<u32>,
}

impl ChangeTracer<'_> {
    fn need(&mut self, time: u32) {
        if self.needed.insert(time) {
            self.pending.push(time);
        }
    }

    fn trace(&mut self, time: u32, budget: &mut Budget) -> Result<(), Stop> {
        let Change { cause, collision, .. } = &self.journal.changes[time as usize];
        match cause {
            Cause::Definition => {}
            Cause::Instance { law, values } => {
                let Equation { left, right } = &self.journal.laws[*law as usize];
                self.evaluate(left, values, time, budget)?;
                self.evaluate(right, values, time, budget)?;
            }
            Cause::Move(key) => {
                self.look_up(key, time);
                for &argument in &key.arguments {
                    self.aliases(argument, time);
                }
            }
        }
        if let Some(key) = collision {
            self.look_up(key, time);
        }
        budget.spend(10)
    }

    /// The names that the set has had before the time `now`.
    fn aliases(&mut self, mut name: Name, now: u32) -> NameList {
        let mut aliases = NameList::from_slice(&[name]);
        while let Some((older, time)) =
            self.journal.merged[name as usize].filter(|&(_, time)| time < now)
        {
            self.need(time);
            aliases.push(older);
            name = older;
        }
        aliases
    }

    fn look_up(&mut self, key: &NamedKey, now: u32) -> NameList {
        let Some(&time) = self.journal.entered.get(key).filter(|&&time| time < now) else {
            return NameList::new();
        };
        self.need(time);
        self.aliases(self.journal.changes[time as usize].set, now)
    }

    /// Looks up every key that the tables may have read for the term. A cell can name a set that is merged away.
    fn evaluate(
        &mut self,
        pattern: &Postfix,
        values: &[Name],
        now: u32,
        budget: &mut Budget,
    ) -> Result<(), Stop> {
        let evaluated = term::try_fold(pattern, |symbol, arguments: &mut [NameList]| {
            if let Some(number) = symbol.as_variable() {
                return Ok(self.aliases(values[number], now));
            }
            let (mut found, mut choice) = (NameList::new(), vec![0; arguments.len()]);
            while arguments.iter().all(|aliases| !aliases.is_empty()) {
                budget.spend(4)?;
                let key =
                    choice.iter().zip(&*arguments).map(|(&at, aliases)| aliases[at]).collect();
                found.extend(self.look_up(&self.journal.key(symbol, key), now));
                if !tuples::advance(&mut choice, |at| arguments[at].len()) {
                    break;
                }
            }
            found.sort_unstable();
            found.dedup();
            Ok(found)
        });
        evaluated.map(drop)
    }
}
