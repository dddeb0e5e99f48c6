use rand::{RngExt, SeedableRng, seq::SliceRandom};
use replicaflow::internal::{
    flow_engine::Edge,
    formats,
    homework::{Assignment, TOPICS, Topic},
    kind::Random,
    problems::network::{Algorithm, Arc, Network, Node, Scenario, View},
    testing::replay,
};

use super::{
    close_up::Neighbourhood,
    edits::{self, Role},
    geometry::Geometry,
    layout::Layout,
    picture::Drawing,
    workings::{Workings, queue},
};
use crate::{
    lab::Lab,
    labs::{Sight, check_examples, check_forms, check_names, drawn_cases},
    scene::{Place, Rect, Scene, Size, WHOLE},
};

fn fitted(scenario: &Scenario, size: Size, is_residual: bool) -> (Layout, Geometry) {
    let layout = Layout::new(scenario);
    let geometry = Geometry::overview(scenario, &layout, size, is_residual, WHOLE);
    (layout, geometry)
}

fn at_rest<'a>(scenario: &'a Scenario, layout: &'a Layout, geometry: &'a Geometry) -> Drawing<'a> {
    Drawing { scenario, layout, geometry, run: None, selected: &[] }
}

fn draw(
    scenario: &Scenario,
    layout: &Layout,
    geometry: &Geometry,
    run: Option<(View, usize)>,
) -> Scene {
    Drawing { run, ..at_rest(scenario, layout, geometry) }.scene()
}

/// From its first node to its last. The nodes are listed in no useful order.
fn network(count: usize, ends: impl IntoIterator<Item = (usize, usize)>) -> Scenario {
    let (random, id) = (&mut Random::seed_from_u64(1), |node: usize| format!("v{node}"));
    let mut nodes: Vec<_> =
        (0..count).map(|node| Node { id: id(node), ..Node::default() }).collect();
    nodes.shuffle(random);
    let arc = |(tail, head)| Arc {
        from: id(tail),
        to: id(head),
        capacity: Some(random.random_range(1..20).into()),
        ..Arc::default()
    };
    Scenario {
        nodes,
        arcs: ends.into_iter().map(arc).collect(),
        source: Some(id(0)),
        sink: Some(id(count - 1)),
        ..Scenario::default()
    }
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
            let [(layout, flow), (_, residual)] =
                [false, true].map(|it| fitted(&scenario, size, it));
            // With costs, an exercise may have no room for a second label on every arc.
            let is_roomy = !layout.has_costs || !example.title.starts_with("exercise");
            for routes in [&flow.routes].into_iter().chain(is_roomy.then_some(&residual.routes)) {
                assert!(
                    routes.values().all(|it| it.label.is_some()),
                    "{}: an arc has no label",
                    example.title
                );
            }
            let run = replay::<Network>(&scenario, algorithm, &example.settings).unwrap();
            for frame in &run.frames {
                let (view, context) = (
                    View::new(&run.problem, frame),
                    format!("{}, step {}", example.title, frame.step),
                );
                let (workings, card) = (
                    Workings::new(view, frame.step, &layout, &[]),
                    Size { width: 600.0, height: 220.0 },
                );
                let pictures = [&flow, &residual]
                    .map(|it| draw(&scenario, &layout, it, Some((view, frame.step))));
                let charts = [
                    workings.heights(card),
                    workings.layers(card),
                    workings.prices(card),
                    queue(view, Size { width: 110.0, ..card }),
                ];
                pictures.iter().chain(&charts).for_each(|scene| scene.assert_legible(&context));
            }
        }
    }
}

#[test]
fn what_a_step_names_is_shown_at_every_size() {
    let random = &mut Random::seed_from_u64(2);
    for (count, algorithm) in [
        (10, Algorithm::PushRelabelParallel),
        (30, Algorithm::EdmondsKarp),
        (100, Algorithm::PushRelabel),
        (1_000, Algorithm::Dinic),
    ] {
        let ends = (0..4 * count).map(|arc| (arc / 4, random.random_range(0..count)));
        let scenario = network(count, ends.chain([(1, count - 1)]));
        let layout = Layout::new(&scenario);
        check_names::<Network>(&scenario, algorithm, |&Sight { shown, subjects, size, lens }| {
            let (view, step) = (View::new(&shown.run.problem, &shown.frame), shown.frame.step);
            let near = Neighbourhood::new(&layout, Some(view), subjects)
                .geometry(&scenario, &layout, size, false);
            let workings = Workings::new(view, step, &layout, subjects);
            let [whole, near] = [Geometry::overview(&scenario, &layout, size, false, lens), near]
                .map(|it| draw(&scenario, &layout, &it, Some((view, step))));
            vec![whole, near, workings.heights(size), workings.layers(size)]
        });
    }
}

#[test]
fn a_cut_name_keeps_the_word_that_tells_it_apart() {
    let ids = ["Edmonton freight depot", "Warehouse North", "Warehouse South"];
    let nodes = ids.map(|id| Node { id: id.into(), ..Node::default() }).into();
    let scenario = Scenario { nodes, ..Scenario::default() };
    let (layout, geometry) = fitted(&scenario, Size { width: 340.0, height: 300.0 }, false);
    let drawing = at_rest(&scenario, &layout, &geometry);
    let labels = ids.map(|id| drawing.label_in(Rect::new(0.0, 0.0, 50.0, 26.0), id));
    assert_eq!(labels, ["Edmonton…", "Warehouse North", "Warehouse South"]);
}

#[test]
fn among_names_a_steps_arc_runs_from_rim_to_rim() {
    let scenario = network(100, (0..95).flat_map(|tail| [(tail, tail + 1), (tail, tail + 5)]));
    let (layout, geometry) = fitted(&scenario, Size { width: 900.0, height: 400.0 }, false);
    let drawing = at_rest(&scenario, &layout, &geometry);
    for (arc, &(tail, head)) in layout.ends.iter().enumerate() {
        let [from, .., to] = drawing.way_along(Edge::forward(arc)).unwrap().0;
        for (node, end) in [(tail, from), (head, to)] {
            let (name, _) = drawing.cell_box(node, geometry.centres[node].unwrap());
            assert!(name.grown(0.1).contains(end) && !name.grown(-4.0).contains(end), "arc {arc}");
        }
    }
}

#[test]
fn a_saturating_push_leaves_only_the_arrow_that_undoes_it() {
    let scenario = network(2, [(0, 1)]);
    let (layout, geometry) = fitted(&scenario, Size { width: 700.0, height: 300.0 }, true);
    let run = replay::<Network>(&scenario, Algorithm::EdmondsKarp, &Default::default()).unwrap();
    let arrows = |frame| {
        let scene = draw(&scenario, &layout, &geometry, Some((View::new(&run.problem, frame), 1)));
        ["room", "undo", "motion", "traveller"].map(|noun| scene.has_mark(noun))
    };
    assert_eq!(arrows(&run.frames[0]), [true, false, false, false]);
    assert_eq!(
        arrows(run.frames.iter().find(|it| it.state.flow.flow[0] > 0).unwrap()),
        [false, true, false, true]
    );
}

/// How many pairs of arcs cross, if they are straight.
fn crossings(Layout { ends, places, .. }: &Layout) -> usize {
    let side = |a: usize, b: usize, c: usize| {
        let [[ax, ay], [bx, by], [cx, cy]] = [a, b, c].map(|it| places[it].0.map(i64::from));
        ((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)).signum()
    };
    let cross = |&(a, b): &(usize, usize), &(c, d): &(usize, usize)| {
        side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0
    };
    ends.iter()
        .enumerate()
        .map(|(index, arc)| ends[..index].iter().filter(|other| cross(arc, other)).count())
        .sum()
}

#[test]
fn a_planar_network_is_laid_out_with_few_crossings_in_layers_or_by_force() {
    let streets = || {
        (0..100)
            .flat_map(|it| {
                [(it % 10 < 9).then_some((it, it + 1)), (it < 90).then_some((it, it + 10))]
            })
            .flatten()
    };
    assert_eq!(crossings(&Layout::new(&network(100, streets()))), 0);
    // With every street both ways, half of the arcs lead back, so it has no layers.
    let both_ways = Layout::new(&network(100, streets().flat_map(|(a, b)| [(a, b), (b, a)])));
    assert!(crossings(&both_ways) / 4 < streets().count() / 2, "{}", crossings(&both_ways) / 4);
    let mut places: Vec<_> = both_ways.places.iter().map(|&Place(it)| it).collect();
    places.sort_unstable();
    places.dedup();
    assert_eq!(places.len(), 100);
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
    let (layout, geometry) = fitted(&scenario, Size { width: 700.0, height: 400.0 }, false);
    assert!(geometry.routes.values().all(|it| it.label.is_some()));
    // The last arc would run through the middle node.
    assert!(
        (geometry.routes[&(4, false)].label.unwrap().centre().y - geometry.centres[1].unwrap().y)
            .abs()
            > 15.0
    );
    draw(&scenario, &layout, &geometry, None).assert_legible("arcs");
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
    let mut scenario = Network::EXAMPLES[0].scenario();
    scenario.nodes.iter_mut().for_each(|node| node.position = None);
    let second = scenario.nodes[1].id.clone();
    scenario.set_terminals([vec!["s".into(), second], vec!["t".into()]]);
    (scenario.arcs[0].undirected, scenario.nodes[3].capacity) = (true, Some(2.into()));
    let (layout, geometry) = fitted(&scenario, Size { width: 900.0, height: 400.0 }, false);
    let added = scenario.nodes.len();
    assert_eq!([added, added + 1].map(|it| layout.owner(("node", it))), [Some(("node", 3)), None]);
    assert_eq!(
        (layout.drawn_as(layout.ends.len() - 1), geometry.routes.len()),
        ((0, true), layout.ends.len() - 1)
    );
    let run = replay::<Network>(&scenario, Algorithm::Dinic, &Default::default()).unwrap();
    for frame in &run.frames {
        let run = Some((View::new(&run.problem, frame), frame.step));
        draw(&scenario, &layout, &geometry, run).assert_legible(&format!("step {}", frame.step));
    }
}

/// The picture of Present on a screen of 1280×720, in the scene's units, with a row for notes.
const PROJECTED: Size = Size { width: 628.0, height: 236.0 };

#[test]
fn a_projector_drops_no_label_of_an_example_or_a_homework() {
    let set = |topic: &Topic, seed| {
        let (kind, algorithm) = (topic.kind.into(), topic.algorithm.into());
        let text = Assignment { kind, algorithm, title: String::new(), seed }
            .start("a")
            .unwrap()
            .scenario();
        (formats::read::<Network>(&text).unwrap().scenario, format!("{} {seed}", topic.algorithm))
    };
    let topics = TOPICS.iter().filter(|topic| topic.kind == "network");
    let homework = topics.flat_map(|topic| (0..4).map(move |seed| set(topic, seed)));
    let examples = drawn_cases::<Network>().into_iter().map(|it| (it.scenario, it.title));
    let ends =
        [(0, 1), (0, 2), (0, 3), (1, 4), (1, 5), (2, 4), (2, 6), (3, 5), (3, 6), (4, 5), (5, 4)];
    let mut crowded =
        network(10, ends.into_iter().chain([(4, 7), (5, 7), (5, 8), (6, 8), (7, 9), (8, 9)]));
    crowded.arcs.iter_mut().for_each(|arc| (arc.capacity, arc.cost) = (Some(120.into()), 3.into()));
    for node in 0..10 {
        // All but the source and the sink have long names.
        let name = crowded.nodes[node].id.clone();
        if name != "v0" && name != "v9" {
            edits::rename(&mut crowded, node, &format!("Warehouse_{name}")).unwrap();
        }
    }
    let mut lacking = Vec::new();
    for (mut scenario, title) in examples.chain(homework).chain([(crowded, "crowded".into())]) {
        for layout in ["drawn", "typed"] {
            let (_, geometry) = fitted(&scenario, PROJECTED, false);
            if geometry.routes.values().any(|it| it.label.is_none()) {
                lacking.push(format!("{title}, {layout}"));
            }
            scenario.nodes.iter_mut().for_each(|node| node.position = None);
        }
    }
    assert_eq!(lacking, [""; 0]);
}
