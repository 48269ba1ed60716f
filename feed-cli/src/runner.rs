//! Keeping what the runner of GitHub Actions would obey out of messages.
//!
//! It reads both standard streams, and takes for a command `##[` anywhere in a line, and `::` at the start of one.

use std::io::{self, Write};

/// One line, or the start of one, with a backslash in whatever would begin a command.
pub fn disarmed(line: &str) -> String {
    let line = line.replace("##[", r"#\#[");
    // The runner passes over indentation, such as that of the feeds that a page announces.
    if line.trim_start().starts_with("::") { line.replacen("::", r":\:", 1) } else { line }
}

/// Disarms each line, however many writes it is made of. A line is passed on when it has ended.
pub struct Disarming<W> {
    out: W,
    line: Vec<u8>,
}

impl<W> Disarming<W> {
    pub fn new(out: W) -> Self {
        Disarming { out, line: Vec::new() }
    }
}

impl<W: Write> Write for Disarming<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for piece in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(piece);
            if piece.ends_with(b"\n") {
                let line = disarmed(&String::from_utf8_lossy(&self.line));
                self.line.clear();
                self.out.write_all(line.as_bytes())?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

#[test]
fn a_command_is_found_across_writes() {
    let mut stream = Disarming::new(Vec::new());
    for byte in "é ###[a]\n\u{a0} :::b::\n[::1]\n".bytes() {
        stream.write_all(&[byte]).unwrap();
    }
    assert_eq!(String::from_utf8(stream.out).unwrap(), "é ##\\#[a]\n\u{a0} :\\::b::\n[::1]\n");
}
