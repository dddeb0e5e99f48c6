use std::collections::BTreeSet;

use rand::{RngExt, SeedableRng};

use super::{
    experiment::Plan,
    run::{follow, median},
    trials::Inputs,
    *,
};
use crate::{
    kind::{Settings, measure::solved},
    problems::transfers::{Algorithm, Transfers, generate::*},
};

fn tiny(experiment: &Experiment) -> Plan {
    let (xs, size): (&[u32], _) = match experiment.inputs {
        Inputs::Grid(..) | Inputs::KeptFlow(..) | Inputs::Threads => (&[4, 5], 4),
        Inputs::Copies(_) | Inputs::Readers => (&[2, 4], 8),
        Inputs::Cluster(_) => (&[5, 10], 100),
        Inputs::Tree(_) => (&[25, 100], 1),
        Inputs::Workload(..) => (&experiment.quick.xs[..2], 20),
        Inputs::Files => (&[], 0),
    };
    Plan { xs, runs: 1, size }
}

fn file(text: &str) -> File {
    File::new("ring.hgr".into(), text.as_bytes()).unwrap()
}

fn sent(experiment: &Experiment, plan: Plan, seed: u64) -> Vec<Point> {
    let files = vec![file("3 3\n1 2\n2 3\n3 1 1\n"); if experiment.wants_files() { 2 } else { 0 }];
    let mut points = Vec::new();
    follow(experiment, plan, seed, 2, &files, &mut |point| points.push(point)).unwrap();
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
        assert_eq!(finding.causes.len(), experiment.account.tests.len(), "{id}");
        for preset in [Preset::Quick, Preset::Full] {
            assert!(experiment.xs(preset, 2).is_sorted_by(|a, b| a < b), "{id}");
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
fn the_manual_has_every_recorded_verdict_and_each_miss_has_a_tested_cause() {
    let manual = include_str!("../../docs/experiments.md");
    for Experiment { id, account, .. } in catalogue() {
        let row = manual.lines().find(|it| it.starts_with(&format!("| `{id}`"))).expect(id);
        assert!(row.contains(&format!("| {} |", <&str>::from(account.verdict))), "{id}");
        assert_eq!(row.contains("(full)"), account.preset == Preset::Full, "{id}");
        let other = account.see.map(|id| named(id).unwrap().account.verdict);
        let is_tested = !account.tests.is_empty() || other == Some(Verdict::Agrees);
        assert!(account.verdict == Verdict::Agrees || is_tested, "{id}");
    }
}

#[test]
fn only_the_circuits_take_files_and_a_bad_one_is_named() {
    let refusal = |id, files: &[File]| {
        run(id, Preset::Quick, 0, 1, files, &mut |_| {}).unwrap_err().to_string()
    };
    assert!(refusal("workload-circuits", &[]).contains("needs one hMETIS file"));
    assert!(refusal("tree-cost", &[file("")]).contains("takes no file"));
    assert!(refusal("workload-circuits", &[file("1 2\n1 9\n")]).starts_with("ring.hgr"));
}

#[test]
fn a_gain_is_bounded_on_both_sides() {
    let passes = |hadoop: f64, optimal: f64| {
        let finding = named("racks-cost")
            .unwrap()
            .finding(&points(&[&[optimal, 1.0, 1.0, hadoop, 1.0, 1.0]]));
        [0, 2].map(|check| finding.checks[check].passes)
    };
    assert_eq!(passes(2.12, 0.56), [true; 2]);
    assert_eq!(passes(1.5, 0.75), [false; 2]);
    assert_eq!(passes(50.0, 0.02), [false; 2]);
}

#[test]
fn the_tree_papers_own_table_passes_its_checks() {
    // Table II(b), by hop limit: BCHMC, BCHNR, BCHNSC, BCHNRS and BCHNV follow the optimum.
    let table = points(&[
        &[0.0, 52.0, 38.4, 34.4, 32.4, 30.4],
        &[0.0, 53.1, 40.1, 35.7, 33.9, 31.7],
        &[0.0, 50.8, 36.6, 33.0, 31.6, 28.9],
        &[0.0, 50.0, 36.1, 31.2, 30.4, 29.9],
    ]);
    assert_eq!(named("tree-local-reads").unwrap().finding(&table).verdict, Verdict::Agrees);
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
    assert_eq!(checks[1].needed, "from 1.35 to 2.4, for the paper's 1.7");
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

#[test]
fn released_columns_keep_their_places() {
    for (id, columns) in [
        ("retrieval-equal-disks", "ford-fulkerson-basic,push-relabel,fast"),
        ("retrieval-mixed-disks", "ford-fulkerson,push-relabel,fast"),
        ("retrieval-threads", "push-relabel-parallel"),
        ("transfers-time", "augmenting-paths,flow-search,lddf"),
        ("racks-cost", "optimal,hqfr,c-mcmfr,hadoop,random"),
        ("racks-time", "optimal,hqfr,c-mcmfr,hadoop,random"),
        ("tree-local-reads", "optimal,bchmc,bchnr,bchnsc,bchnrs,bchnv"),
        ("workload-time", "lmbr,ihpa,ds,pra,hpa,random"),
    ] {
        let header = named(id).unwrap().csv(&[]);
        assert!(header.contains(&format!(",{columns},runs")), "{header}");
    }
}
