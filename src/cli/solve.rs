//! `hubwright solve`

use std::path::{Path, PathBuf};

use clap::Args;

use super::drive::{self, Threads};
use super::failure::{Failure, Result};
use super::flags::Flags;
use super::input::Input;
use super::progress::Progress;
use super::table::{Table, seconds};
use super::{design, output};
use crate::io::export::design_csv;
use crate::model::words::{count, number};
use crate::model::{Problem, ProblemOptions, Solution};
use crate::plot::{Figure, Scene, map_svg};
use crate::solver::{Outcome, SearchOptions, Solver, StopOptions, StopReason};

/// Find a design: which hubs to open, and the hub of each node
#[derive(Args)]
#[command(after_help = "With no stop option the search ends when it stalls. Ctrl-C gives the best design so far.")]
pub struct Solve {
    /// Print one JSON object in place of the tables
    #[arg(long)]
    json: bool,

    /// Draw the design's map
    #[arg(long, value_name = "FILE")]
    svg: Option<PathBuf>,

    /// Write the design, with a row for each node
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,

    /// Write design.csv, map.svg and result.json into this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,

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

#[derive(Clone, Copy)]
enum Format {
    Map,
    Design,
    Json,
}

impl Solve {
    pub fn run(self) -> Result {
        let problem = self.input.problem(&self.problem)?;
        let destinations = self.destinations()?;
        let mut solver = Solver::new(problem.clone(), &self.search, &self.stop)?;
        drive::catch_interrupts();
        self.threads.install(|| search(&mut solver))?;

        let outcome = solver.outcome().map_err(|nothing| Failure::NoDesign(nothing.to_string()))?;
        let best = solver.best().expect("a run with an outcome has a best design");
        let written = destinations
            .iter()
            .try_for_each(|(format, path)| output::write_file(path, self.render(*format, &problem, best, &outcome)));
        // A file that could not be written must not cost the result, nor a closed pipe the files.
        let printed =
            if self.json { output::print_json(&outcome) } else { output::print(report(&problem, best, &outcome)) };
        written.and(printed)
    }

    fn destinations(&self) -> Result<Vec<(Format, PathBuf)>> {
        let mut destinations = Vec::new();
        if let Some(folder) = &self.out {
            prepare_folder(folder)?;
            let files = [(Format::Design, "design.csv"), (Format::Map, "map.svg"), (Format::Json, "result.json")];
            destinations.extend(files.map(|(format, name)| (format, folder.join(name))));
        }
        destinations.extend(self.svg.clone().map(|path| (Format::Map, path)));
        destinations.extend(self.csv.clone().map(|path| (Format::Design, path)));
        destinations.iter().try_for_each(|(_, path)| output::check_destination(path, &self.input.paths()))?;
        Ok(destinations)
    }

    fn render(&self, format: Format, problem: &Problem, best: &Solution, outcome: &Outcome) -> String {
        match format {
            Format::Map => {
                let title = format!("{}: {}", self.input.title(), design::headline(problem, best));
                let run = format!("{}, seed {}", outcome.algorithm, outcome.seed);
                let subtitle = format!("{}; {run}{}", design::problem_summary(problem), self.input.credit());
                map_svg(problem.network(), &Scene::of(problem, &best.design), &Figure::titled(title, subtitle))
            }
            Format::Design => design_csv(problem, &best.design),
            Format::Json => serde_json::to_string_pretty(outcome).expect("an outcome is plain data") + "\n",
        }
    }
}

/// A folder called `plan.csv` is not what anyone meant.
fn prepare_folder(path: &Path) -> Result {
    const FILE_TYPES: [&str; 5] = ["csv", "svg", "json", "xlsx", "geojson"];
    let is_file_name = path.extension().is_some_and(|end| FILE_TYPES.iter().any(|kind| end.eq_ignore_ascii_case(kind)));
    if is_file_name && !path.is_dir() {
        let advice = "Name a folder, or write a single file with --csv or --svg";
        return Err(Failure::BadInput(format!("--out {} looks like a file. {advice}.", path.display())));
    }
    output::create_folder(path)
}

fn search(solver: &mut Solver) {
    let progress = Progress::new();
    drive::to_the_end(solver, |solver| {
        progress.update(|| match solver.improvements().last() {
            Some(best) => format!("generation {}  best {}", solver.generation(), number(best.objective)),
            None => format!("generation {}  no feasible design yet", solver.generation()),
        });
    });
}

fn report(problem: &Problem, best: &Solution, outcome: &Outcome) -> String {
    let work = format!(
        "{}, {}, {}",
        count(outcome.generations as usize, "generation"),
        count(outcome.evaluations.round() as usize, "evaluation"),
        seconds(outcome.seconds)
    );
    let mut facts = Table::of_facts();
    facts.row(["Objective", &format!("{} ({})", number(best.objective), design::objective_name(problem))]);
    facts.row(["Problem", &design::problem_summary(problem)]);
    facts.row(["Search", &format!("{}, seed {}: {work}", outcome.algorithm, outcome.seed)]);
    facts.row(["Found", &format!("after {}", seconds(outcome.seconds_to_best))]);
    if let Some(reason) = outcome.stop {
        facts.row(["Stopped", why_stopped(reason)]);
    }
    format!("{}\n\n{}\n{facts}", design::headline(problem, best), design::tables(problem, best))
}

fn why_stopped(reason: StopReason) -> &'static str {
    match reason {
        StopReason::Generations => "at the limit on generations",
        StopReason::Evaluations => "at the limit on evaluations",
        StopReason::TimeLimit => "at the time limit",
        StopReason::Target => "on reaching the target",
        StopReason::Stall => "when the search stalled",
        StopReason::Interrupted => "by Ctrl-C",
    }
}
