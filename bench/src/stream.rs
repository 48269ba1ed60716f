//! A feed larger than memory, through a filter.

use std::io::{self, Write};
use std::time::Instant;

use feed_xml::Writer;

use crate::Result;
use crate::generate::Shape;

/// Counts what is written to it.
struct Meter(usize);

impl Write for Meter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len();
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Reads a generated feed and writes every entry again, which is the most that a filter can keep.
pub fn filter(shape: Shape, size: usize) -> Result<()> {
    let (start, mut input, mut entries) = (Instant::now(), shape.reader(size), 0);
    let mut stream = feed_xml::stream(&mut input)?;
    let mut output = Writer::new().stream(Meter(0), stream.head())?;
    for entry in &mut stream {
        output.write(&entry?)?;
        entries += 1;
    }
    let (faults, Meter(written)) = (stream.finish()?.diagnostics().len(), output.finish()?);
    if faults > 0 || entries != input.entries {
        return Err(format!("{entries} of {} entries came through, with {faults} diagnostics", input.entries).into());
    }
    let (seconds, peak) = (start.elapsed().as_secs_f64(), peak_resident().unwrap_or("unknown".into()));
    let (read, written) = (size / 1_000_000, written / 1_000_000);
    println!(
        "  {shape:<8}{read} MB in, {written} MB out, {entries} entries, {seconds:.1} s, peak resident size {peak}"
    );
    Ok(())
}

/// Of the whole process so far. Only Linux tells.
fn peak_resident() -> Option<String> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    let kibibytes: f64 = line.split_whitespace().next()?.parse().ok()?;
    Some(format!("{:.1} MB", kibibytes * 1024.0 / 1e6))
}
