//! The page's side of a batch: it gathers the workers' runs, and turns them into results and files.

use std::sync::Arc;

use serde::{Deserialize, Serialize};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

use super::chart::StudyChart;
use super::form::{BatchOptions, StudyRequest};
use crate::io::export::study as export;
use crate::io::generate::GeneratorOptions;
use crate::io::samples::Sample;
use crate::model::{OptionSet, Problem, ProblemOptions};
use crate::plot::study::charts;
use crate::study::analysis::{Analysis, PairTest, p_value};
use crate::study::batch::{Batch, RunId, StudyNetwork, journal};
use crate::study::race::RaceClock;
use crate::web::load::ReadingOptions;
use crate::web::network::WebNetwork;
use crate::web::options::Options;
use crate::web::to_js_list;

/// Where a network came from, and the options that go with it.
#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub struct NetworkOrigin {
    #[serde(default)]
    sample: Option<Sample>,
    files: Vec<String>,
    /// The address when it was loaded.
    loaded_with: Options,
    /// The address that holds its problem options.
    options: Options,
}

impl NetworkOrigin {
    fn name(&self) -> String {
        let title = self.sample.map_or_else(|| self.files.join(" + "), |sample| sample.title().into());
        let shape = self.input().into_iter().filter(|(name, _)| GeneratorOptions::has(name));
        shape.fold(title, |title, (name, text)| format!("{title}, {name} {text}"))
    }

    /// The flags with which the command gets the same network.
    fn input(&self) -> Vec<(String, String)> {
        let given = match self.sample {
            Some(Sample::Generated) => self.loaded_with.parse::<GeneratorOptions>().unwrap_or_default().entries(),
            Some(_) => Vec::new(),
            None => self.loaded_with.parse::<ReadingOptions>().unwrap_or_default().entries(),
        };
        let sample = self.sample.map(|sample| ("sample", sample.name().to_owned()));
        sample.into_iter().chain(given).map(|(name, text)| (name.to_owned(), text)).collect()
    }
}

#[derive(Serialize, Tsify)]
pub struct NetworkLabel {
    /// The same for a network that is loaded again.
    name: String,
    /// The problem options that the user set for it, as `name=value`.
    settings: Vec<String>,
}

#[wasm_bindgen(js_name = networkLabel)]
pub fn network_label(origin: Ts<NetworkOrigin>) -> Result<Ts<NetworkLabel>, JsError> {
    let origin = origin.to_rust()?;
    let settings = origin.options.iter().filter(|(name, _)| ProblemOptions::has(name));
    let settings = settings.map(|(name, text)| format!("{name}={text}")).collect();
    Ok(NetworkLabel { name: origin.name(), settings }.into_ts()?)
}

/// The networks of a batch, gathered one by one.
#[wasm_bindgen]
#[derive(Default)]
pub struct Roster {
    networks: Vec<StudyNetwork>,
    problems: Vec<Arc<Problem>>,
}

#[wasm_bindgen]
impl Roster {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    pub fn add(&mut self, origin: Ts<NetworkOrigin>, bytes: &[u8]) -> Result<(), JsError> {
        let origin = origin.to_rust()?;
        let (name, input, options) = (origin.name(), origin.input(), origin.options.parse()?);
        let problem = Problem::new(WebNetwork::from_bytes(bytes)?.inner, &options);
        self.problems.push(Arc::new(problem.map_err(|error| JsError::new(&format!("{name}: {error}")))?));
        let target = origin.options.parse::<BatchOptions>()?.target;
        self.networks.push(StudyNetwork { name, files: origin.files, input, problem: options, target });
        Ok(())
    }

    pub fn batch(&self, request: Ts<StudyRequest>) -> Result<WebBatch, JsError> {
        let study = request.to_rust()?.study(self.networks.clone())?;
        let assumed = |(network, problem): (&StudyNetwork, &Arc<Problem>)| -> Vec<String> {
            problem.assumptions().iter().map(|assumption| format!("{}: {assumption}", network.name)).collect()
        };
        let assumptions = self.networks.iter().zip(&self.problems).flat_map(assumed).collect();
        Ok(WebBatch { batch: Batch::new(study, &self.problems)?, assumptions })
    }
}

/// What a batch is, whatever its runs find.
#[derive(Serialize, Tsify)]
pub struct BatchFacts {
    configurations: Vec<String>,
    clock: RaceClock,
    /// Whether the runs go beyond their initial populations.
    evolves: bool,
    /// What the problems assume where neither files nor options say.
    assumptions: Vec<String>,
    command: String,
    provenance: Vec<String>,
}

#[wasm_bindgen(js_name = Batch)]
pub struct WebBatch {
    batch: Batch,
    assumptions: Vec<String>,
}

#[wasm_bindgen(js_class = Batch)]
impl WebBatch {
    pub fn facts(&self) -> Result<Ts<BatchFacts>, JsError> {
        let study = &self.batch.study;
        let facts = BatchFacts {
            configurations: study.configurations.iter().map(|each| each.name.clone()).collect(),
            clock: study.clock(),
            evolves: study.budget.generations != Some(0),
            assumptions: self.assumptions.clone(),
            command: self.batch.command(),
            provenance: self.batch.provenance(),
        };
        Ok(facts.into_ts()?)
    }

    pub fn missing(&self) -> Result<Vec<Ts<RunId>>, JsError> {
        to_js_list(self.batch.missing())
    }

    /// Takes what `TrialRunner.run` gave.
    pub fn add(&mut self, run: &[u8]) -> Result<(), JsError> {
        self.batch.add(postcard::from_bytes(run).map_err(|error| JsError::new(&error.to_string()))?);
        Ok(())
    }

    pub fn analysis(&self) -> Result<Ts<Analysis>, JsError> {
        Ok(Analysis::of(&self.batch).into_ts()?)
    }

    pub fn charts(&self, network: usize, clock: Ts<RaceClock>) -> Result<Vec<StudyChart>, JsError> {
        Ok(charts(&self.batch, network, clock.to_rust()?).into_iter().map(StudyChart).collect())
    }

    #[wasm_bindgen(js_name = chartSvg)]
    pub fn chart_svg(&self, chart: &StudyChart, network: usize) -> String {
        chart.0.figure(&self.batch, network).1
    }

    #[wasm_bindgen(js_name = studyToml)]
    pub fn study_toml(&self) -> String {
        self.batch.study.to_toml()
    }

    /// The command's own output file, from which it can resume and report.
    pub fn journal(&self) -> String {
        std::iter::once(journal::header_line(&self.batch))
            .chain(self.batch.runs().iter().map(journal::run_line))
            .collect()
    }

    #[wasm_bindgen(js_name = runsCsv)]
    pub fn runs_csv(&self) -> String {
        export::runs_csv(&self.batch)
    }

    #[wasm_bindgen(js_name = tracesCsv)]
    pub fn traces_csv(&self) -> String {
        export::traces_csv(&self.batch)
    }

    #[wasm_bindgen(js_name = populationsCsv)]
    pub fn populations_csv(&self) -> String {
        export::populations_csv(&self.batch)
    }

    pub fn markdown(&self) -> String {
        export::markdown(&self.batch)
    }

    pub fn latex(&self) -> String {
        export::latex(&self.batch)
    }
}

/// The better configuration of a test, if the data show one.
#[wasm_bindgen(js_name = betterOf)]
pub fn better_of(test: Ts<PairTest>) -> Result<Option<String>, JsError> {
    Ok(test.to_rust()?.order().map(|(better, _)| better.into()))
}

#[wasm_bindgen(js_name = pValue)]
pub fn p_value_text(p: f64) -> String {
    p_value(p)
}
