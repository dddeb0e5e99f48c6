//! The flow network, its residual view, and the map that stands in for both when the query is large.

use std::collections::BTreeMap;

use replicaflow::internal::{
    flow_engine::{Edge, FlowEvent},
    problems::retrieval::{Name, Part, Problem},
    wording::compact,
};

use super::{focus::Focus, grid::Grid};
use crate::{
    charts::{Rows, TOP, chip_width},
    scene::{Anchor, Curve, Layer, PathData, Rect, Scene, Size, fitted, point, text_width},
};

const LEAST_DISK_PITCH: f64 = 16.0;

pub fn is_large(problem: &Problem) -> bool {
    problem.bucket_count() > 64 || problem.disks.len() > 32
}

/// The room, made taller if the disks need it.
pub fn size_for(problem: &Problem, room: Size) -> Size {
    Size { height: room.height.max(TOP + LEAST_DISK_PITCH * problem.disks.len() as f64), ..room }
}

struct Layout<'a> {
    problem: &'a Problem,
    size: Size,
    buckets: (Rows, f64),
    disks: (Rows, f64),
    /// The width of the label that follows each disk.
    tally: f64,
}

impl Layout<'_> {
    fn rect(&self, part: Part) -> Rect {
        let (width, middle) = (self.size.width, (TOP + self.size.height) / 2.0);
        let in_column = |share: f64, (rows, chip_width): (Rows, f64), row| {
            Rect::around(point(width * share, rows.y(row)), chip_width, rows.chip_height())
        };
        match part {
            Part::Source => Rect::around(point(20.0, middle), 32.0, 32.0),
            Part::Sink => Rect::around(point(width - 20.0, middle), 32.0, 32.0),
            Part::Bucket(bucket) => in_column(0.28, self.buckets, bucket),
            Part::Disk(disk) => in_column(0.63, self.disks, disk),
        }
    }

    fn curve(&self, edge: Edge) -> Curve {
        let (tail, head) = self.problem.topology().arcs[edge.arc()];
        let (tail, head) = (self.problem.part(tail), self.problem.part(head));
        let lead = point(if head == Part::Sink { self.tally } else { 0.0 }, 0.0);
        let curve =
            Curve::across(self.rect(tail).right_middle() + lead, self.rect(head).left_middle());
        if edge.is_backward() { curve.reversed() } else { curve }
    }
}

pub fn network(focus: &Focus, room: Size, is_residual: bool) -> Scene {
    let Focus { problem, state, .. } = *focus;
    let size = size_for(problem, room);
    let tally = |disk| match (state.load(disk), state.capacity(disk)) {
        (load, _) if state.guess.is_none() => compact(load),
        (load, capacity) if is_residual => format!("+{}", compact(capacity - load)),
        (load, capacity) => format!("{}/{}", compact(load), compact(capacity)),
    };
    let disks = 0..problem.disks.len() as u32;
    let column = |names: &[Name]| {
        (
            Rows::new(names.len(), size.height),
            chip_width(names.iter().map(|it| &it.id), size.width * 0.17),
        )
    };
    let layout = Layout {
        problem,
        size,
        buckets: column(&problem.bucket_names),
        disks: column(&problem.disk_names),
        tally: disks.clone().map(|disk| text_width(&tally(disk), 11.5) + 9.0).fold(32.0, f64::max),
    };
    let mut scene = Scene::new(size);

    let titles = [
        ("Source", 0.0, Anchor::Start),
        ("Buckets", layout.rect(Part::Bucket(0)).centre().x, Anchor::Middle),
        ("Disks", layout.rect(Part::Disk(0)).centre().x, Anchor::Middle),
        ("Sink", size.width - 6.0, Anchor::End),
    ];
    for (index, (title, x, anchor)) in titles.into_iter().enumerate() {
        scene.text(("title", index), point(x, 9.0), anchor, title, "muted");
    }
    draw_arcs(&mut scene, focus, &layout, is_residual);
    let parts = problem.buckets().map(Part::Bucket).chain(disks.clone().map(Part::Disk));
    for part in parts.chain([Part::Source, Part::Sink]) {
        draw_node(&mut scene, focus, part, layout.rect(part));
    }
    for disk in disks {
        let is_full = state.guess.is_some() && state.load(disk) == state.capacity(disk);
        let at = layout.rect(Part::Disk(disk)).right_middle() + point(layout.tally / 2.0, 0.0);
        scene.text(
            ("tally", disk as usize),
            at,
            Anchor::Middle,
            tally(disk),
            if is_full { "strong" } else { "muted" },
        );
    }
    scene.motion(
        focus.step,
        &focus.moved.iter().map(|&edge| layout.curve(edge)).collect::<Vec<_>>(),
    );
    scene
}

fn draw_arcs(scene: &mut Scene, focus: &Focus, layout: &Layout, is_residual: bool) {
    let (problem, flow) = (focus.problem, &focus.state.flow);
    let thickness = (layout.buckets.0.pitch / 9.0).clamp(1.0, 2.4);
    for (arc, &(tail, head)) in problem.topology().arcs.iter().enumerate() {
        let is_aside =
            [tail, head].iter().any(|&node| focus.emphasis(problem.part(node)) == "aside");
        let dimming = if is_aside { "aside" } else { "" };
        let (forward, backward) = (Edge::forward(arc), Edge::backward(arc));
        if !is_residual {
            let (class, width) = match flow.flow[arc] {
                0 => ("arc", 1.1),
                amount => ("arc flowing", thickness * (amount as f64).sqrt().min(3.0)),
            };
            scene
                .path(("arc", arc), layout.curve(forward), &format!("{class} {dimming}"))
                .stroke(width);
            continue;
        }
        let has_both = flow.room(forward) > 0 && flow.room(backward) > 0;
        for (edge, name, shift) in [(forward, "room", -2.5), (backward, "undo", 2.5)] {
            if flow.room(edge) > 0 {
                let shift = point(0.0, if has_both { shift } else { 0.0 });
                let (curve, class) =
                    (Curve(layout.curve(edge).0.map(|at| at + shift)), format!("{name} {dimming}"));
                scene.path((name, arc), curve, &format!("arc {class}"));
                // Heads sit where the arcs have fanned out, away from the source and the sink.
                let along = if problem.part(head) == Part::Sink { 0.3 } else { 0.8 };
                let along = if edge.is_backward() { 1.0 - along } else { along };
                scene.arrowhead(
                    ("head", 2 * arc + usize::from(edge.is_backward())),
                    curve,
                    along,
                    8.0,
                    &class,
                );
            }
        }
    }
    for (name, edges) in [("searched", &flow.searched), ("trail", &flow.trail)] {
        for &edge in edges {
            scene.path((name, edge.arc()), layout.curve(edge), name).on(Layer::Highlights);
        }
    }
}

fn draw_node(scene: &mut Scene, focus: &Focus, part: Part, rect: Rect) {
    let (node, emphasis) = (focus.problem.node(part) as usize, focus.emphasis(part));
    let radius = if matches!(part, Part::Disk(_)) { 6.0 } else { 16.0 };
    scene.chip(
        ("node", node),
        rect,
        radius,
        focus.problem.label(part),
        &format!("{} {emphasis}", focus.class(part)),
    );
    let excess = focus.state.flow.excess[node];
    if excess > 0 && part != Part::Sink {
        let at = rect.left_middle() - point(5.0, 0.0);
        if rect.height >= 13.0 {
            scene.badge(("excess", node), at, &excess.to_string(), "excess");
        } else {
            let dot = Rect::around(at, rect.height, rect.height);
            scene.rect(("excess", node), dot, 8.0, "badge excess").on(Layer::Top);
        }
    }
    if let (Some(thread), "now") = (focus.flow_event().and_then(FlowEvent::thread), emphasis) {
        let at = rect.left_middle() - point(if excess > 0 { 28.0 } else { 13.0 }, 0.0);
        scene.badge(("thread", 0), at, &format!("T{}", thread + 1), "thread");
    }
}

/// Every queried bucket as a cell of the grid, shaded by where its unit is.
pub fn map(focus: &Focus, grid: &Grid, size: Size) -> Scene {
    let Focus { problem, state, .. } = *focus;
    let mut scene = Scene::new(size);
    let [rows, columns] = grid.size.map(f64::from);
    let side = (size.width / columns).min((size.height - 20.0) / rows).min(30.0);
    let whole =
        Rect::around(point(size.width / 2.0, size.height / 2.0 + 9.0), side * columns, side * rows);
    let cell_rect = |bucket: u32| {
        let [row, column] = grid.cells[problem.bucket_names[bucket as usize].index].map(f64::from);
        Rect::new(whole.x + column * side, whole.y + row * side, side, side)
    };
    let title = fitted("The query's buckets, in their places on the grid", size.width, 11.5);
    scene.text(("title", 0), point(size.width / 2.0, 8.0), Anchor::Middle, title, "muted");
    scene.rect(("ground", 0), whole, 0.0, "ground").on(Layer::Ground);

    let mut areas = BTreeMap::<_, PathData>::new();
    for bucket in problem.buckets() {
        let part = Part::Bucket(bucket);
        let class = match state.disk_of(problem, bucket) {
            _ if focus.emphasis(part) == "blamed" => "blamed",
            Some(disk) if state.flow.excess[problem.node(Part::Disk(disk)) as usize] == 0 => {
                "flowing"
            }
            Some(_) => "queued",
            None if state.flow.excess[problem.node(part) as usize] > 0 => "now",
            None => "waiting",
        };
        let rect = cell_rect(bucket);
        areas.entry(class).or_default().add_rect(if side > 6.0 { rect.grown(-0.6) } else { rect });
    }
    scene.areas(areas);
    let ends = focus.moved.iter().map(|&edge| problem.topology().arcs[edge.arc()].0);
    let moving = ends.filter_map(|node| match problem.part(node) {
        Part::Bucket(bucket) => Some(bucket),
        _ => None,
    });
    for (index, bucket) in moving.take(20).enumerate() {
        scene.rect(("moving", index), cell_rect(bucket).grown(4.0), 20.0, "ring");
    }
    scene
}
