use replicaflow::internal::{
    kind::Kind,
    problems::tree::{
        Algorithm, Node, Tree, evaluate,
        generate::{Recipe, generate},
    },
    testing::replay,
};

use super::{
    forms::{self, add_child, move_subtree},
    layout::{Spot, close_up, framing, spots},
    picture::{Drawing, node_in_focus},
    workings::workings,
};
use crate::{
    explorer::rows_of,
    lab::Lab,
    labs::{Sight, check_examples, check_forms, check_names, drawn_cases},
    scene::{Lens, Size, WHOLE},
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
                    projection: framing(&spots, size).fitted,
                    object,
                    run: Some((state, frame.event.as_ref(), frame.step)),
                    placement: Some((&placement, true)),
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
fn a_long_chain_is_drawn_whole_until_it_is_folded() {
    let mut scenario = Tree::blank();
    add_child(&mut scenario, 0);
    for number in 2..5_000 {
        let (id, parent) = (format!("n{number}"), Some(format!("n{}", number - 1)));
        scenario.nodes.push(Node { id, parent, ..scenario.nodes[1].clone() });
    }
    let problem = Tree::validate(&scenario).unwrap();
    let hidden =
        |folded: &[u32]| spots(&problem, folded).iter().map(|spot| spot.hidden).sum::<usize>();
    assert_eq!([hidden(&[]), hidden(&[7]), hidden(&[1])], [0, 4_992, 4_998]);
}

#[test]
fn what_a_step_names_is_shown_at_every_size() {
    for (nodes, objects, algorithm) in [
        (10, 1, Algorithm::Bchmc),
        (30, 2, Algorithm::Optimal),
        (100, 1, Algorithm::Bchmc),
        (1_000, 3, Algorithm::Optimal),
    ] {
        let scenario = generate(&Recipe { nodes, objects, ..super::RECIPE });
        check_names::<Tree>(&scenario, algorithm, |&Sight { shown, subjects, size, lens }| {
            let (problem, frame) = (&*shown.run.problem, &shown.frame);
            let object = frame.state.object().unwrap_or(0);
            let placement = evaluate(
                problem,
                object,
                frame.state.objects.last().map_or(&[], |work| &work.replicas),
            );
            let draw = |spots: &[Spot], lens: Lens| {
                let run = Some((&frame.state, frame.event.as_ref(), frame.step));
                Drawing {
                    problem,
                    spots,
                    projection: lens(framing(spots, size)),
                    object,
                    run,
                    placement: Some((&placement, true)),
                }
                .scene(size)
            };
            vec![
                draw(&spots(problem, &[]), lens),
                draw(&close_up(problem, &Vec::from_iter(rows_of(subjects, forms::NODE))), WHOLE),
            ]
        });
    }
}
