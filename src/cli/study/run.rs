//! `hubwright study`

use std::path::{Path, PathBuf};
use std::sync::Arc;

use clap::Args;

use super::outputs::Outputs;
use super::printing;
use super::runner::make_runs;
use super::runs_file::RunsFile;
use super::source::Source;
use crate::cli::drive::{self, Threads};
use crate::cli::failure::{Failure, Result};
use crate::cli::input::{self, Input};
use crate::cli::output;
use crate::model::Problem;
use crate::model::words::count;
use crate::study::batch::{Batch, RunId, Shard, Study, StudyNetwork};

const EXAMPLE: &str = "\
A study file:
  runs = 30
  budget = { evaluations = 20000 }
  network = [{ sample = \"cities\" }, { files = [\"nodes.csv\", \"flows.csv\"], hubs = 5 }]
  configuration = [{ algorithm = \"cga\" }, { name = \"greedy\", algorithm = \"cga\", greediness = 0.9 }]";

/// Run several configurations on several networks, as a study file lists them
#[derive(Args)]
#[command(after_help = EXAMPLE)]
pub struct RunStudy {
    /// The networks, configurations, seeds and budget
    #[arg(value_name = "STUDY.toml")]
    file: PathBuf,

    /// Takes each run as it ends; runs already in it are not made again [default: STUDY.runs.jsonl]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,

    /// Discard the runs that are in that file
    #[arg(long)]
    fresh: bool,

    /// Make only the Kth of N shares of the runs, into STUDY.K-of-N.jsonl; `report` merges them
    #[arg(long, value_name = "K/N")]
    shard: Option<Shard>,

    #[command(flatten)]
    outputs: Outputs,

    #[command(flatten)]
    threads: Threads,
}

impl RunStudy {
    pub fn run(self) -> Result {
        let (study, runs_path) = (self.read_study()?, self.runs_path());
        let problems = self.read_problems(&study, &runs_path)?;
        let mut batch = Batch::new(study, &problems)?;
        batch.file = Some(self.file.display().to_string());
        let runs_file = RunsFile::open(&runs_path, &mut batch, self.fresh)?;

        drive::catch_interrupts();
        let to_make = self.share(&batch, batch.missing());
        self.threads.install(|| make_runs(&mut batch, &problems, &to_make, |run, _| runs_file.record(run)))??;
        let left = self.share(&batch, batch.missing()).len();
        if left > 0 {
            let again = if self.fresh { "Run it again without --fresh" } else { "The same command goes on" };
            output::tell("warning", &format!("Interrupted with {} to go. {again} from here.", count(left, "run")));
        }
        if self.shard.is_none() || self.outputs.json {
            return printing::conclude(&batch, &[], &self.outputs);
        }
        self.outputs.write(&batch)?;
        let (done, planned) = (batch.runs().len(), batch.study.size());
        output::print(format!("{} holds {done} of the study's {planned} runs.\n", runs_path.display()))
    }

    fn read_study(&self) -> Result<Study> {
        let bytes = input::load(&self.file)?.bytes;
        let text =
            str::from_utf8(&bytes).map_err(|_| Failure::within(&self.file, "It is not text. Save it as UTF-8."))?;
        Study::from_toml(text).map_err(|error| Failure::within(&self.file, error))
    }

    fn runs_path(&self) -> PathBuf {
        let share = self.shard.map_or("runs".into(), |shard| shard.to_string());
        self.out.clone().unwrap_or_else(|| self.file.with_extension(format!("{share}.jsonl")))
    }

    /// All before the first run, so that a fault in the last network does not wait for hours to show.
    fn read_problems(&self, study: &Study, runs_path: &Path) -> Result<Vec<Arc<Problem>>> {
        let folder = self.file.parent().unwrap_or(Path::new(""));
        let input = |network| Source::input_of(network, folder).map_err(|failure| self.placed(network, failure));
        let inputs: Vec<Input> = study.networks.iter().map(input).collect::<Result<_>>()?;
        let read: Vec<&Path> = inputs.iter().flat_map(Input::paths).chain([self.file.as_path()]).collect();
        self.outputs.check(&read, Some(runs_path))?;
        let problem = |(network, input): (&StudyNetwork, &Input)| {
            input.problem(&network.problem).map_err(|failure| self.placed(network, failure))
        };
        study.networks.iter().zip(&inputs).map(problem).collect()
    }

    fn placed(&self, network: &StudyNetwork, failure: Failure) -> Failure {
        let placed = |message| format!("{}: In the network \"{}\": {message}", self.file.display(), network.name);
        match failure {
            Failure::BadInput(message) => Failure::BadInput(placed(message)),
            Failure::NoDesign(message) => Failure::NoDesign(placed(message)),
            other => other,
        }
    }

    fn share(&self, batch: &Batch, mut ids: Vec<RunId>) -> Vec<RunId> {
        ids.retain(|&id| self.shard.is_none_or(|shard| shard.holds(&batch.study, id)));
        ids
    }
}
