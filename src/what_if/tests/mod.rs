mod failures;
mod heat_maps;
mod snapshots;

use strum::VariantArray;

use super::*;
use crate::{
    kind::{
        measure::operations,
        what_if::{Ending, Measure, Summary, WhatIf},
    },
    problems::{ForKind, Registered, for_kind},
    trace::Silent,
};

/// `x` is on the slow disk alone, and `z` is not queried.
const TWO_SITES: &str = r#"{"version": 1, "kind": "retrieval",
  "sites": [{"id": "near"}, {"id": "far", "delay_ms": 1}],
  "disks": [{"id": "hdd", "site": "near", "access_ms": 4}, {"id": "ssd", "site": "far", "access_ms": 1},
            {"id": "spare", "site": "far", "access_ms": 9}],
  "buckets": [{"id": "w", "disks": ["hdd", "ssd"]}, {"id": "x", "disks": ["hdd"]},
              {"id": "y", "disks": ["hdd", "ssd"]}, {"id": "z", "disks": ["ssd", "spare"]}],
  "query": ["w", "x", "y"]}"#;

/// The rows that `pick` takes, and the closing sentence.
fn ask<T>(
    text: &str,
    algorithm: &str,
    question: Question,
    pick: fn(Row) -> Option<T>,
) -> (Vec<T>, String) {
    let mut rows = Vec::new();
    let closing =
        answer(text, algorithm, &Settings::DEFAULT, &question, &mut |row| rows.push(row)).unwrap();
    if let Some(&Row::Expect(count)) = rows.first() {
        assert_eq!(rows.len(), 1 + count);
    }
    // What crosses to the page must survive a format that cannot describe itself.
    assert_eq!(
        postcard::from_bytes::<Vec<Row>>(&postcard::to_stdvec(&rows).unwrap()).unwrap(),
        rows
    );
    (rows.into_iter().filter_map(pick).collect(), closing.replace('\u{A0}', " "))
}

fn refusal(text: &str, question: Question) -> String {
    answer(text, "fast", &Settings::DEFAULT, &question, &mut |_| {}).unwrap_err().to_string()
}

fn snapshot(text: &str, algorithm: &str) -> Snapshot {
    let pick = |row| if let Row::Snapshot(it) = row { Some(it) } else { None };
    ask(text, algorithm, Question::Snapshot, pick).0.remove(0)
}

fn compare(text: &str, algorithm: &str) -> (Vec<Trial>, String) {
    ask(
        text,
        algorithm,
        Question::Compare,
        |row| if let Row::Trial(it) = row { Some(it) } else { None },
    )
}

fn sweep_of(parameter: usize, from: impl ToString, to: impl ToString, points: u32) -> Question {
    Question::Sweep(Sweep { parameter, from: from.to_string(), to: to.to_string(), points })
}

fn sweep(text: &str, algorithm: &str, question: Question) -> (Vec<Point>, String) {
    ask(text, algorithm, question, |row| if let Row::Point(it) = row { Some(it) } else { None })
}

/// Worst first.
fn failures(text: &str, algorithm: &str, mode: usize) -> (Vec<Failure>, String) {
    let pick = |row| if let Row::Failure(it) = row { Some(it) } else { None };
    let (mut failures, closing) = ask(text, algorithm, Question::Failures { mode }, pick);
    failures.sort_by(worst_first);
    (failures, closing)
}

fn numbers(summary: &Summary) -> Vec<f64> {
    summary.measures.iter().map(Measure::number).collect()
}

fn example(name: &str) -> String {
    std::fs::read_to_string(format!("{}/www/examples/{name}.json", env!("CARGO_MANIFEST_DIR")))
        .unwrap()
}

/// Asks every question that a kind offers.
struct AskEverything<'a>(&'a str);

impl ForKind for AskEverything<'_> {
    type Output = ();

    fn run<K: Registered>(self) -> Result<()> {
        let (text, algorithm) = (self.0, K::Algorithm::default().into());
        let scenario = formats::read::<K>(text)?.scenario;
        let pinned = snapshot(text, algorithm);
        assert_eq!(difference(&pinned, &pinned).moves, []);

        let (trials, closing) = compare(text, algorithm);
        assert_eq!(trials.len(), K::Algorithm::VARIANTS.len());
        assert!(K::Algorithm::VARIANTS.iter().all(|it| K::QUICKEST_FIRST.contains(it)));
        let default = trials.iter().position(|it| it.algorithm == algorithm).unwrap();
        assert_eq!(trials[default].summary, pinned.summary);
        assert_eq!(distances(&trials)[default] == "best", !pinned.summary.measures.is_empty());
        assert!(closing.ends_with('.'), "{closing}");

        for (position, parameter) in parameters::<K>(&scenario).into_iter().enumerate() {
            let [from, to] = parameter.range;
            let (points, _) = sweep(text, algorithm, sweep_of(position, from, to, 3));
            assert!(points.iter().all(|it| it.summary.ending != Ending::Refused), "{points:?}");
            let largest = if parameter.is_whole { "9223372036854" } else { "9223372036854.775807" };
            assert_eq!(sweep(text, algorithm, sweep_of(position, 0, largest, 2)).0.len(), 2);
        }
        for mode in 0..K::failure_modes(&scenario).len() {
            for failure in failures(text, algorithm, mode).0 {
                let failed = K::validate(&K::fail(&scenario, mode, failure.index))?;
                K::solve(&failed, K::Algorithm::default(), &Settings::DEFAULT, &mut Silent)?;
            }
            assert!(K::fail(&scenario, mode, usize::MAX) == scenario);
        }

        let (problem, mut events) = (K::validate(&scenario)?, Vec::new());
        K::solve(&problem, K::Algorithm::default(), &Settings::DEFAULT, &mut events)?;
        assert_eq!(
            operations::<K>(&problem, K::Algorithm::default(), &Settings::DEFAULT)?,
            events.len() as u64
        );
        Ok(())
    }
}

#[test]
fn every_kind_answers_every_question_even_when_empty_or_infeasible() {
    let examples = [
        "retrieval/greedy-loses",
        "network/first",
        "network/transport",
        "transfers/lddf-loses",
        "racks/paper",
        "tree/greedy-repair-loses",
        "workload/eight-items",
        "workload/no-room",
    ];
    let bare = [
        r#""retrieval", "disks": [], "buckets": []"#,
        r#""retrieval", "disks": [], "buckets": [{"id": "a", "disks": []}]"#,
        r#""network", "nodes": [], "arcs": []"#,
        r#""network", "nodes": [{"id": "a", "supply": 1}], "arcs": []"#,
        r#""transfers", "io_nodes": [], "data": [], "compute_nodes": []"#,
        r#""racks", "replicas": 0, "racks": [], "nodes": [], "requests": []"#,
        r#""tree", "objects": [], "nodes": []"#,
        r#""workload", "partitions": 1, "capacity": 0, "items": [], "queries": []"#,
    ];
    let bare = bare.map(|fields| format!(r#"{{"version": 1, "kind": {fields}}}"#));
    for text in examples.map(example).iter().chain(&bare) {
        for_kind(&formats::kind_of(text).unwrap(), AskEverything(text)).unwrap();
    }
}

#[test]
fn a_comparison_gives_distances_and_the_reasons_for_refusals() {
    let (trials, closing) = compare(TWO_SITES, "fast");
    let distances = distances(&trials);
    let of = |name: &str| trials.iter().position(|it| it.algorithm == name).unwrap();
    assert_eq!(distances[of("first-copy")], "Response time +8\u{A0}ms (+200%)");
    assert_eq!(distances[of("black-box")], "best");
    let refused = &trials[of("ford-fulkerson-basic")];
    assert_eq!((refused.summary.ending, refused.operations), (Ending::Refused, None));
    assert!(refused.summary.reason.is_some() && distances[of("ford-fulkerson-basic")].is_empty());
    assert!(
        closing.ends_with("Response time: 4 ms.") && !closing.contains("first-copy"),
        "{closing}"
    );
}

#[test]
fn a_sweep_solves_each_value_and_marks_those_with_no_answer() {
    // The far site is worth using for two buckets, then for one, then for none.
    let (points, closing) = sweep(TWO_SITES, "fast", sweep_of(1, 15, 0, 7));
    let curve: Vec<_> = points.iter().map(|it| (it.x, numbers(&it.summary)[0])).collect();
    let expected =
        [(0.0, 4.0), (2.5, 4.5), (5.0, 7.0), (7.5, 8.5), (10.0, 11.0), (12.5, 12.0), (15.0, 12.0)];
    assert_eq!(curve, expected);
    assert_eq!(
        closing,
        "Response time: 4 ms at best, first reached at 0 ms, and 12 ms at worst, at 15 ms."
    );

    let (points, closing) = sweep(TWO_SITES, "fast", sweep_of(3, 0, 2, 50));
    assert_eq!(
        points.iter().map(|it| numbers(&it.summary)).collect::<Vec<_>>(),
        [vec![], vec![12.0], vec![4.0]]
    );
    assert_eq!(points[0].summary.ending, Ending::Infeasible);
    assert!(closing.ends_with("One value has no full answer."), "{closing}");
}

#[test]
fn a_bad_question_is_refused_with_its_place() {
    for (question, message) in [
        (sweep_of(99, 0, 1, 5), "parameter: "),
        (sweep_of(0, "x", 1, 5), "from: x is not a number"),
        (sweep_of(0, 0, -1, 5), "to: it is -1, but cannot be negative"),
        (sweep_of(3, 0, 1.5, 5), "to: 1.5 is not a whole number"),
        (sweep_of(0, 0, 1, 1), "points: "),
        (sweep_of(0, 0, 1, u32::MAX), "points: "),
        (Question::Failures { mode: 2 }, "mode: "),
        (Question::HeatMaps, "buckets: a heat map needs a grid"),
    ] {
        let refusal = refusal(TWO_SITES, question);
        assert!(refusal.starts_with(message), "{refusal}");
    }
    assert!(refusal(&example("network/first"), Question::Suggestions).starts_with("kind: "));
}
