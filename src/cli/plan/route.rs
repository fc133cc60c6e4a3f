//! `hubwright route`

use std::path::PathBuf;

use clap::Args;

use super::answer::{amount, mention, with_unit};
use super::searching::Searching;
use crate::cli::failure::Result;
use crate::cli::input::Input;
use crate::cli::output;
use crate::cli::table::Align::{Left, Right};
use crate::cli::table::Table;
use crate::model::words::number;
use crate::model::{Problem, Router};
use crate::plan::{NodeReport, RouteRow};

/// Show a pair's route and its cost, or how one node is served and what each other hub would cost
#[derive(Args)]
pub struct Route {
    /// The node, by id or name
    #[arg(long, value_name = "NODE")]
    from: String,

    /// The destination, for the route of a pair
    #[arg(long, value_name = "NODE")]
    to: Option<String>,

    /// The design (columns: node, hub) [default: a project's own, or the one that the search finds]
    #[arg(long, value_name = "FILE")]
    design: Option<PathBuf>,

    /// Print one JSON object in place of the tables
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    searching: Searching,

    #[command(flatten)]
    input: Input,
}

impl Route {
    pub fn run(self) -> Result {
        let (network, settings) = self.searching.read(&self.input)?;
        let problem = Problem::for_evaluation(network.clone(), &settings.problem)?;
        let origin = network.find_node("from", &self.from)?;
        let destination = self.to.as_ref().map(|id| network.find_node("to", id)).transpose()?;
        let design = self.searching.design(&self.input, self.design.as_deref())?;
        let unit = problem.unit().map_or("", |unit| unit.name());
        if let Some(destination) = destination {
            let route = RouteRow::new(&problem, Router::new(&problem, &design).route(origin, destination));
            return if self.json { output::print_json(&route) } else { output::print(pair_tables(&route, unit)) };
        }
        let node = NodeReport::new(&problem, Some(&design), origin);
        if self.json { output::print_json(&node) } else { output::print(node_tables(&node, unit)) }
    }
}

fn pair_tables(route: &RouteRow, unit: &str) -> String {
    let stops = [&route.origin, &route.first_hub, &route.last_hub, &route.destination].map(mention);
    let mut legs = Table::new([("Leg", Left), ("From", Left), ("To", Left), ("Distance", Right)]);
    for (leg, name) in ["Collection", "Transfer", "Distribution"].into_iter().enumerate() {
        legs.row([name, &stops[leg], &stops[leg + 1], &with_unit(route.legs[leg], unit)]);
    }
    let mut facts = Table::of_facts();
    facts.row(["Length", &format!("{}, against {} direct", with_unit(route.length, unit), amount(route.direct))]);
    facts.row(["Flow", &number(route.flow)]);
    facts.row(["Cost per unit", &amount(route.unit_cost)]);
    facts.row(["Cost", &amount(route.cost)]);
    format!("{legs}\n{facts}")
}

fn node_tables(node: &NodeReport, unit: &str) -> String {
    let mut facts = Table::of_facts();
    facts.row(["Node", &mention(&node.place)]);
    facts.row(["Flow", &format!("sends {}, receives {}", number(node.sent), number(node.received))]);
    let Some(service) = &node.service else { return facts.to_string() };
    facts.row(["Hub", &format!("{}, {} away", mention(&service.hub), with_unit(service.distance, unit))]);
    if let Some(cost) = service.cost {
        facts.row(["Cost of its flow", &amount(cost)]);
    }
    let mut choices = Table::new([("Served by", Left), ("Change in cost", Right)]);
    for choice in &service.choices {
        choices.row([mention(&choice.hub), choice.extra.map_or_else(|| "missing leg".into(), number)]);
    }
    if service.choices.is_empty() { facts.to_string() } else { format!("{facts}\n{choices}") }
}
