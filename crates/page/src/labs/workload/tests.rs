use replicaflow::internal::{
    problems::workload::{
        Algorithm, Workload,
        generate::{Recipe, generate},
    },
    testing::replay,
};

use super::{
    charts::{histogram, span_chart},
    hypergraph::Moment,
    picture::{Drawing, Upper},
    things::Subset,
};
use crate::{
    labs::{Sight, check_examples, check_forms, check_names, drawn_cases},
    scene::{Lens, Size, WHOLE},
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
                let subset = Subset::whole(problem, &end.placement);
                for outlined in [Some(&scenario), None] {
                    let drawing = Drawing {
                        moment: &moment,
                        subset: &subset,
                        outlined,
                        changes: &state.changes,
                        picks: &[],
                    };
                    let (scene, upper) = drawing.scene(Size { width, height: 350.0 }, WHOLE);
                    scene.assert_legible(&context);
                    let is_an_example = !example.title.starts_with("exercise");
                    assert!(
                        !matches!(upper, Upper::Outlines(_, false) if is_an_example && width > 700.0),
                        "{context}"
                    );
                }
                let size = Size { width: 325.0, height: 130.0 };
                span_chart(state, end, size).assert_legible(&context);
                histogram(problem, placement, size).assert_legible(&context);
            }
        }
    }
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Workload>(super::forms::ALL);
}

#[test]
fn what_a_step_names_is_shown_at_every_size() {
    for (items, algorithm) in
        [(10, Algorithm::Lmbr), (30, Algorithm::Pra), (60, Algorithm::Ds), (400, Algorithm::Lmbr)]
    {
        let (filled, largest_query) = (2 + items as u32 / 40, 5);
        let scenario = generate(&Recipe {
            items,
            queries: items,
            filled,
            partitions: 2 * filled,
            largest_query,
            ..super::RECIPE
        });
        check_names::<Workload>(&scenario, algorithm, |&Sight { shown, subjects, size, lens }| {
            let (problem, state) = (&*shown.run.problem, &shown.frame.state);
            let moment = Moment { problem, state, placement: &state.placement, selected: &[] };
            let draw = |subset: Subset, lens: Lens| {
                Drawing {
                    moment: &moment,
                    subset: &subset,
                    outlined: None,
                    changes: &state.changes,
                    picks: &[],
                }
                .scene(size, lens)
                .0
            };
            vec![
                draw(Subset::whole(problem, &shown.run.end.state.placement), lens),
                draw(Subset::close_up(&moment, subjects, size.width), WHOLE),
            ]
        });
    }
}
