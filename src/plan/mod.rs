//! A planner's questions about a design: what it costs, what it changes, and what else would do.

mod alternatives;
mod bands;
mod carry;
mod edit;
mod follow;
mod likeness;
mod node;
mod report;
mod round;
mod scenarios;
mod site;
mod sweep;
mod task;
mod today;
mod work;

pub use alternatives::{DesignTest, Extra};
pub use bands::Band;
pub use carry::{Carry, carry_options, network_options, node_options};
pub use edit::Edit;
pub use follow::{Account, today_as_read};
pub use likeness::{Kinship, Likeness};
pub use node::{HubChoice, NodeReport, NodeService};
pub use report::{HubRow, Place, Report, RouteRow, Setting, TrunkRow, UnitLabels};
pub use round::round_down;
pub use scenarios::{ScenarioCase, ScenarioRow, compare_scenarios};
pub use site::{Rule, SiteEdit};
pub use sweep::{Variation, suggested_values};
pub use task::{Search, Task, problem_for};
pub use today::{Change, Today, today_in_table};
pub use work::{
    Alternatives, Entries, Finding, FlowTable, HubLoss, KeptBatch, OwnData, Scenario, Sweep, SweepPoint, Work,
};
