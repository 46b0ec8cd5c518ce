//! What the name of an output stands for: a file that may be replaced, or a stream that is only ever appended to.

use std::fs::{File, Metadata};
use std::io::Write;
use std::path::{Path, PathBuf};

use super::{Result, bad_input};

/// Links that are followed before they are taken to run in a circle.
const MOST_LINKS: usize = 40;

/// What the name of an output stands for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Destination {
    /// The name is `-`, or that of the file on which standard output is open.
    StandardOutput,
    /// The name is that of the file on which standard error is open.
    StandardError,
    /// A device, a pipe, or a descriptor that the shell opened. What it already holds is not ours to replace.
    Stream(PathBuf),
    /// A regular file, which need not exist yet. Links have been followed.
    File(PathBuf),
}

impl Destination {
    /// Looks at what is there now.
    pub fn of(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Ok(Self::StandardOutput);
        }
        if let Ok(metadata) = path.metadata() {
            if metadata.is_dir() {
                return Err(bad_input!("{}: this is a folder; name a file in it", path.display()));
            }
            if let Some(stream) = standard_stream(&metadata) {
                return Ok(stream);
            }
            if !metadata.is_file() {
                return Ok(Self::Stream(path.to_owned()));
            }
        }
        let mut target = path.to_owned();
        for _ in 0..MOST_LINKS {
            if is_descriptor(&target) {
                return Ok(Self::Stream(target));
            }
            match target.read_link() {
                Ok(next) => target = folder_of(&target).join(next),
                Err(_) => return Ok(Self::File(target)),
            }
        }
        Err(bad_input!("{}: its links run in a circle", path.display()))
    }

    /// The folder of a regular file, in which a replacement can be made and then renamed.
    pub fn folder(&self) -> Option<&Path> {
        if let Self::File(path) = self { Some(folder_of(path)) } else { None }
    }

    /// A writer that adds to the end.
    pub fn appender(&self) -> std::io::Result<Box<dyn Write>> {
        Ok(match self {
            Self::StandardOutput => Box::new(std::io::stdout()),
            Self::StandardError => Box::new(std::io::stderr()),
            Self::Stream(path) | Self::File(path) => Box::new(File::options().append(true).open(path)?),
        })
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Whether the path is `/dev/fd/3` or one of its other spellings.
fn is_descriptor(path: &Path) -> bool {
    let is_table =
        |folder: PathBuf| folder.ends_with("fd") && ["/proc", "/dev"].iter().any(|top| folder.starts_with(top));
    folder_of(path).canonicalize().is_ok_and(is_table)
}

/// The standard stream that is open on this very file, if one is.
#[cfg(unix)]
fn standard_stream(file: &Metadata) -> Option<Destination> {
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;
    let is_open_on_file = |stream: BorrowedFd| {
        let own = stream.try_clone_to_owned().and_then(|copy| File::from(copy).metadata());
        own.is_ok_and(|own| (own.dev(), own.ino()) == (file.dev(), file.ino()))
    };
    if is_open_on_file(std::io::stdout().as_fd()) {
        Some(Destination::StandardOutput)
    } else if is_open_on_file(std::io::stderr().as_fd()) {
        Some(Destination::StandardError)
    } else {
        None
    }
}

#[cfg(not(unix))]
fn standard_stream(_: &Metadata) -> Option<Destination> {
    None
}
