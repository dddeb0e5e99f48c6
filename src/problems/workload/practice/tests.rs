use proptest::prelude::*;

use super::*;
use crate::{practice::testing::*, problems::workload::tests::scenarios, testing::seeded};

impl Checked for Workload {
    fn is_exact(_: Algorithm) -> bool {
        false
    }

    fn is_valid(problem: &Problem, end: &State) -> bool {
        let placement = &end.placement;
        placement.overfull(problem).is_empty()
            && problem.unstored(placement).is_empty()
            && end.average_span == Some(problem.average_span(placement))
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn random_play_ends_well(scenario in scenarios(8, 4), seed: u64) {
        check_random_play::<Workload>(&scenario, seed);
    }
}

#[test]
fn examples_and_exercises_can_be_played() {
    check_examples::<Workload>();
    check_exercises::<Workload>();
}

#[test]
fn a_copy_needs_room_and_a_cover_needs_what_it_lacks() {
    let text = r#"{"version": 1, "kind": "workload", "partitions": 3, "capacity": 3,
        "items": [{"id": "a", "size": 2}, {"id": "b", "size": 2}, {"id": "c"}, {"id": "d", "size": 2}],
        "queries": [{"items": ["a", "c"], "weight": 3}, {"items": ["b", "c"]}, {"items": ["a", "b"]}]}"#;
    let scenario = crate::formats::read::<Workload>(text).unwrap().scenario;
    let mut player = Player::<Workload>::new(scenario, Algorithm::Lmbr);
    let placement = player
        .coach()
        .timeline
        .seek(player.coach().problem, player.turn.unwrap(), None)
        .state
        .placement;
    let homes = [0, 1, 3].map(|item| partition_name(placement.homes(item).next().unwrap()));
    let [a, b, d] = homes.each_ref().map(String::as_str);

    player.expect(&["c", a], &format!("illegal: {a} holds c already."));
    player.expect(
        &["a", b],
        &format!("illegal: {b} holds 2 of its 3, which leaves no room for a, of size 2."),
    );
    player.expect(
        &["No copy"],
        &format!("illegal: There is more to gain. One copy on {b} would shorten q2."),
    );
    player.expect(&["c", d], "poor: That uses room, and saves no visit. Copying c");
    player.expect(&["c", b], "good: That saves 1 visit, for q2.");
    player.expect(&["No copy"], "good");
    player.expect(&[d], &format!("illegal: {d} holds nothing that q3 lacks, which is a and b."));
    player.expect(&[b], &format!("good: {b} supplies b."));
    player.expect(&[b], &format!("illegal: q3 reads from {b} already."));
    player.expect(&[a], "good");
    player.expect(
        &[d],
        &format!("poor: {d} supplies c. The greedy rule would take {a}, for a and c."),
    );
}

#[test]
fn a_workload_that_does_not_fit_has_no_turn() {
    let mut scenario = example::<Workload>("eight-items");
    scenario.partitions = Some(1);
    assert!(Player::<Workload>::new(scenario, Algorithm::Lmbr).coach().refusal().is_some());
}
