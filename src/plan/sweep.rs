//! One option over several values.

use std::str::FromStr;

use super::{Entries, Sweep, SweepPoint, Task, round_down};
use crate::model::options::{HubCount, check_list, check_typed};
use crate::model::words::count;
use crate::model::{Criterion, OptionError, OptionKind, OptionSet, OptionSpec, Problem, Solution};
use crate::solver::Settings;

const MOST_POINTS: usize = 200;
/// A range without a step is cut into at least so many.
const LEAST_STEPS: f64 = 5.0;

/// An option with its values, from text such as `hubs=2..12`, `transfer=0.2..1:0.2` or `radius=100,150,200`.
#[derive(Clone, Debug, PartialEq)]
pub struct Variation {
    pub option: &'static str,
    pub values: Vec<f64>,
}

impl FromStr for Variation {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, values) = text.split_once('=').ok_or("Name an option and its values, as in hubs=2..12.")?;
        let (name, specs) = (name.trim(), Settings::specs());
        let spec = specs.iter().find(|spec| spec.name == name);
        let spec = spec.ok_or_else(|| OptionError::unknown(name, &specs).to_string())?;
        let whole = match spec.kind {
            OptionKind::HubCount | OptionKind::Integer { .. } => true,
            OptionKind::Number { .. } | OptionKind::Limit => false,
            _ => return Err(format!("{name} is not a number, so it cannot be swept. Compare scenarios instead.")),
        };
        check_list(name, values)?;
        let mut all = Vec::new();
        for part in values.split(',') {
            all.extend(values_of(part, spec, whole)?);
        }
        all.sort_by(f64::total_cmp);
        all.dedup();
        if all.len() > MOST_POINTS {
            return Err(too_many());
        }
        for value in &all {
            Settings::default().set(name, &value.to_string()).map_err(|error| error.to_string())?;
        }
        Ok(Self { option: spec.name, values: all })
    }
}

fn values_of(part: &str, spec: &OptionSpec, whole: bool) -> Result<Vec<f64>, String> {
    let number = |text: &str| {
        let advice = "Give a range such as 2..12, one with a step such as 0.2..1:0.2, or a list such as 100,150,200";
        check_typed(spec, text)?;
        let value = text.trim().parse::<f64>().ok().filter(|value| value.is_finite());
        value.ok_or_else(|| format!("\"{}\" is not a number. {advice}.", text.trim()))
    };
    let Some((first, rest)) = part.split_once("..") else { return Ok(vec![number(part)?]) };
    let (last, step) = rest.split_once(':').map_or((rest, None), |(last, step)| (last, Some(step)));
    let (first, last) = (number(first)?, number(last)?);
    let usual = if whole || last <= first { 1.0 } else { round_down((last - first) / LEAST_STEPS) };
    let step = step.map_or(Ok(usual), number)?;
    if last < first || step <= 0.0 {
        return Err(format!(
            "The range {} does not rise. Put the lower end first, and keep the step above 0.",
            part.trim()
        ));
    }
    // The allowance keeps an end that the steps miss only by rounding from being counted twice.
    let steps = ((last - first) / step - 1e-9).ceil();
    if steps >= MOST_POINTS as f64 {
        return Err(too_many());
    }
    Ok((0..steps as usize).map(|index| tidy(first + index as f64 * step)).chain([last]).collect())
}

fn too_many() -> String {
    format!("A sweep has at most {MOST_POINTS} points. Give a larger step, as in 10..500:10.")
}

/// 0.30000000000000004 is 0.3 to the user, and to the option that they type.
fn tidy(value: f64) -> f64 {
    format!("{value:.12e}").parse().unwrap_or(value)
}

fn frees_hubs(option: &str) -> bool {
    matches!(option, "radius" | "fixed-cost")
}

impl Sweep {
    /// With no point solved yet. A radius or a fixed cost is swept to see how many hubs it leads to, so it sets the
    /// hub count of `settings` free, unless the user has `insisted` on one for this very sweep.
    pub fn new(mut settings: Entries, variation: &Variation, insisted: Option<HubCount>) -> Self {
        if frees_hubs(variation.option) && insisted.is_none() {
            settings.0.remove("hubs");
        }
        let points = variation.values.iter().map(|&value| SweepPoint { value, finding: None }).collect();
        Self { option: variation.option.into(), settings, points, data: None }
    }

    /// Whether sweeping the same option under these settings would solve other problems.
    pub fn is_outdated_by(&self, settings: &Entries) -> bool {
        let frees_hubs = frees_hubs(&self.option) && !self.settings.0.contains_key("hubs");
        let bears = |(name, _): &(&String, &String)| **name != self.option && !(frees_hubs && *name == "hubs");
        !self.settings.0.iter().filter(bears).eq(settings.0.iter().filter(bears))
    }

    /// One for each point. Each starts afresh, so that a point is what `solve` gives for its value.
    pub fn tasks(&self) -> Vec<Task> {
        let task = |point: &SweepPoint| {
            let mut settings = self.settings.clone();
            settings.0.insert(self.option.clone(), point.value.to_string());
            Task { settings, start: None }
        };
        self.points.iter().map(task).collect()
    }

    /// Which count is best, once a sweep of the hub count is complete.
    pub fn verdict(&self) -> Option<String> {
        let findings = self.points.iter().map(|point| point.finding.as_ref()).collect::<Option<Vec<_>>>()?;
        let solutions = || findings.iter().filter_map(|finding| finding.solution());
        let best = solutions().min_by(|a, b| a.objective.total_cmp(&b.objective)).filter(|_| self.option == "hubs")?;
        let hubs = count(best.design.hubs.len(), "hub");
        Some(match Criterion::of(best) {
            // More hubs then tend to cost less, so the cheapest count is no answer.
            Criterion::TotalCost if solutions().all(|it| it.cost.fixed == 0.0) => {
                "Hubs are free here: set a fixed cost to find the best count.".into()
            }
            Criterion::TotalCost => format!("Cheapest of these: {hubs}."),
            Criterion::Hubs => format!("The smallest cover of these: {hubs}."),
            Criterion::FixedCost => format!("The cover with the least fixed cost: {hubs}."),
        })
    }

    /// What to call the varied option.
    pub fn label(&self) -> &str {
        Settings::specs().iter().find(|spec| spec.name == self.option).map_or(&self.option, |spec| spec.label)
    }
}

/// A range worth sweeping, in the scale of this problem and of a design for it.
pub fn suggested_values(problem: &Problem, option: &str, solution: Option<&Solution>) -> String {
    let hubs = solution.map_or(1, |solution| solution.design.hubs.len());
    let steps = |step: f64, first: f64, last: f64| match step > 0.0 && step.is_finite() {
        true => [first, last, 1.0].map(|times| tidy(times * round_down(step))),
        false => [first, last, 1.0],
    };
    let [first, last, step] = match option {
        "hubs" if hubs <= 20 => return format!("{}..{}", problem.size().min(2), problem.size().min(12)),
        "hubs" => steps(hubs as f64 / 5.0, 1.0, (2.0 * hubs as f64 / round_down(hubs as f64 / 5.0)).floor()),
        "radius" => {
            let legs = solution.iter().flat_map(|it| it.design.hub_of.iter().enumerate());
            let legs = legs.map(|(node, &hub)| problem.network().distance(node, hub)).filter(|leg| leg.is_finite());
            steps(legs.sum::<f64>() / problem.size() as f64, 2.0, 10.0)
        }
        "fixed-cost" => steps(solution.map_or(0.0, |it| it.cost.total) / hubs as f64 / 10.0, 1.0, 10.0),
        "demand" => [0.6, 1.6, 0.2],
        _ => [0.2, 1.0, 0.1],
    };
    format!("{first}..{last}:{step}")
}
