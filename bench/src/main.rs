//! The benchmark's command line.

use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use feed_bench::generate::Shape;
use feed_bench::{Result, feeds, stream, tasks, timing};

const USAGE: &str = "usage: cargo run --release -- [OPTIONS] [FOLDER]

Measures on the .xml and .json files of FOLDER or, without one, on generated feeds.

  --only PARTS   some of: read,strict,view,podcast,typed,safe,poll,key,fingerprint,plain,validate,editor,
                 write,write-cdata,heap,stream
  --rounds N     how often each job is timed (default 15)
  --files        also print the times for each feed
  --profile      run only feed-xml, untimed, over about N/10 MB of each feed, for perf or callgrind
  --filter SHAPE only stream 1 GB of one of: rss, podcast, atom";

#[derive(Default)]
struct Options {
    folder: Option<PathBuf>,
    only: Option<Vec<String>>,
    rounds: usize,
    shows_files: bool,
    is_profile: bool,
    filter: Option<Shape>,
}

impl Options {
    fn parse(mut arguments: impl Iterator<Item = String>) -> Option<Options> {
        let mut options = Options { rounds: 15, ..Options::default() };
        while let Some(argument) = arguments.next() {
            match argument.as_str() {
                "--only" => options.only = Some(arguments.next()?.split(',').map(String::from).collect()),
                "--rounds" => options.rounds = arguments.next()?.parse().ok().filter(|&rounds| rounds > 0)?,
                "--files" => options.shows_files = true,
                "--profile" => options.is_profile = true,
                "--filter" => {
                    let name = arguments.next()?;
                    options.filter = Some(Shape::ALL.into_iter().find(|shape| shape.to_string() == name)?);
                }
                _ if argument.starts_with('-') || options.folder.is_some() => return None,
                _ => options.folder = Some(argument.into()),
            }
        }
        let is_part = |part: &String| part == "heap" || part == "stream" || tasks::ALL.iter().any(|t| t.name == part);
        options.only.iter().flatten().all(is_part).then_some(options)
    }

    fn wants(&self, part: &str) -> bool {
        self.only.as_ref().is_none_or(|only| only.iter().any(|name| name == part))
    }
}

fn main() -> ExitCode {
    let Some(options) = Options::parse(std::env::args().skip(1)) else {
        eprintln!("{USAGE}");
        return ExitCode::from(2);
    };
    run(&options).inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

fn run(options: &Options) -> Result<()> {
    if let Some(shape) = options.filter {
        return stream::filter(shape, 1_000_000_000);
    }
    let feeds = feeds::load(options.folder.as_deref())?;
    let tasks = tasks::ALL.iter().filter(|task| options.wants(task.name));
    if options.is_profile {
        // Each feed weighs about the same, as it does in a geometric mean.
        for (feed, job) in tasks.flat_map(|task| task.ours(&feeds)) {
            repeat(&job, (options.rounds * 100_000).div_ceil(feed.bytes.len()));
        }
        return Ok(());
    }
    for task in tasks {
        task.heats(&feeds, true).for_each(|heat| timing::report(task, &heat, options.rounds, options.shows_files));
    }
    if options.wants("heap") {
        let manifest = Path::new(env!("CARGO_MANIFEST_DIR")).join("Cargo.toml");
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["run", "--quiet", "--release", "--bin", "heap", "--manifest-path"]).arg(manifest);
        finish(cargo.arg("--").args(&options.folder))?;
    }
    if options.wants("stream") {
        println!("\nstream, each in a process of its own");
        for shape in Shape::ALL {
            finish(Command::new(std::env::current_exe()?).args(["--filter", &shape.to_string()]))?;
        }
    }
    Ok(())
}

/// A frame of its own, for `callgrind --toggle-collect`.
#[inline(never)]
fn repeat(job: &tasks::Job, times: usize) {
    (0..times).for_each(|_| _ = job());
}

fn finish(command: &mut Command) -> Result<()> {
    let status = command.status()?;
    if status.success() { Ok(()) } else { Err(format!("{command:?} ended with {status}").into()) }
}
