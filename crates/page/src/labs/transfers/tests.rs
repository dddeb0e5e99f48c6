use replicaflow::internal::{
    problems::transfers::{Algorithm, Transfers},
    testing::replay,
};
use strum::VariantArray;

use super::{
    charts::{guess_network, guesses, peak, timetable},
    picture,
};
use crate::{
    labs::{check_examples, check_forms, drawn_cases},
    scene::Size,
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
                picture::draw(&run.problem, frame, peak, &[], Size { width, height: 330.0 })
                    .assert_legible(&context);
                let size = Size { width, height: 170.0 };
                timetable(&run.problem, frame, size).assert_legible(&context);
                guess_network(&run.problem, &frame.state, size).assert_legible(&context);
                guesses(&frame.state, size).assert_legible(&context);
            }
        }
    }
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Transfers>(super::forms::ALL);
}
