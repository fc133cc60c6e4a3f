//! A design and its problem, for people.

use super::table::Align::{Left, Right};
use super::table::{Table, percent};
pub use crate::io::export::{headline, problem_summary};
use crate::model::words::number;
use crate::model::{Cost, Design, Problem, Solution};

/// The hubs and the costs, as two tables.
pub fn tables(problem: &Problem, solution: &Solution) -> String {
    format!("{}\n{}", hub_table(problem, &solution.design), cost_table(&solution.cost))
}

/// The busiest hub comes first.
fn hub_table(problem: &Problem, design: &Design) -> Table {
    let network = problem.network();
    let mut columns =
        vec![("Hub", Left), ("Nodes", Right), ("Flow sent", Right), ("Share", Right), ("Farthest", Right)];
    if problem.has_capacities {
        columns.push(("Capacity used", Right));
    }
    let mut table = Table::new(columns);
    let (members, loads) = (design.members(), problem.loads(design));
    let mut slots: Vec<usize> = (0..design.hubs.len()).collect();
    slots.sort_by(|&a, &b| loads[b].total_cmp(&loads[a]));
    for slot in slots {
        let (hub, load) = (design.hubs[slot], loads[slot]);
        let legs = members[slot].iter().flat_map(|&node| [network.distance(node, hub), network.distance(hub, node)]);
        let farthest = legs.filter(|leg| leg.is_finite()).fold(0.0, f64::max);
        let mut row = vec![
            network.mention(hub),
            number(members[slot].len() as f64),
            number(load),
            percent(load, network.total_flow()),
            problem.length(farthest),
        ];
        if problem.capacity[hub].is_finite() {
            row.push(percent(load, problem.capacity[hub]));
        }
        table.row(row);
    }
    table
}

fn cost_table(cost: &Cost) -> Table {
    let mut table = Table::new([("Cost", Left), ("Amount", Right), ("Share", Right)]);
    let parts = [
        ("Fixed", cost.fixed),
        ("Collection", cost.collection),
        ("Transfer", cost.transfer),
        ("Distribution", cost.distribution),
        ("Total", cost.total),
    ];
    for (name, amount) in parts {
        table.row([name.to_owned(), number(amount), percent(amount, cost.total)]);
    }
    table
}
