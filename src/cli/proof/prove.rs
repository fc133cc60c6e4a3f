//! What `solve` does once its search has ended.

use clap::Args;
use serde::Serialize;

use crate::cli::drive::{self, Stopwatch};
use crate::cli::failure::{Failure, Result};
use crate::cli::status_line::StatusLine;
use crate::cli::table::{Table, seconds};
use crate::model::words::number;
use crate::model::{Criterion, Solution};
use crate::proof::{Bound, Prover};
use crate::solver::{NamedDesign, Outcome, Solver};

#[derive(Args)]
pub struct Prove {
    /// After the search, raise a lower bound until the design is proven optimal or the time is up
    #[arg(long, help_heading = "Proof")]
    prove: bool,

    /// The most seconds to spend on the bound
    #[arg(long, value_name = "S", default_value = "60", value_parser = parse_seconds)]
    #[arg(requires = "prove", allow_negative_numbers = true, help_heading = "Proof")]
    prove_time: f64,
}

fn parse_seconds(text: &str) -> std::result::Result<f64, &'static str> {
    text.parse().ok().filter(|seconds| (0.0..f64::INFINITY).contains(seconds)).ok_or("give seconds, 0 or more")
}

/// The best design of the search and of the proof, if there was one. It serialises as `solve --json` prints it.
#[derive(Serialize)]
pub struct Conclusion {
    #[serde(skip)]
    pub best: Solution,
    #[serde(flatten)]
    pub outcome: Outcome,
    #[serde(flatten)]
    proof: Option<Proof>,
}

#[derive(Serialize)]
struct Proof {
    lower_bound: f64,
    #[serde(skip)]
    criterion: Criterion,
    proven: bool,
    coarse_bound: bool,
    seconds_proving: f64,
    found_by: Finder,
}

/// Which of the two found the design that is reported.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
enum Finder {
    Search,
    Proof,
}

impl Prove {
    pub fn conclude(&self, solver: &Solver) -> Result<Conclusion> {
        let searched = || solver.outcome().map_err(|nothing| Failure::NoDesign(nothing.to_string()));
        if !self.prove {
            let outcome = searched()?;
            let best = solver.best().expect("a run with an outcome has a best design").clone();
            return Ok(Conclusion { best, outcome, proof: None });
        }
        let (prover, found_after) = self.raise_bound(solver);
        if prover.is_infeasible() {
            return Err(Failure::NoDesign("It is proven that no design meets all the constraints. Loosen one.".into()));
        }
        let outcome = match prover.best().zip(found_after) {
            Some((best, after)) => outcome_with(solver, best, solver.seconds() + after),
            None => searched()?,
        };
        let best = prover.best().or(solver.best()).expect("a run with an outcome has a best design").clone();
        let Bound { value: lower_bound, proven, coarse: coarse_bound, criterion } = prover.bound();
        let (seconds_proving, found_by) = (prover.seconds(), found_after.map_or(Finder::Search, |_| Finder::Proof));
        Ok(Conclusion {
            best,
            outcome,
            proof: Some(Proof { lower_bound, criterion, proven, coarse_bound, seconds_proving, found_by }),
        })
    }

    /// Also returns when the prover last found a better design, if it did.
    fn raise_bound(&self, solver: &Solver) -> (Prover, Option<f64>) {
        let (stopwatch, status_line) = (Stopwatch::start(), StatusLine::new());
        let mut prover = Prover::new(solver.problem().clone());
        solver.best().into_iter().for_each(|best| prover.offer(&best.design));
        let value = |prover: &Prover| prover.best().map(|best| (best.objective, best.cost.total));
        let mut found_after = None;
        while !prover.is_done() && stopwatch.seconds() < self.prove_time && !drive::is_interrupted() {
            let before = value(&prover);
            prover.step(&|| stopwatch.seconds());
            if value(&prover) != before {
                found_after = Some(prover.seconds());
            }
            status_line.update(|| {
                let (bound, best) = (prover.bound(), prover.best());
                let gap = best.map_or_else(|| "no feasible design yet".into(), |best| bound.phrase(best.objective));
                format!("lower bound {}  {gap}", number(bound.value))
            });
        }
        (prover, found_after)
    }
}

fn outcome_with(solver: &Solver, best: &Solution, seconds_to_best: f64) -> Outcome {
    Outcome {
        design: NamedDesign::new(solver.problem().network(), best),
        algorithm: solver.options().algorithm(),
        seed: solver.options().seed(),
        generations: solver.generation(),
        evaluations: solver.evaluations(),
        stop: solver.stop(),
        seconds: solver.seconds(),
        seconds_to_best,
    }
}

impl Conclusion {
    pub fn bound(&self) -> Option<Bound> {
        let proof = self.proof.as_ref()?;
        Some(Bound {
            value: proof.lower_bound,
            proven: proof.proven,
            coarse: proof.coarse_bound,
            criterion: proof.criterion,
        })
    }

    pub fn add_facts(&self, facts: &mut Table) {
        let Some((proof, bound)) = self.proof.as_ref().zip(self.bound()) else { return };
        let credit = if proof.found_by == Finder::Proof { ", which also found this design" } else { "" };
        let work = seconds(proof.seconds_proving);
        facts.row(["Lower bound", &format!("{}, after a proof search of {work}{credit}", number(bound.value))]);
        facts.row(["Gap", &bound.sentence(self.best.objective)]);
    }
}
