//! A network on its way from one thread to another.

use serde::{Serialize, Serializer};
use tsify::Tsify;

use crate::io::read::Receipt;
use crate::model::Network;

/// A network as it comes from a worker.
#[derive(Serialize, Tsify)]
pub struct Packed {
    pub title: String,
    pub description: String,
    /// The sample's name, unless the network came from files.
    pub sample: Option<&'static str>,
    /// The source of a sample's data.
    pub credit: Option<&'static str>,
    pub receipt: Receipt,
    /// What `Network.fromBytes` reads.
    #[serde(serialize_with = "as_postcard")]
    #[tsify(type = "Uint8Array")]
    pub bytes: Network,
}

fn as_postcard<S: Serializer>(network: &Network, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_bytes(&postcard::to_allocvec(network).map_err(serde::ser::Error::custom)?)
}
