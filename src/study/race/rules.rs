//! The options of a race: for all lanes, and for one lane alone, as in `cga.greediness=0.5`.

use super::{Budget, RaceClock};
use crate::model::options::option_set;
use crate::model::{OptionError, OptionSet, OptionSpec, ProblemOptions};
use crate::solver::{Algorithm, LocalSearchMode, SearchOptions, Start, StopOptions};

/// Each lane's preset, whose name is also the lane's, and its title.
const LANES: [(Algorithm, &str); 3] =
    [(Algorithm::Sga, "SGA"), (Algorithm::Cga, "CGA"), (Algorithm::Memetic, "Memetic")];

option_set! {
    /// What only a race has.
    pub struct RaceOptions {
        /// What the lanes are kept level on.
        clock: RaceClock => "clock", "Clock", RaceClock::KIND, common;
    }
}

#[derive(Clone, Debug, Default)]
pub struct RaceRules {
    pub problem: ProblemOptions,
    /// For all lanes. Its `algorithm` has no effect, for that is what sets the lanes apart.
    pub search: SearchOptions,
    pub stop: StopOptions,
    race: RaceOptions,
    own: [SearchOptions; LANES.len()],
}

/// A lane before the start.
#[derive(Clone, Debug)]
pub struct Entrant {
    pub name: &'static str,
    pub title: &'static str,
    /// Its own options, over those for all lanes, over its preset.
    pub search: SearchOptions,
    /// The options given for this lane alone.
    pub own: SearchOptions,
}

impl RaceRules {
    /// The options that hold for the whole race.
    pub fn specs() -> Vec<OptionSpec> {
        [ProblemOptions::specs(), SearchOptions::specs(), StopOptions::specs(), RaceOptions::specs()].concat()
    }

    /// The options that one lane can have for itself.
    pub fn lane_specs() -> Vec<OptionSpec> {
        SearchOptions::specs().into_iter().filter(|spec| spec.name != "algorithm").collect()
    }

    pub fn set(&mut self, name: &str, text: &str) -> Result<(), OptionError> {
        match name.split_once('.') {
            Some((lane, option)) => self.set_for_lane(lane, option, text),
            None if ProblemOptions::has(name) => self.problem.set(name, text),
            None if SearchOptions::has(name) => self.search.set(name, text),
            None if StopOptions::has(name) => self.stop.set(name, text),
            None if RaceOptions::has(name) => self.race.set(name, text),
            None => Err(OptionError::unknown(name, &Self::specs())),
        }
    }

    fn set_for_lane(&mut self, lane: &str, option: &str, text: &str) -> Result<(), OptionError> {
        let index =
            LANES.iter().position(|(preset, _)| preset.name() == lane).ok_or_else(|| OptionError::BadValue {
                name: "a lane",
                value: lane.into(),
                expected: format!("one of {}", LANES.map(|(preset, _)| preset.name()).join(", ")),
            })?;
        let specs = Self::lane_specs();
        if specs.iter().any(|spec| spec.name == option) {
            self.own[index].set(option, text)
        } else if Self::specs().iter().any(|spec| spec.name == option) {
            let expected = "a search option there: the lanes share the problem and the budget".into();
            Err(OptionError::BadValue { name: "one lane's option", value: option.into(), expected })
        } else {
            Err(OptionError::unknown(option, &specs))
        }
    }

    pub fn budget(&self) -> Budget {
        Budget::new(self.race.clock, &self.stop)
    }

    pub fn entrants(&self) -> Vec<Entrant> {
        let entrant = |(&(preset, title), own): (&(Algorithm, &'static str), &SearchOptions)| {
            let search = SearchOptions { algorithm: Some(preset), ..own.or(&self.search) };
            Entrant { name: preset.name(), title, search, own: own.clone() }
        };
        LANES.iter().zip(&self.own).map(entrant).collect()
    }
}

impl Entrant {
    /// What sets this lane apart, in a line: "Constructive start, injection, local search inside".
    pub fn switches(&self) -> String {
        let search = self.search.resolved();
        let start = match search.start() {
            Start::Random => "Random start",
            Start::Constructive => "Constructive start",
        };
        let local_search = match search.local_search() {
            LocalSearchMode::None => None,
            LocalSearchMode::After => Some("final local search"),
            LocalSearchMode::Inside => Some("local search inside"),
            LocalSearchMode::Both => Some("local search"),
        };
        let named =
            [Some(start), (search.injection() > 0.0).then_some("injection"), local_search].into_iter().flatten();
        let own = self.own.entries().into_iter().filter(|(name, _)| !["start", "local-search"].contains(name));
        let own = own.map(|(name, value)| format!("{name}={value}"));
        named.map(String::from).chain(own).collect::<Vec<_>>().join(", ")
    }
}
