//! Each example makes the point that its description claims.

use super::*;
use crate::{formats, kind::Status};

macro_rules! example {
    ($slug:literal) => {
        opened(include_str!(concat!("../../../../www/examples/workload/", $slug, ".json")))
    };
}

fn opened(text: &str) -> impl Fn(Algorithm) -> Replayed<Workload> {
    let scenario = formats::read::<Workload>(text).unwrap().scenario;
    assert_eq!(formats::write::<Workload>(&scenario), text.replace('\r', ""));
    assert!(scenario.items.iter().all(|item| item.position.is_some()));
    move |algorithm| {
        let run = replayed(&scenario, algorithm, &Settings::DEFAULT);
        assert!(run.frames.len() < 50, "{algorithm:?} took {} steps", run.frames.len());
        run
    }
}

fn end(run: &Replayed<Workload>) -> &Placement {
    &run.frames[run.frames.len() - 1].state.placement
}

fn copied(run: &Replayed<Workload>) -> Vec<u32> {
    run.problem.graph.items().filter(|&item| end(run).copies(item) > 1).collect()
}

#[test]
fn a_few_copies_bring_eight_items_to_span_one() {
    let run = example!("eight-items");
    let (problem, lmbr) = (run(Algorithm::Hpa).problem, run(Algorithm::Lmbr));
    assert!(
        every_placement(&problem, 1..=1)
            .iter()
            .all(|it| problem.average_span(it) > Amount::whole(1))
    );
    assert_eq!(lmbr.span(), Some(Amount::whole(1)));
    assert!(lmbr.steps().any(|step| matches!(step, Step::Coarsen { .. })));
}

#[test]
fn the_snowflake_needs_copies_of_its_centre_alone() {
    let run = example!("snowflake");
    let pra = run(Algorithm::Pra);
    assert_eq!((pra.span(), copied(&pra)), (Some(Amount::whole(1)), vec![0]));
    assert!(pra.steps().any(|step| matches!(step, Step::Hit(it) if it.partitions.len() == 3)));
    assert!(run(Algorithm::Hpa).span() > pra.span());
}

#[test]
fn with_skewed_sizes_only_small_items_are_copied() {
    let run = example!("skewed");
    let lmbr = run(Algorithm::Lmbr);
    assert!(lmbr.span() < run(Algorithm::Hpa).span());
    assert!(copied(&lmbr).iter().all(|&item| lmbr.problem.graph.size(item) <= Amount::SCALE));
    assert_eq!(lmbr.outcome.status, Status::Optimal);
}

#[test]
fn the_spare_partition_gets_the_core_that_peeling_leaves() {
    let run = example!("dense-core");
    let ds = run(Algorithm::Ds);
    let core = ds.frames.iter().rev().find_map(|frame| frame.state.residual.as_ref()).unwrap();
    assert_eq!(core.items, end(&ds).contents(&ds.problem)[3]);
    assert!(core.queries.len() >= 2 && ds.span() < run(Algorithm::Hpa).span());
}

#[test]
fn with_no_room_two_items_trade_places() {
    let hpa = example!("no-room")(Algorithm::Hpa);
    let shifts: Vec<_> = hpa.steps().filter(|step| matches!(step, Step::Shift { .. })).collect();
    assert!(matches!(
        shifts[..],
        [Step::Shift { gain: 1.., .. }, Step::Shift { relieves: true, .. }]
    ));
    assert_eq!(end(&hpa).loads(), [hpa.problem.capacity; 3]);
}

#[test]
fn annealing_leaves_the_trap() {
    let best = example!("local-trap")(Algorithm::Best);
    let candidates = &best.frames[best.frames.len() - 1].state.candidates;
    assert!(candidates.len() == 6 && candidates.iter().all(|&(_, span)| best.span() < Some(span)));
}

#[test]
fn three_copies_serve_better_when_they_follow_the_queries() {
    let run = example!("three-copies");
    let random = run(Algorithm::RandomThreeWay);
    let is_split = |span: &&u32| **span > 1;
    assert!(random.problem.spans(end(&random)).iter().filter(is_split).count() > 3);
    for algorithm in [Algorithm::PraThreeWay, Algorithm::IhpaThreeWay] {
        assert!(run(algorithm).span() < Some(Amount::from_millionths(1_400_000)));
    }
}
