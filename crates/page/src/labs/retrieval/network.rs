//! The flow network and its residual view, of the whole query or of the part that a step is about.

use replicaflow::internal::{
    flow_engine::Edge,
    problems::retrieval::{Part, Problem},
    wording::compact,
};

use super::{
    focus::Focus,
    things::{Subset, key_of},
};
use crate::{
    charts::{Rows, chip_width},
    scene::{Anchor, Curve, Layer, Leg, Point, Rect, Scene, Size, Subject, point, text_width},
};

/// How far an arrow stands from its arc's middle, to leave room for the one that goes back.
const APART: f64 = 3.5;

struct Layout<'a> {
    problem: &'a Problem,
    subset: &'a Subset,
    size: Size,
    /// Of buckets' chips and of disks'.
    widths: [f64; 2],
    /// The width of the label that follows each disk.
    tally: f64,
}

impl Layout<'_> {
    fn rect(&self, part: Part) -> Option<Rect> {
        let ((row, count), width) = (self.subset.row_of(part)?, self.size.width);
        let (rows, side) = (Rows::new(count, self.size.height), (width / 12.0).clamp(22.0, 32.0));
        let at = |x| point(x, rows.y(row as u32));
        Some(match part {
            Part::Source => Rect::around(at(3.0 + side / 2.0), side, side),
            Part::Sink => Rect::around(at(width - 3.0 - side / 2.0), side, side),
            Part::Bucket(_) => Rect::around(at(width * 0.28), self.widths[0], rows.chip_height()),
            Part::Disk(_) => Rect::around(at(width * 0.63), self.widths[1], rows.chip_height()),
        })
    }

    fn curve(&self, edge: Edge) -> Option<Curve> {
        let (tail, head) = self.problem.topology().arcs[edge.arc()];
        let (tail, head) = (self.problem.part(tail), self.problem.part(head));
        let lead = point(if head == Part::Sink { self.tally } else { 0.0 }, 0.0);
        let curve =
            Curve::across(self.rect(tail)?.right_middle() + lead, self.rect(head)?.left_middle());
        Some(if edge.is_backward() { curve.reversed() } else { curve })
    }

    fn arcs(&self) -> impl Iterator<Item = (usize, Curve)> {
        let of_bucket = |&it: &u32| {
            self.problem.copy_arcs(it).map(|(arc, _)| arc).chain([self.problem.source_arc(it)])
        };
        let arcs = self
            .subset
            .disks
            .iter()
            .map(|&it| it as usize)
            .chain(self.subset.buckets.iter().flat_map(of_bucket));
        arcs.filter_map(|arc| Some((arc, self.curve(Edge::forward(arc))?)))
    }
}

pub fn network(focus: &Focus, subjects: &[Subject], size: Size, is_residual: bool) -> Scene {
    let subset = &Subset::of(focus, subjects, ((size.height / 24.0) as usize).clamp(5, 10));
    let Focus { problem, state, .. } = *focus;
    let tally = |disk| match (state.load(disk), state.capacity(disk)) {
        (load, _) if state.guess.is_none() => compact(load),
        (load, capacity) if is_residual => {
            format!("{}→ ←{}", compact(capacity - load), compact(load))
        }
        (load, capacity) => format!("{}/{}", compact(load), compact(capacity)),
    };
    let columns = [(&subset.buckets, &problem.bucket_names), (&subset.disks, &problem.disk_names)];
    let layout = Layout {
        problem,
        subset,
        size,
        widths: columns.map(|(rows, names)| {
            chip_width(rows.iter().map(|&it| &names[it as usize].id), size.width * 0.24)
        }),
        tally: subset
            .disks
            .iter()
            .map(|&disk| text_width(&tally(disk), 11.5) + 7.0)
            .fold(30.0, f64::max),
    };
    let mut scene = Scene::new(size);
    let titles = [
        ("Source", 0.0, Anchor::Start),
        ("Buckets", 0.28, Anchor::Middle),
        ("Disks", 0.63, Anchor::Middle),
        ("Sink", 0.99, Anchor::End),
    ];
    for (index, (title, share, anchor)) in
        titles.into_iter().enumerate().skip(usize::from(size.width < 260.0))
    {
        scene.text(("title", index), point(size.width * share, 9.0), anchor, title, "muted");
    }
    draw_arcs(&mut scene, focus, &layout, is_residual);
    for (part, rect) in subset.parts().filter_map(|part| Some((part, layout.rect(part)?))) {
        draw_node(&mut scene, focus, part, rect);
        if let (Part::Disk(disk), 9.0..) = (part, rect.height) {
            let is_full = state.guess.is_some() && state.load(disk) == state.capacity(disk);
            let at = rect.right_middle() + point(layout.tally / 2.0, 0.0);
            scene.text(
                ("tally", disk as usize),
                at,
                Anchor::Middle,
                tally(disk),
                if is_full { "strong" } else { "muted" },
            );
        }
    }
    for (edges, amount) in &focus.moved {
        let leg = |&edge: &Edge| {
            Some(Leg { curve: layout.curve(edge)?, undoes_flow: edge.is_backward() })
        };
        let legs: Vec<Leg> = edges.iter().filter_map(leg).collect();
        // In the residual network, the arrow that was used may be gone.
        match is_residual {
            true => _ = scene.travel(focus.step, &legs, &compact(*amount)),
            false => scene.motion(focus.step, &legs, 0.6, &compact(*amount)),
        }
    }
    scene
}

fn draw_arcs(scene: &mut Scene, focus: &Focus, layout: &Layout, is_residual: bool) {
    let (problem, flow) = (focus.problem, &focus.state.flow);
    let rows =
        Rows::new(layout.subset.buckets.len().max(layout.subset.disks.len()), layout.size.height);
    let widest = layout.arcs().map(|(arc, _)| flow.capacity[arc]).max().unwrap_or(1).max(1);
    let unit = (rows.pitch.min(28.0) * 0.4 / widest as f64).min(3.0);
    for (arc, curve) in layout.arcs() {
        let (tail, head) = problem.topology().arcs[arc];
        let is_aside =
            [tail, head].iter().any(|&node| focus.emphasis(problem.part(node)) == "aside");
        let dimming = if is_aside { "aside" } else { "" };
        if !is_residual {
            let (capacity, width) =
                (flow.capacity[arc] as f64, (unit * flow.capacity[arc] as f64).max(1.0));
            let width = if capacity > 0.0 { width.max(2.2) } else { width };
            scene
                .pipe(
                    ("arc", arc),
                    curve,
                    width,
                    flow.flow[arc] as f64 / capacity.max(1.0),
                    dimming,
                )
                .changes_at((!focus.moved.is_empty()).then_some(1.0));
            continue;
        }
        let [forward, backward] = [Edge::forward(arc), Edge::backward(arc)];
        let has_both = flow.room(forward) > 0 && flow.room(backward) > 0;
        for (edge, name, curve, shift) in
            [(forward, "room", curve, -APART), (backward, "undo", curve.reversed(), APART)]
        {
            if flow.room(edge) == 0 {
                continue;
            }
            let is_opened = focus
                .moved
                .iter()
                .flat_map(|(edges, _)| edges)
                .any(|it| it.arc() == arc && *it != edge);
            let class = format!("{name} {dimming} {}", if is_opened { "opened" } else { "" });
            let curve =
                Curve(curve.0.map(|at| at + point(0.0, if has_both { shift } else { 0.0 })));
            scene.path((name, arc), curve, &format!("arc {class}"));
            // Heads sit where the arcs have fanned out, away from the source and the sink.
            let along = if problem.part(head) == Part::Sink { 0.3 } else { 0.8 };
            scene.arrowhead(
                (name, !arc),
                curve,
                if edge.is_backward() { 1.0 - along } else { along },
                8.0,
                &class,
            );
        }
    }
    for (name, edges) in [("searched", &flow.searched), ("trail", &flow.trail)] {
        for (index, &edge) in edges.iter().enumerate() {
            layout
                .curve(edge)
                .inspect(|&curve| _ = scene.path((name, index), curve, name).on(Layer::Highlights));
        }
    }
}

fn draw_node(scene: &mut Scene, focus: &Focus, part: Part, rect: Rect) {
    let (problem, excess) = (focus.problem, focus.excess(part));
    let (node, radius) =
        (problem.node(part), if matches!(part, Part::Disk(_)) { 6.0 } else { 16.0 });
    scene.chip(
        ("node", node as usize),
        rect,
        radius,
        problem.label(part),
        &format!("node {}", focus.look(part).join(" ")),
    );
    key_of(problem, part).inspect(|&key| scene.locate(key, rect));
    let width = Scene::badge_rect(Point::default(), &compact(excess)).width;
    let mut left = rect.left_middle() - point(width / 2.0 - 2.0, 0.0);
    if excess > 0 && part != Part::Sink {
        if rect.height >= 12.0 {
            scene.badge(("excess", node as usize), left, &compact(excess), "excess");
        } else {
            scene
                .rect(
                    ("excess", node as usize),
                    Rect::around(left, rect.height, rect.height),
                    8.0,
                    "badge excess",
                )
                .on(Layer::Top);
        }
        left.x -= width / 2.0 + 7.0;
    }
    let moves = focus.flow_event().map_or(&[][..], |event| event.moves());
    if let Some(thread) = moves
        .iter()
        .find(|it| it.actor(problem.topology()) == Some(node))
        .and_then(|it| it.thread())
    {
        scene.badge(
            ("thread", thread.into()),
            left - point(8.0, 0.0),
            &format!("T{}", thread + 1),
            "thread",
        );
    }
}
