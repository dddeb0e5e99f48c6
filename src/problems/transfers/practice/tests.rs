use proptest::prelude::*;

use super::*;
use crate::{practice::testing::*, problems::transfers::tests::scenarios, testing::seeded};

impl Checked for Transfers {
    fn is_exact(algorithm: Algorithm) -> bool {
        algorithm == Algorithm::AugmentingPaths
    }

    fn is_valid(problem: &Problem, end: &State) -> bool {
        let (senders, stages) = (known(&end.senders), known(&end.stages));
        let share_an_end = |a: usize, b: usize| {
            senders[a] == senders[b]
                || problem.reads[a].compute_node == problem.reads[b].compute_node
        };
        (0..problem.reads.len())
            .all(|a| (0..a).all(|b| stages[a] != stages[b] || !share_an_end(a, b)))
    }
}

proptest! {
    #![proptest_config(seeded(80))]

    #[test]
    fn random_play_ends_well(scenario in scenarios(), seed: u64) {
        check_random_play::<Transfers>(&scenario, seed);
    }
}

#[test]
fn examples_and_exercises_can_be_played() {
    check_examples::<Transfers>();
    check_exercises::<Transfers>();
}

fn player(slug: &str, algorithm: Algorithm) -> Player<Transfers> {
    Player::new(example::<Transfers>(slug), algorithm)
}

#[test]
fn a_read_needs_a_holder_and_then_a_free_stage() {
    let mut player = player("lddf-loses", Algorithm::Lddf);
    player.expect(&["C"], "illegal: C has no copy of d1, which is on A and B.");
    player.expect(&["B"], "good: That beats LDDF's choice.");
    for sender in ["C", "C", "B", "A", "A"] {
        player.expect(&[sender], "good");
    }
    player.expect(&["Stage 2"], "good");
    player.expect(&["No stage"], "illegal: Both C and c2 are free in stage 1.");
    player.expect(&["Stage 1"], "good");
    player.expect(&["Stage 1"], "illegal: In stage 1, C is busy sending d2 to c2.");
    player.expect(&["Stage 2"], "good");
    player.expect(&["Stage 1"], "good");
    player.expect(&["Stage 1"], "illegal: In stage 1, c2 is busy receiving d2 from C.");
    assert!(player.narration().contains("The read of d1 goes to B, chosen by hand,"));
    assert!(
        player
            .closing()
            .contains("That beats the algorithm, which by itself ends with a highest load of 4")
    );
}

#[test]
fn a_path_must_end_at_least_two_lower() {
    let mut player = player("pass-it-on", Algorithm::AugmentingPaths);
    player.expect(&["C"], "illegal: C has a load of 0, and no node has at least two fewer.");
    player.expect(&["A", "d1", "B"], "illegal: B has no copy of d1");
    player.expect(&["A", "d2", "A"], "illegal: A is on the path already");
    player.expect(&["A", "d2", "B"], "good");
    player.expect(
        &["A", "d3", "B", "End"],
        "illegal: B would rise to 4, no lower than the 3 that A has now.",
    );
    player.expect(&["No path"], "illegal: There is still a path.");
    player.expect(&["A", "d3", "B", "d5", "C"], "good");
}
