use replicaflow::internal::{
    problems::transfers::{
        Algorithm, Transfers,
        generate::{Recipe, generate},
    },
    testing::replay,
};
use strum::VariantArray;

use super::{
    charts::{guess_network, guesses, timetable},
    loads::{loads, peak},
    picture,
    things::Subset,
};
use crate::{
    labs::{Sight, check_examples, check_forms, check_names, drawn_cases},
    scene::{Size, WHOLE},
};

#[test]
fn no_label_overlaps_at_any_step_of_an_example() {
    check_examples::<Transfers>();
    for example in drawn_cases::<Transfers>() {
        for &algorithm in Algorithm::VARIANTS {
            let run = replay::<Transfers>(&example.scenario, algorithm, &example.settings).unwrap();
            let peak = peak(&run.problem, &run.frames.last().unwrap().state);
            for (frame, width) in
                run.frames.iter().flat_map(|frame| [(frame, 325.0), (frame, 760.0)])
            {
                let context =
                    format!("{}, {algorithm:?}, step {}, {width} wide", example.title, frame.step);
                let all = Subset::of(&run.problem, frame, &[]);
                picture::draw(&run.problem, frame, &all, peak, Size { width, height: 330.0 })
                    .assert_legible(&context);
                let size = Size { width, height: 170.0 };
                timetable(&run.problem, frame, size, WHOLE).assert_legible(&context);
                guess_network(&run.problem, &frame.state, &all.io_nodes, size)
                    .assert_legible(&context);
                guesses(&frame.state, size).assert_legible(&context);
            }
        }
    }
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Transfers>(super::forms::ALL);
}

#[test]
fn what_a_step_names_is_shown_at_every_size() {
    for (data, algorithm) in
        [(30, Algorithm::Lddf), (100, Algorithm::AugmentingPaths), (1_000, Algorithm::FlowSearch)]
    {
        let scenario = generate(&Recipe {
            compute_nodes: data / 3,
            data,
            io_nodes: 4 + data / 10,
            ..super::RECIPE
        });
        check_names::<Transfers>(&scenario, algorithm, |&Sight { shown, subjects, size, lens }| {
            let (problem, frame) = (&shown.run.problem, &shown.frame);
            let (subset, peak) =
                (Subset::of(problem, frame, subjects), peak(problem, &shown.run.end.state));
            vec![
                loads(problem, frame, peak, size, lens),
                picture::draw(problem, frame, &subset, peak, size),
                timetable(problem, frame, size, lens),
                guess_network(problem, &frame.state, &subset.io_nodes, size),
            ]
        });
    }
}
