//! Random small workloads, against brute force.

use strum::VariantArray;

use super::*;
use crate::{
    kind::Status,
    problems::workload::{
        Change,
        generate::{Recipe, generate},
        packing::{Bins, Failure},
    },
    testing::seeded,
};

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn every_method_keeps_the_rules_and_none_beats_best(scenario in scenarios(10, 9), seed in 0..9_u64) {
        let settings = Settings { seed, ..BRIEF };
        let best = replayed(&scenario, Algorithm::Best, &settings).span();
        for &algorithm in Algorithm::VARIANTS {
            let run = replayed(&scenario, algorithm, &settings);
            let (problem, end) = (&run.problem, &run.frames[run.frames.len() - 1].state);
            let Some(placement) = placed(problem, algorithm, &settings) else {
                let expected = if best.is_some() { Status::Incomplete } else { Status::Infeasible };
                prop_assert_eq!(run.outcome.status, expected);
                prop_assert!(algorithm.copies() == 3 || best.is_none());
                continue;
            };
            prop_assert_eq!(&end.placement, &placement, "watching changed the answer");
            prop_assert_eq!(end.average_span, run.span());
            prop_assert!(best.is_some() && best <= run.span(), "{:?}", algorithm);
            prop_assert!(placement.overfull(problem).is_empty());
            for copies in problem.graph.items().map(|item| placement.homes(item).count()) {
                match algorithm {
                    Algorithm::Hpa => prop_assert_eq!(copies, 1),
                    _ if algorithm.copies() == 3 => prop_assert_eq!(copies, 3),
                    _ => prop_assert!(copies >= 1),
                }
            }
        }
    }

    #[test]
    fn best_finds_the_optimum_of_a_tiny_workload(scenario in scenarios(5, 3)) {
        let problem = Problem::new(&scenario).unwrap();
        let optimum = every_placement(&problem, 1..=3).iter().map(|it| problem.total_span(it)).min();
        let found = placed(&problem, Algorithm::Best, &Settings { effort: 20, ..BRIEF });
        prop_assert_eq!(found.map(|it| problem.total_span(&it)), optimum);
        prop_assert!(optimum.is_none_or(|optimum| optimum >= problem.least_total_span()));
    }

    #[test]
    fn packing_is_refused_only_if_it_is_impossible(
        sizes in vec(1..9_i64, 1..7),
        (copies, count) in prop_oneof![(Just(1), 2..4_u32), (Just(3), Just(4))],
        slack in 0..2_i64,
    ) {
        let even = (sizes.iter().sum::<i64>() * copies + i64::from(count) - 1) / i64::from(count);
        let capacity = (even + slack).max(*sizes.iter().max().unwrap());
        let problem = Problem::new(&scenario(count, capacity, &sizes, &[])).unwrap();
        let fits = !every_placement(&problem, copies as u32..=copies as u32).is_empty();
        let bins = Bins { sizes: &sizes, copies: copies as usize, count, capacity };
        match bins.pack() {
            Ok(packing) => prop_assert!(fits && bins.fullest(&packing.bin_of) <= capacity),
            Err(failure) => prop_assert!(!fits && failure == Failure::Impossible),
        }
    }

    #[test]
    fn no_room_that_would_lower_the_span_is_left_unused(scenario in scenarios(14, 12), seed in 0..9_u64) {
        assert_no_useful_room(&scenario, &Settings { seed, ..BRIEF });
    }

    #[test]
    fn lmbr_gains_with_every_move(scenario in scenarios(10, 5)) {
        let run = replayed(&scenario, Algorithm::Lmbr, &BRIEF);
        for frame in &run.frames {
            if let Some(Step::Copy { last, .. }) = frame.event.as_ref().map(|event| &event.step) {
                prop_assert!(frame.state.average_span < frame.state.previous_span);
                let added: Vec<_> = last.items.iter().map(|&it| Change::added(it, last.to)).collect();
                prop_assert_eq!(&frame.state.changes, &added);
            }
        }
    }

    #[test]
    fn the_fast_cover_agrees_with_the_picks(
        partitions in prop_oneof![1..8_u32, 60..70_u32],
        homes in vec(vec(0..70_u32, 1..5), 40),
        queries in vec((vec(0..40_usize, 0..50), 1..4_i64), 1..6),
    ) {
        let problem = Problem::new(&scenario(partitions, 4, &[2; 40], &queries)).unwrap();
        let copies = (0..).zip(&homes).flat_map(|(item, homes)| homes.iter().map(move |it| (item, it % partitions)));
        let placement = Placement::of(&problem, copies);
        for (query, span) in (0..).zip(problem.spans(&placement)) {
            let picks = problem.picks(&placement, query);
            prop_assert_eq!(picks.len() as u32, span);
            prop_assert!(picks.is_sorted_by(|a, b| a.items.len() >= b.items.len()));
            let covered: usize = picks.iter().map(|pick| pick.items.len()).sum();
            prop_assert_eq!(covered, problem.graph.items_of(query).len());
        }
        prop_assert_eq!(problem.span_histogram(&placement).iter().sum::<u32>() as usize, queries.len());
    }
}

/// Tries each item, and each whole query, on each partition.
fn assert_no_useful_room(scenario: &Scenario, settings: &Settings) {
    let problem = Problem::new(scenario).unwrap();
    let graph = &problem.graph;
    let queries = graph.queries().map(|query| graph.items_of(query).to_vec());
    let groups: Vec<_> = graph.items().map(|item| vec![item]).chain(queries).collect();
    for algorithm in [Algorithm::Lmbr, Algorithm::Best] {
        let Some(placement) = placed(&problem, algorithm, settings) else { return };
        let total = problem.total_span(&placement);
        for (group, to) in
            groups.iter().flat_map(|it| (0..problem.partitions).map(move |to| (it, to)))
        {
            let mut fuller = placement.clone();
            group.iter().for_each(|&item| fuller.add(&problem, item, to));
            let helps = fuller.overfull(&problem).is_empty() && problem.total_span(&fuller) < total;
            assert!(!helps, "{algorithm:?} could copy {group:?} to {to}");
        }
    }
}

#[test]
fn more_partitions_are_all_used_and_lower_the_span() {
    let span_on = |partitions| {
        let scenario = generate(&Recipe {
            items: 60,
            queries: 120,
            filled: 5,
            partitions,
            ..Recipe::default()
        });
        let problem = Problem::new(&scenario).unwrap();
        let placement = placed(&problem, Algorithm::Lmbr, &BRIEF).unwrap();
        assert!(placement.loads().iter().all(|&load| load > 0), "{:?}", placement.loads());
        assert_no_useful_room(&scenario, &Settings { effort: 1, ..BRIEF });
        problem.total_span(&placement)
    };
    // Ten partitions of six hold the items, and six is also the limit when they are spread over eleven.
    assert!(span_on(11) < span_on(10));
}

#[test]
fn a_hand_made_placement_may_be_overfull_or_unfinished() {
    let problem = Problem::new(&scenario(2, 4, &[2; 4], &[(vec![0, 1, 2, 3], 2)])).unwrap();
    let mut placement = Placement::of(&problem, [(0, 0), (0, 1), (1, 1), (2, 1)]);
    assert_eq!((placement.overfull(&problem), problem.unstored(&placement)), (vec![1], vec![3]));
    assert_eq!(problem.average_span(&placement), Amount::whole(1));
    placement.apply(&problem, Change::moved(1, 1, 0));
    assert_eq!(placement.loads(), [2 * Amount::SCALE; 2]);
    let picks = problem.picks(&placement, 0).into_iter().map(|it| (it.partition, it.items));
    assert_eq!(picks.collect::<Vec<_>>(), [(0, vec![0, 1]), (1, vec![2])]);
}

#[test]
fn the_verifier_catches_wrong_answers() {
    let scenario = scenario(3, 4, &[2; 4], &[(vec![0, 1], 2), (vec![1, 2, 3], 2)]);
    let fault = |spoil: fn(&mut crate::problems::workload::answer::Partitioning)| {
        let mut outcome = replayed(&scenario, Algorithm::Hpa, &BRIEF).outcome;
        spoil(outcome.answer.as_mut().unwrap().partitioning.as_mut().unwrap());
        Workload::verify(&scenario, &outcome).unwrap_err()
    };
    assert!(fault(|it| it.placement[0].clear()).contains("number of copies"));
    assert!(fault(|it| it.placement[2] = it.placement.concat()).contains("overfull"));
    assert!(fault(|it| it.average_span = Amount::whole(1)).contains("average span"));
    assert!(fault(|it| it.lower_bound = Amount::whole(2)).contains("lower bound"));
}
