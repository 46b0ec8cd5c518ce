//! Where a command writes. A file appears whole or not at all, and a stream is only ever appended to.

use std::fs::{File, Metadata};
use std::io::{BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::console::{CHUNK, Console};
use crate::base::{Context, Result, bad_input};

/// Links that are followed before they are taken to run in a circle.
const MOST_LINKS: usize = 40;

/// What the name after `-o` or `--certificate` stands for.
pub enum Destination {
    StandardOutput,
    StandardError,
    /// A device, a pipe, or a descriptor that the shell opened. What it already holds is not ours to replace.
    Stream(PathBuf),
    /// A regular file, which need not exist yet. Links have been followed.
    File(PathBuf),
}

impl Destination {
    pub fn of(path: &Path) -> Result<Self> {
        if is_dash(path) {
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

    /// A writer that adds to the end.
    pub fn appender(&self) -> std::io::Result<Box<dyn Write>> {
        Ok(match self {
            Self::StandardOutput => Box::new(std::io::stdout()),
            Self::StandardError => Box::new(std::io::stderr()),
            Self::Stream(path) | Self::File(path) => Box::new(File::options().append(true).open(path)?),
        })
    }
}

pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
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

/// A document that is written under a temporary name, and reaches its destination only when it is whole.
pub struct Draft {
    name: PathBuf,
    destination: Destination,
    pub writer: BufWriter<NamedTempFile>,
}

impl Draft {
    pub fn create(path: &Path) -> Result<Self> {
        let destination = Destination::of(path)?;
        let mut builder = tempfile::Builder::new();
        builder.prefix(".jumpnum-");
        let file = match &destination {
            Destination::File(target) => {
                let create = |name: &Path| File::options().read(true).write(true).create_new(true).open(name);
                let file = builder.make_in(folder_of(target), create).at(path.display())?;
                if let Ok(old) = target.metadata() {
                    inherit(file.as_file(), &old).at(path.display())?;
                }
                file
            }
            _ => builder.tempfile().at(std::env::temp_dir().display())?,
        };
        Ok(Self { name: path.to_owned(), destination, writer: BufWriter::with_capacity(CHUNK, file) })
    }

    pub fn commit(self) -> Result<()> {
        let deliver = || -> std::io::Result<()> {
            let mut file = self.writer.into_inner()?;
            if let Destination::File(target) = &self.destination {
                file.as_file().sync_all()?;
                return file.persist(target).map(drop).map_err(|error| error.error);
            }
            file.rewind()?;
            let mut stream = self.destination.appender()?;
            std::io::copy(&mut file, &mut stream)?;
            stream.flush()
        };
        deliver().at(self.name.display())
    }
}

/// Gives a new file the mode of the one that it replaces, and its owner where that is allowed.
fn inherit(file: &File, old: &Metadata) -> std::io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        fchown(file, Some(old.uid()), Some(old.gid())).or_else(|_| fchown(file, None, Some(old.gid()))).ok();
    }
    file.set_permissions(old.permissions())
}

/// Writes a whole text to a file, or to standard output.
pub fn save(text: &str, path: Option<&Path>, console: &Console) -> Result<()> {
    let Some(path) = path.filter(|path| !is_dash(path)) else { return console.print(text) };
    save_bytes(text.as_bytes(), path)
}

pub fn save_bytes(bytes: &[u8], path: &Path) -> Result<()> {
    let mut draft = Draft::create(path)?;
    draft.writer.write_all(bytes).at(path.display())?;
    draft.commit()
}
