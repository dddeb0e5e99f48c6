//! The retrieval lab's examples.

use replicaflow::internal::problems::retrieval::{
    Algorithm, Retrieval, Scenario,
    generate::{Allocation, Load, Recipe, Shape, generate},
};

use super::edits;
use crate::lab::{Example, example_file};

const LARGEST: &str = "5,000 buckets on 200 disks";

pub const EXAMPLES: &[Example<Retrieval>] = &[
    example_file!("Two copies on seven disks", Algorithm::PushRelabel, "retrieval/two-copies"),
    example_file!("One copy is not enough", Algorithm::PushRelabel, "retrieval/one-copy"),
    example_file!("Greedy gets it wrong", Algorithm::FordFulkerson, "retrieval/greedy-loses"),
    example_file!("Near and slow, far and fast", Algorithm::PushRelabel, "retrieval/two-sites"),
    example_file!("A disk has failed", Algorithm::Fast, "retrieval/failed-disk"),
    example_file!("Two threads at work", Algorithm::PushRelabelParallel, "retrieval/threads"),
    Example::generated("retrieval/largest", LARGEST, Algorithm::PushRelabel, largest),
];

pub const RECIPE: Recipe = Recipe {
    size: 6,
    experiment: 5,
    allocation: Allocation::Orthogonal,
    shape: Shape::Range,
    load: Load::Natural,
    buckets: None,
    seed: 1,
};

fn largest() -> Scenario {
    let recipe =
        Recipe { size: 100, allocation: Allocation::Random, buckets: Some(5000), ..RECIPE };
    let description = "The paper's largest case: half of a 100 × 100 grid, on two sites of mixed \
                       disks. Buckets with no copy on an SSD set the pace.";
    Scenario {
        title: Some(LARGEST.into()),
        description: Some(description.into()),
        ..generate(&recipe)
    }
}

pub fn blank() -> Scenario {
    let mut scenario = Scenario { query: Some(Vec::new()), ..Scenario::default() };
    (0..5).for_each(|_| edits::add_disk(&mut scenario));
    edits::resize(&mut scenario, [5, 5], 2);
    scenario
}
