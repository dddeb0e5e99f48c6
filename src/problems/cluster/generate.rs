//! Made-up clusters that have grown: their shards were placed at random before the newest nodes came.

use rand::{RngExt, SeedableRng};

use super::{Group, Node, Scenario, Shard};
use crate::kind::Random;

#[derive(Clone, Debug, PartialEq, serde::Deserialize)]
pub struct Recipe {
    /// Those that hold the shards.
    pub nodes: u32,
    pub new_nodes: u32,
    pub racks: u32,
    pub groups: u32,
    pub shards: u32,
    pub copies: u32,
    /// Of a copy, whose size is random. With 0, sizes are not known.
    pub most_megabytes: u32,
    pub seed: u64,
}

impl Recipe {
    pub const LARGEST: Self = Self {
        nodes: 180,
        new_nodes: 20,
        racks: 10,
        groups: 100,
        shards: 100_000,
        copies: 3,
        most_megabytes: 1_000,
        seed: 1,
    };
}

pub fn generate(recipe: &Recipe) -> Scenario {
    let random = &mut Random::seed_from_u64(recipe.seed);
    let (old, groups) = (recipe.nodes.max(1), recipe.groups.max(1));
    let (racks, copies) = (recipe.racks.clamp(1, old), recipe.copies.clamp(1, old));
    let node = |index: u32| Node {
        id: (index + 1).to_string(),
        domains: [("rack".into(), format!("rack-{}", index % racks + 1))].into(),
        ..Node::default()
    };
    let group = |index: u32| Group {
        id: format!("t{}", index + 1),
        needs: Some(copies / 2 + 1),
        spread: Some("rack".into()),
        ..Group::default()
    };
    let shard = |index: u32| {
        let mut nodes: Vec<u32> = Vec::new();
        while nodes.len() < copies as usize {
            let node = random.random_range(0..old);
            let clashes = |&other: &u32| {
                if nodes.len() < racks as usize {
                    other % racks == node % racks
                } else {
                    other == node
                }
            };
            nodes.extend((!nodes.iter().any(clashes)).then_some(node));
        }
        Shard {
            id: format!("t{}-{}", index % groups + 1, index / groups),
            group: Some(format!("t{}", index % groups + 1)),
            nodes: nodes.into_iter().map(|node| Some((node + 1).to_string())).collect(),
            bytes: random.random_range(0..=u64::from(recipe.most_megabytes) * 1_000_000),
            ..Shard::default()
        }
    };
    Scenario {
        nodes: (0..old + recipe.new_nodes).map(node).collect(),
        groups: (0..groups).map(group).collect(),
        shards: (0..recipe.shards).map(shard).collect(),
        ..Scenario::default()
    }
}
