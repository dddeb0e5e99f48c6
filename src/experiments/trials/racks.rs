//! Clusters of 100 racks.

use super::{Fraction, Trial};
use crate::{
    error::Result,
    problems::racks::{
        Racks,
        generate::{Recipe, Transfer, generate},
        hqfr_over_every_node,
    },
};

/// Each request then has its fastest nodes, which no method can beat.
pub const UNLIMITED: &str = "optimal (unlimited space)";
pub const EVERY_NODE: &str = "hqfr (over every node)";

/// What x is.
#[derive(Clone, Copy)]
pub enum Varied {
    /// At the slower end's rate, without load, and with this many types of disk and of link.
    Requests(u32),
    /// With a block's time on every link, and with load. So is the next.
    RequestsOverLinks,
    /// The most space on a node.
    Space,
}

pub fn sample(trial: &Trial, varied: Varied) -> Result<Vec<Fraction>> {
    let Trial { x, size: nodes, .. } = *trial;
    let usual = Recipe { nodes, requests: x, seed: trial.settings.seed, ..Recipe::default() };
    let recipe = match varied {
        Varied::Requests(device_types) => {
            Recipe { device_types, transfer: Transfer::SlowerEnd, most_background: 0, ..usual }
        }
        Varied::RequestsOverLinks => usual,
        Varied::Space => Recipe { requests: nodes * 2 / 3, most_space: x, ..usual },
    };
    let scenario = generate(&recipe);
    let input = trial.input::<Racks>(&scenario)?;
    let whole = match (varied, trial.experiment.y.unit) {
        (Varied::Space, _) => input.by("optimal")? / 100.0,
        (_, "s") => 1000.0,
        (_, "%") => f64::from(recipe.requests * recipe.replicas) / 100.0,
        _ => 1.0,
    };
    trial.each(whole, |name| match name {
        UNLIMITED => {
            let mut roomy = scenario.clone();
            roomy.nodes.iter_mut().for_each(|node| node.space = recipe.requests.into());
            trial.input::<Racks>(&roomy)?.by("optimal")
        }
        EVERY_NODE => input.by_variant(&|problem| Ok(hqfr_over_every_node(problem))),
        _ => input.by(name),
    })
}
