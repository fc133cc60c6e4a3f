//! The data of a project's scenarios: earlier networks, and flow tables of their own.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::reading::TableReader;
use super::{Project, ProjectError, Tables};
use crate::model::{Design, Distances, Flows, Geometry, Network, Node, Point};
use crate::plan::{Entries, FlowTable, OwnData, Scenario, ScenarioCase, Task, unrouted};
use crate::read::write::NetworkTable;
use crate::read::{ReadOptions, Role};
use crate::solver::Settings;

/// Stands for the project's nodes in messages about a scenario's flow table.
const NODES: &str = "the network's nodes";

/// Data for a new scenario. Its design is still to be found, unless it keeps one that was made by hand.
#[derive(Clone, Debug)]
pub struct ScenarioDraft {
    pub network: Arc<Network>,
    pub data: Option<OwnData>,
    pub settings: Entries,
    pub by_hand: Option<Design>,
    pub warnings: Vec<String>,
}

impl ScenarioDraft {
    pub fn task(&self) -> Task {
        Task { settings: self.settings.clone(), start: None, today: None }
    }

    pub fn scenario(self, name: String, design: Design) -> Scenario {
        Scenario { name, settings: self.settings, design, by_hand: self.by_hand.is_some(), data: self.data }
    }
}

impl Project {
    /// The network that a scenario or a sweep was made on.
    pub fn network_of(&self, data: Option<&OwnData>) -> Result<Arc<Network>, ProjectError> {
        let Some(data) = data else { return Ok(self.network.clone()) };
        let network = Project::open("A scenario's network", &self.attachments.get(&data.network)?)?.network;
        let is_its_own = network.nodes.iter().map(|node| &node.id).eq(&data.ids);
        is_its_own.then_some(network).ok_or(ProjectError::Incomplete)
    }

    /// Each scenario with its network. Those that were made on one network share it.
    pub fn scenario_cases(&self) -> Result<Vec<ScenarioCase<'_>>, ProjectError> {
        let mut networks = BTreeMap::new();
        let mut cases = Vec::new();
        for scenario in &self.work.scenarios {
            let key = scenario.data.as_ref().map(|data| (&data.network, &data.ids));
            let network = networks.remove(&key).map_or_else(|| self.network_of(scenario.data.as_ref()), Ok)?;
            networks.insert(key, network.clone());
            cases.push(ScenarioCase { scenario, network });
        }
        Ok(cases)
    }

    /// A scenario on the present data, with the flows of this table if there is one. The table must be attached.
    pub fn draft_scenario(
        &mut self,
        settings: Entries,
        flows: Option<FlowTable>,
    ) -> Result<ScenarioDraft, ProjectError> {
        let network = self.network.clone();
        let mut draft = ScenarioDraft { network, data: None, settings, by_hand: None, warnings: Vec::new() };
        if let Some(table) = flows {
            (draft.network, draft.warnings) = self.with_flows_of(&table)?;
            let key = self.attachments.add(Project::bare(draft.network.clone()).to_bytes()?);
            draft.data =
                Some(OwnData { flows: Some(table), is_earlier: false, ..OwnData::earlier(key, &self.network) });
        }
        Ok(draft)
    }

    /// A scenario from earlier data, brought to the present data with its settings and its own flows.
    pub fn renew_scenario(&mut self, scenario: &Scenario) -> Result<ScenarioDraft, ProjectError> {
        let case = ScenarioCase { scenario, network: self.network_of(scenario.data.as_ref())? };
        let settings = scenario.settings.carried(&case.network, &self.network);
        let draft = self.draft_scenario(settings, scenario.data.as_ref().and_then(|data| data.flows.clone()))?;
        let by_hand = case.design_on(&draft.network).filter(|_| scenario.by_hand);
        Ok(ScenarioDraft { by_hand: by_hand.as_ref().map(unrouted), ..draft })
    }

    /// Makes a scenario's data, settings and design the project's own.
    pub fn take_scenario(&mut self, name: &str) -> Result<(), ProjectError> {
        let scenarios = &self.work.scenarios;
        let Some(scenario) = scenarios.iter().find(|scenario| scenario.name == name).cloned() else {
            let known = scenarios.iter().map(|scenario| format!("\"{}\"", scenario.name)).collect();
            return Err(ProjectError::NoScenario { name: name.into(), known });
        };
        if let Some(data) = &scenario.data {
            let mut its_own = Project::bare(self.network_of(Some(data))?);
            (its_own.about, its_own.tables.flow_unit) = (self.about.clone(), self.tables.flow_unit.clone());
            (its_own.about.description, its_own.about.sample) = (format!("Scenario {name}: {}", data.words()), None);
            its_own.about.warnings = vec![format!("The scenario \"{name}\" has data of its own: {}.", data.words())];
            self.correct(its_own)?;
        }
        self.set_settings(&Settings::default());
        self.options.extend(scenario.settings.0);
        (self.work.current, self.work.solved_for) = (Some(scenario.design), None);
        Ok(())
    }

    /// The network with other flows between its nodes, and what the reader has to say of them.
    fn with_flows_of(&self, table: &FlowTable) -> Result<(Arc<Network>, Vec<String>), ProjectError> {
        let mut attachments = self.attachments.clone();
        let mut added = Tables::of([(table.name.clone(), table.content.clone())]);
        // As the later file, the nodes replace any that a workbook brings along.
        added.add(Tables::of([(NODES.into(), attachments.add(self.node_list()?))]));
        let Tables { reading, flow_unit, .. } = &self.tables;
        let mut tables = Tables { reading: reading.clone(), flow_unit: flow_unit.clone(), ..Tables::default() };
        tables.reading.retain(|name, _| name != "drop-unused" && name != "roads");
        let mut flags = ReadOptions::default();
        flags.flows = Some(table.name.clone());
        let mut reader = TableReader { attachments: &attachments, flags: &flags, progress: &mut |_| {} };
        let (read, reading) = reader.read(tables, added, &self.tables).map_err(|refusal| refusal.error)?;
        let has_same_nodes =
            reading.network.nodes.iter().map(|it| &it.id).eq(self.network.nodes.iter().map(|it| &it.id));
        if !has_same_nodes || read.in_use().all(|table| table.role != Role::Flows) {
            let remedy = "Give a list with the columns origin, destination and flow, or a matrix";
            return Err(ProjectError::Unreadable(format!("{} holds no flows for this network. {remedy}.", table.name)));
        }
        if let Some((own, usual)) = read.flow_unit.other_load(flow_unit) {
            let clash = format!("{} has flows in {own}, but the project's are in {usual}", table.name);
            return Err(ProjectError::Unreadable(format!("{clash}. Give them in {usual}.")));
        }
        let Network { nodes, geometry, distances, defaults, times, .. } = (*self.network).clone();
        let network = Network::new(nodes, geometry, reading.network.flows, distances)
            .and_then(|network| network.with_defaults(defaults).with_times(times)?.with_dated(reading.network.dated))
            .map_err(|error| ProjectError::Unreadable(error.to_string()))?;
        let told = reading.receipt.assumptions.into_iter().chain(reading.receipt.warnings);
        Ok((Arc::new(network), told.filter(|sentence| sentence.starts_with(&table.name)).collect()))
    }

    /// A node table that gives the reader the ids, the names and their order. Its coordinates are not used.
    fn node_list(&self) -> Result<Vec<u8>, ProjectError> {
        let listed = |(node, x): (&Node, u32)| Node {
            name: node.name.clone(),
            ..Node::new(&node.id, Point { x: x.into(), y: 0.0 })
        };
        let nodes: Vec<Node> = self.network.nodes.iter().zip(0..).map(listed).collect();
        let flows = Flows::gravity(vec![1.0; nodes.len()]);
        let network = Network::new(nodes, Geometry::Planar, flows, Distances::Euclidean { scale: 1.0 });
        let mut bytes = Vec::new();
        let written = NetworkTable::Nodes.write(&network.expect("the ids are those of a network"), &mut bytes);
        written.map(|()| bytes).map_err(|error| ProjectError::Unwritable(error.to_string()))
    }
}
