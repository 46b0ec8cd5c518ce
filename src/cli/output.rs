//! Where a command writes. A file appears whole or not at all, and a stream is only ever appended to.

use std::fs::{File, Metadata};
use std::io::{BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::console::Console;
use super::wording::Blame;
use crate::{Destination, Result};

/// A file is written in pieces of this size.
const BUFFER: usize = 1 << 16;

pub fn is_dash(path: &Path) -> bool {
    path == Path::new("-")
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
        let file = match (&destination, destination.folder()) {
            (Destination::File(target), Some(folder)) => {
                let create = |name: &Path| File::options().read(true).write(true).create_new(true).open(name);
                let file = builder.make_in(folder, create).blame(path.display())?;
                if let Ok(old) = target.metadata() {
                    inherit(file.as_file(), &old).blame(path.display())?;
                }
                file
            }
            _ => builder.tempfile().blame(std::env::temp_dir().display())?,
        };
        Ok(Self { name: path.to_owned(), destination, writer: BufWriter::with_capacity(BUFFER, file) })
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
        deliver().blame(self.name.display())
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
    draft.writer.write_all(bytes).blame(path.display())?;
    draft.commit()
}
