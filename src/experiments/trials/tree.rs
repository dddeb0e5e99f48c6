//! The paper's random trees.

use std::collections::HashSet;

use strum::VariantArray;

use super::{Fraction, Trial};
use crate::{
    amount::Amount,
    error::Result,
    problems::tree::{
        Node, Scenario, Tree,
        generate::{Hops, Recipe, generate},
    },
};

/// Only the leaves' links keep their limits, so nothing is ever repaired.
pub const UNREPAIRED: &str = "optimal (no inner limits)";
/// The reads of leaves whose own link cannot carry them.
pub const FORCED: &str = "least (forced by leaves' links)";

/// What x is.
#[derive(Clone, Copy)]
pub enum Varied {
    Nodes,
    /// In percent of the height.
    Hops,
    /// The highest storage cost.
    Storage,
}

pub fn sample(trial: &Trial, varied: Varied) -> Result<Vec<Fraction>> {
    let (x, objects, seed) = (trial.x, trial.size, trial.settings.seed);
    let usual = Recipe { nodes: 1000, objects, hops: Hops::Half, most_storage_cost: 20, seed };
    let scenario = generate(&match varied {
        Varied::Nodes => Recipe { nodes: x, ..usual },
        Varied::Hops => Recipe { hops: Hops::VARIANTS[x as usize / 25 - 1], ..usual },
        Varied::Storage => Recipe { most_storage_cost: x as u16, hops: Hops::Unlimited, ..usual },
    });
    let input = trial.input::<Tree>(&scenario)?;
    let is_cost = trial.experiment.y.label.starts_with("Cost");
    let whole = if is_cost { input.by("bchnv")? / 100.0 } else { 1.0 };
    let parents: HashSet<&String> = scenario.nodes.iter().flat_map(|node| &node.parent).collect();
    let is_leaf = |node: &Node| !parents.contains(&node.id);
    trial.each(whole, |name| match name {
        UNREPAIRED => {
            let mut wide = scenario.clone();
            wide.nodes.iter_mut().filter(|node| !is_leaf(node)).for_each(|it| it.bandwidth = None);
            trial.input::<Tree>(&wide)?.by("optimal")
        }
        FORCED => Ok(percent_forced(&scenario, is_leaf)),
        _ => input.by(name),
    })
}

fn percent_forced(scenario: &Scenario, is_leaf: impl Fn(&Node) -> bool) -> f64 {
    let (mut forced, mut all) = (0, 0);
    for node in &scenario.nodes {
        let limit = node.bandwidth.filter(|_| is_leaf(node));
        let overflows = |&&reads: &&u64| limit.is_some_and(|it| it < Amount::whole(reads as i32));
        forced += node.reads.values().filter(overflows).sum::<u64>();
        all += node.reads.values().sum::<u64>();
    }
    100.0 * forced as f64 / all as f64
}
