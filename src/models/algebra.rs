//! Operation tables that need satisfy nothing, in a form in which many laws are tested quickly.

use smallvec::SmallVec;

use super::Model;
use crate::budget::{Budget, Stop};
use crate::models::tuning::TUNING;
use crate::term::{Equation, Given, Operations, Postfix, Symbol};
use crate::tuples;

#[derive(Clone, Debug)]
pub struct Algebra {
    pub operations: Operations,
    symbols: Vec<Symbol>,
    /// If all operations are affine maps of an abelian group whose zero is element 0: its generators. A law then
    /// holds if it does wherever all variables but one are 0, and that one is a generator.
    generators: Option<Vec<u8>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LawTest {
    Holds,
    Fails,
    /// The law has too many instances.
    Untested,
}

impl Algebra {
    pub fn new(size: usize, tables: impl IntoIterator<Item = (Symbol, Vec<u8>)>) -> Self {
        let tables = Vec::from_iter(tables);
        let symbols = tables.iter().map(|&(symbol, _)| symbol).collect();
        Self { operations: Operations::new(size, tables), symbols, generators: None }
    }

    pub(super) fn with_generators(self, generators: Vec<u8>) -> Self {
        Self { generators: Some(generators), ..self }
    }

    pub fn of_model(model: &Model) -> Self {
        let narrow = |(symbol, cells): (Symbol, &[usize])| {
            (symbol, cells.iter().map(|&it| it as u8).collect())
        };
        Self::new(model.size(), model.tables().map(narrow))
    }

    /// With the further `constants`, if every instance of every axiom holds.
    pub fn checked(
        &self,
        constants: impl IntoIterator<Item = (Symbol, u8)>,
        given: &Given,
        budget: &mut Budget,
    ) -> Result<Option<Model>, Stop> {
        let table = |&symbol: &Symbol| {
            (symbol, self.operations.table(symbol).iter().map(|&it| it.into()).collect())
        };
        let constants = constants.into_iter().map(|(symbol, value)| (symbol, vec![value.into()]));
        Model::checked(
            self.operations.size(),
            self.symbols.iter().map(table).chain(constants),
            given,
            budget,
        )
    }

    pub fn test(&self, law: &Equation, budget: &mut Budget) -> Result<LawTest, Stop> {
        Ok(match self.counterexample(law, budget)? {
            Some(_) => LawTest::Fails,
            None if self.generators.is_none()
                && self.has_too_many_instances(law.variable_count()) =>
            {
                LawTest::Untested
            }
            None => LawTest::Holds,
        })
    }

    pub fn satisfies(&self, laws: &[Equation], budget: &mut Budget) -> Result<bool, Stop> {
        for law in laws {
            if self.test(law, budget)? != LawTest::Holds {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Values for the variables at which the sides differ.
    pub fn counterexample(
        &self,
        law: &Equation,
        budget: &mut Budget,
    ) -> Result<Option<SmallVec<[u8; 8]>>, Stop> {
        let mut values = SmallVec::<[u8; 8]>::from_elem(0, law.variable_count());
        let mut stack = SmallVec::new();
        let mut fails = |values: &[u8]| {
            budget.spend(1 + law.size() / 8)?;
            Ok(self.value(&law.left, values, &mut stack)
                != self.value(&law.right, values, &mut stack))
        };
        if let Some(generators) = &self.generators {
            for variable in 0..values.len() {
                for &generator in generators {
                    values[variable] = generator;
                    if fails(&values)? {
                        return Ok(Some(values));
                    }
                }
                values[variable] = 0;
            }
            return Ok(fails(&values)?.then_some(values));
        }
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..TUNING.scattered_instances {
            values.fill_with(|| rng.u8(..self.operations.size() as u8));
            if fails(&values)? {
                return Ok(Some(values));
            }
        }
        if self.has_too_many_instances(values.len()) {
            return Ok(None);
        }
        let mut tuple = vec![0; values.len()];
        loop {
            values.iter_mut().zip(&tuple).for_each(|(value, &it)| *value = it as u8);
            if fails(&values)? {
                return Ok(Some(values));
            }
            if !tuples::advance(&mut tuple, |_| self.operations.size()) {
                return Ok(None);
            }
        }
    }

    fn has_too_many_instances(&self, variables: usize) -> bool {
        self.operations.size().saturating_pow(variables as u32) > TUNING.most_instances
    }

    #[inline]
    fn value(&self, term: &Postfix, values: &[u8], stack: &mut SmallVec<[u8; 32]>) -> u8 {
        stack.clear();
        for symbol in term {
            let value = match symbol.as_variable() {
                Some(number) => values[number],
                None => {
                    let first = stack.len() - symbol.arity();
                    let value = self.operations.apply(*symbol, &stack[first..]);
                    stack.truncate(first);
                    value
                }
            };
            stack.push(value);
        }
        stack[0]
    }
}
