//! The bound on writing out what a feed says only once.

use crate::{Code, Invalid, Violation};

/// The bytes that resolved addresses and inherited values may still add. What an ordinary feed needs is free, so no
/// feed reaches the limit by its size alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Budget {
    limit: usize,
    spent: usize,
}

impl Default for Budget {
    /// The reader's default for `max_expansion`.
    fn default() -> Self {
        Budget::new(16 << 20)
    }
}

impl Budget {
    pub const PER_ADDRESS: usize = 256;
    const PER_ENTRY: usize = 2048;
    /// About what a person takes beside the text.
    pub const PERSON: usize = 128;

    pub fn new(limit: usize) -> Self {
        Budget { limit, spent: 0 }
    }

    /// For an address that its base makes longer by `growth` bytes.
    pub fn charge_address(&mut self, growth: usize) -> Result<(), Invalid> {
        self.charge(growth.saturating_sub(Self::PER_ADDRESS))
    }

    /// For `count` entries that each get a copy of `size` bytes.
    pub fn charge_entries(&mut self, size: usize, count: usize) -> Result<(), Invalid> {
        self.charge(size.saturating_sub(Self::PER_ENTRY).saturating_mul(count))
    }

    /// Fails once the limit is passed.
    pub fn charge(&mut self, bytes: usize) -> Result<(), Invalid> {
        self.spent = self.spent.saturating_add(bytes);
        self.check()
    }

    /// Fails if the limit is passed.
    pub fn check(&self) -> Result<(), Invalid> {
        if self.spent <= self.limit {
            return Ok(());
        }
        let message = format!(
            "a long base, or values that many entries inherit, would add more than the limit of {} bytes",
            self.limit
        );
        Err(Violation::new(Code::LIMIT, "the limit on expansion", message).into())
    }
}
