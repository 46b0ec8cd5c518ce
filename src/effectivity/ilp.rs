//! The ILP strategy. The solver works in floating point, so it proposes and never decides.

use std::time::Duration;

use good_lp::{Expression, ProblemVariables, SolverModel, constraint, variable};

use super::exact::Exact;
use super::strategy::{Answer, Generators, Scratch, Search};
use crate::base::deadline;
use crate::certificate::check_witness;
use crate::exact::Int;

/// A node limit, unlike a time limit, gives the same answer on every run.
const MOST_NODES: u64 = 300;
/// Only a safety net, for a solver that cycles.
const MOST_TIME: Duration = Duration::from_secs(2);

pub(super) struct Ilp;

enum Proposal {
    Witness(Vec<Int>),
    Infeasible,
    Nothing,
}

impl Search for Ilp {
    fn search(&mut self, generators: &Generators, class: &[Int], scratch: &mut Scratch) -> Answer {
        // The solver can branch without end on equations that have no integer solution at all.
        if let Err(reason) = generators.lattice().coordinates(class) {
            return reason.into();
        }
        let proposal = propose(generators, class, &mut scratch.statistics.solver_calls).unwrap_or(Proposal::Nothing);
        let said_infeasible = match proposal {
            Proposal::Witness(witness) if check_witness(&generators.vectors, class, &witness).is_ok() => {
                scratch.witness = witness;
                return Answer::Effective;
            }
            proposal => matches!(proposal, Proposal::Infeasible),
        };
        let answer = Exact.search(generators, class, scratch);
        let confirmed = said_infeasible && matches!(answer, Answer::NotEffective(_));
        scratch.statistics.exact_fallbacks += u64::from(!confirmed);
        answer
    }
}

/// `None` if the numbers are too large for the solver, whose integer variables have 32 bits.
fn propose(generators: &Generators, class: &[Int], calls: &mut u64) -> Option<Proposal> {
    let float = |value: &Int| i32::try_from(value.to_i64()?).ok().map(f64::from);
    let mut variables = ProblemVariables::new();
    let unknowns = variables.add_vector(variable().integer().min(0), generators.vectors.len());
    let mut problem = variables.minimise(0).using(good_lp::microlp);
    for (i, target) in class.iter().enumerate() {
        let mut row = Expression::with_capacity(unknowns.len());
        for (generator, &unknown) in generators.vectors.iter().zip(&unknowns).filter(|(g, _)| !g[i].is_zero()) {
            row.add_mul(float(&generator[i])?, unknown);
        }
        problem.add_constraint(constraint::eq(row, float(target)?));
    }
    let mut options = microlp::SolveOptions::default();
    options.node_limit = Some(MOST_NODES);
    options.time_limit = Some(deadline::remaining().map_or(MOST_TIME, |left| left.min(MOST_TIME)));
    *calls += 1;
    Some(match problem.as_inner().solve_with(options).map(|outcome| outcome.into_solution()) {
        Ok(Ok(solution)) => {
            Proposal::Witness(solution.iter().map(|(_, value)| Int::new(value.round() as i64)).collect())
        }
        Err(microlp::Error::Infeasible) => Proposal::Infeasible,
        _ => Proposal::Nothing,
    })
}
