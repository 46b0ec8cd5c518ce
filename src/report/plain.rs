//! The jumping numbers alone, on one line.

use super::Listing;
use super::csv::write_rational;
use crate::engine::Summary;
use crate::lattice::model::Verdict;
use crate::lattice::unloading::Supercandidate;

#[derive(Default)]
pub(super) struct Plain {
    started: bool,
}

impl Listing for Plain {
    fn entry(&mut self, out: &mut String, entry: &Supercandidate) {
        if entry.verdict == Verdict::Jumps {
            *out += if self.started { ", " } else { "" };
            write_rational(out, &entry.value);
            self.started = true;
        }
    }

    fn finish(&mut self, out: &mut String, _: &Summary) {
        out.push('\n');
    }
}
