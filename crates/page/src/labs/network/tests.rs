use replicaflow::internal::{
    problems::network::{Algorithm, Network, Scenario, View},
    testing::replay,
};

use super::{
    edits::{self, Role},
    geometry::Geometry,
    picture::Drawing,
    stage::{height_view, queue},
};
use crate::{
    lab::Lab,
    labs::{check_examples, check_forms, drawn_cases},
    scene::{Projection, Size},
};

fn geometry(scenario: &Scenario, size: Size) -> Geometry {
    Geometry::new(scenario, size, |places| Projection::fitting(places, size))
}

#[test]
fn every_example_is_legible_at_every_step_also_when_laid_out_automatically() {
    check_examples::<Network>();
    let size = Size { width: 740.0, height: 400.0 };
    for example in drawn_cases::<Network>() {
        let drawn = example.scenario.clone();
        let mut imported = drawn.clone();
        imported.nodes.iter_mut().for_each(|node| node.position = None);
        for (scenario, algorithm) in
            [(drawn, example.algorithm), (imported, Algorithm::PushRelabel)]
        {
            let geometry = geometry(&scenario, size);
            assert!(
                geometry.labels.iter().all(Option::is_some),
                "{}: an arc has no label",
                example.title
            );
            let run = replay::<Network>(&scenario, algorithm, &example.settings).unwrap();
            for (frame, is_residual) in
                run.frames.iter().flat_map(|frame| [(frame, false), (frame, true)])
            {
                let (view, context) = (
                    View::new(&run.problem, frame),
                    format!("{}, step {}", example.title, frame.step),
                );
                let drawing = Drawing {
                    scenario: &scenario,
                    geometry: &geometry,
                    run: Some((view, frame.step)),
                    selected: &[],
                    is_residual,
                };
                drawing.scene().assert_legible(&context);
                let order: Vec<usize> = (0..scenario.nodes.len()).collect();
                height_view(view, frame.step, &order, Size { height: 150.0, ..size })
                    .assert_legible(&context);
                queue(view, Size { width: 110.0, height: 150.0 }).assert_legible(&context);
            }
        }
    }
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Network>(&[&super::forms::NODES, &super::forms::ARCS]);
}

#[test]
fn parallel_and_opposite_arcs_and_loops_each_get_their_own_label() {
    let mut scenario = Scenario::default();
    [(0, 1), (0, 1), (1, 0), (1, 1), (0, 2)]
        .into_iter()
        .for_each(|(tail, head)| edits::add_arc(&mut scenario, tail, head));
    let geometry = geometry(&scenario, Size { width: 700.0, height: 400.0 });
    assert!(geometry.labels.iter().all(Option::is_some));
    // The last arc would run through the middle node.
    assert!((geometry.labels[4].unwrap().centre().y - geometry.centres[1].y).abs() > 15.0);
    Drawing {
        scenario: &scenario,
        geometry: &geometry,
        run: None,
        selected: &[],
        is_residual: false,
    }
    .scene()
    .assert_legible("arcs");
}

#[test]
fn a_half_drawn_network_is_admitted_and_removal_leaves_no_loose_ends() {
    let mut scenario = Scenario::default();
    edits::add_arc(&mut scenario, 0, 1);
    edits::set_role(&mut scenario, 0, Role::Source);
    assert_eq!(Network::admit(&scenario), Ok(()));
    edits::set_role(&mut scenario, 0, Role::Sink);
    assert_eq!((&scenario.source, scenario.sink.as_deref()), (&None, Some("a")));
    edits::remove_node(&mut scenario, 0);
    assert_eq!((scenario.nodes.len(), scenario.arcs.len(), scenario.sink), (1, 0, None));
}

#[test]
fn the_variants_are_drawn_as_their_reductions_with_one_line_for_an_undirected_arc() {
    let mut scenario = <Network as crate::lab::Lab>::EXAMPLES[0].scenario();
    scenario.nodes.iter_mut().for_each(|node| node.position = None);
    let second = scenario.nodes[1].id.clone();
    scenario.set_terminals([vec!["s".into(), second], vec!["t".into()]]);
    (scenario.arcs[0].undirected, scenario.nodes[3].capacity) = (true, Some(2.into()));
    let geometry = geometry(&scenario, Size { width: 900.0, height: 400.0 });
    let added = scenario.nodes.len();
    assert_eq!(
        [added, added + 1].map(|it| geometry.owner(("node", it))),
        [Some(("node", 3)), None]
    );
    assert_eq!(geometry.twins, [(0, geometry.curves.len() - 1)]);
    let run = replay::<Network>(&scenario, Algorithm::Dinic, &Default::default()).unwrap();
    for frame in &run.frames {
        let run = Some((View::new(&run.problem, frame), frame.step));
        let drawing = Drawing {
            scenario: &scenario,
            geometry: &geometry,
            run,
            selected: &[],
            is_residual: false,
        };
        drawing.scene().assert_legible(&format!("step {}", frame.step));
    }
}
