//! What a node's decision rests on: its "store or read" table, a repair's ranking, or its trade-offs.

use replicaflow::internal::{
    problems::tree::{Choice, Front, Problem, Repair, State, Work},
    wording::{compact, shortened},
};

use crate::{
    charts::listing,
    scene::{Anchor, Layer, PathData, Rect, Scene, Size, fitted, point},
};

pub fn workings(
    problem: &Problem,
    state: &State,
    object: u32,
    node: Option<u32>,
    size: Size,
) -> Scene {
    if let Some(repair) = state.repair.as_ref().filter(|repair| !repair.candidates.is_empty()) {
        return ranking(problem, repair, size);
    }
    let (Some(work), Some(node)) = (state.objects.get(object as usize), node) else {
        return Scene::remark(size, "Step on, or click a node, to see its sums.");
    };
    match (work.tables.get(node as usize), work.fronts.get(node as usize)) {
        (_, Some(Some(front))) => tradeoffs(&problem.node(node).id, front, size),
        (Some(rows), _) if !rows.is_empty() => table(problem, work, node, size),
        (None, _) => Scene::remark(size, "A large run keeps only each object's result."),
        _ => Scene::remark(size, "This node has no sums yet."),
    }
}

fn table(problem: &Problem, work: &Work, node: u32, size: Size) -> Scene {
    let decided = work.decisions[node as usize].map(|decision| decision.holder);
    let row = |row: &replicaflow::internal::problems::tree::Row| {
        let choice = match row.choice {
            Choice::Read => "read",
            Choice::Overflows => "overflows",
            Choice::Store => "store",
            Choice::TooFar => "store: too far",
            Choice::TooMany => "store: link full",
            Choice::Given => "store: by hand",
            Choice::Picked => "store: repair",
        };
        let cells = vec![
            problem.node(row.holder).id.clone(),
            row.store.to_string(),
            row.read.to_string(),
            choice.into(),
        ];
        (
            cells,
            if decided == Some(row.holder) || row.choice == Choice::Overflows { "now" } else { "" },
        )
    };
    let title = format!(
        "What {}'s subtree costs, by where the next copy is",
        shortened(&problem.node(node).id, 12)
    );
    let rows: Vec<_> = work.tables[node as usize].iter().map(row).collect();
    listing(size, &title, &["Copy at", "To store", "To read", "So"], &rows)
}

fn ranking(problem: &Problem, repair: &Repair, size: Size) -> Scene {
    let rows = repair.candidates.iter().enumerate().map(|(rank, candidate)| {
        let name = format!("{}. {}", rank + 1, problem.node(candidate.node).id);
        let is_picked = rank < repair.picked;
        let cells = vec![
            name,
            compact(candidate.requests),
            candidate.overhead.to_string(),
            if is_picked { "picked" } else { "" }.into(),
        ];
        (cells, if is_picked { "now" } else { "" })
    });
    let title =
        format!("{} requests must fit a link for {}", repair.requests, repair.overflow.bandwidth);
    listing(size, &title, &["Replica at", "Requests", "Extra cost", ""], &rows.collect::<Vec<_>>())
}

/// Cost against requests sent up.
fn tradeoffs(id: &str, front: &Front, size: Size) -> Scene {
    let mut scene = Scene::new(size);
    let title = format!("Ways for {}'s subtree: cost against requests sent up", shortened(id, 12));
    scene.text(
        ("title", 0),
        point(0.0, 8.0),
        Anchor::Start,
        fitted(&title, size.width, 11.5),
        "strong",
    );
    let plot = Rect::new(24.0, 42.0, size.width - 54.0, size.height - 76.0);
    let costs = front.tradeoffs.iter().map(|it| it.cost.approximate());
    let (least, most) = (costs.clone().fold(f64::INFINITY, f64::min), costs.fold(0.0, f64::max));
    let widest = front.tradeoffs.iter().map(|it| it.requests).max().unwrap_or(0).max(1);
    let axis = plot.bottom() + 12.0;
    scene.path(
        ("axes", 0),
        PathData::through([point(2.0, 22.0), point(2.0, axis), point(size.width, axis)]),
        "axis",
    );
    let (mut labelled, mut last_x) = (Vec::<Rect>::new(), f64::NEG_INFINITY);
    for (index, tradeoff) in front.tradeoffs.iter().enumerate() {
        let rise =
            if most > least { (tradeoff.cost.approximate() - least) / (most - least) } else { 0.5 };
        let at = point(
            plot.x + plot.width * tradeoff.requests as f64 / widest as f64,
            plot.bottom() - plot.height * rise,
        );
        let how = if tradeoff.stores { "stores" } else { "reads" };
        let needs = tradeoff
            .within_hops
            .map_or(String::new(), |hops| format!(", needs a copy within {hops}"));
        let tip =
            format!("It {how}: costs {}, sends up {}{needs}", tradeoff.cost, tradeoff.requests);
        let (radius, class) = if tradeoff.stores { (3.0, "replica") } else { (6.0, "dot") };
        scene
            .rect(("way", index), Rect::around(at, 11.0, 11.0), radius, class)
            .on(Layer::Top)
            .tip(tip);
        let cost = fitted(&format!("${}", tradeoff.cost), 48.0, 11.5);
        let label = Rect::around(at - point(0.0, 14.0), 48.0, 13.0);
        if !labelled.iter().any(|other| other.overlaps(label)) {
            scene.text(("cost", index), label.centre(), Anchor::Middle, cost, "halo");
            labelled.push(label);
        }
        if at.x - last_x > 34.0 {
            scene.text(
                ("requests", index),
                point(at.x, axis + 10.0),
                Anchor::Middle,
                compact(tradeoff.requests),
                "muted",
            );
            last_x = at.x;
        }
    }
    scene
}
