use replicaflow::internal::{
    kind::Kind,
    problems::tree::{Algorithm, Node, Tree, evaluate},
    testing::replay,
};

use super::{
    editor::extent,
    forms::{self, add_child, move_subtree},
    layout::spots,
    picture::{Drawing, node_in_focus},
    workings::workings,
};
use crate::{
    lab::Lab,
    labs::{check_examples, check_forms, drawn_cases},
    scene::{Projection, Size},
};

#[test]
fn no_label_overlaps_at_any_step_of_an_example() {
    check_examples::<Tree>();
    for example in drawn_cases::<Tree>() {
        for algorithm in [Algorithm::Bchmc, Algorithm::Optimal] {
            let run = replay::<Tree>(&example.scenario, algorithm, &example.settings).unwrap();
            let (problem, spots) = (&run.problem, spots(&run.problem, &[]));
            assert_eq!(spots.len(), problem.nodes.len());
            for (frame, width) in
                run.frames.iter().flat_map(|frame| [(frame, 325.0), (frame, 760.0)])
            {
                let (state, size) = (&frame.state, Size { width, height: 340.0 });
                let object = state.object().unwrap_or(0);
                let placement = evaluate(
                    problem,
                    object,
                    state.objects.last().map_or(&[], |work| &work.replicas),
                );
                let context = format!("{}, step {}, {width} wide", example.title, frame.step);
                let drawing = Drawing {
                    problem,
                    spots: &spots,
                    projection: Projection::fitting(&extent(&spots), size),
                    object,
                    run: Some((state, frame.event.as_ref(), frame.step)),
                    placement: Some((&placement, true)),
                    selected: &[],
                };
                drawing.scene(size).assert_legible(&context);
                let node = node_in_focus(state, frame.event.as_ref());
                workings(problem, state, object, node, Size { width: 325.0, height: 150.0 })
                    .assert_legible(&context);
            }
        }
    }
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Tree>(forms::ALL);
}

#[test]
fn a_subtree_cannot_move_under_itself() {
    let mut scenario = Tree::blank();
    [0, 1, 0].into_iter().for_each(|parent| add_child(&mut scenario, parent));
    let before = scenario.clone();
    move_subtree(&mut scenario, 1, 2);
    move_subtree(&mut scenario, 0, 3);
    assert_eq!(scenario, before);
    move_subtree(&mut scenario, 1, 3);
    assert_eq!(scenario.nodes[1].parent.as_deref(), Some("n3"));
}

#[test]
fn a_long_chain_folds_and_unfolds() {
    let mut scenario = Tree::blank();
    add_child(&mut scenario, 0);
    for number in 2..5_000 {
        let (id, parent) = (format!("n{number}"), Some(format!("n{}", number - 1)));
        scenario.nodes.push(Node { id, parent, ..scenario.nodes[1].clone() });
    }
    let problem = Tree::validate(&scenario).unwrap();
    let hidden =
        |toggled: &[u32]| spots(&problem, toggled).iter().map(|spot| spot.hidden).sum::<usize>();
    assert_eq!([hidden(&[]), hidden(&[7]), hidden(&[1])], [4_992, 4_991, 4_998]);
}
