//! Replacing a file whole.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

/// Replaces the file whole or not at all, even if the process or the machine stops. It keeps its permissions.
pub fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // A rename would replace a symbolic link, and not the file that it leads to.
    let mut file = AtomicWriteFile::open(target(path)?)?;
    file.write_all(bytes)?;
    file.commit()
}

/// Where `path` leads through symbolic links. Unlike with `fs::canonicalize`, no file need be there yet.
pub fn target(path: &Path) -> io::Result<PathBuf> {
    /// As many as Linux follows.
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..=MAX_LINKS {
        if !path.is_symlink() {
            return Ok(path);
        }
        let next = fs::read_link(&path)?;
        // A relative link starts from the folder that it stands in.
        path.pop();
        path.push(next);
    }
    Err(io::Error::other("its symbolic links form a loop"))
}
