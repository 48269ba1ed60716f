//! Timing a heat, and its table.

use std::time::Instant;

use rustix::time::{ClockId, clock_gettime};

use crate::tasks::{Heat, Job, Task};

/// The seconds that each contender took on each feed.
type Times = Vec<Vec<Option<f64>>>;

/// The wall clock is the finer one, but on a busy machine it would count a long job's waits for the processor.
fn time(job: &Job) -> f64 {
    let processor = || {
        let now = clock_gettime(ClockId::ThreadCPUTime);
        now.tv_sec as f64 + now.tv_nsec as f64 / 1e9
    };
    let (used, start) = (processor(), Instant::now());
    job();
    start.elapsed().as_secs_f64().min(processor() - used)
}

/// Takes the least time over all rounds. A round visits every feed and contender, so a busy spell hits all alike.
fn measure(heat: &Heat, rounds: usize) -> Times {
    let mut times: Times = vec![vec![None; heat.contenders.len()]; heat.feeds.len()];
    for _ in 0..rounds {
        for ((_, jobs), times) in heat.feeds.iter().zip(&mut times) {
            for (job, least) in jobs.iter().zip(times) {
                let Some(job) = job else { continue };
                // The allocator puts off work, so the timed run follows one of its own kind.
                job();
                *least = Some(time(job).min(least.unwrap_or(f64::MAX)));
            }
        }
    }
    times
}

/// Prints a row for each contender. Its ratios say how many times as fast as it we are.
pub fn report(task: &Task, heat: &Heat, rounds: usize, shows_files: bool) {
    let times = measure(heat, rounds);
    println!("\n{}, {}: {} of {} feeds", task.name, heat.kind.name(), heat.feeds.len(), heat.candidates);
    println!("  {:<17}{:>6}{:>8}{:>8}{:>8}", "", "feeds", "MB/s", "ratio", "worst");
    for (index, contender) in heat.contenders.iter().enumerate() {
        let rows = heat.feeds.iter().zip(&times);
        let rows: Vec<_> = rows.filter_map(|((feed, _), times)| Some((feed, times[index]?, times[0]?))).collect();
        let ratios = || rows.iter().map(|(feed, theirs, ours)| (theirs / ours, &feed.name));
        let Some((worst, name)) = ratios().min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
        let bytes: usize = rows.iter().map(|(feed, ..)| feed.bytes.len()).sum();
        let speed = bytes as f64 / 1e6 / rows.iter().map(|(_, time, _)| time).sum::<f64>();
        let mean = (ratios().map(|(ratio, _)| ratio.ln()).sum::<f64>() / rows.len() as f64).exp();
        print!("  {:<17}{:>6}{speed:>8.0}", contender.name, rows.len());
        if index == 0 { println!() } else { println!("{mean:>7.2}x{worst:>7.2}x  {name}") }
    }
    for ((feed, _), times) in heat.feeds.iter().zip(&times).filter(|_| shows_files) {
        let micros =
            times.iter().map(|time| time.map_or(format!("{:>10}", "-"), |time| format!("{:10.1}", time * 1e6)));
        println!("  {} µs  {}", micros.collect::<String>(), feed.name);
    }
}
