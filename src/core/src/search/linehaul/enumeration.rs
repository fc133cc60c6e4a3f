//! Every allocation of a very small problem. With a handful of nodes, a single part-load decides between designs, and
//! the best may have nodes far from their nearest hub, where no descent leads.

use std::sync::Arc;

use super::anneal::Annealing;
use super::editor::Editor;
use super::instance::Instance;
use super::lanes::Lanes;
use super::neighbourhood::Scope;
use crate::model::{Design, DirectFlow, Problem};
use crate::search::{Context, Individual, tuning};

/// One piece of work prices so many allocations.
const ALLOCATIONS_AT_A_TIME: usize = 16;

pub struct Enumeration {
    editor: Editor,
    lanes: Lanes,
    waiting: Vec<Design>,
    /// The best by a greedy routing, the best first. They then get a better one, and are `finished`.
    shortlist: Vec<Individual>,
    finished: Vec<Individual>,
    /// So many of those, from the best, have had their thorough routing.
    rerouted: usize,
}

impl Enumeration {
    /// `None` where there are too many allocations.
    pub fn new(problem: &Arc<Problem>, context: &Context) -> Option<Self> {
        let waiting = allocations(problem)?;
        let (editor, lanes) =
            (Editor::new(Arc::new(Instance::new(problem.clone(), context.tables.span))), Lanes::default());
        lanes.prepare(&editor.instance, problem.size());
        Some(Self { editor, lanes, waiting, shortlist: Vec::new(), finished: Vec::new(), rerouted: 0 })
    }

    /// Does one piece of work. At the end it returns the best few designs, the best last.
    pub fn advance(&mut self, context: &mut Context) -> Option<Vec<Design>> {
        let problem = self.editor.instance.problem.clone();
        if !self.waiting.is_empty() {
            for design in self.waiting.split_off(self.waiting.len().saturating_sub(ALLOCATIONS_AT_A_TIME)) {
                context.count_individual();
                self.price(&problem, design);
            }
        } else if let Some(individual) = self.shortlist.pop() {
            let routed = (problem.direct || problem.relay).then(|| self.anneal(context, &individual)).flatten();
            let better = routed.filter(|routed| routed.fitness.beats(&individual.fitness));
            rank(&mut self.finished, better.unwrap_or(individual), tuning::ENUMERATED_DESIGNS_POLISHED);
        } else if let Some(individual) = self.finished.get_mut(self.rerouted) {
            self.editor.load_individual(individual);
            self.editor.priced = 0;
            self.editor.reroute_thoroughly(context, tuning::REROUTING_MOVES / (self.rerouted as u64 + 1));
            context.priced += self.editor.priced;
            (*individual, self.rerouted) = (self.editor.individual(), self.rerouted + 1);
        } else {
            return Some(self.finished.iter().rev().map(|individual| individual.design(&problem)).collect());
        }
        None
    }

    /// A feeder is saved only once all its flows go direct, so routing also starts from that end.
    fn price(&mut self, problem: &Problem, design: Design) {
        let mut starts = vec![Vec::new()];
        if problem.direct {
            let pairs = (0..problem.size()).flat_map(|from| (0..problem.size()).map(move |to| (from, to)));
            let flows = pairs.map(|(from, to)| DirectFlow { from, to, flow: problem.network.flows.between(from, to) });
            starts.push(flows.filter(|it| it.from != it.to && it.flow > 0.0).collect());
        }
        for direct in starts {
            self.editor.load_design(&design.clone().with_routing(direct, Vec::new()));
            self.editor.route_greedily(&self.lanes);
            rank(&mut self.shortlist, self.editor.individual(), tuning::ENUMERATED_DESIGNS_ROUTED);
        }
    }

    fn anneal(&mut self, context: &mut Context, individual: &Individual) -> Option<Individual> {
        let (editor, lanes) = (&mut self.editor, &self.lanes);
        editor.load_individual(individual);
        editor.priced = 0;
        let round = |smooths: bool| {
            let mut annealing = Annealing::new(editor, lanes, Scope::Routing, 0, tuning::ENUMERATION_SWEEPS, smooths);
            while annealing.advance(editor, context, lanes) {}
            editor.route_greedily(lanes);
            editor.individual()
        };
        let best = [true, false].map(round).into_iter().min_by(|a, b| a.fitness.order(&b.fitness));
        context.priced += editor.priced;
        best
    }
}

/// Keeps so many different designs, the best first.
fn rank(best: &mut Vec<Individual>, next: Individual, most: usize) {
    if !best.iter().any(|other| other.key == next.key && !next.fitness.beats(&other.fitness)) {
        best.insert(best.partition_point(|other| other.fitness.order(&next.fitness).is_le()), next);
        best.truncate(most);
    }
}

/// Those that meet the hub count, the pins and the radius.
fn allocations(problem: &Problem) -> Option<Vec<Design>> {
    if problem.size() > tuning::MOST_NODES_ENUMERATED {
        return None;
    }
    let (sites, mut all) = (problem.sites(), Vec::new());
    for set in 1..1u32 << sites.len() {
        let hubs: Vec<usize> =
            (0..sites.len()).filter(|place| set >> place & 1 == 1).map(|place| sites[place]).collect();
        if !(problem.hubs.min..=problem.hubs.max).contains(&hubs.len())
            || problem.open.iter().any(|hub| !hubs.contains(hub))
        {
            continue;
        }
        let choices = |node: usize| match hubs.contains(&node) {
            true => vec![node],
            false => hubs.iter().copied().filter(|&hub| problem.can_serve(hub, node)).collect(),
        };
        let choices: Vec<Vec<usize>> = (0..problem.size()).map(choices).collect();
        let count: usize = choices.iter().map(Vec::len).product();
        if all.len() + count > tuning::MOST_ALLOCATIONS_ENUMERATED {
            return None;
        }
        for mut number in 0..count {
            let digit = |choices: &Vec<usize>| {
                let hub = choices[number % choices.len()];
                number /= choices.len();
                hub
            };
            all.push(Design::new(hubs.clone(), choices.iter().map(digit).collect()));
        }
    }
    Some(all)
}
