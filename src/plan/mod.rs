//! A planner's questions about a design.
