//! Random scenarios, uniform or with hot spots.

use rand::{RngExt, SeedableRng};
use serde::Deserialize;

use super::{ComputeNode, Data, IoNode, Scenario};
use crate::kind::Random;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, strum::VariantArray)]
#[serde(rename_all = "kebab-case")]
pub enum Pattern {
    Uniform,
    /// Half of all draws fall on the first tenth: of the I/O nodes for a copy, and of the data for
    /// a read.
    HotSpots,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub struct Recipe {
    pub compute_nodes: u32,
    pub data: u32,
    pub io_nodes: u32,
    /// Of each data item; at most one on each I/O node.
    pub copies: u32,
    /// By each compute node; at most one of each data item.
    pub reads: u32,
    pub pattern: Pattern,
    pub seed: u64,
}

pub fn generate(recipe: &Recipe) -> Scenario {
    let random = &mut Random::seed_from_u64(recipe.seed);
    let mut holders = Urn::new("io", recipe.io_nodes, recipe.pattern);
    let mut items = Urn::new("d", recipe.data, recipe.pattern);
    let title = match recipe.pattern {
        Pattern::Uniform => "Uniform reads",
        Pattern::HotSpots => "Reads with hot spots",
    };
    Scenario {
        title: Some(title.into()),
        description: None,
        io_nodes: (0..recipe.io_nodes).map(|node| IoNode { id: holders.id(node) }).collect(),
        data: (0..recipe.data)
            .map(|data| Data { id: items.id(data), io_nodes: holders.draw(recipe.copies, random) })
            .collect(),
        compute_nodes: (0..recipe.compute_nodes)
            .map(|node| ComputeNode {
                id: format!("c{node}"),
                reads: items.draw(recipe.reads, random),
            })
            .collect(),
    }
}

/// Draws distinct ids.
struct Urn {
    prefix: &'static str,
    pattern: Pattern,
    is_drawn: Vec<bool>,
}

impl Urn {
    fn new(prefix: &'static str, size: u32, pattern: Pattern) -> Self {
        Self { prefix, pattern, is_drawn: vec![false; size as usize] }
    }

    fn id(&self, number: u32) -> String {
        format!("{}{number}", self.prefix)
    }

    fn draw(&mut self, count: u32, random: &mut Random) -> Vec<String> {
        let size = self.is_drawn.len() as u32;
        let mut drawn = Vec::new();
        while drawn.len() < count.min(size) as usize {
            let is_hot = self.pattern == Pattern::HotSpots && random.random();
            let number = random.random_range(0..if is_hot { size.div_ceil(10) } else { size });
            if !std::mem::replace(&mut self.is_drawn[number as usize], true) {
                drawn.push(number);
            }
        }
        drawn.iter().for_each(|&number| self.is_drawn[number as usize] = false);
        drawn.into_iter().map(|number| self.id(number)).collect()
    }
}
