use proptest::{collection::vec, prelude::*, sample::select};
use replicaflow::internal::{
    kind::{Kind, Settings, narration::Narrate},
    problems::retrieval::{
        Algorithm, Part, Retrieval, Scenario,
        generate::{Allocation, Recipe, generate},
        testing::scenarios,
    },
    testing::{replay, seeded},
};
use strum::VariantArray;

use super::{
    edits,
    finish_times::finish_times,
    focus::Focus,
    grid::Grid,
    grid_editor::{Stroke, Tool},
    grid_picture,
    network::network,
    search::search,
    stage::height_view,
};
use crate::{
    lab::Lab,
    labs::{Sight, check_examples, check_forms, check_names, drawn_cases},
    scene::{Size, WHOLE},
};

fn example(title: &str) -> Scenario {
    Retrieval::EXAMPLES.iter().find(|example| example.title.starts_with(title)).unwrap().scenario()
}

fn response(scenario: &Scenario, algorithm: Algorithm) -> String {
    let run = replay::<Retrieval>(scenario, algorithm, &Settings::DEFAULT).unwrap();
    run.outcome.answer.unwrap().response_ms.to_string()
}

#[test]
fn each_example_makes_its_point() {
    check_examples::<Retrieval>();
    assert_eq!(response(&example("Two copies"), Algorithm::Fast), "6.1");
    assert_eq!(response(&example("Two copies"), Algorithm::FirstCopy), "12.2");
    assert_eq!(response(&example("One copy"), Algorithm::Fast), "12.2");
    assert_eq!(response(&example("Greedy"), Algorithm::Greedy), "12.2");
    assert_eq!(response(&example("Greedy"), Algorithm::Fast), "6.1");
    assert_eq!(response(&example("Two threads"), Algorithm::Fast), "12.2");
    let mut failed = example("A disk has failed");
    assert_eq!(response(&failed, Algorithm::Fast), "18.3");
    edits::fill(&mut failed, Allocation::Orthogonal, 1);
    assert_eq!(response(&failed, Algorithm::Fast), "12.2");
}

#[test]
fn no_label_overlaps_at_any_step_of_an_example() {
    for example in drawn_cases::<Retrieval>() {
        let scenario = example.scenario.clone();
        grid_picture::draw(&scenario, &Grid::of(&scenario), 255.0, (0, [0, 0]), true)
            .assert_legible(&example.title);
        let run = replay::<Retrieval>(&scenario, example.algorithm, &Settings::DEFAULT).unwrap();
        let answer = run.frames.last().unwrap().state.response.unwrap();
        for (frame, width) in run.frames.iter().flat_map(|frame| [(frame, 325.0), (frame, 800.0)]) {
            let (focus, size) = (Focus::of(&run.problem, frame), Size { width, height: 280.0 });
            let context = format!("{}, step {}, {width} wide", example.title, frame.step);

            network(&focus, &[], size, false).assert_legible(&context);
            network(&focus, &[], size, true).assert_legible(&context);
            height_view(&focus, &[], Size { height: 210.0, ..size }).assert_legible(&context);
            let narrow = Size { width: width * 0.7, ..size };
            finish_times(&focus, answer, narrow, WHOLE).assert_legible(&context);
            search(&frame.state, answer, narrow).assert_legible(&context);
        }
    }
}

#[test]
fn what_a_step_names_is_shown_at_every_size() {
    for (size, algorithm) in [
        (5, Algorithm::PushRelabelParallel),
        (8, Algorithm::FordFulkerson),
        (14, Algorithm::PushRelabel),
        (45, Algorithm::Fast),
    ] {
        let mut scenario = generate(&Recipe {
            size,
            buckets: Some((size * size / 2) as usize),
            ..super::examples::RECIPE
        });
        if size == 14 {
            let rename = |id: &mut String| *id = format!("orders-by-customer-{id}");
            scenario
                .buckets
                .iter_mut()
                .map(|it| &mut it.id)
                .chain(scenario.query.iter_mut().flatten())
                .for_each(rename);
        }
        check_names::<Retrieval>(&scenario, algorithm, |&Sight { shown, subjects, size, lens }| {
            let focus = Focus::of(&shown.run.problem, &shown.frame);

            vec![
                finish_times(&focus, 1, size, lens),
                network(&focus, subjects, size, true),
                height_view(&focus, subjects, size),
            ]
        });
    }
}

#[test]
fn a_bottleneck_of_every_disk_is_called_even_and_blames_none() {
    let run =
        replay::<Retrieval>(&example("Two threads"), Algorithm::Fast, &Settings::DEFAULT).unwrap();
    let end = run.frames.last().unwrap();
    assert!(Retrieval::conclude(&run.problem, end).detail.contains("perfectly even"));
    assert_eq!(Focus::of(&run.problem, end).emphasis(Part::Disk(0)), "");
}

#[test]
fn data_without_cells_has_no_grid_and_gains_none() {
    let mut scenario = example("Two copies");
    assert!(Grid::exists(&scenario));
    scenario.buckets.iter_mut().for_each(|bucket| bucket.cell = None);
    edits::add_bucket(&mut scenario);
    assert!(!Grid::exists(&scenario) && scenario.buckets.iter().all(|it| it.cell.is_none()));
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Retrieval>(super::forms::ALL);
}

fn stroke(scenario: &mut Scenario, tool: Tool, places: &[[i32; 2]]) -> Vec<String> {
    let mut stroke = Stroke::begin(scenario, tool, (1, places[0]), 3, false);
    places.iter().for_each(|&place| stroke.reach(scenario, &Grid::of(scenario), place));
    scenario.query.clone().unwrap_or_default()
}

#[test]
fn tools_draw_what_was_dragged() {
    let scenario = &mut Retrieval::blank();
    assert_eq!(stroke(scenario, Tool::Range, &[[3, 3], [0, 0], [9, 3]]), ["3,3", "4,3"]);
    assert_eq!(stroke(scenario, Tool::Slide, &[[0, 0], [1, 2]]), ["0,0", "4,0"]);
    assert_eq!(
        stroke(scenario, Tool::Pick, &[[2, 0], [2, 2]]),
        ["0,0", "2,0", "2,1", "2,2", "4,0"]
    );
    assert_eq!(stroke(scenario, Tool::Pick, &[[0, 0], [3, 0]]), ["2,1", "2,2", "4,0"]);
    stroke(scenario, Tool::Paint, &[[0, 0], [0, 4]]);
    assert!(scenario.buckets[..5].iter().all(|bucket| bucket.disks[1] == "d3"));
}

#[test]
fn resizing_keeps_what_still_fits() {
    let before = example("Two copies");
    let mut after = before.clone();
    edits::resize(&mut after, [2, 9], 3);
    assert_eq!(after.query.unwrap(), ["0,0", "0,1", "1,0", "1,1"]);
    assert_eq!((after.buckets.len(), after.buckets[10].disks.len()), (18, 3));
    assert_eq!(after.buckets[10].disks[..2], before.buckets[8].disks);
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn edits_keep_any_scenario_valid_and_drawable(
        mut scenario in scenarios(),
        changes in vec((0..9, 0..40_usize, select(Allocation::VARIANTS)), 1..12),
        algorithm in select(&Algorithm::VARIANTS[..5]),
    ) {
        for (change, number, allocation) in changes {
            let it = &mut scenario;
            match change {
                0 => edits::resize(it, [1 + number as u32 % 3, 1 + number as u32 % 4], 1 + number % 4),
                1 => edits::fill(it, allocation, 1),
                2 => edits::add_disk(it),
                3 => edits::add_site(it),
                4 => edits::add_bucket(it),
                5 if number % 6 < it.disks.len() => edits::remove_disk(it, number % 6),
                6 if number % 2 < it.sites.len() => edits::remove_site(it, number % 2),
                7 if number % 9 < it.buckets.len() => edits::remove_bucket(it, number % 9),
                _ => drop(stroke(it, Tool::Paint, &[[0, 0], [2, 2]])),
            }
            prop_assert!(Retrieval::validate(&scenario).is_ok());
        }
        grid_picture::draw(&scenario, &Grid::of(&scenario), 280.0, (0, [0, 0]), true).assert_legible("grid");
        let run = replay::<Retrieval>(&scenario, algorithm, &Settings::DEFAULT).unwrap();
        for frame in run.frames.iter().step_by(7) {
            let (focus, size) = (Focus::of(&run.problem, frame), Size { width: 480.0, height: 400.0 });
            network(&focus, &[], size, false).assert_legible("network");
            finish_times(&focus, 1, size, WHOLE).assert_legible("finish times");
        }
    }
}
