//! `hubwright evaluate`

use std::path::PathBuf;

use clap::Args;

use super::answer::Answer;
use super::read_design;
use crate::cli::failure::{Failure, Result};
use crate::cli::flags::Flags;
use crate::cli::input::Input;
use crate::model::{Allocation, Design, Problem, ProblemOptions};
use crate::plan::{Edit, today_in_table};

/// Cost a given design, and list the constraints that it breaks
#[derive(Args)]
pub struct Evaluate {
    /// The design (columns: node, hub) [default: the node table's hub column]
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
        let mut problem = Problem::for_evaluation(self.input.network()?, &self.problem)?;
        if self.problem.hubs.is_none() {
            problem = problem.with_any_hub_count();
        }
        let in_table = today_in_table(&problem);
        let given = read_design(self.design.as_deref(), problem.network())?.or(in_table.clone()).ok_or_else(|| {
            Failure::BadInput("Name the design with --design FILE, or give the node table a hub column.".into())
        })?;
        let mut design = self.moves.iter().try_fold(given.clone(), |design, text| moved(&problem, &design, text))?;
        let before = in_table.or(Some(given)).filter(|before| *before != design);
        let today = read_design(self.answer.today.as_deref(), problem.network())?.or(before);
        if problem.allocation == Allocation::Multiple {
            design = problem.design_with_hubs(design.hubs);
        }
        self.answer.check_destinations(&self.input)?;
        self.answer.give(&self.input, &problem, design, today.as_ref())
    }
}

fn moved(problem: &Problem, design: &Design, text: &str) -> Result<Design> {
    let unclear = || Failure::BadInput(format!("--move {text} names no hub. Write it as NODE=HUB."));
    let (node, hub) = text.split_once('=').ok_or_else(unclear)?;
    let find = |id: &str| problem.network().find_node("move", id.trim());
    let edit = Edit::Move { node: find(node)?, hub: find(hub)? };
    Ok(edit.apply(problem, Some(design)).map_err(Failure::BadInput)?.expect("a move closes no hub"))
}
