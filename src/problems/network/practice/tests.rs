use proptest::prelude::*;

use super::*;
use crate::{
    amount::Amount,
    practice::{Pick, testing::*},
    problems::network::{Node, tests::scenarios},
    testing::seeded,
};

impl Checked for Network {
    fn is_exact(_: Algorithm) -> bool {
        true
    }

    fn is_valid(problem: &Problem, end: &State) -> bool {
        let flow = &end.flow;
        let is_terminal = |node| [problem.topology.source, problem.topology.sink].contains(&node);
        problem.topology.edges().all(|edge| flow.room(edge) >= 0)
            && (0..).zip(&flow.excess).all(|(node, &excess)| excess == 0 || is_terminal(node))
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn random_play_ends_well(scenario in scenarios(6, 14, 0.8), seed: u64) {
        check_random_play::<Network>(&scenario, seed);
    }
}

#[test]
fn examples_and_exercises_can_be_played() {
    check_examples::<Network>();
    check_exercises::<Network>();
}

fn player(slug: &str, algorithm: Algorithm) -> Player<Network> {
    Player::new(example::<Network>(slug), algorithm)
}

#[test]
fn a_path_needs_room_and_may_undo_flow() {
    let mut player = player("back-arc", Algorithm::EdmondsKarp);
    player.expect(
        &["To a", "To b", "Back to d"],
        "illegal: Going back along an arc undoes its flow, but d → b carries nothing.",
    );
    player.expect(&["To a", "Back to s"], "illegal: The path has been to s already");
    player
        .expect(&["To a", "To b", "To t"], "good: The narrowest part of the path has room for 3.");
    player.expect(&["To a"], "illegal: s → a is full: it carries 3");
    player.expect(&["No path"], "illegal: There is still a path. Going back along a → b");
    player.expect(&["To d", "To b", "Back to a", "To c", "To t"], "good");
    player.expect(&["No path"], "good");
    assert_eq!(player.turn, None);
    assert!(player.closing().contains("ends with a flow of 5. So does the algorithm by itself"));
}

#[test]
fn a_click_on_a_node_or_on_an_arc_picks_the_edge() {
    let player = player("back-arc", Algorithm::FordFulkerson);
    let turn = player.coach().turn(player.turn.unwrap(), &[]).unwrap();
    let pick_at = |key| turn.piece_at(key).map(|piece| piece.pick);
    assert_eq!(pick_at(("node", 4)), Some(Pick::Edge(flow_engine::Edge::forward(1))));
    assert_eq!(pick_at(("arc", 1)), pick_at(("node", 4)));
    assert_eq!(pick_at(("node", 5)), None);
}

#[test]
fn excess_runs_only_downhill_and_only_a_stuck_node_rises() {
    let mut player = player("back-arc", Algorithm::PushRelabel);
    player.expect(&["c"], "illegal: c holds no excess");
    player
        .expect(&["a", "Back to s"], "illegal: s is not lower than a: its height is 6, against 2.");
    player.expect(
        &["a", "Relabel"],
        "illegal: a may rise only when it is stuck. It has room to push to b",
    );
    player.expect(&["a", "To b"], "good");
    player.expect(&["d", "To b"], "good");
    player.expect(&["b", "To t"], "good: The arc takes only 3");
    player.expect(&["b", "To t"], "illegal: b → t is full");
    player.expect(&["b", "Relabel"], "good: b was stuck. Now it stands just above a.");
}

#[test]
fn a_dear_path_is_legal_and_leaves_a_cycle_to_cancel() {
    let mut player = player("negative-cycle", Algorithm::ShortestPaths);
    player.expect(&["Start at a"], "next: The path has reached a.");
    player.expect(
        &["Start at a", "To d", "Deliver at d"],
        "poor: Legal, but each unit costs 9, against 4 along a → b → c → d.",
    );
    player.expect(
        &["No such"],
        "illegal: There is still such a cycle. A unit taken off a → d saves 9.",
    );
    player.expect(&["d", "Back to c"], "illegal: Going back");
    player.expect(
        &["a", "To b", "To c", "To d", "Back to a"],
        "good: Each unit round a → b → c → d → a saves 5",
    );
    player.expect(&["a", "To b", "Back to a"], "illegal: A unit round a → b → a costs 0");
}

#[test]
fn a_refusal_gives_its_reason() {
    let refusal = |scenario, algorithm| {
        plain(&Player::<Network>::new(scenario, algorithm).coach().refusal().unwrap())
    };
    let mut scenario = example::<Network>("negative-cycle");
    assert_eq!(
        refusal(scenario.clone(), Algorithm::Fast),
        "This algorithm has no game. Try Successive shortest paths."
    );
    scenario.nodes[0].supply = Default::default();
    assert!(refusal(scenario.clone(), Algorithm::EdmondsKarp).contains("leaves no move to make"));
    scenario.nodes.extend((0..27).map(|it| Node { id: format!("n{it}"), ..Node::default() }));
    assert!(refusal(scenario, Algorithm::Dinic).ends_with("the limit is 30 nodes and 80 arcs."));

    let mut scenario = example::<Network>("slow-paths");
    let wide = scenario.arcs.iter_mut().filter(|arc| arc.capacity > Some(Amount::whole(1)));
    wide.for_each(|arc| arc.capacity = Some(Amount::whole(2_000)));
    assert!(refusal(scenario, Algorithm::FordFulkerson).contains("more than 10,000 steps"));
}
