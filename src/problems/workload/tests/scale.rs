//! Workloads too large for brute force or fine steps.

use strum::VariantArray;

use super::*;
use crate::problems::workload::generate::{Recipe, Schema, generate};

fn modest(schema: Schema, partitions: u32) -> Scenario {
    let recipe = Recipe {
        items: 90,
        queries: 120,
        largest_query: 5,
        density: 2,
        filled: 4,
        ..Recipe::default()
    };
    generate(&Recipe { schema, partitions, ..recipe })
}

#[test]
fn every_method_replays_in_coarse_steps_on_every_schema() {
    for (schema, partitions) in [(Schema::Random, 6), (Schema::Snowflake, 12), (Schema::Tpch, 13)] {
        let scenario = modest(schema, partitions);
        let random = replayed(&scenario, Algorithm::Random, &BRIEF).span();
        for &algorithm in Algorithm::VARIANTS {
            let run = replayed(&scenario, algorithm, &Settings { effort: 1, ..BRIEF });
            assert!(run.frames.len() < 150, "{algorithm:?} took {} steps", run.frames.len());
            assert_eq!(run.span().is_some(), algorithm.copies() == 1 || partitions > 6);
            assert_eq!(run.frames[run.frames.len() - 1].state.average_span, run.span());
            if matches!(
                algorithm,
                Algorithm::Lmbr | Algorithm::Ihpa | Algorithm::Ds | Algorithm::Pra
            ) {
                assert!(run.span() < random, "{algorithm:?} on {schema:?}");
            }
        }
    }
}

/// Rings of `size` items, with the rings' items interleaved. Each ring is tied to the next once.
fn rings(count: usize, size: usize, partitions: u32) -> Problem {
    let items = count * size;
    let along = (0..items).map(|item| (vec![item, item + count, item + 2 * count], 2));
    let ties = (1..count).map(|ring| (vec![ring - 1, ring], 2));
    let queries: Vec<_> = along.chain(ties).collect();
    Problem::new(&scenario(partitions, 2 * size as i64, &vec![2; items], &queries)).unwrap()
}

#[test]
fn the_partitioner_finds_planted_groups_with_no_room_to_spare() {
    // The second has more partitions than are refined all at once.
    for (count, size) in [(7, 100), (70, 4)] {
        let problem = rings(count, size, count as u32);
        let placement = placed(&problem, Algorithm::Hpa, &BRIEF).unwrap();
        assert_eq!(
            problem.span_histogram(&placement),
            [0, (count * size) as u32, count as u32 - 1]
        );
        assert!(placement.overfull(&problem).is_empty());
    }
}

#[test]
fn the_search_works_past_64_partitions() {
    let problem = rings(66, 3, 70);
    let span = |algorithm| problem.total_span(&placed(&problem, algorithm, &BRIEF).unwrap());
    assert!(span(Algorithm::Best) < span(Algorithm::Hpa));
}

#[test]
fn effort_lowers_the_span_and_a_seed_repeats() {
    let problem = Problem::new(&modest(Schema::Random, 5)).unwrap();
    let best = |effort| placed(&problem, Algorithm::Best, &Settings { effort, ..BRIEF }).unwrap();
    let searched = best(10);
    assert!(problem.total_span(&searched) < problem.total_span(&best(0)));
    assert_eq!(searched, best(10));
}

#[test]
fn a_perfect_fit_of_awkward_sizes_is_found() {
    // Twelve partitions of 1,000, each cut into five.
    let cuts =
        |bin: i64| [101 + 7 * bin, 163 + 11 * bin, 199 - 5 * bin, 257 + 3 * bin, 280 - 16 * bin];
    let sizes: Vec<i64> = (0..12).flat_map(cuts).collect();
    let queries: Vec<_> = (0..60).map(|item| (vec![item, item + 7], 2)).collect();
    assert!(
        replayed(&scenario(12, 1000, &sizes, &queries), Algorithm::Hpa, &BRIEF).span().is_some()
    );
}
