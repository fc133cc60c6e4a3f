//! A planner's questions, each checked against a costing that shares no code with the product.

mod alternatives;
mod answer;
mod scenarios;
mod steering;
#[path = "../command/support.rs"]
mod support;
mod sweep;
mod towns;
