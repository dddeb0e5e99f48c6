use proptest::prelude::*;

use super::*;
use crate::{
    practice::testing::*,
    problems::tree::{Work, evaluate, tests::scenarios},
    testing::seeded,
};

impl Checked for Tree {
    fn is_exact(algorithm: Algorithm) -> bool {
        algorithm == Algorithm::Optimal
    }

    fn is_valid(problem: &Problem, end: &State) -> bool {
        let is_right = |(object, work): (u32, &Work)| {
            let result = evaluate(problem, object, &work.replicas);
            result.is_feasible() && work.cost == Some(result.cost())
        };
        end.objects.len() == problem.objects.len() && (0..).zip(&end.objects).all(is_right)
    }
}

proptest! {
    #![proptest_config(seeded(50))]

    #[test]
    fn random_play_ends_well(scenario in scenarios(), seed: u64) {
        check_random_play::<Tree>(&scenario, seed);
    }
}

#[test]
fn examples_and_exercises_can_be_played() {
    check_examples::<Tree>();
    check_exercises::<Tree>();
}

fn player(slug: &str, algorithm: Algorithm) -> Player<Tree> {
    Player::new(example::<Tree>(slug), algorithm)
}

#[test]
fn done_is_refused_while_a_limit_is_broken() {
    player("tight-hops", Algorithm::Bchmc)
        .expect(&["Done"], "illegal: Not yet. w1 is 3 hops from the copy at root, but allows 1.");
    let mut player = player("link-overflows", Algorithm::Bchmc);
    player.expect(
        &["Done"],
        "illegal: Not yet. The link above hub carries 13 requests, but has bandwidth for 12.",
    );
    player.expect(&["root"], "illegal: root is the root");
    player.expect(&["hub"], "poor: The cost rises to 49. Every limit is met.");
    assert!(player.narration().contains("As was chosen by hand, it stores a replica."));
    player
        .expect(&["Done"], "poor: Every limit is met, at a cost of 49. The lowest possible is 24.");
    assert!(player.narration().ends_with("Every limit is met, but less may be possible."));
    assert!(player.closing().ends_with("does better, with a cost of 24."));
}

#[test]
fn the_exact_method_accepts_only_the_cheapest_placement() {
    let mut player = player("link-overflows", Algorithm::Optimal);
    player.expect(&["a"], "poor");
    assert!(player.narration().contains("The replica placed there by hand goes."));
    player.expect(&["Done"], "illegal: Every limit is met, at a cost of 26, but");
    player.expect(&["a"], "good: The cost falls to 21.");
    player.expect(&["b"], "good");
    player.expect(
        &["Done"],
        "good: Every limit is met, at a cost of 24, and no placement costs less.",
    );
}

#[test]
fn a_replica_cannot_be_fetched_over_a_dead_link() {
    let mut scenario = example::<Tree>("link-overflows");
    scenario.nodes[4].reads.clear();
    scenario.nodes[4].bandwidth = Some(Default::default());
    let mut player = Player::<Tree>::new(scenario, Algorithm::Bchnv);
    player.expect(
        &["c"],
        "illegal: A replica at c has to be fetched once, but the link above c has no bandwidth.",
    );
}
