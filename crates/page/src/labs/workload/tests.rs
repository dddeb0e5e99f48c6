use replicaflow::internal::{
    problems::workload::{Algorithm, Workload},
    testing::replay,
};

use super::{
    charts::{heat_map, histogram, span_chart},
    editor::picture,
    hypergraph::Moment,
};
use crate::{
    labs::{check_examples, check_forms, drawn_cases},
    scene::Size,
};

#[test]
fn no_label_overlaps_at_any_step_of_an_example() {
    check_examples::<Workload>();
    for example in drawn_cases::<Workload>() {
        for algorithm in [example.algorithm, Algorithm::Ihpa] {
            let scenario = example.scenario.clone();
            let run = replay::<Workload>(&scenario, algorithm, &example.settings).unwrap();
            let (problem, end) = (&run.problem, &run.frames.last().unwrap().state);
            for (frame, width) in
                run.frames.iter().flat_map(|frame| [(frame, 325.0), (frame, 760.0)])
            {
                let context = format!("{}, step {}, {width} wide", example.title, frame.step);
                let (state, placement) = (&frame.state, &frame.state.placement);
                let moment = Moment { problem, state, placement, selected: &[] };
                for is_matrix in [false, true] {
                    let size = Size { width, height: 350.0 };
                    picture(&moment, &scenario, is_matrix, (&state.changes, &[]), size)
                        .0
                        .assert_legible(&context);
                }
                let size = Size { width: 325.0, height: 130.0 };
                span_chart(state, end, size).assert_legible(&context);
                histogram(problem, placement, size).assert_legible(&context);
                heat_map(problem, placement, size).assert_legible(&context);
            }
        }
    }
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Workload>(super::forms::ALL);
}
