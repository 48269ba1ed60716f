//! The state file of `feed poll`, which one run has at a time.
//!
//! The lock is on the file itself, since a lock file beside it would outlast a run that is killed.

use std::fs::{self, File};
use std::io::{self, BufReader, ErrorKind, Read, Seek, Write};
use std::path::{Path, PathBuf};

use feed_xml::Iri;
use feed_xml::http::Poller;
use feed_xml::poll::Seen;
use fs4::{FileExt, TryLockError};
use same_file::Handle;
use serde_core::Deserialize;
use serde_core::de::Error;

use crate::file;

/// What a state file holds.
#[derive(Clone, PartialEq)]
pub enum Memory {
    /// Of a file or of standard input.
    Seen(Seen),
    /// Of a URL.
    Poller(Box<Poller>),
}

impl Memory {
    pub fn into_seen(self) -> Seen {
        match self {
            Memory::Seen(seen) => seen,
            Memory::Poller(poller) => poller.seen().clone(),
        }
    }

    /// The poller for `address`. What another server said of its feed does not hold there, but what was seen does.
    pub fn into_poller(self, address: Iri) -> Poller {
        match self {
            Memory::Poller(poller) if *poller.address() == address => *poller,
            other => Poller::new(address).with_seen(other.into_seen()),
        }
    }

    fn read(file: impl Read) -> serde_json::Result<Self> {
        let stored: serde_json::Value = serde_json::from_reader(file)?;
        match (Seen::deserialize(&stored), Poller::deserialize(&stored)) {
            (Ok(seen), _) => Ok(Memory::Seen(seen)),
            (_, Ok(poller)) => Ok(Memory::Poller(Box::new(poller))),
            (Err(as_seen), Err(as_poller)) => Err(Error::custom(format!("{as_seen}, and {as_poller}"))),
        }
    }

    fn to_bytes(&self) -> io::Result<Vec<u8>> {
        let mut bytes = match self {
            Memory::Seen(seen) => serde_json::to_vec(seen)?,
            Memory::Poller(poller) => serde_json::to_vec(poller)?,
        };
        bytes.push(b'\n');
        Ok(bytes)
    }
}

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
                state.is_placeholder = is_made && state.load()? == Memory::Seen(Seen::new());
                return Ok(state);
            }
        }
    }

    pub fn load(&self) -> io::Result<Memory> {
        let mut file = self.locked.as_file();
        file.rewind()?;
        Memory::read(BufReader::new(file)).map_err(|error| {
            if error.is_io() {
                return error.into();
            }
            let advice = "it is left as it is; without it, every entry would be new";
            io::Error::other(format!("it is damaged, or is not from `feed poll` ({error}); {advice}"))
        })
    }

    /// Keeps the file, as it is unless there is a `new` state.
    pub fn commit(mut self, new: Option<&Memory>) -> io::Result<()> {
        if let Some(memory) = new {
            file::replace(&self.path, &memory.to_bytes()?)?;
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
    file.write_all(&Memory::Seen(Seen::new()).to_bytes()?)?;
    file.as_file().sync_all()?;
    match file.persist_noclobber(path) {
        Ok(_) => Ok(true),
        Err(failure) if failure.error.kind() == ErrorKind::AlreadyExists => Ok(false),
        Err(failure) => Err(failure.error),
    }
}
