//! `hubwright generate`

use std::fs::File;
use std::path::{Path, PathBuf};

use clap::Args;
use serde_json::json;

use super::failure::{Failure, Result};
use super::flags::Flags;
use super::output;
use crate::io::export::NetworkTable;
use crate::io::generate::{GeneratorOptions, generate};
use crate::model::Network;
use crate::model::words::count;

/// Make up a network of any size, and write it as CSV
#[derive(Args)]
#[command(mut_args = |flag| flag.hide_short_help(false))]
pub struct Generate {
    /// The folder for nodes.csv and flows.csv
    #[arg(long, value_name = "DIR")]
    out: PathBuf,

    /// Print one JSON object in place of a sentence
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    generator: Flags<GeneratorOptions>,
}

impl Generate {
    pub fn run(self) -> Result {
        let network = generate(&self.generator)?;
        let files = write_tables(&network, &self.out)?;
        let (nodes, pairs) = (network.size(), network.flows.pairs());
        if self.json {
            let total_flow = network.total_flow();
            return output::print_json(
                &json!({ "nodes": nodes, "pairs": pairs, "total_flow": total_flow, "files": files }),
            );
        }
        let (nodes, pairs, files) = (count(nodes, "node"), count(pairs, "pair"), files.join(" and "));
        output::print(format_args!("Wrote {nodes} and {pairs} with flow to {files}.\n"))
    }
}

fn write_tables(network: &Network, folder: &Path) -> Result<Vec<String>> {
    output::create_folder(folder)?;
    let write = |table: NetworkTable| {
        let path = folder.join(table.file_name());
        let written = File::create(&path).and_then(|file| table.write(network, file));
        written.map_err(|error| Failure::file("write", &path, &error))?;
        Ok(path.display().to_string())
    };
    NetworkTable::needed_for(network).into_iter().map(write).collect()
}
