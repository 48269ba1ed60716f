//! Values made from a string of bytes, as a proptest strategy.
//!
//! Rules that span fields are easier to keep in plain code than in combinators, and a fuzzer can supply the bytes too.

use std::fmt::Debug;
use std::ops::Range;

use proptest::prelude::Rng;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

/// A source of choices. Past the end of its bytes each choice is the simplest, so making a value always ends.
pub(super) struct Dice<'a> {
    bytes: &'a [u8],
    used: usize,
    /// The ways to leave out a part of the value, the larger parts last.
    cuts: Vec<Cut>,
    /// The ways to make the simplest choice in the place of another.
    resets: Vec<Cut>,
}

/// The bytes that chose a part, and those that choose its absence or its simplest form.
type Cut = (Range<usize>, &'static [u8]);

impl<'a> Dice<'a> {
    pub fn new(bytes: &'a [u8]) -> Self {
        Dice { bytes, used: 0, cuts: Vec::new(), resets: Vec::new() }
    }

    pub fn byte(&mut self) -> u8 {
        self.bytes.get(self.used).inspect(|_| self.used += 1).copied().unwrap_or(0)
    }

    pub fn below(&mut self, bound: u64) -> u64 {
        let bytes = (bound - 1).max(1).ilog2() / 8 + 1;
        let start = self.used;
        let choice = (0..bytes).fold(0, |number, _| number << 8 | u64::from(self.byte())) % bound;
        if choice > 0 {
            self.resets.push((start..self.used, &[0; 8][..self.used - start]));
        }
        choice
    }

    pub fn flip(&mut self) -> bool {
        self.maybe(|_| ()).is_some()
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len() as u64) as usize]
    }

    /// A value, half of the time.
    pub fn maybe<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.sometimes(50, make)
    }

    pub fn sometimes<T>(&mut self, percent: u16, make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        self.part(percent, &[0], make)
    }

    /// A list of one value on average.
    pub fn some<T>(&mut self, make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        self.list(50, make)
    }

    /// A list that goes on with this chance after each value.
    pub fn list<T>(&mut self, percent: u16, mut make: impl FnMut(&mut Self) -> T) -> Vec<T> {
        std::iter::from_fn(|| self.part(percent, &[], &mut make)).collect()
    }

    fn chance(&mut self, percent: u16) -> bool {
        u16::from(!self.byte()) * 100 < percent * 255
    }

    fn part<T>(&mut self, percent: u16, absent: &'static [u8], make: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let start = self.used;
        let value = self.chance(percent).then(|| make(self))?;
        self.cuts.push((start..self.used, absent));
        Some(value)
    }
}

/// The strategy that gives this function random bytes.
#[derive(Clone, Debug)]
pub struct Rolled<T>(pub(super) fn(&mut Dice) -> T);

impl<T> Rolled<T> {
    /// The value that `bytes` choose.
    pub fn chosen_by(&self, bytes: &[u8]) -> T {
        self.0(&mut Dice::new(bytes))
    }
}

impl<T: Debug> Strategy for Rolled<T> {
    type Tree = Shrinking<T>;
    type Value = T;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        // Most values need few bytes, so a larger supply is drawn only for one that runs out.
        let mut bytes = Vec::new();
        for size in [64, 1 << 10, 1 << 14] {
            let drawn = bytes.len();
            bytes.resize(size, 0);
            runner.rng().fill_bytes(&mut bytes[drawn..]);
            let mut dice = Dice::new(&bytes);
            self.0(&mut dice);
            if dice.used < size {
                bytes.truncate(dice.used);
                break;
            }
        }
        Ok(Shrinking {
            make: self.0,
            failing: Vec::new(),
            current: bytes,
            cuts: Vec::new(),
            needed: 0,
            has_shrunk: false,
        })
    }
}

/// Tries to leave out each part of a failing value in turn, and then to reset each choice.
///
/// One step may allow another, as when an entry needs no author once its feed has one, so the round repeats until it
/// changes nothing. Each step makes the bytes fewer or smaller, so that comes.
#[derive(Debug)]
pub struct Shrinking<T> {
    make: fn(&mut Dice) -> T,
    failing: Vec<u8>,
    current: Vec<u8>,
    /// The cuts of `failing`, of which the last `needed` were tried in vain.
    cuts: Vec<Cut>,
    needed: usize,
    has_shrunk: bool,
}

impl<T> Shrinking<T> {
    fn try_next(&mut self) -> bool {
        self.current.clone_from(&self.failing);
        if self.needed >= self.cuts.len() && std::mem::take(&mut self.has_shrunk) {
            self.needed = 0;
        }
        let Some((range, absent)) = self.cuts.iter().rev().nth(self.needed) else { return false };
        self.current.splice(range.clone(), absent.iter().copied());
        true
    }
}

impl<T: Debug> ValueTree for Shrinking<T> {
    type Value = T;

    fn current(&self) -> T {
        (self.make)(&mut Dice::new(&self.current))
    }

    fn simplify(&mut self) -> bool {
        self.has_shrunk |= self.failing != self.current;
        self.failing.clone_from(&self.current);
        let mut dice = Dice::new(&self.failing);
        (self.make)(&mut dice);
        self.cuts = dice.resets.into_iter().rev().chain(dice.cuts).collect();
        self.try_next()
    }

    fn complicate(&mut self) -> bool {
        let was_trying = self.needed < self.cuts.len();
        self.needed += 1;
        self.try_next();
        was_trying
    }
}
