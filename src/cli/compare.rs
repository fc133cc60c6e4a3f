//! `hubwright compare`

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use clap::Args;
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::Serialize;

use super::drive::{self, Threads};
use super::failure::{Failure, Result};
use super::flags::{self, Flags};
use super::input::Input;
use super::progress::Progress;
use super::table::Align::{Left, Right};
use super::table::{Table, seconds};
use super::{design, output};
use crate::io::export::runs_csv;
use crate::model::words::{count, number};
use crate::model::{Problem, ProblemOptions};
use crate::plot::{self, Clock, Figure, progress_svg};
use crate::solver::{Algorithm, Record, SearchOptions, Solver, StopOptions};
use crate::study::compare::{Comparison, RunResult, Summary};
use crate::study::race::DEFAULT_GENERATIONS;

const MOST_RUNS: i64 = 100_000;

/// Run several algorithms over several seeds, on one budget
#[derive(Args)]
#[command(
    mut_arg("algorithm", |flag| flag.hide(true)),
    after_help = format!("With no stop option every run gets {DEFAULT_GENERATIONS} generations."),
)]
pub struct Compare {
    /// The presets to compare [default: sga,cga,memetic]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', conflicts_with = "algorithm")]
    #[arg(value_parser = flags::choice::<Algorithm>(Algorithm::KIND))]
    algorithms: Vec<Algorithm>,

    /// Runs of each algorithm; their seeds count up from --seed
    #[arg(long, value_name = "N", default_value_t = 10, value_parser = clap::value_parser!(u32).range(1..=MOST_RUNS))]
    runs: u32,

    /// Print one JSON object in place of the table
    #[arg(long)]
    json: bool,

    /// Draw every run's progress
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    /// Write a row for each run
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,

    #[command(flatten)]
    problem: Flags<ProblemOptions>,

    #[command(flatten)]
    search: Flags<SearchOptions>,

    #[command(flatten)]
    threads: Threads,

    #[command(flatten)]
    stop: Flags<StopOptions>,

    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Results {
    runs: Vec<RunResult>,
    summary: Vec<Summary>,
    /// One for each run. They are empty unless a chart is wanted.
    #[serde(skip)]
    histories: Vec<Vec<Record>>,
}

impl Compare {
    pub fn run(self) -> Result {
        let comparison = Comparison::new(&self.chosen_algorithms(), self.runs, &self.search, &self.stop)?;
        self.svg.iter().chain(&self.csv).try_for_each(|path| output::check_destination(path, &self.input.paths()))?;
        let problem = self.input.problem(&self.problem)?;
        drive::catch_interrupts();
        let results = self.threads.install(|| self.make_runs(&problem, &comparison))??;

        if results.runs.iter().all(|run| run.outcome.is_err()) {
            let reason = results.runs.iter().find_map(|run| run.outcome.as_ref().err());
            return Err(Failure::NoDesign(reason.map_or("No run had started.".into(), ToString::to_string)));
        }
        if drive::is_interrupted() {
            output::tell("warning", "The comparison was interrupted. Its summary counts only the runs that finished.");
        }
        let written = self.write_files(&problem, &comparison, &results);
        let printed = match self.json {
            true => output::print_json(&results),
            false => output::print(report(&problem, &comparison, &results)),
        };
        written.and(printed)
    }

    fn chosen_algorithms(&self) -> Vec<Algorithm> {
        match self.search.algorithm {
            Some(only) => vec![only],
            None if self.algorithms.is_empty() => Algorithm::RACE.to_vec(),
            None => self.algorithms.clone(),
        }
    }

    /// Each run makes its own tables, because its time includes its set-up.
    fn make_runs(&self, problem: &Arc<Problem>, comparison: &Comparison) -> Result<Results> {
        let planned = comparison.runs();
        let (progress, finished) = (Progress::new(), AtomicUsize::new(0));
        let status = || format!("{} of {} runs done", finished.load(Ordering::Relaxed), planned.len());
        let make_run = |search: &SearchOptions| -> Result<(RunResult, Vec<Record>)> {
            let mut solver = Solver::new(problem.clone(), search, &comparison.stop)?;
            drive::to_the_end(&mut solver, |_| progress.update(status));
            finished.fetch_add(1, Ordering::Relaxed);
            Ok((RunResult::of(&solver), if self.svg.is_some() { solver.history().to_vec() } else { Vec::new() }))
        };
        let to_start = planned.iter().take_while(|_| !drive::is_interrupted());
        let mut made: Vec<_> = to_start.par_bridge().map(make_run).collect::<Result<_>>()?;
        made.sort_by_key(|(run, _)| comparison.rank(run));
        let (runs, histories): (Vec<_>, _) = made.into_iter().unzip();
        Ok(Results { summary: comparison.summaries(&runs), runs, histories })
    }

    fn write_files(&self, problem: &Problem, comparison: &Comparison, results: &Results) -> Result {
        if let Some(path) = &self.csv {
            output::write_file(path, runs_csv(&results.runs))?;
        }
        if let Some(path) = &self.svg {
            let title = format!("{}: {}", self.input.title(), design::objective_name(problem));
            let subtitle = format!("{} for each run, {}", budget(&comparison.stop), seeds(comparison));
            output::write_file(path, chart(results, &comparison.stop, &Figure::titled(title, subtitle)))?;
        }
        Ok(())
    }
}

fn chart(results: &Results, stop: &StopOptions, figure: &Figure) -> String {
    let lines = results.runs.iter().zip(&results.histories).map(|(run, history)| plot::Run {
        name: run.algorithm.name(),
        colour: run.algorithm as usize,
        history,
    });
    let clock = match (stop.generations, stop.evaluations, stop.time_limit) {
        (None, Some(_), _) => Clock::Evaluations,
        (None, None, Some(_)) => Clock::Seconds,
        _ => Clock::Generations,
    };
    progress_svg(&lines.collect::<Vec<_>>(), &plot::Progress { clock, ..plot::Progress::default() }, figure)
}

fn report(problem: &Problem, comparison: &Comparison, results: &Results) -> String {
    let mut facts = Table::of_facts();
    facts.row(["Objective", design::objective_name(problem)]);
    facts.row(["Problem", &design::problem_summary(problem)]);
    facts.row(["Budget", &format!("{} for each run, {}", budget(&comparison.stop), seeds(comparison))]);
    let key = "Gap is the median's excess over the best design of any run. Evaluations and time are means.";
    format!("{facts}\n{}\n{key}\n", summary_table(results))
}

fn summary_table(results: &Results) -> Table {
    let figures = ["Feasible", "Best", "Median", "Mean", "Deviation", "Gap", "Evaluations", "Time"];
    let mut table = Table::new([("Algorithm", Left)].into_iter().chain(figures.map(|title| (title, Right))));
    let best_of_all = results.runs.iter().filter_map(RunResult::objective).fold(f64::INFINITY, f64::min);
    let shown = |value: Option<f64>, show: fn(f64) -> String| value.map_or("-".into(), show);
    for summary in &results.summary {
        let mean = |figure: fn(&RunResult) -> f64| {
            let counted =
                results.runs.iter().filter(|run| run.algorithm == summary.algorithm && !run.was_interrupted());
            (summary.runs > 0).then(|| counted.map(figure).sum::<f64>() / summary.runs as f64)
        };
        let gap = summary.median.filter(|_| best_of_all > 0.0).map(|median| median / best_of_all - 1.0);
        table.row([
            summary.algorithm.to_string(),
            format!("{} of {}", summary.feasible, summary.runs),
            shown(summary.best, number),
            shown(summary.median, number),
            shown(summary.mean, number),
            shown(summary.deviation, number),
            shown(gap, |gap| format!("{:.2}%", 100.0 * gap)),
            shown(mean(|run| run.evaluations), |evaluations| number(evaluations.round())),
            shown(mean(|run| run.seconds), seconds),
        ]);
    }
    table
}

fn budget(stop: &StopOptions) -> String {
    let limits = [
        stop.generations.map(|generations| count(generations as usize, "generation")),
        stop.evaluations.map(|evaluations| format!("{} evaluations", number(evaluations))),
        stop.time_limit.map(|limit| format!("{} s", number(limit))),
        stop.target.map(|target| format!("a target of {}", number(target))),
        stop.stall.map(|generations| format!("a stall of {}", count(generations as usize, "generation"))),
    ];
    limits.into_iter().flatten().collect::<Vec<_>>().join(" or ")
}

fn seeds(comparison: &Comparison) -> String {
    match (comparison.seeds.start(), comparison.seeds.end()) {
        (first, last) if first == last => format!("seed {first}"),
        (first, last) => format!("seeds {first} to {last}"),
    }
}
