use proptest::prelude::*;

use super::*;
use crate::{
    amount::Amount,
    practice::testing::*,
    problems::retrieval::{problem::Timing, testing::scenarios},
    testing::seeded,
};

impl Checked for Retrieval {
    fn is_exact(_: Algorithm) -> bool {
        true
    }

    fn is_valid(problem: &Problem, end: &State) -> bool {
        let is_in_time = |(disk, timing): (u32, &Timing)| {
            end.load(disk) <= timing.capacity(end.response.unwrap())
        };
        end.placed(problem) == problem.bucket_count() as i64
            && (0..).zip(&problem.disks).all(is_in_time)
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn random_play_ends_well(scenario in scenarios(), seed: u64) {
        check_random_play::<Retrieval>(&scenario, seed);
    }
}

#[test]
fn examples_and_exercises_can_be_played() {
    check_examples::<Retrieval>();
    check_exercises::<Retrieval>();
}

fn player(slug: &str, algorithm: Algorithm) -> Player<Retrieval> {
    Player::new(example::<Retrieval>(slug), algorithm)
}

#[test]
fn a_bucket_may_move_others_aside() {
    let mut player = player("greedy-loses", Algorithm::FordFulkersonBasic);
    player.expect(
        &["d0"],
        "illegal: Disk d0 has no copy of bucket 0,0, which is on disks d1 and d2.",
    );
    player.expect(&["d1"], "good: That disk had room");
    player.expect(
        &["d1", "Go on"],
        "illegal: Disk d1 has the 1 read that it is allowed: another would end at 12.2 ms.",
    );
    player.expect(&["d1", "1,1"], "illegal: Disk d1 holds bucket 1,1 but is not reading it");
    player.expect(&["d1", "0,0", "d1"], "illegal: Disk d1 is on the path already");
    player.expect(&["No path"], "illegal: There is still a path.");
    player.expect(&["d1", "0,0", "d2"], "good: Moving 1 bucket aside");
    player.expect(&["d3"], "good");
    player.expect(&["d0"], "good");
    assert_eq!(player.turn, None);
    assert!(player.closing().contains("a response time of 6.1 ms"));
}

#[test]
fn a_disk_that_is_too_slow_takes_no_bucket_yet() {
    let mut scenario = example::<Retrieval>("greedy-loses");
    scenario.disks[3].access_ms = Amount::whole(4);
    let mut player = Player::<Retrieval>::new(scenario, Algorithm::FordFulkerson);
    player.expect(
        &["d1"],
        "illegal: Disk d1 is not allowed a read yet: its first would end at 6.1 ms.",
    );
    player.expect(&["No path"], "good");
    player.expect(&["d1"], "good");
}

#[test]
fn a_unit_runs_only_downhill() {
    let mut player = player("greedy-loses", Algorithm::PushRelabelIncremental);
    player
        .expect(&["0,0", "Back to the source"], "illegal: The source is not lower than bucket 0,0");
    player.expect(&["0,0", "To d1"], "good");
    player.expect(&["d1", "Back to 0,1"], "illegal: Disk d1 got no unit from bucket 0,1");
    player.expect(&["0,1", "To d1"], "good");
    player.expect(&["d1", "To the sink"], "good");
    player.expect(&["d1", "To the sink"], "illegal: Disk d1 has the 1 read");
    player.expect(&["d1", "Relabel"], "good");
    player.expect(&["d1", "Back to 0,1"], "good: That undoes flow");
    player.expect(
        &["0,1", "To d1"],
        "illegal: Disk d1 is not lower than bucket 0,1: its height is 3, against 2.",
    );
}
