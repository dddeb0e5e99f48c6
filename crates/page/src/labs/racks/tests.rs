use replicaflow::internal::{
    problems::racks::{Algorithm, Failure, Racks},
    testing::replay,
};
use strum::VariantArray;

use super::{
    cluster::Cluster,
    network::network,
    overview::{overview, recoveries},
};
use crate::{
    labs::{check_examples, check_forms, drawn_cases},
    scene::Size,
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
                let cluster = Cluster::new(problem, frame, Size { width, height: 320.0 });
                cluster.scene(&[], None).assert_legible(&context);
                cluster.scene(&[], Some(failure)).assert_legible(&context);
                let size = Size { width, height: 170.0 };
                network(problem, frame, size).assert_legible(&context);
                overview(problem, &frame.state, None, size).assert_legible(&context);
                recoveries(problem, &frame.state, failure, size).assert_legible(&context);
            }
        }
    }
}

#[test]
fn tables_keep_the_scenario_valid() {
    check_forms::<Racks>(super::forms::ALL);
}
