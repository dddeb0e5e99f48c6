//! The timetable, the guesses, and their networks.

use replicaflow::internal::{
    problems::transfers::{Event, Guess, Problem, State},
    trace::Frame,
    wording::grouped,
};

use super::{
    forms::{COMPUTE, DATA},
    things::reads_in,
};
use crate::{
    charts::{Lanes, TOP, chip_width, listing},
    scene::{Anchor, Curve, Layer, Lens, Rect, Scene, Size, colour, point},
};

const MOST_STAGE_WIDTH: f64 = 120.0;

/// A row for each compute node, and a column for each stage.
pub fn timetable(problem: &Problem, frame: &Frame<Problem>, size: Size, lens: Lens) -> Scene {
    let state = &frame.state;
    let Some(stages) = state.stage_count.filter(|&count| count > 0) else {
        return Scene::remark(size, "Comes once every read has its sender.");
    };
    let (mut scene, left, span) =
        (Scene::new(size), chip_width(&problem.compute_ids, 70.0) + 8.0, f64::from(stages));
    let plot = Rect::new(
        left,
        TOP,
        (size.width - left - 2.0).min(MOST_STAGE_WIDTH * span),
        size.height - TOP,
    );
    let lanes = Lanes::new(
        plot,
        problem.compute_ids.len(),
        span,
        span * (chip_width(problem.data_ids.iter().take(200), 130.0) - 6.0),
        lens,
    );
    let pitch = lanes.x(1.0) - lanes.x(0.0);
    for stage in
        (0..stages).step_by(((8.0 * f64::from(stages.ilog10() + 2)) / pitch).ceil() as usize)
    {
        let (x, number) = (lanes.x(f64::from(stage) + 0.5), stage + 1);
        if (plot.x..plot.right() - 30.0_f64.min(pitch / 2.0).max(10.0) + 1.0).contains(&x) {
            let title = if pitch > 62.0 { format!("Stage {number}") } else { number.to_string() };
            scene.text(("stage", stage as usize), point(x, 9.0), Anchor::Middle, title, "muted");
        }
    }
    if let Some(&Event::Play { stage }) = frame.event.as_ref() {
        let column = Rect::new(lanes.x(stage.into()) - 1.0, 0.0, pitch, size.height).within(Rect {
            y: 0.0,
            height: size.height,
            ..plot
        });
        scene.rect(("playing", 0), column, 6.0, "playing").on(Layer::Ground);
    }
    for (row, id) in problem.compute_ids.iter().enumerate() {
        lanes.name(&mut scene, row, (COMPUTE, row), id, ["terminal", "", ""]);
    }
    let is_playing = matches!(frame.event, Some(Event::Play { .. }));
    let present = frame
        .event
        .iter()
        .filter(|_| !is_playing)
        .flat_map(|event| reads_in(event, state))
        .collect::<Vec<_>>();
    for (index, read) in problem.reads.iter().enumerate() {
        let (Some(stage), Some(sender)) = (state.stages[index], state.senders[index]) else {
            continue;
        };
        let look = [
            "solid",
            colour(sender as usize),
            if present.contains(&(index as u32)) { "now" } else { "" },
        ];
        let rect = lanes.cell(read.compute_node as usize, stage.into(), f64::from(stage + 1));
        scene.locate((DATA, read.data as usize), rect);
        scene.cell(("transfer", index), rect, 5.0, &problem.data_ids[read.data as usize], look);
    }
    scene
}

pub fn guesses(state: &State, size: Size) -> Scene {
    let title =
        state.interval.map_or("No load has been tried yet".into(), |(low, high)| {
            match high - low {
                0 => format!("The lowest load is {low}"),
                _ => format!("From {low} to {high}"),
            }
        });
    let row = |guess: &Guess| {
        let (verdict, class) = match guess.enough {
            None => ("testing…", "now"),
            Some(true) => ("enough", "success"),
            Some(false) => ("too low", ""),
        };
        (
            vec![
                grouped(guess.load),
                format!("{} of {}", guess.moved, guess.surplus),
                verdict.into(),
            ],
            class,
        )
    };
    listing(
        size,
        &title,
        &["Load", "Moved", "Verdict"],
        &state.guesses.iter().map(row).collect::<Vec<_>>(),
    )
}

/// The network that tests a guess: surplus enters at the nodes above it, crosses by the reads that
/// could move, and leaves at the nodes below it. Only the I/O nodes in `nodes` are drawn.
pub fn guess_network(problem: &Problem, state: &State, nodes: &[u32], size: Size) -> Scene {
    let Some(guess) = state.guess() else {
        return Scene::remark(size, "Each guess is tested by a maximum flow.");
    };
    let mut scene = Scene::new(size);
    let pitch = size.width / nodes.len().max(1) as f64;
    let column = |node: u32| nodes.partition_point(|&other| other < node) as f64;
    let rect = |node: u32| {
        Rect::around(
            point(pitch * (column(node) + 0.5), size.height / 2.0),
            (pitch - 6.0).min(38.0),
            20.0,
        )
    };
    let ends = [("s", 12.0), ("t", size.height - 12.0)]
        .map(|(name, y)| (name, point(size.width / 2.0, y)));
    let mut could_move = std::collections::BTreeSet::new();
    let is_drawn = |node: &u32| nodes.binary_search(node).is_ok();
    for (read, sender) in
        problem.reads.iter().zip(&state.senders).filter(|(_, it)| it.as_ref().is_some_and(is_drawn))
    {
        let others = problem
            .holders(read.data)
            .iter()
            .filter(|&holder| Some(*holder) != *sender && is_drawn(holder));
        could_move.extend(others.filter_map(|&holder| Some(((*sender)?, holder))));
    }
    for (index, (from, to)) in could_move.into_iter().enumerate() {
        let rim = point(0.0, if from < to { -10.0 } else { 10.0 });
        let curve = Curve::bowed(
            rect(from).centre() + rim,
            rect(to).centre() + rim,
            -(6.0 + 3.0 * (column(from) - column(to)).abs()).min(size.height / 6.0),
        );
        scene.path(("move", index), curve, "arc");
        scene.arrowhead(("move-head", index), curve, 0.6, 7.0, "");
    }
    for &node in nodes {
        let id = &problem.io_ids[node as usize];
        let (index, load, centre) =
            (node as usize, state.loads[node as usize], rect(node).centre());
        scene.chip(("node", index), rect(node), 5.0, id, &format!("node solid {}", colour(index)));
        let curve = match load.cmp(&guess.load) {
            std::cmp::Ordering::Greater => Curve::bowed(ends[0].1, centre - point(0.0, 10.0), 0.0),
            std::cmp::Ordering::Less => Curve::bowed(centre + point(0.0, 10.0), ends[1].1, 0.0),
            std::cmp::Ordering::Equal => continue,
        };
        scene.path(("terminal", index), curve, "arc flowing").stroke(2.0);
        let share = if load > guess.load { 0.55 } else { 0.45 };
        if pitch > 32.0 {
            scene.badge(
                ("amount", index),
                curve.at(share),
                &load.abs_diff(guess.load).to_string(),
                "note",
            );
        }
    }
    for (index, (name, at)) in ends.into_iter().enumerate() {
        scene.chip(("end", index), Rect::around(at, 22.0, 22.0), 11.0, name, "node terminal");
    }
    scene
}
