//! The state file of `feed poll`, which one run has at a time.
//!
//! The lock is on the file itself, since a lock file beside it would outlast a run that is killed.

use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Seek, Write};
use std::path::{Path, PathBuf};

use feed_xml::poll::Seen;
use fs4::{FileExt, TryLockError};
use same_file::Handle;

use crate::file;

/// A state file that is locked until this is dropped.
pub struct State {
    path: PathBuf,
    locked: Handle,
    /// The file was made only to be locked, and goes again unless it is saved.
    is_placeholder: bool,
}

impl State {
    /// Waits until no other run has the file, and calls `on_wait` first if one does.
    pub fn lock(path: &Path, on_wait: impl FnOnce()) -> io::Result<Self> {
        let path = file::target(path)?;
        let mut on_wait = Some(on_wait);
        loop {
            let is_made = !path.try_exists()? && make_placeholder(&path)?;
            // NFS locks only a file that is open for writing.
            let file = match File::options().read(true).write(true).open(&path) {
                // Another run has just removed its placeholder. If the name is still taken, as `link/` is by a link
                // that leads nowhere, another try would end the same way.
                Err(error) if error.kind() == ErrorKind::NotFound && !path.components().as_path().is_symlink() => {
                    continue;
                }
                opened => opened?,
            };
            match FileExt::try_lock(&file) {
                Ok(()) => {}
                Err(TryLockError::Error(error)) => return Err(error),
                Err(TryLockError::WouldBlock) => {
                    if let Some(on_wait) = on_wait.take() {
                        on_wait();
                    }
                    FileExt::lock(&file)?;
                }
            }
            let locked = Handle::from_file(file)?;
            // The run before this one may have replaced or removed the file that is now locked.
            if Handle::from_path(&path).is_ok_and(|current| current == locked) {
                let mut state = State { path, locked, is_placeholder: false };
                // A faster run may have saved over the placeholder before it was opened here.
                state.is_placeholder = is_made && state.load()? == Seen::new();
                return Ok(state);
            }
        }
    }

    pub fn load(&self) -> io::Result<Seen> {
        let mut file = self.locked.as_file();
        file.rewind()?;
        serde_json::from_reader(BufReader::new(file)).map_err(|error| {
            if error.is_io() {
                return error.into();
            }
            let advice = "it is left as it is; without it, every entry would be new";
            io::Error::other(format!("it is damaged, or is not from `feed poll` ({error}); {advice}"))
        })
    }

    /// Keeps the file, as it is unless there is a `new` state.
    pub fn commit(mut self, new: Option<&Seen>) -> io::Result<()> {
        if let Some(seen) = new {
            file::replace(&self.path, &stored(seen)?)?;
        }
        self.is_placeholder = false;
        Ok(())
    }
}

impl Drop for State {
    fn drop(&mut self) {
        if self.is_placeholder {
            // If it stays, it means what no file means.
            let _ = fs::remove_file(&self.path);
        }
    }
}

/// Puts a state that has seen nothing at `path`, whole. False if another run was faster.
fn make_placeholder(path: &Path) -> io::Result<bool> {
    let folder = path.parent().unwrap_or(path);
    // tempfile's own way to create a file would keep it from other users, whatever the umask says.
    let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
    file.write_all(&stored(&Seen::new())?)?;
    file.as_file().sync_all()?;
    match file.persist_noclobber(path) {
        Ok(_) => Ok(true),
        Err(failure) if failure.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(failure) => Err(failure.error),
    }
}

fn stored(seen: &Seen) -> io::Result<Vec<u8>> {
    let mut bytes = serde_json::to_vec(seen)?;
    bytes.push(b'\n');
    Ok(bytes)
}
