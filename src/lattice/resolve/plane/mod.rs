//! Dimension two: equations, branches, clusters and graphs of rational surface singularities.

mod branch;
mod centres;
mod cluster;
mod cluster_file;
mod equation;
mod graph;

pub use branch::{from_characteristic, from_semigroup};
pub(super) use centres::{PlaneCentres, repeated_roots};
pub use cluster_file::ClusterFile;
pub use equation::resolve;
pub use graph::GraphFile;
