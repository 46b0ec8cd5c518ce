//! `jumpnum-cluster/1`: a weighted cluster, by its proximity matrix.

use schemars::JsonSchema;
use serde::Deserialize;

use super::cluster::{Point, cluster_model};
use crate::algebra::Kind;
use crate::base::{Context, Limit, Limits, Result, bad_input};
use crate::exact::Int;
use crate::lattice::model::LogResolution;

/// Infinitely near points of a smooth surface, with multiplicities.
#[derive(Clone, Debug, Default, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a cluster")]
pub struct ClusterFile {
    /// Where an editor finds the schema.
    #[serde(rename = "$schema", default)]
    _schema: Option<String>,
    #[serde(rename = "format")]
    #[schemars(extend("const" = "jumpnum-cluster/1"))]
    _format: String,
    #[serde(default)]
    pub title: Option<String>,
    /// "ideal", the default, for the cluster's complete ideal; "divisor" for a general curve through the cluster.
    #[serde(default)]
    kind: Option<Kind>,
    /// 1 on the diagonal, and -1 in row i and column j if point i is proximate to point j. Its transpose also does.
    proximity_matrix: Vec<Vec<Int>>,
    multiplicities: Vec<Int>,
}

impl ClusterFile {
    pub fn new(proximity_matrix: Vec<Vec<Int>>, multiplicities: Vec<Int>) -> Self {
        Self { proximity_matrix, multiplicities, ..Self::default() }
    }

    pub fn model(&self, limits: &Limits) -> Result<LogResolution> {
        let matrix = &self.proximity_matrix;
        let size = self.multiplicities.len();
        limits.check(Limit::Components, size, "points")?;
        if size == 0 || matrix.len() != size || matrix.iter().any(|row| row.len() != size) {
            return Err(bad_input!(
                "proximity_matrix: it must be square, with a row for each of the {size} multiplicities"
            ));
        }
        let transposed = size > 1 && !matrix[0][1].is_zero();
        let mut points = Vec::new();
        let mut excesses = self.multiplicities.clone();
        for (i, multiplicity) in self.multiplicities.iter().enumerate() {
            let row: Vec<&Int> = (0..size).map(|j| if transposed { &matrix[j][i] } else { &matrix[i][j] }).collect();
            let proximate = proximate_points(&row, i).at(format_args!("proximity_matrix, point {}", i + 1))?;
            for &j in proximate.iter() {
                excesses[j] -= multiplicity;
            }
            points.push(Point { proximate, copies: Int::ONE, orders: vec![multiplicity.clone()] });
        }
        if let Some(i) = excesses.iter().rposition(Int::is_negative) {
            return Err(bad_input!(
                "multiplicities: the proximity inequality fails at point {}: its multiplicity is below the sum over the points proximate to it",
                i + 1
            ));
        }
        match self.kind.unwrap_or(Kind::Ideal) {
            Kind::Ideal => cluster_model(&points, &[], Kind::Ideal),
            Kind::Divisor => cluster_model(&points, &[Int::ONE], Kind::Divisor),
        }
    }
}

fn proximate_points(row: &[&Int], own: usize) -> Result<Vec<usize>> {
    let allowed = |(j, entry): (usize, &&Int)| {
        if j == own { entry.is_one() } else { entry.is_zero() || (j < own && **entry == Int::new(-1)) }
    };
    if !row.iter().enumerate().all(allowed) {
        return Err(bad_input!("the matrix has 1 on the diagonal, 0 or -1 on one side of it, and 0 on the other"));
    }
    let points: Vec<usize> = (0..own).filter(|&j| !row[j].is_zero()).collect();
    if own > 0 && !(1..=2).contains(&points.len()) {
        return Err(bad_input!("it must be proximate to one or two earlier points"));
    }
    Ok(points)
}
