//! Allocations and peak heap of a read. It is a program of its own so that no timed run pays for the counting.

use std::alloc::System;
use std::path::PathBuf;

use feed_bench::Result;
use feed_bench::feeds::{self, Feed};
use feed_bench::generate::Shape;
use feed_bench::tasks::READ;
use peakmem_alloc::{PeakMemAlloc, PeakMemAllocTrait};
use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static HEAP: PeakMemAlloc<&StatsAlloc<System>> = PeakMemAlloc::new(&INSTRUMENTED_SYSTEM);

fn main() -> Result<()> {
    let folder = std::env::args_os().nth(1).map(PathBuf::from);
    report("heap", &feeds::load(folder.as_deref())?);
    for shape in Shape::ALL {
        report(&format!("heap on 100 MB of {shape}"), &[Feed::new(shape.to_string(), shape.bytes(100_000_000))?]);
    }
    Ok(())
}

/// Prints sums over the feeds. A reallocation counts as an allocation, and as growth in place.
fn report(title: &str, feeds: &[Feed]) {
    for heat in READ.heats(feeds, false) {
        let size = heat.feeds.iter().map(|(feed, _)| feed.bytes.len()).sum::<usize>() as f64;
        println!("\n{title}, {}: {} of {} feeds", heat.kind.name(), heat.feeds.len(), heat.candidates);
        println!("  {:<17}{:>16}{:>13}{:>16}", "", "allocations/kB", "peak/size", "with the input");
        for (index, contender) in heat.contenders.iter().enumerate() {
            let (mut allocations, mut peak) = (0, 0);
            for job in heat.feeds.iter().filter_map(|(_, jobs)| jobs[index].as_ref()) {
                let region = Region::new(&INSTRUMENTED_SYSTEM);
                HEAP.reset_peak_memory();
                job();
                peak += HEAP.get_peak_memory();
                allocations += region.change().allocations + region.change().reallocations;
            }
            let (allocations, peak) = (allocations as f64 / size * 1e3, peak as f64 / size);
            println!("  {:<17}{allocations:>16.1}{peak:>13.2}{:>16.2}", contender.name, peak + 1.0);
        }
    }
}
