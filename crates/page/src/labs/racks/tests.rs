use replicaflow::internal::{
    problems::racks::{
        Algorithm, Failure, Racks,
        generate::{Recipe, generate},
    },
    testing::replay,
};
use strum::VariantArray;

use super::{
    layout::Layout, network::network, picture::Drawing, recoveries::recoveries, things::Subset,
};
use crate::{
    labs::{Sight, check_examples, check_forms, check_names, drawn_cases},
    scene::{Size, WHOLE},
};

#[test]
fn no_label_overlaps_at_any_step_of_an_example() {
    check_examples::<Racks>();
    for example in drawn_cases::<Racks>() {
        for &algorithm in Algorithm::VARIANTS {
            let run = replay::<Racks>(&example.scenario, algorithm, &example.settings).unwrap();
            let (problem, failure) = (&run.problem, Failure::Rack(1));
            for (frame, width) in
                run.frames.iter().flat_map(|frame| [(frame, 325.0), (frame, 760.0)])
            {
                let context =
                    format!("{}, {algorithm:?}, step {}, {width} wide", example.title, frame.step);
                for failure in [None, Some(failure)] {
                    let size = Size { width, height: 320.0 };
                    Drawing {
                        problem,
                        frame,
                        layout: Layout::new(problem, size, WHOLE),
                        chosen: None,
                        failure,
                    }
                    .scene(size)
                    .assert_legible(&context);
                }
                let size = Size { width, height: 170.0 };
                network(problem, frame, &Subset::of(problem, &frame.state, &[], width), size)
                    .assert_legible(&context);
                recoveries(problem, &frame.state, failure, size).assert_legible(&context);
            }
        }
    }
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Racks>(super::forms::ALL);
}

#[test]
fn what_a_step_names_is_shown_at_every_size() {
    for (nodes, algorithm) in [
        (10, Algorithm::Mcmfr),
        (30, Algorithm::Hqfr),
        (100, Algorithm::CMcmfr),
        (1_000, Algorithm::Optimal),
    ] {
        let scenario = generate(&Recipe {
            racks: 3 + nodes / 25,
            nodes,
            requests: nodes / 2,
            most_space: 4,
            ..super::RECIPE
        });
        check_names::<Racks>(&scenario, algorithm, |&Sight { shown, subjects, size, lens }| {
            let (problem, frame) = (&*shown.run.problem, &shown.frame);
            let drawing = Drawing {
                problem,
                frame,
                layout: Layout::new(problem, size, lens),
                chosen: None,
                failure: None,
            };
            let Layout { racks, nodes, .. } = &drawing.layout;
            assert!(
                problem
                    .nodes
                    .iter()
                    .zip(nodes)
                    .all(|(node, rect)| racks[node.rack as usize].contains(rect.centre()))
            );
            vec![
                drawing.scene(size),
                network(
                    problem,
                    frame,
                    &Subset::of(problem, &frame.state, subjects, size.width),
                    size,
                ),
            ]
        });
    }
}
