//! Compute nodes, their reads and the I/O nodes in three columns, with each I/O node's load.

use replicaflow::internal::{
    problems::transfers::{Event, Move, Problem, State},
    trace::Frame,
};

use super::{
    forms::{COMPUTE, DATA, IO},
    things::Subset,
};
use crate::{
    charts::{Rows, TOP, chip_width},
    scene::{Anchor, Curve, Key, Layer, Leg, Rect, Scene, Size, colour, fitted, point, text_width},
};

struct Painter<'a> {
    scene: Scene,
    problem: &'a Problem,
    state: &'a State,
    event: Option<&'a Event>,
    subset: &'a Subset,
    /// Each column's middle, rows and chip width.
    columns: [(f64, Rows, f64); 3],
}

/// The class that shows an I/O node's part in the proof. If all are to blame, none stands out.
pub fn blame(problem: &Problem, state: &State, node: u32) -> &'static str {
    let proof = state.proof.as_ref().filter(|proof| !proof.is_even(problem));
    proof.map_or("", |it| if it.io_nodes.binary_search(&node).is_ok() { "blamed" } else { "aside" })
}

/// `peak` is the load that fills a bar.
pub fn draw(
    problem: &Problem,
    frame: &Frame<Problem>,
    subset: &Subset,
    peak: u32,
    size: Size,
) -> Scene {
    let counts = [subset.compute_nodes.len(), subset.rows.len(), subset.io_nodes.len()];
    if counts == [0; 3] {
        return Scene::remark(size, "Add nodes and data items, then drag between them.");
    }
    let column = |index: usize, share: f64, ids: &[String], shown: &[u32]| {
        let width = chip_width(shown.iter().map(|&it| &ids[it as usize]), size.width * 0.17);
        ((size.width * share).max(width / 2.0 + 5.0), Rows::new(counts[index], size.height), width)
    };
    let data: Vec<u32> = subset.rows.iter().map(|&(data, _)| data).collect();
    let columns = [
        column(0, 0.04, &problem.compute_ids, &subset.compute_nodes),
        column(1, 0.32, &problem.data_ids, &data),
        column(2, 0.6, &problem.io_ids, &subset.io_nodes),
    ];
    let mut painter = Painter {
        scene: Scene::new(size),
        problem,
        state: &frame.state,
        event: frame.event.as_ref(),
        subset,
        columns,
    };
    let titles = [
        ("Compute", 0.0, Anchor::Start),
        ("Reads", columns[1].0, Anchor::Middle),
        (
            if size.width < 300.0 { "I/O nodes" } else { "I/O nodes and their loads" },
            size.width.min(columns[2].0 + 130.0),
            Anchor::End,
        ),
    ];
    for (index, (title, x, anchor)) in titles.into_iter().enumerate() {
        painter.scene.text(("title", index), point(x, 9.0), anchor, title, "muted");
    }
    painter.data_items();
    painter.compute_nodes();
    painter.io_nodes(peak);
    painter.motion(frame.step);
    painter.scene
}

impl Painter<'_> {
    fn rect(&self, column: usize, row: usize) -> Rect {
        let (x, rows, width) = self.columns[column];
        Rect::around(point(x, rows.y(row as u32)), width, rows.chip_height())
    }

    fn read_rect(&self, read: u32) -> Option<Rect> {
        Some(self.rect(1, self.subset.rows.iter().position(|&(_, it)| it == Some(read))?))
    }

    fn offer(&mut self, key: Key, rect: Rect) {
        self.scene.hotspot(key, rect.grown(5.0));
        self.scene.locate(key, rect);
    }

    /// From the I/O node to the read: the way that the data goes.
    fn supply(&self, to: Rect, io_node: u32) -> Option<Curve> {
        let row = self.subset.io_nodes.binary_search(&io_node).ok()?;
        Some(Curve::across(self.rect(2, row).left_middle(), to.right_middle()))
    }

    fn delivery(&self, read: u32) -> Option<Curve> {
        let row = self
            .subset
            .compute_nodes
            .binary_search(&self.problem.reads[read as usize].compute_node)
            .ok()?;
        Some(Curve::across(self.read_rect(read)?.left_middle(), self.rect(0, row).right_middle()))
    }

    fn data_items(&mut self) {
        let mut row = 0;
        for rows in self.subset.rows.chunk_by(|(a, _), (b, _)| a == b) {
            let (first, data) = (self.rect(1, row), rows[0].0);
            let group =
                Rect { height: self.rect(1, row + rows.len() - 1).bottom() - first.y, ..first };
            if rows.len() > 1 {
                self.scene
                    .rect(("group", data as usize), group.grown(3.0), 12.0, "group")
                    .on(Layer::Ground);
            }
            self.offer((DATA, data as usize), group);
            for &(_, read) in rows {
                match read {
                    Some(read) => self.read(read, data, self.rect(1, row)),
                    None => self.unread(data, first),
                }
                row += 1;
            }
        }
    }

    fn unread(&mut self, data: u32, rect: Rect) {
        self.scene.chip(
            ("unread", data as usize),
            rect,
            13.0,
            &self.problem.data_ids[data as usize],
            "node vacancy",
        );
        for (copy, &holder) in self.problem.holders(data).iter().enumerate() {
            self.supply(rect, holder).inspect(|&it| {
                _ = self.scene.path(("idle", (data as usize) << 8 | copy), it, "arc")
            });
        }
    }

    fn read(&mut self, read: u32, data: u32, rect: Rect) {
        let (state, index) = (self.state, read as usize);
        let sender = state.senders[index];
        let emphasis =
            match (self.event, state.proof.as_ref().filter(|it| !it.is_even(self.problem))) {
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
        if let Some(curve) = self.delivery(read) {
            self.scene.path(("delivery", index), curve, &format!("arc {dimming}")).stroke(1.5);
        }
        if let Some(stage) = state.stages[index].filter(|_| self.columns[1].1.pitch >= 14.0) {
            self.scene.badge(
                ("stage", index),
                rect.left_middle() - point(9.0, 0.0),
                &(stage + 1).to_string(),
                "note",
            );
        }
        for (copy, &holder) in self.problem.holders(data).iter().enumerate() {
            // The arc of the sender points at its read; the others point at nodes that could take over.
            let (curve, class, width, head_at) = match self.supply(rect, holder) {
                Some(curve) if sender == Some(holder) => {
                    (curve, format!("coloured {} {dimming}", colour(holder as usize)), 2.6, 0.9)
                }
                Some(curve) => (curve.reversed(), dimming.to_owned(), 1.1, 0.2),
                None => continue,
            };
            self.scene
                .path(("copy", index << 8 | copy), curve, &format!("arc {class}"))
                .stroke(width);
            self.scene.arrowhead(
                ("head", index << 8 | copy),
                curve,
                head_at,
                6.0 + 1.5 * width,
                &class,
            );
        }
    }

    fn compute_nodes(&mut self) {
        for (row, &node) in self.subset.compute_nodes.iter().enumerate() {
            let is_blamed =
                self.state.proof.as_ref().is_some_and(|proof| proof.busy_reader == Some(node));
            let (key, rect) = ((COMPUTE, node as usize), self.rect(0, row));
            let class = if is_blamed { "node terminal blamed" } else { "node terminal" };
            self.scene.chip(key, rect, 4.0, &self.problem.compute_ids[node as usize], class);
            self.offer(key, rect);
        }
    }

    fn io_nodes(&mut self, peak: u32) {
        let (state, size) = (self.state, self.scene.size);
        let left = self.rect(2, 0).right() + 8.0;
        let unit = ((size.width - left - 74.0).max(0.0) / f64::from(peak.max(1))).min(40.0);
        for (row, &node) in self.subset.io_nodes.iter().enumerate() {
            let (index, rect, load) =
                (node as usize, self.rect(2, row), state.loads[node as usize]);
            let class = format!("{} {}", colour(index), blame(self.problem, state, node));
            self.scene.chip(
                (IO, index),
                rect,
                6.0,
                &self.problem.io_ids[index],
                &format!("node solid {class}"),
            );
            self.offer((IO, index), rect);
            let bar =
                Rect::new(left, rect.y + 3.0, unit * f64::from(load.min(peak)), rect.height - 6.0);
            self.scene.rect(("load", index), bar, 3.0, &format!("bar {class}"));
            let target = state.target().unwrap_or(load);
            let (gap, class) =
                (target.abs_diff(load), if load > target { "now" } else { "success" });
            let (note, class) = match (state.guess().is_some(), load > target) {
                _ if gap == 0 => (load.to_string(), ""),
                (true, true) => (format!("{load} ({gap} over)"), class),
                (true, false) => (format!("{load} ({gap} free)"), class),
                (false, true) => (format!("{load} (most)"), class),
                (false, false) => (format!("{load} (room)"), class),
            };
            let at = bar.right_middle() + point(5.0, 0.0);
            let note =
                if at.x + text_width(&note, 11.5) > size.width { load.to_string() } else { note };
            if rect.height >= 9.0 {
                self.scene.text(("load", index), at, Anchor::Start, note, &format!("halo {class}"));
            }
        }
        if let Some(target) = state.target() {
            let line =
                Rect::new(left + unit * f64::from(target) - 1.0, TOP, 2.0, size.height - TOP);
            self.scene.rect(("target", 0), line, 1.0, "deadline").on(Layer::Lines);
        }
    }

    fn motion(&mut self, step: usize) {
        let supply = |read: u32, io_node| self.supply(self.read_rect(read)?, io_node);
        let handovers = |moves: &[Move]| -> Vec<Curve> {
            moves
                .iter()
                .flat_map(|it| {
                    [supply(it.read, it.from), supply(it.read, it.to).map(Curve::reversed)]
                })
                .flatten()
                .collect()
        };
        let routes: Vec<(Vec<Curve>, &str)> = match self.event {
            Some(&Event::Place { read, io_node }) => {
                vec![(Vec::from_iter(supply(read, io_node)), "1")]
            }
            Some(Event::Path { moves } | Event::Flow { moves, .. }) => {
                vec![(handovers(moves), "1")]
            }
            Some(Event::Turn { moves }) => {
                vec![(handovers(moves).into_iter().rev().map(Curve::reversed).collect(), "1")]
            }
            Some(&Event::Play { stage }) => {
                let route = |&(data, read): &(u32, Option<u32>)| {
                    let read = read.filter(|&it| self.state.stages[it as usize] == Some(stage))?;
                    let curves =
                        [supply(read, self.state.senders[read as usize]?), self.delivery(read)];
                    Some((
                        curves.into_iter().flatten().collect(),
                        self.problem.data_ids[data as usize].as_str(),
                    ))
                };
                self.subset.rows.iter().filter_map(route).collect()
            }
            _ => Vec::new(),
        };
        for (curves, cargo) in routes {
            let legs: Vec<Leg> = curves.into_iter().map(Leg::from).collect();
            self.scene.motion(step, &legs, 0.6, &fitted(cargo, 90.0, 11.0));
        }
    }
}
