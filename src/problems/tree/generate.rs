//! The paper's random trees.

use rand::{RngExt, SeedableRng};
use serde::Deserialize;

use super::{Node, Object, Scenario};
use crate::{amount::Amount, kind::Random, wording::counted};

/// Above this many nodes, the paper's trees are bushier and their links wider.
const MOST_NODES_IN_A_SMALL_TREE: u32 = 1_000;

/// Every node's hop limit, as a share of the tree's height.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
pub enum Hops {
    Quarter,
    Half,
    ThreeQuarters,
    Unlimited,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub struct Recipe {
    pub nodes: u32,
    pub objects: u32,
    pub hops: Hops,
    /// The paper's is 20. Dearer storage sends more requests up, so that bandwidth matters more.
    pub most_storage_cost: u16,
    pub seed: u64,
}

pub fn generate(recipe: &Recipe) -> Scenario {
    let random = &mut Random::seed_from_u64(recipe.seed);
    let is_small = recipe.nodes <= MOST_NODES_IN_A_SMALL_TREE;
    let parents = parents(recipe.nodes as usize, if is_small { 5 } else { 10 }, random);
    let (bandwidths, height) = bandwidths(&parents, is_small, random);
    let max_hops = match recipe.hops {
        Hops::Quarter => Some(height.div_ceil(4)),
        Hops::Half => Some(height.div_ceil(2)),
        Hops::ThreeQuarters => Some((3 * height).div_ceil(4)),
        Hops::Unlimited => None,
    };
    let up_to =
        |most: i32, random: &mut Random| Amount::whole(random.random_range(1..=most.max(1)));
    let objects: Vec<_> = (0..recipe.objects)
        .map(|number| Object { id: format!("o{number}"), size: up_to(100, random) })
        .collect();
    let node = |(number, (parent, bandwidth)): (usize, (usize, i32))| {
        let id = format!("n{number}");
        if number == 0 {
            return Node { id, ..Node::default() };
        }
        Node {
            id,
            parent: Some(format!("n{parent}")),
            distance: Some(up_to(5, random)),
            bandwidth: Some(Amount::whole(bandwidth)),
            storage_cost: Some(up_to(recipe.most_storage_cost.into(), random)),
            max_hops,
            reads: objects.iter().map(|it| (it.id.clone(), random.random_range(1..=10))).collect(),
        }
    };
    Scenario {
        title: Some(format!("A random tree of {}", counted(recipe.nodes, "node"))),
        description: None,
        nodes: parents.into_iter().zip(bandwidths).enumerate().map(node).collect(),
        objects,
    }
}

/// Grows the tree level by level. The root is node 0, and stands as its own parent.
fn parents(count: usize, most_children: u32, random: &mut Random) -> Vec<usize> {
    let mut parents = vec![0];
    let mut parent = 0;
    while parents.len() < count {
        parents.resize(parents.len() + random.random_range(1..=most_children) as usize, parent);
        parent += 1;
    }
    parents.truncate(count);
    parents
}

/// The bandwidth above each node, which grows with its height, and the height of the tree.
fn bandwidths(parents: &[usize], is_small: bool, random: &mut Random) -> (Vec<i32>, u64) {
    let mut heights = vec![0; parents.len()];
    let mut widest_below = vec![0_i32; parents.len()];
    let mut bandwidths = vec![0; parents.len()];
    for (node, &parent) in parents.iter().enumerate().skip(1).rev() {
        bandwidths[node] = match heights[node] {
            0 => random.random_range(1..=10),
            1 => random.random_range(if is_small { 10..=30 } else { 30..=70 }),
            _ => widest_below[node].saturating_mul(random.random_range(2..=4)),
        };
        heights[parent] = heights[parent].max(heights[node] + 1);
        widest_below[parent] = widest_below[parent].max(bandwidths[node]);
    }
    (bandwidths, heights.first().copied().unwrap_or(0))
}
