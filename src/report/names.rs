//! What the names in a table or an explanation stand for.

use crate::algebra::signed_sum;
use crate::engine::{Engine, affine_equations};
use crate::exact::{Int, Rational};
use crate::lattice::model::{Model, PicardLattice, Reason};

/// A factor that is longer than this is cut short.
const LONGEST_FACTOR: usize = 400;

/// `(1, 0, -1/2)`.
pub fn point_text(point: &[Rational]) -> String {
    format!("({})", point.iter().map(Rational::to_string).collect::<Vec<_>>().join(", "))
}

/// `E2+E4`, or another separator.
pub(super) fn joined(model: &Model, components: &[usize], separator: &str) -> String {
    components.iter().map(|&i| model.name(i)).collect::<Vec<_>>().join(separator)
}

/// Which factor of the equation each affine component is.
pub fn factors(engine: &Engine) -> Vec<String> {
    let mut lines = Vec::new();
    for (name, mut equation) in affine_equations(engine) {
        if let Some((end, _)) = equation.char_indices().nth(LONGEST_FACTOR) {
            equation.truncate(equation[..end].rfind(' ').unwrap_or(end));
            equation += " ...";
        }
        lines.push(format!("{name} is the strict transform of {equation} = 0."));
    }
    lines
}

/// F, K and the orbits.
pub(super) fn resolution(model: &Model) -> Vec<String> {
    let discrepancies = model.components.iter().map(|c| (c.discrepancy.clone(), c.name.clone()));
    let mut lines =
        vec![format!("F = {}", model.divisor_text(&model.total())), format!("K = {}", signed_sum(discrepancies, ""))];
    let orbits = model.components.iter().filter(|c| !c.copies.is_one());
    let orbits: Vec<String> = orbits.map(|c| format!("{} has {} copies", c.name, c.copies)).collect();
    if !orbits.is_empty() {
        lines.push(orbits.join(", "));
    }
    lines
}

/// The letter of the divisor that is unloaded, which must not look like a component's name.
pub(super) fn divisor_letter(model: &Model) -> &'static str {
    let is_free = |letter: &&str| !model.names().any(|name| name.starts_with(*letter));
    ["D", "Z"].into_iter().find(is_free).unwrap_or("Δ")
}

/// The names in the explanation of a supercandidate, besides those of unloading.
pub fn of_recursion() -> Vec<String> {
    [
        "F is the pull-back of the input to a log resolution, and K is the relative canonical divisor.",
        "e, k and d are a component's coefficients in F, in K and in the previous closure.",
        "The next number λ that may jump is the least (k + 1 + d)/e.",
        "G, the minimal jumping divisor, is the sum of the components that reach it.",
    ]
    .map(String::from)
    .to_vec()
}

/// The names in the steps of unloading. `from_equation` says that the bases have the names that we give them.
pub fn of_unloading(model: &Model, from_equation: bool) -> Vec<String> {
    let d = divisor_letter(model);
    let mut lines = vec![format!(
        "{d} is the divisor that is being unloaded. Its closure is the least divisor above it whose negative is \
         effective on every exceptional component."
    )];
    let affine: Vec<usize> = (0..model.components.len()).filter(|&i| model.components[i].is_affine()).collect();
    if !affine.is_empty() {
        lines.push(format!("Affine, which means not exceptional: {}.", joined(model, &affine, ", ")));
    }
    for (index, lattice) in model.lattices() {
        lines.push(exceptional_component(model, index, lattice));
    }
    if from_equation {
        lines.extend(basis_names(model));
    }
    if model.lattices().next().is_some() {
        lines.push("In an inequality, a name from a basis stands for its coefficient.".into());
    }
    lines
}

fn exceptional_component(model: &Model, index: usize, lattice: &PicardLattice) -> String {
    let component = &model.components[index];
    let mut line = format!("{} is exceptional", component.name);
    if let Some(ray) = &component.ray {
        let weights: Vec<String> = ray.iter().map(Int::to_string).collect();
        line += &format!(", and gives the variables the weights ({})", weights.join(", "));
    }
    let place = if component.compact { "it" } else { "its generic fibre" };
    let classes =
        lattice.restrictions.iter().map(|(j, class)| format!("{} is {}", model.name(*j), lattice.class_text(class)));
    let classes = classes.collect::<Vec<_>>().join(", ");
    line + &format!(". On {place}, in the basis {}: {classes}.", lattice.basis.join(", "))
}

fn basis_names(model: &Model) -> Vec<String> {
    let names = || model.lattices().flat_map(|(_, lattice)| &lattice.basis);
    let mut lines = Vec::new();
    for (name, meaning) in [("p", "the class of a point"), ("l", "the pull-back of a line")] {
        if names().any(|other| other == name) {
            lines.push(format!("{name} is {meaning}."));
        }
    }
    let is_toric = model.components.iter().any(|component| component.ray.is_some());
    let named_after = |name: &String| model.names().find(|other| other.to_lowercase() == *name);
    if let Some((name, component)) = names().find_map(|name| Some((name, named_after(name)?))) {
        let later = if is_toric { "" } else { ", pulled back through the later blow-ups" };
        lines.push(format!("{name} is the divisor that {component} cuts out{later}, and so on."));
    }
    lines
}

/// What a word in the column `reason` means.
pub(super) fn reason(reason: Reason) -> &'static str {
    match reason {
        Reason::Affine => "a component that is not exceptional has this number as a candidate",
        Reason::SingleComponent => "one exceptional component contributes alone",
        Reason::TrivialPair => "two components that meet contribute together",
        Reason::RiemannRoch => "the Riemann-Roch formula decides",
        Reason::Monomial => "Howald's formula decides, from the Newton polyhedron",
        Reason::Threshold => "the smallest candidate always jumps",
        Reason::Surface => "on a surface, or across a curve, every supercandidate jumps",
        Reason::NoSection => "no part of G_λ can contribute",
        Reason::Witness => "the witness lies in J(λ-ε), and its order on the first valuation keeps it out of J(λ)",
        Reason::NoWitness => "by a sufficient set of valuations, no function leaves the multiplier ideal",
        Reason::Sum => "the input is a sum in separate variables, and the jumping numbers of the parts add",
        Reason::Product => "the input is a product in separate variables, and one of the factors jumps",
        Reason::Power => "the input is a power, which divides the jumping numbers of its base by the exponent",
        Reason::Coordinates => "it jumps in other coordinates, in which the input is simpler",
        Reason::LogCanonical => "the threshold is 1, so the jumping numbers are the integers",
        Reason::Arrangement => "the lattice of flats of the arrangement decides",
        Reason::Minors => "the formula for the minors or Pfaffians of a generic matrix decides",
        Reason::Undecided => "no rule applies",
    }
}
