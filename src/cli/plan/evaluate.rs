//! `hubwright evaluate`

use std::path::PathBuf;

use clap::Args;

use super::answer::Answer;
use super::{read_design, read_today};
use crate::cli::failure::{Failure, Result};
use crate::cli::flags::Flags;
use crate::cli::input::Input;
use crate::model::{Allocation, Design, Problem, ProblemOptions};
use crate::plan::Edit;
use crate::solver::{SearchOptions, StopOptions};

/// Cost a given design, and list the constraints that it breaks
#[derive(Args)]
pub struct Evaluate {
    /// The design (columns: node, hub) [default: a project's own, or else today's network]
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,

    /// Give a node another hub first; may be repeated
    #[arg(long = "move", value_name = "NODE=HUB")]
    moves: Vec<String>,

    #[command(flatten)]
    answer: Answer,

    #[command(flatten)]
    problem: Flags<ProblemOptions>,

    #[command(flatten)]
    input: Input,
}

impl Evaluate {
    pub fn run(self) -> Result {
        let settings = self.input.settings(&self.problem, &SearchOptions::default(), &StopOptions::default())?;
        let mut problem = Problem::for_evaluation(self.input.network()?, &settings.problem)?;
        if self.problem.hubs.is_none() {
            problem = problem.with_any_hub_count();
        }
        let mut project = self.input.project()?.clone();
        let today = read_today(self.answer.today.as_deref(), &self.input, &problem)?;
        let given = read_design(self.design.as_deref(), problem.network())?;
        let given = given.or(project.work.current.clone()).or(today.clone()).ok_or_else(|| {
            Failure::BadInput("Name the design with --design FILE, or give the node table a hub column.".into())
        })?;
        let mut design = self.moves.iter().try_fold(given.clone(), |design, text| moved(&problem, &design, text))?;
        // Without today's network, a move is measured against the design before it.
        project.work.today = today.or(Some(given)).filter(|before| *before != design || self.answer.today.is_some());
        project.work.solved_for = None;
        project.set_settings(&settings);
        if problem.allocation == Allocation::Multiple {
            design = problem.design_with_hubs(design.hubs);
        }
        self.answer.give(&self.answer.exports.prepare(&self.input)?, project, &problem, design)
    }
}

fn moved(problem: &Problem, design: &Design, text: &str) -> Result<Design> {
    let unclear = || Failure::BadInput(format!("--move {text} names no hub. Write it as NODE=HUB."));
    let (node, hub) = text.split_once('=').ok_or_else(unclear)?;
    let find = |id: &str| problem.network().find_node("move", id.trim());
    let edit = Edit::Move { node: find(node)?, hub: find(hub)? };
    Ok(edit.apply(problem, Some(design)).map_err(Failure::BadInput)?.expect("a move closes no hub"))
}
