//! Proofs in words: the class, why it is not effective, and what is added.

use super::names::joined;
use super::{Heading, Screen, escape, names};
use crate::algebra::{Multiplicity, linear_text};
use crate::exact::{Int, vector};
use crate::lattice::evidence::{ClosureProof, Dropped, Obstruction};
use crate::lattice::model::{Candidate, LogResolution, PicardLattice, Reason, Verdict};
use crate::lattice::unloading::{Divisors, Supercandidate};

/// The definitions of names, under a heading.
pub fn glossary(definitions: &[String], screen: Screen) -> String {
    let mut out = "Names\n".to_owned();
    for definition in definitions {
        screen.for_prose().item(&mut out, definition);
    }
    out
}

/// The resolution, and every name that the explanations of its supercandidates use.
pub fn preamble(heading: &Heading, model: &LogResolution, screen: Screen) -> String {
    let mut out = String::new();
    screen.lines(&mut out, &names::resolution(model));
    let factors = heading.engine.map_or(Vec::new(), names::factors);
    let definitions = [names::of_recursion(), factors, names::of_unloading(model, heading.variables.is_some())];
    out + "\n" + &glossary(&definitions.concat(), screen)
}

/// Why a class is not effective.
pub fn obstruction(lattice: &PicardLattice, class: &[Int], obstruction: &Obstruction) -> String {
    let form = |functional: &[Int]| lattice.class_text(functional);
    match (obstruction, obstruction.functional(lattice)) {
        (_, Some(functional)) => {
            format!(
                "the coordinates of every effective class satisfy {} >= 0, and here that is {}",
                form(functional),
                vector::dot(functional, class)
            )
        }
        (Obstruction::Congruence { functional, modulus }, _) => {
            format!(
                "the coordinates of every effective class make {} a multiple of {modulus}, and here it is {}",
                form(functional),
                vector::dot(functional, class)
            )
        }
        (Obstruction::Branches(nodes), _) => format!(
            "it is a hole, inside the cone but no sum of generators, as a branch tree of size {} shows",
            nodes.len()
        ),
        (Obstruction::Below { index, .. }, _) => {
            match lattice.not_effective.get(*index).filter(|known| *known != class) {
                Some(known) => {
                    format!("adding an effective class gives {}, which is known not to be effective", form(known))
                }
                None => "the geometry has no curve in this class".into(),
            }
        }
        _ => "an inequality excludes it".into(),
    }
}

/// A class as a sum of generators.
pub fn witness(lattice: &PicardLattice, witness: &[Int]) -> String {
    if witness.iter().skip(lattice.effective.len()).any(|x| !x.is_zero()) {
        return "a curve found by interpolation".into();
    }
    let names = lattice.effective.iter().map(|generator| format!("({})", lattice.class_text(generator)));
    linear_text(witness, names)
}

/// The steps that lead to `closure`, and why they end there.
pub fn unloading(model: &LogResolution, closure: &[Int], proof: &ClosureProof) -> Vec<String> {
    let steps = || proof.steps.iter().filter_map(|step| Some((model.index_of(&step.component).ok()?, step)));
    let d = names::divisor_letter(model);
    let mut divisor = closure.to_vec();
    for (i, step) in steps() {
        divisor[i] -= &step.times;
    }
    let mut lines = vec![format!("Start from {d} = {}.", model.divisor_text(&divisor))];
    for (i, step) in steps() {
        let lattice = model.lattice(i);
        let name = &step.component;
        let class = lattice.negated(&divisor);
        lines.push(format!(
            "On {name}, -{d} is {}, which is not effective: {}.",
            lattice.class_text(&class),
            obstruction(lattice, &class, &step.obstruction)
        ));
        divisor[i] += &step.times;
        let own = lattice.class_text(lattice.restriction(i).unwrap_or_default());
        let amount = if step.times.is_one() {
            format!("Add {name}")
        } else {
            format!("Since {name} restricts to {own}, add it {} times", step.times)
        };
        lines.push(format!("  {amount}: {d} = {}.", model.divisor_text(&divisor)));
    }
    let has_witness = |i: usize| proof.witnesses.0.iter().any(|(name, _)| name == model.name(i));
    let open: Vec<usize> = model.lattices().map(|(i, _)| i).filter(|&i| !has_witness(i)).collect();
    lines.push(match open[..] {
        [] => format!("Now -{d} is effective on every exceptional component, so {d} is the closure."),
        _ => format!(
            "On {} it is undecided whether -{d} is effective. {d} defines the same ideal, but is not proved to be the closure.",
            joined(model, &open, ", ")
        ),
    });
    lines
}

/// The verdict on a supercandidate, then the unloading of its divisor.
pub fn supercandidate(model: &LogResolution, entry: &Supercandidate) -> String {
    let Some(divisors) = &entry.divisors else { return String::new() };
    let candidate = Candidate::new(model, entry.value.clone());
    let mut lines =
        vec![format!("The least (k + 1 + d)/e is reached on G = {}.", joined(model, &divisors.minimal, " + "))];
    lines.extend(verdict(model, &candidate, entry, divisors));
    if entry.verdict == Verdict::Jumps && entry.multiplicity != Multiplicity::Unknown {
        lines.push(format!("Its multiplicity is {}.", entry.multiplicity));
    }
    lines.push(format!(
        "⌊λF - K⌋ = {}. Take the maximum with 0 and with the previous closure.",
        model.divisor_text(&candidate.floor)
    ));
    lines.extend(unloading(model, &divisors.closure, &divisors.closure_proof));
    paragraph(entry, &lines)
}

/// The lines about one number, under that number.
pub(super) fn paragraph(entry: &Supercandidate, lines: &[String]) -> String {
    let mut out = format!("λ = {}\n", entry.value);
    for line in lines {
        out += &format!("  {}\n", escape::plain(line));
    }
    out + "\n"
}

fn verdict(model: &LogResolution, candidate: &Candidate, entry: &Supercandidate, divisors: &Divisors) -> Vec<String> {
    let contributing = joined(model, divisors.contributed_by(), " + ");
    let outcome = if entry.verdict == Verdict::Jumps { "λ jumps, contributed by G" } else { "λ does not jump" };
    let line = match entry.reason {
        Reason::Affine => format!("{contributing} is affine, so λ jumps."),
        Reason::SingleComponent => {
            let alone = |(&i, (name, proof)): (&usize, &(String, Vec<Int>))| {
                let lattice = model.lattice(i);
                let class = lattice.class_text(&candidate.class(model, i, |j| j == i));
                let sum = witness(lattice, proof);
                let shown =
                    if sum == class || sum == format!("({class})") { class } else { format!("{class} = {sum}") };
                format!(
                    "On {name}, -⌊λF - K⌋ + {name} is {shown}, which is effective. So λ jumps, contributed by {name}."
                )
            };
            return divisors.contributing.iter().zip(&divisors.verdict_proof.witnesses.0).map(alone).collect();
        }
        Reason::TrivialPair => format!(
            "-⌊λF - K⌋ + {contributing} is trivial on both, and they meet in a connected set. So λ jumps, contributed by {contributing}."
        ),
        Reason::RiemannRoch => format!(
            "No component is proved to contribute alone. By Riemann-Roch on {}, {outcome}.",
            joined(model, &divisors.maximal, " + ")
        ),
        Reason::Monomial => format!("By Howald's formula, {outcome}."),
        Reason::Threshold => format!("It is the smallest candidate, so {outcome}."),
        Reason::Surface => format!("On a smooth or rational surface every supercandidate jumps, so {outcome}."),
        Reason::NoSection => {
            return dropping(model, candidate, divisors.minimal.clone(), &divisors.verdict_proof.dropped);
        }
        Reason::Undecided => "No rule applies, so it is undecided whether λ jumps.".into(),
        other => format!("The lattices leave λ open, but {}.", names::reason(other)),
    };
    vec![line]
}

fn dropping(model: &LogResolution, candidate: &Candidate, mut divisor: Vec<usize>, dropped: &[Dropped]) -> Vec<String> {
    let mut lines = Vec::new();
    for (i, step) in dropped.iter().filter_map(|step| Some((model.index_of(&step.component).ok()?, step))) {
        let lattice = model.lattice(i);
        let name = &step.component;
        let class = candidate.class(model, i, |j| divisor.contains(&j));
        let cause = obstruction(lattice, &class, &step.obstruction);
        lines.push(format!(
            "On {name}, -⌊λF - K⌋ + G is {}, which is not effective: {cause}. Drop {name} from G.",
            lattice.class_text(&class)
        ));
        divisor.retain(|&j| j != i);
    }
    lines.push("Nothing is left of G, so λ does not jump.".into());
    lines
}
