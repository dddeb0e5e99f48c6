use proptest::{prelude::*, sample::select};
use strum::VariantArray;

use super::{
    generate::*,
    testing::{scenarios, tenths},
    *,
};
use crate::{
    amount::Amount,
    flow_engine::{FlowEvent, tests::assert_preflow},
    kind::Status,
    testing::{Replayed, replay, seeded},
    trace::Silent,
};

const BASELINES: [Algorithm; 2] = [Algorithm::Greedy, Algorithm::FirstCopy];
const TWO_THREADS: Settings = Settings { threads: 2, ..Settings::DEFAULT };

fn recipes() -> impl Strategy<Value = Recipe> {
    let choices = (select(Allocation::VARIANTS), select(Shape::VARIANTS), select(Load::VARIANTS));
    (1..=16_u32, 1..=5_u32, choices, any::<u64>()).prop_map(
        |(size, experiment, (allocation, shape, load), seed)| Recipe {
            size,
            experiment,
            allocation,
            shape,
            load,
            buckets: None,
            seed,
        },
    )
}

/// Tries every choice of copies, working from the scenario alone.
fn brute_force(scenario: &Scenario, query: &[String], loads: &mut [i64]) -> Option<i64> {
    let Some((id, rest)) = query.split_first() else {
        let finish = |(disk, &load): (&Disk, &i64)| {
            let delay = disk.site.as_ref().map_or(0, |_| scenario.sites[0].delay_ms.millionths());
            (delay + disk.load_ms.millionths() + load * disk.access_ms.millionths()) * load.min(1)
        };
        return scenario.disks.iter().zip(&*loads).map(finish).max();
    };
    let bucket = scenario.buckets.iter().find(|bucket| &bucket.id == id).unwrap();
    let holders = scenario.disks.iter().enumerate();
    holders
        .filter(|(_, disk)| !disk.offline && bucket.disks.contains(&disk.id))
        .filter_map(|(disk, _)| {
            loads[disk] += 1;
            let best = brute_force(scenario, rest, loads);
            loads[disk] -= 1;
            best
        })
        .min()
}

fn response(outcome: &Outcome<answer::Answer>) -> Option<i64> {
    outcome.answer.as_ref().map(|answer| answer.response_ms.millionths())
}

fn solve_silently(scenario: &Scenario, algorithm: Algorithm) -> Result<Outcome<answer::Answer>> {
    let problem = Problem::new(scenario)?;
    let solution = Retrieval::solve(&problem, algorithm, &TWO_THREADS, &mut Silent)?;
    Retrieval::outcome(&problem, solution)
}

/// Every frame is a preflow, and the last one is the answer.
fn check_replay(Replayed { problem, outcome, frames }: &Replayed<Retrieval>) {
    frames.iter().for_each(|frame| assert_preflow(problem.topology(), &frame.state.flow));
    let end = &frames.last().unwrap().state;
    assert_eq!(end.response, response(outcome));
    let assignment = outcome.answer.iter().flat_map(|answer| &answer.assignment.0);
    for (bucket, (_, disk)) in problem.buckets().zip(assignment) {
        assert_eq!(end.disk_of(problem, bucket).map(|disk| problem.disk_id(disk)), Some(&**disk));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn every_algorithm_is_held_to_brute_force(scenario in scenarios()) {
        let query = scenario.query.as_deref().unwrap();
        let best = brute_force(&scenario, query, &mut vec![0; scenario.disks.len()]);
        for &algorithm in Algorithm::VARIANTS {
            let Ok(run) = replay::<Retrieval>(&scenario, algorithm, &TWO_THREADS) else {
                prop_assert_eq!(algorithm, Algorithm::FordFulkersonBasic);
                prop_assert!(scenario.disks.iter().any(|it| (it.access_ms, it.load_ms, &it.site)
                    != (tenths(3), tenths(1), &None)));
                continue;
            };
            check_replay(&run);
            if BASELINES.contains(&algorithm) {
                prop_assert!(response(&run.outcome) >= best);
            } else {
                prop_assert_eq!(response(&run.outcome), best, "{:?}", algorithm);
                prop_assert_ne!(run.outcome.status, Status::Feasible);
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn exact_algorithms_agree_on_the_papers_experiments(recipe in recipes()) {
        let scenario = generate(&recipe);
        let best = response(&solve_silently(&scenario, Algorithm::Fast).unwrap());
        for &algorithm in Algorithm::VARIANTS.iter().filter(|it| !BASELINES.contains(it)) {
            if algorithm != Algorithm::FordFulkersonBasic || recipe.experiment == 1 {
                let outcome = solve_silently(&scenario, algorithm).unwrap();
                prop_assert_eq!(Retrieval::verify(&scenario, &outcome), Ok(()));
                prop_assert_eq!(response(&outcome), best, "{:?}", algorithm);
            }
        }
    }

    #[test]
    fn parallel_replays_are_preflows(recipe in recipes(), threads in 2..=6_usize) {
        let scenario = generate(&Recipe { size: recipe.size.min(12), ..recipe });
        let settings = Settings { threads, ..Settings::DEFAULT };
        for algorithm in [Algorithm::PushRelabelParallel, Algorithm::PushRelabelSynchronous] {
            check_replay(&replay(&scenario, algorithm, &settings).unwrap());
        }
    }
}

fn experiment_five() -> Scenario {
    let (allocation, shape, load) = (Allocation::Random, Shape::Arbitrary, Load::Natural);
    generate(&Recipe { size: 10, experiment: 5, allocation, shape, load, buckets: None, seed: 1 })
}

#[test]
fn keeping_the_flow_saves_pushes() {
    let pushes = |algorithm| {
        let run = replay::<Retrieval>(&experiment_five(), algorithm, &Settings::DEFAULT).unwrap();
        run.frames.last().unwrap().state.flow.counts.pushes
    };
    assert!(pushes(Algorithm::PushRelabel) < pushes(Algorithm::BlackBox));
}

#[test]
fn every_thread_of_the_pool_appears_in_the_replay() {
    let run = replay::<Retrieval>(&experiment_five(), Algorithm::PushRelabelParallel, &TWO_THREADS);
    let threads = run.unwrap().frames.into_iter().flat_map(|frame| match frame.event {
        Some(Event::Flow(event)) => event.moves().iter().filter_map(FlowEvent::thread).collect(),
        _ => Vec::new(),
    });
    assert_eq!(threads.collect::<std::collections::BTreeSet<_>>(), [0, 1].into());
}

#[test]
fn the_verifier_rejects_a_wrong_schedule_and_a_false_proof() {
    let scenario = experiment_five();
    let fault_after = |algorithm, tamper: fn(&mut Outcome<answer::Answer>)| {
        let mut outcome = solve_silently(&scenario, algorithm).unwrap();
        tamper(&mut outcome);
        Retrieval::verify(&scenario, &outcome).unwrap_err()
    };
    let fault =
        fault_after(Algorithm::Fast, |it| it.answer.as_mut().unwrap().response_ms = tenths(1));
    assert_eq!(fault, "the response time is wrong");
    let fault =
        fault_after(Algorithm::Fast, |it| it.answer.as_mut().unwrap().assignment.0[0].1.push('x'));
    assert_eq!(fault, "a bucket is not read from one of its copies");
    let fault = fault_after(Algorithm::Fast, |it| {
        it.answer.as_mut().unwrap().bottleneck.as_mut().unwrap().disks.clear();
    });
    assert_eq!(fault, "the proof does not rule out a faster schedule");
    let fault = fault_after(Algorithm::Fast, |it| {
        it.answer.as_mut().unwrap().bottleneck.as_mut().unwrap().buckets += 1;
    });
    assert_eq!(fault, "the proof miscounts");
    assert_eq!(fault_after(Algorithm::FirstCopy, |it| it.status = Status::Optimal), "no proof");
    assert_eq!(
        fault_after(Algorithm::Fast, |it| it.answer = None),
        "every bucket has a copy online"
    );
}

#[test]
fn times_near_the_limit_are_exact_or_refused() {
    let disk = |id: &str, access| Disk {
        id: id.into(),
        access_ms: Amount::from_millionths(access),
        ..Disk::default()
    };
    let bucket =
        |id: &str, disk: &str| Bucket { id: id.into(), cell: None, disks: vec![disk.into()] };
    let mut scenario = Scenario {
        disks: vec![disk("slow", i64::MAX - 1), disk("quick", 1)],
        buckets: vec![bucket("a", "slow"), bucket("b", "quick"), bucket("c", "quick")],
        ..Scenario::default()
    };
    for &algorithm in Algorithm::VARIANTS.iter().filter(|&&it| it != Algorithm::FordFulkersonBasic)
    {
        let run = replay::<Retrieval>(&scenario, algorithm, &TWO_THREADS).unwrap();
        assert_eq!(response(&run.outcome), Some(i64::MAX - 1), "{algorithm:?}");
    }
    scenario.buckets.push(bucket("d", "slow"));
    let message = solve_silently(&scenario, Algorithm::Fast).unwrap_err().to_string();
    assert!(message.contains("\"slow\"") && message.contains("limit"), "{message}");
}
