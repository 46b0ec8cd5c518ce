//! The module `jumpnum._native`. It passes plain values, and the Python package gives them their classes.

mod call;
mod family;
mod singularity;
mod values;
mod wording;

use std::ffi::OsString;

use jumpnum::{DivisorClass, EffectiveMonoid, Limits};
use num_bigint::BigInt;
use pyo3::prelude::*;
use pyo3::types::PyDict;

use call::{compute, guarded};
use values::{Effective, fraction, fractions, named};

/// Whether a class is a sum of the generators.
#[pyfunction]
fn effective(
    py: Python,
    generators: Vec<Vec<BigInt>>,
    coordinates: Vec<BigInt>,
    strategy: &str,
    time_limit: Option<f64>,
) -> PyResult<Effective> {
    let generators: Vec<DivisorClass> = generators.into_iter().map(DivisorClass::from_iter).collect();
    let strategy = named("strategy", strategy, jumpnum::Strategy::ALL, jumpnum::Strategy::name)?;
    compute(py, time_limit, || {
        let verdict = EffectiveMonoid::new(&generators, strategy)?.decide(&DivisorClass::from_iter(coordinates))?;
        Ok(values::effective(&verdict, &generators))
    })
}

/// What a certificate proves.
#[pyfunction]
fn verify<'py>(py: Python<'py>, text: &str, time_limit: Option<f64>) -> PyResult<Bound<'py, PyDict>> {
    let verified = compute(py, time_limit, || jumpnum::verify(text, &Limits::default()))?;
    let fields = PyDict::new(py);
    fields.set_item("title", &verified.title)?;
    fields.set_item("equations", &verified.equations)?;
    fields.set_item("up_to", fraction(py, &verified.up_to)?)?;
    fields.set_item("jumping_numbers", fractions(py, &verified.jumping_numbers)?)?;
    fields.set_item("refuted", fractions(py, &verified.refuted)?)?;
    fields.set_item("undecided", fractions(py, &verified.undecided)?)?;
    Ok(fields)
}

#[pyfunction]
fn examples() -> Vec<(&'static str, &'static str)> {
    jumpnum::examples().to_vec()
}

#[pyfunction]
fn latex_formula(text: &str) -> PyResult<String> {
    guarded(|| jumpnum::latex_formula(text))
}

/// The `jumpnum` command, and its exit code.
#[pyfunction]
fn command_line(py: Python, arguments: Vec<OsString>) -> PyResult<u8> {
    guarded(|| py.detach(|| jumpnum::run_command_line_on(arguments)))
}

#[pymodule]
fn _native(module: &Bound<PyModule>) -> PyResult<()> {
    module.add("VERSION", env!("CARGO_PKG_VERSION"))?;
    module.add_class::<family::Family>()?;
    module.add_class::<singularity::Singularity>()?;
    module.add_class::<values::Plot>()?;
    module.add_function(wrap_pyfunction!(command_line, module)?)?;
    module.add_function(wrap_pyfunction!(effective, module)?)?;
    module.add_function(wrap_pyfunction!(examples, module)?)?;
    module.add_function(wrap_pyfunction!(latex_formula, module)?)?;
    module.add_function(wrap_pyfunction!(verify, module)?)
}
