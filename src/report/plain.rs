//! The jumping numbers alone, on one line.

use super::Listing;
use super::csv::write_rational;
use crate::jumping::Supercandidate;
use crate::model::Verdict;
use crate::singularity::Summary;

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
