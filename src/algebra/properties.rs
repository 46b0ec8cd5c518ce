//! Property tests with planted answers.
#![cfg(test)]

use num_traits::One;

use super::groebner::{self, Basis, Order};
use super::resultant::Grid;
use super::*;
use crate::base::{Random, work};
use crate::exact::{Int, Modular};
use crate::syntax::read_polynomial;

const CASES: u64 = 60;

fn read(text: &str) -> Polynomial {
    read_polynomial(text, &["x", "y", "z", "t", "a", "b"], &Default::default()).unwrap()
}

/// A polynomial in these variables. One coefficient in eight has about 100 bits.
fn random(chance: &mut Random, variables: &[usize], degree: u64, terms: u64) -> Polynomial {
    let term = |_| {
        let monomial = variables.iter().fold(Monomial::default(), |m, &i| m.with(i, chance.below(degree + 1)));
        let size = if chance.below(8) == 0 { Int::new(7).pow(35) + Int::ONE } else { Int::ONE };
        (monomial, (size * Int::new(chance.non_zero(9))).into())
    };
    (0..terms).map(term).collect()
}

/// Irreducible by Eisenstein's criterion at 2, and different for each `tag`.
fn irreducible(chance: &mut Random, others: &[usize], tag: u64) -> Polynomial {
    let degree = 1 + chance.below(4);
    let lower = (0..degree).map(|k| random(chance, others, 2, 2).shifted(&Monomial::power(0, k))).sum::<Polynomial>();
    let lead = Polynomial::one() + random(chance, others, 1, 1) * 2.into();
    lead.shifted(&Monomial::power(0, degree)) + lower * 4.into() + Polynomial::from(4 * tag + 2)
}

#[test]
fn monomials_agree_across_the_packed_boundary() {
    let mut chance = Random(1);
    for _ in 0..2000 {
        let width = chance.below(15);
        let mut list =
            || (0..width).map(|_| [0, 0, 1, 16_384, 32_767, 32_768][chance.below(6) as usize]).collect::<Vec<u64>>();
        let (a, b) = (list(), list());
        let (m, n) = (Monomial::new(a.clone()), Monomial::new(b.clone()));
        assert_eq!(m.cmp(&n), a.cmp(&b));
        assert_eq!(m.divides(&n), a.iter().zip(&b).all(|(a, b)| a <= b));
        assert_eq!(m.times(&n), Monomial::new(a.iter().zip(&b).map(|(a, b)| a + b)));
        assert_eq!(m.times(&n).over(&n), m);
    }
}

#[test]
fn residues_agree_with_wide_integers() {
    let mut chance = Random(2);
    for field in Modular::primes_from(2).take(30).chain(Modular::PRIMES).chain(Modular::large_primes().take(3)) {
        for _ in 0..200 {
            let (a, b) = (field.0 - 1 - chance.below(field.0.min(4)), chance.below(field.0));
            assert_eq!(u128::from(field.times(a, b)), u128::from(a) * u128::from(b) % u128::from(field.0));
            assert!(b == 0 || field.times(b, field.inverse(b)) == 1);
        }
    }
    assert_eq!(Modular::primes_from(2).take_while(|field| field.0 < 10_000).count(), 1229);
}

#[test]
fn products_evaluate_to_products_and_divide_back() {
    let (mut chance, point) = (Random(3), [2, -3, 5].map(Int::new));
    for case in 0..CASES {
        let f = random(&mut chance, &[0, 1, 2], 3, 6).scaled(&crate::exact::ratio(3, case + 1));
        let g = random(&mut chance, &[0, 1, 2], 3, 5) + read("x/7");
        assert_eq!((&f * &g).evaluate(&point), f.evaluate(&point) * g.evaluate(&point));
        assert_eq!((&f * &g).divided_by(&g), Some(f.clone()));
        assert_eq!((&f * &g + Polynomial::one()).divided_by(&g), None);
        assert_eq!(f.times_below(&g, 3), (&f * &g).filter(|m| m.exponent(0) < 3));
    }
}

#[test]
fn planted_gcds_factors_and_exponents_are_found() {
    let (mut chance, rationals) = (Random(4), Tower::default());
    for case in 0..CASES {
        let others = &[1, 2, 3][..case as usize % 4];
        let [p, q, r] = [0, 1, 2].map(|tag| irreducible(&mut chance, others, 1000 * tag));
        // Eisenstein's criterion allows a content, which would be a further factor.
        let [p, q, r] = [p, q, r].map(|f| rationals.without_content(&f, 0).into_primitive());
        assert_eq!(gcd(&[&p * &q, &p * &r]), Some(p.clone()));
        let product = &(&p * &q) * &r.pow(2);
        assert_eq!(square_free_parts(&product), [(&p * &q, 1), (r.clone(), 2)]);
        let (mut found, mut planted) = (rationals.factors([(&product, 1)]), vec![(p, 1), (q, 1), (r, 2)]);
        found.sort();
        planted.sort();
        assert_eq!(found, planted);
    }
}

#[test]
fn polynomials_that_split_modulo_every_prime() {
    let count = |text| Tower::default().factors([(&read(text), 1)]).len();
    assert_eq!(count("x^60 - 1"), 12);
    assert_eq!(count("x^8 - 40*x^6 + 352*x^4 - 960*x^2 + 576"), 1);
    assert_eq!(count("x^12 - y^12"), 6);
    assert_eq!(count("x^4 + 4*y^4*z^8"), 2);
}

#[test]
fn degrees_that_are_too_high_stop_the_work() {
    let f = read("(x^100000000 + y^99999999 + x*y)^2");
    assert_eq!(work::attempt(1_000_000_000, || square_free_parts(&f)), None);
}

#[test]
fn the_resultant_is_the_product_of_the_values_at_planted_roots() {
    let mut chance = Random(5);
    for case in 0..CASES {
        let others = &[0, 2, 3][..case as usize % 4];
        let roots: Vec<Polynomial> = (0..2 + case % 2).map(|_| random(&mut chance, others, 2, 2)).collect();
        let f = roots.iter().fold(Polynomial::one(), |product, root| product * (read("y") - root));
        // Its leading coefficient vanishes at some points of the grid.
        let g = random(&mut chance, &[others, &[1]].concat(), 2, 4) + read("(x - 2)*y^3");
        let wanted = roots.iter().fold(Polynomial::one(), |product, root| product * g.substitute(1, root)).primitive();
        assert_eq!(Grid::new(&f, &g, 1).resultant().primitive(), wanted);
        assert_eq!(Grid::new(&g, &f, 1).resultant().primitive(), wanted);
        assert_eq!(subresultants(&g, &f, 1).0.primitive(), wanted);
    }
    assert_eq!(discriminant(&read("t*x^5 + y*x + z"), 0).primitive(), read("256*y^5*t^3 + 3125*z^4*t^4"));
}

/// `Q(t)(a, b)`, or the same with a number for `t`.
fn tower(t: &str) -> Tower {
    let relations = [format!("a^3 - {t}*a - 2"), format!("b^2 - a - {t}")];
    relations.iter().fold(Tower::new(3).with_parameter().0, |tower, relation| tower.extended(read(relation)))
}

#[test]
fn planted_gcds_and_factors_over_towers_are_found() {
    let mut chance = Random(6);
    for case in 0..CASES / 3 {
        let (tower, generators) = match case % 3 {
            0 => (tower("7"), &[4, 5][..]),
            1 => (tower("t"), &[3, 4, 5][..]),
            _ => (tower("t").below(1), &[1, 3, 4][..]),
        };
        let roots = [0, 1, 2].map(|k| tower.reduce(random(&mut chance, generators, 1, 2)) + read("a").pow(k));
        let [p, q, r] = roots.map(|root| read("x") - root);
        let product = tower.multiply(&p, &q);
        assert_eq!(tower.gcd_in(&tower.multiply(&product, &read("(a + 1)*x + 3")), &tower.multiply(&p, &r), 0), p);
        assert_eq!(tower.gcd_in(&product, &r, 0), Polynomial::one());
        let factors = tower.factors_in(&product, 0);
        assert!(factors.len() == 2 && factors.contains(&p) && factors.contains(&q));
        let (multiple, cofactor) = tower.rationalise(&q);
        assert!(!tower.holds_root(&multiple) && tower.multiply(&q, &cofactor) == multiple);
    }
    assert_eq!(tower("t").factors_in(&read("x^2 - a - t"), 0).len(), 2);
    assert_eq!(tower("t").factors_in(&read("x^2 - t"), 0).len(), 1);
}

#[test]
fn factors_over_a_number_field() {
    let (field, root) = Tower::new(4).root_of(&read("x^2 - 2"), 0);
    assert_eq!((field.root_of(&read("x^2 - 8"), 0).0, root), (field.clone(), read("a")));
    let f = field.reduce(read("(x^2 - 2*y^2)*(a*x*y + z^2 + 1)^2*(y - a)"));
    let mut factors = field.factors([(&f, 1)]);
    factors.sort();
    let mut wanted =
        [("x - a*y", 1), ("x + a*y", 1), ("2*x*y + a*z^2 + a", 2), ("y - a", 1)].map(|(f, e)| (read(f), e));
    wanted.sort();
    assert_eq!(factors, wanted);
}

#[test]
fn a_basis_is_that_of_the_ideal_and_not_of_its_generators() {
    let (mut chance, order) = (Random(7), Order::graded(3));
    for _ in 0..CASES {
        let [f, g, h, u, v] = [2, 2, 2, 1, 1].map(|degree| random(&mut chance, &[0, 1, 2], degree, 2));
        let basis = groebner::basis(&[f.clone(), g.clone(), h.clone()], &order);
        assert_eq!(groebner::basis(&[&f + &u * &g, &g + &v * &h, h.clone(), &u * &f], &order), basis);
        let basis = Basis::of(&order, basis.iter().map(|f| order.encode(f)));
        assert!(basis.reduce(order.encode(&(&u * &f + &v * &h))).is_zero());
    }
}

#[test]
fn elimination_intersection_and_syzygies() {
    let list = |texts: &[&str]| texts.iter().map(|text| read(text)).collect::<Vec<_>>();
    let (order, curve) = (Order::graded(3), list(&["x*z - y^2", "x^2*y - z^2", "x^3 - y*z"]));
    assert_eq!(groebner::eliminate(&list(&["x - t^3", "y - t^4", "z - t^5"]), 3..4), groebner::basis(&curve, &order));
    assert_eq!(groebner::intersection(&list(&["x", "y^2"]), &list(&["x + y", "z"])).len(), 4);
    // By Hilbert and Burch, the syzygies of three minors are the two rows of their matrix.
    let tagged = |(i, f): (usize, &Polynomial)| {
        [f.clone()].into_iter().chain((0..3).map(|j| i32::from(i == j).into())).collect()
    };
    let syzygies = groebner::vanishing_part(&curve.iter().enumerate().map(tagged).collect::<Vec<_>>(), 1, &order);
    let rows = [list(&["x^2", "y", "-z"]), list(&["z", "x", "-y"])];
    assert_eq!(syzygies, groebner::vanishing_part(&rows, 0, &order));
}
