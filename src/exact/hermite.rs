//! Integer solutions of linear equations, through a column echelon form over the integers.
//!
//! Euclid's algorithm on the columns turns generators into a basis of their lattice, and a basis of their relations. A
//! vector is in the lattice exactly if its coordinates in that basis are integers. One that is not gives a congruence.
//!
//! The generators 4 and 6 have the basis 2 and the relation (3, -2). The congruence modulo 2 excludes 5.

use super::{Int, SquareSolver, vector};
use crate::base::deadline;

/// A functional whose value is a multiple of the modulus on every vector of a lattice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Congruence {
    pub functional: Vec<Int>,
    pub modulus: Int,
}

/// Why a vector is not in a lattice.
#[derive(Clone, Debug)]
pub enum NoSolution {
    /// The functional vanishes on the lattice, and is negative on the vector.
    OutsideSpan(Vec<Int>),
    /// The vector violates this congruence.
    OutsideLattice(Congruence),
}

/// The lattice that some integer vectors generate, with the relations among them.
#[derive(Clone, Debug)]
pub struct Hermite {
    basis: Vec<Vec<Int>>,
    /// Each basis vector as a combination of the generators.
    recipes: Vec<Vec<Int>>,
    kernel: Vec<Vec<Int>>,
    solver: SquareSolver,
    generators: usize,
}

impl Hermite {
    pub fn new(dimension: usize, generators: &[Vec<Int>]) -> Self {
        let count = generators.len();
        // Each column carries its recipe below it, so that one operation updates both.
        let mut rest: Vec<Vec<Int>> =
            generators.iter().enumerate().map(|(j, g)| [g.clone(), vector::unit(count, j)].concat()).collect();
        let mut basis = Vec::new();
        let mut recipes = Vec::new();
        for row in 0..dimension {
            // Euclid's algorithm on the whole row, always dividing by the smallest entry, keeps the numbers small.
            while let Some(smallest) =
                (0..rest.len()).filter(|&j| !rest[j][row].is_zero()).min_by_key(|&j| rest[j][row].abs())
            {
                deadline::tick();
                let mut pivot = rest.remove(smallest);
                if pivot[row].is_negative() {
                    pivot = vector::negated(&pivot);
                }
                for column in rest.iter_mut().filter(|column| !column[row].is_zero()) {
                    let factor = -column[row].round_div(&pivot[row]);
                    vector::add_multiple(column, &factor, &pivot);
                }
                if rest.iter().all(|column| column[row].is_zero()) {
                    recipes.push(pivot.split_off(dimension));
                    basis.push(pivot);
                } else {
                    rest.push(pivot);
                }
            }
        }
        let kernel = rest.into_iter().map(|mut column| column.split_off(dimension)).collect();
        let solver = SquareSolver::new(dimension, &basis).expect("an echelon basis is independent");
        Self { basis, recipes, kernel, solver, generators: count }
    }

    /// A basis of the lattice.
    pub fn basis(&self) -> &[Vec<Int>] {
        &self.basis
    }

    /// A basis of the integer relations among the generators.
    pub fn kernel(&self) -> &[Vec<Int>] {
        &self.kernel
    }

    /// The coordinates of `target` in [`Self::basis`].
    pub fn coordinates(&self, target: &[Int]) -> Result<Vec<Int>, NoSolution> {
        for equation in &self.solver.equations {
            let value = vector::dot(equation, target);
            if !value.is_zero() {
                let functional = if value.is_negative() { equation.clone() } else { vector::negated(equation) };
                return Err(NoSolution::OutsideSpan(functional));
            }
        }
        let denominator = &self.solver.denominator;
        let coordinate = |dual: &Vec<Int>| {
            let value = vector::dot(dual, target);
            if value.divisible_by(denominator) {
                return Ok(value / denominator);
            }
            let gcd = vector::content(dual).gcd(denominator);
            let modulus = denominator / &gcd;
            let functional = dual.iter().map(|x| (x / &gcd).modulo(&modulus)).collect();
            Err(NoSolution::OutsideLattice(Congruence { functional, modulus }))
        };
        self.solver.duals.iter().map(coordinate).collect()
    }

    /// Integers `x`, of any sign, with `Σ x[j] generators[j] = target`.
    pub fn solve(&self, target: &[Int]) -> Result<Vec<Int>, NoSolution> {
        Ok(vector::combination(self.generators, &self.coordinates(target)?, &self.recipes))
    }
}
