//! Integer vectors.

use super::Int;

#[inline(always)]
pub fn dot(a: &[Int], b: &[Int]) -> Int {
    Int::sum_of_products(a.iter().zip(b))
}

/// `target += factor * source`.
#[inline]
pub fn add_multiple(target: &mut [Int], factor: &Int, source: &[Int]) {
    for (x, y) in target.iter_mut().zip(source) {
        x.add_product(factor, y);
    }
}

/// `Σ coefficients[j] * vectors[j]`, in the given dimension.
pub fn combination(dimension: usize, coefficients: &[Int], vectors: &[Vec<Int>]) -> Vec<Int> {
    let mut sum = zeros(dimension);
    for (coefficient, vector) in coefficients.iter().zip(vectors).filter(|(c, _)| !c.is_zero()) {
        add_multiple(&mut sum, coefficient, vector);
    }
    sum
}

pub fn zeros(dimension: usize) -> Vec<Int> {
    vec![Int::ZERO; dimension]
}

pub fn unit(dimension: usize, index: usize) -> Vec<Int> {
    let mut vector = zeros(dimension);
    vector[index] = Int::ONE;
    vector
}

pub fn is_zero(vector: &[Int]) -> bool {
    vector.iter().all(Int::is_zero)
}

pub fn negated(vector: &[Int]) -> Vec<Int> {
    vector.iter().map(|x| -x).collect()
}

pub fn difference(a: &[Int], b: &[Int]) -> Vec<Int> {
    a.iter().zip(b).map(|(x, y)| x - y).collect()
}

/// The greatest common divisor of the entries.
pub fn content(vector: &[Int]) -> Int {
    let mut gcd = Int::ZERO;
    for x in vector {
        gcd = gcd.gcd(x);
        if gcd.is_one() {
            break;
        }
    }
    gcd
}

/// The shortest integer vector in the same direction.
pub fn primitive(mut vector: Vec<Int>) -> Vec<Int> {
    let gcd = content(&vector);
    if gcd > Int::ONE {
        for x in &mut vector {
            *x /= &gcd;
        }
    }
    vector
}

/// The rows of the matrix with these columns.
pub fn transposed(dimension: usize, columns: &[Vec<Int>]) -> Vec<Vec<Int>> {
    (0..dimension).map(|i| columns.iter().map(|column| column[i].clone()).collect()).collect()
}
