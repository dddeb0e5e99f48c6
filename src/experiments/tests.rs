use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng};

use super::{
    experiment::Plan,
    run::{Inputs, follow, median},
    *,
};
use crate::{
    kind::{Settings, measure::solved},
    problems::transfers::{Algorithm, Transfers, generate::*},
};

fn tiny(experiment: &Experiment) -> Plan {
    let (xs, size): (&[u32], _) = match experiment.inputs {
        Inputs::Grid(_) | Inputs::KeptFlow(_) | Inputs::Threads => (&[4, 5], 4),
        Inputs::Copies(_) | Inputs::Readers => (&[2, 4], 8),
        Inputs::Cluster(_) => (&[5, 10], 100),
        Inputs::TreeSizes | Inputs::TreeHops => (&[25, 100], 1),
        Inputs::Workload(..) => (&experiment.quick.xs[..2], 20),
    };
    Plan { xs, runs: 1, size }
}

fn sent(experiment: &Experiment, plan: Plan, seed: u64) -> Vec<Point> {
    let mut points = Vec::new();
    follow(experiment, plan, seed, 2, &mut |point| points.push(point)).unwrap();
    points
}

/// A finished run with these values.
fn points(values: &[&[f64]]) -> Vec<Point> {
    let total = values.len() as u32;
    let point = |(x, values): (u32, &&[f64])| Point {
        x,
        values: values.to_vec(),
        runs: 1,
        threads: 2,
        done: x,
        total,
    };
    (1..).zip(values).map(point).collect()
}

#[test]
fn every_experiment_runs_and_reaches_a_verdict() {
    let ids: BTreeSet<_> = catalogue().map(|experiment| experiment.id).collect();
    assert_eq!(ids.len(), catalogue().count());
    for experiment in catalogue() {
        let (id, points) = (experiment.id, sent(experiment, tiny(experiment), 1));
        let is_whole = |it: &Point| {
            it.values.len() == experiment.series.len() && it.values.iter().all(|it| it.is_finite())
        };
        assert!(points.len() == 2 && points.iter().all(is_whole), "{id}: {points:?}");
        let finding = experiment.finding(&points);
        assert!(
            finding.verdict != Verdict::CannotTell && !finding.sentence.contains('{'),
            "{id}: {finding:?}"
        );
        for preset in [Preset::Quick, Preset::Full] {
            assert!(experiment.xs(preset).is_sorted_by(|a, b| a < b), "{id}");
        }
        assert!(
            std::path::Path::new(&format!(
                "{}/www/examples/{}",
                env!("CARGO_MANIFEST_DIR"),
                experiment.lab()
            ))
            .exists()
        );
    }
}

#[test]
fn the_manual_has_a_row_for_every_experiment() {
    let manual =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/experiments.md"))
            .unwrap();
    for experiment in catalogue() {
        assert!(manual.contains(&format!("| `{}`", experiment.id)), "{}", experiment.id);
    }
}

#[test]
fn a_point_is_the_mean_of_its_runs_and_a_seed_repeats_them() {
    let (experiment, plan) =
        (named("transfers-uniform").unwrap(), Plan { xs: &[1, 2], runs: 3, size: 16 });
    let all = sent(experiment, plan, 7);
    let progress: Vec<_> = all.iter().map(|it| (it.x, it.runs, it.done, it.total)).collect();
    assert_eq!(progress[2..4], [(1, 3, 3, 6), (2, 1, 4, 6)]);
    assert!(all == sent(experiment, plan, 7) && all != sent(experiment, plan, 8));

    let mut seeds = crate::kind::Random::seed_from_u64(7);
    let load = |_| {
        let (pattern, seed) = (Pattern::Uniform, seeds.random());
        let scenario = generate(&Recipe {
            compute_nodes: 16,
            data: 64,
            io_nodes: 8,
            copies: 2,
            reads: 8,
            pattern,
            seed,
        });
        solved::<Transfers>(&scenario, Algorithm::Lddf, &Settings::DEFAULT)
            .unwrap()
            .answer
            .unwrap()
            .max_load
    };
    let mut kept = Vec::new();
    all.into_iter().for_each(|point| add(&mut kept, point));
    assert_eq!(
        (kept.len(), kept[1].values[1]),
        (2, f64::from((0..3).map(load).sum::<u32>()) / 3.0)
    );
}

#[test]
fn an_interrupted_solve_does_not_move_a_median() {
    assert_eq!(median(&[[3.0, 2.0], [90.0, 1.0], [1.0, 1.0]]), 1.5);
    assert_eq!(median(&[[2.0, 1.0], [90.0, 1.0], [1.0, 90.0], [1.0, 1.0]]), 1.5);
}

#[test]
fn the_verdict_follows_the_points() {
    let threads = named("retrieval-threads").unwrap();
    let verdict = |values: &[&[f64]]| threads.finding(&points(values)).verdict;
    assert_eq!(verdict(&[&[1.0], &[1.4]]), Verdict::Agrees);
    assert_eq!(verdict(&[&[1.2], &[1.3]]), Verdict::PartlyAgrees);
    assert_eq!(verdict(&[&[0.5], &[1.3]]), Verdict::Disagrees);
    assert_eq!(verdict(&[]), Verdict::CannotTell);

    let mut unfinished = points(&[&[0.5], &[1.3], &[9.0]])[..2].to_vec();
    let Finding { sentence, checks, .. } = threads.finding(&unfinished);
    assert!(
        sentence.contains("are 0.9 times as fast") && sentence.ends_with("after 2 of 3 runs."),
        "{sentence}"
    );
    assert_eq!(checks[1].needed, "above 1.35, for the paper's 1.7");
    unfinished[1].threads = 1;
    assert_eq!(threads.finding(&unfinished).verdict, Verdict::CannotTell);
}

#[test]
fn a_trend_needs_two_points_and_a_tie_is_no_win() {
    let queries = named("workload-queries").unwrap();
    assert_eq!(queries.finding(&points(&[&[2.0; 6]])).verdict, Verdict::CannotTell);
    assert_eq!(queries.finding(&points(&[&[2.0; 6], &[2.01; 6]])).verdict, Verdict::Disagrees);
    let narrow = queries.finding(&points(&[&[2.0; 6], &[2.939, 3.0, 3.0, 3.0, 3.0, 3.0]]));
    assert!(
        narrow.verdict == Verdict::Agrees && narrow.sentence.contains("0.989833"),
        "{narrow:?}"
    );
}

#[test]
fn csv_has_a_column_for_each_series() {
    let csv = named("transfers-uniform").unwrap().csv(&points(&[&[16.0, 1.0 / 3.0, 2.5]]));
    assert_eq!(csv, "Copies of each item,augmenting-paths,lddf,random,runs\n1,16,0.333333,2.5,1\n");
}
