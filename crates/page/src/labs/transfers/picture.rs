//! Compute nodes, their reads and the I/O nodes in three columns, with each I/O node's load.

use replicaflow::internal::{
    problems::transfers::{Event, Problem, State},
    trace::Frame,
};

use super::forms::{COMPUTE, DATA, IO};
use crate::{
    charts::{Rows, TOP, chip_width},
    scene::{Anchor, Curve, Key, Layer, Rect, Scene, Size, colour, point},
};

const MOST_ROWS: usize = 40;
const LEAST_PITCH: f64 = 17.0;

/// An item takes a row for each of its reads, or one if nobody reads it.
fn rows_of(problem: &Problem, data: u32) -> u32 {
    (problem.reads_of(data).len() as u32).max(1)
}

fn row_counts(problem: &Problem) -> [usize; 3] {
    let middle =
        (0..problem.data_ids.len() as u32).map(|data| rows_of(problem, data) as usize).sum();
    [problem.compute_ids.len(), middle, problem.io_ids.len()]
}

pub fn is_large(problem: &Problem) -> bool {
    row_counts(problem).into_iter().any(|count| count > MOST_ROWS)
}

struct Painter<'a> {
    scene: Scene,
    problem: &'a Problem,
    state: &'a State,
    event: Option<&'a Event>,
    selected: &'a [Key],
    /// Each column's middle, rows and chip width.
    columns: [(f64, Rows, f64); 3],
    /// By read.
    read_boxes: Vec<Rect>,
}

/// `peak` is the load that fills a bar.
pub fn draw(
    problem: &Problem,
    frame: &Frame<Problem>,
    peak: u32,
    selected: &[Key],
    room: Size,
) -> Scene {
    let counts = row_counts(problem);
    if counts == [0; 3] {
        return Scene::remark(room, "Add nodes and data items, then drag between them.");
    }
    let tallest = counts.into_iter().max().unwrap_or(0) as f64;
    let size = Size { height: room.height.max(TOP + LEAST_PITCH * tallest), ..room };
    let column = |index: usize, share: f64, ids: &[String]| {
        let width = chip_width(ids, size.width * 0.13);
        ((size.width * share).max(width / 2.0 + 5.0), Rows::new(counts[index], size.height), width)
    };
    let columns = [
        column(0, 0.04, &problem.compute_ids),
        column(1, 0.3, &problem.data_ids),
        column(2, 0.58, &problem.io_ids),
    ];
    let (state, event) = (&frame.state, frame.event.as_ref());
    let mut painter = Painter {
        scene: Scene::new(size),
        problem,
        state,
        event,
        selected,
        columns,
        read_boxes: Vec::new(),
    };
    let titles = [
        ("Compute", 0.0, Anchor::Start),
        ("Reads", columns[1].0, Anchor::Middle),
        ("I/O nodes and their loads", size.width, Anchor::End),
    ];
    for (index, (title, x, anchor)) in titles.into_iter().enumerate() {
        let x = if index == 2 { x.min(columns[2].0 + 130.0) } else { x };
        painter.scene.text(("title", index), point(x, 9.0), anchor, title, "muted");
    }
    painter.data_items();
    painter.compute_nodes();
    painter.io_nodes(peak);
    painter.motion(frame.step);
    painter.scene
}

impl Painter<'_> {
    fn rect(&self, column: usize, row: u32) -> Rect {
        let (x, rows, width) = self.columns[column];
        Rect::around(point(x, rows.y(row)), width, rows.chip_height())
    }

    fn select(&mut self, key: Key, rect: Rect) {
        self.scene.hotspot(key, rect.grown(5.0));
        if self.selected.contains(&key) {
            self.scene.rect(("selected", 0), rect.grown(5.0), 10.0, "selected").on(Layer::Ground);
        }
    }

    /// From the I/O node to the read: the way that the data goes.
    fn supply(&self, from: Rect, io_node: u32) -> Curve {
        Curve::across(self.rect(2, io_node).left_middle(), from.right_middle())
    }

    fn delivery(&self, read: u32) -> Curve {
        let reader = self.rect(0, self.problem.reads[read as usize].compute_node);
        Curve::across(self.read_boxes[read as usize].left_middle(), reader.right_middle())
    }

    fn data_items(&mut self) {
        let mut row = 0;
        for data in 0..self.problem.data_ids.len() as u32 {
            let (first, rows) = (self.rect(1, row), rows_of(self.problem, data));
            let group = Rect { height: self.rect(1, row + rows - 1).bottom() - first.y, ..first };
            if rows > 1 {
                let tip = format!(
                    "{} is shared, and splits into {rows} reads",
                    self.problem.data_ids[data as usize]
                );
                self.scene
                    .rect(("group", data as usize), group.grown(3.0), 12.0, "group")
                    .on(Layer::Ground)
                    .tip(tip);
            }
            self.select((DATA, data as usize), group);
            if self.problem.reads_of(data).is_empty() {
                self.scene.chip(
                    ("unread", data as usize),
                    first,
                    13.0,
                    &self.problem.data_ids[data as usize],
                    "node vacancy",
                );
                for (copy, &holder) in self.problem.holders(data).iter().enumerate() {
                    self.scene.path(
                        ("idle", (data as usize) << 8 | copy),
                        self.supply(first, holder),
                        "arc",
                    );
                }
            }
            for (offset, read) in (0..).zip(self.problem.reads_of(data)) {
                self.read_boxes.push(self.rect(1, row + offset));
                self.read(read, data);
            }
            row += rows;
        }
    }

    fn read(&mut self, read: u32, data: u32) {
        let (state, index, rect) = (self.state, read as usize, self.read_boxes[read as usize]);
        let sender = state.senders[index];
        let emphasis = match (self.event, &state.proof) {
            (_, Some(proof)) if proof.reads.contains(&read) => "blamed",
            (_, Some(_)) => "aside",
            (Some(Event::Stranded), _) if self.problem.stranded.contains(&data) => "blamed",
            (Some(&(Event::Place { read: it, .. } | Event::Colour { read: it, .. })), _)
                if it == read =>
            {
                "now"
            }
            (Some(&Event::Play { stage }), _) if state.stages[index] != Some(stage) => "aside",
            _ if state
                .chain
                .as_ref()
                .is_some_and(|it| it.read == read || it.reads.contains(&read)) =>
            {
                "now"
            }
            _ => "",
        };
        let dimming = if emphasis == "aside" { "aside" } else { "" };
        let tint =
            sender.map_or(String::new(), |sender| format!("tinted {}", colour(sender as usize)));
        self.scene.chip(
            ("read", index),
            rect,
            13.0,
            &self.problem.data_ids[data as usize],
            &format!("node {tint} {emphasis}"),
        );
        self.scene
            .path(("delivery", index), self.delivery(read), &format!("arc {dimming}"))
            .stroke(1.5);
        if let Some(stage) = state.stages[index].filter(|_| self.columns[1].1.pitch >= 16.0) {
            self.scene.badge(
                ("stage", index),
                rect.left_middle() - point(9.0, 0.0),
                &(stage + 1).to_string(),
                "note",
            );
        }
        for (copy, &holder) in self.problem.holders(data).iter().enumerate() {
            // The arc of the sender points at its read; the others point at nodes that could take over.
            let (curve, class, width) = match self.supply(rect, holder) {
                curve if sender == Some(holder) => {
                    (curve, format!("coloured {} {dimming}", colour(holder as usize)), 2.6)
                }
                curve => (curve.reversed(), dimming.to_owned(), 1.1),
            };
            self.scene
                .path(("copy", index << 8 | copy), curve, &format!("arc {class}"))
                .stroke(width);
            let share = if sender == Some(holder) { 0.9 } else { 0.2 };
            self.scene.arrowhead(
                ("head", index << 8 | copy),
                curve,
                share,
                6.0 + 1.5 * width,
                &class,
            );
        }
    }

    fn compute_nodes(&mut self) {
        for (node, id) in (0..).zip(&self.problem.compute_ids) {
            let is_blamed =
                self.state.proof.as_ref().is_some_and(|proof| proof.busy_reader == Some(node));
            let (key, rect) = ((COMPUTE, node as usize), self.rect(0, node));
            self.scene.chip(
                key,
                rect,
                4.0,
                id,
                if is_blamed { "node terminal blamed" } else { "node terminal" },
            );
            self.select(key, rect);
        }
    }

    fn io_nodes(&mut self, peak: u32) {
        let (state, size) = (self.state, self.scene.size);
        let left = self.rect(2, 0).right() + 8.0;
        let unit = ((size.width - left - 74.0) / f64::from(peak.max(1))).clamp(0.1, 40.0);
        let (most, least) = (state.most_loaded(), state.least_loaded());
        for (node, id) in (0..).zip(&self.problem.io_ids) {
            let (index, rect, load) =
                (node as usize, self.rect(2, node), state.loads[node as usize]);
            let emphasis = state
                .proof
                .as_ref()
                .map_or("", |it| if it.io_nodes.contains(&node) { "blamed" } else { "aside" });
            self.scene.chip(
                (IO, index),
                rect,
                6.0,
                id,
                &format!("node solid {} {emphasis}", colour(index)),
            );
            self.select((IO, index), rect);
            let bar = Rect::new(left, rect.y + 3.0, unit * f64::from(load), rect.height - 6.0);
            self.scene.rect(
                ("load", index),
                bar,
                3.0,
                &format!("bar {} {emphasis}", colour(index)),
            );
            let gap = state.target().map_or(0, |target| target.abs_diff(load));
            let (note, class) =
                match (state.guess().is_some(), most.contains(&node), least.contains(&node)) {
                    (true, true, _) => (format!("{load} ({gap} over)"), "now"),
                    (true, _, true) => (format!("{load} ({gap} free)"), "success"),
                    (_, true, _) => (format!("{load} (most)"), "now"),
                    (_, _, true) => (format!("{load} (room)"), "success"),
                    _ => (load.to_string(), ""),
                };
            self.scene.text(
                ("load", index),
                bar.right_middle() + point(5.0, 0.0),
                Anchor::Start,
                note,
                &format!("halo {class}"),
            );
        }
        if let Some(target) = state.target() {
            let line =
                Rect::new(left + unit * f64::from(target) - 1.0, TOP, 2.0, size.height - TOP);
            self.scene
                .rect(("target", 0), line, 1.0, "deadline")
                .on(Layer::Lines)
                .tip(format!("Aiming for {target}"));
        }
    }

    fn motion(&mut self, step: usize) {
        let supply = |read: u32, io_node| self.supply(self.read_boxes[read as usize], io_node);
        let legs = |moves: &[replicaflow::internal::problems::transfers::Move]| -> Vec<Curve> {
            moves
                .iter()
                .flat_map(|it| [supply(it.read, it.from), supply(it.read, it.to).reversed()])
                .collect()
        };
        match self.event {
            Some(&Event::Place { read, io_node }) => {
                self.scene.motion(step, &[supply(read, io_node)])
            }
            Some(Event::Path { moves } | Event::Flow { moves, .. }) => {
                self.scene.motion(step, &legs(moves))
            }
            Some(Event::Turn { moves }) => {
                let turned: Vec<_> = legs(moves).into_iter().rev().map(Curve::reversed).collect();
                self.scene.motion(step, &turned);
            }
            Some(&Event::Play { stage }) => {
                let sent = self
                    .state
                    .reads_in(stage)
                    .filter_map(|read| Some((read, self.state.senders[read as usize]?)));
                let routes: Vec<_> = sent
                    .map(|(read, sender)| [supply(read, sender), self.delivery(read)])
                    .collect();
                (0..).zip(routes).for_each(|(lane, route)| {
                    self.scene.motion(step.wrapping_mul(64) + lane, &route)
                });
            }
            _ => {}
        }
    }
}
