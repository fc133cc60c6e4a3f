//! `hubwright inspect`

use clap::Args;
use serde_json::json;

use super::failure::Result;
use super::input::Input;
use super::output;

/// Show what was read from the files, and what was assumed
#[derive(Args)]
pub struct Inspect {
    /// Print one JSON object in place of the receipt
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    input: Input,
}

impl Inspect {
    pub fn run(self) -> Result {
        let (network, receipt) = (self.input.network()?, self.input.receipt()?);
        if !self.json {
            return output::print(receipt.to_string().trim_start());
        }
        output::print_json(&json!({
            "nodes": network.size(),
            "ids": (0..network.size()).map(|node| network.id(node)).collect::<Vec<_>>(),
            "candidates": receipt.candidates,
            "pairs": receipt.pairs,
            "total_flow": network.total_flow(),
            "geometry": network.geometry,
            "assumptions": receipt.assumptions,
            "warnings": receipt.warnings,
        }))
    }
}
