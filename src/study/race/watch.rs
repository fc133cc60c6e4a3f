//! What there is to see of a lane besides its best design.

use std::collections::BTreeMap;

use serde::Serialize;

use super::Lane;
use crate::solver::{Origin, Record};

/// The whole population, as a map can show it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sites {
    /// Each node that is a hub in any design, with the share of the designs that open it.
    pub shares: Vec<(usize, f64)>,
    /// Those that only the designs of the latest injection open.
    pub injected: Vec<usize>,
}

impl Lane {
    pub fn sites(&self) -> Sites {
        let members = self.solver.population();
        let mut openers = BTreeMap::<usize, (u32, bool)>::new();
        for member in members {
            for &hub in &member.individual.hubs {
                let (count, only_injected) = openers.entry(hub).or_insert((0, true));
                *count += 1;
                *only_injected &= member.origin == Origin::Injection;
            }
        }
        Sites {
            shares: openers
                .iter()
                .map(|(&node, &(count, _))| (node, f64::from(count) / members.len() as f64))
                .collect(),
            injected: openers.iter().filter(|(_, (_, only_injected))| *only_injected).map(|(&node, _)| node).collect(),
        }
    }
}

/// Follows a lane's history. A generation with local search can take half of a budget of evaluations or time, so on
/// those clocks the better designs that it finds on the way are records too.
#[derive(Clone, Default)]
pub struct HistoryReader {
    records: usize,
    improvements: usize,
}

impl HistoryReader {
    /// The records since the last call. Together they are the same however often it is called.
    pub fn news(&mut self, lane: &Lane, within_generations: bool) -> Vec<Record> {
        let (history, improvements) = (lane.solver.history(), lane.solver.improvements());
        let mut news = Vec::new();
        loop {
            let next = history.get(self.records);
            let better = improvements.get(self.improvements).filter(|_| within_generations);
            match (better.filter(|better| next.is_none_or(|next| better.evaluations <= next.evaluations)), next) {
                (Some(better), _) => {
                    self.improvements += 1;
                    news.extend(history[..self.records].last().map(|&last| Record {
                        evaluations: better.evaluations,
                        seconds: better.seconds,
                        best: Some(better.objective),
                        event: None,
                        ..last
                    }));
                }
                (None, Some(&next)) => {
                    self.records += 1;
                    news.push(next);
                }
                (None, None) => return news,
            }
        }
    }
}
