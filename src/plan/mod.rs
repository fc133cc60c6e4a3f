//! A planner's questions about a design: what it costs, what it changes, and what else would do.

mod bands;
mod report;
mod today;
mod workbench;

pub use bands::Band;
pub use report::{Bound, HubRow, Labels, Place, Report, RouteRow, Setting, TrunkRow};
pub use today::{Change, Today, today_in_table};
pub use workbench::{Alternatives, Entries, Finding, HubLoss, Scenario, Sweep, SweepPoint, Workbench};
