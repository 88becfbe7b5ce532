//! Formulas as clauses for the `batsat` solver. Equal gates are shared, whatever the order of
//! their operands, so comparing two similar formulas is cheap.

use std::cell::Cell;

use batsat::{Callbacks, Lit, SolverInterface, lbool};
use rustc_hash::FxHashMap;

use super::{Cube, SignedAtom};
use crate::budget::{Budget, Stop};
use crate::term::connective::{self, AND, IFF, IMPLIES, NAND, NOR, OR, TRUE};
use crate::term::{self, Postfix, Symbol};

/// Work units for one conflict.
const CONFLICT: u64 = 100;

/// The solver asks this often whether to stop, for each look at the clock.
const CALLS_A_LOOK: u32 = 64;

/// Ends a call of the solver when the budget does.
struct Watch {
    budget: Budget,
    conflicts: u64,
    /// The literals of the learnt clauses that are kept.
    learnt: usize,
    calls: Cell<u32>,
}

impl Watch {
    fn verdict(&self) -> Result<(), Stop> {
        self.budget.check().and(self.budget.fits(16 * self.learnt))
    }
}

impl Callbacks for Watch {
    fn on_new_clause(&mut self, clause: &[Lit], kind: batsat::ClauseKind) {
        self.conflicts += u64::from(kind == batsat::ClauseKind::Learnt);
        self.learnt += clause.len();
    }

    fn on_delete_clause(&mut self, clause: &[Lit]) {
        self.learnt = self.learnt.saturating_sub(clause.len());
    }

    fn stop(&self) -> bool {
        // The solver asks again before it gives up, so a call that says yes is not counted.
        let stops = self.conflicts * CONFLICT >= self.budget.work_left()
            || (self.calls.get().is_multiple_of(CALLS_A_LOOK) && self.verdict().is_err());
        self.calls.set(self.calls.get().wrapping_add(u32::from(!stops)));
        stops
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum SolverGate {
    And,
    Xor,
}

/// A gate that may still gain operands.
struct OpenGate {
    gate: SolverGate,
    operands: Vec<Lit>,
    negated: bool,
}

impl OpenGate {
    fn take(&mut self) -> Self {
        Self { operands: std::mem::take(&mut self.operands), ..*self }
    }

    fn negated_if(self, negate: bool) -> Self {
        Self { negated: self.negated != negate, ..self }
    }
}

impl std::ops::Not for OpenGate {
    type Output = Self;

    fn not(self) -> Self {
        self.negated_if(true)
    }
}

pub struct Solver {
    solver: batsat::Solver<Watch>,
    atoms: Vec<Lit>,
    truth: Lit,
    gates: FxHashMap<(SolverGate, Vec<Lit>), Lit>,
}

impl Solver {
    pub fn new(atoms: usize) -> Self {
        let watch =
            Watch { budget: Budget::unlimited(), conflicts: 0, learnt: 0, calls: Cell::new(0) };
        let mut solver = batsat::Solver::new(batsat::SolverOpts::default(), watch);
        let truth = Lit::new(solver.new_var_default(), true);
        solver.add_clause_reuse(&mut vec![truth]);
        let atoms = (0..atoms).map(|_| Lit::new(solver.new_var_default(), true)).collect();
        Self { solver, atoms, truth, gates: FxHashMap::default() }
    }

    /// The number of atoms and gates.
    pub fn len(&self) -> usize {
        self.solver.num_vars() as usize
    }

    pub fn literal(&self, literal: SignedAtom) -> Lit {
        self.atoms[literal.atom] ^ literal.negative
    }

    pub fn cube(&mut self, cube: &Cube) -> Lit {
        let operands = cube.literals().map(|literal| self.literal(literal)).collect();
        self.and(operands)
    }

    pub fn require_one_of(&mut self, literals: &[Lit]) {
        self.solver.add_clause_reuse(&mut literals.to_vec());
    }

    /// A literal that is true exactly when `formula` is.
    pub fn encode(&mut self, formula: &Postfix, budget: &mut Budget) -> Result<Lit, Stop> {
        let open = term::try_fold(formula, |symbol, arguments: &mut [OpenGate]| {
            budget.spend(10)?;
            budget.fits(400 * self.len())?;
            Ok(match arguments {
                [] => self.leaf(symbol),
                [only] => !only.take(),
                [left, right, ..] => self.binary(symbol, left.take(), right.take()),
            })
        })?;
        Ok(self.close(open))
    }

    fn leaf(&self, symbol: Symbol) -> OpenGate {
        let literal = match connective::as_atom(symbol) {
            Some(atom) => self.atoms[atom],
            None => self.truth ^ (symbol != TRUE),
        };
        OpenGate { gate: SolverGate::And, operands: vec![literal], negated: false }
    }

    fn binary(&mut self, symbol: Symbol, left: OpenGate, right: OpenGate) -> OpenGate {
        match symbol {
            AND | NAND => self.join(SolverGate::And, [left, right]).negated_if(symbol == NAND),
            OR | NOR => self.join(SolverGate::And, [!left, !right]).negated_if(symbol == OR),
            IMPLIES => !self.join(SolverGate::And, [left, !right]),
            _ => self.join(SolverGate::Xor, [left, right]).negated_if(symbol == IFF),
        }
    }

    /// A part with the same gate gives its operands to the whole, where its sign allows that.
    fn join(&mut self, gate: SolverGate, parts: [OpenGate; 2]) -> OpenGate {
        let mut whole = OpenGate { gate, operands: Vec::new(), negated: false };
        for mut part in parts {
            if part.gate == gate && (gate == SolverGate::Xor || !part.negated) {
                if part.operands.len() > whole.operands.len() {
                    std::mem::swap(&mut part.operands, &mut whole.operands);
                }
                whole.operands.append(&mut part.operands);
                whole.negated ^= part.negated;
            } else {
                whole.operands.push(self.close(part));
            }
        }
        whole
    }

    fn close(&mut self, open: OpenGate) -> Lit {
        let output = match open.gate {
            SolverGate::And => self.and(open.operands),
            SolverGate::Xor => self.xor(open.operands),
        };
        output ^ open.negated
    }

    pub fn and(&mut self, mut operands: Vec<Lit>) -> Lit {
        operands.retain(|&operand| operand != self.truth);
        operands.sort_unstable();
        operands.dedup();
        if operands.len() < 2 {
            return operands.pop().unwrap_or(self.truth);
        }
        *self.gates.entry((SolverGate::And, operands)).or_insert_with_key(|(_, operands)| {
            let gate = Lit::new(self.solver.new_var_default(), true);
            for &operand in operands {
                self.solver.add_clause_reuse(&mut vec![!gate, operand]);
            }
            self.solver
                .add_clause_reuse(&mut operands.iter().map(|&it| !it).chain([gate]).collect());
            gate
        })
    }

    pub fn xor(&mut self, operands: Vec<Lit>) -> Lit {
        let negated = operands.iter().filter(|operand| !operand.sign()).count() % 2 == 1;
        let mut operands: Vec<Lit> =
            operands.iter().map(|operand| Lit::new(operand.var(), true)).collect();
        operands.sort_unstable();
        let odd = operands.chunk_by(Lit::eq).filter(|run| run.len() % 2 == 1).map(|run| run[0]);
        let parity = odd.reduce(|left, right| {
            *self.gates.entry((SolverGate::Xor, vec![left, right])).or_insert_with(|| {
                let gate = Lit::new(self.solver.new_var_default(), true);
                for (a, b) in [(false, false), (false, true), (true, false), (true, true)] {
                    self.solver.add_clause_reuse(&mut vec![left ^ a, right ^ b, gate ^ (a == b)]);
                }
                gate
            })
        });
        parity.unwrap_or(!self.truth) ^ negated
    }

    /// Values of the atoms under which all `assumptions` hold, if there are any.
    pub fn solve(
        &mut self,
        assumptions: &[Lit],
        budget: &mut Budget,
    ) -> Result<Option<Vec<bool>>, Stop> {
        let watch = self.solver.cb_mut();
        watch.budget = budget.clone();
        watch.conflicts = 0;
        let propagations = self.solver.num_propagations();
        let answer = self.solver.solve_limited(assumptions);
        let work = self.solver.cb().conflicts * CONFLICT
            + 2 * (self.solver.num_propagations() - propagations);
        let allowed = budget.spend(work as usize + self.len() / 4);
        if answer == lbool::UNDEF {
            self.solver.cb().verdict()?;
            allowed?;
            return Err(Stop::Work);
        }
        if answer == lbool::FALSE {
            return Ok(None);
        }
        Ok(Some(
            self.atoms.iter().map(|&atom| self.solver.value_lit(atom) == lbool::TRUE).collect(),
        ))
    }
}
