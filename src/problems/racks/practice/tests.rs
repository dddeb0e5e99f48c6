use proptest::prelude::*;

use super::*;
use crate::{
    practice::testing::*,
    problems::racks::{Fit, tests::scenarios},
    testing::seeded,
};

impl Checked for Racks {
    fn is_exact(_: Algorithm) -> bool {
        false
    }

    fn is_valid(problem: &Problem, end: &State) -> bool {
        let may_hold = |(request, copies): (u32, &Vec<Replica>)| {
            copies.iter().all(|copy| problem.fit(request, copy.node) != Fit::OwnRack)
        };
        problem.nodes.iter().zip(&end.used).all(|(node, &used)| used <= node.space)
            && (0..).zip(&end.copies).all(may_hold)
            && end.proven == Some(false)
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn random_play_ends_well(scenario in scenarios(4, 8, 5), seed: u64) {
        check_random_play::<Racks>(&scenario, seed);
    }
}

#[test]
fn examples_and_exercises_can_be_played() {
    check_examples::<Racks>();
    check_exercises::<Racks>();
}

fn player(slug: &str, algorithm: Algorithm) -> Player<Racks> {
    Player::new(example::<Racks>(slug), algorithm)
}

#[test]
fn a_copy_needs_room_on_a_new_node_in_another_rack() {
    let mut scenario = example::<Racks>("taken");
    scenario.nodes[5].space = 0;
    let mut player = Player::<Racks>::new(scenario, Algorithm::Hqfr);
    player.expect(&["n4"], "illegal: n4 is in rack k2, with the original of r1.");
    player.expect(&["n6"], "illegal: n6 has no space for copies.");
    player.expect(&["n7"], "poor: Legal, but late by 15 ms.");
    player.expect(&["n7"], "illegal: n7 holds a copy of r1 already.");
    player.press(&["n1"]);
    player.expect(&["n7"], "illegal: n7 is full: it has space for 1 copy.");
    assert!(
        player.narration().contains("goes to n7 (50 ms, late), chosen by hand over n1 (15 ms).")
    );
}

#[test]
fn leaving_fast_nodes_for_later_beats_hqfr() {
    let mut player = player("taken", Algorithm::Hqfr);
    for node in ["n5", "n6", "n1", "n2", "n1", "n2"] {
        player.press(&[node]);
    }
    assert_eq!(player.turn, None);
    assert!(player.closing().contains("none late. That beats the algorithm"));
}
