//! A project as the page holds it.

use serde::Deserialize;
use tsify::Tsify;

use crate::io::project::{About, OptionTexts, Project};
use crate::plan::Work;
use crate::web::network::WebNetwork;

/// All of a project but its network.
#[derive(Deserialize, Tsify)]
pub struct ProjectState {
    about: About,
    #[tsify(type = "Record<string, string>")]
    options: OptionTexts,
    work: Work,
}

impl WebNetwork {
    pub(super) fn project(&self, ProjectState { about, options, work }: ProjectState) -> Project {
        Project { about, network: self.inner.clone(), options, work }
    }
}
