//! The tests that go through the command line and the public API. They are one binary, so that it links once.

mod architecture;
mod bad_input;
mod cases;
mod certificates;
mod common;
mod conjugates;
mod docs;
mod effectivity;
mod family;
mod family_equations;
mod formats;
mod formulas;
mod fuzz;
mod limits;
mod output;
mod paper;
mod pastes;
mod pictures;
mod plane;
mod reading;
mod scripts;
mod surfaces;
mod sweep;
mod tables;
mod toric;
mod unloading;
