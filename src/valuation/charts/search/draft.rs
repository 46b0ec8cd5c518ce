//! The search's own copy of a chart, on which it tries changes of coordinates before it proposes them.

use num_integer::Integer;

use super::linear::innermost_coefficients;
use super::order::{Marked, highest_order, restricted};
use super::radical::simplified;
use crate::algebra::Polynomial;
use crate::exact::ratio;
use crate::valuation::charts::geometry::{Change, Frame, Generator, Manner, Region, factors};
use crate::valuation::charts::kernel::Chart;

/// A product of more sums than this is not searched for linear coordinates.
const MOST_FACTORS: usize = 6;
/// Powers that could have more terms than this are not expanded.
const MOST_POWER_TERMS: u64 = 2000;

#[derive(Clone)]
pub struct Draft {
    pub frame: Frame,
    pub region: Region,
    pub boundary: Vec<usize>,
    /// The polynomials whose centre is sought.
    pub marked: Vec<Marked>,
    /// It holds the points at which they have their highest order.
    pub locus: Region,
    /// Boundary coordinates that vanish on the region. They count as zero until the other coordinates are chosen.
    pub late: Vec<usize>,
    pub changes: Vec<Change>,
    /// What the changes need to be units, in the chart's own coordinates.
    pub units: Vec<Polynomial>,
    /// What they need to vanish, likewise.
    pub zeros: Vec<Polynomial>,
}

impl Draft {
    /// For the centre of the chart's ideal. The powers of a common factor play no part in that.
    pub fn of_ideal(chart: &Chart, locus: &Region) -> Self {
        let common = chart.ideal().common_factor();
        let reduced = Generator::from_powers(common.factors().map(|factor| (factor.clone(), 1)));
        let mut marked = Vec::new();
        for generator in chart.ideal().generators() {
            let product = generator.over(&common).times(&reduced);
            let power = product.powers().iter().fold(0, |power: u64, (_, exponent)| power.gcd(exponent));
            let root =
                Generator::from_powers(product.powers().iter().map(|(f, exponent)| (f.clone(), exponent / power)));
            marked.push(Marked { f: root.expanded(), mark: ratio(1, power) });
        }
        Self::new(chart, marked, locus.clone())
    }

    /// The same, but for the ideal of the coefficients if the generators are jointly linear in some coordinates.
    pub fn of_coefficients(chart: &Chart, locus: &Region) -> Self {
        let ideal = chart.ideal();
        let has_common_factor = ideal.generators().len() > 1 && !ideal.common_factor().is_one();
        let has_long_power = |f: &Generator| f.powers().iter().any(|(factor, power)| *power > 1 && factor.len() > 1);
        let has_many_factors = |f: &Generator| f.factors().filter(|factor| factor.len() > 1).count() > MOST_FACTORS;
        if has_common_factor || ideal.generators().iter().any(|f| has_long_power(f) || has_many_factors(f)) {
            return Self::of_ideal(chart, locus);
        }
        let generators: Vec<Polynomial> = ideal.generators().iter().map(Generator::expanded).collect();
        let Some(inner) = innermost_coefficients(chart, locus, &generators) else {
            return Self::of_ideal(chart, locus);
        };
        let locus = chart.region().with_zeros(inner.iter().cloned());
        Self::new(chart, inner.into_iter().map(|f| Marked { f, mark: ratio(1, 1) }).collect(), locus)
    }

    /// Where a power is too long to expand: for the centre of the product of all factors off the boundary. Once each
    /// of those has joined the boundary, the ideal is monomial.
    pub fn of_factors(chart: &Chart) -> Option<Self> {
        let ideal = chart.ideal();
        let common = ideal.common_factor();
        let has_vast_power = |f: &Generator| {
            let powers = f.filter(|factor| f.exponent_of(factor) > 1);
            powers.expanded_terms() > MOST_POWER_TERMS
        };
        if !ideal.generators().iter().any(|f| has_vast_power(&f.over(&common))) {
            return None;
        }
        let mut factors = ideal.factors();
        factors.retain(|factor| factor.as_variable().is_none_or(|x| !chart.boundary().contains_key(&x)));
        let locus = chart.region().with_products([factors.clone()]);
        let f = Generator::from_powers(factors.into_iter().map(|factor| (factor, 1))).expanded();
        Some(Self::new(chart, vec![Marked { f, mark: ratio(1, 1) }], locus))
    }

    fn new(chart: &Chart, marked: Vec<Marked>, locus: Region) -> Self {
        Self {
            frame: chart.frame().clone(),
            region: chart.region().clone(),
            boundary: chart.boundary().keys().copied().collect(),
            marked,
            locus,
            late: Vec::new(),
            changes: Vec::new(),
            units: Vec::new(),
            zeros: Vec::new(),
        }
    }

    /// A function in the chart's own coordinates.
    pub fn original(&self, f: &Polynomial) -> Polynomial {
        self.changes.iter().rev().fold(f.clone(), |f, change| change.preimage(&f))
    }

    /// Leaves the zeros of a function, which must not be zero.
    pub fn localise(&mut self, f: &Polynomial) {
        if self.region.seems_to_have_unit(f) {
            return;
        }
        for (factor, _) in factors(f) {
            if !self.region.seems_to_have_unit(&factor) {
                self.units.push(self.original(&factor));
            }
        }
        self.region = self.region.with_units([f]);
        self.locus = self.locus.with_units([f]);
    }

    /// Takes `g` for the coordinate `x`.
    pub fn change(&mut self, g: &Polynomial, x: usize) -> Change {
        let change = self.frame.change(g, x, Manner::Shift);
        if change.needs_zeros() {
            self.zeros.push(self.original(g));
        }
        self.frame = change.frame.clone();
        self.region = change.region(&self.region);
        self.locus = change.region(&self.locus);
        self.boundary.retain(|&other| other != x);
        self.marked = changed(&self.marked, &change);
        self.changes.push(change.clone());
        change
    }

    /// The draft with its locus shrunk to the points of the highest order.
    pub fn shrunk(mut self) -> Option<Self> {
        let visible = restricted(&self.marked, &self.late);
        self.locus = highest_order(&self.frame.sliced(&self.late), &visible, &self.locus)?.locus;
        Some(self)
    }

    /// Moves a part of the locus into a coordinate subspace, as far as translations and algebraic numbers can do that.
    pub fn flattened(mut self) -> Self {
        for _ in 0..self.frame.variables.len() {
            let Some((g, x)) = self.simple_equation() else { break };
            self.locus = self.locus.with_zeros([g.clone()]);
            self.localise(&g.derivative(x));
            self.change(&g, x);
            self.locus = simplified(&self.locus);
        }
        self
    }

    fn simple_equation(&self) -> Option<(Polynomial, usize)> {
        let mut options = Vec::new();
        for g in self.locus.equations().iter().flatten() {
            let coordinates = self.frame.coordinates_of(g);
            for &x in coordinates.iter().filter(|&&x| !self.boundary.contains(&x) && !self.frame.is_in_relation(x)) {
                let is_translation = g.degree_in(x) == 1 && g.derivative(x).width() == 0;
                if g.len() > 1 && (coordinates.len() == 1 || is_translation) {
                    options.push(((g.degree_in(x), g.len()), g, x));
                }
            }
        }
        options.sort_by_key(|(cost, ..)| *cost);
        let is_met = |g: &Polynomial, x: usize| !self.locus.with_units([&g.derivative(x)]).seems_to_have_unit(g);
        options.into_iter().find(|(_, g, x)| is_met(g, *x)).map(|(_, g, x)| (g.polynomial(), x))
    }

    pub fn terms(&self) -> usize {
        self.marked.iter().map(|marked| marked.f.len()).sum()
    }
}

pub fn changed(marked: &[Marked], change: &Change) -> Vec<Marked> {
    marked.iter().map(|Marked { f, mark }| Marked { f: change.image(f), mark: mark.clone() }).collect()
}
