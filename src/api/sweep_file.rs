//! Opens a sweep's file, afresh or where an earlier run stopped.

use std::fs::File;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use crate::base::destination::Destination;
use crate::base::{Context, Remedy, Result, bad_input};
use crate::report::Format;
use crate::report::sweep::{Layout, RESAVED, Tally};
use crate::sweep::Grid;

/// What becomes of a file that is not empty.
#[derive(Clone, Copy, PartialEq)]
pub enum Existing {
    Refused,
    Replaced,
}

/// Opens the file for appending, and keeps a second sweep from writing to it at the same time.
fn open(path: &Path) -> Result<File> {
    let file = File::options().read(true).append(true).create(true).open(path).at(path.display())?;
    // Some cluster file systems have no locks. That is no reason to refuse.
    if matches!(file.try_lock(), Err(std::fs::TryLockError::WouldBlock)) {
        return Err(bad_input!("{}: another sweep is writing to this file", path.display()));
    }
    Ok(file)
}

pub fn create(path: &Path, layout: &Layout, existing: Existing) -> Result<Box<dyn Write>> {
    let mut out = match Destination::of(path)? {
        Destination::File(_) => Box::new(emptied(path, existing)?),
        stream => stream.appender().at(path.display())?,
    };
    out.write_all(layout.header().as_bytes()).at(path.display())?;
    Ok(out)
}

fn emptied(path: &Path, existing: Existing) -> Result<File> {
    let file = open(path)?;
    if file.metadata().at(path.display())?.len() > 0 {
        if existing == Existing::Refused {
            return Err(bad_input!("{} exists", path.display()).with_remedy(Remedy::ResumeOrOverwrite));
        }
        file.set_len(0).at(path.display())?;
    }
    Ok(file)
}

/// Checks the whole lines against the sweep, cuts off a last line that is torn, and returns how many values are done.
/// A file that is refused stays as it is.
pub fn resume(path: &Path, layout: &Layout, grid: &Grid, mut count: impl FnMut(Tally)) -> Result<(File, u64)> {
    if !matches!(Destination::of(path)?, Destination::File(_)) {
        return Err(bad_input!("{}: only a regular file can be resumed", path.display()));
    }
    let mut file = open(path)?;
    let header = layout.header();
    let mut reader = BufReader::new(&file);
    let mut raw = Vec::new();
    let mut kept = 0;
    let mut done = 0;
    for number in 1.. {
        let place = || format!("{}, line {number}: cannot resume", path.display());
        raw.clear();
        let length = reader.read_until(b'\n', &mut raw).at(path.display())?;
        let line = raw.strip_prefix(b"\xef\xbb\xbf").unwrap_or(&raw).trim_ascii_end();
        let is_header = kept == 0 && !header.is_empty();
        if !raw.ends_with(b"\n") {
            check_torn(line, layout, is_header, grid, done).at(place())?;
            break;
        }
        if is_header && line != header.trim_end().as_bytes() {
            return Err(bad_input!("{}: this is not the header of this sweep{RESAVED}", place()));
        } else if !is_header && !line.is_empty() {
            if done == grid.len() {
                return Err(bad_input!("{}: the file holds more values than this sweep has", place()));
            }
            count(layout.read(line, &grid.settings(done)).at(place())?);
            done += 1;
        }
        kept += length as u64;
    }
    file.set_len(kept).at(path.display())?;
    file.write_all(if kept == 0 { header.as_bytes() } else { b"" }).at(path.display())?;
    Ok((file, done))
}

/// Only the beginning of what this sweep would have written next may be thrown away.
fn check_torn(line: &[u8], layout: &Layout, is_header: bool, grid: &Grid, done: u64) -> Result<()> {
    // A crash of the machine can leave zeros in place of the last bytes.
    let zeros = line.iter().rev().take_while(|&&byte| byte == 0).count();
    let line = &line[..line.len() - zeros];
    let expected = match layout.format {
        _ if is_header => layout.header(),
        _ if done == grid.len() && !line.is_empty() => {
            return Err(bad_input!("the file holds more than this sweep has"));
        }
        _ if line.is_empty() => return Ok(()),
        Format::Csv => grid.settings(done).iter().map(|(_, value)| format!("{value},")).collect(),
        _ => format!("{{\"format\":\"{}\",\"parameters\":", layout.columns.version()),
    };
    let stamp = line.windows(layout.stamp.len()).find(|window| window.starts_with(b"jumpnum-sweep/"));
    if stamp.is_some_and(|stamp| stamp != layout.stamp.as_bytes()) {
        return Err(bad_input!("the file was made from another input, or with other options"));
    }
    let length = line.len().min(expected.len());
    if line[..length] == expected.as_bytes()[..length] && !line.contains(&b'\r') {
        Ok(())
    } else {
        Err(bad_input!("this is not a line of this sweep{RESAVED}"))
    }
}
