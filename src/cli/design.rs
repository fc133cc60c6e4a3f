//! A design and its problem, for people.

use super::table::Align::{Left, Right};
use super::table::{Table, percent};
use crate::model::words::{count, number};
use crate::model::{Allocation, Cost, Design, Objective, Problem, Solution};

/// The hubs and the costs, as two tables.
pub fn tables(problem: &Problem, solution: &Solution) -> String {
    format!("{}\n{}", hub_table(problem, &solution.design), cost_table(&solution.cost))
}

/// Such as "5 hubs, total cost 1,234,567".
pub fn headline(problem: &Problem, solution: &Solution) -> String {
    let hubs = count(solution.design.hubs.len(), "hub");
    let total = number(solution.cost.total);
    match problem.objective {
        Objective::Cover if problem.has_fixed_costs => {
            format!("{hubs}, fixed cost {}, total cost {total}", number(solution.cost.fixed))
        }
        _ => format!("{hubs}, total cost {total}"),
    }
}

/// What the objective's value counts.
pub fn objective_name(problem: &Problem) -> &'static str {
    match problem.objective {
        Objective::Cost => "total cost",
        Objective::Cover if problem.has_fixed_costs => "fixed cost of the hubs",
        Objective::Cover => "number of hubs",
    }
}

/// The size of the problem and the settings in force, wherever they came from.
pub fn problem_summary(problem: &Problem) -> String {
    let mut parts = vec![count(problem.size(), "node")];
    let hubs = problem.hubs;
    if hubs.min == hubs.max {
        parts.push(count(hubs.min, "hub"));
    } else if problem.options.hubs.is_some() {
        parts.push(format!("{} to {} hubs", hubs.min, hubs.max));
    }
    for (name, limit) in [("radius", problem.radius), ("routes of at most", problem.max_route)] {
        if limit.is_finite() {
            parts.push(format!("{name} {}", problem.length(limit)));
        }
    }
    let features = [
        (problem.has_fixed_costs, "fixed costs"),
        (problem.has_capacities, "capacities"),
        (problem.allocation == Allocation::Multiple, "multiple allocation"),
    ];
    parts.extend(features.into_iter().filter(|&(holds, _)| holds).map(|(_, name)| name.to_owned()));
    let Problem { collection, transfer, distribution, .. } = problem;
    parts.push(format!("collection {collection}, transfer {transfer}, distribution {distribution}"));
    parts.join(", ")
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
